//! Single numbers and sequences of numbers in each pattern.

use std::collections::HashSet;
use std::hash::Hash;

use itertools::Itertools;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Rng;

/// The shapes that all domains share.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Pattern {
    Random,
    /// Random, and near zero.
    Small,
    /// Random, in the upper half of the range.
    Large,
    /// Random, and below zero.
    Negative,
    Min,
    Max,
    /// Each number at or next to an end of the range, or zero.
    Extremes,
    Zeros,
    Middle,
    NearMiddle,

    Sorted,
    Reversed,
    NearlySorted,
    OrganPipe,
    Sawtooth,
    Equal,
    FewDistinct,
    Sparse,
    Alternating,
    /// A one, then zeros; the identity matrix.
    Unit,
    /// In the order that builds a balanced search tree.
    Balanced,

    Present,
    Absent,
    First,
    Last,
    Below,
    Above,
}

impl Pattern {
    pub fn needs_a_sequence(self) -> bool {
        use Pattern::*;
        self.is_ordered() || matches!(self, Equal | FewDistinct | Sparse | Unit | Balanced)
    }

    /// Whether it is picked from, or placed relative to, the first argument.
    pub fn needs_keys(self) -> bool {
        use Pattern::*;
        matches!(self, Present | Absent | First | Last | Below | Above)
    }

    /// Whether it puts items in an order, whatever they are.
    pub fn is_arrangement(self) -> bool {
        self == Pattern::Balanced || self.is_ordered() && self != Pattern::Alternating
    }

    /// Whether the order of the items is the point of it.
    pub fn is_ordered(self) -> bool {
        use Pattern::*;
        matches!(self, Sorted | Reversed | NearlySorted | OrganPipe | Sawtooth | Alternating)
    }

    /// Whether repeated items are the point of it.
    pub fn repeats(self) -> bool {
        use Pattern::*;
        matches!(self, Equal | FewDistinct | Sparse | Alternating | Unit | Min | Max | Zeros)
    }
}

/// Draws numbers from an argument's range.
pub struct Numbers<'a> {
    pub rng: &'a mut Rng,
    pub min: i64,
    pub max: i64,
    /// The first argument's numbers, which some shapes pick from.
    pub keys: &'a [i64],
}

impl Numbers<'_> {
    pub fn any(&mut self) -> i64 {
        self.between(self.min, self.max)
    }

    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        self.rng.random_range(self.fit(low)..=self.fit(high.max(low)))
    }

    pub fn fit(&self, number: i64) -> i64 {
        number.clamp(self.min, self.max)
    }

    /// One number. `size` is the input's n.
    pub fn one(&mut self, pattern: Pattern, size: u64) -> i64 {
        let (min, max, keys) = (self.min, self.max, self.keys);
        let (middle, span) = (min.midpoint(max), max.abs_diff(min));
        let spread = size.min(1 << 20) as i64 + 2;
        let key = keys.choose(self.rng).copied().unwrap_or(middle);
        let (first, last) = (*keys.first().unwrap_or(&key), *keys.last().unwrap_or(&key));
        let number = match pattern {
            Pattern::Small => self.between(-spread, spread),
            Pattern::Large => self.between(middle, max),
            Pattern::Negative => self.between(min, -1),
            Pattern::Min => min,
            Pattern::Max => max,
            Pattern::Zeros => 0,
            Pattern::Extremes => [min, min + 1, -1, 0, 1, max - 1, max][self.rng.random_range(0..7)],
            Pattern::Middle => middle,
            // Off the middle, which a pivot may hit by luck, and narrow, to keep the cost steady.
            Pattern::NearMiddle => self.between(middle + (span / 24) as i64, middle + (span / 20) as i64),
            Pattern::Present => key,
            Pattern::Absent => key + 1,
            Pattern::First => first,
            Pattern::Last => last,
            Pattern::Below => first - 1,
            Pattern::Above => last + 1,
            _ => self.any(),
        };
        self.fit(number)
    }

    pub fn sequence(&mut self, pattern: Pattern, length: usize) -> Vec<i64> {
        match pattern {
            Pattern::Sorted => self.ascending(length),
            Pattern::Reversed => self.ranked((0..length).rev()),
            Pattern::OrganPipe => self.ranked((0..length).step_by(2).chain((1..length).step_by(2).rev())),
            Pattern::Balanced => self.ranked(middles_first(0..length)),
            Pattern::NearlySorted => {
                let mut keys = self.ascending(length);
                for _ in 0..length.div_ceil(16) {
                    keys.swap(self.rng.random_range(0..length), self.rng.random_range(0..length));
                }
                keys
            }
            Pattern::Sawtooth => {
                let tooth = length.div_ceil(4).max(1);
                self.ranked((0..length).map(|at| at % tooth * 4 + at / tooth))
            }
            Pattern::Equal => vec![self.any(); length],
            Pattern::FewDistinct => {
                let few = [self.any(), self.any(), self.any(), self.any()];
                (0..length).map(|_| few[self.rng.random_range(0..few.len())]).collect()
            }
            Pattern::Sparse => {
                (0..length).map(|_| if self.rng.random_ratio(1, 6) { self.any() } else { self.fit(0) }).collect()
            }
            Pattern::Alternating => (0..length).map(|at| [self.max, self.min][at % 2]).collect(),
            Pattern::Unit => (0..length).map(|at| self.fit((at == 0).into())).collect(),
            _ => (0..length).map(|_| self.one(pattern, length as u64)).collect(),
        }
    }

    /// Random keys that compare as the ranks do.
    pub fn ranked(&mut self, ranks: impl IntoIterator<Item = usize>) -> Vec<i64> {
        let ranks: Vec<usize> = ranks.into_iter().collect();
        let keys = self.ascending(ranks.iter().max().map_or(0, |highest| highest + 1));
        ranks.into_iter().map(|rank| keys[rank]).collect()
    }

    /// Distinct where the range has room.
    fn ascending(&mut self, length: usize) -> Vec<i64> {
        let stride = (self.max.abs_diff(self.min) / length.max(1) as u64).clamp(1, i64::MAX as u64) as i64;
        let starts: Vec<i64> = (0..length as i64).map(|at| self.min.saturating_add(at * stride)).collect();
        starts.into_iter().map(|start| self.between(start, start.saturating_add(stride - 1))).collect()
    }
}

/// The items in the order that the pattern gives to numbers.
pub fn arranged<T: Copy + Ord>(mut items: Vec<T>, pattern: Pattern, rng: &mut Rng) -> Vec<T> {
    let pattern = Numbers { rng, min: 0, max: i64::from(u32::MAX), keys: &[] }.sequence(pattern, items.len());
    items.sort_unstable();
    let ascending = pattern.iter().copied().sorted().collect_vec();
    pattern.iter().map(|key| items[ascending.partition_point(|other| other < key)]).collect()
}

fn middles_first(ranks: std::ops::Range<usize>) -> Vec<usize> {
    let middle = ranks.start.midpoint(ranks.end);
    if ranks.is_empty() {
        Vec::new()
    } else {
        [vec![middle], middles_first(ranks.start..middle), middles_first(middle + 1..ranks.end)].concat()
    }
}

/// Draws again each item that repeats an earlier one. There must be enough to draw from.
pub fn make_distinct<T: Copy + Eq + Hash>(items: &mut [T], mut draw: impl FnMut() -> T) {
    let mut seen = HashSet::new();
    for item in items {
        while !seen.insert(*item) {
            *item = draw();
        }
    }
}
