//! `ograde new`

use std::fs;
use std::path::PathBuf;

use clap::Args;
use minijinja::{Environment, context};

use crate::error::{Context, Error, Exit, Result};
use crate::exercise::{catalogue, validate};
use crate::language::{self, Language};

#[derive(Args)]
pub struct Arguments {
    /// The exercise's id, which names its folder and its function
    id: String,
    /// The language of the reference: python, c, cpp, rust, java or ocaml
    #[arg(long, value_name = "L", value_parser = language::by_id)]
    lang: &'static dyn Language,
    /// The folder to make it in
    #[arg(long, default_value = ".")]
    dir: PathBuf,
}

pub fn run(Arguments { id, lang: language, dir }: &Arguments) -> Result<Exit> {
    let function = id.to_lowercase().replace('-', "_");
    validate::check_id(id).and_then(|()| validate::check_name(&function)).map_err(Error::Usage)?;
    let folder = dir.join(id);
    if !language.takes_functions() {
        return Err(Error::Usage(format!(
            "the template has a function as its reference, which cannot be in {}",
            language.info().name
        )));
    } else if catalogue::is_reserved(id) {
        return Err(Error::Usage(format!(
            "`{id}` is built in. Choose another id, or change that exercise in grading.toml."
        )));
    } else if folder.read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(Error::Usage(format!("{} is already there", folder.display())));
    }
    let (info, solution) = (language.info(), include_str!("solution.jinja"));
    let ending = info.endings[0];
    let files = [
        (catalogue::FILE_NAME.to_owned(), include_str!("exercise.toml.jinja"), false),
        (catalogue::STATEMENT.to_owned(), include_str!("statement.md"), false),
        (format!("reference.{ending}"), solution, false),
        (format!("submissions/too-slow/every_start.{ending}"), solution, true),
    ];
    let mut templates = Environment::new();
    templates.set_syntax(
        minijinja::syntax::SyntaxConfig::builder().trim_blocks(true).build().or_grader("cannot read a template")?,
    );
    for (name, template, is_slow) in files {
        let values = context! { id => id.as_str(), function => function.as_str(), name => language.function_name(&function), language => info.id, ending, is_slow };
        let text = templates.render_str(template, values).or_grader("cannot write the exercise")?;
        let path = folder.join(name);
        let written = path
            .parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| fs::write(&path, text.trim_end().to_owned() + "\n"));
        written.or_usage(format!("cannot write {}", path.display()))?;
        super::print(&format!("wrote {}\n", path.strip_prefix(".").unwrap_or(&path).display()))?;
    }
    let shown = folder.strip_prefix(".").unwrap_or(&folder).display();
    super::print(&format!(
        "\nIt holds a sample problem. Put yours in its place, then run `ograde verify {shown}`.\nTo set it, add this to grading.toml:\n\n[[exercise]]\npath = \"{shown}\"\npoints = 10\n"
    ))?;
    Ok(Exit::Success)
}
