//! The maximum that a sheet gives a column, outside the column's own title.

use std::sync::LazyLock;

use regex::Regex;

use super::Roster;
use super::scale::{self, Scale};
use super::titles::labels_maxima;
use crate::class::sheet::{self, Row};

pub struct Maxima<'a> {
    /// Rows such as `Points Possible`.
    pub labelled: Vec<&'a Row>,
    /// Rows between the header and the students that have no label.
    unlabelled: Vec<&'a Row>,
    headings: &'a [Row],
}

impl<'a> Maxima<'a> {
    pub fn new(roster: &'a Roster) -> Maxima<'a> {
        let (sheet, label) =
            (&roster.sheet, |row: &'a Row| row.values().find(|cell| !cell.is_empty()).unwrap_or_default());
        let (labelled, mut unlabelled): (Vec<_>, Vec<_>) =
            roster.other_rows().partition(|row| labels_maxima(label(row)));
        let before_students = sheet.header.line..sheet.rows[roster.members[0].rows[0]].line;
        unlabelled.retain(|row| {
            before_students.contains(&row.line) && roster.columns.identifying().all(|column| row.get(column).is_empty())
        });
        Maxima { labelled, unlabelled, headings: &sheet.above }
    }

    /// `own` is what the column's title says.
    pub fn scale(&self, column: usize, own: Scale) -> Scale {
        let labelled = self
            .labelled
            .iter()
            .filter(|row| !labels_maxima(row.get(column)))
            .filter_map(|row| Scale::of_cell(row, column));
        let below_title = self.unlabelled.iter().map(|row| scale::split_title(row.get(column)).1);
        let below_title = below_title.filter(|scale| matches!(scale, Scale::OutOf(_)));
        match Scale::agreed([own].into_iter().chain(labelled).chain(below_title)) {
            Scale::Points => self.in_heading_of(column),
            stated => stated,
        }
    }

    /// For the column of the total, where nothing nearer gives a maximum.
    pub fn further_off(&self, column: usize) -> Scale {
        let doubt = |row: &Row, cell: &str| Scale::Unknown(format!("`{cell}` in row {} may be its maximum", row.line));
        let numbers = self.unlabelled.iter().filter(|row| sheet::number(row.get(column)).is_some());
        let in_row = |row: &Row| {
            let cell = row.values().find(|cell| in_heading(cell) != Scale::Points)?;
            let is_title = row.values().filter(|cell| !cell.is_empty()).count() == 1 && !row.get(0).is_empty();
            Some(if is_title { in_heading(cell) } else { doubt(row, cell) })
        };
        Scale::agreed(numbers.map(|row| doubt(row, row.get(column))).chain(self.headings.iter().filter_map(in_row)))
    }

    fn in_heading_of(&self, column: usize) -> Scale {
        Scale::agreed(self.headings.iter().map(|row| in_heading(row.get(column))))
    }
}

/// Not the year of `Fall 2026/27`, nor the number of `Lab (2)`.
fn in_heading(cell: &str) -> Scale {
    static OTHER_NUMBER: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\d/\d|\d{4}\s*/|/\s*\d{4}|\(\d+\)$").expect("a valid pattern"));
    match scale::split_title(cell).1 {
        stated @ Scale::OutOf(_) if !OTHER_NUMBER.is_match(cell) => stated,
        _ => Scale::Points,
    }
}
