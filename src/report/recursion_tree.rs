//! The recursion tree as a lecture draws it: a row of calls for each level, with the work of that level beside it.

use itertools::Itertools;
use serde::Serialize;

use crate::judge::result::Recursion;
use crate::model::decimal::trimmed;
use crate::text::compact;

/// Within the template's view box: the left edge and the width of the tree, the longest bar, and a row's height.
const LEFT: f64 = 104.0;
const WIDTH: f64 = 330.0;
const LONGEST_BAR: f64 = 110.0;
const ROW_HEIGHT: f64 = 36.0;
/// A deeper tree shows its first levels and its last one.
const MOST_ROWS: usize = 7;
/// A level with more calls is drawn as a band.
const MOST_NODES: u64 = 64;

#[derive(Serialize)]
pub struct Tree {
    rows: Vec<Row>,
    height: f64,
    total: String,
}

#[derive(Serialize)]
struct Row {
    y: f64,
    /// Such as "9 × n/4".
    label: String,
    /// Where each call is; empty for a band.
    nodes: Vec<f64>,
    radius: f64,
    /// From the row above, as an SVG path.
    edges: String,
    bar: f64,
    steps: String,
    /// Whether levels are left out above it.
    follows_a_gap: bool,
}

fn places(calls: u64) -> Vec<f64> {
    let count = if calls <= MOST_NODES { calls } else { 0 };
    (0..count).map(|at| (10.0 * (LEFT + WIDTH * (at as f64 + 0.5) / count as f64)).round() / 10.0).collect()
}

fn label(recursion: &Recursion, depth: usize) -> String {
    let calls = compact(recursion.calls_by_depth[depth] as f64);
    match depth {
        0 => "1 × n".to_owned(),
        _ if recursion.less > 0 => format!("{calls} × (n - {})", recursion.less * depth as u64),
        _ if recursion.is_even => format!("{calls} × n/{}", trimmed(recursion.divisor.powi(depth as i32), 0)),
        _ => format!("{calls} at depth {depth}"),
    }
}

pub fn tree(recursion: &Recursion) -> Tree {
    let (calls, steps) = (&recursion.calls_by_depth, &recursion.steps_by_depth);
    let (levels, most) = (calls.len().min(steps.len()), steps.iter().copied().max().unwrap_or(1).max(1));
    let shown = (0..levels).filter(|&depth| depth < MOST_ROWS - 1 || depth + 1 == levels);
    let row = |(number, depth): (usize, usize)| {
        let (y, nodes) = (ROW_HEIGHT * (number as f64 + 1.0), places(calls[depth]));
        let above = if depth == number && depth > 0 { places(calls[depth - 1]) } else { Vec::new() };
        let edge = |(at, x): (usize, &f64)| {
            Some(format!("M{},{}L{x},{y}", above.get(at * above.len() / nodes.len())?, y - ROW_HEIGHT))
        };
        Row {
            y,
            label: label(recursion, depth),
            radius: (WIDTH / 2.6 / nodes.len().max(1) as f64).min(6.0),
            edges: nodes.iter().enumerate().filter_map(edge).join(""),
            bar: (LONGEST_BAR * steps[depth] as f64 / most as f64).round().max(1.0),
            steps: compact(steps[depth] as f64),
            follows_a_gap: depth != number,
            nodes,
        }
    };
    let rows = shown.enumerate().map(row).collect_vec();
    Tree { height: ROW_HEIGHT * (rows.len() as f64 + 0.5), rows, total: compact(steps.iter().sum::<u64>() as f64) }
}
