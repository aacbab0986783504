//! Whether an answer is right.

use itertools::Itertools;
use num_bigint::BigInt;

use crate::assignment::Task;
use crate::exercise::Exercise;
use crate::exercise::handout::Convention;
use crate::exercise::signature::Checker;
use crate::model::kind::Kind;
use crate::model::value::{Input, Value};

/// A `float` holds a distance to about this precision.
const DISTANCE_TOLERANCE: f64 = 1e-6;

pub struct Rules<'a> {
    pub exercise: &'a Exercise,
    pub conventions: &'a [Convention],
}

impl Rules<'_> {
    pub fn of(task: &Task) -> Rules<'_> {
        Rules { exercise: &task.exercise, conventions: &task.handout.conventions }
    }

    fn follows(&self, convention: Convention) -> bool {
        self.conventions.contains(&convention)
    }

    /// The reference's answer, as the handout would have it written.
    pub fn written(&self, reference: Value) -> Value {
        match (&self.exercise.answer.checker, &reference) {
            (Checker::AnyIndex, Value::Int(index)) if self.follows(Convention::FoundBool) => Value::Bool(*index >= 0),
            (Checker::AnyIndex, Value::Int(-1)) if self.follows(Convention::FoundOption) => Value::Nothing,
            (Checker::SquaredDistance, Value::Int(square)) if self.follows(Convention::Distance) => {
                Value::Real((*square as f64).sqrt())
            }
            // Turning the other way round the unit circle reads the same values backwards.
            (Checker::Approximate, Value::List(values)) if self.follows(Convention::NegativeSign) => {
                Value::List(values.iter().take(1).chain(values.iter().skip(1).rev()).cloned().collect())
            }
            (_, Value::Ints(digits)) if self.exercise.answer.kind == Kind::Natural => Value::from_digits(digits),
            (Checker::IgnoreHighZeros, Value::Ints(digits)) => {
                Value::Ints(digits[..significant(digits).max(1)].to_vec())
            }
            _ => reference,
        }
    }

    pub fn accepts(&self, input: &Input, expected: &Value, actual: &Value) -> bool {
        let answer = &self.exercise.answer;
        match (expected, &answer.checker) {
            // C has no other truth values than 0 and 1.
            (Value::Bool(truth), _) => actual == expected || actual.as_int() == Some((*truth).into()),
            (Value::Nothing | Value::Int(-1), Checker::AnyIndex) => same(expected, actual),
            (_, Checker::AnyIndex) => {
                let key = |index| input[0].flat_ints().get(usize::try_from(index).ok()?).copied();
                actual.as_int().and_then(key).is_some_and(|key| Some(key) == input[1].as_int())
            }
            (_, Checker::Approximate) if answer.kind != Kind::Complexes => {
                let shape = |value: &Value| value.items().iter().map(Value::length).collect_vec();
                let margin = margin(expected, answer.tolerance);
                actual.of_kind(answer.kind).is_some_and(|actual| {
                    let mut pairs = expected
                        .flat()
                        .into_iter()
                        .zip(actual.flat())
                        .filter_map(|(a, b)| a.as_real().zip(b.as_real()));
                    shape(expected) == shape(&actual) && pairs.all(|(a, b)| (a - b).abs() <= margin)
                })
            }
            (Value::Real(distance), _) => {
                actual.as_real().is_some_and(|found| (found - distance).abs() <= DISTANCE_TOLERANCE * distance.max(1.0))
            }
            (Value::Ints(digits), Checker::IgnoreHighZeros) => {
                let found: Option<Vec<i64>> = actual.items().iter().map(Value::as_int).collect();
                actual.length().is_some()
                    && found.is_some_and(|found| found[..significant(&found)] == digits[..significant(digits)])
            }
            (_, Checker::Approximate) => is_close(expected, actual, answer.tolerance.unwrap_or(0.0)),
            _ => same(expected, actual),
        }
    }
}

/// How far a real number of an answer may be off.
pub fn margin(expected: &Value, tolerance: Option<f64>) -> f64 {
    tolerance.unwrap_or(0.0) * expected.flat().iter().filter_map(Value::as_real).map(f64::abs).fold(1.0, f64::max)
}

fn significant(digits: &[i64]) -> usize {
    digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1)
}

/// Equal as numbers, whatever types hold them.
fn same(expected: &Value, actual: &Value) -> bool {
    expected == actual
        || match expected {
            Value::Int(number) => actual.as_int() == Some(*number),
            Value::Big(number) => actual.as_int().is_some_and(|found| BigInt::from(found) == *number),
            Value::Ints(_) | Value::List(_) => {
                expected.length() == actual.length()
                    && expected.items().iter().zip(actual.items()).all(|(a, b)| same(a, &b))
            }
            _ => false,
        }
}

fn complexes(value: &Value) -> Option<Vec<(f64, f64)>> {
    Some(value.of_kind(Kind::Complexes)?.flat().iter().filter_map(Value::as_real).tuples().collect())
}

fn is_close(expected: &Value, actual: &Value, tolerance: f64) -> bool {
    let (Some(expected), Some(actual)) = (complexes(expected), complexes(actual)) else { return false };
    let scale = expected.iter().map(|(re, im)| re.hypot(*im)).fold(1.0, f64::max);
    expected.len() == actual.len()
        && expected.iter().zip(actual).all(|(a, b)| (a.0 - b.0).hypot(a.1 - b.1) <= tolerance * scale)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::catalogue;

    fn accepts(id: &str, input: &[Value], actual: Value) -> bool {
        let (task, input) = (Task::new(catalogue::find(id).unwrap(), &Default::default()), input.to_vec());
        Rules::of(&task).accepts(&input, &super::super::oracle::expected(&task, &input).unwrap().unwrap(), &actual)
    }

    #[test]
    fn any_index_of_the_key_is_right() {
        let input = [Value::Ints(vec![1, 5, 5, 9]), Value::Int(5)];
        let right: Vec<i64> = (-3..6).filter(|&index| accepts("binary-search", &input, Value::Int(index))).collect();
        assert_eq!(right, [1, 2]);
        assert!(!accepts("binary-search", &input, Value::Bool(true)));
    }

    #[test]
    fn high_zeros_are_ignored_and_low_ones_are_not() {
        let input = [Value::Ints(vec![5]), Value::Ints(vec![2])];
        assert!(accepts("karatsuba", &input, Value::Ints(vec![0, 1, 0, 0])));
        assert!(!accepts("karatsuba", &input, Value::Ints(vec![1])));
        assert!(!accepts("karatsuba", &input, Value::Ints(vec![10])));
        let zero = [Value::Ints(vec![0]), Value::Ints(vec![2])];
        assert!(accepts("karatsuba", &zero, Value::Ints(vec![])));
        assert!(!accepts("karatsuba", &zero, Value::Nothing));
    }

    #[test]
    fn rounding_is_tolerated_and_not_a_number_is_not() {
        let input = [Value::complexes([(1.0, 0.0), (2.0, 0.0)])];
        assert!(accepts("fft", &input, Value::complexes([(3.000001, 0.0), (-1.0, 1e-9)])));
        assert!(accepts("fft", &input, Value::Ints(vec![3, -1])));
        assert!(!accepts("fft", &input, Value::complexes([(3.0, 0.0), (f64::NAN, 0.0)])));
        assert!(!accepts("fft", &input, Value::complexes([(3.0, 0.0)])));
    }
}
