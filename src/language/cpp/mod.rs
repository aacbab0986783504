//! C++. The host pastes the student's parameter declarations, and templates do the rest.

mod bans;
mod shapes;

use std::collections::BTreeMap;

use itertools::{Itertools, izip};
use serde::Serialize;

use super::native::{self, entries, gcc, includes};
use super::outline::{self, Function, Outline, Record, Shape};
use super::syntax::{self, Literals};
use super::{Built, Info, Job, Language, Marker, Needs, Variant, marking, render};
use crate::error::Result;
use crate::exercise::call::{Call, Origin, Parameter};
use crate::exercise::convention::Convention;
use crate::exercise::written_call::View;
use crate::language::SourceFile;
use crate::model::types::Type;
use crate::model::value::Value;

pub struct Cpp;

const INFO: Info = Info {
    id: "cpp",
    name: "C++",
    endings: &["cpp", "cc", "cxx", "c++", "hpp", "hh", "tpp", "ipp"],
    command: "g++ -std=gnu++17 -O2",
    how_to_get: "Install g++: `apt install g++`.",
    package: "g++",
    node_type: "struct Node { int64_t key; Node *left, *right; };",
    operations: Some(gcc::OPERATIONS),
    also_uses: Some("c"),
    has_opaque_values: false,
    profiles_itself: false,
    usual_cost: 3,
    loop_instructions: 4.0,
    has_sanitizers: true,
    program_starter: "#include <iostream>\n\nint main()\n{\n    // Your code here.\n}\n",
    has_main: true,
    self_test: include_str!("../c/self_test.c"),
};

const LITERALS: Literals = Literals {
    shape: shapes::literal,
    complex: |re, im| format!("{{{re}, {im}}}"),
    int: |number| number.to_string(),
    truths: ["false", "true"],
    owned_string: "",
    string_is_chars: true,
    made: shapes::made,
    no_tree: "nullptr",
    node: |key, left, right| format!("new Node{{{key}, {left}, {right}}}"),
};

#[derive(Serialize)]
struct Host {
    entry: String,
    /// Declarations that let the parameters' types be named as the function's own scope names them.
    names_in_scope: Vec<String>,
    /// The whole call.
    callee: String,
    parameters: Vec<Slot>,
    node_fields: [String; 3],
    wants_number: bool,
    /// The statements that write the result, which is `ograde_value`.
    writer: String,
    is_composed: bool,
}

#[derive(Serialize)]
struct Slot {
    declaration: String,
    is_scalar: bool,
    callback: Option<usize>,
    is_unary: bool,
    is_tree: bool,
    is_real: bool,
    has_rows: bool,
    /// For a composed type, the statements that read `ograde_value`.
    reader: Option<String>,
    writer: String,
    read_back: bool,
    /// The global that it is copied into, if it is not passed.
    global: Option<String>,
}

impl Host {
    /// With the default types, which also serve for templates.
    fn new(call: &Call, declared: Option<&Function>, class: Option<&Record>) -> Host {
        let slot = |parameter: &Parameter| Slot {
            declaration: match parameter.global() {
                Some(global) => format!("decltype(::{global})"),
                None => {
                    shapes::name(&parameter.kind).replace("int64_t", "ograde_number").replace("size_t", "ograde_number")
                }
            },
            global: parameter.global().map(|global| format!("::{global}")),
            is_scalar: parameter.kind.is_scalar(),
            callback: parameter.callback(),
            is_unary: parameter.kind == Type::Callback(1),
            is_tree: parameter.kind == Type::Tree,
            is_real: parameter.kind.has_reals(),
            has_rows: parameter.kind.has_rows(),
            reader: parameter.kind.is_composed().then(|| shapes::reader(&parameter.kind, "ograde_value", 0)),
            writer: shapes::writer(&parameter.kind, "ograde_value", 0),
            read_back: parameter.read_back,
        };
        let argument = |(number, parameter): (usize, &Parameter)| match parameter.view {
            View::Begin => format!("ograde::start(ograde_p{number}.value, ograde::best())"),
            View::End => {
                format!("ograde::start(ograde_p{}.value, ograde::best()) + ograde_p{number}.value", number - 1)
            }
            _ => LITERALS.made_for(parameter).unwrap_or(format!("ograde_p{number}.value")),
        };
        let arguments =
            call.parameters.iter().filter(|each| each.global().is_none()).enumerate().map(argument).collect_vec();
        Host {
            entry: String::new(),
            names_in_scope: Vec::new(),
            callee: shapes::call(call, declared, class, &arguments),
            parameters: call.parameters.iter().map(slot).collect(),
            node_fields: call.node_fields.clone(),
            wants_number: call.answer.is_scalar(),
            writer: shapes::writer(&call.answer, "ograde_value", 0),
            is_composed: call.answer.is_composed(),
        }
    }

    fn with_declared_types(call: &Call, declared: &Function, job: &Job) -> Host {
        let (outline, class) = (job.entry().outline(), job.class_of(declared));
        let (mut host, owner) = (Host::new(call, Some(declared), class), shapes::owner(declared, class));
        if class.is_some() {
            let records = job.sources().flat_map(|source| &source.outline().records);
            let nested = records.filter(|record| record.scopes == declared.scopes).map(|record| &record.name).unique();
            host.names_in_scope.extend(nested.map(|name| format!("using {name} = {owner}::{name}")));
        } else if !owner.is_empty() {
            host.names_in_scope.push(format!("using namespace {owner}"));
        }
        for (slot, own, parameter) in
            izip!(&mut host.parameters, outline.parameters_of(declared, call.to_constructor), &call.parameters)
        {
            if slot.callback.is_some() {
                // A plain function serves wherever any kind of callable is taken, or else a `std::function` does.
                let pointer = format!(
                    "__INT64_TYPE__ (*)(__INT64_TYPE__{})",
                    if slot.is_unary { "" } else { ", __INT64_TYPE__" }
                );
                if !own.kind.has("function") {
                    slot.declaration = pointer;
                    continue;
                }
            }
            // Where the whole type is a function template's parameter, the default one serves.
            let is_of_class = class.is_some_and(|class| class.generics.iter().any(|name| own.kind.has(name)));
            let is_sent = parameter.view != View::End && parameter.made().is_none();
            if is_sent && (own.kind.shape != Shape::Unknown || is_of_class || slot.callback.is_some()) {
                let settled = |token: &String| match () {
                    () if class.is_some_and(|class| class.generics.contains(token)) => shapes::CLASS_NUMBER.into(),
                    () if declared.generics.contains(token) => "ograde_number".into(),
                    () => token.clone(),
                };
                slot.declaration = own
                    .kind
                    .tokens
                    .iter()
                    .map(settled)
                    .join(" ")
                    .replace(":: const_iterator", "")
                    .replace(":: iterator", "");
            }
        }
        host
    }
}

impl Language for Cpp {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn outline(&self, text: &str) -> Outline {
        outline::of_cpp(text)
    }

    fn grammar(&self) -> Option<tree_sitter::Language> {
        Some(tree_sitter_cpp::LANGUAGE.into())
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

    fn build(&self, job: &Job, variant: Variant) -> Result<Built> {
        let way = |is_declared: bool| {
            let entry = |(number, call): (usize, &Call)| {
                let host = match job.definition(call) {
                    Some(declared) if is_declared => Host::with_declared_types(call, declared, job),
                    declared => Host::new(call, declared, declared.and_then(|function| job.class_of(function))),
                };
                render(include_str!("entry.cpp.jinja"), Host { entry: entries::name(number), ..host })
            };
            job.calls.iter().enumerate().map(entry).collect::<Result<_>>()
        };
        // The student's file has included what its own types need.
        let is_typed = |call: &&Call| {
            job.definition(call).is_some_and(|own| own.parameters.iter().all(|each| each.kind.shape != Shape::Unknown))
        };
        let headers = job.calls.iter().filter(|call| !is_typed(call)).flat_map(headers).unique().collect_vec();
        let prelude = include_str!("prelude.hpp");
        gcc::Build {
            job,
            variant,
            ending: "cpp",
            prelude,
            frame: render(include_str!("host.cpp.jinja"), BTreeMap::from([("headers", headers)]))?,
            ways: vec![way(true)?, way(false)?],
            watched: bans::BANNED_FUNCTIONS,
            watched_sample: bans::SAMPLE,
        }
        .run()
    }

    fn declaration(&self, kind: &Type) -> Option<String> {
        shapes::declaration(kind)
    }

    fn signature(&self, call: &Call) -> String {
        let parameters = syntax::parameters(call, ", ", |parameter, name| match (&parameter.kind, parameter.mutable) {
            (Type::Size, _) if parameter.source == Origin::Derived => format!("int64_t {name}"),
            (Type::Tree, _) => format!("const Node *{name}"),
            (kind, _) if kind.is_scalar() => format!("{} {name}", shapes::name(kind)),
            (kind, true) => format!("{}& {name}", shapes::name(kind)),
            (kind, false) => format!("const {}& {name}", shapes::name(kind)),
        });
        let usual = shapes::name(&call.answer);
        let result = super::result_type(call, "void", &usual, ["bool", "std::optional<size_t>", "double"]);
        format!("{result} {}({parameters})", crate::language::unqualified(&call.function))
    }

    fn starter(&self, call: &Call) -> String {
        let includes = headers(call).map(|header| format!("#include <{header}>\n")).join("");
        let body = if call.is_void() { "" } else { "    return {};\n" };
        format!(
            "{includes}\n{}{}\n{{\n    // Your code here.\n{body}}}\n",
            self.declarations(call),
            self.signature(call)
        )
    }

    fn paste(&self, call: &Call, arguments: &[(&Type, Value)]) -> String {
        let (lines, mut passed) = LITERALS.declare(call, arguments, |parameter, name, value, literal| {
            if let Some(line) =
                parameter.spelling.as_ref().and_then(|own| native::rows(own, name, value, "new ITEM[COUNT]"))
            {
                return (line, name.to_owned());
            }
            let own = parameter.spelling.as_ref().map(|own| own.replace("const ", "").replace('&', ""));
            let own = own.map(|own| own.replace("::const_iterator", "").replace("::iterator", ""));
            let declared = match own.as_ref().map(|own| own.split_at(own.find(['*', '[']).unwrap_or(own.len()))) {
                None => format!("{} {name}", shapes::name(&parameter.kind)),
                Some((node, stars)) if parameter.kind == Type::Tree => format!("{node} {stars}{name}"),
                Some((whole, "")) => format!("{whole} {name}"),
                Some((item, "*" | "[]")) if parameter.kind.is_sequence() && !parameter.kind.is_matrix() => {
                    return (format!("std::vector<{item}> {name} = {literal};"), format!("{name}.data()"));
                }
                Some((item, brackets)) => format!("{item} {name}{}", brackets.replace('*', "[]")),
            };
            (format!("{declared} = {literal};"), name.to_owned())
        });
        for end in call.parameters.iter().positions(|parameter| parameter.view == View::End) {
            let start = if passed[end - 1].ends_with(')') {
                passed[end - 1].clone()
            } else {
                format!("{}.begin()", passed[end - 1])
            };
            (passed[end], passed[end - 1]) = (format!("{start} + {}", passed[end]), start);
        }
        format!("{lines}{};", call.spelled(&passed, "", "::"))
    }
}

fn headers(call: &Call) -> impl Iterator<Item = &'static str> {
    let conventional = (call.result_convention == Some(Convention::FoundOption)).then_some("optional");
    call.types()
        .into_iter()
        .filter_map(shapes::header)
        .chain(["cstddef", "cstdint"])
        .chain(conventional)
        .sorted()
        .dedup()
}
