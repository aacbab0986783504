//! `grading.toml`: which exercises an assignment has, and how each is graded.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use indexmap::IndexMap;
use serde::Deserialize;
use toml::Spanned;

use crate::error::{Context, Result};
use crate::exercise::call::{WrittenCall, check_function_name};
use crate::exercise::handout::{Assumption, Convention, Handout};
use crate::exercise::stdin::Template;
use crate::exercise::toml_file::{TomlFile, Version, one_or_many};
use crate::exercise::{Ban, Exercise, catalogue};
use crate::growth::Bound;
use crate::lateness::LatePolicy;
use crate::run::language;
use crate::run::meter::Meter;
use crate::text;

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
    /// The file to grade, where a folder has several with the function.
    pub file: Option<String>,
    pub settings: Settings,
}

#[derive(Debug, Clone, Default)]
pub struct Settings {
    pub weights: Weights,
    pub limits: Limits,
    /// Commands by language id.
    pub commands: BTreeMap<String, String>,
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

#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Limits {
    /// For one call on a small input.
    seconds: Amount,
    memory_mb: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { seconds: Amount(2.0), memory_mb: 1024 }
    }
}

impl Limits {
    pub fn time(&self) -> Duration {
        Duration::from_secs_f64(self.seconds.0)
    }

    pub fn memory_bytes(&self) -> u64 {
        u64::from(self.memory_mb) << 20
    }
}

#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(try_from = "f64")]
struct Amount(f64);

impl TryFrom<f64> for Amount {
    type Error = String;

    fn try_from(number: f64) -> Result<Self, String> {
        (0.0..=1e6)
            .contains(&number)
            .then_some(Amount(number))
            .ok_or(format!("{number} is not between 0 and a million"))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenFile {
    #[serde(default, rename = "format")]
    _format: Version,
    seed: Option<u64>,
    meter: Option<Meter>,
    weights: Option<Spanned<WrittenWeights>>,
    limits: Option<Spanned<Limits>>,
    #[serde(default)]
    compile: IndexMap<Spanned<String>, String>,
    late: Option<LatePolicy>,
    #[serde(default)]
    exercise: Vec<WrittenTask>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenWeights {
    tiny: Option<Amount>,
    random: Option<Amount>,
    adversarial: Option<Amount>,
    growth: Option<Amount>,
    inconclusive: Option<Amount>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenTask {
    id: Spanned<String>,
    points: Option<Amount>,
    weights: Option<Spanned<WrittenWeights>>,
    file: Option<String>,
    function: Option<Spanned<String>>,
    call: Option<Spanned<WrittenCall>>,
    convention: Option<Spanned<List<Convention>>>,
    assume: Option<List<Assumption>>,
    max_n: Option<Spanned<u64>>,
    support: Option<Spanned<List<PathBuf>>>,
    adapter: Option<Spanned<PathBuf>>,
    stdin: Option<Spanned<Template>>,
    bound: Option<Bound>,
    rival: Option<Spanned<Bound>>,
    bans: Option<Vec<Ban>>,
    small_sort: Option<u32>,
    cutoff: Option<u32>,
    tolerance: Option<Amount>,
}

#[derive(Deserialize)]
#[serde(bound = "T: serde::de::DeserializeOwned")]
struct List<T>(#[serde(deserialize_with = "one_or_many")] Vec<T>);

impl Task {
    pub fn new(exercise: &Exercise, settings: &Settings) -> Task {
        Task {
            exercise: exercise.clone(),
            handout: Handout::default(),
            points: DEFAULT_POINTS,
            file: None,
            settings: settings.clone(),
        }
    }

    /// The instructor's files that it needs.
    pub fn own_files(&self) -> Vec<PathBuf> {
        self.handout.support.iter().chain(&self.handout.adapter).cloned().collect()
    }
}

impl Assignment {
    pub fn load(path: &Path) -> Result<Assignment> {
        let text = text::read(path, 1 << 20).or_usage(format!("cannot read {}", path.display()))?;
        let file = TomlFile { name: &path.to_string_lossy(), text: &text };
        let written: WrittenFile = file.parse()?;

        let mut settings =
            Settings { weights: weights(&file, Weights::default(), written.weights)?, ..Settings::default() };
        if let Some(limits) = written.limits {
            settings.limits = *limits.get_ref();
            if settings.limits.seconds.0 < 0.5 || settings.limits.memory_mb < 128 {
                return Err(file.fault(
                    limits.span(),
                    "below 0.5 seconds or 128 MB, a runtime's own needs would fail correct submissions",
                ));
            }
        }
        for (id, command) in written.compile {
            let language = language::by_id(id.get_ref()).map_err(|message| file.fault(id.span(), &message))?;
            settings.commands.insert(language.info().id.to_owned(), command);
        }
        let mut tasks: Vec<Task> = Vec::new();
        for entry in written.exercise {
            if tasks.iter().any(|task| task.exercise.id.eq_ignore_ascii_case(entry.id.get_ref())) {
                return Err(file.fault(entry.id.span(), "this exercise is listed twice"));
            }
            tasks.push(task(&file, path.parent().unwrap_or(Path::new("")), entry, &settings)?);
        }
        if tasks.is_empty() {
            return Err(file.fault(0..0, "there is no `[[exercise]]` table, so there is nothing to grade"));
        }
        Ok(Assignment { seed: written.seed, meter: written.meter, tasks, settings, late: written.late })
    }
}

fn weights(file: &TomlFile, base: Weights, written: Option<Spanned<WrittenWeights>>) -> Result<Weights> {
    let Some(written) = written else { return Ok(base) };
    let (given, or) = (written.get_ref(), |amount: Option<Amount>, base: f64| amount.map_or(base, |amount| amount.0));
    let weights = Weights {
        tiny: or(given.tiny, base.tiny),
        random: or(given.random, base.random),
        adversarial: or(given.adversarial, base.adversarial),
        growth: or(given.growth, base.growth),
        inconclusive: or(given.inconclusive, base.inconclusive),
    };
    if weights.tiny + weights.random + weights.adversarial + weights.growth == 0.0 {
        Err(file.fault(written.span(), "the weights are all zero"))
    } else if weights.inconclusive > 1.0 {
        Err(file.fault(written.span(), "`inconclusive` is a share of the growth points, from 0 to 1"))
    } else {
        Ok(weights)
    }
}

/// Paths are from `folder`, where the file is.
fn handout(file: &TomlFile, folder: &Path, entry: &WrittenTask, exercise: &Exercise) -> Result<Handout> {
    let name =
        |name: &Spanned<String>| check_function_name(name.get_ref()).map_err(|why| file.fault(name.span(), &why));
    let handout = Handout {
        function: entry.function.as_ref().map(name).transpose()?,
        call: entry.call.as_ref().map(|call| call.get_ref().clone()),
        conventions: entry.convention.iter().flat_map(|list| &list.get_ref().0).copied().collect(),
        assumptions: entry.assume.iter().flat_map(|list| &list.0).copied().collect(),
        max_n: entry.max_n.as_ref().map(|largest| *largest.get_ref()),
        support: entry.support.iter().flat_map(|list| &list.get_ref().0).map(|path| folder.join(path)).collect(),
        adapter: entry.adapter.as_ref().map(|path| folder.join(path.get_ref())),
        stdin: entry.stdin.as_ref().map(|template| template.get_ref().clone()),
    };
    handout.validate(exercise).map_err(|(key, why)| {
        let place = match key {
            "call" => entry.call.as_ref().map(Spanned::span),
            "convention" => entry.convention.as_ref().map(Spanned::span),
            "max_n" => entry.max_n.as_ref().map(Spanned::span),
            "support" => entry.support.as_ref().map(Spanned::span),
            "adapter" => entry.adapter.as_ref().map(Spanned::span),
            _ => entry.stdin.as_ref().map(Spanned::span),
        };
        file.fault(place.unwrap_or(entry.id.span()), &why)
    })?;
    Ok(handout)
}

fn task(file: &TomlFile, folder: &Path, entry: WrittenTask, settings: &Settings) -> Result<Task> {
    let exercise =
        catalogue::find(entry.id.get_ref()).map_err(|error| file.fault(entry.id.span(), &error.to_string()))?;
    let handout = handout(file, folder, &entry, exercise)?;
    let mut task = Task { handout, file: entry.file, ..Task::new(exercise, settings) };
    task.points = entry.points.map_or(task.points, |points| points.0);
    task.settings.weights = weights(file, settings.weights, entry.weights)?;

    let exercise = &mut task.exercise;
    if let Some(bound) = entry.bound.filter(|bound| *bound != exercise.growth.bound) {
        (exercise.growth.bound, exercise.growth.rival) = (bound, None);
        // They speak of the usual bound.
        exercise.hints.retain(|hint| !hint.verdict.iter().any(|verdict| verdict == "too-slow"));
        exercise.growth.subproblems = None;
    }
    if let Some(rival) = entry.rival {
        if rival.get_ref() <= &exercise.growth.bound {
            return Err(file.fault(rival.span(), "the rival must grow faster than the bound"));
        }
        exercise.growth.rival = Some(rival.into_inner());
    }
    if let Some(cutoff) = entry.cutoff.map(u64::from) {
        let growth = &mut exercise.growth;
        if cutoff.next_power_of_two() * 4 > growth.most {
            return Err(file.fault(
                entry.id.span(),
                &format!("sizes end at {}, too few to see past a cut-off of {cutoff}", growth.most),
            ));
        }
        (growth.cutoff, growth.from) = (Some(cutoff), growth.from.max(cutoff.next_power_of_two()));
        growth.usual = growth.usual.max(4 * growth.from);
    }
    exercise.bans = entry.bans.unwrap_or_else(|| exercise.bans.clone());
    exercise.small_sort = entry.small_sort.unwrap_or(exercise.small_sort);
    exercise.answer.tolerance = entry.tolerance.map(|tolerance| tolerance.0).or(exercise.answer.tolerance);
    Ok(task)
}
