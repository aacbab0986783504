//! Judges a bound on memory from the peak of heap and stack, with the test that judges time.
//!
//! Only powers of n are told apart: a logarithm is a few frames, and less than a runtime's own noise.

use super::evidence::Coverage;
use super::exam::{Exam, Trial};
use super::growth::{GrowthFinding, Measured, Measurement};
use crate::error::Result;
use crate::exercise::family::Family;
use crate::growth::{Bound, Curve, Decision, FEWEST_SIZES, SizeCosts, Test};
use crate::host::{Host, Watched, Watcher};
use crate::model::verdict::Verdict;

/// Added to every peak, so that a few frames more are no growth.
const FLOOR_BYTES: f64 = 4096.0;
/// In instructions. Watching memory slows a call down.
const COSTLIEST_CALL: f64 = 400e6;
const TOP_SIZES: usize = 5;
/// The excess over the whole range, as a power of n. One doubled buffer over four doublings gives 0.25, and the next
/// class up gives 1, less what the floor takes off.
const SURELY_WITHIN: f64 = 0.25;
const SURELY_ABOVE: f64 = 0.6;

pub struct SpaceFinding {
    pub coverage: Coverage,
    pub bound: Bound,
    pub families: Vec<Measured>,
}

impl SpaceFinding {
    pub fn worst(&self) -> Option<&Measured> {
        self.families.iter().rev().min_by_key(|family| Verdict::from(family.assessment.decision))
    }

    pub fn decision(&self) -> Decision {
        self.worst().map_or(Decision::TooShort, |worst| worst.assessment.decision)
    }
}

/// `None` without a bound on memory, and without counts of a cost that is not too high: they say which sizes to try.
pub fn check(exam: Exam, time: &GrowthFinding) -> Result<Option<SpaceFinding>> {
    let timing = time.measurement.as_ref().filter(|timing| !timing.is_too_slow());
    let Some((bound, timing)) = exam.exercise().growth.space.zip(timing) else { return Ok(None) };
    exam.announce("measuring memory");
    let mut families = Vec::new();
    let coverage = match exam.hosts.watching(Watched::Memory)? {
        Watcher::Ready(mut host) => {
            let mut missed = None;
            for family in exam
                .exercise()
                .families
                .iter()
                .filter(|family| timing.families.iter().any(|timed| timed.name == family.name))
            {
                match measure(exam, timing, family, bound, &mut *host)? {
                    Some(measured) => families.push(measured),
                    None => missed = missed.or(Some(&family.about)),
                }
            }
            let top = families.iter().filter_map(Measured::top_size).max().unwrap_or(0);
            match missed {
                Some(about) => Coverage::partial(format!("Memory could not be measured on {about}.")),
                None => Coverage::full(format!("Measured the peak of heap and stack, up to n = {top}.")),
            }
        }
        Watcher::Unavailable(why) => Coverage::not_run(format!("Memory was not measured, because {why}.")),
        Watcher::EveryHost | Watcher::Unneeded => Coverage::not_run("Memory was not measured."),
    };
    Ok(Some(SpaceFinding { coverage, bound, families }))
}

fn measure(
    exam: Exam,
    timing: &Measurement,
    family: &Family,
    bound: Bound,
    host: &mut dyn Host,
) -> Result<Option<Measured>> {
    let (rule, rng) = (&exam.task.exercise.growth, &mut exam.stream(&format!("space on {}", family.name)));
    let is_wanted = |size: &u64| exam.valid.admits_size(*size) && timing.work_at(*size) <= COSTLIEST_CALL;
    let sizes: Vec<u64> =
        rule.ladder().take_while(|&size| size <= rule.usual.saturating_mul(2)).filter(is_wanted).collect();
    let sizes = &sizes[sizes.len().saturating_sub(TOP_SIZES)..];
    let mut curve = Curve::default();
    // The first call pays for loading, so the smallest size is run twice.
    for (number, &size) in sizes.first().into_iter().chain(sizes).enumerate() {
        let Some(input) = exam.supply().input(family, size, rng)? else { continue };
        if !exam.can_take(&input)? {
            continue;
        }
        let Trial::Right(returned) = exam.try_input(host, &input)? else { break };
        let Some(bytes) = returned.cost else { break };
        curve.sizes.extend((number > 0).then(|| SizeCosts {
            size: size as f64,
            costs: vec![bytes as f64 + FLOOR_BYTES],
            cut_short: false,
        }));
    }
    let (Some(first), Some(top)) = (curve.sizes.first(), curve.sizes.last()) else { return Ok(None) };
    let rival = if bound.is_exponential() { bound.default_rival() } else { Bound::new(bound.power + 1.0, 0.0) };
    let mut assessment = Test::new(bound, rival, 0, false).assess(&curve, true);
    // A peak is lumpy: buffers double, and recursion is as deep as its luck. So the whole range has the last word.
    let excess = top.mean() / first.mean() / (bound.at(top.size) / bound.at(first.size));
    let excess_power =
        excess.ln() / (rival.at(top.size) / rival.at(first.size) * bound.at(first.size) / bound.at(top.size)).ln();
    match excess_power {
        _ if curve.sizes.len() < FEWEST_SIZES => assessment.decision = Decision::TooShort,
        ..SURELY_WITHIN => assessment.decision = Decision::Within,
        SURELY_ABOVE.. => assessment.decision = Decision::TooSlow,
        _ => {}
    }
    Ok(Some(Measured::new(&family.name, &family.about, family.group, curve, assessment)))
}
