//! One student's grade: stored results, then lateness, then the instructor's last word.
//! Its fields are those of `results.json`.

use std::collections::HashMap;

use itertools::Itertools;
use serde::Serialize;

use super::batch::Faults;
use super::intake::{Unpacked, Upload};
use super::overrides::{Override, Overrides};
use super::plan::{Candidate, Work};
use super::store::{Code, Record, Store};
use super::students::{Student, Students};
use crate::assignment::Task;
use crate::assignment::lateness::{LatePolicy, Lateness, Moment};
use crate::error::{Context, Result};
use crate::judge;
use crate::judge::result::Graded;
use crate::language::EARLIER;
use crate::model::decimal::{rounded, trimmed};
use crate::model::verdict::Verdict;
use crate::text::inert_line;

/// The folder of the students' pages.
pub const FEEDBACK: &str = "feedback";

#[derive(Serialize)]
pub struct Grade {
    pub student: String,
    pub name: String,
    pub id: Option<String>,
    /// The feedback page, from the results folder.
    pub page: String,
    pub has_submitted: bool,
    pub submitted: Option<String>,
    pub late: Option<Lateness>,
    /// The points that lateness took off.
    pub penalty: f64,
    /// Null while the grader has failed on an exercise.
    pub total: Option<f64>,
    pub max_total: f64,
    #[serde(rename = "override")]
    pub last_word: Option<Override>,
    pub flags: Vec<Flag>,
    pub exercises: Vec<Mark>,
}

#[derive(Serialize)]
pub struct Mark {
    pub exercise: String,
    /// Before any late penalty. Null where the grader failed.
    pub score: Option<f64>,
    pub max_score: f64,
    #[serde(rename = "override")]
    pub last_word: Option<Override>,
    /// As `ograde check` gives it. Null where the grader failed.
    pub result: Option<Graded>,
    #[serde(skip)]
    pub code: Vec<Code>,
}

/// Something for the instructor's eye. A student's page never shows its message, which may name others.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Flag {
    pub kind: FlagKind,
    pub exercise: Option<String>,
    pub message: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum FlagKind {
    GraderFault,
    Ambiguous,
    Refused,
    Unreadable,
    NoCode,
    Roster,
    Inconclusive,
    OtherConvention,
    Prebuilt,
    Late,
}

/// All that grades are made from.
pub struct Gradebook<'a> {
    pub store: &'a Store,
    pub tasks: &'a [Task],
    pub students: &'a Students,
    /// The students to write out, which is all but in a shard.
    pub listed: &'a [usize],
    pub uploads: &'a [Upload],
    pub works: &'a [Work],
    pub faults: &'a Faults,
    pub overrides: &'a Overrides,
    pub late: Option<&'a LatePolicy>,
    pub extensions: &'a HashMap<usize, Moment>,
    pub seed: u64,
}

impl FlagKind {
    pub fn name(self) -> String {
        serde_json::to_value(self).ok().and_then(|name| name.as_str().map(str::to_owned)).unwrap_or_default()
    }
}

impl Grade {
    pub fn flag(&mut self, kind: FlagKind, exercise: Option<&str>, message: &str) {
        let message = message.lines().map(inert_line).join(" ");
        self.flags.push(Flag { kind, exercise: exercise.map(str::to_owned), message });
    }

    pub fn is_overridden(&self) -> bool {
        self.last_word.is_some() || self.exercises.iter().any(|mark| mark.last_word.is_some())
    }

    /// Sentences on what changed the grader's own scores.
    pub fn adjustments(&self) -> Vec<String> {
        let set = |what: &str, word: &Override| {
            let reason = if word.reason.is_empty() { ".".to_owned() } else { format!(": {}", word.reason) };
            format!("The instructor set {what} to {}{reason}", trimmed(word.score, 2))
        };
        let late = self.late.filter(|_| self.last_word.is_none()).map(|late| {
            let days = crate::text::counted(late.days as usize, "day");
            format!("{days} late: {}% off, which is {} points.", trimmed(late.percent, 2), trimmed(self.penalty, 2))
        });
        let exercises = self.exercises.iter().filter_map(|mark| Some(set(&mark.exercise, mark.last_word.as_ref()?)));
        exercises.chain(late).chain(self.last_word.iter().map(|word| set("the total", word))).collect()
    }
}

impl Gradebook<'_> {
    pub fn grade(&self, index: usize) -> Grade {
        let student = &self.students.all[index];
        let policy = self.late.filter(|_| student.upload.is_some());
        let extension = self.extensions.get(&index).copied();
        let mut grade = Grade {
            student: student.label.clone(),
            name: student.name.clone(),
            id: student.id.as_deref().map(inert_line),
            page: format!("{FEEDBACK}/{}.html", student.slug),
            has_submitted: student.upload.is_some(),
            submitted: student.submitted.map(|time| time.clock.to_string()),
            late: policy.zip(student.submitted).and_then(|(policy, time)| policy.judge(time, extension)),
            penalty: 0.0,
            total: None,
            max_total: rounded(self.tasks.iter().map(|task| task.points).sum(), 4),
            last_word: self.overrides.get(&(index, None)).cloned(),
            flags: Vec::new(),
            exercises: Vec::new(),
        };
        for (number, task) in self.tasks.iter().enumerate() {
            let record = self.record(student, number, &mut grade);
            let (result, code) = record.map(|record| (record.graded, record.files)).unzip();
            let last_word = self.overrides.get(&(index, Some(number))).cloned();
            let score = last_word.as_ref().map(|word| word.score).or(result.as_ref().map(|result| result.score));
            let exercise = task.exercise.id.clone();
            grade.exercises.push(Mark {
                exercise,
                score,
                max_score: task.points,
                last_word,
                result,
                code: code.unwrap_or_default(),
            });
        }
        self.flag_upload(student, extension.is_some(), &mut grade);
        settle(&mut grade);
        grade
    }

    /// `None` where the grader failed.
    fn record(&self, student: &Student, number: usize, grade: &mut Grade) -> Option<Record> {
        let task = &self.tasks[number];
        let id = Some(task.exercise.id.as_str());
        let missing = |summary: String| {
            let mut graded = Graded::uncalled(task, Verdict::Missing, summary);
            judge::award(&mut graded, task);
            Some(Record::new(graded, Vec::new()))
        };
        let Some(work) = student.upload.map(|upload| &self.works[upload]) else {
            return missing("Nothing was handed in.".into());
        };
        let found = work.unpacked.as_ref().map_err(String::clone).and_then(|unpacked| {
            let records = work.candidates[number].iter().map(|candidate| self.stored(candidate, task, unpacked));
            Ok((unpacked, records.collect::<Result<Vec<_>, _>>()?))
        });
        let (unpacked, mut records) = found.map_err(|why| grade.flag(FlagKind::GraderFault, id, &why)).ok()?;
        if let Some(why) = &unpacked.refusal {
            return missing(inert_line(&format!("The upload was refused: {why}.")));
        }
        let told =
            |graded: &Graded| format!("{} ({})", graded.file.as_deref().unwrap_or_default(), graded.verdict.name());
        let all = records.iter().map(|record| told(&record.graded)).join(", ");
        let is_ambiguous = !records.iter().map(|record| (record.graded.verdict, record.graded.score)).all_equal();
        let has_rivals = records.len() > 1;
        records.sort_by(|a, b| b.graded.score.total_cmp(&a.graded.score).then(b.graded.verdict.cmp(&a.graded.verdict)));
        let mut record = records.into_iter().next()?;
        let graded = &mut record.graded;
        graded.warnings.extend(unpacked.unread.iter().map(|why| inert_line(why)));
        graded
            .warnings
            .extend(has_rivals.then(|| format!("Several files have the function: {all}. The best is shown.")));
        let passed_over = work.candidates[number][0].passed_over.iter();
        graded
            .warnings
            .extend(passed_over.map(|name| inert_line(&format!("{name} has the function too, and was not graded."))));

        if is_ambiguous {
            grade.flag(
                FlagKind::Ambiguous,
                id,
                &format!("Several files have the function: {all}. The best score stands until you override it."),
            );
        }
        let set_aside =
            work.candidates[number][0].passed_over.iter().filter(|name| !name.starts_with(EARLIER)).join(", ");
        if !is_ambiguous && !graded.verdict.is_success() && !set_aside.is_empty() {
            let message =
                format!("{all} was graded. By its name, this was set aside, though it has the function: {set_aside}.");
            grade.flag(FlagKind::Ambiguous, id, &message);
        }
        if let Some(why) = &graded.doubt {
            grade.flag(FlagKind::Ambiguous, id, why);
        }
        if graded.verdict == Verdict::Inconclusive {
            grade.flag(FlagKind::Inconclusive, id, &graded.summary);
        }
        // Most slow solutions would pass on kinder inputs, which is no news.
        if let Some(suggestion) = graded.suggestion.as_ref().filter(|_| graded.verdict != Verdict::TooSlow) {
            grade.flag(
                FlagKind::OtherConvention,
                id,
                &format!(
                    "It got `{}`, but would be right under the handout `{}`.",
                    graded.verdict.name(),
                    suggestion.flags
                ),
            );
        }
        if record.files.is_empty() && graded.file.is_some() {
            grade.flag(
                FlagKind::Prebuilt,
                id,
                "A built library was graded, with no source to read or to check for bans.",
            );
        }
        Some(record)
    }

    /// With today's points, and the name that the student gave the file.
    fn stored(&self, candidate: &Candidate, task: &Task, unpacked: &Unpacked) -> Result<Record, String> {
        let fault = || self.faults.get(&candidate.key).cloned().unwrap_or("it has not been graded yet".into());
        let mut record = self.store.get(&candidate.key).ok_or_else(fault)?;
        let graded = &mut record.graded;
        judge::award(graded, task);
        if let Some(given) =
            candidate.file.as_ref().or(graded.file.as_ref()).and_then(|file| unpacked.given_names.get(file))
        {
            graded.file = Some(inert_line(given));
        }
        Ok(record)
    }

    fn flag_upload(&self, student: &Student, has_extension: bool, grade: &mut Grade) {
        if let Some(why) = &student.mismatch {
            grade.flag(FlagKind::Roster, None, why);
        }
        let Some(upload) = student.upload else { return };
        if self.late.is_some() && self.uploads[upload].is_marked_late && student.submitted.is_none() && !has_extension {
            grade.flag(FlagKind::Late, None, "The download marks it late and gives no time, so nothing was taken off.");
        }
        let Ok(unpacked) = &self.works[upload].unpacked else { return };
        let results = || grade.exercises.iter().filter_map(|mark| mark.result.as_ref());
        let is_short = results().any(|result| !result.verdict.is_success());
        let has_no_code = grade
            .exercises
            .iter()
            .all(|mark| mark.code.is_empty() && mark.result.as_ref().is_some_and(|result| result.file.is_none()));
        if let Some(why) = &unpacked.refusal {
            grade.flag(FlagKind::Refused, None, &format!("The upload was refused: {why}."));
        } else if is_short && !unpacked.unread.is_empty() {
            grade.flag(FlagKind::Unreadable, None, &unpacked.unread.join(".\n"));
            let missing = grade.exercises.iter_mut().flat_map(|mark| &mut mark.result).filter(|_| has_no_code);
            missing.for_each(|result| {
                result.summary = inert_line(&format!("No source file was found: {}.", unpacked.unread[0]))
            });
        } else if has_no_code {
            let others =
                if unpacked.other_files.is_empty() { "nothing".into() } else { unpacked.other_files.join(", ") };
            let message = inert_line(&format!("No source file was found. The upload has {others}."));
            grade.flag(FlagKind::NoCode, None, &message);
            grade
                .exercises
                .iter_mut()
                .flat_map(|mark| &mut mark.result)
                .for_each(|result| result.summary = message.clone());
        }
    }
}

/// Adds up the scores. What the instructor has set is neither penalised nor flagged any more.
fn settle(grade: &mut Grade) {
    let graders = grade.exercises.iter().filter(|mark| mark.last_word.is_none()).filter_map(|mark| mark.score);
    let percent = grade.late.filter(|_| grade.last_word.is_none()).map_or(0.0, |late| late.percent);
    grade.penalty = rounded(graders.sum::<f64>() * percent / 100.0, 4) + 0.0;
    let sum: Option<f64> = grade.exercises.iter().map(|mark| mark.score).sum();
    grade.total = grade.last_word.as_ref().map(|word| word.score).or(sum.map(|sum| rounded(sum - grade.penalty, 4)));

    let is_set = |mark: &Mark| grade.last_word.is_some() || mark.last_word.is_some();
    let is_open = |flag: &Flag| {
        let mut concerned =
            grade.exercises.iter().filter(|mark| flag.exercise.as_ref().is_none_or(|id| *id == mark.exercise));
        flag.kind == FlagKind::Roster || !concerned.all(is_set)
    };
    grade.flags = std::mem::take(&mut grade.flags).into_iter().filter(is_open).collect();
}

/// The extensions of `grading.toml`, by student.
pub fn extensions(late: Option<&LatePolicy>, students: &Students) -> Result<HashMap<usize, Moment>> {
    let by_student =
        |(name, moment): (&String, &Moment)| Ok((students.find(name).or_usage("[late.extensions]")?, *moment));
    late.iter().flat_map(|policy| &policy.extensions).map(by_student).collect()
}
