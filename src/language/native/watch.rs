//! Bans on generic library functions, which are compiled into the submission
//! and so cannot be replaced at link time. An unoptimised build keeps them as
//! functions, and `blocks.c` notices when one is entered.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use regex::Regex;

use crate::error::Result;
use crate::exercise::Ban;
use crate::host::toolchain::Tool;
use crate::host::{Program, cache, symbols};
use crate::language::{Built, Job};
use crate::text;

pub struct BannedFunction {
    pub ban: Ban,
    /// Source that has none of these words cannot reach the function, unless a package does so for it.
    pub words: &'static [&'static str],
    /// A pattern for its demangled name.
    pub symbol: &'static str,
    /// Its name in a report; `$1` is the pattern's first group.
    pub shown: &'static str,
    pub size: Size,
    /// Whether the language's sample calls it. A function of a package has no sample.
    pub has_sample: bool,
}

/// How to tell a call on many elements from an allowed one on few.
#[derive(Clone, Copy)]
pub enum Size {
    /// Every call is banned.
    Any,
    /// The argument in this register, and its largest value for a given number of elements.
    Argument(i64, fn(i64) -> i64),
}

impl Size {
    /// As a host is told it: the register or -1, and the largest value.
    pub fn limit(self, small_sort: u32) -> (i64, i64) {
        match self {
            Size::Any => (-1, 0),
            Size::Argument(register, largest) => (register, largest(small_sort.into())),
        }
    }
}

/// The banned functions that one submission may reach.
pub struct Watch {
    functions: Vec<(Regex, &'static BannedFunction)>,
    small_sort: u32,
}

impl Watch {
    /// `None` if there are none.
    pub fn of(job: &Job, table: &'static [BannedFunction], uses_packages: bool) -> Option<Watch> {
        let is_named =
            |word: &&str| job.sources().any(|source| text::mentions(&source.text, word) || source.text.contains("##"));
        let reachable = table
            .iter()
            .filter(|function| job.bans.contains(&function.ban))
            .filter(|function| uses_packages || function.words.iter().any(is_named));
        let functions =
            reachable.map(|function| (Regex::new(function.symbol).expect("a valid pattern"), function)).collect_vec();
        (!functions.is_empty()).then_some(Watch { functions, small_sort: job.small_sort })
    }

    /// Tells an unoptimised host which of its functions to watch. `sample` is from [`sample_names`]: a library in which
    /// a pattern finds nothing has renamed that function, and a call to it would pass unseen.
    pub fn arm(&self, mut program: Program, sample: &str) -> Result<Built> {
        let is_lost = |(pattern, function): &&(Regex, &BannedFunction)| {
            function.has_sample && !sample.lines().any(|name| pattern.is_match(name))
        };
        if let Some((_, lost)) = self.functions.iter().find(is_lost) {
            return Ok(Built::Impossible(format!(
                "ograde cannot recognise `{}` in this compiler's library",
                lost.words[0]
            )));
        }
        let mut numbers = Vec::new();
        let symbols = symbols::functions(&program.launch.program)?;
        for symbol in symbols.into_iter().sorted_by_key(|symbol| symbol.address).dedup_by(|a, b| a.address == b.address)
        {
            let mut matches = self.functions.iter().map(|(pattern, banned)| (pattern.captures(&symbol.name), banned));
            let Some((found, banned)) = matches.find_map(|(found, banned)| Some((found?, banned))) else { continue };
            let (argument, allowed) = banned.size.limit(self.small_sort);
            numbers.extend([symbol.address as i64, symbol.size as i64, argument, allowed]);
            let mut shown = String::new();
            found.expand(banned.shown, &mut shown);
            program.watched.push(shown);
        }
        program.launch = program.launch.env("OGRADE_WATCH", numbers.iter().join(" "));
        Ok(Built::Program(program))
    }
}

/// The functions in a sample that calls every banned one, a name on each line. `compile` makes its object file in a folder.
pub fn sample_names(tool: &Tool, sample: &str, compile: impl FnOnce(&Path) -> Result<PathBuf>) -> Result<String> {
    cache::text("banned-names", &[&tool.fingerprint(), &tool.flags.join(" "), sample], |folder| {
        let object = compile(folder)?;
        let names = symbols::functions(&object)?.into_iter().map(|symbol| symbol.name).join("\n");
        let _ = std::fs::remove_file(object);
        Ok(names)
    })
}
