//! The report for GitHub Actions: an annotation for each exercise, and a step summary.
//!
//! A student's text is printed only inside an annotation, escaped, so no line of it can be a workflow command.

use std::fs::File;
use std::io::Write;
use std::path::Component;

use itertools::Itertools;

use super::{Report, markdown, terminal};
use crate::error::{Context, Result};
use crate::judge::result::Graded;
use crate::model::decimal::trimmed;
use crate::model::verdict::Verdict;

/// GitHub drops a summary of more than 1 MiB whole.
const LARGEST_SUMMARY: usize = 1000 << 10;

fn message(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn annotation(report: &Report, graded: &Graded) -> String {
    let level = match graded.verdict {
        Verdict::Pass => "notice",
        Verdict::Inconclusive => "warning",
        _ => "error",
    };
    let hot_spot = graded.growth.as_ref().and_then(|growth| growth.hot_spot.as_ref());
    let place = graded.lines.first().or(hot_spot.map(|spot| &spot.line)).map(|line| &line.place);
    let in_repository = |file: &String| {
        let path = report.folder.join(file);
        let path = std::env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok()).unwrap_or(&path);
        path.components()
            .filter(|part| *part != Component::CurDir)
            .collect::<std::path::PathBuf>()
            .display()
            .to_string()
    };
    let file = place.map(|place| &place.file).or(graded.file.as_ref()).map(in_repository);
    let line = file.as_ref().map(|_| place.map_or(1, |place| place.line).to_string());
    let title = format!("{}: {}", graded.exercise, graded.verdict.name());
    let properties =
        [("file", file), ("line", line), ("title", Some(title))].into_iter().filter_map(|(name, value)| {
            Some(format!("{name}={}", message(&value?).replace(':', "%3A").replace(',', "%2C")))
        });
    format!("::{level} {}::{}\n", properties.format(","), message(terminal::plain(graded).trim_end()))
}

/// Also appends to the step's summary, where the runner has named one.
pub fn render(report: &Report) -> Result<String> {
    if let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY").filter(|path| !path.is_empty()) {
        let summary = markdown::render(report);
        let end = (0..=LARGEST_SUMMARY.min(summary.len())).rfind(|&at| summary.is_char_boundary(at)).unwrap_or(0);
        let written = File::options()
            .append(true)
            .create(true)
            .open(path)
            .and_then(|mut file| writeln!(file, "{}", &summary[..end]));
        written.or_grader("cannot write the step summary")?;
    }
    let annotations = report.results.iter().map(|graded| annotation(report, graded)).join("");
    Ok(format!("{annotations}Total: {}/{}\n", trimmed(report.score, 2), trimmed(report.max_score, 2)))
}
