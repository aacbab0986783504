//! `ograde schema`, `ograde completions` and `ograde man`: texts that are generated from the types.

use std::path::Path;

use clap::{CommandFactory, ValueEnum};
use schemars::JsonSchema;
use schemars::generate::SchemaSettings;

use super::Cli;
use crate::assignment::written::WrittenFile;
use crate::error::{Context, Exit, Result};
use crate::exercise::Exercise;
use crate::report::Report;

#[derive(Clone, Copy, ValueEnum)]
pub enum Document {
    /// What `check --format json` prints
    Report,
    /// grading.toml
    Grading,
    /// exercise.toml
    Exercise,
}

fn schema_of<T: JsonSchema>(settings: SchemaSettings) -> schemars::Schema {
    settings.into_generator().into_root_schema_for::<T>()
}

pub fn schema(document: Document) -> Result<Exit> {
    // Editors' TOML plug-ins know draft 7 best.
    let settings = SchemaSettings::draft07();
    let schema = match document {
        Document::Report => schema_of::<Report>(settings.for_serialize()),
        Document::Grading => schema_of::<WrittenFile>(settings),
        Document::Exercise => schema_of::<Exercise>(settings),
    };
    super::print(&(serde_json::to_string_pretty(&schema).or_grader("cannot write the schema")? + "\n"))?;
    Ok(Exit::Success)
}

pub fn completions(shell: clap_complete::Shell) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "ograde", &mut script);
    super::print(&String::from_utf8_lossy(&script)).map(|()| Exit::Success)
}

pub fn man(folder: Option<&Path>) -> Result<Exit> {
    let mut page = Vec::new();
    match folder {
        Some(folder) => std::fs::create_dir_all(folder)
            .and_then(|()| clap_mangen::generate_to(Cli::command(), folder))
            .or_usage(format!("cannot write in {}", folder.display()))?,
        None => clap_mangen::Man::new(Cli::command()).render(&mut page).or_grader("cannot write the page")?,
    }
    super::print(&String::from_utf8_lossy(&page)).map(|()| Exit::Success)
}
