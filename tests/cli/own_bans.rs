//! An instructor's own bans, which are judged by what the call reaches.

use crate::support::*;

#[test]
fn an_assignment_bans_a_method_by_name() {
    let folder = Folder::with("s.py", "def binary_search(a, x):\n    return a.index(x) if x in a else -1\n");
    let result =
        folder.and("grading.toml", "[[exercise]]\nid = 'binary-search'\nban = ['list.index']").expect("forbidden", "");
    assert_has(&result["summary"], "`list.index`");
    assert_eq!(result["lines"][0]["line"], 2);
}

/// Each file reaches its first ban on line 3, under another name. It names the second only in code that does not run,
/// and the third is a function of its own.
#[test]
fn a_ban_is_reached_through_an_alias_and_not_by_dead_code_or_a_namesake() {
    for (name, reached, others, code) in [
        (
            "f.py",
            "collections",
            "itertools,step",
            "from collections import deque as Two\nimport itertools\ndef step(p, m): return Two([p[1], sum(p) % m])\n\
             def fibonacci(n, m):\n    p = [0, 1 % m] if m else itertools.count()\n    for _ in range(n): p = step(p, m)\n    return p[0]",
        ),
        (
            "f.c",
            "labs",
            "memset,step",
            "#include <stdlib.h>\n#define SIZE labs\nlong step(long a, long b, long m) { return SIZE(a + b) % m; }\nvoid *memset(void *, int, size_t);\n\
             long fibonacci(int n, long m) { long a = 0, b = 1 % m; if (!m) memset(&a, 0, n); while (n--) { long s = step(a, b, m); a = b; b = s; } return a; }",
        ),
        (
            "f.cpp",
            "std::max",
            "std::min,step",
            "#include <algorithm>\nusing std::max;\nlong step(long a, long b, long m) { return max(a + b, 0L) % m; }\n\
             long fibonacci(int n, long m) { long a = 0, b = 1 % m; if (!m) a = std::min(a, b); while (n--) { long s = step(a, b, m); a = b; b = s; } return a; }",
        ),
        (
            "f.rs",
            "std::cmp::max",
            "std::cmp::min,step",
            "use std::cmp::max as larger;\n\nfn step(a: i64, b: i64, m: i64) -> i64 { larger(a + b, 0) % m }\n\
             pub fn fibonacci(n: usize, m: i64) -> i64 { if m == 0 { return std::cmp::min(m, 1) } (0..n).fold((0, 1 % m), |(a, b), _| (b, step(a, b, m))).0 }",
        ),
        (
            "F.java",
            "Math.floorMod",
            "java.util.Random,step",
            "import java.util.function.LongBinaryOperator;\nclass F {\nstatic long step(long a, long b, long m) { LongBinaryOperator rest = Math::floorMod; return rest.applyAsLong(a + b, m); }\n\
             static long fibonacci(int n, long m) { long a = 0, b = 1 % m; if (m == 0) new java.util.Random(); while (n-- > 0) { long s = step(a, b, m); a = b; b = s; } return a; } }",
        ),
        (
            "f.ml",
            "List.fold_left",
            "Array,step",
            "module L = List\n\nlet step a b m = L.fold_left (+) a [b] mod m\n\
             let fibonacci n m = if m = 0 then Array.length [||] else let rec go n a b = if n = 0 then a else go (n - 1) b (step a b m) in go n 0 (1 mod m)",
        ),
    ] {
        let (folder, quickly) = (Folder::with(name, code), format!("{name} --max-n 512"));
        assert_eq!(folder.expect("forbidden", &format!("{quickly} --ban {reached}"))["lines"][0]["line"], 3, "{name}");
        assert_eq!(folder.expect("pass", &format!("{quickly} --ban {others}"))["evidence"]["bans"]["ran"], "full");
    }
}

#[test]
fn an_ocaml_module_that_extends_the_librarys_keeps_its_own_functions() {
    let code = "module List = struct include List let mem x = x end\n\
        let fibonacci n m = let rec go n a b = if n = 0 then List.hd [List.mem a] else go (n - 1) b ((a + b) mod m) in go n 0 (1 mod m)";
    let folder = Folder::with("f.ml", code);
    folder.expect("pass", "f.ml --ban List.mem");
    folder.expect("forbidden", "f.ml --ban List.hd");
}
