//! Which columns of a gradebook say who a student is, and what they handed in.

use itertools::Itertools;

use super::moodle::{self, Worksheet};
use super::titles::{FEEDBACK, FIRST_NAME, FULL_NAME, LAST_NAME, OTHER_IDS, PARTNER, PLATFORM_ID, TEAM, TIME};
use crate::class::intake::Platform;
use crate::class::sheet::{Row, Sheet};
use crate::text;

pub struct Columns {
    pub platform: Platform,
    /// Joined, they give a student's name.
    pub names: Vec<usize>,
    pub id: Option<usize>,
    pub other_ids: Vec<usize>,
    pub team: Option<usize>,
    pub partner: Option<usize>,
    pub feedback: Option<usize>,
    pub time: Option<usize>,
    pub moodle: Option<Worksheet>,
}

pub fn likeness(rows: &[Row]) -> usize {
    let known = [FULL_NAME, FIRST_NAME, LAST_NAME, PLATFORM_ID, OTHER_IDS].concat();
    let titles = rows[0].values().filter(|value| value.len() < 40 && known.contains(&text::folded(value).as_str()));
    titles.count() + usize::from(moodle::starts_with_header(rows))
}

impl Columns {
    pub fn find(sheet: &Sheet) -> Columns {
        let header = &sheet.header;
        let moodle = Worksheet::find(sheet);
        let has_points_row = sheet.rows.iter().take(3).any(|row| row.find(&["points possible"]).is_some());
        let has_assignments = header.values().any(|title| canvas_title(title).is_some());
        let is_canvas = has_assignments && (has_points_row || header.find(&["section"]).is_some());
        let id = header.find(PLATFORM_ID).or(moodle.as_ref().map(|_| 0));
        let platform = match id {
            Some(_) if moodle.is_some() => Platform::Moodle,
            Some(_) if is_canvas => Platform::Canvas,
            _ => Platform::None,
        };
        let names = match (header.find(FULL_NAME), header.find(FIRST_NAME), header.find(LAST_NAME)) {
            (_, Some(first), Some(last)) => vec![first, last],
            (Some(last), Some(first), None) if text::folded(header.get(last)) == "name" => vec![first, last],
            (full, first, last) => Vec::from_iter(full.or(last).or(first).or(moodle.as_ref().and_then(|own| own.name))),
        };
        let titled =
            OTHER_IDS.iter().flat_map(|name| header.values().positions(move |title| text::folded(title) == *name));
        let is_address = |cell: &str| cell.contains('@') && !cell.contains(' ');
        let addresses = (0..header.width()).filter(|&column| moodle.is_some() && sheet.column(column).all(is_address));
        Columns {
            platform,
            names,
            id,
            other_ids: titled.chain(addresses).unique().collect(),
            team: header.find(TEAM),
            partner: header.find(PARTNER),
            feedback: header
                .find(FEEDBACK)
                .or(moodle.as_ref().and_then(|own| own.feedback))
                .filter(|_| platform != Platform::Canvas),
            time: header.find(TIME).or(moodle.as_ref().and_then(|own| own.time)),
            moodle,
        }
    }

    pub fn identifying(&self) -> impl Iterator<Item = usize> {
        self.names.iter().chain(&self.id).chain(&self.other_ids).copied()
    }
}

/// `Homework 1` of `Homework 1 (1234)`.
pub fn canvas_title(header: &str) -> Option<&str> {
    let (title, id) = header.strip_suffix(')')?.rsplit_once(" (")?;
    id.parse::<u64>().is_ok().then_some(title)
}
