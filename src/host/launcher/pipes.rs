//! Pipes to a child, read without blocking and kept within bounds.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::os::fd::OwnedFd;

use crate::error::{Context, Result};

const KEPT_TAIL: usize = 4096;
/// The highest descriptor that a child is given.
pub const LAST_CHILD_FD: i32 = 5;

/// What has come down one pipe.
#[derive(Default)]
pub struct Incoming {
    pub(super) pipe: Option<File>,
    pub bytes: Vec<u8>,
    /// Past this many bytes, only the first and the last few are kept.
    pub room: usize,
    pub(super) total: u64,
}

impl Incoming {
    /// A pipe's reading end, and the end for the child.
    pub(super) fn open(room: usize) -> Result<(Incoming, OwnedFd)> {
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
pub fn pipe() -> Result<(OwnedFd, OwnedFd)> {
    let raise = |end: OwnedFd| rustix::io::fcntl_dupfd_cloexec(end, LAST_CHILD_FD + 1).or_grader("cannot open a pipe");
    let (reader, writer) = std::io::pipe().or_grader("cannot open a pipe")?;
    Ok((raise(reader.into())?, raise(writer.into())?))
}

pub fn nonblocking(end: OwnedFd) -> Result<File> {
    rustix::io::ioctl_fionbio(&end, true).or_grader("cannot set up a pipe")?;
    Ok(end.into())
}
