//! A bridge to a search of a tree that is not passed the root: it is a method of the node, or finds the root in a
//! global or a field.

use itertools::Itertools;

use super::code::{Dialect, result_of};
use super::{Bridge, is_method_of};
use crate::language::outline::{Function, Outline, Parameter, Record, Shape};
use crate::submission::own_node;

/// What a class template is given for each type parameter.
const KEY: &str = "int";

/// `function` takes only the key.
pub fn bridge(dialect: Dialect, outline: &Outline, function: &Function) -> Option<Bridge> {
    let node = outline.records.iter().find(|record| own_node::among(&record.fields).is_some())?;
    let owner = outline.records.iter().find(|class| function.scopes.last() == Some(&class.name));
    let is_generic = |token: &String| [Some(node), owner].iter().flatten().any(|class| class.generics.contains(token));
    let key = function.parameters.iter().filter(|own| !own.has_default).exactly_one().ok()?;
    let key = if key.kind.shape.is_number() { key.kind.text() } else { KEY.to_owned() };
    let root = match dialect {
        Dialect::C => root_among(&outline.variables, node)?.kind.text(),
        Dialect::Cpp => format!("{} *", instance(outline, node)),
        Dialect::Java if node.generics.is_empty() => node.name.clone(),
        Dialect::Python => String::new(),
        _ => return None,
    };
    let result = result_of(function).map(|own| match &function.result.shape.leaf() {
        Shape::Named(_) => root.clone(),
        _ if function.result.tokens.iter().any(is_generic) => KEY.to_owned(),
        _ => own,
    });
    let x = ["x".to_owned()];
    let (mut body, call) = if is_method_of(node, function) {
        let nothing = if function.result.shape == Shape::Bool { "false" } else { "null" };
        let (guard, object) = match dialect {
            Dialect::Python => ("if t is None: return False".to_owned(), "t"),
            Dialect::Java => (format!("if (t == null) return {nothing};"), "t"),
            _ => ("if (!t) return {};".to_owned(), "(*t)"),
        };
        (vec![guard], dialect.call(function, Some(object), &x))
    } else if let Some(class) = owner.filter(|_| dialect == Dialect::Cpp) {
        // It is never destroyed, as its destructor would free nodes that are not its own.
        let made = format!("static auto &tree = *new {}();", instance(outline, class));
        let rooted = format!("tree.{} = t;", root_among(&class.fields, node)?.name);
        (vec![made, rooted], dialect.call(function, Some("tree"), &x))
    } else if matches!(dialect, Dialect::C | Dialect::Cpp) {
        (vec![format!("{} = t;", root_among(&outline.variables, node)?.name)], dialect.call(function, None, &x))
    } else {
        return None;
    };
    let rooted = body.last().filter(|last| last.ends_with("= t;"));
    let remark = rooted.map(|rooted| format!(" after {}", rooted.trim_end_matches(';'))).unwrap_or_default();
    body.push(dialect.statement(format!("{}{call}", if result.is_some() { "return " } else { "" })));
    let parameters = [("t".to_owned(), root), ("x".to_owned(), key)];
    Some(Bridge {
        code: dialect.function(&parameters, result.as_deref(), &body),
        is_own_call: true,
        ..Bridge::to(function, call.replace("(*t).", "t->"), remark)
    })
}

/// The first that points to a node.
fn root_among<'a>(places: &'a [Parameter], node: &Record) -> Option<&'a Parameter> {
    let is_root = |own: &&Parameter| matches!(own.kind.shape.leaf(), Shape::Named(name) if *name == node.name);
    places.iter().filter(is_root).min_by_key(|own| !own_node::is_root(&own.name))
}

/// The full name of a C++ class. One inside a template has the type parameters of that template too.
fn instance(outline: &Outline, class: &Record) -> String {
    let mut given = 0;
    let named = |name: &String| {
        let count = outline.records.iter().find(|each| each.name == *name).map_or(given, |own| own.generics.len());
        let own = vec![KEY; count.saturating_sub(std::mem::replace(&mut given, count))].join(", ");
        if own.is_empty() { name.clone() } else { format!("{name}<{own}>") }
    };
    class.scopes.iter().chain([&class.name]).map(named).join("::")
}
