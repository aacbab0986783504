//! Submissions that come built: a shared library with the C signature, or a program that speaks the line protocol.

mod bans;
pub mod library_host;
mod watch;

use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use itertools::Itertools;

use super::c::C;
use super::outline::Outline;
use super::{Built, Info, Job, Language, Needs, STACK_BYTES, Variant};
use crate::error::{Context, Result};
use crate::exercise::call::Call;
use crate::exercise::written_call::WrittenCall;
use crate::exercise::{Ban, Exercise};
use crate::host::launcher::{Launch, sandbox};
use crate::host::toolchain::Tool;
use crate::host::{GREETING, Payload, Program, Protocol, request_line};
use crate::language::SourceFile;
use crate::model::types::Type;
use crate::model::value::Value;
use watch::Watch;

pub struct Library;
pub struct Executable;

const LIBRARY: Info = Info {
    id: "library",
    name: "a shared library",
    endings: &["so"],
    command: "",
    how_to_get: "",
    package: "",
    node_type: "",
    operations: None,
    also_uses: None,
    has_opaque_values: false,
    profiles_itself: false,
    usual_cost: 1,
    loop_instructions: 4.0,
    has_sanitizers: false,
    program_starter: "",
    has_main: true,
    self_test: "",
};
const EXECUTABLE: Info = Info { id: "executable", name: "an executable", endings: &[], ..LIBRARY };

/// Source files often have execute bits by accident, so one of those must also show the greeting.
pub fn is_executable(path: &Path) -> bool {
    let may_run = path.metadata().is_ok_and(|found| found.permissions().mode() & 0o111 != 0);
    let mut magic = [0; 4];
    let _ = std::fs::File::open(path).and_then(|mut file| std::io::Read::read(&mut file, &mut magic));
    let is_script = magic.starts_with(b"#!");
    may_run
        && match super::of_file(path) {
            Some(_) => is_script && crate::text::read(path, 1 << 20).is_ok_and(|text| text.contains(GREETING)),
            None => is_script || &magic == b"\x7fELF",
        }
}

/// A script may read its interpreter.
fn with_script_needs(launch: Launch, path: &Path) -> Launch {
    let Some(script) = crate::text::read(path, 1 << 20).ok().filter(|text| text.starts_with("#!")) else {
        return launch;
    };
    let words = script.lines().next().unwrap_or_default()[2..].split_whitespace();
    let interpreters =
        words.filter_map(|word| which::which(word).ok()).flat_map(|program| sandbox::toolchain_of(&program));
    let launch = launch.reading(interpreters);
    if script.contains("python") { super::python::make_available(launch) } else { launch }
}

impl Language for Library {
    fn info(&self) -> &'static Info {
        &LIBRARY
    }

    fn read(&self, path: &Path) -> std::io::Result<String> {
        let listing = Tool::find("nm --dynamic --defined-only", "")
            .and_then(|nm| nm.launch().reading([path]).arg(path).succeed());
        Ok(listing.unwrap_or_default().lines().filter_map(|line| Some(line.split_once(" T ")?.1)).join("\n"))
    }

    fn outline(&self, text: &str) -> Outline {
        Outline::of_names(text.lines().map(str::to_owned))
    }

    fn needs<'a>(&self, _main: &'a SourceFile, _user: &'a SourceFile) -> Needs<'a> {
        Box::new(|_| false)
    }

    fn default_call(&self, exercise: &Exercise, function: &str) -> WrittenCall {
        C.default_call(exercise, function)
    }

    fn build(&self, job: &Job, variant: Variant) -> Result<Built> {
        let watch = if variant == Variant::WatchingBans { Watch::of(job) } else { Watch::default() };
        if variant != Variant::Plain && watch.is_empty() {
            return Ok(Built::Unneeded);
        }
        let ourselves = std::env::current_exe().or_grader("cannot find the ograde executable")?;
        let launch =
            Launch::of_lone_file(&ourselves).reading([&job.main.path]).arg(library_host::COMMAND).arg(&job.main.path);
        let host = Program::new(launch.arg(library_host::Plan::of(job.call()).to_argument()).stack(STACK_BYTES));
        Ok(Built::Program(if watch.is_empty() { host } else { watch.arm(host, job.small_sort)? }))
    }

    fn unwatched_bans(&self, job: &Job) -> Option<String> {
        bans::unwatched(job, Watch::of(job).covered().as_ref())
    }

    fn may_break(&self, _job: &Job, _ban: Ban) -> bool {
        true
    }

    fn signature(&self, call: &Call) -> String {
        C.signature(call)
    }

    fn starter(&self, call: &Call) -> String {
        C.starter(call)
    }

    fn paste(&self, call: &Call, arguments: &[(&Type, Value)]) -> String {
        C.paste(call, arguments)
    }
}

impl Language for Executable {
    fn info(&self) -> &'static Info {
        &EXECUTABLE
    }

    fn read(&self, _path: &Path) -> std::io::Result<String> {
        Ok(String::new())
    }

    fn outline(&self, _text: &str) -> Outline {
        Outline::default()
    }

    fn needs<'a>(&self, _main: &'a SourceFile, _user: &'a SourceFile) -> Needs<'a> {
        Box::new(|_| false)
    }

    fn build(&self, job: &Job, variant: Variant) -> Result<Built> {
        if variant != Variant::Plain {
            return Ok(Built::Unneeded);
        }
        let launch = with_script_needs(Launch::of_lone_file(&job.main.path), &job.main.path).stack(STACK_BYTES);
        Ok(Built::Program(Program { protocol: Protocol::Lines(job.call().answer.clone()), ..Program::new(launch) }))
    }

    fn unwatched_bans(&self, job: &Job) -> Option<String> {
        bans::unwatched(job, None)
    }

    fn may_break(&self, _job: &Job, _ban: Ban) -> bool {
        true
    }

    fn signature(&self, _call: &Call) -> String {
        String::new()
    }

    fn starter(&self, _call: &Call) -> String {
        String::new()
    }

    fn paste(&self, _call: &Call, arguments: &[(&Type, Value)]) -> String {
        format!(
            "echo '{}' | PROGRAM",
            String::from_utf8_lossy(&request_line(&Payload::Arguments(arguments.to_vec()))).trim_end()
        )
    }
}
