//! A child process that decodes one file under a cap on memory and time.
//!
//! A few bytes of a 7z or xz archive, or of a workbook, can make their readers reserve gigabytes.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Write};
use std::os::fd::AsFd;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use clap::ValueEnum;
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

use crate::error::{Context, Exit, Result};

pub const COMMAND: &str = "decode";
/// `xz -9` needs 65.
const MOST_MEBIBYTES: u64 = 160;
const MOST_SECONDS: u64 = 30;

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    SevenZip,
    Xz,
    Workbook,
}

pub struct Decoder {
    child: Child,
    pub output: BufReader<ChildStdout>,
}

pub enum Ending {
    Whole,
    /// With the reader's own words.
    Damaged(String),
    /// With the limit, in words that follow "it".
    PastLimit(String),
}

impl Decoder {
    pub fn start(format: Format, file: File) -> Result<Decoder> {
        let name = format.to_possible_value().expect("no format is hidden");
        let mut command = Command::new(std::env::current_exe().or_grader("cannot find ograde's own program")?);
        command.args([COMMAND, name.get_name()]).env_remove("OGRADE_TRACE").env("RUST_BACKTRACE", "0");
        let child = command.stdin(file).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut child = child.or_grader("cannot start a decoder")?;
        Ok(Decoder { output: BufReader::new(child.stdout.take().expect("it is piped")), child })
    }

    /// To be called once the output has ended.
    pub fn ending(&mut self) -> Result<Ending> {
        let errors = self.child.stderr.take().and_then(|errors| io::read_to_string(errors).ok()).unwrap_or_default();
        let status = self.child.wait().or_grader("cannot wait for a decoder")?;
        Ok(match status.signal() {
            None if status.success() => Ending::Whole,
            None => Ending::Damaged(errors.lines().next().unwrap_or("it is damaged").to_owned()),
            Some(libc::SIGABRT) => Ending::PastLimit(format!("takes more than {MOST_MEBIBYTES} MiB of memory to read")),
            Some(libc::SIGXCPU) => Ending::PastLimit(format!("takes more than {MOST_SECONDS} seconds to read")),
            Some(_) => Err(status).or_grader("a decoder was stopped")?,
        })
    }
}

impl Drop for Decoder {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

/// The child's side: decodes standard input, which is a file, to standard output.
pub fn serve(decode: fn(File, &mut dyn Write) -> io::Result<()>) -> Result<Exit> {
    let address_space = mapped_bytes().or_grader("cannot measure the decoder")? + (MOST_MEBIBYTES << 20);
    for (resource, most) in [(Resource::As, address_space), (Resource::Cpu, MOST_SECONDS), (Resource::Core, 0)] {
        let maximum = getrlimit(resource).maximum;
        let current = Some(maximum.map_or(most, |maximum| maximum.min(most)));
        setrlimit(resource, Rlimit { current, maximum }).or_grader("cannot limit the decoder")?;
    }
    let input = io::stdin().as_fd().try_clone_to_owned().or_grader("cannot read the file to decode")?;
    let mut output = BufWriter::new(io::stdout().lock());
    std::panic::set_hook(Box::new(|_| eprintln!("it is damaged")));
    match decode(input.into(), &mut output).and_then(|()| output.flush()) {
        Ok(()) => Ok(Exit::Success),
        Err(cause) if cause.kind() == io::ErrorKind::OutOfMemory => std::process::abort(),
        Err(cause) => {
            eprintln!("{}", crate::text::inert_line(&cause.to_string()));
            Ok(Exit::BadUsage)
        }
    }
}

/// What the program itself takes of the address space.
fn mapped_bytes() -> io::Result<u64> {
    let sizes = std::fs::read_to_string("/proc/self/statm")?;
    let pages: u64 = sizes.split(' ').next().unwrap_or_default().parse().map_err(io::Error::other)?;
    Ok(pages * rustix::param::page_size() as u64)
}
