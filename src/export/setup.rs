//! What a platform's scripts are written from, and the platforms that need only a few files of `templates/`.

use std::path::Path;

use clap::ValueEnum;
use itertools::Itertools;
use minijinja::Environment;
use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use serde::Serialize;

use super::bundle::Bundle;
use super::grader::{GraderSource, Machine, portable_binary};
use super::needs::{Needs, Room};
use crate::assignment::Task;
use crate::error::{Context, Result};
use crate::language::{self, Language};
use crate::model::decimal::trimmed;
use crate::report::Format;

pub const GITHUB_WORKFLOW: &str = ".github/workflows/ograde.yml";
pub const GITLAB_WORKFLOW: &str = ".gitlab-ci.yml";
/// Where a copy of ograde lies in an assignment's repository.
const IN_REPOSITORY: &str = ".ograde/ograde";
/// The meter's own needs: each program, and its package.
const ALWAYS: [(&str, &str); 3] = [("valgrind", "valgrind"), ("gcc", "gcc"), ("addr2line", "binutils")];

#[derive(Serialize)]
pub struct Setup<'a> {
    source: Option<&'a GraderSource>,
    #[serde(skip)]
    binary: Option<&'a Path>,
    /// Each program that is needed, and its package.
    tools: Vec<(&'static str, &'static str)>,
    version: &'static str,
    has_crates: bool,
    has_wheels: bool,
    /// Each exercise's id and points.
    problems: Vec<(String, String)>,
    pub needs: Needs,
    /// The name of the report's format.
    format: String,
    /// That format's notice of our own failure, as one shell word for each line.
    failure: String,
    pub image: &'a str,
    /// Docker's name for the machine that the packed binary is for.
    docker_platform: &'static str,
}

/// What the instructor has asked for.
pub struct Wishes<'a> {
    /// With none, students may use any.
    pub languages: &'a [&'static dyn Language],
    pub source: Option<&'a GraderSource>,
    pub binary: Option<&'a Path>,
    pub image: &'a str,
}

impl<'a> Setup<'a> {
    /// The instructor's own programs add their languages.
    pub fn new(tasks: &[Task], wishes: Wishes<'a>, format: Format, room: Room) -> Result<Setup<'a>> {
        let Wishes { languages, source, binary, image } = wishes;
        let own = tasks.iter().flat_map(Task::own_files).filter_map(|path| language::of_file(&path));
        let has_programs = tasks.iter().any(|task| task.handout.is_for_programs(&task.exercise));
        let usable = language::compiled().filter(|language| has_programs || language.takes_functions());
        let used = languages.iter().copied().chain(own).chain(usable.filter(|_| languages.is_empty()));
        let tools = used.map(|language| language.info()).filter(|info| !info.package.is_empty());
        let tools = tools.filter_map(|info| Some((info.command.split(' ').next()?, info.package)));
        let has_packages = |id: &str| tasks.iter().any(|task| task.settings.packages.contains_key(id));
        let exercises = tasks.iter().map(|task| task.exercise.id.as_str()).collect_vec();
        let failure = format.failure(&exercises, "It failed to start, or ran out of time.")?.unwrap_or_default();
        Ok(Setup {
            source,
            binary,
            tools: ALWAYS.into_iter().chain(tools).unique().collect(),
            version: env!("CARGO_PKG_VERSION"),
            has_crates: has_packages("rust"),
            has_wheels: has_packages("python"),
            problems: tasks.iter().map(|task| (task.exercise.id.clone(), trimmed(task.points, 2))).collect(),
            needs: Needs::of(tasks, room),
            format: format.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default(),
            failure: failure.lines().map(|line| format!("'{}'", line.replace('\'', r"'\''"))).join(" "),
            image,
            docker_platform: "",
        })
    }

    /// Values stand in `<< >>`, as workflows have their own use for braces.
    pub fn render(&self, template: &str) -> Result<String> {
        let mut syntax = SyntaxConfig::builder();
        syntax.variable_delimiters("<<", ">>").block_delimiters("<%", "%>").comment_delimiters("<#", "#>");
        let mut templates = Environment::new();
        templates.set_syntax(
            syntax.trim_blocks(true).keep_trailing_newline(true).build().or_grader("cannot read a template")?,
        );
        let parts = [
            ("tools", include_str!("templates/tools.sh.jinja")),
            ("packages", include_str!("templates/packages.sh.jinja")),
            ("rustup", include_str!("templates/rustup.sh.jinja")),
            ("build", include_str!("templates/build.sh.jinja")),
            ("grade", include_str!("templates/grade.sh.jinja")),
        ];
        parts
            .into_iter()
            .try_for_each(|(name, text)| templates.add_template(name, text))
            .or_grader("cannot read a template")?;
        templates.render_str(template, Serde(self)).or_grader("cannot write a script")
    }

    pub fn add_binary(&self, bundle: &mut Bundle, name: &str) -> Result<()> {
        if self.source.is_none() {
            bundle.add_program(name, portable_binary(self.binary, &[Machine::X86])?.0);
        }
        Ok(())
    }

    /// For a platform whose machine the instructor sets up.
    pub fn add_instructions(&self, bundle: &mut Bundle, readme: &str) -> Result<()> {
        bundle.add_program("setup.sh", self.render(include_str!("templates/machine.sh.jinja"))?);
        bundle.add("README.md", self.render(readme)?);
        Ok(())
    }

    /// For a platform that runs the bundle's own set-up script.
    fn add_setup(&self, bundle: &mut Bundle) -> Result<()> {
        bundle.add_program("setup.sh", self.render(include_str!("templates/setup.sh.jinja"))?);
        bundle.add("README.md", self.render(include_str!("templates/needs.md.jinja"))?);
        self.add_binary(bundle, "bin/ograde")
    }

    pub fn github(&self, bundle: &mut Bundle, workflow: &str) -> Result<()> {
        bundle.add(workflow, self.render(include_str!("templates/github.yml.jinja"))?);
        self.add_binary(bundle, IN_REPOSITORY)
    }

    pub fn gitlab(&self, bundle: &mut Bundle, workflow: &str) -> Result<()> {
        bundle.add(workflow, self.render(include_str!("templates/gitlab.yml.jinja"))?);
        self.add_binary(bundle, IN_REPOSITORY)
    }

    pub fn devcontainer(mut self, bundle: &mut Bundle) -> Result<()> {
        if self.source.is_none() {
            let (binary, machine) = portable_binary(self.binary, &[Machine::X86, Machine::Arm])?;
            bundle.add_program(IN_REPOSITORY, binary);
            self.docker_platform = machine.docker_platform();
        }
        bundle.add(".devcontainer/devcontainer.json", self.render(include_str!("templates/devcontainer.json.jinja"))?);
        bundle.add_program(".devcontainer/setup.sh", self.render(include_str!("templates/devcontainer.sh.jinja"))?);
        Ok(())
    }

    pub fn gradescope(&self, bundle: &mut Bundle) -> Result<()> {
        bundle.add_program("run_autograder", include_str!("templates/run_autograder"));
        self.add_setup(bundle)
    }

    pub fn classroom50(&self, bundle: &mut Bundle) -> Result<()> {
        bundle.add_program("autograder.py", include_str!("templates/autograder.py"));
        self.add_setup(bundle)
    }
}
