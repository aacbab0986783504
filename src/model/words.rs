//! Values as whole programs read and print them: words, with white space between.

use std::iter::Peekable;

use super::types::Type;
use super::value::Value;

/// For an option with no value. A program may print any of them, and reads the first.
pub const NOTHING: [&str; 4] = ["none", "null", "nil", "nothing"];

/// Whether the lists that are items of a list start with their lengths. Those inside a row always do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum InnerLists {
    Counted,
    Bare,
}

impl InnerLists {
    pub fn of(kind: &Type, has_one_length: bool) -> InnerLists {
        if has_one_length || matches!(kind, Type::Grid { .. }) { InnerLists::Bare } else { InnerLists::Counted }
    }
}

pub fn is_one_word(kind: &Type) -> bool {
    match kind {
        Type::Option(value) => is_one_word(value),
        _ => kind.is_scalar() || *kind == Type::String,
    }
}

/// An argument or an answer. A list has no length before it, as the handout gives that a place of its own.
pub fn of(value: &Value, kind: &Type, inner: InnerLists) -> Vec<String> {
    match kind.item() {
        Some(item) => value.items().iter().flat_map(|each| of_item(each, item, inner)).collect(),
        None => of_part(value, kind),
    }
}

pub fn of_item(value: &Value, kind: &Type, inner: InnerLists) -> Vec<String> {
    if inner == InnerLists::Bare { of(value, kind, InnerLists::Counted) } else { of_part(value, kind) }
}

fn of_part(value: &Value, kind: &Type) -> Vec<String> {
    match (kind, value) {
        (_, Value::Nothing) => vec![NOTHING[0].to_owned()],
        (Type::Option(inner), _) => of_part(value, inner),
        (Type::List(_), _) => [vec![value.items().len().to_string()], of(value, kind, InnerLists::Counted)].concat(),
        (Type::Tuple(fields) | Type::Record(_, fields), _) => {
            value.items().iter().zip(fields).flat_map(|(part, field)| of_part(part, &field.kind)).collect()
        }
        (Type::Complex, _) => value.flat().iter().flat_map(|part| of_part(part, &Type::Real)).collect(),
        (_, Value::Bool(truth)) => vec![u8::from(*truth).to_string()],
        // Every digit, where a report would round.
        (_, Value::Real(number)) => vec![number.to_string()],
        _ => vec![value.to_string()],
    }
}

/// The reverse of [`of`], with counted inner lists. Every word must be used.
pub fn read<'a>(words: impl IntoIterator<Item = &'a str>, kind: &Type) -> Option<Value> {
    let words = &mut words.into_iter().peekable();
    let value = match kind.item() {
        Some(item) => {
            let items = std::iter::from_fn(|| words.peek().is_some().then(|| read_part(words, item)));
            Value::list_of(item, items.collect::<Option<_>>()?)
        }
        None => read_part(words, kind)?,
    };
    words.peek().is_none().then_some(value)
}

fn read_part<'a>(words: &mut Peekable<impl Iterator<Item = &'a str>>, kind: &Type) -> Option<Value> {
    match kind {
        Type::Option(value) => match words.next_if(|word| is_nothing(word)) {
            Some(_) => Some(Value::Nothing),
            None => read_part(words, value),
        },
        Type::List(item) => {
            let count: usize = words.next()?.parse().ok()?;
            Some(Value::list_of(item, (0..count).map(|_| read_part(words, item)).collect::<Option<_>>()?))
        }
        Type::Tuple(fields) | Type::Record(_, fields) => {
            fields.iter().map(|field| read_part(words, &field.kind)).collect::<Option<_>>().map(Value::tuple)
        }
        Type::String => Some(Value::Text(words.next()?.to_owned())),
        Type::Bool => words.next().and_then(|word| truth(word).or(Value::parse_number(word)))?.of_kind(kind),
        _ => Value::parse_number(words.next()?)?.of_kind(kind),
    }
}

pub fn is_nothing(word: &str) -> bool {
    NOTHING.iter().any(|known| known.eq_ignore_ascii_case(word))
}

pub fn truth(word: &str) -> Option<Value> {
    match word.to_lowercase().as_str() {
        "true" | "yes" => Some(Value::Bool(true)),
        "false" | "no" => Some(Value::Bool(false)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_of_any_shape_is_written_as_words_and_read_back() {
        for (kind, json, text) in [
            ("list<tuple<string, option<int>, bool>>", r#"[["ab", null, true], ["c", -4, false]]"#, "ab none 1 c -4 0"),
            ("list<list<real>>", "[[0.25, 1e-7], []]", "2 0.25 0.0000001 0"),
            ("record Bag {owner: string, items: list<int>}", r#"["al", [7, 8]]"#, "al 2 7 8"),
            ("option<list<int>>", "[3]", "1 3"),
        ] {
            let kind: Type = kind.parse().unwrap();
            let value = serde_json::from_str::<Value>(json).unwrap().of_kind(&kind).unwrap();
            assert_eq!(of(&value, &kind, InnerLists::Counted).join(" "), text);
            assert_eq!(read(text.split(' '), &kind), Some(value));
            assert_eq!(read(format!("{text} 9").split(' '), &kind), None);
        }
    }
}
