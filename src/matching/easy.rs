//! Inputs like those of a lecture, on which a function is right if it was called rightly, whatever its limits are.
//!
//! A function that takes 999 for infinity, or has a fixed number of vertices, is wrong on most trial inputs. So is a
//! right function that we call wrongly. These inputs tell the two apart.

use std::ops::RangeInclusive;

use itertools::Itertools;
use rand::RngExt;

use super::samples::Sample;
use crate::assignment::Task;
use crate::domains::Rng;
use crate::error::Result;
use crate::inputs::{self, ValidInputs};
use crate::model::value::{Input, Value};
use crate::model::width::Width;
use crate::oracle::{self, Supply};

/// So many that no function is right on them all by chance.
const IN_A_GROUP: usize = 8;
const VERTICES: RangeInclusive<i64> = 4..=10;
/// No path costs as much as 999.
const WEIGHTS: RangeInclusive<i64> = 1..=60;

/// Being right on any one group is enough. Graphs have a group for each number of vertices.
pub fn groups(task: &Task, width: Width, usual: &[Sample], seed: u64) -> Result<Vec<Vec<Sample>>> {
    let valid = ValidInputs::under(&task.exercise, &task.handout, width);
    let all = if task.exercise.weighted_edges().is_some() {
        let rng = &mut inputs::stream(seed, "easy graphs");
        VERTICES.map(|count| (0..IN_A_GROUP).map(|_| graph(task, count, rng)).collect_vec()).collect()
    } else {
        let plain = usual.iter().filter(|sample| sample.is_telling && !sample.has_repeats);
        let ranked = plain.map(|sample| (valid.plainest_like(&sample.input), &sample.input));
        vec![ranked.filter(|(new, old)| new != *old).map(|(new, _)| new).take(IN_A_GROUP).collect_vec()]
    };
    let (supply, mut groups) = (Supply { task, valid: &valid, seed }, Vec::new());
    for inputs in all {
        let mut group = Vec::new();
        for input in inputs {
            if valid.admits(&input)
                && supply.may_try(&input)?
                && let Some(reference) = oracle::reference(task, &input)?
            {
                group.push(Sample { input, reference, is_telling: true, has_repeats: false });
            }
        }
        let has_variety = group.iter().map(|sample| sample.reference.to_string()).unique().count() > 2;
        groups.extend((group.len() == IN_A_GROUP && has_variety).then_some(group));
    }
    Ok(groups)
}

/// It is connected, and each edge goes both ways. Any other argument is a vertex, and not the last one.
fn graph(task: &Task, count: i64, rng: &mut Rng) -> Input {
    let ends = (1..count).flat_map(|to| [0, 1].map(|_| (rng.random_range(0..to), to))).unique().collect_vec();
    let both_ways = |(from, to)| {
        let weight = rng.random_range(WEIGHTS);
        [vec![from, to, weight], vec![to, from, weight]]
    };
    let edges = Value::rows(ends.into_iter().flat_map(both_ways).collect_vec());
    let values = task.exercise.arguments.iter().map(|argument| match () {
        () if argument.is_size() => Value::Int(count),
        () if argument.kind.is_scalar() => Value::Int(rng.random_range(0..count - 1)),
        () => edges.clone(),
    });
    values.collect()
}
