//! Python. One host serves every call, told by its arguments what the call looks like.

mod interpreter;
mod notebook;
mod packages;
mod shapes;

use std::path::Path;
use std::sync::LazyLock;

use encoding_rs::Encoding;
use itertools::Itertools;
use regex::Regex;

use super::outline::{self, Outline};
use super::packages::{Package, not_allowed};
use super::standard_names;
use super::syntax::{self, Literals};
use super::{Built, Cause, FOR_AN_OLD_VERSION, Info, Job, Language, Mutant, Needs, Operations, Sample, Variant};
use crate::error::{Context, Error, Result};
use crate::exercise::Ban;
use crate::exercise::call::Call;
use crate::host::cache;
use crate::host::launcher::Launch;
use crate::host::toolchain::Tool;
use crate::host::{Location, Marks, Program};
use crate::language::Entry;
use crate::language::{SourceFile, unqualified};
use crate::model::types::Type;
use crate::model::value::Value;
use crate::text;
use interpreter::Interpreter;

pub struct Python;

const INFO: Info = Info {
    id: "python",
    name: "Python",
    endings: &["py", "ipynb"],
    command: "python3",
    how_to_get: interpreter::HOW_TO_GET,
    package: "python3",
    node_type: "class Node:\n    def __init__(self, key, left=None, right=None):\n        self.key, self.left, self.right = key, left, right\n",
    operations: Some(Operations {
        counts: "bytecodes",
        blind_to: "work inside built-ins, such as slices, `pop(0)`, `insert` and `in`",
        instructions_each: 60.0,
    }),
    also_uses: None,
    has_opaque_values: true,
    profiles_itself: true,
    usual_cost: 4,
    loop_instructions: 100.0,
    has_sanitizers: false,
    program_starter: "# Your code here.\n",
    has_main: false,
    self_test: include_str!("self_test.py.txt"),
};

const SYNTAX_ERROR: i32 = 9;
const ADAPTER_ERROR: i32 = 10;

const LITERALS: Literals = Literals {
    shape: shapes::literal,
    complex: |re, im| format!("{re}{im:+}j"),
    int: |number| number.to_string(),
    truths: ["False", "True"],
    owned_string: "",
    string_is_chars: false,
    made: shapes::made,
    no_tree: "None",
    node: |key, left, right| format!("Node({key}, {left}, {right})"),
};

/// As much of it as is known before the files are prepared. `prepared` names the variant that the host loads.
fn host(job: &Job, python: &Interpreter, packages: Option<&Path>, prepared: &str) -> Result<Program> {
    let launch = python
        .run_module(&job.tool()?, "serve")?
        .env("OGRADE_PACKAGES", packages.unwrap_or(Path::new("")))
        .arg(job.folder.join(prepared))
        .args(job.entry_arguments())
        .args([&job.ban_bits().to_string(), flag(job.wants_numpy), &python.library_path.join(":")])
        .args(job.skipped.iter().map(|place| format!("{}::{}", place.line, place.file)));
    Ok(Program { load_request: Some(String::new()), ..Program::new(launch) })
}

fn program(job: &Job, python: &Interpreter, packages: Option<&Path>) -> Result<Program> {
    let metered = Some(host(job, python, packages, "metered")?.launch);
    Ok(Program { metered, may_pause: job.has_free_shifts(), ..host(job, python, packages, "plain")? })
}

/// Lets a script find the real Python, as a shim cannot work inside the sandbox.
pub fn make_available(launch: Launch) -> Launch {
    let Ok(python) = INFO.tool(None).and_then(|tool| Interpreter::find(&tool)) else { return launch };
    let usual = std::env::var_os("PATH").unwrap_or_default();
    let folders = python.executable.parent().map(Path::to_owned).into_iter().chain(std::env::split_paths(&usual));
    launch.env("PATH", std::env::join_paths(folders).unwrap_or_default()).reading(python.installation())
}

impl Language for Python {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn read(&self, path: &Path) -> std::io::Result<String> {
        match path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("ipynb")) {
            true => notebook::read(path),
            false => Ok(decode(&text::read_bytes(path, super::LARGEST_SOURCE)?)),
        }
    }

    fn outline(&self, text: &str) -> Outline {
        outline::of_python(text)
    }

    fn grammar(&self) -> Option<tree_sitter::Language> {
        Some(tree_sitter_python::LANGUAGE.into())
    }

    fn needs<'a>(&self, main: &'a SourceFile, user: &'a SourceFile) -> Needs<'a> {
        let imports = user.text.lines().filter(|line| text::mentions(line, "import")).join("\n");
        Box::new(move |other| {
            let package = other.name.rsplit('/').nth(1).filter(|_| other.stem() == "__init__");
            let in_its_package =
                other.folder().rsplit('/').next().is_some_and(|folder| text::mentions(&imports, folder));
            let is_namesake = standard_names::is_namesake(standard_names::PYTHON, other.stem(), other, [main, user]);
            text::mentions(&imports, package.unwrap_or(other.stem())) && (in_its_package || !is_namesake)
        })
    }

    fn build(&self, job: &Job, variant: Variant) -> Result<Built> {
        if variant != Variant::Plain {
            return Ok(Built::Unneeded);
        }
        let tool = job.tool()?;
        let mut python = Interpreter::find(&tool)?;
        let packages = (!job.packages.is_empty()).then(|| packages::prepare(job.packages, &python.executable));
        let packages = packages.transpose()?;
        if let Some(folder) = &packages {
            python.has_numpy |= folder.join("numpy").is_dir();
            python.library_path.insert(0, folder.to_string_lossy().into_owned());
        }
        let uses_numpy = job.sources().any(|source| {
            source.text.lines().any(|line| line.starts_with("import numpy") || line.starts_with("from numpy"))
        });
        if (job.wants_numpy || uses_numpy && uses_its_import(job.main)) && !python.has_numpy {
            return Err(Error::Grader(format!(
                "{} has no numpy, which this submission needs: `pip install numpy`, \
                 or put `python = [\"numpy\"]` under [packages] in grading.toml",
                python.executable.display()
            )));
        }
        job.stage()?;
        // Of the bans, only sorts and heaps in plain Python are seen without rewriting operators.
        let has_arrays = job.wants_numpy || job.sources().any(|source| text::mentions(&source.text, "numpy"));
        let watches_operators = has_arrays || job.bans.iter().any(|ban| ban.covers_operators());
        let options = [
            ("guards", watches_operators),
            ("prints", job.starts == Entry::Program || job.calls.iter().any(|call| call.outlet.is_printed())),
            ("free-shifts", job.has_free_shifts()),
            ("reads-keys", job.compares_keys && job.starts == Entry::Program),
            ("own-bans", !job.own_bans.is_empty()),
        ];
        let prepared = job
            .confine(python.run_module(&tool, "prepare")?)
            .env(
                "OGRADE_GIVEN",
                job.helpers.iter().filter(|helper| job.is_given(helper)).map(|helper| &helper.name).join("\n"),
            )
            .arg(job.folder)
            .arg(if job.adapter.is_some() {
                String::new()
            } else {
                job.for_each_entry(|call| call.function.replace('.', ";"))
            })
            .arg(options.iter().filter(|(_, is_on)| *is_on).map(|(name, _)| name).join(","))
            .args([job.adapter.map_or("", |adapter| &adapter.name), &job.main.name])
            .args(job.helpers.iter().map(|helper| &helper.name))
            .finish()?;
        match prepared.status().and_then(|status| status.code()) {
            Some(0) => {}
            Some(SYNTAX_ERROR) | None => return Ok(Built::CompileError(job.complaint(&prepared)?)),
            Some(ADAPTER_ERROR) => {
                return Err(Error::Usage(format!("the adapter does not parse:\n{}", prepared.output)));
            }
            Some(_) => return Err(Error::Grader(format!("Python failed:\n{}", text::inert(&prepared.errors, 12)))),
        }

        let own_bans = job.own_bans.iter().map(|ban| ban.parts().join(".")).join(" ");
        let are_complete = !prepared.output.starts_with("incomplete");
        let marks = Marks { places: prepared.output.lines().filter_map(Location::parse).collect(), are_complete };
        let mut probed = host(job, &python, packages.as_deref(), "probed")?.with_marks(marks);
        probed.launch = probed.launch.env("OGRADE_OWN_BANS", own_bans);
        Ok(Built::Program(Program { probed: Some(Box::new(probed)), ..program(job, &python, packages.as_deref())? }))
    }

    fn foresee(&self, job: &Job) -> Result<Option<Program>> {
        if !job.packages.is_empty() {
            return Ok(None);
        }
        program(job, &Interpreter::find(&job.tool()?)?, None).map(Some)
    }

    fn warm_up(&self) -> Sample {
        Sample { exercise: "merge-sort", text: include_str!("warm_up.py.txt") }
    }

    fn may_break(&self, job: &Job, ban: Ban) -> bool {
        // Any module may bring arrays with it, and code in a string may import one.
        let may_import = |source: &SourceFile| ["import", "exec", "eval"].iter().any(|word| source.text.contains(word));
        !ban.covers_only_arrays() || job.wants_numpy || job.sources().any(may_import)
    }

    fn install_packages(&self, allowed: &[Package], tool: Tool) -> Result<Vec<String>> {
        Ok(packages::versions(&packages::prepare(allowed, &Interpreter::find(&tool)?.executable)?))
    }

    fn explain_errors(&self, _job: &Job, errors: &str) -> Option<String> {
        explain_python_2(errors)
    }

    fn explain_failure(&self, said: &str) -> Option<String> {
        if let Some(explained) = explain_python_2(said) {
            return Some(explained);
        }
        let name = said.split_once("ModuleNotFoundError: No module named '")?.1.split_once('\'')?.0;
        let is_package = crate::model::expression::is_identifier(name);
        is_package.then(|| not_allowed(&[name.to_owned()], &format!("`python = [{name:?}]` under [packages]")))
    }

    fn cause_of(&self, message: &str) -> Option<Cause> {
        let causes = [
            ("NameError", Cause::UndefinedName),
            ("'list' object has no attribute", Cause::OtherType),
            ("must be integers or slices, not float", Cause::FractionalIndex),
            ("slice indices must be integers", Cause::FractionalIndex),
            ("'float' object cannot be interpreted as an integer", Cause::FractionalIndex),
        ];
        causes.into_iter().find(|(words, _)| message.contains(words)).map(|(_, cause)| cause)
    }

    fn is_said_to_be_unset(&self, variable: &str, message: &str) -> bool {
        message.contains(&format!("name '{variable}' is not defined"))
    }

    fn mutants(&self, source: &SourceFile, function: &str, folder: &Path) -> Option<Result<Vec<Mutant>>> {
        Some(mutants(source, function, folder))
    }

    fn declaration(&self, kind: &Type) -> Option<String> {
        shapes::declaration(kind)
    }

    fn signature(&self, call: &Call) -> String {
        let parameters = syntax::parameters(call, ", ", |parameter, name| match parameter.kind {
            Type::Callback(2) if call.involves(&Type::Item) => format!("{name}: Callable[[object, object], int]"),
            _ => format!("{name}: {}", shapes::name(&parameter.kind)),
        });
        let or_none = if call.in_place { " | None" } else { "" };
        format!(
            "def {}({parameters}) -> {}{or_none}",
            unqualified(&call.function),
            call.result_type(&shapes::name(&call.answer), ["bool", "int | None", "float"])
        )
    }

    fn starter(&self, call: &Call) -> String {
        let has_callbacks = call.parameters.iter().any(|parameter| parameter.kind.is_callback());
        let imports = if has_callbacks { "\nfrom collections.abc import Callable\n" } else { "" };
        let (before, signature) = (self.declarations(call), self.signature(call));
        format!(
            "from __future__ import annotations\n{imports}\n\n{before}{signature}:\n    raise NotImplementedError\n"
        )
    }

    fn paste(&self, call: &Call, arguments: &[(&Type, Value)]) -> String {
        let written =
            call.parameters.iter().zip(arguments).map(|(parameter, (kind, value))| match kind.is_callback() {
                true => parameter.expr.to_string(),
                false => LITERALS.made_for(parameter).unwrap_or_else(|| LITERALS.write(value, kind)),
            });
        call.spelled(&written.collect_vec(), "", ".")
    }
}

/// A comment in the first two lines may name the encoding. It is often left there in a file saved as UTF-8.
fn decode(bytes: &[u8]) -> String {
    static CODING: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\A(?:.*\n)??[ \t]*#.*?coding[:=][ \t]*([-\w.]+)").expect("a valid pattern"));
    let guessed = text::decode(bytes);
    let named = CODING.captures(&guessed).and_then(|found| {
        let label = found[1].to_lowercase();
        let label = [("cp936", "gbk"), ("cp932", "sjis"), ("cp949", "korean"), ("cp950", "big5")]
            .iter()
            .fold(label, |label, (python, web)| label.replace(python, web));
        [label.clone(), label.replace('_', "-")].iter().find_map(|label| Encoding::for_label(label.as_bytes()))
    });
    let is_guess = text::is_guess(text::encoding_of(bytes));
    let decoded =
        named.filter(|_| is_guess).and_then(|own| own.decode_without_bom_handling_and_without_replacement(bytes));
    decoded.map_or(guessed, |own| text::decode(own.as_bytes()))
}

fn mutants(source: &SourceFile, function: &str, folder: &Path) -> Result<Vec<Mutant>> {
    let (tool, copy) = (INFO.tool(None)?, folder.join("solution.py"));
    cache::write(&copy, &source.text)?;
    let listed =
        Interpreter::find(&tool)?.run_module(&tool, "mutants")?.reading([&copy]).arg(&copy).arg(function).succeed()?;
    serde_json::from_str(&listed).or_grader("cannot read the list of mutants")
}

fn explain_python_2(said: &str) -> Option<String> {
    let signs = [
        ("Missing parentheses in call to 'print'", "`print` with no parentheses"),
        ("name 'xrange' is not defined", "`xrange`"),
        ("name 'raw_input' is not defined", "`raw_input`"),
        ("name 'long' is not defined", "`long`"),
        ("has no attribute 'maxint'", "`sys.maxint`"),
        ("has no attribute 'iteritems'", "`iteritems`"),
        ("has no attribute 'has_key'", "`has_key`"),
    ];
    let (_, used) = signs.into_iter().find(|(words, _)| said.contains(words))?;
    Some(format!("It uses {used}, which Python 3 does not have. {FOR_AN_OLD_VERSION}"))
}

/// An import of numpy that nothing uses does no harm where numpy is missing.
fn uses_its_import(source: &SourceFile) -> bool {
    ["np.", "numpy.", "from numpy"].iter().any(|used| source.text.contains(used))
}

fn flag(is_set: bool) -> &'static str {
    if is_set { "1" } else { "0" }
}
