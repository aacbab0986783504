//! Whether an answer has the form of the expected one, whatever its value.

use crate::exercise::Exercise;
use crate::model::value::Value;

/// A list of the same length, or else one number or truth value.
pub fn is_exact(expected: &Value, answer: &Value) -> bool {
    match answer {
        Value::Nothing => *expected == Value::Nothing,
        Value::Text(_) => matches!(expected, Value::Text(_)),
        _ => answer.length() == expected.length(),
    }
}

/// Whether it is another kind of thing: a list for a number, say, or two numbers for three. `None` where one of the
/// two is empty or absent, and so could be of any kind.
pub fn differs(exercise: &Exercise, expected: &Value, answer: &Value) -> Option<bool> {
    let has_other_count = !exercise.answer.kind.is_sequence() && expected.length() != answer.length();
    let is_text = |value: &Value| matches!(value, Value::Text(_));
    Some(depth(expected)? != depth(answer)? || has_other_count || is_text(expected) != is_text(answer))
}

fn depth(value: &Value) -> Option<usize> {
    match value.length() {
        _ if *value == Value::Nothing => None,
        Some(_) => Some(1 + depth(value.items().first()?)?),
        None => Some(0),
    }
}
