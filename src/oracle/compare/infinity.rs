//! Compares distances where a vertex that cannot be reached is infinitely far, and not at -1.

use super::exact::same;
use crate::exercise::convention::{LEAST_HUGE, is_infinite};
use crate::model::value::Value;

/// From the statement's form, which has -1.
pub fn distance(stated: i64) -> Value {
    if stated < 0 { Value::Real(f64::INFINITY) } else { Value::Int(stated) }
}

/// A number stands for infinity if it is above the farthest real distance. So does having no value.
pub fn same_distance(wanted: &Value, found: &Value, farthest: f64) -> bool {
    match (wanted, found) {
        (Value::Real(_), Value::Nothing | Value::Big(_)) => true,
        (Value::Real(_), Value::Text(word)) => is_infinite(word),
        (Value::Real(_), _) => found.as_real().is_some_and(|huge| huge > farthest && huge >= LEAST_HUGE),
        _ => same(wanted, found),
    }
}

pub fn same_distances(expected: &Value, actual: &Value) -> bool {
    let (wanted, found) = (expected.items(), actual.items());
    let farthest = wanted.iter().filter_map(Value::as_int).max().unwrap_or(0) as f64;
    let is_right = |(wanted, found)| same_distance(wanted, found, farthest);
    expected.length() == actual.length() && wanted.iter().zip(&found).all(is_right)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_huge_number_serves_only_above_every_distance() {
        let expected = Value::List([2000, -1].map(distance).into());
        let accepts = |found: [i64; 2]| same_distances(&expected, &Value::Ints(found.to_vec()));
        assert!(accepts([2000, i32::MAX.into()]));
        assert!(!accepts([2000, 999]) && !accepts([2000, -1]) && !accepts([i64::MAX, i64::MAX]));
    }
}
