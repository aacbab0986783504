//! Wrong answers, crashes and limits.

use serde_json::json;

use crate::support::*;

#[test]
fn a_sort_that_drops_duplicates_is_shown_two_elements() {
    let result = Folder::with("sort.py", fixture("drops_duplicates.py")).expect("wrong-answer", "");
    assert_eq!(
        result["counterexample"],
        json!({"input": {"a": [0, 0]}, "expected": [0, 0], "actual": [0], "call": "merge_sort([0, 0])"})
    );
    assert!(result["growth"].is_null());
}

#[test]
fn a_fault_above_a_cutoff_shrinks_to_just_above_it() {
    let result = graded("merge-sort/wrong-answer/merge_bug_only_above_64.c", "");
    assert_eq!(result["counterexample"]["input"]["a"].as_array().unwrap().len(), 65);
}

#[test]
fn pasted_calls_compile_and_run() {
    let c = graded("karatsuba-poly/wrong-answer/right_only_for_equal_lengths.c", "");
    let program = format!(
        "{}\nint main(void) {{ {} return 0; }}",
        example("karatsuba-poly/wrong-answer/right_only_for_equal_lengths.c"),
        c["counterexample"]["call"].as_str().unwrap()
    );
    Folder::with("pasted.c", program).shell("gcc -Werror=incompatible-pointer-types pasted.c");

    let ocaml = graded("fft/wrong-answer/racine_conjuguee.ml", "");
    let script = format!(
        "{};;\n{}",
        example("fft/wrong-answer/racine_conjuguee.ml"),
        ocaml["counterexample"]["call"].as_str().unwrap()
    );
    Folder::with("pasted.ml", script).shell("ocaml pasted.ml");
}

#[test]
fn errors_point_at_the_students_line_in_every_language() {
    for (name, code) in [
        ("f.py", "def fibonacci(n, m):\n    return [][n]\n"),
        ("f.c", "#include <stdint.h>\nint64_t fibonacci(uint64_t n, int64_t m) { return m / (int64_t)n; }\n"),
        ("f.cpp", "#include <vector>\nlong fibonacci(int n, long m) { return std::vector<long>().at(n); }\n"),
        ("f.rs", "fn fibonacci(n: usize, _: i64) -> i64 {\n    Vec::<i64>::new()[n]\n}\n"),
        ("f.java", "public class Any {\n static long fibonacci(int n, long m) { return (new long[0])[n]; } }\n"),
        ("f.ml", "let fibonacci n m =\n  [| |].(n) + m\n"),
    ] {
        let result = Folder::with(name, code).expect("crash", "");
        assert_eq!((&result["lines"][0]["file"], &result["lines"][0]["line"]), (&json!(name), &json!(2)), "{result}");
        assert!(!result["details"].to_string().contains("ograde"), "{result}");
    }
}

#[test]
fn compiler_messages_speak_of_the_students_file_alone() {
    for (name, code) in [
        ("f.py", "def fibonacci(n, m):\n    return (\n"),
        ("f.c", "long fibonacci(int n, long m) {\n return oops; }\n"),
        ("f.cpp", "long fibonacci(int n, long m) {\n return oops; }\n"),
        ("f.rs", "fn fibonacci(n: usize, m: i64) -> i64 {\n oops }\n"),
        ("f.java", "public class Any {\n static long fibonacci(int n, long m) { return oops; } }\n"),
        ("f.ml", "let fibonacci n m =\n  oops\n"),
    ] {
        let details = Folder::with(name, code).expect("compile-error", "")["details"].to_string();
        assert!(details.contains(name) && details.contains('2') && !details.contains("ograde"), "{details}");
    }
}

#[test]
fn sanitizers_name_the_line_of_a_stray_access() {
    let c = "#include <stdint.h>\n#include <stddef.h>\nint64_t quickselect(int64_t *a, size_t n, size_t k) {\n  return a[k];\n}\n";
    let cpp = "#include <vector>\n\nlong quickselect(std::vector<long> &a, int k) {\n  return a[k] - 1;\n}\n";
    for (name, code) in [("q.c", c), ("q.cpp", cpp)] {
        let result = Folder::with(name, code).expect("wrong-answer", "");
        assert_has(&result["summary"], "sanitizers");
        assert_eq!(result["lines"][0]["line"], 4, "{result}");
    }
}

#[test]
fn endless_recursion_is_a_crash_even_where_it_could_be_a_loop() {
    for (name, code) in [
        ("f.c", "long fibonacci(int n, long m) { return fibonacci(n, m); }"),
        ("f.rs", "fn fibonacci(n: usize, m: i64) -> i64 { fibonacci(n, m) }"),
        ("f.ml", "let rec fibonacci n m = 1 + fibonacci n (m + 0)"),
    ] {
        assert_has(&Folder::with(name, code).expect("crash", "")["summary"], "recursed");
    }
}

#[test]
fn a_wrong_answer_at_a_measured_size_only_is_caught() {
    let result = fibonacci_with("", "if n > 6000: return 0").expect("wrong-answer", "");
    assert!(result["counterexample"]["input"]["n"].as_u64() > Some(6000));
}

#[test]
fn state_kept_between_calls_is_explained() {
    let code = "def fibonacci(n, m, memo={}):\n    if n not in memo:\n        memo[n] = n % m if n < 2 else (fibonacci(n - 1, m) + fibonacci(n - 2, m)) % m\n    return memo[n]\n";
    assert_has(&Folder::with("f.py", code).expect("wrong-answer", "")["notes"], "kept from");
}

#[test]
fn groups_earn_credit_by_their_weights() {
    let folder = fibonacci_with("", "if m == 2**31 - 1: return -1");
    assert_eq!(folder.expect("wrong-answer", "")["score"], 4.0);
    let weighted = folder.and(
        "grading.toml",
        "[weights]\ngrowth = 0\n[[exercise]]\nid = 'fibonacci'\npoints = 5\nweights = { tiny = 6 }",
    );
    assert_eq!(weighted.expect("wrong-answer", "")["score"], 4.0);
}

#[test]
fn a_hint_fits_the_bug_and_not_an_accident_of_the_smallest_input() {
    let hint = |verdict: &str, body: &str| {
        Folder::with("f.py", format!("def merge_sort(a):\n    {body}\n")).expect(verdict, "f.py --max-n 8")["hint"]
            .to_string()
    };
    assert_has(hint("wrong-answer", "return sorted(set(a))"), "Equal keys");
    assert!(!hint("wrong-answer", "return sorted(a)[:1]").contains("Equal keys"));
    assert_has(hint("crash", "raise NotImplementedError"), "placeholder");
}
