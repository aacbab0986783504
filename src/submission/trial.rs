//! One build and one host for all the trial calls of a file.

use std::path::Path;
use std::time::Duration;

use super::load::{self, Loading, Remarks};
use super::{BuildPlan, Selection, callbacks, declared, interface};
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::call::Call;
use crate::host::launcher::Limits;
use crate::host::wire::Header;
use crate::host::{self, CallMode, Declared, Failure, Loaded, Location, Metering, Outcome, Program, Request, Worker};
use crate::language::{Entry, Language, Variant};
use crate::model::value::Input;
use crate::model::width::Width;
use crate::trace::{self, Phase};

/// In instructions: hundreds of times what a dozen items need, so that only a call that never ends runs out.
const FUNCTION_BUDGET: f64 = 2e7;
/// A whole program may first fill its tables.
const PROGRAM_BUDGET: f64 = 1e9;
/// Stops a function where its language has no counter that is quick to start.
const UNCOUNTED_TIME: Duration = Duration::from_millis(400);
const CALLBACKS_BUDGET: u64 = 100_000;

pub struct TrialHost<'a> {
    plan: BuildPlan<'a>,
    program: Program,
    metering: Metering,
    seed: u64,
    worker: Option<Box<dyn Worker>>,
    entry: usize,
    /// Absent for a whole program.
    declared: Option<Declared>,
}

impl<'a> TrialHost<'a> {
    /// `calls` become its entries. There is at least one.
    pub fn open(task: &'a Task, files: Selection, calls: Vec<Call>, folder: &Path, seed: u64) -> Result<Loading<Self>> {
        let mut plan = BuildPlan::new(task, files, None, calls[0].clone(), folder);
        plan.trial_calls = calls;
        let budget = if plan.job().starts == Entry::Program { PROGRAM_BUDGET } else { FUNCTION_BUDGET };
        let metering = match plan.language().info().operations {
            Some(operations) => Metering::Operations { budget: (budget / operations.instructions_each) as u64 },
            None => Metering::None,
        };
        let started = load::start(&mut plan, Variant::Trial, &metering, seed, &mut Remarks::default())?;
        Ok(started.map(|(program, loaded)| {
            let mut host = TrialHost { plan, program, metering, seed, worker: None, entry: 0, declared: None };
            host.take(loaded);
            host
        }))
    }

    fn take(&mut self, loaded: Loaded) {
        if let Loaded::Ready { worker, declared, .. } = loaded {
            (self.worker, self.declared) = (Some(worker), declared);
        }
    }

    /// Whether the entry is now being served. A host that has died is started again.
    fn serve(&mut self, entry: usize) -> Result<bool> {
        let (limits, was_served) = (self.plan.load_limits(), std::mem::replace(&mut self.entry, entry) == entry);
        match &mut self.worker {
            Some(_) if was_served => return Ok(self.declared.is_some() || self.plan.job().starts == Entry::Program),
            Some(worker) if worker.is_usable() => {
                self.declared = worker.switch(entry, limits)?;
                return Ok(self.declared.is_some());
            }
            _ => self.worker = None,
        }
        let loaded = host::start(&self.program.at_entry(entry), &self.metering, self.seed as i64, limits, false)?;
        self.take(loaded);
        Ok(self.worker.is_some())
    }

    /// Gets ready for a call at its entry. Gives the width that inputs must fit, or `None` if it cannot be made.
    pub fn prepare(&mut self, entry: usize, call: &Call) -> Result<Option<Width>> {
        let exercise = &self.plan.task.exercise;
        // A host puts a variable back to what it held at first, which earlier calls may have changed.
        if call.outlet.variable().is_some() && call.outlet.field().is_none() {
            self.worker = None;
        }
        Ok(match (self.serve(entry)?, &self.declared) {
            (false, _) => None,
            (true, None) => Some(Width::FULL),
            (true, Some(own)) => {
                declared::misfit(exercise, call, own).is_none().then(|| declared::narrowest(exercise, call, own))
            }
        })
    }

    pub fn failing_demo(&self) -> Vec<(Location, Failure)> {
        self.plan.skipped.clone()
    }

    pub fn language(&self) -> &'static dyn Language {
        self.plan.language()
    }

    /// Whether the last call ended a host that takes long to start.
    pub fn is_slow_to_restart(&self) -> bool {
        self.worker.is_none() && self.program.executable.is_none()
    }

    /// `None` where the input does not fit the declared types, or the host will not start again.
    pub fn call(&mut self, task: &Task, call: &Call, input: &Input) -> Result<Option<Outcome>> {
        let exercise = &task.exercise;
        if !self.serve(self.entry)?
            || self.declared.as_ref().is_some_and(|own| !declared::can_pass(exercise, call, own, input))
        {
            return Ok(None);
        }
        let is_uncounted_function = matches!(self.metering, Metering::None) && self.declared.is_some();
        let usual = self.plan.limits();
        let limits = if is_uncounted_function { Limits { time: UNCOUNTED_TIME, ..usual } } else { usual };
        let header = Header {
            seed: self.seed as i64,
            answer_length: exercise.items_behind_a_pointer(input) as i64,
            ..Header::default()
        };
        let request = Request { header, payload: &interface::of(task).payload(call, input, CallMode::Plain), limits };
        let Some(worker) = &mut self.worker else { return Ok(None) };
        let outcome = trace::during(Phase::Native, "finding", || {
            callbacks::call(&mut **worker, &request, exercise, input, Some(CALLBACKS_BUDGET))
        })?;
        self.worker.take_if(|worker| !worker.is_usable());
        Ok(Some(if call.outlet.is_printed() { outcome.with_printed() } else { outcome }))
    }
}
