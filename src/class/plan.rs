//! What there is to grade: for each upload and exercise, the files that could be meant.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::intake::{Download, Unpacked, Upload};
use super::key;
use super::store::Store;
use crate::assignment::Task;
use crate::error::{Result, guarded};
use crate::language::SourceFile;
use crate::matching;
use crate::submission::Submission;
use crate::submission::select;

/// More files than this with one function are no longer a choice between versions.
const MOST_CANDIDATES: usize = 4;

/// An upload on disk.
pub struct Work {
    pub folder: PathBuf,
    /// An error here is the grader's own.
    pub unpacked: Result<Unpacked, String>,
    /// For each task, at least one, the likeliest first.
    pub candidates: Vec<Vec<Candidate>>,
}

pub struct Candidate {
    /// Absent where the whole upload is searched: no file plainly has the function, or those that do have failed.
    pub file: Option<String>,
    pub key: String,
    pub usual_cost: u8,
    languages: Vec<&'static str>,
    /// Other files with the function, which were not graded.
    pub passed_over: Vec<String>,
}

impl Candidate {
    fn of_file(main: &SourceFile, files: &[&SourceFile], task_key: &str) -> Candidate {
        Candidate {
            file: Some(main.name.clone()),
            key: key::of_files(task_key, files),
            usual_cost: main.language.info().usual_cost,
            languages: files.iter().map(|source| source.language.info().id).unique().collect(),
            passed_over: Vec::new(),
        }
    }

    fn of_upload(submission: &Submission, task: &Task, task_key: &str) -> Candidate {
        let sources = submission.sources().iter().collect_vec();
        // A solution that cannot be run must not share the result of an upload that has none.
        let obstacle = select::out_of_reach(submission, task).unwrap_or_default();
        Candidate {
            file: None,
            key: format!("upload {}{obstacle}", key::of_files(task_key, &sources)),
            usual_cost: sources.iter().map(|source| source.language.info().usual_cost).max().unwrap_or(0),
            languages: sources.iter().map(|source| source.language.info().id).unique().collect(),
            passed_over: Vec::new(),
        }
    }
}

impl Work {
    pub fn unpack(download: &mut Download, upload: &Upload, folder: PathBuf) -> Work {
        let unpacked = download.unpack(upload, &folder).map_err(|error| error.to_string());
        Work { folder, unpacked, candidates: Vec::new() }
    }

    /// `task_keys` has one for each task.
    fn survey(&self, tasks: &[Task], task_keys: &[String]) -> Result<(Vec<Vec<Candidate>>, Vec<String>)> {
        let submission = Submission::open(&self.folder)?;
        let found = tasks.iter().zip(task_keys).map(|(task, key)| candidates(&submission, task, key, tasks));
        Ok((found.try_collect()?, submission.unread))
    }

    /// The whole upload, with the task's number, wherever the graded files have failed and another may hold the solution.
    fn wider(&self, tasks: &[Task], task_keys: &[String], store: &Store) -> Result<Vec<(usize, Candidate)>> {
        let failure = |candidate: &Candidate| {
            let file = candidate.file.clone()?;
            let graded = store.get(&candidate.key)?.graded;
            (!graded.verdict.is_success()).then_some((file, graded.has_nothing_right()))
        };
        let open = self.candidates.iter().enumerate().filter(|(number, _)| matching::is_open(&tasks[*number]));
        let failed =
            open.filter_map(|(number, all)| Some((number, all.iter().map(failure).collect::<Option<Vec<_>>>()?)));
        let failed = failed.collect_vec();
        if failed.is_empty() {
            return Ok(Vec::new());
        }
        let (submission, mut wider) = (Submission::open(&self.folder)?, Vec::new());
        for (number, failures) in failed {
            let (task, files) = (&tasks[number], failures.iter().map(|(file, _)| file.as_str()).collect_vec());
            let is_partly_right = failures.iter().any(|(_, has_nothing_right)| !has_nothing_right);
            if matching::may_be_outside(&files, is_partly_right, &submission, task)? {
                wider.push((number, Candidate::of_upload(&submission, task, &task_keys[number])));
            }
        }
        Ok(wider)
    }
}

/// An upload as one candidate sees it.
pub fn submission(folder: &Path, file: Option<&String>) -> Result<Submission> {
    let whole = Submission::open(folder)?;
    let main = whole.sources().iter().find(|source| Some(&source.name) == file).cloned();
    // What could not be read is told apart from the result, which other students may share.
    Ok(main.map_or_else(|| whole.without_unread(), |main| whole.narrowed_to(&main)))
}

/// Finds every work's candidates, and gives each its key. Returns the toolchains that they need.
pub fn survey(
    works: &mut [Work],
    tasks: &[Task],
    task_keys: &[String],
    jobs: Option<NonZeroUsize>,
) -> Result<key::Toolchains> {
    let surveys = crate::parallel::map(works, jobs, |work| guarded(|| work.survey(tasks, task_keys)))?;
    for (work, survey) in works.iter_mut().zip(surveys) {
        match (survey, &mut work.unpacked) {
            (Ok((candidates, unread)), Ok(unpacked)) => {
                work.candidates = candidates;
                unpacked.unread.extend(unread.into_iter().take(5));
            }
            (Err(fault), Ok(_)) => work.unpacked = Err(fault),
            (_, Err(_)) => {}
        }
    }
    add_toolchains(works.iter_mut().flat_map(|work| work.candidates.iter_mut().flatten()).collect(), tasks)
}

/// Once the candidates are graded, adds the whole upload after those that have all failed, where another file may hold
/// the solution. Returns the toolchains that the new ones need.
pub fn widen(
    works: &mut [Work],
    tasks: &[Task],
    task_keys: &[String],
    store: &Store,
    jobs: Option<NonZeroUsize>,
) -> Result<key::Toolchains> {
    let found = crate::parallel::map(works, jobs, |work| guarded(|| work.wider(tasks, task_keys, store)))?;
    let mut placed = Vec::new();
    for (upload, wider) in found.into_iter().enumerate() {
        match wider {
            Ok(wider) => placed.extend(wider.into_iter().map(|(task, candidate)| (upload, task, candidate))),
            Err(fault) => works[upload].unpacked = Err(fault),
        }
    }
    let toolchains = add_toolchains(placed.iter_mut().map(|(_, _, candidate)| candidate).collect(), tasks)?;
    for (upload, task, candidate) in placed {
        works[upload].candidates[task].push(candidate);
    }
    Ok(toolchains)
}

/// Completes each key.
fn add_toolchains(candidates: Vec<&mut Candidate>, tasks: &[Task]) -> Result<key::Toolchains> {
    let used = candidates.iter().flat_map(|candidate| &candidate.languages).copied().unique().collect_vec();
    let toolchains = key::toolchains(&used, &tasks[0].settings)?;
    for candidate in candidates {
        candidate.key = key::with_toolchains(&candidate.key, &candidate.languages, &toolchains);
    }
    Ok(toolchains)
}

fn candidates(submission: &Submission, task: &Task, task_key: &str, tasks: &[Task]) -> Result<Vec<Candidate>> {
    let selected = select::select(submission, task)?;
    let is_plain = matching::is_plain(submission, task)?;
    let Some((best, _)) = selected.filter(|_| is_plain) else {
        let whole = Candidate::of_upload(submission, task, task_key);
        return Ok(vec![Candidate { usual_cost: if is_plain { 0 } else { whole.usual_cost }, ..whole }]);
    };
    let is_named_for =
        |source: &SourceFile, task: &Task| source.is_named(&[&task.exercise.function, &task.exercise.id]);
    // Another exercise's file may well have this function as a helper.
    let is_serious = |rival: &&SourceFile| {
        let is_elsewhere = !is_named_for(rival, task) && tasks.iter().any(|other| is_named_for(rival, other));
        !is_elsewhere && rival.is_aside() == best.main.is_aside()
    };
    let rivals = best.rivals.iter().filter_map(|name| submission.sources().iter().find(|source| source.name == *name));
    let (mut found, mut seen) = (Vec::new(), Vec::new());
    for main in [&best.main].into_iter().chain(rivals.filter(is_serious)) {
        let Some((files, _)) = select::select(&submission.narrowed_to(main), task)? else { continue };
        let files = [&files.main].into_iter().chain(&files.helpers).collect_vec();
        let texts = files.iter().map(|source| source.text.clone()).collect_vec();
        if !seen.contains(&texts) {
            found.push(Candidate::of_file(main, &files, task_key));
            seen.push(texts);
        }
        if found.len() == MOST_CANDIDATES {
            break;
        }
    }
    let is_graded = |name: &String| found.iter().any(|candidate| candidate.file.as_ref() == Some(name));
    found[0].passed_over = best.rivals.iter().filter(|name| !is_graded(name)).take(3).cloned().collect();
    Ok(found)
}

/// For a class with no `grading.toml`: the tasks that at least half of those with code have a function for.
pub fn usual_tasks(works: &[Work], tasks: Vec<Task>) -> Vec<Task> {
    let (mut with_code, mut holders) = (0, vec![0; tasks.len()]);
    for submission in works.iter().filter_map(|work| Submission::open(&work.folder).ok()) {
        with_code += usize::from(!submission.sources().is_empty());
        let found = select::found(&submission, &tasks);
        for (task, count) in tasks.iter().zip(&mut holders) {
            *count += usize::from(found.iter().any(|other| other.exercise.id == task.exercise.id));
        }
    }
    tasks.into_iter().zip(holders).filter(|(_, count)| 2 * count >= with_code.max(1)).map(|(task, _)| task).collect()
}
