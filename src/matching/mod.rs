//! Finds a student's solution by what it does.
//!
//! `candidates` lists the functions or whole programs, and `calls` gathers the calls that each allows. `bridges` reaches
//! functions that take the student's own classes. `trial` makes the calls on a few small inputs, or on `easy` ones where
//! those leave a doubt, and `score` says how nearly right each is. `standing` says which are attempts, and `search`
//! ranks them. The judge then grades the best in full. This file says whether a search is needed.

mod attempt;
mod bridges;
mod calls;
mod candidates;
mod distances;
mod easy;
mod form;
mod from_one;
mod globals;
mod names;
mod options;
mod outlets;
mod own_calls;
mod own_constants;
mod readings;
mod records;
mod samples;
mod score;
mod search;
mod standing;
mod trial;
mod ways;

use itertools::Itertools;

use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::Exercise;
use crate::language::{Entry, SourceFile, unqualified};
use crate::submission::{Submission, interface, select};
pub use attempt::Attempt;
use candidates::Candidate;
pub use names::OWN_NAME;
pub use search::{Found, Obstacle, find, may_be_it};
pub use standing::Standing;
pub use trial::under;

pub fn is_name_for(exercise: &Exercise, function: &str) -> bool {
    names::points(exercise, unqualified(function)) > 0
}

/// Whether the task leaves it open which function is the solution, and how it is called.
pub fn is_open(task: &Task) -> bool {
    let handout = &task.handout;
    interface::of(task).entry() == Entry::Function
        && task.matches_any()
        && handout.call.is_none()
        && handout.adapter.is_none()
}

/// Whether a file other than these has a function that could be the solution, by its names and parameters. Where
/// they have an attempt that is partly right, only a function with the exercise's name could.
pub fn may_be_outside(files: &[&str], is_partly_right: bool, submission: &Submission, task: &Task) -> Result<bool> {
    let is_other = |source: &SourceFile| !files.contains(&source.name.as_str()) && !source.is_aside();
    if !is_open(task) || !submission.sources().iter().any(is_other) {
        return Ok(false);
    }
    let may_be_it = |each: &Candidate| match is_partly_right {
        true => each.affinity.points >= OWN_NAME,
        false => !each.affinity.is_anothers && (each.affinity.is_named || !each.ways.is_empty()),
    };
    let all = candidates::of(submission, task)?;
    Ok(all.iter().any(|file| is_other(&file.files.main) && file.candidates.iter().any(may_be_it)))
}

/// Whether the task's own call is plainly the one to make, so that nothing need be tried first.
pub fn is_plain(submission: &Submission, task: &Task) -> Result<bool> {
    if interface::of(task).entry() == Entry::Program {
        let is_program =
            |source: &&SourceFile| select::is_eligible(submission, task, source) && select::holds(task, source);
        return Ok(submission.sources().iter().filter(is_program).unique_by(|source| &source.text).count() <= 1);
    } else if !is_open(task) {
        return Ok(true);
    }
    let Some((files, _)) = select::select(submission, task)? else {
        return Ok(submission.sources().is_empty());
    };
    Ok(files.main.language.info().is_prebuilt() || candidates::has_stated_entry(task, &files))
}
