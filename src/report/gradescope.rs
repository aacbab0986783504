//! The report as Gradescope's `results.json`.

use serde_json::{Value, json};

use super::{Report, terminal};
use crate::error::Result;
use crate::judge::result::Graded;
use crate::model::decimal::trimmed;

fn test(graded: &Graded) -> Value {
    // The command would give the grading seed away.
    let told = terminal::plain(&Graded { command: String::new(), ..graded.clone() });
    json!({
        "name": format!("{}: {}", graded.exercise, graded.verdict.name()),
        "score": graded.score,
        "max_score": graded.max_score,
        "status": if graded.verdict.is_success() { "passed" } else { "failed" },
        "output": told,
        "output_format": "text",
    })
}

pub fn render(report: &Report) -> Result<String> {
    super::json(&json!({
        "score": report.score,
        "output": format!("Total: {}/{}", trimmed(report.score, 2), trimmed(report.max_score, 2)),
        "output_format": "text",
        "visibility": "visible",
        "tests": report.results.iter().map(test).collect::<Value>(),
    }))
}
