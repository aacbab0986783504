//! OCaml. The compiler says what type the function has, and the host is appended to the student's file.

mod phrases;
mod redefinitions;
mod shapes;
mod types;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::native::{self, Runtime, entries};
use super::outline::{self, Outline};
use super::standard_names;
use super::syntax::{self, Literals};
use super::{Built, Info, Job, Language, Marker, Needs, Variant, marking, packages};
use crate::error::Result;
use crate::exercise::call::Call;
use crate::host::Program;
use crate::host::cache;
use crate::host::launcher::{Finished, Launch};
use crate::host::toolchain::Tool;
use crate::language::Entry;
use crate::language::SourceFile;
use crate::model::types::Type;
use crate::model::value::Value;
use crate::text;
use types::Interface;

pub struct Ocaml;

/// Modules that courses use, and that do not come with the compiler.
const OUTSIDE_MODULES: &[&str] =
    &["Graphics", "Big_int", "Num", "Z", "Base", "Core", "OUnit", "OUnit2", "Alcotest", "QCheck", "Lexer", "Parser"];

const INFO: Info = Info {
    id: "ocaml",
    name: "OCaml",
    endings: &["ml"],
    command: "ocamlopt -w -a",
    how_to_get: "Install OCaml: `apt install ocaml-nox`.",
    package: "ocaml-nox",
    node_type: "type tree = Leaf | Node of tree * int * tree",
    operations: None,
    also_uses: None,
    has_opaque_values: false,
    profiles_itself: false,
    usual_cost: 2,
    loop_instructions: 4.0,
    has_sanitizers: false,
    program_starter: "(* Your code here. *)\n",
    has_main: false,
    self_test: include_str!("self_test.ml"),
};

/// The last is only for a probed build.
const HOST: [(&str, &str); 3] = [
    ("ograde_host.ml", include_str!("ograde_host.ml")),
    ("ograde_guard.ml", include_str!("ograde_guard.ml")),
    ("ograde_probe.ml", include_str!("ograde_probe.ml")),
];
const MAIN: &str = "ograde_submission.ml";
const FAILURES_OF_DEMO_CODE: usize = 3;
/// Collections are not counted, but they take time, and a deep stack makes each one slow.
const COLLECTOR: &str = "s=4M,o=400,O=1000000";

const LITERALS: Literals = Literals {
    shape: shapes::literal,
    complex: |re, im| format!("{{Complex.re = {re:?}; im = {im:?}}}"),
    int: |number| number.to_string(),
    truths: ["false", "true"],
    owned_string: "",
    string_is_chars: false,
    made: shapes::made,
    no_tree: "Leaf",
    node: |key, left, right| format!("Node ({left}, {key}, {right})"),
};

/// The first two numbers of a text such as `4.13.1`.
fn version_in(text: &str) -> Vec<u32> {
    text.split(|letter: char| !letter.is_ascii_digit()).take(2).filter_map(|number| number.parse().ok()).collect()
}

fn host_modules(tool: &Tool) -> Result<PathBuf> {
    cache::folder("ocaml", &[HOST[0].1, HOST[1].1, HOST[2].1, &tool.fingerprint()], |folder| {
        let version = version_in(&tool.ask(&["-version"])?);
        let is_known = |line: &&str| line.split_once("(* since ").is_none_or(|(_, since)| version_in(since) <= version);
        HOST.iter()
            .try_for_each(|(name, text)| cache::write(&folder.join(name), text.lines().filter(is_known).join("\n")))?;
        tool.without_flags().args(["-g", "-c"]).args(HOST.map(|(name, _)| name)).within(folder).succeed().map(drop)
    })
}

fn module_name(source: &SourceFile) -> String {
    source.stem().chars().take(1).flat_map(char::to_uppercase).chain(source.stem().chars().skip(1)).collect()
}

fn uses_module(user: &SourceFile, other: &SourceFile) -> bool {
    let name = module_name(other);
    text::mentions(&user.text, &name)
        && [format!("{name}."), format!("open {name}"), format!("include {name}")]
            .iter()
            .any(|form| user.text.contains(form))
}

struct Build<'a> {
    job: &'a Job<'a>,
    variant: Variant,
    tool: Tool,
    host: PathBuf,
    /// The other files that are modules, in order of need.
    modules: Vec<String>,
}

impl Build<'_> {
    fn compiler(&self) -> Launch {
        let launch = self.tool.launch().args([
            "-g",
            "-color",
            "never",
            "-error-style",
            "short",
            "-I",
            "+unix",
            "-I",
            "+str",
            "-I",
        ]);
        self.job.confine(launch.arg(&self.host))
    }

    fn guarded_compiler(&self) -> Launch {
        let comparisons = self.variant.is_probed().then_some(["-open", "Ograde_probe.Opened"]);
        let has_own_seq = self.job.sources().any(|source| module_name(source) == "Seq");
        let sequences = (!has_own_seq).then_some(["-open", "Ograde_guard.Sequences"]);
        self.compiler().args(["-open", "Ograde_guard"]).args(sequences.into_iter().chain(comparisons).flatten())
    }

    fn infer(&self, text: &str) -> Result<Finished> {
        cache::write(&self.job.staged().join(MAIN), text)?;
        self.compiler().args(["-i", MAIN]).finish()
    }

    /// The student's file with the types of what it defines, or why there can be no host.
    fn source(&self) -> Result<Result<(String, Interface), Built>> {
        let job = self.job;
        let is_module = job.adapter.is_some_and(|adapter| uses_module(adapter, job.main));
        let mut text = if is_module { String::new() } else { phrases::expanded(job.main, job.helpers, 0) };
        let mut inferred = self.infer(&text)?;
        if !inferred.succeeded() && text.contains("let%") {
            text = phrases::without_inline_tests(&text, &self.phrases()?);
            inferred = self.infer(&text)?;
        }
        if !inferred.succeeded() && inferred.errors.contains(redefinitions::COMPLAINT) {
            text = redefinitions::with_unique_names(&text).unwrap_or(text);
            inferred = self.infer(&text)?;
        }
        if !inferred.succeeded() {
            return Ok(Err(Built::CompileError(job.complaint(&inferred)?)));
        } else if job.starts == Entry::Program {
            return Ok(Ok((text, Interface::default())));
        } else if let Some(adapter) = job.adapter {
            text += &format!(";;{}", phrases::expanded(adapter, job.helpers, 0));
            inferred = self.infer(&text)?;
            if !inferred.succeeded() {
                return Ok(Err(job.mismatch(&job.complaint(&inferred)?)));
            }
        }
        Ok(self.without_skipped(&text, inferred)?.ok_or(Built::Missing))
    }

    fn link(&self, text: &str) -> Result<Finished> {
        let job = self.job;
        cache::write(&job.staged().join(MAIN), text)?;
        // An empty interface lets the file keep weak types, as the toplevel does.
        cache::write(&job.staged().join(format!("{MAIN}i")), "")?;
        let (runtime, executable) = (Runtime::prepare()?, native::executable(job, self.variant));
        let libraries =
            ["Unix", "Str"].into_iter().filter(|name| job.sources().any(|source| text::mentions(&source.text, name)));
        let linked = self
            .guarded_compiler()
            .args(libraries.map(|name| format!("{}.cmxa", name.to_lowercase())))
            .args(HOST[..2 + usize::from(self.variant.is_probed())].iter().map(|(name, _)| name.replace(".ml", ".cmx")))
            .args(self.modules.iter().map(|name| name.replace(".ml", ".cmx")))
            .args([&format!("{MAIN}i"), MAIN, "-ccopt", "-no-pie", "-ccopt", &runtime.wrap_option(), "-o"])
            .args([&executable, &runtime.object()])
            .finish()?;
        std::fs::remove_file(job.staged().join(format!("{MAIN}i"))).ok();
        Ok(linked)
    }

    fn run(&self) -> Result<Built> {
        let job = self.job;
        if !self.modules.is_empty() {
            let compiled = self.guarded_compiler().arg("-c").args(&self.modules).finish()?;
            if !compiled.succeeded() {
                return Ok(Built::CompileError(job.complaint(&compiled)?));
            }
        }
        let (text, interface) = match self.source()? {
            Ok(source) => source,
            Err(refusal) => return Ok(refusal),
        };
        let host = |dropped: &BTreeSet<usize>| interface.host(job.calls, job.measures_space, dropped);
        if job.starts == Entry::Function && host(&BTreeSet::new()).is_none() {
            let written = job.calls.iter().find_map(|call| interface.type_of(&call.function));
            let mismatch =
                |written: &str| Built::Mismatch(format!("Its type is {}.", written.split_whitespace().join(" ")));
            return Ok(written.map_or(Built::Missing, mismatch));
        }
        let link = |dropped: &BTreeSet<usize>| {
            self.link(&format!("{text}{}{}", phrases::origin(1, "ograde_host"), host(dropped).unwrap_or_default()))
        };
        let mut linked = link(&BTreeSet::new())?;
        if job.calls.len() > 1 {
            linked =
                entries::without_the_faulty(job.calls.len(), linked, |failed| entries::named_in(&failed.errors), link)?;
        }
        if !linked.succeeded() {
            let said = job.complaint(&linked)?;
            return Ok(if ["\"ograde_host", "\"ograde_entry"].iter().any(|ours| said.contains(ours)) {
                job.mismatch(&said)
            } else {
                Built::CompileError(said)
            });
        }
        let mut program = native::program(job, self.variant);
        program.launch = program.launch.env("OCAMLRUNPARAM", COLLECTOR);
        Ok(Built::Program(Program { may_pause: true, uses_malloc: false, ..program }))
    }

    /// Those of the text whose types were last inferred.
    fn phrases(&self) -> Result<Vec<phrases::Phrase>> {
        Ok(phrases::parse(&self.compiler().args(["-stop-after", "parsing", "-dparsetree", MAIN]).finish()?.errors))
    }

    /// The file without the phrases that failed, or that need one that did, and the types of what is left.
    fn without_skipped(&self, text: &str, mut inferred: Finished) -> Result<Option<(String, Interface)>> {
        static PLACE: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r#"File "(.*)", lines? (\d+)"#).expect("a valid pattern"));
        let is_called = |name: &String| self.job.calls.iter().any(|call| call.function.split('.').next() == Some(name));
        let all = self.phrases()?;
        let mut kept = all.iter().collect_vec();
        kept.retain(|phrase| {
            !self.job.skipped.iter().any(|place| place.file == phrase.file && place.line == phrase.lines.start)
        });
        // Each failure costs a build, so after a few the rest of the demo code goes at once.
        if self.job.skipped.len() >= FAILURES_OF_DEMO_CODE {
            let last = kept.iter().rposition(|phrase| phrase.names.iter().any(is_called));
            kept.truncate(last.map_or(kept.len(), |last| last + 1));
        }
        loop {
            let program = phrases::assemble(text, &kept, is_called);
            if kept.len() < all.len() {
                inferred = self.infer(&program)?;
            }
            if inferred.succeeded() {
                return Ok(Some((program, Interface::parse(&inferred.output))));
            }
            let broken = PLACE.captures(&inferred.errors).and_then(|place| {
                kept.iter().rposition(|phrase| {
                    phrase.file == place[1] && place[2].parse().is_ok_and(|line| phrase.lines.contains(&line))
                })
            });
            let Some(broken) = broken else { return Ok(None) };
            kept.remove(broken);
        }
    }
}

impl Language for Ocaml {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn outline(&self, text: &str) -> Outline {
        outline::of_ocaml(text)
    }

    fn explain_errors(&self, _job: &Job, errors: &str) -> Option<String> {
        let is_missed =
            |library: &&&str| errors.lines().any(|line| line.ends_with(&format!("Unbound module {library}")));
        let missed = OUTSIDE_MODULES.iter().find(is_missed)?;
        Some(packages::not_allowed(&[missed.to_string()], "its source as `support` under [[exercise]]"))
    }

    fn has_toplevel(&self) -> bool {
        true
    }

    fn grammar(&self) -> Option<tree_sitter::Language> {
        Some(tree_sitter_ocaml::LANGUAGE_OCAML.into())
    }

    fn marker(&self) -> Option<Marker> {
        Some(marking::mark_ocaml)
    }

    fn needs<'a>(&self, main: &'a SourceFile, user: &'a SourceFile) -> Needs<'a> {
        Box::new(|other| {
            uses_module(user, other)
                && !standard_names::is_namesake(standard_names::OCAML, &module_name(other), other, [main, user])
                || user.text.lines().any(|line| phrases::used_file(line) == Some(other.file_name()))
        })
    }

    fn build(&self, job: &Job, variant: Variant) -> Result<Built> {
        if !matches!(variant, Variant::Plain | Variant::Probed) {
            return Ok(Built::Unneeded);
        }
        let tool = job.tool()?;
        let mut modules = Vec::new();
        let used = job.helpers.iter().chain(job.adapter.map(|_| job.main));
        for helper in used.filter(|helper| job.sources().any(|user| uses_module(user, helper))) {
            let name = format!("{}.ml", helper.stem());
            cache::write(&job.staged().join(&name), phrases::expanded(helper, job.helpers, 0))?;
            modules.push(name);
        }
        Build { job, variant, host: host_modules(&tool)?, tool, modules }.run()
    }

    fn declaration(&self, kind: &Type) -> Option<String> {
        shapes::declaration(kind)
    }

    fn signature(&self, call: &Call) -> String {
        let parameters =
            syntax::parameters(call, " ", |parameter, name| format!("({name} : {})", shapes::name(&parameter.kind)));
        format!(
            "let {} {parameters} : {}",
            call.function,
            super::result_type(call, "unit", &shapes::name(&call.answer), ["bool", "int option", "float"])
        )
    }

    fn starter(&self, call: &Call) -> String {
        format!("{}{} =\n  failwith \"not written yet\"\n", self.declarations(call), self.signature(call))
    }

    fn paste(&self, call: &Call, arguments: &[(&Type, Value)]) -> String {
        let (lines, passed) = LITERALS.declare(call, arguments, |parameter, name, _, literal| {
            let literal = if parameter.is_linked { literal.replace("[|", "[").replace("|]", "]") } else { literal };
            (format!("let {name} = {literal};;"), name.to_owned())
        });
        if call.is_tupled {
            return format!("{lines}{} ({});;", call.function, passed.join(", "));
        }
        let passed = passed
            .iter()
            .map(|argument| if argument.starts_with('-') { format!("({argument})") } else { argument.clone() });
        format!("{lines}{} {};;", call.function, passed.format(" "))
    }

    fn version(&self, tool: &Tool) -> Result<String> {
        Ok(format!("ocamlopt {}", tool.ask(&["-version"])?.trim()))
    }
}
