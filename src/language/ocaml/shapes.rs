//! Each shape in OCaml: its name and its literal. `types.rs` writes the code that reads it.

use itertools::Itertools;

use crate::exercise::call::Made;
use crate::model::types::Type;

pub fn name(kind: &Type) -> String {
    match kind {
        Type::Int | Type::Size | Type::Natural | Type::Item => "int".into(),
        Type::Bool => "bool".into(),
        Type::Real => "float".into(),
        Type::Complex => "Complex.t".into(),
        Type::String => "string".into(),
        Type::Tree => "tree".into(),
        Type::Callback(arity) => vec!["int"; arity + 1].join(" -> "),
        Type::List(item) | Type::Grid { row: item, .. } => format!("{} array", as_part(item)),
        Type::Option(value) => format!("{} option", as_part(value)),
        Type::Tuple(fields) => fields.iter().map(|field| as_part(&field.kind)).join(" * "),
        Type::Record(..) => kind.snake_name(),
    }
}

fn as_part(kind: &Type) -> String {
    if matches!(kind, Type::Tuple(_)) { format!("({})", name(kind)) } else { name(kind) }
}

pub fn declaration(kind: &Type) -> Option<String> {
    let members = kind.fields().iter().map(|field| format!("{} : {}", field.name, name(&field.kind))).join("; ");
    matches!(kind, Type::Record(..)).then(|| format!("type {} = {{ {members} }}", name(kind)))
}

pub fn literal(kind: &Type, parts: &[String], _is_packed: bool) -> String {
    match kind {
        Type::Option(_) if parts.is_empty() => "None".into(),
        Type::Option(_) => format!("Some ({})", parts[0]),
        Type::Tuple(_) => format!("({})", parts.join(", ")),
        Type::Record(_, fields) => {
            format!(
                "{{ {} }}",
                fields.iter().zip(parts).map(|(field, part)| format!("{} = {part}", field.name)).join("; ")
            )
        }
        _ => format!("[|{}|]", parts.join("; ")),
    }
}

pub fn made(what: Made, _declared: &str) -> String {
    let code = match what {
        Made::Blank => "()",
        Made::Less => "Stdlib.( < )",
        Made::AtMost => "Stdlib.( <= )",
        Made::Compare => "Stdlib.compare",
        Made::Own(code) => code,
    };
    code.to_owned()
}
