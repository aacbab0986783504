//! Outside libraries that an assignment allows, and what a student is told of any other.

use std::collections::HashMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex};

use itertools::Itertools;
use regex::Regex;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::error::{Error, Result};
use crate::host::cache;
use crate::host::launcher::{Launch, Limits};
use crate::{parallel, text};

/// How a report starts to name the setting for a library that is not allowed.
pub const HOW_TO_ALLOW: &str = "An instructor can allow a library with";

/// Such as `rand`, `rand@0.8` or `rand[small_rng]@0.8`.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(try_from = "String")]
#[schemars(with = "String")]
pub struct Package {
    pub name: String,
    /// Rust's features, or Python's extras.
    pub features: Vec<String>,
    /// Its first numbers. The newest release that starts with them is taken.
    pub version: Option<String>,
}

impl TryFrom<String> for Package {
    type Error = String;

    /// The parts go to Cargo and pip, so nothing is taken that they could read as a path, a URL or an option.
    fn try_from(written: String) -> Result<Package, String> {
        static FORM: LazyLock<Regex> = LazyLock::new(|| {
            let pattern = r"(?-u)^([[:alnum:]][\w.-]*)(?:\[([\w, -]*)\])?(?:\s*@\s*(\d+(?:\.\d+){0,2}))?$";
            Regex::new(pattern).expect("a valid pattern")
        });
        let parts = FORM.captures(written.trim()).ok_or_else(|| {
            let written = text::inert_line(&written);
            format!(
                "`{written}` is not a package. Write it as `NAME` or `NAME@VERSION`, such as `rand@0.8` or `numpy@2`."
            )
        })?;
        let features = parts.get(2).into_iter().flat_map(|list| list.as_str().split([',', ' ']));
        Ok(Package {
            name: parts[1].to_lowercase(),
            features: features.filter(|feature| !feature.is_empty()).map(str::to_owned).collect(),
            version: parts.get(3).map(|version| version.as_str().to_owned()),
        })
    }
}

impl fmt::Display for Package {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.name)?;
        if !self.features.is_empty() {
            write!(out, "[{}]", self.features.join(","))?;
        }
        self.version.iter().try_for_each(|version| write!(out, "@{version}"))
    }
}

impl Package {
    /// The name with `_` for `-`, as code spells it.
    pub fn identifier(&self) -> String {
        self.name.replace('-', "_")
    }
}

/// The cached folder that `install` fills. It is tried once in a run, however many checks wait for it.
pub fn installed(packages: &[Package], toolchain: &str, install: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
    static TRIED: LazyLock<Mutex<HashMap<String, Result<PathBuf>>>> = LazyLock::new(Mutex::default);
    let listed = packages.iter().map(Package::to_string).sorted().join(", ");
    let failed = |cause: Error| {
        Error::Grader(format!(
            "cannot install {listed}, from [packages] in grading.toml:\n{cause}\n\
             Check each name and version. If this machine is offline, run `ograde prepare` once where it is not."
        ))
    };
    let mut tried = TRIED.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    let attempt = || parallel::to_its_end(|| cache::folder("packages", &[&listed, toolchain], install)).map_err(failed);
    tried.entry(format!("{listed} {toolchain}")).or_insert_with(attempt).clone()
}

/// Runs Cargo or pip, with the network and no sandbox. They read settings from the folders above their own, which may
/// be a student's, so they start at the root.
pub fn run_installer(installer: Launch) -> Result<String> {
    let finished = installer.within(Path::new("/")).trusted().finish_within(Limits::INSTALLER)?;
    if finished.succeeded() {
        return Ok(finished.output);
    }
    let from_first_error = finished.errors.lines().skip_while(|line| !line.to_lowercase().contains("error")).join("\n");
    let said = if from_first_error.is_empty() { &finished.errors } else { &from_first_error };
    Err(Error::Grader(text::inert(said, 8)))
}

/// `setting` completes [`HOW_TO_ALLOW`].
pub fn not_allowed(names: &[String], setting: &str) -> String {
    let verb = if names.len() == 1 { "is" } else { "are" };
    let names = names.iter().map(|name| format!("`{name}`")).join(" and ");
    format!(
        "It uses {names}, which {verb} neither among its files nor an allowed library. \
         {HOW_TO_ALLOW} {setting} in grading.toml."
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_package_is_a_name_with_features_and_a_version_and_nothing_else() {
        let read = |written: &str| Package::try_from(written.to_owned()).map(|package| package.to_string());
        assert_eq!(read(" Rand[small_rng, std] @ 0.8").unwrap(), "rand[small_rng,std]@0.8");
        assert_eq!(read("num-complex").unwrap(), "num-complex");
        for written in ["", "../rand", "--index-url=x", "rand@git+https://x", "rand = \"0.8\"", "rand@0.8\nb", "é"] {
            assert!(read(written).is_err(), "{written}");
        }
    }
}
