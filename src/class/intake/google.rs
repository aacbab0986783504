//! Google's downloads: loose files named `Ada King - sort.py`, or `sort - Ada King.py`.

use itertools::Itertools;

use super::file_names;
use super::platform::{self, Entry};
use super::unpack::archive_stem;

const JOINT: &str = " - ";

/// Where the student's name stands.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Side {
    Start,
    End,
}

/// The student's name, and the file's own.
fn split(name: &str, side: Side) -> Option<(String, String)> {
    if side == Side::Start {
        return name.split_once(JOINT).map(|(student, file)| (student.trim().to_owned(), file.to_owned()));
    }
    let stem = archive_stem(name).or(name.rsplit_once('.').map(|(stem, _)| stem))?;
    let (file, student) = stem.rsplit_once(JOINT)?;
    Some((file_names::without_copy_mark(student).trim().to_owned(), format!("{file}{}", &name[stem.len()..])))
}

/// Each piece is a top-level name, and whether it is a folder.
pub fn side_in<'a>(pieces: impl Iterator<Item = (&'a str, bool)>) -> Option<Side> {
    let (folders, files): (Vec<_>, Vec<_>) = pieces.unique().partition(|(_, is_folder)| *is_folder);
    side_of_name(&files.into_iter().map(|(name, _)| name).collect_vec(), folders.len())
}

/// The class's side, unless the roster shows that this file has the name on the other.
pub fn own_side(name: &str, usual: Side, is_student: &dyn Fn(&str) -> bool) -> Side {
    let names_a_student = |side: &Side| split(name, *side).is_some_and(|(student, _)| is_student(&student));
    [usual, Side::Start, Side::End].into_iter().find(names_a_student).unwrap_or(usual)
}

pub fn entry(name: &str, side: Side) -> Option<Entry> {
    split(name, side).map(|(student, file)| platform::plain(&student, &file))
}

/// Decided for all files at once: the side with more names of people, or else the side that varies more.
fn side_of_name(files: &[&str], folders: usize) -> Option<Side> {
    let files = files.iter().filter(|name| platform::recognise(name, false).is_none()).collect_vec();
    // Windows names a copy `sort - Copy.py`.
    let joined = files.iter().filter(|name| name.contains(JOINT) && !name.contains(" - Cop")).collect_vec();
    let is_personal = |name: &&String| {
        name.contains(' ')
            && name.starts_with(|c: char| c.is_alphabetic() && !c.is_lowercase())
            && !name.contains(char::is_numeric)
    };
    let weight = |side: &Side| {
        let names =
            joined.iter().filter_map(|name| split(name, *side)).map(|(student, _)| student).unique().collect_vec();
        let people = names.iter().filter(is_personal).count();
        // One name that all share is more likely a title.
        (if people == 1 && joined.len() > 2 { 0 } else { people }, names.len())
    };
    [Side::End, Side::Start]
        .into_iter()
        .max_by_key(weight)
        .filter(|_| !joined.is_empty() && 2 * joined.len() >= files.len() + folders)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_name_is_found_on_either_side() {
        assert_eq!(side_of_name(&["Ada King - a.c", "Bo Li - b.c", "Bo Li - c.h"], 0), Some(Side::Start));
        assert_eq!(side_of_name(&["Merge Sort - ada.c", "Merge Sort - bo.c", "Merge Sort - cy.c"], 0), Some(Side::End));
        assert_eq!(side_of_name(&["ada.c", "bo.c", "bo - Copy.c"], 0), None);
        assert_eq!(split("hw - 2 - Bo Li (1).tar.gz", Side::End), Some(("Bo Li".into(), "hw - 2.tar.gz".into())));
    }
}
