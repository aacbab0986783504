//! Limits that ograde itself was started under, and that its children cannot be given more than.
//!
//! Soft limits are lifted. A failure that a hard one may have caused is ours.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

use crate::error::Error;

pub const SUBMISSION_FILE_BYTES: u64 = 64 << 20;
pub const OPEN_FILES: u64 = 256;
/// Address space that a child maps beyond the memory that it uses: its stack, its libraries and a meter.
const MAPPED_BYTES: u64 = 1 << 30;
const UNDER_A_LIMIT: &str = "ograde was started under a low limit";

/// A hard limit that is lower than a submission is promised.
pub struct Shortfall {
    what: &'static str,
    ulimit_flag: char,
}

fn shortfall(resource: Resource, needed: u64, what: &'static str, ulimit_flag: char) -> Option<Shortfall> {
    getrlimit(resource).maximum.filter(|&most| most < needed).map(|_| Shortfall { what, ulimit_flag })
}

pub fn of_stack(needed: u64) -> Option<Shortfall> {
    shortfall(Resource::Stack, needed, "the stack", 's')
}

pub fn of_address_space(needed: u64) -> Option<Shortfall> {
    shortfall(Resource::As, needed, "address space", 'v').or_else(|| shortfall(Resource::Data, needed, "data", 'd'))
}

/// Each thread reserves a stack and a heap of its own. Under a low limit, they would leave ograde itself no memory.
pub fn leaves_room_for_threads() -> bool {
    of_address_space(MAPPED_BYTES).is_none()
}

/// Any limit on processor time can end a host, as a host serves many calls.
pub fn of_processor_time() -> Option<Shortfall> {
    shortfall(Resource::Cpu, u64::MAX, "processor time", 't')
}

/// Lifts ograde's own soft limits, and makes a write past a hard one an error to report, not a deadly signal.
pub fn prepare() {
    for resource in [Resource::As, Resource::Data, Resource::Cpu, Resource::Nproc, Resource::Fsize] {
        let maximum = getrlimit(resource).maximum;
        let _ = setrlimit(resource, Rlimit { current: maximum, maximum });
    }
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::new(AtomicBool::new(false)));
}

/// One that can make a compiler or a submission fail in any way, a wrong answer included.
pub fn of_any_failure(memory_bytes: u64) -> Option<Shortfall> {
    of_address_space(memory_bytes + MAPPED_BYTES)
        .or_else(|| shortfall(Resource::Fsize, SUBMISSION_FILE_BYTES, "the size of files", 'f'))
        .or_else(|| shortfall(Resource::Nofile, OPEN_FILES, "open files", 'n'))
}

impl Shortfall {
    /// `failure` is a sentence on what went wrong.
    pub fn excusing(&self, failure: &str) -> Error {
        let Shortfall { what, ulimit_flag } = self;
        // A lower level may have named a limit already.
        if failure.starts_with(UNDER_A_LIMIT) {
            return Error::Grader(failure.to_owned());
        }
        Error::Grader(format!(
            "{UNDER_A_LIMIT} on {what}, which may be the cause of this:\n{failure}\n\
             Run it where `ulimit -H{ulimit_flag}` is higher, or unlimited."
        ))
    }
}
