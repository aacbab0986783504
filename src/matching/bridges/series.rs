//! A bridge to a function that gives all the terms of a series up to n, in a list that it returns or in a global array.

use itertools::Itertools;

use super::code::Dialect;
use super::{Bridge, Trust, may_be_number};
use crate::language::outline::{Function, Outline, Shape};
use crate::language::unqualified;

/// Asking for n + 1 suits both a function that gives the first n terms and one that goes up to the n-th.
pub fn bridge(dialect: Dialect, outline: &Outline, function: &Function) -> Option<Bridge> {
    let count = function
        .parameters
        .iter()
        .filter(|own| !own.has_default)
        .exactly_one()
        .ok()
        .filter(|own| may_be_number(own))?;
    let call = dialect.call(function, None, &["n + 1".to_owned()]);
    let (mut body, list, kind) = match function.result.shape {
        Shape::Nothing if dialect != Dialect::Rust => {
            let table = outline.variables.iter().find(|own| function.indexed.contains(unqualified(&own.name)))?;
            (vec![dialect.statement(call.clone())], table.name.clone(), &table.kind)
        }
        _ => (Vec::new(), call.clone(), &function.result),
    };
    let is_untyped_list = dialect == Dialect::Python && (function.has_subscript || function.calls.contains("append"));
    if !(kind.shape.item().is_some_and(Shape::is_number) || is_untyped_list) {
        return None;
    }
    let (term, result) = match dialect {
        Dialect::Rust => (format!("{list}[n as usize] as i64"), "i64"),
        Dialect::Java if !kind.has("[") => (format!("{list}.get((int) n)"), "long"),
        Dialect::Java => (format!("{list}[(int) n]"), "long"),
        _ => (format!("{list}[n]"), "long long"),
    };
    body.push(dialect.statement(format!("return {term}")));
    let remark = if list == call { "[n]".to_owned() } else { format!(" -> {list}[n]") };
    Some(Bridge {
        code: dialect.function(&[("n".to_owned(), count.kind.text())], Some(result), &body),
        trust: Trust::IfAlwaysRight,
        ..Bridge::to(function, call, remark)
    })
}
