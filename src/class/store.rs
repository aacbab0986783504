//! The results folder: its lock, files that appear whole or not at all, and results kept by key.

use std::collections::HashSet;
use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use rustix::fs::{FlockOperation, flock};
use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;

use crate::error::{Context, Error, Result};
use crate::judge::result::Graded;

/// Inside the results folder, and the sign that it is one.
pub const FOLDER: &str = ".ograde";
const FORMAT: u32 = 1;

pub struct Store {
    pub root: PathBuf,
}

/// Held for as long as a run writes the folder. The kernel releases it however the run ends.
pub struct Lock(#[allow(dead_code, reason = "closing it unlocks")] File);

#[derive(Serialize, Deserialize)]
pub struct Record {
    format: u32,
    pub graded: Graded,
    /// What was graded, the main file first.
    pub files: Vec<Code>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Code {
    pub name: String,
    pub text: String,
}

impl Record {
    pub fn new(graded: Graded, files: Vec<Code>) -> Record {
        Record { format: FORMAT, graded, files }
    }
}

impl Store {
    /// `outputs` are the names that a run replaces, so another folder that has them is refused.
    pub fn open(root: &Path, outputs: &[&str]) -> Result<Store> {
        let taken = outputs.iter().map(|name| root.join(name)).find(|path| path.symlink_metadata().is_ok());
        if let Some(path) = taken.filter(|_| !root.join(FOLDER).is_dir()) {
            return Err(Error::Usage(format!(
                "{} is not from ograde, and would be replaced; choose another folder for --out",
                path.display()
            )));
        }
        let store = Store { root: root.to_owned() };
        for folder in ["results", "drafts"].map(|name| store.own(name)) {
            fs::create_dir_all(&folder).or_usage(format!("cannot create {}", root.display()))?;
        }
        Ok(store)
    }

    pub fn own(&self, name: &str) -> PathBuf {
        self.root.join(FOLDER).join(name)
    }

    /// Waits for any other run to end, after calling `on_wait`.
    pub fn lock(&self, on_wait: impl FnOnce()) -> Result<Lock> {
        let cannot = format!("cannot lock {}", self.root.display());
        let file = File::options().create(true).append(true).open(self.own("lock")).or_usage(&cannot)?;
        if flock(&file, FlockOperation::NonBlockingLockExclusive).is_err() {
            on_wait();
            flock(&file, FlockOperation::LockExclusive).or_grader(&cannot)?;
        }
        // A run that was killed may have left some.
        for draft in fs::read_dir(self.own("drafts")).into_iter().flatten().flatten() {
            let _ = fs::remove_file(draft.path());
        }
        Ok(Lock(file))
    }

    fn place(&self, key: &str) -> PathBuf {
        self.own("results").join(format!("{key}.json"))
    }

    /// Listing the folder also makes a network file system show what other machines have added.
    pub fn keys(&self) -> HashSet<String> {
        let files = fs::read_dir(self.own("results")).into_iter().flatten().flatten();
        files.filter_map(|file| Some(file.path().file_stem()?.to_str()?.to_owned())).collect()
    }

    /// A damaged result is no result, and is graded again.
    pub fn get(&self, key: &str) -> Option<Record> {
        let record: Record = serde_json::from_slice(&fs::read(self.place(key)).ok()?).ok()?;
        (record.format == FORMAT).then_some(record)
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    pub fn put(&self, key: &str, record: &Record) -> Result<()> {
        self.write_with(&self.place(key), |out| Ok(serde_json::to_writer(out, record)?))
    }

    /// Leaves a file alone that already has these bytes.
    pub fn write(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        if fs::read(path).is_ok_and(|present| present == bytes) {
            return Ok(());
        }
        self.write_with(path, |out| out.write_all(bytes))
    }

    pub fn write_with(&self, path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let mut draft = self.draft()?;
        fill(&mut draft).or_grader(format!("cannot write {}", path.display()))?;
        self.publish(draft, path)
    }

    pub fn draft(&self) -> Result<BufWriter<NamedTempFile>> {
        let draft = tempfile::Builder::new().permissions(Permissions::from_mode(0o666)).tempfile_in(self.own("drafts"));
        draft.map(BufWriter::new).or_grader(format!("cannot write in {}", self.root.display()))
    }

    pub fn publish(&self, draft: BufWriter<NamedTempFile>, path: &Path) -> Result<()> {
        let published = || -> io::Result<File> {
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            Ok(draft.into_inner()?.persist(path)?)
        };
        published().map(drop).or_grader(format!("cannot write {}", path.display()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_records_of_version_1_open_whole() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/released/v1/recorded/results");
        let store = Store { root };
        assert_eq!(store.keys().len(), 6);
        for key in store.keys() {
            let stored: serde_json::Value = serde_json::from_slice(&fs::read(store.place(&key)).unwrap()).unwrap();
            let opened = serde_json::to_value(store.get(&key).unwrap()).unwrap();
            assert_eq!(opened["files"], stored["files"]);
            for (field, value) in stored["graded"].as_object().unwrap() {
                assert_eq!(&opened["graded"][field], value, "{field}");
            }
        }
    }
}
