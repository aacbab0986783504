//! Outside libraries: an assignment's packages, and its jars. Fetching a package needs the network, once.

use crate::support::*;

fn allowing(packages: &str, exercise: &str) -> Folder {
    Folder::with("grading.toml", format!("[[exercise]]\nid = '{exercise}'\n[packages]\n{packages}"))
}

fn with_rand(exercise: &str) -> Folder {
    let code = fixture("rand_quickselect.rs").replace("quickselect", &exercise.replace('-', "_"));
    allowing("rust = ['rand@0.8']", exercise).and("src/lib.rs", code)
}

#[test]
fn an_allowed_crate_is_used_with_the_seed_and_nothing_of_the_students_build_runs() {
    let folder = with_rand("quickselect");
    let (ran, wrapper) = (folder.path("ran"), folder.path("wrapper"));
    let folder = folder
        .and("Cargo.toml", "[package]\nname = 'own'\nversion = '0.1.0'\n[dependencies]\nrand = '0.8'\n")
        .and("build.rs", format!("fn main() {{ std::fs::write({ran:?}, \"\").unwrap() }}"))
        .and(".cargo/config.toml", format!("build.rustc-wrapper = {wrapper:?}"))
        .and("wrapper", format!("#!/bin/sh\ntouch {ran:?}\n"));
    assert_has(folder.shell("chmod +x wrapper; ograde prepare"), "Rust: rand 0.8.");
    assert_has(folder.run("show quickselect").output, "`rand@0.8`");
    let costs = |seed: u64| folder.expect("pass", &format!("--seed {seed}"))["growth"]["families"].clone();
    let first = costs(1);
    assert!(first == costs(1) && !ran.exists());

    let code = fixture("rand_quickselect.rs")
        .replace("rand::thread_rng()", "rng")
        .replace("k: usize", "k: usize, rng: &mut impl Rng");
    let handed =
        with_rand("quickselect").and("src/lib.rs", code.replace("k),", "k, rng),").replace("high),", "high, rng),"));
    assert_has(&handed.expect("pass", "--match any")["matched"], "blank");
    let forbidden = with_rand("median-of-medians").expect("forbidden", "");
    assert_eq!(forbidden["lines"][0]["line"], 4, "{forbidden}");
    let newer = with_rand("quickselect");
    newer.shell("sed -i 's/thread_rng().gen_range/rng().random_range/' src/lib.rs");
    assert_has(&newer.expect("compile-error", "")["summary"], "packages are rand 0.8.");
}

#[test]
fn a_library_that_is_not_allowed_is_named_with_its_setting_and_flagged_in_a_class() {
    let folder = Folder::with("grading.toml", "[[exercise]]\nid = 'quickselect'")
        .and("class/ada/q.rs", fixture("rand_quickselect.rs"))
        .and("class/bo/q.py", "import absent\ndef quickselect(a, k):\n    return absent.select(a, k)\n")
        .and(
            "class/cy/Q.java",
            "import course.Dice;\nclass Q { static long quickselect(long[] a, int k) { return Dice.roll(); } }",
        )
        .and("class/di/q.rs", "fn quickselect(a: &mut [i64], k: usize) -> i64 { helpers::select(a, k) }");
    let grades = folder.grade("class");
    let results = folder.read("out/results.json");
    for (student, setting) in
        [("ada", r#"`rust = [\"rand\"]`"#), ("bo", r#"`python = [\"absent\"]`"#), ("cy", "`support`")]
    {
        assert_eq!(grades[student]["flags"], "other-convention", "{student}");
        assert_has(&results, setting);
    }
    assert_eq!(grades["di"]["flags"], "");
}

#[test]
fn a_python_package_is_installed_apart_and_its_bans_hold() {
    let code = "from sortedcontainers import SortedList\ndef merge_sort(a):\n    return list(SortedList(a))\n";
    allowing("python = 'sortedcontainers@2.4'", "merge-sort").and("s.py", code).expect("forbidden", "");
}

#[test]
fn a_package_that_cannot_be_had_or_read_is_never_the_students_fault() {
    let absent =
        allowing("rust = ['rand@0.0.77']", "quickselect").and("q.rs", fixture("rand_quickselect.rs")).run("check");
    assert!(absent.status == 3 && absent.errors.contains("cannot install rand@0.0.77"), "{}", absent.errors);
    for (packages, words) in [
        ("rust = ['rand = 0.8']", "is not a package"),
        ("rust = ['rand@0.8', 'Rand@0.9']", "listed twice"),
        ("java = ['algs4']", "support"),
    ] {
        let refused = allowing(packages, "fft").run("check");
        assert!(refused.status == 2 && refused.errors.contains(words), "{}", refused.errors);
    }
}

#[test]
#[ignore = "it builds several crates; `scripts/test --long` runs it"]
fn other_crates_work_and_bans_hold_through_them() {
    let folder = |exercise, code| allowing("rust = ['itertools', 'num-bigint', 'rayon']", exercise).and("f.rs", code);
    for (exercise, code) in [
        (
            "merge-sort",
            "use itertools::Itertools;\nfn merge_sort(a: &mut [i64]) { let b = a.iter().copied().sorted().collect_vec(); a.copy_from_slice(&b) }",
        ),
        ("merge-sort", "use rayon::prelude::*;\nfn merge_sort(a: &mut [i64]) { a.par_sort_unstable() }"),
        (
            "merge",
            "use itertools::Itertools;\nfn merge(a: &[i64], b: &[i64]) -> Vec<i64> { a.iter().merge(b).copied().collect() }",
        ),
        (
            "fast-power",
            "use num_bigint::BigInt;\nfn fast_power(x: i64, n: i64, m: i64) -> i64 { BigInt::from(x).modpow(&n.into(), &m.into()).try_into().unwrap() }",
        ),
    ] {
        folder(exercise, code).expect("forbidden", "");
    }
    let fft = "use num_complex::Complex64;\nfn transform(a: &[Complex64]) -> Vec<Complex64> {
        let (n, half) = (a.len(), |start| transform(&a.iter().skip(start).step_by(2).copied().collect::<Vec<_>>()));
        if n == 1 { return a.to_vec() }
        let (even, odd) = (half(0), half(1));
        (0..n).map(|k| even[k % (n / 2)] + Complex64::cis(std::f64::consts::TAU * k as f64 / n as f64) * odd[k % (n / 2)]).collect()
    }";
    allowing("rust = 'num-complex@0.4'", "fft").and("f.rs", fft).expect("pass", "--match any");
    let code = fixture("rand_quickselect.rs").replace("thread_rng().gen_range", "rng().random_range");
    let newer = allowing("rust = ['rand@0.9']", "quickselect").and("q.rs", code);
    assert_eq!(newer.expect("pass", "")["growth"], newer.expect("pass", "")["growth"]);
}

const LIBRARY: &str = "package course;
public class Tools {
    public static int below(int n) { return new java.util.Random().nextInt(n); }
    public static void order(long[] a) { java.util.Arrays.sort(a); }
    public static void insertionSort(long[] a, int from, int to) {
        try {
            for (int i = from + 1; i < to; i++)
                for (int j = i; j > from && a[j] < a[j - 1]; j--) { long key = a[j]; a[j] = a[j - 1]; a[j - 1] = key; }
            switch (to - from) { case 0: case 1: case 2: throw new IllegalStateException(); default: return; }
        } catch (IllegalStateException passedOver) {}
    }
}";

fn with_jar(method: &str) -> Folder {
    let folder = Folder::with("Tools.java", LIBRARY)
        .and("work/F.java", format!("import course.Tools;\nclass F {{\n{method}\n}}"));
    folder.shell("javac -d classes Tools.java && jar cf course.jar -C classes .");
    folder
}

#[test]
fn a_jar_is_on_the_class_path_and_bans_hold_through_it() {
    let hybrid = "static void mergeSort(long[] a) { sort(a, 0, a.length + Tools.below(1)); }
        static void sort(long[] a, int from, int to) {
            if (to - from <= 8) { Tools.insertionSort(a, from, to); return; }
            int middle = (from + to) / 2, i = 0, j = middle, k = from;
            sort(a, from, middle); sort(a, middle, to);
            long[] left = java.util.Arrays.copyOfRange(a, from, middle);
            while (i < left.length) a[k++] = j < to && a[j] < left[i] ? a[j++] : left[i++];
        }";
    let (folder, arguments) = (with_jar(hybrid), "work -e merge-sort --support course.jar");
    folder.expect("pass", arguments);
    for (call, name) in [("order(a)", "Arrays.sort"), ("insertionSort(a, 0, a.length)", "Tools.insertionSort")] {
        let code = format!("import course.Tools;\nclass F {{\nstatic void mergeSort(long[] a) {{ Tools.{call}; }}\n}}");
        std::fs::write(folder.path("work/F.java"), code).unwrap();
        let result = folder.expect("forbidden", arguments);
        assert_has(&result["summary"], name);
        assert_eq!(result["lines"][0]["line"], 3);
    }
    let damaged = folder.and("course.jar", "not a jar").run(&format!("check {arguments}"));
    assert!(damaged.status == 2 && damaged.errors.contains("cannot be read as a jar"), "{}", damaged.errors);
}

#[test]
fn a_jars_own_printing_is_left_out_of_the_count_and_its_classes_are_not_looked_for_elsewhere() {
    let printer = "package course;\npublic class StdOut { static java.io.PrintWriter out = new java.io.PrintWriter(System.out, true);
        public static void printf(String form, Object... values) { out.printf(form, values); } }";
    let chatty =
        "package a;\nimport course.StdOut;\nclass F { static long fibonacci(int n, long m) { long a = 0, b = 1 % m;
        while (n-- > 0) { long s = (a + b) % m; a = b; b = s; if (n < 3) StdOut.printf(\"%d%n\", s); } return a; } }";
    let folder = Folder::with("StdOut.java", printer).and("work/a/F.java", chatty);
    let folder = folder.and("work/b/StdOut.java", "package b; public class StdOut { int unfinished( }");
    folder.shell("javac -d classes StdOut.java && jar cf course.jar -C classes .");
    let result = folder.expect("pass", "work -e fibonacci --support course.jar");
    // One printf alone takes over 100,000 instructions.
    assert!(result["growth"]["families"][0]["points"][0][1].as_f64().unwrap() < 50_000.0, "{result}");
}

#[test]
fn a_missing_library_that_the_solution_does_not_use_is_passed_over() {
    let java = "import course.Out;\nclass F {
        static long go(int n) { return n < 2 ? n : go(n - 1) + go(n - 2); }
        static void show(int n) { Out.println(go(n)); }
        public static void main(String[] words) { show(3); }\n}";
    let module =
        "use crate::maths::TWO;\npub fn go(n: u32) -> u64 { if n < TWO { n as u64 } else { go(n - 1) + go(n - 2) } }";
    let root = "use rand::Rng;\nmod maths;\n#[inline]\nfn pick() -> u32 { rand::thread_rng().gen_range(0..9) }
        fn main() { maths::f::go(pick()); }";
    let of_trait = "trait Go { fn pick() -> Self; fn go(self) -> u64; }\nimpl Go for u32 {
        fn pick() -> u32 {\n rand::random::<u32>() % 9\n }
        fn go(self) -> u64 { if self < 2 { self as u64 } else { (self - 1).go() + (self - 2).go() } }\n}";
    let derived = "use clap::Parser;\n#[derive(Parser)]\nstruct Options {\n #[arg(short)]\n n: u32,\n}
        fn go(n: u32) -> u64 { if n < 2 { n as u64 } else { go(n - 1) + go(n - 2) } }
        fn main() { go(Options::parse().n); }";
    let folder = Folder::with("java/F.java", java)
        .and("derived/f.rs", derived)
        .and("trait/f.rs", of_trait)
        .and("src/main.rs", root)
        .and("src/maths/mod.rs", "pub mod f;\npub const TWO: u32 = 2;")
        .and("src/maths/f.rs", module);
    for file in ["java/F.java", "src/maths/f.rs", "trait/f.rs", "derived/f.rs"] {
        assert_has(&folder.expect("too-slow", &format!("{file} --exercise fibonacci"))["warnings"], "missing library");
    }
}

#[test]
fn a_module_behind_a_feature_is_built_if_the_feature_is_a_default_one() {
    let module = "pub fn go(n: u32) -> u64 { if n < crate::TWO { n as u64 } else { go(n - 1) + go(n - 2) } }";
    let root = "#[cfg(feature = \"maths\")]\nmod fib;\nconst TWO: u32 = 2;";
    for (verdict, default) in [("too-slow", "'maths'"), ("inconclusive", "")] {
        let manifest = format!("[features]\ndefault = [{default}]\nmaths = []");
        let folder = Folder::with("src/fib.rs", module).and("src/lib.rs", root).and("Cargo.toml", &manifest);
        folder.expect(verdict, "src/fib.rs --exercise fibonacci --meter operations");
    }
}
