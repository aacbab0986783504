//! `ograde prepare`

use std::path::PathBuf;

use clap::Args;

use crate::assignment::{self, Assignment};
use crate::error::{Exit, Result};
use crate::language;

#[derive(Args)]
pub struct Arguments {
    /// The assignment
    #[arg(long, value_name = "FILE", default_value = assignment::FILE_NAME)]
    config: PathBuf,
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    let settings = Assignment::load(&arguments.config)?.settings;
    let mut languages = language::compiled().filter(|language| !settings.packages_of(*language).is_empty()).peekable();
    if languages.peek().is_none() {
        super::print(&format!("{} lists no packages, so there is nothing to fetch.\n", arguments.config.display()))?;
    }
    for language in languages {
        super::print(&format!("{}: {}\n", language.info().name, settings.install_packages(language)?.join(", ")))?;
    }
    Ok(Exit::Success)
}
