//! The real [`Host`]: a worker process, started again whenever it dies.

use std::collections::VecDeque;
use std::time::Duration;

use rand::RngExt;

use super::{Solution, callbacks};
use crate::error::{Error, Result};
use crate::exercise::Ban;
use crate::host::launcher::Limits;
use crate::host::wire::Header;
use crate::host::{self, CallMode, Called, Failure, Fault, Host, Loaded, Metering, Outcome, Program, Request, Worker};
use crate::inputs::{self, Rng};
use crate::model::value::Input;
use crate::text;
use crate::trace::{self, Phase};

/// A meter slows everything down, and has a budget of its own to stop a call with.
pub const METERED_SLOWDOWN: u32 = 20;
const METER_MEMORY: u64 = 1 << 30;
/// Debug prints grow with the input, so the limit on them does too.
const OUTPUT_PER_SQUARED_SIZE: u64 = 4096;
const MOST_SENT_AHEAD: usize = 256;

pub struct ProcessHost<'a> {
    solution: &'a Solution<'a>,
    program: Program,
    metering: Metering,
    worker: Option<Box<dyn Worker>>,
    /// Whether it takes workers from the solution's spares, and gives them back.
    uses_spares: bool,
    previous: Option<Input>,
    purpose: String,
    seeds: Rng,
    /// Seeds for the next calls, so that sending ahead changes none.
    drawn: VecDeque<i64>,
    /// The inputs that the worker has been sent, and that no call has asked for yet.
    ahead: VecDeque<(Input, CallMode)>,
    time_limit: Duration,
    fixed_seed: Option<i64>,
}

impl<'a> ProcessHost<'a> {
    pub fn new(solution: &'a Solution<'a>, program: &Program, metering: Metering, purpose: &str) -> ProcessHost<'a> {
        let slowdown = if matches!(metering, Metering::None) { 1 } else { METERED_SLOWDOWN };
        ProcessHost {
            solution,
            program: program.clone(),
            metering,
            worker: None,
            uses_spares: false,
            previous: None,
            purpose: purpose.to_owned(),
            seeds: inputs::stream(solution.seed, &format!("seeds of {purpose}")),
            drawn: VecDeque::new(),
            ahead: VecDeque::new(),
            time_limit: solution.plan.limits().time * slowdown,
            fixed_seed: None,
        }
    }

    /// For the plain build, with no meter.
    pub fn plain(solution: &'a Solution<'a>, purpose: &str) -> ProcessHost<'a> {
        let mut host = ProcessHost::new(solution, &solution.program, Metering::None, purpose);
        host.uses_spares = true;
        host
    }

    fn is_metered(&self) -> bool {
        !matches!(self.metering, Metering::None)
    }

    fn prints_its_answer(&self) -> bool {
        self.solution.plan.call.outlet.is_printed()
    }

    fn with_meter_allowance(&self, limits: Limits) -> Limits {
        Limits { memory_bytes: limits.memory_bytes + if self.is_metered() { METER_MEMORY } else { 0 }, ..limits }
    }

    /// Starts the host if it is not running. It has loaded once, so under a meter a failure is the meter's.
    pub fn start(&mut self) -> Result<Result<(), Failure>> {
        if self.worker.is_none() && self.uses_spares {
            self.worker = self.solution.spares.take(self.solution.seed as i64);
        }
        if self.worker.is_some() {
            return Ok(Ok(()));
        }
        let limits = self.solution.plan.load_limits();
        let limits = self.with_meter_allowance(Limits {
            time: limits.time * if self.is_metered() { METERED_SLOWDOWN } else { 2 },
            ..limits
        });
        let failure = match host::start(&self.program, &self.metering, self.solution.seed as i64, limits, false)? {
            Loaded::Ready { worker, .. } => {
                self.worker = Some(worker);
                return Ok(Ok(()));
            }
            Loaded::Failed { failure, .. } => failure,
            Loaded::Mismatch(why) => {
                Failure { errors: why, ..Failure::new(Fault::Crash, "did not load a second time") }
            }
            Loaded::Missing => Failure::new(Fault::Crash, "did not load a second time"),
        };
        if self.is_metered() {
            return Err(Error::Grader(format!(
                "under the meter, the submission {}\n{}",
                failure.message,
                text::inert(&failure.errors, 6)
            )));
        }
        Ok(Err(failure))
    }

    fn draw_seed(&mut self) -> i64 {
        self.fixed_seed.unwrap_or_else(|| self.seeds.random_range(1..i64::MAX))
    }

    fn header(&self, input: &Input, mode: CallMode, seed: i64) -> Header {
        let exercise = &self.solution.task.exercise;
        Header {
            seed,
            bans: Ban::bits(&exercise.bans),
            small_sort: exercise.small_sort.into(),
            cutoff: exercise.growth.cutoff.unwrap_or(0) as i64,
            answer_length: exercise.items_behind_a_pointer(input) as i64,
            mode: mode as i64,
            ..Header::default()
        }
    }

    fn end_worker(&mut self) {
        if let Some(worker) = self.worker.take().filter(|_| self.uses_spares) {
            self.solution.spares.add_used(worker);
        }
        self.ahead.clear();
    }

    fn call_once(&mut self, input: &Input, mode: CallMode, seed: i64) -> Result<(Outcome, Duration)> {
        if let Err(failure) = self.start()? {
            return Ok((Outcome::Failed(failure), Duration::ZERO));
        }
        let (solution, exercise) = (self.solution, &self.solution.task.exercise);
        let (header, usual) = (self.header(input, mode, seed), solution.plan.limits());
        let debug_prints = exercise.size(input).saturating_pow(2).saturating_mul(OUTPUT_PER_SQUARED_SIZE);
        let output_bytes = usual.output_bytes.saturating_add(debug_prints);
        let limits = self.with_meter_allowance(Limits { time: self.time_limit, output_bytes, ..usual });
        let phase = if self.is_metered() { Phase::Counted } else { Phase::Native };
        let worker = self.worker.as_mut().expect("started above");
        let budget = if let Metering::Callbacks { budget } = self.metering { Some(budget) } else { None };
        let request = Request { header, payload: &solution.payload(input, mode), limits };
        let outcome =
            trace::during(phase, &self.purpose, || callbacks::call(&mut **worker, &request, exercise, input, budget))?;
        let time_used = worker.time_used();
        if !worker.is_usable() {
            self.end_worker();
        }
        let is_answer =
            matches!(mode, CallMode::Plain | CallMode::OnlyWrites) && !matches!(self.metering, Metering::Probe { .. });
        Ok((if is_answer && self.prints_its_answer() { outcome.with_printed() } else { outcome }, time_used))
    }
}

impl Drop for ProcessHost<'_> {
    fn drop(&mut self) {
        self.end_worker();
    }
}

impl Host for ProcessHost<'_> {
    fn call(&mut self, input: &Input, mode: CallMode) -> Result<Called> {
        if self.ahead.pop_front().is_some_and(|sent| sent.0 != *input || sent.1 != mode) {
            self.end_worker();
        }
        let seed = self.drawn.pop_front().unwrap_or_else(|| self.draw_seed());
        let mut after = self.previous.replace(input.clone()).filter(|_| self.worker.is_some());
        let (mut outcome, mut time_used) = self.call_once(input, mode, seed)?;
        // What earlier calls leaked is not this input's fault.
        if matches!(&outcome, Outcome::Failed(failure) if failure.fault == Fault::Memory) && after.take().is_some() {
            self.end_worker();
            (outcome, time_used) = self.call_once(input, mode, seed)?;
        }
        Ok(Called { outcome, seed, after, time_used })
    }

    /// A round trip costs more than a small call, so the worker gets many at once. A call on another input ends it.
    fn expect(&mut self, inputs: &mut dyn Iterator<Item = &Input>, mode: CallMode) {
        let is_ready = self.previous.is_some() && self.worker.as_ref().is_some_and(|worker| worker.can_send_ahead());
        if !is_ready
            || self.prints_its_answer()
            || !self.ahead.is_empty()
            || !self.solution.task.exercise.has_local_callbacks()
        {
            return;
        }
        self.ahead.extend(inputs.take(MOST_SENT_AHEAD).map(|input| (input.clone(), mode)));
        while self.drawn.len() < self.ahead.len() {
            let seed = self.draw_seed();
            self.drawn.push_back(seed);
        }
        let request = |((input, _), &seed): (&(Input, _), _)| {
            (self.header(input, mode, seed), self.solution.payload(input, mode))
        };
        let requests: Vec<_> = self.ahead.iter().zip(&self.drawn).map(request).collect();
        self.worker.iter_mut().for_each(|worker| worker.send_ahead(&requests));
    }

    fn set_time_limit(&mut self, limit: Duration) {
        self.time_limit = limit;
    }

    fn fix_seed(&mut self, seed: i64) {
        self.fixed_seed = Some(seed);
    }
}
