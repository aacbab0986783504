//! The formats for other programs, read by other programs, with a hostile submission's text in them.

use serde_json::Value;

use crate::support::*;

const HOSTILE: &str = r#"def fibonacci(n, m):
    raise ValueError("]]></failure>\x00\x1b[2J\uffff 100%\n::warning::injected\n##[error]x\n```\n<img src=x>")  # ``` <b>
"#;

fn hostile() -> Folder {
    let config = format!("{FIBONACCI_ONLY}[[exercise]]\nid = 'fft'\npoints = 2.5").replace("seed = 1", "seed = 424242");
    Folder::with("work/a,b.py", HOSTILE).and("grading.toml", config)
}

#[test]
fn a_junit_parser_reads_the_xml() {
    let folder = hostile().and("good/f.c", RIGHT);
    assert_eq!(folder.run("check work --also junit=bad.xml").status, 1);
    folder.shell("ograde check good -e fibonacci --format junit > good.xml");
    let read = folder.python(
        "from junitparser import JUnitXml
for name in ['bad.xml', 'good.xml']:
    for case in [case for suite in JUnitXml.fromfile(name) for case in suite]:
        print(case.name, case.is_passed, [(result.type, ']]></failure>' in result.text) for result in case.result])",
    );
    assert_eq!(read, "fibonacci False [('crash', True)]\nfft False [('missing', False)]\nfibonacci True []\n");
}

#[test]
fn github_gets_annotations_and_a_summary_and_no_other_command() {
    let folder = hostile().and("summary.md", "before\n");
    let printed = folder.try_shell("GITHUB_STEP_SUMMARY=summary.md ograde check work --format github").output;
    let starts: Vec<&str> = printed.lines().map(|line| line.split("::f").next().unwrap()).collect();
    assert_eq!(
        starts,
        ["::error file=work/a%2Cb.py,line=2,title=fibonacci%3A crash", "::error title=fft%3A missing", "Total: 0/12.5"]
    );
    assert_has(printed, "100%25");
    let markdown = folder.run("check work --format markdown").output;
    assert_eq!(folder.read("summary.md"), format!("before\n{markdown}\n"));
    let outside: String = markdown.split("````").step_by(2).collect();
    assert!(markdown.contains("<b>") && !outside.contains('<'), "{markdown}");
    insta::assert_snapshot!(Folder::with("f.c", WRONG).run("check f.c --format markdown").output);
}

#[test]
fn gradescope_and_classroom50_get_their_own_fields() {
    let folder = hostile().and("work/f.c", "int unrelated;");
    let gradescope = folder.run("check work --format gradescope").output;
    assert!(!gradescope.contains("424242"));
    let gradescope: Value = serde_json::from_str(&gradescope).unwrap();
    assert_eq!([&gradescope["output_format"], &gradescope["tests"][0]["output_format"]], ["text", "text"]);
    assert_eq!(
        (&gradescope["tests"][1]["status"], &gradescope["tests"][1]["max_score"]),
        (&"failed".into(), &2.5.into())
    );

    folder.shell("cd work && git init -q && GIT_COMMITTER_DATE=2026-10-05T23:30:00+02:00 git -c user.name=a -c user.email=a@example.org commit -q --allow-empty -m a");
    let printed =
        folder.try_shell("CLASSROOM=algo OWNER=ada COMMIT_URL=c ograde check work --format classroom50").output;
    let mut result: Value = serde_json::from_str(&printed).unwrap();
    result["tests"].as_array_mut().unwrap().iter_mut().for_each(|test| test["output"] = Value::Null);
    insta::assert_snapshot!(result);
}

#[test]
fn the_published_schemas_are_current_and_fit_real_files() {
    let folder = Folder::with("right.c", RIGHT).and("slow.c", example("quickselect/too-slow/last_element_pivot.c"));
    for name in ["report", "grading", "exercise"] {
        let published = std::fs::read_to_string(repository(&format!("schemas/{name}.json"))).unwrap();
        assert!(
            folder.run(&format!("schema {name}")).output == published,
            "run `ograde schema {name} > schemas/{name}.json`"
        );
    }
    let folder = folder.and("wrong.c", WRONG).and("typo.toml", "[[exercise]]\nid = 'fft'\npionts = 1");
    folder.shell("for f in *.c; do ograde check $f --format json > $f.json; done; ograde new mine --lang c");
    let check = |schema: &str, files: &str| {
        folder.try_shell(&format!(
            "R={:?}; check-jsonschema --schemafile $R/schemas/{schema}.json {files}",
            repository("")
        ))
    };
    for (schema, files) in
        [("report", "*.json"), ("grading", "$R/grading.toml"), ("exercise", "mine/*.toml $R/exercises/*/*.toml")]
    {
        assert_eq!(check(schema, files).output, "ok -- validation done\n");
    }
    assert_has(check("grading", "typo.toml").output, "pionts");
}
