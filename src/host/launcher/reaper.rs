//! A helper process that cleans up however ograde ends, `kill -9` included.
//!
//! It reads the ids of process groups from a pipe: positive when one starts, and
//! negative when it is over. When the pipe closes, it ends the groups that are
//! left and removes the folder that holds every scratch folder.

use std::collections::HashSet;
use std::fs::{self, Permissions};
use std::io::{self, Read};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{ChildStdin, Command, Stdio};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process_group};
use tempfile::TempDir;

use crate::error::{Context, Error, Result};

/// The hidden subcommand that runs [`serve`].
pub const COMMAND: &str = "reaper";
const REMOVAL_ATTEMPTS: usize = 20;

pub struct Reaper {
    pipe: ChildStdin,
    root: PathBuf,
}

static REAPER: OnceLock<Result<Reaper, String>> = OnceLock::new();

pub fn get() -> Result<&'static Reaper> {
    let started = REAPER
        .get_or_init(|| start().map_err(|cause| format!("cannot work in {}: {cause}", std::env::temp_dir().display())));
    started.as_ref().map_err(|message| Error::Grader(message.clone()))
}

#[allow(clippy::zombie_processes, reason = "it is meant to outlive us")]
fn start() -> io::Result<Reaper> {
    let mut builder = tempfile::Builder::new();
    let root = builder
        .prefix("ograde-")
        .permissions(Permissions::from_mode(0o700))
        .tempdir_in(std::env::temp_dir().canonicalize()?)?;
    let mut command = Command::new(std::env::current_exe()?);
    // In a group of its own, Ctrl-C does not reach it.
    command.arg(COMMAND).arg(root.path()).env_remove(crate::trace::VARIABLE).current_dir("/").process_group(0);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    Ok(Reaper { pipe: child.stdin.take().ok_or(io::ErrorKind::BrokenPipe)?, root: root.keep() })
}

/// Leaves nothing for the reaper to do after an orderly exit.
pub fn tidy() {
    if let Some(Ok(reaper)) = REAPER.get() {
        remove(&reaper.root);
    }
}

impl Reaper {
    pub fn pipe(&self) -> BorrowedFd<'_> {
        self.pipe.as_fd()
    }

    /// Must come before the leader is reaped, after which its id may be another's.
    pub fn forget(&self, group: Pid) {
        let _ = rustix::io::write(&self.pipe, &(-group.as_raw_nonzero().get()).to_le_bytes());
    }
}

pub fn scratch() -> Result<TempDir> {
    let root = &get()?.root;
    tempfile::Builder::new()
        .prefix("")
        .tempdir_in(root)
        .or_grader(format!("cannot make a folder in {}", root.display()))
}

pub fn serve(root: &Path) {
    // Slurm and systemd ask every process of a job to end, this one too.
    let _ = signal_hook::flag::register(signal_hook::consts::SIGTERM, Arc::new(AtomicBool::new(false)));
    let (mut groups, mut word) = (HashSet::new(), [0; 4]);
    while io::stdin().read_exact(&mut word).is_ok() {
        match i32::from_le_bytes(word) {
            started @ 2.. => groups.insert(started),
            ended => groups.remove(&ended.saturating_neg()),
        };
    }
    for group in groups.into_iter().filter_map(Pid::from_raw) {
        let _ = kill_process_group(group, Signal::KILL);
    }
    if root.file_name().is_some_and(|name| name.to_string_lossy().starts_with("ograde-")) {
        remove(root);
    }
}

/// A submission may have made a folder that cannot be listed, or still be writing as it dies.
fn remove(root: &Path) {
    for _ in 0..REMOVAL_ATTEMPTS {
        if fs::remove_dir_all(root).is_ok() || !root.exists() {
            return;
        }
        for entry in walkdir::WalkDir::new(root).into_iter().flatten().filter(|entry| entry.file_type().is_dir()) {
            let _ = fs::set_permissions(entry.path(), Permissions::from_mode(0o700));
        }
        std::thread::sleep(Duration::from_millis(10));
    }
}
