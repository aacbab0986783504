//! The outline of OCaml. Types are inferred, so the compiler gives them later, when a host is built.

use std::collections::HashMap;

use itertools::Itertools;

use super::parts::{Function, Outline, Parameter, Record, Written};
use super::reading;
use crate::language::syntax_tree::{self, Syntax};

pub fn of_ocaml(text: &str) -> Outline {
    let Some(parsed) = syntax_tree::parse(tree_sitter_ocaml::LANGUAGE_OCAML, text) else { return Outline::default() };
    let root = Syntax::root(&parsed, text);
    let mut outline = root.bare_outline();
    visit(root, &[], &mut outline);
    // A later definition hides an earlier one.
    outline.functions = outline.functions.into_iter().rev().unique_by(Function::full_name).collect();
    outline.functions.reverse();
    // The parser may give up on a phrase with an error, and the start of its line still names it.
    for line in text.lines().filter(|line| root.has_error() && line.starts_with("let ")) {
        let name = crate::text::words(line).find(|word| !["let", "rec"].contains(word));
        let new = name.filter(|name| outline.named(name).next().is_none());
        outline.functions.extend(new.map(|name| Function { name: name.to_owned(), ..Function::default() }));
    }
    let is_input_or_output =
        |name: &String| ["print", "read", "scanf", "input", "output"].iter().any(|word| name.contains(word));
    outline.is_program = !outline.top_level_calls.is_empty() && outline.words.iter().any(is_input_or_output);
    outline.with_shapes(&HashMap::new())
}

/// The functions of a module at the top level are read too.
fn visit(structure: Syntax, scopes: &[String], outline: &mut Outline) {
    let all = structure.children().into_iter();
    for phrase in all.flat_map(|each| if each.kind() == "ERROR" { each.children() } else { vec![each] }) {
        match phrase.kind() {
            "value_definition" => {
                for binding in phrase.children().into_iter().filter(|each| each.kind() == "let_binding") {
                    match function(binding, scopes) {
                        Some(function) => outline.functions.push(function),
                        None => value(binding, scopes, outline),
                    }
                }
            }
            "module_definition" if scopes.is_empty() => {
                let Some(binding) = phrase.child("module_binding") else { continue };
                if let Some((name, body)) = binding.child("module_name").zip(binding.child("structure")) {
                    visit(body, &[name.text().to_owned()], outline);
                }
            }
            "type_definition" => outline.records.extend(phrase.children().into_iter().map(record)),
            "expression_item" => outline.top_level_calls.extend(phrase.words()),
            _ => {}
        }
    }
}

fn value(binding: Syntax, scopes: &[String], outline: &mut Outline) {
    if binding.field_tokens("body").first().is_some_and(|first| first == "ref") {
        let name = reading::path(scopes, binding.field_text("pattern"));
        outline.variables.push(Parameter { name, ..Parameter::default() });
    }
    outline.top_level_calls.extend(binding.field("body").into_iter().flat_map(Syntax::words));
}

fn function(binding: Syntax, scopes: &[String]) -> Option<Function> {
    let name = binding.field("pattern").filter(|pattern| pattern.kind() == "value_name")?;
    let (body, mut inner, mut names) = (binding.field("body")?, binding, Vec::new());
    let mut is_tupled = false;
    loop {
        for parameter in
            inner.children().into_iter().filter(|each| each.kind() == "parameter" && !each.text().starts_with('?'))
        {
            let tuple = parameter.descendants(|_| false).into_iter().find(|each| each.kind() == "tuple_pattern");
            is_tupled = names.is_empty() && tuple.is_some();
            names.push(tuple.map_or(vec![parameter], Syntax::children).into_iter().map(first_word).collect_vec());
        }
        match inner.field("body") {
            Some(next) if next.kind() == "fun_expression" => inner = next,
            Some(next) if next.kind() == "function_expression" => {
                // `function x -> ...` only names a parameter, and more may follow.
                if let [case] = next.children()[..]
                    && case.field("pattern").is_some_and(|pattern| pattern.kind() == "value_pattern")
                {
                    names.push(vec![case.field_text("pattern")]);
                    inner = case;
                    continue;
                }
                let parts = next.children().into_iter().filter_map(|case| parts_of(case.field("pattern")?)).max();
                is_tupled = names.is_empty() && parts.is_some();
                break names.push(vec![String::new(); parts.unwrap_or(1)]);
            }
            _ => break,
        }
    }
    let names = match names.len() {
        0 => return None,
        1 if is_tupled => names.concat(),
        _ => names.into_iter().map(|parts| parts.concat()).collect(),
    };
    Some(Function {
        is_tupled: is_tupled && names.len() > 1,
        parameters: names.into_iter().map(|name| Parameter { name, ..Parameter::default() }).collect(),
        // Any name may be applied, and none needs parentheses.
        calls: body.words(),
        ..binding.function(name.text().to_owned(), scopes, body)
    })
}

/// How many parts a pattern has, if it is that of a tuple.
fn parts_of(pattern: Syntax) -> Option<usize> {
    let inner = pattern.child("tuple_pattern").filter(|_| pattern.kind() == "parenthesized_pattern");
    Some(inner.unwrap_or(pattern)).filter(|each| each.kind() == "tuple_pattern").map(|tuple| tuple.children().len())
}

fn first_word(pattern: Syntax) -> String {
    crate::text::words(pattern.text()).next().unwrap_or_default().to_owned()
}

fn record(binding: Syntax) -> Record {
    let field = |node: Syntax| {
        // OCaml's numbers are as wide as these of C.
        let kind = node.children().pop().map(|kind| kind.text().replace("float", "double").replace("int", "long"));
        let name = node.child("field_name").map(|name| name.text().to_owned()).unwrap_or_default();
        Parameter { name, kind: Written::of(kind.into_iter().collect()), has_default: false }
    };
    let fields = binding.child("record_declaration").map(Syntax::children).unwrap_or_default();
    Record { name: binding.field_text("name"), fields: fields.into_iter().map(field).collect(), ..Record::default() }
}
