//! Headers that a single file includes from outside its folder, as with `#include "../include/sort.h"`. OCaml's
//! `#use` counts too.

use std::path::Path;

use itertools::Itertools;

use crate::language::{self, SourceFile};

const MOST_HEADERS: usize = 32;
const MOST_LEVELS_UP: usize = 4;
/// Where a header is looked for. A project's own build most often adds one of the others to the path.
const FOLDERS: [&str; 6] = [".", "../include", "../inc", "..", "../..", "../../include"];

fn included(source: &SourceFile) -> impl Iterator<Item = &str> {
    source
        .text
        .lines()
        .filter(|line| ["#include", "#use"].iter().any(|start| line.trim_start().starts_with(start)))
        .filter_map(|line| line.split('"').nth(1))
}

/// Adds them to the neighbours. Every file is then named from the nearest folder that holds them all.
pub fn add(main: &mut SourceFile, neighbours: &mut Vec<SourceFile>) {
    let Some(home) = main.path.parent().and_then(|folder| folder.canonicalize().ok()) else { return };
    let limit = home.ancestors().take(MOST_LEVELS_UP + 1).last().unwrap_or(&home);
    let (mut reached, mut starts, mut next) = (vec![main.clone()], Vec::new(), 0);
    while let Some(user) = reached.get(next).filter(|_| next < MOST_HEADERS).cloned() {
        let find = |name| {
            let mut starts = FOLDERS.iter().filter_map(|folder| user.path.with_file_name(folder).canonicalize().ok());
            starts.find_map(|start| Some((start.join(name).canonicalize().ok()?, start)))
        };
        for (path, start) in included(&user).filter_map(find) {
            starts.extend(start.starts_with(limit).then_some(start));
            let is_new = path.starts_with(limit) && path.is_file() && reached.iter().all(|known| known.path != path);
            let header =
                language::of_file(&path).filter(|language| is_new && main.language.info().can_use(language.info()));
            reached.extend(header.and_then(|language| SourceFile::read(&path, String::new(), language).ok()));
        }
        next += 1;
    }
    let above = reached.into_iter().skip(1).filter(|header| !header.path.starts_with(&home)).collect_vec();
    let holds_all =
        |folder: &&Path| above.iter().map(|header| &header.path).chain(&starts).all(|path| path.starts_with(folder));
    let Some(root) = home.ancestors().find(holds_all) else { return };
    let name_of = |path: &Path| path.strip_prefix(root).unwrap_or(path).to_string_lossy().into_owned();
    for source in neighbours.iter_mut().chain([main]) {
        source.name = name_of(&home.join(&source.name));
    }
    for mut header in above {
        header.name = name_of(&header.path);
        neighbours.push(header);
    }
}
