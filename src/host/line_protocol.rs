//! The public line protocol for any executable. `docs/line-protocol.md` specifies it.

use std::str::SplitWhitespace;

use itertools::Itertools;

use super::wire::Payload;
use crate::model::lines;
use crate::model::types::Type;
use crate::model::value::Value;

pub const GREETING: &str = "ograde 1";

pub fn request(payload: &Payload) -> Vec<u8> {
    let line = match payload {
        Payload::Arguments(arguments) => arguments.iter().flat_map(|(kind, value)| words(kind, value)).join(" "),
        Payload::Text(text) => text.clone(),
    };
    format!("{line}\n").into_bytes()
}

fn words(kind: &Type, value: &Value) -> Vec<String> {
    let led_by = |count: usize, rest: Vec<String>| [count.to_string()].into_iter().chain(rest).collect();
    let (items, numbers) =
        (value.items(), || value.flat().iter().map(|number| lines::write(number, &Type::Real)).collect());
    match kind {
        Type::Option(_) if *value == Value::Nothing => led_by(0, Vec::new()),
        Type::Option(inner) => led_by(1, words(inner, value)),
        Type::String => led_by(value.as_text().len(), value.as_text().bytes().map(|code| code.to_string()).collect()),
        Type::Grid { is_square: true, .. } => led_by(items.len(), numbers()),
        Type::Grid { .. } => led_by(items.len(), led_by(items.first().and_then(Value::length).unwrap_or(0), numbers())),
        Type::List(item) => led_by(items.len(), items.iter().flat_map(|each| words(item, each)).collect()),
        Type::Tuple(fields) | Type::Record(_, fields) => {
            items.iter().zip(fields).flat_map(|(part, field)| words(&field.kind, part)).collect()
        }
        _ => numbers(),
    }
}

/// Removes whole lines from the front until one starts with `prefix`, and returns the rest of that one.
pub fn take_line(bytes: &mut Vec<u8>, prefix: &str) -> Option<String> {
    let mut used = 0;
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').take_while(|line| line.ends_with(b"\n"));
    let found = lines.inspect(|line| used += line.len()).find_map(|line| line.strip_prefix(prefix.as_bytes()));
    let found = found.map(|rest| String::from_utf8_lossy(rest).trim().to_owned());
    bytes.drain(..used);
    found
}

/// A line that is no value of this type comes back as text, which is a wrong answer.
pub fn answer(line: &str, kind: &Type) -> Value {
    let mut words = line.split_whitespace();
    read(kind, &mut words)
        .filter(|_| words.next().is_none())
        .unwrap_or_else(|| Value::Text(format!("the line \"= {line}\"")))
}

fn read(kind: &Type, words: &mut SplitWhitespace) -> Option<Value> {
    let count = |words: &mut SplitWhitespace| words.next()?.parse::<usize>().ok();
    let many = |count: usize, item: &Type, words: &mut SplitWhitespace| {
        (0..count).map(|_| read(item, words)).collect::<Option<Vec<_>>>()
    };
    match kind {
        Type::Option(inner) => {
            [None, Some(inner)].get(count(words)?)?.map_or(Some(Value::Nothing), |inner| read(inner, words))
        }
        Type::String => {
            let codes = (0..count(words)?).map(|_| words.next()?.parse::<u8>().ok().map(char::from));
            codes.collect::<Option<_>>().map(Value::Text)
        }
        Type::Grid { is_square, .. } => {
            let rows = count(words)?;
            let columns = if *is_square { rows } else { count(words)? };
            let numbers = many(rows.checked_mul(columns)?, &Type::Real, words)?;
            Some(Value::List(numbers.chunks(columns.max(1)).map(|row| Value::List(row.to_vec())).collect()))
        }
        Type::List(item) => many(count(words)?, item, words).map(Value::List),
        Type::Complex => many(2, &Type::Real, words).map(Value::List),
        Type::Tuple(fields) | Type::Record(_, fields) => {
            fields.iter().map(|field| read(&field.kind, words)).collect::<Option<_>>().map(Value::List)
        }
        _ => Value::parse_number(words.next()?),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sequences_are_led_by_their_length() {
        let (matrix, ints) = (Type::grid(Type::Int, true), Type::ints());
        let arguments = [
            (&matrix, Value::rows([vec![1, 2], vec![3, 4]])),
            (&ints, Value::Ints(vec![])),
            (&Type::Int, Value::Int(-7)),
        ];
        assert_eq!(request(&Payload::Arguments(arguments.into())), b"2 1 2 3 4 0 -7\n");
        assert_eq!(answer("2 1 2 3 4", &matrix).to_string(), "[[1, 2], [3, 4]]");
        assert_eq!(answer("3 1 2", &ints).to_string(), "the line \"= 3 1 2\"");
    }

    #[test]
    fn a_composed_value_is_its_parts_in_order() {
        let kind: Type = "list<tuple<string, option<real>, bool>>".parse().unwrap();
        let value = lines::read(r#"[["hi", 0.5, true], ["", null, false]]"#, &kind).unwrap();
        let line = "2 2 104 105 1 0.5 1 0 0 0";
        assert_eq!(words(&kind, &value).join(" "), line);
        assert_eq!(answer(line, &kind).of_kind(&kind), Some(value));
    }

    #[test]
    fn other_lines_are_passed_over() {
        let mut bytes = b"debug\r\n= 5\r\n= 6".to_vec();
        assert_eq!(take_line(&mut bytes, "=").as_deref(), Some("5"));
        assert_eq!(take_line(&mut bytes, "="), None);
        assert_eq!(bytes, b"= 6");
    }
}
