//! The people in a roster's rows.

use std::collections::HashMap;

use super::columns::Columns;
use super::{moodle, titles};
use crate::assignment::lateness::Moment;
use crate::class::intake::Platform;
use crate::class::sheet::{Row, Sheet};
use crate::{locales, text};

/// Platforms' own rows and a sheet's last ones, which are no student's.
const NO_STUDENTS: &[&str] =
    &["", "date", "student test", "test student", "total", "average", "class average", "median", "moyenne"];

#[derive(Debug, Clone, Default)]
pub struct Member {
    /// Among the sheet's rows. There are several for a student who is listed more than once.
    pub rows: Vec<usize>,
    /// An id stands in for it, where the sheet has no names.
    pub name: String,
    pub is_named: bool,
    /// The one that the platform's download uses.
    pub id: Option<String>,
    /// User names, student numbers and addresses: one for each such column, and empty where the cell is.
    pub other_ids: Vec<String>,
    pub team: Option<String>,
    pub partner: Option<String>,
    /// The submission that the instructor said is theirs.
    pub assigned: Option<String>,
    pub submitted: Option<Moment>,
    pub extension: Option<Moment>,
    /// The column of times says that they handed in.
    pub has_time: bool,
    /// Moodle's words for the state of the submission.
    pub state: Option<String>,
}

impl Member {
    pub fn ids(&self) -> impl Iterator<Item = &str> {
        self.id.iter().chain(&self.other_ids).map(String::as_str).filter(|id| !id.is_empty())
    }

    /// Such as `Section A` or `TA: Joe Doe`.
    pub fn may_be_heading(&self) -> bool {
        let first_word = text::folded_words(&self.name).into_iter().next().unwrap_or_default();
        self.ids().next().is_none()
            && (self.name.contains(':') || [titles::SECTION, titles::TEAM].concat().contains(&first_word.as_str()))
    }

    pub fn is_draft(&self) -> bool {
        self.state.as_deref().is_some_and(moodle::is_draft)
    }

    /// Rows are one person's if they share an id, and differ in nothing that says who it is.
    fn identity(&self) -> Option<Vec<String>> {
        self.ids().next()?;
        let ids = self.id.iter().chain(&self.other_ids).chain(&self.team).map(|id| id.to_lowercase());
        Some(ids.chain([text::folded(&self.name)]).collect())
    }
}

pub fn all(sheet: &Sheet, columns: &Columns) -> Vec<Member> {
    let (mut members, mut places): (Vec<Member>, HashMap<_, usize>) = Default::default();
    for (index, row) in sheet.rows.iter().enumerate() {
        let is_header_again = columns.identifying().all(|column| row.get(column) == sheet.header.get(column));
        let Some(member) = of_row(row, columns).filter(|_| !is_header_again) else { continue };
        let place =
            member.identity().map_or(members.len(), |identity| *places.entry(identity).or_insert(members.len()));
        members.extend((place == members.len()).then_some(member));
        members[place].rows.push(index);
    }
    members
}

fn of_row(row: &Row, columns: &Columns) -> Option<Member> {
    let filled = |column: usize| Some(row.get(column).to_owned()).filter(|value| !value.is_empty());
    // Brightspace and spreadsheets put a mark before an id, to keep its zeros.
    let id_in = |column: usize| row.get(column).trim_start_matches(['#', '\'', '=']).trim_matches('"').to_owned();
    let written_id = columns.id.map(id_in).filter(|id| !id.is_empty());
    let name = columns.names.iter().copied().filter_map(filled).reduce(|first, last| format!("{first} {last}"));
    let mut member = Member {
        is_named: name.is_some() && name != written_id,
        id: written_id,
        other_ids: columns.other_ids.iter().copied().map(id_in).collect(),
        team: columns.team.and_then(filled),
        partner: columns.partner.and_then(filled),
        has_time: columns.time.and_then(filled).is_some_and(|time| {
            !matches!(
                text::folded(&time).as_str(),
                "" | "0" | "n" | "n a" | "false" | "none" | "missing" | "not submitted"
            ) && !locales::is_no(&time)
        }),
        state: columns
            .moodle
            .as_ref()
            .and_then(|own| filled(own.status?))
            .map(|status| moodle::state(&status).to_owned()),
        ..Member::default()
    };
    let first_id = member.ids().next().map(str::to_owned);
    member.name = name.or(first_id)?;
    let folded = text::folded(&member.name);
    let is_label = NO_STUDENTS.contains(&folded.as_str()) || folded != "max" && titles::labels_maxima(&folded);
    match columns.platform {
        Platform::Moodle => {
            let written = member.id.take()?;
            member.id = Some(written[written.find(|c: char| c.is_ascii_digit())?..].to_owned());
        }
        _ if is_label => return None,
        Platform::Canvas if member.id.is_none() => return None,
        _ => {}
    }
    Some(member)
}
