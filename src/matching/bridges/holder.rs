//! A bridge to a class that keeps a list, a matrix or a polynomial's coefficients in its first list field.

use super::code::{Dialect, result_of};
use super::store::Store;
use super::{Bridge, is_declared_as, is_method_of, may_be_number};
use crate::exercise::Exercise;
use crate::language::outline::{Function, Outline, Record, Shape};
use crate::model::types::Type;

/// Gives the first list among the fields of a Python object, whose types are not written.
const OPENED: &str = "next((part for part in vars(result).values() if type(part) is list), result)";

/// Each list of the input goes into one object: first the method's own, and then those that it takes.
pub fn bridge(
    dialect: Dialect,
    exercise: &Exercise,
    outline: &Outline,
    class: &Record,
    function: &Function,
) -> Option<Bridge> {
    let is_list = |kind: &Type| kind.is_ints() || kind.is_matrix();
    let mut lists = exercise.arguments.iter().filter(|each| is_list(&each.kind)).map(|each| each.name.as_str());
    let store = Store::of(dialect, outline, class, exercise.growth.bound.is_sublinear())?;
    let kind = store.kind.clone();
    let (mut parameters, mut body, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
    let mut hold = |list: &str, parameters: &mut Vec<(String, String)>| {
        parameters.push((list.to_owned(), kind.clone()));
        body.extend(store.filled(dialect, class, list)?);
        Some(format!("own_{list}"))
    };
    let receiver = if is_method_of(class, function) { Some(hold(lists.next()?, &mut parameters)?) } else { None };
    for own in function.parameters.iter().filter(|own| !own.has_default) {
        let list = (is_declared_as(class, own) || own.kind.tokens.is_empty()).then(|| lists.next()).flatten();
        arguments.push(match list {
            Some(list) => dialect.passed(&hold(list, &mut parameters)?, own),
            None if may_be_number(own) => {
                parameters.push((format!("its_{}", own.name), own.kind.text()));
                format!("its_{}", own.name)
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
        Some(_) if returns_one => (Some(kind), vec![format!("return {call}.{};", store.field)]),
        Some(own) => (Some(own), vec![format!("return {call};")]),
        None if exercise.answer.in_place => {
            (Some(kind), vec![format!("{call};"), format!("return {};", store.emptied(&parameters[0].0))])
        }
        None => (None, vec![format!("{call};")]),
    };
    body.extend(last.into_iter().filter(|line| !line.is_empty()));
    let summary = exercise.arguments.iter().fold(call, |call, each| {
        call.replace(&format!("own_{}", each.name), &format!("{}({})", class.name, each.name))
    });
    Some(Bridge {
        code: dialect.function(&parameters, result.as_deref(), &body),
        parameters: parameters.into_iter().map(|(name, _)| name).collect(),
        ..Bridge::to(function, summary, String::new())
    })
}
