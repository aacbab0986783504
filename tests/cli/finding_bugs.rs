//! Which function is blamed when a file has a bug, and when none is.

use crate::finding_calls::is_called_as;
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

#[test]
fn a_bug_is_shown_with_the_range_that_the_file_itself_passes() {
    let code = "def binary_search(v, x, lo, hi):
    if lo >= hi: return -1
    mid = (lo + hi) // 2
    return mid if v[mid] == x else binary_search(v, x, lo, mid - 1) if x < v[mid] else binary_search(v, x, mid + 1, hi)
v = [1, 2]\n";
    for (end, ours) in [("len(v)", "n"), ("len(v) - 1", "n - 1")] {
        let file = format!("{code}binary_search(v, 1, 0, {end})");
        assert_eq!(blamed("wrong-answer", "binary-search", "f.py", &file), format!("binary_search(a, x, 0, {ours})"));
    }
}

#[test]
fn a_merge_sort_that_counts_one_inversion_at_a_time_is_the_attempt() {
    let code = "void merge_sort(int *v, int lo, int hi, int *COUNTER) {
        if (lo >= hi) return;
        int mid = (lo + hi) / 2;
        merge_sort(v, lo, mid, COUNTER), merge_sort(v, mid + 1, hi, COUNTER);
        for (int j = mid + 1; j <= hi; j++) {
            *COUNTER += v[j] < v[j - 1];
            for (int i = j; i > lo && v[i] < v[i - 1]; i--) { int t = v[i]; v[i] = v[i - 1]; v[i - 1] = t; }
        }\n}
        int main(void) { int v[] = {2, 1}, n = 2, c = 0; merge_sort(v, 0, n - 1, &c); }";
    for (name, counter) in [("week4.c", "inversions"), ("inversions.c", "total")] {
        let call = blamed("wrong-answer", "inversions", name, &code.replace("COUNTER", counter));
        assert_eq!(call, "merge_sort(a, 0, n - 1, out)");
    }
}

#[test]
fn a_counter_with_the_exercises_name_is_read_though_it_is_never_right() {
    let code = "inversions = 0\ndef get_inversions(): return inversions
def sort(v):\n    global inversions\n    inversions += 100\n    if v[1:]: sort(v[1:])";
    assert_eq!(blamed("wrong-answer", "inversions", "inversions.py", code), "sort(a) -> inversions");
}

#[test]
fn a_fraction_as_an_index_is_the_functions_own_fault_whatever_its_name() {
    assert_eq!(blamed("crash", "merge-sort", "f.py", &DESCENDING.replace("//", "/")), "sort(a)");
}

#[test]
fn a_step_of_a_function_that_cannot_be_called_is_not_blamed() {
    let code = "def partition(v, lo, hi):\n    v[lo:hi + 1] = sorted(v[lo:hi + 1], key=lambda x: x >= v[lo])
def quick_sort(v, lo, hi, log):\n    log.write(v[lo])\n    partition(v, lo, hi)\n    quick_sort(v, lo + 1, hi, log)";
    blamed("inconclusive", "quicksort", "f.py", code);
}

#[test]
fn the_definition_written_out_does_not_stand_in_for_the_solution() {
    let naive = "def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)\n";
    let graded = |verdict, other: &str| {
        Folder::with("f.py", format!("{naive}{other}")).expect(verdict, "f.py --exercise fibonacci --meter operations")
    };
    let from_one = "def fib2(n):\n    known = [0] * (n + 1)\n    known[1] = 1
    for i in range(2, n + 1): known[i] = known[i - 1] + known[i - 2]\n    return known[n]";
    assert_eq!(graded("crash", from_one)["matched"], "fib2(n)");
    assert_eq!(graded("pass", "def go(n, a=0, b=1): return go(n - 1, b, a + b) if n else a")["matched"], "go(n)");
    graded("inconclusive", "def fib2(n, store, log, clock): return store.find(n) or fib2(n - 1, store, log, clock)");
}

#[test]
fn a_starter_that_was_left_as_it_came_does_not_hide_a_slow_solution() {
    let code = "def get_inversions(v): return 0
def go(v): return sum(v[0] > y for y in v[1:]) + go(v[1:]) if v else 0";
    let graded = Folder::with("f.py", code).expect("too-slow", "f.py --exercise inversions --meter operations");
    assert_eq!(graded["matched"], "go(a)");
}

#[test]
fn a_generic_function_that_no_call_can_build_does_not_compile() {
    let code = "fn merge_sort<F: Fn(&i64, &i64) -> bool>(v: &mut [i64], less: F) { if v.len() > 1 { merge_sort(&mut v[1..], &less) } }";
    blamed("compile-error", "merge-sort", "f.rs", code);
}

#[test]
fn a_linear_recursion_that_overflows_the_stack_only_at_a_huge_size_is_too_slow() {
    let code = "int power(int x, int n) { if (n == 0) return 1; return x * power(x, n - 1); }";
    Folder::with("f.c", code).expect("too-slow", "f.c --exercise fast-power");
}

#[test]
fn a_function_that_sorts_in_order_to_select_does_not_stand_for_the_sort() {
    let code = "def merge_sort(v, lo, hi):\n    for i in range(lo, hi + 1):\n        j = v.index(min(v[i:]), i); v[i], v[j] = v[j], v[i]
def first_way(v, kth):\n    merge_sort(v, 0, len(v) - 1)\n    return v[kth]";
    crate::finding_calls::is_called_as("merge_sort(a, 0, n - 1)", "merge-sort", "f.py", code);
}

#[test]
fn a_search_in_a_tree_with_other_fields_is_left_to_a_person() {
    let code = "struct n { int data; struct n *leftChild, *rightChild; };
        struct n *go(struct n *t, int x) { while (t && t->data != x) t = x < t->data ? t->leftChild : t->rightChild; return t; }";
    blamed("inconclusive", "bst-search", "f.c", code);
}

#[test]
fn a_slow_entry_is_graded_though_the_function_that_calls_it_back_has_the_name() {
    let code = "def median_of_medians(v): return go(v[:1], 1) if v[1:] else v[0]
def go(v, k):\n    median_of_medians(v)\n    return next(x for x in v if sum(y < x for y in v) < k <= sum(y <= x for y in v))";
    Folder::with("f.py", code).expect("too-slow", "f.py --exercise median-of-medians --meter operations");
}

#[test]
fn a_function_whose_types_fit_and_that_no_host_can_call_is_not_missing() {
    let code = "abstract class F { int go(String s, String t) { return new int[] {s.length()}[0]; } }";
    blamed("inconclusive", "edit-distance", "F.java", code);
}

#[test]
fn the_only_function_of_a_file_is_the_attempt_though_it_is_called_naive() {
    blamed("wrong-answer", "merge-sort", "f.py", &DESCENDING.replace("sort", "naive_merge_sort"));
}

#[test]
fn an_entry_point_may_time_its_own_work() {
    let code = "import time
def step(v, n):\n    j = v.index(max(v[:n])); v[j], v[n - 1] = v[n - 1], v[j]\n    if n > 1: step(v, n - 1)
def sort(v):\n    start = time.perf_counter()\n    if v: step(v, len(v))";
    crate::finding_calls::is_called_as("sort(a)", "quicksort", "f.py", code);
}

#[test]
fn where_both_fail_alike_the_one_that_claims_to_be_better_is_shown() {
    let code = "def fib(n): return 1 if n in (1, 2) else fib(n - 1) + fib(n - 2)
def fib_fast(n, a=1, b=1): return a if n <= 1 else fib_fast(n - 1, b, a + b)";
    assert_eq!(blamed("wrong-answer", "fibonacci", "f.py", code), "fib_fast(n)");
}

#[test]
fn a_minus_infinity_that_an_int_key_can_reach_is_a_bug() {
    let code = |least: &str| {
        format!(
            "int go(int *v, int n) {{ int best = {least}, sum = 0;
            for (int i = 0; i < n; i++) {{ sum = (sum > 0 ? sum : 0) + v[i]; if (sum > best) best = sum; }} return best; }}"
        )
    };
    for (verdict, least) in [("wrong-answer", "-1000000"), ("pass", "-999999999")] {
        Folder::with("f.c", code(least)).expect(verdict, "f.c --exercise max-subarray --meter operations");
    }
}

#[test]
fn a_count_of_inversions_that_is_named_after_its_sort_shows_its_bug() {
    let code = "def merge_sort_and_count(v): return v, sum(x >= y for at, x in enumerate(v) for y in v[at + 1:])";
    blamed("wrong-answer", "inversions", "mergesort.py", code);
}

#[test]
fn an_exponential_recursion_that_prints_each_call_is_too_slow() {
    let code = "def fib(n):
    print('entering ' + str(n) + ':')
    if n < 2: return n
    total = fib(n - 1) + fib(n - 2)
    print('leaving with ' + str(total) + '.')
    return total";
    Folder::with("f.py", code).expect("too-slow", "f.py --exercise fibonacci");
}

#[test]
fn a_bug_is_shown_on_the_types_that_the_function_takes() {
    let code = "def karatsuba(x, y): return str(int(x[-3:]) * int(y[-3:]))";
    let result = Folder::with("f.py", code).expect("wrong-answer", "f.py --exercise karatsuba");
    assert_eq!(result["matched"], "karatsuba(text(a), text(b))");
}

#[test]
fn a_function_that_wants_its_own_object_has_not_crashed() {
    let code = "def get_majority(part): return part.keys[0] if len(part.keys) == 1 else get_majority(part.left)";
    Folder::with("f.py", code).expect("inconclusive", "f.py --exercise majority");
}

#[test]
fn a_strip_of_all_points_fails_though_the_median_joins_the_left_half() {
    let code = "def gap(p, q): return (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2
def halves(xs, ys):
    if len(xs) < 4: return min(gap(p, q) for i, p in enumerate(xs) for q in xs[:i])
    half, line = len(xs) // 2, xs[len(xs) // 2][0]
    left, right = [p for p in ys if p[0] <= line], [p for p in ys if p[0] > line]
    near = [gap(p, q) for i, p in enumerate(ys) for q in ys[i + 1 : i + 7]]
    return min([halves(xs[:half], left), halves(xs[half:], right)] + near)
def closest_pair(p): return halves(sorted(p), sorted(p, key=lambda q: q[::-1]))";
    Folder::with("f.py", code).expect("wrong-answer", "f.py --exercise closest-pair --meter operations");
}

#[test]
fn an_exponential_overload_does_not_hide_the_one_with_a_memo() {
    for map in ["Map", "HashMap"] {
        let code = format!(
            "import java.util.*;
            class F {{
                static int fib(int n) {{ return n < 2 ? n : fib(n - 1) + fib(n - 2); }}
                static int fib(int n, {map}<Integer, Integer> known) {{
                    if (n > 1 && !known.containsKey(n)) known.put(n, fib(n - 1, known) + fib(n - 2, known));
                    return n < 2 ? n : known.get(n);
                }}
            }}"
        );
        assert_eq!(
            Folder::with("F.java", code).expect("pass", "F.java --exercise fibonacci")["matched"],
            "F.fib(n, blank)"
        );
    }
}

#[test]
fn work_on_the_students_own_number_type_is_not_called_missing() {
    let code = "struct Long(Vec<u8>, bool);\nimpl Long { fn times(&self, other: &Long) -> Long { todo!() } }\n";
    let named =
        Folder::with("f.rs", format!("// Karatsuba\n{code}")).expect("inconclusive", "f.rs --exercise karatsuba");
    assert_has(&named["summary"], "its own type `Long`");
    Folder::with("f.rs", code).expect("missing", "f.rs --exercise karatsuba");
}

#[test]
fn a_naive_twin_hides_neither_a_memo_with_a_counter_nor_a_recursion_that_cannot_be_called() {
    let naive = "long naive(int n) { return n < 2 ? n : naive(n - 1) + naive(n - 2); }";
    let go = "long go(int n, long *memo, int *count) {
        ++*count;
        if (memo[n] == -1) memo[n] = n < 2 ? n : go(n - 1, memo, count) + go(n - 2, memo, count);
        return memo[n];
    }";
    let check = |verdict: &str, go: &str| {
        Folder::with("fibonacci.c", format!("{naive}\n{go}")).expect(verdict, "fibonacci.c --exercise fibonacci")
    };
    assert_eq!(check("pass", go)["matched"], "go(n, table(-1), blank)");
    assert_has(&check("inconclusive", &go.replace("-1", "-7"))["summary"], "`go` in fibonacci.c may be it");
}

#[test]
fn a_function_that_frees_its_input_is_not_blamed_for_the_crash() {
    let code = "#include <stdlib.h>
        int *merge_sort(int *v, int n) {
            int *sorted = malloc((n + 1) * sizeof *v);
            for (int i = 0, j; i < n; sorted[j] = v[i++]) for (j = i; j > 0 && sorted[j - 1] > v[i]; j--) sorted[j] = sorted[j - 1];
            if (n > 3) free(v);
            return sorted;
        }";
    let result = Folder::with("f.c", code).expect("inconclusive", "f.c --exercise merge-sort");
    assert_has(&result["summary"], "free the array that it is given");
    Folder::with("f.c", code.replace("free(v)", "free(sorted), free(sorted)"))
        .expect("crash", "f.c --exercise merge-sort");
}

#[test]
fn of_two_ranges_that_are_right_on_the_trial_inputs_the_one_that_holds_is_used() {
    let overrun_by_main = "void go(long *v, int lo, int hi) {
            for (int i = lo; i <= hi; i++) for (int j = lo; j <= i; j++) if (v[i] <= v[j]) { long t = v[i]; v[i] = v[j]; v[j] = t; }
        }
        int main() { long v[2] = {2, 1}, n = 2; go(v, 0, n); }";
    crate::finding_calls::is_called_as("go(a, 0, n - 1)", "merge-sort", "f.c", overrun_by_main);
    let code = "int go(long *v, int left, int right) {
            if (left == right) return 0;
            for (int i = 0; i < 8; i++) { int same = 0; for (int j = 0; j < LENGTH; j++) same += v[j] == v[i % LENGTH]; if (2 * same > LENGTH) return 1; }
            return 0;
        }
        int main() { std::vector<long> v(3); return go(v, 0, v.size()); }";
    let code =
        format!("#include <vector>\n{code}").replace("long *v", "std::vector<long> &v").replace("LENGTH", "v.size()");
    crate::finding_calls::is_called_as("go(a, 0, n)", "majority", "f.cpp", &code);
}

#[test]
fn a_function_that_only_prints_its_keys_is_no_attempt_at_a_truth_value() {
    let assignment = "match = 'any'\n[[exercise]]\nid = 'majority'\nconvention = ['found-bool']\n";
    let folder = Folder::with("grading.toml", assignment)
        .and("work/tools.py", "def dump(v):\n    for key in v: print(key)\n")
        .and("work/notes.py", "");
    folder.expect("missing", "work");
}

#[test]
fn an_improved_version_that_is_never_right_is_not_hidden_by_the_definition() {
    let code = "def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)
def fib_optimised(n):
    last, now = 0, 1
    for _ in range(2, n): last, now = now, last + now
    return now if n else 0
";
    assert_eq!(
        Folder::with("f.py", code).expect("wrong-answer", "f.py --exercise fibonacci")["matched"],
        "fib_optimised(n)"
    );
}

#[test]
fn a_selection_that_kept_the_name_of_a_sort_is_shown_its_bug() {
    let code = "def quick_sort(v, k):
    low, high = [x for x in v if x < v[0]], [x for x in v if x > v[0]]
    return quick_sort(low, k) if k <= len(low) else v[0] if k == len(low) + 1 or not high else quick_sort(high, k - len(low) - 1)";
    Folder::with("f.py", code).expect("wrong-answer", "f.py --exercise quickselect");
}

#[test]
fn a_recursion_that_no_host_could_call_is_not_missing() {
    let code = "fn go(posts: &mut [Vec<usize>; 3], n: usize, from: usize, to: usize, via: usize) {
        if n > 0 { go(posts, n - 1, from, via, to); let top = posts[from].pop(); posts[to].extend(top); go(posts, n - 1, via, to, from); } }
        fn all(posts: &mut [Vec<usize>; 3], from: usize, to: usize, via: usize) { let n = posts[from].len(); go(posts, n, from, to, via) }";
    Folder::with("f.rs", code).expect("inconclusive", "f.rs --exercise hanoi");
}

#[test]
fn a_count_of_inversions_with_the_names_of_a_sort_is_shown_its_bug() {
    let code = "def merge_sort(v):
    if len(v) < 2: return 0, v
    return merge_sort(v[1:])[0] + sum(x <= v[0] for x in v[1:]), v";
    Folder::with("merge_sort.py", code).expect("wrong-answer", "merge_sort.py --exercise inversions");
}

#[test]
fn a_search_that_ends_only_when_its_key_is_there_is_shown_its_bug() {
    let code = "def look(v, lo, hi, x):
    while v[(lo + hi) // 2] != x: lo, hi = ((lo + hi) // 2 + (lo < hi), hi) if v[(lo + hi) // 2] < x else (lo, (lo + hi) // 2)
    return (lo + hi) // 2";
    let report = Folder::with("f.py", code).json("check f.py --exercise binary-search --assume non-empty");
    assert_eq!(
        [&report["results"][0]["verdict"], &report["results"][0]["matched"]],
        ["timeout", "look(a, 0, n - 1, x)"]
    );
}

#[test]
fn a_lone_recursion_that_is_sometimes_right_is_not_missing() {
    let code = "def merge_sort(v):
    return (merge_sort(v[1:]) + sum(x < v[0] for x in v[1:5]) if len(v) > 1 else 0) + (len(v) == 4)";
    let report = Folder::with("f.py", code).json("check f.py --exercise inversions");
    assert_eq!(report["results"][0]["verdict"], "inconclusive", "{report}");
}

#[test]
fn a_slow_loop_with_the_name_does_not_hide_the_recursion_beside_it() {
    let code = "def count_inversions(v): return sum(x > y for i, y in enumerate(v) for x in v[:i])
def go(v):
    if len(v) < 2: return 0
    left, right = v[:len(v) // 2], v[len(v) // 2:]
    count = go(left) + go(right)
    for at in range(len(v) - 1, -1, -1):
        if left and (not right or left[-1] > right[-1]): v[at], count = left.pop(), count + len(right)
        else: v[at] = right.pop()
    return count";
    let result = Folder::with("f.py", code).expect("pass", "f.py --exercise inversions --meter operations");
    assert_eq!(result["matched"], "go(a)");
}

#[test]
fn a_naive_twin_is_not_graded_for_a_recursion_that_cannot_be_read() {
    let code = "def naive(v): return sum(x > y for i, y in enumerate(v) for x in v[:i])
def go(v, log):\n    log.write(v[0])\n    go(v[1:], log)";
    blamed("inconclusive", "inversions", "f.py", code);
}

#[test]
fn a_lone_function_that_may_answer_through_a_reference_is_not_missing() {
    let code = "int go(const int *v, int n, int &which, double &share) { which = v[0]; return 7; }";
    blamed("inconclusive", "majority", "f.cpp", code);
}

#[test]
fn a_function_that_drops_repeats_after_a_sort_is_no_bug_in_that_sort() {
    let code = "def order(v): return v and order([x for x in v[1:] if x < v[0]]) + v[:1] + order([x for x in v[1:] if x >= v[0]])
def once(v): return [x for at, x in enumerate(v) if not at or v[at - 1] != x]
def weed(v): return once(order(v))";
    is_called_as("order(a)", "quicksort", "f.py", code);
    Folder::with("f.py", code.replace("weed", "my_quicksort")).expect("wrong-answer", "f.py --exercise quicksort");
}

#[test]
fn an_unsigned_sum_does_not_keep_negative_numbers_out_of_the_input() {
    let code = "fn go(v: &[i32]) -> u32 { v.iter().scan(0, |run, x| { *run = (*run + x).max(0); Some(*run as u32) }).max().unwrap() }";
    Folder::with("f.rs", code).expect("wrong-answer", "f.rs --exercise max-subarray");
}

#[test]
fn an_optional_cache_is_not_the_statements_modulus() {
    let code = "def fibonacci(n, cache=None):\n    cache = cache or {0: 0, 1: 1}
    if n not in cache: cache[n] = fibonacci(n - 1, cache) + fibonacci(n - 2, cache)\n    return cache[n]";
    Folder::with("f.py", code).expect("pass", "f.py --exercise fibonacci");
}
