//! `ograde list` and `ograde show`

use std::path::Path;

use clap::Args;
use itertools::Itertools;

use crate::assignment::{self, Assignment, Settings, Task};
use crate::error::{Error, Exit, Result};
use crate::exercise::{Exercise, catalogue};
use crate::export::kit::statement;
use crate::language;

#[derive(Args)]
pub struct ShowArguments {
    /// The exercise, as grading.toml in the current folder sets it, if it does
    id: String,
    /// Show only this language's signature
    #[arg(long, value_name = "L")]
    lang: Option<String>,
}

#[derive(Args)]
pub struct ListArguments {
    /// Print the catalogue as a Markdown page
    #[arg(long)]
    markdown: bool,
}

fn page() -> String {
    let row = |exercise: &Exercise| {
        let (id, bans) = (&exercise.id, exercise.bans.iter().map(|ban| ban.describe()).join(", "));
        let link = |title: &str, name: &str| format!("[{title}](../exercises/{id}/{name})");
        let french = link(exercise.french.title.as_deref().unwrap_or("fr"), catalogue::FRENCH_STATEMENT);
        format!(
            "| `{id}` | {} | {french} | {} | {bans} |\n",
            link(&exercise.title, catalogue::STATEMENT),
            exercise.bound_in_words()
        )
    };
    let opening = "# The catalogue\n\n`ograde show ID` prints a statement with its signatures and rules. This page is\nprinted by `ograde list --markdown`.";
    format!(
        "{opening}\n\n| Id | Task | En français | Bound | Banned |\n|---|---|---|---|---|\n{}",
        catalogue::all().iter().map(row).join("")
    )
}

pub fn list(arguments: &ListArguments) -> Result<Exit> {
    if arguments.markdown {
        return super::print(&page()).map(|()| Exit::Success);
    }
    let rows = catalogue::all()
        .iter()
        .map(|exercise| [exercise.id.clone(), exercise.bound_in_words(), exercise.title.clone()])
        .collect_vec();
    let [id_width, bound_width] =
        [0, 1].map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    super::print(
        &rows.iter().map(|[id, bound, title]| format!("{id:id_width$}  {bound:bound_width$}  {title}\n")).join(""),
    )?;
    Ok(Exit::Success)
}

pub fn show(arguments: &ShowArguments) -> Result<Exit> {
    let task = task_in(Path::new("."), &arguments.id)?;
    let chosen = arguments.lang.as_deref().map(language::by_id).transpose().map_err(Error::Usage)?;
    let languages = chosen.map_or_else(|| language::compiled().collect(), |language| vec![language]);
    super::print(&statement(&task, &languages)?)?;
    Ok(Exit::Success)
}

/// An exercise as the folder's `grading.toml` sets it, or else as it comes.
pub fn task_in(folder: &Path, id: &str) -> Result<Task> {
    let config = Some(folder.join(assignment::FILE_NAME)).filter(|path| path.is_file());
    let assignment = config.map(|path| Assignment::load(&path)).transpose()?;
    let (listed, settings): (_, Settings) =
        assignment.map(|assignment| (assignment.tasks, assignment.settings)).unwrap_or_default();
    Task::named(id, &listed, &settings)
}
