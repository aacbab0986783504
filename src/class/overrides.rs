//! The instructor's last word: scores that replace the grader's.

use std::collections::BTreeMap;
use std::path::Path;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::sheet::{self, Header, Row, Sheet};
use super::students::{Student, Students};
use crate::assignment::Task;
use crate::error::{Error, Result};
use crate::model::decimal::{rounded, trimmed};
use crate::text;

pub const FILE_NAME: &str = "overrides.csv";
pub const HEADER: &str = "student,exercise,score,reason\n";
/// In place of an exercise.
pub const TOTAL: &str = "total";
const COLUMNS: [&[&str]; 4] =
    [&["student", "etudiant"], &["exercise", "exercice"], &["score", "note"], &["reason", "raison", "motif"]];
const WANTED: &str = "the columns student, exercise, score and reason";
const MOST_FAULTS_TOLD: usize = 10;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Override {
    pub score: f64,
    pub reason: String,
}

/// By student and task. No task stands for the total.
pub type Overrides = BTreeMap<(usize, Option<usize>), Override>;

/// Whether a student may have this score for an exercise or the total, though it is above that maximum.
pub type BonusRule<'a> = &'a dyn Fn(&Student, Option<&str>, f64, f64) -> bool;

struct Reader<'a> {
    sheet: &'a Sheet,
    students: &'a Students,
    tasks: &'a [Task],
    allows_bonus: BonusRule<'a>,
    student: usize,
    exercise: usize,
    score: usize,
    reason: Option<usize>,
}

pub fn read(path: &Path, students: &Students, tasks: &[Task], allows_bonus: BonusRule) -> Result<Overrides> {
    if text::read(path, 1 << 20).is_ok_and(|text| text.trim().is_empty()) {
        return Ok(Overrides::new());
    }
    let likeness = |rows: &[Row]| COLUMNS.iter().filter_map(|names| rows[0].find(names)).count().saturating_sub(2);
    let sheet = &Sheet::read(path, &Header { wanted: WANTED, likeness, tab: None })?;
    let [Some(student), Some(exercise), Some(score), reason] = COLUMNS.map(|names| sheet.header.find(names)) else {
        return Err(Error::Usage(format!("{} needs {WANTED}", sheet.name)));
    };
    let reader = Reader { sheet, students, tasks, allows_bonus, student, exercise, score, reason };
    let mut overrides = Overrides::new();
    let fault = |row: &Row| Some(format!("{}: {}", sheet.place(row), reader.add(row, &mut overrides).err()?));
    let faults = sheet.rows.iter().filter_map(fault).take(MOST_FAULTS_TOLD).join("\n");
    if faults.is_empty() { Ok(overrides) } else { Err(Error::Usage(faults)) }
}

impl Reader<'_> {
    fn add(&self, row: &Row, overrides: &mut Overrides) -> Result<(), String> {
        let who = self.students.find(row.get(self.student))?;
        let (student, id) = (&self.students.all[who], row.get(self.exercise));
        let ids = || self.tasks.iter().map(|task| task.exercise.id.as_str());
        let task = ids().position(|known| text::folded(known) == text::folded(id));
        if task.is_none() && !id.eq_ignore_ascii_case(TOTAL) {
            let advice = text::did_you_mean(id, ids());
            return Err(format!("`{id}` is neither `total` nor an exercise of this assignment.{advice}"));
        }
        let most = task.map_or_else(
            || rounded(self.tasks.iter().map(|task| task.points).sum(), 4),
            |task| self.tasks[task].points,
        );
        let score = self.score(row, most)?;
        if score > most && !(self.allows_bonus)(student, task.and_then(|task| ids().nth(task)), score, most) {
            let (score, most) = (row.get(self.score), trimmed(most, 4));
            return Err(format!(
                "the score {score} is above the maximum of {most}; if it is a bonus, add `--allow-bonus`"
            ));
        }
        match overrides.insert((who, task), Override { score, reason: self.reason(row) }) {
            Some(_) => Err(format!("{} already has a line for {id}", student.label)),
            None => Ok(()),
        }
    }

    fn score(&self, row: &Row, most: f64) -> Result<f64, String> {
        let (written, next) = (row.get(self.score), row.get(self.score + 1));
        let is_digits = |cell: &str| !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit());
        let may_be_split =
            self.sheet.separator() == Some(',') && !row.is_quoted(self.score) && !row.is_quoted(self.score + 1);
        let is_too_wide = row.width() > self.sheet.header.width();
        if may_be_split
            && is_digits(written)
            && is_digits(next.trim_end_matches('%'))
            && (is_too_wide || self.reason == Some(self.score + 1))
        {
            let sign = if is_too_wide { "there is a cell too many" } else { "the reason is a number" };
            return Err(format!(
                "{sign}, as if a decimal comma had split `{written},{next}`; write {written}.{next}, or use quotes"
            ));
        }
        let share = written.strip_suffix('%').and_then(sheet::number).map(|percent| rounded(most * percent / 100.0, 4));
        share
            .or(sheet::number(written))
            .filter(|number| *number >= 0.0)
            .ok_or_else(|| format!("the score `{written}` is not a number from 0 up"))
    }

    fn reason(&self, row: &Row) -> String {
        let Some(column) = self.reason else { return String::new() };
        // The last column may hold the separator without quotes.
        let separator = self.sheet.separator().filter(|_| column + 1 == self.sheet.header.width());
        let parts = row.values().skip(column).take(if separator.is_some() { usize::MAX } else { 1 });
        let reason = parts.filter(|part| !part.is_empty()).join(&format!("{} ", separator.unwrap_or(' ')));
        text::inert_line(&sheet::without_guards(&reason).split_whitespace().join(" "))
    }
}
