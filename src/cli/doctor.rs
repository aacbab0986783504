//! `ograde doctor`: grades a known-good submission in each language, with each meter.

use super::progress::Progress;
use crate::assignment::{self, Assignment, DEFAULT_SEED, Settings};
use crate::error::{Error, Exit, Result};
use crate::host::launcher::{reaper, sandbox};
use crate::host::meter::{Counter, Meter};
use crate::judge::{self, Options};
use crate::language::{self, Language, sanitizer};
use crate::model::verdict::Verdict;
use crate::report::paint;
use crate::submission::sample;
use crate::text;

pub fn run() -> Result<Exit> {
    let config = std::path::Path::new(assignment::FILE_NAME);
    let settings = if config.is_file() { Assignment::load(config)?.settings } else { Settings::default() };
    let progress = Progress::start();
    let say = |text: String| progress.aside(|| super::print(&text));

    let counter = Counter::prepare().and_then(|counter| counter.version());
    let has_counter = counter.is_ok();
    say(format!("Meters\n{}", row("instructions", counter)))?;
    say(row("operations", Ok("needs nothing more; blind to work inside libraries".into())))?;
    say(row("time", Ok("needs nothing more; decides only wide gaps".into())))?;

    say("\nLanguages\n".into())?;
    for language in language::compiled() {
        progress.say(language.info().name, "running its self-test");
        say(row(language.info().name, examine(language, &settings, has_counter)))?;
    }

    say("\nSandbox\n".into())?;
    for layer in sandbox::layers() {
        say(row(layer.name, layer.state.map_err(Error::Grader)))?;
    }
    say(row("limits", Ok("time, memory, processes, files and output; no privileges".into())))?;
    Ok(Exit::Success)
}

fn row(name: &str, finding: Result<String>) -> String {
    let (mark, words) = match finding {
        Ok(words) => (paint(Verdict::Pass, "ok"), words),
        Err(error) => (paint(Verdict::Inconclusive, "no"), text::inert(&error.to_string(), 6)),
    };
    format!("  {mark}  {name:13} {}\n", words.replace('\n', &format!("\n{:20}", "")))
}

fn examine(language: &'static dyn Language, settings: &Settings, has_counter: bool) -> Result<String> {
    let info = language.info();
    let tool = settings.tool_of(language)?;
    let version = language.version(&tool)?;
    if info.has_sanitizers {
        sanitizer::check_installed(&tool).map_err(|error| Error::Grader(format!("{version}\n{error}")))?;
    }
    if let Some(table) = settings.languages.get(info.id) {
        return language::table::check_tools(info.id, table)
            .map(|()| format!("{version}\nit is from grading.toml, and has no self-test"));
    }
    let folder = reaper::scratch()?;
    let (submission, task) = sample::hand_in(info.self_test_sample(), language, settings, folder.path())?;

    let counted = [has_counter.then_some(Meter::Instructions), info.operations.map(|_| Meter::Operations)];
    let mut meters: Vec<Meter> = counted.into_iter().flatten().collect();
    meters.extend(meters.is_empty().then_some(Meter::Time));
    for &meter in &meters {
        let graded = judge::grade(&submission, &task, &Options::quiet(DEFAULT_SEED, Some(meter)))?;
        if graded.verdict != Verdict::Pass && !(meter == Meter::Time && graded.verdict.is_success()) {
            return Err(Error::Grader(format!(
                "{version}\nits self-test got {} with {}: {}",
                graded.verdict.name(),
                meter.name(),
                graded.summary
            )));
        }
    }
    let names: Vec<&str> = meters.into_iter().map(Meter::name).collect();
    let lacking = if info.operations.is_none() { "; it has no operations meter" } else { "" };
    let packages = settings.install_packages(language)?;
    let packages = if packages.is_empty() { String::new() } else { format!("\npackages: {}", packages.join(", ")) };
    Ok(format!("{version}\nself-test passed with {}{lacking}{packages}", names.join(" and ")))
}
