//! A bridge to a search of a tree that is not passed the root: it is a method of the node, or finds the root in a
//! global or in a field of some record.

use itertools::Itertools;

use super::code::{Dialect, result_of};
use super::{Bridge, Trust, is_method_of};
use crate::language::outline::{Function, Outline, Parameter, Record, Shape};
use crate::submission::own_node;

/// What a class template is given for each type parameter.
const KEY: &str = "int";

/// How the search gets its root: the statements that come first, and the call.
type Rooting = (Vec<String>, String);

/// `function` takes the key, and perhaps a record that holds the root.
pub fn bridge(dialect: Dialect, outline: &Outline, function: &Function) -> Option<Bridge> {
    let nodes = outline.records.iter().filter(|record| own_node::among(&record.fields).is_some());
    let node = nodes.min_by_key(|record| !is_method_of(record, function))?;
    let holder_in = |own: &Parameter| match own.kind.shape.leaf() {
        Shape::Named(name) if *name != node.name => {
            outline.record(name).filter(|class| root_among(&class.fields, node).is_some())
        }
        _ => None,
    };
    let required = function.parameters.iter().filter(|own| !own.has_default).collect_vec();
    let key = required.iter().filter(|own| holder_in(own).is_none()).exactly_one().ok()?;
    let key = if key.kind.shape.is_number() { key.kind.text() } else { KEY.to_owned() };
    let (mut body, call) = match required.iter().find_map(|own| Some((*own, holder_in(own)?))) {
        _ if is_method_of(node, function) => on_the_node(dialect, function),
        _ if !matches!(dialect, Dialect::C | Dialect::Cpp) => return None,
        Some((parameter, holder)) => in_an_argument(dialect, function, parameter, root_among(&holder.fields, node)?),
        None => in_a_variable(dialect, outline, function, node)?,
    };
    let root = match dialect {
        Dialect::C if node.aliases.is_empty() => format!("struct {} *", node.name),
        Dialect::C => format!("{} *", node.aliases[0]),
        Dialect::Cpp => format!("{} *", instance(outline, node)),
        _ => node.name.clone(),
    };
    let result = result_of(function).map(|own| match function.result.shape.leaf() {
        Shape::Named(_) => root.clone(),
        Shape::Unknown => KEY.to_owned(),
        _ => own,
    });
    let rooted = body.last().filter(|last| last.ends_with("= t;"));
    let remark = rooted.map(|rooted| format!(" after {}", rooted.trim_end_matches(';'))).unwrap_or_default();
    body.push(dialect.statement(format!("{}{call}", if result.is_some() { "return " } else { "" })));
    let parameters = [("t".to_owned(), root), ("x".to_owned(), key)];
    // A file may have several such classes, and no type tells Python's host which one to make.
    let class = if dialect == Dialect::Python { format!("ograde_node = {}\n", node.name) } else { String::new() };
    Some(Bridge {
        code: class + &dialect.function(&parameters, result.as_deref(), &body),
        trust: Trust::AsItsOwnCall,
        ..Bridge::to(function, call.replace("(*t).", "t->"), remark)
    })
}

fn on_the_node(dialect: Dialect, method: &Function) -> Rooting {
    let nothing = if method.result.shape == Shape::Bool { "false" } else { "null" };
    let (guard, object) = match dialect {
        Dialect::Python => ("if t is None: return False".to_owned(), "t"),
        Dialect::Java => (format!("if (t == null) return {nothing};"), "t"),
        _ => ("if (!t) return {};".to_owned(), "(*t)"),
    };
    (vec![guard], dialect.call(method, Some(object), &["x".to_owned()]))
}

fn in_an_argument(dialect: Dialect, function: &Function, holder: &Parameter, root: &Parameter) -> Rooting {
    let kind = holder.kind.tokens.iter().filter(|token| !["const", "*", "&"].contains(&token.as_str())).join(" ");
    let tree = if holder.kind.has("*") { "&tree" } else { "tree" };
    let passed = function.parameters.iter().map(|own| if own.name == holder.name { tree } else { "x" }.to_owned());
    let steps = vec![format!("static {kind} tree;"), format!("tree.{} = t;", root.name)];
    (steps, dialect.call(function, None, &passed.collect_vec()))
}

/// A field of the method's object, or else a global.
fn in_a_variable(dialect: Dialect, outline: &Outline, function: &Function, node: &Record) -> Option<Rooting> {
    let x = ["x".to_owned()];
    let Some(class) = outline.records.iter().find(|class| function.scopes.last() == Some(&class.name)) else {
        let rooted = format!("{} = t;", root_among(&outline.variables, node)?.name);
        return Some((vec![rooted], dialect.call(function, None, &x)));
    };
    // It is never destroyed, as its destructor would free nodes that are not its own.
    let made = format!("static auto &tree = *new {}();", instance(outline, class));
    let rooted = format!("tree.{} = t;", root_among(&class.fields, node)?.name);
    Some((vec![made, rooted], dialect.call(function, Some("tree"), &x)))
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
