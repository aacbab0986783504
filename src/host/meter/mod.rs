//! The ways to measure the work of a call.

mod valgrind;

use clap::ValueEnum;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use valgrind::{Counter, Log, Translations};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Serialize, ValueEnum, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Meter {
    /// Machine instructions, counted under Valgrind
    Instructions,
    /// Bytecodes in Python; basic blocks in C, C++ and Rust
    Operations,
    /// Processor time, which decides only wide gaps
    Time,
    /// What an exercise's callbacks count
    #[value(skip)]
    Callbacks,
    /// The peak of heap and stack
    #[value(skip)]
    Bytes,
}

impl Meter {
    pub fn name(self) -> &'static str {
        match self {
            Meter::Instructions => "instructions",
            Meter::Operations => "operations",
            Meter::Time => "time",
            Meter::Callbacks => "callbacks",
            Meter::Bytes => "bytes",
        }
    }

    pub fn unit(self) -> &'static str {
        match self {
            Meter::Time => "nanoseconds",
            Meter::Callbacks => "counted steps",
            _ => self.name(),
        }
    }
}
