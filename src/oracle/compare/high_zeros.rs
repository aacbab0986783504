//! Compares digits or coefficients, of which the highest may be zeros.

use crate::model::value::Value;

pub fn significant(digits: &[i64]) -> usize {
    digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1)
}

pub fn same_digits(expected: &[i64], actual: &Value) -> bool {
    let found: Option<Vec<i64>> = actual.items().iter().map(Value::as_int).collect();
    actual.length().is_some()
        && found.is_some_and(|found| found[..significant(&found)] == expected[..significant(expected)])
}
