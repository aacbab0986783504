//! A running child: its pipes are served and its limits enforced while we wait on it.

use std::fmt;
use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::os::fd::{AsRawFd, OwnedFd, RawFd};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};
use tempfile::TempDir;

use super::child_setup::ChildSetup;
use super::{Launch, Limits, usage};
use crate::error::{Context, Error, Result};
use crate::run::cache;

const REQUEST_FD: RawFd = 3;
const REPLY_FD: RawFd = 4;
const METER_FD: RawFd = 5;
const CHECK_EVERY: Duration = Duration::from_millis(20);
const LONGEST_REPLY: usize = 64 << 20;
const KEPT_TAIL: usize = 4096;
/// Wall time may be this many times the limit before the machine is blamed.
const WALL_BACKSTOP: u32 = 100;

/// Where requests and replies travel.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Channels {
    None,
    /// Descriptors 3 and 4, which leaves the standard streams to the submission.
    Private,
    Standard,
}

/// Why a wait ended without a reply.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    Ended(ExitStatus),
    Time,
    Memory,
    Output,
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
    _scratch: TempDir,
}

/// What has come down one pipe.
#[derive(Default)]
pub struct Incoming {
    pipe: Option<File>,
    pub bytes: Vec<u8>,
    /// Past this many bytes, only the first and the last few are kept.
    room: usize,
    total: u64,
}

impl Incoming {
    /// A pipe's reading end, and the end for the child.
    fn open(room: usize) -> Result<(Incoming, OwnedFd)> {
        let (ours, theirs) = pipe()?;
        Ok((Incoming { pipe: Some(nonblocking(ours)?), bytes: Vec::new(), room, total: 0 }, theirs))
    }

    /// Reads a bounded amount, so that a flood cannot keep the limits from being checked.
    pub fn drain(&mut self) {
        let mut chunk = [0; 1 << 15];
        for _ in 0..32 {
            match self.pipe.as_mut().map(|pipe| pipe.read(&mut chunk)) {
                Some(Ok(count @ 1..)) => {
                    self.total += count as u64;
                    self.bytes.extend_from_slice(&chunk[..count]);
                    if self.bytes.len() > self.room + KEPT_TAIL {
                        self.bytes.drain(self.room..self.bytes.len() - KEPT_TAIL);
                    }
                }
                Some(Err(error)) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => return,
                _ => return self.pipe = None,
            }
        }
    }

    pub fn head(&self) -> String {
        String::from_utf8_lossy(&self.bytes[..self.bytes.len().min(self.room)]).into_owned()
    }

    pub fn tail(&self) -> String {
        String::from_utf8_lossy(&self.bytes[self.bytes.len().saturating_sub(KEPT_TAIL)..]).into_owned()
    }

    pub fn take_text(&mut self) -> String {
        String::from_utf8_lossy(&std::mem::take(&mut self.bytes)).into_owned()
    }
}

/// Both ends lie above the numbers that a child's descriptors are moved to.
fn pipe() -> Result<(OwnedFd, OwnedFd)> {
    let raise = |end: OwnedFd| rustix::io::fcntl_dupfd_cloexec(end, METER_FD + 1).or_grader("cannot open a pipe");
    let (reader, writer) = std::io::pipe().or_grader("cannot open a pipe")?;
    Ok((raise(reader.into())?, raise(writer.into())?))
}

fn nonblocking(end: OwnedFd) -> Result<File> {
    rustix::io::ioctl_fionbio(&end, true).or_grader("cannot set up a pipe")?;
    Ok(end.into())
}

fn command(launch: &Launch, scratch: &std::path::Path) -> Command {
    let mut command = Command::new(&launch.program);
    command.args(&launch.arguments).current_dir(launch.folder.as_deref().unwrap_or(scratch));
    if !launch.is_trusted {
        // Compilers find their assembler and linker on the PATH, and some runtimes their libraries on the other.
        let kept = ["PATH", "LD_LIBRARY_PATH"].map(|name| Some((name, std::env::var_os(name)?)));
        command.env_clear().envs(kept.into_iter().flatten());
        command.env("HOME", scratch).env("TMPDIR", scratch).env("LC_ALL", "C.UTF-8");
    }
    command.envs(launch.environment.iter().cloned());
    command
}

impl Process {
    /// The descriptor that a meter writes to.
    pub const METER_FD: RawFd = METER_FD;

    pub fn start(launch: &Launch, channels: Channels, with_meter_log: bool) -> Result<Process> {
        let scratch = cache::scratch()?;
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
        command.stdin(Stdio::null()).stdout(output_end).stderr(errors_end);
        match channels {
            Channels::None => {}
            Channels::Private => passed.extend([(requests_end, REQUEST_FD), (replies_end, REPLY_FD)]),
            Channels::Standard => drop(command.stdin(requests_end).stdout(replies_end)),
        }
        let descriptors = passed.iter().map(|(end, number)| (end.as_raw_fd(), *number)).collect();
        ChildSetup { descriptors, stack_bytes: launch.stack_bytes }.attach(&mut command);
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
            _scratch: scratch,
        })
    }

    /// Queues a request, and forgets what was printed before it.
    pub fn send(&mut self, request: Vec<u8>) {
        self.output.bytes.clear();
        self.errors.bytes.clear();
        self.unsent = request;
        self.write_some();
    }

    /// Waits until `parse` finds a whole reply, which it removes from the bytes.
    pub fn receive<T>(
        &mut self,
        limits: Limits,
        mut parse: impl FnMut(&mut Vec<u8>) -> Option<T>,
    ) -> Result<Result<T, Stop>> {
        let mut watch = Watch::new(limits, self.printed());
        let replied_before = self.replies.total;
        loop {
            if let Some(reply) = parse(&mut self.replies.bytes) {
                // A meter writes its count before the host writes its reply.
                self.meter_log.drain();
                return Ok(Ok(reply));
            }
            if let Some(status) = self.status {
                return Ok(Err(Stop::Ended(status)));
            }
            self.serve_pipes()?;
            let stop = match self.replies.total - replied_before > LONGEST_REPLY as u64 {
                true => Some(Stop::Output),
                false => watch.check(self)?,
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
            let _ = kill_process_group(Pid::from_child(&self.child), Signal::KILL);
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

/// Tracks one wait against its limits.
struct Watch {
    limits: Limits,
    began: Instant,
    checked: Instant,
    printed_before: u64,
    /// Absent until the first check, so that quick calls never read /proc.
    processor: Option<Duration>,
    used: Duration,
}

impl Watch {
    fn new(limits: Limits, printed_before: u64) -> Watch {
        let now = Instant::now();
        Watch { limits, began: now, checked: now, printed_before, processor: None, used: Duration::ZERO }
    }

    fn check(&mut self, process: &Process) -> Result<Option<Stop>> {
        if process.printed() - self.printed_before > self.limits.output_bytes {
            return Ok(Some(Stop::Output));
        }
        if self.checked.elapsed() < CHECK_EVERY || process.status.is_some() {
            return Ok(None);
        }
        let usage = usage::of_tree(process.child.id());
        let worked = self.processor.map_or(Duration::ZERO, |before| usage.processor.saturating_sub(before));
        // A long gap means that we were the ones held up, and says nothing of the child.
        let slept = if usage.is_runnable { Duration::ZERO } else { self.checked.elapsed().min(2 * CHECK_EVERY) };
        self.used += worked.max(slept);
        (self.processor, self.checked) = (Some(usage.processor), Instant::now());
        if self.began.elapsed() > self.limits.time.max(Duration::from_secs(1)) * WALL_BACKSTOP {
            return Err(Error::Grader("the machine is too busy: a child got almost no processor time".into()));
        }
        Ok(match () {
            () if usage.memory_bytes > self.limits.memory_bytes => Some(Stop::Memory),
            () if self.used > self.limits.time => Some(Stop::Time),
            () => None,
        })
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Stop::Time => write!(out, "ran out of time"),
            Stop::Memory => write!(out, "ran out of memory"),
            Stop::Output => write!(out, "printed without end"),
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
