//! The outline of Python. A parameter has no type, so its shape is what the body shows of it.

use std::collections::HashSet;

use itertools::Itertools;

use super::parts::{Enum, Function, Outline, Parameter, Record, Written};
use super::reading::{self, DEEPEST_SCOPE};
use super::shape::Shape;
use crate::language::syntax_tree::{self, Syntax};
use crate::model::expression::is_identifier;
use crate::text;

/// Calling one of these at the top level does not make a file a program.
const SET_UP: &[&str] = &["setrecursionlimit", "namedtuple", "TypeVar", "stack_size", "float", "seed"];

pub fn of_python(text: &str) -> Outline {
    let Some(parsed) = syntax_tree::parse(tree_sitter_python::LANGUAGE, text) else { return Outline::default() };
    let root = Syntax::root(&parsed, text);
    let mut outline = root.bare_outline();
    let shared = root.descendants(|_| false).into_iter().filter(|node| node.kind() == "global_statement");
    outline.variables.extend(shared.flat_map(Syntax::children).map(|name| untyped(name.text().to_owned())));
    visit(root, &[], &mut outline);
    // A later definition replaces an earlier one.
    outline.functions = outline.functions.into_iter().rev().unique_by(Function::full_name).collect();
    outline.functions.reverse();
    outline.functions.extend(root.broken_functions(&outline.functions));
    for record in &mut outline.records {
        let own = outline.functions.iter().filter(|each| each.full_name() == format!("{}.__init__", record.name));
        record.constructors = own.map(|constructor| constructor.parameters.clone()).collect();
    }
    outline.is_program = outline.top_level_calls.iter().any(|name| !SET_UP.contains(&name.as_str()));
    outline
}

fn visit(body: Syntax, scopes: &[String], outline: &mut Outline) {
    let kinds = ["function_definition", "class_definition", "decorator", "assignment", "call"];
    let is_read = |node: Syntax| kinds.contains(&node.kind());
    let mut is_static = false;
    for node in body.descendants(is_read).into_iter().filter(|node| is_read(*node)) {
        let (name, right) = (node.field_text("name"), node.field("right"));
        match (node.kind(), node.field("body"), right.filter(|right| right.kind() == "lambda")) {
            ("decorator", ..) => is_static |= node.text().contains("staticmethod"),
            ("function_definition", Some(_), _) => {
                outline.functions.extend(function(node, name, scopes, std::mem::take(&mut is_static)));
            }
            ("class_definition", Some(inside), _) if scopes.len() < DEEPEST_SCOPE => {
                outline.records.push(record(name.clone(), own_fields(inside)));
                if node.field_text("superclasses").contains("Enum") {
                    let statements = inside.descendants(is_read).into_iter().filter(|each| each.kind() == "assignment");
                    let members = statements.map(|each| each.field_text("left")).collect();
                    outline.enums.push(Enum { path: reading::path(scopes, name.clone()), members });
                }
                visit(inside, &reading::inside(scopes, name), outline);
            }
            (_, _, Some(lambda)) => outline.functions.extend(function(lambda, node.field_text("left"), scopes, true)),
            _ if scopes.is_empty() => {
                let calls = node.calls();
                if let Some(made) =
                    right.and_then(|call| call.field("arguments")).filter(|_| calls.contains("namedtuple"))
                {
                    let fields = text::words(made.text()).skip(1).map(str::to_owned);
                    outline.records.push(record(node.field_text("left"), fields.collect()));
                }
                outline.top_level_calls.extend(calls);
                outline.top_level_names.extend(node.field("left").into_iter().flat_map(Syntax::words));
            }
            ("assignment", ..) => outline.variables.push(untyped(reading::path(scopes, node.field_text("left")))),
            _ => {}
        }
    }
}

fn untyped(name: String) -> Parameter {
    Parameter { name, ..Parameter::default() }
}

fn record(name: String, fields: Vec<String>) -> Record {
    let fields = fields.into_iter().unique().map(untyped);
    Record { name, fields: fields.collect(), ..Record::default() }
}

/// The annotated names of a dataclass, and what `__init__` assigns.
fn own_fields(class: Syntax) -> Vec<String> {
    let is_other_method = |node: Syntax| node.kind() == "function_definition" && node.field_text("name") != "__init__";
    let field = |node: Syntax| match node.kind() {
        "assignment" if node.field("type").is_some() => vec![node.field_text("left").replace("self.", "")],
        "assignment" => {
            let targets = node.field_tokens("left").into_iter().tuple_windows();
            targets.filter(|(owner, dot, _)| owner == "self" && dot == ".").map(|(_, _, name)| name).collect()
        }
        _ => Vec::new(),
    };
    class.descendants(is_other_method).into_iter().flat_map(field).collect()
}

fn function(node: Syntax, name: String, scopes: &[String], is_static: bool) -> Option<Function> {
    let (body, mut all) = (node.field("body")?, node.field("parameters").map(Syntax::children).unwrap_or_default());
    // Those after a star are passed by name.
    let positional = all.iter().position(|each| each.text().starts_with('*')).unwrap_or(all.len());
    all.truncate(positional);
    let tokens = body.tokens();
    let parameters = all.into_iter().filter(|each| each.text() != "/").map(|each| {
        let name = each.tokens().into_iter().next().unwrap_or_default();
        let shape = if is_sequence(&name, &tokens) { Shape::Sequence(Box::default()) } else { Shape::Unknown };
        Parameter { name, kind: Written { tokens: Vec::new(), shape }, has_default: each.field("value").is_some() }
    });
    let mut parameters = parameters.collect_vec();
    // A class may be a mere namespace, whose functions take no object.
    let has_receiver = parameters.first().is_some_and(|first| ["self", "cls", "this"].contains(&first.name.as_str()));
    let is_method = !scopes.is_empty() && !is_static && has_receiver;
    parameters.drain(..usize::from(is_method));
    Some(Function { returned_keys: returned_keys(body), is_method, parameters, ..node.function(name, scopes, body) })
}

/// Whether it is indexed or measured before it is given another value.
fn is_sequence(name: &str, tokens: &[String]) -> bool {
    let uses = ["", ""]
        .into_iter()
        .chain(tokens.iter().map(String::as_str))
        .tuple_windows()
        .filter(|(_, before, own, _)| *own == name && *before != ".");
    let mut as_passed = uses.take_while(|(.., after)| ![",", "="].contains(after));
    as_passed.any(|(callee, _, _, after)| after == "[" || callee == "len")
}

/// Those that are plain words, of the dicts that it writes out and returns, at once or through a variable.
fn returned_keys(body: Syntax) -> Vec<String> {
    let is_return = |node: Syntax| node.kind() == "return_statement";
    let nodes = body.descendants(is_return);
    let names: HashSet<&str> = nodes
        .iter()
        .filter(|node| is_return(**node))
        .filter_map(|node| Some(node.child("identifier")?.text()))
        .collect();
    let is_kept =
        |node: Syntax| node.kind() == "assignment" && node.field("left").is_some_and(|own| names.contains(own.text()));
    let returned = nodes.iter().filter(|node| is_return(**node) || is_kept(**node));
    let pairs = returned.filter_map(|node| node.child("dictionary")).flat_map(Syntax::children);
    let quoted = pairs.filter_map(|pair| pair.field("key")).filter(|key| key.kind() == "string");
    quoted
        .map(|key| key.text().trim_matches(['"', '\'']).to_owned())
        .filter(|key| is_identifier(key))
        .unique()
        .collect()
}
