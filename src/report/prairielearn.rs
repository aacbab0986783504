//! The report as PrairieLearn's `results.json`.

use serde_json::{Value, json};

use super::{NO_VERDICT, Report, terminal};
use crate::error::Result;
use crate::judge::result::Graded;
use crate::model::decimal::rounded;

/// The whole file may have 1 MB, and JSON may take twice the bytes of a text.
const MOST_TEXT_BYTES: usize = 400_000;

fn test(graded: &Graded, room: usize) -> Value {
    let told = terminal::for_students(graded);
    let end = (0..=room.min(told.len())).rfind(|&end| told.is_char_boundary(end)).unwrap_or(0);
    json!({
        "name": graded.exercise,
        "description": graded.verdict.name(),
        "points": graded.score,
        "max_points": graded.max_score,
        "output": told[..end],
    })
}

pub fn render(report: &Report) -> Result<String> {
    let room = MOST_TEXT_BYTES / report.results.len().max(1);
    let tests: Value = report.results.iter().map(|graded| test(graded, room)).collect();
    if report.is_ungraded() {
        let summaries = report.results.iter().filter(|graded| graded.is_ungraded()).map(|graded| &graded.summary);
        let errors: Vec<&str> = summaries.map(String::as_str).chain([NO_VERDICT]).collect();
        return super::json(&json!({ "gradable": false, "format_errors": errors, "tests": tests }));
    }
    let score = rounded(report.share(), 6);
    super::json(&json!({ "gradable": true, "score": score, "message": report.total(), "tests": tests }))
}

/// It costs the student no attempt.
pub fn failure(message: &str) -> Result<String> {
    super::json(&json!({ "gradable": false, "format_errors": [message] }))
}
