//! Which function is blamed when a file has a bug, and when none is.

use crate::support::*;

/// Only the answers matter here, so n is small.
#[track_caller]
fn blamed(verdict: &str, id: &str, name: &str, code: &str) -> String {
    let flags = format!("{name} --exercise {id} --max-n 12 --meter operations");
    Folder::with(name, code).expect(verdict, &flags)["matched"].as_str().unwrap_or_default().to_owned()
}

const DESCENDING: &str = "def sort(v):
    if len(v) < 2: return v
    left, right = sort(v[:len(v) // 2]), sort(v[len(v) // 2:])
    return [(left if not right or left and left[0] > right[0] else right).pop(0) for _ in v]\n";

#[test]
fn a_named_function_with_no_modulus_is_graded_though_it_is_always_wrong() {
    let from_one = "def fib(n): return 1 if n < 2 else fib(n - 1) + fib(n - 2)";
    assert_eq!(blamed("wrong-answer", "fibonacci", "f.py", from_one), "fib(n)");
}

#[test]
fn an_answer_of_another_form_or_from_an_unfilled_table_is_not_blamed() {
    let series =
        "def fib(n):\n    all = [0, 1]\n    while len(all) < n + 6: all.append(all[-1] + all[-2])\n    return all";
    blamed("inconclusive", "fibonacci", "f.py", series);
    let table = "int known[99];
        int fib(int n) { return known[n] >= 0 ? known[n] : (known[n] = n < 2 ? n : fib(n - 1) + fib(n - 2)); }
        int main(void) { for (int i = 0; i < 99; i++) known[i] = -1; return fib(9); }";
    blamed("inconclusive", "fibonacci", "f.c", table);
    let global = "def fib(n): return n if n < TWO else fib(n - 1) + fib(n - 2)\nif __name__ == '__main__':\n    TWO = int(input())";
    blamed("inconclusive", "fibonacci", "f.py", global);
}

#[test]
fn the_one_recursion_of_a_file_with_the_exercises_name_is_the_attempt() {
    assert_eq!(blamed("wrong-answer", "merge-sort", "merge_sort.py", DESCENDING), "sort(a)");
    let old_division = format!("__author__ = 'me'\n{}print(sort([1]))", DESCENDING.replace("//", "/"));
    blamed("crash", "merge-sort", "merge_sort.py", &old_division);
    blamed("missing", "merge-sort", "f.py", DESCENDING);
}

#[test]
fn a_function_that_only_ties_break_is_the_attempt() {
    let code = "void go(int *v, int n, int *total) { for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) *total += v[j] >= v[i]; }";
    assert_eq!(blamed("wrong-answer", "inversions", "f.c", code), "go(a, n, out)");
}

#[test]
fn a_twin_with_no_modulus_hides_no_bug() {
    let code = "def power(x, n): return 1 if n == 0 else power(x * x, n // 2) * (x if n % 2 else 1)
def power_mod(x, n, m): return 1 if n == 0 else power_mod(x * x % m, n // 2, m) * (x if n % 2 else 1) % m";
    assert_eq!(blamed("wrong-answer", "fast-power", "f.py", code), "power_mod(x, n, m)");
}

#[test]
fn where_both_fail_the_one_that_recurses_is_shown() {
    let code = "def count_inv(v): return sum(x > y for i, y in enumerate(v) for x in v[:i]) + 0 * v[0]
def inv_count(v): return sum(v[0] >= y for y in v[1:]) + inv_count(v[1:]) if v else 0";
    assert_eq!(blamed("wrong-answer", "inversions", "f.py", code), "inv_count(a)");
}

#[test]
fn the_statements_function_stands_for_its_helper_and_may_take_its_own_points() {
    let code = "def binary_search_in(a, x, n): return a.index(x) if x in a[:n] else -1
def binary_search(a, x):\n    assert len(a) > 99\n    return binary_search_in(a, x, len(a))";
    assert_eq!(blamed("crash", "binary-search", "f.py", code), "binary_search(a, x)");
    let points = "from collections import namedtuple\nPoint = namedtuple('Point', 'x y')
def closest_pair(p): return min((u.x - v.x) ** 2 + (u.y - v.y) ** 2 for i, u in enumerate(p) for v in p[:i])";
    crate::finding_calls::is_called_as("closest_pair(p)", "closest-pair", "f.py", points);
}

#[test]
fn a_functions_own_name_counts_in_a_file_that_is_named_after_another_method() {
    blamed("wrong-answer", "merge-sort", "quicksort.py", &DESCENDING.replace("sort", "mergesort"));
}

#[test]
fn a_comparator_that_may_be_meant_the_other_way_round_is_no_bug() {
    let code =
        DESCENDING.replace("sort(v", "merge_sort(cmp, v").replace("left[0] > right[0]", "cmp(right[0], left[0])");
    blamed("inconclusive", "merge-sort", "f.py", &code);
}
