//! Exercises with no signature: a generator, a whole program as the reference, and a bound.

use crate::support::*;

const DEFINITION: &str = "reference = 'reference.py'\ngenerator = 'generator.py'\n[growth]\nbound = 'n log n'\n";
const GENERATOR: &str = "import random\nn, seed = map(int, input().split())\nrandom.seed(seed)\n\
    if n:\n    print(n)\n    print(*(random.randint(1, 3 * n) for _ in range(n)))\n";
/// The number of different keys, and their mean.
const REFERENCE: &str =
    "input()\nkeys = set(map(int, input().split()))\nprint('different', len(keys), sum(keys) / len(keys))\n";
const SQUARE: &str = "#include <stdio.h>\nint a[1 << 17], n, count; double sum;\nint main(void) { scanf(\"%d\", &n); for (int i = 0; i < n; i++) {\n\
    int is_new = 1; scanf(\"%d\", a + i); for (int j = 0; j < i; j++) is_new &= a[j] != a[i]; count += is_new; sum += is_new * a[i]; }\n\
    printf(\"different\\n%d\\n%.7f\\n\", count, sum / count); }\n";

fn exercise(definition: &str) -> Folder {
    Folder::with("keys/exercise.toml", definition)
        .and("keys/statement.md", "")
        .and("keys/generator.py", GENERATOR)
        .and("keys/reference.py", REFERENCE)
}

#[test]
fn programs_are_compared_by_tokens_and_held_to_the_bound() {
    let folder = exercise(DEFINITION).and("square.c", SQUARE).and("rough.c", SQUARE.replace("%.7f", "%.2f"));
    folder.expect("pass", "keys/reference.py --exercise keys");
    folder.expect("too-slow", "square.c --exercise keys");
    let wrong = folder.expect("wrong-answer", "rough.c --exercise keys");
    assert_has(&wrong["summary"], "token 3 is `");
    assert_has(&wrong["counterexample"]["call"], "printf -- '");
    let lenient = exercise(&format!("{DEFINITION}[answer]\ntolerance = 0.01\n"));
    lenient.and("rough.c", folder.read("rough.c")).expect("too-slow", "rough.c --exercise keys");
}

#[test]
fn a_cubic_program_is_too_slow_though_it_reaches_few_sizes() {
    let cubic = REFERENCE.replace(
        "print(",
        "for a in keys:\n    for b in keys:\n        for c in keys:\n            max(a, b, c)\nprint(",
    );
    exercise(DEFINITION).and("cubic.py", cubic).expect("too-slow", "cubic.py --exercise keys");
}

#[test]
fn a_checker_reads_the_input_and_both_outputs_on_a_line_each() {
    let checker =
        "keys, _, given = input().split()[1:], input(), input()\nprint('ok' if given in keys else 'that is no key')\n";
    let folder = exercise("reference = 'reference.py'\ngenerator = 'generator.py'\nanswers_only = true\n[answer]\nchecker = 'checker.py'\n")
        .and("keys/checker.py", checker)
        .and("keys/reference.py", "input()\nprint(input().split()[0])\n")
        .and("last.rb", "gets\nputs gets.split.last\n")
        .and("zero.rb", "puts 0\n");
    folder.expect("pass", "last.rb --exercise keys");
    assert_has(&folder.expect("wrong-answer", "zero.rb --exercise keys")["summary"], "that is no key");
}

#[test]
fn a_kit_grades_without_the_reference() {
    let small = DEFINITION.replace("[growth]", "[growth]\nusual = 512\nmost = 512");
    let folder = exercise(&small).and("grading.toml", "[[exercise]]\npath = 'keys'\n");
    folder.shell("ograde export kit --out kit");
    assert!(!folder.path("kit/exercises/keys/reference.py").exists());
    let folder = folder.and("kit/mine.py", REFERENCE);
    folder.expect("pass", "kit");
    folder.and("kit/mine.py", REFERENCE.replace("set(", "list(")).expect("wrong-answer", "kit");
}

#[test]
fn a_part_that_is_missing_is_named() {
    for (from, to, why) in [
        ("generator = 'generator.py'\n", "", "or else a `generator`"),
        ("reference = 'reference.py'\n", "", "`reference` must name a whole program"),
        ("[growth]", "[answer]\ntype = 'int'\n[growth]", "with no [[argument]]"),
    ] {
        let run = exercise(&DEFINITION.replace(from, to)).run("show keys");
        assert_eq!(run.status, 2);
        assert_has(run.errors, why);
    }
    assert_has(
        exercise(DEFINITION).run("check keys/reference.py --exercise keys --stdin '{n}'").errors,
        "has no signature",
    );
}
