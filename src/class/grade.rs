//! One student's grade: stored results, then lateness, then the instructor's last word.
//! Its fields are those of `results.json`.

use itertools::Itertools;
use serde::Serialize;

use super::flag::{Cause, Flag};
use super::overrides::Override;
use super::store::Code;
use crate::assignment::lateness::Lateness;
use crate::judge::result::Graded;
use crate::model::decimal::{rounded, trimmed};
use crate::text::inert_line;

/// The folder of the students' pages.
pub const FEEDBACK: &str = "feedback";

#[derive(Serialize)]
pub struct Grade {
    pub student: String,
    pub name: String,
    pub id: Option<String>,
    /// The feedback page, from the results folder.
    pub page: String,
    pub has_submitted: bool,
    pub submitted: Option<String>,
    pub late: Option<Lateness>,
    /// The points that lateness took off.
    pub penalty: f64,
    /// Null while the grader has failed on an exercise, or a submission may be this student's.
    pub total: Option<f64>,
    pub max_total: f64,
    #[serde(rename = "override")]
    pub last_word: Option<Override>,
    pub flags: Vec<Flag>,
    pub exercises: Vec<Mark>,
}

#[derive(Serialize)]
pub struct Mark {
    pub exercise: String,
    /// Before any late penalty. Null where the total is.
    pub score: Option<f64>,
    pub max_score: f64,
    #[serde(rename = "override")]
    pub last_word: Option<Override>,
    /// As `ograde check` gives it. Null where the grader failed.
    pub result: Option<Graded>,
    /// A digest of the graded code, which shows the next run whether it has changed.
    pub digest: String,
    #[serde(skip)]
    pub code: Vec<Code>,
}

impl Grade {
    pub fn flag(&mut self, cause: Cause, exercise: Option<&str>, message: &str) -> &mut Flag {
        let (message, cure) = (message.lines().map(inert_line).join(" "), cause.words().1.to_owned());
        self.flags.push(Flag { kind: cause.kind(), exercise: exercise.map(str::to_owned), message, cause, cure });
        self.flags.last_mut().expect("it was just added")
    }

    pub fn is_overridden(&self) -> bool {
        self.last_word.is_some() || self.exercises.iter().any(|mark| mark.last_word.is_some())
    }

    /// Sentences on what changed the grader's own scores.
    pub fn adjustments(&self) -> Vec<String> {
        let set = |what: &str, word: &Override| {
            let reason = if word.reason.is_empty() { ".".to_owned() } else { format!(": {}", word.reason) };
            format!("The instructor set {what} to {}{reason}", trimmed(word.score, 2))
        };
        let late = self.late.filter(|_| self.last_word.is_none()).map(|late| {
            let days = crate::text::counted(late.days as usize, "day");
            let unit = if self.penalty == 1.0 { "point" } else { "points" };
            format!("{days} late: {}% off, which is {} {unit}.", trimmed(late.percent, 2), trimmed(self.penalty, 2))
        });
        let exercises = self.exercises.iter().filter_map(|mark| Some(set(&mark.exercise, mark.last_word.as_ref()?)));
        exercises.chain(late).chain(self.last_word.iter().map(|word| set("the total", word))).collect()
    }

    /// Adds up the scores. What the instructor has set is neither penalised nor flagged any more.
    pub fn settle(&mut self) {
        let graders = self.exercises.iter().filter(|mark| mark.last_word.is_none()).filter_map(|mark| mark.score);
        let percent = self.late.filter(|_| self.last_word.is_none()).map_or(0.0, |late| late.percent);
        self.penalty = rounded(graders.sum::<f64>() * percent / 100.0, 4) + 0.0;
        let sum: Option<f64> = self.exercises.iter().map(|mark| mark.score).sum();
        self.total = self.last_word.as_ref().map(|word| word.score).or(sum.map(|sum| rounded(sum - self.penalty, 4)));

        let is_set = |mark: &Mark| self.last_word.is_some() || mark.last_word.is_some();
        let is_open = |flag: &Flag| {
            let mut concerned =
                self.exercises.iter().filter(|mark| flag.exercise.as_ref().is_none_or(|id| *id == mark.exercise));
            !flag.cause.is_settled_by_a_score() || !concerned.all(is_set)
        };
        self.flags = std::mem::take(&mut self.flags).into_iter().filter(is_open).collect();
    }
}
