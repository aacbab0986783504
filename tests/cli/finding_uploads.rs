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

#[test]
fn a_failing_version_does_not_hide_a_right_one_with_the_exercises_name_in_another_file() {
    let linear = "(keys, key): return next((at for at, each in enumerate(keys) if each == key), -1)\n";
    let (right, buggy) = (SOLUTION.replace("look_up", "bsearch2"), SOLUTION.replace("<= high", "< high"));
    let folder = Folder::with("grading.toml", ASSIGNMENT)
        .and("class/ann/binary_search.py", format!("def binary_search{linear}"))
        .and("class/bob/binary_search.py", format!("def bsearch{linear}"))
        .and("class/cat/binary_search.py", buggy.replace("look_up", "bsearch"))
        .and("class/dan/binary_search.py", format!("def binary_search{linear}"))
        .and("class/dan/old/week2.py", &right)
        .and("class/eve/binary_search.py", format!("def binary_search{linear}"))
        .and("class/eve/week2.py", buggy.replace("look_up", "bsearch2"));
    let folder =
        ["ann", "bob", "cat"].iter().fold(folder, |all, name| all.and(&format!("class/{name}/week2.py"), &right));
    let grades = folder.grade("class");
    let found =
        |name: &str| ["binary-search verdict", "binary-search file", "flags"].map(|cell| grades[name][cell].as_str());
    for name in ["ann", "bob", "cat"] {
        assert_eq!(found(name)[..2], ["pass", "week2.py"], "{name}");
    }
    assert_eq!(found("cat")[2], "ambiguous");
    assert_eq!(found("dan"), ["too-slow", "binary_search.py", ""]);
    assert_eq!(found("eve")[..2], ["too-slow", "binary_search.py"]);
    assert_eq!(folder.expect("pass", "class/ann")["file"], "week2.py");
}

#[test]
fn a_zero_is_in_doubt_while_a_function_with_the_exercises_name_cannot_be_called() {
    let uncallable = "def bsearch(store, log, clock, a, b, c, d, e): return store.find(log)\n";
    for (verdict, starter) in [("wrong-answer", STARTER), ("compile-error", BROKEN_STARTER)] {
        let folder = Folder::with("work/binary_search.py", starter).and("work/mine.py", uncallable);
        assert_has(&folder.expect(verdict, "work --exercise binary-search")["doubt"], "`bsearch` in mine.py may be it");
    }
}

#[test]
fn a_file_with_the_exercises_name_is_tried_though_its_function_is_called_naive() {
    let naive =
        "def count_naive(v): return sum(x > y for at, x in enumerate(v) for y in v[at:])\nprint(count_naive([]))";
    let folder = Folder::with("work/inversions.py", naive)
        .and("work/steps.py", "def steps(v): return sum(x > y for x, y in zip(v, v[1:])) + steps([]) if v else 0");
    assert_eq!(folder.expect("too-slow", "work --exercise inversions --meter operations")["file"], "inversions.py");
}

#[test]
fn code_for_another_problem_is_no_attempt_for_what_it_does_on_the_way() {
    let pairs = "def count_pairs(v, k):\n    v.sort()\n    print(sum(x + k in v for x in v))";
    Folder::with("work/q6.py", pairs).expect("missing", "work --exercise quickselect");
    let sort = "def split(v, lo, hi):
    for at in range(lo, hi):
        if v[at] < v[hi]: v[at], v[lo] = v[lo], v[at]; lo += 1
    if lo < hi: v[lo], v[hi] = v[hi], v[lo]
    return lo
def quick_sort(v, lo, hi):
    if lo < hi: at = split(v, lo, hi); quick_sort(v, lo, at - 1); quick_sort(v, at + 1, hi)";
    Folder::with("work/q7.py", sort).expect("missing", "work --exercise merge-sort");
    let knapsack =
        "def knapsack(w, room): return w and max(knapsack(w[1:], room), w[0] + knapsack(w[1:], room - w[0]))";
    assert!(Folder::with("work/q8.py", knapsack).expect("missing", "work --exercise quickselect")["doubt"].is_null());
}

#[test]
fn an_unnamed_sort_by_another_method_earns_nothing_among_other_files() {
    let sort = "def tri(v):
    if len(v) < 2: return v
    a, b, merged = tri(v[:len(v) // 2])[::-1], tri(v[len(v) // 2:])[::-1], []
    while a and b: merged.append((a if a[-1] <= b[-1] else b).pop())
    return merged + a[::-1] + b[::-1]";
    let (folder, check) = (Folder::with("work/tp3.py", sort), "work --exercise quicksort --meter operations");
    assert_has(&folder.expect("pass", check)["doubt"], "It is not a quicksort");
    let folder = folder.and("work/tp1.py", "print(1)");
    assert_eq!(folder.expect("inconclusive", check)["score"], 0.0);
    folder.expect("pass", "work --exercise merge-sort --meter operations");
}

#[test]
fn a_bug_that_is_shown_in_place_of_a_solution_under_another_convention_is_in_doubt() {
    let right = SOLUTION.replace("return middle", "return True").replace("-1\n", "False\n");
    let buggy = "def has(v, x):
    if not v: return False
    return v[len(v) // 2] == x or has(v[:len(v) // 2 - 1] if x < v[len(v) // 2] else v[len(v) // 2 + 1:], x)";
    let folder = Folder::with("grading.toml", ASSIGNMENT).and("work/tp7.py", right + buggy);
    assert_has(&folder.expect("wrong-answer", "work")["doubt"], "`look_up(a, x)` would be right");
}

#[test]
fn a_modulus_that_the_assignment_does_not_have_is_no_compile_error() {
    let code =
        "int fibo(int n, int m) { int a = 0, b = 1 % m; while (n--) { int c = (a + b) % m; a = b; b = c; } return a; }";
    let assignment = "match = 'any'\n[[exercise]]\nid = 'fibonacci'\nconvention = ['no-modulus']";
    let graded = Folder::with("grading.toml", assignment).and("f.c", code).expect("inconclusive", "f.c");
    assert_has(&graded["summary"], "takes a modulus");
}

#[test]
fn a_student_who_does_not_follow_the_assignments_convention_is_flagged_with_the_line_to_remove() {
    let assignment = format!("{ASSIGNMENT}convention = [\"found-option\"]\n");
    let folder = Folder::with("grading.toml", assignment).and("class/ann/search.py", SOLUTION);
    let told = folder.run("grade class --out out").output;
    assert_has(&told, "would be right without `convention = [\"found-option\"]`.");
    assert_has(&told, "remove `convention = [\"found-option\"]` from binary-search.");
}

const C_SEARCH: &str =
    "int NAME(int *v, int low, int high, int key) { if (low > high) return -1; int at = (low + high) / 2;
    return v[at] == key ? at : v[at] < key ? NAME(v, at + 1, high, key) : NAME(v, low, at - 1, key); }\n";

#[test]
fn a_search_of_a_rotated_array_does_not_stand_for_the_plain_search_that_it_calls() {
    let rotated = "def rotated_binary_search(keys, key):
    turn = keys.index(min(keys)) + 1 if keys else 0
    return look_up(keys[turn:] + keys[:turn], key)\n";
    let code = format!("{SOLUTION}{rotated}");
    let folder = Folder::with("grading.toml", ASSIGNMENT).and("work/lab2.py", code);
    assert_eq!(folder.expect("pass", "work")["matched"], "look_up(a, x)");
}

#[test]
fn a_zero_is_in_doubt_while_a_right_function_that_is_named_for_the_exercise_was_passed_over() {
    let entry = "int binary_search_all(int *v, int n, int key) { return binarySearch(v, 0, n - 2, key); }";
    let flawed = SOLUTION.replace("len(keys) - 1", "len(keys) - 2");
    let folder = Folder::with("grading.toml", ASSIGNMENT)
        .and("class/ann/lab.c", C_SEARCH.replace("NAME", "binarySearch") + entry)
        .and("class/bob/lab.py", flawed.replace("look_up", "do_binary_search"))
        .and("class/bob/lab.c", C_SEARCH.replace("NAME", "go"))
        .and("class/cat/lab.py", flawed)
        .and("class/cat/other.py", "print(1)");
    let grades = folder.grade("class");
    for (student, doubt) in [
        ("ann", "`binary_search_all` calls it and was preferred"),
        ("bob", "`go` in lab.c gave right answers"),
        ("cat", "No name says that `look_up` in lab.py is for this exercise"),
    ] {
        assert_eq!(
            [&grades[student]["binary-search verdict"], &grades[student]["flags"]],
            ["wrong-answer", "ambiguous"]
        );
        assert_has(folder.read("out/results.json"), doubt);
    }
}

#[test]
fn a_source_file_with_no_ending_is_read() {
    let folder = Folder::with("grading.toml", ASSIGNMENT)
        .and("class/ann/lab2", SOLUTION)
        .and("class/bob/lab2", format!("#include <iostream>\n{}", C_SEARCH.replace("NAME", "go")))
        .and("class/cat/README", SOLUTION);
    let grades = folder.grade("class");
    let found = |name: &str| ["verdict", "file"].map(|cell| grades[name][&format!("binary-search {cell}")].as_str());
    assert_eq!(["ann", "bob", "cat"].map(found), [["pass", "lab2.py"], ["pass", "lab2.cpp"], ["missing", ""]]);
    folder.expect("pass", "class/ann/lab2");
}

#[test]
fn other_work_that_needs_what_the_machine_lacks_does_not_stop_a_solution_from_being_graded() {
    let assignment = format!("{ASSIGNMENT}[compile]\npython = 'bare/bin/python3'\n");
    let other = "import numpy as np\ndef mean(v, key): return np.mean(v) - key";
    let folder = Folder::with("work/a.py", other);
    folder.shell("python3 -m venv --without-pip bare");
    let assignment = assignment.replace("bare", &folder.path("bare").to_string_lossy());
    let folder = folder.and("grading.toml", assignment).and("work/c.py", "print(1)");
    assert_eq!(folder.run("check work").status, 3);
    folder.and("work/b.py", SOLUTION).expect("pass", "work");
}

#[test]
fn a_function_with_the_exercises_name_in_another_exercises_file_is_never_a_sure_zero() {
    let folder = Folder::with("work/merge_sort.c", "void merge(char *from, char *to) {}").and("work/b.c", "int b;");
    assert_has(&folder.expect("inconclusive", "work --exercise merge")["summary"], "`merge` in merge_sort.c may be it");
}

#[test]
fn a_sort_that_is_also_the_count_of_inversions_is_flagged() {
    let counting = "def merge_sort_count(v):
    if len(v) < 2: return v, 0
    (left, x), (right, y) = merge_sort_count(v[:len(v) // 2]), merge_sort_count(v[len(v) // 2:])
    both, i, j = [], 0, 0
    while i < len(left) and j < len(right):
        if left[i] <= right[j]: both.append(left[i]); i += 1
        else: both.append(right[j]); j += 1; x += len(left) - i
    return both + left[i:] + right[j:], x + y
";
    let sorting = counting.replace("merge_sort_count", "msort");
    let with_entry =
        |name: &str| format!("{}def inversions(v): return {name}(v)[1]\n", counting.replace("merge_sort_count", name));
    let assignment = "match = 'any'\n[[exercise]]\nid = 'merge-sort'\n[[exercise]]\nid = 'inversions'\n";
    let folder = Folder::with("grading.toml", assignment)
        .and("class/ann/work.py", counting)
        .and("class/bob/inversions.py", counting)
        .and("class/bob/merge_sort.py", &sorting)
        .and("class/cat/work.py", with_entry("merge_sort_inversions"))
        .and("class/dan/work.py", format!("{sorting}{}", with_entry("tally")));
    let run = folder.run("grade class --out out");
    assert_has(run.output, "`merge_sort_count` in work.py is also part of the solution to inversions");
    let grades = folder.grades();
    assert_eq!(
        ["ann", "bob", "cat", "dan"].map(|name| grades[name]["flags"].as_str()),
        ["ambiguous", "", "ambiguous", ""]
    );
    assert_eq!(grades["ann"]["merge-sort verdict"], "pass");
}

#[test]
fn code_for_python_2_is_flagged() {
    let with_xrange = SOLUTION.replace("look_up", "binary_search").replace("while low <= high", "for _ in xrange(99)");
    let folder = Folder::with("grading.toml", ASSIGNMENT)
        .and("class/ann/binary_search.py", format!("{SOLUTION}print look_up([1], 1)\n"))
        .and("class/bob/binary_search.py", with_xrange)
        .and("class/cat/binary_search.py", BROKEN_STARTER);
    let run = folder.run("grade class --out out");
    assert_has(&run.output, "2 students may have written for an older version of the language");
    assert_has(&run.output, "It uses `xrange`, which Python 3 does not have.");
    let grades = folder.grades();
    assert_eq!(["ann", "cat"].map(|name| grades[name]["flags"].as_str()), ["other-convention", ""]);
}

#[test]
fn a_long_file_of_another_exercise_casts_no_doubt() {
    let steps: String = (0..30).map(|number| format!("def step{number}(v, x): return None\n")).collect();
    let folder = Folder::with("work/quicksort.py", &steps).and("work/notes.py", "");
    folder.expect("missing", "work --exercise binary-search");
    Folder::with("work/week1.py", &steps)
        .and("work/notes.py", "")
        .expect("inconclusive", "work --exercise binary-search");
}

#[test]
fn a_variant_that_stands_in_for_a_failing_solution_is_flagged() {
    let fails_when_long = SOLUTION.replace("look_up", "bsearch").replace("len(keys) - 1", "min(len(keys) - 1, 200)");
    let folder = Folder::with("grading.toml", ASSIGNMENT)
        .and("class/ann/a.py", SOLUTION.replace("look_up", "bsearch_variant"))
        .and("class/ann/b.py", fails_when_long);
    let grades = folder.grade("class");
    assert_eq!(["binary-search verdict", "flags"].map(|cell| grades["ann"][cell].as_str()), ["pass", "ambiguous"]);
}

#[test]
fn an_annotation_may_name_what_is_not_imported() {
    let code = SOLUTION.replace("(keys, key):", "(keys: List[int], key: int) -> Optional[int]:");
    Folder::with("f.py", code).expect("pass", "f.py --exercise binary-search");
}

#[test]
fn a_helper_from_another_task_does_not_stand_in_for_the_attempt() {
    let other_task = format!(
        "{}def count_hits(keys, wanted): return sum(binary_search(keys, x) >= 0 for x in wanted)\n",
        SOLUTION.replace("look_up", "binary_search")
    );
    let with_bug = SOLUTION.replace("<= high", "< high");
    let folder = Folder::with("grading.toml", ASSIGNMENT)
        .and("class/ann/hits.py", other_task.replace("binary_search", "bsearch"))
        .and("class/ann/binary_search.py", &with_bug)
        .and("class/bob/hits.py", other_task.replace("binary_search", "bsearch"))
        .and("class/bob/binary_search.py", BROKEN_STARTER)
        .and("class/cat/hits.py", other_task.replace("binary_search", "bsearch"))
        .and("class/cat/binary_search.py", "def binary_search(a, x):\n    return a\n")
        .and("class/dan/ternary_search.py", SOLUTION)
        .and("class/dan/binary_search.py", &with_bug)
        .and("class/eve/hits.py", &other_task)
        .and("class/eve/binary_search.py", &with_bug);
    let grades = folder.grade("class");
    let found = |name: &str| ["verdict", "file"].map(|cell| grades[name][&format!("binary-search {cell}")].as_str());
    assert_eq!([found("ann"), found("dan"), found("eve")], [["wrong-answer", "binary_search.py"]; 3]);
    assert_eq!(found("bob"), ["compile-error", "binary_search.py"]);
    assert_eq!(found("cat"), ["pass", "hits.py"]);
    for name in ["ann", "bob", "dan", "eve"] {
        assert_has(&grades[name]["flags"], "ambiguous");
    }
}

#[test]
fn a_library_sort_in_other_work_is_no_banned_call_in_the_solution() {
    let folder = Folder::with("work/prices.py", "def cheapest_first(prices): return sorted(prices)\n")
        .and("work/sum.py", "print(1)\n");
    assert_has(&folder.expect("inconclusive", "work --exercise quicksort")["summary"], "may be other work");
}

#[test]
fn a_zero_for_a_namesake_with_an_unusual_call_is_flagged() {
    let of_ranks =
        "def binary_search(keys, depth, count, key):\n    return keys.index(key) if key in keys[:count] else 0\n";
    let folder = Folder::with("work/week2.py", of_ranks).and("work/week1.py", "print(1)\n");
    assert_has(&folder.expect("wrong-answer", "work --exercise binary-search")["doubt"], "may be for another task");
}

#[test]
fn a_failure_is_flagged_while_a_file_with_the_exercises_name_was_not_tried() {
    let slow = "def do_binary_search(keys, key): return next((at for at, own in enumerate(keys) if own == key), -1)\n";
    let folder = Folder::with("work/first/binary_search.py", slow).and("work/second/binary_search.py", SOLUTION);
    let result = folder.expect("too-slow", "work --exercise binary-search");
    assert_has(&result["doubt"], "second/binary_search.py has the exercise's name too");
}
