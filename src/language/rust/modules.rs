//! Which of a student's files is the root of their crate, and which are its modules.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use crate::language::{Job, SourceFile};
use crate::model::expression::is_identifier;
use crate::text;

pub const ROOT_FILES: &[&str] = &["main.rs", "lib.rs"];
const DEEPEST_MODULE: usize = 4;

/// A module of a Cargo package that speaks of its crate is built from that crate's root.
pub fn root<'a>(job: &'a Job) -> &'a SourceFile {
    let adapter = job.adapter.filter(|adapter| declares(adapter, job.main));
    adapter.or(job.helpers.iter().find(|helper| is_root(helper))).unwrap_or(job.main)
}

pub fn is_root(source: &SourceFile) -> bool {
    ROOT_FILES.contains(&source.file_name())
}

pub fn speaks_of_its_crate(module: &SourceFile) -> bool {
    ["crate::", "super::"].iter().any(|start| before_tests(module).contains(start))
}

/// The folder of its crate's root, for a module that lies deeper and speaks of that crate.
pub fn root_above(source: &SourceFile) -> Option<PathBuf> {
    // A stray `main.rs` further up is no root of this module.
    let declares_it = |(module, folder): &(&Path, &Path)| {
        let declaration = format!("mod {}", module.file_name().unwrap_or_default().display());
        let mut roots = ROOT_FILES.iter().filter_map(|root| text::read(&folder.join(root), 1 << 20).ok());
        roots.any(|code| code.contains(&declaration))
    };
    let depth = if speaks_of_its_crate(source) { DEEPEST_MODULE } else { 0 };
    let (_, root) = source.path.ancestors().skip(1).take(depth).tuple_windows().find(declares_it)?;
    Some(root.to_owned())
}

fn before_tests(file: &SourceFile) -> &str {
    file.text.split("#[cfg(test)]").next().unwrap_or_default()
}

/// A module may be built as the root of a crate, which has no `super`. No column moves.
pub fn as_any_module(file: &SourceFile) -> String {
    file.text.replace("pub(super)", "pub(crate)")
}

/// Whether a file reaches for a module at the top of its crate.
pub fn reaches_for(user: &SourceFile, module: &SourceFile) -> bool {
    let is_reached = |start: &str| before_tests(user).contains(&format!("{start}{}::", module.stem()));
    // The 2015 edition starts a `use` from the crate's root.
    is_identifier(module.stem()) && (is_reached("crate::") || is_reached("use "))
}

/// A module that comes without its crate's root stands in for that root, and declares the modules beside it.
pub fn undeclared_modules(job: &Job) -> String {
    let is_undeclared = |helper: &&SourceFile| {
        job.sources().any(|user| reaches_for(user, helper)) && !job.sources().any(|user| declares(user, helper))
    };
    let undeclared = job.helpers.iter().filter(is_undeclared).filter(|_| root(job).name == job.main.name);
    undeclared.map(|helper| format!("\nmod {};", helper.stem())).collect()
}

pub fn declares(user: &SourceFile, module: &SourceFile) -> bool {
    let folder = module.name.rsplit('/').nth(1).filter(|_| module.stem() == "mod");
    let is_below = user.name.rsplit_once('/').is_none_or(|(own, _)| module.name.starts_with(&format!("{own}/")));
    is_below && user.outline().modules.iter().any(|name| name == folder.unwrap_or(module.stem()))
        || user.text.contains(&format!("\"{}\"", module.file_name()))
}
