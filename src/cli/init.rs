//! `ograde init`

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use itertools::Itertools;

use super::catalogue::task_in;
use crate::assignment::{self, Assignment, DEFAULT_POINTS, DEFAULT_SEED, Task};
use crate::error::{Context, Error, Exit, Result};
use crate::export::kit::{starter, statement};
use crate::language;

#[derive(Args)]
pub struct Arguments {
    /// The exercises; `ograde list` shows them
    #[arg(required = true, value_name = "ID")]
    ids: Vec<String>,
    /// python, c, cpp, rust, java or ocaml; or for a whole program javascript, ruby, go or one of grading.toml's
    #[arg(long, value_name = "L")]
    lang: String,
    /// The folder to write in. A file that is already there is kept
    #[arg(long, default_value = ".")]
    dir: PathBuf,
}

pub fn run(Arguments { ids, lang, dir }: &Arguments) -> Result<Exit> {
    let tasks: Vec<Task> = ids.iter().unique().map(|id| task_in(dir, id)).try_collect()?;
    let language = language::by_id(lang).map_err(Error::Usage)?;
    let info = language.info();
    let mut files = Vec::new();
    for task in &tasks {
        let exercise = &task.exercise;
        if !exercise.is_offered_in(info.id) {
            return Err(Error::Usage(format!(
                "{} is for {}, not for {}",
                exercise.id,
                exercise.languages.join(" and "),
                info.name
            )));
        }
        files.push(starter(task, language)?);
        files.push((format!("{}.md", exercise.id), statement(task, &[language])?));
    }
    files.push((assignment::FILE_NAME.to_owned(), config(&tasks)));

    fs::create_dir_all(dir).or_usage(format!("cannot create {}", dir.display()))?;
    for (name, text) in &files {
        let path = dir.join(name);
        let action =
            if create(&path, text).or_usage(format!("cannot write {}", path.display()))? { "wrote" } else { "kept " };
        super::print(&format!("{action} {}\n", path.strip_prefix(".").unwrap_or(&path).display()))?;
    }
    let listed = Assignment::load(&dir.join(assignment::FILE_NAME))?.tasks;
    let unlisted = tasks.iter().filter(|task| listed.iter().all(|other| other.exercise.id != task.exercise.id));
    for task in unlisted {
        super::print(&format!(
            "\nThe grading.toml that was kept does not list {}. To grade it, add:\n{}",
            task.exercise.id,
            entry(task)
        ))?;
    }
    super::print("\nFill in the functions, then run `ograde check` in that folder.\n")?;
    Ok(Exit::Success)
}

/// Says whether the file was new.
fn create(path: &Path, text: &str) -> std::io::Result<bool> {
    match File::create_new(path) {
        Ok(mut file) => file.write_all(text.as_bytes()).map(|()| true),
        Err(error) if error.kind() == ErrorKind::AlreadyExists => Ok(false),
        Err(error) => Err(error),
    }
}

fn entry(task: &Task) -> String {
    let folder = task.exercise.folder.as_ref().and_then(|folder| folder.canonicalize().ok());
    let path = folder.map(|folder| format!("path = {}\n", toml::Value::from(folder.display().to_string())));
    format!(
        "\n[[exercise]]\nid = \"{}\"\n{}points = {DEFAULT_POINTS}\nmatch = \"any\"\n",
        task.exercise.id,
        path.unwrap_or_default()
    )
}

fn config(tasks: &[Task]) -> String {
    format!("format = 1\nseed = {DEFAULT_SEED}\n{}", tasks.iter().map(entry).join(""))
}
