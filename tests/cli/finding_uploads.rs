//! A solution among the other files of an upload, such as the starters in every language.

use crate::support::*;

const ASSIGNMENT: &str = "match = \"any\"\n[[exercise]]\nid = \"binary-search\"\n";
const STARTER: &str = "def binary_search(a, x):\n    return 0\n";
const BROKEN_STARTER: &str = "def binary_search(a, x):\n    type here\n";
const SOLUTION: &str = "def look_up(keys, key):
    low, high = 0, len(keys) - 1
    while low <= high:
        middle = (low + high) // 2
        if keys[middle] == key: return middle
        low, high = (middle + 1, high) if keys[middle] < key else (low, middle - 1)
    return -1
";

#[test]
fn a_starter_does_not_hide_a_solution_in_another_file_of_a_class() {
    let nearly_right = SOLUTION.replace("<= high", "< high");
    let folder = Folder::with("grading.toml", ASSIGNMENT)
        .and("class/ann/binary_search.py", STARTER)
        .and(
            "class/ann/binary_search.c",
            "long long binary_search(const long long *a, int n, long long x) { return 0; }",
        )
        .and("class/ann/mine.py", SOLUTION)
        .and("class/bob/binary_search.py", STARTER)
        .and("class/bob/power.py", "def fast_power(a, x): return a ** x\n")
        .and("class/cat/binary_search.py", BROKEN_STARTER)
        .and("class/cat/week1/search.py", SOLUTION)
        .and("class/dan/binary_search.py", STARTER)
        .and("class/dan/binary_search2.py", nearly_right);
    let grades = folder.grade("class");
    let found = |name: &str| ["verdict", "file"].map(|cell| grades[name][&format!("binary-search {cell}")].as_str());
    assert_eq!(found("ann"), ["pass", "mine.py"]);
    assert_eq!(found("bob"), ["wrong-answer", "binary_search.py"]);
    assert_eq!(found("cat"), ["pass", "week1/search.py"]);
    assert_eq!(found("dan"), ["wrong-answer", "binary_search2.py"]);
    assert_eq!(grades["bob"]["flags"], "");
    assert_has(folder.run("grade class --out out").output, "0 checks run, 6 reused");
}

#[test]
fn under_an_exact_match_the_statements_function_is_graded_whatever_lies_beside_it() {
    let folder = Folder::with("grading.toml", ASSIGNMENT.replace("any", "exact"))
        .and("class/ann/binary_search.py", STARTER)
        .and("class/ann/mine.py", SOLUTION);
    assert_eq!(folder.grade("class")["ann"]["binary-search file"], "binary_search.py");
}

#[test]
fn a_function_that_does_not_compile_is_hidden_neither_by_a_slow_twin_nor_by_a_chance_match() {
    let linear = "def scan(keys, key): return next((at for at, each in enumerate(keys) if each == key), -1)\n";
    for other in [linear.to_owned(), SOLUTION.replace("<= high", "< high")] {
        let folder = Folder::with("work/binary_search.py", BROKEN_STARTER).and("work/tools.py", other);
        assert_eq!(folder.expect("compile-error", "work --exercise binary-search")["file"], "binary_search.py");
    }
}
