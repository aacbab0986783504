//! Failures that are never a student's verdict, and the exit codes.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug, Clone, thiserror::Error)]
pub enum Error {
    /// The command line or a configuration file is wrong.
    #[error("{0}")]
    Usage(String),
    /// The grader, or something that it needs, failed.
    #[error("{0}")]
    Grader(String),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    /// Everything passed or was inconclusive.
    Success = 0,
    NotPassed = 1,
    BadUsage = 2,
    GraderFailed = 3,
}

impl Error {
    pub fn exit(&self) -> Exit {
        match self {
            Error::Usage(_) => Exit::BadUsage,
            Error::Grader(_) => Exit::GraderFailed,
        }
    }
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        ExitCode::from(exit as u8)
    }
}

/// Says what was being done when a lower-level error happened, and whose fault it is.
pub trait Context<T> {
    fn or_grader(self, action: impl Display) -> Result<T>;
    fn or_usage(self, action: impl Display) -> Result<T>;
}

impl<T, E: Display> Context<T> for Result<T, E> {
    fn or_grader(self, action: impl Display) -> Result<T> {
        self.map_err(|cause| Error::Grader(format!("{action}: {cause}")))
    }

    fn or_usage(self, action: impl Display) -> Result<T> {
        self.map_err(|cause| Error::Usage(format!("{action}: {cause}")))
    }
}

/// Turns an error or a panic into words.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T, String> {
    let outcome = catch_unwind(AssertUnwindSafe(work)).map_err(|_| "this is a bug in ograde".to_owned())?;
    outcome.map_err(|error| crate::text::inert(&error.to_string(), 8))
}
