//! Whose failure it is when a submission's process stops.

use super::launcher::{Launch, Stop, inherited};
use super::{Failure, Fault};
use crate::error::Result;

pub fn failure(stop: Stop, errors: String, launch: &Launch) -> Result<Failure> {
    let fault = match stop {
        Stop::Ended(_) => Fault::Crash,
        Stop::Time => Fault::Time,
        Stop::Memory | Stop::Processes | Stop::Disk => Fault::Memory,
        Stop::Output => Fault::Output,
    };
    let errors = if fault == Fault::Crash { errors } else { String::new() };
    let was_killed = matches!(stop, Stop::Ended(status) if status.code().is_none());
    let failure = Failure { errors, ..Failure::new(fault, stop.to_string()) };
    // The other stops are our own limits at work.
    if was_killed { unless_inherited(failure, true, launch) } else { Ok(failure) }
}

/// A failure is ours if a limit that ograde inherited may have caused it.
pub fn unless_inherited(failure: Failure, was_killed: bool, launch: &Launch) -> Result<Failure> {
    let short_stack = || launch.stack_bytes.and_then(inherited::of_stack);
    let shortfall = match failure.fault {
        Fault::Memory => inherited::of_address_space(u64::MAX),
        _ if was_killed => short_stack().or_else(inherited::of_processor_time),
        Fault::Stack => short_stack(),
        Fault::Crash if failure.message.contains("segmentation fault") => short_stack(),
        _ => None,
    };
    match shortfall {
        Some(shortfall) => Err(shortfall.excusing(&format!("The submission {}.", failure.message))),
        None => Ok(failure),
    }
}

/// Whether a command of a language's table failed for want of a program, or of a system call that the sandbox refuses.
pub fn is_the_toolchains(stop: Stop, errors: &str) -> bool {
    // What a shell or a loader exits with when it cannot start a command.
    const NOT_STARTED: [Option<i32>; 2] = [Some(126), Some(127)];
    let Stop::Ended(status) = stop else { return false };
    NOT_STARTED.contains(&status.code()) && !errors.is_empty()
        || !status.success() && errors.to_lowercase().contains("function not implemented")
}
