//! `grading.toml` as it is written, and how it becomes an assignment.

use std::ops::Range;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use itertools::Itertools;
use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

use super::file_patterns::FilePatterns;
use super::languages::{self, Tongue, WrittenLanguage};
use super::lateness::LatePolicy;
use super::{Assignment, CallLimits, Settings, Task, Weights, packages};
use crate::error::{Context, Result};
use crate::exercise::convention::Convention;
use crate::exercise::family::{Family, PIVOT_ADVERSARIES};
use crate::exercise::handout::{Assumption, Handout, Matching};
use crate::exercise::method::Requirement;
use crate::exercise::narrowing::Narrowing;
use crate::exercise::own_ban::OwnBan;
use crate::exercise::signature::WrittenRange;
use crate::exercise::stdin::Template;
use crate::exercise::toml_file::{OneOrMany, TomlFile, Version, one_or_many};
use crate::exercise::written_call::{WrittenCall, check_function_name};
use crate::exercise::{Ban, Exercise, catalogue};
use crate::growth::Bound;
use crate::host::meter::Meter;
use crate::language::{self, packages::Package};
use crate::text;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "grading.toml")]
pub struct WrittenFile {
    #[serde(default, rename = "format")]
    _format: Version,
    seed: Option<u64>,
    meter: Option<Meter>,
    /// For every exercise that does not say.
    #[serde(rename = "match")]
    matching: Option<Matching>,
    /// The language of statements and hints, or tables that add programming languages.
    language: Option<WrittenLanguage>,
    /// The first of those, where `language` has the tables.
    statements: Option<Tongue>,
    #[schemars(with = "Option<WrittenWeights>")]
    weights: Option<Spanned<WrittenWeights>>,
    #[schemars(with = "Option<WrittenLimits>")]
    limits: Option<Spanned<WrittenLimits>>,
    #[serde(default)]
    #[schemars(with = "IndexMap<String, String>")]
    compile: IndexMap<Spanned<String>, String>,
    /// The outside libraries that are allowed, by language.
    #[serde(default)]
    #[schemars(with = "IndexMap<String, OneOrMany<Package>>")]
    packages: IndexMap<Spanned<String>, List<Package>>,
    late: Option<LatePolicy>,
    #[serde(default)]
    #[schemars(with = "Vec<WrittenTask>")]
    exercise: Vec<Spanned<WrittenTask>>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct WrittenWeights {
    #[schemars(with = "Option<f64>")]
    tiny: Option<Amount>,
    #[schemars(with = "Option<f64>")]
    random: Option<Amount>,
    #[schemars(with = "Option<f64>")]
    adversarial: Option<Amount>,
    #[schemars(with = "Option<f64>")]
    growth: Option<Amount>,
    #[schemars(with = "Option<f64>")]
    inconclusive: Option<Amount>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct WrittenTask {
    /// From `ograde list`.
    #[schemars(with = "Option<String>")]
    id: Option<Spanned<String>>,
    /// The folder of an exercise of your own.
    #[schemars(with = "Option<PathBuf>")]
    path: Option<Spanned<PathBuf>>,
    #[schemars(with = "Option<f64>")]
    points: Option<Amount>,
    #[schemars(with = "Option<WrittenWeights>")]
    weights: Option<Spanned<WrittenWeights>>,
    /// Names or globs of the files that may be graded.
    #[schemars(with = "Option<OneOrMany<String>>")]
    file: Option<List<String>>,
    #[serde(rename = "match")]
    matching: Option<Matching>,
    #[schemars(with = "Option<String>")]
    function: Option<Spanned<String>>,
    #[schemars(with = "Option<WrittenCall>")]
    call: Option<Spanned<WrittenCall>>,
    #[schemars(with = "Option<OneOrMany<Convention>>")]
    convention: Option<Spanned<List<Convention>>>,
    #[schemars(with = "Option<OneOrMany<Convention>>")]
    accept: Option<Spanned<List<Convention>>>,
    #[schemars(with = "Option<OneOrMany<Assumption>>")]
    assume: Option<List<Assumption>>,
    #[schemars(with = "Option<u64>")]
    max_n: Option<Spanned<u64>>,
    /// Narrower ranges, by argument or by `argument.field`.
    #[schemars(with = "Option<IndexMap<String, WrittenRange>>")]
    range: Option<Spanned<toml::Table>>,
    #[schemars(with = "Option<OneOrMany<PathBuf>>")]
    support: Option<Spanned<List<PathBuf>>>,
    #[schemars(with = "Option<PathBuf>")]
    adapter: Option<Spanned<PathBuf>>,
    #[schemars(with = "Option<Template>")]
    stdin: Option<Spanned<Template>>,
    #[schemars(with = "Option<Bound>")]
    bound: Option<Spanned<String>>,
    #[schemars(with = "Option<Bound>")]
    rival: Option<Spanned<Bound>>,
    /// A bound on the peak of heap and stack.
    space: Option<Bound>,
    bans: Option<Vec<Ban>>,
    /// Functions and modules to ban by name, besides those.
    #[schemars(with = "Option<OneOrMany<String>>")]
    ban: Option<List<OwnBan>>,
    #[schemars(with = "Option<OneOrMany<Requirement>>")]
    require: Option<Spanned<List<Requirement>>>,
    small_sort: Option<u32>,
    cutoff: Option<u32>,
    #[schemars(with = "Option<f64>")]
    tolerance: Option<Amount>,
    #[schemars(with = "Option<WrittenLimits>")]
    limits: Option<Spanned<WrittenLimits>>,
    /// The names of the exercise's families to keep.
    #[schemars(with = "Option<OneOrMany<String>>")]
    families: Option<Spanned<List<String>>>,
    /// Families to add, or to put in place of those with the same name.
    #[serde(default)]
    family: Vec<Family>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct WrittenLimits {
    /// For one call on a small input.
    #[schemars(with = "Option<f64>")]
    seconds: Option<Amount>,
    memory_mb: Option<u32>,
}

#[derive(Deserialize)]
#[serde(bound = "T: serde::de::DeserializeOwned")]
struct List<T>(#[serde(deserialize_with = "one_or_many")] Vec<T>);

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

impl Assignment {
    pub fn load(path: &Path) -> Result<Assignment> {
        let text = text::read(path, 1 << 20).or_usage(format!("cannot read {}", path.display()))?;
        let file = TomlFile { name: &path.to_string_lossy(), text: &text };
        let written: WrittenFile = file.parse()?;

        let (tongue, tables) = match written.language {
            Some(WrittenLanguage::OfStatements(tongue)) => (Some(tongue), IndexMap::new()),
            Some(WrittenLanguage::Tables(tables)) => (None, tables),
            None => Default::default(),
        };
        let mut settings = Settings {
            languages: languages::add(&file, tables)?,
            packages: packages::by_language(&file, written.packages.into_iter().map(|(name, list)| (name, list.0)))?,
            weights: weights(&file, Weights::default(), written.weights)?,
            limits: limits(&file, CallLimits::default(), written.limits)?,
            is_french: written.statements.or(tongue) == Some(Tongue::Fr),
            ..Settings::default()
        };
        for (id, command) in written.compile {
            let language = language::by_id(id.get_ref()).map_err(|message| file.fault(id.span(), &message))?;
            if !language.takes_functions() {
                let name = language.info().id;
                return Err(
                    file.fault(id.span(), &format!("the commands of {name} are set by a table, [language.{name}]"))
                );
            }
            settings.commands.insert(language.info().id.to_owned(), command);
        }
        let mut tasks: Vec<Task> = Vec::new();
        for entry in written.exercise {
            let named =
                entry.get_ref().id.as_ref().map(Spanned::span).or(entry.get_ref().path.as_ref().map(Spanned::span));
            let place = named.unwrap_or(entry.span());
            let mut entry = entry.into_inner();
            entry.matching = entry.matching.or(written.matching);
            let task = task(&file, path.parent().unwrap_or(Path::new("")), entry, &place, &settings)?;
            if tasks.iter().any(|other| other.exercise.id.eq_ignore_ascii_case(&task.exercise.id)) {
                return Err(file.fault(place, "this exercise is listed twice"));
            }
            tasks.push(task);
        }
        if matches!(written.meter, Some(Meter::Callbacks | Meter::Bytes)) {
            return Err(file.fault(0..0, "`meter` is one of instructions, operations and time"));
        } else if tasks.is_empty() {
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

fn limits(file: &TomlFile, base: CallLimits, written: Option<Spanned<WrittenLimits>>) -> Result<CallLimits> {
    let Some(written) = written else { return Ok(base) };
    let given = written.get_ref();
    let limits = CallLimits {
        seconds: given.seconds.map_or(base.seconds, |seconds| seconds.0),
        memory_mb: given.memory_mb.unwrap_or(base.memory_mb),
    };
    if limits.seconds < 0.5 || limits.memory_mb < 128 {
        let why = "below 0.5 seconds or 128 MB, a runtime's own needs would fail correct submissions";
        return Err(file.fault(written.span(), why));
    }
    Ok(limits)
}

/// Paths are from `folder`, where the file is.
fn handout(
    file: &TomlFile,
    folder: &Path,
    entry: &WrittenTask,
    whole: &Range<usize>,
    exercise: &Exercise,
) -> Result<Handout> {
    let name =
        |name: &Spanned<String>| check_function_name(name.get_ref()).map_err(|why| file.fault(name.span(), &why));
    let handout = Handout {
        matching: entry.matching,
        function: entry.function.as_ref().map(name).transpose()?,
        call: entry.call.as_ref().map(|call| call.get_ref().clone()),
        conventions: entry.convention.iter().flat_map(|list| &list.get_ref().0).copied().collect(),
        accepted: entry.accept.iter().flat_map(|list| &list.get_ref().0).copied().collect(),
        assumptions: entry.assume.iter().flat_map(|list| &list.0).copied().collect(),
        max_n: entry.max_n.as_ref().map(|largest| *largest.get_ref()),
        ranges: match &entry.range {
            Some(table) => narrowings("", table.get_ref()).map_err(|why| file.fault(table.span(), &why))?,
            None => Vec::new(),
        },
        support: entry.support.iter().flat_map(|list| &list.get_ref().0).map(|path| folder.join(path)).collect(),
        adapter: entry.adapter.as_ref().map(|path| folder.join(path.get_ref())),
        stdin: entry.stdin.as_ref().map(|template| template.get_ref().clone()),
        requirements: entry.require.iter().flat_map(|list| &list.get_ref().0).copied().unique().collect(),
        own_bans: entry.ban.iter().flat_map(|list| &list.0).cloned().collect(),
    };
    handout.validate(exercise).map_err(|(key, why)| {
        let place = match key {
            "call" => entry.call.as_ref().map(Spanned::span),
            "convention" => entry.convention.as_ref().map(Spanned::span),
            "accept" => entry.accept.as_ref().map(Spanned::span),
            "require" => entry.require.as_ref().map(Spanned::span),
            "max_n" => entry.max_n.as_ref().map(Spanned::span),
            "range" => entry.range.as_ref().map(Spanned::span),
            "support" => entry.support.as_ref().map(Spanned::span),
            "adapter" => entry.adapter.as_ref().map(Spanned::span),
            _ => entry.stdin.as_ref().map(Spanned::span),
        };
        file.fault(place.unwrap_or(whole.clone()), &why)
    })?;
    Ok(handout)
}

/// TOML reads `edges.w = "1..9"` as a table inside the table.
fn narrowings(prefix: &str, table: &toml::Table) -> Result<Vec<Narrowing>, String> {
    let each = table.iter().map(|(key, value)| match value {
        toml::Value::Table(fields) => narrowings(&format!("{prefix}{key}."), fields),
        _ => Ok(vec![Narrowing::new(&format!("{prefix}{key}"), &value.as_str().unwrap_or_default().parse()?)?]),
    });
    each.flatten_ok().collect()
}

fn task(file: &TomlFile, folder: &Path, entry: WrittenTask, place: &Range<usize>, settings: &Settings) -> Result<Task> {
    let fault = |message: String| file.fault(place.clone(), &message);
    let exercise = match (&entry.path, &entry.id) {
        (Some(path), _) => catalogue::load(&folder.join(path.get_ref())),
        (None, Some(id)) => catalogue::find_or_load(id.get_ref(), folder),
        (None, None) => return Err(fault("an exercise needs an `id`, or the `path` of its folder".into())),
    };
    let mut exercise = exercise.map_err(|error| fault(error.to_string()))?;
    if let (Some(id), Some(_)) = (&entry.id, &entry.path) {
        exercise.id = id.get_ref().clone();
    }
    let handout = handout(file, folder, &entry, place, &exercise)?;
    change_families(file, folder, &entry, place, &mut exercise)?;
    change_growth(file, &entry, place, &mut exercise)?;
    exercise.bans = entry.bans.unwrap_or(exercise.bans);
    exercise.small_sort = entry.small_sort.unwrap_or(exercise.small_sort);
    exercise.answer.tolerance = entry.tolerance.map(|tolerance| tolerance.0).or(exercise.answer.tolerance);
    exercise.validate().map_err(|invalid| fault(invalid.message))?;

    let files = FilePatterns::new(entry.file.map(|list| list.0).unwrap_or_default());
    let mut task = Task { handout, files, is_assigned: true, ..Task::new(&exercise, settings) };
    task.points = entry.points.map_or(task.points, |points| points.0);
    task.settings.weights = weights(file, settings.weights, entry.weights)?;
    task.settings.limits = limits(file, task.settings.limits, entry.limits)?;
    Ok(task)
}

fn change_growth(file: &TomlFile, entry: &WrittenTask, place: &Range<usize>, exercise: &mut Exercise) -> Result<()> {
    // Families may have been added, whose paths are still to be read.
    exercise.resolve_bound().map_err(|invalid| file.fault(place.clone(), &invalid.message))?;
    let (usual, usual_formula) = (exercise.growth.bound, exercise.bound_as_formula());
    if let Some(written) = &entry.bound {
        exercise.growth.written_bound = written.get_ref().clone();
        exercise.resolve_bound().map_err(|invalid| file.fault(written.span(), &invalid.message))?;
    }
    if exercise.bound_as_formula() != usual_formula {
        exercise.method.iter_mut().for_each(|method| method.shown_by_cost = false);
        let growth = &mut exercise.growth;
        if usual.is_exponential() || growth.bound.is_exponential() {
            (growth.from, growth.usual, growth.most, exercise.cases) = Default::default();
        }
        (growth.rival, growth.subproblems, growth.in_words) = (None, None, None);
        // They speak of the usual bound.
        exercise.hints.retain(|hint| !hint.verdict.iter().any(|verdict| verdict == "too-slow"));
        exercise.fill_in_sizes();
    }
    let growth = &mut exercise.growth;
    growth.space = entry.space.or(growth.space);
    if let Some(rival) = &entry.rival {
        if rival.get_ref() <= &growth.bound {
            return Err(file.fault(rival.span(), "the rival must grow faster than the bound"));
        }
        growth.rival = Some(*rival.get_ref());
    }
    if let Some(cutoff) = entry.cutoff.map(u64::from) {
        if cutoff.next_power_of_two() * 4 > growth.most {
            let why = format!("sizes end at {}, too few to see past a cut-off of {cutoff}", growth.most);
            return Err(file.fault(place.clone(), &why));
        }
        (growth.cutoff, growth.from) = (Some(cutoff), growth.from.max(cutoff.next_power_of_two()));
        growth.usual = growth.usual.max(4 * growth.from);
    }
    Ok(())
}

fn change_families(
    file: &TomlFile,
    folder: &Path,
    entry: &WrittenTask,
    place: &Range<usize>,
    exercise: &mut Exercise,
) -> Result<()> {
    for mut family in entry.family.iter().cloned() {
        family
            .generator
            .iter_mut()
            .try_for_each(|own| own.settle(folder))
            .map_err(|why| file.fault(place.clone(), &why))?;
        match exercise.families.iter_mut().find(|other| other.name == family.name) {
            Some(other) => *other = family,
            None => exercise.families.push(family),
        }
    }
    if let Some(list) = &entry.families {
        let kept = &list.get_ref().0;
        let known = exercise.families.iter().map(|family| family.name.as_str());
        let known = known.chain(exercise.growth.pivots.then_some(PIVOT_ADVERSARIES)).collect_vec();
        if let Some(unknown) = kept.iter().find(|name| !known.contains(&name.as_str())) {
            return Err(
                file.fault(list.span(), &format!("there is no family `{unknown}`; there are {}", known.join(", ")))
            );
        }
        let is_added = |family: &Family| entry.family.iter().any(|added| added.name == family.name);
        exercise.families.retain(|family| kept.contains(&family.name) || is_added(family));
        exercise.growth.pivots &= kept.iter().any(|name| name == PIVOT_ADVERSARIES);
    }
    exercise.fill_in_families();
    Ok(())
}
