//! `ograde verify`

mod mutants;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use itertools::Itertools;
use walkdir::WalkDir;

use super::progress::Progress;
use crate::assignment::{self, Assignment, DEFAULT_SEED, Settings, Task};
use crate::error::{Error, Exit, Result};
use crate::exercise::method::Requirement;
use crate::exercise::reference::Reference;
use crate::exercise::{Exercise, catalogue};
use crate::inputs::ValidInputs;
use crate::judge::result::Graded;
use crate::judge::{self, Options};
use crate::model::verdict::Verdict;
use crate::model::width::Width;
use crate::oracle;
use crate::report::paint;
use crate::submission::Submission;
use crate::{growth, parallel, text};
use mutants::Subject;

#[derive(Args)]
pub struct Arguments {
    /// An exercise's folder, or a folder above several
    #[arg(default_value = ".")]
    dir: PathBuf,
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// How many submissions to grade at once [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Grade only every Nth example, for a quick run
    #[arg(long, value_name = "N", default_value = "1")]
    every: NonZeroUsize,
    /// Grade small changes to a right solution, and list those that pass [default: if there is one exercise]
    #[arg(long, overrides_with = "no_mutants")]
    mutants: bool,
    /// Grade no such changes
    #[arg(long)]
    no_mutants: bool,
}

struct Example {
    task: Task,
    path: PathBuf,
    /// Absent for the reference, which must pass.
    folder_verdict: Option<Verdict>,
}

/// In a comment of a slow or wrong example, it says that the exercise is known to let it pass, and why.
const BLIND_SPOT: &str = "blind spot:";

#[derive(PartialEq)]
enum Outcome {
    Right,
    /// With the reason that the example gives.
    BlindSpot(String),
    Wrong(String),
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    let (mut examples, mut faults) = (Vec::new(), 0);
    // It may add the language of an example.
    let config = Some(Path::new(assignment::FILE_NAME)).filter(|path| path.is_file());
    config.map(Assignment::load).transpose().ok();
    let folders = exercise_folders(&arguments.dir)?;
    for folder in &folders {
        // An example has the statement's signature.
        let task = Task { is_assigned: true, ..Task::new(&catalogue::load(folder)?, &Settings::default()) };
        for why in narrowness(&task.exercise).into_iter().chain(trailing_size(&task.exercise)) {
            faults += 1;
            super::print(&row(&task.exercise.id, &Outcome::Wrong(why)))?;
        }
        examples.extend(examples_of(folder, &task)?);
    }
    let examples = examples.into_iter().step_by(arguments.every.get()).collect_vec();
    let progress = Progress::start();
    let outcomes = parallel::map(&examples, arguments.jobs, |example| -> Result<Outcome> {
        let name = example.name(&arguments.dir);
        progress.say("grading", &name);
        let options = Options::quiet(arguments.seed, None);
        let graded = judge::grade(&Submission::open(&example.path)?, &example.task, &options)?;
        let outcome = example.outcome(&graded);
        progress.aside(|| super::print(&row(&name, &outcome)))?;
        Ok(outcome)
    })?;
    drop(progress);
    let outcomes: Vec<Outcome> = outcomes.into_iter().try_collect()?;
    if !arguments.no_mutants && (arguments.mutants || folders.len() == 1) {
        let graded = examples.iter().zip(&outcomes).collect_vec();
        graded
            .chunk_by(|a, b| a.0.task.exercise.folder == b.0.task.exercise.folder)
            .try_for_each(|own| grade_mutants(own, arguments))?;
    }
    let filed = examples.iter().zip(&outcomes).filter(|(example, _)| example.folder_verdict.is_some()).collect_vec();
    let right = filed.iter().filter(|(_, outcome)| **outcome == Outcome::Right).count();
    let known = match outcomes.iter().filter(|outcome| matches!(outcome, Outcome::BlindSpot(_))).count() {
        0 => String::new(),
        count => format!(", with {}", text::counted(count, "known blind spot")),
    };
    super::print(&format!("\n{right} of {} examples got their folder's verdict{known}.\n", filed.len()))?;
    if filed.is_empty() {
        super::print(
            "To test an exercise, add example solutions to folders such as submissions/pass and submissions/too-slow.\n",
        )?;
    }
    faults += outcomes.iter().filter(|outcome| matches!(outcome, Outcome::Wrong(_))).count();
    Ok(if faults == 0 { Exit::Success } else { Exit::NotPassed })
}

/// Of the first solution that passed and that mutants can be made of. The reference comes before the examples.
fn grade_mutants(graded: &[(&Example, &Outcome)], arguments: &Arguments) -> Result<()> {
    let passed = graded.iter().filter(|(example, outcome)| {
        **outcome == Outcome::Right && example.folder_verdict.is_none_or(|own| own == Verdict::Pass)
    });
    let mut subjects =
        passed.map(|(example, _)| Subject::of(&example.task, &example.path, example.name(&arguments.dir)));
    let report = match subjects.find_map(Result::transpose).transpose()? {
        Some(subject) => subject.report(arguments.seed, arguments.jobs)?,
        None => format!("{}: no mutants were made, as no solution in Python passed.\n", graded[0].0.task.exercise.id),
    };
    super::print(&format!("\n{report}"))
}

impl Example {
    fn name(&self, top: &Path) -> String {
        self.path.strip_prefix(top).unwrap_or(&self.path).display().to_string()
    }

    fn outcome(&self, graded: &Graded) -> Outcome {
        let Some(complaint) = self.complaint(graded) else { return Outcome::Right };
        let should_fail = self.folder_verdict.is_some_and(|expected| !expected.is_success());
        let source = std::fs::read(&self.path).unwrap_or_default();
        match String::from_utf8_lossy(&source).lines().find_map(|line| line.split_once(BLIND_SPOT)) {
            Some((_, why)) if should_fail && graded.verdict == Verdict::Pass => {
                Outcome::BlindSpot(why.trim().to_owned())
            }
            _ => Outcome::Wrong(complaint),
        }
    }

    fn complaint(&self, graded: &Graded) -> Option<String> {
        let bound = self.task.exercise.bound_in_words();
        let what = match (self.folder_verdict, graded.verdict) {
            (None, Verdict::Pass) => return None,
            (Some(expected), found) if expected == found => return None,
            (None, Verdict::TooSlow) => format!("is the reference, and breaks its own bound, {bound}"),
            (None, found) => format!("is the reference, and got {}", found.name()),
            (Some(Verdict::TooSlow), found) if found.is_success() => format!(
                "got {}, not too-slow: a closer `rival` or a larger `usual` under [growth] may show it",
                found.name()
            ),
            (Some(expected), found) => format!("got {}, not {}", found.name(), expected.name()),
        };
        let call = graded.counterexample.as_ref().map(|example| text::inert(&example.call, 4));
        Some(
            [Some(format!("{what}. {}", graded.summary)), call, graded.details.clone()]
                .into_iter()
                .flatten()
                .join("\n"),
        )
    }
}

/// Why the exercise's sizes cannot tell its bound from the next class up, if they cannot.
fn narrowness(exercise: &Exercise) -> Option<String> {
    let (rule, valid) = (&exercise.growth, ValidInputs::new(exercise, &[], Width::FULL));
    let sizes = rule.ladder().filter(|&size| valid.admits_size(size)).collect_vec();
    let (bound, rival, top) = (rule.bound, rule.rival(), sizes.last().unwrap_or(&0));
    (!exercise.answers_only && !growth::separates(bound, rival, rule.from, &sizes)).then(|| {
        format!(
            "has sizes from {} to {top}, which cannot separate {bound} from {rival}. Under [growth], raise `most`, or name a more distant `rival`.",
            rule.from
        )
    })
}

/// A cost that is too steep in one size can hide behind another that is always far larger.
fn trailing_size(exercise: &Exercise) -> Option<String> {
    let measured =
        || exercise.families.iter().filter(|family| family.ladder.is_some()).filter_map(|family| family.along.as_ref());
    let trails = |name: &&str| !exercise.answers_only && !measured().any(|path| path.is_led_by(name));
    let name = exercise.size_names().into_iter().find(trails)?;
    Some(format!(
        "has no path on which `{name}` grows as fast as the other sizes. Add a family with one, such as `{name} = \"t\"`."
    ))
}

fn row(name: &str, outcome: &Outcome) -> String {
    let name = text::inert_line(name);
    match outcome {
        Outcome::Right => format!("{}     {name}\n", paint(Verdict::Pass, "ok")),
        Outcome::BlindSpot(why) => format!(
            "{} {name} got pass. It is a known blind spot: {}\n",
            paint(Verdict::Inconclusive, "missed"),
            text::inert_line(why)
        ),
        Outcome::Wrong(why) => {
            format!("{}  {name} {}\n", paint(Verdict::WrongAnswer, "WRONG"), why.replace('\n', "\n       "))
        }
    }
}

fn children(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let entries = WalkDir::new(folder).min_depth(1).max_depth(1).sort_by_file_name().into_iter().flatten();
    entries
        .filter(|entry| !entry.file_name().to_string_lossy().starts_with(['.', '_']))
        .map(walkdir::DirEntry::into_path)
}

fn exercise_folders(root: &Path) -> Result<Vec<PathBuf>> {
    let is_searched = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !["target", "submissions", ".git"].iter().any(|name| entry.file_name() == *name)
    };
    let entries = WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_searched).flatten();
    let folders = entries.map(walkdir::DirEntry::into_path).filter(|path| path.join(catalogue::FILE_NAME).is_file());
    // A kit's copy of an exercise has nothing to verify.
    let folders = folders.filter(|path| !path.join(crate::exercise::own_file::RECORDING).is_file()).collect_vec();
    if folders.is_empty() {
        return Err(Error::Usage(format!("there is no exercise to verify in or under {}", root.display())));
    }
    Ok(folders)
}

fn examples_of(folder: &Path, task: &Task) -> Result<Vec<Example>> {
    let mut examples = Vec::new();
    if let Reference::Source(file) = &task.exercise.reference {
        examples.push(Example { task: oracle::plain_task(task), path: file.path.clone(), folder_verdict: None });
    }
    for group in children(&folder.join("submissions")).filter(|path| path.is_dir()) {
        let name = group.file_name().unwrap_or_default().to_string_lossy();
        let verdict = Verdict::ALL.into_iter().find(|verdict| verdict.name() == name).ok_or_else(|| {
            let advice = text::did_you_mean(&name, Verdict::ALL.map(Verdict::name));
            Error::Usage(format!("{} is not named after a verdict.{advice}", group.display()))
        })?;
        let mut task = task.clone();
        if task.exercise.method.is_some() && matches!(verdict, Verdict::Pass | Verdict::WrongMethod) {
            task.handout.requirements.push(Requirement::NamedMethod);
        }
        examples.extend(children(&group).map(|path| Example {
            task: task.clone(),
            path,
            folder_verdict: Some(verdict),
        }));
    }
    if examples.is_empty() {
        return Err(Error::Usage(format!("{} has no examples in submissions/<verdict>/", folder.display())));
    }
    Ok(examples)
}
