//! Which files of a submission are graded.

use itertools::Itertools;

use super::{Selection, Submission, interface};
use crate::assignment::Task;
use crate::error::{Error, Result};
use crate::language::{Entry, SourceFile};
use crate::text;

pub fn is_instructors(task: &Task, source: &SourceFile) -> bool {
    let named_like = |path: &std::path::PathBuf| path.file_name().is_some_and(|name| name == source.file_name());
    task.handout.support.iter().chain(&task.handout.adapter).any(named_like)
}

/// Whether a file plainly has what the task calls.
pub fn holds(task: &Task, source: &SourceFile) -> bool {
    !is_instructors(task, source) && interface::of(task).is_in(source)
}

/// Whether a file is one that the task may grade, whatever it holds.
pub fn is_eligible(submission: &Submission, task: &Task, source: &SourceFile) -> bool {
    submission.is_single_file
        || task.exercise.is_offered_in(source.language.info().id)
            && task.files.allow(&source.name)
            && interface::of(task).refusal(source.language).is_none()
}

/// A file, with those that it needs, the instructor's among them.
pub fn with_helpers(submission: &Submission, task: &Task, main: &SourceFile) -> Result<Selection> {
    let helpers = submission.with_support(main, &task.handout.support)?.helpers_of(main);
    Ok(Selection { main: main.clone(), helpers, rivals: Vec::new() })
}

/// The tasks whose functions a submission has. A `merge` that serves a `merge_sort` is not one to grade.
pub fn found<'a>(submission: &Submission, tasks: &'a [Task]) -> Vec<&'a Task> {
    let has_main_task =
        |source: &&SourceFile| tasks.iter().any(|task| !task.exercise.usual_helper && holds(task, source));
    let users = submission.sources().iter().filter(has_main_task);
    let serving = users.flat_map(|user| submission.helpers_of(user).into_iter().chain([user.clone()]));
    let serving = serving.map(|source| source.name).collect_vec();
    let is_in = |task: &Task, source: &SourceFile| {
        holds(task, source) && !(task.exercise.usual_helper && serving.contains(&source.name))
    };
    tasks.iter().filter(|task| submission.sources().iter().any(|source| is_in(task, source))).collect()
}

/// The student's file to grade, and the instructor's adapter to it, if there is one.
pub fn select(submission: &Submission, task: &Task) -> Result<Option<(Selection, Option<SourceFile>)>> {
    let (handout, topic) = (&task.handout, [task.exercise.function.as_str(), task.exercise.id.as_str()]);
    let (interface, is_alone) = (interface::of(task), submission.is_single_file);
    let is_eligible = |source: &SourceFile| is_eligible(submission, task, source);
    let plain = submission.select(&topic, |source| is_eligible(source) && holds(task, source));
    let possible = || submission.select(&topic, |source| is_eligible(source) && interface.may_be_in(source, is_alone));
    let Some(mut files) = plain.or_else(possible) else { return Ok(None) };

    let adapter = handout.adapter.as_ref().map(|path| SourceFile::beside(&files.main, path)).transpose()?;
    let info = files.main.language.info();
    if !task.exercise.is_offered_in(info.id) {
        let offered = task.exercise.languages.join(" and ");
        return Err(Error::Usage(format!("{} is for {offered}, not for {}", task.exercise.id, info.name)));
    } else if let Some(why) = interface.refusal(files.main.language) {
        return Err(Error::Usage(why));
    } else if let Some(adapter) = &adapter {
        if !adapter.language.info().can_use(info) {
            return Err(Error::Usage(format!(
                "the adapter is in {}, and {} is {}",
                adapter.language.info().name,
                files.main.name,
                info.name
            )));
        }
        // A header's ending does not tell C from C++.
        files.main.language = adapter.language;
    }
    if adapter.is_some() || !handout.support.is_empty() {
        let supported = submission.with_support(&files.main, &handout.support)?;
        let needed = [&files.main].into_iter().chain(&adapter).flat_map(|user| supported.helpers_of(user));
        let is_other =
            |helper: &SourceFile| [&files.main].into_iter().chain(&adapter).all(|user| user.name != helper.name);
        files.helpers = needed.filter(is_other).unique_by(|helper| helper.name.clone()).collect();
    }
    Ok(Some((files, adapter)))
}

/// Where nothing was selected: why the solution may be there all the same, in a language that cannot be run for this task.
pub fn out_of_reach(submission: &Submission, task: &Task) -> Option<String> {
    let (interface, exercise) = (interface::of(task), &task.exercise);
    let has_no_other_code = !submission.sources().iter().any(|source| source.language.takes_functions());
    let could_hold = |name: &str, code: &str| {
        let is_topic = |word: &str| {
            [&exercise.function, &exercise.id].iter().any(|topic| text::squashed(word).contains(&text::squashed(topic)))
        };
        has_no_other_code || interface.entry() == Entry::Program || is_topic(name) || text::words(code).any(is_topic)
    };
    let foreign = submission.foreign.iter().find(|file| could_hold(&file.name, &file.text));
    let mut programs = submission.sources().iter().filter(|source| !source.language.takes_functions());
    let refusal = |source: &SourceFile| {
        let why = interface.refusal(source.language).filter(|_| could_hold(&source.name, &source.text))?;
        Some(format!("{} was not graded: {why}", source.name))
    };
    foreign.map(|file| file.language.how_to_add(&file.name)).or_else(|| programs.find_map(refusal))
}

/// Says what is missing, perhaps with a hint.
pub fn describe_missing(sources: &[SourceFile], task: &Task) -> (String, Option<String>) {
    let place = match sources {
        [] => return ("No source file was found.".into(), None),
        [only] => only.name.clone(),
        _ if task.files.is_empty() => "this folder".to_owned(),
        _ => task.files.to_string(),
    };
    interface::of(task).describe_missing(sources, &place)
}
