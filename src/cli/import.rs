//! `ograde import`

use std::path::PathBuf;

use clap::Args;
use itertools::Itertools;

use crate::error::{Error, Exit, Result};
use crate::exercise::catalogue;
use crate::host::launcher::reaper;
use crate::import::{self, Growth};
use crate::text;

#[derive(Args)]
pub struct Arguments {
    /// The package's folder, or its .zip or .kpp archive
    package: PathBuf,
    /// The exercise's folder, which must be new [default: the package's name, under exercises/]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// A program that reads `n seed` and prints an input of that size, so that growth is judged too
    #[arg(long, value_name = "FILE", requires = "bound")]
    generator: Option<PathBuf>,
    /// The growth that is allowed, such as "n log n"
    #[arg(long, requires = "generator")]
    bound: Option<String>,
}

pub fn run(Arguments { package, out, generator, bound }: &Arguments) -> Result<Exit> {
    let growth = generator.as_deref().zip(bound.as_deref()).map(|(generator, bound)| Growth { generator, bound });
    let imported = import::kattis(package, growth)?;
    let folder = out.clone().unwrap_or_else(|| PathBuf::from("exercises").join(&imported.id));
    if folder.read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(Error::Usage(format!("{} is already there. Name a new folder with `--out`.", folder.display())));
    }
    // An exercise that would not open is not left behind.
    let draft = reaper::scratch()?;
    imported.bundle.write(draft.path(), false)?;
    let in_place = |error: Error| Error::Usage(error.to_string().replace(&format!("{}/", draft.path().display()), ""));
    catalogue::load(draft.path()).map_err(in_place)?;
    imported.bundle.write(&folder, false)?;

    let bullet = textwrap::Options::new(100)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .initial_indent("- ")
        .subsequent_indent("  ");
    let remarks = imported
        .remarks
        .iter()
        .map(|remark| textwrap::fill(&remark.split(", ").map(text::inert_line).join(", "), &bullet))
        .join("\n");
    let name = text::inert_line(&folder.display().to_string());
    super::print(&format!("Wrote the exercise {name}.\n{remarks}\n\n`ograde verify {name}` grades its examples.\n"))?;
    Ok(Exit::Success)
}
