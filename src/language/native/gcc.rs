//! Building with gcc or g++: the student's file and the generated host are one
//! translation unit, so that static functions and templates can be called.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::dialect::Dialect;
use super::includes::{includes, search_options};
use super::watch::{self, BannedFunction, Watch};
use super::{Runtime, call_sites, entries, precompiled, sanitizer};
use crate::error::Result;
use crate::host::launcher::{Finished, Launch, sandbox};
use crate::host::toolchain::Tool;
use crate::host::{Program, cache};
use crate::language::Entry;
use crate::language::{Built, Job, Operations, Variant};
use crate::language::{SourceFile, unqualified};

pub const OPERATIONS: Operations = Operations {
    counts: "basic blocks",
    blind_to: "work inside the system's libraries, such as `memcpy`, `memmove` and the copies that use them",
    instructions_each: 6.0,
};

/// addr2line 2.40 names the wrong file with DWARF 5, and glibc would inline `bsearch` past the linker.
const FOR_HOSTS: &[&str] =
    &["-gdwarf-4", "-g1", "-fno-pie", "-no-pie", "-pthread", "-D__NO_INLINE__", "-Dmain=ograde_student_main"];

const WHOLE_PROGRAM: &str = "#undef main\n#include \"ograde_submission.h\"\n";

pub struct Build<'a> {
    pub job: &'a Job<'a>,
    pub variant: Variant,
    /// The ending of the host's file, which tells the compiler its language.
    pub ending: &'static str,
    /// Goes before the student's file.
    pub prelude: &'static str,
    /// The host, with `ENTRIES` in the place of their code.
    pub frame: String,
    /// The code of the entries, in each way to try: with the declared types, then with the default ones.
    pub ways: Vec<Vec<String>>,
    pub watched: &'static [BannedFunction],
    /// Code that calls each of those.
    pub watched_sample: &'static str,
}

impl Build<'_> {
    pub fn run(&self) -> Result<Built> {
        let job = self.job;
        let watch = (self.variant == Variant::WatchingBans).then(|| Watch::of(job, self.watched, false));
        if matches!(watch, Some(None)) {
            return Ok(Built::Unneeded);
        }
        let (mut tool, runtime) = (job.tool()?, Runtime::prepare()?);
        let dialect = self.dialect(&tool);
        tool.flags.splice(0..0, dialect.lenient());
        // Other flags would need a precompiled header of their own.
        let mentions = |header: &str| job.sources().any(|source| source.text.contains(header));
        if mentions("omp.h") && !tool.flags.iter().any(|flag| flag.starts_with("-fopenmp")) {
            tool.flags.push(format!("-isystem{}", runtime.stand_ins().display()));
        } else if mentions("conio.h") {
            tool.flags.push(format!("-idirafter{}", runtime.stand_ins().display()));
        }
        if job.call().follows_declaration && job.main.is_for_an_online_judge() {
            tool.flags.push(format!("-include{}", runtime.stand_ins().join("online_judge.h").display()));
        }
        job.stage()?;
        let mut last = self.try_hosts(&tool, &runtime, &BTreeSet::new())?;
        if !last.succeeded() {
            let alone = self.check_alone(&tool)?;
            if !alone.succeeded() {
                let Some(lenient) = self.as_on_another_compiler(&tool, &alone.errors)? else {
                    return Ok(Built::CompileError(job.complaint(&alone)?));
                };
                tool = lenient;
                last = self.try_hosts(&tool, &runtime, &BTreeSet::new())?;
            }
            // In C++ only `main` may lack a result type, and here it has another name.
            if last.errors.lines().any(|line| line.contains("ograde_student_main") && line.contains("with no type")) {
                tool.flags.push("-fpermissive".to_owned());
                last = self.try_hosts(&tool, &runtime, &BTreeSet::new())?;
            }
            if self.variant == Variant::Trial {
                let blame = |failed: &Finished| {
                    let is_fault = |line: &&str| line.contains("error") || line.contains("required from");
                    entries::named_in(&failed.errors.lines().filter(is_fault).join("\n"))
                };
                last = entries::without_the_faulty(job.calls.len(), last, blame, |dropped| {
                    self.try_hosts(&tool, &runtime, dropped)
                })?;
            }
        }
        if !last.succeeded() {
            return self.explain(&last);
        }
        let program = self.program(&tool)?;
        match watch.flatten() {
            Some(watch) => watch.arm(program, &self.sample_names(&tool)?),
            None => Ok(Built::Program(program)),
        }
    }

    /// The tool with the flags under which the file does compile, unless the command names a standard.
    fn as_on_another_compiler(&self, tool: &Tool, errors: &str) -> Result<Option<Tool>> {
        if self.job.command.is_some() && tool.flags.iter().any(|flag| flag.starts_with("-std")) {
            return Ok(None);
        }
        let dialect = self.dialect(tool);
        for flags in [Some(dialect.second_try()), dialect.with_usual_headers(errors)].into_iter().flatten() {
            let mut other = tool.clone();
            other.flags.extend(flags.into_iter().map(str::to_owned));
            if self.check_alone(&other)?.succeeded() {
                return Ok(Some(other));
            }
        }
        Ok(None)
    }

    fn dialect(&self, tool: &Tool) -> Dialect {
        Dialect::of(tool, self.ending == "c")
    }

    fn sample_names(&self, tool: &Tool) -> Result<String> {
        watch::sample_names(tool, self.watched_sample, |folder| {
            cache::write(&folder.join("sample.cpp"), self.watched_sample)?;
            tool.launch().args(["-O0", "-w", "-fno-lto", "-c", "sample.cpp"]).within(folder).succeed()?;
            Ok(folder.join("sample.o"))
        })
    }

    fn program(&self, tool: &Tool) -> Result<Program> {
        let mut program = super::program(self.job, self.variant);
        // Its libraries lie with the compiler.
        program.launch = program.launch.reading(sandbox::toolchain_of(&tool.program));
        match self.variant {
            Variant::WatchingOwnBans => program = call_sites::arm(program, self.job)?,
            Variant::Sanitized => {
                program.launch = program.launch.env("ASAN_OPTIONS", sanitizer::ADDRESS_OPTIONS);
                program.launch = program.launch.env("UBSAN_OPTIONS", "print_stacktrace=1:symbolize=0");
            }
            Variant::WatchingArrays | Variant::WatchingWrites | Variant::ProbedWatchingArrays => {
                let options = format!("{}:{}", sanitizer::ADDRESS_OPTIONS, sanitizer::ARRAY_OPTIONS);
                program.launch = program.launch.env("ASAN_OPTIONS", options).env("OGRADE_WATCH_ARRAYS", "1");
            }
            _ => {}
        }
        Ok(program)
    }

    /// Such a build keeps references that the plain one drops: to a constant, or from code that never runs.
    fn is_unoptimised(&self) -> bool {
        !matches!(self.variant, Variant::Plain | Variant::Counted)
    }

    fn compiler(&self, tool: &Tool) -> Launch {
        self.job.confine(tool.launch()).arg("-fdiagnostics-color=never").args(search_options(self.job))
    }

    fn check_alone(&self, tool: &Tool) -> Result<Finished> {
        let language = if self.ending == "c" { "c" } else { "c++" };
        let marks = self.variant.is_probed().then(|| Runtime::prepare().map(|runtime| runtime.probe_header()));
        let marks = marks.transpose()?.into_iter().flat_map(|header| ["-include".into(), header]);
        self.compiler(tool).args(marks).args(["-fsyntax-only", "-x", language]).arg(argument(self.job.main)).finish()
    }

    /// The ways to put the files together: those in the host's own unit, and those compiled apart.
    fn layouts(&self) -> Vec<(Vec<&SourceFile>, Vec<&SourceFile>)> {
        let main = self.job.main;
        match self.job.adapter {
            None => vec![(vec![main], Vec::new())],
            Some(adapter) if includes(adapter, main) => vec![(vec![adapter], Vec::new())],
            Some(adapter) => vec![(vec![main, adapter], Vec::new()), (vec![adapter], vec![main])],
        }
    }

    /// The first build that works, or else the first that failed.
    fn try_hosts(&self, tool: &Tool, runtime: &Runtime, dropped: &BTreeSet<usize>) -> Result<Finished> {
        let is_included = |helper: &&SourceFile| self.job.sources().any(|user| includes(user, helper));
        let others = self.job.helpers.iter().filter(|helper| !is_included(helper)).collect_vec();
        let host = |way: &Vec<String>| self.frame.replace("ENTRIES", &entries::with_table(way, dropped));
        let hosts = &match (self.job.starts, self.variant) {
            (Entry::Program, _) => vec![WHOLE_PROGRAM.to_owned()],
            (_, Variant::Trial) => vec![host(&self.ways[0])],
            _ => self.ways.iter().map(host).dedup().collect(),
        };
        let mut first_failure = None;
        for (unit, apart) in self.layouts() {
            for host in hosts {
                let mut finished = self.link(tool, runtime, host, &unit, &apart)?;
                let mut apart = apart.clone();
                // Other files may be unrelated, so they come in only when something is missing.
                if is_link_error(&finished) && !others.is_empty() {
                    apart.extend(&others);
                    finished = self.link(tool, runtime, host, &unit, &apart)?;
                }
                if is_link_error(&finished) && self.is_unoptimised() {
                    let mut lenient = tool.clone();
                    lenient.flags.push("-Wl,--unresolved-symbols=ignore-all".into());
                    let host = format!("{host}\n{}", constant_definitions(&finished.errors));
                    finished = self.link(&lenient, runtime, &host, &unit, &apart)?;
                }
                if finished.succeeded() || is_link_error(&finished) {
                    return Ok(finished);
                }
                first_failure.get_or_insert(finished);
            }
        }
        Ok(first_failure.expect("there is always a layout and a host"))
    }

    fn link(
        &self,
        tool: &Tool,
        runtime: &Runtime,
        host: &str,
        unit: &[&SourceFile],
        others: &[&SourceFile],
    ) -> Result<Finished> {
        let job = self.job;
        let source = job.folder.join(format!("ograde_host.{}", self.ending));
        let submission = unit.iter().map(|file| format!("#line 1 {}\n{}\n", quoted(&file.name), file.text)).join("");
        cache::write(
            &job.folder.join("ograde_prelude.h"),
            format!("#include \"{}\"\n{}", runtime.header().display(), self.prelude),
        )?;
        cache::write(&job.folder.join("ograde_submission.h"), submission)?;
        cache::write(&source, host)?;
        let dialect = self.dialect(tool);
        let variant_flags = match self.variant {
            Variant::Plain => &[][..],
            Variant::Counted => &["-fsanitize-coverage=trace-pc"],
            Variant::WatchingBans | Variant::Trial => &["-O0", "-fsanitize-coverage=trace-pc"],
            Variant::WatchingOwnBans => &["-O0", "-fsanitize-coverage=trace-pc", "-fno-builtin"],
            Variant::Probed => &["-O0"],
            Variant::WatchingArrays | Variant::ProbedWatchingArrays => sanitizer::ARRAY_FLAGS,
            Variant::WatchingWrites => &[sanitizer::ARRAY_FLAGS, dialect.unchecked_reads()].concat(),
            Variant::Sanitized => sanitizer::FLAGS,
        };
        let is_probed = self.variant.is_probed();
        let comparisons = if is_probed { &["-fsanitize-coverage=trace-cmp"][..] } else { &[] };
        let flags = [&dialect.faithful(), variant_flags, comparisons, FOR_HOSTS].concat();
        let is_usual =
            dialect.is_gcc && self.ending != "c" && job.command.is_none() && self.variant != Variant::Sanitized;
        let header = is_usual.then(|| precompiled::header_for(&unit[0].text, tool, &flags)).flatten();
        let headers = header.into_iter().chain(is_probed.then(|| runtime.probe_header())).collect_vec();
        self.compiler(tool)
            .args(&flags)
            // A trial names no line of a failure.
            .args((self.variant == Variant::Trial).then_some(["-g0", "-s", "-pipe"]).into_iter().flatten())
            // A solution may be a private method.
            .args((self.ending != "c" && job.call().follows_declaration).then_some("-fno-access-control"))
            .args(headers.iter().flat_map(|header| ["-include".as_ref(), header.as_os_str()]))
            .arg(&source)
            .args(others.iter().map(|other| argument(other)))
            .arg(runtime.object())
            .args([&runtime.wrap_option(), "-Wl,-z,muldefs", "-lm", "-o"])
            .arg(super::executable(job, self.variant))
            .finish()
    }

    /// The student's file compiles alone, yet no host could be built around it.
    fn explain(&self, finished: &Finished) -> Result<Built> {
        let job = self.job;
        let said = job.complaint(finished)?;
        let name = unqualified(&job.call().function);
        let is_about_helper =
            |line: &str| line.contains("error") && job.helpers.iter().any(|helper| line.starts_with(&helper.name));
        Ok(if !job.sources().any(|source| source.defines(name)) {
            Built::Missing
        } else if is_link_error(finished) {
            let undefined = said.lines().filter_map(|line| line.find("undefined reference").map(|at| &line[at..]));
            Built::CompileError(undefined.unique().map(|line| format!("{}: {line}", job.main.name)).join("\n"))
        } else if finished.status().is_none() || said.lines().any(is_about_helper) {
            Built::CompileError(said)
        } else {
            job.mismatch(&said)
        })
    }
}

fn is_link_error(finished: &Finished) -> bool {
    !finished.succeeded() && finished.errors.contains("undefined reference")
}

/// Defines each static member that the linker misses. The class has given it its value, as in `static const int k = 2`.
fn constant_definitions(linker_errors: &str) -> String {
    static MEMBER: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"undefined reference to `([^()'\n]+::\w+)'").expect("a valid pattern"));
    let members = MEMBER.captures_iter(linker_errors).map(|found| found[1].to_owned()).unique();
    let definition = |member: String| {
        let prefix = if member.contains('<') { "template <> " } else { "" };
        format!("{prefix}__typeof__({member}) {member};\n")
    };
    members.map(definition).collect()
}

/// A file's name as an argument that cannot be taken for an option.
fn argument(source: &SourceFile) -> String {
    if source.name.starts_with(['-', '@']) { format!("./{}", source.name) } else { source.name.clone() }
}

fn quoted(name: &str) -> String {
    let escaped = name
        .bytes()
        .map(|byte| if byte.is_ascii_alphanumeric() { char::from(byte).to_string() } else { format!("\\{byte:03o}") });
    format!("\"{}\"", escaped.collect::<String>())
}
