//! The method: what is reported of it, `require`, and the live adversary.

use serde_json::{Value, json};

use crate::support::*;

/// Grades a file of `tests/fixtures/method`.
#[track_caller]
fn check(name: &str, verdict: &str, arguments: &str) -> Value {
    Folder::with(name, fixture(&format!("method/{name}"))).expect(verdict, &format!("{name} --exercise {arguments}"))
}

#[track_caller]
fn assert_recurrence(result: &Value, function: &str, recurrence: &str) {
    assert_eq!(result["method"]["recursion"]["function"], function, "{}", result["method"]);
    assert_has(&result["method"]["recursion"]["text"], recurrence);
}

#[test]
fn another_method_keeps_its_pass_until_the_named_one_is_required() {
    let free = check("heapsort.py", "pass", "merge-sort");
    assert_eq!(
        [&free["method"]["named"], &free["method"]["recursion"], &free["score"]],
        [&json!("other"), &json!(null), &json!(10.0)]
    );
    for name in ["heapsort.py", "multiset.cpp", "shell.c"] {
        let result = check(name, "wrong-method", "merge-sort --require named-method");
        assert_has(&result["summary"], "it is not a merge sort");
        assert_eq!((&result["score"], &result["evidence"]["method"]["ran"]), (&json!(6.0), &json!("full")));
    }
}

#[test]
fn a_merge_sort_is_one_however_it_is_written() {
    let lazy = check("lazy_merge_sort.py", "pass", "merge-sort --require named-method --require divide-and-conquer");
    assert_recurrence(&lazy, "in_order", "T(n) = 2 T(n/2) + n");
    assert_eq!(lazy["method"]["recursion"]["calls_by_depth"].as_array().unwrap()[..4], [1, 2, 4, 8]);
    check("library_merge.cpp", "pass", "merge-sort --require named-method,no-recursion");
    for name in ["bottom_up_chunks.rs", "tri_fusion_listes_allocations.ml", "huge_constant_bitwise_compare.c"] {
        graded(&format!("merge-sort/pass/{name}"), "--require named-method");
    }
}

#[test]
fn a_merge_sort_is_no_quicksort_and_the_reverse() {
    for (path, function, other) in [
        ("merge-sort/pass/main_checks_against_qsort.c", "merge_sort", "quicksort"),
        ("quicksort/pass/drapeau_pivot_aleatoire.ml", "quicksort", "merge-sort"),
    ] {
        let name = path.rsplit('/').next().unwrap();
        let arguments = format!("{name} --exercise {other} --function {function} --require named-method");
        Folder::with(name, example(path)).expect("wrong-method", &arguments);
    }
}

#[test]
fn of_two_sorts_in_a_file_the_one_with_the_method_is_meant() {
    assert_eq!(check("two_sorts.py", "too-slow", "quicksort")["matched"], "pivot_order(a)");
    assert_eq!(check("two_sorts.py", "pass", "merge-sort")["matched"], "halving_order(a)");
}

#[test]
fn seven_products_are_seen_past_a_cutoff() {
    let code = fixture("evidence/cutoff_64.py").replace("n<=64", "n<=32");
    let method =
        &Folder::with("s.py", code).expect("pass", "s.py --exercise strassen --require named-method")["method"];
    assert_eq!([&method["named"], &method["recursion"]["calls"]], [&json!("seen"), &json!(7)]);
    assert_eq!(method["expected"], "T(n) = 7 T(n/2) + n^2");
}

#[test]
fn a_required_recursion_is_looked_for_past_a_high_cutoff() {
    let code = format!("#define CUTOFF 600\n#define RIGHT\n{}", fixture("twins/karatsuba.c"));
    Folder::with("k.c", code).expect("pass", "k.c --exercise karatsuba --require divide-and-conquer,named-method");
}

#[test]
fn a_fixed_pivot_rule_is_beaten_in_every_language() {
    let others = ["py", "cpp", "rs", "java", "ml"].map(|ending| format!("fixed_pivot.{ending}"));
    for name in others.iter().map(String::as_str).chain(["pivot_at_a_third.c"]) {
        let result = check(name, "too-slow", "quickselect");
        assert_eq!([&result["growth"]["worst_family"], &result["method"]["named"]], ["adversary", "seen"], "{name}");
    }
}

#[test]
fn a_home_made_generator_is_random_on_average_and_not_in_the_worst_case() {
    check("own_dice.c", "too-slow", "median-of-medians");
    let with_state = fixture("method/own_dice.c").replace("uint64_t s=", "static uint64_t s=");
    let folder = Folder::with("s.c", with_state);
    folder.expect("too-slow", "s.c --exercise median-of-medians");
    folder.expect("pass", "s.c --exercise quickselect --function median_of_medians");
}

#[test]
fn a_generator_that_no_seed_repeats_does_not_pass_as_worst_case_linear() {
    let reading = "FILE *f = fopen(\"/dev/urandom\", \"r\"); setbuf(f, 0); uint64_t s; fread(&s, 8, 1, f); fclose(f);";
    let code = fixture("method/own_dice.c").replace("uint64_t s=88172645463325252ULL;", reading);
    let result = Folder::with("s.c", format!("#include <stdio.h>\n{code}")).expect("inconclusive", "s.c");
    assert_has(&result["summary"], "chooses others in each process");
}

/// The first draw of this generator is 0.3745, and so looks like a pivot at three eighths of any length.
#[test]
fn a_seeded_generator_that_is_scaled_to_the_length_counts_as_random() {
    let drawn = "a[std::uniform_int_distribution<size_t>(0, a.size() - 1)(dice)]";
    let code = fixture("method/fixed_pivot.cpp")
        .replace("long pivot = a[a.size() * 2 / 5]", &format!("std::mt19937 dice(42); long pivot = {drawn}"));
    Folder::with("s.cpp", format!("#include <random>\n{code}")).expect("pass", "s.cpp");
}

#[test]
fn recursion_is_calls_that_nest_deeper() {
    assert_has(&check("loop.py", "wrong-method", "binary-search --require recursion")["summary"], "no recursive call");
    check("loop.py", "pass", "binary-search --require no-recursion");
    let token = check("token_call.py", "wrong-method", "binary-search --require recursion");
    assert_has(&token["summary"], "nest no deeper");
    assert_recurrence(
        &check("tail.ml", "pass", "binary-search --require recursion --require no-loops"),
        "go",
        "T(n/2) + 1",
    );
    assert_eq!(check("tail.ml", "wrong-method", "binary-search --require no-recursion")["lines"][0]["line"], 2);
    let mutual = check("mutual_power.java", "pass", "fast-power --require divide-and-conquer,no-loops,named-method");
    assert_has(&mutual["method"]["recursion"]["text"], "T(n) = T(n/2) + 1");
}

#[test]
fn continuations_and_a_search_that_ends_early_still_divide() {
    let result = check("continuations.ml", "pass", "quicksort --require divide-and-conquer");
    assert_recurrence(&result, "sort", "2 T(n/2) + n");
    let code = "def peak(a, lo=0, hi=None):\n    hi = len(a) if hi is None else hi\n    m = (lo + hi) // 2\n    \
        if m > lo and a[m - 1] > a[m]: return peak(a, lo, m)\n    return peak(a, m + 1, hi) if m + 1 < hi and a[m + 1] > a[m] else m";
    Folder::with("p.py", code).expect("pass", "p.py --require divide-and-conquer");
}

#[test]
fn a_call_on_one_less_is_recursion_and_does_not_divide() {
    let result = check("one_less.py", "wrong-method", "fibonacci --require recursion,divide-and-conquer");
    assert_has(&result["summary"], "1 call on n - 1, which is no fraction of n");
}

#[test]
fn a_loop_is_named_by_its_line_unless_the_call_never_runs_it() {
    let recursive = "long fibonacci(int n, long m) { return n < 0 ? 0 : go(n, 0, 1 % m, m); }";
    let go = "#define TIMES(n) for (int i = 0; i < n; i++)\nlong go(int n, long a, long b, long m) {\n    TIMES(n - SPARED) a += 0;\n    return n ? go(n - 1, b, (a + b) % m, m) : a;\n}";
    let with = |spared: &str| {
        Folder::with("f.c", format!("{}\n{recursive}\nint main() {{ for (;;); }}", go.replace("n - SPARED", spared)))
    };
    with("0").expect("pass", "f.c --require no-loops");
    assert_has(&with("1").expect("wrong-method", "f.c --require no-loops")["lines"][0]["code"], "for (int i");
    for (name, line) in [("fixed_pivot.py", 3), ("fixed_pivot.rs", 4), ("fixed_pivot.java", 7)] {
        assert_eq!(check(name, "wrong-method", "quickselect --require no-loops")["lines"][0]["line"], line, "{name}");
    }
}

#[test]
fn a_loop_is_seen_in_ocaml() {
    let code = "let fibonacci n m =\n  let p = ref (0, 1 mod m) in\n  for _ = 1 to n do p := (snd !p, (fst !p + snd !p) mod m) done;\n  fst !p";
    assert_eq!(Folder::with("f.ml", code).expect("wrong-method", "f.ml --require no-loops")["lines"][0]["line"], 3);
}

#[test]
fn a_loop_in_an_instructors_file_is_not_the_students() {
    let code = "from given import total\ndef fibonacci(n, m, a=0, b=1):\n    return fibonacci(n - 1, m, b, total([a, b]) % m) if n else a % m";
    let folder = Folder::with("f.py", code).and("course/given.py", "def total(v):\n    return sum(x for x in v)");
    folder.expect("pass", "f.py --support course/given.py --require no-loops --max-n 512");
}

#[test]
fn a_whole_program_may_read_with_a_loop() {
    let code = "#include <stdio.h>\nlong a[1 << 20];\nlong at(int i, int n, long x, long m) { return i == n ? 0 : (a[i] + x * at(i + 1, n, x, m)) % m; }\n\
        int main() { int n; long x, m; scanf(\"%d %ld %ld\", &n, &x, &m); for (int i = 0; i < n; i++) scanf(\"%ld\", a + i); printf(\"%ld\\n\", at(0, n, x, m)); }";
    let arguments = r"p.c --exercise horner --stdin '{n} {x} {m}\n{a}\n' --require recursion,no-loops";
    assert_recurrence(&Folder::with("p.c", code).expect("pass", arguments), "at", "T(n - 1) + 1");
}

#[test]
fn what_cannot_be_watched_is_inconclusive() {
    let config = "[[exercise]]\nid = 'int-to-roman'\nstdin = \"{n}\\n\"\nrequire = 'recursion'";
    let code = "n = gets.to_i\nputs %w[M CM D CD C XC L XL X IX V IV I].zip([1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1]).map { |s, v| q, n = n.divmod(v); s * q }.join";
    let config = config.replace("require =", "max_n = 12\nrequire =");
    let result = Folder::with("r.rb", code).and("grading.toml", config).expect("inconclusive", "r.rb");
    assert_has(&result["summary"], "cannot follow the calls of Ruby");
    assert_eq!([&result["evidence"]["method"]["ran"], &result["method"]["named"]], ["none", "unknown"]);
}

#[test]
fn with_no_bound_a_wrong_method_still_costs_points() {
    let folder = Folder::with("r.c", example("int-to-roman/pass/tables_and_sprintf.c"));
    let result = folder.expect("wrong-method", "r.c --require recursion");
    assert_eq!([&result["score"], &result["parts"][3]["name"]], [&json!(6.0), &json!("method")]);
}

#[test]
fn a_call_too_many_is_named_in_the_terminal_and_drawn_in_the_page() {
    let code = "def fast_power(x, n, m):\n    if n == 0:\n        return 1 % m\n    return fast_power(x, n // 2, m) * fast_power(x, n // 2, m) * x ** (n % 2) % m\n";
    let folder = Folder::with("p.py", code);
    let formats = ["html", "junit", "markdown", "github", "gradescope", "classroom50"];
    let also = formats.map(|format| format!("--also {format}={format}.out")).join(" ");
    let run = folder.run(&format!("check p.py --require named-method {also}"));
    let said = run.output.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(run.status, 1);
    assert_has(
        &said,
        "yours `fast_power` makes 2 calls on halves, and constant work: T(n) = 2 T(n/2) + 1 expected T(n) = T(n/2) + 1",
    );
    assert_has(&said, "the same power is computed twice, on line 4");
    formats.iter().for_each(|format| assert_has(folder.read(&format!("{format}.out")), "wrong-method"));
    assert_has(folder.read("html.out"), "4 × n&#x2f;4");
}

#[test]
fn a_class_page_lists_who_passed_by_another_method() {
    let folder = Folder::with("grading.toml", "seed = 1\n[[exercise]]\nid = 'merge-sort'")
        .and("class/ada/s.c", fixture("method/shell.c"))
        .and("class/bob/s.c", example("merge-sort/pass/main_checks_against_qsort.c"));
    assert!(folder.grade("class").values().all(|row| row["total"] == "10"));
    let page = folder.read("out/index.html");
    let listed = page.split("Passed by another method").nth(1).unwrap().split("</ul>").next().unwrap();
    assert!(listed.contains(">ada<") && !listed.contains("bob"), "{listed}");
}

#[test]
fn an_own_exercise_names_its_method_as_data() {
    let own = std::fs::read_to_string(repository("exercises/inversions/exercise.toml")).unwrap();
    let folder =
        Folder::with("mine/exercise.toml", own + "\n[method]\nname = 'a count by merging'\ncomparisons = 'merge'")
            .and("mine/statement.md", "Count them.")
            .and("a.c", example("inversions/pass/bottom_up_merge.c"));
    let result = folder.expect("pass", "a.c --exercise ./mine --require named-method");
    assert_eq!(result["method"]["text"], "It is a count by merging: it merges sorted runs.");
}

#[test]
fn a_requirement_is_stated_and_one_that_nothing_can_meet_is_refused() {
    let folder =
        Folder::with("grading.toml", "[[exercise]]\nid = 'fibonacci'\nrequire = ['no-loops']\nban = 'functools'")
            .and("f.c", RIGHT);
    let statement = folder.run("show fibonacci").output;
    assert!(statement.contains("- Use no loops") && statement.contains("must not call `functools`"), "{statement}");
    for (flags, why) in [
        ("--require named-method", "fibonacci names no method"),
        ("--require recursion,no-recursion", "nothing can meet both"),
        ("--ban string.h", "is a header"),
    ] {
        let run = folder.run(&format!("check f.c {flags}"));
        assert!(run.status == 2 && run.errors.contains(why), "{}", run.errors);
    }
}

#[test]
fn a_recurrence_is_not_claimed_for_the_input_that_is_too_slow() {
    let code = "def quicksort(a):
    return a and quicksort([x for x in a if x < a[0]]) + [x for x in a if x == a[0]] + quicksort([x for x in a if x > a[0]])";
    let result = Folder::with("f.py", code).expect("too-slow", "f.py --meter operations");
    assert_has(&result["method"]["recursion"]["text"], "(on typical input, but not on ");
}
