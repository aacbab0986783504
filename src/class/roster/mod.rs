//! The instructor's gradebook: who is in the class, and where each grade goes.

mod columns;
pub mod fill;
pub mod matching;

use std::path::Path;

use itertools::Itertools;

use super::intake::Platform;
use super::sheet::{self, Row, Sheet};
use crate::assignment::lateness::{self, Moment};
use crate::error::{Error, Result};
use crate::text;
use columns::Columns;

/// Canvas's own rows and a sheet's last ones, which are no student's.
const NO_STUDENTS: &[&str] = &["", "points possible", "student test", "test student", "total", "average", "moyenne"];

pub struct Roster {
    sheet: Sheet,
    columns: Columns,
    pub members: Vec<Member>,
}

#[derive(Debug, Clone, Default)]
pub struct Member {
    /// Among the sheet's rows.
    row: usize,
    pub name: String,
    /// The one that the platform's download uses.
    pub id: Option<String>,
    /// User names, student numbers and addresses.
    pub other_ids: Vec<String>,
    pub team: Option<String>,
    pub submitted: Option<Moment>,
}

impl Roster {
    /// Times are read only where a deadline needs them.
    pub fn read(path: &Path, column: Option<&str>, exercises: &[&str], needs_times: bool) -> Result<Roster> {
        let sheet = Sheet::read(path, "a column such as Student, Name, Username, Email or ID", columns::likeness)?;
        let columns = Columns::find(&sheet, column, exercises)?;
        let mut roster = Roster { sheet, columns, members: Vec::new() };
        roster.members =
            roster.sheet.rows.iter().enumerate().filter_map(|(index, row)| roster.member(index, row)).collect();
        if roster.members.is_empty() {
            return Err(Error::Usage(format!("{} lists no student", roster.sheet.name)));
        }
        for member in &roster.members {
            let row = &roster.sheet.rows[member.row];
            let maximum = roster.columns.maximum.map_or("", |column| row.get(column));
            if !maximum.is_empty() && sheet::number(maximum).is_none() {
                return Err(roster.sheet.fault(row, &format!("the maximum grade `{maximum}` is not a number")));
            }
        }
        if let Some(column) = roster.columns.time.filter(|_| needs_times) {
            roster.read_times(column)?;
        }
        Ok(roster)
    }

    pub fn platform(&self) -> Platform {
        self.columns.platform
    }

    fn member(&self, index: usize, row: &Row) -> Option<Member> {
        let columns = &self.columns;
        let filled = |column: usize| Some(row.get(column).to_owned()).filter(|value| !value.is_empty());
        let written_id = columns.id.and_then(filled);
        let other_ids = columns.other_ids.iter().copied().filter_map(filled).collect_vec();
        let name = columns.names.iter().copied().filter_map(filled).reduce(|first, last| format!("{first} {last}"));
        let name = name.or(written_id.clone()).or(other_ids.first().cloned())?;
        if NO_STUDENTS.contains(&text::folded(&name).as_str())
            && (columns.platform != Platform::Moodle || written_id.is_none())
        {
            return None;
        }
        let id = match columns.platform {
            Platform::Moodle => {
                let written = written_id?;
                Some(written[written.find(|c: char| c.is_ascii_digit())?..].to_owned())
            }
            Platform::Canvas => Some(written_id?),
            _ => written_id,
        };
        Some(Member { row: index, name, id, other_ids, team: columns.team.and_then(filled), submitted: None })
    }

    fn read_times(&mut self, column: usize) -> Result<()> {
        let sheet = &self.sheet;
        let dates = sheet.rows.iter().filter_map(|row| lateness::leading_numbers(row.get(column)));
        // One date past the twelfth of its month settles the order for all.
        let is_day_first = dates.filter(|date| date.0.max(date.1) > 12).map(|date| date.0 > 12).all_equal_value().ok();
        for member in &mut self.members {
            let row = &sheet.rows[member.row];
            let time = row.get(column);
            member.submitted = Moment::parse(time, is_day_first);
            if member.submitted.is_none() && !matches!(time, "" | "-") {
                let is_ambiguous = Moment::parse(time, Some(true)).is_some();
                let why =
                    if is_ambiguous { "may start with the day or with the month" } else { "is not a date and a time" };
                return Err(sheet.fault(row, &format!("`{time}` {why}; write it as 2026-10-05 23:59")));
            }
        }
        Ok(())
    }
}
