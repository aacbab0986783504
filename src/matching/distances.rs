//! Calls to a search of a graph whose caller must set every distance to infinity first.

use super::ways::Way;
use crate::exercise::Exercise;
use crate::exercise::written_call::{OUT, Passed, View};

const MOST_WAYS: usize = 12;
const COST: u32 = 2;

/// Each of these ways that passes room for the distances, with huge numbers in that room.
pub fn preset(exercise: &Exercise, ways: &[Way]) -> Vec<Way> {
    let with = |way: &Way| {
        let mut way = Way { cost: way.cost + COST, ..way.clone() };
        way.call.arguments.iter_mut().find(|passed| **passed == Passed::name(OUT))?.view = View::Infinite;
        Some(way)
    };
    ways.iter().filter(|_| exercise.weighted_edges().is_some()).filter_map(with).take(MOST_WAYS).collect()
}
