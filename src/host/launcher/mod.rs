//! The one way that a child process starts. Every child gets a clean
//! environment, a sandbox, limits, and a process group that ends with it.

mod child_setup;
pub mod inherited;
mod pipes;
mod process;
pub mod reaper;
pub mod sandbox;
mod usage;
mod watch;

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::ExitStatus;
use std::time::Duration;

pub use process::{Channels, Process};
pub use watch::Stop;

use crate::error::{Error, Result};
use crate::text;
use crate::trace::{self, Phase};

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
    /// For fetching and building an assignment's packages.
    pub const INSTALLER: Limits = Limits { time: Duration::from_secs(1800), memory_bytes: 16 << 30, ..Limits::TOOL };
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Launch {
    pub program: PathBuf,
    pub arguments: Vec<OsString>,
    environment: Vec<(OsString, OsString)>,
    /// A new scratch folder when absent.
    folder: Option<PathBuf>,
    /// Copied into the scratch folder.
    files: Vec<PathBuf>,
    /// The file for its standard input, where no channel is.
    input: Option<PathBuf>,
    pub stack_bytes: Option<u64>,
    /// Besides the system's toolchains, its own installation and its folders.
    readable: Vec<PathBuf>,
    writable: Vec<PathBuf>,
    role: Role,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Role {
    /// It handles nothing of a student's, so it keeps the user's environment and has no sandbox.
    Trusted,
    /// A compiler or the like, given a student's files.
    Tool,
    Submission,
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
            input: None,
            stack_bytes: None,
            readable: sandbox::toolchain_of(program.as_ref()),
            writable: Vec::new(),
            role: Role::Tool,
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

    pub fn fed(self, file: &Path) -> Launch {
        Launch { input: Some(file.to_owned()), ..self }
    }

    pub fn stack(self, bytes: u64) -> Launch {
        Launch { stack_bytes: Some(bytes), ..self }
    }

    pub fn trusted(self) -> Launch {
        Launch { role: Role::Trusted, ..self }
    }

    pub fn for_submission(self) -> Launch {
        Launch { role: Role::Submission, ..self }
    }

    pub fn reading(mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Launch {
        self.readable.extend(paths.into_iter().map(|path| path.as_ref().to_owned()));
        self
    }

    pub fn writing(mut self, folder: &Path) -> Launch {
        self.writable.push(folder.to_owned());
        self
    }

    /// Lets a submission's own executable be read, and not the folders around it.
    pub fn of_lone_file(program: &Path) -> Launch {
        Launch { readable: vec![program.to_owned()], ..Launch::new(program) }
    }

    fn access(&self, scratch: &Path) -> sandbox::Access {
        let libraries = std::env::var_os("LD_LIBRARY_PATH").unwrap_or_default();
        let libraries = std::env::split_paths(&libraries).filter(|folder| folder.is_absolute());
        sandbox::Access {
            readable: self.readable.iter().cloned().chain(libraries).chain(super::cache::root().ok()).collect(),
            writable: self.writable.iter().chain(&self.folder).cloned().chain([scratch.to_owned()]).collect(),
            may_set_modes: self.role == Role::Tool,
        }
    }

    /// The same launch, started by `wrapper`.
    pub fn under(&self, wrapper: Launch) -> Launch {
        let Launch { program, arguments, environment, readable, .. } = wrapper.arg(&self.program).args(&self.arguments);
        Launch {
            program,
            arguments,
            environment: [environment, self.environment.clone()].concat(),
            ..self.clone().reading(readable)
        }
    }

    pub fn finish(&self) -> Result<Finished> {
        self.finish_within(Limits::TOOL)
    }

    pub fn finish_within(&self, limits: Limits) -> Result<Finished> {
        trace::during(Phase::Compile, &self.program.file_name().unwrap_or_default().to_string_lossy(), || {
            let mut process = Process::start(self, Channels::None, false)?;
            let stop = process.wait(limits)?;
            Ok(Finished { stop, output: process.output.head(), errors: process.errors.head() })
        })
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
