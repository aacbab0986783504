//! The compiled classes of a submission, rewritten for the plain host and for the probed one.

use std::cmp::Reverse;
use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use walkdir::WalkDir;

use super::class_file::ClassFile;
use super::marks::Marker;
use super::redirect::{StandIns, unreadable};
use crate::error::{Context, Result};
use crate::host::{Marks, cache};
use crate::language::{Job, SourceFile};

/// The folders, inside a build's, that hold them.
pub const PLAIN: &str = "classes";
pub const PROBED: &str = "probed-classes";

pub struct Classes {
    /// The main file's first.
    pub names: Vec<String>,
    pub marks: Marks,
}

/// What the compiler wrote, each file with its path in that folder.
pub fn written_to(folder: &Path) -> Result<Vec<(PathBuf, Vec<u8>)>> {
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
    let read = |path: &Path| {
        let bytes = fs::read(path).or_grader(format!("cannot read {}", path.display()))?;
        Ok((path.strip_prefix(folder).unwrap_or(path).to_owned(), bytes))
    };
    entries.filter(|entry| entry.file_type().is_file()).map(|entry| read(entry.path())).collect()
}

/// `staged` has the name that each source was compiled under.
pub fn rewrite(
    job: &Job,
    host: &Path,
    staged: &[(String, &SourceFile)],
    files: &[(PathBuf, Vec<u8>)],
) -> Result<Classes> {
    let (folder, guard, keys) = (job.folder.join(PLAIN), StandIns::of_guards(host)?, StandIns::of(host, &["Keys"])?);
    let names = files.iter().map(|(path, _)| path.with_extension("").to_string_lossy().replace('/', ".")).collect_vec();

    let (mut origins, mut marks) = (Vec::new(), Marks { places: Vec::new(), are_complete: true });
    for (inside, bytes) in files {
        let path = &folder.join(inside);
        let class = ClassFile::parse(bytes).ok_or_else(|| unreadable(path))?;
        let origin = staged.iter().rposition(|(name, _)| Some(name) == class.source_file().as_ref()).unwrap_or(0);
        let file = &staged[origin].1.name;
        let plain = class.redirected(&guard, file).ok_or_else(|| unreadable(path))?;

        let mut probed = Some(plain.clone());
        if job.students_files().any(|source| source.name == *file) {
            let (compares_keys, own_bans) = (job.compares_keys, job.own_bans);
            let marked =
                Marker { file, marks: &mut marks, compares_keys, own_bans, own_classes: &names }.marked(&class);
            let redirected = |bytes: Vec<u8>, to| ClassFile::parse(&bytes)?.redirected(to, file);
            probed = compares_keys
                .then_some(&keys)
                .into_iter()
                .chain([&guard])
                .fold(marked, |bytes, to| redirected(bytes?, to));
        }
        // A method may be too long to take marks.
        marks.are_complete &= probed.is_some();
        cache::write(&job.folder.join(PROBED).join(inside), probed.as_ref().unwrap_or(&plain))?;
        cache::write(path, plain)?;
        origins.push(Reverse(origin));
    }
    Ok(Classes { names: origins.into_iter().zip(names).sorted().map(|(_, name)| name).collect(), marks })
}
