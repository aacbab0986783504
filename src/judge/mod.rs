//! From a submission and a task to a verdict.
//!
//! Small cases come first, as they find most faults quickly. Growth is measured
//! next, and its costs then say which large cases the submission can afford.

mod adversaries;
mod answers;
mod checker;
mod climb;
mod explain;
mod flaw;
mod hints;
mod lecture;
mod load;
mod measure;
mod profile;
pub mod result;
mod runner;
mod score;
mod shrink;

pub use load::{call_for, function_for};

use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::family::Group;
use crate::run::cache;
use crate::run::meter::Meter;
use crate::run::submission::Submission;
use answers::Answers;
use load::{Loading, Subject};
use result::{Graded, Verdict};

pub struct Options<'a> {
    pub seed: u64,
    /// The best that works, when absent.
    pub meter: Option<Meter>,
    /// Told what is being done.
    pub progress: &'a dyn Fn(&str),
}

pub fn grade(submission: &Submission, task: &Task, options: &Options) -> Result<Graded> {
    let mut graded = Graded::new(task);
    let folder = cache::scratch()?;
    let failed_groups = match load::load(submission, task, options, folder.path(), &mut graded)? {
        Loading::Ready(subject) => examine(&subject, &mut graded)?,
        Loading::Refused => Vec::new(),
    };
    score::award(&mut graded, task, &failed_groups);
    Ok(graded.made_inert())
}

/// Gives the verdict on a submission that loads, and returns the groups of cases that it failed.
fn examine(subject: &Subject, graded: &mut Graded) -> Result<Vec<Group>> {
    let mut answers = Answers::new(subject);
    answers.check_small()?;
    answers.audit()?;
    let mut measured = None;
    if answers.are_right() && !subject.counts_reading() {
        match measure::measure(subject, &mut graded.notes)? {
            Ok(measurement) => measured = Some(measurement),
            Err(found) => answers.record(found.group, found.flaw),
        }
    }
    answers.check_large(measured.as_ref())?;

    let failed_groups = answers.failed_groups();
    match (answers.into_worst(), measured) {
        (Some(flaw), _) => flaw::report(subject, flaw, graded)?,
        (None, Some(measurement)) => {
            graded.verdict =
                measurement.worst().map_or(Verdict::Inconclusive, |family| family.assessment.decision.into());
            explain::report(subject, &measurement, graded)?;
        }
        (None, None) => graded.conclude(
            Verdict::Inconclusive,
            "The answers are right. Growth cannot be judged, because reading the input alone costs more than the bound allows.",
        ),
    }
    Ok(failed_groups)
}
