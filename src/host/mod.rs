//! Hosts: the child processes that hold a submission and call it on request.

pub mod cache;
pub mod distribution;
mod head_start;
mod interface;
pub mod launcher;
mod line_protocol;
pub mod meter;
mod outcome;
pub mod probe;
mod program;
mod runs;
mod server;
pub mod stopping;
pub mod symbols;
pub mod toolchain;
pub mod wire;
mod worker;

pub use head_start::HeadStart;
pub use interface::{Abilities, Answer, CallMode, Called, Host, Hosts, Metered, Probed, Run, Watched, Watcher};
pub use line_protocol::{GREETING, request as request_line};
pub use outcome::{BannedCall, Declared, Failure, Fault, Form, Location, Outcome, Returned, Trace};
pub use probe::Marks;
pub use program::{Metering, Program, Protocol};
pub use server::spawn;
pub use wire::Payload;
pub use worker::{Loaded, Request, Worker};

use crate::error::Result;
use launcher::Limits;

/// `is_impatient` cuts demo code short, to find out what later starts should leave out.
pub fn start(program: &Program, metering: &Metering, seed: i64, limits: Limits, is_impatient: bool) -> Result<Loaded> {
    let as_host = program.as_host(metering);
    let program = as_host.as_ref().unwrap_or(program);
    match program.protocol {
        Protocol::Runs => Ok(Loaded::Ready {
            worker: Box::new(runs::Runs::new(program, metering)?),
            declared: None,
            warnings: Vec::new(),
        }),
        _ => server::Server::start(program, metering, seed, limits, is_impatient),
    }
}
