//! What a child does between fork and exec.

#![allow(unsafe_code)]

use std::io;
use std::os::fd::RawFd;
use std::os::unix::process::CommandExt;
use std::process::Command;

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit, setsid};

const LARGEST_FILE: u64 = 256 << 20;

pub struct ChildSetup {
    /// Descriptors to pass on, each with the number that it gets. No source is also a target.
    pub descriptors: Vec<(RawFd, RawFd)>,
    pub stack_bytes: Option<u64>,
}

impl ChildSetup {
    pub fn attach(self, command: &mut Command) {
        // SAFETY: `apply` only makes system calls. It neither allocates nor locks,
        // so it is sound in the child of a process that has threads.
        unsafe { command.pre_exec(move || self.apply()) };
    }

    fn apply(&self) -> io::Result<()> {
        setsid()?;
        for &(source, target) in &self.descriptors {
            // SAFETY: the parent keeps `source` open until the child has started.
            if unsafe { libc::dup2(source, target) } < 0 {
                return Err(io::Error::last_os_error());
            }
        }
        limit(Resource::Core, 0)?;
        limit(Resource::Fsize, LARGEST_FILE)?;
        if let Some(bytes) = self.stack_bytes {
            limit(Resource::Stack, bytes)?;
        }
        #[cfg(target_os = "linux")]
        {
            rustix::process::set_parent_process_death_signal(Some(rustix::process::Signal::KILL))?;
            // SAFETY: it takes a plain number. Fixed addresses make a stray read
            // repeat; a container may refuse them, which costs only that.
            unsafe { libc::personality(libc::ADDR_NO_RANDOMIZE as libc::c_ulong) };
        }
        Ok(())
    }
}

fn limit(resource: Resource, wanted: u64) -> io::Result<()> {
    let allowed = Some(getrlimit(resource).maximum.map_or(wanted, |most| most.min(wanted)));
    Ok(setrlimit(resource, Rlimit { current: allowed, maximum: allowed })?)
}
