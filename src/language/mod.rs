//! Languages. Each turns source files and the description of a call into a host program.

pub mod by_content;
mod c;
mod cpp;
mod java;
mod job;
pub mod marking;
mod native;
mod ocaml;
mod omission;
mod online_judge;
pub mod outline;
pub mod packages;
pub mod prebuilt;
mod python;
mod rust;
mod source_file;
pub mod standalone;
mod standard_names;
mod statements;
mod syntax;
mod syntax_tree;
pub mod table;

use std::path::{Path, PathBuf};

pub use java::is_jar;
pub use job::Job;
pub use native::{heap_counter, sanitizer};
pub use outline::unqualified;
pub use rust::TREE_BUILDER;
pub use source_file::{CallSite, EARLIER, SourceFile, likely_functions};
pub use statements::{LeadUp, Statement};
pub use table::{Foreign, LanguageTable};

use itertools::Itertools;

use crate::error::{Context, Result};
use crate::exercise::call::Call;
use crate::exercise::carriers::Carrier;
use crate::exercise::written_call::WrittenCall;
use crate::exercise::{Ban, Exercise};
use crate::host::Program;
use crate::host::toolchain::Tool;
use crate::model::types::Type;
use crate::model::value::Value;
use crate::text;
use outline::Outline;
use packages::Package;

/// Those that have hosts for functions.
const HOSTED: &[&dyn Language] =
    &[&python::Python, &c::C, &cpp::Cpp, &rust::Rust, &java::Java, &ocaml::Ocaml, &prebuilt::Library];

/// The folder, inside a build's, that the student's files are copied to.
pub const STAGE: &str = "submission";
const LARGEST_SOURCE: u64 = 2 << 20;
/// Deep enough for recursion as deep as the largest input, with large frames.
const STACK_BYTES: u64 = 256 << 20;

pub struct Info {
    pub id: &'static str,
    pub name: &'static str,
    /// The first is the one that starters get.
    pub endings: &'static [&'static str],
    /// The compiler or interpreter and its flags. `grading.toml` can replace it.
    pub command: &'static str,
    pub how_to_get: &'static str,
    /// Its toolchain in Debian and Ubuntu.
    pub package: &'static str,
    /// The declaration of a tree's node, which a submission makes itself.
    pub node_type: &'static str,
    /// Absent where the language has no `operations` meter.
    pub operations: Option<Operations>,
    /// Another language whose files it can use.
    pub also_uses: Option<&'static str>,
    /// Whether its host can pass stand-ins for numbers, as the adversary and the lecture counts need.
    pub has_opaque_values: bool,
    /// Whether its host says what each line costs. For the others, the counter samples the stack.
    pub profiles_itself: bool,
    /// Roughly how long a check takes, with C as 1.
    pub usual_cost: u8,
    /// The fewest instructions that one turn of an inner loop takes under the counter.
    pub loop_instructions: f64,
    /// Whether a read or a write outside an array goes unnoticed, unless a sanitizer watches.
    pub has_sanitizers: bool,
    /// A whole program that does nothing yet.
    pub program_starter: &'static str,
    /// Whether a program starts at a function named `main`, and not at its first line.
    pub has_main: bool,
    /// A correct submission to `fibonacci`, for `doctor`.
    pub self_test: &'static str,
}

/// A correct submission of our own.
#[derive(Clone, Copy)]
pub struct Sample {
    pub exercise: &'static str,
    /// Empty where a language has none.
    pub text: &'static str,
}

#[derive(Debug, Clone, Copy)]
pub struct Operations {
    pub counts: &'static str,
    pub blind_to: &'static str,
    /// How many instructions take as long as one counted operation, for sharing budgets.
    pub instructions_each: f64,
}

/// What a build is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Variant {
    Plain,
    /// With the counters of the `operations` meter.
    Counted,
    /// Quick to make, and with the same counters, for the trial calls that find a solution.
    Trial,
    /// With whatever more it takes to see calls to banned functions.
    WatchingBans,
    /// With checks on each read and write, where the language has none of its own.
    WatchingArrays,
    /// With checks on writes alone. The other build checks a place only once in a row, so a read there hides a write.
    WatchingWrites,
    /// With checks that explain a failure.
    Sanitized,
    /// With marks that report calls, loops and comparisons. Where it is unneeded, the plain build comes with one.
    Probed,
    /// One build for both, where the language has sanitizers.
    ProbedWatchingArrays,
    /// For an instructor's own bans. Where it is unneeded, the probed build sees them.
    WatchingOwnBans,
}

impl Variant {
    fn is_probed(self) -> bool {
        matches!(self, Variant::Probed | Variant::ProbedWatchingArrays)
    }
}

/// What a host starts for each request.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    /// The job's call, with the request as its arguments.
    Function,
    /// The whole program, with the request as its standard input.
    Program,
}

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "one is made for each build")]
pub enum Built {
    Program(Program),
    /// The compiler's messages about the student's own files.
    CompileError(String),
    Missing,
    /// The function is there, but cannot be called as asked.
    Mismatch(String),
    /// The plain build serves for this variant, or the language has nothing for it.
    Unneeded,
    /// Why this variant cannot be made, to complete "because ...".
    Impossible(String),
}

/// A source file with one small change.
#[derive(serde::Deserialize)]
pub struct Mutant {
    pub line: usize,
    /// The code that changes.
    pub before: String,
    pub after: String,
    /// The whole new file.
    pub text: String,
}

/// Why a call failed, as far as that says whose fault it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// It may be a global that only `main` sets.
    UndefinedName,
    /// It comes from `/` in place of `//`.
    FractionalIndex,
    /// It reads a field of an argument that has none, so it may take an object of its own.
    OtherType,
}

/// How a message ends that blames an old version of the language. A class flags it.
pub const FOR_AN_OLD_VERSION: &str = "It may be written for an older version of the language.";

pub type Needs<'a> = Box<dyn Fn(&SourceFile) -> bool + 'a>;

pub type Marker = fn(syntax_tree::Syntax, &mut marking::Edits);

pub trait Language: Sync {
    fn info(&self) -> &'static Info;

    /// False for a language that is only a table, in which nothing but a whole program can be run.
    fn takes_functions(&self) -> bool {
        true
    }

    fn read(&self, path: &Path) -> std::io::Result<String> {
        text::read(path, LARGEST_SOURCE)
    }

    /// What a text defines, read without compiling it.
    fn outline(&self, text: &str) -> Outline;

    fn grammar(&self) -> Option<tree_sitter::Language> {
        None
    }

    /// What puts the marks of a probed build into a file's text, where that is how they come.
    fn marker(&self) -> Option<Marker> {
        None
    }

    /// Tells the files that `user`, a file that `main` needs, needs in turn.
    fn needs<'a>(&self, main: &'a SourceFile, user: &'a SourceFile) -> Needs<'a>;

    /// The names of the files that declare a project's other files.
    fn root_files(&self) -> &'static [&'static str] {
        &[]
    }

    /// The folder of such a file, if this one lies deeper and cannot be built without it.
    fn root_above(&self, _source: &SourceFile) -> Option<PathBuf> {
        None
    }

    /// Of the files that share this, only the nearest can be meant.
    fn identity(&self, source: &SourceFile) -> String {
        (if source.stem() == "__init__" { &source.name } else { source.file_name() }).to_owned()
    }

    /// An exercise's function name in this language's style.
    fn function_name(&self, snake_case: &str) -> String {
        snake_case.to_owned()
    }

    fn default_call(&self, exercise: &Exercise, function: &str) -> WrittenCall {
        WrittenCall::plain(exercise, function)
    }

    fn build(&self, job: &Job, variant: Variant) -> Result<Built>;

    /// What the plain build will give, if its hosts wait for a request to load, and so can be started before it is made.
    fn foresee(&self, _job: &Job) -> Result<Option<Program>> {
        Ok(None)
    }

    /// Code that reaches the parts of the runtime that submissions usually do, so that the counter can get ready for them.
    fn warm_up(&self) -> Sample {
        self.info().self_test_sample()
    }

    /// False only if no input can make the host report this ban. Most languages have no big integers or arrays.
    fn may_break(&self, _job: &Job, ban: Ban) -> bool {
        is_in_every_library(ban)
    }

    /// Why a banned call could go unseen though the build is watched, to complete "because ...".
    fn unwatched_bans(&self, _job: &Job) -> Option<String> {
        None
    }

    /// Fetches and builds the packages unless that has been done, and gives each one's name and version.
    fn install_packages(&self, _allowed: &[Package], _tool: Tool) -> Result<Vec<String>> {
        Ok(Vec::new())
    }

    /// What to say in place of "It does not compile", where the cause may lie in the assignment's settings.
    fn explain_errors(&self, _job: &Job, _errors: &str) -> Option<String> {
        None
    }

    /// Whether students run a file phrase by phrase, so that one which does not compile need not stop the others.
    fn has_toplevel(&self) -> bool {
        false
    }

    /// The same for what a failing submission said as it ran.
    fn explain_failure(&self, _said: &str) -> Option<String> {
        None
    }

    /// From the message of a call that failed. Where types are checked first, such code does not compile.
    fn cause_of(&self, _message: &str) -> Option<Cause> {
        None
    }

    /// Whether a crash's message says that this variable has no value.
    fn is_said_to_be_unset(&self, _variable: &str, _message: &str) -> bool {
        false
    }

    /// The declaration that a submission makes for a type of the exercise, if it must make one.
    fn declaration(&self, _kind: &Type) -> Option<String> {
        None
    }

    /// The types that need one, among those of a call.
    fn declared_types<'a>(&self, call: &'a Call) -> Vec<&'a Type> {
        call.types()
    }

    /// What must stand before a function with this call.
    fn declarations(&self, call: &Call) -> String {
        let of = |kind: &Type| {
            if *kind == Type::Tree { Some(self.info().node_type.to_owned()) } else { self.declaration(kind) }
        };
        self.declared_types(call).into_iter().filter_map(of).map(|declaration| declaration + "\n\n").collect()
    }

    /// The declaration that a call asks for.
    fn signature(&self, call: &Call) -> String;

    /// A whole file that compiles and has the function, without its work.
    fn starter(&self, call: &Call) -> String;

    /// The name of that file, without its ending.
    fn starter_stem(&self, call: &Call) -> String {
        unqualified(&call.function).to_owned()
    }

    /// Code that makes the call, for a student to paste.
    fn paste(&self, call: &Call, arguments: &[(&Type, Value)]) -> String;

    /// Small changes to the code that a function reaches, if the language can make them. `folder` is for scratch.
    fn mutants(&self, _source: &SourceFile, _function: &str, _folder: &Path) -> Option<Result<Vec<Mutant>>> {
        None
    }

    /// The first line that the toolchain gives as its version.
    fn version(&self, tool: &Tool) -> Result<String> {
        Ok(tool.ask(&["--version"])?.lines().next().unwrap_or_default().to_owned())
    }
}

impl Info {
    pub fn self_test_sample(&self) -> Sample {
        Sample { exercise: "fibonacci", text: self.self_test }
    }

    pub fn is_prebuilt(&self) -> bool {
        self.command.is_empty()
    }

    pub fn carrier(&self) -> Carrier<'static> {
        match self.endings {
            _ if !self.is_prebuilt() => Carrier::Language(self.id),
            [] => Carrier::LineProtocol,
            _ => Carrier::SharedLibrary,
        }
    }

    pub fn can_use(&self, other: &Info) -> bool {
        self.id == other.id || self.also_uses == Some(other.id)
    }

    pub fn tool(&self, command: Option<&str>) -> Result<Tool> {
        Tool::find(command.unwrap_or(self.command), self.how_to_get)
    }
}

/// An assignment's own come first, so that they win a name or an ending.
pub fn all() -> impl Iterator<Item = &'static dyn Language> {
    [table::added(), HOSTED.to_vec(), table::built_in()].concat().into_iter().unique_by(|language| language.info().id)
}

/// The languages that are submitted as source.
pub fn compiled() -> impl Iterator<Item = &'static dyn Language> {
    all().filter(|language| !language.info().is_prebuilt())
}

pub fn by_id(id: &str) -> Result<&'static dyn Language, String> {
    let ids = || compiled().map(|language| language.info().id);
    let names = |info: &Info| info.id == id || info.name.eq_ignore_ascii_case(id) || info.endings[0] == id;
    compiled().find(|language| names(language.info())).ok_or_else(|| {
        format!(
            "there is no language `{id}`; there are {}.{}",
            ids().collect::<Vec<_>>().join(", "),
            text::did_you_mean(id, ids())
        )
    })
}

pub fn of_file(path: &Path) -> Option<&'static dyn Language> {
    let ending = path.extension()?.to_str()?.to_lowercase();
    all().find(|language| language.info().endings.contains(&ending.as_str()))
}

/// Whether it is source code, in a language that is set up or not.
pub fn is_code(path: &Path) -> bool {
    of_file(path).is_some() || Foreign::of_file(path).is_some()
}

pub fn of_executable(path: &Path) -> Option<&'static dyn Language> {
    prebuilt::is_executable(path).then_some(&prebuilt::Executable)
}

/// Whether a language with no big integers and no array library can break this ban.
fn is_in_every_library(ban: Ban) -> bool {
    !ban.covers_operators() && !ban.covers_only_arrays()
}

/// The type that the default signature returns.
fn result_type<'a>(call: &Call, void: &'a str, usual: &'a str, conventional: [&'a str; 3]) -> &'a str {
    if call.is_void() { void } else { call.result_type(usual, conventional) }
}

fn render(template: &str, context: impl serde::Serialize) -> Result<String> {
    let rendered = minijinja::Environment::new().render_str(template, minijinja::value::Serde(context));
    rendered.or_grader("cannot generate a host")
}
