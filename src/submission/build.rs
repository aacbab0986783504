//! How a submission is built, and which lines of the result are the student's own.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use itertools::Itertools;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::pruning::Pruned;
use super::{Selection, interface, pruning};
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::call::Call;
use crate::exercise::convention::Convention;
use crate::host::launcher::Limits;
use crate::host::{Failure, HeadStart, Location, Program};
use crate::language::{Built, Entry, Job, Language, SourceFile, Variant, marking};
use crate::parallel::overlap;

/// Loading may build tables, so it gets this many times a call's time.
const LOAD_ALLOWANCE: u32 = 3;
/// No debug printing comes near this on a small input.
const OUTPUT_BYTES: u64 = 8 << 20;

/// Everything that a build needs.
#[derive(Clone)]
pub struct BuildPlan<'a> {
    pub task: &'a Task,
    pub files: Selection,
    pub adapter: Option<SourceFile>,
    pub call: Call,
    /// For a trial, every call that the host must be able to make.
    pub trial_calls: Vec<Call>,
    /// Top-level code to leave out, with how it failed.
    pub skipped: Vec<(Location, Failure)>,
    pub folder: PathBuf,
    /// Why code has been left out of the files, if any has.
    pub pruned: Option<Pruned>,
    /// Builds share the folder, so they take turns.
    building: Arc<Mutex<()>>,
    watching_arrays: Arc<OnceLock<Result<Built>>>,
    watching_writes: Arc<OnceLock<Result<Built>>>,
    watching_bans: Arc<OnceLock<Result<Built>>>,
    probed: Arc<OnceLock<Result<Built>>>,
    pub(super) head_start: HeadStart,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Line {
    #[serde(flatten)]
    pub place: Location,
    pub code: String,
}

impl<'a> BuildPlan<'a> {
    pub fn new(task: &'a Task, mut files: Selection, adapter: Option<SourceFile>, call: Call, folder: &Path) -> Self {
        if call.follows_declaration && files.main.is_for_an_online_judge() {
            files.main = files.main.as_on_an_online_judge();
        }
        let (building, watching_arrays, watching_writes, watching_bans, probed, head_start) = Default::default();
        BuildPlan {
            task,
            files,
            adapter,
            call,
            trial_calls: Vec::new(),
            skipped: Vec::new(),
            folder: folder.to_owned(),
            pruned: None,
            building,
            watching_arrays,
            watching_writes,
            watching_bans,
            probed,
            head_start,
        }
    }

    /// The same build, for a handout whose call has the same shape.
    pub fn under<'b>(&'b self, task: &'b Task, call: Call) -> BuildPlan<'b> {
        BuildPlan { task, call, ..self.clone() }
    }

    pub fn language(&self) -> &'static dyn Language {
        self.files.main.language
    }

    pub fn job(&self) -> Job<'_> {
        let handout = &self.task.handout;
        Job {
            main: &self.files.main,
            helpers: &self.files.helpers,
            adapter: self.adapter.as_ref(),
            support: &handout.support,
            packages: self.task.settings.packages_of(self.language()),
            calls: if self.trial_calls.is_empty() { std::slice::from_ref(&self.call) } else { &self.trial_calls },
            starts: interface::of(self.task).entry(),
            bans: &self.task.exercise.bans,
            own_bans: &handout.own_bans,
            compares_keys: self.task.exercise.compares_keys(),
            small_sort: self.task.exercise.small_sort,
            command: self.task.settings.commands.get(self.language().info().id).map(String::as_str),
            wants_numpy: handout.conventions.contains(&Convention::Numpy),
            measures_space: self.task.exercise.growth.space.is_some(),
            memory_bytes: self.limits().memory_bytes,
            skipped: self.skipped.iter().map(|(place, _)| place.clone()).collect(),
            folder: &self.folder,
        }
    }

    pub fn build(&self, variant: Variant) -> Result<Built> {
        let _turn = self.building.lock();
        self.build_in(&self.folder, variant)
    }

    /// The builds besides the plain one that every check needs. Each is made once, in a folder of its own, so that a
    /// spare core can make it beside the plain build.
    pub fn build_ahead(&self) {
        // A fault is kept with its build, and reported where that is needed.
        let others = |_: &dyn Fn()| Ok(self.build_watching_arrays().and_then(|_| self.build_probed()));
        drop(overlap(true, others, || self.build_watching_bans()));
    }

    pub fn build_watching_bans(&self) -> Result<Built> {
        let build = || self.build_in(&self.folder_for("watching-bans"), Variant::WatchingBans);
        self.watching_bans.get_or_init(build).clone()
    }

    /// With the probe's marks too, if they can be had, which saves a build.
    pub fn build_watching_arrays(&self) -> Result<Built> {
        if !self.language().info().has_sanitizers {
            return Ok(Built::Unneeded);
        }
        let folder = self.folder_for("watching-arrays");
        let build = || match self.build_in(&folder, Variant::ProbedWatchingArrays)? {
            Built::Program(program) => Ok(Built::Program(program)),
            _ => self.build_in(&folder, Variant::WatchingArrays),
        };
        self.watching_arrays.get_or_init(build).clone()
    }

    /// Where it cannot be made, the build that watches reads too stands in.
    pub fn build_watching_writes(&self) -> Result<Built> {
        if !self.language().info().has_sanitizers {
            return Ok(Built::Unneeded);
        }
        let build = || match self.build_in(&self.folder_for("watching-writes"), Variant::WatchingWrites)? {
            Built::Program(program) => Ok(Built::Program(program)),
            _ => self.build_watching_arrays(),
        };
        self.watching_writes.get_or_init(build).clone()
    }

    pub fn build_probed(&self) -> Result<Built> {
        let build = || self.build_in(&self.folder_for(&format!("probed-{}", self.skipped.len())), Variant::Probed);
        match self.build_watching_arrays()? {
            Built::Program(program) if !program.marks.places.is_empty() => Ok(Built::Program(program)),
            _ => self.probed.get_or_init(build).clone(),
        }
    }

    /// Leaves a piece of top-level code out of the builds from now on.
    pub fn skip(&mut self, place: Location, failure: Failure) {
        self.skipped.push((place, failure));
        self.probed = Arc::default();
    }

    /// Leaves out the code that has these errors, if the solution does without it.
    pub fn prune(&mut self, errors: &str, why: Pruned) -> bool {
        let job = self.job();
        let is_function = job.starts == Entry::Function && self.adapter.is_none();
        let Some(files) =
            is_function.then(|| pruning::without_the_faulty(&self.files, job.calls, errors, why)).flatten()
        else {
            return false;
        };
        (self.files, self.pruned) = (files, Some(why));
        (self.watching_arrays, self.watching_writes, self.watching_bans, self.probed) = Default::default();
        true
    }

    /// The builds of the whole files may still be under way, in folders of their own.
    fn folder_for(&self, build: &str) -> PathBuf {
        self.folder.join(format!("{build}{}", if self.pruned.is_some() { "-pruned" } else { "" }))
    }

    fn build_in(&self, folder: &Path, variant: Variant) -> Result<Built> {
        Ok(match marking::build(&Job { folder, ..self.job() }, variant)? {
            Built::Program(program) => Built::Program(self.placed_in(folder, program)),
            other => other,
        })
    }

    pub(super) fn placed_in(&self, folder: &Path, program: Program) -> Program {
        Program { head_start: self.head_start.clone(), ..program.with_files(folder, &self.task.handout.support) }
    }

    pub fn limits(&self) -> Limits {
        let limits = self.task.settings.limits;
        Limits { time: limits.time(), memory_bytes: limits.memory_bytes(), output_bytes: OUTPUT_BYTES }
    }

    pub fn load_limits(&self) -> Limits {
        Limits { time: self.limits().time * LOAD_ALLOWANCE, ..self.limits() }
    }

    /// The student's own lines among these places, without repeats.
    pub fn own_lines(&self, places: &[Location]) -> Vec<Line> {
        let line = |place: &Location| {
            let source = self.files.sources().find(|source| source.is_at(&place.file))?;
            let code = source.line(place.line)?.trim().to_owned();
            Some(Line { place: Location { file: source.name.clone(), ..place.clone() }, code })
        };
        places.iter().filter_map(line).unique_by(|line| (line.place.file.clone(), line.place.line)).take(4).collect()
    }

    /// The first line of the main file that `is_wanted` accepts, where no stack tells.
    pub fn line_where(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<Line> {
        let main = &self.files.main;
        let place = |index: usize| Location { file: main.name.clone(), line: index + 1, function: String::new() };
        self.own_lines(main.text.lines().position(is_wanted).map(place).as_slice())
    }

    /// Whether the host can pass stand-ins for the numbers.
    pub fn has_opaque_values(&self) -> bool {
        let job = self.job();
        self.language().info().has_opaque_values && !job.wants_numpy && job.starts == Entry::Function
    }
}
