//! The crates that an assignment allows. Cargo builds them once, from a manifest of ours. A student's code is then given
//! to `rustc` alone, so their manifest and their `build.rs` never run.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;
use serde::{Deserialize, Serialize};

use super::{compiler, manifest};
use crate::error::{Context, Error, Result};
use crate::host::cache;
use crate::host::launcher::{Launch, reaper};
use crate::host::toolchain::Tool;
use crate::language::packages::{self, Package};
use crate::language::{Job, Variant};
use crate::text;

const INDEX: &str = "crates.json";
/// Newer versions of `getrandom` would look the system's function up by name, past the runtime's seeded one.
const SEEDED: &[&str] = &["--cfg", "getrandom_backend=\"linux_getrandom\"", "--cap-lints=allow"];

/// The two builds of each crate, and the folders that hold them.
#[derive(Clone, Copy, PartialEq)]
pub enum Build {
    Optimised,
    /// Unoptimised and with callbacks, so that a banned function shows where a crate calls it.
    Watched,
}

/// What a folder of built crates holds.
#[derive(Default, Serialize, Deserialize)]
struct Index {
    /// For each build, each allowed crate's file by its name in code.
    files: [BTreeMap<String, String>; 2],
    /// Such as `rand 0.8.5`.
    versions: Vec<String>,
}

pub struct Crates {
    folder: PathBuf,
    index: Index,
}

/// A line of Cargo's output.
#[derive(Deserialize)]
struct Artifact {
    package_id: String,
    target: Target,
    filenames: Vec<PathBuf>,
}

#[derive(Deserialize)]
struct Target {
    name: String,
    kind: Vec<String>,
}

impl Build {
    fn folder(self) -> &'static str {
        if self == Build::Watched { "watched" } else { "optimised" }
    }
}

pub fn used<'a>(job: &'a Job) -> impl Iterator<Item = &'a Package> {
    job.packages
        .iter()
        .filter(|package| job.sources().any(|source| text::mentions(&source.text, &package.identifier())))
}

/// Whether it does more than draw numbers, and so may sort or search for the student.
pub fn may_do_the_work(package: &Package) -> bool {
    let name = package.identifier();
    !(name.starts_with("rand_") || ["rand", "fastrand", "oorandom", "getrandom"].contains(&name.as_str()))
}

impl Crates {
    pub fn prepare(allowed: &[Package], rustc: &Tool) -> Result<Crates> {
        let folder = packages::installed(allowed, &rustc.fingerprint(), |folder| install(allowed, rustc, folder))?;
        let index = fs::read_to_string(folder.join(INDEX)).or_grader("cannot read the cache")?;
        Ok(Crates { index: serde_json::from_str(&index).or_grader("cannot read the cache")?, folder })
    }

    pub fn versions(&self) -> &[String] {
        &self.index.versions
    }

    pub fn flags(&self, build: Build) -> Vec<String> {
        let folder = self.folder.join(build.folder());
        let files = self.index.files[build as usize].iter();
        let externs = files.map(|(name, file)| format!("--extern={name}={}", folder.join(file).display()));
        externs.chain([format!("-Ldependency={}", folder.display())]).collect()
    }
}

fn own_manifest(allowed: &[Package]) -> String {
    let dependency = |package: &Package| {
        // `~` fixes the numbers that are given, and a third one is fixed only by `=`.
        let exactly = |version: &String| if version.matches('.').count() == 2 { "=" } else { "~" }.to_owned() + version;
        let version = package.version.as_ref().map_or("*".to_owned(), exactly);
        format!("{:?} = {{ version = {version:?}, features = {:?} }}\n", package.name, package.features)
    };
    format!(
        "[workspace]\n[package]\nname = \"ograde-packages\"\nversion = \"0.0.0\"\nedition = \"2021\"\n\
         [lib]\npath = \"lib.rs\"\n[dependencies]\n{}",
        allowed.iter().map(dependency).join("")
    )
}

fn install(allowed: &[Package], rustc: &Tool, folder: &Path) -> Result<()> {
    let beside = Some(rustc.program.with_file_name("cargo")).filter(|cargo| cargo.is_file());
    let on_path = || Tool::named("cargo", "Install it with rustup, or `apt install cargo`.").map(|tool| tool.program);
    let cargo = beside.map_or_else(on_path, Ok)?;
    let about = rustc.ask(&["-vV"])?;
    let machine = about.lines().find_map(|line| line.strip_prefix("host: ")).unwrap_or_default();
    let work = reaper::scratch()?;
    cache::write(&work.path().join("Cargo.toml"), own_manifest(allowed))?;
    cache::write(&work.path().join("lib.rs"), "")?;

    let mut index = Index::default();
    for build in [Build::Optimised, Build::Watched] {
        let variant = if build == Build::Watched { Variant::WatchingBans } else { Variant::Plain };
        let flags = [SEEDED, &compiler::flags(rustc, variant, false)].concat();
        // With a target named, the flags are kept from the crates' own build scripts.
        let launch = Launch::new(&cargo)
            .args(["build", "--release", "--quiet", "--message-format=json-render-diagnostics", "--target", machine])
            .arg("--manifest-path")
            .arg(work.path().join("Cargo.toml"))
            .env("CARGO_TARGET_DIR", work.path().join("target"))
            .env("RUSTC", &rustc.program)
            .env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"))
            .env("CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS", "fallback");
        let listed = packages::run_installer(launch)?;
        let artifacts = listed.lines().filter_map(|line| serde_json::from_str::<Artifact>(line).ok());
        let wanted = chosen_versions(work.path())?;
        for artifact in artifacts.filter(|artifact| artifact.target.kind != ["custom-build"]) {
            let mut libraries = artifact.filenames.iter();
            let Some(file) = libraries.find(|file| file.extension().is_some_and(|end| end == "rlib" || end == "so"))
            else {
                continue;
            };
            let name = file.file_name().unwrap_or_default().to_string_lossy().into_owned();
            cache::write(&folder.join(build.folder()).join(&name), fs::read(file).or_grader("cannot read a crate")?)?;
            let words = artifact.package_id.split([' ', '#', '@']).collect_vec();
            let is_allowed =
                wanted.iter().any(|(package, version)| words.windows(2).any(|id| id == [package, version]));
            // A crate that a macro needs too is also built for the compiler, outside the target's folder.
            let is_for_target = file.iter().any(|part| part == machine) || artifact.target.kind == ["proc-macro"];
            if is_allowed && is_for_target {
                index.files[build as usize].insert(artifact.target.name.replace('-', "_"), name);
            }
        }
        index.versions = wanted.iter().map(|(package, version)| format!("{package} {version}")).collect();
    }
    cache::write(&folder.join(INDEX), serde_json::to_string(&index).or_grader("cannot write the cache")?)
}

/// The name and the version of each allowed crate. Another may need a second version of it.
fn chosen_versions(work: &Path) -> Result<Vec<(String, String)>> {
    #[derive(Deserialize)]
    struct Lock {
        package: Vec<Locked>,
    }
    #[derive(Deserialize)]
    struct Locked {
        name: String,
        version: String,
        #[serde(default)]
        dependencies: Vec<String>,
    }
    let text = fs::read_to_string(work.join("Cargo.lock")).or_grader("cannot read Cargo.lock")?;
    let lock: Lock = toml::from_str(&text).or_grader("cannot read Cargo.lock")?;
    let ours = lock.package.iter().find(|package| package.name == "ograde-packages");
    let ours = ours.ok_or_else(|| Error::Grader("Cargo.lock lacks the list of packages".into()))?;
    let is_ours = |package: &&Locked| {
        [package.name.clone(), format!("{} {}", package.name, package.version)]
            .iter()
            .any(|entry| ours.dependencies.contains(entry))
    };
    Ok(lock.package.iter().filter(is_ours).map(|package| (package.name.clone(), package.version.clone())).collect())
}

/// The outside crates that the compiler's errors miss. A module that was not handed in gives the same error, so a name
/// counts only if the student's manifest lists it, or if it is a crate that courses use.
pub fn missed(errors: &str, job: &Job) -> Vec<String> {
    static MISSED: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = "(?:unlinked crate|undeclared crate or module|can't find crate for|a missing crate|unresolved import) `(\\w+)`";
        Regex::new(pattern).expect("a valid pattern")
    });
    const USUAL: &[&str] = &[
        "rand",
        "fastrand",
        "num",
        "itertools",
        "proconio",
        "rayon",
        "ndarray",
        "nalgebra",
        "rustfft",
        "text_io",
        "log",
        "env_logger",
        "clap",
        "serde",
    ];
    let tables = manifest::all_above(job.main);
    let listed = tables.filter_map(|mut table| table.remove("dependencies")?.try_into::<toml::Table>().ok());
    let listed = listed.flatten().map(|(name, _)| name.replace('-', "_")).collect_vec();
    let is_crate = |name: &String| {
        listed.contains(name) || USUAL.iter().any(|usual| name == usual || name.starts_with(&format!("{usual}_")))
    };
    MISSED.captures_iter(errors).map(|found| found[1].to_owned()).unique().filter(is_crate).collect()
}
