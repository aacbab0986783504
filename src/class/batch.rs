//! Grades what the store lacks. A failure of one check is recorded, and the others go on.

use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};

use itertools::Itertools;

use super::plan::{Candidate, Work};
use super::store::{Code, Record, Store};
use crate::assignment::Task;
use crate::error::Result;
use crate::judge::{self, Options};
use crate::run::meter::Meter;

/// One check. Students who handed in the same files share it.
pub struct Check<'a> {
    task: &'a Task,
    work: &'a Work,
    candidate: &'a Candidate,
}

/// Why the grader failed, by the key of the check.
pub type Faults = HashMap<String, String>;

pub struct Batch<'a> {
    pub store: &'a Store,
    pub seed: u64,
    pub meter: Option<Meter>,
    pub jobs: Option<NonZeroUsize>,
}

pub fn checks<'a>(works: &'a [Work], tasks: &'a [Task]) -> Vec<Check<'a>> {
    let of_work = |work: &'a Work| {
        let by_task = tasks.iter().zip(&work.candidates);
        by_task
            .flat_map(move |(task, candidates)| candidates.iter().map(move |candidate| Check { task, work, candidate }))
    };
    works.iter().flat_map(of_work).unique_by(|check| &check.candidate.key).collect()
}

/// Turns an error or a panic into words.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T, String> {
    let outcome = catch_unwind(AssertUnwindSafe(work)).map_err(|_| "this is a bug in ograde".to_owned())?;
    outcome.map_err(|error| crate::text::inert(&error.to_string(), 8))
}

impl Batch<'_> {
    pub fn is_stored(&self, check: &Check) -> bool {
        self.store.get(&check.candidate.key).is_some()
    }

    pub fn run(&self, checks: &[Check], on_done: &(dyn Fn() + Sync)) -> Result<Faults> {
        let faults = crate::parallel::map(checks, self.jobs, |check| {
            let fault = guarded(|| self.grade(check)).err();
            on_done();
            fault.map(|why| (check.candidate.key.clone(), why))
        })?;
        Ok(faults.into_iter().flatten().collect())
    }

    fn grade(&self, Check { task, work, candidate }: &Check) -> Result<()> {
        let submission = candidate.submission(&work.folder)?;
        let graded =
            judge::grade(&submission, task, &Options { seed: self.seed, meter: self.meter, progress: &|_| {} })?;
        let files = match judge::select(&submission, task)? {
            Some((files, _)) => [vec![files.main], files.helpers].concat(),
            None => submission.sources().iter().take(4).cloned().collect(),
        };
        let own = files
            .into_iter()
            .filter(|source| source.path.starts_with(&work.folder) && !source.language.info().is_prebuilt());
        let code = own.map(|source| Code { name: source.name, text: source.text }).collect();
        self.store.put(&candidate.key, &Record::new(graded, code))
    }
}
