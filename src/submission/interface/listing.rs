//! Finds a list in what a function printed for a person to read: moves, rows of numbers, or a table of distances.

use itertools::Itertools;

use crate::exercise::Exercise;
use crate::exercise::convention::is_infinite;
use crate::exercise::signature::Checker;
use crate::host::wire::MOST_PRINTED;
use crate::model::value::Value;

pub const PEGS: [&str; 3] = ["A", "B", "C"];

/// `expected` gives its shape. `None` where the text has no such shape.
pub fn answer(exercise: &Exercise, printed: &str, expected: &Value) -> Option<Value> {
    if printed.len() >= MOST_PRINTED {
        return None;
    } else if exercise.answer.checker == Checker::DiscMoves {
        return Some(moves(printed));
    }
    let lines = printed.lines().map(numbers).filter(|line| !line.is_empty()).collect_vec();
    let (all, length) = (lines.concat(), expected.length()?);
    let is_table =
        (length..=length + 1).contains(&lines.len()) && lines.iter().rev().take(length).map(Vec::len).all_equal();
    match expected.items().first().and_then(Value::length) {
        // Each row may start with its own number, which may count on from an earlier call.
        Some(columns) if lines.len() == length && lines.iter().all(|line| line.len() == columns + 1) => {
            Some(Value::List(lines.iter().map(|line| Value::tuple(line[1..].to_vec())).collect()))
        }
        Some(columns) => (columns > 0 && all.len() % columns == 0)
            .then(|| Value::List(all.chunks(columns).map(|row| Value::tuple(row.to_vec())).collect())),
        None if all.len() == length => Some(Value::tuple(all)),
        None if lines.last()?.len() == length && !is_table => lines.last().cloned().map(Value::tuple),
        // A table has a line for each item, after its heading, and the item comes last.
        None => Some(Value::tuple(
            lines[lines.len().checked_sub(length)?..].iter().filter_map(|line| line.last().cloned()).collect(),
        )),
    }
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|letter: char| !letter.is_alphanumeric() && letter != '-').map(|word| word.trim_end_matches('-'))
}

pub fn numbers(line: &str) -> Vec<Value> {
    // No answer here has a fraction, though it may be held in reals.
    let line = line.replace(".0", " ");
    words(&line)
        .filter_map(|word| Value::parse_number(word).or(is_infinite(word).then_some(Value::Real(f64::INFINITY))))
        .collect()
}

/// A peg may run into the words around it, as in `from rodAto CMove`.
fn peg_at(line: &str, at: usize) -> Option<usize> {
    let (before, rest) = line.split_at(at);
    let peg = PEGS.iter().position(|peg| rest.starts_with(peg))?;
    let word = rest[1..].split(|letter: char| !letter.is_alphanumeric()).next().unwrap_or_default();
    let ends = matches!(word.as_bytes(), [] | [b'A'..=b'Z', b'a'..=b'z', ..] | b"to" | [b't', b'o', b'A'..=b'C', ..]);
    (ends && !before.ends_with(char::is_uppercase)).then_some(peg)
}

/// A line with two pegs is a move. Where pegs are numbers, that of the disc may come before them. The goal may
/// come first, as in `to B from A`.
fn moves(printed: &str) -> Value {
    let words = |line: &'_ str| line.split(|letter: char| !letter.is_alphanumeric()).map(str::to_owned).collect_vec();
    let by_letters = |line: &str| {
        let pegs = line.char_indices().filter_map(|(at, _)| peg_at(line, at));
        pegs.tuples().map(|(from, to)| vec![from as i64 + 1, to as i64 + 1]).collect_vec()
    };
    let by_numbers = |line: &str| {
        let numbers = words(line).iter().filter_map(|word| word.parse().ok()).collect_vec();
        numbers.last_chunk::<2>().map(|pegs| pegs.to_vec())
    };
    let in_order = |line: &str, mut moves: Vec<Vec<i64>>| {
        let links = words(line).into_iter().filter(|word| word == "to" || word == "from").collect_vec();
        if let ([only], true) = (&mut moves[..], links == ["to", "from"]) {
            only.reverse();
        }
        moves
    };
    let lettered = printed.lines().flat_map(|line| in_order(line, by_letters(line))).collect_vec();
    let numbered = printed.lines().flat_map(|line| in_order(line, Vec::from_iter(by_numbers(line))));
    if lettered.is_empty() { Value::rows(numbered) } else { Value::rows(lettered) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::catalogue;

    fn read(id: &str, printed: &str, expected: Value) -> String {
        answer(catalogue::find(id).unwrap(), printed, &expected).unwrap_or(Value::Nothing).to_string()
    }

    #[test]
    fn moves_are_read_by_their_pegs() {
        for printed in [
            "Move disc 1 from A to B\nA->C\n",
            "Disc 1: 1 -> 2\nDisc 2: 1-3\n",
            "Move A to BMove A to C",
            "Disc 1 to B from A\nTime to move from A to C",
            "DISC 1 from rodA toB\nCarry disc2 fromAtoC",
        ] {
            assert_eq!(read("hanoi", printed, Value::Nothing), "[[1, 2], [1, 3]]");
        }
    }

    #[test]
    fn lists_are_read_from_a_line_a_table_or_rows() {
        let distances = |printed| read("shortest-paths", printed, Value::Ints(vec![0; 3]));
        assert_eq!([distances("From 0:\n0 0\n1 INF\n2 7\n"), distances("[0, inf, 7]")], ["[0, inf, 7]"; 2]);
        assert_eq!([distances("0 7"), distances("0 -> 0: 0\n0 -> 1: 5\n0 -> 2: 7")], ["nothing", "[0, 5, 7]"]);
        let rows = |printed| read("permutations", printed, Value::rows([vec![0; 2], vec![0; 2]]));
        assert_eq!([rows("(4, -5) (-5, 4)"), rows("1: 4 -5\n2: -5 4")], ["[[4, -5], [-5, 4]]"; 2]);
        assert_eq!(read("permutations", "Number 25: {7}", Value::rows([vec![0]])), "[[7]]");
    }
}
