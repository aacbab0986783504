//! Each shape in C++: its name, its literal, and the statements that read and write it.

use itertools::Itertools;

use crate::exercise::call::{Call, Made};
use crate::exercise::written_call::Outlet;
use crate::language::outline::{Function, Record};
use crate::model::types::Type;

pub fn name(kind: &Type) -> String {
    let parts = || kind.fields().iter().map(|field| name(&field.kind)).join(", ");
    match kind {
        Type::Int | Type::Natural | Type::Item => "int64_t".into(),
        Type::Size => "size_t".into(),
        Type::Bool => "bool".into(),
        Type::Real => "double".into(),
        Type::Complex => "std::complex<double>".into(),
        Type::String => "std::string".into(),
        Type::Tree => "Node *".into(),
        Type::Callback(arity) => format!("std::function<int64_t({})>", vec!["int64_t"; *arity].join(", ")),
        Type::List(item) | Type::Grid { row: item, .. } => format!("std::vector<{}>", name(item)),
        Type::Option(value) => format!("std::optional<{}>", name(value)),
        Type::Tuple(fields) if fields.len() == 2 => format!("std::pair<{}>", parts()),
        Type::Tuple(_) => format!("std::tuple<{}>", parts()),
        Type::Record(name, _) => name.clone(),
    }
}

pub fn header(kind: &Type) -> Option<&'static str> {
    Some(match kind {
        Type::Complex => "complex",
        Type::String => "string",
        Type::Callback(_) => "functional",
        Type::List(_) => "vector",
        Type::Option(_) => "optional",
        Type::Tuple(fields) if fields.len() == 2 => "utility",
        Type::Tuple(_) => "tuple",
        _ => return None,
    })
}

pub fn declaration(kind: &Type) -> Option<String> {
    let Type::Record(record, fields) = kind else { return None };
    Some(format!(
        "struct {record} {{ {} }};",
        fields.iter().map(|field| format!("{} {};", name(&field.kind), field.name)).join(" ")
    ))
}

/// Bare braces around strings or options could mean another constructor.
pub fn literal(kind: &Type, parts: &[String], is_packed: bool) -> String {
    let is_records = matches!(kind.item(), Some(Type::Record(..)));
    format!("{}{{{}}}", if is_packed || is_records { String::new() } else { name(kind) }, parts.join(", "))
}

/// `depth` keeps the variables of nested loops apart.
pub fn reader(kind: &Type, place: &str, depth: usize) -> String {
    match kind {
        Type::Real => format!("{place} = ograde_real();"),
        Type::String => format!("{place} = ograde_text();"),
        Type::Option(value) => {
            format!("if (ograde_word()) {{ {place}.emplace(); {} }}", reader(value, &format!("(*{place})"), depth))
        }
        Type::List(item) => {
            let each = reader(item, &format!("ograde_x{depth}"), depth + 1);
            format!(
                "ograde::resize({place}, ograde_word(), ograde::best()); ograde_word(); for (auto &&ograde_x{depth} : {place}) {{ {each} }}"
            )
        }
        Type::Tuple(fields) => {
            let room = format!("ograde::make_room({place}, {}, ograde::best());", fields.len());
            parts(kind, place).map(|(part, place)| reader(part, &place, depth)).fold(room, |all, each| all + &each)
        }
        Type::Record(..) => parts(kind, place).map(|(part, place)| reader(part, &place, depth)).join(" "),
        _ => format!("{place} = ograde_word();"),
    }
}

/// Only a record's fields need naming. Anything else is written as whatever type it has.
pub fn writer(kind: &Type, place: &str, depth: usize) -> String {
    match kind {
        _ if !kind.contains(|part| matches!(part, Type::Record(..))) => {
            format!("ograde::put({place}, ograde::best());")
        }
        Type::Option(value) => {
            format!(
                "if ({place}) {{ {} }} else ograde_put(OGRADE_NOTHING);",
                writer(value, &format!("(*{place})"), depth)
            )
        }
        Type::List(item) => {
            let each = writer(item, &format!("ograde_x{depth}"), depth + 1);
            format!(
                "ograde_put(OGRADE_LIST); ograde_put({place}.size()); for (const auto &ograde_x{depth} : {place}) {{ {each} }}"
            )
        }
        _ => {
            let each = parts(kind, place).map(|(part, place)| writer(part, &place, depth));
            format!("ograde_put(OGRADE_LIST); ograde_put({}); {}", kind.fields().len(), each.format(" "))
        }
    }
}

/// Each field's type, and the expression that reaches it.
fn parts<'a>(kind: &'a Type, place: &'a str) -> impl Iterator<Item = (&'a Type, String)> {
    kind.fields().iter().enumerate().map(move |(at, field)| match kind {
        Type::Record(..) => (&field.kind, format!("{place}.{}", field.name)),
        _ => (&field.kind, format!("ograde::part<{at}>({place}, ograde::best())")),
    })
}

pub fn made(what: Made, declared: &str) -> String {
    let order = |body: &str| format!("[](const auto &x, const auto &y) {{ return {body}; }}");
    match what {
        Made::Blank => {
            format!("{}new {}()", if declared.ends_with('*') { "" } else { "*" }, declared.trim_end_matches(['*', '&']))
        }
        Made::Less => order("x < y"),
        Made::AtMost => order("x <= y"),
        Made::Compare => order("(x > y) - (x < y)"),
        Made::Own(code) => code.replace('.', "::"),
    }
}

/// What a class template is given for each type parameter. Students try theirs on `int`, and often keep one inside.
pub const CLASS_NUMBER: &str = "int";

/// The full name of a function's class or namespace, or nothing.
pub fn owner(function: &Function, class: Option<&Record>) -> String {
    let types = class.iter().flat_map(|class| &class.generics).map(|_| CLASS_NUMBER).join(", ");
    let path = function.scopes.iter().map(|scope| format!("::{scope}")).join("");
    if types.is_empty() { path } else { format!("{path}<{types}>") }
}

/// The expression that makes a call, and has its answer as its value. `class` is the one that the function is in.
pub fn call(call: &Call, declared: Option<&Function>, class: Option<&Record>, arguments: &[String]) -> String {
    let scopes = declared.map_or(String::new(), |function| owner(function, class));
    let made = match declared {
        Some(method) if call.is_method || method.is_method => {
            let (first, rest) = arguments.split_at(call.to_constructor);
            let object = format!("{scopes}({})", first.join(", "));
            let method = format!("{}({})", method.name, rest.join(", "));
            match call.outlet.field() {
                Some(field) => {
                    return format!("({{ auto &&ograde_it = {object}; ograde_it.{method}; +ograde_it.{field}; }})");
                }
                None => format!("{object}.{method}"),
            }
        }
        Some(function) => format!("{scopes}::{}({})", function.name, arguments.join(", ")),
        None => format!("{}({})", call.function.replace('.', "::"), arguments.join(", ")),
    };
    match call.outlet.variable().map(|path| format!("::{}", path.replace('.', "::"))) {
        Some(name) => {
            format!("({{ static const auto ograde_first = {name}; {name} = ograde_first; {made}; +{name}; }})")
        }
        None if call.outlet == Outlet::NotNull => format!("static_cast<bool>({made})"),
        None if call.outlet.is_printed() => format!("((void){made}, ograde_flush())"),
        None => made,
    }
}
