//! Conventions that allow further right answers, beside the statement's.

use itertools::Itertools;

use crate::exercise::convention::Convention;
use crate::model::value::{Input, Value};

pub fn allows(convention: Convention, input: &Input, expected: &Value, actual: &Value) -> bool {
    match convention {
        Convention::MissOutside => {
            *expected == Value::Int(-1) && actual.as_int().is_some_and(|own| is_miss(input, own))
        }
        Convention::PositionFromOne => (expected, actual) == (&Value::Int(-1), &Value::Int(0)),
        Convention::FoundKey => *expected == Value::Nothing && [Value::Int(-1), Value::Bool(false)].contains(actual),
        Convention::FoundBool if *expected == Value::Bool(true) => is_the_only_key(input, actual),
        Convention::FoundBool => (expected, actual) == (&Value::Bool(false), &Value::Int(-1)),
        Convention::MinusOne => *expected == Value::Bool(true) && matches!(actual, Value::Int(own) if *own != -1),
        Convention::FoundOption => (expected, actual) == (&Value::Nothing, &Value::Bool(false)),
        Convention::AnyOrder => has_the_same_items(expected, actual),
        Convention::OtherPegs => has_the_same_moves(expected, actual),
        _ => false,
    }
}

/// Only the forms that libraries and textbooks have, as any other number may be what a missing `return` left behind.
fn is_miss(input: &Input, result: i64) -> bool {
    let (keys, key) = (input[0].flat_ints(), input[1].as_int());
    let place = keys.partition_point(|other| Some(*other) < key) as i64;
    [keys.len() as i64, -1 - place, -99, -999, -9999].contains(&result)
}

/// Some starters come with a base case that returns it, and students add a 1 for the other inputs that have an answer.
fn is_the_only_key(input: &Input, actual: &Value) -> bool {
    matches!((&input[..], actual), ([keys], Value::Int(own)) if *own != -1 && keys.flat_ints() == [*own])
}

/// The first may come again at the end.
fn has_the_same_items(expected: &Value, actual: &Value) -> bool {
    let rows = |list: &Value| list.items().iter().map(Value::flat_ints).collect_vec();
    let mut given = rows(actual);
    if given.len() > 1 && given.first() == given.last() {
        given.pop();
    }
    actual.length().is_some() && given.into_iter().sorted().eq(rows(expected).into_iter().sorted())
}

/// Each peg must keep one number throughout.
fn has_the_same_moves(expected: &Value, actual: &Value) -> bool {
    let (pegs, own) = (expected.flat_ints(), actual.flat_ints());
    let names = pegs.iter().zip(&own).unique().collect_vec();
    actual.length() == expected.length()
        && own.len() == pegs.len()
        && names.iter().map(|(peg, _)| peg).all_unique()
        && names.iter().map(|(_, name)| name).all_unique()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_miss_is_the_length_or_tells_where_the_key_would_go() {
        let input = vec![Value::Ints(vec![1, 5, 9]), Value::Int(7)];
        assert_eq!((-9..9).filter(|result| is_miss(&input, *result)).collect_vec(), [-3, 3]);
    }

    #[test]
    fn pegs_may_have_other_numbers_but_may_not_change_them() {
        let is_same = |moves: [[i64; 2]; 3]| {
            has_the_same_moves(&Value::rows([vec![1, 2], vec![1, 3], vec![2, 3]]), &Value::rows(moves.map(Vec::from)))
        };
        assert!(is_same([[0, 2], [0, 1], [2, 1]]));
        assert!(!is_same([[1, 2], [1, 3], [3, 2]]) && !is_same([[1, 2], [1, 2], [2, 2]]));
    }
}
