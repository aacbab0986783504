//! Growth where there is no modulus, so that answers fit only while n is small.
//!
//! A power of 1 fits at any n, so a power is measured on those. Anything else is judged on the sizes that it has.

use super::GrowthFinding;
use crate::error::Result;
use crate::exercise::convention::Convention;
use crate::exercise::narrowing::Narrowing;
use crate::exercise::signature::{Argument, Role};
use crate::growth::Decision;
use crate::inputs::ValidInputs;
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

fn applies(exam: Exam) -> bool {
    exam.task.handout.conventions.contains(&Convention::NoModulus)
}

/// The least size that a verdict rests on. No cut-off lies above the sizes that are allowed.
pub fn first_judged(exam: Exam) -> u64 {
    let from = exam.exercise().growth.from;
    let is_cramped = applies(exam) && !exam.valid.admits_size(from);
    if is_cramped { from.min(SMALLEST_JUDGED) } else { from }
}

/// Inputs of any size whose other numbers are all 1, if their answers are 1 too.
pub fn powers_of_one<'a>(exam: Exam<'a>) -> Result<Option<ValidInputs<'a>>> {
    let exercise = exam.exercise();
    if !applies(exam) || !exam.task.handout.ranges.is_empty() || !exercise.growth.bound.is_sublinear() {
        return Ok(None);
    }
    let range = |argument: &Argument| Narrowing {
        target: argument.name.clone(),
        range: if argument.is_size() { (0, LARGEST_SIZE) } else { (1, 1) },
    };
    let others = exercise.arguments.iter().filter(|argument| argument.role != Some(Role::Modulus));
    let valid = exam.valid.with_ranges(others.map(range));
    let input = Exam { valid: &valid, ..exam }.supply().typical(WATCHED_SIZE, &mut exam.stream("powers of one"))?;
    let answer = input.map(|input| oracle::reference(exam.task, &input)).transpose()?.flatten();
    Ok(Some(valid).filter(|_| answer == Some(Value::Int(1))))
}

/// Whether the student's own code works its way through a power of 1, as it would through any other.
pub fn works_on_one(exam: Exam, probe: &mut Probe) -> Result<bool> {
    let input = exam.supply().typical(WATCHED_SIZE, &mut exam.stream("powers of one"))?;
    let tree = input.map(|input| probe.calls(&input)).transpose()?.flatten();
    Ok(tree.is_some_and(|tree| tree.steps() >= FEWEST_STEPS))
}

/// For code that does not. It may still be seen to be too slow.
pub fn without_a_pass(finding: GrowthFinding) -> GrowthFinding {
    match finding.decision {
        Decision::Within => GrowthFinding::hidden(
            "with no modulus only a power of 1 can have a large n, and its own code was not seen to work through that",
        ),
        _ => finding,
    }
}
