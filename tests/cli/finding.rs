//! Which function or program is graded, and what is said when there is none.

use std::fs;

use serde_json::Value;

use crate::support::*;

fn case(name: &str) -> Folder {
    Folder::with(name, fs::read(repository("tests/fixtures/finding").join(name)).unwrap())
}

#[track_caller]
fn found(name: &str, id: &str, verdict: &str) -> Value {
    case(name).expect(verdict, &format!("{name} --exercise {id} --meter operations"))
}

const MERGE: &str = "void halves(long *v, int lo, int hi) { if (lo >= hi) return; int c = (lo + hi) / 2, p = lo, q = c + 1; halves(v, lo, c); halves(v, q, hi);
    long w[hi - lo + 1]; for (int s = 0; s <= hi - lo; s++) w[s] = q > hi || (p <= c && v[p] <= v[q]) ? v[p++] : v[q++];
    for (int s = 0; s <= hi - lo; s++) v[lo + s] = w[s]; }\n";
const INSERTION: &str = "void by_hand(long *v, int n) { for (int i = 1; i < n; i++) for (int j = i; j && v[j - 1] > v[j]; j--) { long t = v[j]; v[j] = v[j - 1]; v[j - 1] = t; } }\n";
const SORT: &str = "--exercise merge-sort --meter operations";

#[test]
fn a_function_is_found_whatever_its_name_and_place() {
    assert_eq!(found("buried_entry.py", "fast-power", "pass")["matched"], "raise_mod(x, n, m)");
    assert_eq!(found("key_first.py", "binary-search", "pass")["matched"], "binary_search(x, a)");
    let ranged = found("length_and_range.c", "merge-sort", "pass");
    assert_has(&ranged["notes"], "It was called as `merge_sort(a, n, 0, n - 1)`");
}

#[test]
fn the_entry_point_is_graded_and_not_its_helper() {
    assert_eq!(found("name_taken.py", "median-of-medians", "pass")["matched"], "nth(a, k)");
    assert_eq!(found("own_struct.cpp", "closest-pair", "too-slow")["matched"], "nearest(p, n)");
    let does_nothing = format!("{MERGE}void merge_sort(long *v, long n) {{ halves(v, n, 0); }}");
    assert_eq!(Folder::with("f.c", does_nothing).expect("wrong-answer", SORT)["matched"], "merge_sort(a, n)");
    let skips_the_last = format!("{MERGE}void order(long *v, int n) {{ halves(v, 0, n - 1 - n % 2); }}");
    assert_eq!(Folder::with("f.c", skips_the_last).expect("wrong-answer", SORT)["matched"], "order(a, n)");
}

#[test]
fn a_test_of_the_solution_is_not_its_entry_point() {
    let timed = format!("#include <stdlib.h>\n{MERGE}int less(const void *a, const void *b) {{ return *(long *)a < *(long *)b ? -1 : *(long *)a > *(long *)b; }}
        void check_it(long *v, int n) {{ halves(v, 0, n - 1); qsort(v, n, 8, less); }}");
    assert_eq!(Folder::with("f.c", timed).expect("pass", SORT)["matched"], "halves(a, 0, n - 1)");
}

#[test]
fn a_function_that_is_nearly_right_gets_the_verdict_of_its_bug() {
    let bug = found("buggy_range.c", "quicksort", "wrong-answer");
    assert_has(&bug["counterexample"]["call"], "int a[] = {");
    for (name, id) in [("loses_ties.py", "quicksort"), ("odd_size_bug.py", "merge-sort")] {
        assert!(found(name, id, "wrong-answer")["suggestion"].is_null());
    }
}

#[test]
fn a_naive_twin_neither_stands_in_for_the_attempt_nor_hides_it() {
    assert_eq!(
        case("scan_suggested.py").expect("wrong-answer", "--exercise binary-search")["matched"],
        "halving(a, x)"
    );
    let buggy = MERGE.replace("if (lo >= hi)", "if (lo + (hi == 1) >= hi)");
    assert_eq!(Folder::with("f.c", buggy + INSERTION).expect("wrong-answer", SORT)["matched"], "halves(a, 0, n - 1)");
    assert!(Folder::with("f.c", [INSERTION, MERGE].concat()).expect("pass", SORT)["doubt"].is_null());
}

#[test]
fn another_exercises_solution_earns_nothing_and_is_flagged() {
    let folder = Folder::with("class/ada/merge_sort.c", MERGE).and(
        "grading.toml",
        "match = 'any'\nmeter = 'operations'\n[[exercise]]\nid = 'merge-sort'\n[[exercise]]\nid = 'quicksort'",
    );
    assert_eq!(folder.grade("class")["ada"]["total"], "10");
    assert_has(folder.read("out/results.json"), "its name says that it is other work");
    assert_has(folder.read("out/feedback/ada.html"), "void halves");
}

#[test]
fn with_no_attempt_it_says_what_was_tried() {
    let other = "def total(v): return sum(v)\ndef flip(v): v.reverse()\ndef spin(v):\n    while True: pass\n";
    assert_has(&Folder::with("f.py", other).expect("missing", SORT)["summary"], "total, flip, spin");
    assert_has(&Folder::with("f.c", "int twice(int x) { return 2 * x; }").expect("missing", SORT)["summary"], "twice");
    Folder::with("f.c", "void f(int *v, int n) { oops }").expect("compile-error", &format!("f.c {SORT}"));
}

#[test]
fn what_cannot_be_called_is_no_confident_zero() {
    let on_a_global = "long v[99]; void merge_sort(int lo, int hi) { if (lo < hi) merge_sort(lo, hi - 1), v[hi] = 0; }";
    let set_up_by_main = MERGE
        .replace("long w[hi - lo + 1];", "")
        .replace("void halves", "long *w; void merge_sort")
        .replace("halves", "merge_sort");
    let set_up_by_main = set_up_by_main + "int main(void) { static long room[99]; w = room; }";
    // A plain pointer can be given room, and one inside a struct cannot.
    Folder::with("f.c", &set_up_by_main).expect("pass", SORT);
    let in_a_struct = set_up_by_main.replace("long *w;", "struct { long *room; } all;\n#define w all.room\n");
    for code in [on_a_global.to_owned(), in_a_struct] {
        let result = Folder::with("f.c", code).expect("inconclusive", SORT);
        assert_has(&result["summary"], "`merge_sort` in f.c may be it");
        assert_eq!(result["score"], 0.0);
    }
}

#[test]
fn what_an_answer_means_is_inferred_only_without_an_assignment_and_under_another_name() {
    let from_zero = fixture("handouts/from_zero.py");
    let (renamed, flags) = (from_zero.replace("quickselect", "pick"), "--exercise quickselect --meter operations");
    assert_has(&Folder::with("f.py", &renamed).expect("pass", flags)["notes"], "A rank counts from 0");
    Folder::with("f.py", &from_zero).expect("crash", flags);
    let assigned = |keys: &str| {
        Folder::with("f.py", &renamed).and("grading.toml", format!("[[exercise]]\nid = 'quickselect'\n{keys}"))
    };
    assert_has(&assigned("match = 'any'").expect("crash", flags)["suggestion"]["keys"], "rank-from-zero");
    assigned("match = 'any'\nconvention = 'rank-from-zero'").expect("pass", flags);
}

#[test]
fn a_stored_assignment_matches_exactly_and_names_the_near_miss() {
    let folder = Folder::with("f.c", [MERGE, "void show(long *v, int n) {}"].concat())
        .and("grading.toml", "[[exercise]]\nid = 'merge-sort'");
    assert_has(&folder.expect("missing", SORT)["summary"], "The nearest to it is `halves`");
    folder.expect("pass", &format!("{SORT} --match any"));
    let fresh = Folder::new();
    fresh.run("init merge-sort --lang c");
    assert_has(fresh.read("grading.toml"), "match = \"any\"");
}

#[test]
fn built_in_integers_are_graded_as_their_own_exercise() {
    let result = case("whole_numbers.py").expect("pass", "--exercise karatsuba");
    assert_eq!(result["exercise"], "karatsuba-int");
}

#[test]
fn feedback_follows_the_handout_and_the_students_types() {
    let from_zero = case("rank_from_zero.py").json("check --exercise quickselect --call 'pick(a, k - 1)'");
    assert_has(&from_zero["results"][0]["hint"], "When you go on in the upper part");
    assert!(!from_zero.to_string().contains("counts from 1"));
    let lists = case("list_sample.ml").expect("too-slow", "--exercise quicksort --call 'arrange(a)'");
    assert!(
        lists["growth"]["sample"].as_str().is_some_and(|call| call.starts_with("let a = [") && !call.contains("[|"))
    );
}

#[test]
fn files_are_read_as_their_compilers_read_them() {
    for name in ["dead_code.c", "nested_comment.rs", "writefile.ipynb", "gbk.py"] {
        assert_eq!(found(name, "fibonacci", "pass")["warnings"], Value::Array(Vec::new()), "{name}");
    }
}

#[test]
fn java_is_found_in_camel_case_and_in_a_package() {
    let user = format!(
        "package work; import util.Tally;\n{}",
        fixture("finding/Finder.java").replace("int lo = 0", "int lo = Tally.ZERO")
    );
    Folder::with("src/work/Finder.java", user)
        .and("src/util/Tally.java", "package util; public class Tally { public static final int ZERO = 0; }")
        .expect("pass", "src/work/Finder.java --exercise binary-search");
    case("Finder.java").expect("pass", "--exercise binary-search --call 'binary_search(a, x)' --match exact");
    let packaged = case("packaged.java").and("staff/Adapter.java", fixture("finding/packaged_adapter.java"));
    packaged.expect("pass", "packaged.java --exercise fast-power --adapter staff/Adapter.java");
}

#[test]
fn a_single_file_finds_its_headers_and_packages() {
    let module = "use crate::tools::add;\nfn go(n: usize, m: i64) -> i64 { (0..n).fold((0, 1 % m), |(a, b), _| (b, add(a, b) % m)).0 }";
    let folder = Folder::with("f.rs", module).and("tools.rs", "pub fn add(a: i64, b: i64) -> i64 { a + b }");
    folder.expect("pass", "f.rs --exercise fibonacci --meter operations");
    let folder = Folder::with("src/f.c", format!("#include \"../include/key.h\"\n{}", MERGE.replace("long", "KEY")));
    assert_eq!(
        folder.and("include/key.h", "#define KEY long").expect("pass", &format!("src/f.c {SORT}"))["file"],
        "f.c"
    );
    let folder = fibonacci_with("from week2.tools import one\nfrom more.deep import two", "one(), two()");
    folder
        .and("tools.py", "def one(): pass")
        .and("more/deep.py", "def two(): pass")
        .expect("pass", "f.py --meter operations");
}

const PROGRAMS: &str =
    "meter = 'operations'\n[[exercise]]\nid = 'quicksort'\nstdin = \"{n}\\n{a}\\n\"\nassume = ['non-empty']\n";

fn week_of_programs() -> Folder {
    let others = ["alpha", "beta", "delta", "gamma"].into_iter();
    let folder = others
        .fold(Folder::new(), |folder, name| folder.and(&format!("class/ada/{name}.py"), format!("print('{name}')")));
    folder.and("class/ada/task5.py", fixture("finding/sorting.py"))
}

#[test]
fn of_a_weeks_programs_the_one_that_solves_the_exercise_is_graded() {
    assert_eq!(week_of_programs().and("grading.toml", PROGRAMS).grade("class")["ada"]["total"], "10");
    let only = |patterns: &str| week_of_programs().and("grading.toml", format!("{PROGRAMS}file = {patterns}"));
    assert_eq!(only("['beta.py', 'Task*.py']").expect("pass", "class/ada")["file"], "task5.py");
    assert_has(&only("'*a.py'").expect("missing", "class/ada")["summary"], "alpha.py, beta.py");
}

#[test]
fn a_program_for_something_else_is_no_attempt() {
    let total =
        Folder::with("total.py", "input()\nprint(sum(map(int, input().split())))").and("grading.toml", PROGRAMS);
    total.expect("wrong-answer", ".");
    assert_has(&total.and("util.py", "def helper():\n    pass").expect("missing", ".")["summary"], "total.py");
}

#[test]
fn an_upload_in_an_unknown_language_is_named() {
    let run = Folder::with("class/ada/answer.hs", "main = interact id")
        .and("grading.toml", PROGRAMS)
        .run("grade class --out out");
    assert_has(format!("{}{}", run.output, run.errors), "Haskell");
    assert!(!run.output.contains("No source file"));
}

#[test]
fn the_tolerance_holds_for_a_distance() {
    let config =
        "[[exercise]]\nid = 'closest-pair'\nstdin = \"{n}\\n{p}\\n\"\nconvention = ['distance']\ntolerance = 0.001";
    case("four_decimals.py").and("grading.toml", config).expect("pass", "");
}

#[test]
fn a_function_that_hangs_on_repeated_keys_is_still_the_attempt() {
    let code = "def go(v):\n    if len(v) < 2: return v\n    s, t, w = go(v[::2]), go(v[1::2]), []\n    while s and t:\n        \
        if s[0] < t[0]: w.append(s.pop(0))\n        elif t[0] < s[0]: w.append(t.pop(0))\n    return w + s + t";
    let folder = Folder::with("w.py", code)
        .and("grading.toml", "match = 'any'\n[limits]\nseconds = 0.5\n[[exercise]]\nid = 'merge-sort'");
    assert_eq!(folder.expect("timeout", "w.py")["matched"], "go(a)");
}

#[test]
fn any_amount_of_failing_demo_code_after_the_function_is_passed_over() {
    let function = "let fibonacci n m = let rec go n a b = if n = 0 then a else go (n - 1) b ((a + b) mod m) in go n 0 (1 mod m)\n";
    Folder::with("f.ml", function.to_owned() + &"let () = failwith \"demo\"\n".repeat(20)).expect("pass", "f.ml");
}

#[test]
fn of_a_kth_least_and_a_kth_greatest_the_right_one_is_graded() {
    let select = |name: &str, before: &str, after: &str| {
        format!(
            "def {name}(a, k):\n    while True:\n        p = a[0]\n        front, back = [x for x in a if x {before} p], [x for x in a if x {after} p]\n        \
             if k <= len(front): a = front\n        elif k > len(a) - len(back): a, k = back, k - len(a) + len(back)\n        else: return p\n"
        )
    };
    let folder = Folder::with("k.py", select("kth_min", "<", ">") + &select("kth_max", ">", "<"));
    assert_eq!(folder.expect("too-slow", "k.py --exercise quickselect")["matched"], "kth_min(a, k)");
}

#[test]
fn a_function_that_ends_only_for_a_small_modulus_is_still_the_attempt() {
    let code = "def huge(n, m):\n    seen = [0, 1 % m]\n    while len(seen) < 4 or seen[-2:] != seen[:2]:\n        \
        seen.append(sum(seen[-2:]) % m)\n    return seen[n % (len(seen) - 2)]\nif __name__ == '__main__':\n    print(huge(*map(int, input().split())))";
    let folder = Folder::with("w.py", code)
        .and("grading.toml", "match = 'any'\n[limits]\nseconds = 0.5\n[[exercise]]\nid = 'fibonacci'");
    assert_eq!(folder.expect("timeout", "w.py")["matched"], "huge(n, m)");
}

#[test]
fn too_much_failing_demo_code_before_a_function_is_no_verdict_on_it() {
    let code = "import os\n".to_owned() + &"os._exit(1)\n".repeat(13) + "def fib(n, m): return 0";
    assert_eq!(Folder::with("f.py", code).expect("inconclusive", "f.py --exercise fibonacci")["score"], 0.0);
}
