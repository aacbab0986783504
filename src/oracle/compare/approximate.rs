//! Compares real and complex numbers within a tolerance.

use itertools::Itertools;

use super::exact::same;
use crate::model::types::Type;
use crate::model::value::Value;

/// A `float` holds a distance to about this precision.
const DISTANCE_TOLERANCE: f64 = 1e-6;

/// How far a real number of an answer may be off.
pub fn margin(expected: &Value, kind: &Type, tolerance: Option<f64>) -> f64 {
    // A whole number beside the reals, such as an id, says nothing of their scale.
    let counts = |number: &&Value| !kind.is_composed() || matches!(number, Value::Real(_));
    tolerance.map_or(0.0, |share| {
        share * expected.flat().iter().filter(counts).filter_map(Value::as_real).map(f64::abs).fold(1.0, f64::max)
    })
}

pub fn close_distances(expected: f64, actual: &Value, tolerance: Option<f64>) -> bool {
    let margin = tolerance.unwrap_or(DISTANCE_TOLERANCE) * expected.max(1.0);
    actual.as_real().is_some_and(|found| (found - expected).abs() <= margin)
}

/// For two values of the type. Only reals may differ.
pub fn close(expected: &Value, actual: &Value, kind: &Type, margin: f64) -> bool {
    match kind {
        _ if !kind.has_reals() || *expected == Value::Nothing => same(expected, actual),
        Type::Option(value) => close(expected, actual, value, margin),
        Type::Real => expected.as_real().zip(actual.as_real()).is_some_and(|(a, b)| (a - b).abs() <= margin),
        _ => {
            let kinds = kind
                .fields()
                .iter()
                .map(|field| &field.kind)
                .chain([kind.item().unwrap_or(&Type::Real)].into_iter().cycle());
            let mut parts = itertools::izip!(expected.items(), actual.items(), kinds);
            expected.length() == actual.length() && parts.all(|(a, b, kind)| close(&a, &b, kind, margin))
        }
    }
}

fn complexes(value: &Value) -> Option<Vec<(f64, f64)>> {
    Some(value.of_kind(&Type::list(Type::Complex))?.flat().iter().filter_map(Value::as_real).tuples().collect())
}

pub fn close_complexes(expected: &Value, actual: &Value, tolerance: f64) -> bool {
    let (Some(expected), Some(actual)) = (complexes(expected), complexes(actual)) else { return false };
    let scale = expected.iter().map(|(re, im)| re.hypot(*im)).fold(1.0, f64::max);
    expected.len() == actual.len()
        && expected.iter().zip(actual).all(|(a, b)| (a.0 - b.0).hypot(a.1 - b.1) <= tolerance * scale)
}
