//! The instructor's gradebook: who is in the class, and where each grade goes.

mod columns;
mod contents;
pub mod fill;
pub mod groups;
pub mod matching;
mod maxima;
mod member;
mod moodle;
pub mod scale;
mod target;
pub mod targets;
pub mod times;
mod titles;
pub mod written;

use std::collections::HashSet;
use std::path::Path;

use itertools::Itertools;

use super::intake::{Owner, Platform};
use super::sheet::{self, Header, Row, Sheet};
use crate::error::{Error, Result};
use crate::text;
use columns::Columns;
pub use member::Member;

pub struct Roster {
    sheet: Sheet,
    columns: Columns,
    pub members: Vec<Member>,
}

impl Roster {
    pub fn read(path: &Path, tab: Option<&str>) -> Result<Roster> {
        Roster::of(Sheet::read(path, &Roster::header(tab))?)
    }

    fn header(tab: Option<&str>) -> Header<'_> {
        Header { wanted: "a column such as Student, Name, Username, Email or ID", likeness: columns::likeness, tab }
    }

    fn of(sheet: Sheet) -> Result<Roster> {
        let columns = Columns::find(&sheet);
        let members = member::all(&sheet, &columns);
        if members.is_empty() {
            return Err(Error::Usage(format!("{} lists no student", sheet.name)));
        }
        Ok(Roster { sheet, columns, members })
    }

    pub fn platform(&self) -> Platform {
        self.columns.platform
    }

    pub fn has_teams(&self) -> bool {
        self.columns.team.is_some()
    }

    /// Settles what the sheet alone cannot.
    pub fn learn_from(&mut self, owners: &[&Owner]) {
        self.find_team_column(owners);
        self.drop_row_called_max(owners);
    }

    /// In a worksheet of another language, it is the column after the status that has the download's names.
    fn find_team_column(&mut self, owners: &[&Owner]) {
        let Some(worksheet) = self.columns.moodle.as_ref().filter(|_| self.columns.team.is_none()) else { return };
        let Some((status, grade)) = worksheet.status.zip(worksheet.grade) else { return };
        let names: HashSet<String> = owners.iter().map(|owner| text::squashed(&owner.name)).collect();
        let teams = |column: &usize| {
            let cells: HashSet<String> = self.sheet.column(*column).map(text::squashed).collect();
            cells.intersection(&names).count()
        };
        self.columns.team = (status + 1..grade).max_by_key(teams).filter(|column| 2 * teams(column) >= names.len());
        self.members = member::all(&self.sheet, &self.columns);
    }

    /// `Max` is a student, unless it stands first or last with a number and no other sign of a person.
    fn drop_row_called_max(&mut self, owners: &[&Owner]) {
        let has_handed_in = owners.iter().any(|owner| text::folded_words(&owner.name).contains(&"max".to_owned()));
        let (sheet, columns, is_alone) = (&self.sheet, &self.columns, self.members.len() == 1);
        self.members.retain(|member| {
            let row = &sheet.rows[member.rows[0]];
            let labels = columns.identifying().map(|column| row.get(column)).filter(|cell| !cell.is_empty());
            let is_max = labels.map(text::folded).eq(["max"]) && row.values().any(|cell| sheet::number(cell).is_some());
            has_handed_in || is_alone || !is_max || ![0, sheet.rows.len() - 1].contains(&member.rows[0])
        });
    }

    /// The rows that are no student's: those above the header, and those below it.
    fn other_rows(&self) -> impl Iterator<Item = &Row> {
        let taken: HashSet<usize> = self.members.iter().flat_map(|member| member.rows.clone()).collect();
        let below = self.sheet.rows.iter().enumerate().filter(move |(index, _)| !taken.contains(index));
        self.sheet.above.iter().chain(below.map(|(_, row)| row))
    }

    /// The title of a column which suggests that a student's several rows are for several assignments.
    fn difference(&self, member: &Member, grade: Option<usize>) -> Option<&str> {
        let (header, rows) = (&self.sheet.header, member.rows.get(1).map(|_| &member.rows)?);
        let harmless = [self.columns.time, self.columns.feedback, header.find(titles::SECTION), grade];
        let differs = |column: &usize| {
            let cells = rows.iter().map(|&row| text::folded(self.sheet.rows[row].get(*column)));
            !harmless.contains(&Some(*column)) && !cells.filter(|cell| cell.contains(char::is_alphabetic)).all_equal()
        };
        (0..header.width()).find(differs).map(|column| header.get(column))
    }

    /// With the row, which tells namesakes apart.
    pub fn describe(&self, member: usize) -> String {
        let member = &self.members[member];
        format!("`{}` in row {}", member.name, self.sheet.rows[member.rows[0]].line)
    }
}
