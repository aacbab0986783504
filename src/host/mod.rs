//! Talking to a host: the child process that holds a submission and calls it on request.

pub mod cache;
pub mod launcher;
mod line_protocol;
pub mod meter;
mod outcome;
pub mod symbols;
pub mod toolchain;
pub mod wire;
mod worker;

pub use line_protocol::{GREETING, request as request_line};
pub use outcome::{BannedCall, Declared, Failure, Fault, Form, Location, Outcome, Returned, Trace};
pub use worker::{CallMode, Loaded, Metering, Program, Protocol, Request, Worker};
