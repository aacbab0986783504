//! The report as Gradescope's `results.json`.

use serde_json::{Value, json};

use super::{Report, terminal};
use crate::error::Result;
use crate::judge::result::Graded;

fn test(graded: &Graded) -> Value {
    json!({
        "name": format!("{}: {}", graded.exercise, graded.verdict.name()),
        "score": graded.score,
        "max_score": graded.max_score,
        "status": if graded.verdict.is_success() { "passed" } else { "failed" },
        "output": terminal::for_students(graded),
        "output_format": "text",
    })
}

pub fn render(report: &Report) -> Result<String> {
    super::json(&json!({
        "score": report.score,
        "output": report.total(),
        "output_format": "text",
        "visibility": "visible",
        "tests": report.results.iter().map(test).collect::<Value>(),
    }))
}
