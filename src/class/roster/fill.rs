//! The roster with grades written in, and nothing else changed.

use super::{Member, Roster};
use crate::class::intake::Platform;
use crate::class::sheet::{self, Edits, Row};
use crate::text;

pub struct Filling<'a> {
    roster: &'a Roster,
    edits: Edits,
    has_decimal_comma: bool,
}

/// What one student earned.
pub struct Mark<'a> {
    pub total: f64,
    pub out_of: f64,
    pub by_exercise: &'a [(&'a str, f64)],
    /// As lines of plain text.
    pub feedback: &'a [String],
    /// Nothing was handed in, so a grade that is already there has another source.
    pub is_absence: bool,
}

impl<'a> Filling<'a> {
    pub fn new(roster: &'a Roster) -> Filling<'a> {
        let (sheet, grade) = (&roster.sheet, roster.columns.grade);
        let telling = [roster.columns.maximum, Some(grade)].into_iter().flatten();
        let cells = telling.flat_map(|column| sheet.rows.iter().map(move |row| row.get(column)));
        let mut decimals = cells.chain(sheet.rows.iter().flat_map(Row::values));
        let example = decimals.find(|cell| cell.contains([',', '.']) && sheet::number(cell).is_some());
        let has_decimal_comma = example.map_or(sheet.separator == ';', |cell| cell.rfind(',') > cell.rfind('.'));
        let title = (grade >= sheet.header.width()).then(|| ((sheet.header.line, grade), "total".to_owned()));
        Filling { roster, edits: Edits::from_iter(title), has_decimal_comma }
    }

    /// Says what the instructor should know, if the cell does not simply get the mark.
    pub fn write(&mut self, member: &Member, mark: &Mark) -> Option<String> {
        let (sheet, columns) = (&self.roster.sheet, &self.roster.columns);
        let row = &sheet.rows[member.row];
        let present = row.get(columns.grade);
        let is_excused = ["EX", "N/A"].iter().any(|word| present.eq_ignore_ascii_case(word));
        if is_excused || mark.is_absence && !matches!(present, "" | "-") && sheet::number(present) != Some(0.0) {
            return Some(format!("The roster's `{present}` was kept."));
        }
        let maximum = columns.maximum.and_then(|column| sheet::number(row.get(column))).or(columns.out_of);
        let maximum = maximum.filter(|most| *most > 0.0 && mark.out_of > 0.0);
        let scaled = maximum.map_or(mark.total, |most| mark.total * most / mark.out_of);
        let ceiling = maximum
            .filter(|most| columns.platform == Platform::Moodle && crate::model::decimal::rounded(scaled, 2) > *most);

        let written = |number: f64| format!("{number:.2}").replace('.', if self.has_decimal_comma { "," } else { "." });
        let own_columns = mark.by_exercise.iter().filter(|_| columns.platform == Platform::None);
        let own_columns =
            own_columns.filter_map(|(id, score)| Some((sheet.header.find(&[&text::folded(id)])?, written(*score))));
        let feedback = match columns.platform {
            // Moodle shows the cell as HTML.
            Platform::Moodle => {
                let escaped = |line: &String| line.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
                mark.feedback.iter().map(escaped).collect::<Vec<_>>().join("<br>")
            }
            _ => mark.feedback.join(" | "),
        };
        let cells = own_columns
            .chain([(columns.grade, written(ceiling.unwrap_or(scaled)))])
            .chain(columns.feedback.map(|column| (column, sheet::inert_cell(&feedback))));
        self.edits.extend(cells.map(|(column, value)| ((row.line, column), value)).collect::<Vec<_>>());

        let is_locked =
            columns.may_change.is_some_and(|column| matches!(&*text::folded(row.get(column)), "no" | "non"));
        let capped = ceiling.map(|most| format!("Moodle skips a grade above its maximum, so the roster has {most}."));
        is_locked.then(|| "The grade is locked in Moodle, which will skip it.".to_owned()).or(capped)
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.roster.sheet.edited(&self.edits)
    }
}
