//! Grids of numbers: matrices, tables and landscapes.

use itertools::Itertools;
use rand::RngExt;

use super::{Domain, Draw, InnerLengths, Pattern, list};
use crate::model::types::Type;
use crate::model::value::Value;

pub const DOMAIN: Domain = Domain {
    name: "grid",
    is_for: "a `matrix` or a table",
    suits: |kind| matches!(kind, Type::Grid { .. }),
    generate,
    own_shapes: &[("hill", hill), ("snake", snake), ("spiral", spiral)],
    usual_families: &[],
    keeping: |value, keep| Value::List(value.keeping(&keep).items().iter().map(|row| row.keeping(&keep)).collect()),
    ..list::DOMAIN
};

type Cell = (usize, usize);

fn columns(draw: &Draw) -> usize {
    if let InnerLengths::Each(columns) = draw.inner { columns } else { draw.length }
}

fn of_rows(draw: &Draw, rows: Vec<Vec<i64>>) -> Value {
    Value::rows(rows).of_kind(draw.kind).expect("rows of the grid's own length")
}

fn generate(draw: &mut Draw, pattern: Pattern) -> Value {
    let (rows, columns) = (draw.length, columns(draw));
    let row = |row: usize| match pattern {
        Pattern::Unit => (0..columns).map(|column| (row == column).into()).collect(),
        _ => draw.numbers().sequence(pattern, columns),
    };
    let rows = (0..rows).map(row).collect();
    of_rows(draw, rows)
}

/// Random heights that compare as the cells' ranks do.
fn landscape(draw: &mut Draw, rank_of: impl Fn(Cell) -> usize) -> Value {
    let (rows, columns) = (draw.length, columns(draw));
    let heights = draw.numbers().ranked((0..rows).cartesian_product(0..columns).map(rank_of));
    of_rows(draw, (0..rows).map(|row| heights[row * columns..][..columns].to_vec()).collect())
}

/// One peak at a random place, and slopes down from it.
fn hill(draw: &mut Draw) -> Value {
    let (rows, columns) = (draw.length, columns(draw));
    let peak = (draw.rng.random_range(0..rows.max(1)), draw.rng.random_range(0..columns.max(1)));
    landscape(draw, |(row, column)| rows + columns - row.abs_diff(peak.0) - column.abs_diff(peak.1))
}

/// A ridge that rises along a path. Each other cell lies just below the lowest cell of the ridge beside it.
fn ridge(draw: &mut Draw, path: Vec<Cell>) -> Value {
    let columns = columns(draw);
    let mut steps = vec![None; draw.length * columns];
    path.iter().enumerate().for_each(|(step, (row, column))| steps[row * columns + column] = Some(step));
    let step_at = |(row, column): Cell| *steps.get(row.checked_mul(columns)? + column).filter(|_| column < columns)?;
    landscape(draw, |(row, column)| {
        let beside = [(row.wrapping_sub(1), column), (row + 1, column), (row, column.max(1) - 1), (row, column + 1)];
        let below_the_ridge = || beside.into_iter().filter_map(step_at).min().map_or(0, |step| 2 * step + 1);
        step_at((row, column)).map_or_else(below_the_ridge, |step| 2 * step + 2)
    })
}

/// The ridge runs along every other row, from the top to the bottom. Climbing it visits half the cells.
fn snake(draw: &mut Draw) -> Value {
    let columns = columns(draw);
    let along = |row: usize| match row % 4 {
        0 => (0..columns).collect_vec(),
        1 => (0..columns).rev().take(1).collect(),
        2 => (0..columns).rev().collect(),
        _ => (0..columns).take(1).collect(),
    };
    let path = (0..draw.length).flat_map(|row| along(row).into_iter().map(move |column| (row, column))).collect();
    ridge(draw, path)
}

/// The ridge winds from a corner to the middle.
fn spiral(draw: &mut Draw) -> Value {
    let (rows, columns) = (draw.length as isize, columns(draw) as isize);
    let (mut path, mut at) = (Vec::new(), (0, -1));
    for (leg, (down, right)) in [(0, 1), (1, 0), (0, -1), (-1, 0)].into_iter().cycle().enumerate() {
        let side = if down == 0 { columns } else { rows };
        let length = if leg == 0 { side } else { side - 1 - 2 * ((leg as isize - 1) / 2) };
        if length <= 0 || rows == 0 {
            break;
        }
        for _ in 0..length {
            at = (at.0 + down, at.1 + right);
            path.push((at.0 as usize, at.1 as usize));
        }
    }
    ridge(draw, path)
}
