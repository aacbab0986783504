//! Families made against the submission's own pivot rule.

use std::collections::HashMap;

use itertools::Itertools;

use super::climb::{Bench, Inputs, Route};
use super::measure::Course;
use super::runner::{Runner, Trial};
use super::subject::Subject;
use crate::error::Result;
use crate::exercise::Guarantee;
use crate::exercise::family::{Group, Ladder};
use crate::exercise::handout::Assumption;
use crate::growth::Test;
use crate::host::{CallMode, Outcome};
use crate::inputs::killers::Killer;
use crate::inputs::{self, Recipe, Rng};
use crate::model::value::Input;

pub const MCILROY: &str = crate::exercise::family::PIVOT_ADVERSARIES;
/// Recording takes quadratic time, and a quadratic cost is plain long before this size.
const USUAL_SIZE: u64 = 1024;
const LARGEST_SIZE: u64 = 4096;
const SCREENING_SIZE: u64 = 256;
/// Large, so that a random position is rarely near a simple fraction of it.
const LOCATING_SIZE: u64 = 16384;

/// How a submission picks the first keys that it compares.
#[derive(PartialEq)]
enum Choice {
    ByPosition,
    AtRandom,
    /// Its keys cannot be made opaque.
    Unknown,
}

pub fn course<'a>(subject: &'a Subject, bench: &mut Bench<'a>, test: Test) -> Result<Option<Course<'a>>> {
    let (domain, rule) = (&subject.domain, &subject.task.exercise.growth);
    if !rule.pivots || domain.assumes(Assumption::RandomOrder) || domain.largest < SCREENING_SIZE {
        return Ok(None);
    }
    let course = |name: &str, about: String, inputs: Inputs<'a>, task| {
        let route = Route {
            inputs,
            task,
            ladder: Ladder::Powers,
            test,
            usual: USUAL_SIZE,
            most: LARGEST_SIZE,
            is_leading: false,
        };
        Some(Course { name: name.to_owned(), about, group: Group::Adversarial, route })
    };
    Ok(match first_choice(subject)? {
        Choice::Unknown => deadliest_killer(subject, bench)?.and_then(|killer| {
            let about = format!("input built against a pivot that is {}", killer.target());
            course(
                "killer",
                about,
                recorded(subject, move |size| Ok(Some(killer.ranks(size as usize)))),
                CallMode::Plain,
            )
        }),
        _ if rule.case == Guarantee::Worst => {
            let inputs = Box::new(|size, rng: &mut _| Ok(Some(placeholder(subject, size, rng))));
            course(MCILROY, "keys that an adversary decides as they are compared".into(), inputs, CallMode::Adversary)
        }
        // A generator with a fixed seed counts as random, though a recording would defeat it.
        Choice::AtRandom => None,
        Choice::ByPosition => {
            let mut recorder = Runner::native(subject, "recording");
            recorder.time *= 5;
            let record = move |size| {
                let ranks = findings(&mut recorder, subject, size, CallMode::Adversary)?
                    .filter(|ranks| ranks.len() as u64 == size);
                Ok(ranks.filter(|ranks| ranks.iter().all(|&rank| rank < ranks.len())))
            };
            course(
                MCILROY,
                "input that an adversary built against your pivot rule".into(),
                recorded(subject, record),
                CallMode::Plain,
            )
        }
    })
}

/// An input whose keys the host replaces.
fn placeholder(subject: &Subject, size: u64, rng: &mut Rng) -> Input {
    let mut ranks = (0..size as usize).collect_vec();
    rand::seq::SliceRandom::shuffle(&mut ranks[..], rng);
    Recipe::from_ranks(&subject.domain, &ranks, rng)
}

fn findings(runner: &mut Runner, subject: &Subject, size: u64, task: CallMode) -> Result<Option<Vec<usize>>> {
    let input = placeholder(subject, size, &mut inputs::stream(subject.options.seed, "placeholders"));
    Ok(match runner.run(&input, task)? {
        Outcome::Returned(returned) => {
            returned.values.first().map(|found| found.flat_ints().into_iter().map(|number| number as usize).collect())
        }
        _ => None,
    })
}

/// Records once for each size, and replays with new values each time.
fn recorded<'a>(subject: &'a Subject, mut record: impl FnMut(u64) -> Result<Option<Vec<usize>>> + 'a) -> Inputs<'a> {
    let mut recordings: HashMap<u64, Option<Vec<usize>>> = HashMap::new();
    Box::new(move |size, rng| {
        let ranks = match recordings.get(&size) {
            Some(known) => known.clone(),
            None => record(size)?,
        };
        Ok(recordings
            .entry(size)
            .or_insert(ranks)
            .as_ref()
            .map(|ranks| Recipe::from_ranks(&subject.domain, ranks, rng)))
    })
}

fn first_choice(subject: &Subject) -> Result<Choice> {
    if !subject.plan.has_opaque_values() {
        return Ok(Choice::Unknown);
    }
    let mut runner = Runner::native(subject, "locating");
    if findings(&mut runner, subject, 64, CallMode::Adversary)?.is_none() {
        return Ok(Choice::Unknown);
    }
    if subject.domain.largest < LOCATING_SIZE {
        return Ok(Choice::Unknown);
    }
    for size in [LOCATING_SIZE, LOCATING_SIZE / 2 + 1001].into_iter().filter(|&size| subject.domain.admits_size(size)) {
        let Some(positions) = findings(&mut runner, subject, size, CallMode::FirstComparison)? else {
            return Ok(Choice::Unknown);
        };
        let fractions = (0..=8).map(|part| part * size / 8).chain([size / 3, 2 * size / 3]).collect_vec();
        if !positions.iter().all(|&position| fractions.iter().any(|fraction| fraction.abs_diff(position as u64) <= 8)) {
            return Ok(Choice::AtRandom);
        }
    }
    Ok(Choice::ByPosition)
}

/// The recorded killer that costs the submission most, if any stands out.
fn deadliest_killer(subject: &Subject, bench: &mut Bench) -> Result<Option<Killer>> {
    subject.progress("trying inputs built against common pivot rules");
    let rng = &mut inputs::stream(subject.options.seed, "killers");
    let killers = Killer::all().into_iter().map(|killer| (killer, killer.ranks(SCREENING_SIZE as usize)));
    let mut costs = Vec::new();
    for (killer, ranks) in killers.unique_by(|(_, ranks)| ranks.clone()) {
        match bench.metered.trial(&Recipe::from_ranks(&subject.domain, &ranks, rng))? {
            Trial::Right(returned) => costs.push((returned.cost.unwrap_or(0), killer)),
            // The climb will meet the same trouble, and knows what to make of it.
            _ => return Ok(Some(killer)),
        }
    }
    costs.sort_by_key(|(cost, _)| *cost);
    let typical = costs[costs.len() / 4].0;
    Ok(costs.pop().filter(|(cost, _)| *cost > 2 * typical).map(|(_, killer)| killer))
}
