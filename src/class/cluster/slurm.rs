//! Slurm's commands. A run's jobs all have one name, by which they are followed and cancelled.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};

use itertools::Itertools;

use crate::error::{Context, Error, Result};
use crate::text;

/// Slurm's own default, for a site that hides its settings.
const USUAL_ARRAY_LIMIT: usize = 1001;
const ENDED: &[&str] = &[
    "BOOT_FAIL",
    "CANCELLED",
    "COMPLETED",
    "DEADLINE",
    "FAILED",
    "NODE_FAIL",
    "OUT_OF_MEMORY",
    "PREEMPTED",
    "TIMEOUT",
];

pub struct Slurm<'a> {
    pub job_name: String,
    /// The site's, for `sbatch`.
    pub options: &'a [String],
}

pub struct Array<'a> {
    pub script: &'a Path,
    /// The start of each task's log's name, which its number ends.
    pub logs: &'a Path,
    pub tasks: usize,
    pub at_once: Option<NonZeroUsize>,
    pub excluded: &'a [String],
}

/// The tasks that have not ended.
#[derive(Debug, Default, PartialEq)]
pub struct Queue {
    pub running: usize,
    pub waiting: usize,
    /// Why the first of those waits.
    pub reason: Option<String>,
}

/// Not through the launcher, whose limits `sbatch` would hand on to the jobs.
fn run(program: &str, arguments: impl IntoIterator<Item = impl Into<OsString>>) -> Result<String> {
    let mut command = Command::new(program);
    // In a group of its own, Ctrl-C cannot cut a submission in half.
    command.args(arguments.into_iter().map(Into::into)).stdin(Stdio::null()).process_group(0);
    // A user's default filters would hide our jobs.
    let is_filter =
        |name: &OsString| ["SQUEUE_", "SCANCEL_"].iter().any(|start| name.as_bytes().starts_with(start.as_bytes()));
    std::env::vars_os().map(|(name, _)| name).filter(is_filter).for_each(|name| _ = command.env_remove(name));
    let output = command.output().or_usage(format!("`--on slurm` needs Slurm's `{program}`"))?;
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout).into_owned()),
        false => Err(Error::Usage(format!(
            "`{program}` failed:\n{}",
            text::inert(&String::from_utf8_lossy(&output.stderr), 6)
        ))),
    }
}

/// The last value of an option, in any of its four spellings.
fn value_of<'a>(options: &'a [String], long: &str, short: &str) -> Option<&'a str> {
    let value = |(at, option): (usize, &'a String)| match option == long || option == short {
        true => options.get(at + 1).map(String::as_str),
        false => option.strip_prefix(long).and_then(|rest| rest.strip_prefix('=')).or(option.strip_prefix(short)),
    };
    options.iter().enumerate().rev().find_map(value)
}

fn array_limit(settings: &str) -> usize {
    let words = settings.split([' ', '=', ',', '\n']).filter(|word| !word.is_empty()).tuple_windows();
    let limits = words.filter(|(name, _)| ["MaxArraySize", "max_array_tasks"].contains(name));
    limits.filter_map(|(_, limit)| limit.parse().ok()).min().unwrap_or(USUAL_ARRAY_LIMIT)
}

fn queue(listing: &str) -> Queue {
    let mut queue = Queue::default();
    for (state, reason) in listing.lines().filter_map(|line| line.split_once('|')) {
        if state == "PENDING" {
            queue.waiting += 1;
            queue.reason = queue.reason.or((reason != "None").then(|| text::inert_line(reason)));
        } else if !ENDED.contains(&state) {
            queue.running += 1;
        }
    }
    queue
}

impl Slurm<'_> {
    fn cluster(&self) -> Option<String> {
        let named = value_of(self.options, "--clusters", "-M").map(str::to_owned);
        named.or(std::env::var("SBATCH_CLUSTERS").ok()).map(|name| format!("--clusters={name}"))
    }

    fn own_jobs(&self) -> impl Iterator<Item = String> {
        let user = rustix::process::getuid().as_raw();
        [format!("--name={}", self.job_name), format!("--user={user}")].into_iter().chain(self.cluster())
    }

    /// The most tasks that one array may have.
    pub fn array_limit(&self) -> usize {
        array_limit(
            &run("scontrol", self.cluster().into_iter().chain(["show".into(), "config".into()])).unwrap_or_default(),
        )
    }

    /// Returns the job's id. Our options come last, so they win.
    pub fn submit(&self, array: &Array) -> Result<String> {
        let mut arguments = self.options.iter().map(OsString::from).collect_vec();
        let at_once = array.at_once.map(|most| format!("%{most}")).unwrap_or_default();
        let logs = array.logs.to_string_lossy().replace('%', "%%");
        let own = [
            "--parsable".to_owned(),
            format!("--job-name={}", self.job_name),
            format!("--array=0-{}{at_once}", array.tasks - 1),
            format!("--output={logs}%a"),
            format!("--error={logs}%a"),
        ];
        let excluded = array.excluded.iter().map(String::as_str).chain(value_of(self.options, "--exclude", "-x"));
        let excluded = (!array.excluded.is_empty()).then(|| format!("--exclude={}", excluded.format(",")));
        arguments.extend(own.into_iter().chain(excluded).map(OsString::from).chain([array.script.into()]));
        let said = run("sbatch", arguments)?;
        let id = said.lines().filter_map(|line| line.split(';').next()).rfind(|id| id.parse::<u64>().is_ok());
        id.map(str::to_owned)
            .ok_or_else(|| Error::Usage("`sbatch` submitted no job; see the options in `--sbatch`".into()))
    }

    pub fn queue(&self) -> Result<Queue> {
        let form = ["--noheader", "--all", "--array", "--format=%T|%r"].map(str::to_owned);
        run("squeue", self.own_jobs().chain(form)).map(|listing| queue(&listing))
    }

    pub fn cancel(&self) -> Result<()> {
        run("scancel", self.own_jobs()).map(drop)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lower_of_a_site_s_two_limits_binds() {
        let settings =
            "MaxArraySize            = 40001\nSchedulerParameters     = bf_continue,max_array_tasks=300,defer\n";
        assert_eq!([settings, "MaxArraySize = 4\n", ""].map(array_limit), [300, 4, USUAL_ARRAY_LIMIT]);
    }

    #[test]
    fn an_option_is_found_however_it_is_written() {
        for written in ["-x n1 -p short", "-xn1", "--exclude n0 --exclude=n1", "--exclude n1 --exclusive"] {
            assert_eq!(value_of(&shlex::split(written).unwrap(), "--exclude", "-x"), Some("n1"), "{written}");
        }
    }

    #[test]
    fn a_state_that_is_not_known_to_be_final_is_waited_for() {
        let listing =
            "CLUSTER: other\nPENDING|Priority\nPENDING|None\nSUSPENDED|None\nSTAGE_OUT|None\nTIMEOUT|TimeLimit\n";
        assert_eq!(queue(listing), Queue { running: 2, waiting: 2, reason: Some("Priority".into()) });
    }
}
