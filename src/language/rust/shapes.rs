//! Each shape in Rust: its name, its literal, and the expression that reads it.

use itertools::Itertools;

use crate::exercise::call::{Call, Made};
use crate::model::types::Type;

/// Turns a vector of vectors into a vector of slices.
pub const AS_LENT_ROWS: &str = ".iter().map(Vec::as_slice).collect::<Vec<_>>()";

pub fn name(kind: &Type) -> String {
    match kind {
        Type::Int | Type::Natural | Type::Item => "i64".into(),
        Type::Size => "usize".into(),
        Type::Bool => "bool".into(),
        Type::Real => "f64".into(),
        Type::Complex => "(f64, f64)".into(),
        Type::String => "String".into(),
        Type::Tree => "Option<Box<Node>>".into(),
        Type::Callback(arity) => format!("fn({}) -> i64", vec!["i64"; *arity].join(", ")),
        Type::List(item) | Type::Grid { row: item, .. } => format!("Vec<{}>", name(item)),
        Type::Option(value) => format!("Option<{}>", name(value)),
        Type::Tuple(fields) => format!("({})", fields.iter().map(|field| name(&field.kind)).join(", ")),
        Type::Record(name, _) => name.clone(),
    }
}

pub fn declaration(kind: &Type) -> Option<String> {
    let Type::Record(record, fields) = kind else { return None };
    let copy = if kind.contains(Type::is_sequence) { "" } else { "Copy, " };
    let members = fields.iter().map(|field| format!("pub {}: {}", field.name, name(&field.kind))).join(", ");
    Some(format!("#[derive(Clone, {copy}Debug, PartialEq)]\npub struct {record} {{ {members} }}"))
}

pub fn literal(kind: &Type, parts: &[String], _is_packed: bool) -> String {
    let listed = parts.join(", ");
    match kind {
        Type::Option(_) if parts.is_empty() => "None".into(),
        Type::Option(_) => format!("Some({listed})"),
        Type::Tuple(_) => format!("({listed})"),
        Type::Record(record, fields) => {
            format!(
                "{record} {{ {} }}",
                fields.iter().zip(parts).map(|(field, part)| format!("{}: {part}", field.name)).join(", ")
            )
        }
        _ => format!("vec![{listed}]"),
    }
}

/// The types of numbers are left for the compiler to infer from the student's declaration, unless `is_typed`.
pub fn reader(kind: &Type, is_typed: bool) -> String {
    let is_real = kind.has_reals();
    match kind {
        Type::String => "text()".into(),
        Type::Tree => "tree()".into(),
        Type::Option(value) => format!("option(|| {})", reader(value, is_typed)),
        Type::Tuple(fields) => format!("({})", fields.iter().map(|field| reader(&field.kind, is_typed)).join(", ")),
        Type::Record(record, fields) => {
            let members = fields.iter().map(|field| format!("{}: {}", field.name, reader(&field.kind, false)));
            format!("super::{record} {{ {} }}", members.format(", "))
        }
        _ if kind.has_rows() && !is_typed => format!("rows({is_real})"),
        Type::Grid { row, .. } => format!("rows::<{}>({is_real})", name(row)),
        Type::List(item) => format!("list(|| {})", reader(item, is_typed)),
        Type::Complex => "(number::<f64>(true), number::<f64>(true))".into(),
        _ if is_typed => format!("number::<{}>({is_real})", name(kind)),
        _ => format!("number({is_real})"),
    }
}

/// What stands before and after the arguments that make a method's object.
pub fn object(call: &Call, owner: &str) -> [String; 2] {
    match &call.list_field {
        _ if call.has_constructor => [format!("{owner}::new("), ")".into()],
        Some(field) if call.to_constructor > 0 => [format!("{owner} {{ {field}: "), " }".into()],
        _ => [owner.into(), String::new()],
    }
}

/// One of the `rand` crate, for a parameter that is declared as one, or whose type is left to the caller.
fn generator(declared: &str) -> Option<&'static str> {
    let name = crate::text::words(declared).last()?;
    match name {
        "ThreadRng" => None,
        _ if name.len() == 1 || ["Rng", "RngCore"].contains(&name) => Some("::rand::rngs::ThreadRng::default()"),
        _ if ["StdRng", "SmallRng"].contains(&name) => Some("::rand::SeedableRng::seed_from_u64(::rand::random())"),
        _ => None,
    }
}

pub fn made(what: Made, declared: &str) -> String {
    let value = match what {
        Made::Blank => generator(declared).unwrap_or("Default::default()"),
        Made::Less => "|x, y| x < y",
        Made::AtMost => "|x, y| x <= y",
        Made::Compare => "|x, y| x.cmp(y)",
        Made::Own(text) if declared.ends_with("String") => &format!("{text}.to_string()"),
        Made::Own(text) if text.starts_with('"') => return text.to_owned(),
        Made::Own(path) => &path.replace('.', "::"),
    };
    format!("{}{value}", if declared.starts_with('&') { "&mut " } else { "" })
}
