//! The recurrence that call trees at growing sizes show.
//!
//! No argument is read. The branching gives the number of calls. The levels or the leaves that each doubling adds give
//! the size of their parts, and the steps of the top call give the work of splitting and combining.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::call_tree::{CallTree, Nesting};
use crate::growth::Bound;

/// A token call gives one depth, or two where it starts at some size.
const DEPTHS_OF_A_RECURSION: usize = 3;
/// With a smaller share of the steps, it is a helper: a sift in a heapsort, or a logarithm.
const MAIN_SHARE: f64 = 0.1;
/// A random quicksort goes about 2.2 log2 n deep, and very seldom 3.
const LEVELS_PER_DOUBLING: f64 = 4.0;
/// From this size, that tells a logarithmic depth from a linear one.
const LARGE_SIZE: u64 = 128;
/// A divisor this near to a whole number is that number.
const ROUNDING: f64 = 0.13;
/// Small sizes are ruled by base cases, so a slope is taken over this many of the largest.
const FITTED_SIZES: usize = 5;
const MOSTLY: f64 = 0.7;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shrinking {
    /// Each call is on n over this.
    Divided(f64),
    /// Each call is on n less this.
    Less(u64),
}

#[derive(Debug, Clone)]
pub struct Recursion {
    /// The marks of the functions whose calls are counted, and of all those that they recurse through.
    pub group: Vec<usize>,
    pub cycle: Vec<usize>,
    /// At the largest size.
    pub size: u64,
    pub nesting: Nesting,
    pub shrinking: Shrinking,
    /// The power of n in the steps of one call.
    pub work: f64,
    /// Whether calls nest deeper as n grows.
    pub deepens: bool,
    /// Whether it solves the problem, and is no helper that a loop calls.
    pub is_main: bool,
}

fn slope(points: &[(f64, f64)]) -> Option<f64> {
    let mean = |of: fn(&(f64, f64)) -> f64| points.iter().map(of).sum::<f64>() / points.len() as f64;
    let (x, y) = (mean(|point| point.0), mean(|point| point.1));
    let spread: f64 = points.iter().map(|point| (point.0 - x).powi(2)).sum();
    (spread > 0.0).then(|| points.iter().map(|point| (point.0 - x) * (point.1 - y)).sum::<f64>() / spread)
}

impl Recursion {
    /// Each recursion in runs of ascending size, the one that solves the problem first. `ratio` is that of the sizes.
    pub fn all(trees: &[CallTree], bound: Bound, ratio: u64) -> Vec<Recursion> {
        let cycles: BTreeSet<Vec<usize>> = trees.iter().flat_map(CallTree::cycles).collect();
        let is_part = |cycle: &&Vec<usize>| {
            cycles.iter().any(|other| other.len() > cycle.len() && cycle.iter().all(|each| other.contains(each)))
        };
        // Functions that call each other may each be a level, or only one of them may. Among equals, the outermost is named.
        let plainest = |cycle: &Vec<usize>| {
            let first_call = |function: &&usize| {
                trees.last().and_then(|tree| tree.calls.iter().position(|call| call.function == Some(**function)))
            };
            let groups =
                cycle.iter().sorted_by_key(first_call).map(|&function| vec![function]).chain([cycle.clone()]).dedup();
            let readings = groups.map(|group| Recursion::of(trees, group, cycle, bound, ratio));
            readings
                .min_by_key(|each| (!each.deepens, !each.solves(), each.calls() < 2, !each.is_regular(), each.calls()))
        };
        let all = cycles.iter().filter(|cycle| !is_part(cycle)).filter_map(plainest);
        // Where the input is sorted first, the later recursion is the method.
        let rank =
            |each: &Recursion| (each.solves(), each.is_main, each.deepens, each.calls() > 1, each.nesting.last_call);
        all.sorted_by_key(rank).rev().collect()
    }

    fn of(trees: &[CallTree], group: Vec<usize>, cycle: &[usize], bound: Bound, ratio: u64) -> Recursion {
        let by_size = trees.iter().chunk_by(|tree| tree.size);
        let deepest = |(size, runs): (u64, itertools::Group<_, _, _>)| {
            let nestings = runs.map(|tree: &CallTree| tree.nesting(&group));
            (size, nestings.max_by_key(|nesting| nesting.depth).unwrap_or_default())
        };
        let nestings = by_size.into_iter().map(deepest).collect_vec();
        let records = nestings.iter().scan(1, |most, (_, nesting)| {
            *most = nesting.depth.max(*most);
            Some(*most)
        });
        let is_deep_at_the_top = nestings.last().is_some_and(|(_, top)| top.depth >= DEPTHS_OF_A_RECURSION);
        let deepens = records.dedup().count() >= DEPTHS_OF_A_RECURSION && is_deep_at_the_top;
        let nested = nestings.iter().filter(|(_, nesting)| nesting.depth > 1).collect_vec();
        let (size, nesting) = nested.last().copied().or(nestings.last()).cloned().unwrap_or_default();
        let fit = |count: usize, of: fn(f64, &Nesting) -> (f64, f64)| {
            slope(&nested.iter().rev().take(count).map(|(size, nesting)| of(*size as f64, nesting)).collect_vec())
        };

        let (depth, levels) = (nesting.depth as f64, (size as f64).log2());
        let is_linear = match size {
            LARGE_SIZE.. => depth > LEVELS_PER_DOUBLING * (levels + 1.0),
            _ => bound.is_exponential() || depth > (size as f64 / 2.0).max(2.0 * levels) - 1.0 && depth > 6.0,
        };
        let shrinking = if is_linear {
            let per_item = fit(FITTED_SIZES, |size, nesting| (size, nesting.depth as f64)).unwrap_or(1.0);
            Shrinking::Less((1.0 / per_item).round().clamp(1.0, size as f64 + 1.0) as u64)
        } else {
            let gained = match nesting.branching {
                0 | 1 => fit(usize::MAX, |size, nesting| (size.log2(), nesting.depth as f64)),
                calls => fit(FITTED_SIZES, |size, nesting| (size.log2(), (nesting.leaves.max(1) as f64).log2()))
                    .map(|power| power / (calls as f64).log2()),
            };
            let divisor = gained.filter(|&levels| levels > 0.1).map_or(ratio as f64, |levels| (1.0 / levels).exp2());
            let is_whole = divisor > 1.5 && (divisor / divisor.round() - 1.0).abs() < ROUNDING;
            Shrinking::Divided(if is_whole { divisor.round() } else { (10.0 * divisor).round().max(11.0) / 10.0 })
        };
        let own_steps = |size: f64, nesting: &Nesting| (size.log2(), (nesting.combining_steps.max(1) as f64).log2());
        let work =
            fit(FITTED_SIZES - 2, own_steps).unwrap_or(((nesting.combining_steps as f64).log2() / levels).floor());
        // Reading or checking the input dwarfs a search.
        let is_main =
            nesting.share_of_group >= MAIN_SHARE && (nesting.share_of_run >= MAIN_SHARE || bound.is_sublinear());
        let work = if work.is_finite() { work.round().max(0.0) } else { 0.0 };
        Recursion { group, cycle: cycle.to_vec(), size, nesting, shrinking, work, deepens, is_main }
    }

    pub fn calls(&self) -> usize {
        self.nesting.branching
    }

    pub fn divisor(&self) -> Option<f64> {
        match self.shrinking {
            Shrinking::Divided(divisor) => Some(divisor),
            Shrinking::Less(_) => None,
        }
    }

    /// Whether the problem is solved by calls on constant fractions of it.
    pub fn solves(&self) -> bool {
        self.deepens && self.is_main && self.divisor().is_some()
    }

    /// Whether no number of calls is usual, as when a loop goes on in one part and calls for the other.
    pub fn varies(&self) -> bool {
        self.nesting.regularity < 1.0 - MOSTLY
    }

    fn is_regular(&self) -> bool {
        self.nesting.regularity >= MOSTLY
    }

    /// Whether one recurrence describes each call, and not only their average.
    pub fn is_exact(&self) -> bool {
        // One call after a pass over the input is on whatever part a pivot has left.
        let is_whole = |divisor: f64| divisor.fract() == 0.0 && (self.calls() > 1 || self.work == 0.0);
        self.is_regular() && self.nesting.evenness >= MOSTLY && self.divisor().is_none_or(is_whole)
    }

    /// Whether it splits by position alone, so that each level has just twice the calls of the one above.
    pub fn halves_exactly(&self) -> bool {
        self.solves() && self.nesting.calls_by_depth.windows(2).all(|levels| levels[1] == 2 * levels[0])
    }

    /// Whether it branches on nearly all of n and still has few leaves, as when answers are kept in a table.
    pub fn remembers(&self) -> bool {
        let is_small = (self.nesting.leaves as f64).log2() < self.nesting.depth as f64 / 4.0;
        self.divisor().is_none() && self.calls() > 1 && is_small
    }

    /// The power of n in the number of leaves.
    pub fn exponent(&self) -> Option<f64> {
        self.divisor().map(|divisor| (self.calls().max(1) as f64).log(divisor))
    }
}
