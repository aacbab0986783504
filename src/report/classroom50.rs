//! The report as Classroom 50's `result.json`, whose scores are whole numbers.

use std::path::Path;

use jiff::Timestamp;
use serde_json::{Value, json};

use super::{Report, terminal};
use crate::error::Result;
use crate::host::launcher::Launch;
use crate::judge::result::Graded;

fn whole(score: f64) -> u64 {
    score.round() as u64
}

fn test(graded: &Graded) -> Value {
    json!({
        "test-name": graded.exercise,
        "passed": graded.verdict.is_success(),
        "score": whole(graded.score),
        "max-score": whole(graded.max_score),
        "output": terminal::plain(graded),
    })
}

/// In the sandbox, as a repository's own settings can make git run programs.
fn commit_time(folder: &Path) -> Option<Timestamp> {
    let folder = folder.canonicalize().ok()?;
    let history = folder.ancestors().map(|above| above.join(".git")).find(|path| path.is_dir())?;
    let git = Launch::new(which::which("git").ok()?)
        .reading([&history])
        .env("GIT_CONFIG_NOSYSTEM", "1")
        .env("GIT_DIR", &history);
    let seconds = git.args(["log", "-1", "--no-show-signature", "--format=%ct"]).succeed().ok()?;
    Timestamp::from_second(seconds.trim().parse().ok()?).ok()
}

/// Away from the platform's runner, what its variables would say is `local`.
pub fn render(report: &Report) -> Result<String> {
    let variable = |names: &[&str], default: &str| {
        let mut values = names.iter().filter_map(|name| std::env::var(name).ok());
        values.find(|value| !value.is_empty()).unwrap_or(default.to_owned())
    };
    let total = |of: fn(&Graded) -> f64| report.results.iter().map(of).map(whole).sum::<u64>();
    super::json(&json!({
        "schema": "classroom50/result/v1",
        "classroom": variable(&["CLASSROOM"], "local"),
        "assignment": variable(&["ASSIGNMENT"], "local"),
        "assignment_type": variable(&["ASSIGNMENT_TYPE"], "individual"),
        "owner": variable(&["OWNER", "USERNAME"], "local"),
        "submission": variable(&["SUBMISSION_TAG"], "submit/local"),
        "commit": variable(&["COMMIT_URL"], "local"),
        "release": variable(&["RELEASE_URL"], "local"),
        "review": variable(&["REVIEW_URL", "COMMIT_URL"], "local"),
        "datetime": commit_time(&report.folder).unwrap_or_else(Timestamp::now).strftime("%Y-%m-%dT%H:%M:%SZ").to_string(),
        "score": total(|graded| graded.score),
        "max-score": total(|graded| graded.max_score),
        "tests": report.results.iter().map(test).collect::<Value>(),
    }))
}
