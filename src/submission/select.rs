//! Which files of a submission are graded, and how they are called.

use itertools::Itertools;

use super::{Selection, Submission};
use crate::assignment::Task;
use crate::error::{Context, Error, Result};
use crate::exercise::call::Call;
use crate::exercise::convention::Convention;
use crate::exercise::stdin::Template;
use crate::language::{self, Language};
use crate::language::{SourceFile, unqualified};
use crate::text;

/// The name that a task's function has in a language.
pub fn function_for(task: &Task, language: &dyn Language) -> String {
    let handout = &task.handout;
    let chosen = handout.call.as_ref().map(|call| &call.function).or(handout.function.as_ref());
    let name = chosen.cloned().unwrap_or_else(|| language.function_name(&task.exercise.function));
    if handout.stdin.is_some() { "main".to_owned() } else { name }
}

pub fn call_for(task: &Task, language: &dyn Language) -> Result<Call> {
    let handout = &task.handout;
    let given = handout.stdin.as_ref().map(Template::as_call).or(handout.call.clone());
    let follows_declaration = given.is_some();
    let written = given.unwrap_or_else(|| language.default_call(&task.exercise, &function_for(task, language)));
    let call = written.bind(&task.exercise, follows_declaration).or_usage(format!("`{written}` does not fit"))?;
    let changes_result = |convention: &Convention| !matches!(convention, Convention::Numpy | Convention::NegativeSign);
    Ok(Call { result_convention: handout.conventions.iter().copied().find(changes_result), ..call })
}

/// Whether a file plainly has what the task calls.
pub fn holds(task: &Task, source: &SourceFile) -> bool {
    let (handout, info) = (&task.handout, source.language.info());
    let named_like = |path: &std::path::PathBuf| path.file_name().is_some_and(|name| name == source.file_name());
    if handout.support.iter().chain(&handout.adapter).any(named_like) {
        false
    } else if let Some(adapter) = &handout.adapter {
        let code = text::read(adapter, 1 << 20).unwrap_or_default();
        let is_called = |name: &String| name != "main" && text::mentions(&code, name);
        language::of_file(adapter).is_some_and(|language| language.info().can_use(info))
            && source.functions().iter().any(is_called)
    } else {
        handout.stdin.is_some() && !info.has_main || source.defines(&function_for(task, source.language))
    }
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
    let is_eligible = |source: &SourceFile| {
        let is_named = task.file.as_ref().is_none_or(|file| source.name == *file || source.file_name() == file);
        submission.is_single_file
            || task.exercise.is_offered_in(source.language.info().id)
                && is_named
                && task.exercise.refusal_by(source.language.info().carrier()).is_none()
    };
    // Some definitions, such as an alias or a macro's, are seen by the compiler alone.
    let may_hold = |source: &SourceFile| {
        let is_opaque = source.language.info().is_prebuilt() || handout.adapter.is_some();
        is_opaque && submission.is_single_file
            || handout.adapter.is_none()
                && text::mentions(&source.text, unqualified(&function_for(task, source.language)))
    };
    let plain = submission.select(&topic, |source| is_eligible(source) && holds(task, source));
    let Some(mut files) = plain.or_else(|| submission.select(&topic, |source| is_eligible(source) && may_hold(source)))
    else {
        return Ok(None);
    };

    let adapter = handout.adapter.as_ref().map(|path| SourceFile::beside(&files.main, path)).transpose()?;
    let info = files.main.language.info();
    if !task.exercise.is_offered_in(info.id) {
        let offered = task.exercise.languages.join(" and ");
        return Err(Error::Usage(format!("{} is for {offered}, not for {}", task.exercise.id, info.name)));
    } else if let Some(why) = task.exercise.refusal_by(info.carrier()) {
        return Err(Error::Usage(format!("{why}. It needs a source file.")));
    } else if info.is_prebuilt() && handout.stdin.is_some() {
        return Err(Error::Usage(format!("`stdin` needs a program's source, not {}", info.name)));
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

/// The functions that a student may have meant, the likeliest first.
pub fn likely_functions(sources: &[SourceFile], wanted: &str) -> Vec<String> {
    let found = sources
        .iter()
        .flat_map(SourceFile::functions)
        .unique()
        .filter(|name| name != "main" && name != wanted)
        .collect_vec();
    let nearest = text::nearest(wanted, found.iter().map(String::as_str)).map(str::to_owned);
    nearest.into_iter().chain(found.into_iter().rev()).unique().collect()
}

/// Says what is missing, perhaps with a hint.
pub fn describe_missing(sources: &[SourceFile], task: &Task) -> (String, Option<String>) {
    let Some(first) = sources.first() else {
        return ("No source file was found.".into(), None);
    };
    let wanted = function_for(task, first.language);
    let found = sources.iter().flat_map(SourceFile::functions).unique().collect_vec();
    let place = match (sources, &task.file) {
        ([only], _) => only.name.as_str(),
        (_, Some(file)) => file,
        _ => "this folder",
    };
    let listed = match found.len() {
        0 => "No function was found at all.".to_owned(),
        _ => format!("Functions found: {}.", found.iter().take(12).join(", ")),
    };
    let what = if task.handout.adapter.is_some() { "that the adapter calls".to_owned() } else { format!("`{wanted}`") };
    let likely = likely_functions(sources, &wanted).into_iter().next();
    let likely = likely.filter(|_| task.handout.adapter.is_none() && task.handout.stdin.is_none());
    let hint = likely.map(|name| format!("Name your function `{wanted}`, or choose another with `--function {name}`."));
    (format!("There is no function {what} in {place}. {listed}"), hint)
}
