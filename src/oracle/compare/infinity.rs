//! Compares distances where a vertex that cannot be reached is infinitely far, and not at -1.

use super::exact::same;
use crate::model::value::Value;

/// The least number that students use for infinity.
const LEAST_HUGE: f64 = 999.0;

pub fn written(distances: &[i64]) -> Value {
    let each = |&distance: &i64| if distance < 0 { Value::Real(f64::INFINITY) } else { Value::Int(distance) };
    Value::List(distances.iter().map(each).collect())
}

/// A number stands for infinity if it is above every real distance. So does having no value.
pub fn same_distances(expected: &Value, actual: &Value) -> bool {
    let (wanted, found) = (expected.items(), actual.items());
    let farthest = wanted.iter().filter_map(Value::as_int).max().unwrap_or(0) as f64;
    let is_right = |(wanted, found): (&Value, &Value)| match (wanted, found) {
        (Value::Real(_), Value::Nothing | Value::Big(_)) => true,
        (Value::Real(_), _) => found.as_real().is_some_and(|huge| huge > farthest && huge >= LEAST_HUGE),
        _ => same(wanted, found),
    };
    expected.length() == actual.length() && wanted.iter().zip(&found).all(is_right)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_huge_number_serves_only_above_every_distance() {
        let accepts = |found: [i64; 2]| same_distances(&written(&[2000, -1]), &Value::Ints(found.to_vec()));
        assert!(accepts([2000, i32::MAX.into()]));
        assert!(!accepts([2000, 999]) && !accepts([2000, -1]) && !accepts([i64::MAX, i64::MAX]));
    }
}
