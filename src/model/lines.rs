//! Values as an instructor's own programs read and print them, one on each line.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::{Captures, Regex};

use super::types::Type;
use super::value::Value;

/// JSON for a composed type, and otherwise every number with spaces between.
pub fn write(value: &Value, kind: &Type) -> String {
    if kind.is_composed() {
        return serde_json::to_string(value).unwrap_or_default();
    }
    let word = |item: Value| match item {
        Value::Bool(truth) => u8::from(truth).to_string(),
        // Every digit, where a report would round.
        Value::Real(number) => number.to_string(),
        _ => item.to_string(),
    };
    value.flat().into_iter().map(word).join(" ")
}

/// Among plain numbers, brackets and commas count as spaces.
pub fn read(line: &str, kind: &Type) -> Option<Value> {
    let words = line.split(|c: char| c.is_whitespace() || ",;[](){}|".contains(c)).filter(|word| !word.is_empty());
    match kind {
        Type::String => Some(Value::Text(line.to_owned())),
        Type::Natural => line
            .trim()
            .chars()
            .rev()
            .map(|digit| digit.to_digit(10).map(i64::from))
            .collect::<Option<_>>()
            .map(Value::Ints),
        _ if kind.is_composed() || *kind == Type::Bool => {
            serde_json::from_str::<Value>(&as_json(line)).ok()?.of_kind(kind)
        }
        _ if kind.is_scalar() => Value::parse_number(words.exactly_one().ok()?)?.of_kind(kind),
        _ => Value::shaped(words.map(Value::parse_number).collect::<Option<_>>()?, kind).of_kind(kind),
    }
}

/// What Python prints for a value is JSON, but for a few spellings.
fn as_json(line: &str) -> String {
    static SPELLING: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#""(?:\\.|[^"\\])*"|'((?:\\.|[^'\\])*)'|None|True|False|[()]"#).expect("a valid pattern")
    });
    let respelled = |found: &Captures| match (&found[0], found.get(1)) {
        (_, Some(quoted)) => format!("\"{}\"", quoted.as_str().replace("\\'", "'").replace('"', "\\\"")),
        ("None", _) => "null".into(),
        ("(", _) => "[".into(),
        (")", _) => "]".into(),
        (word @ ("True" | "False"), _) => word.to_lowercase(),
        (string, _) => string.into(),
    };
    SPELLING.replace_all(line, respelled).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_composed_value_is_read_as_json_or_as_python_prints_it() {
        let kind: Type = "list<tuple<string, option<bool>>>".parse().unwrap();
        let json = r#"[["(it's) \"None\"",true],["",null]]"#;
        for line in [json, r#"[('(it\'s) "None"', True), ('', None)]"#] {
            assert_eq!(write(&read(line, &kind).unwrap(), &kind), json);
        }
        assert_eq!(read("[[1, true]]", &kind), None);
    }

    #[test]
    fn rows_of_numbers_are_flat() {
        let kind: Type = "list<tuple<int, int, int>>".parse().unwrap();
        assert_eq!(write(&read("[(1, 2, 3), (4, 5, 6)]", &kind).unwrap(), &kind), "1 2 3 4 5 6");
        assert_eq!(read("1 2 3 4", &kind), None);
    }
}
