//! From a submission and a task to a verdict.
//!
//! Small cases come first, as they find most faults quickly. Growth is measured
//! next, and its costs then say which large cases the submission can afford.
//! With a spare core, each stage starts beside the one before it, and is dropped if
//! that one finds a flaw.

mod adversaries;
mod answers;
mod audit;
mod checker;
mod climb;
mod declared;
mod device;
mod disc_moves;
mod explain;
mod figure;
mod flaw;
mod helper;
mod hints;
mod lecture;
mod load;
mod measure;
mod oracle;
mod profile;
pub mod recording;
pub mod result;
mod rows;
mod runner;
mod score;
mod select;
mod space;
mod subject;
mod suggest;
mod supply;

pub use helper::plain_task;
pub use score::award;
pub use select::{call_for, found, holds, select};

use crate::assignment::Task;
use crate::error::Result;
use crate::host::launcher::{reaper, sandbox};
use crate::host::meter::Meter;
use crate::model::verdict::Verdict;
use crate::parallel::overlap;
use crate::submission::Submission;
use answers::Answers;
use load::Loading;
use measure::Measurement;
use result::Graded;
use runner::Flaw;
use subject::Subject;
use suggest::Search;

pub struct Options<'a> {
    pub seed: u64,
    /// The best that works, when absent.
    pub meter: Option<Meter>,
    /// Told what is being done.
    pub progress: &'a (dyn Fn(&str) + Sync),
    /// Whether two stages may run at once. The result is the same.
    pub has_spare_core: bool,
}

impl Options<'_> {
    /// For one check among many.
    pub fn quiet(seed: u64, meter: Option<Meter>) -> Options<'static> {
        Options { seed, meter, progress: &|_| {}, has_spare_core: false }
    }
}

pub fn grade(submission: &Submission, task: &Task, options: &Options) -> Result<Graded> {
    let mut graded = Graded::new(task);
    graded.notes.extend(sandbox::gaps());
    let folder = reaper::scratch()?;
    let search = Search::new(submission, task, options, folder.path());
    match load::load(submission, task, options, folder.path(), &mut graded)? {
        Loading::Ready(subject) => examine(&subject, search, &mut graded)?,
        // A suggestion only adds to the report, so trouble with one changes nothing.
        Loading::Misfit => graded.suggest(search.for_misfit().ok().flatten()),
        Loading::Broken => {}
    }
    score::award(&mut graded, task);
    Ok(graded.made_inert())
}

/// Gives the verdict on a submission that loads.
fn examine(subject: &Subject, search: Search, graded: &mut Graded) -> Result<()> {
    let (exercise, has_spare_core) = (&subject.task.exercise, subject.options.has_spare_core);
    let is_hidden = subject.counts_reading() && exercise.growth.bound.is_sublinear();
    let (mut answers, mut notes) = (Answers::new(subject), Vec::new());
    let check_small = |call_off: &dyn Fn()| {
        answers.check_small()?;
        (!answers.are_right()).then(call_off);
        answers.audit()?;
        (!answers.are_right()).then(call_off);
        Ok(())
    };
    let measure = || (!is_hidden && !exercise.answers_only).then(|| measure::measure(subject, &mut notes));
    let mut measured = None;
    if let Some(outcome) = overlap(has_spare_core, check_small, measure)?.1.flatten() {
        graded.notes.extend(notes);
        match outcome? {
            Ok(measurement) => measured = Some(measurement),
            Err(found) => answers.record(found.group, found.flaw),
        }
    }
    let check_large = |call_off: &dyn Fn()| {
        answers.check_large(measured.as_ref())?;
        (!answers.are_right()).then(call_off);
        Ok(())
    };
    let explain = || measured.as_ref().map(|measurement| on_growth(subject, measurement, graded.clone()));
    let explained = overlap(has_spare_core, check_large, explain)?.1.flatten();

    graded.failed_groups = answers.failed_groups();
    match (answers.into_worst(), explained) {
        (Some(flaw), _) => on_flaw(subject, flaw, search, graded)?,
        (None, Some(explained)) => *graded = explained?,
        (None, None) if exercise.answers_only => graded.conclude(Verdict::Pass, "The answers are right."),
        (None, None) => graded.conclude(
            Verdict::Inconclusive,
            "The answers are right. Growth cannot be judged, because reading the input alone costs more than the bound allows.",
        ),
    }
    if graded.verdict != Verdict::Forbidden {
        // It only adds to the report, so trouble with it changes nothing.
        graded.figure = figure::of(subject, graded).ok().flatten();
    }
    Ok(())
}

fn on_flaw(subject: &Subject, flaw: Flaw, search: Search, graded: &mut Graded) -> Result<()> {
    let input = flaw.input.clone();
    let report = |call_off: &dyn Fn()| {
        flaw::report(subject, flaw, graded)?;
        (graded.verdict == Verdict::Forbidden).then(call_off);
        Ok(())
    };
    let suggest = || search.for_flaw(subject, &input).ok().flatten();
    let suggestion = overlap(subject.options.has_spare_core, report, suggest)?.1;
    graded.suggest(suggestion.flatten());
    Ok(())
}

fn on_growth(subject: &Subject, measurement: &Measurement, mut graded: Graded) -> Result<Graded> {
    explain::report(subject, measurement, &mut graded)?;
    if graded.verdict == Verdict::TooSlow {
        graded.suggest(suggest::for_growth(subject, measurement));
    } else if let Some(bound) = subject.task.exercise.growth.space {
        space::judge(subject, measurement, bound, &mut graded)?;
    }
    Ok(graded)
}
