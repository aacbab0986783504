//! `ograde grade`: a whole class, the store, and the instructor's last word.

use std::collections::BTreeMap;
use std::process::Stdio;

use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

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
fn a_messy_class_of_200_in_six_languages_is_graded_and_browsed() {
    let folder = Folder::with("drive.html", include_str!("../helpers/drive_index.html"));
    folder.shell(&format!("python3 {:?} . 200", repository("scripts/make_class.py")));
    let grades = folder.grade("class.zip --roster sheet.csv");
    let expected: BTreeMap<String, String> = serde_json::from_str(&folder.read("expected.json")).unwrap();
    let found = grades.values().map(|row| (row["id"].clone(), row["quickselect verdict"].clone()));
    assert_eq!(found.collect::<BTreeMap<_, _>>(), expected);
    assert_eq!(grades["Élève 0011"]["quickselect file"], "Quick_Select (1).c");
    assert_eq!(grades["Élève 0044"]["quickselect file"], "tp/é/q.c");
    assert_eq!(grades["Élève 0017"]["flags"], "no-code");
    assert_eq!(grades["Élève 0100 (1101)"]["total"], "10");
    assert_has(
        folder.read("out/sheet-filled.csv"),
        "Participant1006;Élève 0006;12,00;20,00;quickselect: 6/10, too-slow.",
    );
    let results: Value = serde_json::from_str(&folder.read("out/results.json")).unwrap();
    assert_eq!(results["students"].as_array().unwrap().len(), 200);
    assert_has(folder.read("out/similarity/quickselect/ocaml/info.csv"), "eleve-0005/Quick_Select.ml,Élève 0005,pass");
    assert_has(folder.read("out/similarity/quickselect/ocaml/eleve-0005/Quick_Select.ml"), "quickselect");

    let page = folder.shell(
        "chromium --headless --no-sandbox --disable-gpu --disable-background-networking --disable-component-update \
         --user-data-dir=.browser --allow-file-access-from-files --virtual-time-budget=20000 --dump-dom file://$PWD/drive.html",
    );
    let encoded = page.split("id=\"seen\">").nth(1).unwrap().split('<').next().unwrap();
    let mut seen: Value =
        serde_json::from_str(&folder.python(&format!("import urllib.parse as u; print(u.unquote({encoded:?}))")))
            .unwrap();
    let own_page = seen.as_object_mut().unwrap().remove("page").unwrap();
    let count = |wanted: &[&str]| expected.values().filter(|verdict| wanted.contains(&verdict.as_str())).count();
    let counts = json!({"rows": 200, "overflow": 0, "curves": count(&["pass", "too-slow"]), "totals": ["0", "10"],
        "named": 2, "wrong": count(&["wrong-answer"]), "wrongInPython": 17, "pageOverflow": 0});
    assert_eq!(seen, counts);
    assert_has(&own_page, "The smallest input that shows it");
    assert_has(&own_page, "def quickselect");
    let own_page = folder.read("out/feedback/eleve-0008.html");
    assert!(own_page.matches("Élève").count() == 2 && !own_page.contains("href") && !own_page.contains("seed"));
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
fn students_text_stays_text() {
    let name = "=HYPERLINK(\"x\")<img src=x onerror=alert(1)>\x1b[2J";
    let code = format!("// </pre><script>alert(1)</script>\n{WRONG}");
    let folder = Folder::with(&format!("class/{name}/+<i>f.c"), code).and("grading.toml", FIBONACCI_ONLY);
    let run = folder.run("grade class --out out --roster /dev/null");
    assert_eq!(run.status, 2);
    let grades = folder.grade("class");
    assert!(
        grades.values().flat_map(BTreeMap::values).all(|cell| !cell.starts_with(['=', '+']) && !cell.contains('\x1b'))
    );
    let pages = folder.shell("cat out/index.html out/feedback/*");
    assert!(["<img", "<i>", "<script>alert", "\x1b"].iter().all(|part| !pages.contains(part)));
    assert_has(pages, "&lt;script&gt;alert");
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
