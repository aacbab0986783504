//! Accepts any two of the points that are as close as the closest, within the rounding of a real distance.

use super::approximate::close_distances;
use crate::model::value::Value;

pub fn fault(points: &Value, expected: &Value, actual: &Value) -> Option<String> {
    // A student's own point may have more numbers after its coordinates.
    let point = |row: &Value| Some([row.items().first()?.as_int()?, row.items().get(1)?.as_int()?]);
    let pair: Option<Vec<[i64; 2]>> = actual.items().iter().map(point).collect();
    let Some(&[first, second]) = pair.as_deref() else { return Some("it is not a pair of points".into()) };
    let copies = |wanted: [i64; 2]| points.items().iter().filter(|each| point(each) == Some(wanted)).count();
    if copies(first) == 0 || copies(second) <= usize::from(first == second) {
        return Some("these are not two of the points".into());
    }
    let square = (first[0] - second[0]).pow(2) + (first[1] - second[1]).pow(2);
    let is_least = close_distances(expected.as_real()?.sqrt(), &Value::Real((square as f64).sqrt()), None);
    (!is_least).then(|| format!("their squared distance is {square}, and the least is {expected}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_is_no_pair_with_itself() {
        let points = Value::rows([vec![0, 0], vec![3, 4], vec![9, 9]]);
        let of = |pair: [[i64; 2]; 2], least| fault(&points, &Value::Int(least), &Value::rows(pair.map(Vec::from)));
        assert_eq!(of([[3, 4], [0, 0]], 25), None);
        assert_eq!(of([[3, 4], [9, 9]], 25).unwrap(), "their squared distance is 61, and the least is 25");
        assert!(of([[0, 0], [0, 0]], 0).is_some() && of([[0, 0], [5, 0]], 25).is_some());
    }
}
