//! The files of a problem package, from a folder or an archive.

use std::fs::File;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use tempfile::TempDir;
use walkdir::WalkDir;

use crate::error::{Context, Error, Result};
use crate::host::launcher::reaper;
use crate::text;

pub const METADATA: &str = "problem.yaml";
const LARGEST_FILE: u64 = 48 << 20;
const LARGEST_PACKAGE: u64 = 1 << 30;

pub struct Package {
    pub root: PathBuf,
    pub name: String,
    _unpacked: Option<TempDir>,
}

/// The format says that these are no part of a package.
fn is_ignored(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(['.', '-']))
}

impl Package {
    pub fn open(source: &Path) -> Result<Package> {
        let source = if source.ends_with(METADATA) { source.with_file_name(".") } else { source.to_owned() };
        let source = source.canonicalize().or_usage(format!("cannot read {}", source.display()))?;
        let unpacked = source.is_file().then(|| unpack(&source)).transpose()?;
        let top = unpacked
            .as_ref()
            .map_or(Ok(source.clone()), |folder| folder.path().canonicalize())
            .or_grader("cannot unpack")?;
        let candidates =
            WalkDir::new(&top).max_depth(usize::from(unpacked.is_some())).sort_by_file_name().into_iter().flatten();
        let root = candidates.map(walkdir::DirEntry::into_path).find(|folder| folder.join(METADATA).is_file());
        let root = root.ok_or_else(|| {
            Error::Usage(format!("{} has no {METADATA}, so it is no Kattis problem package", source.display()))
        })?;
        let name = if unpacked.is_some() { source.file_stem() } else { source.file_name() };
        Ok(Package { root, name: name.unwrap_or_default().to_string_lossy().into_owned(), _unpacked: unpacked })
    }

    /// What these folders hold, for those that are there.
    pub fn children(&self, folders: &[&str]) -> Vec<PathBuf> {
        let entries = folders.iter().flat_map(|folder| self.root.join(folder).read_dir()).flatten().flatten();
        entries.map(|entry| entry.path()).filter(|path| !is_ignored(path)).sorted().collect()
    }

    /// A file itself, or every file in a folder.
    pub fn files_under(&self, path: &Path) -> Result<Vec<PathBuf>> {
        let entries = WalkDir::new(path)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(|entry| !is_ignored(entry.path()));
        let files = entries.flatten().map(walkdir::DirEntry::into_path).filter(|path| path.is_file());
        files.map(|file| self.admit(&file).map(|()| file)).collect()
    }

    pub fn read(&self, file: &Path) -> Result<String> {
        self.admit(file)?;
        text::read(file, LARGEST_FILE).or_usage(format!("cannot read {}", file.display()))
    }

    fn admit(&self, file: &Path) -> Result<()> {
        let name = file.strip_prefix(&self.root).unwrap_or(file).display();
        if !file.canonicalize().is_ok_and(|real| real.starts_with(&self.root)) {
            return Err(Error::Usage(format!("{name} is a link that leads out of the package")));
        } else if file.metadata().is_ok_and(|found| found.len() > LARGEST_FILE) {
            return Err(Error::Usage(format!("{name} is larger than {} MiB", LARGEST_FILE >> 20)));
        }
        Ok(())
    }
}

fn unpack(archive: &Path) -> Result<TempDir> {
    let cannot = format!("cannot unpack {}", archive.display());
    let (mut zip, folder) =
        (zip::ZipArchive::new(File::open(archive).or_usage(&cannot)?).or_usage(&cannot)?, reaper::scratch()?);
    if zip.decompressed_size().is_none_or(|bytes| bytes > LARGEST_PACKAGE.into()) {
        return Err(Error::Usage(format!(
            "{cannot}: it may hold more than {} GiB. Unpack it yourself.",
            LARGEST_PACKAGE >> 30
        )));
    }
    zip.extract(folder.path()).or_usage(&cannot)?;
    Ok(folder)
}
