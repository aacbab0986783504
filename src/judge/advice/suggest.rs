//! A way out of a mismatch: the handout under which every answer would be right.

use std::path::Path;
use std::time::Duration;

use clap::ValueEnum;
use itertools::Itertools;

use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::call::WrittenCall;
use crate::exercise::convention::Convention;
use crate::exercise::handout::{Assumption, Handout};
use crate::exercise::usual_calls::usual_calls;
use crate::growth::Decision;
use crate::host::{CallMode, Host};
use crate::inputs::{Recipe, ValidInputs};
use crate::judge::exam::{Exam, Progress, Trial};
use crate::judge::flaw::{Flaw, FlawKind};
use crate::judge::growth::Measurement;
use crate::language::{SourceFile, likely_functions};
use crate::model::value::Input;
use crate::oracle::{self, Rules};
use crate::submission::{Solution, Submission, interface, load, select};
use crate::text;

/// The mildest first.
const ASSUMPTIONS: [Assumption; 5] = {
    use Assumption::*;
    [NonEmpty, ModulusAboveOne, EqualLengths, Distinct, PowerOfTwo]
};
const MOST_BUILDS: usize = 8;
const MOST_FAILED_RUNS: usize = 40;
const LIKELY_FUNCTIONS: usize = 2;
/// Past the usual cut-offs, and quick.
const LARGEST_SIZE: u64 = 130;
const CASES_PER_LARGE_SIZE: usize = 3;
const SLOW_CALL: Duration = Duration::from_millis(50);

pub struct Search<'a> {
    submission: &'a Submission,
    task: &'a Task,
    seed: u64,
    progress: Progress<'a>,
    folder: &'a Path,
    /// The input that failed under the task's own handout.
    known_failure: Option<Input>,
    failed_runs: usize,
}

impl<'a> Search<'a> {
    pub fn new(
        submission: &'a Submission,
        task: &'a Task,
        seed: u64,
        progress: Progress<'a>,
        folder: &'a Path,
    ) -> Search<'a> {
        Search { submission, task, seed, progress, folder, known_failure: None, failed_runs: 0 }
    }

    /// For a function that is missing, or cannot be called as asked.
    pub fn for_misfit(mut self) -> Result<Option<Handout>> {
        let (task, sources) = (self.task, self.submission.sources());
        let interface = interface::of(task);
        let Some(first) = sources.first().filter(|_| interface.has_other_calls()) else { return Ok(None) };
        let wanted =
            sources.iter().find(|source| select::holds(task, source)).map(|source| interface.function(source.language));
        let likely = || likely_functions(sources, &interface.function(first.language));
        for name in wanted.map_or_else(likely, |name| vec![name]).iter().take(LIKELY_FUNCTIONS) {
            let Some(source) = sources.iter().find(|source| source.defines(name)) else { continue };
            if let Some(handout) = self.among_calls(source, name, None)? {
                return Ok(Some(handout));
            }
        }
        Ok(None)
    }

    /// For a function that was called, and failed on this input.
    pub fn for_flaw(mut self, solution: &Solution, input: &Input) -> Result<Option<Handout>> {
        // An assumption that excuses only so large an input would be a guess.
        if self.task.exercise.size(input) > self.task.exercise.cases.large || self.task.exercise.is_text_only {
            return Ok(None);
        }
        self.known_failure = Some(input.clone());
        let (plan, handout) = (&solution.plan, &self.task.handout);
        let can_vary = interface::of(self.task).has_other_calls() && !plan.language().info().is_prebuilt();
        match self.fit(solution, handout.clone())? {
            None if can_vary => self.among_calls(&plan.files.main, &plan.call.function, Some(solution)),
            found => Ok(found),
        }
    }

    /// The handouts to try, by the usual calls that have as many arguments as the function.
    fn candidates(&self, source: &SourceFile, name: &str) -> Vec<Handout> {
        let arities = source.language.arities(&source.text, name);
        let calls = usual_calls(&self.task.exercise, name)
            .into_iter()
            .filter(|call| arities.is_empty() || arities.contains(&call.arguments.len()));
        let with =
            |call: Option<WrittenCall>| Handout { function: Some(name.to_owned()), call, ..self.task.handout.clone() };
        let renamed = (interface::of(self.task).function(source.language) != name).then(|| with(None));
        let mut handouts = renamed.into_iter().chain(calls.map(|call| with(Some(call)))).collect_vec();
        if text::mentions(&source.text, "numpy") && !self.task.handout.conventions.contains(&Convention::Numpy) {
            let on_arrays = [self.task.handout.clone()].into_iter().chain(handouts.clone());
            handouts.extend(on_arrays.map(|handout| Handout {
                conventions: [&handout.conventions[..], &[Convention::Numpy]].concat(),
                ..handout
            }));
        }
        handouts
    }

    /// Builds once for each shape of call. `built` is a host that is there already.
    fn among_calls(&mut self, source: &SourceFile, name: &str, built: Option<&Solution>) -> Result<Option<Handout>> {
        let tasks = self
            .candidates(source, name)
            .into_iter()
            .map(|handout| Task { handout, ..self.task.clone() })
            .collect_vec();
        let call_of = |task: &Task| interface::of(task).call(source.language).ok();
        let shares_host = |a: &Task, b: &Task| {
            let on_arrays = |task: &Task| task.handout.conventions.contains(&Convention::Numpy);
            on_arrays(a) == on_arrays(b) && call_of(a).zip(call_of(b)).is_some_and(|(a, b)| a.is_shaped_like(&b))
        };
        let is_current = |task: &Task| {
            let exprs =
                |task: &Task| call_of(task).map(|call| call.parameters.into_iter().map(|each| each.expr).collect_vec());
            built.is_some() && shares_host(task, self.task) && exprs(task) == exprs(self.task)
        };
        let passes_constant = |task: &&Task| {
            task.handout.call.iter().flat_map(|call| &call.arguments).any(|expr| expr.as_constant().is_some())
        };
        let mut left = tasks.iter().filter(|task| !is_current(task)).collect_vec();
        for _ in 0..MOST_BUILDS {
            let Some(&first) = left.first() else { break };
            let group;
            (group, left) =
                left.into_iter().partition::<Vec<_>, _>(|task| std::ptr::eq(*task, first) || shares_host(task, first));
            let (folder, loaded) = (tempfile::tempdir_in(self.folder), &mut None);
            let host = match (built.filter(|solution| shares_host(solution.task, first)), &folder) {
                (Some(solution), _) => solution,
                (None, Ok(folder)) => {
                    match load(self.submission, first, folder.path(), self.seed) {
                        Ok(Ok(solution)) => loaded.insert(solution),
                        // A call of the same shape may fit where this one does not.
                        _ if first.handout.call.is_none()
                            || group.iter().any(passes_constant) && !passes_constant(&first) =>
                        {
                            left.splice(0..0, group.into_iter().skip(1));
                            continue;
                        }
                        _ => continue,
                    }
                }
                (None, Err(_)) => continue,
            };
            for task in group {
                if let Some(handout) = self.fit(host, task.handout.clone())? {
                    return Ok(Some(handout));
                }
            }
        }
        Ok(None)
    }

    /// Adds a convention or an assumption for each flaw, while one explains it.
    fn fit(&mut self, host: &Solution, mut handout: Handout) -> Result<Option<Handout>> {
        let exercise = &self.task.exercise;
        if host.under(&Task { handout: handout.clone(), ..self.task.clone() })?.misfit().is_some() {
            return Ok(None);
        }
        while let Some(flaw) = self.first_flaw(host, &handout)? {
            let reference = oracle::reference(self.task, &flaw.input)?;
            let accepts = |convention: &Convention| {
                let rules = Rules { exercise, conventions: &[*convention] };
                let is_new = convention.applies_to(exercise)
                    && handout.conventions.iter().all(|each| *each == Convention::Numpy);
                is_new
                    && matches!((&flaw.kind, reference.clone()), (FlawKind::Answer(actual, _), Some(reference)) if rules.accepts(&flaw.input, &rules.written(reference.clone()), actual))
            };
            let excludes = |assumption: &Assumption| {
                !handout.assumptions.contains(assumption)
                    && !ValidInputs::new(exercise, &[*assumption], host.valid.width).admits(&flaw.input)
            };
            match (Convention::value_variants().iter().copied().find(accepts), ASSUMPTIONS.into_iter().find(excludes)) {
                _ if self.failed_runs > MOST_FAILED_RUNS || flaw.is_forbidden() => return Ok(None),
                (Some(convention), _) => handout.conventions.push(convention),
                (None, Some(assumption)) => handout.assumptions.push(assumption),
                (None, None) => return Ok(None),
            }
        }
        // A later assumption may have made an earlier one needless.
        let added = handout.assumptions[self.task.handout.assumptions.len()..].to_vec();
        for needless in added.iter().rev().skip(1) {
            let mut without = handout.clone();
            without.assumptions.retain(|assumption| assumption != needless);
            if self.first_flaw(host, &without)?.is_none() {
                handout = without;
            }
        }
        Ok((handout.flags() != self.task.handout.flags()).then_some(handout))
    }

    fn first_flaw(&mut self, built: &Solution, handout: &Handout) -> Result<Option<Flaw>> {
        let task = Task { handout: handout.clone(), ..self.task.clone() };
        let solution = built.under(&task)?;
        let exam = Exam::of(&solution, self.progress);
        exam.announce("trying other conventions");
        let mut host = exam.hosts.plain("suggesting");
        host.set_time_limit(task.settings.limits.time() / 8);
        let found = self.try_cases(exam, &mut *host)?;
        self.failed_runs += found.as_ref().map_or(0, |flaw| if flaw.is_exhaustion() { 3 } else { 1 });
        Ok(found)
    }

    fn try_cases(&self, exam: Exam, host: &mut dyn Host) -> Result<Option<Flaw>> {
        // Most candidates fail on the known input, so the others are made only when they are reached.
        if let Some(known) = self.known_failure.as_ref().filter(|input| exam.valid.unscaled().admits(input))
            && exam.can_take(known)?
            && let Trial::Flawed(flaw) = exam.try_input(host, known)?
        {
            return Ok(Some(flaw));
        }
        let supply = exam.supply();
        let mut small = supply.small_cases()?;
        small.retain(|case| exam.can_take(&case.input).unwrap_or(false));
        for (number, case) in small.iter().enumerate() {
            host.expect(&mut small[number..].iter().map(|case| &case.input), CallMode::Plain);
            if let Trial::Flawed(flaw) = exam.try_input(host, &case.input)? {
                return Ok(Some(flaw));
            }
        }
        // An assumption that merely steps round the known failure must fail at the next size up.
        let largest = self.known_failure.as_ref().map_or(0, |input| 2 * exam.size(input)).max(LARGEST_SIZE);
        let sizes = supply.large_sizes()?.into_iter().take_while(|&size| size <= largest);
        let large = sizes.flat_map(|size| supply.large_cases(size).take(CASES_PER_LARGE_SIZE));
        for case in large.filter_ok(|case| exam.can_take(&case.input).unwrap_or(false)) {
            let input = case?.input;
            let called = host.call(&input, CallMode::Plain)?;
            let is_quick = called.time_used <= SLOW_CALL;
            match exam.rule_on(&input, called)? {
                Trial::Flawed(flaw) if !flaw.is_exhaustion() => return Ok(Some(flaw)),
                Trial::Right(_) if is_quick => {}
                _ => break,
            }
        }
        Ok(None)
    }
}

/// The promises about order and repeats that would excuse every family that is too slow.
pub fn for_growth(exam: Exam, measurement: &Measurement) -> Option<Handout> {
    let (exercise, handout) = (exam.exercise(), &exam.task.handout);
    let slow =
        measurement.families.iter().filter(|family| family.assessment.decision == Decision::TooSlow).collect_vec();
    let excuses = |added: &[Assumption]| {
        let valid = ValidInputs::new(exercise, &[&handout.assumptions, added].concat(), exam.valid.width);
        slow.iter().all(|measured| match exercise.families.iter().find(|family| family.name == measured.name) {
            Some(family) if family.generator.is_some() => false,
            Some(family) => Recipe::all(family, &valid).first().is_none_or(|recipe| recipe.is_excused(&valid)),
            None => valid.assumes(Assumption::RandomOrder),
        })
    };
    let choices = [
        vec![Assumption::Distinct],
        vec![Assumption::RandomOrder],
        vec![Assumption::RandomOrder, Assumption::Distinct],
    ];
    let added = choices.into_iter().find(|added| excuses(added))?;
    Some(Handout { assumptions: [handout.assumptions.clone(), added].concat(), ..handout.clone() })
}
