//! What a probed host sends back. Its reply ends with three values:
//!
//! 1. Four numbers for each call: the mark of its function, its caller, its steps, and the mark of its last loop.
//!    -1 stands for none. The first call is the whole run.
//! 2. In a trace, each comparison of two keys as one number. Against the adversary, the keys in the order in which it
//!    decided them.
//! 3. How many comparisons of keys were made.
//!
//! A key is a number in the range that `OGRADE_KEYS` gives, as its start and its length. It is known by its offset.

use super::outcome::Location;
use crate::method::Call;
use crate::model::value::Value;

pub const MOST_KEYS: usize = 1 << 14;

/// The functions and the loops of a probed build.
#[derive(Debug, Clone, Default)]
pub struct Marks {
    /// By the number of the mark. A loop has no function's name.
    pub places: Vec<Location>,
    /// False if some of the student's code could not be marked.
    pub are_complete: bool,
}

pub struct Record {
    pub calls: Vec<Call>,
    pub keys: Vec<usize>,
    pub comparisons: u64,
}

impl Record {
    /// A submission may have written these numbers, so each is checked.
    pub fn read(values: &[Value], marks: &Marks) -> Option<Record> {
        let [calls, keys, comparisons] = values.last_chunk()?;
        let below = |number: i64, limit: usize| usize::try_from(number).ok().filter(|&number| number < limit);
        let call = |(at, numbers): (usize, &[i64])| Call {
            function: below(numbers[0], marks.places.len()),
            caller: below(numbers[1], at),
            steps: numbers[2].clamp(1, u32::MAX.into()) as u64,
            last_loop: below(numbers[3], marks.places.len()),
        };
        Some(Record {
            calls: calls.flat_ints().chunks_exact(4).enumerate().map(call).collect(),
            keys: keys.flat_ints().into_iter().filter_map(|key| below(key, MOST_KEYS * MOST_KEYS)).collect(),
            comparisons: comparisons.as_int()?.try_into().ok()?,
        })
    }

    pub fn pairs(&self) -> Vec<(usize, usize)> {
        self.keys.iter().map(|pair| (pair / MOST_KEYS, pair % MOST_KEYS)).collect()
    }
}
