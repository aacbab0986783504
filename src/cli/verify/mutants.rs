//! Grades small changes to a right solution. One that passes shows where an exercise's inputs are weak.

use std::num::NonZeroUsize;
use std::path::Path;

use itertools::Itertools;

use crate::assignment::Task;
use crate::cli::progress::Progress;
use crate::error::{Context, Result};
use crate::host::launcher::reaper;
use crate::language::{Mutant, SourceFile};
use crate::model::verdict::Verdict;
use crate::report::paint;
use crate::submission::{Submission, interface, select};
use crate::{judge, parallel, text};

/// A long solution has only this many of its mutants graded, evenly spread.
const MOST_MUTANTS: usize = 60;
/// In a comment on its line or the line above, it says that a mutant which passes is as right as the original.
const MARK: &str = "# equivalent";

/// A right solution, and its mutants.
pub struct Subject<'a> {
    task: &'a Task,
    submission: Submission,
    source: SourceFile,
    name: String,
    mutants: Vec<Mutant>,
}

impl<'a> Subject<'a> {
    /// `None` if its language has no way to make mutants.
    pub fn of(task: &'a Task, path: &Path, name: String) -> Result<Option<Subject<'a>>> {
        let submission = Submission::open(path)?;
        let Some((files, _)) = select::select(&submission, task)? else { return Ok(None) };
        let (source, folder) = (files.main, reaper::scratch()?);
        let mutants = source.language.mutants(&source, &interface::of(task).function(source.language), folder.path());
        let mutants = mutants.transpose().or_usage(format!("cannot make mutants of {name}"))?;
        Ok(mutants.map(|mutants| Subject { task, submission, source, name, mutants }))
    }

    fn is_marked(&self, mutant: &Mutant) -> bool {
        let line = |number: usize| self.source.text.lines().nth(number.wrapping_sub(1)).unwrap_or_default();
        line(mutant.line).contains(MARK) || line(mutant.line - 1).trim_start().starts_with(MARK)
    }

    /// The lines that list the mutants which pass.
    pub fn report(&self, seed: u64, jobs: Option<NonZeroUsize>) -> Result<String> {
        let tried = self.mutants.iter().step_by(self.mutants.len().div_ceil(MOST_MUTANTS).max(1)).collect_vec();
        let (progress, name) = (Progress::start(), text::inert_line(&self.name));
        let outcomes = parallel::map(&tried, jobs, |mutant| {
            progress.say("grading mutants", &format!("{name}, line {}", mutant.line));
            let changed = self.submission.narrowed_to(&self.source.with_text(mutant.text.clone()));
            judge::verdict_alone(&changed, self.task, seed)
        })?;
        let verdicts: Vec<Verdict> = outcomes.into_iter().try_collect()?;
        let passing = tried.iter().zip(verdicts).filter(|(_, verdict)| verdict.is_success());
        let (marked, unmarked): (Vec<_>, Vec<_>) = passing.partition(|(mutant, _)| self.is_marked(mutant));

        let row = |(mutant, verdict): &(&&Mutant, Verdict)| {
            let (before, after) = (text::inert_line(&mutant.before), text::inert_line(&mutant.after));
            let outcome = if *verdict == Verdict::Pass { "passes" } else { "is only inconclusive" };
            format!(
                "{} {name}, line {}: with `{after}` for `{before}`, it {outcome}\n",
                paint(Verdict::Inconclusive, "mutant"),
                mutant.line
            )
        };
        let caught = tried.len() - marked.len() - unmarked.len();
        let mut summary = format!("{name}: {caught} of {} caught", text::counted(tried.len(), "mutant"));
        if !marked.is_empty() {
            summary += &format!(", and {} marked as equivalent", marked.len());
        }
        if tried.len() < self.mutants.len() {
            summary += &format!(". They are a sample of {}", self.mutants.len());
        }
        let advice = format!(
            "Add a family whose inputs catch each one listed. If it is no fault, mark its line with `{MARK}: why`.\n"
        );
        Ok(format!(
            "{}{summary}.\n{}",
            unmarked.iter().map(row).join(""),
            if unmarked.is_empty() { "" } else { &advice }
        ))
    }
}
