//! Compares cycles, which may start at any of their items.

use super::approximate::close;
use crate::model::types::Type;
use crate::model::value::Value;

/// What keeps a list from being the expected one, turned, if anything does.
pub fn difference(expected: &Value, actual: &Value, kind: &Type, margin: f64) -> Option<String> {
    let (expected, mut actual, item) = (expected.items(), actual.items(), kind.item()?);
    if expected.len() != actual.len() {
        return Some(format!("it has {}, not {}", crate::text::counted(actual.len(), "item"), expected.len()));
    }
    let is_turned = |items: &[Value]| {
        let turned = |start: usize| items[start..].iter().chain(items);
        (0..items.len().max(1)).any(|start| expected.iter().zip(turned(start)).all(|(a, b)| close(a, b, item, margin)))
    };
    if is_turned(&actual) {
        return None;
    }
    actual.reverse();
    Some(
        if is_turned(&actual) {
            "it goes round the other way"
        } else {
            "its items or their order differ, from any start"
        }
        .into(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cycle_may_turn_but_not_reverse() {
        let of = |actual: &[i64]| {
            difference(&Value::Ints(vec![1, 2, 1, 3]), &Value::Ints(actual.to_vec()), &Type::ints(), 0.0)
        };
        assert_eq!(of(&[1, 3, 1, 2]), None);
        assert_eq!(of(&[1, 1, 2, 3]).unwrap(), "its items or their order differ, from any start");
        assert_eq!(of(&[1]).unwrap(), "it has 1 item, not 4");
        let reversed = difference(&Value::Ints(vec![1, 2, 3]), &Value::Ints(vec![2, 1, 3]), &Type::ints(), 0.0);
        assert_eq!(reversed.unwrap(), "it goes round the other way");
    }
}
