//! `ograde grade`

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use itertools::Itertools;

use super::progress::Tally;
use crate::assignment;
use crate::class::grade::FlagKind;
use crate::class::output;
use crate::class::pipeline::{self, GradedClass, Order, SlurmOrder};
use crate::class::shard::Shard;
use crate::error::{Error, Exit, Result};
use crate::host::launcher::sandbox;
use crate::report::paint;
use crate::text::counted;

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
    let notices = arguments.accept_sandbox()?;
    let class = pipeline::run(&arguments.order()?, notices, Tally::start)?;
    super::print(&arguments.summary(&class))?;
    let failed =
        class.overview.rows.iter().filter(|row| row.flags.iter().any(|flag| flag.kind == FlagKind::GraderFault));
    match failed.count() {
        0 => Ok(Exit::Success),
        count => Err(Error::Grader(format!(
            "the grader failed for {}, whose grades are left empty. Once the cause is mended, the same command tries again.",
            counted(count, "student")
        ))),
    }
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

    fn order(&self) -> Result<Order> {
        let slurm = SlurmOrder {
            options: self.sbatch_options()?,
            tasks: self.tasks,
            allows_other_toolchains: self.allow_other_toolchains,
            allows_weak_sandbox: self.allow_weak_sandbox,
        };
        Ok(Order {
            input: self.input.clone(),
            out: self.out.clone(),
            config: self.config_file(),
            roster: self.roster.clone(),
            column: self.column.clone(),
            overrides: self.overrides.clone(),
            jobs: self.jobs,
            shard: self.shard.unwrap_or(Shard::WHOLE),
            slurm: (self.on == Place::Slurm).then_some(slurm),
        })
    }

    fn summary(&self, class: &GradedClass) -> String {
        let GradedClass { overview, tasks, notices, checks_run, checks_reused } = class;
        let work = format!("{} run, {checks_reused} reused", counted(*checks_run, "check"));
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
