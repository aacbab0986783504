//! One counted call, and what it means when a call does not come back with a count.

use rand::RngExt;

use super::{Halt, Sampling, Step, slope_between};
use crate::error::Result;
use crate::exercise::family::Ladder;
use crate::growth::{Decision, SizeCosts};
use crate::judge::exam::Trial;
use crate::judge::flaw::Flaw;
use crate::judge::growth::budget::STOP_A_CALL;
use crate::model::value::{Input, Value};

/// A jittered size is up to one part in this many smaller.
const JITTER: u64 = 16;
/// A cost that is already too steep explains running out of time or stack, once calls cost this much or are this large.
const HEAVY_CALL: f64 = 5e6;
const DEEP_SIZE: u64 = 20_000;
/// A call that was predicted to cost this much, and is stopped by the meter, is slow rather than endless.
const FORESEEN_CALL: f64 = STOP_A_CALL / 20.0;
/// How many powers of n above the bound a step must rise to count as soaring.
const SOARING: f64 = 3.0;

impl Sampling<'_, '_> {
    /// The cost of one new input, scaled to `size` if the input's own was jittered.
    pub(super) fn sample(&mut self, size: u64) -> Step<f64> {
        let jittered = size - self.rng.random_range(0..=size / JITTER);
        let actual = if self.series.ladder == Ladder::Jittered && self.sampler.exam.valid.admits_size(jittered) {
            jittered
        } else {
            size
        };
        let mut cost = f64::INFINITY;
        // The least of a few times is the one that the machine disturbed least.
        for _ in 0..if self.series.test.timed { 3 } else { 1 } {
            let Some(input) = (self.series.inputs)(actual, &mut self.rng)? else {
                return Ok(Err(Halt::NoInput(size)));
            };
            cost = cost.min(step!(self.call(input, size)));
        }
        let points = self.curve.points();
        let slope = points.last_chunk::<3>().map_or(1.0, |[low, _, high]| slope_between(low, high).clamp(1.0, 2.0));
        Ok(Ok(self.curve.overhead + (cost - self.curve.overhead) * (size as f64 / actual as f64).powf(slope)))
    }

    fn call(&mut self, input: Input, size: u64) -> Step<f64> {
        let obstacle = |what: &str| Ok(Err(Halt::Obstacle(format!("at n = {size}, {what}"))));
        let returned = match self.sampler.exam.try_input(&mut *self.sampler.metered.host, &input)? {
            Trial::Right(returned) => returned,
            Trial::Flawed(flaw) => return Ok(Err(Halt::Flaw(flaw))),
            Trial::OverBudget => return Ok(Err(Halt::OverBudget(input))),
        };
        let Some(cost) = returned.cost else {
            return obstacle("no work could be counted");
        };
        self.has_uncounted_work |= returned.has_uncounted_work;
        self.sampler.has_printed |= returned.printed_bytes > 0;
        self.numbers_per_size = input.iter().filter_map(Value::length).sum::<usize>() as f64 / size as f64;
        if self.sampler.exam.hosts.abilities().counts_reading {
            self.paused_per_size = returned.paused_instructions as f64 / size as f64;
        }
        self.spent += cost as f64 * self.sampler.metered.instructions_each + self.transfer(size as f64);
        Ok(Ok(cost as f64))
    }

    /// Whether the last step was so steep that the cost may be exponential, which two sizes cannot predict.
    fn is_soaring(&self) -> bool {
        let (points, least) = (self.curve.points(), self.series.test.bound.power + SOARING);
        points.last_chunk().is_some_and(|[low, high]| slope_between(low, high) > least)
    }

    /// Tells slowness, which ends this family, from a flaw, which ends the measuring.
    pub(super) fn interpret(&mut self, halt: Halt) -> Result<Result<Option<String>, Flaw>> {
        let top_work = self.curve.sizes.last().map_or(0.0, |top| self.work(top));
        let (input, metered_flaw) = match halt {
            Halt::NoInput(size) => return Ok(Ok(Some(format!("no input could be made at n = {size}")))),
            Halt::Obstacle(obstacle) => return Ok(Ok(Some(obstacle))),
            Halt::Flaw(flaw) if flaw.fault().is_none() => return Ok(Err(flaw)),
            Halt::Flaw(flaw) => (flaw.input.clone(), Some(flaw)),
            Halt::OverBudget(input) => (input, None),
        };
        let size = self.sampler.exam.valid.exercise.size(&input);
        let explains = |flaw: &Flaw, decision: Decision| {
            flaw.is_exhaustion() && decision == Decision::TooSlow && (top_work > HEAVY_CALL || size > DEEP_SIZE)
        };
        let decision = self.assess(true).decision;
        let was_coming = match &metered_flaw {
            Some(flaw) => explains(flaw, decision),
            // A size is forced because its call was already seen to be slow.
            None if self.series.forced_size.is_some() => true,
            None => self.predict(size as f64) > FORESEEN_CALL || self.is_soaring(),
        };
        // The meter's stack is smaller, so a call that overflows it may only seem to die of something else.
        if !was_coming
            && let Trial::Flawed(flaw) = self.sampler.exam.try_input(&mut *self.sampler.plain, &input)?
            && !(metered_flaw.is_some() && explains(&flaw, decision))
        {
            return Ok(Err(flaw));
        }
        let is_new_size = self.curve.sizes.last().is_none_or(|top| top.size < size as f64);
        if metered_flaw.is_none() && is_new_size {
            self.curve.sizes.push(SizeCosts {
                size: size as f64,
                costs: vec![STOP_A_CALL / self.sampler.metered.instructions_each],
                cut_short: true,
            });
        }
        Ok(Ok(metered_flaw.map(|_| format!("at n = {size}, the call failed under the meter"))))
    }
}
