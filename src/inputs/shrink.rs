//! Cuts a failing input down to a minimal one that is still valid.

use itertools::Itertools;

use super::Domain;
use crate::error::Result;
use crate::model::kind::Kind;
use crate::model::value::{Input, Value};

/// What became of a smaller input.
pub enum Attempt {
    Fails,
    Passes,
    /// No more can be afforded.
    Stop,
}

type Candidates<'a> = Box<dyn Iterator<Item = Input> + 'a>;

/// Tries smaller inputs until none fails. The caller keeps the last one that did.
pub fn shrink(domain: &Domain, failing: &Input, mut attempt: impl FnMut(&Input) -> Result<Attempt>) -> Result<()> {
    let passes: [for<'a> fn(&'a Domain, &'a Input) -> Candidates<'a>; 3] =
        [shorter, plainer_together, plainer_one_by_one];
    let mut best = failing.clone();
    loop {
        let weight_before = weight(&best);
        for pass in passes {
            // After a success the pass goes on from about where it was, so a long input is not gone over again and again.
            let mut done = 0;
            'pass: loop {
                let current = best.clone();
                for candidate in pass(domain, &current).skip(done).map(|candidate| domain.clamped(candidate)) {
                    if weight(&candidate) < weight(&current) && domain.admits(&candidate) {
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

/// Fewer numbers first, then smaller ones, then positive ones.
fn weight(input: &Input) -> (usize, u128) {
    let numbers = input.iter().flat_map(Value::flat_ints).collect_vec();
    (numbers.len(), numbers.iter().map(|&number| 2 * u128::from(number.unsigned_abs()) + u128::from(number < 0)).sum())
}

fn halvings(from: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(from), |length| Some(length / 2)).take_while(|&length| length > 0)
}

/// Removes a run of items from one sequence, or from all at once.
fn shorter<'a>(domain: &'a Domain, input: &'a Input) -> Candidates<'a> {
    let sequences = input.iter().positions(|value| value.length().is_some()).collect_vec();
    let longest = input.iter().filter_map(Value::length).max().unwrap_or(0);
    let mut targets = vec![sequences.clone()];
    targets.extend(sequences.iter().filter(|_| sequences.len() > 1).map(|&one| vec![one]));
    let runs =
        halvings(longest).flat_map(move |length| (0..longest).step_by(length).map(move |start| start..start + length));

    Box::new(runs.cartesian_product(targets).flat_map(move |(run, targets)| {
        let keep = |at: usize| !run.contains(&at);
        let cut = |(position, value): (usize, &Value)| match domain.exercise.arguments[position].kind {
            _ if !targets.contains(&position) => value.clone(),
            Kind::Matrix => Value::List(value.keeping(&keep).items().iter().map(|row| row.keeping(&keep)).collect()),
            _ => value.keeping(&keep),
        };
        let cut: Input = input.iter().enumerate().map(cut).collect();
        // A rank may have to move down with the keys that left.
        let lowered = domain.exercise.arguments.iter().zip(&cut).map(|(argument, value)| match argument.kind {
            Kind::Size => value.map_ints(&mut |rank| rank - run.len() as i64),
            _ => value.clone(),
        });
        let lowered: Input = lowered.collect();
        [cut, lowered].into_iter().dedup()
    }))
}

/// Changes all numbers at once, keeping their order.
fn plainer_together<'a>(domain: &'a Domain, input: &'a Input) -> Candidates<'a> {
    let divided = [1 << 32, 1 << 16, 256, 16, 2].map(|divisor: i64| domain.map_data(input, &|number| number / divisor));
    Box::new([domain.ranked(input, 0)].into_iter().chain(divided))
}

/// Sets runs of numbers to zero, then moves each number towards it.
fn plainer_one_by_one<'a>(_domain: &'a Domain, input: &'a Input) -> Candidates<'a> {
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
        let domain = Domain::new(catalogue::find(id).unwrap(), &[], Width::FULL);
        let mut best = Recipe::random(&domain).input(&domain, size, &mut inputs::stream(1, "test"));
        assert!(fails(&best));
        shrink(&domain, &best.clone(), |input| {
            assert!(domain.admits(input));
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
