//! Each shape in Java: its name and its literal. `Arguments.java` reads it.

use itertools::Itertools;

use crate::exercise::call::Made;
use crate::model::types::Type;

pub fn name(kind: &Type) -> String {
    match kind {
        Type::Int | Type::Item => "long".into(),
        Type::Size => "int".into(),
        Type::Bool => "boolean".into(),
        Type::Real => "double".into(),
        Type::String => "String".into(),
        Type::Natural => "BigInteger".into(),
        Type::Tree => "Node".into(),
        Type::Callback(1) => "LongUnaryOperator".into(),
        Type::Callback(_) => "LongBinaryOperator".into(),
        // Java cannot make an array of a generic type.
        Type::List(item) if name(item).contains('<') => format!("List<{}>", name(item)),
        Type::List(item) | Type::Grid { row: item, .. } => format!("{}[]", name(item)),
        Type::Option(value) => match **value {
            Type::Int => "OptionalLong".into(),
            Type::Size => "OptionalInt".into(),
            Type::Real => "OptionalDouble".into(),
            Type::Bool => "Optional<Boolean>".into(),
            _ => format!("Optional<{}>", name(value)),
        },
        _ if is_class(kind) => kind.class_name(),
        _ if kind.has_reals() => "double[]".into(),
        _ => "long[]".into(),
    }
}

/// A tuple of whole numbers or of reals is an array instead.
fn is_class(kind: &Type) -> bool {
    !kind.fields().is_empty() && kind.row_length().is_none()
}

pub fn import(kind: &Type) -> Option<String> {
    let name = name(kind);
    let class = name.split('<').next().unwrap_or_default();
    match kind {
        Type::Natural => Some(format!("java.math.{class}")),
        Type::Callback(_) => Some(format!("java.util.function.{class}")),
        Type::Option(_) => Some(format!("java.util.{class}")),
        _ => (class == "List").then(|| "java.util.List".into()),
    }
}

pub fn declaration(kind: &Type) -> Option<String> {
    let declared = kind.fields().iter().map(|field| format!("{} {}", name(&field.kind), field.name)).collect_vec();
    let assignments = kind.fields().iter().map(|field| format!("this.{0} = {0};", field.name)).join(" ");
    let (class, members, parameters) = (kind.class_name(), declared.join("; "), declared.join(", "));
    is_class(kind)
        .then(|| format!("class {class} {{\n    {members};\n    {class}({parameters}) {{ {assignments} }}\n}}"))
}

pub fn literal(kind: &Type, parts: &[String], is_packed: bool) -> String {
    let (name, listed) = (name(kind), parts.join(", "));
    let class = name.split('<').next().unwrap_or_default();
    match kind {
        _ if is_packed => format!("{{{listed}}}"),
        Type::Option(_) if parts.is_empty() => format!("{class}.empty()"),
        Type::Option(_) => format!("{class}.of({listed})"),
        _ if class == "List" => format!("List.of({listed})"),
        _ if is_class(kind) => format!("new {name}({listed})"),
        _ => format!("new {name}{{{listed}}}"),
    }
}

pub fn made(what: Made, declared: &str) -> String {
    match what {
        Made::Blank if declared.starts_with("Map<") => "new HashMap<>()".to_owned(),
        Made::Blank => format!("new {declared}()"),
        Made::Own(code) => code.to_owned(),
        _ => "Comparator.naturalOrder()".to_owned(),
    }
}
