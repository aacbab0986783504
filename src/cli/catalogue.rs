//! `ograde list` and `ograde show`

use std::path::Path;

use clap::Args;
use itertools::Itertools;

use crate::assignment::{self, Assignment, Settings, Task};
use crate::error::{Exit, Result};
use crate::exercise::catalogue;
use crate::export::kit::statement;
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
    let config = Some(folder.join(assignment::FILE_NAME)).filter(|path| path.is_file());
    let listed = config.map(|path| Assignment::load(&path)).transpose()?.map(|assignment| assignment.tasks);
    Task::named(id, &listed.unwrap_or_default(), &Settings::default())
}
