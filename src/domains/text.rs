//! Strings. A case holds each letter's position in the alphabet.

use rand::RngExt;

use super::{Domain, Draw, list};
use crate::model::types::Type;
use crate::model::value::Value;

pub const DOMAIN: Domain = Domain {
    name: "text",
    is_for: "a `string`",
    suits: |kind| *kind == Type::String,
    own_shapes: &[
        ("two-letters", |draw| Value::Ints(two_letters(draw, draw.length))),
        ("periodic", periodic),
        ("palindrome", palindrome),
        ("last-differs", |draw| Value::Ints((1..=draw.length).map(|at| i64::from(at == draw.length)).collect())),
        ("similar", similar),
    ],
    ..list::DOMAIN
};

/// In `similar`, one letter in this many is an edit.
const LETTERS_PER_EDIT: u32 = 6;

fn two_letters(draw: &mut Draw, length: usize) -> Vec<i64> {
    (0..length).map(|_| draw.rng.random_range(0..2)).collect()
}

fn periodic(draw: &mut Draw) -> Value {
    let period = draw.rng.random_range(2..=5);
    Value::Ints(two_letters(draw, period).into_iter().cycle().take(draw.length).collect())
}

fn palindrome(draw: &mut Draw) -> Value {
    let half = two_letters(draw, draw.length.div_ceil(2));
    Value::Ints(half.iter().chain(half[..draw.length / 2].iter().rev()).copied().collect())
}

/// The first argument, with a few letters inserted, deleted or replaced.
fn similar(draw: &mut Draw) -> Value {
    let (mut original, mut letters) = (draw.keys.iter().copied(), Vec::new());
    while letters.len() < draw.length {
        let other = draw.numbers().any();
        letters.extend(match draw.rng.random_range(0..3 * LETTERS_PER_EDIT) {
            0 => Some(other),
            1 => original.next().map(|_| other),
            2 => original.nth(1),
            _ => original.next().or(Some(other)),
        });
    }
    Value::Ints(letters)
}
