//! Instructors' own exercises, and changes to built-in ones.

use crate::support::*;

/// A Python reference, with the function `f`.
pub fn exercise(definition: &str, reference: &str) -> Folder {
    (Folder::with("own/exercise.toml", format!("function = 'f'\nreference = 'secret.py'\n{definition}")))
        .and("own/statement.md", "Do it.")
        .and("own/secret.py", reference)
        .and("grading.toml", "seed = 918273645\n[[exercise]]\npath = 'own'")
}

pub const INTS_TO_INT: &str = "[[argument]]\nname = 'a'\ntype = 'ints'\n[answer]\ntype = 'int'\n";
pub const SUM: &str = "def f(a):\n    return sum(a)\n";
const LINEAR: &str = "[growth]\nbound = 'n'\n";

#[test]
fn a_new_exercise_verifies_in_every_language() {
    let folder = Folder::new();
    for language in LANGUAGES {
        folder.shell(&format!("ograde new run-in-{language} --lang {language}"));
    }
    assert_has(folder.shell("ograde verify"), "6 of 6");
    for (id, message) in [("run-in-c", "already there"), ("fft", "is built in"), ("../x", "cannot be an id")] {
        assert_has(folder.run(&format!("new {id} --lang c")).errors, message);
    }
}

#[test]
fn verify_names_each_kind_of_fault() {
    let sorting = "def f(a):\n    return sum(sum(a[:i]) for i in range(len(a)))\n";
    let folder = exercise(&format!("{INTS_TO_INT}{LINEAR}most = 1024"), sorting).and("own/submissions/pass/f.py", SUM);
    let run = folder.run("verify --no-mutants");
    assert_eq!(run.status, 1);
    assert_has(&run.output, "secret.py is the reference, and breaks its own bound, n.");
    assert_has(&run.output, "f.py got wrong-answer, not pass.");
    let narrow = exercise(&format!("{INTS_TO_INT}{LINEAR}most = 16"), SUM).run("verify --no-mutants");
    assert_has(narrow.output, "sizes from 2 to 16, which cannot separate n from n log n");
}

#[test]
fn a_fault_of_the_exercise_is_never_a_verdict() {
    let plain = format!("{INTS_TO_INT}{LINEAR}");
    let generated = format!("{plain}[[family]]\nname = 'g'\ngenerator = 'g.py'");
    for (definition, reference, message) in [
        (plain.clone(), "def f(a):\n    return a[0]", "IndexError"),
        (plain.clone(), "def g(a): pass", "no function `f`"),
        (plain.clone(), "def f(a):\n    return 2 ** 62", "past ±2^62"),
        (generated, SUM, "printed an input of another size"),
        (plain.replace("'n'", "'quick'"), SUM, "line 9: `quick` is not a bound"),
        (plain.replace("type = 'int'", "type = 'matrix'"), SUM, "needs its `length`"),
        (plain.replace("[answer]", "max = 'k'\n[answer]"), SUM, "`k` is not known"),
    ] {
        let folder = exercise(&definition, reference).and("own/g.py", "print(1, 2, 3)").and("f.py", SUM);
        let run = folder.run("check f.py");
        assert_eq!((run.status, run.output.as_str()), (2, ""), "{message}");
        assert_has(run.errors, message);
    }
}

#[test]
fn a_report_does_not_say_that_a_generators_inputs_were_scaled() {
    let definition = "generator = 'ones.py'\n[[argument]]\nname = 'a'\ntype = 'ints'\n[answer]\ntype = 'int'\n[growth]\nbound = 'n'\n";
    let folder = exercise(definition, "def f(a):\n    return sum(a)\n")
        .and("own/ones.py", "print([1] * int(input().split()[0]))")
        .and("f.c", "int f(int *a, int n) { return -1; }");
    assert!(!folder.expect("wrong-answer", "f.c --match any")["notes"].to_string().contains("scaled"));
}

#[test]
fn generated_inputs_stay_valid_while_they_shrink_and_a_checker_has_the_last_word() {
    // The position of either neighbour of the largest key, in a permutation of 1 to n.
    let definition = "[[argument]]\nname = 'a'\ntype = 'ints'\nmin = 1\nmin_length = 2\n[answer]\ntype = 'int'\nchecker = 'check.c'\n\
                      [growth]\nbound = 'n'\nmost = 2048\n[[family]]\nname = 'shuffled'\ngenerator = 'shuffle.py'\n";
    let checker = "#include <stdio.h>\n#include <stdlib.h>\nint main(void) { static long v[9999]; int n = 0; while (scanf(\"%ld\", v + n) == 1) n++;\n\
                   long at = v[n - 1], top = 0; n -= 2; while (v[top] != n) top++;\n\
                   puts(labs(at - top) == 1 && at >= 0 && at < n ? \"ok\" : \"that is no neighbour\"); return 0; }";
    let solution = |result: &str| {
        format!(
            "def f(a):\n    assert min(a) == 1 and max(a) == len(a) == len(set(a))\n    i = a.index(len(a))\n    return {result}\n"
        )
    };
    let build = |top: &str| {
        (exercise(&format!("{top}{definition}"), &solution("i - 1 if i else 1")).and("own/check.c", checker))
            .and(
                "own/shuffle.py",
                "import random\nn = int(input().split()[0])\nprint(random.sample(range(1, n + 1), n))",
            )
            .and(
                "own/valid.py",
                "a = sorted(map(int, input().split()))\nprint('ok' if a == list(range(1, len(a) + 1)) else 'no')",
            )
            .and("right.py", solution("i + 1 if i + 1 < len(a) else i - 1"))
            .and("wrong.py", solution("i if len(a) > 4 else i - 1 if i else 1"))
    };
    for top in ["", "validator = 'valid.py'\n"] {
        let folder = build(top);
        folder.expect("pass", "right.py");
        let wrong = folder.expect("wrong-answer", "wrong.py");
        assert_eq!(wrong["summary"], "It gives a wrong answer: that is no neighbour.");
        assert_eq!(wrong["counterexample"]["input"]["a"].as_array().unwrap().len(), 5);
    }
    let folder = build("validator = 'valid.py'\n");
    folder.shell("ograde export kit --out kit");
    folder.expect("pass", "right.py --config kit/grading.toml");
    folder.expect("wrong-answer", "wrong.py --config kit/grading.toml");
}

#[test]
fn an_answer_of_varying_length_is_counted_in_c() {
    let definition = format!("{}max_length = 'n'\n{LINEAR}", INTS_TO_INT.replace("type = 'int'", "type = 'ints'"));
    let c = |test: &str| {
        format!(
            "#include <stddef.h>\nsize_t f(const long *a, size_t n, long *out) {{ size_t k = 0; for (size_t i = 0; i < n; i++) if ({test}) out[k++] = a[i]; return k; }}"
        )
    };
    let folder = exercise(&definition, "def f(a):\n    return [x for x in a if x > 0]").and("right.c", c("a[i] > 0"));
    assert_has(folder.run("show own --lang c").output, "size_t f(const int64_t *a, size_t n, int64_t *out)");
    folder.expect("pass", "right.c");
    assert_eq!(
        folder.and("wrong.c", c("a[i] >= 0")).expect("wrong-answer", "wrong.c")["counterexample"]["actual"][0],
        0
    );
}

#[test]
fn an_exponential_bound_is_told_from_a_higher_base() {
    let subsets = |calls: &str| {
        format!(
            "def f(a):\n    def go(i, s):\n        return int(s % 3 == 0) if i == len(a) else {calls}\n    return go(0, 0)\n"
        )
    };
    let once = subsets("go(i + 1, s) + go(i + 1, s + a[i])");
    let folder =
        exercise(&format!("{INTS_TO_INT}[growth]\nbound = 'T(n) = 2 T(n - 1) + 1'"), &once).and("right.py", &once);
    assert_eq!(folder.expect("pass", "right.py")["growth"]["bound"], "2^n");
    let folder = folder.and("slow.py", subsets("go(i + 1, s) + go(i + 1, s + a[i]) + 0 * go(i + 1, s)"));
    assert_has(&folder.expect("too-slow", "slow.py")["summary"], "grows like 3^n");
}

#[test]
fn an_assignment_changes_a_built_ins_bound_families_and_limits() {
    let config = |keys: &str| format!("[[exercise]]\nid = 'quickselect'\n{keys}");
    let folder = |keys: &str| {
        Folder::with("f.c", example("quickselect/too-slow/last_element_pivot.c")).and("grading.toml", config(keys))
    };
    folder("families = ['random']\nlimits = { seconds = 5 }").expect("pass", "");
    folder("bound = 'T(n) = T(n - 1) + n'").expect("pass", "");
    let added = "families = ['random']\n[[exercise.family]]\nname = 'mine'\nshapes = { a = 'sorted', k = 'min' }\nladder = 'powers'";
    assert_eq!(folder(added).expect("too-slow", "")["growth"]["worst_family"], "mine");
    assert_has(
        folder("families = ['randon']").run("check").errors,
        "line 3: there is no family `randon`; there are random,",
    );
}

#[test]
fn a_changed_reference_regrades_the_class() {
    let folder = exercise(&format!("{INTS_TO_INT}{LINEAR}"), SUM).and("ada/f.py", "def f(a):\n    return len(a)");
    assert_eq!(
        folder.grade(".").into_values().map(|row| row["own verdict"].clone()).collect::<Vec<_>>(),
        ["wrong-answer"]
    );
    assert_eq!(folder.and("own/secret.py", "def f(a):\n    return len(a)").grade(".")["ada"]["own verdict"], "pass");
}

#[test]
fn points_are_also_tried_in_order_by_default() {
    let exercise = "format = 1\nid = 'leftmost'\ntitle = 'Leftmost'\nfunction = 'leftmost'\nreference = 'reference.py'
        [[argument]]\nname = 'p'\ntype = 'points'\nmin = -1000000\nmax = 1000000\nmin_length = 1
        [answer]\ntype = 'int'\n[growth]\nbound = 'n log n'";
    let first_pivot = "def leftmost(p):
    while len(p) > 1:
        pivot, p = p[0], [q for q in p if q[0] < p[0][0]]
        p = p or [pivot]
    return p[0][0]";
    let folder = Folder::with("leftmost/exercise.toml", exercise)
        .and("leftmost/statement.md", "Return the least x.")
        .and("leftmost/reference.py", "def leftmost(p): return min(p)[0]")
        .and("s.py", first_pivot);
    assert_has(&folder.expect("too-slow", "s.py --exercise ./leftmost")["summary"], "reversed input");
}
