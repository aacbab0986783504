//! Clouds of points in the plane.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::numbers::{Numbers, arranged, make_distinct};
use super::{Domain, Draw, Pattern, Shape, UsualFamily, list};
use crate::model::types::Type;
use crate::model::value::Value;

pub const DOMAIN: Domain = Domain {
    name: "points",
    is_for: "a list of pairs of `int`",
    suits: Type::is_points,
    generate,
    own_shapes: &[
        ("flat", |draw| cloud(draw, |numbers, frame| thin(numbers, frame, true))),
        ("tall", |draw| cloud(draw, |numbers, frame| thin(numbers, frame, false))),
        ("horizontal", |draw| cloud(draw, |numbers, frame| on_a_line(numbers, frame, |x| (x, frame.line)))),
        ("vertical", |draw| cloud(draw, |numbers, frame| on_a_line(numbers, frame, |y| (frame.line, y)))),
        ("diagonal", |draw| cloud(draw, |numbers, frame| on_a_line(numbers, frame, |x| (x, x)))),
        ("two-columns", |draw| cloud(draw, two_columns)),
        ("grid", |draw| cloud(draw, lattice)),
        ("straddling", |draw| cloud(draw, straddling)),
        ("crowded", |draw| cloud(draw, crowded)),
        ("nearly-collinear", |draw| cloud(draw, nearly_collinear)),
        ("parabola", |draw| cloud(draw, parabola)),
        ("circle", |draw| cloud(draw, circle)),
    ],
    usual_families: &[
        UsualFamily {
            name: "lines",
            about: "points on a line",
            shapes: &[Shape::Own("vertical"), Shape::Own("horizontal")],
        },
        list::SORTED,
        list::REVERSED,
        list::EQUAL,
    ],
    ..list::DOMAIN
};

type Point = (i64, i64);

#[derive(Clone, Copy)]
struct Frame {
    count: usize,
    /// The gap between points that are spread evenly over the range.
    step: i64,
    /// A coordinate near the middle.
    line: i64,
}

fn frame(numbers: &mut Numbers, count: usize) -> Frame {
    let step = ((numbers.max - numbers.min) / (count as i64 + 1)).max(1);
    Frame { count, step, line: numbers.between(numbers.min / 2, numbers.max / 2) }
}

/// The points of a shape, shuffled and within the range.
fn shuffled(numbers: &mut Numbers, mut points: Vec<Point>) -> Vec<Point> {
    points.shuffle(numbers.rng);
    points.into_iter().map(|(x, y)| (numbers.fit(x), numbers.fit(y))).collect()
}

fn finish(draw: &mut Draw, mut points: Vec<Point>, pattern: Pattern) -> Value {
    if draw.is_distinct {
        let mut numbers = draw.numbers();
        make_distinct(&mut points, || (numbers.any(), numbers.any()));
    }
    if pattern.is_arrangement() {
        points = arranged(points, pattern, draw.rng);
    }
    Value::rows(points.into_iter().map(|(x, y)| vec![x, y]))
}

fn cloud(draw: &mut Draw, shape: fn(&mut Numbers, Frame) -> Vec<Point>) -> Value {
    let (count, mut numbers) = (draw.length, draw.numbers());
    let frame = frame(&mut numbers, count);
    let points = shape(&mut numbers, frame);
    let points = shuffled(&mut numbers, points);
    finish(draw, points, Pattern::Random)
}

fn generate(draw: &mut Draw, pattern: Pattern) -> Value {
    if !draw.ranges.fields.is_empty() {
        return list::generate(draw, pattern);
    }
    let (count, mut numbers) = (draw.length, draw.numbers());
    let line = frame(&mut numbers, count).line;
    let points = match pattern {
        Pattern::Sparse | Pattern::Alternating | Pattern::Unit => {
            let [xs, ys] = [(); 2].map(|()| numbers.sequence(pattern, count));
            return finish(draw, xs.into_iter().zip(ys).collect(), pattern);
        }
        Pattern::Equal | Pattern::FewDistinct => {
            numbers.sequence(pattern, count).into_iter().map(|key| (key, line - key / 2)).collect()
        }
        _ => (0..count).map(|_| [(); 2].map(|()| numbers.one(pattern, count as u64)).into()).collect(),
    };
    let points = shuffled(&mut numbers, points);
    finish(draw, points, pattern)
}

/// Thin enough that nearly every point lies in the strip around any dividing line.
fn thin(numbers: &mut Numbers, Frame { count, line, .. }: Frame, is_flat: bool) -> Vec<Point> {
    let top = line + ((numbers.max - numbers.min) / (count as i64 + 1).saturating_pow(2)).max(2);
    let point = |_| {
        if is_flat { (numbers.any(), numbers.between(line, top)) } else { (numbers.between(line, top), numbers.any()) }
    };
    (0..count).map(point).collect()
}

fn on_a_line(numbers: &mut Numbers, frame: Frame, point: impl Fn(i64) -> Point) -> Vec<Point> {
    spaced(numbers, frame.count, frame.step).into_iter().map(point).collect()
}

fn two_columns(numbers: &mut Numbers, Frame { count, step, line }: Frame) -> Vec<Point> {
    let gap = numbers.between(1, step);
    spaced(numbers, count, step).into_iter().map(|y| (line + gap * numbers.rng.random_range(0..2), y)).collect()
}

fn lattice(numbers: &mut Numbers, Frame { count, step, .. }: Frame) -> Vec<Point> {
    let side = count.isqrt() as i64 + 1;
    (0..count as i64).map(|at| (numbers.min + at % side * step, numbers.min + at / side * step)).collect()
}

/// Every point is a corner of the convex hull, as far as the range has room.
fn parabola(numbers: &mut Numbers, Frame { count, step, .. }: Frame) -> Vec<Point> {
    let height = |at: i64| (at - count as i64 / 2) * (at - count as i64 / 2 - 1) / 2;
    (0..count as i64).map(|at| (numbers.min + at * step, numbers.min + height(at))).collect()
}

/// Sums of two long steps whose cross product is 1. A double cannot tell such turns from a straight line.
fn nearly_collinear(numbers: &mut Numbers, Frame { count, .. }: Frame) -> Vec<Point> {
    let long = ((numbers.max - numbers.min) / 4 - numbers.rng.random_range(1..1000)).max(1);
    let point = |_| {
        let [i, j] = [(); 2].map(|()| numbers.rng.random_range(0..=2));
        (numbers.min + i * long + j * (long + 1), numbers.min + i * (long - 1) + j * long)
    };
    (0..count).map(point).collect()
}

fn circle(numbers: &mut Numbers, Frame { count, .. }: Frame) -> Vec<Point> {
    let (middle, radius) = (numbers.min.midpoint(numbers.max), (numbers.max - numbers.min) as f64 / 2.0);
    let start = numbers.rng.random_range(0.0..1.0);
    let angles = (0..count).map(|at| start + std::f64::consts::TAU * at as f64 / count as f64);
    angles.map(|angle| (middle + (radius * angle.cos()) as i64, middle + (radius * angle.sin()) as i64)).collect()
}

/// Coordinates at least half a step apart.
fn spaced(numbers: &mut Numbers, count: usize, step: i64) -> Vec<i64> {
    let min = numbers.min;
    (0..count as i64).map(|at| numbers.between(min + at * step, min + at * step + step / 2)).collect()
}

/// The closest pair lies across the middle, with a point of each side between them in order of y.
fn straddling(numbers: &mut Numbers, Frame { count, step, .. }: Frame) -> Vec<Point> {
    let (x, unit) = (numbers.min.midpoint(numbers.max), (step / 512).max(1));
    let heights = spaced(numbers, count, step);
    let y = heights.get(count / 2).copied().unwrap_or(0);
    let near = [(-1, 0), (1, 9), (-9, 6), (9, 3)].map(|(dx, dy)| (x + dx * unit, y + dy * unit));
    let far = heights.into_iter().enumerate().map(|(at, y)| {
        let side = if at % 2 == 0 { -1 } else { 1 };
        (x + side * numbers.between(30 * unit, step), y)
    });
    near.into_iter().chain(far).take(count).collect()
}

/// The closest pair lies across the middle, and all the others lie between its two points in order of y, along a
/// line to either side. A strip that is too wide holds them all, and then no fixed look-ahead finds the pair.
fn crowded(numbers: &mut Numbers, Frame { count, step, .. }: Frame) -> Vec<Point> {
    let (middle, half_gap) = (numbers.min.midpoint(numbers.max), (step / 4).max(1));
    let pair = [(middle - 1, middle - half_gap), (middle + 1, middle + half_gap)];
    // With an odd count, a distant point lies on the dividing line, so that neither of the pair is the median.
    let median = (count % 2 == 1 && count > 2).then_some((middle, middle + 2 * step));
    let others = (2..count as i64).map(|at| {
        let side = if at % 2 == 0 { -1 } else { 1 };
        (middle + side * (at / 2) * step, numbers.between(middle - half_gap + 1, middle + half_gap - 1))
    });
    pair.into_iter().chain(median).chain(others).take(count).collect()
}
