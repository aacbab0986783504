//! What came of loading a submission, or of one call.

use std::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::model::value::Value;
use crate::model::width::Width;

#[derive(Debug, Clone)]
pub enum Outcome {
    Returned(Returned),
    Failed(Failure),
    Forbidden(BannedCall),
    /// The meter stopped the call.
    OverBudget,
}

#[derive(Debug, Clone, Default)]
pub struct Returned {
    /// The return value, each argument that is read back, then whatever a special task adds.
    pub values: Vec<Value>,
    /// In the meter's unit; absent when nothing was counted.
    pub cost: Option<u64>,
    /// Left out of the cost on purpose, though the meter had to run them.
    pub paused_instructions: u64,
    /// Whether the call started another program, whose work is not in the cost.
    pub has_uncounted_work: bool,
    /// Sampled stacks of addresses.
    pub samples: Vec<Vec<u64>>,
    pub printed_bytes: usize,
    /// Its standard output. It is whole only if the host has flushed it, and no request was
    /// sent ahead.
    pub printed: String,
}

impl Outcome {
    /// For a function that prints its answer: puts that text after the other values.
    pub fn with_printed(mut self) -> Outcome {
        if let Outcome::Returned(returned) = &mut self {
            returned.values.push(Value::Text(std::mem::take(&mut returned.printed)));
        }
        self
    }
}

#[derive(Debug, Clone)]
pub struct Failure {
    pub fault: Fault,
    /// Completes "It ...".
    pub message: String,
    pub trace: Trace,
    /// The end of what it wrote to standard error.
    pub errors: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// It threw, died or exited.
    Crash,
    Time,
    Stack,
    /// Or anything else that calls can pile up: processes and files.
    Memory,
    Output,
    /// These two are seen only by a host that watches arrays.
    WriteOutside,
    /// A read outside an array, or another misuse that need not change an answer.
    Misuse,
}

impl Fault {
    /// Whether something ran out, which slowness alone can cause.
    pub fn is_exhaustion(self) -> bool {
        matches!(self, Fault::Time | Fault::Stack | Fault::Memory | Fault::Output)
    }
}

/// A call to a banned library function.
#[derive(Debug, Clone)]
pub struct BannedCall {
    pub call: String,
    pub trace: Trace,
}

/// A stack, innermost first. Addresses are turned into lines only if they are reported.
#[derive(Debug, Clone)]
pub enum Trace {
    Lines(Vec<Location>),
    Addresses(std::path::PathBuf, Vec<u64>),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
pub struct Location {
    pub file: String,
    pub line: usize,
    pub function: String,
}

/// The types in a submission's declaration, as its host found them.
#[derive(Debug, Clone)]
pub struct Declared {
    pub parameters: Vec<Form>,
    pub result: Form,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Form {
    /// The type of a number, or of the numbers inside; absent for no value at all.
    pub width: Option<Width>,
    /// It is not the kind of container, or not the kind of method, that the default signature has.
    pub is_foreign: bool,
    /// It is a linked list, where the default signature has an array.
    pub is_linked: bool,
    /// Where the type fixes it, as `int m[][100]` does.
    pub row_length: Option<u64>,
}

impl Failure {
    pub fn new(fault: Fault, message: impl Into<String>) -> Failure {
        Failure { fault, message: message.into(), trace: Trace::Lines(Vec::new()), errors: String::new() }
    }
}

impl Location {
    /// From a host's `line:function:file`.
    pub fn parse(text: &str) -> Option<Location> {
        let mut parts = text.splitn(3, ':');
        let (line, function) = (parts.next()?.parse().ok()?, parts.next()?.to_owned());
        Some(Location { file: parts.next()?.to_owned(), line, function })
    }
}

impl fmt::Display for Location {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}, line {}", self.file, self.line)?;
        if self.function.is_empty() { Ok(()) } else { write!(out, ", in {}", self.function) }
    }
}
