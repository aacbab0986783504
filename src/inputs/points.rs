//! Clouds of points in each shape.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::numbers::Numbers;
use crate::exercise::family::Shape;

pub fn cloud(numbers: &mut Numbers, shape: Shape, count: usize) -> Vec<(i64, i64)> {
    let span = numbers.max - numbers.min;
    // Thin enough that nearly every point lies in the strip around any dividing line.
    let thin = (span / (count as i64 + 1).saturating_pow(2)).max(2);
    let step = (span / (count as i64 + 1)).max(1);
    let (min, line) = (numbers.min, numbers.between(numbers.min / 2, numbers.max / 2));
    let mut points: Vec<(i64, i64)> = match shape {
        Shape::Flat => (0..count).map(|_| (numbers.any(), numbers.between(line, line + thin))).collect(),
        Shape::Tall => (0..count).map(|_| (numbers.between(line, line + thin), numbers.any())).collect(),
        Shape::Horizontal => spaced(numbers, count, step).into_iter().map(|x| (x, line)).collect(),
        Shape::Vertical => spaced(numbers, count, step).into_iter().map(|y| (line, y)).collect(),
        Shape::Diagonal => spaced(numbers, count, step).into_iter().map(|x| (x, x)).collect(),
        Shape::TwoColumns => {
            let gap = numbers.between(1, step);
            let heights = spaced(numbers, count, step);
            heights.into_iter().map(|y| (line + gap * numbers.rng.random_range(0..2), y)).collect()
        }
        Shape::Grid => {
            let side = count.isqrt() as i64 + 1;
            (0..count as i64).map(|at| (min + at % side * step, min + at / side * step)).collect()
        }
        Shape::Straddling => straddling(numbers, count, step),
        Shape::Crowded => crowded(numbers, count, step),
        Shape::Sparse | Shape::Alternating | Shape::Unit => {
            let [xs, ys] = [(); 2].map(|()| numbers.sequence(shape, count));
            return xs.into_iter().zip(ys).collect();
        }
        Shape::Equal | Shape::FewDistinct => {
            let keys = numbers.sequence(shape, count);
            keys.into_iter().map(|key| (key, line - key / 2)).collect()
        }
        _ => (0..count).map(|_| [(); 2].map(|()| numbers.one(shape, count as u64)).into()).collect(),
    };
    points.shuffle(numbers.rng);
    points.into_iter().map(|(x, y)| (numbers.fit(x), numbers.fit(y))).collect()
}

/// Coordinates at least half a step apart.
fn spaced(numbers: &mut Numbers, count: usize, step: i64) -> Vec<i64> {
    let min = numbers.min;
    (0..count as i64).map(|at| numbers.between(min + at * step, min + at * step + step / 2)).collect()
}

/// The closest pair lies across the middle, with a point of each side between them in order of y.
fn straddling(numbers: &mut Numbers, count: usize, step: i64) -> Vec<(i64, i64)> {
    let (x, unit) = (numbers.min.midpoint(numbers.max), (step / 512).max(1));
    let heights = spaced(numbers, count, step);
    let y = heights[heights.len() / 2];
    let near = [(-1, 0), (1, 9), (-9, 6), (9, 3)].map(|(dx, dy)| (x + dx * unit, y + dy * unit));
    let far = heights.into_iter().enumerate().map(|(at, y)| {
        let side = if at % 2 == 0 { -1 } else { 1 };
        (x + side * numbers.between(30 * unit, step), y)
    });
    near.into_iter().chain(far).take(count).collect()
}

/// The closest pair lies across the middle, and all the others lie between its two points in order of y, along a
/// line to either side. A strip that is too wide holds them all, and then no fixed look-ahead finds the pair.
fn crowded(numbers: &mut Numbers, count: usize, step: i64) -> Vec<(i64, i64)> {
    let (middle, half_gap) = (numbers.min.midpoint(numbers.max), (step / 4).max(1));
    let pair = [(middle - 1, middle - half_gap), (middle + 1, middle + half_gap)];
    let others = (2..count as i64).map(|at| {
        let side = if at % 2 == 0 { -1 } else { 1 };
        (middle + side * (at / 2) * step, numbers.between(middle - half_gap + 1, middle + half_gap - 1))
    });
    pair.into_iter().chain(others).take(count).collect()
}
