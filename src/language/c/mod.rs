//! C. The host is generated with the element types of the student's own declaration.

use itertools::Itertools;
use serde::Serialize;

use super::native::gcc;
use super::scan::{self, Dialect, Function};
use super::syntax::{self, Literals};
use super::{Built, Info, Job, Language, Needs, Variant, render};
use crate::error::Result;
use crate::exercise::Exercise;
use crate::exercise::call::{Call, Origin, Parameter, WrittenCall};
use crate::language::SourceFile;
use crate::model::expression::is_identifier;
use crate::model::kind::Kind;
use crate::model::value::Value;

pub struct C;

const INFO: Info = Info {
    id: "c",
    name: "C",
    endings: &["c", "h"],
    command: "gcc -std=gnu17 -O2 -fgnu89-inline",
    how_to_get: "Install gcc: `apt install gcc`.",
    package: "gcc",
    node_type: "struct node { int64_t key; struct node *left, *right; };",
    operations: Some(gcc::OPERATIONS),
    also_uses: None,
    has_opaque_values: false,
    profiles_itself: false,
    usual_cost: 1,
    loop_instructions: 4.0,
    has_sanitizers: true,
    program_starter: "#include <stdio.h>\n\nint main(void)\n{\n    /* Your code here. */\n    return 0;\n}\n",
    has_main: true,
    self_test: include_str!("self_test.c"),
};

const QUALIFIERS: &[&str] = &["const", "restrict", "__restrict", "__restrict__", "volatile", "register"];

const LITERALS: Literals = Literals {
    sequence: ("{", "}"),
    separator: ", ",
    point: ("{", "}"),
    complex: |re, im| format!("{re} {} {} * I", if im < 0.0 { '-' } else { '+' }, im.abs()),
    int: |number| number.to_string(),
    no_tree: "NULL",
    node: |key, left, right| format!("&(struct node){{{key}, {left}, {right}}}"),
};

#[derive(Serialize)]
struct Host<'a> {
    function: &'a str,
    parameters: Vec<Slot>,
    /// Whether the types came from the student's declaration.
    is_declared: bool,
    /// How many pointers deep the result is; absent for `void`.
    result_stars: Option<usize>,
    answer: &'static str,
    answer_is_scalar: bool,
    first_sequence: usize,
}

#[derive(Serialize)]
struct Slot {
    kind: &'static str,
    is_scalar: bool,
    is_real: bool,
    callback: Option<usize>,
    read_back: bool,
    element: String,
    /// 2 for an array of pointers to rows.
    stars: usize,
    /// The C expression for a matrix's row length, where the declaration fixes it.
    row_length: Option<String>,
}

impl<'a> Host<'a> {
    fn with_default_types(call: &'a Call) -> Host<'a> {
        let slot = |parameter: &Parameter| Slot {
            kind: parameter.kind.name(),
            is_scalar: parameter.kind.is_scalar(),
            read_back: parameter.read_back,
            is_real: parameter.kind.is_real(),
            callback: parameter.callback(),
            element: element(parameter.kind).replace("int64_t", "__INT64_TYPE__").replace("complex", "_Complex"),
            stars: (parameter.kind == Kind::Tree).into(),
            row_length: None,
        };
        Host {
            function: &call.function,
            parameters: call.parameters.iter().map(slot).collect(),
            is_declared: false,
            result_stars: (!call.is_void()).then_some(0),
            answer: call.answer.name(),
            answer_is_scalar: call.answer.is_scalar(),
            first_sequence: call.parameters.iter().position(|parameter| !parameter.kind.is_scalar()).unwrap_or(0),
        }
    }

    /// `None` if the declaration has a pointer where a number is passed, or the reverse.
    fn with_declared_types(call: &'a Call, declared: &Function) -> Option<Host<'a>> {
        let mut host = Host::with_default_types(call);
        for (slot, tokens) in
            host.parameters.iter_mut().zip(&declared.parameters).filter(|(slot, _)| slot.callback.is_none())
        {
            let type_end = tokens.iter().position(|token| !is_identifier(token)).unwrap_or(tokens.len());
            let has_name_inside = tokens.get(type_end).is_none_or(|token| *token == "[");
            let words = &tokens[..type_end.saturating_sub(has_name_inside.into())];
            slot.element = words.iter().filter(|word| !QUALIFIERS.contains(word)).join(" ");
            let stars = tokens.iter().take_while(|token| **token != "[").filter(|token| **token == "*").count();
            let is_array = tokens.contains(&"[");
            slot.stars = stars + usize::from(is_array && !tokens.contains(&"("));
            let inner = tokens.rsplit(|token| *token == "[").next().and_then(|rest| rest.strip_suffix(&["]"]));
            let has_rows = tokens.iter().filter(|token| ["[", "("].contains(token)).count() > 1;
            let is_parameter =
                |word: &&str| declared.parameters.iter().any(|other| other.last() == Some(word) && is_identifier(word));
            let fixed = inner.filter(|inner| {
                has_rows && slot.kind == "matrix" && !inner.is_empty() && !inner.iter().any(is_parameter)
            });
            slot.row_length = fixed.map(|inner| format!("({})", inner.concat()));
            // A typedef may hide a tree's pointer.
            let is_misshapen = slot.is_scalar != (slot.stars == 0) && slot.kind != "tree";
            if is_misshapen || slot.stars > 1 && !matches!(slot.kind, "matrix" | "points" | "table" | "real-table") {
                return None;
            }
        }
        let stars = declared.before.iter().filter(|token| **token == "*").count();
        host.result_stars = (stars > 0 || !declared.before.contains(&"void")).then_some(stars);
        Some(Host { is_declared: true, ..host })
    }
}

impl Language for C {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn functions(&self, text: &str) -> Vec<String> {
        scan::names(text, Dialect::Curly)
    }

    fn arities(&self, text: &str, function: &str) -> Vec<usize> {
        scan::arities(text, Dialect::Curly, function)
    }

    fn needs<'a>(&self, main: &'a SourceFile, user: &'a SourceFile) -> Needs<'a> {
        gcc::needs(main, user)
    }

    fn default_call(&self, exercise: &Exercise, function: &str) -> WrittenCall {
        WrittenCall::with_lengths(exercise, function)
    }

    fn build(&self, job: &Job, variant: Variant) -> Result<Built> {
        let declared = gcc::definition(job).and_then(|declared| Host::with_declared_types(job.call, &declared));
        let hosts = declared.into_iter().chain([Host::with_default_types(job.call)]);
        let hosts = hosts.map(|host| render(include_str!("host.c.jinja"), host)).collect::<Result<_>>()?;
        gcc::Build {
            job,
            variant,
            ending: "c",
            prelude: include_str!("prelude.h"),
            hosts,
            newer_standard: None,
            watched: &[],
        }
        .run()
    }

    fn signature(&self, call: &Call) -> String {
        let parameters = syntax::parameters(call, ", ", |parameter, name| {
            let constant = if parameter.mutable { "" } else { "const " };
            match parameter.kind {
                Kind::Size if parameter.source == Origin::Derived && parameter.expr.as_name().is_none() => {
                    format!("int64_t {name}")
                }
                Kind::Size => format!("size_t {name}"),
                Kind::Unary => format!("int64_t (*{name})(int64_t)"),
                Kind::Binary => format!("int64_t (*{name})(int64_t, int64_t)"),
                kind if kind.is_scalar() => format!("{} {name}", element(kind)),
                Kind::Points => format!("{constant}int64_t (*{name})[2]"),
                kind => format!("{constant}{} *{name}", element(kind)),
            }
        });
        let usual = format!("{} {}", element(call.answer), if call.answer.is_scalar() { "" } else { "*" });
        let usual = if call.counts_out { "size_t ".to_owned() } else { usual };
        let result = super::result_type(call, "void ", &usual, ["int ", "const int64_t *", "double "]);
        format!("{result}{}({parameters})", call.function)
    }

    fn starter(&self, call: &Call) -> String {
        let headers = [(Kind::Complexes, "#include <complex.h>\n"), (Kind::Bool, "#include <stdbool.h>\n")];
        let headers = headers.into_iter().filter(|(kind, _)| call.involves(*kind)).map(|(_, line)| line).join("");
        let body = if call.is_void() { "" } else { "    return 0;\n" };
        format!(
            "{headers}#include <stddef.h>\n#include <stdint.h>\n\n{}{}\n{{\n    /* Your code here. */\n{body}}}\n",
            INFO.declarations(call),
            self.signature(call)
        )
    }

    fn paste(&self, call: &Call, arguments: &[Value]) -> String {
        let (lines, passed) = LITERALS.declare(call, arguments, |parameter, name, value, literal| {
            let flat = Value::Ints(value.flat_ints());
            let count = if parameter.kind == Kind::Complexes { value.length() } else { flat.length() }.unwrap_or(0);
            let (size, literal) = match parameter.kind {
                Kind::Tree => return (format!("struct node *{name} = {literal};"), name.to_owned()),
                Kind::String => (
                    format!("[{}]", count + 1),
                    if parameter.source == Origin::Out { "{0}".to_owned() } else { literal },
                ),
                Kind::Points if parameter.source == Origin::Out => {
                    (format!("[{}][2]", (count / 2).max(1)), "{0}".to_owned())
                }
                _ if parameter.source == Origin::Out || count == 0 => (format!("[{}]", count.max(1)), "{0}".to_owned()),
                Kind::Points => ("[][2]".to_owned(), literal),
                Kind::Matrix => ("[]".to_owned(), LITERALS.write(&flat, Kind::Ints)),
                _ => ("[]".to_owned(), literal),
            };
            (format!("{} {name}{size} = {literal};", element(parameter.kind)), name.to_owned())
        });
        format!("{lines}{}({});", call.function, passed.join(", "))
    }
}

fn element(kind: Kind) -> &'static str {
    match kind {
        Kind::Complexes => "double complex",
        Kind::String => "char",
        Kind::Tree => "struct node",
        Kind::Bool => "bool",
        _ if kind.is_real() => "double",
        _ => "int64_t",
    }
}
