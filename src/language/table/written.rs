//! A `[language.NAME]` table, as it is written.

use std::collections::BTreeMap;
use std::path::PathBuf;

use schemars::JsonSchema;
use serde::Deserialize;

use super::command::Command;
use crate::exercise::Ban;
use crate::exercise::toml_file::{OneOrMany, one_or_many};

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct LanguageTable {
    /// For reports. The table's own name by default.
    pub name: Option<String>,
    #[serde(deserialize_with = "one_or_many")]
    #[schemars(with = "OneOrMany<String>")]
    pub endings: Vec<String>,
    /// Run once, among copies of the student's files.
    #[schemars(with = "Option<String>")]
    pub build: Option<Command>,
    #[schemars(with = "String")]
    pub run: Command,
    /// In place of `run` while work is counted, to turn off a JIT compiler and a garbage collector.
    #[schemars(with = "Option<String>")]
    pub run_counted: Option<Command>,
    /// For each ban, the library names that would break it. Without this, bans cannot be checked.
    pub banned: Option<BTreeMap<Ban, Vec<String>>>,
    /// Files and folders that its tools need, outside the system's and their own installation.
    #[serde(default)]
    pub reads: Vec<PathBuf>,
    /// A program that builds and does nothing yet.
    pub starter: Option<String>,
    /// Its toolchain in Debian and Ubuntu, for platforms to install.
    pub package: Option<String>,
}

impl LanguageTable {
    pub fn commands(&self) -> impl Iterator<Item = &Command> {
        self.build.iter().chain([&self.run]).chain(&self.run_counted)
    }

    /// In lower case and without dots.
    pub fn plain_endings(&self) -> impl Iterator<Item = String> {
        self.endings.iter().map(|ending| ending.trim().trim_start_matches(['*', '.']).to_lowercase())
    }

    pub fn check(&self) -> Result<(), String> {
        let is_ending = |ending: String| !ending.is_empty() && !ending.contains(['.', '/', ' ', ',']);
        if self.endings.is_empty() || !self.plain_endings().all(is_ending) {
            return Err("`endings` is a list of file endings, such as [\".kt\"]".into());
        } else if !self.reads.iter().all(|path| path.is_absolute()) {
            return Err("each path under `reads` must start with `/`".into());
        } else if self.build.is_none() && self.commands().any(Command::names_the_program) {
            return Err("there is no `build` command to make `{program}`".into());
        }
        Ok(())
    }
}
