//! Cuts a failing input down to a minimal one that is still valid.

use itertools::Itertools;

use super::ValidInputs;
use crate::error::Result;
use crate::model::types::Type;
use crate::model::value::{Input, Value};

/// What became of a smaller input.
pub enum Attempt {
    Fails,
    Passes,
    /// No more can be afforded.
    Stop,
}

/// Listing the smaller forms of a composed value takes time quadratic in its numbers.
const MOST_WALKED: usize = 300;

type Candidates<'a> = Box<dyn Iterator<Item = Input> + 'a>;

/// Tries smaller inputs until none fails. The caller keeps the last one that did.
pub fn shrink(valid: &ValidInputs, failing: &Input, mut attempt: impl FnMut(&Input) -> Result<Attempt>) -> Result<()> {
    let passes: [for<'a> fn(&'a ValidInputs, &'a Input) -> Candidates<'a>; 4] =
        [shorter, smaller_inside, plainer_together, plainer_one_by_one];
    let mut best = failing.clone();
    loop {
        let weight_before = weight(&best);
        for pass in passes {
            // After a success the pass goes on from about where it was, so a long input is not gone over again and again.
            let mut done = 0;
            'pass: loop {
                let current = best.clone();
                for candidate in pass(valid, &current).skip(done).map(|candidate| valid.clamped(candidate)) {
                    if weight(&candidate) < weight(&current) && valid.admits(&candidate) {
                        match attempt(&candidate)? {
                            Attempt::Stop => return Ok(()),
                            Attempt::Passes => {}
                            Attempt::Fails => {
                                best = candidate;
                                continue 'pass;
                            }
                        }
                    }
                    done += 1;
                }
                break;
            }
        }
        if weight(&best) == weight_before {
            return Ok(());
        }
    }
}

fn parts(value: &Value) -> usize {
    match value {
        Value::Nothing => 0,
        Value::List(items) => items.len() + 1 + items.iter().map(parts).sum::<usize>(),
        _ => 1 + value.length().unwrap_or(0),
    }
}

/// Fewer parts first, then smaller ones, then positive ones.
fn weight(input: &Input) -> (usize, u128) {
    let numbers = input.iter().flat_map(Value::flat_ints).collect_vec();
    (
        input.iter().map(parts).sum(),
        numbers.iter().map(|&number| 2 * u128::from(number.unsigned_abs()) + u128::from(number < 0)).sum(),
    )
}

fn halvings(from: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(from), |length| Some(length / 2)).take_while(|&length| length > 0)
}

/// Removes a run of items from one sequence, or from all at once.
fn shorter<'a>(valid: &'a ValidInputs, input: &'a Input) -> Candidates<'a> {
    let sequences = valid.exercise.arguments.iter().positions(|argument| argument.kind.is_sequence()).collect_vec();
    let longest = valid.exercise.lengths(input).max().unwrap_or(0);
    let mut targets = vec![sequences.clone()];
    targets.extend(sequences.iter().filter(|_| sequences.len() > 1).map(|&one| vec![one]));
    let runs =
        halvings(longest).flat_map(move |length| (0..longest).step_by(length).map(move |start| start..start + length));

    Box::new(runs.cartesian_product(targets).flat_map(move |(run, targets)| {
        let keep = |at: usize| !run.contains(&at);
        let cut = |(position, value): (usize, &Value)| {
            let keeping = valid.exercise.arguments[position].domain().keeping;
            if targets.contains(&position) { keeping(value, &keep) } else { value.clone() }
        };
        let cut: Input = input.iter().enumerate().map(cut).collect();
        // A rank may have to move down with the keys that left.
        let lowered = valid.exercise.arguments.iter().zip(&cut).map(|(argument, value)| match argument.kind {
            Type::Size => value.map_ints(&mut |rank| rank - run.len() as i64),
            _ => value.clone(),
        });
        let lowered: Input = lowered.collect();
        [cut, lowered].into_iter().dedup()
    }))
}

/// Makes one part of a composed value smaller, or takes a column out of rows of one length.
fn smaller_inside<'a>(valid: &'a ValidInputs, input: &'a Input) -> Candidates<'a> {
    Box::new(valid.exercise.arguments.iter().zip(input).enumerate().flat_map(move |(position, (argument, value))| {
        let columns = argument.inner_size.as_ref().map_or(0, |name| valid.exercise.value_of(name, input) as usize);
        let narrower = (0..columns)
            .map(|column| Value::List(value.items().iter().map(|row| row.keeping(&|at| at != column)).collect()));
        let is_walked = argument.kind.is_composed() && value.flat_ints().len() <= MOST_WALKED;
        let inside = if is_walked { smaller_values(&argument.kind, value) } else { Vec::new() };
        narrower.chain(inside).map(move |smaller| [&input[..position], &[smaller], &input[position + 1..]].concat())
    }))
}

/// The values that have one item fewer, or one more option absent, somewhere inside.
fn smaller_values(kind: &Type, value: &Value) -> Vec<Value> {
    let parts = value.items();
    let with_smaller_part = |at: usize, part_kind: &Type| {
        let replaced = |smaller| Value::tuple([&parts[..at], &[smaller], &parts[at + 1..]].concat());
        smaller_values(part_kind, &parts[at]).into_iter().map(replaced).collect_vec()
    };
    match kind {
        Type::Option(_) if *value == Value::Nothing => Vec::new(),
        Type::Option(inner) => [Value::Nothing].into_iter().chain(smaller_values(inner, value)).collect(),
        Type::List(_) | Type::String => {
            let shorter = (0..parts.len()).map(|gone| value.keeping(&|at| at != gone));
            shorter
                .chain((0..parts.len()).flat_map(|at| with_smaller_part(at, kind.item().unwrap_or(&Type::Int))))
                .collect()
        }
        _ => kind.fields().iter().enumerate().flat_map(|(at, field)| with_smaller_part(at, &field.kind)).collect(),
    }
}

/// Changes all numbers at once, keeping their order.
fn plainer_together<'a>(valid: &'a ValidInputs, input: &'a Input) -> Candidates<'a> {
    let divided = [1 << 32, 1 << 16, 256, 16, 2].map(|divisor: i64| valid.map_data(input, &|number| number / divisor));
    Box::new([valid.ranked(input, 0)].into_iter().chain(divided))
}

/// Sets runs of numbers to zero, then moves each number towards it.
fn plainer_one_by_one<'a>(_domain: &'a ValidInputs, input: &'a Input) -> Candidates<'a> {
    let numbers = input.iter().flat_map(Value::flat_ints).collect_vec();
    let count = numbers.len();
    let with = move |run: std::ops::Range<usize>, new: i64| -> Input {
        let mut positions = 0..;
        input
            .iter()
            .map(|value| {
                value.map_ints(&mut |old| if positions.next().is_some_and(|at| run.contains(&at)) { new } else { old })
            })
            .collect()
    };
    let zeroed = halvings(count)
        .flat_map(move |length| (0..count).step_by(length).map(move |start| with(start..start + length, 0)));
    let lowered = numbers.into_iter().enumerate().flat_map(move |(at, number)| {
        let powers = (0..62).map(|bits| 1 << bits).flat_map(|power| [power, -power]);
        let nearer =
            halvings(number.unsigned_abs() as usize / 2).map(move |step| number - number.signum() * step as i64);
        let smaller =
            powers.chain([-number]).chain(nearer).filter(move |new| new.abs() <= number.abs() && *new != number);
        smaller.map(move |new| with(at..at + 1, new))
    });
    Box::new(zeroed.chain(lowered))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::catalogue;
    use crate::inputs::{self, Recipe};
    use crate::model::width::Width;

    fn shrunk(id: &str, size: u64, fails: impl Fn(&Input) -> bool) -> String {
        let valid = ValidInputs::new(catalogue::find(id).unwrap(), &[], Width::FULL);
        let mut best = Recipe::random(&valid).input(&valid, size, &mut inputs::stream(1, "test"));
        assert!(fails(&best));
        shrink(&valid, &best.clone(), |input| {
            assert!(valid.admits(input));
            if !fails(input) {
                return Ok(Attempt::Passes);
            }
            best = input.clone();
            Ok(Attempt::Fails)
        })
        .unwrap();
        best.iter().join(", ")
    }

    #[test]
    fn reaches_the_minimum_and_stays_valid() {
        assert_eq!(shrunk("merge-sort", 200, |input| !input[0].flat_ints().is_sorted()), "[1, 0]");
        assert_eq!(
            shrunk("merge-sort", 50, |input| input[0].flat_ints().iter().any(|&key| key > i32::MAX.into())),
            "[2147483648]"
        );
        assert_eq!(shrunk("quickselect", 90, |input| input[0].length() > Some(2)), "[0, 0, 0], 1");
        assert_eq!(shrunk("strassen", 9, |input| input[0].length() > Some(1)), "[[0, 0], [0, 0]], [[0, 0], [0, 0]]");
        assert_eq!(shrunk("fft", 64, |input| input[0].length() > Some(2)), "[[0, 0], [0, 0], [0, 0], [0, 0]]");
        assert_eq!(shrunk("fast-power", 1 << 50, |input| input[1].as_int() > Some(999)), "0, 1000, 1");
    }
}
