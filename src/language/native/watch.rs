//! Bans on generic library functions, which are compiled into the submission
//! and so cannot be replaced at link time. An unoptimised build keeps them as
//! functions, and `blocks.c` notices when one is entered.

use itertools::Itertools;
use regex::Regex;

use crate::error::Result;
use crate::exercise::Ban;
use crate::host::{Program, symbols};
use crate::language::Job;
use crate::text;

pub struct BannedFunction {
    pub ban: Ban,
    /// Source that has none of these words cannot reach the function.
    pub words: &'static [&'static str],
    /// A pattern for its demangled name.
    pub symbol: &'static str,
    /// Its name in a report; `$1` is the pattern's first group.
    pub shown: &'static str,
    pub size: Size,
}

/// How to tell a call on many elements from an allowed one on few.
#[derive(Clone, Copy)]
pub enum Size {
    /// Every call is banned.
    Any,
    /// The argument in this register, and its largest value for a given number of elements.
    Argument(i64, fn(i64) -> i64),
}

fn applying<'a>(job: &'a Job, table: &'a [BannedFunction]) -> impl Iterator<Item = &'a BannedFunction> {
    let is_named =
        |word: &&str| job.sources().any(|source| text::mentions(&source.text, word) || source.text.contains("##"));
    table.iter().filter(move |watched| job.bans.contains(&watched.ban) && watched.words.iter().any(is_named))
}

pub fn is_needed(job: &Job, table: &[BannedFunction]) -> bool {
    applying(job, table).next().is_some()
}

/// Tells an unoptimised host which of its functions to watch.
pub fn arm(mut program: Program, job: &Job, table: &[BannedFunction]) -> Result<Program> {
    let patterns = applying(job, table)
        .map(|watched| (Regex::new(watched.symbol).expect("a valid pattern"), watched))
        .collect_vec();
    let mut numbers = Vec::new();
    let functions = symbols::functions(&program.launch.program)?;
    for function in
        functions.into_iter().sorted_by_key(|function| function.address).dedup_by(|a, b| a.address == b.address)
    {
        let Some((found, watched)) =
            patterns.iter().find_map(|(pattern, watched)| Some((pattern.captures(&function.name)?, watched)))
        else {
            continue;
        };
        let (argument, allowed) = match watched.size {
            Size::Any => (-1, 0),
            Size::Argument(register, largest) => (register, largest(job.small_sort.into())),
        };
        numbers.extend([function.address as i64, function.size as i64, argument, allowed]);
        let mut shown = String::new();
        found.expand(watched.shown, &mut shown);
        program.watched.push(shown);
    }
    program.launch = program.launch.env("OGRADE_WATCH", numbers.iter().join(" "));
    Ok(program)
}
