//! Rust. The host is appended to the student's file, and type inference follows the declaration.

mod shapes;

use std::collections::BTreeSet;

use itertools::Itertools;
use serde::Serialize;

use super::native::watch::{self, BannedFunction, Size};
use super::native::{self, Runtime, call_sites, entries, gcc};
use super::outline::{self, Function, Outline, Written};
use super::syntax::{self, Literals};
use super::{Built, Info, Job, Language, Marker, Needs, Variant, marking, render};
use crate::error::{Context, Result};
use crate::exercise::Ban;
use crate::exercise::call::{Call, Origin, Parameter};
use crate::host::cache;
use crate::host::launcher::{Finished, Launch};
use crate::host::toolchain::Tool;
use crate::language::Entry;
use crate::language::{SourceFile, unqualified};
use crate::model::expression::is_identifier;
use crate::model::types::Type;
use crate::model::value::Value;

pub struct Rust;

const INFO: Info = Info {
    id: "rust",
    name: "Rust",
    endings: &["rs"],
    command: "rustc --edition=2021 -C opt-level=2",
    how_to_get: "Install Rust with rustup, or `apt install rustc`.",
    package: "rustc",
    node_type: "pub struct Node { key: i64, left: Option<Box<Node>>, right: Option<Box<Node>> }",
    operations: Some(gcc::OPERATIONS),
    also_uses: None,
    has_opaque_values: false,
    profiles_itself: false,
    usual_cost: 2,
    loop_instructions: 4.0,
    has_sanitizers: false,
    program_starter: "fn main() {\n    // Your code here.\n}\n",
    has_main: true,
    self_test: include_str!("self_test.rs.txt"),
};

const COUNT_BLOCKS: &[&str] =
    &["-Cpasses=sancov-module", "-Cllvm-args=-sanitizer-coverage-level=3", "-Cllvm-args=-sanitizer-coverage-trace-pc"];

/// Without this, a block that must run whenever another does has no callback of its own.
const EVERY_BLOCK: &[&str] = &["-Cllvm-args=-sanitizer-coverage-prune-blocks=0"];
const REPORT_COMPARISONS: &[&str] = &["-Cllvm-args=-sanitizer-coverage-trace-compares"];
const UNOPTIMISED: &[&str] = &["-Copt-level=0", "-Cdebug-assertions=no"];

const LITERALS: Literals = Literals {
    shape: shapes::literal,
    complex: |re, im| format!("({re:?}, {im:?})"),
    int: |number| number.to_string(),
    truths: ["false", "true"],
    owned_string: ".to_string()",
    made: shapes::made,
    no_tree: "None",
    node: |key, left, right| format!("Some(Box::new(Node {{ key: {key}, left: {left}, right: {right} }}))"),
};

const BANNED_FUNCTIONS: &[BannedFunction] = &[
    BannedFunction {
        ban: Ban::Sort,
        words: &[
            "sort",
            "sort_by",
            "sort_by_key",
            "sort_by_cached_key",
            "sort_unstable",
            "sort_unstable_by",
            "sort_unstable_by_key",
        ],
        symbol: r"^(?:(?:core|alloc)::slice::<impl \[T\]>|<\[.*\]>)::(sort\w*)(?:::<.*>)?$",
        shown: "slice::$1",
        size: Size::Argument(1, |most| most),
    },
    BannedFunction {
        ban: Ban::Selection,
        words: &["select_nth_unstable", "select_nth_unstable_by", "select_nth_unstable_by_key"],
        symbol: r"^core::slice::(?:sort::)?select::partition_at_index_loop(?:::<.*>)?$",
        shown: "slice::select_nth_unstable",
        size: Size::Argument(1, |most| most),
    },
    BannedFunction {
        ban: Ban::Heap,
        words: &["BinaryHeap"],
        symbol: r"^<?alloc::collections::binary_heap::BinaryHeap<.*>::(?:sift_up|sift_down_range)$",
        shown: "BinaryHeap",
        size: Size::Argument(2, |most| most),
    },
    BannedFunction {
        ban: Ban::Bisection,
        words: &["binary_search", "binary_search_by", "binary_search_by_key", "partition_point"],
        symbol: r"^(?:core::slice::<impl \[T\]>|<\[.*\]>)::(binary_search\w*|partition_point)(?:::<.*>)?$",
        shown: "slice::$1",
        size: Size::Any,
    },
];

#[derive(Serialize)]
struct Host {
    entries: Vec<HostEntry>,
    is_2024: bool,
    /// The name of a tree's node type.
    node: Option<String>,
    /// Each record that is sent back, with its fields.
    records: Vec<(String, Vec<String>)>,
}

#[derive(Serialize)]
struct HostEntry {
    number: usize,
    name: String,
    function: String,
    parameters: Vec<Slot>,
}

#[derive(Serialize)]
struct Slot {
    holder: String,
    reader: String,
    /// Whether its type says nothing of the width of numbers.
    is_opaque: bool,
    /// A method that turns the holder into the declared type.
    viewing: &'static str,
    /// How the holder is lent; empty when it is given away.
    passing: &'static str,
    read_back: bool,
    /// The code that is passed in its place.
    made: Option<String>,
}

impl Host {
    fn new(job: &Job, tool: &Tool, dropped: &BTreeSet<usize>) -> Host {
        let calls = job.calls.iter().enumerate().filter(|(number, _)| !dropped.contains(number)).collect_vec();
        let sent_back = calls.iter().flat_map(|(_, call)| {
            call.parameters.iter().filter(|each| each.read_back).map(|each| &each.kind).chain([&call.answer])
        });
        Host {
            entries: calls.iter().map(|&(number, call)| HostEntry::new(number, call, job.definition(call))).collect(),
            node: job.call().involves(&Type::Tree).then(|| node_type(job.entry().outline())),
            records: sent_back.flat_map(Type::parts).filter_map(record).unique_by(|(name, _)| name.clone()).collect(),
            is_2024: is_2024(tool),
        }
    }
}

impl HostEntry {
    fn new(number: usize, call: &Call, declared: Option<&Function>) -> HostEntry {
        let mut declarations = declared.iter().flat_map(|function| &function.parameters).map(|own| &own.kind);
        let generics = declared.map_or(&[][..], |function| &function.generics);
        let path = match declared {
            Some(method) if method.is_method => format!("{}.{}", method.scopes.join("::"), method.name),
            Some(function) => function.scopes.iter().chain([&function.name]).join("::"),
            None => call.function.replace('.', "::"),
        };
        HostEntry {
            number,
            name: entries::name(number),
            function: format!("super::{path}"),
            parameters: call.parameters.iter().map(|each| Slot::new(each, declarations.next(), generics)).collect(),
        }
    }
}

impl Slot {
    fn new(parameter: &Parameter, own: Option<&Written>, generics: &[String]) -> Slot {
        let is_inferred = parameter.made().is_none()
            && own.is_some_and(|own| !own.has("impl") && !generics.iter().any(|generic| own.has(generic)));
        let (kind, number) = (&parameter.kind, parameter.callback().unwrap_or(0));
        let is_cell = kind.is_ints() && own.is_some_and(|own| own.shape.is_number());
        let (holder, reader) = match kind {
            Type::Callback(1) => (shapes::name(kind), format!("{{ callback(); unary::<{number}> }}")),
            Type::Callback(_) => (shapes::name(kind), format!("{{ callback(); binary::<{number}> }}")),
            _ if is_cell => ("_".to_owned(), "numbers(false).pop().unwrap_or_default()".to_owned()),
            _ => ((if kind.item().is_some() { "Vec<_>" } else { "_" }).to_owned(), shapes::reader(kind, !is_inferred)),
        };
        let is_view = *kind == Type::Tree && own.is_some_and(|own| own.tokens.concat().contains("Option<&"));
        let is_lent = own.map_or(kind.is_sequence(), |own| own.has("&") && !is_view);
        Slot {
            holder,
            reader,
            is_opaque: *kind == Type::Tree || kind.is_callback() || kind.is_composed(),
            viewing: if is_view { ".as_deref()" } else { "" },
            passing: if is_lent { "&mut *" } else { "" },
            read_back: parameter.read_back,
            made: parameter.made().map(|made| shapes::made(made, &own.map(Written::text).unwrap_or_default())),
        }
    }
}

fn record(kind: &Type) -> Option<(String, Vec<String>)> {
    let Type::Record(name, fields) = kind else { return None };
    Some((name.clone(), fields.iter().map(|field| field.name.clone()).collect()))
}

/// The struct that has a field `left`.
fn node_type(outline: &Outline) -> String {
    let found = outline.records.iter().find(|record| record.fields.iter().any(|field| field.name == "left"));
    found.map_or("Node".to_owned(), |record| record.name.clone())
}

/// The real compiler, behind rustup's shim.
fn resolve(tool: Tool) -> Result<Tool> {
    let real = std::path::Path::new(tool.ask(&["--print", "sysroot"])?.trim()).join("bin/rustc");
    Ok(if real.is_file() { Tool { program: real, ..tool } } else { tool })
}

/// A module of a Cargo package that speaks of its crate is built from that crate's root.
fn root<'a>(job: &'a Job) -> &'a SourceFile {
    let adapter = job.adapter.filter(|adapter| declares(adapter, job.main));
    adapter.or(job.helpers.iter().find(|helper| is_root(helper))).unwrap_or(job.main)
}

fn is_root(source: &SourceFile) -> bool {
    matches!(source.stem(), "lib" | "main")
}

fn before_tests(file: &SourceFile) -> &str {
    file.text.split("#[cfg(test)]").next().unwrap_or_default()
}

/// Whether a file reaches for a module at the top of its crate.
fn reaches_for(user: &SourceFile, module: &SourceFile) -> bool {
    is_identifier(module.stem()) && before_tests(user).contains(&format!("crate::{}::", module.stem()))
}

/// A module that comes without its crate's root stands in for that root, and declares the modules beside it.
fn undeclared_modules(job: &Job) -> String {
    let is_undeclared = |helper: &&SourceFile| {
        job.sources().any(|user| reaches_for(user, helper)) && !job.sources().any(|user| declares(user, helper))
    };
    let undeclared = job.helpers.iter().filter(is_undeclared).filter(|_| root(job).name == job.main.name);
    undeclared.map(|helper| format!("\nmod {};", helper.stem())).collect()
}

fn declares(user: &SourceFile, module: &SourceFile) -> bool {
    let folder = module.name.rsplit('/').nth(1).filter(|_| module.stem() == "mod");
    user.outline().modules.iter().any(|name| name == folder.unwrap_or(module.stem()))
        || user.text.contains(&format!("\"{}\"", module.file_name()))
}

fn compiler(tool: &Tool, job: &Job, root: &SourceFile) -> Launch {
    let launch = tool.launch().args(["--crate-name=submission", "--cap-lints=allow", "--color=never"]);
    job.confine(launch.arg("--remap-path-prefix=./=").arg(format!("./{}", root.name)))
}

fn check_alone(tool: &Tool, job: &Job, variant: Variant) -> Result<Finished> {
    job.stage()?;
    cache::write(&job.staged().join(&job.main.name), job.main.text.clone() + &undeclared_modules(job))?;
    let without_adapter = Job { adapter: None, ..job.clone() };
    if variant.is_probed() {
        add_probe(tool, &without_adapter)?;
    }
    compiler(tool, job, root(&without_adapter))
        .args(["--crate-type=lib", "--emit=metadata", "--out-dir"])
        .arg(job.folder)
        .finish()
}

/// Adds the host at the end of a file and an attribute to the root's first line, so that no line moves.
fn stage_with_host(tool: &Tool, job: &Job, dropped: &BTreeSet<usize>) -> Result<()> {
    let (entry, root) = (job.entry(), root(job));
    let host = render(include_str!("host.rs.jinja"), Host::new(job, tool, dropped))?;
    let (holder, addition) = match job.adapter {
        Some(adapter) if adapter.name != root.name => {
            (job.main, format!("mod ograde_adapter {{ use super::*;\n{}\n{host}}}", adapter.text))
        }
        _ => (entry, host),
    };
    for source in [root, holder] {
        let text =
            source.text.replacen("#!/", "//", source.text.starts_with("#!/").into()).replace("#![forbid(", "#![allow(");
        let before = if source.name == root.name { "#![no_main] " } else { "" };
        let after = if source.name == holder.name { &addition } else { "" };
        cache::write(&job.staged().join(&source.name), format!("{before}{text}{}\n{after}", undeclared_modules(job)))?;
    }
    Ok(())
}

/// Adds the module that marks call to the staged root.
fn add_probe(tool: &Tool, job: &Job) -> Result<()> {
    let staged = job.staged().join(&root(job).name);
    let text = std::fs::read_to_string(&staged).or_grader("cannot read a staged file")?;
    cache::write(
        &staged,
        text + &include_str!("probe.rs.txt").replace("UNSAFE", if is_2024(tool) { "unsafe" } else { "" }),
    )
}

fn is_2024(tool: &Tool) -> bool {
    tool.flags.iter().any(|flag| flag.ends_with("2024"))
}

/// The entries that hold the lines of a failed build's errors.
fn blame(job: &Job, failed: &Finished) -> BTreeSet<usize> {
    let staged = std::fs::read_to_string(job.staged().join(&job.main.name)).unwrap_or_default();
    let starts = staged.lines().enumerate().filter(|(_, line)| line.trim_start().starts_with("fn "));
    let starts = starts.filter_map(|(index, line)| Some((index, entries::named_in(line).pop_first()?))).collect_vec();
    let places = failed.errors.lines().filter(|line| line.contains("--> ") && line.contains(&job.main.name));
    let lines = places.filter_map(|place| place.rsplit(':').nth(1)?.parse::<usize>().ok());
    lines.filter_map(|line| Some(starts.iter().rfind(|(start, _)| *start < line)?.1)).collect()
}

fn link(tool: &Tool, job: &Job, variant: Variant, dropped: &BTreeSet<usize>) -> Result<Finished> {
    let runtime = Runtime::prepare()?;
    job.stage()?;
    if job.starts == Entry::Function {
        stage_with_host(tool, job, dropped)?;
    }
    if variant.is_probed() {
        add_probe(tool, job)?;
    }
    let variant_flags = match variant {
        Variant::Plain | Variant::WatchingArrays => Vec::new(),
        Variant::Probed | Variant::ProbedWatchingArrays if job.compares_keys => {
            [COUNT_BLOCKS, REPORT_COMPARISONS, UNOPTIMISED].concat()
        }
        Variant::Probed | Variant::ProbedWatchingArrays => UNOPTIMISED.to_vec(),
        Variant::WatchingOwnBans => [COUNT_BLOCKS, EVERY_BLOCK, UNOPTIMISED].concat(),
        Variant::Counted => COUNT_BLOCKS.to_vec(),
        Variant::WatchingBans | Variant::Trial => [COUNT_BLOCKS, UNOPTIMISED].concat(),
        Variant::Sanitized => vec!["-Copt-level=0"],
    };
    compiler(tool, job, root(job))
        .args(variant_flags)
        .args([
            "-Cpanic=abort",
            "-Cforce-unwind-tables=yes",
            "-Cdebuginfo=1",
            "-Crelocation-model=static",
            "-Ccodegen-units=1",
        ])
        .args([format!("-Clink-arg={}", runtime.object().display()), format!("-Clink-arg={}", runtime.wrap_option())])
        .args(["-Clink-arg=-lc", "-o"])
        .arg(native::executable(job, variant))
        .finish()
}

impl Language for Rust {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn outline(&self, text: &str) -> Outline {
        outline::of_rust(text)
    }

    fn grammar(&self) -> Option<tree_sitter::Language> {
        Some(tree_sitter_rust::LANGUAGE.into())
    }

    fn marker(&self) -> Option<Marker> {
        Some(marking::mark_rust)
    }

    fn needs<'a>(&self, main: &'a SourceFile, user: &'a SourceFile) -> Needs<'a> {
        let outside_tests = before_tests(main);
        let needs_root = !is_root(main) && ["crate::", "super::"].iter().any(|path| outside_tests.contains(path));
        Box::new(move |other| {
            declares(user, other)
                || reaches_for(user, other) && other.path.parent() == main.path.parent()
                || needs_root && user.name == main.name && is_root(other) && other.text.contains("mod ")
        })
    }

    fn build(&self, job: &Job, variant: Variant) -> Result<Built> {
        if variant == Variant::WatchingBans && !watch::is_needed(job, BANNED_FUNCTIONS) {
            return Ok(Built::Unneeded);
        }
        let mut tool = resolve(job.tool()?)?;
        let mut linked = link(&tool, job, variant, &BTreeSet::new())?;
        if !linked.succeeded() {
            let alone = check_alone(&tool, job, variant)?;
            if !alone.succeeded() {
                tool.flags.iter_mut().for_each(|flag| *flag = flag.replace("edition=2021", "edition=2024"));
                if job.command.is_some() || !check_alone(&tool, job, variant)?.succeeded() {
                    return Ok(Built::CompileError(job.complaint(&alone)?));
                }
                linked = link(&tool, job, variant, &BTreeSet::new())?;
            }
            if variant == Variant::Trial && job.starts == Entry::Function {
                // The check above has put the file back as it was, and the errors' lines are in the host.
                stage_with_host(&tool, job, &BTreeSet::new())?;
                let again = |dropped: &BTreeSet<usize>| link(&tool, job, variant, dropped);
                linked = entries::without_the_faulty(linked, |failed| blame(job, failed), again)?;
            }
        }
        if !linked.succeeded() {
            let said = job.complaint(&linked)?;
            return Ok(match () {
                () if !job.entry().defines(&job.call().function) => Built::Missing,
                () if linked.status().is_none() || said.contains("error: link") => Built::CompileError(said),
                () => job.mismatch(&said),
            });
        }
        let program = native::program(job, variant);
        Ok(Built::Program(match variant {
            Variant::WatchingBans => watch::arm(program, job, BANNED_FUNCTIONS)?,
            Variant::WatchingOwnBans => call_sites::arm(program, job)?,
            _ => program,
        }))
    }

    fn declaration(&self, kind: &Type) -> Option<String> {
        shapes::declaration(kind)
    }

    fn signature(&self, call: &Call) -> String {
        let parameters =
            syntax::parameters(call, ", ", |parameter, name| match parameter.kind.item().map(shapes::name) {
                None if parameter.source == Origin::Derived && parameter.expr.as_name().is_none() => {
                    format!("{name}: i64")
                }
                None if parameter.kind == Type::String => format!("{name}: &str"),
                None if parameter.kind == Type::Tree => format!("{name}: &{}", shapes::name(&Type::Tree)),
                None => format!("{name}: {}", shapes::name(&parameter.kind)),
                Some(item) => format!("{name}: &{}[{item}]", if parameter.mutable { "mut " } else { "" }),
            });
        let result = if call.is_void() {
            String::new()
        } else {
            format!(" -> {}", call.result_type(&shapes::name(&call.answer), ["bool", "Option<usize>", "f64"]))
        };
        format!("fn {}({parameters}){result}", unqualified(&call.function))
    }

    fn starter(&self, call: &Call) -> String {
        format!("{}pub {} {{\n    panic!(\"not written yet\")\n}}\n", self.declarations(call), self.signature(call))
    }

    fn paste(&self, call: &Call, arguments: &[(&Type, Value)]) -> String {
        let (lines, passed) = LITERALS.declare(call, arguments, |parameter, name, _, literal| {
            let own = parameter.spelling.as_ref();
            let is_lent = own.map_or(parameter.kind.is_sequence(), |own| own.starts_with('&'));
            let mutable = if own.map_or(parameter.mutable, |own| own.starts_with("&mut")) { "mut " } else { "" };
            (
                format!("let {mutable}{name} = {literal};"),
                if is_lent { format!("&{mutable}{name}") } else { name.to_owned() },
            )
        });
        format!("{lines}{};", call.spelled(&passed, "", "::"))
    }
}
