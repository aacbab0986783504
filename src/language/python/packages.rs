//! The packages that an assignment allows, installed once with pip in a folder of their own.

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use crate::error::Result;
use crate::host::launcher::Launch;
use crate::host::toolchain;
use crate::language::packages::{self, Package};

/// The folder to put first on the interpreter's path.
pub fn prepare(allowed: &[Package], python: &Path) -> Result<PathBuf> {
    packages::installed(allowed, &toolchain::fingerprint(python), |folder| {
        let pip = Launch::new(python).args(["-I", "-m", "pip", "install", "--quiet", "--no-input", "--target"]);
        packages::run_installer(pip.arg(folder).args(allowed.iter().map(requirement))).map(drop)
    })
}

fn requirement(package: &Package) -> String {
    let version = package.version.as_ref().map(|version| format!("=={version}.*")).unwrap_or_default();
    format!("{}{version}", Package { version: None, ..package.clone() })
}

/// Such as `numpy 2.1.3`, for each package in the folder.
pub fn versions(folder: &Path) -> Vec<String> {
    let names =
        fs::read_dir(folder).into_iter().flatten().flatten().filter_map(|entry| entry.file_name().into_string().ok());
    names.filter_map(|name| Some(name.strip_suffix(".dist-info")?.replace('-', " "))).sorted().collect()
}
