//! Solutions that are part of a project: with headers, classes in two files, and a term's other work beside them.

use crate::finding_calls::is_called_as;
use crate::support::*;

/// It is right, and too slow, so that a check ends soon.
const BODY: &str = "{ return n < 2 ? n : go(n - 1) + go(n - 2); }";

#[track_caller]
fn is_graded(folder: &Folder, path: &str) -> serde_json::Value {
    folder.expect("too-slow", &format!("{path} --exercise fibonacci"))
}

#[test]
fn a_file_in_another_folder_does_not_take_the_place_of_the_standard_librarys() {
    let java = format!(
        "import java.util.*;\nclass F {{ Stack<Long> unused; int top = Math.max(1, 2); static long go(int n) {BODY} }}"
    );
    for (name, code, namesakes) in [
        (
            "f.py",
            "import math\ndef go(n): return math.floor(n) if n < 2 else go(n - 1) + go(n - 2)",
            &[("math.py", "e = 2")][..],
        ),
        ("f.ml", "let rec go n = if n < 2 then List.hd [n] else go (n - 1) + go (n - 2)", &[("list.ml", "let e = 2")]),
        ("F.java", &java, &[("Stack.java", "class Stack {}"), ("Math.java", "class Math {}")]),
    ] {
        let folder = Folder::with(&format!("work/tp2/{name}"), code);
        is_graded(
            &namesakes.iter().fold(folder, |all, (name, code)| all.and(&format!("work/tp1/{name}"), code)),
            "work",
        );
    }
}

#[test]
fn a_module_with_a_standard_name_is_the_students_where_they_name_its_package() {
    let code = "from tools.math import add\ndef go(n): return n if n < 2 else add(go(n - 1), go(n - 2))";
    is_graded(&Folder::with("work/f.py", code).and("work/tools/math.py", "def add(a, b): return a + b"), "work");
}

#[test]
fn headers_are_found_from_the_root_of_an_include_folder() {
    let project = |include: &str| {
        Folder::with("work/include/week2/go.hpp", format!("#include {include}\ninline number go(int n) {BODY}"))
            .and("work/include/week1/types.hpp", "typedef long number;")
    };
    is_graded(&project("<week1/types.hpp>"), "work");
    let quoted = project("\"week1/types.hpp\"");
    is_graded(&quoted, "work");
    is_graded(&quoted, "work/include/week2/go.hpp");
}

#[test]
fn a_missing_library_header_fails_only_a_solution_that_needs_it() {
    let code = format!(
        "#include \"stdafx.h\"\n#include <windows.h>\n#include \"gtest/gtest.h\"\nlong go(int n) {BODY}
TEST(Go, Works) {{\n EXPECT_EQ(go(2), 1);\n}}\nint main() {{ LARGE_INTEGER start; return go(3); }}"
    );
    assert_has(&is_graded(&Folder::with("f.cpp", code), "f.cpp")["warnings"], "needs a missing library");
    let timed = format!(
        "#include <windows.h>\ndouble now() {{ LARGE_INTEGER t; return 0; }}\nlong go(int n) {BODY}\nint main() {{ return now() + go(3); }}"
    );
    is_graded(&Folder::with("f.c", timed), "f.c");
    let refused = |code: String| Folder::with("f.c", code).expect("compile-error", "f.c --exercise fibonacci");
    assert_has(&refused(format!("#include <bignum.h>\nbig go(int n) {BODY}"))["summary"], "`bignum.h`");
    assert_eq!(refused(format!("#include \"mine.h\"\nlong go(int n) {BODY}"))["summary"], "It does not compile.");
}

#[test]
fn an_annotation_from_a_missing_library_is_left_out() {
    let code = format!("import org.frame.Service;\n@Service\nclass F {{\nstatic long go(int n) {BODY} }}");
    is_called_as("F.go(n)", "fibonacci", "F.java", &code);
}

#[test]
fn a_method_is_called_as_the_class_in_its_header_says() {
    for (class, head) in [
        ("class Series { static long go(int n); };", "long Series::go(int n)"),
        ("class Series { public: long go(int n); };", "long Series::go(int n)"),
        ("template <class T> class Series { public: T go(T n); };", "template <class T> T Series<T>::go(T n)"),
    ] {
        let folder = Folder::with("f.cpp", format!("#include \"series.h\"\n{head} {BODY}")).and("series.h", class);
        assert_eq!(is_graded(&folder, "f.cpp")["matched"], "Series.go(n)");
    }
}

#[test]
fn a_class_template_may_keep_its_keys_in_an_int() {
    let code = "#include <vector>\ntemplate <class T> struct Sorter { void go(std::vector<T> &v) {
        for (auto &x : v) for (auto &y : v) if (x < y) { int kept = x; x = y; y = kept; } } };";
    crate::finding_calls::is_called_as("Sorter.go(a)", "merge-sort", "f.cpp", code);
}

#[test]
fn a_cpp_main_may_lack_its_result_type() {
    is_graded(&Folder::with("f.cpp", format!("long go(int n) {BODY}\nmain() {{ return go(1); }}")), "f.cpp");
}

#[test]
fn a_java_package_is_found_without_its_outer_folders() {
    let code = format!(
        "package org.lab.maths;\nimport org.lab.tools.Log;\nclass F {{ Log log; static long go(int n) {BODY} }}"
    );
    let folder =
        Folder::with("maths/F.java", code).and("tools/Log.java", "package org.lab.tools;\npublic class Log {}");
    is_graded(&folder, "maths/F.java");
}

#[test]
fn old_rust_may_use_a_missing_crate_outside_the_solution() {
    let code = "extern crate rand;\nfn draw() -> u64 { rand::random() }\nfn main() { go(draw()); }
fn go(n: u64) -> u64 { match n { 0...1 => n, _ => go(n - 1) + go(n - 2) } }";
    is_graded(&Folder::with("f.rs", code), "f.rs");
}

#[test]
fn another_module_of_a_crate_may_be_built_on_a_missing_crate() {
    let folder = Folder::with("src/lib.rs", "mod dice;\nmod f;\nconst ONE: u64 = 1;")
        .and("Cargo.toml", "[package]\nname = 'work'\n[dependencies]\nrand = '0.8'")
        .and("src/dice.rs", "pub struct Dice(rand::rngs::ThreadRng);")
        .and("src/f.rs", "pub fn go(n: u64) -> u64 { if n < 2 { n } else { go(n - crate::ONE) + go(n - 2) } }");
    is_graded(&folder, "src/f.rs");
}

#[test]
fn a_missing_ocaml_library_fails_only_a_solution_that_needs_it() {
    let code = "open Graphics;;\nopen_graph \"\";;\nlet draw () =\n  plot 1 2
let rec go n = if n < 2 then n else go (n - 1) + go (n - 2)\nlet () = draw ()\nlet read = Parser.main Lexer.token";
    assert_has(&is_graded(&Folder::with("f.ml", code), "f.ml")["warnings"], "needs a missing library");
    let folder = Folder::with("f.ml", code.replace("then n else", "then (draw (); n) else"));
    assert_has(&folder.expect("compile-error", "f.ml --exercise fibonacci")["summary"], "It uses `Graphics`");
}

#[test]
fn openmp_code_runs_on_one_thread() {
    let code = format!(
        "#include <omp.h>\nlong go(int n) {BODY}\nint main() {{ omp_set_num_threads(4); return omp_get_wtime() > 0; }}"
    );
    for name in ["f.c", "f.cpp"] {
        is_graded(&Folder::with(name, &code), name);
    }
}

#[test]
fn a_header_that_other_systems_bring_along_need_not_be_included() {
    let timed = "int main() { auto start = std::chrono::steady_clock::now(); std::vector<int> none; return INT_MAX; }";
    is_graded(&Folder::with("f.cpp", format!("#include <iostream>\nlong go(int n) {BODY}\n{timed}")), "f.cpp");
    is_graded(&Folder::with("f.c", format!("#include <stdlib.h>\nint most = INT_MAX;\nlong go(int n) {BODY}")), "f.c");
    let misspelt = Folder::with("f.c", format!("int most = INT_MOST;\nlong go(int n) {BODY}"));
    misspelt.expect("compile-error", "f.c --exercise fibonacci");
}

#[test]
fn a_demo_line_of_ocaml_that_does_not_compile_is_passed_over() {
    let go = "let rec go n = if n < 2 then n else go (n - 1) + go (n - 2);;\n";
    let result = is_graded(&Folder::with("f.ml", format!("later 3;;\n{go}print_int (gone 3);;\n")), "f.ml");
    assert_has(&result["warnings"], "Top-level code that the solution does not use does not compile");
    for broken in ["let other n = gone n;;\n", "let other = (;;\n"] {
        Folder::with("f.ml", format!("{go}{broken}")).expect("compile-error", "f.ml --exercise fibonacci");
    }
    let needed = format!("let two = gone;;\n{}", go.replace("< 2", "< two"));
    Folder::with("f.ml", needed).expect("compile-error", "f.ml --exercise fibonacci");
}

#[test]
fn a_recursion_that_draws_does_not_stop_the_solution_beside_it() {
    let code = "let rec draw n = if n > 0 then (Graphics.plot n n; draw (n - 1))
let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\n";
    assert_eq!(is_graded(&Folder::with("f.ml", code), "f.ml")["matched"], "fib(n)");
}

#[test]
fn a_crate_with_the_name_of_a_standard_module_is_missing_like_any_other() {
    let code = "use num::Integer;\nfn even<T: Integer>(x: T) -> bool { x.is_even() }\nfn fib(n: u32) -> u64 { if n < 2 { n as u64 } else { fib(n - 1) + fib(n - 2) } }";
    assert_has(&is_graded(&Folder::with("f.rs", code), "f.rs")["warnings"], "needs a missing library");
}

#[test]
fn a_helper_does_not_fail_for_an_entry_point_that_cannot_be_called() {
    let code = "void merge_sort_from(int *v, int n) { for (int i = 0; i < n - n % 2; i++) for (int j = 0; j < i; j++) if (v[i] < v[j]) { int t = v[i]; v[i] = v[j]; v[j] = t; } }
        void merge_sort_padded(int *v, int n, double *weights, double (*f)(double), char **log) { v[n] = 1 << 30; merge_sort_from(v, n + n % 2); }";
    let result = Folder::with("f.c", code).expect("inconclusive", "f.c --exercise merge-sort");
    assert_has(&result["summary"], "By itself, its helper `merge_sort_from` got `wrong-answer`");
}

#[test]
fn a_function_that_uses_the_solution_for_a_median_is_no_attempt() {
    let code = "def quick_select(v, lo, hi, k): return next(x for x in v if sum(y < x for y in v) <= k < sum(y <= x for y in v))
def middle(v, left, right): return quick_select(v, left, right, (left + right) // 2)";
    crate::finding_calls::is_called_as(
        "quick_select(a, 0, n - 1, k - 1)",
        "median-of-medians",
        "median_of_medians.py",
        code,
    );
}

#[test]
fn a_compiler_that_dies_gives_no_verdict() {
    let compiler = r#"#!/bin/sh
for word; do
    if grep -qs -- very_long "$word"; then echo 'Fatal error: exception Stack overflow' >&2; exit 2; fi
done
exec ocamlopt "$@"
"#;
    let folder =
        Folder::with("f.ml", "let very_long = []\nlet fibonacci n m = n mod m\n").and("bin/ocamlopt-dying", compiler);
    folder.shell("chmod +x bin/ocamlopt-dying");
    let command = format!("{} -w -a", folder.path("bin/ocamlopt-dying").display());
    let assignment = format!("[compile]\nocaml = '{command}'\n[[exercise]]\nid = 'fibonacci'\n");
    let run = folder.and("grading.toml", assignment).run("check f.ml");
    assert_has(run.errors, "the compiler failed: Fatal error");
    assert_eq!(run.status, 3);
}

#[test]
fn a_variant_that_needs_a_missing_library_does_not_stop_the_solution() {
    let code =
        "let rec fibonacci_big n = if n < 2 then Z.of_int n else Z.add (fibonacci_big (n - 1)) (fibonacci_big (n - 2))
        let fibonacci n = let rec go k a b = if k = 0 then a else go (k - 1) b (a + b) in go n 0 1";
    let result = Folder::with("f.ml", code).expect("pass", "f.ml --exercise fibonacci");
    assert_eq!(result["matched"], "fibonacci(n)");
}

#[test]
fn a_starter_in_another_folder_does_not_hide_a_loop_in_the_students_own_file() {
    let solution = "def go(v):\n    return sum(x > y for i, x in enumerate(v) for y in v[i:])";
    let folder = Folder::with("work/starters/inversions.py", "def count_inversions(v): return 0")
        .and("work/week4/inversions.py", solution);
    let report = folder.json("check work --exercise inversions --max-n 8 --meter operations");
    assert_eq!(report["results"][0]["file"], "week4/inversions.py", "{report}");
}

#[test]
fn an_ocaml_file_may_use_one_from_another_folder() {
    let code = "#use \"../tools/sums.ml\";;\nlet rec go n = if n < 2 then n else add (go (n - 1)) (go (n - 2))";
    is_graded(&Folder::with("work/week2/f.ml", code).and("work/tools/sums.ml", "let add = (+)"), "work/week2/f.ml");
}

#[test]
fn an_allocator_from_a_missing_crate_is_left_out() {
    let code = "use rayon::Alloc;\n#[global_allocator]\nstatic GLOBAL: Alloc = Alloc;\nfn go(n: u64) -> u64 { (1..=n).product() }";
    Folder::with("f.rs", code).expect("pass", "f.rs --exercise factorial");
}

#[test]
fn a_sort_in_a_file_for_another_task_is_in_doubt() {
    let sort = "def my_quicksort(v): return v and my_quicksort([x for x in v[1:] if x < v[0]]) + v[:1] + my_quicksort([x for x in v[1:] if x >= v[0]])";
    let folder = Folder::with("work/majority.py", sort).and("work/notes.py", "pass");
    let report = folder.json("check work --exercise quicksort --max-n 8 --meter operations");
    assert_has(&report["results"][0]["warnings"], "only a helper for another task");
}
