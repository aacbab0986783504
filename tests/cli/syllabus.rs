//! What the later exercises brought: callbacks, figures, strings, French and the catalogue.

use crate::own_exercises::exercise;
use crate::support::*;

#[test]
fn the_catalogue_page_is_current() {
    let page = std::fs::read_to_string(repository("docs/catalogue.md")).unwrap();
    assert!(Folder::new().run("list --markdown").output == page, "run `ograde list --markdown > docs/catalogue.md`");
}

#[test]
fn statements_and_hints_come_in_french() {
    let folder = Folder::with("f.c", WRONG).and("grading.toml", format!("language = 'fr'\n{FIBONACCI_ONLY}"));
    assert_has(&folder.expect("wrong-answer", "")["hint"], "Réduisez");
    for id in exercise_ids() {
        let definition = std::fs::read_to_string(repository(&format!("exercises/{id}/exercise.toml"))).unwrap();
        assert_eq!(definition.matches("\nfr = ").count(), definition.matches("[[hint]]").count(), "{id}");
        let statement = folder.run(&format!("show {id}")).output;
        assert!(statement.contains("## Règles") && !statement.contains("Return "), "{statement}");
    }
}

#[test]
fn the_slips_of_lecture_notes_are_caught() {
    let inverse = |root: &str, divisor: &str| {
        format!(
            "import cmath\ndef inverse_fft(y):\n    n = len(y)\n    if n == 1: return y\n    even, odd = inverse_fft(y[::2]) * 2, inverse_fft(y[1::2]) * 2\n    \
             return [(even[j] + {root} * cmath.exp(-2j * cmath.pi * j / n) * odd[j]) / {divisor} for j in range(n)]"
        )
    };
    for (code, verdict) in
        [(inverse("1", "2"), "pass"), (inverse("1", "n"), "wrong-answer"), (inverse("1 / n", "1"), "wrong-answer")]
    {
        Folder::with("f.py", code).expect(verdict, "f.py");
    }
    graded("quickselect/wrong-answer/first_element_when_k_is_1.py", "");
    graded("fibonacci/too-slow/memo_rebuilt_each_call.py", "");
}

#[test]
fn a_helper_named_like_an_exercise_is_not_graded_unasked() {
    let (merge, sort) = ("def merge(a, low, high): pass\n", "def merge_sort(a): pass\n");
    let apart = Folder::with("f.py", format!("from util import merge\n{sort}")).and("util.py", merge);
    for folder in [Folder::with("f.py", format!("{merge}{sort}")), apart] {
        assert_eq!(folder.expect("wrong-answer", "")["exercise"], "merge-sort");
    }
    assert_eq!(Folder::with("f.py", merge).expect("compile-error", "--match exact")["exercise"], "merge");
}

#[test]
fn the_first_illegal_move_is_named() {
    let code = "def hanoi(n, a=1, b=2, c=3):\n    return hanoi(n - 1, a, b, c) + [(a, c)] + hanoi(n - 1, b, a, c) if n else []";
    assert_has(
        &Folder::with("f.py", code).expect("wrong-answer", "f.py")["summary"],
        "move 2, from 1 to 3, puts disc 2 on the smaller disc 1",
    );
}

#[test]
fn the_tapes_and_the_memory_are_the_graders() {
    let code = |body: &str| format!("def polyphase_sort(n, m, load, store, order, restart):\n    {body}");
    for (body, verdict, words) in [
        (
            "for slot in range(n): load(0, slot)\n    return 0 if n < 2 else load(0, m)",
            "crash",
            "used slot 4, where there are 4",
        ),
        ("while True: restart(0)", "timeout", "never returns"),
        ("return 7", "wrong-answer", "7, which is no tape"),
    ] {
        assert_has(Folder::with("f.py", code(body)).expect(verdict, "f.py"), words);
    }
}

#[test]
fn an_own_exercise_counts_comparisons_against_a_ceiling() {
    let definition = "[[argument]]\nname = 'a'\ntype = 'ints'\nheld = true\nmin_length = 1\n[[callback]]\nname = 'compare'\ndoes = 'compare'\n\
                      [answer]\ntype = 'int'\n[growth]\nbound = 'n'\ncounts = 'comparisons'\nmost = 512\n[[family]]\nname = 'random'\nceiling = 'n - 1'";
    let largest = |test: &str| {
        format!(
            "def f(n, compare):\n    best = 0\n    for i in range(1, n):\n        if {test}: best = i\n    return best"
        )
    };
    let folder = exercise(definition, &largest("compare(i, best) > 0"))
        .and("twice.py", largest("compare(i, best) >= 0 and compare(i, best) != 0 or compare(0, 0)"));
    let folder = folder.and("f.rs", "fn f(n: usize, compare: impl Fn(i64, i64) -> i64) -> i64 { (1..n as i64).fold(0, |best, i| if compare(i, best) > 0 { i } else { best }) }");
    assert_eq!(folder.expect("pass", "f.rs")["growth"]["meter"], "callbacks");
    assert_has(&folder.expect("too-slow", "twice.py")["summary"], "comparisons, where 511 are allowed");
}

#[test]
fn an_own_exercise_takes_strings_and_reals_through_a_kit() {
    let definition = "[[argument]]\nname = 's'\ntype = 'string'\nalphabet = 'ab'\n[[argument]]\nname = 'x'\ntype = 'real'\nmin = 0\nmax = 9\n\
                      [answer]\ntype = 'real'\n[growth]\nbound = 'n'\nmost = 2048";
    let code = |share: &str| {
        format!(
            "double f(const char *s, double x) {{ int count = 0; while (*s) count += *s++ == 'b'; return {share} + x; }}"
        )
    };
    let folder = exercise(definition, "def f(s, x):\n    return s.count('b') / 3 + x")
        .and("right.c", code("count / 3.0"))
        .and("wrong.c", code("count / 3"));
    folder.shell("ograde export kit --out kit");
    folder.expect("pass", "right.c --config kit/grading.toml");
    assert_eq!(
        folder.expect("wrong-answer", "wrong.c")["counterexample"]["input"],
        serde_json::json!({"s": "b", "x": 0.0})
    );
}

#[test]
fn figures_are_drawn_expected_beside_actual() {
    let bubbles = "def bubbles(n, x, y, r):\n    return [(x, y, r)] + (bubbles(n - 1, x + 1.5 * r, y, r / 2) + bubbles(n - 1, x, y + 1.5 * r, r / 2) if n else [])";
    let first_two = "def closest_pair(p):\n    return (p[0][0] - p[1][0]) ** 2 + (p[0][1] - p[1][1]) ** 2";
    for (code, rows) in [(bubbles, 63), (first_two, 2)] {
        let folder = Folder::with("f.py", code);
        let figure = &folder.expect("wrong-answer", "f.py --also html=page.html")["figure"];
        assert_eq!(["expected", "actual"].map(|side| figure[side].as_array().unwrap().len()), [rows; 2]);
        assert_ne!(figure["expected"], figure["actual"]);
        assert_eq!(folder.read("page.html").matches(" figure\"><path class=\"dots\"").count(), 2);
    }
}
