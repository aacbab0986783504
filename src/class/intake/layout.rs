//! Folders that hold students: one around the whole class, or one for each section.

use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::pieces::Piece;
use super::platform::Platform;
use super::unpack::archive_stem;
use super::{google, gradescope};
use crate::exercise::catalogue;
use crate::submission::is_clutter;
use crate::{language, text};

pub fn without_wrappers(mut pieces: Vec<Piece>) -> Vec<Piece> {
    while let Some(inner) = inside_wrapper(&pieces) {
        pieces = inner;
    }
    pieces
}

/// What lies in the one folder that a whole class was put in, if it was.
fn inside_wrapper(pieces: &[Piece]) -> Option<Vec<Piece>> {
    let first = pieces.first().filter(|first| first.starts_with_folder() && first.platform_entry().is_none())?;
    if pieces.iter().any(|piece| piece.path[0] != first.path[0]) {
        return None;
    }
    let inner = pieces.iter().flat_map(Piece::inner).collect_vec();
    let is_platforms = inner.iter().any(|piece| piece.platform_entry().is_some())
        || inner.iter().any(|piece| piece.path == [gradescope::METADATA])
        || inner.len() > 1 && google::side_in(inner.iter().map(Piece::top)).is_some();
    // On disk the instructor can name the right folder, and one student's `src` and `tests` must not be two students.
    let folders = inner.iter().filter(|piece| piece.path.len() > 1).map(|piece| &piece.path[0]).unique().collect_vec();
    let is_project = folders.iter().any(|name| *name == "src") || folders.iter().all(|name| is_part_of_a_project(name));
    (is_platforms || folders.len() > 1 && !is_project).then_some(inner)
}

/// Each piece as its student's, with the section that it lay in.
pub fn with_sections(pieces: Vec<Piece>, is_student: &dyn Fn(&str) -> bool) -> Vec<(Option<String>, Piece)> {
    let mut tops: BTreeMap<String, Vec<Piece>> = BTreeMap::new();
    pieces.into_iter().for_each(|piece| tops.entry(piece.path[0].clone()).or_default().push(piece));
    let inner = |pieces: &Vec<Piece>| {
        let is_plain_folder = pieces[0].platform_entry().is_none();
        pieces.iter().filter(|piece| is_plain_folder && piece.starts_with_folder()).flat_map(Piece::inner).collect_vec()
    };
    let inners = tops.values().map(inner).collect_vec();
    let uses = inners.iter().flat_map(|inner| holders(inner)).counts();
    let placed = |((name, pieces), inner): ((String, Vec<Piece>), Vec<Piece>)| {
        let is_section = match (is_student(&name), students_in(&inner, is_student)) {
            // A section may be named after its teacher, who is in the roster.
            (true, count) => count > 1 && !inner.iter().any(is_code),
            (false, 0) => looks_like_section(&name, &inner, &uses),
            // A repository may hold one folder that has its owner's name.
            (false, count) => count > 1 || !inner.iter().any(is_code),
        };
        let (section, pieces) = if is_section { (Some(name), inner) } else { (None, pieces) };
        pieces.into_iter().map(move |piece| (section.clone(), piece))
    };
    tops.into_iter().zip(inners).flat_map(placed).collect()
}

/// The names of the folders and archives.
fn holders(pieces: &[Piece]) -> Vec<String> {
    let name = |piece: &Piece| match piece.starts_with_folder() {
        true => Some(piece.path[0].clone()),
        false => archive_stem(&piece.path[0]).map(str::to_owned),
    };
    pieces.iter().filter_map(name).unique().collect()
}

/// How many entries are plainly a student's, by a platform's names or by the roster. It is 0 unless most are.
fn students_in(pieces: &[Piece], is_student: &dyn Fn(&str) -> bool) -> usize {
    let entries = pieces.iter().unique_by(|piece| &piece.path[0]).filter_map(|piece| piece.entry(None));
    let owners = entries.map(|entry| entry.owner).unique().collect_vec();
    let known = owners.iter().filter(|owner| match owner.platform {
        Platform::None => is_student(&owner.name),
        // A student's own `tp_1_2_sort.py` has Canvas's form.
        Platform::Canvas => owners.len() > 1 && owner.id.as_ref().is_some_and(|id| id.len() > 2),
        _ => owners.len() > 1,
    });
    let known = known.count();
    if 2 * known > owners.len() { known } else { 0 }
}

fn is_code(piece: &Piece) -> bool {
    !piece.starts_with_folder() && language::is_code(piece.path[0].as_ref())
}

/// A section has a name such as `groupA`, and folders whose names are neither a project's nor found in other sections.
fn looks_like_section(name: &str, pieces: &[Piece], uses: &HashMap<String, usize>) -> bool {
    static SECTION: LazyLock<Regex> = LazyLock::new(|| {
        let kinds = "section|sec|group|groupe|gruppe|grupo|gr|class|classe|lab|tp|td|tutorial|recitation|cohort|period";
        let days = "monday|tuesday|wednesday|thursday|friday|morning|afternoon|evening";
        Regex::new(&format!(r"^(({kinds}) ?(\d*[a-z]?\d*| \w+)|({days}).*|[a-z]\d?|\d\d?[a-z]?)$"))
            .expect("a valid pattern")
    });
    let names = holders(pieces);
    let own = names.iter().filter(|name| uses[*name] == 1).count();
    SECTION.is_match(&text::folded(name))
        && own > 0
        && 2 * own >= names.len()
        && !pieces.iter().any(is_code)
        && !names.iter().any(|name| is_part_of_a_project(name))
}

fn is_part_of_a_project(name: &str) -> bool {
    static PART: LazyLock<Regex> = LazyLock::new(|| {
        let parts =
            "src|source|code|lib|include|test|doc|report|data|main|app|solution|submission|final|old|backup|rendu";
        let tasks = "hw|homework|lab|tp|td|assignment|project|projet|ex|exo|exercise|exercice|part|problem|question|task|week|[qv]";
        Regex::new(&format!(r"^({parts}|{tasks}|python|java|c|cpp|rust|ocaml)s?(\d+[a-z]?|[a-c])?$"))
            .expect("a valid pattern")
    });
    let squashed = text::squashed(name);
    is_clutter(name, true)
        || PART.is_match(&squashed)
        || catalogue::all().iter().any(|exercise| text::squashed(&exercise.id) == squashed)
}
