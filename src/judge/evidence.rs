//! How much of its plan each check covered. These are the fields of `evidence` in the JSON report.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::assignment::Task;

pub const NO_GENERATOR: &str = "The exercise has no generator, so only the answers are graded, and not the growth.";

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Evidence {
    pub answers: Coverage,
    pub bans: Coverage,
    pub growth: Coverage,
    pub space: Coverage,
    pub method: Coverage,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Coverage {
    /// Whether the exercise asks for this check. A pass needs every such check to have run in full.
    pub asked: bool,
    pub ran: Extent,
    /// What was covered, and why the rest was not.
    pub why: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Extent {
    Full,
    Partial,
    None,
}

impl Extent {
    pub fn in_words(self) -> &'static str {
        match self {
            Extent::Full => "in full",
            Extent::Partial => "in part",
            Extent::None => "not run",
        }
    }
}

impl Coverage {
    pub fn full(what: impl Into<String>) -> Coverage {
        Coverage { asked: true, ran: Extent::Full, why: what.into() }
    }

    pub fn partial(why: impl Into<String>) -> Coverage {
        Coverage { asked: true, ran: Extent::Partial, why: why.into() }
    }

    pub fn not_run(why: impl Into<String>) -> Coverage {
        Coverage { asked: true, ran: Extent::None, why: why.into() }
    }

    /// Whether it stands in the way of a pass.
    pub fn falls_short(&self) -> bool {
        self.asked && self.ran != Extent::Full
    }
}

impl Evidence {
    /// With no check run, for this reason where the exercise asks for one.
    pub fn none(Task { exercise, handout, .. }: &Task, why: &str) -> Evidence {
        let coverage = |is_asked: bool, otherwise: &str| match is_asked {
            true => Coverage::not_run(why),
            false => Coverage { asked: false, ..Coverage::not_run(otherwise) },
        };
        Evidence {
            answers: Coverage::not_run(why),
            bans: coverage(!exercise.bans.is_empty() || !handout.own_bans.is_empty(), "The exercise bans nothing."),
            growth: coverage(
                !exercise.answers_only,
                if exercise.families.is_empty() { NO_GENERATOR } else { "The exercise has no bound." },
            ),
            space: coverage(exercise.growth.space.is_some(), "The exercise has no bound on memory."),
            method: coverage(!handout.requirements.is_empty(), "The exercise demands no method."),
        }
    }

    pub fn checks(&self) -> [(&'static str, &Coverage); 5] {
        let Evidence { answers, bans, growth, space, method } = self;
        [("answers", answers), ("bans", bans), ("growth", growth), ("space", space), ("method", method)]
    }

    /// The checks worth a line in a report: none if the function was never called.
    pub fn shown(&self) -> Vec<(&'static str, &Coverage)> {
        let was_called = self.answers.ran != Extent::None;
        self.checks().into_iter().filter(|(_, coverage)| coverage.asked && was_called).collect()
    }

    pub fn texts(&mut self) -> [&mut String; 5] {
        let Evidence { answers, bans, growth, space, method } = self;
        [answers, bans, growth, space, method].map(|coverage| &mut coverage.why)
    }
}
