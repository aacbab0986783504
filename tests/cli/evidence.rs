//! A verdict rests only on what was seen. `src/judge/tests/` has the same rules against a fake host.

use serde_json::Value;

use crate::support::*;

const AS_A_PROGRAM: &str = r"--stdin '{n}\n{a}\n'";

/// A copy of a file of `tests/fixtures/evidence`, or of a folder's contents.
fn case(name: &str) -> Folder {
    let (folder, source) = (Folder::new(), repository("tests/fixtures/evidence").join(name));
    folder.shell(&format!("cp -r {:?} .", if source.is_dir() { source.join(".") } else { source }));
    folder
}

#[track_caller]
fn expect(verdict: &str, name: &str, arguments: &str) -> Value {
    case(name).expect(verdict, &format!("{name} --exercise {arguments}"))
}

/// A right merge sort in C, with a statement at its start.
fn sort_with(statement: &str) -> String {
    let right = fixture("twins/merge-sort.c")
        .replace("    int64_t *left = malloc", &format!("    {statement}\n    int64_t *left = malloc"));
    format!("#define CUTOFF 1\n#include <string.h>\n{right}")
}

#[test]
fn every_report_says_how_much_of_each_check_ran() {
    let folder = Folder::with("s.c", sort_with(""));
    let evidence = &folder.expect("pass", "s.c --also text=report.txt --also html=report.html")["evidence"];
    let ran = ["answers", "bans", "growth", "space", "method"].map(|check| evidence[check]["ran"].as_str().unwrap());
    assert_eq!(ran, ["full", "full", "full", "none", "full"]);
    assert_eq!((&evidence["bans"]["asked"], &evidence["space"]["asked"]), (&true.into(), &false.into()));
    assert_eq!(evidence["method"]["asked"], false);
    assert_has(&evidence["answers"]["why"], "up to n = 65536");
    assert_has(folder.read("report.txt"), "answers  in full  Tried");
    assert_has(folder.read("report.html"), "<h3>Evidence</h3>");
    assert_eq!(Folder::with("f.c", WRONG).expect("wrong-answer", "")["evidence"]["growth"]["ran"], "none");
    assert_eq!(Folder::with("f.c", "").expect("missing", "--exercise fft")["evidence"]["answers"]["ran"], "none");
}

#[test]
fn reading_with_scanner_hides_no_square() {
    let result = expect("too-slow", "insertion_program.java", &format!("merge-sort {AS_A_PROGRAM}"));
    assert_has(&result["summary"], "like n^2");
}

#[test]
fn reading_and_formatting_together_leave_no_sort_undecided() {
    let program = fixture("evidence/formatted_sort.java");
    for (cutoff, verdict) in [("4", "pass"), ("1_000_000", "too-slow")] {
        Folder::with("Main.java", program.replace("CUTOFF = 4", &format!("CUTOFF = {cutoff}")))
            .expect(verdict, &format!("Main.java --exercise merge-sort {AS_A_PROGRAM}"));
    }
}

#[test]
fn building_strings_to_print_hides_no_square() {
    expect("too-slow", "chatty_quick.java", "quicksort");
}

#[test]
fn a_scan_is_too_slow_behind_an_adapter() {
    case("counted-reads").expect("too-slow", "scan.py --exercise ./find --adapter adapter.py");
}

#[test]
fn a_console_command_does_not_switch_the_meter_off() {
    expect("too-slow", "pause_bubble.c", &format!("quicksort {AS_A_PROGRAM}"));
    Folder::with("s.c", sort_with("system(\"PAUSE>nul\");")).expect("pass", "s.c");
    fibonacci_with("", "os.system('cls' if os.name == 'nt' else 'clear')").expect("pass", "f.py");
}

#[test]
fn another_program_leaves_a_slow_cost_slow_and_a_quick_one_unproven() {
    let starts_one = "if (n > 2000) system(\"true\");";
    Folder::with("s.c", format!("#define SLOW\n{}", sort_with(starts_one))).expect("too-slow", "s.c");
    let result = Folder::with("s.c", sort_with(starts_one)).expect("inconclusive", "s.c");
    assert_has(&result["evidence"]["growth"]["why"], "another program");
}

#[test]
fn slow_answers_are_still_checked() {
    expect("wrong-answer", "sleeps.py", "int-to-roman");
}

#[test]
fn a_wrong_sign_behind_a_cutoff_is_found_and_its_right_twin_passes() {
    expect("wrong-answer", "sign_behind_cutoff.py", "strassen");
    assert!(!expect("pass", "cutoff_64.py", "strassen").to_string().contains("nine half-size"));
}

#[test]
fn the_triple_loop_is_too_slow_on_random_input() {
    let result = expect("too-slow", "triple_loop.py", "strassen");
    assert_eq!(result["growth"]["worst_family"], "random");
    assert_has(&result["hint"], "Seven products");
}

#[test]
fn too_short_a_look_ahead_is_found_on_every_seed() {
    for seed in [1, 3] {
        expect("wrong-answer", "wide_band.py", &format!("closest-pair --seed {seed}"));
    }
    let short = fixture("twins/closest-pair.c").replace("square(strip[j].y - strip[i].y) < best", "j <= i + 2");
    for seed in 1..=5 {
        Folder::with("p.c", format!("#define CUTOFF 3\n{short}")).expect("wrong-answer", &format!("p.c --seed {seed}"));
    }
}

#[test]
fn a_write_outside_an_array_is_a_crash_though_the_answers_are_right() {
    let result = expect("crash", "silent_overflow.c", "merge-sort");
    assert_has(&result["lines"][0]["code"], "front[s] = a[s]");
    assert_eq!(result["counterexample"]["input"]["a"].as_array().unwrap().len(), 2);

    let vector = format!(
        "#include <vector>\n{}",
        RIGHT.replace("long a =", "std::vector<char> seen(n + 1); seen[n + 1] = 1; long a =")
    );
    Folder::with("f.cpp", vector).expect("crash", "f.cpp");
    let program = "#include <stdio.h>\nlong f[70000], two[2];\nint main(void) { int n; long m; scanf(\"%d %ld\", &n, &m); f[1] = 1 % m;\n\
        for (int i = 2; i <= n; i++) f[i] = (f[i - 1] + f[i - 2]) % m;\ntwo[n % 3] = 0; printf(\"%ld\", f[n]); }";
    let result = Folder::with("p.c", program).expect("crash", r"p.c --exercise fibonacci --stdin '{n} {m}\n'");
    assert_eq!(result["lines"][0]["line"], 5);
}

#[test]
fn a_wrong_answer_from_a_table_that_overflows_names_the_write() {
    let program = "#include <stdio.h>\nlong f[20], after[70000];\nint main(void) { int n; long m; scanf(\"%d %ld\", &n, &m); f[1] = 1 % m;\n\
        for (int i = 2; i <= n; i++) f[i] = (f[i - 1] + f[i - 2]) % m;\nprintf(\"%ld\", n < 20 ? f[n] : -1); }";
    let report = Folder::with("p.c", program).json(r"check p.c --exercise fibonacci --stdin '{n} {m}\n'");
    let result = &report["results"][0];
    assert_has(&result["summary"], "writes outside an array");
    assert_eq!((&result["lines"][0]["line"], &result["hint"]), (&4.into(), &Value::Null));
}

#[test]
fn a_read_outside_an_array_is_a_warning_and_hides_no_write() {
    let read = "volatile int64_t past = a[n]; (void)past;";
    let result = Folder::with("s.c", sort_with(read)).expect("pass", "s.c");
    assert_has(&result["warnings"], "reads outside an array (s.c, line");
    Folder::with("s.c", sort_with(&format!("{read} static char seen[30]; if (n < 31) seen[n] = 1;")))
        .expect("crash", "s.c");
}

#[test]
fn a_swap_outside_an_array_is_a_crash_though_it_is_undone() {
    let swaps = "for (int turn = 0; turn < 2; turn++) { int64_t *p = a + n, kept = *p; *p = *a; *a = kept; }";
    let result = Folder::with("s.c", sort_with(&format!("if (n > 1) {swaps}"))).expect("crash", "s.c");
    assert_has(&result["summary"], "writes outside an array");
}

#[test]
fn a_read_that_runs_on_until_the_watching_build_dies_hides_no_later_write() {
    let scan =
        "\n#ifdef __SANITIZE_ADDRESS__\nif (n == 1) for (volatile int64_t *at = a;; at += 1 + (at - a)) *at;\n#endif\n";
    Folder::with("s.c", sort_with(scan)).expect("inconclusive", "s.c");
    Folder::with("s.c", sort_with(&format!("{scan} static char seen[30]; if (n < 31) seen[n] = 1;")))
        .expect("crash", "s.c");
}

#[test]
fn a_table_must_hold_the_largest_input_that_is_promised() {
    expect("crash", "small_table.c", "merge-sort");
    expect("pass", "small_table.c", "merge-sort --max-n 10000");
}

#[test]
fn a_slow_method_for_the_largest_inputs_only_is_too_slow() {
    Folder::with("s.c", sort_with("if (n > 10000) { insert_from(a, 1, n); return; }")).expect("too-slow", "s.c");
}

#[test]
fn debug_prints_do_not_fail_the_largest_input() {
    let code = "def merge_sort(a, whole=None):\n    whole = whole or a\n    if len(whole) > 1100:\n        print(whole)\n    \
        elif len(a) == 3:\n        print(a)\n    if len(a) < 2:\n        return a\n    \
        x, y, out = merge_sort(a[::2], whole), merge_sort(a[1::2], whole), []\n    while x and y:\n        \
        out.append((x if x[-1] > y[-1] else y).pop())\n    return x + y + out[::-1]\n";
    Folder::with("s.py", code).expect("pass", "s.py");
}

#[test]
fn a_ban_holds_when_the_unoptimised_build_misses_a_constant() {
    expect("forbidden", "links_only_at_O2.cpp", "merge-sort");
}

#[test]
fn bans_that_cannot_be_checked_give_no_pass() {
    let code = format!("#ifndef __OPTIMIZE__\n#error\n#endif\n{}", fixture("evidence/links_only_at_O2.cpp"));
    let result = Folder::with("s.cpp", code).expect("inconclusive", "s.cpp");
    assert_eq!(result["evidence"]["bans"]["ran"], "none");
    assert_has(&result["summary"], "Banned calls could not be looked for");

    let library =
        "#include <algorithm>\nextern \"C\" void merge_sort(long *a, size_t n) { std::stable_sort(a, a + n); }";
    let folder = Folder::with("source.txt", library);
    folder.shell("g++ -O2 -x c++ source.txt -shared -fPIC -o s.so");
    assert_has(&folder.expect("inconclusive", "s.so -e merge-sort")["evidence"]["bans"]["why"], "__merge_adaptive");
}

#[test]
fn a_generators_input_is_given_as_it_is_or_is_on_the_record() {
    let (folder, arguments) = (case("large-keys"), format!("--exercise ./over-half {AS_A_PROGRAM}"));
    folder.expect("wrong-answer", &format!("wrong.py {arguments}"));
    folder.expect("pass", &format!("right.py {arguments}"));
    folder.shell("sed -i 's/10^9/10^12/' over-half/exercise.toml; sed -i 's/900000000/9 * 10**11/' over-half/half.py");
    folder.expect("pass", &format!("right.py {arguments}"));
    let narrow = "int f(int *a, int n) { int key = 0, lead = 0, count = 0;\n\
        for (int i = 0; i < n; i++) { if (!lead) key = a[i]; lead += a[i] == key ? 1 : -1; }\n\
        for (int i = 0; i < n; i++) count += a[i] == key;\nreturn 2 * count > n; }\n";
    let result = folder.and("f.c", narrow).expect("inconclusive", "f.c --exercise ./over-half --call 'f(a, n)'");
    assert_has(&result["evidence"]["answers"]["why"], "cannot hold");
}

#[test]
fn a_checker_gets_reals_in_full() {
    let result = case("small-reals").expect("wrong-answer", "zero.py --exercise ./exercise");
    assert_has(&result["summary"], "want 0.00000001 got 0");
}

#[test]
fn distinct_keys_are_drawn_from_as_few_as_there_are() {
    case("too-few-keys").expect("pass", "s.py --exercise ./exercise");
}

#[test]
fn a_shape_is_honoured_or_refused() {
    let folder = case("sorted-points");
    folder.expect("wrong-answer", "s.py --exercise ./exercise");
    folder.shell("sed -i 's/\"points\"/\"ints\"/; s/p = \"sorted\"/p = \"grid\"/' exercise/exercise.toml");
    let run = folder.run("check s.py --exercise ./exercise");
    assert_eq!(run.status, 2);
    assert_has(run.errors, "the shape `grid`");
}

#[test]
fn an_inherited_limit_is_lifted_or_is_our_own_failure() {
    for (name, limit) in [("deep.c", "s 8192"), ("big_table.c", "v 300000")] {
        let check = |kind| case(name).try_shell(&format!("ulimit -{kind}{limit}; ograde check {name}"));
        let (soft, hard) = (check("S"), check(""));
        assert_eq!((soft.status, hard.status), (0, 3), "{name}: {}{}{}", soft.output, soft.errors, hard.output);
        assert_has(hard.errors, "ulimit -H");
    }
    assert_eq!(Folder::with("f.c", RIGHT).try_shell("ulimit -f 8; ograde check f.c").status, 3);
    assert_eq!(Folder::with("f.c", WRONG).try_shell("ulimit -s 8192; ograde check f.c").status, 1);
}

#[test]
fn a_squared_logarithm_does_not_pass_as_a_logarithm() {
    assert_has(&graded("matrix-power/too-slow/squares_afresh_for_each_bit.rs", "")["summary"], "log^2 n");
}

#[test]
fn a_cutoff_above_every_measured_size_is_not_called_too_slow() {
    let loops = "c=[[0]*n for _ in a]
        for i in range(n):
            for j in range(n):
                for k in range(n): c[i][j]+=a[i][k]*b[k][j]+a[i][k]-a[i][k]
        return c #";
    let code = fixture("evidence/cutoff_64.py").replace("t=list(zip(*b));", loops);
    let result =
        Folder::with("f.py", code.replace("n<=64", "n<=100")).expect("inconclusive", "f.py --exercise strassen");
    assert_has(&result["summary"], "it recurses only above n = 64");
    Folder::with("f.py", code.replace("n<=64", "n<=10**9")).expect("too-slow", "f.py --exercise strassen");
}
