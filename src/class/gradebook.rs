//! Makes each student's grade from the stored results, and flags what needs the instructor's eye.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use itertools::Itertools;

use super::batch::Faults;
use super::flag::Cause;
use super::grade::{FEEDBACK, Grade, Mark};
use super::intake::{Unpacked, Upload};
use super::overrides::Overrides;
use super::plan::{Candidate, Work};
use super::store::{Record, Store};
use super::students::{Student, Students};
use crate::assignment::Task;
use crate::assignment::lateness::{LatePolicy, Moment};
use crate::digest::digest;
use crate::error::{Context, Result};
use crate::judge;
use crate::judge::evidence::Extent;
use crate::judge::result::Graded;
use crate::language::EARLIER;
use crate::language::FOR_AN_OLD_VERSION;
use crate::language::packages::HOW_TO_ALLOW;
use crate::model::decimal::rounded;
use crate::model::verdict::Verdict;
use crate::text::inert_line;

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
    pub overrides_file: &'a Path,
    /// A digest of each exercise's settings, by its id.
    pub settings: &'a BTreeMap<String, String>,
    pub late: Option<&'a LatePolicy>,
    pub extensions: &'a HashMap<usize, Moment>,
    pub seed: u64,
}

impl Gradebook<'_> {
    pub fn grade(&self, index: usize) -> Grade {
        let student = &self.students.all[index];
        let policy = self.late.filter(|_| student.upload.is_some());
        let extension =
            self.extensions.get(&index).copied().or(student.member.as_ref().and_then(|member| member.extension));
        let open_until = extension
            .filter(|end| student.upload.is_none() && self.late.is_some_and(|policy| policy.is_in_the_future(*end)));
        let is_in_doubt =
            open_until.is_some() || student.mismatch.as_ref().is_some_and(|(cause, _)| cause.doubts_an_absence());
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
        let mut records = (0..self.tasks.len()).map(|number| self.record(student, number, &mut grade)).collect_vec();
        judge::compare_exercises(records.iter_mut().flatten().map(|record| &mut record.graded));
        for (number, (task, record)) in self.tasks.iter().zip(records).enumerate() {
            record.iter().for_each(|record| flag_result(record, task, &mut grade));
            let (result, code) = record.map(|record| (record.graded, record.files)).unzip();
            let last_word = self.overrides.get(&(index, Some(number))).cloned();
            let earned = result.as_ref().filter(|_| !is_in_doubt).map(|result| result.score);
            let score = last_word.as_ref().map(|word| word.score).or(earned);
            let exercise = task.exercise.id.clone();
            grade.exercises.push(Mark {
                exercise,
                score,
                max_score: task.points,
                last_word,
                result,
                digest: digest(code.iter().flatten().map(|file| &file.text))[..16].to_owned(),
                code: code.unwrap_or_default(),
            });
        }
        if let Some(end) = open_until {
            grade.flag(Cause::StillOpen, None, &format!("Their extension runs until {}.", end.clock.date()));
        }
        self.flag_upload(student, extension.is_some(), &mut grade);
        grade.settle();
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
            let summary = if student.mismatch.is_some() {
                "No submission was found under this name."
            } else {
                "Nothing was handed in."
            };
            return missing(summary.into());
        };
        let found = work.unpacked.as_ref().map_err(String::clone).and_then(|unpacked| {
            let records = work.candidates[number].iter().map(|candidate| self.stored(candidate, task, unpacked));
            Ok((unpacked, records.collect::<Result<Vec<_>, _>>()?))
        });
        let (unpacked, mut records) = match found {
            Ok(found) => found,
            Err(why) => {
                grade.flag(Cause::GraderFault, id, &why);
                return None;
            }
        };
        if let Some(why) = &unpacked.refusal {
            return missing(inert_line(&format!("The upload was refused: {why}.")));
        }
        // A search of the whole upload has seen the other candidates too, so it speaks for them unless one did better.
        if let [narrowed @ .., whole] = &records[..]
            && work.candidates[number].last().is_some_and(|candidate| candidate.file.is_none())
        {
            let (is_best, count) =
                (narrowed.iter().all(|each| each.graded.score <= whole.graded.score), narrowed.len());
            records.drain(if is_best { 0..count } else { count..count + 1 });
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
        let passed_over = passed_over.filter(|name| graded.file != Some(inert_line(name))).collect_vec();
        let not_graded = |name| inert_line(&format!("{name} has the function too, and was not graded."));
        graded.warnings.extend(passed_over.iter().map(not_graded));

        if is_ambiguous {
            grade.flag(
                Cause::SeveralFiles,
                id,
                &format!("Several files have the function: {all}. The best score stands until you override it."),
            );
        }
        let set_aside = passed_over.iter().filter(|name| !name.starts_with(EARLIER)).join(", ");
        if !is_ambiguous && !graded.verdict.is_success() && !set_aside.is_empty() {
            let message =
                format!("{all} was graded. By its name, this was set aside, though it has the function: {set_aside}.");
            grade.flag(Cause::SeveralFiles, id, &message);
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
        if let Some((cause, why)) = &student.mismatch {
            grade.flag(*cause, None, why);
        }
        let Some(upload) = student.upload else { return };
        if let Some(state) =
            student.member.as_ref().filter(|member| member.is_draft()).and_then(|member| member.state.as_ref())
        {
            grade.flag(Cause::Draft, None, &format!("Moodle has it as `{state}`."));
        }
        let is_missing = |mark: &Mark| mark.result.as_ref().is_some_and(|result| result.verdict == Verdict::Missing);
        if self.uploads[upload].has_earlier_attempts && grade.exercises.iter().any(is_missing) {
            grade.flag(
                Cause::EarlierAttempt,
                None,
                "Only the latest attempt was graded, and an exercise is missing from it.",
            );
        }
        if self.late.is_some() && self.uploads[upload].is_marked_late && student.submitted.is_none() && !has_extension {
            grade.flag(Cause::Late, None, "The download marks it late and gives no time, so nothing was taken off.");
        }
        let Ok(unpacked) = &self.works[upload].unpacked else { return };
        let results = || grade.exercises.iter().filter_map(|mark| mark.result.as_ref());
        let is_short = results().any(|result| !result.verdict.is_success());
        let has_no_code = grade
            .exercises
            .iter()
            .all(|mark| mark.code.is_empty() && mark.result.as_ref().is_some_and(|result| result.file.is_none()));
        if let Some(why) = &unpacked.refusal {
            grade.flag(Cause::Refused, None, &format!("The upload was refused: {why}."));
        } else if is_short && !unpacked.unread.is_empty() {
            grade.flag(Cause::Unreadable, None, &unpacked.unread.join(".\n"));
            let missing = grade.exercises.iter_mut().flat_map(|mark| &mut mark.result).filter(|_| has_no_code);
            missing.for_each(|result| {
                result.summary = inert_line(&format!("No source file was found: {}.", unpacked.unread[0]))
            });
        } else if has_no_code {
            let others =
                if unpacked.other_files.is_empty() { "nothing".into() } else { unpacked.other_files.join(", ") };
            let message = inert_line(&format!("No source file was found. The upload has {others}."));
            grade.flag(Cause::NoCode, None, &message);
            grade
                .exercises
                .iter_mut()
                .flat_map(|mark| &mut mark.result)
                .for_each(|result| result.summary = message.clone());
        }
    }
}

fn flag_result(record: &Record, task: &Task, grade: &mut Grade) {
    let (graded, id) = (&record.graded, Some(task.exercise.id.as_str()));
    if let Some(why) = &graded.doubt {
        grade.flag(Cause::ChoiceInDoubt, id, why);
    }
    for (words, cause) in [(HOW_TO_ALLOW, Cause::NeedsPackage), (FOR_AN_OLD_VERSION, Cause::OldVersion)] {
        let mut said = [&graded.summary].into_iter().chain(&graded.warnings);
        if let Some(message) = said.find(|message| message.contains(words)) {
            grade.flag(cause, id, message);
        }
    }
    if graded.verdict == Verdict::Inconclusive {
        let was_run = graded.evidence.as_ref().is_none_or(|evidence| evidence.answers.ran != Extent::None);
        grade.flag(if was_run { Cause::Inconclusive } else { Cause::NotCalled }, id, &graded.summary);
    }
    // Most slow solutions would pass on kinder inputs, which is no news.
    let suggestion = graded.suggestion.as_ref().filter(|_| graded.verdict != Verdict::TooSlow);
    let told =
        |flags: &str| format!("It got `{}`, but would be right under the handout `{flags}`.", graded.verdict.name());
    let is_misfit = !task.matches_any() && graded.is_near_miss();
    match suggestion {
        Some(suggestion) if is_misfit => {
            grade.flag(Cause::OtherName, id, &told(&suggestion.flags));
        }
        Some(suggestion) => {
            let (own_keys, exercise) = (task.handout.keys(), &task.exercise.id);
            let only_in = |keys: &str, others: &str| {
                let own = keys.lines().filter(|line| !others.lines().contains(line));
                own.map(|line| format!("`{}`", inert_line(line))).join(" and ")
            };
            let (added, dropped) = (only_in(&suggestion.keys, &own_keys), only_in(&own_keys, &suggestion.keys));
            let (message, change) = match added.is_empty() {
                true => (
                    format!("It got `{}`, but would be right without {dropped}.", graded.verdict.name()),
                    format!("remove {dropped} from"),
                ),
                false => (told(&suggestion.flags), format!("add {added} to")),
            };
            let flag = grade.flag(Cause::OtherConvention, id, &message);
            flag.cure = format!("{} {change} {exercise}.", flag.cure);
            if task.matches_any() && added.starts_with("`convention") {
                flag.cure += " To allow it without demanding it, write `accept` for `convention`.";
            }
        }
        None if is_misfit => {
            grade.flag(Cause::OtherName, id, &graded.summary);
        }
        None => {}
    }
    if record.files.is_empty() && graded.file.is_some() {
        grade.flag(Cause::Prebuilt, id, "A built library was graded, with no source to read or to check for bans.");
    }
}

/// The extensions of `grading.toml`, by student.
pub fn extensions(late: Option<&LatePolicy>, students: &Students) -> Result<HashMap<usize, Moment>> {
    let by_student =
        |(name, moment): (&String, &Moment)| Ok((students.find(name).or_usage("[late.extensions]")?, *moment));
    late.iter().flat_map(|policy| &policy.extensions).map(by_student).collect()
}
