//! `ograde grade`: a whole class, the store, and the instructor's last word.

use std::process::Stdio;

use rand::{RngExt, SeedableRng};

use crate::support::*;

fn three_students() -> Folder {
    (Folder::with("grading.toml", FIBONACCI_ONLY).and("class/ada/f.c", RIGHT))
        .and("class/bob/f.c", WRONG)
        .and("class/cy/notes.pdf", "%PDF")
}

#[track_caller]
fn work_done(folder: &Folder) -> String {
    let run = folder.run("grade class --out out");
    assert_eq!(run.status, 0, "{}", run.errors);
    run.output.lines().next().unwrap().split(": ").nth(1).unwrap().to_owned()
}

#[test]
fn a_second_run_grades_only_what_changed() {
    let folder = three_students();
    assert_eq!(work_done(&folder), "3 checks run, 0 reused.");
    let first = folder.read("out/results.json");
    assert_eq!(work_done(&folder), "0 checks run, 3 reused.");
    assert_eq!(folder.read("out/results.json"), first);

    let folder = folder.and("grading.toml", FIBONACCI_ONLY.replace("10", "4\nweights = { growth = 1 }"));
    assert_eq!(work_done(&folder), "0 checks run, 3 reused.");
    assert_eq!(folder.grades()["ada"]["total"], "4");
    let folder = folder.and("class/bob/f.c", WRONG.replace("-1", "-2")).and("class/ada/README.md", "Hello");
    assert_eq!(work_done(&folder), "1 check run, 2 reused.");

    folder.shell("rm -r class/ada class/cy; for f in out/.ograde/results/*; do echo '{' > $f; done");
    assert_eq!(work_done(&folder), "1 check run, 0 reused.");
    assert_eq!(
        folder.shell("ls out/feedback out/similarity/fibonacci/c | xargs"),
        "out/feedback: bob.html out/similarity/fibonacci/c: bob info.csv\n"
    );
    for change in ["seed = 2", "[limits]\nseconds = 3", "[compile]\nc = 'gcc -O1'"] {
        std::fs::write(folder.path("grading.toml"), FIBONACCI_ONLY.replace("seed = 1", change)).unwrap();
        assert_eq!(work_done(&folder), "1 check run, 0 reused.", "{change}");
    }
}

#[test]
fn killed_runs_and_simultaneous_runs_end_as_an_unbroken_one_does() {
    let code = |number: usize| format!("// {number}\n{}", [RIGHT, WRONG][number % 2]);
    let folder =
        (0..10).fold(three_students(), |folder, number| folder.and(&format!("class/{number}/f.c"), code(number)));
    let start = |out: &str| {
        let mut command = folder.command(&format!("grade class --out {out} --jobs 2"));
        command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
    };
    for mut run in [start("unbroken"), start("unbroken")] {
        assert!(run.wait().unwrap().success());
    }
    let stored = || folder.path("out/.ograde/results").read_dir().map_or(0, Iterator::count);
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(7);
    for reached in [1, 4, 7] {
        let mut run = start("out");
        eventually("nothing was stored", || stored() >= reached);
        std::thread::sleep(std::time::Duration::from_millis(rng.random_range(0..80)));
        run.kill().and_then(|()| run.wait()).unwrap();
    }
    let kept = stored();
    assert_has(work_done(&folder), &format!("{kept} reused"));
    assert_eq!(folder.read("out/grades.csv"), folder.read("unbroken/grades.csv"));
}

#[test]
fn a_fault_of_the_grader_is_no_zero_and_is_tried_again() {
    let config = |command: &str| format!("{FIBONACCI_ONLY}[compile]\nocaml = '{command}'");
    let folder = (three_students().and("grading.toml", config("no-such-compiler")))
        .and("class/di/f.ml", "let fibonacci n m = -1")
        .and("sheet.csv", "name,grade\nada,\ndi,\n");
    let run = folder.run("grade class --out out --roster sheet.csv");
    assert_eq!(run.status, 3);
    assert_has(run.output, "di, fibonacci (grader-fault): `no-such-compiler` is not on the PATH");
    let grades = folder.grades();
    assert_eq!([&grades["di"]["fibonacci"], &grades["di"]["total"], &grades["ada"]["total"]], ["", "", "10"]);
    assert_eq!(folder.read("out/sheet-filled.csv"), "name,grade\nada,10.00\ndi,\n");
    assert_has(folder.read("out/feedback/di.html"), "The grader itself failed");
    assert_has(folder.run("grade class --out out").output, "1 check run, 3 reused");
    assert_eq!(work_done(&folder.and("grading.toml", config("ocamlopt"))), "1 check run, 3 reused.");
}

#[test]
fn overrides_outlive_regrades_and_are_marked() {
    let lines = "Student;Exercise;Score;Reason\nBOB;fibonacci;7,5;Right idea; <b>sign</b> slip\ncy;total;3;On paper\n";
    let folder = three_students().and("mine.csv", lines);
    folder.grade("class --overrides mine.csv");
    let folder = folder.and("class/bob/f.c", WRONG.replace("-1", "-2"));
    let grades = folder.grade("class");
    assert_eq!([&grades["bob"]["total"], &grades["bob"]["flags"]], ["7.5", "overridden"]);
    assert_eq!([&grades["cy"]["total"], &grades["cy"]["flags"]], ["3", "overridden"]);
    assert_has(folder.read("out/feedback/bob.html"), "set fibonacci to 7.5: Right idea; &lt;b&gt;sign");
    assert_has(folder.read("out/index.html"), ">overridden</span>");

    let folder = folder.and("out/overrides.csv", "student,exercise,score\nada,total,1\n");
    assert_has(folder.run("grade class --out out").output, "though out/overrides.csv is newer");

    for (line, message) in [
        ("bobb,fibonacci,1,", "line 2: there is no student `bobb`. Did you mean `bob`?"),
        ("bob,fibonaci,1,", "Did you mean `fibonacci`?"),
        ("bob,total,ten,", "is not a number"),
        ("bob,total,7,5,slip", "a cell too many"),
        ("bob,total,1,\nbob,total,2,", "already has a line"),
    ] {
        std::fs::write(folder.path("mine.csv"), format!("student,exercise,score,reason\n{line}")).unwrap();
        let run = folder.run("grade class --out out");
        assert_eq!((run.status, folder.grades()), (2, grades.clone()));
        assert_has(run.errors, message);
    }
}

#[test]
fn a_folder_with_other_peoples_files_is_not_written_over() {
    let folder = three_students().and("out/grades.csv", "mine");
    let run = folder.run("grade class --out out");
    assert_eq!((run.status, folder.read("out/grades.csv").as_str()), (2, "mine"));
}

#[test]
fn without_a_config_the_exercises_are_those_that_most_students_have() {
    let folder = Folder::with("bob/f.c", WRONG).and("cy.c", WRONG).and("notes.txt", "");
    for _ in 0..2 {
        let run = folder.run("grade . --out out");
        assert_has(&run.output, "those that most students have: fibonacci");
        assert_has(&run.output, "No student was found for 1 file: notes.txt");
        assert_eq!(folder.grades().into_keys().collect::<Vec<_>>(), ["bob", "cy"]);
    }
}
