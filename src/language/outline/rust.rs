//! The outline of Rust.

use std::collections::HashMap;

use itertools::Itertools;

use super::parts::{Enum, Function, Outline, Parameter, Record, Written};
use super::reading::{self, DEEPEST_SCOPE};
use super::shape::{self, Shape};
use crate::language::syntax_tree::{self, Syntax};

#[derive(Default)]
struct Reader {
    outline: Outline,
    aliases: HashMap<String, Vec<String>>,
}

pub fn of_rust(text: &str) -> Outline {
    let Some(parsed) = syntax_tree::parse(tree_sitter_rust::LANGUAGE, text) else { return Outline::default() };
    let root = Syntax::root(&parsed, text);
    let mut reader = Reader { outline: root.bare_outline(), ..Reader::default() };
    reader.visit(root, &[], &[]);
    reader.outline.functions.extend(root.broken_functions(&reader.outline.functions));
    with_constructors(reader.outline.with_shapes(&reader.aliases))
}

/// A struct's `new` counts if it takes a sequence or a string, which may be the input, or nothing. A struct that is only a
/// sequence needs no `new`.
fn with_constructors(mut outline: Outline) -> Outline {
    for record in &mut outline.records {
        let is_own = |each: &&Function| each.name == "new" && each.scopes.last() == Some(&record.name);
        let taken = outline.functions.iter().filter(is_own).map(|each| each.parameters.clone());
        let may_serve = |own: &Vec<Parameter>| {
            own.is_empty() || own.iter().any(|each| each.kind.shape.item().is_some() || each.kind.shape == Shape::Text)
        };
        record.constructors = taken.filter(may_serve).collect();
        let needs_literal = record.fields.len() == 1 && record.constructors.iter().all(Vec::is_empty);
        if let Some(mut list) = record.list().filter(|_| needs_literal).cloned() {
            list.kind.shape.forget_name(&|name| record.generics.contains(name));
            record.constructors.push(vec![list]);
            record.has_literal = true;
        }
    }
    outline
}

impl Reader {
    fn visit(&mut self, body: Syntax, scopes: &[String], generics: &[String]) {
        let is_item = |node: Syntax| node.kind().ends_with("_item");
        let mut is_for_tests = false;
        for item in body.descendants(is_item).into_iter().filter(|node| is_item(*node)) {
            let (name, generics) = (item.field_text("name"), [generics, &type_parameters(item)].concat());
            match (item.kind(), item.field("body")) {
                ("attribute_item", _) => {
                    let words = item.words();
                    is_for_tests |= (words.contains("test") || words.contains("bench")) && !words.contains("not");
                    continue;
                }
                ("mod_item", None) => self.outline.modules.push(name),
                _ if is_for_tests || scopes.len() > DEEPEST_SCOPE => {}
                ("function_item", Some(inside)) => {
                    let all = item.field("parameters").map(Syntax::children).unwrap_or_default();
                    let result = item.field("return_type").map_or(vec!["(".into(), ")".into()], Syntax::tokens);
                    self.outline.functions.push(Function {
                        is_method: all.iter().any(|each| each.kind() == "self_parameter"),
                        generics,
                        parameters: all
                            .into_iter()
                            .filter(|each| each.kind() == "parameter")
                            .map(parameter)
                            .map(|own| with_bound(own, item))
                            .collect(),
                        result: Written::of(result),
                        ..item.function(name, scopes, inside)
                    });
                }
                ("mod_item", Some(inside)) => self.visit(inside, &reading::inside(scopes, name), &generics),
                ("impl_item", Some(inside)) => self.implementation(item, inside, scopes, &generics),
                ("struct_item", inside) => {
                    let fields = inside.map(fields).unwrap_or_default();
                    self.outline.records.push(Record { name, fields, generics, ..Record::default() });
                }
                ("enum_item", Some(inside)) => {
                    let is_plain = |each: &Syntax| each.kind() == "enum_variant" && each.field("body").is_none();
                    let members = inside.children().into_iter().filter(is_plain).map(|each| each.field_text("name"));
                    self.outline.enums.push(Enum { path: reading::path(scopes, name), members: members.collect() });
                }
                ("type_item", _) => drop(self.aliases.insert(name, item.field_tokens("type"))),
                _ => {}
            }
            is_for_tests = false;
        }
    }

    /// A trait's method on a list or a number is read as the trait's function, with `self` as its first parameter.
    fn implementation(&mut self, item: Syntax, body: Syntax, scopes: &[String], generics: &[String]) {
        let kind = item.field_tokens("type");
        let shape = shape::of(&kind, &self.aliases, generics);
        let own_trait = item
            .field_tokens("trait")
            .into_iter()
            .next()
            .filter(|_| shape.leaf().is_number() || shape.item().is_some());
        let owner = own_trait.as_ref().or(kind.first()).cloned().unwrap_or("_".into());
        let known = self.outline.functions.len();
        self.visit(body, &reading::inside(scopes, owner), generics);
        for method in self.outline.functions[known..].iter_mut().filter(|each| each.is_method && own_trait.is_some()) {
            let node = body.children().into_iter().find(|node| node.field_text("name") == method.name);
            let receiver = node.and_then(|node| node.field("parameters")?.child("self_parameter"));
            let lending = receiver.map(Syntax::tokens).unwrap_or_default().into_iter().filter(|token| token != "self");
            let kind = Written::of(lending.chain(kind.iter().cloned()).collect());
            method.parameters.insert(0, Parameter { name: "self".into(), kind, has_default: false });
            method.is_method = false;
        }
    }
}

fn type_parameters(item: Syntax) -> Vec<String> {
    let all = item.field("type_parameters").map(Syntax::children).unwrap_or_default();
    all.into_iter().filter(|each| each.kind() == "type_parameter").map(|each| each.field_text("name")).collect()
}

fn parameter(node: Syntax) -> Parameter {
    Parameter { name: node.field_text("pattern"), kind: Written::of(node.field_tokens("type")), has_default: false }
}

/// A type parameter that must be a closure is written as one.
fn with_bound(mut own: Parameter, function: Syntax) -> Parameter {
    let bounds = function.field("type_parameters").into_iter().chain(function.child("where_clause"));
    let is_closure = |(name, colon, bound): (String, String, String)| {
        own.kind.tokens.last() == Some(&name) && colon == ":" && bound.starts_with("Fn")
    };
    if bounds.flat_map(Syntax::tokens).tuple_windows().any(is_closure) {
        own.kind.tokens.extend(["(", "Fn", ")"].map(str::to_owned));
    }
    own
}

/// Those of a tuple struct are named by their positions.
fn fields(body: Syntax) -> Vec<Parameter> {
    let field = |name: String, tokens| Parameter { name, kind: Written::of(tokens), has_default: false };
    let named = body.children().into_iter().filter(|each| each.kind() == "field_declaration");
    let numbered = body.fields("type").into_iter().enumerate().map(|(at, kind)| field(at.to_string(), kind.tokens()));
    named.map(|each| field(each.field_text("name"), each.field_tokens("type"))).chain(numbered).collect()
}
