//! Finds the answer in a result that is meant for a person to read, such as `"Not found"` or a rounded distance.

use itertools::Itertools;

use super::{listing, sentence};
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
        _ if exercise.answer.checker == Checker::DiscMoves
            && let Some(moves) = by_named_pegs(&result) =>
        {
            moves
        }
        _ if has_words || exercise.answer.checker == Checker::DiscMoves => {
            sentence::answer(exercise, &Outlet::Printed, picks, &lines(&result), expected)
        }
        _ => result,
    }
}

fn is_rounded(exact: f64, given: f64) -> bool {
    (sentence::FEWEST_DECIMALS..=MOST_DECIMALS).any(|decimals| format!("{exact:.decimals$}").parse() == Ok(given))
}

/// Moves that end in two names, such as `"left"` and `"right"`. The pegs are numbered as they first appear.
fn by_named_pegs(result: &Value) -> Option<Value> {
    let ends = |step: &Value| {
        step.items().last_chunk::<2>().filter(|two| matches!(two, [Value::Text(_), Value::Text(_)])).cloned()
    };
    let moves: Vec<[Value; 2]> = result.items().iter().map(ends).collect::<Option<_>>()?;
    let names = moves.iter().flatten().map(Value::as_text).unique().collect_vec();
    let number = |name: &Value| (1..).zip(&names).find(|(_, own)| **own == name.as_text()).map_or(0, |(at, _)| at);
    names
        .iter()
        .any(|name| !listing::PEGS.contains(name))
        .then(|| Value::rows(moves.iter().map(|step| step.iter().map(number).collect())))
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
