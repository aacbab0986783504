//! The report as Markdown. Whatever a student's text can reach stands inside a code block.

use itertools::Itertools;

use super::{Report, terminal};
use crate::judge::result::Graded;
use crate::model::decimal::trimmed;

pub fn render(report: &Report) -> String {
    let score = |earned: f64, most: f64| format!("{}/{}", trimmed(earned, 2), trimmed(most, 2));
    let row = |graded: &Graded| {
        format!("| {} | {} | {} |\n", graded.exercise, graded.verdict.name(), score(graded.score, graded.max_score))
    };
    let section = |graded: &Graded| {
        format!("\n### {}: {}\n\n{}", graded.exercise, graded.verdict.name(), fenced(&terminal::plain(graded)))
    };
    format!(
        "## ograde: {}\n\n| Exercise | Verdict | Score |\n|---|---|---|\n{}{}",
        score(report.score, report.max_score),
        report.results.iter().map(row).join(""),
        report.results.iter().map(section).join("")
    )
}

/// With a fence longer than any run of backticks inside.
fn fenced(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{}\n{fence}\n", text.trim_end())
}
