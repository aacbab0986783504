//! Shared libraries and line-protocol programs.

use crate::support::*;

fn built(flags: &str, source: &str) -> Folder {
    let folder = Folder::with("source.txt", source);
    folder.shell(&format!("cc -O2 -x c source.txt {flags}"));
    folder
}

fn merge_sort() -> String {
    std::fs::read_to_string(repository("examples/merge_sort.c")).unwrap()
}

#[test]
fn a_merge_sort_passes_as_a_library_and_as_a_program() {
    built("-shared -fPIC -o sort.so", &merge_sort()).expect("pass", "sort.so");
    built("-o sort", &merge_sort()).expect("pass", "sort --exercise merge-sort");
}

#[test]
fn a_library_meets_the_recorded_killers_as_its_comparisons_cannot_be_watched() {
    let folder = built("-shared -fPIC -o lib.so", &example("quicksort/too-slow/sedgewick_median_of_three.c"));
    assert_eq!(folder.expect("too-slow", "lib.so")["growth"]["worst_family"], "killer");
}

#[test]
fn a_library_gets_every_verdict_that_source_would() {
    for path in [
        "karatsuba/too-slow/schoolbook.c",
        "quickselect/crash/exits_when_k_equals_n.c",
        "quickselect/wrong-answer/swap_truncates_to_int.c",
        "fft/pass/strided_recursion.c",
    ] {
        built("-shared -fPIC -o lib.so -lm", &example(path)).expect(path.split('/').nth(1).unwrap(), "lib.so");
    }
    built("-shared -fPIC -o lib.so", &merge_sort()).expect("missing", "lib.so --exercise fft");
    Folder::with("lib.so", "not a library").expect("compile-error", "lib.so --exercise fft");
}

#[test]
fn time_alone_does_not_pass_or_fail_a_close_call() {
    let folder = built("-o sort", &merge_sort()).only_with(&[]);
    let run = folder.run("check sort --exercise merge-sort");
    assert_eq!(run.status, 0, "{}", run.output);
    assert_has(run.output, "Growth was timed");
}

#[test]
fn a_program_must_greet_and_answer_in_the_protocol() {
    let wrong = built("-o sort", &merge_sort().replace("a[j] < left[i]", "a[j] > left[i]"));
    assert_has(&wrong.expect("wrong-answer", "sort --exercise merge-sort")["counterexample"]["call"], "2 ");
    let newer = built("-o sort", &merge_sort().replace("ograde 1", "ograde 2"));
    assert_has(&newer.expect("compile-error", "sort --exercise merge-sort")["summary"], "version 2");
}

#[test]
fn bans_hold_in_a_library_by_what_the_call_reaches() {
    let by = "#include <stdlib.h>\nstatic int by(const void *x, const void *y) { return (*(long *)x > *(long *)y) - (*(long *)x < *(long *)y); }\n";
    let hands_over = format!("{by}void merge_sort(long *a, size_t n) {{ qsort(a, n, 8, by); }}");
    for flags in ["", "-s"] {
        let result = built(&format!("-shared -fPIC -o s.so {flags}"), &hands_over).expect("forbidden", "s.so");
        assert_has(&result["summary"], "qsort");
    }
    let beside = format!("{by}void demo(long *a) {{ qsort(a, 99, 8, by); }}\n{}", merge_sort());
    built("-shared -fPIC -o s.so", &beside).expect("pass", "s.so");
    let stripped = built("-shared -fPIC -s -o s.so", &beside).expect("inconclusive", "s.so");
    assert_has(&stripped["evidence"]["bans"]["why"], "stripped");
}

#[test]
#[cfg(target_arch = "x86_64")]
fn a_sort_that_was_compiled_into_a_library_is_allowed_only_on_few_keys() {
    let hybrid = "#include <algorithm>\n#include <vector>\nextern \"C\" void merge_sort(long *a, size_t n) {
        if (n <= CUTOFF) return std::sort(a, a + n);
        merge_sort(a, n / 2), merge_sort(a + n / 2, n - n / 2);
        std::vector<long> left(a, a + n / 2);
        for (size_t i = 0, j = n / 2, k = 0; i < n / 2;) a[k++] = j < n && a[j] < left[i] ? a[j++] : left[i++];
    }";
    let rust = "#[no_mangle] pub unsafe extern \"C\" fn merge_sort(a: *mut i64, n: usize) { std::slice::from_raw_parts_mut(a, n).sort() }";
    let folder = Folder::with("s.cpp", hybrid).and("s.rs", rust);
    for (build, verdict) in [
        ("g++ -O2 -shared -fPIC -DCUTOFF=16 s.cpp", "pass"),
        ("g++ -O2 -shared -fPIC -DCUTOFF=1000 s.cpp", "forbidden"),
        ("rustc -O --crate-type cdylib s.rs", "forbidden"),
    ] {
        folder.shell(&format!("{build} -o s.so"));
        folder.expect(verdict, "s.so -e merge-sort");
    }
}
