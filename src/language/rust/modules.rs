//! Which of a student's files is the root of their crate, and which are its modules.

use crate::language::{Job, SourceFile};
use crate::model::expression::is_identifier;

/// A module of a Cargo package that speaks of its crate is built from that crate's root.
pub fn root<'a>(job: &'a Job) -> &'a SourceFile {
    let adapter = job.adapter.filter(|adapter| declares(adapter, job.main));
    adapter.or(job.helpers.iter().find(|helper| is_root(helper))).unwrap_or(job.main)
}

pub fn is_root(source: &SourceFile) -> bool {
    matches!(source.stem(), "lib" | "main")
}

pub fn before_tests(file: &SourceFile) -> &str {
    file.text.split("#[cfg(test)]").next().unwrap_or_default()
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
