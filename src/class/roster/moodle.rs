//! Moodle's grading worksheet. Its titles are in the instructor's language, but their order is always the same:
//!
//! identifier, name, other fields, status, three dates, group, marker, grade, maximum or scale, workflow state,
//! "grade can be changed", time of the submission, online text, time of the grade, feedback.
//!
//! An assignment's settings decide which of them are there.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::titles::{DUE, GRADE, MAY_CHANGE, MOODLE_MAXIMUM, MOODLE_SCALE, PLATFORM_ID, STATUS};
use crate::class::sheet::{self, Row, Sheet};

/// Between the parts of a status.
const JOINT: &str = " - ";
/// None, draft, submitted and reopened.
const STATES: usize = 4;

#[derive(Default)]
pub struct Worksheet {
    pub name: Option<usize>,
    pub status: Option<usize>,
    pub due: Option<usize>,
    pub grade: Option<usize>,
    /// It has a number, or the words of a scale on a line each.
    pub maximum: Option<usize>,
    pub may_change: Option<usize>,
    pub time: Option<usize>,
    pub feedback: Option<usize>,
}

/// `Participant` and `12` of `Participant 12`.
pub fn identifier(cell: &str) -> Option<(&str, &str)> {
    let word = cell.trim_end_matches(|c: char| c.is_ascii_digit());
    (!word.is_empty() && word.len() < cell.len() && !word.contains(|c: char| c.is_ascii_digit()))
        .then(|| (word.trim(), &cell[word.len()..]))
}

pub fn has_time(cell: &str) -> bool {
    static TIME: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\d{4}.*\d[:.h]\d\d").expect("a valid pattern"));
    TIME.is_match(cell)
}

fn is_time_cell(cell: &str) -> bool {
    cell == "-" || has_time(cell)
}

/// The state of the submission, without what follows it.
pub fn state(status: &str) -> &str {
    status.split(JOINT).next().unwrap_or_default().trim()
}

/// Only this state has a remark in brackets: `Draft (not submitted)`.
pub fn is_draft(state: &str) -> bool {
    state.contains(['(', '（']) || ["draft", "brouillon"].iter().any(|word| state.to_lowercase().starts_with(word))
}

/// An extension is the last part of a status, and the only one with a date: `Extension granted until: Friday, …`.
pub fn extension(status: &str) -> Option<&str> {
    let part = status.rsplit(JOINT).next().filter(|part| has_time(part))?;
    Some(part.split_once(": ").or(part.split_once('：')).map_or(part, |(_, date)| date).trim())
}

pub fn starts_with_header(rows: &[Row]) -> bool {
    let is_students = |row: &Row| row.width() > 4 && identifier(row.get(0)).is_some() && row.values().any(is_time_cell);
    matches!(rows, [first, second, ..] if first.width() == second.width() && !first.values().any(is_time_cell) && is_students(second))
}

impl Worksheet {
    /// Known titles come first, as the instructor may have added or removed columns.
    pub fn find(sheet: &Sheet) -> Option<Worksheet> {
        let header = &sheet.header;
        let (grade, maximum) = (header.find(&GRADE[..2]), header.find(&[MOODLE_MAXIMUM, MOODLE_SCALE].concat()));
        let ordered = Worksheet::by_order(sheet).filter(|_| grade.is_none() || maximum.is_none());
        if ordered.is_some() {
            return ordered;
        }
        let id = header.find(PLATFORM_ID)?;
        let has_participants = sheet.column(id).any(|cell| cell.starts_with("Participant"));
        (has_participants
            || header.find(MOODLE_MAXIMUM).is_some() && sheet.column(id).all(|cell| identifier(cell).is_some()))
        .then(|| Worksheet {
            grade,
            maximum,
            status: header.find(STATUS),
            due: header.find(DUE).or(due_column(sheet, header.find(STATUS))),
            may_change: header.find(MAY_CHANGE),
            ..Worksheet::default()
        })
    }

    fn by_order(sheet: &Sheet) -> Option<Worksheet> {
        sheet.column(0).map(|cell| Some(identifier(cell)?.0)).all_equal_value().ok()??;
        let width = sheet.header.width();
        let all = |column: usize, holds: fn(&str) -> bool| sheet.column(column).all(holds);
        let is_word = |cell: &str| cell.contains(char::is_alphabetic) && !cell.contains(char::is_numeric);
        let is_maximum = |cell: &str| sheet::number(cell).is_some() || cell.contains('\n');
        // The maximum, perhaps a workflow state, yes or no, and then a time.
        let (maximum, first_time) =
            (2..width).cartesian_product([2, 3]).map(|(at, gap)| (at, at + gap)).find(|&(at, time)| {
                all(at, is_maximum)
                    && sheet.column(at).all_equal()
                    && (at + 1..time).all(|column| all(column, is_word))
                    && all(time, is_time_cell)
            })?;
        let last_time = (first_time..width).rfind(|&column| all(column, is_time_cell))?;
        let status = sheet.header.find(STATUS).or_else(|| status_column(sheet, maximum - 1));
        Some(Worksheet {
            name: Some(1).filter(|_| status != Some(1) && maximum > 2),
            status,
            due: due_column(sheet, status),
            grade: Some(maximum - 1),
            maximum: Some(maximum),
            may_change: Some(first_time - 1),
            time: Some(first_time).filter(|_| last_time > first_time),
            feedback: Some(last_time + 1).filter(|column| *column < width),
        })
    }
}

/// Of the columns before the grade that have a few states, the one with the most text.
fn status_column(sheet: &Sheet, grade: usize) -> Option<usize> {
    let states = |column: usize| sheet.column(column).map(state).unique().count();
    let is_state = |state: &str| state.contains(char::is_alphabetic) && !state.contains('@') && !has_time(state);
    let possible =
        (1..grade).filter(|&column| states(column) <= STATES && sheet.column(column).map(state).all(is_state));
    // The second column has names, unless the marking is anonymous.
    let may_be_names = |column: usize| column == 1 && states(column) == sheet.rows.len();
    possible.max_by_key(|&column| (!may_be_names(column), sheet.column(column).map(str::len).sum::<usize>()))
}

/// Where some students have dates of their own, the opening, the due date and the cut-off follow the status.
fn due_column(sheet: &Sheet, status: Option<usize>) -> Option<usize> {
    let is_dates = |column: usize| sheet.column(column).all(|cell| cell.is_empty() || is_time_cell(cell));
    let due = status? + 2;
    ((due - 1..=due + 1).all(is_dates) && sheet.column(due).any(has_time)).then_some(due)
}
