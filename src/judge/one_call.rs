//! Grades one function or program, called as the task says.

use super::advice::{self, Search};
use super::checks::{self, Profiler};
use super::exam::{Exam, Progress};
use super::flaw::Flaw;
use super::result::{FirstFailure, Graded};
use super::verdict;
use crate::assignment::Task;
use crate::error::Result;
use crate::host::launcher::reaper;
use crate::host::meter::Meter;
use crate::language::Entry;
use crate::model::verdict::Verdict;
use crate::parallel::overlap;
use crate::submission::{self, Loading, Rejection, Remarks, Solution, Submission, interface};

pub struct Options<'a> {
    pub seed: u64,
    /// The best that works, when absent.
    pub meter: Option<Meter>,
    pub progress: Progress<'a>,
    /// Whether two stages may run at once from now on. The result is the same.
    pub has_spare_core: &'a (dyn Fn() -> bool + Sync),
    /// Told of the first call that fails, while the check goes on.
    pub on_first_failure: Option<&'a (dyn Fn(FirstFailure) + Sync)>,
}

impl Options<'_> {
    /// For one check among many.
    pub fn quiet(seed: u64, meter: Option<Meter>) -> Options<'static> {
        Options { seed, meter, progress: &|_| {}, has_spare_core: &|| false, on_first_failure: None }
    }
}

pub struct Attempted {
    pub graded: Graded,
    /// The function is not there, or cannot be called as asked.
    pub is_misfit: bool,
}

pub fn grade(submission: &Submission, task: &Task, options: &Options) -> Result<Attempted> {
    let (folder, mut remarks) = (reaper::scratch()?, Remarks::default());
    (options.progress)("building");
    let mut attempted = match submission::plan(submission, task, folder.path(), &mut remarks)? {
        Err(rejection) => conclude(Err(rejection), task, options)?,
        Ok(plan) => {
            let build_and_check = |call_off: &dyn Fn()| {
                let loading = submission::try_out(plan.clone(), options.seed, &mut remarks)?;
                let attempted = conclude(loading, task, options);
                call_off();
                attempted
            };
            let get_ahead = || {
                let (exercise, is_counted) =
                    (&task.exercise, matches!(options.meter, None | Some(Meter::Instructions)));
                if is_counted && !exercise.answers_only && exercise.growth.counts.is_none() {
                    plan.start_counter_ahead(options.seed);
                }
                plan.build_ahead();
            };
            overlap((options.has_spare_core)(), build_and_check, get_ahead)?.0
        }
    };
    let graded = &mut attempted.graded;
    (graded.file, graded.language) = (remarks.file, remarks.language);
    graded.warnings.splice(0..0, remarks.warnings);
    graded.notes.splice(0..0, remarks.notes);
    Ok(attempted)
}

pub fn rejected(task: &Task, rejection: Rejection) -> Graded {
    let mut graded = Graded::uncalled(task, rejection.verdict, rejection.summary);
    (graded.details, graded.lines, graded.hint) = (rejection.details, rejection.lines, rejection.hint);
    verdict::award(&mut graded, task);
    graded
}

/// With no shrinking and no advice, which take most of the time of a failing check.
pub fn verdict_alone(submission: &Submission, task: &Task, seed: u64) -> Result<Verdict> {
    let folder = reaper::scratch()?;
    let solution = match submission::load(submission, task, folder.path(), seed)? {
        Ok(solution) => solution,
        Err(rejection) => return Ok(rejection.verdict),
    };
    let (exam, mut graded) = (Exam::of(&solution, &|_| {}), Graded::new(task));
    verdict::decide(checks::run(exam, &|| false, &|_, _| Default::default(), &|_| {})?.seen(exam), task, &mut graded);
    Ok(graded.verdict)
}

fn conclude(loading: Loading<Solution>, task: &Task, options: &Options) -> Result<Attempted> {
    Ok(match loading {
        Ok(mut solution) => {
            solution.asked_meter = options.meter;
            Attempted { graded: examine(&solution, options)?, is_misfit: false }
        }
        Err(rejection) => Attempted { is_misfit: rejection.is_misfit, graded: rejected(task, *rejection) },
    })
}

fn examine(solution: &Solution, options: &Options) -> Result<Graded> {
    let exam = Exam::of(solution, options.progress);
    let tell = |flaw: &Flaw| {
        if let Some(listener) = options.on_first_failure
            && let Ok(failure) = advice::first_failure(solution, flaw)
        {
            listener(failure);
        }
    };
    let profile: Profiler = &|measurement, warm_host| advice::profile(solution, exam, measurement, warm_host);
    let mut findings = checks::run(exam, options.has_spare_core, profile, &tell)?;

    let mut suggestion = None;
    if let Some(first) = findings.flaw().filter(|flaw| !flaw.is_forbidden()).cloned() {
        let minimise = |call_off: &dyn Fn()| {
            findings.answers.minimise(exam)?;
            // No convention excuses these.
            if findings.flaw().is_some_and(|flaw| flaw.is_forbidden() || flaw.is_stray_write()) {
                call_off();
            }
            Ok(())
        };
        let suggest = || Search::new(solution.task, options.progress).for_flaw(solution, &first).ok().flatten();
        suggestion = overlap((options.has_spare_core)(), minimise, suggest)?.1.flatten();
    }

    let mut graded = Graded::new(solution.task);
    let is_function = interface::of(solution.task).entry() == Entry::Function;
    graded.matched = is_function.then(|| solution.plan.call.written().to_string());
    verdict::decide(findings.seen(exam), solution.task, &mut graded);
    advice::explain(solution, exam, &findings, &mut graded)?;
    if suggestion.is_some() {
        graded.suggest(suggestion);
    }
    Ok(graded)
}
