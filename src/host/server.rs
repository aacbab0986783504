//! The worker that is one host process, from its start through any number of calls.

use std::time::{Duration, Instant};

use super::program::{Metering, Program, Protocol};
use super::wire::Payload;
use super::wire::{self, Header, Reply, Status};
use super::worker::{Callbacks, Loaded, Request, Step, Worker};
use super::{BannedCall, Declared, Failure, Fault, Form, Location, Outcome, Returned, Trace, line_protocol, stopping};
use crate::error::{Error, Result};
use crate::host::launcher::{Channels, Launch, Limits, Process, Stop};
use crate::host::meter::Log;
use crate::model::types::Type;
use crate::model::value::Value;
use crate::model::width::Width;
use crate::text;
use crate::trace::{self, Phase};

/// Demo code is not needed, so it is not waited for.
const DEMO_TIME: Duration = Duration::from_millis(400);
/// Replies are left to gather this long, as waking us for each costs a host more than a small call does.
const GATHERING: Duration = Duration::from_micros(300);
/// Calls that were sent ahead and are no longer wanted get this long to end. A new process takes no longer.
const UNWANTED_CALLS_TIME: Duration = Duration::from_millis(30);
const MOST_STEPS: usize = 100_000;

pub struct Server {
    process: Process,
    program: Program,
    metering: Metering,
    load_limits: Limits,
    /// How many of the next calls have been sent already.
    sent_ahead: usize,
    time_used: Duration,
    is_usable: bool,
}

fn launch_of(program: &Program, metering: &Metering, seed: i64) -> Launch {
    program.launch_with(metering).for_submission().env("OGRADE_SEED", seed.to_string())
}

/// Starts a host's process, and does not wait for it.
pub fn spawn(program: &Program, metering: &Metering, seed: i64) -> Result<(Launch, Process)> {
    let launch = launch_of(program, metering, seed);
    let channels = if matches!(program.protocol, Protocol::Wire) { Channels::Private } else { Channels::Standard };
    let process = Process::start(&launch, channels, matches!(metering, Metering::Instructions { .. }))?;
    Ok((launch, process))
}

impl Server {
    pub fn start(
        program: &Program,
        metering: &Metering,
        seed: i64,
        limits: Limits,
        is_impatient: bool,
    ) -> Result<Loaded> {
        let is_counted = matches!(metering, Metering::Instructions { .. });
        trace::during(Phase::StartUp, if is_counted { "counted host" } else { "host" }, || {
            let process = match is_counted.then(|| program.head_start.take(&launch_of(program, metering, seed))) {
                Some(Some(waiting)) => waiting,
                _ => spawn(program, metering, seed)?.1,
            };
            let worker = Server {
                process,
                program: program.clone(),
                metering: metering.clone(),
                load_limits: limits,
                sent_ahead: 0,
                time_used: Duration::ZERO,
                is_usable: true,
            };
            match program.protocol {
                Protocol::Wire | Protocol::Runs => worker.load(seed, is_impatient),
                Protocol::Lines(_) => worker.greet(limits),
            }
        })
    }

    fn load(mut self, seed: i64, is_impatient: bool) -> Result<Loaded> {
        let limits = self.load_limits;
        if let Some(text) = self.program.load_request.clone() {
            self.process
                .send(wire::request(Header { seed, mode: wire::LOAD, ..Header::default() }, &Payload::Text(text)));
        }
        let first = self
            .process
            .receive(Limits { time: limits.time.max(Duration::from_secs(30)), ..limits }, wire::take_reply)?;
        if !matches!(first, Ok(Some(Reply { status: Status::Started, .. }))) {
            let said = format!(
                "{}{}{}",
                self.process.errors.head(),
                self.process.output.head(),
                self.process.meter_log.take_text()
            );
            let ending = first.err().map_or("said something else".to_owned(), |stop| stop.to_string());
            return Err(Error::Grader(format!("a host did not start: it {ending}\n{}", text::inert(&said, 12))));
        }
        let mut step: Option<Step> = None;
        for _ in 0..MOST_STEPS {
            let is_brief = is_impatient && step.as_ref().is_some_and(|step| step.is_demo);
            let limits = if is_brief { Limits { time: DEMO_TIME, ..limits } } else { limits };
            let reply = match self.process.receive(limits, wire::take_reply)? {
                Ok(Some(reply)) => reply,
                Ok(None) => break,
                Err(stop) => return Ok(Loaded::Failed { failure: self.stopped(stop)?, step }),
            };
            match (reply.status, &reply.values[..]) {
                (Status::Step, [Value::Text(place), Value::Bool(is_demo)]) => {
                    step = Location::parse(place).map(|place| Step { place, is_demo: *is_demo });
                }
                (Status::Missing, _) => return Ok(Loaded::Missing),
                (Status::Mismatch, [why]) => return Ok(Loaded::Mismatch(why.as_text().to_owned())),
                (Status::Ready, [forms, warnings @ ..]) => {
                    // What a process did while loading is no part of the first call.
                    self.process.meter_log.bytes.clear();
                    self.process.output.drain();
                    self.process.output.room = wire::MOST_PRINTED;
                    self.process.errors.drain();
                    let warnings = warnings.iter().map(|warning| warning.as_text().to_owned()).collect();
                    return Ok(Loaded::Ready {
                        worker: Box::new(self),
                        declared: declared(&forms.flat_ints()),
                        warnings,
                    });
                }
                _ => return Ok(Loaded::Failed { failure: self.failure(&reply)?, step }),
            }
        }
        Ok(Loaded::Failed { failure: garbled(), step })
    }

    fn greet(mut self, limits: Limits) -> Result<Loaded> {
        let expected = line_protocol::GREETING;
        Ok(match self.process.receive(limits, |bytes| line_protocol::take_line(bytes, "ograde "))? {
            Ok(version) if format!("ograde {version}") == expected => {
                self.process.meter_log.bytes.clear();
                Loaded::Ready { worker: Box::new(self), declared: None, warnings: Vec::new() }
            }
            Ok(version) => {
                Loaded::Mismatch(format!("It speaks version {version} of the line protocol, not `{expected}`."))
            }
            Err(stop) => Loaded::Mismatch(format!(
                "An executable must first print the line `{expected}` and flush it. This one {stop} instead.\n{}",
                self.process.errors.tail()
            )),
        })
    }

    fn with_meter(&self, header: Header) -> Header {
        let (meter, budget) = match self.metering {
            Metering::None | Metering::Callbacks { .. } => (wire::meter::NONE, u64::MAX),
            Metering::Space { .. } => (wire::meter::SPACE, u64::MAX),
            Metering::Instructions { budget, .. } => (wire::meter::MARKS, budget),
            Metering::Operations { budget } => (wire::meter::OPERATIONS, budget),
            Metering::Probe { budget } => (wire::meter::PROBE, budget),
            Metering::Time => (wire::meter::TIME, u64::MAX),
        };
        Header { meter, budget: budget.try_into().unwrap_or(i64::MAX), ..header }
    }

    fn cost(&self, reply: &Reply, log: &Log) -> Option<u64> {
        let cost = match self.metering {
            Metering::None | Metering::Callbacks { .. } => None,
            Metering::Instructions { .. } => Some(log.total()),
            _ => Some(reply.cost),
        };
        cost.filter(|&cost| cost > 0)
    }

    fn trace(&self, reply: &Reply) -> Trace {
        match (reply.values.get(1), &self.program.executable) {
            (Some(Value::Ints(stack)), Some(executable)) => {
                Trace::Addresses(executable.clone(), stack.iter().map(|&address| address as u64).collect())
            }
            (stack, _) => {
                let frames = stack.map(Value::items).unwrap_or_default();
                Trace::Lines(frames.iter().filter_map(|frame| Location::parse(frame.as_text())).collect())
            }
        }
    }

    fn banned_call(&self, reply: &Reply) -> BannedCall {
        let call = match reply.values.first() {
            Some(Value::Int(number)) => self.program.watched.get(*number as usize).cloned(),
            name => name.map(|name| name.as_text().to_owned()),
        };
        BannedCall { call: call.unwrap_or_default(), trace: self.trace(reply) }
    }

    fn failure(&mut self, reply: &Reply) -> Result<Failure> {
        let said = reply.values.first().map(Value::as_text).unwrap_or_default();
        let (fault, message) = match reply.status {
            Status::Threw => (Fault::Crash, said),
            Status::TooDeep => (Fault::Stack, "recursed without end (the stack overflowed)"),
            Status::OutOfMemory => (Fault::Memory, "ran out of memory"),
            Status::WroteOutside => (Fault::WriteOutside, said),
            Status::MisusedMemory => (Fault::Misuse, said),
            _ => return Ok(garbled()),
        };
        self.process.errors.drain();
        let errors = self.process.errors.head();
        let failure = Failure { fault, message: message.to_owned(), trace: self.trace(reply), errors };
        stopping::unless_inherited(failure, false, &self.program.launch)
    }

    fn stopped(&self, stop: Stop) -> Result<Failure> {
        stopping::failure(stop, self.process.errors.head(), &self.program.launch)
    }
}

impl Worker for Server {
    /// What a host writes as errors must be told apart by call, and the line protocol promises one request at a time.
    fn can_send_ahead(&self) -> bool {
        !matches!(self.program.protocol, Protocol::Lines(_)) && !self.process.has_written_errors()
    }

    fn send_ahead(&mut self, requests: &[(Header, Payload)]) {
        let frames = requests.iter().map(|(header, arguments)| wire::request(self.with_meter(*header), arguments));
        self.process.send(frames.collect::<Vec<_>>().concat());
        self.sent_ahead = requests.len();
    }

    fn switch(&mut self, entry: usize, limits: Limits) -> Result<Option<Declared>> {
        let number = Payload::Arguments(vec![(&Type::Int, Value::Int(entry as i64))]);
        self.process.send(wire::request(Header { mode: wire::SWITCH_ENTRY, ..Header::default() }, &number));
        let reply = self.process.receive(limits, wire::take_reply)?.ok().flatten();
        let status = reply.as_ref().map(|reply| reply.status);
        self.is_usable = matches!(status, Some(Status::Ready | Status::Mismatch | Status::Missing));
        Ok(reply
            .filter(|reply| reply.status == Status::Ready)
            .and_then(|ready| declared(&ready.values.first()?.flat_ints())))
    }

    fn retire(&mut self) -> bool {
        if !self.program.can_reload || !self.is_usable {
            return false;
        }
        let began = Instant::now();
        let limits = Limits { time: UNWANTED_CALLS_TIME, ..self.load_limits };
        for _ in 0..std::mem::take(&mut self.sent_ahead) {
            let reply = self.process.receive(limits, wire::take_reply);
            if !matches!(reply, Ok(Ok(Some(reply))) if goes_on(&reply)) || began.elapsed() > UNWANTED_CALLS_TIME {
                return false;
            }
        }
        !self.process.has_written_errors()
    }

    fn reload(self: Box<Self>, seed: i64) -> Option<Box<dyn Worker>> {
        match trace::during(Phase::StartUp, "reload", || self.load(seed, false)) {
            Ok(Loaded::Ready { worker, .. }) => Some(worker),
            _ => None,
        }
    }

    fn call(&mut self, request: &Request, callbacks: Callbacks) -> Result<Outcome> {
        // It stays so if the call is given up halfway.
        self.is_usable = false;
        let (began, used_before) = (Instant::now(), self.process.time_used());
        let received = match self.program.protocol {
            Protocol::Wire | Protocol::Runs => {
                match self.sent_ahead.checked_sub(1) {
                    Some(later) => self.sent_ahead = later,
                    None => self.process.send(wire::request(self.with_meter(request.header), request.payload)),
                }
                if self.sent_ahead > 0 && self.process.replies.bytes.is_empty() {
                    std::thread::sleep(GATHERING);
                }
                loop {
                    let received = self.process.receive(request.limits, wire::take_reply)?;
                    let Ok(Some(Reply { status: Status::Asked, values, .. })) = &received else { break received };
                    let [number, first, second] = values.first().map(Value::flat_ints).unwrap_or_default()[..] else {
                        break Ok(None);
                    };
                    match callbacks(number, first, second) {
                        Ok(answer) => self.process.send(wire::frame(&[answer])),
                        Err(ending) => return Ok(*ending),
                    }
                }
            }
            Protocol::Lines(ref kind) => {
                self.process.send(line_protocol::request(request.payload));
                let line = self.process.receive(request.limits, |bytes| line_protocol::take_line(bytes, "="))?;
                let cost = began.elapsed().as_nanos() as u64;
                line.map(|line| {
                    Some(Reply { status: Status::Returned, cost, values: vec![line_protocol::answer(&line, kind)] })
                })
            }
        };
        self.time_used = self.process.time_used() - used_before;
        if self.sent_ahead == 0 {
            self.process.output.drain();
        }
        let log = Log::parse(&self.process.meter_log.take_text());
        self.is_usable = !log.over_budget && matches!(&received, Ok(Some(reply)) if goes_on(reply));
        Ok(match received {
            _ if log.over_budget => Outcome::OverBudget,
            Err(stop) => Outcome::Failed(self.stopped(stop)?),
            Ok(None) => Outcome::Failed(garbled()),
            Ok(Some(reply)) => match reply.status {
                Status::Returned => Outcome::Returned(Returned {
                    cost: self.cost(&reply, &log),
                    paused_instructions: log.paused,
                    has_uncounted_work: log.escaped,
                    values: reply.values,
                    samples: log.samples,
                    printed_bytes: self.process.output.bytes.len() + self.process.errors.bytes.len(),
                    printed: self.process.output.take_text(),
                }),
                Status::OverBudget => Outcome::OverBudget,
                Status::Forbidden => Outcome::Forbidden(self.banned_call(&reply)),
                _ => Outcome::Failed(self.failure(&reply)?),
            },
        })
    }

    fn time_used(&self) -> Duration {
        self.time_used
    }

    fn is_usable(&self) -> bool {
        self.is_usable
    }
}

/// Whether a host takes more requests after this reply.
fn goes_on(reply: &Reply) -> bool {
    reply.status == Status::Returned || matches!(reply.status, Status::Threw | Status::TooDeep) && reply.cost == 1
}

fn garbled() -> Failure {
    Failure::new(Fault::Crash, "damaged the grader's channel, by writing to it or to memory that is not its own")
}

/// Three numbers for each parameter and for the result: bits (0 for no value), signed, and
/// 1 for a foreign type, 2 for a linked list, or minus a fixed row length.
fn declared(numbers: &[i64]) -> Option<Declared> {
    let form = |numbers: &[i64]| Form {
        width: (numbers[0] > 0).then_some(Width { bits: numbers[0].min(64) as u32, signed: numbers[1] != 0 }),
        is_foreign: numbers[2] > 0,
        is_linked: numbers[2] == 2,
        row_length: (numbers[2] < 0).then_some(numbers[2].unsigned_abs()),
    };
    let mut parameters: Vec<Form> = numbers.chunks_exact(3).map(form).collect();
    Some(Declared { result: parameters.pop()?, parameters })
}
