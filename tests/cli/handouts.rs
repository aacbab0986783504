//! A course's own handout: each shape passes, and a faulty twin of it is caught.

use serde_json::json;

use crate::support::*;

fn handout(name: &str) -> String {
    fixture(&format!("handouts/{name}"))
}

fn folder(name: &str) -> Folder {
    Folder::with(name, handout(name))
}

#[track_caller]
fn twin(name: &str, right: &str, wrong: &str) -> Folder {
    assert_has(handout(name), right);
    Folder::with(name, handout(name).replace(right, wrong))
}

#[test]
fn c_with_ints_and_a_range() {
    let flags = "--exercise merge-sort --call 'mergeSort(a, 0, n - 1)'";
    assert_has(&folder("ranges.c").expect("pass", flags)["notes"], "32-bit");
    twin("ranges.c", "j = mid + 1,", "j = mid,").expect("wrong-answer", flags);
}

#[test]
fn ocaml_lists_with_a_head_pivot() {
    let (flags, promises) = ("--exercise quicksort --call 'tri_rapide(a)'", "--assume random-order --assume distinct");
    assert_has(&folder("head_pivot.ml").expect("too-slow", flags)["suggestion"]["flags"], promises);
    folder("head_pivot.ml").expect("too-slow", &format!("{flags} --assume random-order"));
    folder("head_pivot.ml").expect("pass", &format!("{flags} {promises}"));
    let twin = twin("head_pivot.ml", "x < pivot", "x > pivot").expect("wrong-answer", &format!("{flags} {promises}"));
    assert_eq!(twin["counterexample"]["input"]["a"].as_array().unwrap().len(), 2);
}

#[test]
fn a_java_instance_method_that_returns_a_truth_value() {
    let flags = "--exercise binary-search --call 'has(x, a)' --convention found-bool";
    folder("Searcher.java").expect("pass", flags);
    twin("Searcher.java", "lo <= hi", "lo < hi").expect("wrong-answer", flags);
    twin("Searcher.java", "(lo + hi) / 2", "lo").expect("too-slow", flags);
}

#[test]
fn python_with_k_from_zero() {
    assert_eq!(folder("from_zero.py").expect("crash", "")["suggestion"]["flags"], "--convention rank-from-zero");
    folder("from_zero.py").expect("pass", "--call 'quickselect(a, k - 1)'");
    let twin = twin("from_zero.py", "k >= len", "k > len").expect("wrong-answer", "--call 'quickselect(a, k - 1)'");
    assert!(twin["suggestion"].is_null());
}

#[test]
fn strassen_on_numpy_arrays() {
    let flags = "--convention numpy --assume power-of-two";
    folder("arrays.py").expect("pass", flags);
    twin("arrays.py", "- p3 - p7", "- p3 + p7").expect("wrong-answer", flags);
    twin("arrays.py", "len(x) <= 2", "True").expect("forbidden", flags);
    twin("arrays.py", "p3 + p4,", "strassen(c, e) + strassen(d, g),").expect("too-slow", flags);
}

#[test]
fn cpp_with_its_own_point_through_an_adapter() {
    let config = "[[exercise]]\nid = 'closest-pair'\nadapter = 'staff/adapter.cpp'\nsupport = ['staff/point.h']\nconvention = ['distance']";
    let set = |folder: Folder, adapter: &str| {
        folder
            .and("point.h", "#error")
            .and("staff/point.h", handout("point.h"))
            .and("staff/adapter.cpp", adapter)
            .and("grading.toml", config)
    };
    let adapter = handout("adapter.cpp");
    set(folder("closest.cpp"), &adapter).expect("pass", "");
    set(twin("closest.cpp", "j >= 0 &&", "j > 0 &&"), &adapter).expect("wrong-answer", "");
    set(twin("closest.cpp", "closest(vector<Point> p)", "closest(vector<Point> p, int)"), &adapter)
        .expect("compile-error", "");
    let apart = format!("#include <vector>\n#include \"point.h\"\ndouble closest(std::vector<Point>);\n{adapter}");
    set(folder("closest.cpp"), &apart).expect("pass", "");
}

#[test]
fn a_program_that_prints_its_input_sorted() {
    let flags = r"--exercise merge-sort --stdin '{n}\n{a}\n'";
    folder("ranges.c").expect("pass", flags);
    twin("ranges.c", "(lo + hi) / 2", "lo").expect("too-slow", flags);
    folder("program.py").expect("pass", flags);
    twin("program.py", "print(sort(", "print(sorted(").expect("forbidden", flags);
    assert_has(&twin("program.py", "[::-1]", "").expect("wrong-answer", flags)["counterexample"]["call"], "printf");
}

#[test]
fn arrays_of_a_fixed_size() {
    let flags = r"--exercise merge-sort --stdin '{n}\n{a}\n'";
    let small = twin("ranges.c", "v[100000]", "v[600]");
    small.expect("pass", &format!("{flags} --max-n 600"));
    assert!(small.json(&format!("check {flags}"))["results"][0]["suggestion"].is_null());

    let product = "#define MAX 64\nvoid product(int n, int a[MAX][MAX], int b[][MAX], int c[MAX][MAX]) { for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) for (int k = 0; k < n; k++) c[i][j] += a[i][k] * b[k][j]; }";
    for name in ["rows.c", "rows.cpp"] {
        let config = "[[exercise]]\nid = 'strassen'\ncall = 'product(n, a, b, out)'\nbound = 'n^3'";
        Folder::with(name, product).and("grading.toml", config).expect("pass", "");
    }
}

#[test]
fn a_flag_is_not_taken_for_a_length() {
    let code = example("fft/pass/recursive_even_odd.cpp").replace("fft(vector<cd> a)", "fft(vector<cd> a, bool)");
    let folder = Folder::with(
        "f.cpp",
        code.replace("(even)", "(even, 0)").replace("(odd)", "(odd, 0)").replace("fft(v)", "fft(v, 0)"),
    );
    assert_eq!(
        folder.expect("compile-error", "--match exact")["suggestion"]["keys"],
        "match = \"exact\"\ncall = \"fft(a, 0)\""
    );
    folder.expect("compile-error", "--call 'fft(a, n)'");
    folder.expect("pass", "--call 'fft(a, false)'");
}

#[test]
fn whole_programs_in_the_other_languages() {
    for (name, code) in [
        ("f.cpp", "#include <iostream>\nlong a = 0, b = 1;\nint main() { long n, m; std::cin >> n >> m; while (n--) { long s = (a + b) % m; a = b % m; b = s; } std::cout << \"F = \" << a; }".to_owned()),
        ("f.rs", "fn main() { let v: Vec<i64> = std::io::read_to_string(std::io::stdin()).unwrap().split_whitespace().map(|w| w.parse().unwrap()).collect(); println!(\"{}\", (0..v[0]).fold((0, 1 % v[1]), |(a, b), _| (b, (a + b) % v[1])).0); }".into()),
        ("f.java", "public class F { static long a = 0, b = 1; public static void main(String[] x) { var in = new java.util.Scanner(System.in); int n = in.nextInt(), m = in.nextInt(); while (n-- > 0) { long s = (a + b) % m; a = b % m; b = s; } System.out.println(a); System.exit(0); } }".into()),
        ("f.ml", "let rec go a b n m = if n = 0 then a else go b ((a + b) mod m) (n - 1) m\nlet () = Scanf.scanf \" %d %d\" (fun n m -> print_int (go 0 (1 mod m) n m))".into()),
    ] {
        let flags = r"--exercise fibonacci --stdin '{n} {m}\n'";
        Folder::with(name, &code).expect("pass", flags);
        Folder::with(name, code.replace("(a + b)", "(a + b + 1)")).expect("wrong-answer", flags);
    }
}

#[test]
fn adapters_work_in_the_other_languages() {
    for (ending, student, adapter) in [
        (
            "py",
            "def pair(n, m):\n    p = 0, 1 % m\n    for _ in range(n): p = p[1], sum(p) % m\n    return p",
            "def fibonacci(n, m): return pair(n, m)[0]",
        ),
        (
            "c",
            "void pair(int n, long m, long *p) { p[0] = 0; p[1] = 1 % m; while (n--) { long s = (p[0] + p[1]) % m; p[0] = p[1]; p[1] = s; } }",
            "long fibonacci(int n, long m) { long p[2]; pair(n, m, p); return p[0]; }",
        ),
        (
            "rs",
            "fn pair(n: usize, m: i64) -> (i64, i64) { (0..n).fold((0, 1 % m), |(a, b), _| (b, (a + b) % m)) }",
            "fn fibonacci(n: usize, m: i64) -> i64 { pair(n, m).0 }",
        ),
        (
            "java",
            "public class Fib { static long[] pair(int n, long m) { long[] p = {0, 1 % m}; while (n-- > 0) p = new long[] {p[1], (p[0] + p[1]) % m}; return p; } }",
            "class Adapter { static long fibonacci(int n, long m) { return Fib.pair(n, m)[0]; } }",
        ),
        (
            "ml",
            "let rec pair n m = if n = 0 then (0, 1 mod m) else let a, b = pair (n - 1) m in (b, (a + b) mod m)",
            "let fibonacci n m = fst (pair n m)",
        ),
    ] {
        let folder = Folder::with(&format!("tp.{ending}"), student).and(&format!("adapter.{ending}"), adapter);
        folder.expect("pass", &format!("--exercise fibonacci --adapter adapter.{ending}"));
    }
}

#[test]
fn the_suggested_keys_make_a_working_entry() {
    let rust = "pub fn find<T: Ord>(key: &T, v: &[T]) -> Option<usize> { let (mut lo, mut hi) = (0, v.len()); while lo < hi { let m = (lo + hi) / 2; if v[m] == *key { return Some(m) } else if v[m] < *key { lo = m + 1 } else { hi = m } } None }";
    let cpp = "#include <complex>\n#include <vector>\nusing C = std::complex<double>;\nvoid fft(std::vector<C> &a) { int h = a.size() / 2; if (!h) return; std::vector<C> e, o; for (int i = 0; i < h; i++) e.push_back(a[2 * i]), o.push_back(a[2 * i + 1]); fft(e); fft(o); for (int k = 0; k < h; k++) { C t = std::polar(1.0, -M_PI * k / h) * o[k]; a[k] = e[k] + t; a[k + h] = e[k] - t; } }";
    for (id, name, code, keys) in [
        ("merge-sort", "ranges.c", handout("ranges.c"), "call = \"mergeSort(a, 0, n - 1)\""),
        (
            "binary-search",
            "Searcher.java",
            handout("Searcher.java"),
            "call = \"has(x, a)\"\nconvention = [\"found-bool\"]",
        ),
        ("binary-search", "find.rs", rust.into(), "call = \"find(x, a)\"\nconvention = [\"found-option\"]"),
        ("fft", "in_place.cpp", cpp.into(), "call = \"fft(a)\"\nconvention = [\"negative-sign\"]"),
        ("fft", "sign.py", example("fft/wrong-answer/opposite_sign.py"), "convention = [\"negative-sign\"]"),
        (
            "merge-sort",
            "sort.py",
            example("merge-sort/crash/empty_list_recurses_forever.py"),
            "assume = [\"non-empty\"]",
        ),
        (
            "karatsuba",
            "K.java",
            example("karatsuba/wrong-answer/power_of_two_lengths_only.java"),
            "assume = [\"power-of-two\"]",
        ),
        ("strassen", "arrays.py", handout("arrays.py"), "convention = [\"numpy\"]\nassume = [\"power-of-two\"]"),
    ] {
        let folder = Folder::with(name, code).and("grading.toml", format!("[[exercise]]\nid = '{id}'"));
        let result = folder.json(&format!("check --exercise {id}"))["results"][0].clone();
        assert_eq!(
            (result["suggestion"]["keys"].as_str(), result["score"].as_f64() < Some(10.0)),
            (Some(keys), true),
            "{result}"
        );
        folder.and("grading.toml", format!("[[exercise]]\nid = '{id}'\n{keys}")).expect("pass", "");
    }
}

#[test]
fn notebooks_use_directives_and_packages_load() {
    let definition = "def fibonacci(n, m):\n    a, b = 0, 1 % m\n    for _ in range(n):\n        a, b = b, (a + b) % m\n    return a\n";
    let cells = [
        "%matplotlib inline\n!pip install x\ndata = open('missing.csv').read()",
        "%%bash\nls -l |",
        "this is not Python",
        &format!("%%time\n{definition}"),
        "%timeit fibonacci(9, 9)\nfibonacci?",
    ];
    let notebook = json!({"cells": cells.map(|source| json!({"cell_type": "code", "source": source.split_inclusive('\n').collect::<Vec<_>>()}))});
    assert_has(&Folder::with("TP 1.ipynb", notebook.to_string()).expect("pass", "")["warnings"], "missing.csv");

    let ocaml = "#load \"unix.cma\";;\n#use \"outils.ml\";;\nlet fichier = open_in \"absent.txt\";;\nlet n = input_line fichier;;\nlet fibonacci n m = go 0 (1 mod m) n m;;";
    Folder::with("tp.ml", ocaml)
        .and("outils.ml", "let rec go a b n m = if n = 0 then a else go b ((a + b) mod m) (n - 1) m")
        .expect("pass", "");

    Folder::with("Cargo.toml", "[package]\nname = 'tp'")
        .and("src/lib.rs", "mod algo; mod util;")
        .and("src/util.rs", "pub fn add(a: i64, b: i64, m: i64) -> i64 { (a + b) % m }")
        .and("src/algo/mod.rs", "pub fn fibonacci(n: usize, m: i64) -> i64 { (0..n).fold((0, 1 % m), |(a, b), _| (b, crate::util::add(a, b, m))).0 }\n#[cfg(test)] mod tests { use proptest::*; }")
        .expect("pass", "");

    Folder::with(
        "src/main/java/edu/Fib.java",
        example("fibonacci/pass/doubling_with_debug_print.java").replacen("public", "package edu; public", 1),
    )
    .and(
        "src/test/java/edu/FibTest.java",
        "package edu; import org.junit.Test; class FibTest { @Test void fibonacci() {} }",
    )
    .expect("pass", "");
}

#[test]
fn statements_and_starters_follow_the_handout() {
    let config = "[[exercise]]\nid = 'binary-search'\ncall = 'cherche(x, a, 0, n - 1)'\nconvention = 'found-bool'\nassume = ['distinct']\n[[exercise]]\nid = 'quicksort'\nstdin = \"{n}\\n{a}\\n\"\nfile = 'FILE'";
    for (language, program) in LANGUAGES.into_iter().zip([
        "quicksort.py",
        "quicksort.c",
        "quicksort.cpp",
        "quicksort.rs",
        "Quicksort.java",
        "quicksort.ml",
    ]) {
        let folder = Folder::with("grading.toml", config.replace("FILE", program));
        assert_eq!(folder.run(&format!("init binary-search quicksort --lang {language}")).status, 0);
        ["cherche(x, a, 0, n - 1)", "do not repeat", "whether the key is there"]
            .iter()
            .for_each(|part| assert_has(folder.read("binary-search.md").replace("\n ", ""), part));
        for result in folder.json("check")["results"].as_array().unwrap() {
            assert!(result["verdict"] == "wrong-answer" || result["verdict"] == "crash", "{language}: {result}");
        }
    }
}

#[test]
fn a_handout_that_cannot_work_is_the_instructors_fault() {
    for (flags, words) in [
        ("--call 'f(a, len)'", "`len` is not known"),
        ("--call 'f(0, n)'", "leaves out the argument `a`"),
        ("--call 'f(a * 2)'", "not a sum"),
        ("--convention distance", "does not apply"),
        ("--support nowhere.h", "no file nowhere.h"),
        ("--call 'f(a)' --stdin '{a}'", "give one"),
    ] {
        let run = folder("ranges.c").run(&format!("check --exercise merge-sort {flags}"));
        assert_eq!(run.status, 2);
        assert_has(run.errors, words);
    }
    assert_has(
        folder("ranges.c").and("grading.toml", "[[exercise]]\nid = 'fft'\ncall = 'f(b)'").run("check").errors,
        "line 3",
    );
}
