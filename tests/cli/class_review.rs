//! The class's page in Chromium, and what a rerun says.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::class_support::*;
use crate::support::*;

fn use_page(folder: &Folder, steps: &str) -> Value {
    serde_json::from_str(&folder.shell(&format!("python3 {:?} {steps}", repository("tests/helpers/use_page.py"))))
        .unwrap()
}

#[test]
fn a_messy_class_of_300_in_six_languages_is_graded_browsed_reviewed_and_regraded() {
    let folder = Folder::new();
    folder.shell(&format!("python3 {:?} . 300", repository("scripts/make_class.py")));
    let grades = folder.grade("class.zip --roster sheet.csv");
    let expected: BTreeMap<String, String> = serde_json::from_str(&folder.read("expected.json")).unwrap();
    let found = grades.values().map(|row| (row["id"].clone(), row["quickselect verdict"].clone()));
    assert_eq!(found.collect::<BTreeMap<_, _>>(), expected);
    assert_eq!(grades["Élève 0011"]["quickselect file"], "Quick_Select (1).c");
    assert_eq!(grades["Élève 0044"]["quickselect file"], "tp/é/q.c");
    assert_eq!(grades["Élève 0017"]["flags"], "no-code");
    assert_eq!(grades["Élève 0100 (1101)"]["total"], "10");
    assert_has(
        folder.read("out/sheet-filled.csv"),
        "Participant1006;Élève 0006;12,00;20,00;quickselect: 6/10, too-slow.",
    );
    let results: Value = serde_json::from_str(&folder.read("out/results.json")).unwrap();
    assert_eq!(results["students"].as_array().unwrap().len(), 300);
    assert_has(folder.read("out/similarity/quickselect/ocaml/info.csv"), "eleve-0005/Quick_Select.ml,Élève 0005,pass");
    assert_has(folder.read("out/similarity/quickselect/ocaml/eleve-0005/Quick_Select.ml"), "quickselect");

    let used = use_page(&folder, "browse review");
    let mut seen = used["browse"].clone();
    let own_page = seen.as_object_mut().unwrap().remove("page").unwrap();
    let count = |wanted: &[&str]| expected.values().filter(|verdict| wanted.contains(&verdict.as_str())).count();
    let counts = json!({"rows": 300, "overflow": 0, "curves": count(&["pass", "too-slow"]), "totals": ["0", "10"],
        "named": 2, "wrong": count(&["wrong-answer"]), "wrongInPython": 25, "pageOverflow": 0});
    assert_eq!(seen, counts);
    assert_has(&own_page, "The smallest input that shows it");
    assert_has(&own_page, "def quickselect");
    let own_page = folder.read("out/feedback/eleve-0008.html");
    assert!(own_page.matches("Élève").count() == 2 && !own_page.contains("href") && !own_page.contains("seed"));

    review_and_regrade(&folder, &used["review"], &folder.read("out/sheet-filled.csv"));
}

/// The first cause is that of the students who count k from 0.
fn review_and_regrade(folder: &Folder, review: &Value, first_sheet: &str) {
    assert_has(&review["cause"], "students followed another convention");
    assert_has(&review["cause"], "quickselect(a, k - 1)");
    assert_has(&review["verdict"], "wrong-answer");
    assert_has(&review["code"], "def quickselect");
    assert_eq!(
        ["student", "position", "refusal", "unsaved", "overflow"].map(|key| review[key].clone()),
        [
            json!("Élève 0019"),
            json!("2 of 25"),
            json!("Type a score from 0 to 10, or a percentage."),
            json!("25 scores are not in the grades yet."),
            json!(0)
        ]
    );
    let run = folder.run("grade class.zip --out out --roster sheet.csv --overrides saved.csv");
    ["0 checks run", "25 grades changed", "You set quickselect to 7.5.", "Élève 0019 0 → 9"]
        .into_iter()
        .for_each(|part| assert_has(&run.output, part));
    let sheet = folder.read("out/sheet-filled.csv");
    let changed = sheet.lines().zip(first_sheet.lines()).filter(|(new, old)| new != old);
    let mut grades: BTreeMap<&str, usize> = BTreeMap::new();
    changed.for_each(|(row, _)| *grades.entry(row.split(';').nth(2).unwrap()).or_default() += 1);
    assert_eq!(grades, BTreeMap::from([("15,00", 24), ("18,00", 1)]));
    assert_has(&sheet, "Élève 0019;18,00;");
    assert_has(folder.read("out/feedback/eleve-0019.html"), "set quickselect to 9: -1 for k");
    assert_has(folder.read("out/feedback/eleve-0008.html"), "Right, but &quot;k&quot; counts from 1");

    let seen = &use_page(folder, "return_after_regrading")["return_after_regrading"];
    assert_has(&seen["changes"], "24 You set quickselect to 7.5.");
    assert_eq!(seen["unsaved"], "1 score is not in the grades yet.");
    assert_has(
        folder.run("grade class.zip --out out --roster sheet.csv --overrides saved-again.csv").output,
        "1 grade changed",
    );
}

#[test]
fn students_text_stays_text() {
    let name = "=HYPERLINK(\"x\")<img src=x onerror=alert(1)>\x1b[2J";
    let code = format!("// </pre><script>alert(1)</script>\n{WRONG}");
    let folder = Folder::with(&format!("class/{name}/+<i>f.c"), code).and("grading.toml", FIBONACCI_ONLY);
    let run = folder.run("grade class --out out --roster /dev/null");
    assert_eq!(run.status, 2);
    let grades = folder.grade("class");
    assert!(
        grades.values().flat_map(BTreeMap::values).all(|cell| !cell.starts_with(['=', '+']) && !cell.contains('\x1b'))
    );
    let pages = folder.shell("cat out/index.html out/feedback/*");
    assert!(["<img", "<i>", "<script>alert", "\x1b"].iter().all(|part| !pages.contains(part)));
    assert_has(pages, "&lt;script&gt;alert");

    let seen = &use_page(&folder, "rate_first_group")["rate_first_group"];
    assert_has(&seen["student"], "<img src=x onerror=alert(1)>");
    assert_has(&seen["code"], "</pre><script>alert(1)</script>");
    assert!(!folder.read("saved.csv").contains("\"="));
    assert_eq!(folder.grade("class --overrides saved.csv").into_values().next().unwrap()["total"], "1");
    assert_has(folder.shell("cat out/feedback/*"), "to 1: =1+1");
}

#[test]
fn causes_come_with_their_cures_and_the_most_points_first() {
    let renamed = |name: &str| RIGHT.replace("fibonacci", name);
    let folder = (class(&["ada/f.c"]).and("class/bo/f.c", renamed("fib")).and("class/cy/f.c", renamed("f")))
        .and("class/di/scan.pdf", "%PDF");
    let output = folder.run("grade class --out out").output;
    let first = "2 students named the function differently, or gave it other parameters (20 points at stake). To have it found and graded, add `match = \"any\"`";
    assert!(output.find(first).unwrap() < output.find("1 student handed in no source file (10 points").unwrap());
    let output =
        folder.and("grading.toml", format!("match = 'any'\n{FIBONACCI_ONLY}")).run("grade class --out out").output;
    assert_has(&output, "fibonacci: its settings changed, and `missing` became `pass`.\n    bo 0 → 10, cy 0 → 10");
    assert!(!output.contains("differently"));
}

#[test]
fn a_rerun_says_whose_grade_changed_and_why() {
    let folder = class(&["ada/f.c", "bo/f.c"]);
    let rerun = |name: &str, contents: &str| {
        std::fs::write(folder.path(name), contents).unwrap();
        folder.run("grade class --out out").output
    };
    for _ in 0..2 {
        assert!(!rerun("notes.txt", "").contains("changed"));
    }
    assert_has(
        rerun("class/bo/f.c", WRONG),
        "1 grade changed since the last run:\n  fibonacci: the code changed, and `pass` became `wrong-answer`.\n    bo 10 → 0",
    );
    assert_has(
        rerun("grading.toml", &FIBONACCI_ONLY.replace("10", "20")),
        "fibonacci: its points changed.\n    ada 10 → 20\n",
    );
    assert_has(
        rerun("out/overrides.csv", "student,exercise,score\nbo,total,3"),
        "You set the total to 3.\n    bo 0 → 3",
    );
    assert_has(rerun("out/overrides.csv", ""), "Your override of the total was removed.");
    assert_has(rerun("class/cy.c", RIGHT), "They were not in the last run.\n    cy none → 20");
}

#[test]
fn a_seed_that_students_have_gets_a_warning() {
    let folder = class(&["ada/f.c"]);
    assert_has(folder.run("grade class --out out").output, "Students have the seed 1");
    let config = FIBONACCI_ONLY.replace("seed = 1", "seed = 7");
    let folder = folder.and("grading.toml", &config);
    assert!(!folder.run("grade class --out out").output.contains("seed"));
    let run = folder.and("class/ada/grading.toml", config).run("grade class --out out");
    assert_has(run.output, "Students have the seed 7, and so the inputs: it is in the grading.toml of 1 submission");
}
