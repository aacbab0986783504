//! `ograde list` and `ograde show`

use std::path::Path;

use clap::Args;
use itertools::Itertools;

use crate::assignment::{self, Assignment, Settings, Task};
use crate::error::{Exit, Result};
use crate::exercise::catalogue;
use crate::judge;
use crate::run::language::{self, Language};

#[derive(Args)]
pub struct ShowArguments {
    /// The exercise, as grading.toml in the current folder sets it, if it does
    id: String,
    /// Show only this language's signature
    #[arg(long, value_name = "L", value_parser = language::by_id)]
    lang: Option<&'static dyn Language>,
}

pub fn list() -> Result<Exit> {
    let rows = catalogue::all()
        .iter()
        .map(|exercise| [exercise.id.clone(), exercise.bound_in_words(), exercise.title.clone()])
        .collect_vec();
    let [id_width, bound_width] = [0, 1].map(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
    super::print(
        &rows.iter().map(|[id, bound, title]| format!("{id:id_width$}  {bound:bound_width$}  {title}\n")).join(""),
    )?;
    Ok(Exit::Success)
}

pub fn show(arguments: &ShowArguments) -> Result<Exit> {
    let task = task_in(Path::new("."), &arguments.id)?;
    let languages = arguments.lang.map_or_else(|| language::compiled().collect(), |language| vec![language]);
    super::print(&statement(&task, &languages)?)?;
    Ok(Exit::Success)
}

/// An exercise as the folder's `grading.toml` sets it, or else as it comes.
pub fn task_in(folder: &Path, id: &str) -> Result<Task> {
    let exercise = catalogue::find(id)?;
    let config = Some(folder.join(assignment::FILE_NAME)).filter(|path| path.is_file());
    let listed =
        config.map(|path| Assignment::load(&path)).transpose()?.into_iter().flat_map(|assignment| assignment.tasks);
    Ok(listed
        .into_iter()
        .find(|task| task.exercise.id == exercise.id)
        .unwrap_or_else(|| Task::new(exercise, &Settings::default())))
}

pub fn statement(task: &Task, languages: &[&'static dyn Language]) -> Result<String> {
    let offered = languages.iter().filter(|language| task.exercise.is_offered_in(language.info().id));
    let offered = offered.filter(|_| task.handout.stdin.is_none() && task.handout.adapter.is_none());
    let signature = |language: &&'static dyn Language| {
        Ok((language.info().name, language.signature(&judge::call_for(task, *language)?)))
    };
    Ok(task.exercise.statement(&task.handout, &offered.map(signature).collect::<Result<Vec<_>>>()?))
}
