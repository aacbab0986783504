//! Every input of the smallest sizes, over a few numbers.

use itertools::{Itertools, repeat_n};

use super::ValidInputs;
use crate::domains::Ranges;
use crate::exercise::signature::Argument;
use crate::model::types::Type;
use crate::model::value::{Input, Value};

const DEFAULT_NUMBERS: &[i64] = &[0, 1, 2, 3];
/// Sizes are exhausted while each has at most this many inputs.
const MOST_OF_ONE_SIZE: usize = 1100;
const TOO_MANY: usize = 2 * MOST_OF_ONE_SIZE;
const LARGEST_SIZE: u64 = 8;
/// Of a list or a string inside a value, where no size gives its length.
const LONGEST_INNER: usize = 1;

pub fn inputs(valid: &ValidInputs) -> Vec<Input> {
    let cases = valid.exercise.cases;
    (0..=if cases.all { cases.small } else { cases.small.min(LARGEST_SIZE) })
        .filter(|&size| valid.admits_size(size))
        .map_while(|size| of_size(valid, size))
        .concat()
}

/// `None` when there are too many.
fn of_size(valid: &ValidInputs, size: u64) -> Option<Vec<Input>> {
    let mut inputs = vec![Input::new()];
    for argument in &valid.exercise.arguments {
        let extended = inputs.iter().flat_map(|before| {
            let values = values(valid, argument, size, before);
            values.into_iter().map(move |value| [&before[..], &[value]].concat())
        });
        inputs = extended.take(TOO_MANY).collect();
        if inputs.len() == TOO_MANY {
            return None;
        }
    }
    inputs.retain(|input| valid.exercise.size(input) == size && valid.admits(input));
    (inputs.len() <= MOST_OF_ONE_SIZE).then_some(inputs)
}

fn values(valid: &ValidInputs, argument: &Argument, size: u64, before: &[Value]) -> Vec<Value> {
    let ranges = valid.ranges(argument, before);
    let (min, max) = ranges.numbers;
    let mut numbers = argument.tiny.as_deref().unwrap_or(DEFAULT_NUMBERS).to_vec();
    // A narrowed range, or a field's own, may hold none of them.
    let narrowed = valid.narrowing(argument, None).map(|_| (min, max));
    for (low, high) in ranges.fields.iter().filter_map(|field| field.constant_range()).chain(narrowed) {
        if !numbers.iter().any(|number| (low..=high).contains(number)) {
            numbers.extend((low..=high).take(if ranges.fields.is_empty() { DEFAULT_NUMBERS.len() } else { 2 }));
        }
    }
    let all = Enumeration { numbers: &numbers, ranges: &ranges, is_ascending: argument.ascending };
    let (kind, may_be_smaller) = (&argument.kind, valid.exercise.size_names().len() > 1);
    match kind {
        _ if argument.is_size() => {
            (if may_be_smaller { 0 } else { size as i64 }..=size as i64).filter(|&n| n >= min).map(Value::Int).collect()
        }
        Type::Size => (min..=max.min(min + LARGEST_SIZE as i64)).map(Value::Int).collect(),
        Type::Int if valid.exercise.cases.all => (min..=max).take(TOO_MANY).map(Value::Int).collect(),
        _ if argument.listed.is_some() => {
            let listed = argument.listed.iter().flat_map(|listed| listed.iter());
            listed.filter(|string| string.len() as u64 == size).cloned().map(Value::Ints).collect()
        }
        _ if !kind.is_sequence() => all.values(kind, LONGEST_INNER),
        _ if argument.max_length.is_some() => {
            (argument.min_length..=2).flat_map(|length| all.sequences(kind, length, LONGEST_INNER)).collect()
        }
        _ => {
            let may_be_shorter = (valid.sequences().count() > 1 || may_be_smaller) && !valid.needs_equal_lengths();
            let shortest = if may_be_shorter { argument.min_length } else { size as usize };
            let is_inner_sized = argument.inner_size.is_some() || argument.total_size.is_some();
            let longest_inner = if is_inner_sized { size as usize } else { LONGEST_INNER };
            (shortest..=size as usize).flat_map(|length| all.sequences(kind, length, longest_inner)).collect()
        }
    }
}

/// Lists the values of a type over a few numbers. No list of them is longer than `TOO_MANY`.
struct Enumeration<'a> {
    numbers: &'a [i64],
    ranges: &'a Ranges,
    is_ascending: bool,
}

impl Enumeration<'_> {
    fn values(&self, kind: &Type, longest: usize) -> Vec<Value> {
        match kind {
            Type::Bool => vec![Value::Int(0), Value::Int(1)],
            Type::Real => self.numbers.iter().map(|&number| Value::Real(number as f64)).collect(),
            Type::Complex => self.sequences(&Type::list(Type::Real), 2, 0),
            Type::Option(value) => [Value::Nothing].into_iter().chain(self.values(value, longest)).collect(),
            Type::Tuple(fields) | Type::Record(_, fields) => {
                let parts = fields.iter().map(|field| self.values(&field.kind, longest)).multi_cartesian_product();
                parts.take(TOO_MANY).map(Value::tuple).collect()
            }
            _ if kind.is_sequence() => {
                (0..=longest).flat_map(|length| self.sequences(kind, length, longest)).take(TOO_MANY).collect()
            }
            _ => self.numbers.iter().copied().map(Value::Int).collect(),
        }
    }

    fn sequences(&self, kind: &Type, length: usize, longest_inner: usize) -> Vec<Value> {
        let item = kind.item().unwrap_or(&Type::Int);
        let mut items =
            if kind.is_matrix() { self.sequences(item, length, 0) } else { self.values(item, longest_inner) };
        if !self.ranges.fields.is_empty() {
            items.retain(|each| self.ranges.holds_item(item, each));
        }
        let all = repeat_n(&items, length).multi_cartesian_product();
        let in_order = all.filter(|items| !self.is_ascending || items.iter().map(|item| item.as_int()).is_sorted());
        in_order.take(TOO_MANY).map(|items| Value::list_of(item, items.into_iter().cloned().collect())).collect()
    }
}
