//! A family made against the submission's own pivot rule.
//!
//! The adversary only makes up an order of the keys. What is judged is a counted run on real keys in that order, so an
//! adversary that misreads a submission can miss its worst case, and can never invent one.

use std::collections::HashMap;

use itertools::Itertools;

use super::budget;
use super::pivot_rule::{self, PivotRule};
use super::sampling::{Inputs, Sampler, Series};
use crate::error::Result;
use crate::exercise::Guarantee;
use crate::exercise::family::{Group, Ladder, PIVOT_ADVERSARIES};
use crate::exercise::handout::Assumption;
use crate::growth::Test;
use crate::host::Host;
use crate::inputs::Recipe;
use crate::inputs::killers::Killer;
use crate::judge::exam::{Exam, Trial};
use crate::judge::probe::{KEYS_TRACED, Probe};
use crate::method::Pattern;

/// Recording takes quadratic time, and a quadratic cost is plain long before this size.
const USUAL_SIZE: u64 = 1024;
const LARGEST_SIZE: u64 = 4096;
const SCREENING_SIZE: u64 = KEYS_TRACED;
/// From half that size to twice it, a quadratic method's comparisons grow 16 times, and an introselect's about 5 times.
const GROWTH_OF_THE_BEATEN: u64 = 9;
/// For the submission's random choices, where the bound must hold whatever they are.
const FIXED_SEED: i64 = 1;

#[derive(Default)]
pub struct Plan<'a> {
    pub series: Option<Series<'a>>,
    /// Whether the adversary surely beat it live, so that a quick run of the series shows only that it chose otherwise.
    pub is_beaten: bool,
}

/// `watched` has the probe and what it has seen of the comparisons. The sampler's host may be replaced.
pub fn plan<'a>(
    exam: Exam<'a>,
    watched: Option<(Probe<'a>, Pattern)>,
    sampler: &mut Sampler<'a>,
    test: Test,
) -> Result<Plan<'a>> {
    let (valid, rule) = (exam.valid, &exam.exercise().growth);
    if !rule.pivots || valid.assumes(Assumption::RandomOrder) || !valid.admits_size(SCREENING_SIZE) {
        return Ok(Plan::default());
    }
    let mut is_beaten = false;
    let series = |name: &str, about: String, inputs: Inputs<'a>| {
        let (name, group, ladder) = (name.to_owned(), Group::Adversarial, Ladder::Powers);
        Some(Series {
            name,
            about,
            group,
            inputs,
            ladder,
            test,
            usual: USUAL_SIZE,
            most: LARGEST_SIZE,
            forced_size: None,
        })
    };
    if let Some((mut probe, pattern)) = watched.filter(|(_, pattern)| *pattern != Pattern::TooFew) {
        exam.announce("playing an adversary against its pivot rule");
        let inputs = match rule.case {
            Guarantee::Worst => against_any_choice(exam, probe, sampler, &mut is_beaten)?,
            _ if pattern == Pattern::Merges => return Ok(Plan::default()),
            // A generator with a fixed seed counts as random, though a recording would defeat it.
            _ => match pivot_rule::find(&mut probe)? {
                PivotRule::AtRandom => return Ok(Plan::default()),
                PivotRule::ByPosition => follows(&mut probe)?.then(|| recorded_by(exam, probe)),
                PivotRule::Unknown => None,
            },
        };
        if let Some(inputs) = inputs {
            let about = "input that an adversary built against your pivot rule".into();
            return Ok(Plan { series: series(PIVOT_ADVERSARIES, about, inputs), is_beaten });
        }
    }
    let series = deadliest_killer(exam, &mut *sampler.metered.host)?.and_then(|killer| {
        let about = format!("input built against a pivot that is {}", killer.target());
        series("killer", about, recorded(exam, move |size| Ok(Some(killer.ranks(size as usize)))))
    });
    Ok(Plan { series, is_beaten: false })
}

/// Whether real keys in the adversary's order cost about what it saw. They do not if it misses some comparisons.
fn follows(probe: &mut Probe) -> Result<bool> {
    let Some(attack) = probe.attack(SCREENING_SIZE)? else { return Ok(false) };
    let replay = probe.comparisons(&attack.ranks, 1.0)?;
    Ok(replay.is_some_and(|replay| replay.count.abs_diff(attack.comparisons) <= attack.comparisons / 4))
}

fn against_any_choice<'a>(
    exam: Exam<'a>,
    mut probe: Probe<'a>,
    sampler: &mut Sampler<'a>,
    is_beaten: &mut bool,
) -> Result<Option<Inputs<'a>>> {
    probe.build.host.fix_seed(FIXED_SEED);
    let (small, large) = (SCREENING_SIZE / 2, SCREENING_SIZE * 2);
    let (Some(first), Some(again)) = (probe.attack(small)?, probe.attack(small)?) else { return Ok(None) };
    let is_repeatable = first.ranks == again.ranks;
    if is_repeatable && !follows(&mut probe)? {
        return Ok(None);
    }
    *is_beaten =
        probe.attack(large)?.is_some_and(|attack| attack.comparisons > GROWTH_OF_THE_BEATEN * first.comparisons);
    if is_repeatable || !*is_beaten {
        sampler.metered.host.fix_seed(FIXED_SEED);
        return Ok(Some(recorded_by(exam, probe)));
    }
    // Its generator keeps a state between calls. Two new hosts stay in step if each call to one is repeated on the other.
    let Ok(mut probe) = Probe::start(exam, "adversary")? else { return Ok(None) };
    sampler.metered = exam.hosts.metered("adversary", budget::STOP_A_CALL)?;
    [&mut probe.build.host, &mut sampler.metered.host].into_iter().for_each(|host| host.fix_seed(FIXED_SEED));
    Ok(Some(Box::new(move |size, rng| {
        Ok(probe.attack(size)?.map(|attack| Recipe::from_ranks(exam.valid, &attack.ranks, rng)))
    })))
}

fn recorded_by<'a>(exam: Exam<'a>, mut probe: Probe<'a>) -> Inputs<'a> {
    recorded(exam, move |size| Ok(probe.attack(size)?.map(|attack| attack.ranks)))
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

/// For a submission whose comparisons cannot be followed: the recorded killer that costs it most, if any stands out.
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
