//! Compares tables whose rows may come in any order, with exact or with real numbers.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::exercise::signature::Order;
use crate::model::value::Value;

/// What keeps two tables from having the same rows, if anything does. Each number may be off by `margin`.
pub fn difference(expected: &Value, actual: &Value, order: Order, margin: f64) -> Option<String> {
    let (expected, actual) = (expected.items(), actual.items());
    if expected.len() != actual.len() {
        return Some(format!("it has {} items, not {}", actual.len(), expected.len()));
    }
    let missing = match expected.iter().flat_map(Value::flat).all(|part| !matches!(part, Value::Real(_))) {
        true => missing_exactly(&expected, &actual, order),
        false => missing_nearly(&expected, &actual, order, margin),
    };
    missing.map(|row| format!("{} is missing", crate::text::inert_line(&row.to_string())))
}

fn missing_exactly<'a>(expected: &'a [Value], actual: &[Value], order: Order) -> Option<&'a Value> {
    let key = |row: &Value| match order {
        Order::AnyRowsAndPairs => {
            Value::Ints(row.flat_ints().chunks(2).map(<[i64]>::to_vec).sorted().concat()).to_string()
        }
        _ => row.to_string(),
    };
    let mut left = actual.iter().map(key).counts();
    expected.iter().find(|row| {
        left.get_mut(&key(row)).and_then(|count| count.checked_sub(1).map(|fewer| *count = fewer)).is_none()
    })
}

fn missing_nearly<'a>(expected: &'a [Value], actual: &[Value], order: Order, margin: f64) -> Option<&'a Value> {
    let numbers = |row: &Value| row.flat().iter().filter_map(Value::as_real).collect_vec();
    // Rows that match lie close along this line, whatever the order of their pairs.
    let along = |row: &[f64]| {
        row.iter().zip([1.0, std::f64::consts::FRAC_1_PI].iter().cycle()).map(|(x, weight)| x * weight).sum::<f64>()
    };
    let is_near = |a: &[f64], b: &[f64]| a.len() == b.len() && a.iter().zip(b).all(|(a, b)| (a - b).abs() <= margin);
    let is_same = |a: &[f64], b: &[f64]| match order {
        Order::AnyRowsAndPairs if a.len() == b.len() => {
            let mut unused = b.chunks(2).collect_vec();
            a.chunks(2).all(|pair| {
                unused.iter().position(|other| is_near(pair, other)).map(|at| unused.swap_remove(at)).is_some()
            })
        }
        _ => is_near(a, b),
    };
    // Everything in a row but its reals, which must match exactly.
    let rest = |row: &Value| row.flat().into_iter().filter(|part| !matches!(part, Value::Real(_))).collect_vec();
    let actual =
        actual.iter().map(|row| (numbers(row), rest(row))).sorted_by(|a, b| along(&a.0).total_cmp(&along(&b.0)));
    let (actual, rests): (Vec<_>, Vec<_>) = actual.unzip();
    let mut unused: BTreeSet<usize> = (0..actual.len()).collect();
    let gap = |a: &[f64], at: usize| (along(a) - along(&actual[at])).abs();
    expected.iter().find(|row| {
        let (row, rest) = (numbers(row), rest(row));
        let (middle, reach) = (actual.partition_point(|other| along(other) < along(&row)), margin * row.len() as f64);
        // The nearest first, so that a row does not take the match of its neighbour.
        let (below, above) = (unused.range(..middle).rev(), unused.range(middle..));
        let outwards =
            below.merge_by(above, |a, b| gap(&row, **a) <= gap(&row, **b)).take_while(|&&at| gap(&row, at) <= reach);
        let found = outwards.copied().find(|&at| is_same(&row, &actual[at]) && rests[at] == rest);
        found.is_none_or(|at| !unused.remove(&at))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_and_pairs_may_move_but_not_repeat_or_mix() {
        let table = |rows: &[[f64; 4]]| Value::List(rows.iter().map(|row| Value::Reals(row.to_vec())).collect());
        let expected = table(&[[0.0, 1.0, 2.0, 3.0], [4.0, 4.0, 5.0, 5.0]]);
        let differs = |rows: &[[f64; 4]], order| difference(&expected, &table(rows), order, 0.01);
        let turned = [[4.0, 4.001, 5.0, 5.0], [2.0, 3.0, 0.0, 1.0]];
        assert_eq!(differs(&turned, Order::AnyRowsAndPairs), None);
        assert_eq!(differs(&turned, Order::AnyRows).unwrap(), "[0, 1, 2, 3] is missing");
        assert!(differs(&[turned[0], turned[0]], Order::AnyRowsAndPairs).is_some());
        assert!(differs(&[turned[0], [0.0, 3.0, 2.0, 1.0]], Order::AnyRowsAndPairs).is_some());
        assert!(differs(&[turned[0], [f64::NAN; 4]], Order::AnyRowsAndPairs).is_some());
        let ints = |rows: [[i64; 2]; 2]| Value::rows(rows.map(|row| row.to_vec()));
        assert!(difference(&ints([[1, 2], [2, 1]]), &ints([[1, 2], [1, 2]]), Order::AnyRows, 0.0).is_some());
    }
}
