//! Finds the answer in a result that is meant for a person to read, such as `"Not found"` or a rounded distance.

use itertools::Itertools;

use super::sentence;
use crate::exercise::Exercise;
use crate::exercise::signature::Checker;
use crate::exercise::written_call::Outlet;
use crate::model::value::Value;

const MOST_DECIMALS: usize = 9;

/// A result with no words in it stays as it is.
pub fn answer(exercise: &Exercise, picks: &[usize], result: Value, expected: &Value) -> Value {
    let has_words = result.flat().iter().any(|part| matches!(part, Value::Text(_)));
    match (&result, expected) {
        (Value::Real(given), Value::Real(exact)) if is_rounded(*exact, *given) => expected.clone(),
        _ if has_words || exercise.answer.checker == Checker::DiscMoves => {
            sentence::answer(exercise, &Outlet::Printed, picks, &lines(&result), expected)
        }
        _ => result,
    }
}

fn is_rounded(exact: f64, given: f64) -> bool {
    (sentence::FEWEST_DECIMALS..=MOST_DECIMALS).any(|decimals| format!("{exact:.decimals$}").parse() == Ok(given))
}

/// A line for each item of a list.
fn lines(result: &Value) -> String {
    let word = |part: &Value| if let Value::Text(text) = part { text.clone() } else { part.to_string() };
    let line = |item: &Value| item.flat().iter().map(word).join(" ");
    if result.length().is_some() { result.items().iter().map(line).join("\n") } else { word(result) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::catalogue;

    #[test]
    fn a_distance_may_be_rounded_to_two_decimals_but_not_to_one() {
        let closest = catalogue::find("closest-pair").unwrap();
        let read = |given| answer(closest, &[], Value::Real(given), &Value::Real(2.2361)).to_string();
        assert_eq!([2.24, 2.236, 2.2, 2.23].map(read), ["2.2361", "2.2361", "2.2", "2.23"]);
    }
}
