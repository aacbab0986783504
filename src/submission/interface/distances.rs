//! Finds the distances from a source in what a function printed: a list, or a table with a row for each vertex.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::listing;
use crate::exercise::Exercise;
use crate::exercise::convention::LEAST_HUGE;
use crate::host::wire::MOST_PRINTED;
use crate::model::value::Value;

const ZERO: Value = Value::Int(0);
const UNREACHED: Value = Value::Real(f64::INFINITY);

/// `column` is that of a table, and is otherwise its last. `None` where the text has no such shape.
pub fn answer(exercise: &Exercise, printed: &str, column: Option<usize>, expected: &Value) -> Option<Value> {
    let listed = listing::answer(exercise, printed, expected).filter(|_| column.is_none());
    // A few short lines may be read in either way. The last of equal readings wins.
    let readings = table(printed, column, expected).into_iter().chain(listed);
    readings.max_by_key(|reading| agreement(&reading.items(), expected))
}

pub fn says_unreached(line: &str) -> bool {
    static SAID: LazyLock<Regex> = LazyLock::new(|| {
        let pattern =
            r"(?i)\b(?:inf|infinity|unreachable|impossible|no (?:path|route|way)|(?:not|cannot be) reach\w*)\b|∞";
        Regex::new(pattern).expect("a valid pattern")
    });
    SAID.is_match(line)
}

fn is_reached(distance: &Value) -> bool {
    distance.as_int() >= Some(0)
}

/// It only chooses among readings, so any form of "not reached" agrees with any other.
fn agreement(found: &[Value], expected: &Value) -> usize {
    let is_unreached = |own: &Value| own.as_real().is_some_and(|far| !(0.0..LEAST_HUGE).contains(&far));
    let agrees = |(own, right): (&Value, Value)| *own == right || !is_reached(&right) && is_unreached(own);
    found.iter().zip(expected.items()).map(agrees).filter(|agrees| *agrees).count()
}

/// There may be no row for the source, and none for the vertices that were not reached.
fn table(printed: &str, column: Option<usize>, expected: &Value) -> Option<Value> {
    if printed.len() >= MOST_PRINTED {
        return None;
    }
    let cell = |line: &str| {
        let numbers = listing::numbers(line);
        let own = numbers.get(column.unwrap_or(numbers.len().checked_sub(1)?)).cloned();
        if says_unreached(line) { Some(UNREACHED) } else { own }
    };
    let (cells, wanted) = (printed.lines().filter_map(cell).collect_vec(), expected.items());
    if let Some(first) = cells.len().checked_sub(wanted.len()) {
        return Some(Value::tuple(cells[first..].to_vec()));
    }
    let reached = wanted.iter().filter(|distance| is_reached(distance)).cloned().collect_vec();
    let spread = |rows: Vec<Value>| {
        let mut rows = rows.into_iter();
        wanted
            .iter()
            .filter_map(|right| if is_reached(right) { rows.next() } else { Some(right.clone()) })
            .collect_vec()
    };
    let of_reached = if cells.len() == reached.len() { Some(cells.clone()) } else { with_source(&cells, &reached) };
    let readings = of_reached.map(spread).into_iter().chain(with_source(&cells, &wanted));
    readings.max_by_key(|reading| agreement(reading, expected)).map(Value::tuple)
}

/// The source is where the rows first part from the distances, or at a 0 before that.
fn with_source(cells: &[Value], wanted: &[Value]) -> Option<Vec<Value>> {
    let parting = cells.iter().zip(wanted).position(|(own, right)| (*own == ZERO) != (*right == ZERO));
    let before = wanted.get(..=parting.unwrap_or(cells.len())).filter(|_| cells.len() + 1 == wanted.len())?;
    let source = before.iter().rposition(|distance| *distance == ZERO)?;
    Some([&cells[..source], &[ZERO], &cells[source..]].concat())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::catalogue;

    fn read(printed: &str, column: Option<usize>, expected: &[i64]) -> String {
        let found =
            answer(catalogue::find("shortest-paths").unwrap(), printed, column, &Value::Ints(expected.to_vec()));
        found.unwrap_or(Value::Nothing).to_string()
    }

    #[test]
    fn a_table_may_leave_out_the_source_and_what_was_not_reached() {
        assert_eq!(read("1 -> 0 = 4\n1 -> 2 = 8\n", None, &[4, 0, 7]), "[4, 0, 8]");
        assert_eq!(read("0: 0\n1: 5\n", None, &[0, 5, 0]), "[0, 5, 0]");
        assert_eq!(read("1: 5\n2: 0\n", None, &[0, 5, 0]), "[0, 5, 0]");
        assert_eq!(read("0: 0\n1: 5\n", None, &[0, -1, 5]), "[0, -1, 5]");
        assert_eq!(read("2: 5\n", None, &[0, -1, 5]), "[0, -1, 5]");
        assert_eq!(read("0: 0\n", None, &[0, 4, 5]), "nothing");
        assert_eq!(read("0 999 999\n", None, &[0, -1, -1]), "[0, 999, 999]");
    }

    #[test]
    fn a_row_may_say_in_words_that_there_is_no_path() {
        assert_eq!(read("0 to 1: no path\n", None, &[0, -1]), "[0, inf]");
        assert_eq!(read("1 is not reachable from 0\n0 to 2: 7\n", None, &[0, -1, 7]), "[0, inf, 7]");
        assert_eq!(read("From 0:\n[0, inf, 7]\n", None, &[0, -1, 7]), "[0, inf, 7]");
    }

    #[test]
    fn the_distance_need_not_be_the_last_column() {
        assert_eq!(read("V D Path\n0 4 1 0\n1 0 1\n2 7 1 0 2\n", Some(1), &[4, 0, 7]), "[4, 0, 7]");
        assert_eq!(read("0 4\n", Some(1), &[4, 0, 7]), "nothing");
    }
}
