//! Calls a submission on inputs and judges each answer, starting its host again when it dies.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use rand::RngExt;

use super::device;
use super::oracle::{self, Ruling};
use super::subject::{OUTPUT_BYTES, Subject};
use crate::error::{Error, Result};
use crate::exercise::Ban;
use crate::exercise::stdin::printed_answer;
use crate::host::launcher::Limits;
use crate::host::wire::Header;
use crate::host::{
    BannedCall, CallMode, Failure, Fault, Loaded, Metering, Outcome, Program, Request, Returned, Worker,
};
use crate::inputs::{self, Rng};
use crate::model::value::{Input, Value};
use crate::text;
use crate::trace::{self, Phase};

/// A meter slows everything down, and has a budget of its own to stop a call with.
const METERED_SLOWDOWN: u32 = 20;
const METER_MEMORY: u64 = 1 << 30;
/// Debug prints grow with the input, so the limit on them does too.
const OUTPUT_PER_SQUARED_SIZE: u64 = 4096;
const MOST_SENT_AHEAD: usize = 256;

pub enum Trial {
    Right(Returned),
    Flawed(Flaw),
    OverBudget,
}

#[derive(Debug, Clone)]
pub struct Flaw {
    pub input: Input,
    /// For the submission's random choices.
    pub seed: i64,
    pub kind: FlawKind,
    /// The call before it in the same process.
    pub after: Option<Input>,
    /// By a whole program.
    pub printed: Option<String>,
}

#[derive(Debug, Clone)]
pub enum FlawKind {
    /// With a checker's reason, if there is one.
    Answer(Value, Option<String>),
    Failure(Failure),
    Forbidden(BannedCall),
}

impl Flaw {
    pub fn fault(&self) -> Option<Fault> {
        match &self.kind {
            FlawKind::Failure(failure) => Some(failure.fault),
            _ => None,
        }
    }

    pub fn is_forbidden(&self) -> bool {
        matches!(self.kind, FlawKind::Forbidden(_))
    }

    /// Whether something ran out, which slowness alone can cause.
    pub fn is_exhaustion(&self) -> bool {
        self.fault().is_some_and(|fault| fault != Fault::Crash)
    }
}

pub struct Runner<'a> {
    subject: &'a Subject<'a>,
    program: Program,
    metering: Metering,
    worker: Option<Box<Worker>>,
    previous: Option<Input>,
    purpose: String,
    seeds: Rng,
    /// Seeds for the next calls, so that sending ahead changes none.
    drawn: VecDeque<i64>,
    /// The inputs that the host has been sent, and that no trial has asked for yet.
    ahead: VecDeque<Input>,
    /// For each call.
    pub time: Duration,
    /// The seed of every call, when set.
    pub fixed_seed: Option<i64>,
    /// How long the last call took, without the reference's.
    pub last_call: Duration,
}

impl<'a> Runner<'a> {
    pub fn new(subject: &'a Subject<'a>, program: &Program, metering: Metering, purpose: &str) -> Runner<'a> {
        let slowdown = if matches!(metering, Metering::None) { 1 } else { METERED_SLOWDOWN };
        let seeds = inputs::stream(subject.options.seed, &format!("seeds of {purpose}"));
        let time = subject.plan.limits().time * slowdown;
        Runner {
            subject,
            program: program.clone(),
            metering,
            worker: None,
            previous: None,
            purpose: purpose.to_owned(),
            seeds,
            drawn: VecDeque::new(),
            ahead: VecDeque::new(),
            time,
            fixed_seed: None,
            last_call: Duration::ZERO,
        }
    }

    pub fn native(subject: &'a Subject<'a>, purpose: &str) -> Runner<'a> {
        Runner::new(subject, &subject.program, Metering::None, purpose)
    }

    /// Takes over a host that an earlier runner has started, with the same program and metering.
    pub fn adopting(self, worker: Option<Box<Worker>>) -> Runner<'a> {
        Runner { worker, ..self }
    }

    pub fn into_worker(self) -> Option<Box<Worker>> {
        self.worker
    }

    fn is_metered(&self) -> bool {
        !matches!(self.metering, Metering::None)
    }

    fn with_meter_allowance(&self, limits: Limits) -> Limits {
        Limits { memory_bytes: limits.memory_bytes + if self.is_metered() { METER_MEMORY } else { 0 }, ..limits }
    }

    /// Starts the host if it is not running. It has loaded once, so under a meter a failure is the meter's.
    pub fn start(&mut self) -> Result<Result<(), Failure>> {
        if self.worker.is_some() {
            return Ok(Ok(()));
        }
        let limits = self.subject.plan.load_limits();
        let limits = self.with_meter_allowance(Limits {
            time: limits.time * if self.is_metered() { METERED_SLOWDOWN } else { 2 },
            ..limits
        });
        let failure =
            match Worker::start(&self.program, &self.metering, self.subject.options.seed as i64, limits, false)? {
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

    pub fn run(&mut self, input: &Input, task: CallMode) -> Result<Outcome> {
        let seed = self.next_seed();
        self.run_seeded(input, task, seed)
    }

    fn next_seed(&mut self) -> i64 {
        self.drawn.pop_front().unwrap_or_else(|| self.draw_seed())
    }

    fn draw_seed(&mut self) -> i64 {
        self.fixed_seed.unwrap_or_else(|| self.seeds.random_range(1..i64::MAX))
    }

    fn header(&self, input: &Input, task: CallMode, seed: i64) -> Header {
        let exercise = &self.subject.task.exercise;
        Header {
            seed,
            bans: Ban::bits(&exercise.bans),
            small_sort: exercise.small_sort.into(),
            cutoff: exercise.growth.cutoff.unwrap_or(0) as i64,
            answer_length: exercise.answer_length(input) as i64,
            task: task as i64,
            ..Header::default()
        }
    }

    /// Says which inputs the next trials are likely to have. A round trip costs more than a small
    /// call, so the host gets many at once. A trial of another input starts a new host.
    pub fn expect<'i>(&mut self, inputs: impl Iterator<Item = &'i Input>) {
        let is_ready = self.previous.is_some() && self.worker.as_ref().is_some_and(|worker| worker.can_send_ahead());
        if !is_ready || !self.ahead.is_empty() || !self.subject.task.exercise.callbacks.is_empty() {
            return;
        }
        self.ahead.extend(inputs.take(MOST_SENT_AHEAD).cloned());
        while self.drawn.len() < self.ahead.len() {
            let seed = self.draw_seed();
            self.drawn.push_back(seed);
        }
        let request = |(input, &seed)| (self.header(input, CallMode::Plain, seed), self.subject.arguments(input));
        let requests: Vec<_> = self.ahead.iter().zip(&self.drawn).map(request).collect();
        self.worker.iter_mut().for_each(|worker| worker.send_ahead(&requests));
    }

    fn end_host(&mut self) {
        self.worker = None;
        self.ahead.clear();
    }

    fn run_seeded(&mut self, input: &Input, task: CallMode, seed: i64) -> Result<Outcome> {
        if let Err(failure) = self.start()? {
            return Ok(Outcome::Failed(failure));
        }
        let (subject, exercise) = (self.subject, &self.subject.task.exercise);
        let header = self.header(input, task, seed);
        let size = subject.size(input);
        let output_bytes = OUTPUT_BYTES.saturating_add(size.saturating_pow(2).saturating_mul(OUTPUT_PER_SQUARED_SIZE));
        let limits = self.with_meter_allowance(Limits { time: self.time, output_bytes, ..subject.plan.limits() });
        let phase = if self.is_metered() { Phase::Counted } else { Phase::Native };
        let worker = self.worker.as_mut().expect("started above");
        let began = Instant::now();
        let budget = if let Metering::Callbacks { budget } = self.metering { Some(budget) } else { None };
        let request = Request { header, arguments: &subject.arguments(input), limits };
        let outcome = trace::during(phase, &self.purpose, || device::call(worker, &request, exercise, input, budget))?;
        self.last_call = began.elapsed();
        if !worker.is_usable {
            self.end_host();
        }
        Ok(outcome)
    }

    pub fn trial(&mut self, input: &Input) -> Result<Trial> {
        if self.ahead.pop_front().is_some_and(|sent| sent != *input) {
            self.end_host();
        }
        let seed = self.next_seed();
        let mut after = self.previous.replace(input.clone()).filter(|_| self.worker.is_some());
        let mut outcome = self.run_seeded(input, CallMode::Plain, seed)?;
        // What earlier calls leaked is not this input's fault.
        if matches!(&outcome, Outcome::Failed(failure) if failure.fault == Fault::Memory) && after.take().is_some() {
            outcome = self.run_seeded(input, CallMode::Plain, seed)?;
        }
        let printed = match &outcome {
            Outcome::Returned(returned) if self.subject.task.handout.stdin.is_some() => {
                returned.values.first().cloned()
            }
            _ => None,
        };
        let kind = match outcome {
            Outcome::OverBudget => return Ok(Trial::OverBudget),
            Outcome::Failed(failure) => FlawKind::Failure(failure),
            Outcome::Forbidden(reach) => FlawKind::Forbidden(reach),
            Outcome::Returned(returned) => match self.judge(input, &returned.values)? {
                None => return Ok(Trial::Right(returned)),
                Some(kind) => kind,
            },
        };
        Ok(Trial::Flawed(Flaw {
            input: input.clone(),
            seed,
            kind,
            after,
            printed: printed.map(|text| text.as_text().to_owned()),
        }))
    }

    /// What is wrong with a reply, if anything is known to be.
    fn judge(&self, input: &Input, values: &[Value]) -> Result<Option<FlawKind>> {
        let (task, call) = (self.subject.task, &self.subject.plan.call);
        let Some(expected) = oracle::expected(task, input)? else { return Ok(None) };
        let (answer, status) = match values {
            [Value::Text(output), rest @ ..] if task.handout.stdin.is_some() => {
                (printed_answer(output, call.answer, &expected), rest.first().and_then(Value::as_int))
            }
            _ => (call.answer_among(values), None),
        };
        Ok(match (oracle::rule(task, input, &expected, &answer)?, status) {
            // A status alone fails no program, as `void main` leaves any.
            (Ruling::Right, _) => None,
            (_, Some(status @ 1..)) => {
                Some(FlawKind::Failure(Failure::new(Fault::Crash, format!("exited with status {status}"))))
            }
            (Ruling::Wrong(why), _) => Some(FlawKind::Answer(answer, why)),
        })
    }
}
