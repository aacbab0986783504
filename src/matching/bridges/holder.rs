//! A bridge to a class that keeps a list, a matrix or a polynomial's coefficients in its first list field.

use itertools::Itertools;

use super::code::{Dialect, result_of};
use super::{Bridge, is_declared_as, is_method_of, may_be_number};
use crate::exercise::Exercise;
use crate::language::outline::{Function, Parameter, Record, Shape};
use crate::model::types::Type;

/// Gives the first list among the fields of a Python object, whose types are not written.
const OPENED: &str = "next((part for part in vars(result).values() if type(part) is list), result)";

/// Each list of the input goes into one object: first the method's own, and then those that it takes.
pub fn bridge(dialect: Dialect, exercise: &Exercise, class: &Record, function: &Function) -> Option<Bridge> {
    let is_list = |kind: &Type| kind.is_ints() || kind.is_matrix();
    let mut lists = exercise.arguments.iter().filter(|each| is_list(&each.kind)).map(|each| each.name.as_str());
    let field = class.fields.iter().find(|field| field.kind.shape.item().is_some());
    let field = field.filter(|field| !field.kind.has("*") && (dialect != Dialect::Cpp || !field.kind.has("[")));
    let (field, kind) = match field {
        _ if dialect == Dialect::Python => ("", String::new()),
        field => (field?.name.as_str(), field?.kind.text()),
    };
    let (mut parameters, mut body, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
    let mut hold = |list: &str, parameters: &mut Vec<(String, String)>| {
        parameters.push((list.to_owned(), kind.clone()));
        body.extend(filled(dialect, class, field, list)?);
        Some(format!("own_{list}"))
    };
    let receiver = if is_method_of(class, function) { Some(hold(lists.next()?, &mut parameters)?) } else { None };
    for (at, own) in function.parameters.iter().filter(|own| !own.has_default).enumerate() {
        let list = (is_declared_as(class, own) || own.kind.tokens.is_empty()).then(|| lists.next()).flatten();
        arguments.push(match list {
            Some(list) => dialect.passed(&hold(list, &mut parameters)?, own),
            None if may_be_number(own) => {
                parameters.push((format!("number{at}"), own.kind.text()));
                format!("number{at}")
            }
            None => return None,
        });
    }
    if lists.next().is_some() || body.is_empty() {
        return None;
    }
    let call = dialect.call(function, receiver.as_deref(), &arguments);
    let changed = format!("own_{}", parameters[0].0);
    let returns_one = matches!(&function.result.shape, Shape::Named(name) if *name == class.name || name == "Self");
    let (result, last) = match result_of(function) {
        _ if dialect == Dialect::Python => {
            let fallback = if exercise.answer.in_place {
                format!("result = {changed} if result is None else result")
            } else {
                String::new()
            };
            (
                None,
                vec![
                    format!("result = {call}"),
                    fallback,
                    format!("return {OPENED} if type(result) is {} else result", class.name),
                ],
            )
        }
        Some(_) if returns_one => (Some(kind), vec![format!("return {call}.{field};")]),
        Some(own) => (Some(own), vec![format!("return {call};")]),
        None if exercise.answer.in_place => {
            (Some(kind), vec![format!("{call};"), format!("return {changed}.{field};")])
        }
        None => (None, vec![format!("{call};")]),
    };
    body.extend(last.into_iter().filter(|line| !line.is_empty()));
    let summary = exercise.arguments.iter().fold(call, |call, each| {
        call.replace(&format!("own_{}", each.name), &format!("{}({})", class.name, each.name))
    });
    Some(Bridge {
        target: function.full_name(),
        code: dialect.function(&parameters, result.as_deref(), &body),
        summary,
    })
}

/// The statements that make the object for a list: from the list itself, or else from its length.
fn filled(dialect: Dialect, class: &Record, field: &str, list: &str) -> Option<Vec<String>> {
    let name = format!("own_{list}");
    let required =
        |own: &Vec<Parameter>| own.iter().filter(|each| !each.has_default || own.len() == 1).cloned().collect_vec();
    let constructors = class.constructors.iter().map(required).collect_vec();
    let takes_list = |own: &&Vec<Parameter>| matches!(&own[..], [only] if only.kind.shape.item().is_some() || only.kind.tokens.is_empty());
    if class.has_literal {
        return Some(vec![format!("let mut {name} = {} {{ {field}: {list} }};", class.name)]);
    } else if let Some(constructor) = constructors.iter().find(takes_list) {
        return Some(vec![dialect.object(&class.name, &name, &[dialect.passed(list, &constructor[0])])]);
    }
    let length = match dialect {
        Dialect::Python => return None,
        Dialect::Java => format!("{list}.length"),
        Dialect::Cpp => format!("{list}.size()"),
        Dialect::Rust => format!("{list}.len()"),
    };
    let sizes = constructors.iter().filter(|own| own.iter().all(may_be_number)).max_by_key(|own| own.len())?;
    Some(vec![dialect.object(&class.name, &name, &vec![length; sizes.len()]), format!("{name}.{field} = {list};")])
}
