//! What makes the calls of one built submission, and what came of starting it.

use std::time::Duration;

use super::launcher::Limits;
use super::wire::{Header, Payload};
use super::{Declared, Failure, Location, Outcome};
use crate::error::Result;

pub trait Worker: Send {
    fn call(&mut self, request: &Request, callbacks: Callbacks) -> Result<Outcome>;

    /// Serves another of its entries from now on. Gives that one's types, or `None` if it cannot be called.
    fn switch(&mut self, _entry: usize, _limits: Limits) -> Result<Option<Declared>> {
        Ok(None)
    }

    /// Gets ready for [`Worker::reload`], and says whether that is worth trying.
    fn retire(&mut self) -> bool {
        false
    }

    /// The same process with the submission loaded anew, so that nothing of the earlier calls is left.
    fn reload(self: Box<Self>, _seed: i64) -> Option<Box<dyn Worker>> {
        None
    }

    /// By the last call.
    fn time_used(&self) -> Duration;

    /// Whether it can take another call.
    fn is_usable(&self) -> bool;

    fn can_send_ahead(&self) -> bool {
        false
    }

    /// Sends the requests that [`Worker::call`] will be given next. They must have no callbacks.
    fn send_ahead(&mut self, _requests: &[(Header, Payload)]) {}
}

pub struct Request<'a> {
    pub header: Header,
    pub payload: &'a Payload<'a>,
    pub limits: Limits,
}

/// Answers a callback, given its number and arguments, or ends the call.
pub type Callbacks<'a> = &'a mut dyn FnMut(i64, i64, i64) -> Result<i64, Box<Outcome>>;

/// A piece of top-level code.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Step {
    pub place: Location,
    pub is_demo: bool,
}

pub enum Loaded {
    Ready { worker: Box<dyn Worker>, declared: Option<Declared>, warnings: Vec<String> },
    Missing,
    Mismatch(String),
    Failed { failure: Failure, step: Option<Step> },
}
