//! `ograde export`

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use itertools::Itertools;

use crate::assignment::{self, Assignment};
use crate::error::{Error, Exit, Result};
use crate::export::assignment::{Audience, pack};
use crate::export::bundle::Bundle;
use crate::export::grader::GraderSource;
use crate::export::kit;
use crate::export::platforms::{GITHUB_WORKFLOW, GITLAB_WORKFLOW, GRADESCOPE_MEMORY_MB, Setup};
use crate::language;

#[derive(Args)]
pub struct Arguments {
    target: Target,
    /// A folder, or a file that ends in .zip
    #[arg(long, value_name = "PATH")]
    out: PathBuf,
    /// The assignment
    #[arg(long, value_name = "FILE", default_value = assignment::FILE_NAME)]
    config: PathBuf,
    /// A language that students may use; may be repeated. With one, a kit has stubs [default: all]
    #[arg(long, value_name = "L", value_delimiter = ',')]
    lang: Vec<String>,
    /// Have the platform build ograde from this git URL, or URL#TAG [default: pack a copy of this binary]
    #[arg(long, value_name = "URL", value_parser = GraderSource::parse)]
    source: Option<GraderSource>,
    /// Pack this binary of ograde, such as a release's portable one
    #[arg(long, value_name = "FILE", conflicts_with = "source")]
    binary: Option<PathBuf>,
    /// Replace files that an earlier export left in PATH
    #[arg(long)]
    force: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Target {
    /// What students get: no reference, grading seed or hidden family
    Kit,
    /// A GitHub Actions workflow for an assignment's repository
    Github,
    /// A GitLab CI job for an assignment's repository
    Gitlab,
    /// An autograder for Gradescope, with everything in it
    Gradescope,
    /// An autograder for Classroom 50, which is public and so holds a kit
    Classroom50,
    /// A dev container for an assignment's folder, for macOS and Windows
    Devcontainer,
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    let Arguments { target, config, lang, .. } = arguments;
    let needs_assignment = matches!(target, Target::Kit | Target::Gradescope | Target::Classroom50);
    if needs_assignment && !config.exists() {
        return Err(Error::Usage(format!("there is no {} here to export; `ograde init` writes one", config.display())));
    }
    let assignment = config.exists().then(|| Assignment::load(config)).transpose()?;
    let tasks = assignment.as_ref().map_or(&[][..], |assignment| &assignment.tasks);
    let lang = &lang.iter().map(|id| language::by_id(id)).collect::<Result<Vec<_>, _>>().map_err(Error::Usage)?;
    let setup = Setup::new(tasks, lang, arguments.source.as_ref(), arguments.binary.as_deref());
    let (mut bundle, (root, workflow)) = (Bundle::default(), arguments.workflow_place());

    if let Some(assignment) = assignment.as_ref().filter(|_| needs_assignment) {
        let private = Audience::Grader { memory_mb: GRADESCOPE_MEMORY_MB };
        pack(
            &mut bundle,
            config,
            assignment,
            if *target == Target::Gradescope { private } else { Audience::Students },
        )?;
    }
    match target {
        Target::Kit => kit::add_handouts(&mut bundle, tasks, lang)?,
        Target::Github => setup.github(&mut bundle, workflow.as_deref().unwrap_or(GITHUB_WORKFLOW))?,
        Target::Gitlab => setup.gitlab(&mut bundle, workflow.as_deref().unwrap_or(GITLAB_WORKFLOW))?,
        Target::Gradescope => setup.gradescope(&mut bundle)?,
        Target::Classroom50 => setup.classroom50(&mut bundle)?,
        Target::Devcontainer => setup.devcontainer(&mut bundle)?,
    }
    bundle.write(root, arguments.force)?;
    let names = bundle.names().map(|name| format!("  {name}\n")).join("");
    super::print(&format!("wrote {}:\n{names}", root.join("").display().to_string().trim_end_matches('/')))?;
    if *target == Target::Kit && assignment.is_some_and(|assignment| assignment.seed.is_none_or(|seed| seed < 1000)) {
        super::print("\nThe kit has a seed of its own, but yours is easy to guess. Put a long one in grading.toml.\n")?;
    }
    Ok(Exit::Success)
}

impl Arguments {
    /// The repository's folder, and the workflow's name in it if `--out` names the file itself.
    fn workflow_place(&self) -> (&Path, Option<String>) {
        let is_workflow = matches!(self.target, Target::Github | Target::Gitlab)
            && self.out.extension().is_some_and(|ending| ending == "yml" || ending == "yaml");
        let depth = if self.out.parent().is_some_and(|folder| folder.ends_with(".github/workflows")) { 3 } else { 1 };
        match self.out.ancestors().nth(depth).filter(|_| is_workflow) {
            Some(root) => (root, self.out.strip_prefix(root).ok().map(|name| name.display().to_string())),
            None => (&self.out, None),
        }
    }
}
