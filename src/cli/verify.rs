//! `ograde verify`

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::thread;

use clap::Args;
use itertools::Itertools;
use walkdir::WalkDir;

use super::progress::Progress;
use crate::assignment::{DEFAULT_SEED, Settings, Task};
use crate::error::{Error, Exit, Result};
use crate::exercise::catalogue;
use crate::judge::result::{Graded, Verdict};
use crate::judge::{self, Options};
use crate::report::paint;
use crate::run::submission::Submission;
use crate::text;

#[derive(Args)]
pub struct Arguments {
    /// An exercise's folder, or a folder above several
    #[arg(default_value = ".")]
    dir: PathBuf,
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// How many submissions to grade at once [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<std::num::NonZeroUsize>,
}

struct Example {
    task: Task,
    path: PathBuf,
    expected: Verdict,
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    let examples = examples(&arguments.dir)?;
    let (queue, progress) = (Mutex::new(examples.iter().enumerate()), Progress::start());
    let work = || -> Result<usize> {
        let mut wrong = 0;
        while let Some((number, example)) = queue.lock().ok().and_then(|mut queue| queue.next()) {
            let name = example.path.strip_prefix(&arguments.dir).unwrap_or(&example.path).display().to_string();
            progress.say(&format!("{} of {}", number + 1, examples.len()), &name);
            let options = Options { seed: arguments.seed, meter: None, progress: &|_| {} };
            let graded = judge::grade(&Submission::open(&example.path)?, &example.task, &options)?;
            wrong += usize::from(graded.verdict != example.expected);
            progress.aside(|| super::print(&row(&name, example.expected, &graded)))?;
        }
        Ok(wrong)
    };
    let jobs = arguments.jobs.or(thread::available_parallelism().ok()).map_or(1, usize::from);
    let wrong: usize = thread::scope(|scope| {
        let workers = (0..jobs.min(examples.len())).map(|_| scope.spawn(work)).collect_vec();
        workers
            .into_iter()
            .map(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .sum::<Result<_>>()
    })?;
    drop(progress);
    super::print(&format!(
        "\n{} of {} examples got their folder's verdict.\n",
        examples.len() - wrong,
        examples.len()
    ))?;
    Ok(if wrong == 0 { Exit::Success } else { Exit::NotPassed })
}

fn row(name: &str, expected: Verdict, graded: &Graded) -> String {
    let name = text::inert_line(name);
    match graded.verdict == expected {
        true => format!("{}     {name}\n", paint(Verdict::Pass, "ok")),
        false => format!(
            "{}  {name} got {}: {}\n",
            paint(Verdict::WrongAnswer, "WRONG"),
            graded.verdict.name(),
            graded.summary
        ),
    }
}

fn children(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let entries = WalkDir::new(folder).min_depth(1).max_depth(1).sort_by_file_name().into_iter().flatten();
    entries
        .filter(|entry| !entry.file_name().to_string_lossy().starts_with(['.', '_']))
        .map(walkdir::DirEntry::into_path)
}

fn examples(root: &Path) -> Result<Vec<Example>> {
    let is_searched = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !["target", "submissions", ".git"].iter().any(|name| entry.file_name() == *name)
    };
    let entries = WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_searched).flatten();
    let folders =
        entries.map(walkdir::DirEntry::into_path).filter(|path| path.join("exercise.toml").is_file()).collect_vec();
    if folders.is_empty() {
        return Err(Error::Usage(format!("there is no exercise.toml in or under {}", root.display())));
    }
    let mut examples = Vec::new();
    for folder in folders {
        let task = Task::new(&catalogue::load(&folder)?, &Settings::default());
        let before = examples.len();
        for group in children(&folder.join("submissions")).filter(|path| path.is_dir()) {
            let name = group.file_name().unwrap_or_default().to_string_lossy();
            let expected = Verdict::ALL.into_iter().find(|verdict| verdict.name() == name).ok_or_else(|| {
                Error::Usage(format!(
                    "{} is not named after a verdict.{}",
                    group.display(),
                    text::did_you_mean(&name, Verdict::ALL.map(Verdict::name))
                ))
            })?;
            examples.extend(children(&group).map(|path| Example { task: task.clone(), path, expected }));
        }
        if examples.len() == before {
            return Err(Error::Usage(format!("{} has no examples in submissions/<verdict>/", folder.display())));
        }
    }
    Ok(examples)
}
