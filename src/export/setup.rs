//! The files that each platform runs, from `templates/`.

use std::path::Path;

use itertools::Itertools;
use minijinja::Environment;
use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use serde::Serialize;

use super::bundle::Bundle;
use super::grader::{GraderSource, portable_binary};
use crate::assignment::Task;
use crate::error::{Context, Result};
use crate::language::{self, Language};

/// Gradescope's container has 768 MB, for ograde and a reference as well.
pub const GRADESCOPE_MEMORY_MB: u32 = 512;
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
}

impl<'a> Setup<'a> {
    /// With no `languages`, students may use any. The instructor's own programs add theirs.
    pub fn new(
        tasks: &[Task],
        languages: &[&'static dyn Language],
        source: Option<&'a GraderSource>,
        binary: Option<&'a Path>,
    ) -> Setup<'a> {
        let own = tasks.iter().flat_map(Task::own_files).filter_map(|path| language::of_file(&path));
        let has_programs = tasks.iter().any(|task| task.handout.is_for_programs(&task.exercise));
        let usable = language::compiled().filter(|language| has_programs || language.takes_functions());
        let used = languages.iter().copied().chain(own).chain(usable.filter(|_| languages.is_empty()));
        let tools = used.map(|language| language.info()).filter(|info| !info.package.is_empty());
        let tools = tools.filter_map(|info| Some((info.command.split(' ').next()?, info.package)));
        Setup {
            source,
            binary,
            tools: ALWAYS.into_iter().chain(tools).unique().collect(),
            version: env!("CARGO_PKG_VERSION"),
        }
    }

    /// Values stand in `<< >>`, as workflows have their own use for braces.
    fn render(&self, template: &str) -> Result<String> {
        let mut syntax = SyntaxConfig::builder();
        syntax.variable_delimiters("<<", ">>").block_delimiters("<%", "%>").comment_delimiters("<#", "#>");
        let mut templates = Environment::new();
        templates.set_syntax(
            syntax.trim_blocks(true).keep_trailing_newline(true).build().or_grader("cannot read a template")?,
        );
        let parts =
            [("tools", include_str!("templates/tools.sh.jinja")), ("build", include_str!("templates/build.sh.jinja"))];
        parts
            .into_iter()
            .try_for_each(|(name, text)| templates.add_template(name, text))
            .or_grader("cannot read a template")?;
        templates.render_str(template, Serde(self)).or_grader("cannot write a script")
    }

    fn add_binary(&self, bundle: &mut Bundle, name: &str) -> Result<()> {
        if self.source.is_none() {
            bundle.add_program(name, portable_binary(self.binary)?);
        }
        Ok(())
    }

    pub fn github(&self, bundle: &mut Bundle, workflow: &str) -> Result<()> {
        bundle.add(workflow, self.render(include_str!("templates/github.yml.jinja"))?);
        self.add_binary(bundle, IN_REPOSITORY)
    }

    pub fn gitlab(&self, bundle: &mut Bundle, workflow: &str) -> Result<()> {
        bundle.add(workflow, self.render(include_str!("templates/gitlab.yml.jinja"))?);
        self.add_binary(bundle, IN_REPOSITORY)
    }

    pub fn devcontainer(&self, bundle: &mut Bundle) -> Result<()> {
        bundle.add(".devcontainer/devcontainer.json", self.render(include_str!("templates/devcontainer.json.jinja"))?);
        bundle.add_program(".devcontainer/setup.sh", self.render(include_str!("templates/devcontainer.sh.jinja"))?);
        self.add_binary(bundle, IN_REPOSITORY)
    }

    pub fn gradescope(&self, bundle: &mut Bundle) -> Result<()> {
        bundle.add_program("setup.sh", self.render(include_str!("templates/setup.sh.jinja"))?);
        bundle.add_program("run_autograder", include_str!("templates/run_autograder"));
        self.add_binary(bundle, "bin/ograde")
    }

    pub fn classroom50(&self, bundle: &mut Bundle) -> Result<()> {
        bundle.add_program("autograder.py", include_str!("templates/autograder.py"));
        bundle.add_program("setup.sh", self.render(include_str!("templates/setup.sh.jinja"))?);
        self.add_binary(bundle, "bin/ograde")
    }
}
