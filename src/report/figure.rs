//! A figure as two drawings on one scale, the expected and the actual.

use itertools::Itertools;
use serde::Serialize;

use crate::exercise::FigureShape;
use crate::judge::result::Figure;
use crate::model::decimal::trimmed;

/// The side of the template's view box, and the space kept free inside it.
const SIDE: f64 = 300.0;
const MARGIN: f64 = 10.0;

#[derive(Serialize)]
pub struct Drawing {
    is_filled: bool,
    /// The data of SVG paths.
    dots: String,
    expected: String,
    actual: String,
}

/// The corners of a box around each row.
fn extent(shape: FigureShape, rows: &[Vec<f64>]) -> Vec<(f64, f64)> {
    let corners = |row: &Vec<f64>| match (shape, &row[..]) {
        (FigureShape::Discs, &[x, y, r]) => vec![(x - r, y - r), (x + r, y + r)],
        _ => row.iter().copied().tuples().collect(),
    };
    rows.iter().flat_map(corners).collect()
}

pub fn drawing(figure: &Figure) -> Option<Drawing> {
    let shape = figure.shape;
    let all = [&figure.expected, &figure.actual, &figure.points].map(|rows| extent(shape, rows)).concat();
    let (left, right) = all.iter().map(|point| point.0).minmax().into_option()?;
    let (bottom, top) = all.iter().map(|point| point.1).minmax().into_option()?;
    let scale = (SIDE - 2.0 * MARGIN) / (right - left).max(top - bottom).max(1e-9);
    let place = |(x, y): (f64, f64)| {
        let (x, y) = (SIDE / 2.0 + (x - left.midpoint(right)) * scale, SIDE / 2.0 - (y - bottom.midpoint(top)) * scale);
        format!("{} {}", trimmed(x, 1), trimmed(y, 1))
    };
    let disc = |x: f64, y: f64, radius: f64| {
        let (r, across) = (trimmed(radius, 2), trimmed(2.0 * radius, 2));
        format!("M{}m-{r} 0a{r} {r} 0 1 0 {across} 0a{r} {r} 0 1 0 -{across} 0", place((x, y)))
    };
    let line = |points: Vec<(f64, f64)>| {
        points
            .into_iter()
            .enumerate()
            .map(|(at, point)| format!("{}{}", if at == 0 { 'M' } else { 'L' }, place(point)))
            .join("")
    };
    let path = |rows: &[Vec<f64>]| match shape {
        FigureShape::Path => line(extent(shape, rows)),
        FigureShape::Polygons => rows
            .chunks(1)
            .map(|row| line(extent(shape, row)))
            .filter(|path| !path.is_empty())
            .map(|path| path + "z")
            .join(""),
        FigureShape::Discs => {
            rows.iter().filter(|row| row.len() == 3).map(|row| disc(row[0], row[1], row[2].abs() * scale)).join("")
        }
    };
    Some(Drawing {
        is_filled: shape != FigureShape::Path,
        dots: extent(FigureShape::Path, &figure.points).into_iter().map(|(x, y)| disc(x, y, 3.0)).join(""),
        expected: path(&figure.expected),
        actual: path(&figure.actual),
    })
}
