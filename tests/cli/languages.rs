//! Every exercise in every language.

use crate::support::*;

/// Their signatures add no type to those of the others.
const LOOKALIKES: &str = "merge horner toom3 inverse-fft fft-multiply factorial sierpinski bubbles \
    inversions first-occurrence peak peak-2d kth-of-two convex-hull edit-distance";

#[test]
fn a_sample_of_starters_compiles_and_does_not_pass() {
    assert_starters_fail(5);
}

#[test]
#[ignore = "it takes three minutes; `scripts/test --long` runs it"]
fn every_starter_compiles_and_does_not_pass() {
    assert_starters_fail(1);
}

/// Each language starts at another exercise, so that a sample has them all.
fn assert_starters_fail(step: usize) {
    for (number, language) in LANGUAGES.into_iter().enumerate() {
        let folder = Folder::new();
        let is_offered = |id: &&String| folder.run(&format!("init {id} --lang {language} --dir .trial")).status == 0;
        let ids: Vec<String> = exercise_ids()
            .iter()
            .filter(|id| LOOKALIKES.split(' ').all(|alike| alike != *id))
            .skip(number % step)
            .step_by(step)
            .filter(is_offered)
            .cloned()
            .collect();
        assert!(ids.len() >= 12 / step);
        assert_eq!(folder.run(&format!("init {} --lang {language}", ids.join(" "))).status, 0);
        let report = folder.json("check");
        assert_eq!(report["results"].as_array().unwrap().len(), ids.len());
        for result in report["results"].as_array().unwrap() {
            assert!(result["verdict"] == "wrong-answer" || result["verdict"] == "crash", "{language}: {result}");
            assert_eq!(result["score"], 0.0, "{language}: {result}");
        }
    }
}

#[test]
fn init_keeps_files_that_are_there() {
    let folder = Folder::with("fft.py", "mine").and("grading.toml", "[[exercise]]\nid = 'fft'");
    let run = folder.run("init fft fibonacci --lang python");
    assert_eq!((folder.read("fft.py").as_str(), run.status), ("mine", 0));
    assert_has(&run.output, "kept  fft.py");
    assert_has(&run.output, "does not list fibonacci");
    assert_has(folder.read("fibonacci.md"), "def fibonacci(n: int, m: int) -> int");
}

#[test]
#[ignore = "it takes most of a minute; `scripts/test --long` runs it"]
fn every_reference_passes_as_a_submission() {
    let report = Folder::new().json(&format!("check '{}'", repository("reference").display()));
    assert!(report["results"].as_array().unwrap().len() >= 12);
    assert_eq!(report["score"], report["max_score"]);
    assert!(report["results"].as_array().unwrap().iter().all(|result| result["verdict"] == "pass"));
}

#[test]
fn the_commented_assignment_works() {
    assert_eq!(Folder::new().run(&format!("check '{}'", repository("").display())).status, 0);
}

#[test]
fn verify_reports_an_example_in_the_wrong_folder() {
    let copy = |name: &str| std::fs::read(repository("exercises/fibonacci").join(name)).unwrap();
    let folder = Folder::with("f/exercise.toml", copy("exercise.toml")).and("f/statement.md", copy("statement.md"));
    let folder = folder.and("f/submissions/pass/good.c", example("fibonacci/pass/tail_recursive.c"));
    assert_eq!(folder.run("verify --no-mutants").status, 0);
    let run = folder.and("f/submissions/pass/bad.py", "def fibonacci(n, m): return 0").run("verify f");
    assert_eq!(run.status, 1);
    assert_has(run.output, "bad.py got wrong-answer");
}

#[test]
fn doctor_tests_each_language_and_says_how_to_get_the_rest() {
    let healthy = Folder::new().run("doctor").output;
    assert_eq!(healthy.matches("self-test passed with instructions").count(), LANGUAGES.len() + 3, "{healthy}");
    assert_eq!(healthy.matches("no operations meter").count(), 5);
    let bare = Folder::new().only_with(&["python3"]).run("doctor");
    assert_eq!(bare.status, 0);
    ["apt install valgrind", "apt install ocaml-nox", "apt install golang-go", "self-test passed with operations"]
        .iter()
        .for_each(|part| assert_has(&bare.output, part));
}
