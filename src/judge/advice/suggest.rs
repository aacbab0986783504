//! A way out of a mismatch: the handout under which every answer would be right.

use std::time::Duration;

use clap::ValueEnum;
use itertools::Itertools;

use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::convention::Convention;
use crate::exercise::handout::{Assumption, Handout};
use crate::exercise::signature::Role;
use crate::growth::Decision;
use crate::host::launcher::reaper;
use crate::host::{CallMode, Host};
use crate::inputs::{Recipe, ValidInputs};
use crate::judge::exam::{Exam, Progress, Trial};
use crate::judge::flaw::{Flaw, FlawKind};
use crate::judge::growth::Measurement;
use crate::model::value::Input;
use crate::oracle::{self, Rules, Ruling};
use crate::submission::{Solution, Submission, load};

/// The mildest first.
const ASSUMPTIONS: [Assumption; 5] = {
    use Assumption::*;
    [NonEmpty, ModulusAboveOne, EqualLengths, Distinct, PowerOfTwo]
};
const MOST_FAILED_RUNS: usize = 40;
/// Past the usual cut-offs, and quick.
const LARGEST_SIZE: u64 = 130;
const CASES_PER_LARGE_SIZE: usize = 3;
const SLOW_CALL: Duration = Duration::from_millis(50);

pub struct Search<'a> {
    task: &'a Task,
    progress: Progress<'a>,
    /// The input that failed under the task's own handout.
    known_failure: Option<Input>,
    failed_runs: usize,
}

impl<'a> Search<'a> {
    pub fn new(task: &'a Task, progress: Progress<'a>) -> Search<'a> {
        Search { task, progress, known_failure: None, failed_runs: 0 }
    }

    /// For a function that a trial found under another handout.
    pub fn starting_from(mut self, submission: &Submission, handout: Handout, seed: u64) -> Result<Option<Handout>> {
        let (task, folder) = (Task { handout, ..self.task.clone() }, reaper::scratch()?);
        let Ok(solution) = load(submission, &task, folder.path(), seed)? else { return Ok(None) };
        self.fit(&solution, task.handout.clone(), None)
    }

    /// For a function that was called, and failed.
    pub fn for_flaw(mut self, solution: &Solution, flaw: &Flaw) -> Result<Option<Handout>> {
        // An assumption that excuses only so large an input would be a guess.
        if self.task.exercise.size(&flaw.input) > self.task.exercise.cases.large || self.task.exercise.is_text_only {
            return Ok(None);
        }
        self.known_failure = Some(flaw.input.clone());
        // Running out of time or stack is slow to repeat.
        self.fit(solution, self.task.handout.clone(), Some(flaw.clone()).filter(Flaw::is_exhaustion))
    }

    /// Whether a promise would rule out a failure that handouts commonly rule out. Losing repeated keys, or an item
    /// of a list of odd length, is a plain bug.
    fn may_excuse(&self, assumption: Assumption, flaw: &Flaw) -> bool {
        match assumption {
            Assumption::Distinct => flaw.is_exhaustion(),
            Assumption::NonEmpty => self.task.exercise.has_sequences(),
            Assumption::PowerOfTwo => !self.task.exercise.arguments.iter().any(|each| each.role == Some(Role::Keys)),
            _ => true,
        }
    }

    /// Adds a convention or an assumption for each flaw, while one explains it. `known` is the first flaw, if given.
    fn fit(&mut self, host: &Solution, mut handout: Handout, mut known: Option<Flaw>) -> Result<Option<Handout>> {
        let exercise = &self.task.exercise;
        if host.under(&Task { handout: handout.clone(), ..self.task.clone() })?.misfit().is_some() {
            return Ok(None);
        }
        while let Some(flaw) = if known.is_some() { known.take() } else { self.first_flaw(host, &handout)? } {
            let reference = oracle::reference(self.task, &flaw.input)?;
            let accepts = |convention: &Convention| {
                let conventions = [&handout.conventions[..], &[*convention]].concat();
                let task = Task { handout: Handout { conventions, ..handout.clone() }, ..self.task.clone() };
                let is_new = convention.applies_to(exercise)
                    && !convention.changes_the_arguments()
                    && handout.conventions.iter().all(|each| each.changes_the_arguments());
                let (FlawKind::Answer(actual, _), Some(reference), true) = (&flaw.kind, &reference, is_new) else {
                    return false;
                };
                matches!(
                    oracle::rule(&task, &flaw.input, &Rules::of(&task).written(&flaw.input, reference.clone()), actual),
                    Ok(Ruling::Right)
                )
            };
            let excludes = |assumption: &Assumption| {
                !handout.assumptions.contains(assumption)
                    && self.may_excuse(*assumption, &flaw)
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
