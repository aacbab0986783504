//! `ograde export`

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use itertools::Itertools;

use crate::assignment::{self, Assignment};
use crate::error::{Error, Exit, Result};
use crate::export::assignment::{Audience, pack};
use crate::export::bundle::Bundle;
use crate::export::grader::GraderSource;
use crate::export::needs::Room;
use crate::export::setup::{GITHUB_WORKFLOW, GITLAB_WORKFLOW, Setup, Wishes};
use crate::export::{autolab, kit, prairielearn, vpl};
use crate::language;
use crate::report::Format;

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
    /// The name under which you will publish PrairieLearn's Docker image
    #[arg(long, value_name = "NAME", default_value = "your-account/ograde")]
    image: String,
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
    /// A question folder for PrairieLearn
    Prairielearn,
    /// The execution files of an activity in Moodle's Virtual Programming Lab
    Vpl,
    /// An autograder for Autolab
    Autolab,
    /// A dev container for an assignment's folder, for macOS and Windows
    Devcontainer,
}

impl Target {
    /// For a platform that grades: the format that it reads, and the most that it allows.
    fn platform(self) -> Option<(Format, Room)> {
        let room = |memory_mb, seconds| Room { memory_mb, seconds };
        match self {
            // Its usual container has 768 MB.
            Target::Gradescope => Some((Format::Gradescope, room(512, u64::MAX))),
            Target::Classroom50 => Some((Format::Classroom50, Room::ANY)),
            Target::Prairielearn => Some((Format::Prairielearn, room(1536, 600))),
            // A site's usual maximum is 1 GiB, and 16 minutes.
            Target::Vpl => Some((Format::Vpl, room(512, 960))),
            Target::Autolab => Some((Format::Autolab, Room::ANY)),
            Target::Kit | Target::Github | Target::Gitlab | Target::Devcontainer => None,
        }
    }
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    let Arguments { target, config, lang, .. } = arguments;
    let needs_assignment = *target == Target::Kit || target.platform().is_some();
    if needs_assignment && !config.exists() {
        return Err(Error::Usage(format!("there is no {} here to export; `ograde init` writes one", config.display())));
    }
    let assignment = config.exists().then(|| Assignment::load(config)).transpose()?;
    let tasks = assignment.as_ref().map_or(&[][..], |assignment| &assignment.tasks);
    let lang = &lang.iter().map(|id| language::by_id(id)).collect::<Result<Vec<_>, _>>().map_err(Error::Usage)?;
    let (source, binary) = (arguments.source.as_ref(), arguments.binary.as_deref());
    let (format, room) = target.platform().unwrap_or((Format::Text, Room::ANY));
    let setup = Setup::new(tasks, Wishes { languages: lang, source, binary, image: &arguments.image }, format, room)?;
    let needs = setup.needs;
    let (mut bundle, (root, workflow)) = (Bundle::default(), arguments.workflow_place());

    if let Some(assignment) = assignment.as_ref().filter(|_| needs_assignment) {
        let is_public = matches!(target, Target::Kit | Target::Classroom50);
        let audience = if is_public { Audience::Students } else { Audience::Grader { memory_mb: room.memory_mb } };
        pack(&mut bundle, config, assignment, audience)?;
    }
    match target {
        Target::Kit => kit::add_handouts(&mut bundle, tasks, lang)?,
        Target::Github => setup.github(&mut bundle, workflow.as_deref().unwrap_or(GITHUB_WORKFLOW))?,
        Target::Gitlab => setup.gitlab(&mut bundle, workflow.as_deref().unwrap_or(GITLAB_WORKFLOW))?,
        Target::Gradescope => setup.gradescope(&mut bundle)?,
        Target::Classroom50 => setup.classroom50(&mut bundle)?,
        Target::Prairielearn => {
            let name = root.file_stem().unwrap_or_default().to_string_lossy();
            bundle = prairielearn::bundle(&setup, bundle, tasks, lang, &name)?;
        }
        Target::Vpl => bundle = vpl::bundle(&setup, bundle)?,
        Target::Autolab => bundle = autolab::bundle(&setup, bundle)?,
        Target::Devcontainer => setup.devcontainer(&mut bundle)?,
    }
    bundle.write(root, arguments.force)?;
    let names = bundle.names().map(|name| format!("  {name}\n")).join("");
    super::print(&format!("wrote {}:\n{names}", root.join("").display().to_string().trim_end_matches('/')))?;
    if target.platform().is_some() {
        let (memory, seconds) = (needs.memory_mb, needs.seconds);
        super::print(&format!("\nAllow it {memory} MB of memory and {seconds} seconds. See README.md in it.\n"))?;
    }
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
