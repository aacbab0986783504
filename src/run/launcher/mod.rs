//! The one way that a child process starts. Every child gets a clean
//! environment, limits, and a process group that ends with it.

mod child_setup;
mod process;
mod usage;

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::ExitStatus;
use std::time::Duration;

pub use process::{Channels, Process, Stop};

use crate::error::{Error, Result};
use crate::text;

/// What one wait on a child may use up.
#[derive(Debug, Clone, Copy)]
pub struct Limits {
    /// Processor time plus time spent asleep. Time lost to other load does not count.
    pub time: Duration,
    pub memory_bytes: u64,
    pub output_bytes: u64,
}

impl Limits {
    const TOOL: Limits = Limits { time: Duration::from_secs(60), memory_bytes: 2 << 30, output_bytes: 32 << 20 };
}

#[derive(Debug, Clone)]
pub struct Launch {
    pub program: PathBuf,
    pub arguments: Vec<OsString>,
    environment: Vec<(OsString, OsString)>,
    /// A new scratch folder when absent.
    folder: Option<PathBuf>,
    /// Copied into the scratch folder.
    files: Vec<PathBuf>,
    stack_bytes: Option<u64>,
    /// It handles nothing of a student's, and keeps the user's environment.
    is_trusted: bool,
}

/// A tool's run to its end.
pub struct Finished {
    pub stop: Stop,
    pub output: String,
    pub errors: String,
}

impl Launch {
    pub fn new(program: impl AsRef<Path>) -> Launch {
        Launch {
            program: program.as_ref().to_owned(),
            arguments: Vec::new(),
            environment: Vec::new(),
            folder: None,
            files: Vec::new(),
            stack_bytes: None,
            is_trusted: false,
        }
    }

    pub fn arg(self, argument: impl AsRef<OsStr>) -> Launch {
        self.args([argument])
    }

    pub fn args(mut self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Launch {
        self.arguments.extend(arguments.into_iter().map(|argument| argument.as_ref().to_owned()));
        self
    }

    pub fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Launch {
        self.environment.push((name.into(), value.as_ref().to_owned()));
        self
    }

    pub fn within(self, folder: &Path) -> Launch {
        Launch { folder: Some(folder.to_owned()), ..self }
    }

    pub fn beside(self, files: &[PathBuf]) -> Launch {
        Launch { files: files.to_vec(), ..self }
    }

    pub fn stack(self, bytes: u64) -> Launch {
        Launch { stack_bytes: Some(bytes), ..self }
    }

    pub fn trusted(self) -> Launch {
        Launch { is_trusted: true, ..self }
    }

    /// The same launch, started by `wrapper`.
    pub fn under(&self, wrapper: Launch) -> Launch {
        let Launch { program, arguments, environment, .. } = wrapper.arg(&self.program).args(&self.arguments);
        Launch { program, arguments, environment: [environment, self.environment.clone()].concat(), ..self.clone() }
    }

    pub fn finish(&self) -> Result<Finished> {
        let mut process = Process::start(self, Channels::None, false)?;
        let stop = process.wait(Limits::TOOL)?;
        Ok(Finished { stop, output: process.output.head(), errors: process.errors.head() })
    }

    /// Runs a step that only our own fault can fail, and returns what it printed.
    pub fn succeed(&self) -> Result<String> {
        let finished = self.finish()?;
        if finished.succeeded() {
            return Ok(finished.output);
        }
        let said = text::inert(&finished.messages(), 12);
        Err(Error::Grader(format!("{} {}\n{said}", self.program.display(), finished.stop).trim_end().to_owned()))
    }
}

impl Finished {
    pub fn status(&self) -> Option<ExitStatus> {
        match self.stop {
            Stop::Ended(status) => Some(status),
            _ => None,
        }
    }

    pub fn succeeded(&self) -> bool {
        self.status().is_some_and(|status| status.success())
    }

    pub fn messages(&self) -> String {
        format!("{}{}", self.errors, self.output)
    }
}
