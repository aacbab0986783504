//! What every check works with: the task, its inputs, the submission's hosts, and the ruling on one call.

use super::flaw::{Flaw, FlawKind};
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::Exercise;
use crate::exercise::convention::Convention;
use crate::exercise::signature::Argument;
use crate::host::{CallMode, Called, Failure, Fault, Host, Hosts, Outcome, Returned, Run};
use crate::inputs::{self, Rng, ValidInputs};
use crate::model::value::{Input, Value};
use crate::model::width::Width;
use crate::oracle::{self, Ruling, Supply};
use crate::submission::Solution;

/// Told what is being done.
pub type Progress<'a> = &'a (dyn Fn(&str) + Sync);

#[derive(Clone, Copy)]
pub struct Exam<'a> {
    pub task: &'a Task,
    pub valid: &'a ValidInputs<'a>,
    pub hosts: &'a dyn Hosts,
    pub seed: u64,
    pub progress: Progress<'a>,
}

/// What came of trying one input.
pub enum Trial {
    Right(Returned),
    Flawed(Flaw),
    OverBudget,
}

impl<'a> Exam<'a> {
    pub fn of(solution: &'a Solution<'a>, progress: Progress<'a>) -> Exam<'a> {
        Exam { task: solution.task, valid: &solution.valid, hosts: solution, seed: solution.seed, progress }
    }

    pub fn exercise(&self) -> &'a Exercise {
        &self.task.exercise
    }

    pub fn supply(&self) -> Supply<'a> {
        Supply { task: self.task, valid: self.valid, seed: self.seed }
    }

    pub fn stream(&self, purpose: &str) -> Rng {
        inputs::stream(self.seed, purpose)
    }

    pub fn size(&self, input: &Input) -> u64 {
        self.exercise().size(input)
    }

    pub fn announce(&self, stage: &str) {
        (self.progress)(stage);
    }

    /// Whether the submission's types hold an input and its answer. Shapes are scaled to fit, but a generator's
    /// inputs and a kit's are given as they are.
    pub fn can_take(&self, input: &Input) -> Result<bool> {
        let width = self.valid.width;
        // A size is not scaled, so its answer may not fit.
        let is_scaled = || self.valid.admits(input) && !self.exercise().arguments.iter().any(Argument::is_size);
        if !self.hosts.accepts(input) {
            return Ok(false);
        } else if width == Width::FULL || is_scaled() {
            return Ok(true);
        }
        // An unsigned distance has its greatest value in the place of -1.
        let may_be_infinite = Convention::Infinity.applies_to(self.exercise());
        let holds = |number: i64| width.holds(number) || may_be_infinite && number == -1;
        let fits = |value: &Value| value.flat_ints().into_iter().all(holds);
        Ok(input.iter().all(fits) && oracle::reference(self.task, input)?.as_ref().is_none_or(fits))
    }

    pub fn try_input(&self, host: &mut dyn Host, input: &Input) -> Result<Trial> {
        self.rule_on(input, host.call(input, CallMode::Plain)?)
    }

    pub fn rule_on(&self, input: &Input, called: Called) -> Result<Trial> {
        let Called { outcome, seed, after, .. } = called;
        let flawed = |kind, printed| Ok(Trial::Flawed(Flaw { input: input.clone(), seed, kind, after, printed }));
        let returned = match outcome {
            Outcome::Returned(returned) => returned,
            Outcome::OverBudget => return Ok(Trial::OverBudget),
            Outcome::Failed(failure) => return flawed(FlawKind::Failure(failure), None),
            Outcome::Forbidden(call) => return flawed(FlawKind::Forbidden(call), None),
        };
        // A kit has no answer to an input that it did not record.
        let Some(expected) = oracle::expected(self.task, input)? else { return Ok(Trial::Right(returned)) };
        let answer = self.hosts.answer_in(&returned.values, &expected);
        let printed = answer.run.as_ref().map(|run| run.printed.clone());
        match (oracle::rule(self.task, input, &expected, &answer.value)?, answer.run) {
            // A status alone fails no program, as `void main` leaves any.
            (Ruling::Right, _) => Ok(Trial::Right(returned)),
            (_, Some(Run { status: status @ 1.., errors, .. })) => {
                let failure = Failure { errors, ..Failure::new(Fault::Crash, format!("exited with status {status}")) };
                flawed(FlawKind::Failure(failure), printed)
            }
            (Ruling::Wrong(why), _) => flawed(FlawKind::Answer(answer.value, why), printed),
        }
    }
}
