//! A child's limits, checked while we wait on it.

use std::fmt;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::ExitStatus;
use std::time::{Duration, Instant};

use super::{Limits, usage};
use crate::error::{Error, Result};

pub const CHECK_EVERY: Duration = Duration::from_millis(20);
/// Wall time may be this many times the limit before the machine is blamed.
const WALL_BACKSTOP: u32 = 100;
/// The kernel's own limit counts all of a user's processes, and does not bind root.
const MOST_PROCESSES: usize = 64;
const MOST_THREADS: usize = 1000;
const MOST_FILES: usize = 2000;
const DISK_BYTES: u64 = 256 << 20;

/// Why a wait ended without a reply.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    Ended(ExitStatus),
    Time,
    Memory,
    Output,
    Processes,
    Disk,
}

pub struct Watch {
    began: Instant,
    /// It runs on from one wait to the next, so that what many quick calls pile up is seen too.
    checked: Instant,
    /// Absent until a wait's first check.
    processor: Option<Duration>,
    used: Duration,
    pub used_in_all: Duration,
}

impl Watch {
    pub fn new() -> Watch {
        Watch {
            began: Instant::now(),
            checked: Instant::now(),
            processor: None,
            used: Duration::ZERO,
            used_in_all: Duration::ZERO,
        }
    }

    pub fn begin_wait(&mut self) {
        *self = Watch { checked: self.checked, used_in_all: self.used_in_all, ..Watch::new() };
    }

    pub fn check(&mut self, child: u32, scratch: &Path, limits: Limits) -> Result<Option<Stop>> {
        if self.checked.elapsed() < CHECK_EVERY {
            return Ok(None);
        }
        let usage = usage::of_tree(child);
        let worked = self.processor.map_or(Duration::ZERO, |before| usage.processor.saturating_sub(before));
        // A long gap means that we were the ones held up, and says nothing of the child.
        let slept = if usage.is_runnable { Duration::ZERO } else { self.checked.elapsed().min(2 * CHECK_EVERY) };
        self.used += worked.max(slept);
        self.used_in_all += worked.max(slept);
        (self.processor, self.checked) = (Some(usage.processor), Instant::now());
        if self.began.elapsed() > limits.time.max(Duration::from_secs(1)) * WALL_BACKSTOP {
            return Err(Error::Grader("the machine is too busy: a child got almost no processor time".into()));
        }
        Ok(match () {
            () if usage.processes > MOST_PROCESSES || usage.threads > MOST_THREADS => Some(Stop::Processes),
            () if usage.memory_bytes > limits.memory_bytes => Some(Stop::Memory),
            () if is_overfull(scratch) => Some(Stop::Disk),
            () if self.used > limits.time => Some(Stop::Time),
            () => None,
        })
    }
}

fn is_overfull(scratch: &Path) -> bool {
    let entries = walkdir::WalkDir::new(scratch).into_iter().take(MOST_FILES + 1);
    let sizes: Vec<u64> =
        entries.map(|entry| entry.and_then(|entry| entry.metadata()).map_or(0, |found| found.len())).collect();
    sizes.len() > MOST_FILES || sizes.iter().sum::<u64>() > DISK_BYTES
}

impl fmt::Display for Stop {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Stop::Time => write!(out, "ran out of time"),
            Stop::Memory => write!(out, "ran out of memory"),
            Stop::Output => write!(out, "printed without end"),
            Stop::Processes => write!(out, "started too many processes or threads"),
            Stop::Disk => write!(out, "filled its folder with files"),
            Stop::Ended(status) => match (status.code(), status.signal()) {
                (Some(code), _) => write!(out, "exited with status {code}"),
                (_, Some(libc::SIGSEGV | libc::SIGBUS)) => {
                    write!(out, "used memory that is not its own (segmentation fault)")
                }
                (_, Some(libc::SIGFPE)) => write!(out, "divided by zero"),
                (_, Some(libc::SIGABRT)) => write!(out, "aborted"),
                (_, Some(libc::SIGXFSZ)) => write!(out, "wrote a file past the size limit"),
                _ => write!(out, "was stopped by {status}"),
            },
        }
    }
}
