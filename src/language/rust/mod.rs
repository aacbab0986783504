//! Rust. The host is appended to the student's file, and type inference follows the declaration.

mod bans;
mod compiler;
mod crates;
mod host;
mod manifest;
mod modules;
mod shapes;

use std::collections::BTreeSet;
use std::path::PathBuf;

use itertools::Itertools;

use super::native::watch::{self, Watch};
use super::native::{self, Runtime, call_sites, entries, gcc};
use super::outline::{self, Outline};
use super::packages::{self, Package};
use super::syntax::{self, Literals};
use super::{Built, Info, Job, Language, Marker, Needs, Variant, marking};
use crate::error::{Context, Result};
use crate::exercise::Ban;
use crate::exercise::call::{Call, Origin};
use crate::host::cache;
use crate::host::launcher::{Finished, Launch};
use crate::host::toolchain::Tool;
use crate::language::Entry;
use crate::language::{SourceFile, unqualified};
use crate::model::types::Type;
use crate::model::value::Value;
use compiler::{is_2024, resolve};
use crates::{Build, Crates};
use modules::{as_any_module, declares, is_root, reaches_for, root, speaks_of_its_crate, undeclared_modules};

pub use host::TREE_BUILDER;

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

/// These show only once a function is called, and yet are no fault of the call.
const OWN_ERRORS: [&str; 2] = ["error: link", "error: reached the recursion limit while instantiating"];

const NO_MAIN: [&str; 2] = ["undefined symbol: main\n", "undefined reference to `main'"];

const LITERALS: Literals = Literals {
    shape: shapes::literal,
    complex: |re, im| format!("({re:?}, {im:?})"),
    int: |number| number.to_string(),
    truths: ["false", "true"],
    owned_string: ".to_string()",
    string_is_chars: false,
    made: shapes::made,
    no_tree: "None",
    node: |key, left, right| format!("Some(Box::new(Node {{ key: {key}, left: {left}, right: {right} }}))"),
};

fn compiler(tool: &Tool, job: &Job, root: &SourceFile) -> Launch {
    let launch = tool.launch().args(["--crate-name=submission", "--cap-lints=allow", "--color=never"]);
    job.confine(launch.arg("--remap-path-prefix=./=").arg(format!("./{}", root.name)))
}

fn check_alone(tool: &Tool, job: &Job, variant: Variant) -> Result<Finished> {
    job.stage()?;
    cache::write(&job.staged().join(&job.main.name), as_any_module(job.main) + &undeclared_modules(job))?;
    let without_adapter = Job { adapter: None, ..job.clone() };
    if variant.is_probed() {
        add_probe(tool, &without_adapter)?;
    }
    compiler(tool, job, root(&without_adapter))
        .args(["--crate-type=lib", "--emit=metadata", "--out-dir"])
        .arg(job.folder)
        .finish()
}

/// The same command with the first other edition that the student's files compile in, unless an instructor has set it.
/// If there is none, the errors of the edition that fits best. `failed` has those of the usual one.
fn in_another_edition(
    tool: &Tool,
    job: &Job,
    variant: Variant,
    mut failed: Finished,
) -> Result<std::result::Result<Tool, Finished>> {
    let headlines = |run: &Finished| -> BTreeSet<String> {
        run.errors.lines().filter(|line| line.starts_with("error[")).map(str::to_owned).collect()
    };
    for edition in ["2024", "2018", "2015"].into_iter().filter(|_| job.command.is_none()) {
        let flags = tool.flags.iter().map(|flag| flag.replace("--edition=2021", &format!("--edition={edition}")));
        let other = Tool { flags: flags.collect(), ..tool.clone() };
        let checked = check_alone(&other, job, variant)?;
        if checked.succeeded() {
            return Ok(Ok(other));
        }
        // Code that needs a missing crate may yet be left out, but only if nothing else is wrong.
        let (own, usual) = (headlines(&checked), headlines(&failed));
        if !own.is_empty() && own.len() < usual.len() && own.is_subset(&usual) {
            failed = checked;
        }
    }
    Ok(Err(failed))
}

/// Adds the host at the end of a file and an attribute to the root's first line, so that no line moves.
fn stage_with_host(tool: &Tool, job: &Job, dropped: &BTreeSet<usize>) -> Result<()> {
    let (entry, root) = (job.entry(), root(job));
    let host = host::text(job, tool, dropped)?;
    let (holder, addition) = match job.adapter {
        Some(adapter) if adapter.name != root.name => {
            (job.main, format!("mod ograde_adapter {{ use super::*;\n{}\n{host}}}", adapter.text))
        }
        _ => (entry, host),
    };
    for source in [root, holder] {
        let text = as_any_module(source)
            .replacen("#!/", "//", source.text.starts_with("#!/").into())
            .replace("#![forbid(", "#![allow(");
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
    compiler(tool, job, root(job))
        .args(compiler::flags(tool, variant, job.compares_keys))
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

fn sample_names(rustc: &Tool) -> Result<String> {
    watch::sample_names(rustc, bans::SAMPLE, |folder| {
        cache::write(&folder.join("sample.rs"), bans::SAMPLE)?;
        let flags = ["--crate-type=lib", "--emit=obj", "-Ccodegen-units=1", "--cap-lints=allow", "sample.rs"];
        rustc.launch().args(compiler::flags(rustc, Variant::Probed, false)).args(flags).within(folder).succeed()?;
        Ok(folder.join("sample.o"))
    })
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
        let needs_root = !is_root(main) && speaks_of_its_crate(main);
        Box::new(move |other| {
            declares(user, other)
                || reaches_for(user, other) && other.path.parent() == main.path.parent()
                || needs_root && user.name == main.name && is_root(other) && other.text.contains("mod ")
        })
    }

    fn root_files(&self) -> &'static [&'static str] {
        modules::ROOT_FILES
    }

    fn root_above(&self, source: &SourceFile) -> Option<PathBuf> {
        modules::root_above(source)
    }

    /// A module is known by its path, and a crate has one root.
    fn identity(&self, source: &SourceFile) -> String {
        (if is_root(source) { source.file_name() } else { &source.name }).to_owned()
    }

    fn build(&self, job: &Job, variant: Variant) -> Result<Built> {
        let uses_packages = crates::used(job).any(crates::may_do_the_work);
        let watch = (variant == Variant::WatchingBans).then(|| Watch::of(job, bans::BANNED_FUNCTIONS, uses_packages));
        if matches!(watch, Some(None)) {
            return Ok(Built::Unneeded);
        }
        let rustc = resolve(job.tool()?)?;
        let mut tool = rustc.clone();
        tool.flags.extend(manifest::feature_flags(job.main));
        if crates::used(job).next().is_some() {
            let build = if watch.is_some() { Build::Watched } else { Build::Optimised };
            tool.flags.extend(Crates::prepare(job.packages, &rustc)?.flags(build));
        }
        let mut linked = link(&tool, job, variant, &BTreeSet::new())?;
        if !linked.succeeded() {
            let alone = check_alone(&tool, job, variant)?;
            if !alone.succeeded() {
                match in_another_edition(&tool, job, variant, alone)? {
                    Ok(fitting) => tool = fitting,
                    Err(failed) => return Ok(Built::CompileError(job.complaint(&failed)?)),
                }
                linked = link(&tool, job, variant, &BTreeSet::new())?;
            }
            if variant == Variant::Trial && job.starts == Entry::Function {
                // The check above has put the file back as it was, and the errors' lines are in the host.
                stage_with_host(&tool, job, &BTreeSet::new())?;
                let again = |dropped: &BTreeSet<usize>| link(&tool, job, variant, dropped);
                linked = entries::without_the_faulty(job.calls.len(), linked, |failed| blame(job, failed), again)?;
            }
        }
        if !linked.succeeded() {
            let said = job.complaint(&linked)?;
            return Ok(match () {
                () if !job.entry().defines(&job.call().function) => Built::Missing,
                // The host is in the student's module, so it is left out with it.
                () if job.starts == Entry::Function && NO_MAIN.iter().any(|error| said.contains(error)) => {
                    Built::Mismatch("Its crate is built without that module.".to_owned())
                }
                () if linked.status().is_none() || OWN_ERRORS.iter().any(|error| said.contains(error)) => {
                    Built::CompileError(said)
                }
                () => job.mismatch(&said),
            });
        }
        let program = native::program(job, variant);
        match watch.flatten() {
            Some(watch) => watch.arm(program, &sample_names(&rustc)?),
            None if variant == Variant::WatchingOwnBans => call_sites::arm(program, job).map(Built::Program),
            None => Ok(Built::Program(program)),
        }
    }

    fn may_break(&self, job: &Job, ban: Ban) -> bool {
        super::is_in_every_library(ban) || crates::used(job).any(crates::may_do_the_work)
    }

    fn install_packages(&self, allowed: &[Package], tool: Tool) -> Result<Vec<String>> {
        Ok(Crates::prepare(allowed, &resolve(tool)?)?.versions().to_vec())
    }

    fn explain_errors(&self, job: &Job, errors: &str) -> Option<String> {
        let missed = crates::missed(errors, job);
        if !missed.is_empty() {
            return Some(packages::not_allowed(&missed, &format!("`rust = {missed:?}` under [packages]")));
        }
        // The calls of `rand` were renamed between versions.
        crates::used(job).next()?;
        let versions = self.install_packages(job.packages, job.tool().ok()?).ok()?;
        Some(format!("It does not compile. The assignment's packages are {}.", versions.join(", ")))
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
            let is_lent = parameter.is_reference.unwrap_or(parameter.kind.is_sequence());
            let literal =
                if parameter.is_in_chars() { format!("{literal}.chars().collect::<Vec<_>>()") } else { literal };
            let view = if parameter.has_lent_rows { shapes::AS_LENT_ROWS } else { "" };
            let mutable =
                if own.map_or(parameter.mutable && is_lent, |own| own.starts_with("&mut")) { "mut " } else { "" };
            (
                format!("let {mutable}{name} = {literal};"),
                if is_lent { format!("&{mutable}{name}{view}") } else { name.to_owned() },
            )
        });
        let Some((owner, name)) = call.function.rsplit_once('.').filter(|_| call.is_method) else {
            return format!("{lines}{};", call.spelled(&passed, "", "::"));
        };
        let (first, rest) = passed.split_at(call.to_constructor);
        let [before, after] = shapes::object(call, owner);
        format!("{lines}{before}{}{after}.{name}({});", first.join(", "), rest.join(", "))
    }
}
