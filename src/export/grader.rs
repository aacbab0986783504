//! How ograde itself gets to another machine: as a copy of a binary, or built from its repository.

use std::path::Path;
use std::sync::LazyLock;

use regex::bytes::Regex;
use serde::Serialize;

use crate::error::{Context, Error, Result};

/// That of Ubuntu 22.04, which Gradescope's image is.
const NEWEST_GLIBC: u32 = 35;
/// Where an ELF header has its machine.
const MACHINE_AT: usize = 18;

/// By its number in an ELF header.
#[derive(Clone, Copy, PartialEq)]
pub enum Machine {
    X86 = 62,
    Arm = 183,
}

impl Machine {
    pub fn docker_platform(self) -> &'static str {
        if self == Machine::X86 { "linux/amd64" } else { "linux/arm64" }
    }
}

#[derive(Clone, Serialize)]
pub struct GraderSource {
    pub url: String,
    /// A tag or a commit; the default branch when absent.
    pub rev: Option<String>,
}

impl GraderSource {
    /// `URL` or `URL#REV`. They go into scripts and YAML, so only plain characters are taken.
    pub fn parse(text: &str) -> Result<GraderSource, String> {
        if !text.contains("://") || !text.chars().all(|c| c.is_ascii_alphanumeric() || "-._~:/@+#".contains(c)) {
            return Err("it must be a git URL such as https://example.org/ograde.git#v0.1.0".into());
        }
        let (url, rev) = text.split_once('#').map_or((text, None), |(url, rev)| (url, Some(rev.to_owned())));
        Ok(GraderSource { url: url.to_owned(), rev })
    }
}

/// The binary at `path`, or this one, if it can run on one of these machines, and on which.
pub fn portable_binary(path: Option<&Path>, machines: &[Machine]) -> Result<(Vec<u8>, Machine)> {
    let path = path
        .map_or_else(std::env::current_exe, |path| Ok(path.to_owned()))
        .or_grader("cannot find ograde's own binary")?;
    let binary = std::fs::read(&path).or_usage(format!("cannot read {}", path.display()))?;
    let is_for =
        |machine: &&Machine| binary.starts_with(b"\x7fELF") && binary.get(MACHINE_AT) == Some(&(**machine as u8));
    let why = match (machines.iter().find(is_for), newest_glibc(&binary)) {
        (None, _) if machines.contains(&Machine::Arm) => "is not for x86-64 or ARM Linux".to_owned(),
        (None, _) => "is not for x86-64 Linux".to_owned(),
        (Some(&machine), ..=NEWEST_GLIBC) => return Ok((binary, machine)),
        (_, needed) => format!("needs glibc 2.{needed}, and Ubuntu 22.04 has 2.{NEWEST_GLIBC}"),
    };
    Err(Error::Usage(format!(
        "{} {why}.\nGive a release's portable binary with `--binary FILE`, or have it built there with `--source URL`.",
        path.display()
    )))
}

/// The versions that a binary needs stand as strings among its symbols.
fn newest_glibc(binary: &[u8]) -> u32 {
    static VERSION: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\x00GLIBC_2\.([0-9]+)").expect("a valid pattern"));
    VERSION.captures_iter(binary).filter_map(|found| str::from_utf8(&found[1]).ok()?.parse().ok()).max().unwrap_or(0)
}
