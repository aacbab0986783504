//! `ograde export`: what each bundle holds, and that it runs by its own scripts.

use serde_json::Value;

use crate::own_exercises::{INTS_TO_INT, exercise};
use crate::support::*;

const FAMILIES: &str = "[growth]\nbound = 'n'\nmost = 4096\n[[family]]\nname = 'random'\nladder = 'powers'\n\
    [[family]]\nname = 'trap'\ngenerator = 'trap.py'\nhidden = true\n\
    [[hint]]\nverdict = 'too-slow'\nfamily = 'trap'\ntext = 'Mind the trap.'\n";

fn sum_in_c(body: &str) -> String {
    format!("long f(const long *a, int n) {{ long s = 0; for (int i = 0; i < n; i++) {{ {body} }} return s; }}\n")
}

/// An own exercise with a hidden family, and some submissions.
fn assignment() -> Folder {
    let config = "# PRIVATE\nseed = 918273645\n[late]\ndeadline = 2026-10-05\nextensions = { PRIVATE = 2026-10-09 }\n[[exercise]]\npath = 'own'\n";
    (exercise(&format!("{INTS_TO_INT}{FAMILIES}"), "def f(a):\n    return sum(a)  # PRIVATE\n")
        .and("grading.toml", config))
    .and("own/trap.py", "print([777123] * int(input().split()[0]))")
    .and("own/submissions/pass/f.c", "// PRIVATE")
    .and("good/f.c", sum_in_c("s += a[i];"))
    .and("slow/f.c", sum_in_c("s += a[i]; for (volatile int j = 0; j < i; j++) {}"))
    .and("wrong/f.c", sum_in_c("s += i < 70 ? a[i] : 0;"))
    .and("trapped/f.c", sum_in_c("s += a[i] == 777123 ? 0 : a[i];"))
    .and("broken/f.c", "long f(const long *a, int n) { return }")
    .and("empty/.keep", "")
}

#[test]
fn a_kit_holds_nothing_private_and_still_checks_answers_and_growth() {
    let folder = assignment();
    let added = "[[exercise]]\nid = 'fft'\n[[exercise.family]]\nname = 'trap'\nhidden = true\n";
    folder.shell(&format!("cp grading.toml one.toml; echo \"{added}\" >> grading.toml; ograde export kit --out kit --lang c; ograde export classroom50 --out public"));
    let everything = folder.shell("rm public/bin/ograde; find kit public; find kit public -type f | xargs zcat -f");
    for secret in ["PRIVATE", "918273645", "trap", "777123", "secret", "sum(a)"] {
        assert!(!everything.contains(secret), "{secret}");
    }
    folder.expect("wrong-answer", "trapped --config one.toml");
    folder.shell("rm -r own grading.toml; rm kit/f.c; cp good/f.c kit");
    folder.expect("pass", "kit -e own");
    for (name, verdict) in [("slow", "too-slow"), ("wrong", "wrong-answer"), ("trapped", "pass")] {
        folder.expect(verdict, &format!("{name} -e own --config kit/grading.toml --seed 5"));
    }
}

#[test]
fn an_export_replaces_nothing_unasked_and_gives_no_reference_away() {
    let folder = assignment();
    let before = folder.read("grading.toml");
    assert_has(folder.run("export kit --out . --force").errors, "would replace your own");
    assert_eq!(folder.read("grading.toml"), before);
    folder.shell("ograde export kit --out kit && echo mine > kit/README.md");
    assert_has(folder.run("export kit --out kit").errors, "add `--force`");
    let folder = folder
        .and("own/check.py", "import secret\nprint('ok')")
        .and("new-glibc", b"\x7fELF..............>\0GLIBC_2.39\0");
    folder.shell("sed -i \"s/^type = 'int'/&\\nchecker = 'check.py'/\" own/exercise.toml");
    assert_has(folder.run("export kit --out other").errors, "would give away secret.py");
    assert_has(folder.run("export gradescope --out other --binary new-glibc").errors, "needs glibc 2.39");
}

#[test]
fn the_gradescope_bundle_scores_by_its_own_scripts() {
    let folder = assignment();
    folder.shell(
        "ograde export gradescope --out bundle.zip && mkdir autograder && unzip -q bundle.zip -d autograder/source",
    );
    folder.shell("rm -r own; cd autograder; cp source/run_autograder .; shellcheck run_autograder source/setup.sh; source/setup.sh");
    assert_has(folder.read("autograder/source/grading.toml"), "memory_mb = 512");
    let result = |name: &str| -> Value {
        folder.shell(&format!(
            "rm -rf autograder/submission; cp -r {name} autograder/submission; autograder/run_autograder"
        ));
        serde_json::from_str(&folder.read("autograder/results/results.json")).unwrap()
    };
    for (name, score, verdict) in [
        ("good", 10.0, "pass"),
        ("slow", 6.0, "too-slow"),
        ("empty", 0.0, "missing"),
        ("broken", 0.0, "compile-error"),
        ("trapped", 4.0, "wrong-answer"),
    ] {
        let result = result(name);
        assert_eq!(
            (result["score"].as_f64(), &result["tests"][0]["name"]),
            (Some(score), &format!("own: {verdict}").into())
        );
    }
    folder.shell("rm autograder/source/exercises/own/secret.py");
    assert_has(&result("good")["output"], "not a verdict");
}

#[test]
fn the_classroom50_bundle_writes_its_result_and_exits_0() {
    let folder = assignment();
    folder.shell("ograde export classroom50 --out bundle && chmod -x bundle/bin/ograde && cd slow && python3 ../bundle/autograder.py");
    let result: Value = serde_json::from_str(&folder.read("slow/result.json")).unwrap();
    assert_eq!([&result["score"], &result["max-score"]], [6, 10]);
    let failed = folder.try_shell(
        "rm bundle/grading.toml bundle/setup.sh; touch bundle/setup.sh; cd slow; python3 ../bundle/autograder.py",
    );
    assert!(failed.status == 1 && !folder.path("slow/result.json").exists());
}

#[test]
fn the_workflows_pass_linters_and_their_steps_run() {
    let folder = Folder::with("grading.toml", FIBONACCI_ONLY).and("run.py", include_str!("../helpers/run_workflow.py"));
    for (repository, flags) in [("packed", ""), ("built", "--source https://example.org/ograde.git#v1")] {
        folder.shell(&format!(
            "set -e; for target in github gitlab devcontainer; do ograde export $target --out {repository} {flags}; done
             cd {repository}; cp ../grading.toml .; actionlint .github/workflows/ograde.yml; shellcheck .devcontainer/setup.sh
             check-jsonschema --builtin-schema vendor.gitlab-ci .gitlab-ci.yml; python3 -m json.tool .devcontainer/devcontainer.json"
        ));
    }
    // As after a cache is restored. `scripts/try-install` covers the build itself.
    folder.shell("for bin in home/.local/share/ograde/bin built/.cache/built/bin; do mkdir -p $bin; ln -s $(command -v ograde) $bin; done");
    let action = repository("action.yml").display().to_string();
    for (name, workflow) in [
        ("packed", ".github/workflows/ograde.yml"),
        ("packed", ".gitlab-ci.yml"),
        ("built", ".github/workflows/ograde.yml"),
        ("built", ".gitlab-ci.yml"),
        ("built", &action),
    ] {
        for (code, status, verdict) in [(RIGHT, 0, "fibonacci: pass"), (WRONG, 1, "fibonacci: wrong-answer")] {
            std::fs::write(folder.path(name).join("f.c"), code).unwrap();
            let variables = format!(
                "HOME=$PWD/../home CI_PROJECT_DIR=$PWD GITHUB_OUTPUT=$PWD/output GITHUB_ACTION_PATH={:?}",
                repository("")
            );
            let run = folder.try_shell(&format!("cd {name}; {variables} python3 ../run.py {workflow}"));
            assert_eq!(run.status, status, "{workflow}: {}", run.errors);
            assert_has(run.output, verdict);
        }
    }
    assert_has(folder.read("packed/ograde.xml"), "<failure");
    assert_has(
        folder.shell("cd packed; OGRADE_PREFIX=prefix .devcontainer/setup.sh; prefix/bin/ograde --version"),
        "ograde",
    );
}
