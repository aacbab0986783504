//! Compares numbers and sequences exactly.

use num_bigint::BigInt;

use crate::model::value::Value;

/// Equal as numbers, whatever types hold them.
pub fn same(expected: &Value, actual: &Value) -> bool {
    expected == actual
        || match expected {
            Value::Int(number) => actual.as_int() == Some(*number),
            // C has no other truth values than 0 and 1.
            Value::Bool(truth) => actual.as_int() == Some((*truth).into()),
            Value::Big(number) => actual.as_int().is_some_and(|found| BigInt::from(found) == *number),
            Value::Ints(_) | Value::List(_) => {
                expected.length() == actual.length()
                    && expected.items().iter().zip(actual.items()).all(|(a, b)| same(a, &b))
            }
            _ => false,
        }
}
