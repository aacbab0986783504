//! `ograde grade`

use std::fs;
use std::num::NonZeroUsize;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use itertools::Itertools;

use super::progress::Tally;
use crate::assignment::{self, Assignment, DEFAULT_SEED, Settings, Task};
use crate::class::batch::{self, Batch};
use crate::class::cluster::{self, Cluster};
use crate::class::grade::{self, FlagKind, Gradebook};
use crate::class::intake::Download;
use crate::class::output::{self, Overview};
use crate::class::plan::{self, Work};
use crate::class::roster::Roster;
use crate::class::shard::Shard;
use crate::class::store::Store;
use crate::class::students::Students;
use crate::class::{key, overrides};
use crate::error::{Context, Error, Exit, Result};
use crate::exercise::catalogue;
use crate::host::launcher::{reaper, sandbox};
use crate::report::paint;
use crate::text::{counted, inert_line};

const MOST_FLAGS_PRINTED: usize = 10;
const MANY_MACHINES: &str = "On several machines";

#[derive(Args)]
pub struct Arguments {
    /// A folder with one folder for each student, or a zip from Moodle, Canvas or Blackboard
    input: PathBuf,
    /// The folder for grades, pages and stored results. A second run grades only what changed
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The assignment [default: grading.toml in INPUT, in the current folder, or beside INPUT]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// How many submissions to grade at once, or with `--on slurm` how many tasks [default: one for each core, or what Slurm allows]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// A gradebook to fill in: a Moodle worksheet, a Canvas export or a plain sheet
    #[arg(long, value_name = "CSV")]
    roster: Option<PathBuf>,
    /// The roster's column for the grade, where it has several
    #[arg(long, value_name = "TITLE", requires = "roster")]
    column: Option<String>,
    /// Scores that replace the grader's [default: the file last given, or overrides.csv in DIR]
    #[arg(long, value_name = "CSV")]
    overrides: Option<PathBuf>,
    /// Go on where this kernel lacks a layer of the sandbox
    #[arg(long)]
    allow_weak_sandbox: bool,
    /// Run submissions with your own access to files and the network. For code that you trust
    #[arg(long)]
    no_sandbox: bool,
    /// Grade only part I of N, such as 2/8, for a CI matrix
    #[arg(long, value_name = "I/N", help_heading = MANY_MACHINES)]
    shard: Option<Shard>,
    /// Where the checks run
    #[arg(long, value_name = "WHERE", default_value = "local", help_heading = MANY_MACHINES)]
    on: Place,
    /// Your site's options for sbatch, such as "--partition=short --time=20"; may be repeated
    #[arg(long, value_name = "OPTIONS", allow_hyphen_values = true, help_heading = MANY_MACHINES)]
    sbatch: Vec<String>,
    /// How many Slurm tasks share the checks [default: by the size of the class]
    #[arg(long, value_name = "N", help_heading = MANY_MACHINES)]
    tasks: Option<NonZeroUsize>,
    /// Let a Slurm node grade though its compilers or its Valgrind differ from this machine's
    #[arg(long, help_heading = MANY_MACHINES)]
    allow_other_toolchains: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Place {
    /// This machine
    Local,
    /// Job arrays, on nodes that share DIR and the assignment
    Slurm,
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    let mut notices = arguments.accept_sandbox()?;
    let (config, sbatch_options) = (arguments.config_file(), arguments.sbatch_options()?);
    let assignment = config.as_deref().map(Assignment::load).transpose()?;
    let (seed, meter, late, listed) = match assignment {
        Some(Assignment { seed, meter, late, tasks, .. }) => (seed.unwrap_or(DEFAULT_SEED), meter, late, tasks),
        None => (DEFAULT_SEED, None, None, Vec::new()),
    };
    let own_files = listed.iter().flat_map(Task::own_files).chain([arguments.out.clone()]).collect_vec();
    let (mut download, uploads) = Download::open(&arguments.input, &own_files)?;
    if uploads.is_empty() {
        return Err(Error::Usage(format!(
            "{} holds no student's folder, archive or source file",
            arguments.input.display()
        )));
    }
    let ids = listed.iter().map(|task| task.exercise.id.as_str()).collect_vec();
    let read_roster = |path: &PathBuf| Roster::read(path, arguments.column.as_deref(), &ids, late.is_some());
    let roster = arguments.roster.as_ref().map(read_roster).transpose()?;
    let students = Students::gather(&uploads, roster.as_ref());
    let extensions = grade::extensions(late.as_ref(), &students)?;

    let scratch = reaper::scratch()?;
    let unpack = |(number, upload): (usize, _)| {
        Work::unpack(&mut download, upload, batch::upload_folder(scratch.path(), number))
    };
    let mut works = uploads.iter().enumerate().map(unpack).collect_vec();
    let tasks = if listed.is_empty() { guess_tasks(&works, &mut notices)? } else { listed };
    notices.extend(arguments.strays(&download.ignored));
    if late.is_some() && students.all.iter().all(|student| student.submitted.is_none()) {
        notices.push(
            "There is a deadline, but neither the download nor a roster gives times, so no one is penalised.".into(),
        );
    }

    let store = Store::open(&arguments.out, output::ALL)?;
    let _lock =
        store.lock(|| anstream::eprintln!("Waiting for another run that is writing {}.", arguments.out.display()))?;
    let overrides = overrides::read(&arguments.overrides_file(&store)?, &students, &tasks)?;
    let task_keys: Vec<String> = tasks.iter().map(|task| key::of_task(task, seed, meter)).try_collect()?;
    let toolchains =
        plan::survey(&mut works, &tasks, &task_keys, arguments.jobs.filter(|_| arguments.on == Place::Local))?;

    cluster::clear_away(&store);
    let batch = Batch { store: &store, tasks: &tasks, uploads: scratch.path(), seed, meter, jobs: arguments.jobs };
    let shard = arguments.shard.unwrap_or(Shard::WHOLE);
    let (stored, waiting): (Vec<_>, Vec<_>) =
        batch::checks(&works, shard.uploads(works.len())).into_iter().partition(|check| store.has(&check.key));
    let tally = Tally::start(waiting.len());
    let (faults, on_nodes) = match arguments.on {
        Place::Local => (batch.run(&waiting, &|| tally.advance())?, Vec::new()),
        Place::Slurm => Cluster {
            batch: &batch,
            config: config.as_deref(),
            options: sbatch_options,
            tasks: arguments.tasks,
            allows_other_toolchains: arguments.allow_other_toolchains,
            allows_weak_sandbox: arguments.allow_weak_sandbox,
        }
        .run(&waiting, &toolchains, &tally)?,
    };
    drop(tally);
    notices.extend(on_nodes);
    let listed = shard.students(&students, &works, &store)?;
    if listed.len() < students.all.len() {
        let (some, all) = (listed.len(), students.all.len());
        notices.push(format!("After shard {shard}, these files hold {some} of the {all} students."));
    }

    let book = Gradebook {
        store: &store,
        tasks: &tasks,
        students: &students,
        listed: &listed,
        uploads: &uploads,
        works: &works,
        faults: &faults,
        overrides: &overrides,
        late: late.as_ref(),
        extensions: &extensions,
        seed,
    };
    let overview = output::write(&book, roster.as_ref().zip(arguments.roster.as_deref()), &notices)?;
    let work = format!("{} run, {} reused", counted(waiting.len(), "check"), stored.len());
    super::print(&arguments.summary(&overview, &tasks, &notices, &work))?;
    let failed = overview.rows.iter().filter(|row| row.flags.iter().any(|flag| flag.kind == FlagKind::GraderFault));
    match failed.count() {
        0 => Ok(Exit::Success),
        count => Err(Error::Grader(format!(
            "the grader failed for {}, whose grades are left empty. The same command tries again.",
            counted(count, "student")
        ))),
    }
}

fn guess_tasks(works: &[Work], notices: &mut Vec<String>) -> Result<Vec<Task>> {
    let all = catalogue::all().iter().map(|exercise| Task::new(exercise, &Settings::default()));
    let tasks = plan::usual_tasks(works, all.collect());
    if tasks.is_empty() {
        return Err(Error::Usage(
            "there is no grading.toml to say what to grade; give one with `--config FILE`".into(),
        ));
    }
    let ids = tasks.iter().map(|task| &task.exercise.id).join(", ");
    notices.push(format!("There is no grading.toml, so the exercises are those that most students have: {ids}."));
    Ok(tasks)
}

impl Arguments {
    /// What the instructor has agreed to do without.
    fn accept_sandbox(&self) -> Result<Vec<String>> {
        if self.no_sandbox {
            sandbox::turn_off();
        }
        let gaps = sandbox::gaps();
        if gaps.is_empty() || self.no_sandbox || self.allow_weak_sandbox {
            return Ok(gaps);
        }
        Err(Error::Usage(format!(
            "{}\nTo grade a class here all the same, add `--allow-weak-sandbox`.",
            gaps.join("\n")
        )))
    }

    fn sbatch_options(&self) -> Result<Vec<String>> {
        if self.on != Place::Slurm && (!self.sbatch.is_empty() || self.tasks.is_some() || self.allow_other_toolchains) {
            return Err(Error::Usage("`--sbatch`, `--tasks` and `--allow-other-toolchains` need `--on slurm`".into()));
        }
        let words = |text: &String| {
            shlex::split(text).ok_or_else(|| Error::Usage(format!("--sbatch: a quote is open in {text}")))
        };
        self.sbatch.iter().map(words).flatten_ok().collect()
    }

    fn config_file(&self) -> Option<PathBuf> {
        let name = assignment::FILE_NAME;
        let usual = [self.input.join(name), name.into(), self.input.with_file_name(name)];
        self.config.clone().or(usual.into_iter().find(|path| path.is_file()))
    }

    /// A file that was given once is remembered, so that forgetting the flag undoes no decision.
    fn overrides_file(&self, store: &Store) -> Result<PathBuf> {
        let (memory, usual) = (store.own("overrides-file"), store.root.join(overrides::FILE_NAME));
        if let Some(given) = &self.overrides {
            let real = given.canonicalize().or_usage(format!("cannot read {}", given.display()))?;
            store.write(&memory, real.as_os_str().as_bytes())?;
        }
        if let Ok(bytes) = fs::read(memory) {
            return Ok(self.overrides.clone().unwrap_or(std::ffi::OsString::from_vec(bytes).into()));
        } else if !usual.exists() {
            store.write(&usual, overrides::HEADER.as_bytes())?;
        }
        Ok(usual)
    }

    /// A sentence on the files that are neither a student's nor known as the instructor's.
    fn strays(&self, ignored: &[String]) -> Option<String> {
        let known = [&self.roster, &self.config, &self.overrides].into_iter().flatten().map(PathBuf::as_path);
        let known = known.chain([Path::new(assignment::FILE_NAME)]).filter_map(Path::file_name).collect_vec();
        let strays = ignored.iter().filter(|name| known.iter().all(|known| *known != name.as_str())).collect_vec();
        let names = inert_line(&strays.iter().sorted().take(8).join(", "));
        (!strays.is_empty()).then(|| format!("No student was found for {}: {names}.", counted(strays.len(), "file")))
    }

    fn summary(&self, overview: &Overview, tasks: &[Task], notices: &[String], work: &str) -> String {
        let mut lines = vec![format!("Graded {}: {work}.\n", counted(overview.rows.len(), "student"))];
        for (number, task) in tasks.iter().enumerate() {
            let counts = overview
                .verdicts(number)
                .into_iter()
                .map(|(verdict, count)| format!("{count} {}", paint(verdict, verdict.name())));
            lines.push(format!("  {}: {}", task.exercise.id, counts.format(", ")));
        }
        let flags = overview.flags();
        lines.extend((flags.len() + notices.len() > 0).then(|| "\nNeeds your eye:".to_owned()));
        lines.extend(notices.iter().map(|notice| format!("  {notice}")));
        lines.extend(flags.iter().take(MOST_FLAGS_PRINTED).map(|(flag, rows)| {
            let others = Some(rows.len() - 1)
                .filter(|others| *others > 0)
                .map(|others| format!(" and {}", counted(others, "other")));
            let who = overview.rows[rows[0]].student.clone() + &others.unwrap_or_default();
            let exercise = flag.exercise.as_ref().map(|id| format!(", {id}")).unwrap_or_default();
            format!("  {who}{exercise} ({}): {}", flag.kind.name(), flag.message)
        }));
        let unprinted = flags.len().saturating_sub(MOST_FLAGS_PRINTED);
        lines.extend((unprinted > 0).then(|| format!("  … and {unprinted} more, in {}", output::INDEX)));
        lines.push(format!("\nOpen    {}", self.out.join(output::INDEX).display()));
        lines.push(format!("Grades  {}", self.out.join(output::GRADES).display()));
        lines.extend(
            self.roster.iter().map(|path| format!("Upload  {}", self.out.join(output::filled_name(path)).display())),
        );
        lines.join("\n") + "\n"
    }
}
