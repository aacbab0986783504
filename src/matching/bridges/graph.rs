//! A bridge to a graph class that is filled one edge at a time.

use itertools::Itertools;

use super::code::{Dialect, result_of};
use super::{Bridge, Trust, is_adder, is_declared_as, is_method_of, may_be_number};
use crate::language::outline::{Function, Outline, Parameter, Record, Shape};

const GRAPH: &str = "graph";

/// `function` takes the source, and is a method of the class or takes one of its objects.
pub fn bridge(dialect: Dialect, outline: &Outline, class: &Record, function: &Function) -> Option<Bridge> {
    let adder = |count: usize| {
        outline.functions.iter().find(|method| {
            is_method_of(class, method)
                && method.parameters.len() == count
                && method.parameters.iter().all(may_be_number)
                && is_adder(method)
        })
    };
    let add_edge = adder(3)?;
    let takes_count = class.constructors.iter().any(|own| matches!(&own[..], [count] if may_be_number(count)));
    let required = function.parameters.iter().filter(|own| !own.has_default).collect_vec();
    let is_graph = |at: usize, own: &Parameter| is_declared_as(class, own) || own.kind.tokens.is_empty() && at == 0;
    let call = match required[..] {
        [source] if is_method_of(class, function) && may_be_number(source) => {
            dialect.call(function, Some(GRAPH), &["source".into()])
        }
        [first, second] if !is_method_of(class, function) && (is_graph(0, first) || is_graph(1, second)) => {
            let passed = |(at, own)| if is_graph(at, own) { dialect.passed(GRAPH, own) } else { "source".into() };
            dialect.call(function, None, &[(0, first), (1, second)].map(passed))
        }
        _ => return None,
    };
    let made = dialect.object(&class.name, GRAPH, &Vec::from_iter(takes_count.then(|| "n".to_owned())));
    let vertices = adder(1).filter(|_| !takes_count).map(|method| each_vertex(dialect, &method.name));
    let mut body = [Some(made), vertices, Some(each_edge(dialect, &add_edge.name))].into_iter().flatten().collect_vec();
    let result = result_of(function);
    body.extend(match dialect {
        Dialect::Python => vec![
            format!("result = {call}"),
            "listed = lambda part: list(map(part.get, range(n))) if isinstance(part, dict) else part".into(),
            "return tuple(map(listed, result)) if type(result) is tuple else listed(result)".into(),
        ],
        _ => vec![format!("{}{call};", if result.is_some() { "return " } else { "" })],
    });
    Some(Bridge {
        code: dialect.function(&parameters(dialect, &add_edge.parameters[2]), result.as_deref(), &body),
        trust: Trust::IfAlwaysRight,
        ..Bridge::to(function, call, format!(" after {GRAPH}.{}(u, v, w)", add_edge.name))
    })
}

/// The weights are as wide as the student's own, so that they are scaled to fit.
fn parameters(dialect: Dialect, weight: &Parameter) -> [(String, String); 3] {
    let own =
        matches!(weight.kind.shape, Shape::Whole(_)).then(|| weight.kind.text().replace("const ", "").replace('&', ""));
    let is_wide = weight.kind.shape.bits() > Some(32);
    let (index, edges) = match dialect {
        Dialect::Python => ("", String::new()),
        Dialect::Java => ("int", format!("{}[][]", if is_wide { "long" } else { "int" })),
        Dialect::C | Dialect::Cpp => {
            ("int", format!("const std::vector<std::vector<{}>> &", own.unwrap_or("int".into())))
        }
        Dialect::Rust => ("usize", format!("Vec<(usize, usize, {})>", own.unwrap_or("i32".into()))),
    };
    [("n", index.to_owned()), ("edges", edges), ("source", index.to_owned())]
        .map(|(name, kind)| (name.to_owned(), kind))
}

fn each_vertex(dialect: Dialect, add: &str) -> String {
    match dialect {
        Dialect::Python => format!("for v in range(n): {GRAPH}.{add}(v)"),
        Dialect::Java | Dialect::C | Dialect::Cpp => format!("for (int v = 0; v < n; v++) {GRAPH}.{add}(v);"),
        Dialect::Rust => format!("for v in 0..n {{ {GRAPH}.{add}(v as _); }}"),
    }
}

fn each_edge(dialect: Dialect, add: &str) -> String {
    match dialect {
        Dialect::Python => format!("for u, v, w in edges: {GRAPH}.{add}(u, v, w)"),
        Dialect::Java => format!("for (var e : edges) {GRAPH}.{add}((int) e[0], (int) e[1], e[2]);"),
        Dialect::C | Dialect::Cpp => format!("for (auto &e : edges) {GRAPH}.{add}(e[0], e[1], e[2]);"),
        Dialect::Rust => format!("for (u, v, w) in edges {{ {GRAPH}.{add}(u as _, v as _, w as _); }}"),
    }
}
