//! The report as Moodle's Virtual Programming Lab reads it: a block of comments, then the grade.

use itertools::Itertools;

use super::{NO_VERDICT, Report, terminal};
use crate::judge::result::Graded;
use crate::model::decimal::trimmed;

/// VPL's tags, and what a student's text has in their place.
const TAGS: [(&str, &str); 3] = [(":=>>", ":=> >"), ("<|--", "<| --"), ("--|>", "-- |>")];

/// A line that starts with `>` is shown as it is, and can be neither a title, a link nor a grade.
fn quoted(text: &str) -> String {
    let text = TAGS.iter().fold(text.to_owned(), |text, (tag, broken)| text.replace(tag, broken));
    text.split(['\n', '\r']).map(|line| format!(">{line}\n")).join("")
}

fn comment(graded: &Graded) -> String {
    let told = terminal::for_students(graded);
    let below_heading = told.split_once("\n\n").map_or("", |(_, rest)| rest.trim_end());
    let (score, most) = (trimmed(graded.score, 2), trimmed(graded.max_score, 2));
    format!("-{}: {}, {score}/{most}\n{}", graded.exercise, graded.verdict.name(), quoted(below_heading))
}

/// The grade is on the activity's scale, where VPL's variables give one.
pub fn render(report: &Report) -> String {
    let comments = format!("<|--\n{}--|>\n", report.results.iter().map(comment).join(""));
    if report.is_ungraded() {
        return comments + &failure(NO_VERDICT);
    }
    let variable = |name: &str| std::env::var(name).ok()?.trim().parse::<f64>().ok().filter(|value| value.is_finite());
    let least = variable("VPL_GRADEMIN").unwrap_or(0.0);
    let grade = variable("VPL_GRADEMAX").map_or(report.score, |most| least + report.share() * (most - least));
    format!("{comments}Grade :=>> {}\n", trimmed(grade, 2))
}

/// With no grade line, the submission stays without a grade.
pub fn failure(message: &str) -> String {
    format!("<|--\n-Not graded\n{}--|>\n", quoted(message))
}
