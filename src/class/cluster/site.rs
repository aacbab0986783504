//! A run's folder in the store, through which it talks with its nodes. They run the run's own
//! copy of ograde, so nothing here outlives a build or needs a version.

use std::fs;
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use walkdir::WalkDir;

use crate::assignment::Settings;
use crate::class::batch::{Check, Faults, upload_folder};
use crate::class::key::{self, Toolchains};
use crate::class::store::Store;
use crate::error::{Context, Result};
use crate::host::cache;
use crate::host::meter::{Counter, Meter};

const RUNS: &str = "cluster";
const ORDER: &str = "order.json";
const FAULTS: &str = "faults";
const NODES: &str = "nodes";

/// What every task of a run is told.
#[derive(Serialize, Deserialize)]
pub struct Order {
    pub config: Option<PathBuf>,
    /// Each exercise's id, and the digest of its rules.
    pub tasks: Vec<(String, String)>,
    pub seed: u64,
    pub meter: Option<Meter>,
    /// Those that the results are stored under.
    pub toolchains: Toolchains,
    pub allows_other_toolchains: bool,
    pub has_sandbox: bool,
    pub allows_weak_sandbox: bool,
    /// The site's, for `sbatch`.
    pub options: Vec<String>,
}

/// A node that is not like the machine that submitted the run.
#[derive(Serialize, Deserialize)]
pub struct OddNode {
    pub name: String,
    pub differences: String,
    pub has_graded: bool,
}

pub struct Site<'a> {
    pub store: &'a Store,
    /// Also the name of its jobs.
    pub name: String,
}

/// This machine's toolchains for these languages, and its Valgrind.
pub fn toolchains_here<'a>(languages: impl Iterator<Item = &'a String>, settings: &Settings) -> Result<Toolchains> {
    let mut toolchains = key::toolchains(&languages.map(String::as_str).collect_vec(), settings)?;
    let valgrind = Counter::prepare().and_then(|counter| counter.version());
    toolchains.insert("valgrind".into(), valgrind.unwrap_or_else(|_| key::MISSING.into()));
    Ok(toolchains)
}

fn copy_folder(from: &Path, to: &Path) -> io::Result<()> {
    for entry in WalkDir::new(from) {
        let entry = entry?;
        let copy = to.join(entry.path().strip_prefix(from).map_err(io::Error::other)?);
        if entry.file_type().is_dir() { fs::create_dir_all(copy)? } else { fs::copy(entry.path(), copy).map(drop)? }
    }
    Ok(())
}

fn names_in(folder: &Path) -> impl Iterator<Item = String> + use<> {
    fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(|entry| entry.file_name().into_string().ok())
        .sorted()
}

impl<'a> Site<'a> {
    pub fn create(store: &'a Store, order: &Order, uploads: &Path, checks: &[Check]) -> Result<Site<'a>> {
        let cannot = format!("cannot write in {}", store.root.display());
        fs::create_dir_all(store.own(RUNS)).or_grader(&cannot)?;
        let folder = tempfile::Builder::new().prefix("ograde-").tempdir_in(store.own(RUNS)).or_grader(&cannot)?;
        let site = Site { store, name: folder.path().file_name().unwrap_or_default().to_string_lossy().into_owned() };
        site.put(ORDER, order)?;
        // The nodes may not have ograde, or not this build.
        std::env::current_exe().and_then(|own| fs::copy(own, site.path("ograde"))).or_grader(&cannot)?;
        for upload in checks.iter().map(|check| check.upload).unique() {
            copy_folder(&upload_folder(uploads, upload), &upload_folder(&site.uploads(), upload)).or_grader(&cannot)?;
        }
        let _ = folder.keep();
        Ok(site)
    }

    pub fn all(store: &'a Store) -> impl Iterator<Item = Site<'a>> {
        names_in(&store.own(RUNS)).map(move |name| Site { store, name })
    }

    /// It is moved first, so that a task that is still ending finds nothing, rather than half an upload.
    pub fn remove(&self) {
        let away = self.store.own(RUNS).join(format!("{}.ended", self.name));
        let _ = fs::rename(self.path(""), &away).and_then(|()| fs::remove_dir_all(away));
    }

    pub fn is_there(&self) -> bool {
        self.path(ORDER).exists()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.store.own(RUNS).join(&self.name).join(name)
    }

    pub fn uploads(&self) -> PathBuf {
        self.path("uploads")
    }

    fn put(&self, name: &str, value: &impl Serialize) -> Result<()> {
        self.store.write_with(&self.path(name), |out| Ok(serde_json::to_writer(out, value)?))
    }

    fn get<T: DeserializeOwned>(&self, name: &str) -> Result<T> {
        let cannot = format!("cannot read {}", self.path(name).display());
        serde_json::from_slice(&fs::read(self.path(name)).or_grader(&cannot)?).or_grader(&cannot)
    }

    pub fn order(&self) -> Result<Order> {
        self.get(ORDER)
    }

    /// Gives each task of a round its share, and returns the script that starts one.
    pub fn deal(&self, round: usize, shares: &[Vec<Check>]) -> Result<PathBuf> {
        shares.iter().enumerate().try_for_each(|(task, share)| self.put(&format!("{round}/share-{task}"), share))?;
        let (program, round_name) = (self.path("ograde"), round.to_string());
        let words = [
            program.as_os_str(),
            super::NODE_COMMAND.as_ref(),
            self.store.root.as_os_str(),
            self.name.as_ref(),
            round_name.as_ref(),
        ];
        let command = shlex::bytes::try_join(words.map(OsStrExt::as_bytes)).or_grader("cannot write a job script")?;
        let script = self.path(&format!("{round}/job.sh"));
        cache::write(&script, [b"#!/bin/sh\nexec ", &command[..], b" \"$SLURM_ARRAY_TASK_ID\"\n"].concat())?;
        Ok(script)
    }

    pub fn share(&self, round: usize, task: usize) -> Result<Vec<Check>> {
        self.get(&format!("{round}/share-{task}"))
    }

    /// A task's number ends it.
    pub fn logs(&self, round: usize) -> PathBuf {
        self.path(&format!("{round}/log-"))
    }

    pub fn log(&self, round: usize, task: usize) -> Option<String> {
        crate::text::read(&self.path(&format!("{round}/log-{task}")), 1 << 20).ok()
    }

    pub fn put_fault(&self, key: &str, why: &str) -> Result<()> {
        self.put(&format!("{FAULTS}/{key}"), &why)
    }

    pub fn faults(&self) -> Faults {
        names_in(&self.path(FAULTS))
            .filter_map(|key| Some((key.clone(), self.get(&format!("{FAULTS}/{key}")).ok()?)))
            .collect()
    }

    pub fn put_odd_node(&self, node: &OddNode) -> Result<()> {
        self.put(&format!("{NODES}/{}", node.name), node)
    }

    pub fn odd_nodes(&self) -> Vec<OddNode> {
        names_in(&self.path(NODES)).filter_map(|name| self.get(&format!("{NODES}/{name}")).ok()).collect()
    }
}
