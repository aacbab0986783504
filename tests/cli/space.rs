//! A bound on memory, in each language.

use crate::own_exercises::{INTS_TO_INT, SUM, exercise};
use crate::support::*;

/// A sum with a loop; and the same with a copy of the input, or by recursion as deep as it.
#[track_caller]
fn expect_only_the_loop_to_pass(ending: &str, [looping, copying, recursing]: [&str; 3]) {
    let definition =
        format!("{INTS_TO_INT}[growth]\nbound = 'n'\nspace = 'log n'\nmost = 8192\n[[family]]\nname = 'random'");
    let name = format!("f.{ending}");
    let result = exercise(&definition, SUM).and(&name, looping).expect("pass", &name);
    assert_eq!([&result["space"]["meter"], &result["space"]["bound"]], ["bytes", "log n"]);
    for code in [copying, recursing] {
        let result = exercise(&definition, SUM).and(&name, code).expect("too-slow", &name);
        assert_has(&result["summary"], "the memory grows like n");
    }
}

#[test]
fn python_memory_is_judged() {
    let recursing = "def f(a, i=0):\n    return a[i] + f(a, i + 1) if i < len(a) else 0";
    expect_only_the_loop_to_pass("py", [SUM, "def f(a):\n    return sum(a[::-1])", recursing]);
}

#[test]
fn c_memory_is_judged_with_its_static_data() {
    expect_only_the_loop_to_pass(
        "c",
        [
            "long f(const long *a, int n) { long s = 0; while (n--) s += a[n]; return s; }",
            "volatile long sums[9999]; long f(const long *a, int n) { for (int i = 0; i < n; i++) sums[i + 1] = sums[i] + a[i]; return sums[n]; }",
            "long f(const long *a, int n) { if (!n) return 0; volatile long rest = f(a + 1, n - 1); return *a + rest; }",
        ],
    );
}

#[test]
fn rust_memory_is_judged() {
    expect_only_the_loop_to_pass(
        "rs",
        [
            "fn f(a: &[i64]) -> i64 { if a.len() < 2 { return a.iter().sum() } f(&a[..a.len() / 2]) + f(&a[a.len() / 2..]) }",
            "fn f(a: &[i64]) -> i64 { std::hint::black_box(a.to_vec()).iter().sum() }",
            "fn f(a: &[i64]) -> i64 { a.first().map_or(0, |x| x + std::hint::black_box(f(&a[1..]))) }",
        ],
    );
}

#[test]
fn ocaml_memory_is_judged_by_what_is_live() {
    expect_only_the_loop_to_pass(
        "ml",
        [
            "let f a = fst (Array.fold_left (fun (s, _) x -> (s + x, [ x ])) (0, []) a)",
            "let f a = List.fold_left ( + ) 0 (Array.to_list a)",
            "let f a = let rec go i = if i = Array.length a then 0 else a.(i) + go (i + 1) in go 0",
        ],
    );
}

#[test]
fn java_garbage_is_no_growth() {
    let definition = format!(
        "{INTS_TO_INT}[growth]\nbound = 'n'\nspace = '1'\nusual = 4096\nmost = 4096\n[[family]]\nname = 'random'"
    );
    let code = "class F { static long f(long[] a) { Long s = 0L; for (long x : a) s += x; return s; } }";
    exercise(&definition, SUM).and("f.java", code).expect("pass", "f.java");
}

#[test]
fn an_assignment_can_ask_for_a_sort_in_place() {
    let config = "[[exercise]]\nid = 'merge-sort'\nspace = 'log n'";
    let code = example("merge-sort/pass/halves_by_value_std_sort_in_main.cpp");
    let folder = Folder::with("f.cpp", code).and("grading.toml", config);
    assert_has(&folder.expect("too-slow", "")["summary"], "The space bound is log n.");
    assert_has(folder.run("show merge-sort").output, "stack included");
}
