//! Marks for OCaml, which call `ocaml/ograde_probe.ml`. That module also stands in for the comparisons.

use std::collections::HashMap;

use super::edits::Edits;
use crate::language::syntax_tree::Syntax;
use crate::text;

pub fn mark_ocaml(root: Syntax, edits: &mut Edits) {
    let (all, mut name) = (root.descendants(|_| false), String::new());
    let is_function = |node: &Syntax| ["fun_expression", "function_expression"].contains(&node.kind());
    for &node in &all {
        let has_parameters = node.child("parameter").is_some();
        if node.kind() == "let_binding" && (has_parameters || node.field("body").as_ref().is_some_and(is_function)) {
            name = node.field_text("pattern");
        }
        let bodies = match node.kind() {
            "let_binding" | "method_definition" if has_parameters => Vec::from_iter(node.field("body")),
            "fun_expression" => Vec::from_iter(node.field("body")),
            "function_expression" => node.children().into_iter().filter_map(|case| case.field("body")).collect(),
            "for_expression" | "while_expression" => {
                if let Some(clause) = node.child("do_clause") {
                    let mark = edits.mark(node, "");
                    edits.insert(clause.range().start + "do".len(), format!(" Ograde_probe.turn {mark}; "));
                }
                continue;
            }
            "ERROR" if node.text().contains("let") => {
                edits.miss_something();
                continue;
            }
            _ => continue,
        };
        if is_function(&node) && is_continuation(node) {
            edits.wrap(node.range(), "Ograde_probe.continuation (".into(), ")");
        }
        // A function that only takes a further argument has not started yet.
        let is_curried = node.kind() != "function_expression" && bodies.iter().all(is_function);
        if !is_curried {
            let is_named =
                node.kind() == "let_binding" || node.parent().is_some_and(|outer| outer.field("body") == Some(node));
            let mark = edits.mark(node, if is_named { &name } else { "fun" });
            for body in bodies.into_iter().filter(|body| body.kind() != "refutation_case") {
                edits.wrap(body.range(), format!(" (Ograde_probe.frame {mark} (fun () -> "), "))");
            }
        }
    }
    if !edits.job.own_bans.is_empty() {
        mark_banned_values(&all, edits);
    }
}

/// Whether a function is written as an argument of a recursive call.
fn is_continuation(function: Syntax) -> bool {
    let call = function.parent().and_then(Syntax::parent).filter(|call| call.kind() == "application_expression");
    let mut around = std::iter::successors(call, |node| node.parent()).filter(|node| node.kind() == "let_binding");
    call.is_some_and(|call| around.any(|binding| binding.field_text("pattern") == call.field_text("function")))
}

fn mark_banned_values(all: &[Syntax], edits: &mut Edits) {
    let of_kind = |kinds: &'static [&str]| all.iter().copied().filter(move |node| kinds.contains(&node.kind()));
    let modules = |node: Syntax| -> Vec<String> {
        let names = node.descendants(|_| false).into_iter().filter(|each| each.kind() == "module_name");
        names.map(|name| name.text().to_owned()).collect()
    };
    // `module S = Set.Make (Int)` makes `S.add` a use of `Set`. A module of the student's stands for one that it includes.
    let alias = |binding: Syntax| {
        let names = modules(binding);
        let meant = match binding.field("body")? {
            body if body.kind() == "structure" => {
                body.child("include_module").and_then(|all| modules(all).into_iter().next())
            }
            _ => names.get(1).cloned(),
        };
        Some((names.first()?.clone(), meant))
    };
    let aliases: HashMap<String, Option<String>> = of_kind(&["module_binding"]).filter_map(alias).collect();
    let opened = of_kind(&["open_module", "include_module", "local_open_expression"])
        .filter_map(|open| modules(open).into_iter().next());
    let opened: Vec<String> = opened.collect();
    let bound = of_kind(&["let_binding"]).map(|binding| binding.field_text("pattern"));
    let own: Vec<String> = bound.chain(of_kind(&["value_pattern"]).map(|name| name.text().to_owned())).collect();

    // `module List = struct include List let mem = ... end` has a `mem` of the student's own.
    let is_redefined = |module: &str, name: &str| {
        let defines = |node: &Syntax| node.kind() == "let_binding" && node.field_text("pattern") == name;
        let mut bindings =
            of_kind(&["module_binding"]).filter(|own| own.child("module_name").is_some_and(|own| own.text() == module));
        bindings.any(|binding| binding.descendants(|_| false).iter().any(defines))
    };

    for value in of_kind(&["value_path"]) {
        let words: Vec<&str> = text::words(value.text()).collect();
        let paths: Vec<Vec<&str>> = match words[..] {
            [name] if own.iter().any(|own| own == name) => Vec::new(),
            [name] => opened.iter().map(|module| vec![module.as_str(), name]).chain([vec![name]]).collect(),
            [module, name] if is_redefined(module, name) => Vec::new(),
            _ => vec![words.clone()],
        };
        let resolved = paths.into_iter().filter_map(|mut path| {
            if let Some(meant) = aliases.get(*path.first()?) {
                path[0] = meant.as_deref()?;
            }
            Some(path)
        });
        // A bare name need not be the opened module's, so there only a ban on that very name counts.
        let is_banned = |path: &Vec<&str>| {
            edits.job.own_bans.iter().any(|ban| ban.covers(path) && (words.len() > 1 || ban.ends_with(words[0])))
        };
        let Some(path) = resolved.into_iter().find(is_banned) else { continue };
        let reach = format!("Ograde_probe.reach \"{}\";", path.join(".").escape_default());
        let is_renaming =
            value.parent().is_some_and(|outer| outer.kind() == "let_binding" && outer.child("parameter").is_none());
        match is_renaming {
            true => edits.wrap(value.range(), format!("(fun ograde_first -> {reach} "), " ograde_first)"),
            false => edits.wrap(value.range(), format!("({reach} "), ")"),
        }
    }
}
