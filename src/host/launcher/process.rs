//! A running child: its pipes are served and its limits enforced while we wait on it.

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::os::fd::{AsRawFd, RawFd};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};
use tempfile::TempDir;

use super::child_setup::ChildSetup;
use super::inherited::SUBMISSION_FILE_BYTES;
use super::pipes::{Incoming, LAST_CHILD_FD, nonblocking, pipe};
use super::sandbox::{self, Sandbox};
use super::watch::{CHECK_EVERY, Stop, Watch};
use super::{Launch, Limits, Role, reaper};
use crate::error::{Context, Result};

const REQUEST_FD: RawFd = 3;
const REPLY_FD: RawFd = 4;
const METER_FD: RawFd = LAST_CHILD_FD;
const TOOL_FILE_BYTES: u64 = 256 << 20;
const LONGEST_REPLY: usize = 64 << 20;

/// Where requests and replies travel.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Channels {
    None,
    /// Descriptors 3 and 4, which leaves the standard streams to the submission.
    Private,
    Standard,
}

pub struct Process {
    child: Child,
    status: Option<ExitStatus>,
    requests: Option<File>,
    unsent: Vec<u8>,
    pub replies: Incoming,
    pub output: Incoming,
    pub errors: Incoming,
    pub meter_log: Incoming,
    scratch: TempDir,
    watch: Watch,
}

fn command(launch: &Launch, scratch: &std::path::Path) -> Command {
    let mut command = Command::new(&launch.program);
    command.args(&launch.arguments).current_dir(launch.folder.as_deref().unwrap_or(scratch));
    if launch.role != Role::Trusted {
        // Compilers find their assembler and linker on the PATH, and some runtimes their libraries on the other.
        let kept = ["PATH", "LD_LIBRARY_PATH"].map(|name| Some((name, std::env::var_os(name)?)));
        command.env_clear().envs(kept.into_iter().flatten());
        command.env("HOME", scratch).env("LC_ALL", "C.UTF-8");
    }
    // A tool that is ended early leaves its temporary files behind.
    command.env("TMPDIR", scratch).envs(launch.environment.iter().cloned());
    command
}

impl Process {
    /// The descriptor that a meter writes to.
    pub const METER_FD: RawFd = METER_FD;

    pub fn start(launch: &Launch, channels: Channels, with_meter_log: bool) -> Result<Process> {
        let scratch = reaper::scratch()?;
        for file in &launch.files {
            let copy = scratch.path().join(file.file_name().unwrap_or_default());
            std::fs::copy(file, copy).or_grader(format!("cannot copy {}", file.display()))?;
        }
        let mut command = command(launch, scratch.path());
        let room = if channels == Channels::None { Limits::TOOL.output_bytes as usize } else { 1 << 14 };
        let (output, output_end) = Incoming::open(room)?;
        let (errors, errors_end) = Incoming::open(room)?;
        let (replies, replies_end) = Incoming::open(LONGEST_REPLY)?;
        let (meter_log, meter_end) = Incoming::open(LONGEST_REPLY)?;
        let (requests_end, requests) = pipe()?;

        let mut passed = Vec::from_iter(with_meter_log.then_some((meter_end, METER_FD)));
        let input = launch.input.as_ref().map(File::open).transpose().or_grader("cannot open a child's input")?;
        command.stdin(input.map_or(Stdio::null(), Stdio::from)).stdout(output_end).stderr(errors_end);
        match channels {
            Channels::None => {}
            Channels::Private => passed.extend([(requests_end, REQUEST_FD), (replies_end, REPLY_FD)]),
            Channels::Standard => drop(command.stdin(requests_end).stdout(replies_end)),
        }
        let descriptors = passed.iter().map(|(end, number)| (end.as_raw_fd(), *number)).collect();
        let is_contained = launch.role != Role::Trusted && sandbox::is_on();
        let sandbox = is_contained.then(|| Sandbox::prepare(&launch.access(scratch.path()))).transpose()?;
        let file_bytes = if launch.role == Role::Submission { SUBMISSION_FILE_BYTES } else { TOOL_FILE_BYTES };
        ChildSetup { descriptors, stack_bytes: launch.stack_bytes, file_bytes, sandbox, reaper: reaper::get()?.pipe() }
            .attach(&mut command);
        let requests = Some(nonblocking(requests)?);
        let child = command.spawn().or_grader(format!("cannot start {}", launch.program.display()))?;
        Ok(Process {
            child,
            status: None,
            requests,
            unsent: Vec::new(),
            replies,
            output,
            errors,
            meter_log,
            scratch,
            watch: Watch::new(),
        })
    }

    /// Queues a request, and forgets what was printed before it.
    pub fn send(&mut self, request: Vec<u8>) {
        self.output.bytes.clear();
        self.errors.bytes.clear();
        self.unsent = request;
        self.write_some();
    }

    /// Processor time plus time asleep, over all the waits so far.
    pub fn time_used(&self) -> Duration {
        self.watch.used_in_all
    }

    pub fn has_written_errors(&self) -> bool {
        self.errors.total > 0
    }

    /// Waits until `parse` finds a whole reply, which it removes from the bytes.
    pub fn receive<T>(
        &mut self,
        limits: Limits,
        mut parse: impl FnMut(&mut Vec<u8>) -> Option<T>,
    ) -> Result<Result<T, Stop>> {
        self.watch.begin_wait();
        let (printed_before, replied_before) = (self.printed(), self.replies.total);
        loop {
            if let Some(reply) = parse(&mut self.replies.bytes) {
                // A meter writes its count before the host writes its reply.
                self.meter_log.drain();
                return Ok(Ok(reply));
            }
            if let Some(status) = self.status {
                return Ok(Err(Stop::Ended(status)));
            }
            crate::parallel::go_on()?;
            self.serve_pipes()?;
            let is_flood = self.printed() - printed_before > limits.output_bytes
                || self.replies.total - replied_before > LONGEST_REPLY as u64;
            let stop = match self.status {
                _ if is_flood => Some(Stop::Output),
                None => self.watch.check(self.child.id(), self.scratch.path(), limits)?,
                Some(_) => None,
            };
            if let Some(stop) = stop {
                self.end();
                return Ok(Err(stop));
            }
        }
    }

    /// Waits for the child to end, and ends whatever it left running.
    pub fn wait(&mut self, limits: Limits) -> Result<Stop> {
        let Err(stop) = self.receive(limits, |_| None::<std::convert::Infallible>)?;
        Ok(stop)
    }

    fn printed(&self) -> u64 {
        self.output.total + self.errors.total
    }

    fn write_some(&mut self) {
        match self.requests.as_mut().map(|pipe| pipe.write(&self.unsent)) {
            Some(Ok(count)) => drop(self.unsent.drain(..count)),
            Some(Err(error)) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {}
            _ => self.unsent.clear(),
        }
    }

    fn serve_pipes(&mut self) -> Result<()> {
        let mut incoming = [&mut self.output, &mut self.errors, &mut self.meter_log, &mut self.replies];
        let open = incoming.iter().filter_map(|stream| stream.pipe.as_ref());
        let mut watched: Vec<PollFd> = open.map(|pipe| PollFd::new(pipe, PollFlags::IN)).collect();
        // With every pipe closed, the child is about to end.
        let patience = if watched.is_empty() { Duration::from_micros(200) } else { CHECK_EVERY };
        let writing = self.requests.as_ref().filter(|_| !self.unsent.is_empty());
        watched.extend(writing.map(|pipe| PollFd::new(pipe, PollFlags::OUT)));
        match poll(&mut watched, Timespec::try_from(patience).ok().as_ref()) {
            Ok(_) | Err(rustix::io::Errno::INTR) => {}
            Err(cause) => return Err(cause).or_grader("cannot wait for a child"),
        }
        let ready: Vec<bool> = watched.iter().map(|pipe| !pipe.revents().is_empty()).collect();
        let open = incoming.iter_mut().filter(|stream| stream.pipe.is_some());
        open.zip(ready).filter(|(_, is_ready)| *is_ready).for_each(|(stream, _)| stream.drain());
        if !self.unsent.is_empty() {
            self.write_some();
        }
        if self.has_exited() {
            self.end();
        }
        Ok(())
    }

    /// Leaves the child unreaped, so that its id still names its group.
    fn has_exited(&self) -> bool {
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        !matches!(waitid(WaitId::Pid(Pid::from_child(&self.child)), options), Ok(None))
    }

    fn end(&mut self) {
        if self.status.is_none() {
            let group = Pid::from_child(&self.child);
            let _ = kill_process_group(group, Signal::KILL);
            let _ = reaper::get().map(|reaper| reaper.forget(group));
            self.status = Some(self.child.wait().unwrap_or_else(|_| ExitStatus::from_raw(libc::SIGKILL)));
            [&mut self.output, &mut self.errors, &mut self.meter_log, &mut self.replies]
                .into_iter()
                .for_each(Incoming::drain);
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.end();
    }
}
