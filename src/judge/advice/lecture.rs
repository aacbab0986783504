//! Counts in a lecture's own units, through instrumented values. They never decide a verdict.

use crate::error::Result;
use crate::exercise::Unit;
use crate::exercise::signature::Argument;
use crate::host::{CallMode, Outcome};
use crate::judge::exam::Exam;
use crate::judge::growth::Measurement;
use crate::judge::result::{Count, Counts};
use crate::model::decimal::rounded;

/// In instructions, for each size. Instrumented values are several times slower.
const WORK_PER_SIZE: f64 = 250e6;
/// Enough for the mean of a randomised sort to lie within about 1%.
const MOST_REPEATS: f64 = 80.0;
/// A comparator that counts makes a round trip for each comparison.
const MOST_REPEATS_THROUGH_THE_GRADER: f64 = 2.0;
/// Repeats end sooner once the standard error of the mean is this share of it, as a merge sort's soon is.
const STEADY_MEAN: f64 = 0.003;
const FEWEST_FOR_A_SPREAD: usize = 8;

fn mean(counts: &[f64]) -> f64 {
    counts.iter().sum::<f64>() / counts.len() as f64
}

fn has_steady_mean(counts: &[f64]) -> bool {
    let (mean, repeats) = (mean(counts), counts.len() as f64);
    let variance = counts.iter().map(|count| (count - mean).powi(2)).sum::<f64>() / (repeats - 1.0);
    counts.len() >= FEWEST_FOR_A_SPREAD && (variance / repeats).sqrt() <= STEADY_MEAN * mean
}

pub fn counts(exam: Exam, measurement: &Measurement) -> Result<Option<Counts>> {
    let has_comparator = exam.exercise().arguments.iter().any(Argument::is_opaque);
    let is_possible = exam.hosts.abilities().has_opaque_values || has_comparator;
    let Some(lecture) = exam.task.exercise.lecture.as_ref().filter(|_| is_possible) else { return Ok(None) };
    let (mode, most_repeats) = match lecture.unit {
        Unit::Comparisons if has_comparator => (CallMode::CountComparisons, MOST_REPEATS_THROUGH_THE_GRADER),
        Unit::Comparisons => (CallMode::CountComparisons, MOST_REPEATS),
        Unit::Multiplications => (CallMode::CountMultiplications, 1.0),
    };
    let (valid, rng) = (exam.valid, &mut exam.stream("lecture"));
    let mut host = exam.hosts.plain("lecture");
    let mut rows = Vec::new();
    for &n in lecture.sizes.iter().filter(|&&n| valid.admits_size(n) && measurement.work_at(n) <= WORK_PER_SIZE) {
        let repeats = (WORK_PER_SIZE / measurement.work_at(n)).clamp(1.0, most_repeats).floor();
        let mut seen = Vec::new();
        while seen.len() < repeats as usize && !has_steady_mean(&seen) {
            let Some(input) = exam.supply().typical(n, rng)? else { return Ok(None) };
            let Outcome::Returned(returned) = host.call(&input, mode)?.outcome else {
                return Ok(None);
            };
            seen.push(returned.values.first().and_then(|count| count.as_real()).unwrap_or(0.0));
        }
        rows.push(Count { n, measured: rounded(mean(&seen), 1), theory: rounded(lecture.formula.at(n as f64), 1) });
    }
    // Zero means that the values were copied out of their stand-ins.
    let is_seen = !rows.is_empty() && rows.iter().all(|row| row.measured > 0.0);
    Ok(is_seen.then(|| Counts { unit: lecture.unit, theory: lecture.theory.clone(), rows }))
}
