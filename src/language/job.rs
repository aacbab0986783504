//! What a language is asked to build, and the steps that all builds share.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::outline::{Function, Record};
use super::packages::Package;
use super::{Built, Entry, STAGE, SourceFile, syntax};
use crate::error::{Context, Error, Result};
use crate::exercise::Ban;
use crate::exercise::call::{Call, Parameter};
use crate::exercise::own_ban::OwnBan;
use crate::host::launcher::{Finished, Launch, Stop};
use crate::host::toolchain::Tool;
use crate::host::{Location, cache};
use crate::model::types::Type;
use crate::text;

#[derive(Clone)]
pub struct Job<'a> {
    pub main: &'a SourceFile,
    pub helpers: &'a [SourceFile],
    /// The instructor's file that has the function to call, and calls the student's.
    pub adapter: Option<&'a SourceFile>,
    /// The instructor's files, of any kind.
    pub support: &'a [PathBuf],
    /// The outside libraries that the assignment allows in this language.
    pub packages: &'a [Package],
    /// The host's entries, of which it serves one at a time. Only a trial has more than one.
    pub calls: &'a [Call],
    pub starts: Entry,
    pub bans: &'a [Ban],
    pub own_bans: &'a [OwnBan],
    pub small_sort: u32,
    /// Whether a probe is to watch the comparisons of keys.
    pub compares_keys: bool,
    /// In place of the language's own.
    pub command: Option<&'a str>,
    pub wants_numpy: bool,
    pub measures_space: bool,
    pub memory_bytes: u64,
    /// Top-level code to leave out, because it failed.
    pub skipped: Vec<Location>,
    pub folder: &'a Path,
}

impl Job<'_> {
    pub(super) fn call(&self) -> &Call {
        &self.calls[0]
    }

    /// The definition of a function that is called, which may be in a header.
    pub(super) fn definition(&self, call: &Call) -> Option<&Function> {
        let mut sources = [self.entry()].into_iter().chain(self.helpers);
        let count = call.parameters.iter().filter(|each| each.global().is_none()).count() - call.to_constructor;
        sources.find_map(|source| source.outline().find(&call.function, count))
    }

    /// The class that a function is in, which may be declared in a header.
    pub(super) fn class_of(&self, function: &Function) -> Option<&Record> {
        let mut records = self.sources().flat_map(|source| &source.outline().records);
        records.find(|record| function.scopes.last() == Some(&record.name))
    }

    /// A word for each entry, as one argument of a generic host.
    pub(super) fn for_each_entry(&self, word: impl Fn(&Call) -> String) -> String {
        self.calls.iter().map(word).join(";")
    }

    /// What a generic host is told of each entry: its callee, the types, and which arguments are sent back.
    pub(super) fn entry_arguments(&self) -> [String; 3] {
        let descriptors = |call: &Call| {
            let of = |each: &Parameter| match each.made() {
                Some(made) => made.name(),
                None if each.kind == Type::Tree => format!("tree:Node:{},int,int,int", call.node_fields.join(":")),
                None => each.host_prefix() + &syntax::descriptor(&each.kind),
            };
            let mut all = call.parameters.iter().map(of).chain([syntax::descriptor(&call.answer)]);
            if self.starts == Entry::Program { "text".to_owned() } else { all.join(",") }
        };
        [
            self.for_each_entry(Call::callee),
            self.for_each_entry(descriptors),
            self.for_each_entry(|call| call.parameters.iter().map(|each| u8::from(each.read_back)).join("")),
        ]
    }

    pub(super) fn tool(&self) -> Result<Tool> {
        self.main.language.info().tool(self.command)
    }

    pub(super) fn sources(&self) -> impl Iterator<Item = &SourceFile> {
        self.helpers.iter().chain([self.main]).chain(self.adapter)
    }

    /// Whether it is an instructor's support file.
    pub(super) fn is_given(&self, source: &SourceFile) -> bool {
        self.support.iter().any(|path| path.ends_with(source.file_name()))
    }

    pub(super) fn students_files(&self) -> impl Iterator<Item = &SourceFile> {
        self.helpers.iter().filter(|helper| !self.is_given(helper)).chain([self.main])
    }

    pub(super) fn staged(&self) -> PathBuf {
        self.folder.join(STAGE)
    }

    /// A tool that works among the staged files, and can write nowhere outside this build.
    pub(super) fn confine(&self, tool: Launch) -> Launch {
        tool.within(&self.staged()).writing(self.folder)
    }

    /// Copies the files under their own names, as clean UTF-8.
    pub(super) fn stage(&self) -> Result<()> {
        for path in self.support {
            let beside = self.staged().join(&self.main.name).with_file_name(path.file_name().unwrap_or_default());
            cache::write(&beside, std::fs::read(path).or_usage(format!("cannot read {}", path.display()))?)?;
        }
        self.sources().try_for_each(|source| cache::write(&self.staged().join(&source.name), &source.text))
    }

    /// The file that has the function to call.
    pub(super) fn entry(&self) -> &SourceFile {
        self.adapter.unwrap_or(self.main)
    }

    /// A host could not be built around files that compile. The compiler's words help only with an adapter.
    pub(super) fn mismatch(&self, said: &str) -> Built {
        Built::Mismatch(if self.adapter.is_some() { format!("\n{said}") } else { String::new() })
    }

    /// Where only long products are banned, built-in splits and shifts are allowed and not counted.
    pub(super) fn has_free_shifts(&self) -> bool {
        self.bans.contains(&Ban::LongProducts)
    }

    pub(super) fn ban_bits(&self) -> i64 {
        Ban::bits(self.bans)
    }

    /// What a failed compiler said, if the fault can be the student's.
    pub(super) fn complaint(&self, finished: &Finished) -> Result<String> {
        let said = finished.messages().replace(&format!("{}/", self.staged().display()), "");
        match finished.stop {
            Stop::Ended(status) if status.code().is_none() || said.contains("No space left on device") => {
                Err(Error::Grader(format!("the compiler {}\n{}", finished.stop, text::inert(&said, 8))))
            }
            Stop::Ended(_) => Ok(said),
            limit => Ok(format!("The compiler {limit}.")),
        }
    }
}
