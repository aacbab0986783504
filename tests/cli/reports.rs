//! What a person reads. Python's bytecodes differ between versions, so counts are masked.

use crate::support::*;

fn report(name: &str, code: &str, format: &str) -> String {
    Folder::with(name, code).run(&format!("check {name} --format {format}")).output
}

fn too_slow() -> String {
    std::fs::read_to_string(repository("examples/quickselect.py")).unwrap()
}

#[test]
fn a_wrong_answer_in_each_format() {
    for format in ["text", "json", "html"] {
        insta::assert_snapshot!(
            format!("wrong_answer_{format}"),
            report("sort.py", &fixture("drops_duplicates.py"), format)
        );
    }
}

#[test]
fn other_failures_as_text() {
    insta::assert_snapshot!(
        "crash",
        report("sort.py", &example("merge-sort/crash/empty_list_recurses_forever.py"), "text")
    );
    insta::assert_snapshot!(
        "forbidden",
        report("sort.py", &example("merge-sort/forbidden/merge_step_calls_sorted.py"), "text")
    );
    insta::assert_snapshot!(
        "missing",
        Folder::with("tp.py", "def tri(a): pass").run("check --exercise merge-sort").output
    );
}

#[test]
fn too_slow_as_text() {
    let filters = vec![
        (r"(?s)grows like.*?expected n\.", "grows like [CLASS]"),
        (r"(?m)^.*[┤│].*\n", ""),
        (r"(?m)^ +n = \d+ +\d+$", "[PLOT]"),
        (r"\d\.\d\d ± \d\.\d\d +\d+(\.\dk)?", "[FIGURES]"),
        (r"(?s)select\.py, line \d+.*?n = \d+\.", "[LINE]"),
        (r"(?m)(n = \d+) +\d+(   theory)", "$1 [COUNT]$2"),
        // Counted work decides how many large inputs are in the plan.
        (r"Tried \d+ inputs", "Tried [MANY] inputs"),
        (r"up to\s+n = \d+\.\n", "up to n = [SIZE].\n"),
    ];
    insta::with_settings!({filters => filters}, { insta::assert_snapshot!("too_slow", report("select.py", &too_slow(), "text")) });
}

#[test]
fn the_page_is_self_contained_and_plots_each_family() {
    let page = report("select.py", &too_slow(), "html");
    assert_eq!(page.matches("<svg").count(), 6);
    assert!(!["<script", "src=", "href=", "url("].iter().any(|external| page.contains(external)));
}

#[test]
fn the_catalogue_and_a_statement() {
    insta::assert_snapshot!("list", Folder::new().run("list").output);
    insta::assert_snapshot!("show", Folder::new().run("show karatsuba").output);
}

#[test]
fn a_students_text_stays_text() {
    let code =
        "def fibonacci(n, m):\n    raise ValueError('\\x1b[2J<script>alert(1)</script>\\r' + 'x' * 99999) # <b>\n";
    let text = report("f.py", code, "text");
    assert!(!text.contains(['\x1b', '\r']) && text.len() < 2000, "{text}");
    let page = report("f.py", code, "html");
    assert!(!page.contains("<script") && !page.contains("<b>") && page.contains("&lt;script"));
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    let folder = Folder::with("sort.py", fixture("drops_duplicates.py"));
    let has_colour = |variables: &[(&str, &str)]| {
        folder.command("check").envs(variables.iter().copied()).output().unwrap().stdout.contains(&0x1b)
    };
    assert!(has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "")]));
    assert!(!has_colour(&[]) && !has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
    let run = folder.run("check");
    assert_eq!((run.status, run.errors.as_str()), (1, ""));
}
