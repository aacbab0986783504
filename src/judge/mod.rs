//! From a submission and a task to a result.
//!
//! Each check returns a finding: what it saw, and how much of its plan it covered. `verdict` makes the verdict and
//! the score from those alone. `advice` then puts them into words, and changes neither.

mod advice;
mod answers;
mod bans;
mod checks;
mod choice;
pub mod evidence;
mod exam;
mod flaw;
mod growth;
mod method;
mod one_call;
mod probe;
pub mod result;
mod space;
#[cfg(test)]
mod tests;
mod verdict;

pub use choice::compare_exercises;
pub use one_call::{Options, verdict_alone};
pub use verdict::award;

use crate::assignment::Task;
use crate::error::{Error, Result};
use crate::host::launcher::{inherited, sandbox};
use crate::host::meter::Meter;
use crate::model::verdict::Verdict;
use crate::submission::Submission;
use result::Graded;

/// Whether a check may use more than one core. Times are best taken with nothing beside them.
pub fn may_overlap(meter: Option<Meter>) -> bool {
    meter != Some(Meter::Time) && inherited::leaves_room_for_threads()
}

pub fn grade(submission: &Submission, task: &Task, options: &Options) -> Result<Graded> {
    let shortfall = inherited::of_any_failure(task.settings.limits.memory_bytes());
    let mut graded = choice::grade(submission, task, options).map_err(|error| match (&shortfall, &error) {
        (Some(shortfall), Error::Grader(why)) => shortfall.excusing(why),
        _ => error,
    })?;
    graded.notes.splice(0..0, sandbox::gaps());
    graded.name_missing_library();
    let graded = graded.made_inert();
    let is_beyond_doubt = matches!(
        graded.verdict,
        Verdict::Missing | Verdict::Forbidden | Verdict::WrongMethod | Verdict::TooSlow | Verdict::Pass
    );
    match shortfall {
        Some(shortfall) if !is_beyond_doubt => Err(shortfall.excusing(&graded.summary)),
        _ => Ok(graded),
    }
}
