//! Runs checks. A failure of one is recorded, and the others go on.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::plan::{self, Candidate, Work};
use super::store::{Code, Record, Store};
use crate::assignment::Task;
use crate::error::{Error, Result, guarded};
use crate::host::meter::Meter;
use crate::judge::{self, Options};
use crate::model::verdict::Verdict;
use crate::parallel;
use crate::submission::select;
use crate::text::inert_line;

/// One check. Students who handed in the same files share it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Check {
    pub key: String,
    task: usize,
    pub upload: usize,
    file: Option<String>,
    usual_cost: u8,
}

/// Why the grader failed, by the key of the check.
pub type Faults = HashMap<String, String>;

pub struct Batch<'a> {
    pub store: &'a Store,
    pub tasks: &'a [Task],
    /// Holds the uploads, each in its [`upload_folder`].
    pub uploads: &'a Path,
    pub seed: u64,
    pub meter: Option<Meter>,
    pub jobs: Option<NonZeroUsize>,
}

pub fn upload_folder(uploads: &Path, upload: usize) -> PathBuf {
    uploads.join(upload.to_string())
}

pub fn checks(works: &[Work], uploads: impl Iterator<Item = usize>) -> Vec<Check> {
    let of_upload = |upload: usize| {
        works[upload].candidates.iter().enumerate().flat_map(move |(task, candidates)| {
            let check = move |Candidate { key, file, usual_cost, .. }: &Candidate| Check {
                key: key.clone(),
                task,
                upload,
                file: file.clone(),
                usual_cost: *usual_cost,
            };
            candidates.iter().map(check)
        })
    };
    uploads.flat_map(of_upload).unique_by(|check| check.key.clone()).collect()
}

/// How many processes the kernel has ended for want of memory, in a job's share or in the whole machine.
fn memory_kills() -> Option<String> {
    let counts = std::fs::read_to_string("/proc/vmstat").ok()?;
    counts.lines().find_map(|line| line.strip_prefix("oom_kill ")).map(str::to_owned)
}

impl Batch<'_> {
    pub fn run(&self, checks: &[Check], on_done: &(dyn Fn() + Sync)) -> Result<Faults> {
        // A long check that came last would keep the other cores idle.
        let checks = checks.iter().sorted_by_key(|check| Reverse(check.usual_cost)).collect_vec();
        let (unfinished, cores) = (AtomicUsize::new(checks.len()), self.jobs.unwrap_or_else(parallel::cores).get());
        let has_spare_core = || 2 * unfinished.load(Ordering::Relaxed) <= cores && judge::may_overlap(self.meter);
        let faults = parallel::map(&checks, self.jobs, |check| {
            let fault = guarded(|| self.store.put(&check.key, &self.grade(check, &has_spare_core)?)).err();
            unfinished.fetch_sub(1, Ordering::Relaxed);
            on_done();
            fault.map(|why| (check.key.clone(), why))
        })?;
        Ok(faults.into_iter().flatten().collect())
    }

    pub fn grade(&self, check: &Check, has_spare_core: &(dyn Fn() -> bool + Sync)) -> Result<Record> {
        let (task, folder) = (&self.tasks[check.task], upload_folder(self.uploads, check.upload));
        let submission = plan::submission(&folder, check.file.as_ref())?;
        let kills_before = memory_kills();
        let graded =
            judge::grade(&submission, task, &Options { has_spare_core, ..Options::quiet(self.seed, self.meter) })?;
        if graded.verdict != Verdict::Pass && memory_kills() != kills_before {
            return Err(Error::Grader("the machine or the job ran out of memory during the check".into()));
        }
        let files = match submission.sources().iter().find(|source| graded.file == Some(inert_line(&source.name))) {
            Some(main) => select::with_helpers(&submission, task, main)?.sources().cloned().collect_vec(),
            None => submission.sources().iter().take(4).cloned().collect(),
        };
        let own = files
            .into_iter()
            .filter(|source| source.path.starts_with(&folder) && !source.language.info().is_prebuilt());
        Ok(Record::new(graded, own.map(|source| Code { name: source.name, text: source.text }).collect()))
    }
}
