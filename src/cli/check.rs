//! `ograde check`

use std::io::{IsTerminal, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Once;

use clap::{Args, ValueEnum};
use itertools::Itertools;
use tempfile::TempDir;

use super::progress::Progress;
use crate::assignment::{self, Assignment, DEFAULT_SEED, Settings, Task};
use crate::class::intake;
use crate::error::{Context, Error, Exit, Result};
use crate::exercise::catalogue;
use crate::exercise::handout::Handout;
use crate::host::launcher::{reaper, sandbox};
use crate::host::meter::Meter;
use crate::judge::result::Graded;
use crate::judge::{self, Options};
use crate::language::SourceFile;
use crate::report::{self, Format, Report};
use crate::submission::Submission;
use crate::submission::select;
use crate::{parallel, text};

#[derive(Args)]
pub struct Arguments {
    /// A source file, a folder, an archive, a shared library or an executable
    #[arg(default_value = ".")]
    pub path: PathBuf,
    /// The exercise to grade, by its id or its folder [default: those of grading.toml, or else those whose functions are found]
    #[arg(long, short, value_name = "ID")]
    exercise: Option<String>,
    /// Decides the inputs and the submission's random choices [default: grading.toml's, or 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How work is measured [default: the best that works here]
    #[arg(long, value_name = "M")]
    meter: Option<Meter>,
    #[arg(long, value_name = "F", default_value = "text")]
    format: Format,
    /// Also write the report to a file, such as junit=report.xml; may be repeated
    #[arg(long, value_name = "F=FILE", value_parser = format_and_file)]
    also: Vec<(Format, PathBuf)>,
    /// The assignment [default: grading.toml beside PATH, or else in the current folder]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// How many cores to use. The result is the same [default: all]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Also open the archives that a folder holds, as `ograde grade` does
    #[arg(long)]
    unpack: bool,
    /// Grade again whenever a file changes, and show a failing input as soon as one is found
    #[arg(long)]
    pub watch: bool,
    /// Run the submission with your own access to files and the network. For code that you trust
    #[arg(long)]
    no_sandbox: bool,
    #[command(flatten)]
    handout: Handout,
}

fn format_and_file(text: &str) -> Result<(Format, PathBuf), String> {
    let (format, path) = text.split_once('=').ok_or("it looks like junit=report.xml")?;
    Ok((Format::from_str(format, true)?, path.into()))
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    if arguments.no_sandbox {
        sandbox::turn_off();
    }
    let outcome = check(arguments);
    if let Err(error) = &outcome {
        let assignment = arguments.config_file().and_then(|path| Assignment::load(&path).ok());
        let listed = assignment.iter().flat_map(|assignment| &assignment.tasks).map(|task| task.exercise.id.as_str());
        let exercises = arguments.exercise.as_deref().map_or_else(|| listed.collect_vec(), |id| vec![id]);
        arguments.format.failure(&exercises, &error.to_string())?.iter().try_for_each(|notice| super::print(notice))?;
    }
    outcome
}

fn check(arguments: &Arguments) -> Result<Exit> {
    let (assignment, submission, _unpacked) = arguments.open()?;
    let seed = arguments.seed.or(assignment.as_ref().and_then(|assignment| assignment.seed)).unwrap_or(DEFAULT_SEED);
    let meter = arguments.meter.or(assignment.as_ref().and_then(|assignment| assignment.meter));
    let tasks = arguments.tasks(&submission, assignment)?;

    let cores = if judge::may_overlap(meter) { arguments.jobs.unwrap_or_else(parallel::cores).get() } else { 1 };
    let progress = Progress::start();
    let grade = |task: &Task| {
        // Several functions may be graded for one exercise, and one notice is enough.
        let told = Once::new();
        let tell = |failure| {
            let notice = report::first_failure(&task.exercise.id, &failure);
            told.call_once(|| progress.aside(|| anstream::eprintln!("{notice}")));
        };
        let options = Options {
            seed,
            meter,
            progress: &|stage| progress.say(&task.exercise.id, stage),
            has_spare_core: &|| cores > 1,
            on_first_failure: if arguments.watch { Some(&tell) } else { None },
        };
        let graded = judge::grade(&submission, task, &options)?;
        Ok(Graded { command: arguments.repeating(task, seed, &graded), ..graded })
    };
    let results = parallel::map(&tasks, NonZeroUsize::new(cores.div_ceil(2)), grade)?;
    let mut results: Vec<Graded> = results.into_iter().try_collect()?;
    judge::compare_exercises(&mut results);
    let report = Report::new(seed, results, submission.folder.clone());
    drop(progress);
    for (format, path) in &arguments.also {
        let plain = anstream::adapter::strip_str(&report.render(*format)?).to_string();
        std::fs::write(path, plain).or_usage(format!("cannot write {}", path.display()))?;
    }
    arguments.clear_screen_if_watching();
    super::print(&report.render(arguments.format)?)?;
    Ok(if report.results.iter().all(|result| result.verdict.is_success()) { Exit::Success } else { Exit::NotPassed })
}

impl Arguments {
    /// The assignment comes first, as it may add the submission's language. The folder holds an archive's files.
    pub fn open(&self) -> Result<(Option<Assignment>, Submission, Option<TempDir>)> {
        let assignment = self.config_file().map(|path| Assignment::load(&path)).transpose()?;
        let is_archive = self.path.is_file() && intake::archive_stem(&self.path.to_string_lossy()).is_some();
        if !is_archive && !self.unpack {
            return Ok((assignment, Submission::open(&self.path)?, None));
        }
        let folder = reaper::scratch()?;
        let unpacked = intake::unpack_path(&self.path, folder.path())?;
        if let Some(why) = unpacked.refusal {
            return Err(Error::Usage(format!("{} was refused: {}", self.path.display(), text::inert_line(&why))));
        }
        let mut submission = Submission::open(folder.path())?;
        if let ([], [first, ..]) = (submission.sources(), &unpacked.unread[..]) {
            return Err(Error::Usage(text::inert_line(first)));
        }
        submission.unread.extend(unpacked.unread);
        Ok((assignment, submission, Some(folder)))
    }

    pub fn clear_screen_if_watching(&self) {
        let mut screen = std::io::stdout();
        if self.watch && self.format == Format::Text && screen.is_terminal() {
            let _ = screen.write_all(b"\x1b[2J\x1b[H").and_then(|()| screen.flush());
        }
    }

    pub fn config_file(&self) -> Option<PathBuf> {
        let folder = if self.path.is_dir() { &self.path } else { self.path.parent().unwrap_or(Path::new("")) };
        let usual = [folder.join(assignment::FILE_NAME), assignment::FILE_NAME.into()];
        let found = usual
            .into_iter()
            .find(|path| path.is_file())
            .map(|path| path.strip_prefix(".").map_or(path.clone(), Path::to_owned));
        self.config.clone().or(found)
    }

    fn tasks(&self, submission: &Submission, assignment: Option<Assignment>) -> Result<Vec<Task>> {
        let (listed, settings) =
            assignment.map_or((Vec::new(), Settings::default()), |assignment| (assignment.tasks, assignment.settings));
        let is_found = |task: &Task| submission.sources().iter().any(|source| select::holds(task, source));
        let has_flags = !Handout { matching: None, ..self.handout.clone() }.flags().is_empty();
        let mut tasks = match &self.exercise {
            Some(name) => vec![Task::named(name, &listed, &settings)?],
            None if !listed.is_empty() && !submission.is_single_file || listed.len() == 1 && has_flags => listed,
            // One file need not hold a whole assignment.
            None if listed.iter().any(is_found) => listed.into_iter().filter(is_found).collect(),
            None => {
                let all = catalogue::all().iter().map(|exercise| Task::new(exercise, &settings)).collect_vec();
                let found = select::found(submission, &all).into_iter().cloned().collect_vec();
                if found.is_empty() { listed } else { found }
            }
        };
        match &mut tasks[..] {
            [] => return Err(nothing_found(submission, &self.path)),
            [task] => {
                task.handout.overlay(&self.handout);
                task.handout.validate(&task.exercise).map_err(|(key, why)| Error::Usage(format!("--{key}: {why}")))?;
            }
            _ if has_flags => return Err(Error::Usage("these flags are for one exercise: add `--exercise ID`".into())),
            all => all.iter_mut().for_each(|task| task.handout.overlay(&self.handout)),
        }
        Ok(tasks)
    }

    /// The command that gives this result again.
    fn repeating(&self, task: &Task, seed: u64, graded: &Graded) -> String {
        let path = self.path.to_string_lossy();
        let mut words = vec![
            "ograde".to_owned(),
            "check".to_owned(),
            if path.starts_with('-') { format!("./{path}") } else { path.into_owned() },
        ];
        let meter = graded
            .growth
            .as_ref()
            .map(|growth| growth.meter)
            .filter(|meter| matches!(meter, Meter::Operations | Meter::Time))
            .or(self.meter);
        let flags = [
            ("exercise", self.exercise.clone().filter(|name| name.contains('/')).or(Some(task.exercise.id.clone()))),
            ("config", self.config.as_ref().map(|path| path.to_string_lossy().into_owned())),
            ("meter", meter.map(|meter| meter.name().to_owned())),
            ("seed", Some(seed.to_string())),
        ];
        words.extend(flags.into_iter().filter_map(|(flag, value)| Some([format!("--{flag}"), value?])).flatten());
        words.extend(self.unpack.then(|| "--unpack".to_owned()));
        words.extend(self.no_sandbox.then(|| "--no-sandbox".to_owned()));
        words.extend(self.handout.flags());
        shlex::try_join(words.iter().map(String::as_str)).unwrap_or_default()
    }
}

fn nothing_found(submission: &Submission, path: &Path) -> Error {
    if let ([], [first, ..]) = (submission.sources(), &submission.foreign[..]) {
        return Error::Usage(first.language.how_to_add(&first.name));
    }
    let found = submission.sources().iter().flat_map(SourceFile::functions).unique().take(12).join(", ");
    let found = if found.is_empty() { String::new() } else { format!(" (it has {found})") };
    Error::Usage(format!(
        "{} has no function named after an exercise{found}, and there is no grading.toml.\nName one with `--exercise ID`; `ograde list` shows them.",
        path.display()
    ))
}
