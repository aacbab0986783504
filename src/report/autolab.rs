//! The report as Autolab reads it: any text, then a last line with each problem's score.

use itertools::Itertools;
use serde_json::{Map, Value, json};

use super::{Report, terminal};
use crate::error::Result;
use crate::judge::result::Graded;

/// A score of `null` leaves the problem without one. A last line that Autolab cannot read would give every problem 0.
fn last_line<'a>(scores: impl Iterator<Item = (&'a str, Option<f64>)>) -> Result<String> {
    let scores: Map<String, Value> = scores.map(|(problem, score)| (problem.to_owned(), score.into())).collect();
    super::json(&json!({ "scores": scores }))
}

pub fn render(report: &Report) -> Result<String> {
    let score = |graded: &Graded| (!graded.is_ungraded()).then_some(graded.score);
    let scores = last_line(report.results.iter().map(|graded| (graded.exercise.as_str(), score(graded))))?;
    // Autolab reads the line before the last as formatted feedback, so that is one of ours too.
    Ok(format!("{}\n{}\n{scores}", report.results.iter().map(terminal::for_students).join("\n"), report.total()))
}

pub fn failure(message: &str, exercises: &[&str]) -> Result<String> {
    Ok(format!("{message}\n{}", last_line(exercises.iter().map(|exercise| (*exercise, None)))?))
}
