//! A file or a folder that an exercise names: a reference, a generator, a checker, a validator or cases.

use std::any::Any;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::{fmt, fs};

use itertools::Itertools;
use serde::Deserialize;

use crate::digest::digest;

/// The name that a kit's recorded cases have.
pub const RECORDING: &str = "cases.json.gz";
/// Endings of files that a source with another ending may include.
const HEADERS: [&str; 3] = ["h", "hpp", "hh"];

#[derive(Clone, Deserialize)]
#[serde(from = "PathBuf")]
pub struct OwnFile {
    pub path: PathBuf,
    /// Of the file and of those beside it that it may use.
    digest: String,
    prepared: Arc<OnceLock<Box<dyn Any + Send + Sync>>>,
}

impl From<PathBuf> for OwnFile {
    fn from(path: PathBuf) -> OwnFile {
        OwnFile { path, digest: String::new(), prepared: Arc::default() }
    }
}

impl OwnFile {
    /// Finds it from the folder of the file that names it.
    pub fn settle(&mut self, folder: &Path) -> Result<(), String> {
        self.path = folder.join(&self.path);
        if self.path.is_dir() {
            let files = walkdir::WalkDir::new(&self.path).follow_links(true).sort_by_file_name().into_iter().flatten();
            self.digest = digest(files.filter_map(|entry| fs::read(entry.path()).ok()));
            return Ok(());
        }
        let own = fs::read(&self.path).map_err(|cause| format!("cannot read {}: {cause}", self.path.display()))?;
        let text = String::from_utf8_lossy(&own).to_lowercase();
        let is_related = |path: &PathBuf| {
            let is_akin = |ending: &std::ffi::OsStr| {
                Some(ending) == self.path.extension() || HEADERS.iter().any(|header| ending == *header)
            };
            path.extension().is_some_and(is_akin)
                && path.file_stem().is_some_and(|stem| text.contains(&stem.to_string_lossy().to_lowercase()))
        };
        let beside = fs::read_dir(self.path.with_file_name(".")).into_iter().flatten().flatten();
        let related =
            beside.map(|entry| entry.path()).filter(is_related).sorted().filter_map(|path| fs::read(path).ok());
        self.digest = digest(related.collect_vec().into_iter().chain([own]));
        Ok(())
    }

    pub fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn is_recording(&self) -> bool {
        self.name() == RECORDING
    }

    /// What `prepare` makes of the file, made once and shared by every check.
    pub fn prepared<T: Any + Send + Sync>(&self, prepare: impl FnOnce() -> T) -> &T {
        self.prepared.get_or_init(|| Box::new(prepare())).downcast_ref().expect("a file has one use")
    }
}

/// Without the path, so that moving an exercise keeps its stored results.
impl fmt::Debug for OwnFile {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {}", self.name(), self.digest)
    }
}

impl PartialEq for OwnFile {
    fn eq(&self, other: &OwnFile) -> bool {
        self.digest == other.digest
    }
}
