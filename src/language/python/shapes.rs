//! Each shape in Python: its name and its literal. `ograde_host/shapes.py` reads it.

use itertools::Itertools;

use crate::exercise::call::Made;
use crate::model::types::Type;

pub fn name(kind: &Type) -> String {
    match kind {
        Type::Int | Type::Size | Type::Natural => "int".into(),
        Type::Bool => "bool".into(),
        Type::Real => "float".into(),
        Type::Complex => "complex".into(),
        Type::String => "str".into(),
        Type::Item => "object".into(),
        Type::Tree => "Node | None".into(),
        Type::Callback(arity) => format!("Callable[[{}], int]", vec!["int"; *arity].join(", ")),
        Type::List(item) | Type::Grid { row: item, .. } => format!("list[{}]", name(item)),
        Type::Option(value) => format!("{} | None", name(value)),
        Type::Tuple(fields) => format!("tuple[{}]", fields.iter().map(|field| name(&field.kind)).join(", ")),
        Type::Record(name, _) => name.clone(),
    }
}

pub fn declaration(kind: &Type) -> Option<String> {
    let Type::Record(record, fields) = kind else { return None };
    let parameters = fields.iter().map(|field| format!("{}: {}", field.name, name(&field.kind))).join(", ");
    let assignments = fields.iter().map(|field| format!("        self.{0} = {0}\n", field.name)).join("");
    Some(format!("class {record}:\n    def __init__(self, {parameters}):\n{assignments}"))
}

pub fn literal(kind: &Type, parts: &[String], _is_packed: bool) -> String {
    let listed = parts.join(", ");
    match kind {
        Type::Option(_) if parts.is_empty() => "None".into(),
        Type::Option(_) => listed,
        Type::Tuple(_) => format!("({listed})"),
        Type::Record(record, fields) => {
            format!(
                "{record}({})",
                fields.iter().zip(parts).map(|(field, part)| format!("{}={part}", field.name)).join(", ")
            )
        }
        _ => format!("[{listed}]"),
    }
}

pub fn made(what: Made, _declared: &str) -> String {
    let code = match what {
        Made::Blank => "{}",
        Made::Less => "lambda x, y: x < y",
        Made::AtMost => "lambda x, y: x <= y",
        Made::Compare => "lambda x, y: (x > y) - (x < y)",
        Made::Own(code) => code,
    };
    code.to_owned()
}
