//! From a submission and a task to a result.
//!
//! Each check returns a finding: what it saw, and how much of its plan it covered. `verdict` makes the verdict and
//! the score from those alone. `advice` then puts them into words, and changes neither.

mod advice;
mod answers;
mod bans;
mod checks;
pub mod evidence;
mod exam;
mod flaw;
mod growth;
pub mod result;
mod space;
#[cfg(test)]
mod tests;
mod verdict;

pub use verdict::award;

use crate::assignment::Task;
use crate::error::Result;
use crate::host::launcher::{inherited, reaper, sandbox};
use crate::host::meter::Meter;
use crate::model::verdict::Verdict;
use crate::parallel::overlap;
use crate::submission::{self, Loading, Remarks, Solution, Submission};
use advice::Search;
use exam::{Exam, Progress};
use result::Graded;

pub struct Options<'a> {
    pub seed: u64,
    /// The best that works, when absent.
    pub meter: Option<Meter>,
    pub progress: Progress<'a>,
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
    let (folder, mut remarks) = (reaper::scratch()?, Remarks::default());
    let search = Search::new(submission, task, options.seed, options.progress, folder.path());
    (options.progress)("building");
    let mut graded = match submission::plan(submission, task, folder.path(), &mut remarks)? {
        Err(rejection) => conclude(Err(rejection), task, options, search)?,
        Ok(plan) => {
            let build_and_check = |call_off: &dyn Fn()| {
                let loading = submission::try_out(plan.clone(), options.seed, &mut remarks)?;
                let graded = conclude(loading, task, options, search);
                call_off();
                graded
            };
            overlap(options.has_spare_core, build_and_check, || drop(plan.build_watching_arrays()))?.0
        }
    };
    (graded.file, graded.language) = (remarks.file, remarks.language);
    graded.warnings.splice(0..0, remarks.warnings);
    graded.notes.splice(0..0, sandbox::gaps().into_iter().chain(remarks.notes));

    let graded = graded.made_inert();
    let is_beyond_doubt =
        matches!(graded.verdict, Verdict::Missing | Verdict::Forbidden | Verdict::TooSlow | Verdict::Pass);
    match inherited::of_any_failure(task.settings.limits.memory_bytes()) {
        Some(shortfall) if !is_beyond_doubt => Err(shortfall.excusing(&graded.summary)),
        _ => Ok(graded),
    }
}

/// With no shrinking and no advice, which take most of the time of a failing check.
pub fn verdict_alone(submission: &Submission, task: &Task, seed: u64) -> Result<Verdict> {
    let folder = reaper::scratch()?;
    let solution = match submission::load(submission, task, folder.path(), seed)? {
        Ok(solution) => solution,
        Err(rejection) => return Ok(rejection.verdict),
    };
    let (exam, mut graded) = (Exam::of(&solution, &|_| {}), Graded::new(task));
    verdict::decide(checks::run(exam, false, &|_, _| Default::default())?.seen(exam), task, &mut graded);
    Ok(graded.verdict)
}

fn conclude(loading: Loading<Solution>, task: &Task, options: &Options, search: Search) -> Result<Graded> {
    match loading {
        Ok(mut solution) => {
            solution.asked_meter = options.meter;
            examine(&solution, options, search)
        }
        Err(rejection) => {
            let mut graded = Graded::uncalled(task, rejection.verdict, rejection.summary);
            (graded.details, graded.lines, graded.hint) = (rejection.details, rejection.lines, rejection.hint);
            award(&mut graded, task);
            if rejection.is_misfit {
                // A suggestion only adds to the report, so trouble with one changes nothing.
                graded.suggest(search.for_misfit().ok().flatten());
            }
            Ok(graded)
        }
    }
}

fn examine(solution: &Solution, options: &Options, search: Search) -> Result<Graded> {
    let exam = Exam::of(solution, options.progress);
    let mut findings = checks::run(exam, options.has_spare_core, &|measurement, warm_host| {
        advice::profile(solution, exam, measurement, warm_host)
    })?;

    let mut suggestion = None;
    if let Some(input) = findings.flaw().filter(|flaw| !flaw.is_forbidden()).map(|flaw| flaw.input.clone()) {
        let minimise = |call_off: &dyn Fn()| {
            findings.answers.minimise(exam)?;
            // No convention excuses these.
            if findings.flaw().is_some_and(|flaw| flaw.is_forbidden() || flaw.is_stray_write()) {
                call_off();
            }
            Ok(())
        };
        let suggest = || search.for_flaw(solution, &input).ok().flatten();
        suggestion = overlap(options.has_spare_core, minimise, suggest)?.1.flatten();
    }

    let mut graded = Graded::new(solution.task);
    verdict::decide(findings.seen(exam), solution.task, &mut graded);
    advice::explain(solution, exam, &findings, &mut graded)?;
    if suggestion.is_some() {
        graded.suggest(suggestion);
    }
    Ok(graded)
}
