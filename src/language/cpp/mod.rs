//! C++. The host pastes the student's parameter declarations, and templates do the rest.

mod shapes;

use itertools::Itertools;
use serde::Serialize;

use super::native::gcc;
use super::native::watch::{BannedFunction, Size};
use super::scan::{self, Dialect, Function};
use super::syntax::{self, Literals};
use super::{Built, Info, Job, Language, Needs, Variant, render};
use crate::error::Result;
use crate::exercise::Ban;
use crate::exercise::call::{Call, Origin, Parameter};
use crate::exercise::convention::Convention;
use crate::language::SourceFile;
use crate::model::types::Type;
use crate::model::value::Value;

pub struct Cpp;

const INFO: Info = Info {
    id: "cpp",
    name: "C++",
    endings: &["cpp", "cc", "cxx", "c++", "hpp", "hh"],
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
    no_tree: "nullptr",
    node: |key, left, right| format!("new Node{{{key}, {left}, {right}}}"),
};

const HEAP_WORDS: &[&str] = &["priority_queue", "make_heap", "push_heap", "pop_heap", "sort_heap"];
const ENGINE_WORDS: &[&str] = &[
    "mt19937",
    "mt19937_64",
    "default_random_engine",
    "minstd_rand",
    "minstd_rand0",
    "ranlux24",
    "ranlux48",
    "knuth_b",
];

/// Iterators do not show how far apart they are, so sizes come from the helpers that libstdc++ passes them to.
const BANNED_FUNCTIONS: &[BannedFunction] = &[
    BannedFunction {
        ban: Ban::Sort,
        words: &["sort"],
        // Reached only above 16 elements.
        symbol: r"^void std::__unguarded_insertion_sort<",
        shown: "std::sort",
        size: Size::Any,
    },
    BannedFunction {
        ban: Ban::Sort,
        words: &["stable_sort"],
        symbol: r"^void std::__merge_adaptive<",
        shown: "std::stable_sort",
        size: Size::Argument(3, |most| (most + 1) / 2),
    },
    BannedFunction {
        ban: Ban::Sort,
        words: &["partial_sort", "partial_sort_copy"],
        symbol: r"^void std::__adjust_heap<",
        shown: "std::partial_sort",
        size: Size::Argument(2, |most| most),
    },
    BannedFunction {
        ban: Ban::Sort,
        words: &["sort"],
        symbol: r"^(?:void )?std::(?:__cxx11::)?(list|forward_list)<.*>::sort[(<]",
        shown: "std::$1::sort",
        size: Size::Any,
    },
    BannedFunction {
        ban: Ban::Selection,
        words: &["nth_element"],
        symbol: r"^void std::__introselect<",
        shown: "std::nth_element",
        // Its depth limit, 2 log2 n.
        size: Size::Argument(3, |most| 2 * i64::from(most.max(1).ilog2())),
    },
    BannedFunction {
        ban: Ban::Heap,
        words: HEAP_WORDS,
        symbol: r"^void std::__adjust_heap<",
        shown: "a heap of the standard library",
        size: Size::Argument(2, |most| most),
    },
    BannedFunction {
        ban: Ban::Heap,
        words: HEAP_WORDS,
        symbol: r"^void std::__push_heap<",
        shown: "a heap of the standard library",
        size: Size::Argument(1, |most| most - 1),
    },
    BannedFunction {
        ban: Ban::Bisection,
        words: &["lower_bound", "upper_bound", "equal_range", "std", "partition_point"],
        symbol: r" std::(?:ranges::__)?(lower_bound|upper_bound|equal_range|binary_search|partition_point)(?:<|_fn::)",
        shown: "std::$1",
        size: Size::Any,
    },
    BannedFunction {
        ban: Ban::Merge,
        words: &["merge", "inplace_merge"],
        symbol: r"(?:^| )std::(?:ranges::__|(?:__cxx11::)?(?:forward_)?list<.*>::)?(merge|inplace_merge)(?:[<(]|_fn::)",
        shown: "std::$1",
        size: Size::Any,
    },
    BannedFunction {
        ban: Ban::Permutations,
        words: &["next_permutation", "prev_permutation"],
        symbol: r" std::(?:ranges::__)?(next_permutation|prev_permutation)(?:<|_fn::)",
        shown: "std::$1",
        size: Size::Any,
    },
    BannedFunction {
        ban: Ban::Randomness,
        words: ENGINE_WORDS,
        symbol: r"^std::(mersenne_twister|linear_congruential|subtract_with_carry)_engine<.*>::operator\(\)",
        shown: "std::${1}_engine",
        size: Size::Any,
    },
];

#[derive(Serialize)]
struct Host {
    function: String,
    headers: Vec<&'static str>,
    parameters: Vec<Slot>,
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
    read_back: bool,
}

impl Host {
    /// With the default types, which also serve for templates.
    fn new(call: &Call, declared: Option<&Function>) -> Host {
        let slot = |parameter: &Parameter| Slot {
            declaration: shapes::name(&parameter.kind)
                .replace("int64_t", "__INT64_TYPE__")
                .replace("size_t", "__INT64_TYPE__"),
            is_scalar: parameter.kind.is_scalar(),
            callback: parameter.callback(),
            is_unary: parameter.kind == Type::Callback(1),
            is_tree: parameter.kind == Type::Tree,
            is_real: parameter.kind.has_reals(),
            has_rows: parameter.kind.has_rows(),
            reader: parameter.kind.is_composed().then(|| shapes::reader(&parameter.kind, "ograde_value", 0)),
            read_back: parameter.read_back,
        };
        let scopes = declared.iter().flat_map(|function| &function.scopes).filter(|scope| !scope.name.is_empty());
        let is_static = declared.is_some_and(|function| function.before.contains(&"static"));
        let path = scopes
            .map(|scope| format!("{}{}", scope.name, if scope.is_type && !is_static { "()." } else { "::" }))
            .join("");
        Host {
            function: declared
                .map_or_else(|| call.function.replace('.', "::"), |function| format!("::{path}{}", function.name)),
            headers: headers(call).filter(|header| !header.starts_with("cstd")).collect(),
            parameters: call.parameters.iter().map(slot).collect(),
            wants_number: call.answer.is_scalar(),
            writer: shapes::writer(&call.answer, "ograde_value", 0),
            is_composed: call.answer.is_composed(),
        }
    }

    fn with_declared_types(call: &Call, declared: &Function) -> Host {
        let mut host = Host { headers: Vec::new(), ..Host::new(call, Some(declared)) };
        let is_template = declared.before.contains(&"template");
        let generics =
            declared.before.windows(2).filter(|pair| is_template && ["class", "typename"].contains(&pair[0]));
        let generics = generics.map(|pair| pair[1]).collect_vec();
        for (slot, tokens) in host.parameters.iter_mut().zip(&declared.parameters) {
            if slot.callback.is_some() {
                // A plain function serves wherever any kind of callable is taken, or else a `std::function` does.
                let pointer = format!(
                    "__INT64_TYPE__ (*)(__INT64_TYPE__{})",
                    if slot.is_unary { "" } else { ", __INT64_TYPE__" }
                );
                if !tokens.contains(&"function") {
                    slot.declaration = pointer;
                    continue;
                }
            }
            let tokens = tokens.iter().take_while(|token| **token != "=");
            slot.declaration =
                tokens.map(|token| if generics.contains(token) { "__INT64_TYPE__" } else { token }).join(" ");
        }
        host
    }
}

impl Language for Cpp {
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

    fn build(&self, job: &Job, variant: Variant) -> Result<Built> {
        let definition = gcc::definition(job);
        let declared = definition.as_ref().map(|declared| Host::with_declared_types(job.call, declared));
        let hosts = declared.into_iter().chain([Host::new(job.call, definition.as_ref())]);
        let hosts = hosts.map(|host| render(include_str!("host.cpp.jinja"), host)).collect::<Result<_>>()?;
        let prelude = include_str!("prelude.hpp");
        gcc::Build {
            job,
            variant,
            ending: "cpp",
            prelude,
            hosts,
            newer_standard: Some("-std=gnu++23"),
            watched: BANNED_FUNCTIONS,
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
        let (lines, passed) = LITERALS.declare(call, arguments, |parameter, name, _, literal| {
            (format!("{} {name} = {literal};", shapes::name(&parameter.kind)), name.to_owned())
        });
        format!("{lines}{}({});", call.function, passed.join(", "))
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
