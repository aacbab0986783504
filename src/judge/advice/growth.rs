//! Puts a finding on growth or on memory into words and figures.

use super::suggest;
use crate::exercise::GrowthRule;
use crate::growth::{Bound, Decision, EXPONENTIAL, Trend, classify};
use crate::host::meter::Meter;
use crate::judge::exam::Exam;
use crate::judge::growth::{GrowthFinding, Measured};
use crate::judge::result::{FamilyGrowth, Graded, Growth, Recurrence};
use crate::judge::space::SpaceFinding;
use crate::language::Entry;
use crate::model::decimal::{rounded, trimmed};
use crate::submission::Solution;

const NUMBERS: [&str; 10] = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

/// Gives the sentence for the summary, which starts with `right`, the clause on the answers.
pub fn describe_time(
    solution: &Solution,
    exam: Exam,
    finding: &GrowthFinding,
    right: &str,
    graded: &mut Graded,
) -> String {
    let exercise = exam.exercise();
    let Some((measurement, worst)) = finding.measurement.as_ref().and_then(|all| Some((all, all.worst()?))) else {
        return format!("{right}. {}", finding.coverage.why);
    };
    graded.notes.extend(measurement.notes.iter().cloned());
    if let names @ [_, _, ..] = &exercise.size_names()[..] {
        graded.notes.push(format!("In the figures, n is the largest of the sizes {}.", names.join(" and ")));
    }
    if let (Some(trend), Some(figures)) =
        (worst.assessment.trend, figures(measurement.meter, measurement.bound, worst, &measurement.families))
    {
        let plainest =
            |input| if exercise.takes_any_input() { exam.valid.plainest_like(input) } else { Vec::clone(input) };
        graded.growth = Some(Growth {
            recurrence: recurrence(&trend, &exercise.growth, worst.ratio).filter(|_| measurement.meter != Meter::Time),
            sample: worst.examples.first().map(|input| solution.paste(&plainest(input))),
            hot_spot: finding.profile.hot_spot.clone(),
            counts: finding.profile.counts.clone(),
            ..figures
        });
        if worst.is_too_slow() {
            graded.hint = exercise.hint_for_growth(&worst.name, trend.exponent.value);
        }
    }
    if worst.is_too_slow() {
        graded.suggest(suggest::for_growth(exam, measurement));
        if measurement.printed
            && solution.plan.job().starts == Entry::Function
            && !solution.plan.call.outlet.is_printed()
        {
            graded.notes.push(
                "The function prints. A print of a whole array costs as much as a pass over it, so try without.".into(),
            );
        }
    }
    let (bound, about) = (exercise.bound_in_words(), &worst.about);
    if let Some([n, count, ceiling]) = worst.overrun {
        let (unit, allowed) = (exercise.growth.counts.as_deref().unwrap_or_default(), ceiling.floor());
        return format!("{right}, but on {about}, n = {n} takes {count:.0} {unit}, where {allowed} are allowed.");
    }
    match finding.decision {
        Decision::Within => format!("{right}, and the cost stays within the bound, {bound}."),
        Decision::TooSlow => {
            let growth = like(&class_of(worst, &measurement.bound), &worst.bound.unwrap_or(measurement.bound));
            let Some(path) = &worst.path else {
                return format!("{right}, but on {about} the cost grows {growth}. The bound is {bound}.");
            };
            let (growth, there) = (
                in_size(&growth, &path.leading),
                in_size(&worst.bound.unwrap_or(path.bound).to_string(), &path.leading),
            );
            format!(
                "{right}, but on {about}, along the path of sizes {}, the cost grows {growth}. The bound is {bound}, which is {there} on that path.",
                path.text
            )
        }
        Decision::Noisy | Decision::TooShort => {
            let doubt = doubt(worst, measurement.meter);
            format!("{right}, but the measurements cannot tell whether the cost stays within {bound}: {doubt}.")
        }
    }
}

/// Gives the sentence for the summary.
pub fn describe_space(finding: &SpaceFinding, graded: &mut Graded) -> String {
    let bound = finding.bound;
    graded.space = finding.worst().and_then(|worst| figures(Meter::Bytes, bound, worst, &finding.families));
    match finding.worst() {
        Some(worst) if worst.is_too_slow() => {
            let class = class_of(worst, &bound);
            format!("But on {}, the memory grows like {class}. The space bound is {bound}.", worst.about)
        }
        _ if finding.decision() == Decision::Within && !finding.coverage.falls_short() => {
            format!("The memory stays within {bound}.")
        }
        _ => format!("The measurements cannot tell whether the memory stays within {bound}."),
    }
}

fn figures(meter: Meter, bound: Bound, worst: &Measured, families: &[Measured]) -> Option<Growth> {
    let FamilyGrowth { name, exponent, interval, .. } = family(worst, &bound)?;
    let families = families.iter().filter_map(|measured| family(measured, &bound)).collect();
    let (recurrence, sample, hot_spot, counts) = Default::default();
    Some(Growth {
        meter,
        bound,
        worst_family: name,
        exponent,
        interval,
        recurrence,
        sample,
        hot_spot,
        counts,
        families,
    })
}

/// Text about n, with a size's own name in its place.
fn in_size(text: &str, name: &str) -> String {
    text.split(' ')
        .map(|word| if word == "n" || word.starts_with("n^") { word.replacen('n', name, 1) } else { word.to_owned() })
        .collect::<Vec<_>>()
        .join(" ")
}

/// The class that fits best may be the bound's own, when the excess is slight.
fn like(class: &str, bound: &Bound) -> String {
    match class {
        EXPONENTIAL => "exponentially".into(),
        _ if class == bound.to_string() => "faster than it may".into(),
        _ => format!("like {class}"),
    }
}

fn doubt(family: &Measured, meter: Meter) -> String {
    let top = family.curve.sizes.last().map_or(0.0, |top| top.size);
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
fn class_of(measured: &Measured, bound: &Bound) -> String {
    match measured.assessment.trend.map(|trend| trend.exponent.value) {
        Some(exponent) if bound.is_exponential() && (exponent - 1.0).abs() < 0.1 => bound.to_string(),
        Some(exponent) if bound.factorial => format!("({bound})^{}", trimmed(exponent, 1)),
        Some(exponent) if bound.is_exponential() => {
            Bound { base: rounded(bound.base.powf(exponent), 1), ..Bound::ONE }.to_string()
        }
        _ => classify(&measured.curve.points(), measured.assessment.trend.as_ref()),
    }
}

fn family(measured: &Measured, bound: &Bound) -> Option<FamilyGrowth> {
    let exponent = measured.assessment.trend?.exponent;
    Some(FamilyGrowth {
        name: measured.name.clone(),
        about: measured.about.clone(),
        bound: measured.bound,
        path: measured.path.as_ref().map(|path| path.text.clone()),
        verdict: measured.assessment.decision.into(),
        exponent: rounded(exponent.value, 3),
        interval: (rounded(exponent.low(2.0), 3), rounded(exponent.high(2.0), 3)),
        class: class_of(measured, bound),
        points: measured.curve.sizes.iter().map(|at| (at.size as u64, at.mean().round() as u64)).collect(),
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
