//! Marks for C and C++, which call the functions of `native/probe.h`.

use std::sync::LazyLock;

use regex::Regex;

use super::edits::{Edits, orders_variables};
use crate::language::syntax_tree::Syntax;

/// Library functions that compare, and how many arguments they have without a comparator.
const COMPARING: &[(&str, usize)] = &[
    ("sort", 2),
    ("stable_sort", 2),
    ("nth_element", 3),
    ("min", 2),
    ("max", 2),
    ("min_element", 2),
    ("max_element", 2),
];

pub fn mark_c(root: Syntax, edits: &mut Edits) {
    let is_constant_code = |node: Syntax| {
        let is_constant = |word: Syntax| ["constexpr", "consteval"].contains(&word.text());
        ["static_assert_declaration", "template_argument_list", "template_parameter_list"].contains(&node.kind())
            || node.children().into_iter().any(is_constant)
    };
    let mut body_end = 0;
    for node in root.descendants(is_constant_code) {
        let is_in_a_body = node.range().start < body_end;
        match node.kind() {
            "function_definition" if is_constant_code(node) => {
                let mentions = |word: &str| node.tokens().iter().filter(|token| *token == word).count();
                if mentions("for") + mentions("while") > 0 || mentions(&name_of(node)) > 1 {
                    edits.miss_something();
                }
            }
            // A loop that a macro starts looks like a function with no type.
            "function_definition" if node.field("type").is_none() && node.parent().is_some_and(is_statement) => {}
            "function_definition" | "lambda_expression" => {
                let Some(body) = node.field("body") else { continue };
                let Some(block) = body.field("body").or(Some(body)).filter(|block| block.text().starts_with('{'))
                else {
                    continue;
                };
                let mark = edits.mark(node, &name_of(node));
                let frame = format!("__attribute__((cleanup(ograde_leave))) = ograde_enter({mark});");
                edits.insert(block.range().start + 1, format!(" __typeof__(ograde_enter(0)) ograde_caller {frame}"));
                body_end = body_end.max(block.range().end);
            }
            "do_statement" if ["(0)", "(false)"].contains(&node.field_tokens("condition").concat().as_str()) => {}
            "for_statement" | "for_range_loop" | "while_statement" | "do_statement" => {
                if let Some(body) = node.field("body") {
                    let turn = turn(node, edits);
                    edits.insert(body.range().start, turn);
                }
            }
            "goto_statement" if jumps_back(root, node) => {
                let turn = turn(node, edits);
                edits.insert(node.range().start, turn);
            }
            "preproc_arg" => mark_macro(node, edits),
            "ERROR" if node.text().contains('{') => edits.miss_something(),
            _ if !is_in_a_body || !edits.job.compares_keys => {}
            "call_expression" => mark_comparing_call(root, node, edits),
            _ if orders_variables(node) && node.parent().is_some_and(|outer| !outer.kind().starts_with("preproc")) => {
                settle(node, edits)
            }
            _ => {}
        }
    }
}

fn is_statement(node: Syntax) -> bool {
    node.kind().ends_with("_statement")
}

/// Goes before a statement, and leaves any later `else` with its own `if`.
fn turn(node: Syntax, edits: &mut Edits) -> String {
    format!(" if (!ograde_turn({})) {{}} else ", edits.mark(node, ""))
}

fn settle(comparison: Syntax, edits: &mut Edits) {
    edits.wrap(comparison.range(), " ograde_settle((ograde_settle(0), ".into(), "))");
}

fn name_of(function: Syntax) -> String {
    let named = if function.kind() == "lambda_expression" { function.parent() } else { Some(function) };
    let tokens = named.map(|named| named.field_tokens("declarator")).unwrap_or_default();
    let head: Vec<&str> = tokens.iter().map(String::as_str).take_while(|token| !["(", "<"].contains(token)).collect();
    match head[..] {
        [.., "operator", symbol] => format!("operator{symbol}"),
        [.., name] => name.to_owned(),
        [] => "lambda".to_owned(),
    }
}

fn jumps_back(root: Syntax, jump: Syntax) -> bool {
    let function =
        std::iter::successors(Some(jump), |node| node.parent()).find(|node| node.kind() == "function_definition");
    let start = function.map_or(0, |function| function.range().start);
    root.text().get(start..jump.range().start).is_some_and(|before| before.contains(&(jump.field_text("label") + ":")))
}

/// A macro that starts a loop, such as `#define REP(i, n) for (int i = 0; i < n; i++)`.
fn mark_macro(value: Syntax, edits: &mut Edits) {
    static LOOP: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\b(?:for|while)\s*\(").expect("a valid pattern"));
    let code = value.text().split("//").next().unwrap_or_default();
    if crate::text::mentions(code, "goto") {
        edits.miss_something();
    }
    for head in LOOP.find_iter(code).filter(|head| !code[..head.start()].trim_end().ends_with('}')) {
        let mut depth = 1;
        let closing = code[head.end()..].find(|letter| {
            depth += i32::from(letter == '(') - i32::from(letter == ')');
            depth == 0
        });
        if let Some(closing) = closing {
            let turn = turn(value, edits);
            edits.insert(value.range().start + head.end() + closing + 1, turn);
        }
    }
}

/// A comparison that the library makes for the student: by its own `<`, or as a comparator that was passed in.
fn mark_comparing_call(root: Syntax, call: Syntax, edits: &mut Edits) {
    let Some(arguments) = call.field("arguments").filter(|_| edits.job.main.language.info().id == "cpp") else {
        return;
    };
    let (callee, count) = (call.field_tokens("function").concat(), arguments.children().len());
    let name = callee.strip_prefix("std::").unwrap_or(&callee);
    let is_own = || {
        let is_macro = root.text().contains(&format!("define {name}("));
        is_macro || name == callee && edits.job.students_files().any(|source| source.defines(name))
    };
    if COMPARING.contains(&(name, count)) && !is_own() {
        edits.insert(arguments.range().end - 1, ", ograde_less()".into());
    } else if count == 2 && call.parent().is_some_and(is_tested) && is_parameter(call, &callee) {
        settle(call, edits);
    }
}

/// Whether an expression directly inside this node is taken as true or false.
fn is_tested(outer: Syntax) -> bool {
    outer.kind() == "condition_clause" || ["!", "&&", "||"].contains(&outer.field_text("operator").as_str())
}

fn is_parameter(inside: Syntax, name: &str) -> bool {
    let mut functions = std::iter::successors(Some(inside), |node| node.parent());
    let function = functions.find(|node| node.kind() == "function_definition");
    function.is_some_and(|own| name_of(own) != name && own.field_tokens("declarator").iter().any(|token| token == name))
}
