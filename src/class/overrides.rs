//! The instructor's last word: scores that replace the grader's.

use std::collections::HashMap;
use std::path::Path;

use serde::Serialize;

use super::sheet::{self, Row, Sheet};
use super::students::Students;
use crate::assignment::Task;
use crate::error::{Error, Result};
use crate::text;

pub const FILE_NAME: &str = "overrides.csv";
pub const HEADER: &str = "student,exercise,score,reason\n";
const COLUMNS: [&[&str]; 4] =
    [&["student", "etudiant"], &["exercise", "exercice"], &["score", "note"], &["reason", "raison", "motif"]];

#[derive(Debug, Clone, Serialize)]
pub struct Override {
    pub score: f64,
    pub reason: String,
}

/// By student and task. No task stands for the total.
pub type Overrides = HashMap<(usize, Option<usize>), Override>;

pub fn read(path: &Path, students: &Students, tasks: &[Task]) -> Result<Overrides> {
    if text::read(path, 1 << 20).is_ok_and(|text| text.trim().is_empty()) {
        return Ok(Overrides::new());
    }
    let wanted = "the columns student, exercise, score and reason";
    let sheet = Sheet::read(path, wanted, |row: &Row| COLUMNS.iter().filter_map(|names| row.find(names)).count())?;
    let [Some(student), Some(exercise), Some(score), reason] = COLUMNS.map(|names| sheet.header.find(names)) else {
        return Err(Error::Usage(format!("{} needs {wanted}", sheet.name)));
    };
    let mut overrides = Overrides::new();
    for row in &sheet.rows {
        let fault = |message: String| sheet.fault(row, &message);
        let who = students.find(row.get(student)).map_err(fault)?;
        let (id, ids) = (row.get(exercise), || tasks.iter().map(|task| task.exercise.id.as_str()));
        let task = ids().position(|known| text::folded(known) == text::folded(id));
        if task.is_none() && !id.eq_ignore_ascii_case("total") {
            let advice = text::did_you_mean(id, ids());
            return Err(fault(format!("`{id}` is neither `total` nor an exercise of this assignment.{advice}")));
        }
        let number = sheet::number(row.get(score)).filter(|number| *number >= 0.0);
        let number =
            number.ok_or_else(|| fault(format!("the score `{}` is not a number from 0 up", row.get(score))))?;
        // A last column may hold the separator without quotes, but a reason that is a number is half of a score.
        let is_last = reason == Some(sheet.header.width() - 1);
        let mut rest =
            row.values().skip(reason.unwrap_or(sheet.header.width())).take(if is_last { usize::MAX } else { 1 });
        if row.width() > sheet.header.width() && row.get(score + 1).parse::<u32>().is_ok() {
            return Err(fault("there is a cell too many; write a decimal score with a point, or in quotes".into()));
        }
        let reason = itertools::join(rest.by_ref().filter(|part| !part.is_empty()), &format!("{} ", sheet.separator));
        let reason = text::inert_line(&reason.split_whitespace().collect::<Vec<_>>().join(" "));
        if overrides.insert((who, task), Override { score: number, reason }).is_some() {
            return Err(fault(format!("{} already has a line for {id}", students.all[who].label)));
        }
    }
    Ok(overrides)
}
