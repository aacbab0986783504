//! The name of a result: a digest of all that could change it. Points and weights cannot.

use std::collections::BTreeMap;
use std::fs;

use itertools::Itertools;

use crate::assignment::{Settings, Task, Weights};
use crate::digest::digest;
use crate::error::{Context, Result};
use crate::host::cache;
use crate::host::launcher::sandbox;
use crate::host::meter::{Counter, Meter};
use crate::host::toolchain::Tool;
use crate::language::SourceFile;
use crate::language::{self, Language};

pub const GRADER: &str = concat!(env!("CARGO_PKG_VERSION"), "+", env!("OGRADE_BUILD"));

pub const MISSING: &str = "missing";

/// The version of each language's compiler, by the language's id.
pub type Toolchains = BTreeMap<String, String>;

pub fn of_task(task: &Task, seed: u64, meter: Option<Meter>) -> Result<String> {
    let counter = Counter::prepare().map(|counter| counter.identity()).ok();
    Ok(digest([of_rules(task)?, format!("{GRADER} {seed} {meter:?} {counter:?} {:?}", sandbox::gaps())]))
}

/// The same on every machine.
pub fn of_rules(task: &Task) -> Result<String> {
    let mut task = Task { points: 0.0, ..task.clone() };
    task.settings.weights = Weights::default();
    // A command or a package is part of its own language's toolchain.
    task.settings.commands.clear();
    task.settings.languages.clear();
    task.settings.packages.clear();
    task.exercise.prose.clear();
    (task.exercise.folder, task.exercise.french) = Default::default();
    let mut parts = Vec::new();
    for path in task.handout.support.iter_mut().chain(&mut task.handout.adapter) {
        parts.push(fs::read(&path).or_usage(format!("cannot read {}", path.display()))?);
        *path = path.file_name().unwrap_or_default().into();
    }
    parts.push(format!("{task:?}").into_bytes());
    Ok(digest(parts))
}

pub fn of_files(task: &str, files: &[&SourceFile]) -> String {
    let contents = |source: &SourceFile| match source.language.info().is_prebuilt() {
        true => fs::read(&source.path).unwrap_or_default(),
        false => source.text.clone().into_bytes(),
    };
    let files = files.iter().flat_map(|source| [source.name.clone().into_bytes(), contents(source)]);
    digest([task.as_bytes().to_vec()].into_iter().chain(files))
}

pub fn with_toolchains(files: &str, languages: &[&'static str], toolchains: &Toolchains) -> String {
    let versions = languages.iter().filter_map(|id| toolchains.get(*id).map(String::as_str));
    digest([files].into_iter().chain(versions))[..32].to_owned()
}

/// Asked all at once, as a shim may take a tenth of a second to answer.
pub fn toolchains(ids: &[&str], settings: &Settings) -> Result<Toolchains> {
    let languages = language::compiled().filter(|language| ids.contains(&language.info().id)).collect_vec();
    let versions = crate::parallel::map(&languages, languages.len().try_into().ok(), |language| {
        let command = settings.commands.get(language.info().id);
        let version = settings.tool_of(*language).and_then(|tool| version(*language, &tool));
        let table = settings
            .languages
            .get(language.info().id)
            .map(|table| format!(", with the table {}", &digest([format!("{table:?}")])[..8]));
        let given = command.map(|command| format!(", as `{command}`")).or(table).unwrap_or_default();
        // Packages that cannot be had fail only the checks that need them.
        let packages = settings.install_packages(*language).unwrap_or_default();
        let packages = packages.iter().map(|package| format!(", with {package}")).join("");
        (language.info().id.to_owned(), version.unwrap_or_else(|_| MISSING.into()) + &given + &packages)
    })?;
    Ok(versions.into_iter().collect())
}

fn version(language: &dyn Language, tool: &Tool) -> Result<String> {
    if tool.is_shim() {
        return language.version(tool);
    }
    cache::text("version", &[&tool.fingerprint()], |_| language.version(tool))
}
