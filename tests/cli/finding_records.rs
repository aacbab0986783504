//! Keys and texts inside the student's own types, and complex numbers as two lists.

use crate::finding_calls::is_called_as;
use crate::support::*;

const PUPIL: &str = "typedef struct { char name[8]; int age, mark; } Pupil;";
const SORT: &str = "void merge_sort(Pupil v[], int n) {
    for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) if (v[i].mark < v[j].mark) { Pupil t = v[i]; v[i] = v[j]; v[j] = t; } }";

#[test]
fn records_are_sorted_by_the_field_that_is_read() {
    for name in ["f.c", "f.cpp"] {
        is_called_as("merge_sort(records(a.mark), n)", "merge-sort", name, &format!("{PUPIL} {SORT}"));
    }
    let java = format!("class Pupil {{ int mark; }} class F {{ static {} }}", SORT.replace("merge_sort", "mergeSort"));
    is_called_as("F.mergeSort(records(a.mark), n)", "merge-sort", "F.java", &java);
}

#[test]
fn records_are_searched() {
    let code = "class Pupil { String name; private int age, mark; int getMark() { return mark; } }
        class F { static int binarySearch(Pupil[] v, int x) { for (int i = 0; i < v.length; i++) if (v[i].getMark() == x) return i; return -1; } }";
    is_called_as("F.binarySearch(records(a.mark), x)", "binary-search", "F.java", code);
}

#[test]
fn a_sort_of_records_in_another_order_has_no_bug() {
    let descending = format!("{PUPIL} {}", SORT.replace("mark < v", "mark > v"));
    Folder::with("f.c", descending).expect("inconclusive", "f.c --exercise merge-sort");
}

#[test]
fn a_bug_in_a_sort_of_records_is_shown() {
    let code = format!("{PUPIL} {}", SORT.replace("i < n;", "i < n - (n == 7);"));
    let result = Folder::with("f.c", code).expect("wrong-answer", "f.c --exercise merge-sort");
    assert_has(&result["counterexample"]["call"], "where each key is in the field mark of a record");
}

#[test]
fn a_transform_on_real_and_imaginary_parts() {
    let code = "import cmath
def go(re, im):
    n, old = len(re), list(map(complex, re, im))
    for k in range(n):
        z = sum(old[j] * cmath.exp(2j * cmath.pi * j * k / n) for j in range(n))
        re[k], im[k] = z.real, z.imag";
    is_called_as("go(a.re, a.im)", "fft", "f.py", code);
}

#[test]
fn a_text_that_is_a_type_of_the_students_own() {
    let table = r#"[(1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I")]"#;
    let from = |made: &str| {
        format!(
            "impl From<u32> for Numeral {{ fn from(mut n: u32) -> Self {{ let mut all = String::new();
            for (worth, part) in {table} {{ while n >= worth {{ n -= worth; all += part; }} }} Numeral({made}) }} }}"
        )
    };
    let displayed = "struct Numeral(String);
        impl std::fmt::Display for Numeral { fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result { out.write_str(&self.0) } }";
    let listed = "#[derive(Debug, Clone, Copy)] enum Sign { I, V, X, L, C, D, M } use Sign::*; #[derive(Debug)] struct Numeral(Vec<Sign>, u8);";
    let signs = r#"all.chars().map(|c| [I, V, X, L, C, D, M]["IVXLCDM".find(c).unwrap()]).collect(), 7"#;
    for code in [format!("{displayed}\n{}", from("all")), format!("{listed}\n{}", from(signs))] {
        Folder::with("f.rs", code).expect("pass", "f.rs --exercise int-to-roman");
    }
}

#[test]
fn a_dict_of_results_is_read_and_another_object_is_no_wrong_answer() {
    let pairs = "sum(x > y for i, y in enumerate(v) for x in v[:i])";
    let code = format!("def both(v, n): return {{'keys': v, 'count': n}}\ndef go(v): return both(v, {pairs})");
    is_called_as("go(a)[1]", "inversions", "f.py", &code);
    let opaque = format!("import fractions\ndef inversion_count(v): return fractions.Fraction({pairs})");
    Folder::with("f.py", opaque).expect("inconclusive", "f.py --exercise inversions");
}

#[test]
fn a_text_that_comes_in_pieces() {
    let code = "def go(n):
    worths, parts = (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1), 'M CM D CD C XC L XL X IX V IV I'.split()
    return next([part] + go(n - worth) for worth, part in zip(worths, parts) if n >= worth) if n else []";
    Folder::with("f.py", code).expect("pass", "f.py --exercise int-to-roman");
}

#[test]
fn strings_as_lists_of_letters() {
    let code = "def edit_distance(s, t):
    s, t, row = [''] + s, [''] + t, list(range(len(t) + 1))
    for i in range(1, len(s)):
        last, row = row, [i]
        for j in range(1, len(t)): row.append(min(last[j] + 1, row[-1] + 1, last[j - 1] + (s[i] != t[j])))
    return row[-1]";
    is_called_as("edit_distance(chars(s), chars(t))", "edit-distance", "f.py", code);
}

#[test]
fn a_sort_by_the_only_field_that_it_reads_is_shown_its_bug_however_seldom_it_is_right() {
    let code = "#include \"row.h\"\nvoid quicksort(Row *v, int n) { for (int i = 1; i < n; i++) if (v[0].id > v[i].id) v[0] = v[i]; }";
    let folder = Folder::with("f.c", code).and("row.h", "typedef struct row { int mark, id; } Row;");
    assert_eq!(folder.expect("wrong-answer", "f.c --exercise quicksort")["matched"], "quicksort(records(a.id), n)");
}
