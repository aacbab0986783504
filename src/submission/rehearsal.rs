//! Runs a sample of our own under the instruction counter once, and keeps what Valgrind translated for it.
//!
//! Students' hosts then start several times sooner, and count the same. They can only read what was kept.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::process_host::ProcessHost;
use super::{BuildPlan, load, sample};
use crate::assignment::{DEFAULT_SEED, Settings};
use crate::error::{Error, Result};
use crate::host::launcher::reaper;
use crate::host::meter::{Counter, Translations};
use crate::host::{CallMode, Host, Metering, Outcome, Program, cache, toolchain};
use crate::inputs::{self, Recipe};
use crate::language::Language;
use crate::parallel;

/// It changes whenever the C library does.
const DYNAMIC_LOADER: &str = "/lib64/ld-linux-x86-64.so.2";
/// Runtimes take other paths for a longer input, and Python specialises code that has run a few times.
const SIZES: [u64; 4] = [1, 8, 32, 1024];
const PROFILED_SIZE: u64 = 8;
const SAMPLE_EVERY: u64 = 1000;
const BUDGET: u64 = 4_000_000_000;

type Rehearsal = Arc<OnceLock<Option<PathBuf>>>;

/// By everything that the translations depend on. Other checks wait for one that is under way.
static REHEARSALS: Mutex<BTreeMap<Vec<String>, Rehearsal>> = Mutex::new(BTreeMap::new());

/// The same counter, with translations for this program's runtime. They only save time, so it can do without them.
pub fn warmed_up(counter: Counter, plan: &BuildPlan, program: &Program) -> Counter {
    let (language, settings) = (plan.language(), &plan.task.settings);
    let sample = language.warm_up();
    let (Ok(tool), false) = (settings.tool_of(language), sample.text.is_empty()) else { return counter };
    let started = &program.launch.program;
    let interpreter = if started.starts_with(&plan.folder) { &tool.program } else { started };
    let key = vec![
        counter.identity(),
        sample.text.to_owned(),
        // An assignment's own flags may make it run anything, so what it saves is used under those flags alone.
        format!("{} {:?}", tool.fingerprint(), tool.flags),
        toolchain::fingerprint(interpreter),
        toolchain::fingerprint(Path::new(DYNAMIC_LOADER)),
        // The size of Java's heap moves what is mapped after it.
        settings.limits.memory_bytes().to_string(),
    ];
    let rehearsal = REHEARSALS.lock().unwrap_or_else(PoisonError::into_inner).entry(key.clone()).or_default().clone();
    let folder = rehearsal.get_or_init(|| {
        let inputs: Vec<&str> = key.iter().map(String::as_str).collect();
        let save = |folder: &Path| rehearse(counter.with(Translations::SavedIn(folder.to_owned())), language, settings);
        parallel::to_its_end(|| cache::folder(&format!("translations-{}", language.info().id), &inputs, save)).ok()
    });
    counter.with(folder.clone().map_or(Translations::Discarded, Translations::ReusedFrom))
}

fn rehearse(counter: Counter, language: &dyn Language, settings: &Settings) -> Result<()> {
    let failed = || Error::Grader(format!("the sample in {} did not run", language.info().name));
    let (files, build) = (reaper::scratch()?, reaper::scratch()?);
    let without_packages = Settings { packages: BTreeMap::new(), ..settings.clone() };
    let (submission, task) = sample::hand_in(language.warm_up(), language, &without_packages, files.path())?;
    let solution = load(&submission, &task, build.path(), DEFAULT_SEED)?.map_err(|_| failed())?;
    let start = |sample_every| {
        let metering = Metering::Instructions { counter: counter.clone(), budget: BUDGET, sample_every };
        ProcessHost::new(&solution, &solution.program, metering, "rehearsal")
    };
    let (valid, rng) = (&solution.valid, &mut inputs::stream(DEFAULT_SEED, "rehearsal"));
    let mut call = |host: &mut ProcessHost, size, mode| {
        let outcome = host.call(&Recipe::random(valid).input(valid, size, rng), mode)?.outcome;
        if matches!(outcome, Outcome::Returned(_)) { Ok(()) } else { Err(failed()) }
    };
    let mut host = start(None);
    for size in SIZES.into_iter().filter(|&size| valid.admits_size(size)) {
        call(&mut host, size, CallMode::Plain)?;
    }
    // A submission that is too slow is also profiled, in one of these two ways.
    if language.info().profiles_itself {
        call(&mut host, PROFILED_SIZE, CallMode::Profile)?;
    } else if solution.program.executable.is_some() {
        call(&mut start(Some(SAMPLE_EVERY)), PROFILED_SIZE, CallMode::Profile)?;
    }
    Ok(())
}
