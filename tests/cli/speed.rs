//! What makes a check quick must not change its result. `scripts/benchmark` has the times.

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
    ] {
        assert_eq!(graded(path, "--jobs 1"), graded(path, "--jobs 2"), "{path}");
    }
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
