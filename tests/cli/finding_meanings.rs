//! Polynomials, peaks and skylines as courses commonly write them.

use crate::finding_calls::is_called_as;
use crate::support::*;

const HORNER: &str = "f.py --exercise horner --meter operations";

#[test]
fn a_polynomial_may_have_no_modulus_and_its_highest_coefficient_first() {
    let code =
        "def horner(row, n, x):\n    total = 0\n    for i in range(n): total = total * x + row[i]\n    return total";
    let result = Folder::with("f.py", code).expect("pass", HORNER);
    assert_eq!(result["matched"], "horner(a, n, x)");
    assert_has(&result["notes"], "from the highest down");
    let by_degree = "int go(int *c, int degree, int x) { return degree ? c[0] + x * go(c + 1, degree - 1, x) : c[0]; }";
    assert_eq!(Folder::with("f.c", by_degree).expect("pass", "f.c --exercise horner")["matched"], "go(a, n - 1, x)");
}

#[test]
fn a_polynomial_with_no_modulus_is_held_to_its_answers_and_its_bound() {
    let afresh = "def power(x, e):\n    p = 1\n    for _ in range(e): p *= x\n    return p
def horner(row, x): return sum(c * power(x, e) for e, c in enumerate(row))";
    Folder::with("f.py", afresh).expect("too-slow", HORNER);
    let right_at_0_and_1 = "def horner(row, x): return row[0] + sum(c * x for c in row[1:])";
    Folder::with("f.py", right_at_0_and_1).expect("wrong-answer", HORNER);
}

#[test]
fn a_peak_may_be_given_by_its_key() {
    let code = "def go(v, lo, hi):
    if lo == hi: return v[lo]
    c = (lo + hi) // 2
    return go(v, lo, c) if v[c] > v[c + 1] else go(v, c + 1, hi)";
    let flags = "f.py --exercise peak --meter operations";
    assert_has(&Folder::with("f.py", code).expect("pass", flags)["notes"], "the key at a peak");
    Folder::with("f.py", code.replace("v[c] > v[c + 1]", "v[c] > v[hi]")).expect("wrong-answer", flags);
    let assigned = Folder::with("f.py", code).and("grading.toml", "match = 'any'\n[[exercise]]\nid = 'peak'");
    assert_has(&assigned.expect("wrong-answer", flags)["suggestion"]["keys"], "peak-key");
}

#[test]
fn a_building_may_have_its_height_in_the_middle() {
    let code = "def go(all):
    line = []
    for x in sorted({x for left, _, right in all for x in (left, right)}):
        top = max([h for left, h, right in all if left <= x < right], default=0)
        if not line or line[-1][1] != top: line.append((x, top))
    return line";
    is_called_as("go(swapped(b))", "skyline", "f.py", code);
}

#[test]
fn a_base_case_does_not_stand_for_a_recursion_that_cannot_be_called() {
    let code =
        "def by_rows(a, b): return [[sum(x * y for x, y in zip(row, column)) for column in zip(*b)] for row in a]
def strassen(a, b, plan): return by_rows(a, b) if plan.is_small(len(a)) else strassen(a, b, plan.deeper())";
    Folder::with("f.py", code).expect("inconclusive", "f.py --exercise strassen --meter operations");
}

#[test]
fn a_modulus_that_the_assignment_fixes_may_be_written_into_the_code() {
    let power = "def power(x, n): return 1 if n == 0 else power(x * x % 107, n // 2) * (x if n % 2 else 1) % 107\n";
    let assignment = "match = 'any'\n[[exercise]]\nid = 'fast-power'\nrange = { m = '107..107' }\n";
    let folder = |assignment: &str, code: &str| Folder::with("grading.toml", assignment).and("work.py", code);
    assert_eq!(folder(assignment, power).expect("pass", "work.py")["matched"], "power(x, n)");
    folder(assignment, &power.replace("1 if n == 0", "x % 107 if n <= 1")).expect("wrong-answer", "work.py");
    folder(&assignment.replace("107..", "106.."), power).expect("inconclusive", "work.py");
    let program = format!("{power}print(power(*map(int, input().split())))\n");
    folder(&format!("{assignment}stdin = '{{x}} {{n}}'\n"), &program).expect("pass", "work.py");
}

#[test]
fn with_no_assignment_a_small_modulus_in_the_code_is_the_modulus() {
    let power = "def power(x, n): return 1 if n == 0 else power(x * x % 107, n // 2) * (x if n % 2 else 1) % 107\n";
    let result = Folder::with("f.py", power).expect("pass", "f.py --exercise fast-power");
    assert_has(&result["notes"], "its own modulus, 107");
    assert!(!result["notes"].to_string().contains("no modulus"), "{result}");
}
