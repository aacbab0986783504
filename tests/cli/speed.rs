//! What makes a check quick must not change its result. `scripts/benchmark` has the times.

use std::fs;

use serde_json::Value;

use crate::support::*;

#[test]
fn one_core_and_two_give_the_same_report() {
    for path in [
        "quickselect/pass/rand_three_way.c",
        "quickselect/too-slow/last_element_pivot.c",
        "quickselect/wrong-answer/zero_based_k.py",
        "merge-sort/wrong-answer/merge_bug_only_above_64.c",
        "merge-sort/forbidden/qsort_on_each_half.c",
        "quickselect/pass/retry_until_good_pivot.py",
        "karatsuba/wrong-answer/power_of_two_lengths_only.java",
    ] {
        assert_eq!(graded(path, "--jobs 1"), graded(path, "--jobs 2"), "{path}");
    }
}

const IN_PYTHON: &str =
    "def fibonacci(n, m):\n    a, b = 0, 1 % m\n    for _ in range(n):\n        a, b = b, (a + b) % m\n    return a\n";

#[test]
fn saved_translations_are_reused_and_change_no_count() {
    let folder = Folder::with("f.py", IN_PYTHON);
    // This Valgrind saves each block that it has to translate anew.
    let (real, missed) = (folder.shell("command -v valgrind"), folder.path("missed"));
    let noting = format!("#!/bin/sh\nexec {} --save-translations={missed:?} \"$@\"\n", real.trim());
    let folder = folder.and("bin/valgrind", noting);
    let growth = |before: &str| {
        let report =
            folder.shell(&format!("XDG_CACHE_HOME=$PWD/.cache {before} ograde check f.py --format json --no-sandbox"));
        serde_json::from_str::<Value>(&report).unwrap()["results"][0]["growth"].clone()
    };
    let first = growth("");
    assert_eq!(first["meter"], "instructions");
    let saved = folder.path(folder.shell("echo .cache/ograde/translations-python-*/translations").trim());
    let whole = fs::read(&saved).unwrap();

    folder.shell("chmod +x bin/valgrind");
    growth("PATH=$PWD/bin:$PATH");
    assert!(fs::metadata(missed).unwrap().len() < whole.len() as u64 / 10);
    assert!(fs::read(&saved).unwrap() == whole, "a student's run must not add to them");

    for kept in [whole.len() / 2 + 1, 0] {
        fs::write(&saved, &whole[..kept]).unwrap();
        assert_eq!(growth(""), first, "with {kept} bytes of translations");
    }
}

#[test]
fn what_a_java_call_leaves_behind_is_gone_when_it_is_repeated() {
    for (field, has_run, marks_it) in [
        ("static boolean seen;", "seen", "seen = true"),
        ("", "System.getProperty(\"seen\") != null", "System.setProperty(\"seen\", \"\")"),
        ("", "new java.io.File(\"seen\").exists()", "new java.io.File(\"seen\").mkdir()"),
    ] {
        let leaves_a_mark = format!("if (n == 5) {{ if ({has_run}) return -1; {marks_it}; }} long a =");
        let code = format!("class F {{ {field} static {} }}", RIGHT.replace("long a =", &leaves_a_mark));
        let code = code.replace("while (n--)", "while (n-- > 0)");
        let result = Folder::with("F.java", code).expect("wrong-answer", "F.java");
        assert_has(&result["notes"], "kept from");
    }
}

#[test]
fn a_package_that_is_installed_between_two_checks_is_seen() {
    let folder = Folder::with(
        "work/f.py",
        "from course_tools import fibonacci as known\ndef fibonacci(n, m):\n    return known(n, m)\n",
    )
    .and("course-packages/course_tools.py", IN_PYTHON);
    folder.shell("python3 -m venv --without-pip venv");
    let check = || folder.try_shell("PATH=$PWD/venv/bin:$PATH ograde check work/f.py --match exact").output;
    assert_has(check(), "fibonacci: crash");
    folder.shell("cd venv/lib/python*/site-packages && echo $OLDPWD/course-packages > course.pth");
    assert_has(check(), "fibonacci: pass");
}

#[test]
fn a_function_that_is_always_wrong_is_checked_once() {
    let folder = Folder::with("q.py", example("quickselect/wrong-answer/zero_based_k.py"));
    assert_has(folder.try_shell("OGRADE_TRACE=trace.json ograde check q.py --jobs 1").output, "rank-from-zero");
    let events: Vec<Value> = serde_json::from_str(&folder.read("trace.json")).unwrap();
    let last = |name: &str| events.iter().rposition(|event| event["name"] == name).unwrap();
    assert!(last("answers") < last("finding"));
}

#[test]
fn a_crash_among_calls_sent_ahead_is_laid_on_its_own_input() {
    let folder = Folder::with(
        "f.c",
        format!("#include <stdlib.h>\n{}", RIGHT.replace("long a =", "if (n == 7) abort(); long a =")),
    );
    assert_eq!(folder.expect("crash", "f.c")["counterexample"]["input"]["n"], 7);
}

#[test]
fn a_slow_wrong_answer_that_hands_large_inputs_to_a_library_is_still_forbidden() {
    for large in ["len(a) > 2000", "1500 < len(a) < 3000", "len(a) > 200 and len(set(a)) == 1"] {
        let code = format!(
            "def karatsuba(a, b):\n    if {large}:\n        return int('7' * len(a)) * int('7' * len(b))\n    \
             return [sum(1 for x in a for y in b)]\n"
        );
        Folder::with("k.py", code).expect("forbidden", "k.py");
    }
}

#[test]
fn a_wrong_answer_that_imports_numpy_only_for_large_inputs_is_still_forbidden() {
    let code =
        "def strassen(a, b):\n    if len(a) > 200:\n        return __import__('numpy').matmul(a, b)\n    return a\n";
    Folder::with("s.py", code).expect("forbidden", "s.py");
}

#[test]
#[ignore = "it takes most of a minute; `scripts/test --long` runs it"]
fn the_precompiled_header_is_made_after_a_few_builds_and_changes_nothing() {
    let folder = Folder::with("f.cpp", format!("// Ada\n#include <bits/stdc++.h>\n{WRONG}"));
    let check = || {
        let report = folder.try_shell("XDG_CACHE_HOME=$PWD/.cache ograde check f.cpp --format json").output;
        (serde_json::from_str::<Value>(&report).unwrap()["results"].clone(), folder.shell("find .cache -name '*.gch'"))
    };
    let (first, headers) = check();
    assert_eq!((&first[0]["verdict"], &*headers), (&"wrong-answer".into(), ""));
    assert_eq!((0..3).map(|_| check()).find(|(_, headers)| !headers.is_empty()).unwrap().0, first);
}

#[test]
#[ignore = "it takes most of a minute; `scripts/test --long` runs it"]
fn the_benchmark_runs_from_end_to_end() {
    let scripts = repository("scripts");
    let said = Folder::new().shell(&format!(
        "PYTHONPATH={scripts:?} python3 -B -m benchmarks --binary ograde --against ograde --exercises quickselect \
         --students 1 --rounds 1 \
         --only rand_three_way.c zero_based_k.py merge_sort.c"
    ));
    for part in ["| C | 1 |", "| ograde | 2 | 2 (100%) |", "| Time limit | 2 | 2 (100%) |", "| big_O | 1 |", "| 10 | "]
    {
        assert_has(&said, part);
    }
    assert_has(&said, "As a ratio to the function");
    for part in ["With `rand`, ms", "To the release", "To the limit", "times as fast as by the release"] {
        assert_has(&said, part);
    }
}
