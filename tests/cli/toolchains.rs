//! Other machines than this one, as far as they can be imitated. `scripts/try_toolchains.py` tries real toolchains.

use std::process::Command;

use crate::support::*;

/// A folder whose `bin/NAME` is a shell script.
fn with_program(name: &str, script: &str) -> Folder {
    let folder = Folder::with(&format!("prefix/bin/{name}"), format!("#!/bin/sh\n{script}\n"));
    folder.shell("chmod +x prefix/bin/*");
    folder
}

#[test]
fn c_that_only_older_or_only_newer_compilers_take_is_graded() {
    for name in ["implicit.c", "c23.c"] {
        Folder::with(name, fixture(&format!("toolchains/{name}"))).expect("pass", name);
    }
    let config = format!("compile.c = 'gcc -std=c99'\n{FIBONACCI_ONLY}");
    Folder::with("f.c", fixture("toolchains/c23.c")).and("grading.toml", config).expect("compile-error", "");
}

#[test]
fn a_compiler_may_read_the_folder_that_conda_names_after_its_target() {
    let target = format!("{}-conda-linux-gnu", std::env::consts::ARCH);
    let script = format!("exec /usr/bin/g++ -isystem \"$(dirname \"$0\")/../{target}/include\" \"$@\"");
    let folder = with_program(&format!("{target}-g++"), &script)
        .and(&format!("prefix/{target}/include/only_here.h"), "")
        .and("f.cpp", format!("#include <only_here.h>\n{}", fixture("toolchains/sort.cpp")));
    let config = format!(
        "compile.cpp = '{}'\n[[exercise]]\nid = 'merge-sort'",
        folder.path(&format!("prefix/bin/{target}-g++")).display()
    );
    folder.and("grading.toml", config).expect("forbidden", "f.cpp");
}

#[test]
fn a_library_that_has_renamed_a_banned_function_gives_no_pass() {
    let config = "compile.cpp = 'g++ -O2 -D__unguarded_insertion_sort=__renamed'\n[[exercise]]\nid = 'merge-sort'";
    let folder = Folder::with("f.cpp", fixture("toolchains/sort.cpp")).and("grading.toml", config);
    assert_has(&folder.expect("inconclusive", "")["evidence"]["bans"]["why"], "cannot recognise `sort`");
}

#[test]
fn a_kernel_that_refuses_the_signal_scope_which_it_reports_still_contains_a_submission() {
    let mut bystander = Command::new("sleep").arg("300").spawn().unwrap();
    let outside = Folder::with("canary", "");
    let (id, canary) = (bystander.id(), outside.path("canary"));
    let attempt = format!("if (!kill({id}, 0) || fopen({canary:?}, \"r\")) return -1; long a");
    let code = format!("#include <signal.h>\n#include <stdio.h>\n{}", RIGHT.replacen("long a", &attempt, 1));
    let folder = Folder::with("f.c", code).and(".kernel.c", include_str!("../helpers/older_kernel.c"));
    folder.shell("cc -shared -fPIC .kernel.c -o .kernel.so");
    for kernel in ["ABI=6 NO_SIGNAL_SCOPE=1", "ABI=1"] {
        let report = folder.shell(&format!("{kernel} LD_PRELOAD=$PWD/.kernel.so ograde check f.c --meter operations"));
        assert!(report.starts_with("fibonacci: pass") && !report.contains("sandbox lacks"), "{report}");
    }
    bystander.kill().and_then(|()| bystander.wait()).unwrap();
}

#[test]
fn doctor_names_the_package_of_missing_sanitizers() {
    let folder = with_program("gcc", "case \"$*\" in *-fsanitize=address*) exit 1; esac; exec /usr/bin/gcc \"$@\"");
    let report = folder
        .shell("ln -s $(command -v as ld) prefix/bin; own=$(command -v ograde); PATH=$PWD/prefix/bin $own doctor");
    assert!(report.contains("no  C ") && report.contains("libasan libubsan"), "{report}");
}

#[test]
#[ignore = "it takes half a minute; `scripts/test --long` runs it"]
fn the_rarer_calls_of_each_library_are_banned_too() {
    let java = |body: &str| {
        format!("import java.util.*;\nclass M {{ static long medianOfMedians(long[] a, int k) {{ {body} }} }}")
    };
    for (name, code) in [
        ("M.java", java("return a[new Random(1).ints(1, 0, a.length).sum()];")),
        ("M.java", java("return a[(int) java.util.concurrent.ThreadLocalRandom.current().nextLong(a.length)];")),
        (
            "M.java",
            java("Long[] b = Arrays.stream(a).boxed().toArray(Long[]::new); Arrays.parallelSort(b); return b[k - 1];"),
        ),
        ("M.java", fixture("toolchains/Generator.java")),
        ("m.py", "import random\ndef median_of_medians(a, k):\n    return a[random.randbytes(1)[0] % len(a)]\n".into()),
        ("m.py", "import heapq\ndef merge_sort(a):\n    heapq._heapify_max(a)\n".into()),
        (
            "m.c",
            "#include <stdlib.h>\nlong median_of_medians(long *a, int n, int k) { return a[labs(mrand48()) % n]; }"
                .into(),
        ),
        ("m.ml", "let median_of_medians a k = a.(Random.full_int (Array.length a)) + 0 * k\n".into()),
        ("m.ml", "open StdLabels\nlet merge_sort a = Array.fast_sort ~cmp:compare a\n".into()),
    ] {
        Folder::with(name, code).expect("forbidden", "");
    }
}
