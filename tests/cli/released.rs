//! What users stored with a release, or scripted against it, still works. These tests stay for good.
//!
//! `scripts/record_release.py` made each `recorded` folder with that release's own binary.

use serde_json::Value;

use crate::support::*;

const VERSION_1: &str = "tests/fixtures/released/v1";
/// Fields whose values a script may rely on. The others keep their type, and may be worded or measured anew.
const STABLE: &[&str] = &[
    "schema",
    "seed",
    "exercise",
    "verdict",
    "score",
    "max_score",
    "failed_groups",
    "file",
    "language",
    "meter",
    "bound",
    "student",
    "total",
    "max_total",
    "penalty",
    "override",
    "page",
    "solution",
];
/// Lists whose length goes with what was measured or remarked on.
const OPEN_LISTS: &[&str] = &["points", "notes", "warnings", "lines", "rows"];

/// The instructor's folder, with the kit and the results that the release wrote in it.
fn course() -> Folder {
    let (folder, version) = (Folder::new(), repository(VERSION_1));
    folder.shell(&format!("cp -r {version:?}/given/. {version:?}/recorded/. ."));
    folder
}

#[track_caller]
fn assert_keeps(old: &Value, new: &Value, place: &str) {
    let key = place.rsplit('.').next().unwrap();
    match (old, new) {
        _ if STABLE.contains(&key) => assert_eq!(new, old, "{place}"),
        (Value::Object(old), Value::Object(new)) => {
            for (key, value) in old {
                let place = format!("{place}.{key}");
                assert_keeps(value, new.get(key).unwrap_or_else(|| panic!("{place} is gone")), &place);
            }
        }
        (Value::Array(old), Value::Array(new)) => {
            let is_input = place.contains(".counterexample.");
            assert!(OPEN_LISTS.contains(&key) || is_input || new.len() == old.len(), "{place} has another length");
            old.iter().zip(new).for_each(|(old, new)| assert_keeps(old, new, &format!("{place}.item")));
        }
        (Value::Null, _) => {}
        _ => assert_eq!(std::mem::discriminant(new), std::mem::discriminant(old), "{place} is {new}, and was {old}"),
    }
}

#[test]
fn each_recorded_command_gives_its_status_its_fields_and_its_grades() {
    let folder = course();
    folder.shell("cc -O2 protocol_sort.c -o protocol_sort");
    for line in folder.read("runs.jsonl").lines() {
        let recorded: Value = serde_json::from_str(line).unwrap();
        let command = recorded["command"].as_str().unwrap();
        let run = folder.run(command);
        assert_eq!(recorded["status"], run.status, "{command}: {}{}", run.output, run.errors);
        if !recorded["json"].is_null() {
            assert_keeps(&recorded["json"], &serde_json::from_str(&run.output).unwrap(), &format!("`{command}`"));
        }
    }
}

#[test]
fn a_results_folder_keeps_its_overrides_and_its_grades() {
    let folder = course();
    let sheets =
        || ["grades.csv", "roster-filled.csv", "overrides.csv"].map(|name| folder.read(&format!("results/{name}")));
    let results = || serde_json::from_str::<Value>(&folder.read("results/results.json")).unwrap();
    let (old_sheets, old_results) = (sheets(), results());
    folder.shell("ograde grade class --out results --roster roster.csv");
    assert_eq!(sheets(), old_sheets);
    assert_keeps(&old_results, &results(), "results.json");
}

#[test]
fn a_results_folder_keeps_its_bonuses_and_knows_the_grades_that_it_wrote() {
    let folder = course();
    // As if that release had been given 32 of 30, which it accepted.
    folder.shell(
        "sed -i 's/12\\.5\\b/32/g' results/overrides.csv results/results.json; cp results/roster-filled.csv roster.csv",
    );
    folder.shell("ograde grade class --out results --roster roster.csv");
    assert_has(folder.read("results/roster-filled.csv"), "cy,2026-10-07 09:00,32.00");
}

#[test]
fn every_command_keeps_its_flags() {
    let folder = course();
    let recorded: Value = serde_json::from_str(&folder.read("flags.json")).unwrap();
    for (command, flags) in recorded.as_object().unwrap() {
        let help = folder.shell(&format!("ograde {command} --help"));
        for flag in flags.as_array().unwrap() {
            assert!(help.split_whitespace().any(|word| word == flag), "{command} has lost {flag}");
        }
    }
}

#[test]
fn a_missing_toolchain_is_still_status_3() {
    assert_eq!(course().only_with(&[]).run("check work/fibonacci.c").status, 3);
}
