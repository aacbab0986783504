//! Each shape in C: its name, its literal, and the statements that read and write it.

use itertools::Itertools;

use crate::exercise::call::Made;
use crate::model::types::Type;

pub fn name(kind: &Type) -> String {
    match kind {
        Type::Size => "size_t".into(),
        Type::Real => "double".into(),
        Type::Bool => "bool".into(),
        Type::Complex => "double complex".into(),
        Type::String => "char *".into(),
        Type::Tree => "struct node *".into(),
        Type::List(_) | Type::Tuple(_) | Type::Record(..) | Type::Option(_) => format!("struct {}", kind.snake_name()),
        _ => "int64_t".into(),
    }
}

/// What a parameter of this type is, or points to.
pub fn element(kind: &Type) -> String {
    match kind {
        Type::String => "char".into(),
        Type::Tree => "struct node".into(),
        _ if kind.is_complexes() => name(&Type::Complex),
        _ if kind.is_packed() => name(kind.number().unwrap_or(&Type::Int)),
        _ => name(kind.item().unwrap_or(kind)),
    }
}

/// A type's name and then a variable's, with no space after a star.
pub fn declared(type_name: &str, variable: &str) -> String {
    format!("{type_name} {variable}").replace("* ", "*")
}

/// The struct that stands for a type, if one does.
pub fn declaration(kind: &Type) -> Option<String> {
    let members = match kind {
        Type::List(item) => vec![declared(&name(item), "*items"), "size_t length".into()],
        Type::Option(value) => vec!["bool present".into(), declared(&name(value), "value")],
        Type::Tuple(fields) | Type::Record(_, fields) => {
            fields.iter().map(|field| declared(&name(&field.kind), &field.name)).collect()
        }
        _ => return None,
    };
    Some(format!("{} {{ {}; }};", name(kind), members.join("; ")))
}

pub fn literal(kind: &Type, parts: &[String], is_packed: bool) -> String {
    let listed = parts.join(", ");
    match kind {
        _ if is_packed => format!("{{{listed}}}"),
        Type::List(_) if parts.is_empty() => "{NULL, 0}".into(),
        Type::List(item) => format!("{{({}[]){{{listed}}}, {}}}", name(item), parts.len()),
        Type::Option(_) if parts.is_empty() => "{false}".into(),
        Type::Option(_) => format!("{{true, {listed}}}"),
        _ => format!("{{{listed}}}"),
    }
}

/// `depth` keeps the indexes of nested loops apart.
pub fn reader(kind: &Type, place: &str, depth: usize) -> String {
    match kind {
        Type::Real => format!("{place} = ograde_real();"),
        Type::String => format!("{place} = ograde_text();"),
        Type::Option(value) => {
            format!("if (({place}.present = ograde_word())) {{ {} }}", reader(value, &format!("{place}.value"), depth))
        }
        Type::List(item) => {
            items_reader(item, &format!("{place}.items"), &format!("{place}.length"), "ograde_allocate", depth)
        }
        Type::Tuple(fields) | Type::Record(_, fields) => {
            fields.iter().map(|field| reader(&field.kind, &format!("{place}.{}", field.name), depth)).join(" ")
        }
        _ => format!("{place} = ograde_word();"),
    }
}

pub fn items_reader(item: &Type, items: &str, length: &str, allocate: &str, depth: usize) -> String {
    let each = reader(item, &format!("{items}[ograde_i{depth}]"), depth + 1);
    format!(
        "{length} = ograde_word(); ograde_word(); {items} = {allocate}({length} * sizeof *{items}); {}",
        repeated(length, &each, depth)
    )
}

pub fn writer(kind: &Type, place: &str, depth: usize) -> String {
    match kind {
        Type::String => format!("if ({place}) ograde_put_text({place}); else ograde_put(OGRADE_NOTHING);"),
        Type::Option(value) => {
            format!(
                "if ({place}.present) {{ {} }} else ograde_put(OGRADE_NOTHING);",
                writer(value, &format!("{place}.value"), depth)
            )
        }
        Type::List(item) => items_writer(item, &format!("{place}.items"), &format!("{place}.length"), depth),
        Type::Tuple(fields) | Type::Record(_, fields) => {
            let each = fields.iter().map(|field| writer(&field.kind, &format!("{place}.{}", field.name), depth));
            format!("ograde_put(OGRADE_LIST); ograde_put({}); {}", fields.len(), each.format(" "))
        }
        _ => format!("OGRADE_PUT({place});"),
    }
}

pub fn items_writer(item: &Type, items: &str, length: &str, depth: usize) -> String {
    let each = writer(item, &format!("{items}[ograde_i{depth}]"), depth + 1);
    format!("ograde_put(OGRADE_LIST); ograde_put({length}); {}", repeated(length, &each, depth))
}

fn repeated(count: &str, body: &str, depth: usize) -> String {
    let index = format!("ograde_i{depth}");
    format!("for (ograde_index {index} = 0; {index} < (ograde_index){count}; {index}++) {{ {body} }}")
}

/// A comparator is given by its name, for which the host's template defines a function.
pub fn made(what: Made, declared: &str) -> String {
    let takes_addresses = declared.rsplit('(').next().is_some_and(|parameters| parameters.contains('*'));
    match what {
        Made::Own(code) => crate::language::unqualified(code).to_owned(),
        Made::Blank => {
            format!("{}({}){{0}}", if declared.ends_with('*') { "&" } else { "" }, declared.trim_end_matches('*'))
        }
        _ => what.name() + if takes_addresses { "_by_address" } else { "" },
    }
}
