//! What a C or C++ file includes, and where that is found.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use crate::language::{Job, Needs, SourceFile, packages};

const HEADERS: [&str; 5] = [".h", ".hh", ".hpp", ".tpp", ".ipp"];
/// A copy of these among the student's files is of no use without the library that goes with it.
const TEST_LIBRARIES: [&str; 2] = ["gtest/", "gmock/"];
/// Headers of tools, which are written in quotes like the student's own.
const OF_TOOLS: [&str; 5] = ["stdafx.h", "pch.h", "catch.hpp", "catch2/", "doctest"];

/// The path in each `#include`, and whether it is in quotes.
fn paths(user: &SourceFile) -> impl Iterator<Item = (&str, bool)> {
    let lines =
        user.text.lines().filter_map(|line| line.trim_start().strip_prefix('#')?.trim_start().strip_prefix("include"));
    lines.map(str::trim_start).filter_map(|rest| {
        let path = rest.strip_prefix(['"', '<'])?.split(['"', '>']).next()?;
        Some((path, rest.starts_with('"')))
    })
}

/// The folder from which a path leads to this file.
fn folder_to<'a>(source: &'a SourceFile, path: &str) -> Option<&'a str> {
    source.name.strip_suffix(path).filter(|folder| folder.is_empty() || folder.ends_with('/'))
}

pub fn includes(user: &SourceFile, other: &SourceFile) -> bool {
    let own = paths(user).filter(|(path, _)| !TEST_LIBRARIES.iter().any(|library| path.starts_with(library)));
    own.into_iter().any(|(path, is_quoted)| match is_quoted {
        true => path.rsplit('/').next() == Some(other.file_name()),
        false => folder_to(other, path).is_some(),
    })
}

/// Files that `user` includes, and files that define a function that it names and `main` lacks.
pub fn needs<'a>(main: &'a SourceFile, user: &'a SourceFile) -> Needs<'a> {
    let defined = [main.functions(), user.functions(), vec!["main".to_owned()]].concat();
    Box::new(move |other| {
        let is_header = HEADERS.iter().any(|ending| other.name.ends_with(ending));
        let supplies = |name: &String| !defined.contains(name) && user.outline().words.contains(name);
        includes(user, other) || !is_header && other.functions().iter().any(supplies)
    })
}

/// The options that the student's own build would have. No file of theirs takes the place of a system header.
pub fn search_options(job: &Job) -> Vec<String> {
    let own = job.sources().map(SourceFile::folder).filter(|folder| !folder.is_empty());
    let written = job.sources().flat_map(paths).filter(|(path, is_quoted)| !is_quoted || path.contains('/'));
    let roots = written.flat_map(|(path, _)| job.sources().filter_map(move |source| folder_to(source, path)));
    let quoted = own.map(|folder| format!("-iquote./{folder}"));
    let after = roots.map(|folder| format!("-idirafter./{folder}"));
    ["-iquote.".to_owned()].into_iter().chain(quoted).chain(after).unique().collect()
}

/// Says so if the compiler missed a header of a library or a tool, and not one that the student left out.
pub fn explain_errors(job: &Job, errors: &str) -> Option<String> {
    static MISSED: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"fatal error: '?(\w[\w./+-]*)(?:: No such file|' file not found)").expect("a valid pattern")
    });
    let missed = MISSED.captures(errors)?.extract::<1>().1[0];
    let is_library = job.sources().flat_map(paths).contains(&(missed, false))
        || TEST_LIBRARIES.iter().chain(&OF_TOOLS).any(|start| missed.starts_with(start));
    is_library.then(|| packages::not_allowed(&[missed.to_owned()], "its header as `support` under [[exercise]]"))
}
