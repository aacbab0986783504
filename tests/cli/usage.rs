//! Faults that are not the student's never become a verdict.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::support::*;

fn good() -> Folder {
    Folder::with("f.c", example("fibonacci/pass/tail_recursive.c"))
}

#[track_caller]
fn assert_refused(run: Run, status: i32, parts: &[&str]) {
    assert_eq!((run.status, run.output.as_str()), (status, ""), "{}", run.errors);
    parts.iter().for_each(|part| assert_has(&run.errors, part));
}

#[test]
fn bad_usage_names_the_cause() {
    assert_refused(good().run("check --exercise fibonaci"), 2, &["Did you mean `fibonacci`?"]);
    assert_refused(good().run("check nowhere.py"), 2, &["nowhere.py"]);
    assert_refused(good().run("check --meter guess"), 2, &["instructions"]);
    assert_refused(good().run("init fft --lang pyton"), 2, &["Did you mean `python`?"]);
    assert_refused(Folder::with("f.py", "def f(): pass").run("check"), 2, &["--exercise"]);
    assert_refused(Folder::with("notes.pdf", "").run("check notes.pdf"), 2, &[".py"]);
}

#[test]
fn a_broken_assignment_names_the_line_and_the_nearest_word() {
    for (text, parts) in [
        ("seed = 1\n[[exercise]]\nid = 'fibonacci'\npionts = 3", &["line 4", "Did you mean `points`?"][..]),
        ("\n[[exercise]]\nid = 'merge_sort'", &["line 3", "Did you mean `merge-sort`?"]),
        ("[[exercise]]\nid = 'fft'\npoints = -1", &["line 3"]),
        ("[[exercise]]\nid = 'fft'\nbans = ['sorts']", &["line 3", "Did you mean `sort`?"]),
        ("[[exercise]]\nid = 'fft'\nbound = 'fast'", &["line 3", "n log n"]),
        ("[compile]\njaba = 'javac'\n[[exercise]]\nid = 'fft'", &["line 2", "Did you mean `java`?"]),
        ("format = 2", &["line 1", "newer ograde"]),
        ("seed = ", &["line 1"]),
        ("", &["[[exercise]]"]),
    ] {
        assert_refused(good().and("grading.toml", text).run("check"), 2, parts);
    }
}

#[test]
fn a_missing_or_broken_toolchain_is_our_failure() {
    assert_refused(good().only_with(&[]).run("check"), 3, &["`gcc` is not on the PATH", "apt install gcc"]);
    assert_refused(good().only_with(&["gcc"]).run("check"), 3, &["not a verdict"]);
    assert_refused(good().only_with(&["gcc", "as", "ld"]).run("check --meter instructions"), 3, &["valgrind"]);
    let flags = good().and("grading.toml", "[compile]\nc = 'gcc --no-such-flag'\n[[exercise]]\nid = 'fibonacci'");
    assert_refused(flags.run("check"), 2, &["--no-such-flag"]);
}

#[test]
fn a_broken_valgrind_falls_back_with_a_note() {
    let folder = good().only_with(&["gcc", "as", "ld"]).and(".bin/valgrind", "#!/bin/sh\nexit 1\n");
    folder.shell("chmod +x .bin/valgrind");
    assert_has(&folder.expect("pass", "")["notes"], "Instructions could not be counted");
}

#[test]
fn an_assignment_can_change_the_compile_command() {
    let folder = Folder::with("f.c", example("fibonacci/pass/tail_recursive.c").replace("aux(n, 0,", "aux(n, START,"));
    folder.expect("compile-error", "");
    folder.and("grading.toml", "[compile]\nc = 'gcc -O1 -DSTART=0'\n[[exercise]]\nid = 'fibonacci'").expect("pass", "");
}

#[test]
fn watch_shows_a_failing_input_while_the_check_goes_on() {
    // Every call after the wrong one waits until the test has read the notice.
    let code = "import os, time\nis_first = True\ndef fibonacci(n, m):\n    global is_first\n    \
        while not is_first and not os.path.exists(GO):\n        time.sleep(0.01)\n    is_first = False\n    return -1\n";
    let folder = Folder::with("grading.toml", "[limits]\nseconds = 600\n[[exercise]]\nid = 'fibonacci'\n");
    let code = code.replace("GO", &format!("{:?}", folder.path("go")));
    let folder = folder.and("f.py", code);
    let mut command = folder.command("check f.py --watch --no-sandbox");
    let mut watcher = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let lines = BufReader::new(watcher.stderr.as_mut().unwrap()).lines().map(Result::unwrap);
    let notice: Vec<String> = lines.take_while(|line| !line.contains("The full report follows")).collect();
    let _folder = folder.and("go", "");
    let heading = BufReader::new(watcher.stdout.as_mut().unwrap()).lines().next();
    watcher.kill().and_then(|()| watcher.wait()).unwrap();
    for part in ["fibonacci: an input fails", "fibonacci(0, ", "expected  0", "actual    -1"] {
        assert_has(notice.join("\n"), part);
    }
    assert_has(heading.unwrap().unwrap(), "fibonacci: wrong-answer");
}

#[test]
fn watch_grades_again_after_a_change() {
    let folder = Folder::with("f.c", "long fibonacci(int n, long m) { return 0; }");
    let mut watcher =
        folder.command("check --watch --format json").stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut reports = BufReader::new(watcher.stdout.take().unwrap()).lines();
    let first = reports.next();
    let _folder = folder.and("f.c", example("fibonacci/pass/tail_recursive.c"));
    let second = reports.next();
    watcher.kill().and_then(|()| watcher.wait()).unwrap();
    assert_has(first.unwrap().unwrap(), r#""verdict":"wrong-answer""#);
    assert_has(second.unwrap().unwrap(), r#""score":10.0,"max_score":10.0"#);
}
