//! The roster with grades written in, and nothing else changed.
//!
//! A cell gets a grade only when the student, the column and the scale are all certain.

use itertools::Itertools;

use super::contents::{awaits_grading, is_blank, is_excuse, is_letter_grade};
use super::scale::Scale;
use super::target::Target;
use super::targets::{NEW_TITLE, Targets};
use super::written::{self, Written};
use super::{Member, Roster};
use crate::class::flag::Cause;
use crate::class::intake::Platform;
use crate::class::sheet::{self, Edit, Edits, Row};
use crate::error::Result;
use crate::model::decimal::{rounded, trimmed};
use crate::{locales, text};

pub struct Filling<'a> {
    roster: &'a Roster,
    targets: &'a Targets,
    pub written: Written,
    replaces_grades: bool,
    edits: Edits,
    has_decimal_comma: bool,
    /// Why no row can be filled.
    obstacle: Option<Remark>,
}

/// What one student earned.
pub struct Mark<'a> {
    pub total: Score,
    pub by_exercise: &'a [Option<Score>],
    /// As lines of plain text.
    pub feedback: &'a [String],
    /// Nothing was handed in, so a grade that is already there has another source.
    pub is_absence: bool,
}

#[derive(Clone, Copy)]
pub struct Score {
    pub points: f64,
    pub out_of: f64,
}

/// What the instructor should know, where a row does not simply get its mark.
pub type Remark = (Cause, String);

impl<'a> Filling<'a> {
    /// `out_of` is the assignment's maximum.
    pub fn new(
        roster: &'a Roster,
        targets: &'a Targets,
        written: Written,
        replaces_grades: bool,
        out_of: f64,
    ) -> Filling<'a> {
        let (sheet, grade) = (&roster.sheet, targets.total.as_ref().ok().map(|target| target.column));
        let telling = roster.columns.moodle.as_ref().and_then(|own| own.maximum).into_iter().chain(grade);
        let mut cells = telling.flat_map(|column| sheet.column(column)).chain(sheet.rows.iter().flat_map(Row::values));
        let example = cells.find(|cell| cell.contains([',', '.']) && sheet::number(cell).is_some());
        let has_decimal_comma =
            example.map_or(sheet.separator() == Some(';'), |cell| cell.rfind(',') > cell.rfind('.'));
        let new_column = grade.filter(|column| *column >= sheet.header.width());
        let edits = Edits::from_iter(new_column.map(|column| ((sheet.header.line, column), Edit::text(NEW_TITLE))));
        let filling = Filling { roster, targets, written, replaces_grades, edits, has_decimal_comma, obstacle: None };
        Filling { obstacle: filling.obstacle(out_of), ..filling }
    }

    /// The grades that others have put in the column may show that it is not what it seems.
    fn obstacle(&self, out_of: f64) -> Option<Remark> {
        let target = match &self.targets.total {
            Ok(target) => target,
            Err(titles) => return Some((Cause::ColumnUnknown, format!("The grade could go in {titles}."))),
        };
        let rows = self.roster.members.iter().map(|member| (member, &self.roster.sheet.rows[member.rows[0]]));
        let others =
            rows.filter(|(member, row)| self.is_anothers(member, row, target.column, &target.title)).collect_vec();
        if target.is_guess && 2 * others.len() > self.roster.members.len() {
            return Some((
                Cause::ColumnUnknown,
                format!("`{}` has grades already, and may be another assignment's.", target.title),
            ));
        }
        if self.written.had_given_scale(&target.title) && target.scale(self.first_row()) == Scale::Points {
            return Some(scale_unknown(target, "an earlier run was given `--scale` for it"));
        }
        let is_misfit = |(_, row): &&(&Member, &Row)| {
            let cell = row.get(target.column);
            let is_above = cell.ends_with('%') || sheet::number(cell).is_some_and(|grade| grade > out_of);
            !target.is_scale_given && (is_letter_grade(cell) || is_above && target.scale(row) == Scale::Points)
        };
        let cell = others.iter().find(is_misfit)?.1.get(target.column);
        Some(scale_unknown(target, &format!("it has `{cell}`, and the assignment has {} points", trimmed(out_of, 2))))
    }

    fn first_row(&self) -> &Row {
        &self.roster.sheet.rows[self.roster.members[0].rows[0]]
    }

    fn is_anothers(&self, member: &Member, row: &Row, column: usize, title: &str) -> bool {
        let present = row.get(column);
        row.is_formula(column) || !is_blank(present) && !self.written.has(member, title, present)
    }

    pub fn write(&mut self, member: &Member, mark: &Mark) -> Vec<Remark> {
        let sheet = &self.roster.sheet;
        let lines = member.rows.iter().map(|&row| sheet.rows[row].line).join(" and ");
        if let Some(title) = self.roster.difference(member, self.targets.total.as_ref().ok().map(|total| total.column))
        {
            return vec![(
                Cause::RowsDiffer,
                format!("Rows {lines} of the roster are this student's, and differ under `{title}`."),
            )];
        }
        let mut remarks = Vec::new();
        for &row in &member.rows {
            let outcome = self.write_row(member, &sheet.rows[row], mark, &mut remarks);
            remarks.extend(outcome.err());
        }
        remarks.extend(
            (member.rows.len() > 1)
                .then(|| (Cause::ListedTwice, format!("Rows {lines} of the roster are this student's."))),
        );
        remarks.into_iter().unique().collect()
    }

    /// An error leaves the whole row as it is.
    fn write_row(&mut self, member: &Member, row: &Row, mark: &Mark, remarks: &mut Vec<Remark>) -> Result<(), Remark> {
        self.obstacle.clone().map_or(Ok(()), Err)?;
        let Ok(total) = &self.targets.total else { return Ok(()) };
        let present = row.get(total.column);
        let has_grade = !is_blank(present)
            && sheet::number(present.trim_end_matches('%')) != Some(0.0)
            && !row.is_formula(total.column);
        if mark.is_absence && awaits_grading(present) {
            return Err((Cause::NotInDownload, format!("The roster has `{present}`, so it gets no zero.")));
        } else if is_excuse(present) || mark.is_absence && has_grade {
            return Err((Cause::Excused, format!("The roster's `{present}` was kept.")));
        }
        let own = self
            .targets
            .by_exercise
            .iter()
            .zip(mark.by_exercise)
            .filter_map(|(target, score)| target.as_ref().zip(*score));
        let mut cells = Vec::new();
        for (target, score) in [(total, mark.total)].into_iter().chain(own) {
            let edit = self.scaled(target, row, score, remarks)?;
            let present = row.get(target.column);
            if row.is_formula(target.column) {
                remarks.push((Cause::Formula, format!("The formula under `{}` was kept.", target.title)));
            } else if self.replaces_grades || !self.is_anothers(member, row, target.column, &target.title) {
                cells.push((target.column, target.title.as_str(), edit));
            } else if written::canonical(present) != written::canonical(&edit.text) {
                let message =
                    format!("The roster's `{present}` under `{}` was kept. ograde gives {}.", target.title, edit.text);
                return Err((Cause::GradeKept, message));
            }
        }
        cells.extend(self.feedback(member, row, mark).unwrap_or_else(|remark| {
            remarks.push(remark);
            None
        }));
        if total.is_scale_given {
            self.written.add_given_scale(&total.title);
        }
        for (column, title, edit) in cells {
            self.written.add(member, title, &edit.text);
            self.edits.insert((row.line, column), edit);
        }
        let may_change = self.roster.columns.moodle.as_ref().and_then(|own| own.may_change);
        if may_change.is_some_and(|column| locales::is_no(row.get(column))) {
            remarks.push((Cause::Locked, "The grade is locked in Moodle, which will skip it.".into()));
        }
        Ok(())
    }

    fn scaled(&self, target: &Target, row: &Row, score: Score, remarks: &mut Vec<Remark>) -> Result<Edit, Remark> {
        let share = score.points / score.out_of;
        let number = match target.scale(row) {
            Scale::Points => score.points,
            Scale::Unknown(why) => return Err(scale_unknown(target, &why)),
            _ if score.out_of <= 0.0 => return Err(scale_unknown(target, "the assignment has no points")),
            Scale::Share => {
                let share = rounded(share, 4);
                return Ok(Edit { text: format!("{}%", trimmed(100.0 * share, 2)), number: Some(share) });
            }
            Scale::Words(words) => {
                let earned = words.iter().find(|(_, least)| rounded(100.0 * share, 4) >= *least);
                return Ok(Edit::text(earned.map_or("", |(word, _)| word)));
            }
            Scale::OutOf(most) if self.roster.platform() == Platform::Moodle && rounded(share * most, 2) > most => {
                remarks.push((
                    Cause::Capped,
                    format!("Moodle skips a grade above its maximum, so the roster has {most}."),
                ));
                most
            }
            Scale::OutOf(most) => score.points * most / score.out_of,
        };
        let text = format!("{number:.2}");
        Ok(Edit { number: text.parse().ok(), text: if self.has_decimal_comma { text.replace('.', ",") } else { text } })
    }

    fn feedback(&self, member: &Member, row: &Row, mark: &Mark) -> Result<Option<(usize, &'a str, Edit)>, Remark> {
        let Some(column) = self.roster.columns.feedback else { return Ok(None) };
        let title = self.roster.sheet.header.get(column);
        let text = match self.roster.platform() {
            // Moodle shows the cell as HTML.
            Platform::Moodle => {
                let escaped = |line: &String| line.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
                mark.feedback.iter().map(escaped).join("<br>")
            }
            _ => mark.feedback.join(" | "),
        };
        let is_same = written::canonical(row.get(column)) == written::canonical(&text);
        if !self.replaces_grades && !is_same && self.is_anothers(member, row, column, title) {
            return Err((Cause::FeedbackKept, format!("The roster's own text under `{title}` was kept.")));
        }
        Ok(Some((column, title, Edit::text(&sheet::inert_cell(&text)))))
    }

    /// Where the grades went, for the instructor to see at a glance.
    pub fn destination(&self) -> Option<String> {
        let target = self.targets.total.as_ref().ok().filter(|_| self.obstacle.is_none())?;
        let scale = match target.scale(self.first_row()) {
            Scale::OutOf(most) => format!(", out of {}", trimmed(most, 2)),
            Scale::Share => ", in percent".to_owned(),
            _ => String::new(),
        };
        Some(text::inert_line(&format!("column `{}`{scale}", target.title)))
    }

    pub fn bytes(&self) -> Result<Vec<u8>> {
        self.roster.sheet.edited(&self.edits)
    }
}

fn scale_unknown(target: &Target, why: &str) -> Remark {
    (Cause::ScaleUnknown, format!("The scale of `{}` is not certain: {why}.", target.title))
}
