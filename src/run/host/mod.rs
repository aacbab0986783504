//! Talking to a host: the child process that holds a submission and calls it on request.

mod line_protocol;
mod outcome;
pub mod symbols;
pub mod wire;
mod worker;

pub use line_protocol::{GREETING, request as request_line};
pub use outcome::{Declared, Failure, Fault, Form, Location, Outcome, Reach, Returned, Trace};
pub use worker::{Gauge, Loaded, Program, Protocol, Request, Task, Worker};
