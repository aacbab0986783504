//! Finds the answer in what a function printed for a person to read, such as `7 is at index 3`.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::{distances, listing};
use crate::exercise::Exercise;
use crate::exercise::written_call::Outlet;
use crate::model::types::Type;
use crate::model::value::Value;

static NUMBER: LazyLock<Regex> = LazyLock::new(|| pattern(r"-?\b\d+(?:\.\d+)?(?:e[-+]?\d+)?\b"));
static DENIAL: LazyLock<Regex> = LazyLock::new(|| {
    let english = "not?|none|null|false|absent|empty|unsuccessful";
    let others = "pas|aucun|introuvable|nicht|kein|não|nao|non|nie|brak|yok|bulunamad[iı]|tidak|không|khong|не|нет";
    pattern(&format!(r"(?i)\b(?:{english}|{others})\b|n't\b|未找到|没有|不存在|找不到|ません|없"))
});
/// It says that there is one, and no number follows to say which. That of `Present 3` counts comparisons.
static BARE_ASSENT: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?i)\b(?:found|present|exists?|yes|true|successful|trouvé)\b\D*$|^present \d+$"));
/// Chinese, Japanese and Korean put no space between a word and a number.
static UNSPACED: LazyLock<Regex> = LazyLock::new(|| pattern(r"[\x{3000}-\x{d7af}]+"));
/// The numbers that a stream prints by default have this many digits.
const USUAL_DIGITS: usize = 6;
/// With fewer decimals, the distances of different pairs would often read alike.
pub const FEWEST_DECIMALS: usize = 2;

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("a valid pattern")
}

/// `picks` count the numbers from the first. With none, the answer is the last of them, or the last few.
/// What cannot be read comes back as text.
pub fn answer(exercise: &Exercise, outlet: &Outlet, picks: &[usize], printed: &str, expected: &Value) -> Value {
    let printed = &*UNSPACED.replace_all(printed, " $0 ");
    let is_one_distance = exercise.weighted_edges().is_some() && expected.length().is_none();
    if exercise.answer.kind == Type::String {
        let word = last_line(printed).split_whitespace().next_back().unwrap_or_default();
        return Value::Text(word.trim_matches(|letter: char| !letter.is_alphanumeric()).to_owned());
    } else if exercise.answer.kind.is_sequence() && !is_one_distance {
        let listed = match picks {
            [] | [_] if exercise.weighted_edges().is_some() => {
                distances::answer(exercise, printed, picks.first().copied(), expected)
            }
            [] => listing::answer(exercise, printed, expected),
            _ => None,
        };
        return listed.unwrap_or_else(|| unread(printed));
    }
    let last_line = last_line(printed);
    let may_be_absent = exercise.answers_an_index() || matches!(exercise.answer.kind, Type::Option(_) | Type::Bool);
    let is_truth = matches!(expected, Value::Bool(_));
    if is_one_distance && (DENIAL.is_match(last_line) || distances::says_unreached(last_line)) {
        return Value::Real(f64::INFINITY);
    } else if may_be_absent && (last_line.is_empty() || DENIAL.is_match(last_line)) {
        return match () {
            () if is_truth => Value::Bool(false),
            () if exercise.answers_an_index() => Value::Int(-1),
            () => Value::Nothing,
        };
    } else if is_truth && BARE_ASSENT.is_match(last_line) {
        return Value::Bool(true);
    }
    let words = NUMBER.find_iter(printed).map(|found| found.as_str()).collect_vec();
    let count = expected.length().unwrap_or(1);
    let picked = match picks {
        [] => words.len().checked_sub(count).map(|first| words[first..].to_vec()),
        _ => picks.iter().map(|&at| words.get(at).copied()).collect(),
    };
    let read = |word: &str| match (Value::parse_number(word), expected) {
        (_, Value::Real(exact)) if is_rounded_from(*exact, word) => Some(expected.clone()),
        (Some(Value::Int(position @ 0..)), _) if *outlet == Outlet::PrintedFromOne => Some(Value::Int(position - 1)),
        (number, _) => number,
    };
    match picked.and_then(|picked| picked.into_iter().map(read).collect::<Option<Vec<_>>>()) {
        Some(mut numbers) if numbers.len() == 1 => numbers.remove(0),
        Some(numbers) => Value::tuple(numbers),
        None => unread(printed),
    }
}

/// A row of stars or dashes says nothing.
fn last_line(printed: &str) -> &str {
    printed.lines().map(str::trim).rfind(|line| line.contains(char::is_alphanumeric)).unwrap_or_default()
}

fn unread(printed: &str) -> Value {
    Value::Text(last_line(printed).to_owned())
}

fn is_rounded_from(exact: f64, word: &str) -> bool {
    let decimals = word.split_once('.').map_or(0, |(_, rest)| rest.len());
    let to_usual_digits = format!("{exact:.*e}", USUAL_DIGITS - 1).parse::<f64>();
    decimals >= FEWEST_DECIMALS && format!("{exact:.decimals$}") == word || to_usual_digits == word.parse()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::catalogue;

    fn read(id: &str, picks: &[usize], printed: &str, expected: Value) -> String {
        answer(catalogue::find(id).unwrap(), &Outlet::Printed, picks, printed, &expected).to_string()
    }

    #[test]
    fn an_index_or_its_absence_is_read_from_a_sentence() {
        let index = |picks, printed| read("binary-search", picks, printed, Value::Int(0));
        assert_eq!(index(&[], "mid 4\n-7 is at index 3.\n"), "3");
        assert_eq!(index(&[1], "Found -7 at 3 after 2 steps"), "3");
        assert_eq!([index(&[], "7 is not there"), index(&[], ""), index(&[], "-1")], ["-1"; 3]);
        assert_eq!(index(&[], "7 was not found\n*****\n"), "-1");
        assert_eq!([index(&[], "7的位置是3。"), index(&[], "未找到7"), index(&[], "7 não existe")], ["3", "-1", "-1"]);
        assert_eq!(read("hanoi", &[], "A移动到B\n", Value::Nothing), "[[1, 2]]");
        assert_eq!(index(&[], "Found"), "Found");
    }

    #[test]
    fn a_wrong_index_is_not_taken_for_a_truth_value() {
        let truth = |printed| read("binary-search", &[], printed, Value::Bool(true));
        assert_eq!([truth("7 was found"), truth("Not found"), truth("found at 5")], ["true", "false", "5"]);
    }

    #[test]
    fn a_real_is_right_to_the_digits_that_were_printed() {
        let distance = |printed, exact| read("closest-pair", &[], printed, Value::Real(exact));
        assert_eq!(
            [distance("(0, 0) and (1, 2): 2.24", 2.2361), distance("2.23607e+06", 2236067.5)],
            ["2.2361", "2236067.5"]
        );
        assert_eq!([distance("2.23", 2.2361), distance("2", 2.2361)], ["2.23", "2"]);
    }
}
