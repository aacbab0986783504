//! What a child does between fork and exec.

#![allow(unsafe_code)]

use std::io;
use std::os::fd::{BorrowedFd, RawFd};
use std::os::unix::process::CommandExt;
use std::process::Command;

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit, setsid};

use super::inherited::OPEN_FILES;
use super::sandbox::Sandbox;

pub struct ChildSetup {
    /// Descriptors to pass on, each with the number that it gets. No source is also a target.
    pub descriptors: Vec<(RawFd, RawFd)>,
    pub stack_bytes: Option<u64>,
    pub file_bytes: u64,
    pub sandbox: Option<Sandbox>,
    /// Told of the child before it can start anything.
    pub reaper: BorrowedFd<'static>,
}

impl ChildSetup {
    pub fn attach(mut self, command: &mut Command) {
        // SAFETY: `apply` only makes system calls. It neither allocates nor locks,
        // so it is sound in the child of a process that has threads.
        unsafe { command.pre_exec(move || self.apply()) };
    }

    fn apply(&mut self) -> io::Result<()> {
        let group = setsid()?;
        rustix::io::write(self.reaper, &group.as_raw_nonzero().get().to_le_bytes())?;
        #[cfg(target_os = "linux")]
        {
            // Orphans stay below the child, where their use of time and memory is seen. An emulator such as QEMU may not
            // know the request. They then still end with the group.
            match rustix::process::set_child_subreaper(Some(group)) {
                Ok(()) | Err(rustix::io::Errno::INVAL) => {}
                Err(cause) => return Err(cause.into()),
            }
            // SAFETY: both take plain numbers. Fixed addresses make a stray read repeat, and
            // whatever ograde itself inherited is not passed on. A kernel may refuse either.
            unsafe {
                libc::personality(libc::ADDR_NO_RANDOMIZE as libc::c_ulong);
                libc::syscall(libc::SYS_close_range, 3, u32::MAX, libc::CLOSE_RANGE_CLOEXEC);
            }
        }
        limit(Resource::Core, 0)?;
        limit(Resource::Fsize, self.file_bytes)?;
        self.stack_bytes.map_or(Ok(()), |bytes| limit(Resource::Stack, bytes))?;
        // Before any descriptor is replaced, as one of those may be the sandbox's.
        self.sandbox.as_mut().map_or(Ok(()), Sandbox::enter)?;
        for &(source, target) in &self.descriptors {
            // SAFETY: the parent keeps `source` open until the child has started.
            if unsafe { libc::dup2(source, target) } < 0 {
                return Err(io::Error::last_os_error());
            }
        }
        limit(Resource::Nofile, OPEN_FILES)
    }
}

fn limit(resource: Resource, wanted: u64) -> io::Result<()> {
    let allowed = Some(getrlimit(resource).maximum.map_or(wanted, |most| most.min(wanted)));
    Ok(setrlimit(resource, Rlimit { current: allowed, maximum: allowed })?)
}
