//! Languages as data: a table of endings and commands, for whole programs.
//!
//! A program starts anew for each input, which is slow under the counter. So each built-in table comes with a host,
//! which runs a program many times.

mod command;
mod foreign;
mod go;
mod written;

use std::path::Path;
use std::sync::{LazyLock, RwLock};

use indexmap::IndexMap;
use regex::Regex;

pub use foreign::Foreign;
pub use written::LanguageTable;

use super::outline::Outline;
use super::{Built, Info, Job, Language, Needs, STACK_BYTES, SourceFile, Variant};
use crate::error::{Error, Result};
use crate::exercise::Ban;
use crate::exercise::call::Call;
use crate::host::toolchain::Tool;
use crate::host::{Program, Protocol, cache, stopping};
use crate::model::types::Type;
use crate::model::value::Value;
use crate::text;
use command::{Command, Places};

/// Those of the assignment that was read last.
static ADDED: RwLock<Vec<&'static dyn Language>> = RwLock::new(Vec::new());

static BUILT_IN: LazyLock<Vec<&'static dyn Language>> = LazyLock::new(|| {
    let tables: IndexMap<String, LanguageTable> =
        toml::from_str(include_str!("built_in.toml")).expect("the tests read it");
    let language = |(id, table): (String, LanguageTable)| {
        let (host, loop_instructions, self_test) = match id.as_str() {
            "javascript" => (Host::Script(include_str!("host.js")), 100.0, include_str!("self_test.js")),
            "ruby" => (Host::Script(include_str!("host.rb")), 150.0, include_str!("self_test.rb")),
            _ => (Host::Go, 4.0, include_str!("self_test.go")),
        };
        let plain = TableLanguage::new(&id, table);
        let info = Box::leak(Box::new(Info { loop_instructions, self_test, ..*plain.info }));
        TableLanguage { host, info, ..plain }.leaked()
    };
    tables.into_iter().map(language).collect()
});

struct TableLanguage {
    info: &'static Info,
    table: LanguageTable,
    host: Host,
}

#[derive(Clone, Copy)]
enum Host {
    None,
    /// The interpreter runs it, and it runs the program and watches for banned calls.
    Script(&'static str),
    /// One more source file, which serves only under the counter.
    Go,
}

pub fn added() -> Vec<&'static dyn Language> {
    ADDED.read().map(|added| added.clone()).unwrap_or_default()
}

pub fn built_in() -> Vec<&'static dyn Language> {
    BUILT_IN.clone()
}

/// Makes an assignment's languages known for the rest of this run, as files are told by their endings everywhere.
pub fn add(tables: &IndexMap<String, LanguageTable>) {
    if let Ok(mut added) = ADDED.write() {
        *added = tables.iter().map(|(id, table)| TableLanguage::new(id, table.clone()).leaked()).collect();
    }
}

/// Fails if a command of a table names a program that is not installed.
pub fn check_tools(id: &str, table: &LanguageTable) -> Result<()> {
    let how_to_get = format!("[language.{id}] needs it.");
    table.commands().filter_map(Command::tool_name).try_for_each(|name| Tool::named(name, &how_to_get).map(drop))
}

impl TableLanguage {
    fn new(id: &str, mut table: LanguageTable) -> TableLanguage {
        let kept = |text: &str| &*text.to_owned().leak();
        match table.build.take() {
            Some(build) => table.build = Some(build.with_a_file()),
            None => {
                (table.run, table.run_counted) = (table.run.with_a_file(), table.run_counted.map(Command::with_a_file))
            }
        }
        let how_to_get = match &table.package {
            Some(package) => format!("Install it: `apt install {package}`."),
            None => format!("[language.{id}] needs it."),
        };
        let info = Info {
            id: kept(id),
            name: kept(table.name.as_deref().unwrap_or(id)),
            endings: table.plain_endings().map(|ending| kept(&ending)).collect::<Vec<_>>().leak(),
            command: kept(table.commands().find_map(Command::tool_name).unwrap_or("sh")),
            how_to_get: kept(&how_to_get),
            package: kept(table.package.as_deref().unwrap_or_default()),
            node_type: "",
            operations: None,
            also_uses: None,
            has_opaque_values: false,
            profiles_itself: false,
            usual_cost: 8,
            loop_instructions: 4.0,
            has_sanitizers: false,
            program_starter: kept(table.starter.as_deref().unwrap_or_default()),
            has_main: table.build.as_ref().is_some_and(Command::takes_all_files),
            self_test: "",
        };
        TableLanguage { info: Box::leak(Box::new(info)), table, host: Host::None }
    }

    fn leaked(self) -> &'static dyn Language {
        Box::leak(Box::new(self))
    }

    /// The first name under this ban that the student's files have.
    fn banned_name(&self, job: &Job, ban: Ban) -> Option<&str> {
        let is_named = |name: &&String| {
            let pattern = Regex::new(&format!(r"(^|\W){}($|\W)", regex::escape(name.trim_start_matches('.'))));
            let mut lines = job.sources().flat_map(|source| source.text.lines());
            let is_comment = |line: &str| ["//", "-- ", "# "].iter().any(|start| line.trim_start().starts_with(start));
            pattern.is_ok_and(|pattern| lines.any(|line| !is_comment(line) && pattern.is_match(line)))
        };
        self.table.banned.as_ref()?.get(&ban)?.iter().find(is_named).map(String::as_str)
    }

    fn watch_bans(&self, job: &Job) -> Built {
        let Info { id, name, .. } = self.info;
        match job.bans.iter().find_map(|&ban| self.banned_name(job, ban)) {
            Some(found) => Built::Impossible(format!("it names `{found}`, and its use cannot be watched in {name}")),
            None if self.table.banned.is_none() => Built::Impossible(format!("[language.{id}] has no `banned` names")),
            None => Built::Unneeded,
        }
    }

    fn compile(&self, job: &Job, places: &Places) -> Result<Option<String>> {
        let Some(command) = &self.table.build else { return Ok(None) };
        let host = matches!(self.host, Host::Go).then(|| go::add_host(job)).transpose()?;
        let files = host.into_iter().chain(places.files.clone()).collect();
        let places = &Places { folder: places.folder.clone(), files };
        let compiler = command.launch(places, self.info.how_to_get)?.reading(&self.table.reads);
        let library = go::installation(&compiler.program);
        let finished = job.confine(compiler.reading(library)).finish()?;
        if stopping::is_the_toolchains(finished.stop, &finished.errors) {
            let said = text::inert(&finished.messages(), 8);
            return Err(Error::Grader(format!("the `build` of [language.{}] cannot work here\n{said}", self.info.id)));
        }
        if finished.succeeded() { Ok(None) } else { job.complaint(&finished).map(Some) }
    }

    fn program(&self, job: &Job, places: &Places) -> Result<Program> {
        let host = job.folder.join(format!("ograde_host.{}", self.info.endings[0]));
        let launch = |command: &Command| {
            let command =
                if matches!(self.host, Host::Script(_)) { command.clone().through(&host) } else { command.clone() };
            command
                .launch(places, self.info.how_to_get)
                .map(|launch| launch.reading(&self.table.reads).stack(STACK_BYTES))
        };
        let (plain, metered) = (launch(&self.table.run)?, self.table.run_counted.as_ref().map(launch).transpose()?);
        let outputs = plain
            .arguments
            .iter()
            .map(Path::new)
            .filter(|word| word.to_string_lossy().starts_with(&*places.program().to_string_lossy()));
        if let Some(missing) = [plain.program.as_path()].into_iter().chain(outputs).find(|path| !path.exists()) {
            let (id, name) = (self.info.id, missing.file_name().unwrap_or_default().display());
            return Err(Error::Usage(format!(
                "the `run` of [language.{id}] needs `{name}`, which its `build` did not make"
            )));
        }
        let protocol = match self.host {
            Host::Script(source) => cache::write(&host, source).map(|()| Protocol::Wire)?,
            _ => Protocol::Runs,
        };
        let serves_when_counted = matches!(self.host, Host::Go);
        Ok(Program { metered, protocol, serves_when_counted, may_pause: serves_when_counted, ..Program::new(plain) })
    }
}

impl Language for TableLanguage {
    fn info(&self) -> &'static Info {
        self.info
    }

    fn takes_functions(&self) -> bool {
        false
    }

    /// Where the files are built together, the one with a `main` is the program.
    fn outline(&self, text: &str) -> Outline {
        static MAIN: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"(?im)\bmain\s*\(|^main\b").expect("a valid pattern"));
        let named = Outline::of_names(MAIN.is_match(text).then(|| "main".to_owned()));
        Outline { is_program: named.is_program || !self.info().has_main, ..named }
    }

    fn needs<'a>(&self, main: &'a SourceFile, user: &'a SourceFile) -> Needs<'a> {
        let is_built_together = self.info.has_main;
        Box::new(move |other| match is_built_together {
            true => other.path.parent() == main.path.parent() && !other.defines("main") && !other.is_aside(),
            false => user.text.contains(other.stem()),
        })
    }

    fn build(&self, job: &Job, variant: Variant) -> Result<Built> {
        match variant {
            Variant::Plain => {}
            Variant::WatchingBans => return Ok(self.watch_bans(job)),
            _ => return Ok(Built::Unneeded),
        }
        job.stage()?;
        let files = [job.main].into_iter().chain(job.helpers).map(|source| job.staged().join(&source.name));
        let places = Places { folder: job.staged(), files: files.collect() };
        if matches!(self.host, Host::Go) {
            go::hide_reading_and_printing(job)?;
        }
        let mut complaint = self.compile(job, &places)?;
        // The files beside it may be unrelated.
        if complaint.is_some() && self.info.has_main && places.files.len() > 1 {
            let alone = Places { folder: places.folder.clone(), files: places.files[..1].to_vec() };
            complaint = self.compile(job, &alone)?.and(complaint);
        }
        // A complaint must be about the student's own text.
        if complaint.is_some() && matches!(self.host, Host::Go) {
            job.stage()?;
            complaint = self.compile(job, &places)?;
        }
        complaint.map_or_else(|| self.program(job, &places).map(Built::Program), |said| Ok(Built::CompileError(said)))
    }

    fn may_break(&self, job: &Job, ban: Ban) -> bool {
        matches!(self.host, Host::Script(_)) || self.table.banned.is_none() || self.banned_name(job, ban).is_some()
    }

    fn signature(&self, _call: &Call) -> String {
        String::new()
    }

    fn starter(&self, _call: &Call) -> String {
        self.info.program_starter.to_owned()
    }

    fn paste(&self, _call: &Call, _arguments: &[(&Type, Value)]) -> String {
        String::new()
    }

    /// Tools differ in how they are asked, and some cannot be.
    fn version(&self, tool: &Tool) -> Result<String> {
        let answers = ["--version", "version", "-version"].into_iter().filter_map(|flag| tool.ask(&[flag]).ok());
        let mut lines =
            answers.filter_map(|answer| answer.lines().find(|line| !line.trim().is_empty()).map(str::to_owned));
        Ok(lines.next().unwrap_or_else(|| tool.program.display().to_string()))
    }
}
