//! Types as people write them, such as `list<tuple<int, string>>` or `record Job {start: int, finish: int}`.

use std::fmt;
use std::iter::Peekable;
use std::str::FromStr;
use std::sync::LazyLock;
use std::vec::IntoIter;

use itertools::Itertools;
use regex::Regex;

use super::types::{Field, ORDINALS, Type, camel_case};

/// How many lists, tuples, records and options may lie inside each other.
pub const DEEPEST: usize = 5;
const MOST_FIELDS: usize = 16;
const LONGEST: usize = 1000;

fn named_types() -> [(&'static str, Type); 15] {
    [
        ("int", Type::Int),
        ("size", Type::Size),
        ("real", Type::Real),
        ("bool", Type::Bool),
        ("string", Type::String),
        ("item", Type::Item),
        ("ints", Type::ints()),
        ("reals", Type::list(Type::Real)),
        ("points", Type::points()),
        ("complexes", Type::list(Type::Complex)),
        ("matrix", Type::grid(Type::Int, true)),
        ("table", Type::grid(Type::Int, false)),
        ("real-table", Type::grid(Type::Real, false)),
        ("natural", Type::Natural),
        ("tree", Type::Tree),
    ]
}

struct Parser<'a> {
    tokens: Peekable<IntoIter<&'a str>>,
}

impl<'a> Parser<'a> {
    fn next(&mut self) -> Result<&'a str, String> {
        self.tokens.next().ok_or("it ends too soon".into())
    }

    fn expect(&mut self, wanted: &str) -> Result<(), String> {
        match self.tokens.next() {
            Some(token) if token == wanted => Ok(()),
            Some(token) => Err(format!("it has `{token}` where `{wanted}` belongs")),
            None => Err(format!("a `{wanted}` is missing at its end")),
        }
    }

    /// `depth` counts the shapes around it.
    fn kind(&mut self, depth: usize) -> Result<Type, String> {
        let word = self.next()?;
        let lower = word.to_lowercase();
        let kind = match lower.as_str() {
            "list" | "option" | "tuple" | "record" if depth == DEEPEST => None,
            "list" => Some(Type::list(self.parameter(depth)?)),
            "option" => Some(Type::Option(Box::new(self.parameter(depth)?))),
            "tuple" => Some(self.tuple(depth)?),
            "record" => Some(self.record(depth)?),
            _ => Some(simple(word, depth)?).filter(|kind| depth + depth_of(kind) <= DEEPEST),
        };
        match kind {
            None => Err(format!("types nest at most {DEEPEST} deep")),
            Some(Type::Option(value)) if matches!(*value, Type::Option(_)) => {
                Err("an option of an option has two ways to be absent, which Python cannot tell apart".into())
            }
            Some(kind) => Ok(kind),
        }
    }

    fn parameter(&mut self, depth: usize) -> Result<Type, String> {
        self.expect("<")?;
        let kind = self.kind(depth + 1)?;
        self.expect(">").map(|()| kind)
    }

    fn fields(&mut self, depth: usize) -> Result<Vec<(Option<&'a str>, Type)>, String> {
        let closer = if self.tokens.next_if_eq(&"{").is_some() { "}" } else { self.expect("<").map(|()| ">")? };
        let mut fields = Vec::new();
        loop {
            let label = self.tokens.next_if(|token| token.ends_with(':'));
            fields.push((label.map(|label| label.trim_end_matches(':').trim()), self.kind(depth + 1)?));
            if self.tokens.next_if_eq(&",").is_none() || self.tokens.peek() == Some(&closer) {
                return self.expect(closer).map(|()| fields);
            }
        }
    }

    fn tuple(&mut self, depth: usize) -> Result<Type, String> {
        let fields = self.fields(depth)?;
        if !(2..=ORDINALS.len()).contains(&fields.len()) {
            return Err(format!("a tuple has from 2 to {} fields", ORDINALS.len()));
        } else if fields.iter().any(|(label, _)| label.is_some()) {
            return labelled(fields).map(Type::Tuple);
        }
        let field = |((_, kind), name): ((_, Type), &str)| Field { name: name.to_owned(), kind };
        Ok(Type::Tuple(fields.into_iter().zip(ORDINALS).map(field).collect()))
    }

    fn record(&mut self, depth: usize) -> Result<Type, String> {
        let name = self.tokens.next_if(|token| token.chars().all(|c| c.is_ascii_alphanumeric() || c == '_'));
        let fields = labelled(self.fields(depth)?)?;
        let name = name.map_or_else(|| fields.iter().map(|field| &field.name).join("_"), str::to_owned);
        if fields.len() > MOST_FIELDS {
            return Err(format!("a record has at most {MOST_FIELDS} fields"));
        } else if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Err("a record's name starts with a letter".into());
        }
        Ok(Type::Record(camel_case(&name), fields))
    }
}

fn labelled(fields: Vec<(Option<&str>, Type)>) -> Result<Vec<Field>, String> {
    if let Some(twice) = fields.iter().filter_map(|(label, _)| *label).duplicates().next() {
        return Err(format!("two fields are named `{twice}`"));
    }
    let field = |(label, kind): (Option<&str>, Type)| Some(Field { name: label?.to_owned(), kind });
    fields.into_iter().map(field).collect::<Option<_>>().ok_or("each field needs a name, as in `start: int`".into())
}

fn simple(word: &str, depth: usize) -> Result<Type, String> {
    let Some((_, kind)) = named_types().into_iter().find(|(name, _)| name.eq_ignore_ascii_case(word)) else {
        let names = named_types().map(|(name, _)| name).join(", ");
        return Err(format!(
            "`{word}` is unknown. There are {names}, and list<T>, tuple<T, U>, option<T> and record {{name: T}}"
        ));
    };
    let stands_alone = matches!(kind, Type::Natural | Type::Tree | Type::Grid { .. }) || kind.is_complexes();
    if stands_alone && depth > 0 { Err(format!("`{word}` cannot be part of another type")) } else { Ok(kind) }
}

fn depth_of(simple: &Type) -> usize {
    usize::from(simple.item().is_some()) + usize::from(simple.has_rows())
}

impl FromStr for Type {
    type Err = String;

    fn from_str(text: &str) -> Result<Type, String> {
        static TOKEN: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\w+\s*:|[\w-]+|\S").expect("a valid pattern"));
        if text.len() > LONGEST {
            return Err(format!("a type has at most {LONGEST} characters"));
        }
        let tokens = TOKEN.find_iter(text).map(|found| found.as_str()).collect_vec();
        let mut parser = Parser { tokens: tokens.into_iter().peekable() };
        let parsed = parser.kind(0).and_then(|kind| match parser.tokens.next() {
            Some(extra) => Err(format!("`{extra}` was not expected")),
            None => Ok(kind),
        });
        parsed.map_err(|why| format!("this is no type: {why}"))
    }
}

impl TryFrom<String> for Type {
    type Error = String;

    fn try_from(text: String) -> Result<Type, String> {
        text.parse()
    }
}

impl From<Type> for String {
    fn from(kind: Type) -> String {
        kind.to_string()
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((name, _)) = named_types().into_iter().find(|(_, kind)| kind == self) {
            return out.write_str(name);
        }
        let labelled = || self.fields().iter().map(|field| format!("{}: {}", field.name, field.kind)).join(", ");
        match self {
            Type::List(item) => write!(out, "list<{item}>"),
            Type::Option(value) => write!(out, "option<{value}>"),
            Type::Record(name, _) => write!(out, "record {name} {{{}}}", labelled()),
            Type::Tuple(fields) if fields[0].name != ORDINALS[0] => write!(out, "tuple<{}>", labelled()),
            Type::Tuple(fields) => write!(out, "tuple<{}>", fields.iter().map(|field| &field.kind).join(", ")),
            Type::Complex => out.write_str("complex"),
            _ => out.write_str("callback"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn types_read_back_as_written() {
        for text in [
            "real-table",
            "list<tuple<int, option<string>>>",
            "tuple<lo: size, hi: size, sum: int>",
            "list<record Job {start: int, tags: list<bool>}>",
        ] {
            assert_eq!(text.parse::<Type>().unwrap().to_string(), text);
        }
        for (text, plain) in
            [("List< Int >", "ints"), ("record<a : int, b_c: real,>", "record ABC {a: int, b_c: real}")]
        {
            assert_eq!(text.parse::<Type>().unwrap().to_string(), plain);
        }
    }

    #[test]
    fn a_broken_type_says_what_is_wrong() {
        for (text, why) in [
            ("list<int", "a `>` is missing"),
            ("list[int]", "`[` where `<` belongs"),
            ("list<float>", "`float` is unknown"),
            ("tuple<int>", "from 2 to 8 fields"),
            ("record {int}", "needs a name"),
            ("record {a: int, a: int}", "two fields are named `a`"),
            ("option<option<int>>", "two ways to be absent"),
            ("list<matrix>", "cannot be part"),
            ("list<list<list<list<list<list<int>>>>>>", "at most 5 deep"),
            ("list<list<list<list<points>>>>", "at most 5 deep"),
            ("int int", "not expected"),
        ] {
            assert!(text.parse::<Type>().unwrap_err().contains(why), "{text}");
        }
    }
}
