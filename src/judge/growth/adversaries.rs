//! Families made against the submission's own pivot rule.

use std::collections::HashMap;

use itertools::Itertools;

use super::sampling::{Inputs, Series};
use crate::error::Result;
use crate::exercise::Guarantee;
use crate::exercise::family::{Group, Ladder, PIVOT_ADVERSARIES};
use crate::exercise::handout::Assumption;
use crate::growth::Test;
use crate::host::{CallMode, Host, Outcome};
use crate::inputs::killers::Killer;
use crate::inputs::{Recipe, Rng};
use crate::judge::exam::{Exam, Trial};
use crate::model::value::Input;

/// Recording takes quadratic time, and a quadratic cost is plain long before this size.
const USUAL_SIZE: u64 = 1024;
const LARGEST_SIZE: u64 = 4096;
const RECORDING_ALLOWANCE: u32 = 5;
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

pub fn series<'a>(exam: Exam<'a>, metered: &mut dyn Host, test: Test) -> Result<Option<Series<'a>>> {
    let (valid, rule) = (exam.valid, &exam.exercise().growth);
    if !rule.pivots || valid.assumes(Assumption::RandomOrder) || !valid.admits_size(SCREENING_SIZE) {
        return Ok(None);
    }
    let series = |name: &str, about: String, inputs: Inputs<'a>, mode| {
        let (name, group, ladder) = (name.to_owned(), Group::Adversarial, Ladder::Powers);
        Some(Series {
            name,
            about,
            group,
            inputs,
            mode,
            ladder,
            test,
            usual: USUAL_SIZE,
            most: LARGEST_SIZE,
            forced_size: None,
        })
    };
    Ok(match first_choice(exam)? {
        Choice::Unknown => deadliest_killer(exam, metered)?.and_then(|killer| {
            let about = format!("input built against a pivot that is {}", killer.target());
            series("killer", about, recorded(exam, move |size| Ok(Some(killer.ranks(size as usize)))), CallMode::Plain)
        }),
        _ if rule.case == Guarantee::Worst => {
            let inputs = Box::new(move |size, rng: &mut _| Ok(Some(placeholder(exam, size, rng))));
            series(
                PIVOT_ADVERSARIES,
                "keys that an adversary decides as they are compared".into(),
                inputs,
                CallMode::Adversary,
            )
        }
        // A generator with a fixed seed counts as random, though a recording would defeat it.
        Choice::AtRandom => None,
        Choice::ByPosition => {
            let mut recorder = exam.hosts.plain("recording");
            recorder.set_time_limit(exam.task.settings.limits.time() * RECORDING_ALLOWANCE);
            let record = move |size| {
                let ranks = findings(&mut *recorder, exam, size, CallMode::Adversary)?
                    .filter(|ranks| ranks.len() as u64 == size);
                Ok(ranks.filter(|ranks| ranks.iter().all(|&rank| rank < ranks.len())))
            };
            series(
                PIVOT_ADVERSARIES,
                "input that an adversary built against your pivot rule".into(),
                recorded(exam, record),
                CallMode::Plain,
            )
        }
    })
}

/// An input whose keys the host replaces.
fn placeholder(exam: Exam, size: u64, rng: &mut Rng) -> Input {
    let mut ranks = (0..size as usize).collect_vec();
    rand::seq::SliceRandom::shuffle(&mut ranks[..], rng);
    Recipe::from_ranks(exam.valid, &ranks, rng)
}

fn findings(host: &mut dyn Host, exam: Exam, size: u64, mode: CallMode) -> Result<Option<Vec<usize>>> {
    let input = placeholder(exam, size, &mut exam.stream("placeholders"));
    Ok(match host.call(&input, mode)?.outcome {
        Outcome::Returned(returned) => {
            returned.values.first().map(|found| found.flat_ints().into_iter().map(|number| number as usize).collect())
        }
        _ => None,
    })
}

/// Records once for each size, and replays with new values each time.
fn recorded<'a>(exam: Exam<'a>, mut record: impl FnMut(u64) -> Result<Option<Vec<usize>>> + 'a) -> Inputs<'a> {
    let mut recordings: HashMap<u64, Option<Vec<usize>>> = HashMap::new();
    Box::new(move |size, rng| {
        let ranks = match recordings.get(&size) {
            Some(known) => known.clone(),
            None => record(size)?,
        };
        Ok(recordings.entry(size).or_insert(ranks).as_ref().map(|ranks| Recipe::from_ranks(exam.valid, ranks, rng)))
    })
}

fn first_choice(exam: Exam) -> Result<Choice> {
    if !exam.hosts.abilities().has_opaque_values {
        return Ok(Choice::Unknown);
    }
    let mut host = exam.hosts.plain("locating");
    if findings(&mut *host, exam, 64, CallMode::Adversary)?.is_none() {
        return Ok(Choice::Unknown);
    }
    if exam.valid.largest < LOCATING_SIZE {
        return Ok(Choice::Unknown);
    }
    for size in [LOCATING_SIZE, LOCATING_SIZE / 2 + 1001].into_iter().filter(|&size| exam.valid.admits_size(size)) {
        let Some(positions) = findings(&mut *host, exam, size, CallMode::FirstComparison)? else {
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
fn deadliest_killer(exam: Exam, metered: &mut dyn Host) -> Result<Option<Killer>> {
    exam.announce("trying inputs built against common pivot rules");
    let rng = &mut exam.stream("killers");
    let killers = Killer::all().into_iter().map(|killer| (killer, killer.ranks(SCREENING_SIZE as usize)));
    let mut costs = Vec::new();
    for (killer, ranks) in killers.unique_by(|(_, ranks)| ranks.clone()) {
        match exam.try_input(metered, &Recipe::from_ranks(exam.valid, &ranks, rng))? {
            Trial::Right(returned) => costs.push((returned.cost.unwrap_or(0), killer)),
            // Measuring will meet the same trouble, and knows what to make of it.
            _ => return Ok(Some(killer)),
        }
    }
    costs.sort_by_key(|(cost, _)| *cost);
    let typical = costs[costs.len() / 4].0;
    Ok(costs.pop().filter(|(cost, _)| *cost > 2 * typical).map(|(_, killer)| killer))
}
