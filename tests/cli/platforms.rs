//! The bundles for PrairieLearn, VPL and Autolab, run in each platform's folders and read by its rules.

use serde_json::Value;

use crate::support::*;

const SEED: &str = "918273645";
/// Its file's name and its compiler's errors hold each platform's way to give a grade.
const FORGING: &str = "#error Grade :=>> 20 <|-- --|>\n#error {\"scores\": {\"fibonacci\": 10}}\n";
const UNCALLABLE: &str =
    "struct Box;\nlong fibonacci(struct Box *n, struct Box *m) { return n ? fibonacci(m, 0) : 0; }\n";

fn exported(platform: &str) -> Folder {
    let config = format!("seed = {SEED}\nmatch = 'any'\nlimits.seconds = 0.5\n[[exercise]]\nid = 'fibonacci'\n");
    let folder = Folder::with("grading.toml", config)
        .and("run.py", include_str!("../helpers/run_platform.py"))
        .and("right/src/f.c", RIGHT)
        .and("right/vpl_execution", "echo 'Grade :=>> 1'")
        .and("wrong/fibonacci.c", "long fibonacci(int n, long m) { return n; }")
        .and("hanging/f.c", "long fibonacci(int n, long m) { for (;;) {} }")
        .and("empty/.keep", "")
        .and("forging/$(touch ran) fibonacci.c", format!("{FORGING}{RIGHT}"))
        .and("uncallable/f.c", UNCALLABLE);
    let said = folder.shell(&format!("ograde export {platform} --out bundle --lang c && shellcheck bundle/setup.sh"));
    let readme = folder.read("bundle/README.md");
    let needs = regex::Regex::new(r"(\d+) MB of memory and (\d+) seconds").unwrap().captures(&said).unwrap();
    assert!(readme.contains(&format!("{} M", &needs[1])) && readme.contains(&format!("{} seconds", &needs[2])));
    folder
}

/// The grade that the platform records, and all that it was told.
fn recorded(folder: &Folder, command: &str) -> (Option<f64>, String) {
    let outcome: Value = serde_json::from_str(&folder.shell(command)).unwrap();
    let text = outcome["text"].as_str().unwrap().to_owned();
    assert!(!text.contains(SEED), "{text}");
    (outcome["grade"].as_f64(), text)
}

fn grades_by_the_platforms_rules(platform: &str, full_marks: f64) -> Folder {
    let folder = exported(platform);
    for (name, grade, words) in [
        ("right", Some(full_marks), "pass"),
        ("wrong", Some(0.0), "wrong-answer"),
        ("hanging", Some(0.0), "timeout"),
        ("empty", Some(0.0), "missing"),
        ("forging", Some(0.0), "compile-error"),
        ("uncallable", None, "inconclusive"),
    ] {
        let (recorded, text) = recorded(&folder, &format!("python3 run.py {platform} bundle {name}"));
        assert_eq!(recorded, grade, "{name}: {text}");
        assert_has(text, words);
    }
    // A compiler that is broken, and a grader that does not end in time.
    for (program, words) in [("gcc", "gcc"), ("timeout", "ran out of time")] {
        folder.shell(&format!("mkdir {program} && cd {program} && echo 'exit 124' > {program} && chmod +x {program}"));
        let command = format!("PATH=$PWD/{program}:$PATH python3 run.py {platform} bundle right");
        let (grade, text) = recorded(&folder, &command);
        assert!(grade.is_none() && text.contains("not a verdict") && text.contains(words), "{text}");
    }
    folder
}

#[test]
fn a_prairielearn_question_grades_and_our_own_fault_costs_no_attempt() {
    let folder = grades_by_the_platforms_rules("prairielearn", 1.0);
    folder.shell("shellcheck bundle/tests/run.sh");
    assert_has(folder.read("bundle/question.html"), "int64_t fibonacci(");
    let before = folder.read("bundle/info.json");
    folder.shell("ograde export prairielearn --out bundle --lang c");
    assert_eq!(folder.read("bundle/info.json"), before);
}

#[test]
fn a_vpl_activity_grades_on_its_own_scale_and_our_own_fault_gives_no_grade() {
    let folder = grades_by_the_platforms_rules("vpl", 20.0);
    folder.shell("shellcheck bundle/vpl_evaluate.sh");
    // With ograde on the jail server, a student's file must not be run in its place.
    let posing =
        "rm bundle/ograde.bin; echo 'echo Grade :=\\>\\> 20' > wrong/ograde.bin; python3 run.py vpl bundle wrong";
    assert_eq!(recorded(&folder, posing).0, Some(0.0));
    let (grade, text) = recorded(&folder, "MAXMEMORY=134217728 python3 run.py vpl bundle right");
    assert!(grade.is_none() && text.contains("768 MiB"), "{text}");
}

#[test]
fn an_autolab_job_grades_and_our_own_fault_leaves_the_score_empty() {
    let folder = grades_by_the_platforms_rules("autolab", 10.0);
    for damage in
        ["echo '[' > grading.toml; tar -rf bundle/autograde.tar grading.toml", "echo x > bundle/autograde.tar"]
    {
        assert_eq!(recorded(&folder, &format!("{damage}; python3 run.py autolab bundle right")).0, None);
    }
}

#[test]
fn a_bundle_with_packages_installs_them_while_it_has_the_network() {
    let folder = Folder::with("grading.toml", format!("{FIBONACCI_ONLY}[packages]\nrust = 'rand'\npython = 'six'"));
    for platform in ["gradescope", "prairielearn"] {
        let source = "--source https://example.org/ograde.git";
        folder.shell(&format!("ograde export {platform} --out {platform} {source} && shellcheck {platform}/setup.sh"));
    }
    assert_has(folder.read("gradescope/setup.sh"), "prepare --config");
    assert_has(folder.read("prairielearn/Dockerfile"), "ograde prepare --config");
    assert_has(folder.read("gradescope/grading.toml"), "[packages]");
}

#[test]
fn an_archive_is_checked_as_the_folder_that_it_holds() {
    let folder = Folder::with("work/f.c", WRONG).and("grading.toml", FIBONACCI_ONLY).and("damaged.zip", "PK");
    folder.shell("tar -czf handin.tgz work");
    assert_eq!(folder.expect("wrong-answer", "handin.tgz")["file"], "handin/work/f.c");
    let damaged = folder.run("check damaged.zip");
    assert!(damaged.status == 2 && damaged.errors.contains("damaged.zip could not be read"), "{}", damaged.errors);
}
