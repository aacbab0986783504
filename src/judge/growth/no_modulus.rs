//! Growth where there is no modulus, so that answers fit only while n is small.
//!
//! A power of 1 fits at any n, so a power or a polynomial is measured at 1. Anything else is judged on the sizes that it has.

use super::GrowthFinding;
use crate::error::Result;
use crate::exercise::convention::Convention;
use crate::exercise::narrowing::Narrowing;
use crate::exercise::signature::{Argument, Role};
use crate::growth::Decision;
use crate::inputs::ValidInputs;
use crate::judge::evidence::Coverage;
use crate::judge::exam::Exam;
use crate::judge::probe::Probe;
use crate::model::value::Value;
use crate::oracle;

/// It fits in 32 bits, as the convention promises.
const LARGEST_SIZE: i64 = 1 << 30;
/// Below this size, the fixed cost of a call would hide a square.
const SMALLEST_JUDGED: u64 = 8;
/// A method that halves this size takes ten steps, and one that has a short cut for 1 takes one or two.
const WATCHED_SIZE: u64 = 1 << 10;
const FEWEST_STEPS: u64 = 5;
const MOST_STEPS_AT_HALF: u64 = 256;
/// From n = 6 to 12, linear steps grow by at most 2.2 times, and quadratic ones by at least 3.
const STEPS_LATITUDE: f64 = 1.2;

fn applies(exam: Exam) -> bool {
    exam.task.handout.conventions.contains(&Convention::NoModulus)
}

/// The least size that a verdict rests on. No cut-off lies above the sizes that are allowed.
pub fn first_judged(exam: Exam) -> u64 {
    let from = exam.exercise().growth.from;
    let is_cramped = applies(exam) && !exam.valid.admits_size(from);
    if is_cramped { from.min(SMALLEST_JUDGED) } else { from }
}

/// Inputs of any size whose other numbers are all 1, if their answers are at most n.
pub fn powers_of_one<'a>(exam: Exam<'a>) -> Result<Option<ValidInputs<'a>>> {
    let exercise = exam.exercise();
    if !applies(exam) || !exam.task.handout.ranges.is_empty() || exercise.has_only_a_size() {
        return Ok(None);
    }
    let range = |argument: &Argument| Narrowing {
        target: argument.name.clone(),
        range: if argument.is_size() { (0, LARGEST_SIZE) } else { (1, 1) },
    };
    let others = exercise.arguments.iter().filter(|argument| argument.role != Some(Role::Modulus));
    let any_length = Narrowing { target: "n".into(), range: (0, LARGEST_SIZE) };
    let valid = exam.valid.with_ranges([any_length].into_iter().chain(others.map(range)));
    let input = Exam { valid: &valid, ..exam }.supply().typical(WATCHED_SIZE, &mut exam.stream("powers of one"))?;
    let answer = input.map(|input| oracle::reference(exam.task, &input)).transpose()?.flatten();
    Ok(Some(valid).filter(|_| matches!(answer, Some(Value::Int(small)) if small <= WATCHED_SIZE as i64)))
}

/// What the student's own calls and loops show, which the meter cannot.
pub enum Steps {
    Unneeded,
    /// On a power of 1, where they must be seen to grow as they would for any other base.
    OnOne {
        are_seen: bool,
    },
    /// They keep to the bound up to the largest n, which is too small for the meter.
    WithinUpTo(u64),
}

/// `exam` is the one that growth is measured on.
pub fn watch(exam: Exam, is_on_one: bool, mut probe: Option<&mut Probe>) -> Result<Steps> {
    let mut steps_at = |size: u64| -> Result<u64> {
        let input = exam.supply().typical(size, &mut exam.stream("steps"))?;
        let tree = input.zip(probe.as_mut()).map(|(input, probe)| probe.calls(&input)).transpose()?.flatten();
        Ok(tree.map_or(0, |tree| tree.steps()))
    };
    if is_on_one {
        return Ok(Steps::OnOne { are_seen: steps_at(WATCHED_SIZE)? >= FEWEST_STEPS });
    }
    let is_cramped = exam.task.handout.max_n.is_none() && first_judged(exam) < exam.exercise().growth.from;
    let largest =
        exam.valid.largest_size_up_to(4 * SMALLEST_JUDGED).filter(|&size| is_cramped && size >= SMALLEST_JUDGED);
    let Some(largest) = largest else { return Ok(Steps::Unneeded) };
    let (at_half, bound) = (steps_at(largest / 2)?, exam.exercise().growth.bound);
    // An exponential method would take long to count at twice the size.
    let at_largest = if (1..=MOST_STEPS_AT_HALF).contains(&at_half) { steps_at(largest)? } else { 0 };
    let allowed = STEPS_LATITUDE * at_half as f64 * bound.at(largest as f64) / bound.at((largest / 2) as f64);
    // With only one step, a library multiplies a range or works out a formula, and neither can be slow.
    Ok(if at_largest > 0 && at_largest as f64 <= allowed { Steps::WithinUpTo(largest) } else { Steps::Unneeded })
}

impl Steps {
    /// What the meter found, in their light.
    pub fn settle(&self, finding: GrowthFinding) -> GrowthFinding {
        match (self, finding.decision) {
            (Steps::OnOne { are_seen: false }, Decision::Within) => GrowthFinding::hidden(
                "with no modulus only a power of 1 can have a large n, and its own code was not seen to work through that",
            ),
            (Steps::WithinUpTo(largest), Decision::TooShort | Decision::Noisy) => {
                let why = format!(
                    "Its calls and turns of loops keep to the bound up to n = {largest}, the largest that fits with no modulus."
                );
                GrowthFinding::uncounted(Decision::Within, Coverage::full(why))
            }
            _ => finding,
        }
    }
}
