//! Every input of the smallest sizes, over a few numbers.

use itertools::{Itertools, repeat_n};

use super::Domain;
use crate::exercise::signature::Argument;
use crate::model::kind::Kind;
use crate::model::value::{Input, Value};

const DEFAULT_NUMBERS: &[i64] = &[0, 1, 2, 3];
/// Sizes are exhausted while each has at most this many inputs.
const MOST_OF_ONE_SIZE: usize = 1100;
const LARGEST_SIZE: u64 = 8;

pub fn inputs(domain: &Domain) -> Vec<Input> {
    let cases = domain.exercise.cases;
    (0..=if cases.all { cases.small } else { cases.small.min(LARGEST_SIZE) })
        .filter(|&size| domain.admits_size(size))
        .map_while(|size| of_size(domain, size))
        .concat()
}

/// `None` when there are too many.
fn of_size(domain: &Domain, size: u64) -> Option<Vec<Input>> {
    let mut inputs = vec![Input::new()];
    for argument in &domain.exercise.arguments {
        let extended = inputs.iter().flat_map(|before| {
            let values = values(domain, argument, size, before);
            values.into_iter().map(move |value| [&before[..], &[value]].concat())
        });
        inputs = extended.take(2 * MOST_OF_ONE_SIZE).collect();
        if inputs.len() == 2 * MOST_OF_ONE_SIZE {
            return None;
        }
    }
    inputs.retain(|input| domain.exercise.size(input) == size && domain.admits(input));
    (inputs.len() <= MOST_OF_ONE_SIZE).then_some(inputs)
}

fn values(domain: &Domain, argument: &Argument, size: u64, before: &[Value]) -> Vec<Value> {
    let numbers = argument.tiny.as_deref().unwrap_or(DEFAULT_NUMBERS);
    let (min, max) = domain.range(argument, before);
    match argument.kind {
        _ if argument.name == "n" => vec![Value::Int(size as i64)],
        Kind::Size => (min..=max.min(min + LARGEST_SIZE as i64)).map(Value::Int).collect(),
        _ if argument.listed.is_some() => argument
            .listed
            .iter()
            .flat_map(|listed| listed.iter())
            .filter(|string| string.len() as u64 == size)
            .cloned()
            .map(Value::Ints)
            .collect(),
        Kind::Int if domain.exercise.cases.all => (min..=max).take(2 * MOST_OF_ONE_SIZE).map(Value::Int).collect(),
        Kind::Real => numbers.iter().map(|&number| Value::Real(number as f64)).collect(),
        _ if argument.max_length.is_some() => {
            (argument.min_length..=2).flat_map(|length| sequences(argument, numbers, length)).collect()
        }
        Kind::Int => numbers.iter().copied().map(Value::Int).collect(),
        _ => {
            let may_be_shorter = domain.sequences().count() > 1 && !domain.needs_equal_lengths();
            let shortest = if may_be_shorter { argument.min_length } else { size as usize };
            (shortest..=size as usize).flat_map(|length| sequences(argument, numbers, length)).collect()
        }
    }
}

fn sequences(argument: &Argument, numbers: &[i64], length: usize) -> Vec<Value> {
    let width = match argument.kind {
        Kind::Matrix => length,
        Kind::Points | Kind::Complexes => 2,
        _ => 1,
    };
    let all = repeat_n(numbers.iter().copied(), length * width).multi_cartesian_product();
    let valid = all.filter(|flat| !argument.ascending || flat.is_sorted()).take(2 * MOST_OF_ONE_SIZE);
    let shaped = valid.map(|flat| match argument.kind {
        Kind::Matrix | Kind::Points => Value::rows(flat.chunks(width.max(1)).map(<[i64]>::to_vec)),
        Kind::Complexes => Value::complexes(flat.into_iter().map(|part| part as f64).tuples()),
        Kind::Reals => Value::Reals(flat.into_iter().map(|number| number as f64).collect()),
        _ => Value::Ints(flat),
    });
    shaped.collect()
}
