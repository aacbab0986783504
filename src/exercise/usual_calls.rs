//! The ways that handouts usually call a function.

use itertools::{Itertools, iproduct};

use super::Exercise;
use super::call::WrittenCall;
use super::signature::{Argument, Role};

/// The plainest first.
pub fn usual_calls(exercise: &Exercise, function: &str) -> Vec<WrittenCall> {
    // More numbers than this have too many orders to try.
    if !exercise.callbacks.is_empty() || exercise.arguments.len() > 4 {
        return vec![WrittenCall::plain(exercise, function)];
    }
    let (numbers, sequences): (Vec<&Argument>, Vec<&Argument>) =
        exercise.arguments.iter().partition(|argument| !argument.kind.is_sequence());
    let sequences = sequences.iter().map(|argument| argument.name.as_str()).collect_vec();
    let spellings = numbers.iter().map(|argument| {
        let from_zero = (argument.role == Some(Role::Rank)).then(|| format!("{} - 1", argument.name));
        [argument.name.clone()].into_iter().chain(from_zero).collect_vec()
    });
    let orders =
        spellings.multi_cartesian_product().flat_map(|numbers| numbers.clone().into_iter().permutations(numbers.len()));
    let numbers = orders.map(|order| order.join(", ")).collect_vec();
    let outs: &[&str] =
        if exercise.answer.room().is_some() && !exercise.answer.in_place { &["", "out"] } else { &[""] };

    let lists = iproduct!(&numbers, outs).flat_map(|(x, out)| match sequences[..] {
        [a] => {
            // The 0 is a transform's "inverse" flag.
            let others = [format!("n, {a}, {x}, {out}"), format!("{a}, {x}, {out}, 0")];
            let with = |range| {
                [
                    format!("{a}, {range}, {x}, {out}"),
                    format!("{a}, {x}, {out}, {range}"),
                    format!("{x}, {a}, {range}, {out}"),
                ]
            };
            ["", "n", "0, n - 1", "0, n"].into_iter().flat_map(with).chain(others).collect_vec()
        }
        [a, b] => vec![
            format!("{a}, {b}, {x}, {out}"),
            format!("{a}, n{a}, {b}, n{b}, {x}, {out}"),
            format!("{a}, {b}, n, {x}, {out}"),
            format!("{a}, {b}, {out}, n, {x}"),
            format!("{a}, {b}, n{a}, n{b}, {x}, {out}"),
            format!("n, {a}, {b}, {x}, {out}"),
        ],
        _ => vec![sequences.iter().copied().chain([x.as_str(), out]).join(", ")],
    });
    let tidy = |list: String| list.split(',').map(str::trim).filter(|part| !part.is_empty()).join(", ");
    lists.map(tidy).unique().filter_map(|list| format!("{function}({list})").parse().ok()).collect()
}
