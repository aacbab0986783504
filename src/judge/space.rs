//! Judges a bound on memory from the peak of heap and stack, with the test that judges time.
//!
//! Only powers of n are told apart: a logarithm is a few frames, and less than a runtime's own noise.

use super::explain;
use super::measure::{Measured, Measurement};
use super::result::{Graded, Growth};
use super::runner::{Runner, Trial};
use super::subject::Subject;
use crate::error::Result;
use crate::exercise::family::Family;
use crate::growth::{Bound, Curve, Decision, SizeCosts, Test};
use crate::host::Metering;
use crate::host::meter::Meter;
use crate::inputs;
use crate::language;
use crate::model::verdict::Verdict;

/// Added to every peak, so that a few frames more are no growth.
const FLOOR_BYTES: f64 = 4096.0;
/// In instructions. Watching memory slows a call down.
const COSTLIEST_CALL: f64 = 400e6;
const TOP_SIZES: usize = 5;

/// For a submission whose answers and time have passed.
pub fn judge(subject: &Subject, timing: &Measurement, bound: Bound, graded: &mut Graded) -> Result<()> {
    subject.progress("measuring memory");
    let (exercise, info) = (&subject.task.exercise, subject.plan.language().info());
    let mut families = Vec::new();
    if !info.is_prebuilt() && subject.task.handout.stdin.is_none() {
        let preload = subject.program.uses_malloc.then(language::heap_counter).transpose()?;
        let mut runner = Runner::new(subject, &subject.program, Metering::Space { preload }, "space");
        for family in exercise.families.iter().filter(|family| family.ladder.is_some()) {
            families.extend(measure(subject, timing, family, bound, &mut runner)?);
        }
    }
    let worst = families.iter().rev().min_by_key(|family| Verdict::from(family.assessment.decision));
    let (verdict, finding) = match worst.map(|worst| (Verdict::from(worst.assessment.decision), worst)) {
        Some((Verdict::Pass, _)) => (Verdict::Pass, format!("The memory stays within {bound}.")),
        Some((Verdict::TooSlow, worst)) => {
            let class = explain::class_of(worst, &bound);
            (
                Verdict::TooSlow,
                format!("But on {}, the memory grows like {class}. The space bound is {bound}.", worst.about),
            )
        }
        _ => (Verdict::Inconclusive, format!("The measurements cannot tell whether the memory stays within {bound}.")),
    };
    graded.conclude(graded.verdict.min(verdict), format!("{} {finding}", graded.summary));
    graded.space = worst.and_then(|worst| explain::family(worst, &bound)).map(|worst| Growth {
        meter: Meter::Bytes,
        bound,
        worst_family: worst.name,
        exponent: worst.exponent,
        interval: worst.interval,
        recurrence: None,
        sample: None,
        hot_spot: None,
        counts: None,
        families: families.iter().filter_map(|family| explain::family(family, &bound)).collect(),
    });
    Ok(())
}

fn measure(
    subject: &Subject,
    timing: &Measurement,
    family: &Family,
    bound: Bound,
    runner: &mut Runner,
) -> Result<Option<Measured>> {
    let (rule, rng) = (
        &subject.task.exercise.growth,
        &mut inputs::stream(subject.options.seed, &format!("space on {}", family.name)),
    );
    let is_wanted = |size: &u64| subject.domain.admits_size(*size) && timing.work_at(*size) <= COSTLIEST_CALL;
    let sizes: Vec<u64> =
        rule.ladder().take_while(|&size| size <= rule.usual.saturating_mul(2)).filter(is_wanted).collect();
    let sizes = &sizes[sizes.len().saturating_sub(TOP_SIZES)..];
    let mut curve = Curve::default();
    // The first call pays for loading, so the smallest size is run twice.
    for (number, &size) in sizes.first().into_iter().chain(sizes).enumerate() {
        let Some(input) = subject.supply().input(family, size, rng)?.filter(|input| subject.can_take(input)) else {
            continue;
        };
        let Trial::Right(returned) = runner.trial(&input)? else { break };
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
        _ if curve.sizes.len() < 3 => assessment.decision = Decision::TooShort,
        ..0.25 => assessment.decision = Decision::Within,
        0.6.. => assessment.decision = Decision::TooSlow,
        _ => {}
    }
    Ok(Some(Measured::new(&family.name, &family.about, curve, assessment)))
}
