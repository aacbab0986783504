//! Puts a growth verdict into words and figures.

use super::measure::{Measured, Measurement};
use super::result::{FamilyGrowth, Graded, Growth, Recurrence};
use super::subject::Subject;
use super::{hints, lecture, profile};
use crate::error::Result;
use crate::exercise::GrowthRule;
use crate::growth::{Bound, Decision, Trend, classify};
use crate::host::meter::Meter;
use crate::model::decimal::{rounded, trimmed};
use crate::model::verdict::Verdict;

const NUMBERS: [&str; 10] = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

pub fn report(subject: &Subject, measurement: &Measurement, graded: &mut Graded) -> Result<()> {
    let exercise = &subject.task.exercise;
    let bound = exercise.bound_in_words();
    let Some(worst) = measurement.worst() else {
        graded.conclude(Verdict::Inconclusive, "The answers are right. No input family is left to measure growth on.");
        return Ok(());
    };
    graded.verdict = worst.assessment.decision.into();
    // This and the counts only add to the report, so trouble with them changes nothing.
    let is_slow = graded.verdict == Verdict::TooSlow;
    let hot_spot = if is_slow { profile::hot_spot(subject, measurement, worst).ok().flatten() } else { None };
    if is_slow && hot_spot.is_none() && subject.plan.adapter.is_some() && exercise.growth.bound.is_sublinear() {
        graded.conclude(
            Verdict::Inconclusive,
            "The answers are right. Growth cannot be judged, because the adapter's own work hides the bound.",
        );
        return Ok(());
    }
    if subject.counts_reading() && exercise.growth.bound == Bound::new(1.0, 0.0) {
        graded.notes.push("Reading the input is counted, and may hide an extra logarithm.".into());
    }
    let family = |measured| family(measured, &exercise.growth.bound);
    let class = class_of(worst, &exercise.growth.bound);
    let overrun = worst.overrun.map(|[n, count, ceiling]| {
        let unit = exercise.growth.counts.as_deref().unwrap_or_default();
        format!(
            "The answers are right, but on {}, n = {n} takes {count:.0} {unit}, where {} are allowed.",
            worst.about,
            ceiling.floor()
        )
    });
    graded.summary = match graded.verdict {
        _ if overrun.is_some() => overrun.unwrap_or_default(),
        Verdict::Pass => format!("The answers are right, and the cost stays within the bound, {bound}."),
        Verdict::TooSlow => format!(
            "The answers are right, but on {} the cost grows {}. The bound is {bound}.",
            worst.about,
            like(&class, &worst.bound.unwrap_or(exercise.growth.bound))
        ),
        _ => format!(
            "The answers are right, but the measurements cannot tell whether the cost stays within {bound}: {}.",
            doubt(worst, measurement.meter)
        ),
    };
    let (Some(trend), Some(summary)) = (worst.assessment.trend, family(worst)) else { return Ok(()) };

    let counts = lecture::counts(subject, measurement).ok().flatten();
    if is_slow {
        graded.hint = hints::for_growth(exercise, &worst.name, trend.exponent.value);
        if measurement.printed && subject.task.handout.stdin.is_none() {
            graded.notes.push(
                "The function prints. A print of a whole array costs as much as a pass over it, so try without.".into(),
            );
        }
    }
    graded.growth = Some(Growth {
        meter: measurement.meter,
        bound: exercise.growth.bound,
        worst_family: worst.name.clone(),
        exponent: summary.exponent,
        interval: summary.interval,
        recurrence: recurrence(&trend, &exercise.growth, worst.ratio).filter(|_| measurement.meter != Meter::Time),
        sample: worst.examples.first().map(|input| {
            subject.paste(&if exercise.takes_any_input() { subject.domain.plainest_like(input) } else { input.clone() })
        }),
        hot_spot,
        counts,
        families: measurement.families.iter().filter_map(family).collect(),
    });
    Ok(())
}

/// The class that fits best may be the bound's own, when the excess is slight.
fn like(class: &str, bound: &Bound) -> String {
    match class {
        "exponential" => "exponentially".into(),
        _ if class == bound.to_string() => "faster than it may".into(),
        _ => format!("like {class}"),
    }
}

fn doubt(family: &Measured, meter: Meter) -> String {
    let top = family.curve.sizes.last().map_or(0.0, |rung| rung.size);
    match (&family.obstacle, family.assessment.decision) {
        (Some(obstacle), _) => obstacle.clone(),
        _ if meter == Meter::Time => "times are too coarse to show it".into(),
        (_, Decision::Noisy) => format!("on {}, the cost varies too much from run to run for the budget", family.about),
        _ => format!(
            "on {}, the trend was still unclear at n = {top}, where the budget or the allowed sizes ended",
            family.about
        ),
    }
}

/// Under an exponential bound, the exponent is that of the bound itself.
pub fn class_of(measured: &Measured, bound: &Bound) -> String {
    match measured.assessment.trend.map(|trend| trend.exponent.value) {
        Some(exponent) if bound.is_exponential() && (exponent - 1.0).abs() < 0.1 => bound.to_string(),
        Some(exponent) if bound.factorial => format!("({bound})^{}", trimmed(exponent, 1)),
        Some(exponent) if bound.is_exponential() => {
            Bound { base: rounded(bound.base.powf(exponent), 1), ..Bound::ONE }.to_string()
        }
        _ => classify(&measured.curve.points(), measured.assessment.trend.as_ref()),
    }
}

pub fn family(measured: &Measured, bound: &Bound) -> Option<FamilyGrowth> {
    let exponent = measured.assessment.trend?.exponent;
    Some(FamilyGrowth {
        name: measured.name.clone(),
        about: measured.about.clone(),
        bound: measured.bound,
        verdict: measured.assessment.decision.into(),
        exponent: rounded(exponent.value, 3),
        interval: (rounded(exponent.low(2.0), 3), rounded(exponent.high(2.0), 3)),
        class: class_of(measured, bound),
        points: measured.curve.sizes.iter().map(|rung| (rung.size as u64, rung.mean().round() as u64)).collect(),
    })
}

/// The master theorem run backwards.
fn recurrence(trend: &Trend, rule: &GrowthRule, ratio: u32) -> Option<Recurrence> {
    let (b, size) = (f64::from(ratio), if ratio == 3 { "third-size" } else { "half-size" });
    // Any power of n fits some such recurrence, so it explains only a method that halves.
    let parts = rule.subproblems.as_ref()?;
    let (a, d) = (b.powf(trend.exponent.value), trend.combining_power?);
    let count = Some(a.round()).filter(|whole| (a / whole - 1.0).abs() < 0.06);
    let combining = if d == 0.0 { "c".to_owned() } else { format!("c·{}", Bound::new(d, 0.0)) };
    let mut text = format!("T(n) ≈ {}·T(n/{b}) + {combining}", trimmed(count.unwrap_or(a), 1));
    let needed = b.powf(rule.bound.power).round();
    let word = |number: f64| NUMBERS.get(number as usize).copied();
    match (count.and_then(word), word(needed)) {
        (Some(made), Some(needs)) if count > Some(needed) && rule.split.unwrap_or(2) == ratio => {
            text += &format!(": the work of {made} {size} {parts}, where the method needs {needs}")
        }
        (Some(made), _) => text += &format!(": {made} {size} {parts}"),
        _ => {}
    }
    Some(Recurrence { a: rounded(a, 2), b, d, text })
}
