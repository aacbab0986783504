//! A submission's function, built and known to load, and what it can be given.

use std::sync::{Arc, OnceLock};

use super::spares::Spares;
use super::{BuildPlan, declared, interface, own_types};
use crate::assignment::Task;
use crate::error::Result;
use crate::host::meter::Meter;
use crate::host::{CallMode, Declared, Metering, Payload, Program};
use crate::inputs::ValidInputs;
use crate::model::value::Input;
use crate::model::width::Width;

pub struct Solution<'a> {
    pub task: &'a Task,
    pub plan: BuildPlan<'a>,
    pub program: Program,
    pub valid: ValidInputs<'a>,
    pub seed: u64,
    /// The best that works, when absent.
    pub asked_meter: Option<Meter>,
    /// How its work was first counted.
    pub counted: OnceLock<(Program, Metering)>,
    pub(super) spares: Arc<Spares>,
    declared: Option<Declared>,
}

impl<'a> Solution<'a> {
    pub fn new(mut plan: BuildPlan<'a>, program: Program, declared: Option<Declared>, seed: u64) -> Solution<'a> {
        let (task, exercise) = (plan.task, &plan.task.exercise);
        if let Some(declared) = &declared {
            // Where any function may match, so may any types.
            plan.call.follows_declaration |=
                task.matches_any() && declared::misfit(exercise, &plan.call, declared).is_some();
            plan.call
                .parameters
                .iter_mut()
                .zip(&declared.parameters)
                .for_each(|(each, form)| each.is_linked = form.is_linked);
        }
        let narrowest = declared.as_ref().map(|declared| declared::narrowest(exercise, &plan.call, declared));
        let capacity = declared.as_ref().and_then(|declared| declared::capacity(&plan.call, declared));
        let valid = ValidInputs::under(exercise, &task.handout, narrowest.unwrap_or(Width::FULL)).up_to(capacity);
        let valid =
            valid.up_to(declared.as_ref().and_then(|declared| declared::largest_count(task, &plan.call, declared)));
        let (counted, spares) = Default::default();
        Solution { task, plan, program, valid, seed, asked_meter: None, counted, spares, declared }
    }

    /// The same host under another handout, whose call has the same shape.
    pub fn under<'b>(&'b self, task: &'b Task) -> Result<Solution<'b>> {
        let plan = self.plan.under(task, own_types::call_for(task, &self.plan.files)?);
        let solution = Solution::new(plan, self.program.clone(), self.declared.clone(), self.seed);
        Ok(Solution { spares: self.spares.clone(), ..solution })
    }

    /// Why the declared types do not fit the call, if they do not.
    pub fn misfit(&self) -> Option<&'static str> {
        declared::misfit(&self.task.exercise, &self.plan.call, self.declared.as_ref()?)
    }

    pub fn largest_count(&self) -> Option<u64> {
        declared::largest_count(self.task, &self.plan.call, self.declared.as_ref()?)
    }

    pub fn capacity(&self) -> Option<u64> {
        declared::capacity(&self.plan.call, self.declared.as_ref()?)
    }

    /// What the host is sent for an input.
    pub fn payload(&self, input: &Input, mode: CallMode) -> Payload<'_> {
        interface::of(self.task).payload(&self.plan.call, input, mode)
    }

    pub fn fits_parameters(&self, input: &Input) -> bool {
        self.declared
            .as_ref()
            .is_none_or(|declared| declared::can_pass(&self.task.exercise, &self.plan.call, declared, input))
    }

    /// Code that makes the call, for a student to paste.
    pub fn paste(&self, input: &Input) -> String {
        interface::of(self.task).paste(self.plan.language(), &self.plan.call, input)
    }
}
