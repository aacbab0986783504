//! The worker for a program that has no host: it is started anew for each call.

use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::launcher::{Channels, Launch, Limits, Process, Stop, reaper};
use super::meter::Log;
use super::program::{Metering, Program};
use super::stopping;
use super::wire::Payload;
use super::worker::{Callbacks, Request, Worker};
use super::{Outcome, Returned, cache};
use crate::error::{Error, Result};
use crate::model::value::Value;
use crate::text;

const OUTPUT_BYTES: u64 = 8 << 20;
const OUTPUT_PER_INPUT_BYTE: u64 = 16;

pub struct Runs {
    launch: Launch,
    metering: Metering,
    /// Holds the input. A file, unlike a pipe, can be opened again as /dev/stdin and is never empty for a moment.
    folder: TempDir,
    time_used: Duration,
}

impl Runs {
    pub fn new(program: &Program, metering: &Metering) -> Result<Runs> {
        let (launch, folder) = (program.launch_with(metering).for_submission(), reaper::scratch()?);
        Ok(Runs {
            launch: launch.reading([folder.path()]),
            metering: metering.clone(),
            folder,
            time_used: Duration::ZERO,
        })
    }
}

impl Worker for Runs {
    fn call(&mut self, request: &Request, _callbacks: Callbacks) -> Result<Outcome> {
        let Payload::Text(input) = request.payload else {
            return Err(Error::Grader("a program was called as a function".into()));
        };
        let (file, is_counted) =
            (self.folder.path().join("input"), matches!(self.metering, Metering::Instructions { .. }));
        cache::write(&file, input)?;
        let began = Instant::now();
        let mut process = Process::start(&self.launch.clone().fed(&file), Channels::None, is_counted)?;
        let output_bytes = OUTPUT_BYTES + OUTPUT_PER_INPUT_BYTE * input.len() as u64;
        let stop = process.wait(Limits { output_bytes, ..request.limits })?;
        let (log, errors) = (Log::parse(&process.meter_log.take_text()), text::inert(&process.errors.head(), 12));
        self.time_used = process.time_used();
        let code = if let Stop::Ended(status) = stop { status.code() } else { None };
        let cost = match self.metering {
            Metering::Instructions { .. } => log.total(),
            Metering::Time => began.elapsed().as_nanos() as u64,
            _ => 0,
        };
        match code {
            _ if log.over_budget => Ok(Outcome::OverBudget),
            _ if !is_counted && stopping::is_the_toolchains(stop, &errors) => {
                Err(Error::Grader(format!("the `run` command cannot work here\n{errors}")))
            }
            Some(code) => Ok(Outcome::Returned(Returned {
                values: vec![Value::Text(process.output.head()), Value::Int(code.into()), Value::Text(errors)],
                cost: Some(cost).filter(|&cost| cost > 0),
                has_uncounted_work: log.escaped,
                ..Returned::default()
            })),
            None => stopping::failure(stop, errors, &self.launch).map(Outcome::Failed),
        }
    }

    fn time_used(&self) -> Duration {
        self.time_used
    }

    fn is_usable(&self) -> bool {
        true
    }
}
