//! Reports, one file for each format.

mod autolab;
mod classroom50;
mod figure;
mod github;
mod gradescope;
pub mod html;
mod junit;
mod markdown;
mod plot;
mod prairielearn;
mod recursion_tree;
mod terminal;
mod vpl;

use std::path::PathBuf;

use clap::ValueEnum;
use schemars::JsonSchema;
use serde::Serialize;

pub use terminal::{first_failure, paint};

use crate::error::{Context, Result};
use crate::judge::result::{Graded, Named};
use crate::model::decimal::{rounded, trimmed};

/// The version of every JSON document that ograde prints.
pub const SCHEMA: u32 = 1;
const NO_VERDICT: &str = "This is not a verdict on your work, and no grade was given. Please tell your instructor.";

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Html,
    Markdown,
    Junit,
    Github,
    Gradescope,
    Classroom50,
    Prairielearn,
    Vpl,
    Autolab,
}

impl Format {
    /// What a platform is told when ograde itself fails, if it has a way to give no grade. Only the first line of
    /// `cause` is passed on, as the rest may quote an instructor's private file.
    pub fn failure(self, exercises: &[&str], cause: &str) -> Result<Option<String>> {
        let cause = crate::text::inert_line(cause.lines().next().unwrap_or_default());
        let message = format!("The grader could not finish. {cause}\n{NO_VERDICT}");
        Ok(match self {
            Format::Prairielearn => Some(prairielearn::failure(&message)?),
            Format::Vpl => Some(vpl::failure(&message)),
            // An empty list of scores would read as zeros.
            Format::Autolab if !exercises.is_empty() => Some(autolab::failure(&message, exercises)?),
            _ => None,
        })
    }
}

/// The report of `ograde check`. Later versions may add fields.
#[derive(Debug, Serialize, JsonSchema)]
pub struct Report {
    schema: u32,
    pub seed: u64,
    pub score: f64,
    pub max_score: f64,
    pub results: Vec<Graded>,
    /// What the results' file names start from.
    #[serde(skip)]
    folder: PathBuf,
}

impl Report {
    pub fn new(seed: u64, results: Vec<Graded>, folder: PathBuf) -> Report {
        let total = |of: fn(&Graded) -> f64| rounded(results.iter().map(of).sum(), 4);
        Report {
            schema: SCHEMA,
            seed,
            score: total(|result| result.score),
            max_score: total(|result| result.max_score),
            results,
            folder,
        }
    }

    /// Text comes with colours, which the output stream removes where they are not wanted.
    pub fn render(&self, format: Format) -> Result<String> {
        match format {
            Format::Text => Ok(terminal::render(self)),
            Format::Json => json(self),
            Format::Html => html::render(self),
            Format::Markdown => Ok(markdown::render(self)),
            Format::Junit => junit::render(self),
            Format::Github => github::render(self),
            Format::Gradescope => gradescope::render(self),
            Format::Classroom50 => classroom50::render(self),
            Format::Prairielearn => prairielearn::render(self),
            Format::Vpl => Ok(vpl::render(self)),
            Format::Autolab => autolab::render(self),
        }
    }

    fn total(&self) -> String {
        format!("Total: {}/{}", trimmed(self.score, 2), trimmed(self.max_score, 2))
    }

    /// From 0 to 1. Where there are no points to earn, it is whether everything passed.
    fn share(&self) -> f64 {
        let has_passed = || self.results.iter().all(|result| result.verdict.is_success());
        if self.max_score > 0.0 { self.score / self.max_score } else { f64::from(u8::from(has_passed())) }
    }

    /// Whether a total of 0 would stand for code that ograde could not judge.
    fn is_ungraded(&self) -> bool {
        self.score == 0.0 && self.results.iter().any(Graded::is_ungraded)
    }
}

pub fn json(document: &impl Serialize) -> Result<String> {
    Ok(serde_json::to_string(document).or_grader("cannot write JSON")? + "\n")
}

/// What is known of the named method, unless the summary has said it.
fn method_sentence(graded: &Graded) -> Option<&str> {
    let is_said = |text: &&str| graded.summary.to_lowercase().contains(&text.to_lowercase());
    graded.method.text.as_deref().filter(|text| graded.method.named != Named::Unknown && !is_said(text))
}

/// A long value with its middle left out. `around` is an item that must stay in view.
fn abridged(value: &crate::model::value::Value, around: Option<usize>) -> String {
    const WIDEST: usize = 160;
    let (whole, items) = (value.to_string(), value.items());
    if whole.len() <= WIDEST || items.is_empty() {
        return crate::text::inert_line(whole.trim_end_matches('\n'));
    }
    let start = around.unwrap_or(0).saturating_sub(2).min(items.len() - 1);
    let shown: Vec<String> = items[start..].iter().take(6).map(|item| abridged(item, None)).collect();
    let (before, after) = (if start > 0 { "…, " } else { "" }, if start + 6 < items.len() { ", …" } else { "" });
    crate::text::inert_line(&format!("[{before}{}{after}] ({} items)", shown.join(", "), items.len()))
}

/// The expected and the actual value for a person to compare, and where they first differ if they are long.
pub fn comparison(example: &crate::judge::result::Counterexample) -> Vec<(&'static str, String)> {
    let (expected, actual) = (&example.expected, example.actual.as_ref());
    let differs = |actual: &crate::model::value::Value| {
        expected.items().iter().zip(actual.items()).position(|(a, b)| a.to_string() != b.to_string())
    };
    let first = actual.and_then(differs).filter(|_| expected.length() > Some(8));
    let mut rows = vec![("expected", abridged(expected, first))];
    rows.extend(actual.map(|actual| ("actual", abridged(actual, first))));
    rows.extend(first.map(|index| ("differ", format!("first at index {index}"))));
    rows
}
