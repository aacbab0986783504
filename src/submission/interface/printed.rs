//! Finds the answer in what a whole program printed, so that prompts and labels do no harm.

use itertools::Itertools;

use crate::model::types::Type;
use crate::model::value::Value;
use crate::model::words::{self, InnerLists};

/// They count as spaces.
const PUNCTUATION: &str = ",;[](){}|";
/// What stands before one of these is a label or a prompt.
const LABEL_ENDS: [char; 3] = [':', '=', '?'];

/// `expected` gives the answer's shape.
pub fn answer(output: &str, kind: &Type, expected: &Value) -> Value {
    match kind {
        Type::Option(value) if value.row_length().is_some() => optional_numbers(output, value, expected),
        Type::String => text(output, expected.as_text()),
        _ if kind.contains(|part| matches!(part, Type::String | Type::Option(_))) => composed(output, kind, expected),
        _ if kind.is_composed() && kind.row_length().is_none() => composed(output, kind, expected),
        _ => numbers(output, kind, expected),
    }
}

/// The last run of numbers with no word or label in it. A run as long as the expected answer is preferred, and then
/// all the numbers together, which may each have a label.
fn numbers(output: &str, kind: &Type, expected: &Value) -> Value {
    let wanted = expected.flat().len();
    let is_whole = !expected.flat().iter().any(|number| matches!(number, Value::Real(_)));
    let labelled = output.replace("->", " _ ").replace([':', '='], " _ ");
    let read = |word: &str| {
        // JavaScript prints a BigInt with an `n` after it.
        let plain = word.trim_end_matches(['.', '!']);
        Value::parse_number(plain.strip_suffix('n').unwrap_or(plain)).or_else(|| words::truth(word))
    };
    let values = split(&labelled, "").into_iter().map(read).collect_vec();
    let runs = values.split(Option::is_none).filter(|run| !run.is_empty() || wanted == 0).collect_vec();
    let is_alike = |run: &[Option<Value>]| {
        run.len() == wanted && !(is_whole && run.iter().any(|number| matches!(number, Some(Value::Real(_)))))
    };
    let all = runs.concat();
    let run = [&all[..]]
        .into_iter()
        .chain(runs.iter().copied())
        .rfind(|run| wanted > 0 && is_alike(run))
        .or(runs.last().copied());
    let mut numbers = run.into_iter().flatten().flatten().cloned().collect_vec();
    let columns = expected.items().first().and_then(Value::length).filter(|&columns| columns > 0);
    match columns {
        _ if (kind.is_scalar() || *kind == Type::Natural) && numbers.len() < 2 => {
            numbers.pop().unwrap_or(Value::Nothing)
        }
        Some(columns) if kind.is_table() => {
            Value::List(numbers.chunks(columns).map(|row| Value::List(row.to_vec())).collect())
        }
        _ => Value::shaped(numbers, kind),
    }
}

/// A last line with no digit, such as `none` or `No majority`, says that there is no value.
fn optional_numbers(output: &str, kind: &Type, expected: &Value) -> Value {
    match output.lines().rfind(|line| !line.trim().is_empty()) {
        None => Value::Text("no output".into()),
        Some(line) if !line.contains(|c: char| c.is_ascii_digit()) => Value::Nothing,
        Some(_) => match numbers(output, kind, expected) {
            _ if *expected == Value::Nothing
                && split(output, "").last().is_some_and(|word| words::is_nothing(word)) =>
            {
                Value::Nothing
            }
            Value::Nothing => Value::Text(output.trim().to_owned()),
            found => found,
        },
    }
}

/// The last line, or what follows a label on it.
fn text(output: &str, expected: &str) -> Value {
    let line = output.lines().map(str::trim).rfind(|line| !line.is_empty()).unwrap_or_default();
    let is_labelled = |before: &str| before.is_empty() || before.trim_end().ends_with(LABEL_ENDS);
    Value::Text(if line.strip_suffix(expected.trim()).is_some_and(is_labelled) { expected } else { line }.to_owned())
}

/// The whole output, or else what follows its last label, read by the type.
fn composed(output: &str, kind: &Type, expected: &Value) -> Value {
    let own_letters = words::of(expected, kind, InnerLists::Counted).concat();
    let is_label_end = |c: char| LABEL_ENDS.contains(&c) && !own_letters.contains(c);
    let labelled = output.rsplit(is_label_end).next().unwrap_or_default();
    let read = |text: &str, kind: &Type| words::read(split(text, &own_letters), kind);
    // Lists inside a list may stand one on a line, without their lengths.
    let by_lines = kind.item().filter(|item| item.item().is_some()).and_then(|item| {
        let lines = labelled.strip_prefix('\n').filter(|_| labelled != output).unwrap_or(labelled).lines();
        lines.map(|line| read(line, item)).collect::<Option<_>>().map(Value::List)
    });
    let readings = [read(labelled, kind), by_lines, read(output, kind)].into_iter().flatten().collect_vec();
    let shape = |value: &Value| value.items().iter().map(Value::length).collect_vec();
    let best = readings.iter().find(|value| *value == expected);
    let best = best.or(readings.iter().find(|value| shape(value) == shape(expected))).or(readings.first());
    best.cloned().unwrap_or_else(|| Value::Text(output.trim().to_owned()))
}

/// Punctuation and quotes part words, unless the answer itself has them.
fn split<'a>(text: &'a str, own_letters: &str) -> Vec<&'a str> {
    let is_mark = |c: char| (PUNCTUATION.contains(c) || c == '"' || c == '\'') && !own_letters.contains(c);
    text.split(|c: char| c.is_whitespace() || is_mark(c)).filter(|word| !word.is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prompts_and_labels_are_passed_over() {
        for (output, kind, wanted, found) in [
            ("1 2 3\n", Type::ints(), 3, "[1, 2, 3]"),
            ("Enter 3 numbers: Given: 3 1 2\nSorted: [1, 2, 3]\nSwaps: 2\n", Type::ints(), 3, "[1, 2, 3]"),
            ("Enter 0 numbers: Sorted:\n", Type::ints(), 0, "[]"),
            ("0 1 2 3\n", Type::ints(), 3, "[0, 1, 2, 3]"),
            ("The 2nd smallest is -7.\n", Type::Int, 1, "-7"),
            ("F(1) mod 7 = 5\nTime: 0.25 s\n", Type::Int, 1, "5"),
            ("Start: 0\nEnd: 4\nSum: -2\n", Type::ints(), 3, "[0, 4, -2]"),
            ("Move from 1 to 3\n2->3\n", Type::ints(), 4, "[1, 3, 2, 3]"),
            ("12n\n", Type::Int, 1, "12"),
            ("1 2\n", Type::Int, 1, "[1, 2]"),
            ("", Type::Int, 1, "nothing"),
        ] {
            assert_eq!(answer(output, &kind, &Value::Ints(vec![0; wanted])).to_string(), found, "{output}");
        }
    }

    #[test]
    fn every_type_is_read_and_a_wrong_value_is_not_taken_for_the_right_one() {
        for (kind, expected, right, wrong) in [
            ("string", r#""XIV""#, "Number? Numeral: XIV\n", "X XIV\n"),
            ("string", r#""""#, "\n", "I\n"),
            ("bool", "true", "YES\n", "NO\n"),
            ("real", "0.5", "0.500\n", "0.5 0.5\n"),
            ("option<int>", "null", "None\n", ""),
            ("option<int>", "4", "Majority: 4\n", "none\n"),
            ("option<int>", "4", "Some(4)\n", "Some(5)\n"),
            ("option<int>", "null", "There is no majority.\n", "-1\n"),
            ("list<string>", r#"["a", "bc"]"#, "['a', 'bc']\n", "abc\n"),
            ("list<list<int>>", "[[1, 2], [], [3]]", "2 1 2\n0\n1 3\n", "1 2 3\n"),
            ("list<list<int>>", "[[1, 2], [], [3]]", "1 2\n\n3\n", "1\n2\n3\n"),
            ("list<record Town {name: string, size: int}>", r#"[["ely", 2]]"#, "ely 2\n", "ely\n"),
            ("table", "[[1, 2], [3, 4], [5, 6]]", "1 2\n3 4\n5 6\n", "1 2\n3 4\n"),
        ] {
            let kind: Type = kind.parse().unwrap();
            let expected = serde_json::from_str::<Value>(expected).unwrap().of_kind(&kind).unwrap();
            let is_right = |output| answer(output, &kind, &expected).of_kind(&kind) == Some(expected.clone());
            assert!(is_right(right) && !is_right(wrong), "{kind}: {right}");
        }
    }
}
