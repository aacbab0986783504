//! Marks for Rust, which call the module in `rust/probe.rs.txt`.

use super::edits::{Edits, orders_variables};
use crate::language::syntax_tree::Syntax;

const PROBE: &str = "crate::ograde_probe";

pub fn mark_rust(root: Syntax, edits: &mut Edits) {
    let is_constant_code = |node: Syntax| {
        let is_const_fn = node.child("function_modifiers").is_some_and(|words| words.text().contains("const"));
        is_const_fn || ["const_item", "static_item", "const_block"].contains(&node.kind())
    };
    // An order that the student defines must not be defined by itself.
    let mut own_order_end = 0;
    for node in root.descendants(is_constant_code) {
        match (node.kind(), node.field("body")) {
            ("function_item", Some(body)) if is_constant_code(node) && repeats(node, body) => edits.miss_something(),
            _ if is_constant_code(node) => {}
            ("function_item", Some(body)) => {
                let frame = frame(node, &node.field_text("name"), edits);
                edits.insert(body.range().start + 1, format!("{frame} use {PROBE}::{{Keys as _, Slices as _}}; "));
            }
            ("closure_expression", Some(body)) => {
                let frame = frame(node, "closure", edits);
                edits.wrap(body.range(), format!("{{ {frame}"), " }");
            }
            ("for_expression" | "while_expression" | "loop_expression", Some(body)) => {
                let mark = edits.mark(node, "");
                edits.insert(body.range().start + 1, format!(" {PROBE}::turn({mark}); "));
            }
            ("impl_item", _) if node.field_text("trait").ends_with("Ord") => own_order_end = node.range().end,
            ("ERROR", _) if node.text().contains('{') => edits.miss_something(),
            _ if !edits.job.compares_keys || node.range().start < own_order_end => {}
            ("call_expression", _) => mark_comparing_method(node, edits),
            _ if orders_variables(node) => {
                edits.wrap(node.range(), format!(" {PROBE}::settle({PROBE}::clear(), "), ")")
            }
            _ => {}
        }
    }
}

/// Whether a function has a loop, or names itself.
fn repeats(function: Syntax, body: Syntax) -> bool {
    let words = body.words();
    ["while", "loop", &function.field_text("name")].iter().any(|word| words.contains(*word))
}

fn frame(function: Syntax, name: &str, edits: &mut Edits) -> String {
    format!(" let _ograde_frame = {PROBE}::enter({}); ", edits.mark(function, name))
}

/// The library's comparisons become those of the probe's traits.
fn mark_comparing_method(call: Syntax, edits: &mut Edits) {
    let Some(method) = call.field("function").and_then(|callee| callee.field("field")) else { return };
    let count = call.field("arguments").map_or(0, |arguments| arguments.children().len());
    let is_comparing = matches!((method.text(), count), ("cmp" | "partial_cmp", 1) | ("sort" | "sort_unstable", 0));
    if is_comparing && !edits.job.students_files().any(|source| source.defines(method.text())) {
        edits.replace(method.range(), format!("ograde_{}", method.text().trim_end_matches("_unstable")));
    }
}
