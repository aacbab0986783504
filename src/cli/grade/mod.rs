//! `ograde grade`

mod summary;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use itertools::Itertools;

use super::progress::Tally;
use crate::assignment;
use crate::class::flag::FlagKind;
use crate::class::pipeline::{self, Order, RosterOrder, SlurmOrder};
use crate::class::roster::scale::Scale;
use crate::class::shard::Shard;
use crate::error::{Error, Exit, Result};
use crate::host::launcher::sandbox;
use crate::text::counted;

const ROSTER: &str = "Filling in a roster";
const MANY_MACHINES: &str = "On several machines";

#[derive(Args)]
pub struct Arguments {
    /// A folder with one folder for each student, or a download from Moodle, Canvas, Blackboard, Brightspace, Gradescope or Google Classroom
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
    /// Scores that replace the grader's [default: the file last given, or overrides.csv in DIR]
    #[arg(long, value_name = "SHEET")]
    overrides: Option<PathBuf>,
    /// Accept an override that is above the maximum
    #[arg(long)]
    allow_bonus: bool,
    /// Go on where this kernel lacks a layer of the sandbox
    #[arg(long)]
    allow_weak_sandbox: bool,
    /// Run submissions with your own access to files and the network. For code that you trust
    #[arg(long)]
    no_sandbox: bool,
    /// A gradebook to fill in, as CSV, .xlsx or .ods: a platform's export, or your own sheet
    #[arg(long, value_name = "SHEET", help_heading = ROSTER)]
    roster: Option<PathBuf>,
    /// The workbook's tab, where several list students
    #[arg(long, value_name = "NAME", requires = "roster", help_heading = ROSTER)]
    tab: Option<String>,
    /// The roster's column for the grade, where it has several
    #[arg(long, value_name = "TITLE", requires = "roster", help_heading = ROSTER)]
    column: Option<String>,
    /// That column's maximum, such as 20, or the least percentage for each word, such as Fail=0,Pass=50
    #[arg(long, value_name = "SCALE", requires = "roster", help_heading = ROSTER)]
    scale: Option<Scale>,
    /// A sheet that gives each student's group, or the name of their submission
    #[arg(long, value_name = "SHEET", requires = "roster", help_heading = ROSTER)]
    groups: Option<PathBuf>,
    /// Also overwrite the grades and feedback that ograde did not write
    #[arg(long, requires = "roster", help_heading = ROSTER)]
    replace_grades: bool,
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
    super::print(&summary::of(&class, &arguments.out, arguments.roster.as_deref()))?;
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
            roster: self.roster.clone().map(|path| RosterOrder {
                path,
                tab: self.tab.clone(),
                column: self.column.clone(),
                scale: self.scale.clone(),
                groups: self.groups.clone(),
                replaces_grades: self.replace_grades,
            }),
            allows_bonus: self.allow_bonus,
            overrides: self.overrides.clone(),
            jobs: self.jobs,
            shard: self.shard.unwrap_or(Shard::WHOLE),
            slurm: (self.on == Place::Slurm).then_some(slurm),
        })
    }
}
