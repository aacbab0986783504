//! Sentences for the instructor about the class as a whole.

use std::path::Path;

use itertools::Itertools;

use super::plan::Work;
use crate::assignment::DEFAULT_SEED;
use crate::text::{self, counted, inert_line};

const MOST_NAMED: usize = 8;

fn named(names: &[String]) -> String {
    inert_line(&names.iter().sorted().take(MOST_NAMED).join(", "))
}

/// The entries of the download that are neither a student's nor among the instructor's own files.
pub fn strays<'a>(ignored: &[String], own_files: impl Iterator<Item = &'a Path>) -> Vec<String> {
    let known = own_files.filter_map(Path::file_name).collect_vec();
    ignored.iter().filter(|name| known.iter().all(|known| *known != name.as_str())).cloned().collect()
}

pub fn on_strays(strays: &[String]) -> Option<String> {
    (!strays.is_empty())
        .then(|| format!("No student was found for {}: {}.", counted(strays.len(), "file"), named(strays)))
}

pub fn on_sections(sections: &[String]) -> Option<String> {
    (!sections.is_empty())
        .then(|| format!("These folders were read as sections, with students inside: {}.", named(sections)))
}

/// A file that was given once stays in force, which is easy to forget.
pub fn on_unread_overrides(read: &Path, usual: &Path) -> Option<String> {
    let changed = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
    let has_lines = text::read(usual, 1 << 20).is_ok_and(|text| text.trim().lines().count() > 1);
    let (read_name, usual_name) = (read.display(), usual.display());
    (has_lines && changed(usual) > changed(read))
        .then(|| format!("The overrides came from {read_name}, though {usual_name} is newer. To use that, add `--overrides {usual_name}`."))
}

/// Whoever has the seed can see the very inputs that they are graded on.
pub fn on_seed(seed: u64, works: &[Work]) -> Option<String> {
    let holders =
        works.iter().filter(|work| work.unpacked.as_ref().is_ok_and(|unpacked| unpacked.seeds.contains(&seed)));
    let why = match holders.count() {
        _ if seed == DEFAULT_SEED => "it is the one that `ograde check` uses by default".to_owned(),
        0 => return None,
        count => format!("it is in the grading.toml of {}", counted(count, "submission")),
    };
    Some(format!("Students have the seed {seed}, and so the inputs: {why}. Set another `seed` in your grading.toml."))
}
