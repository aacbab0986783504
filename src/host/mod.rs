//! Hosts: the child processes that hold a submission and call it on request.

pub mod cache;
mod interface;
pub mod launcher;
mod line_protocol;
pub mod meter;
mod outcome;
pub mod symbols;
pub mod toolchain;
pub mod wire;
mod worker;

pub use interface::{Abilities, Answer, CallMode, Called, Host, Hosts, Metered, Watched, Watcher};
pub use line_protocol::{GREETING, request as request_line};
pub use outcome::{BannedCall, Declared, Failure, Fault, Form, Location, Outcome, Returned, Trace};
pub use wire::Payload;
pub use worker::{Loaded, Metering, Program, Protocol, Request, Worker};
