//! Leaves out code that does not compile for one of two reasons, where the solution does not use that code.
//!
//! The compiler has the last word: if the solution needs what was left out, it does not compile either. The one
//! exception is a method of a Rust trait, which must stay. It loses only its body, and panics if it is reached.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::Selection;
use crate::exercise::call::Call;
use crate::language::SourceFile;
use crate::language::outline::{Function, Outline};

/// Java would use its own in their place without a word, and the answers could change.
const CALLED_BY_LIBRARIES: &[&str] = &["equals", "hashCode"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pruned {
    /// Whatever needs a library that is not allowed.
    ForALibrary,
    /// A phrase for the toplevel that defines no function.
    Demo,
}

impl Pruned {
    pub fn remark(self) -> &'static str {
        match self {
            Pruned::ForALibrary => "Code that the solution does not use needs a missing library",
            Pruned::Demo => "Top-level code that the solution does not use does not compile",
        }
    }
}

/// The files without each import, function and type that has an error. `None` if there is an error elsewhere, or in a
/// function that one of the calls reaches.
pub fn without_the_faulty(files: &Selection, calls: &[Call], errors: &str, why: Pruned) -> Option<Selection> {
    let (places, needed) = (places_in(errors), needed(files, calls));
    let is_known = |(file, _): &(&str, usize)| files.sources().any(|source| source.is_at(file));
    let pruned = |source: &SourceFile| {
        let mut lines = places.iter().filter(|(file, _)| source.is_at(file)).map(|(_, line)| *line).collect_vec();
        if lines.is_empty() {
            return Some(source.clone());
        } else if source.language.info().id == "c" {
            lines.extend(lines_of_callers(source.outline(), &lines));
        }
        let is_needed = |own: &Function| {
            why == Pruned::Demo
                || CALLED_BY_LIBRARIES.contains(&own.name.as_str())
                || needed.iter().any(|each| std::ptr::eq(*each, own))
        };
        source.without_items_at(&lines, &|name| !source.outline().named(name).any(is_needed))
    };
    // After a syntax error, it is not known where a phrase ends.
    if errors.contains("Error: Syntax error") || places.is_empty() || !places.iter().all(is_known) {
        return None;
    }
    // A Rust module reaches the solution only by name, so a whole one may go.
    let emptied = |helper: &SourceFile| (helper.language.info().id == "rust").then(|| helper.with_text(String::new()));
    let helpers =
        files.helpers.iter().map(|helper| pruned(helper).or_else(|| emptied(helper))).collect::<Option<_>>()?;
    Some(Selection { main: pruned(&files.main)?, helpers, rivals: files.rivals.clone() })
}

/// Where each function starts that reaches one with these lines. C lets it call what is gone, and only the link fails.
fn lines_of_callers(outline: &Outline, lines: &[usize]) -> Vec<usize> {
    let is_faulty = |own: &&Function| lines.iter().any(|line| (own.line..=own.last_line).contains(line));
    let mut gone = outline.functions.iter().filter(is_faulty).collect_vec();
    let mut left = outline.functions.iter().filter(|own| !is_faulty(own)).collect_vec();
    let mut next = 0;
    while let Some(callee) = gone.get(next).copied() {
        gone.extend(left.extract_if(.., |caller| caller.may_call(callee)));
        next += 1;
    }
    gone.into_iter().map(|own| own.line).collect()
}

/// The file and the line of each error, as the compilers give them.
fn places_in(errors: &str) -> Vec<(&str, usize)> {
    static PLACE: LazyLock<Regex> = LazyLock::new(|| {
        let forms = [
            r"^(.+?):(\d+):(?:\d+:)? (?:fatal )?error",
            r"^error.*\n *--> (.+):(\d+):\d+$",
            r#"^File "(.+)", lines? (\d+).*\nError"#,
        ];
        Regex::new(&format!("(?m){}", forms.join("|"))).expect("a valid pattern")
    });
    let found = PLACE.captures_iter(errors).map(|found| found.extract::<2>().1);
    found.filter_map(|[file, line]| Some((file, line.parse().ok()?))).collect()
}

/// The functions that the calls reach. Of the many in a trial, one that prints and does not recurse is
/// taken to show a result. In OCaml, where no type rules a call out, so is any that does not recurse.
fn needed<'a>(files: &'a Selection, calls: &[Call]) -> Vec<&'a Function> {
    let (outlines, recursive) = (files.sources().map(SourceFile::outline).collect_vec(), files.recursive_functions());
    let is_trial = !calls.iter().map(|call| &call.function).all_equal();
    let may_be_solution = |function: &&Function| {
        let is_flat_ocaml = files.main.language.has_toplevel() && !function.calls.contains("rec");
        !is_trial || !(function.prints || is_flat_ocaml) || recursive.contains(&function.name)
    };
    let called = calls.iter().flat_map(|call| outlines[0].named(&call.function)).filter(may_be_solution);
    called.flat_map(|function| function.reach(&outlines)).collect()
}
