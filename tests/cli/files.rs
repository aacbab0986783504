//! Code as students hand it in.

use crate::support::*;

const PYTHON: &str = "# coût linéaire\ndef fibonacci(n, m):\n    a, b = 0, 1 % m\n    for _ in range(n):\n        a, b = b, (a + b) % m\n    return a\n";
/// Quick, where only loading is in question.
const QUICKLY: &str = "--meter operations";

#[test]
fn every_encoding_and_an_awkward_path_give_the_same_result() {
    for (ending, text) in
        [("py", PYTHON.to_owned()), ("c", format!("// é\n{}", example("fibonacci/pass/tail_recursive.c")))]
    {
        let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let latin1: Vec<u8> = text.chars().map(|c| c as u8).collect();
        let name = format!("TP n°2/-devoir \"été\" (1).{}", ending.to_uppercase());
        let clean = Folder::with(&format!("f.{ending}"), &text).expect("pass", QUICKLY);
        for bytes in [utf16, latin1, format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes()] {
            assert_eq!(Folder::with(&name, bytes).expect("pass", QUICKLY)["growth"], clean["growth"]);
        }
    }
}

#[test]
fn a_function_may_use_other_files_and_unrelated_ones_do_no_harm() {
    let sets: &[&[(&str, &str)]] = &[
        &[
            (
                "main.py",
                "from lib.steps import step\nimport extra\ndef fibonacci(n, m):\n    p = 0, 1 % m\n    for _ in range(n): p = step(p, m)\n    return p[extra.FIRST]\n",
            ),
            ("lib/steps.py", "def step(p, m): return p[1], sum(p) % m"),
            ("extra.py", "FIRST = 0\ninput()"),
            ("junk.py", "def ("),
        ],
        &[
            (
                "fib.c",
                "#include \"step.h\"\nlong fibonacci(int n, long m) { long p[] = {0, 1 % m}; while (n--) step(p, m); return p[0]; }",
            ),
            ("step.h", "void step(long *, long);"),
            (
                "step.c",
                "void step(long *p, long m) { long s = (p[0] + p[1]) % m; p[0] = p[1]; p[1] = s; }\nint main() {}",
            ),
            ("junk.c", "oops"),
        ],
        &[
            (
                "fib.rs",
                "mod steps;\nfn fibonacci(n: usize, m: i64) -> i64 { (0..n).fold((0, 1 % m), |p, _| steps::step(p, m)).0 }",
            ),
            ("steps.rs", "pub fn step(p: (i64, i64), m: i64) -> (i64, i64) { (p.1, (p.0 + p.1) % m) }"),
        ],
        &[
            (
                "a/one.java",
                "package tp; public class Fib { private static long fibonacci(int n, long m) { long[] p = {0, 1 % m}; while (n-- > 0) p = Steps.step(p, m); return p[0]; } }",
            ),
            (
                "a/Steps.java",
                "package tp; class Steps { static long[] step(long[] p, long m) { return new long[] {p[1], (p[0] + p[1]) % m}; } }",
            ),
            ("FibTest.java", "import org.junit.Test; class FibTest {}"),
        ],
        &[
            (
                "mon-tp.ml",
                "let rec go p n m = if n = 0 then fst p else go (Steps.step p m) (n - 1) m\nlet fibonacci n m = go (0, 1 mod m) n m",
            ),
            ("steps.ml", "let step (a, b) m = (b, (a + b) mod m)"),
            ("junk.ml", "let"),
        ],
    ];
    for files in sets {
        files.iter().fold(Folder::new(), |folder, (name, text)| folder.and(name, text)).expect("pass", "");
    }
}

#[test]
fn demo_code_that_throws_reads_or_never_ends_is_a_warning() {
    let ocaml = "let fibonacci n m = let rec go a b n = if n = 0 then a else go b ((a + b) mod m) (n - 1) in go 0 (1 mod m) n\n";
    for (name, code) in [
        ("f.py", format!("{PYTHON}n = int(input())\nprint(fibonacci(n, 7))\nexit(3)")),
        ("f.py", format!("{PYTHON}while True:\n    try: print(fibonacci(int(input()), 7))\n    except: pass")),
        ("f.ml", format!("{ocaml}let n = read_int ()\nlet () = print_int (fibonacci n 7)\nlet () = assert false")),
        ("f.ml", format!("{ocaml};;\nwhile true do () done;;\nexit 0;;")),
    ] {
        assert_has(&Folder::with(name, code).expect("pass", "")["warnings"], "top-level code");
    }
}

#[test]
fn a_static_initialiser_that_throws_is_a_warning() {
    let body = "fibonacci(int n, long m) { long a = 0, b = 1 % m; while (n-- > 0) { long s = (a + b) % m; a = b; b = s; } return a; }";
    for (name, code) in [
        ("f.cpp", format!("#include <string>\nlong {body}\nint demo = std::stoi(\"\");")),
        (
            "f.java",
            format!("class F {{ static long {body} static int demo = new java.util.Scanner(System.in).nextInt(); }}"),
        ),
    ] {
        assert_has(&Folder::with(name, code).expect("pass", "")["warnings"], "initialiser");
    }
}

#[test]
fn missing_lists_the_functions_and_another_name_can_be_chosen() {
    let folder = Folder::with("f.py", PYTHON.replace("fibonacci", "fibo") + "def helper(): pass\n");
    let result = folder.expect("missing", "--exercise fibonacci --match exact");
    assert_has(&result["summary"], "fibo, helper");
    assert_eq!(result["suggestion"]["flags"], "--match exact --function fibo");
    folder.expect("pass", &format!("--exercise fibonacci --function fibo {QUICKLY}"));
    Folder::new().expect("missing", "--exercise fibonacci");
}

#[test]
fn a_name_in_a_comment_is_no_function() {
    for (name, code) in [
        ("f.py", "# fibonacci"),
        ("f.c", "// fibonacci\nint x;"),
        ("f.rs", "// fibonacci"),
        ("f.java", "class A {} // fibonacci"),
        ("f.ml", "(* fibonacci *)"),
    ] {
        Folder::with(name, code).expect("missing", "--exercise fibonacci");
    }
}

#[test]
fn another_signature_is_a_compile_error() {
    for (name, code) in [
        ("s.py", "def merge_sort(a, lo, hi): pass"),
        ("s.c", "void merge_sort(int *a, int n) {}"),
        ("s.c", "void merge_sort(long *a, long lo, long hi) {}"),
        ("s.cpp", "#include <vector>\nvoid merge_sort(std::vector<int> &a) {}"),
        ("s.rs", "fn merge_sort(a: &mut [u64]) {}"),
        ("s.java", "class S { static void mergeSort(int[] a) {} }"),
        ("s.ml", "let merge_sort (l : int list) = l"),
    ] {
        assert_has(&Folder::with(name, code).expect("compile-error", "--match exact")["summary"], "signature");
    }
}

#[test]
fn two_files_with_the_function_are_reported() {
    let folder = Folder::with("old/fib.py", "def fibonacci(n, m): return 0").and("fibonacci.py", PYTHON);
    assert_has(&folder.expect("pass", QUICKLY)["warnings"], "old/fib.py");
    folder.and("grading.toml", "[[exercise]]\nid = 'fibonacci'\nfile = 'old/fib.py'").expect("wrong-answer", "");
}

#[test]
fn a_huge_file_is_refused() {
    let run = Folder::with("f.py", "#".repeat(3 << 20)).run("check f.py --exercise fibonacci");
    assert_eq!(run.status, 2);
    assert_has(run.errors, "limit of 2 MiB");
}

#[test]
fn a_rust_crate_may_have_modules_of_one_name_and_be_in_an_old_edition() {
    let solution =
        "pub fn fibonacci(n: usize, m: i64) -> i64 { match n { 0...1 => crate::week1::extra::id(n) as i64, _ => m } }";
    let folder = Folder::with("src/main.rs", "mod solution; mod week1; mod week2;\nfn main() {}")
        .and("src/solution.rs", solution)
        .and("src/week1/mod.rs", "pub mod extra;")
        .and("src/week1/extra.rs", "pub fn id(n: usize) -> usize { n }")
        .and("src/week2/mod.rs", "pub mod extra;")
        .and("src/week2/extra.rs", "");
    folder.expect("wrong-answer", "-e fibonacci");
}

#[test]
fn a_java_file_finds_the_packages_that_its_helpers_import() {
    let folder = Folder::with(
        "a/F.java",
        "package a;\nimport b.G;\nclass F { static long fibonacci(int n, long m) { return G.g(); } }",
    )
    .and("b/G.java", "package b;\nimport c.H;\npublic class G { public static long g() { return H.h() + d.I.ZERO; } }")
    .and("d/I.java", "package d;\npublic class I { public static final long ZERO = 0; }")
    .and("c/H.java", "package c;\npublic class H { public static long h() { return -1; } }");
    folder.expect("wrong-answer", "a/F.java");
}
