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
        let mut total = 0.0;
        for _ in 0..repeats as usize {
            let Some(input) = exam.supply().typical(n, rng)? else { return Ok(None) };
            let Outcome::Returned(returned) = host.call(&input, mode)?.outcome else {
                return Ok(None);
            };
            total += returned.values.first().and_then(|count| count.as_real()).unwrap_or(0.0);
        }
        rows.push(Count { n, measured: rounded(total / repeats, 1), theory: rounded(lecture.formula.at(n as f64), 1) });
    }
    // Zero means that the values were copied out of their stand-ins.
    let is_seen = !rows.is_empty() && rows.iter().all(|row| row.measured > 0.0);
    Ok(is_seen.then(|| Counts { unit: lecture.unit, theory: lecture.theory.clone(), rows }))
}
