//! What the page's review panel shows of each student, as JSON inside the page.

use indexmap::IndexSet;
use itertools::Itertools;
use serde::Serialize;
use serde_json::{Value, json};

use super::listing;
use crate::class::grade::{Grade, Mark};
use crate::class::gradebook::Gradebook;
use crate::class::overrides::TOTAL;
use crate::judge::result::{Graded, Named};
use crate::report;

pub const MOST_LINES: usize = 400;
const MOST_FILES: usize = 4;
/// Past this much code, the panel links to the student's own page.
const MOST_CODE_BYTES: usize = 12 << 20;

/// One step of a review.
#[derive(Clone, Serialize)]
pub struct Item {
    /// In the class's table.
    pub row: usize,
    /// Absent for the total.
    pub exercise: Option<usize>,
    pub message: String,
}

/// Each part is kept as JSON text, which takes far less memory than its values.
#[derive(Default)]
pub struct Review {
    students: Vec<String>,
    code: IndexSet<String>,
    code_bytes: usize,
}

impl Review {
    pub fn add(&mut self, grade: &Grade) {
        let marks = grade.exercises.iter().map(|mark| self.mark(grade, mark)).collect_vec();
        let late = grade.late.map(|late| late.percent);
        let student = json!({ "label": grade.student, "name": grade.name, "page": grade.page, "total": grade.total, "late": late, "marks": marks });
        self.students.push(in_script(&student));
    }

    /// Null for a plain pass, which no group holds.
    fn mark(&mut self, grade: &Grade, mark: &Mark) -> Value {
        let is_flagged = grade.flags.iter().any(|flag| flag.exercise.as_ref().is_none_or(|id| *id == mark.exercise));
        let is_shown = |result: &&Graded| {
            is_flagged || grade.has_submitted && (!result.verdict.is_success() || result.method.named == Named::Other)
        };
        let Some(result) = mark.result.as_ref().filter(is_shown) else { return Value::Null };
        let example = result.counterexample.as_ref();
        json!({
            "verdict": result.verdict,
            "score": result.score,
            "summary": result.summary,
            "details": result.details,
            "hint": result.hint,
            "call": example.map(|example| crate::text::inert(&example.call, 12)),
            "comparison": example.map(report::comparison),
            "code": self.code_number(mark),
        })
    }

    fn code_number(&mut self, mark: &Mark) -> Option<usize> {
        let code = in_script(&listing::of(mark, MOST_FILES, MOST_LINES));
        if !self.code.contains(&code) {
            self.code_bytes = Some(self.code_bytes + code.len()).filter(|bytes| *bytes <= MOST_CODE_BYTES)?;
        }
        Some(self.code.insert_full(code).0)
    }

    /// `groups` has the steps of each group on the page, in the page's order.
    pub fn json(&self, book: &Gradebook, groups: &[&[Item]]) -> String {
        let saved = book.overrides.iter().map(|(&(student, task), word)| {
            let exercise = task.map_or(TOTAL, |task| &book.tasks[task].exercise.id);
            json!({ "student": book.students.all[student].label, "exercise": exercise, "score": word.score, "reason": word.reason })
        });
        let exercises = book.tasks.iter().map(|task| json!({ "id": task.exercise.id, "points": task.points }));
        format!(
            r#"{{"exercises":{},"saved":{},"groups":{},"students":[{}],"code":[{}]}}"#,
            in_script(&exercises.collect_vec()),
            in_script(&saved.collect_vec()),
            in_script(&groups),
            self.students.iter().format(","),
            self.code.iter().format(","),
        )
    }
}

/// With no `<`, no text in it can end its element.
fn in_script(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("plain data").replace('<', "\\u003c")
}
