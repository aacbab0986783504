//! Files that are written together, as a folder or as a zip.

use std::collections::BTreeMap;
use std::fs::{self, Permissions};
use std::io::{Cursor, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::error::{Context, Error, Result};

#[derive(Default)]
pub struct Bundle {
    /// Each file's contents and mode.
    files: BTreeMap<String, (Vec<u8>, u32)>,
    /// The instructor's files that went into it, which it must never replace.
    sources: Vec<PathBuf>,
}

impl Bundle {
    pub fn add(&mut self, name: impl Into<String>, contents: impl Into<Vec<u8>>) {
        self.files.insert(name.into(), (contents.into(), 0o644));
    }

    pub fn add_program(&mut self, name: &str, contents: impl Into<Vec<u8>>) {
        self.files.insert(name.into(), (contents.into(), 0o755));
    }

    pub fn copy(&mut self, name: String, source: &Path) -> Result<()> {
        let contents = fs::read(source).or_usage(format!("cannot read {}", source.display()))?;
        if self.files.get(&name).is_some_and(|(present, _)| *present != contents) {
            return Err(Error::Usage(format!("two different files would both be {name}; rename {}", source.display())));
        }
        self.add(name, contents);
        self.protect(source);
        Ok(())
    }

    pub fn protect(&mut self, source: &Path) {
        self.sources.extend(source.canonicalize());
    }

    pub fn has(&self, name: &str) -> bool {
        self.files.contains_key(name)
    }

    pub fn contents(&self, name: &str) -> Option<&[u8]> {
        self.files.get(name).map(|(contents, _)| &contents[..])
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.files.keys().map(String::as_str)
    }

    pub fn moved_into(self, folder: &str) -> Bundle {
        let files = self.files.into_iter().map(|(name, file)| (format!("{folder}/{name}"), file)).collect();
        Bundle { files, ..self }
    }

    /// Its files as a tar archive, and an empty bundle that protects the same sources.
    pub fn into_tar(self) -> Result<(Vec<u8>, Bundle)> {
        let mut archive = tar::Builder::new(Vec::new());
        for (name, (contents, mode)) in &self.files {
            let mut header = tar::Header::new_gnu();
            header.set_size(contents.len() as u64);
            header.set_mode(*mode);
            header.set_mtime(1);
            archive.append_data(&mut header, name, &contents[..]).or_grader("cannot make the archive")?;
        }
        Ok((archive.into_inner().or_grader("cannot make the archive")?, Bundle { files: BTreeMap::new(), ..self }))
    }

    /// A `target` that ends in `.zip` is a zip. Unless `may_replace`, a file with other contents stops it before it starts.
    pub fn write(&self, target: &Path, may_replace: bool) -> Result<()> {
        if target.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("zip")) {
            return put(target, &self.zipped().or_grader("cannot make the zip")?, 0o644);
        }
        let differing = self.files.iter().map(|(name, (contents, _))| (target.join(name), contents));
        for (path, _) in differing.filter(|(path, contents)| fs::read(path).is_ok_and(|present| present != **contents))
        {
            if path.canonicalize().is_ok_and(|real| self.sources.contains(&real)) {
                return Err(Error::Usage(format!(
                    "that would replace your own {}; choose another --out",
                    path.display()
                )));
            } else if !may_replace {
                return Err(Error::Usage(format!("{} is already there; add `--force` to replace it", path.display())));
            }
        }
        self.files.iter().try_for_each(|(name, (contents, mode))| put(&target.join(name), contents, *mode))
    }

    fn zipped(&self) -> zip::result::ZipResult<Vec<u8>> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, (contents, mode)) in &self.files {
            zip.start_file(name, SimpleFileOptions::default().unix_permissions(*mode).compression_level(Some(1)))?;
            zip.write_all(contents)?;
        }
        Ok(zip.finish()?.into_inner())
    }
}

fn put(path: &Path, contents: &[u8], mode: u32) -> Result<()> {
    let written = path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(path, contents));
    let marked = written
        .and_then(|()| if mode == 0o644 { Ok(()) } else { fs::set_permissions(path, Permissions::from_mode(mode)) });
    marked.or_usage(format!("cannot write {}", path.display()))
}
