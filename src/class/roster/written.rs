//! What ograde has written into rosters for one results folder. Any other grade in a roster is someone else's.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::{Member, Roster};
use crate::class::sheet;
use crate::class::store::Store;
use crate::digest::digest;
use crate::error::{Context, Result};
use crate::text;

const FILE_NAME: &str = "written.json";
const FORMAT: u32 = 1;
/// Before the ending of a filled roster's name.
pub const FILLED: &str = "-filled";

#[derive(Serialize, Deserialize)]
pub struct Written {
    format: u32,
    /// By student, then by column: every value so far, as a roster may be from before the last run.
    cells: BTreeMap<String, BTreeMap<String, BTreeSet<String>>>,
    /// The columns whose scale came from `--scale`.
    given_scales: BTreeSet<String>,
}

impl Written {
    /// If the record is damaged, no grade is known as ours, and all are kept.
    pub fn load(store: &Store, is_version_1: bool) -> Written {
        let empty = Written::default();
        match fs::read(store.own(FILE_NAME)) {
            Ok(bytes) => {
                serde_json::from_slice(&bytes).ok().filter(|own: &Written| own.format == FORMAT).unwrap_or(empty)
            }
            Err(_) if is_version_1 => empty.with_filled_rosters(store),
            Err(_) => empty,
        }
    }

    /// A results folder of version 1 has no record, but its filled rosters show what was written.
    fn with_filled_rosters(mut self, store: &Store) -> Written {
        let files = fs::read_dir(&store.root).into_iter().flatten().flatten().map(|file| file.path());
        let filled = files.filter(|path| path.file_stem().is_some_and(|stem| stem.to_string_lossy().ends_with(FILLED)));
        for roster in filled.filter_map(|path| Roster::read(&path, None).ok()) {
            for (member, (column, title)) in
                roster.members.iter().cartesian_product(roster.sheet.header.values().enumerate().collect_vec())
            {
                self.add(member, title, roster.sheet.rows[member.rows[0]].get(column));
            }
        }
        self
    }

    pub fn has(&self, member: &Member, title: &str, value: &str) -> bool {
        let values = self.cells.get(&key(member)).and_then(|columns| columns.get(&text::folded(title)));
        values.is_some_and(|values| values.contains(&canonical(value)))
    }

    pub fn add(&mut self, member: &Member, title: &str, value: &str) {
        self.cells.entry(key(member)).or_default().entry(text::folded(title)).or_default().insert(canonical(value));
    }

    pub fn had_given_scale(&self, title: &str) -> bool {
        self.given_scales.contains(&text::folded(title))
    }

    pub fn add_given_scale(&mut self, title: &str) {
        self.given_scales.insert(text::folded(title));
    }

    pub fn save(&self, store: &Store) -> Result<()> {
        store.write(&store.own(FILE_NAME), &serde_json::to_vec(self).or_grader("cannot record the roster's grades")?)
    }
}

impl Default for Written {
    fn default() -> Written {
        Written { format: FORMAT, cells: BTreeMap::new(), given_scales: BTreeSet::new() }
    }
}

/// A spreadsheet may drop an id's zeros between runs.
fn key(member: &Member) -> String {
    format!(
        "{} {}",
        member.ids().next().unwrap_or_default().trim_start_matches('0').to_lowercase(),
        text::folded(&member.name).trim_start_matches('0')
    )
}

/// The same after a platform has stored the value, and exported it with other decimals or without its HTML.
pub fn canonical(value: &str) -> String {
    if let Some(number) = sheet::number(value) {
        return format!("{number:.2}");
    }
    let plain = ["<br>", "<br />", "<p>", "</p>", "&amp;", "&lt;", "&gt;"]
        .iter()
        .fold(value.to_owned(), |text, tag| text.replace(tag, ""));
    let letters: String = plain.chars().filter(|c| c.is_ascii_alphanumeric()).collect();
    // `A-` is not `A`.
    if letters.len() < 32 { value.to_owned() } else { digest([letters])[..16].to_owned() }
}
