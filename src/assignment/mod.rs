//! `grading.toml`: which exercises an assignment has, and how each is graded.

mod file_patterns;
mod languages;
pub mod lateness;
mod packages;
pub mod written;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use indexmap::IndexMap;

use crate::error::Result;
use crate::exercise::handout::{Handout, Matching};
use crate::exercise::{Exercise, catalogue};
use crate::host::meter::Meter;
use crate::host::toolchain::Tool;
use crate::language::packages::Package;
use crate::language::{Language, LanguageTable};
use file_patterns::FilePatterns;
use lateness::LatePolicy;

pub const FILE_NAME: &str = "grading.toml";
pub const DEFAULT_SEED: u64 = 1;
pub const DEFAULT_POINTS: f64 = 10.0;

pub struct Assignment {
    pub seed: Option<u64>,
    pub meter: Option<Meter>,
    pub tasks: Vec<Task>,
    pub settings: Settings,
    pub late: Option<LatePolicy>,
}

/// An exercise as one assignment sets it.
#[derive(Debug, Clone)]
pub struct Task {
    pub exercise: Exercise,
    pub handout: Handout,
    pub points: f64,
    /// The files that may be graded.
    pub files: FilePatterns,
    /// Whether a `grading.toml` sets it.
    pub is_assigned: bool,
    pub settings: Settings,
}

#[derive(Debug, Clone, Default)]
pub struct Settings {
    pub weights: Weights,
    pub limits: CallLimits,
    /// Commands by language id.
    pub commands: BTreeMap<String, String>,
    pub languages: IndexMap<String, LanguageTable>,
    /// Outside libraries by language id.
    pub packages: BTreeMap<&'static str, Vec<Package>>,
    pub is_french: bool,
}

impl Settings {
    pub fn packages_of(&self, language: &dyn Language) -> &[Package] {
        self.packages.get(language.info().id).map_or(&[], Vec::as_slice)
    }

    pub fn tool_of(&self, language: &dyn Language) -> Result<Tool> {
        language.info().tool(self.commands.get(language.info().id).map(String::as_str))
    }

    /// Gives the name and the version of each of a language's packages.
    pub fn install_packages(&self, language: &dyn Language) -> Result<Vec<String>> {
        match self.packages_of(language) {
            [] => Ok(Vec::new()),
            allowed => language.install_packages(allowed, self.tool_of(language)?),
        }
    }
}

/// Only the ratios matter.
#[derive(Debug, Clone, Copy)]
pub struct Weights {
    pub tiny: f64,
    pub random: f64,
    pub adversarial: f64,
    pub growth: f64,
    /// The share of the growth points that `inconclusive` earns.
    pub inconclusive: f64,
}

impl Default for Weights {
    fn default() -> Self {
        Weights { tiny: 2.0, random: 2.0, adversarial: 2.0, growth: 4.0, inconclusive: 1.0 }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct CallLimits {
    /// For one call on a small input.
    seconds: f64,
    pub memory_mb: u32,
}

impl Default for CallLimits {
    fn default() -> Self {
        CallLimits { seconds: 2.0, memory_mb: 1024 }
    }
}

impl CallLimits {
    pub fn time(&self) -> Duration {
        Duration::from_secs_f64(self.seconds)
    }

    pub fn memory_bytes(&self) -> u64 {
        u64::from(self.memory_mb) << 20
    }
}

impl Task {
    pub fn new(exercise: &Exercise, settings: &Settings) -> Task {
        let mut exercise = exercise.clone();
        if settings.is_french {
            exercise.translate();
        }
        let (own, usual) = (exercise.limits, settings.limits);
        let limits = CallLimits {
            seconds: own.seconds.unwrap_or(usual.seconds),
            memory_mb: own.memory_mb.unwrap_or(usual.memory_mb),
        };
        let settings = Settings { limits, ..settings.clone() };
        Task {
            exercise,
            handout: Handout::default(),
            points: DEFAULT_POINTS,
            files: FilePatterns::default(),
            is_assigned: false,
            settings,
        }
    }

    /// Whether the function is found by what it does.
    pub fn matches_any(&self) -> bool {
        self.handout
            .matching
            .map_or(!self.is_assigned || !self.handout.accepted.is_empty(), |matching| matching == Matching::Any)
    }

    /// The instructor's files that it needs.
    pub fn own_files(&self) -> Vec<PathBuf> {
        let named: Vec<PathBuf> = self.exercise.clone().own_files().map(|file| file.path.clone()).collect();
        self.handout
            .support
            .iter()
            .chain(&self.handout.adapter)
            .chain(&self.exercise.folder)
            .cloned()
            .chain(named)
            .collect()
    }

    /// An exercise, by its id or its folder, as an assignment sets it or else as it comes.
    pub fn named(name: &str, listed: &[Task], settings: &Settings) -> Result<Task> {
        let listed_as = |id: &str| listed.iter().find(|task| task.exercise.id.eq_ignore_ascii_case(id.trim())).cloned();
        if let Some(task) = listed_as(name) {
            return Ok(task);
        }
        let exercise = catalogue::find_or_load(name, Path::new(""))?;
        let place = |exercise: &Exercise| exercise.folder.as_ref().and_then(|folder| folder.canonicalize().ok());
        let same = listed_as(&exercise.id).filter(|task| place(&task.exercise) == place(&exercise));
        Ok(same.unwrap_or_else(|| Task::new(&exercise, settings)))
    }
}
