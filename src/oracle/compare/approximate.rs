//! Compares real and complex numbers within a tolerance.

use itertools::Itertools;

use crate::model::kind::Kind;
use crate::model::value::Value;

/// A `float` holds a distance to about this precision.
const DISTANCE_TOLERANCE: f64 = 1e-6;

/// How far a real number of an answer may be off.
pub fn margin(expected: &Value, tolerance: Option<f64>) -> f64 {
    tolerance.unwrap_or(0.0) * expected.flat().iter().filter_map(Value::as_real).map(f64::abs).fold(1.0, f64::max)
}

pub fn close_distances(expected: f64, actual: &Value) -> bool {
    actual.as_real().is_some_and(|found| (found - expected).abs() <= DISTANCE_TOLERANCE * expected.max(1.0))
}

pub fn close_reals(expected: &Value, actual: &Value, kind: Kind, tolerance: Option<f64>) -> bool {
    let shape = |value: &Value| value.items().iter().map(Value::length).collect_vec();
    let margin = margin(expected, tolerance);
    actual.of_kind(kind).is_some_and(|actual| {
        let mut pairs =
            expected.flat().into_iter().zip(actual.flat()).filter_map(|(a, b)| a.as_real().zip(b.as_real()));
        shape(expected) == shape(&actual) && pairs.all(|(a, b)| (a - b).abs() <= margin)
    })
}

fn complexes(value: &Value) -> Option<Vec<(f64, f64)>> {
    Some(value.of_kind(Kind::Complexes)?.flat().iter().filter_map(Value::as_real).tuples().collect())
}

pub fn close_complexes(expected: &Value, actual: &Value, tolerance: f64) -> bool {
    let (Some(expected), Some(actual)) = (complexes(expected), complexes(actual)) else { return false };
    let scale = expected.iter().map(|(re, im)| re.hypot(*im)).fold(1.0, f64::max);
    expected.len() == actual.len()
        && expected.iter().zip(actual).all(|(a, b)| (a.0 - b.0).hypot(a.1 - b.1) <= tolerance * scale)
}
