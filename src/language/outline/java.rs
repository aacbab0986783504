//! The outline of Java.

use std::collections::HashMap;

use super::parts::{Enum, Function, Outline, Parameter, Record, Written};
use super::reading::{self, DEEPEST_SCOPE};
use crate::language::syntax_tree::{self, Syntax};

const TYPES: &[&str] = &["class_declaration", "interface_declaration", "enum_declaration", "record_declaration"];

pub fn of_java(text: &str) -> Outline {
    let Some(parsed) = syntax_tree::parse(tree_sitter_java::LANGUAGE, text) else { return Outline::default() };
    let root = Syntax::root(&parsed, text);
    let package = root.child("package_declaration").and_then(|line| line.children().pop());
    let mut outline = Outline { package: package.map(|name| name.tokens().concat()), ..root.bare_outline() };
    visit(root, &[], &[], &mut outline);
    outline.functions.extend(root.broken_functions(&outline.functions));
    // The library's point serves as the student's own.
    if outline.words.contains("awt") && outline.words.contains("Point") && outline.record("Point").is_none() {
        let field =
            |name: &str| Parameter { name: name.into(), kind: Written::of(vec!["int".into()]), has_default: false };
        outline.records.push(Record {
            name: "Point".into(),
            fields: vec![field("x"), field("y")],
            ..Record::default()
        });
    }
    outline.with_shapes(&HashMap::new())
}

fn visit(body: Syntax, scopes: &[String], generics: &[String], outline: &mut Outline) {
    let is_member = |node: Syntax| TYPES.contains(&node.kind()) || node.kind().ends_with("_declaration");
    for member in body.descendants(is_member).into_iter().filter(|node| is_member(*node)) {
        let (name, generics) = (member.field_text("name"), [generics, &type_parameters(member)].concat());
        let Some(inside) = member.field("body") else { continue };
        if member.kind() == "method_declaration" {
            outline.functions.push(Function {
                is_method: !has_modifier(member, "static"),
                generics,
                parameters: parameters(member),
                result: Written::of(member.field_tokens("type")),
                ..member.function(name, scopes, inside)
            });
        } else if TYPES.contains(&member.kind()) && scopes.len() < DEEPEST_SCOPE {
            let names_the_file = scopes.is_empty() && has_modifier(member, "public");
            let own_fields = parameters(member).into_iter().chain(fields(inside, false)).collect();
            let constructors = inside.children().into_iter().filter(|each| each.kind() == "constructor_declaration");
            let constructors = constructors.map(parameters).collect();
            outline.records.push(Record {
                name: name.clone(),
                fields: own_fields,
                constructors,
                names_the_file,
                ..Record::default()
            });
            let scopes = reading::inside(scopes, name);
            let statics = fields(inside, true).into_iter();
            outline.variables.extend(statics.map(|each| Parameter { name: reading::path(&scopes, each.name), ..each }));
            if member.kind() == "enum_declaration" {
                let members = inside.children().into_iter().filter(|each| each.kind() == "enum_constant");
                let members = members.map(|each| each.field_text("name")).collect();
                outline.enums.push(Enum { path: scopes.join("."), members });
            }
            visit(inside, &scopes, &generics, outline);
        }
    }
}

fn has_modifier(declaration: Syntax, word: &str) -> bool {
    declaration.child("modifiers").is_some_and(|modifiers| modifiers.words().contains(word))
}

fn type_parameters(declaration: Syntax) -> Vec<String> {
    let all = declaration.field("type_parameters").map(Syntax::children).unwrap_or_default();
    all.into_iter().filter_map(|each| Some(each.child("type_identifier")?.text().to_owned())).collect()
}

/// The brackets of an array may follow its name.
fn variable(kind: Vec<String>, named: Syntax) -> Parameter {
    let tokens = [kind, named.field_tokens("dimensions")].concat();
    Parameter { name: named.field_text("name"), kind: Written::of(tokens), has_default: false }
}

fn parameters(declaration: Syntax) -> Vec<Parameter> {
    let one = |node: Syntax| match node.child("variable_declarator") {
        Some(spread) => variable(node.tokens_without(spread.field("name")), spread),
        None => variable(node.field_tokens("type"), node),
    };
    declaration.field("parameters").map(Syntax::children).unwrap_or_default().into_iter().map(one).collect()
}

fn fields(body: Syntax, are_static: bool) -> Vec<Parameter> {
    let is_field =
        |member: &Syntax| member.kind() == "field_declaration" && has_modifier(*member, "static") == are_static;
    let each = |member: Syntax| -> Vec<Parameter> {
        member.fields("declarator").into_iter().map(|named| variable(member.field_tokens("type"), named)).collect()
    };
    body.children().into_iter().filter(is_field).flat_map(each).collect()
}
