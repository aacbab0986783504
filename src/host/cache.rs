//! Helpers that are built once for a toolchain and kept: the counter, and the hosts' runtimes.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

use crate::digest::digest;
use crate::error::{Context, Error, Result};

/// The folder that `build` fills, reused for as long as `inputs` stay the same.
pub fn folder(name: &str, inputs: &[&str], build: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
    let key = &digest(inputs)[..16];
    let root = root()?;
    let folder = root.join(format!("{name}-{key}"));
    if !folder.is_dir() {
        let draft = tempfile::tempdir_in(&root).or_grader(format!("cannot write in {}", root.display()))?;
        build(draft.path())?;
        // Another check may win the race, with the same contents.
        if let Err(cause) = fs::rename(draft.path(), &folder)
            && !folder.is_dir()
        {
            return Err(cause).or_grader(format!("cannot create {}", folder.display()));
        }
    }
    Ok(folder)
}

/// The text that `make` gives, kept in the same way. It is lent a folder to work in.
pub fn text(name: &str, inputs: &[&str], make: impl FnOnce(&Path) -> Result<String>) -> Result<String> {
    let folder = folder(name, inputs, |folder| write(&folder.join(name), make(folder)?))?;
    fs::read_to_string(folder.join(name)).or_grader("cannot read the cache")
}

/// What is cached gets executed, so the folder must be this user's own.
pub fn root() -> Result<PathBuf> {
    static ROOT: LazyLock<Option<PathBuf>> = LazyLock::new(find_root);
    ROOT.clone().ok_or_else(|| {
        Error::Grader("found no folder to keep a cache in; set XDG_CACHE_HOME to one that you own".into())
    })
}

fn find_root() -> Option<PathBuf> {
    use std::os::unix::fs::{DirBuilderExt, MetadataExt};
    let user = rustix::process::geteuid().as_raw();
    let from = |variable, below| env::var_os(variable).map(|base| Path::new(&base).join(below));
    let temporary = env::temp_dir().join(format!("ograde-cache-{user}"));
    let is_usable = |folder: &PathBuf| {
        folder.is_absolute()
            && fs::DirBuilder::new().recursive(true).mode(0o700).create(folder).is_ok()
            && fs::metadata(folder).is_ok_and(|found| found.uid() == user)
            && rustix::fs::access(folder, rustix::fs::Access::WRITE_OK).is_ok()
    };
    let candidates = [from("XDG_CACHE_HOME", "ograde"), from("HOME", ".cache/ograde"), Some(temporary)];
    candidates.into_iter().flatten().find(is_usable)
}

/// Writes a file, and the folders above it.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let written = path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(path, contents));
    written.or_grader(format!("cannot write {}", path.display()))
}
