//! Whether an answer is right, with one file for each way to compare.

mod any_index;
mod approximate;
pub mod best_slice;
pub mod disc_moves;
mod exact;
mod high_zeros;
mod infinity;
mod other_forms;
pub mod pair_of_points;
pub mod peak;
pub mod rotation;
pub mod rows;
pub mod tokens;

pub use approximate::margin;
use exact::same;
use high_zeros::significant;

use crate::assignment::Task;
use crate::exercise::Exercise;
use crate::exercise::convention::Convention;
use crate::exercise::signature::{Checker, Role};
use crate::model::types::Type;
use crate::model::value::{Input, Value};

pub struct Rules<'a> {
    pub exercise: &'a Exercise,
    pub conventions: &'a [Convention],
}

impl Rules<'_> {
    pub fn of(task: &Task) -> Rules<'_> {
        Rules { exercise: &task.exercise, conventions: &task.handout.conventions }
    }

    pub fn follows(&self, convention: Convention) -> bool {
        self.conventions.contains(&convention)
    }

    /// The reference's answer, as the handout would have it written.
    pub fn written(&self, input: &Input, reference: Value) -> Value {
        match (&self.exercise.answer.checker, &reference) {
            _ if self.follows(Convention::PeakKey) => peak::key_at(&input[0], &reference).map_or(reference, Value::Int),
            (Checker::AnyIndex, Value::Int(index)) if self.follows(Convention::FoundBool) => Value::Bool(*index >= 0),
            (_, Value::Int(index)) if self.follows(Convention::FoundKey) => {
                if *index < 0 {
                    Value::Nothing
                } else {
                    input[1].clone()
                }
            }
            (_, Value::Int(-1)) if self.follows(Convention::FoundOption) && self.exercise.answers_an_index() => {
                Value::Nothing
            }
            (_, Value::Int(index @ 0..)) if self.follows(Convention::PositionFromOne) => Value::Int(index + 1),
            (Checker::SquaredDistance, Value::Int(square)) if self.follows(Convention::Distance) => {
                Value::Real((*square as f64).sqrt())
            }
            _ if self.follows(Convention::FoundBool) => Value::Bool(reference != Value::Nothing),
            (_, Value::Nothing | Value::Bool(false)) if self.follows(Convention::MinusOne) => Value::Int(-1),
            (_, Value::Ints(slice)) if self.follows(Convention::SumOnly) => Value::Int(slice[2]),
            (_, Value::Ints(slice)) if self.follows(Convention::SliceItself) => {
                input[0].keeping(&|at| (slice[0]..slice[1]).contains(&(at as i64)))
            }
            (_, Value::Ints(slice)) if self.follows(Convention::SliceLength) => {
                best_slice::with_hi_moved(&reference, -slice[0])
            }
            (_, Value::Ints(_)) if self.follows(Convention::ClosedRange) => best_slice::with_hi_moved(&reference, -1),
            (_, Value::Ints(distances)) if self.follows(Convention::OneTarget) => match distances.last() {
                Some(&last) if self.follows(Convention::Infinity) => infinity::distance(last),
                last => last.copied().map_or(Value::Nothing, Value::Int),
            },
            (_, Value::Ints(distances)) if self.follows(Convention::Infinity) => {
                Value::List(distances.iter().copied().map(infinity::distance).collect())
            }
            // Turning the other way round the unit circle reads the same values backwards.
            (Checker::Approximate, Value::List(values)) if self.follows(Convention::NegativeSign) => {
                Value::List(values.iter().take(1).chain(values.iter().skip(1).rev()).cloned().collect())
            }
            (_, Value::Ints(digits)) if self.exercise.answer.kind == Type::Natural => Value::from_digits(digits),
            (Checker::IgnoreHighZeros, Value::Ints(digits)) => {
                self.in_order(&Value::Ints(digits[..significant(digits).max(1)].to_vec()))
            }
            _ => reference,
        }
    }

    /// What makes a slice's second number its `hi`, under a convention that has another.
    pub fn step_to_hi(&self, slice: &Value) -> Option<i64> {
        let start = slice.flat_ints().first().copied().filter(|_| self.follows(Convention::SliceLength));
        start.or(self.follows(Convention::ClosedRange).then_some(1))
    }

    /// From the statement's order of digits to the handout's, or back.
    fn in_order(&self, digits: &Value) -> Value {
        if self.follows(Convention::HighFirst) { digits.reversed() } else { digits.clone() }
    }

    pub fn accepts(&self, input: &Input, expected: &Value, actual: &Value) -> bool {
        let answer = &self.exercise.answer;
        match (expected, &answer.checker) {
            _ if self.conventions.iter().any(|own| other_forms::allows(*own, input, expected, actual)) => true,
            (Value::Bool(_), _) => same(expected, actual),
            _ if self.follows(Convention::PairOfPoints) => false,
            _ if self.follows(Convention::FoundKey) => same(expected, actual),
            _ if self.follows(Convention::SliceItself) => best_slice::is_as_good(&input[0], expected, actual),
            _ if self.follows(Convention::PeakKey) => peak::keys(&input[0]).any(|key| same(&Value::Int(key), actual)),
            _ if self.follows(Convention::Infinity) && self.follows(Convention::OneTarget) => {
                infinity::same_distance(expected, actual, 0.0)
            }
            _ if self.follows(Convention::Infinity) => infinity::same_distances(expected, actual),
            _ if self.follows(Convention::LeftInPlace) => {
                let rank = self.exercise.arguments.iter().position(|argument| argument.role == Some(Role::Rank));
                let key = rank.and_then(|at| actual.items().into_iter().nth(input[at].as_int()? as usize - 1));
                key.is_some_and(|key| same(expected, &key))
            }
            (Value::Nothing | Value::Int(-1), Checker::AnyIndex) => same(expected, actual),
            (_, Checker::AnyIndex) => {
                any_index::finds_the_key(input, actual, self.follows(Convention::PositionFromOne).into())
            }
            (_, Checker::Approximate) if answer.kind.is_complexes() => {
                approximate::close_complexes(expected, actual, answer.tolerance.unwrap_or(0.0))
            }
            (_, Checker::Approximate) => {
                let margin = margin(expected, &answer.kind, answer.tolerance);
                actual
                    .of_kind(&answer.kind)
                    .is_some_and(|actual| approximate::close(expected, &actual, &answer.kind, margin))
            }
            (Value::Real(distance), Checker::SquaredDistance) => {
                approximate::close_distances(*distance, actual, answer.tolerance)
            }
            (Value::Ints(_), Checker::IgnoreHighZeros) => {
                high_zeros::same_digits(&self.in_order(expected).flat_ints(), &self.in_order(actual))
            }
            _ => same(expected, actual),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::catalogue;

    fn accepts(id: &str, input: &[Value], actual: Value) -> bool {
        let (task, input) = (Task::new(catalogue::find(id).unwrap(), &Default::default()), input.to_vec());
        Rules::of(&task).accepts(&input, &crate::oracle::expected(&task, &input).unwrap().unwrap(), &actual)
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
