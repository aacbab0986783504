//! C. The host is generated with the element types of the student's own declaration.

mod shapes;

use itertools::Itertools;
use serde::Serialize;

use super::native::{self, entries, gcc, includes};
use super::outline::{self, Function, Outline};
use super::syntax::{self, Literals};
use super::{Built, Info, Job, Language, Marker, Needs, Variant, marking, render};
use crate::error::Result;
use crate::exercise::Exercise;
use crate::exercise::call::{Call, Origin, Parameter};
use crate::exercise::written_call::{Outlet, WrittenCall};
use crate::language::SourceFile;
use crate::model::expression::is_identifier;
use crate::model::types::Type;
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
    shape: shapes::literal,
    complex: |re, im| format!("{re} {} {} * I", if im < 0.0 { '-' } else { '+' }, im.abs()),
    int: |number| number.to_string(),
    truths: ["false", "true"],
    owned_string: "",
    string_is_chars: true,
    made: shapes::made,
    no_tree: "NULL",
    node: |key, left, right| format!("&(struct node){{{key}, {left}, {right}}}"),
};

#[derive(Serialize)]
struct Host<'a> {
    entry: String,
    function: &'a str,
    outlet: &'a str,
    node_fields: &'a [String; 3],
    parameters: Vec<Slot>,
    /// Whether the types came from the student's declaration.
    is_declared: bool,
    /// How many pointers deep the result is; absent for `void`.
    result_stars: Option<usize>,
    answer: &'static str,
    answer_is_scalar: bool,
    /// The statements that write a result that is a struct, or a string of any length.
    result_writer: Option<String>,
    first_sequence: usize,
}

#[derive(Serialize)]
struct Slot {
    /// See [`layout`].
    kind: &'static str,
    is_scalar: bool,
    is_real: bool,
    callback: Option<usize>,
    /// The code that is passed in its place.
    made: Option<String>,
    /// The global that it is copied into, if it is not passed.
    global: Option<String>,
    read_back: bool,
    element: String,
    /// 2 for an array of pointers to rows.
    stars: usize,
    /// Whether the function takes the address of a tree's root pointer.
    is_by_address: bool,
    /// The C expression for a matrix's row length, where the declaration fixes it.
    row_length: Option<String>,
    /// The statements for a composed type.
    reader: String,
    writer: String,
}

/// How a parameter lies in memory, which is what the host's template branches on.
fn layout(kind: &Type) -> &'static str {
    match kind {
        Type::String => "string",
        Type::Tree => "tree",
        Type::Callback(2) => "binary",
        Type::List(_) if kind.is_composed() => "items",
        _ if kind.is_composed() => "struct",
        _ if kind.is_complexes() => "complexes",
        _ if kind.is_matrix() => "matrix",
        _ if kind.is_table() => "table",
        _ if kind.has_rows() => "tuples",
        _ => "numbers",
    }
}

/// Whether the function returns the answer in memory of its own.
fn returns_whole(call: &Call) -> bool {
    !call.is_void() && !call.has_out() && !call.has_room && !call.answer.is_scalar()
}

impl<'a> Host<'a> {
    fn with_default_types(call: &'a Call) -> Host<'a> {
        let slot = |(number, parameter): (usize, &Parameter)| {
            let (kind, place, length) = (&parameter.kind, format!("ograde_p{number}"), format!("ograde_rows{number}"));
            let element = shapes::element(kind).replace("int64_t", "__INT64_TYPE__").replace("size_t", "__SIZE_TYPE__");
            Slot {
                kind: layout(kind),
                is_scalar: kind.is_scalar(),
                read_back: parameter.read_back,
                is_real: kind.has_reals(),
                callback: parameter.callback(),
                made: LITERALS.made_for(parameter),
                global: parameter.global().map(str::to_owned),
                element: match parameter.global() {
                    Some(number) if kind.is_scalar() => format!("__typeof__({number})"),
                    Some(array) if kind.is_matrix() => format!("__typeof__(**{array})"),
                    Some(array) => format!("__typeof__(*{array})"),
                    None if element == "bool" => "_Bool".into(),
                    None => element.replace("double complex", "double _Complex"),
                },
                is_by_address: false,
                stars: usize::from(matches!(layout(kind), "tree" | "items")),
                row_length: parameter
                    .global()
                    .filter(|_| kind.is_matrix())
                    .map(|array| format!("(sizeof *{array} / sizeof **{array})")),
                reader: match kind.item() {
                    Some(item) => shapes::items_reader(item, &place, &length, "ograde_buffer", 0),
                    None => shapes::reader(kind, &place, 0),
                },
                writer: kind.item().map(|item| shapes::items_writer(item, &place, &length, 0)).unwrap_or_default(),
            }
        };
        Host {
            entry: String::new(),
            function: &call.function,
            outlet: call.outlet.for_host(),
            node_fields: &call.node_fields,
            parameters: call.parameters.iter().enumerate().map(slot).collect(),
            is_declared: false,
            result_stars: (!call.is_void()).then_some(0),
            answer: layout(&call.answer),
            answer_is_scalar: call.answer.is_scalar(),
            result_writer: returns_whole(call).then(|| shapes::writer(&call.answer, "ograde_result", 0)),
            first_sequence: call.parameters.iter().position(|parameter| !parameter.kind.is_scalar()).unwrap_or(0),
        }
    }

    /// `None` if the declaration has a pointer where a number is passed, or the reverse.
    fn with_declared_types(call: &'a Call, declared: &Function) -> Option<Host<'a>> {
        let mut host = Host::with_default_types(call);
        for (slot, own) in host
            .parameters
            .iter_mut()
            .zip(&declared.parameters)
            .filter(|(slot, _)| slot.callback.is_none() && slot.made.is_none())
        {
            let tokens = own.kind.tokens.iter().map(String::as_str).collect_vec();
            let words = tokens.iter().take_while(|token| is_identifier(token));
            slot.element = words.filter(|word| !QUALIFIERS.contains(word)).join(" ");
            let stars = tokens.iter().take_while(|token| **token != "[").filter(|token| **token == "*").count();
            let is_array = tokens.contains(&"[");
            slot.stars = stars + usize::from(is_array && !tokens.contains(&"("));
            slot.is_by_address = slot.kind == "tree" && slot.stars == 2;
            slot.stars -= usize::from(slot.is_by_address);
            let inner = tokens.rsplit(|token| *token == "[").next().and_then(|rest| rest.strip_suffix(&["]"]));
            let has_rows = tokens.iter().filter(|token| ["[", "("].contains(token)).count() > 1;
            let is_parameter = |word: &&str| declared.parameters.iter().any(|other| other.name == *word);
            let fixed = inner.filter(|inner| {
                has_rows && slot.kind == "matrix" && !inner.is_empty() && !inner.iter().any(is_parameter)
            });
            slot.row_length = fixed.map(|inner| format!("({})", inner.concat()));
            // A typedef may hide a tree's pointer.
            let is_misshapen = slot.is_scalar != (slot.stars == 0) && !matches!(slot.kind, "tree" | "struct");
            if is_misshapen || slot.stars > 1 && !matches!(slot.kind, "matrix" | "tuples" | "table" | "items") {
                return None;
            }
        }
        let is_pointer = |token: &&String| *token == "*" && call.outlet != Outlet::NotNull;
        let stars = declared.result.tokens.iter().filter(is_pointer).count();
        host.result_stars = (stars > 0 || !declared.result.has("void")).then_some(stars);
        // The numbers of a tuple may come back in an array.
        if stars == 1 && declared.result.shape.leaf().is_number() && call.answer.row_length() > Some(1) {
            (host.answer, host.result_writer) = ("numbers", None);
        }
        Some(Host { is_declared: true, ..host })
    }
}

/// The words of a declared type, up to its stars and brackets.
fn element_in(spelling: &str) -> String {
    let start = spelling.split(['*', '[', '(']).next().unwrap_or_default();
    start.split_whitespace().filter(|word| !QUALIFIERS.contains(word)).join(" ")
}

impl Language for C {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn outline(&self, text: &str) -> Outline {
        outline::of_c(text)
    }

    fn grammar(&self) -> Option<tree_sitter::Language> {
        Some(tree_sitter_c::LANGUAGE.into())
    }

    fn marker(&self) -> Option<Marker> {
        Some(marking::mark_c)
    }

    fn needs<'a>(&self, main: &'a SourceFile, user: &'a SourceFile) -> Needs<'a> {
        includes::needs(main, user)
    }

    fn explain_errors(&self, job: &Job, errors: &str) -> Option<String> {
        includes::explain_errors(job, errors)
    }

    fn default_call(&self, exercise: &Exercise, function: &str) -> WrittenCall {
        WrittenCall::with_lengths(exercise, function)
    }

    fn build(&self, job: &Job, variant: Variant) -> Result<Built> {
        let way = |is_declared: bool| {
            let entry = |(number, call): (usize, &Call)| {
                let host = job.definition(call).filter(|_| is_declared).cloned().and_then(|mut declared| {
                    job.helpers.iter().for_each(|header| declared.show_pointers(&header.outline().array_aliases));
                    Host::with_declared_types(call, &declared)
                });
                let host = host.unwrap_or_else(|| Host::with_default_types(call));
                render(include_str!("entry.c.jinja"), Host { entry: entries::name(number), ..host })
            };
            job.calls.iter().enumerate().map(entry).collect::<Result<_>>()
        };
        gcc::Build {
            job,
            variant,
            ending: "c",
            prelude: include_str!("prelude.h"),
            frame: include_str!("host.c").to_owned(),
            ways: vec![way(true)?, way(false)?],
            watched: &[],
            watched_sample: "",
        }
        .run()
    }

    fn declaration(&self, kind: &Type) -> Option<String> {
        shapes::declaration(kind)
    }

    fn declared_types<'a>(&self, call: &'a Call) -> Vec<&'a Type> {
        // A list that is passed is a pointer and a length, and needs no struct of its own.
        let passed = call.parameters.iter().map(|parameter| &parameter.kind).filter(|kind| !kind.is_packed());
        let kinds = passed.map(|kind| kind.item().unwrap_or(kind)).chain(returns_whole(call).then_some(&call.answer));
        kinds.flat_map(Type::parts).unique().collect()
    }

    fn signature(&self, call: &Call) -> String {
        let parameters = syntax::parameters(call, ", ", |parameter, name| {
            let (kind, constant) = (&parameter.kind, if parameter.mutable { "" } else { "const " });
            let element = shapes::element(kind);
            match kind {
                Type::Size if parameter.source == Origin::Derived && parameter.expr.as_name().is_none() => {
                    format!("int64_t {name}")
                }
                Type::Callback(arity) => format!("int64_t (*{name})({})", vec!["int64_t"; *arity].join(", ")),
                Type::List(item) if layout(kind) == "tuples" => {
                    format!("{constant}{element} (*{name})[{}]", item.fields().len())
                }
                Type::List(item) if **item == Type::String => format!("char **{name}"),
                _ if kind.is_sequence() => format!("{constant}{element} *{name}"),
                _ => format!("{element} {name}"),
            }
        });
        let usual = match &call.answer {
            _ if call.counts_out => "size_t".to_owned(),
            answer if answer.is_scalar() || returns_whole(call) => shapes::name(answer),
            answer => format!("{} *", shapes::element(answer)),
        };
        let result = super::result_type(call, "void", &usual, ["int", "const int64_t *", "double"]);
        format!("{}({parameters})", shapes::declared(result, &call.function))
    }

    fn starter(&self, call: &Call) -> String {
        let (declarations, signature) = (self.declarations(call), self.signature(call));
        let headers = [("complex", "#include <complex.h>\n"), ("bool", "#include <stdbool.h>\n")];
        let is_used = |word: &str| [&declarations, &signature].iter().any(|code| crate::text::mentions(code, word));
        let headers = headers.into_iter().filter(|(word, _)| is_used(word)).map(|(_, line)| line).join("");
        let body = match () {
            () if call.is_void() => String::new(),
            () if returns_whole(call) && call.answer != Type::String => {
                format!("    return ({}){{0}};\n", shapes::name(&call.answer))
            }
            () => "    return 0;\n".to_owned(),
        };
        format!(
            "{headers}#include <stddef.h>\n#include <stdint.h>\n\n{declarations}{signature}\n{{\n    /* Your code here. */\n{body}}}\n"
        )
    }

    fn paste(&self, call: &Call, arguments: &[(&Type, Value)]) -> String {
        let (lines, passed) = LITERALS.declare(call, arguments, |parameter, name, value, literal| {
            let (kind, rows) = (&parameter.kind, value.length().unwrap_or(0));
            let is_blank = parameter.source == Origin::Out || rows == 0;
            let columns = kind.item().map_or(0, |item| item.fields().len());
            if let Some(line) = parameter.spelling.as_ref().and_then(|own| native::rows(own, name, value, "(ITEM[])")) {
                return (line, name.to_owned());
            }
            let (size, literal) = match layout(kind) {
                "tree" => {
                    let address =
                        if parameter.spelling.as_ref().is_some_and(|own| own.ends_with("**")) { "&" } else { "" };
                    return (format!("struct node *{name} = {literal};"), format!("{address}{name}"));
                }
                "struct" => (String::new(), literal),
                "string" if parameter.source == Origin::Out => {
                    (format!("[{}]", value.as_text().len() + 1), "{0}".to_owned())
                }
                "string" => (format!("[{}]", value.as_text().len() + 1), literal),
                "tuples" if is_blank => (format!("[{}][{columns}]", rows.max(1)), "{0}".to_owned()),
                "tuples" => (format!("[][{columns}]"), literal),
                "matrix" | "table" if is_blank => (format!("[{}]", value.flat().len().max(1)), "{0}".to_owned()),
                _ if is_blank => (format!("[{}]", rows.max(1)), "{0}".to_owned()),
                "matrix" | "table" => ("[]".to_owned(), LITERALS.write(&Value::List(value.flat()), &Type::ints())),
                "items" => {
                    let each = |item: &Value| LITERALS.write_part(item, kind.item().unwrap_or(kind), false);
                    ("[]".to_owned(), format!("{{{}}}", value.items().iter().map(each).join(", ")))
                }
                _ => ("[]".to_owned(), literal),
            };
            let element = parameter.spelling.as_ref().map_or(shapes::element(kind), |own| element_in(own));
            (format!("{}{size} = {literal};", shapes::declared(&element, name)), name.to_owned())
        });
        format!("{lines}{}({});", call.function, passed.join(", "))
    }
}
