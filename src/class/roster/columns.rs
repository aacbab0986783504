//! Which columns of a gradebook hold what.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use crate::class::intake::Platform;
use crate::class::sheet::{self, Row, Sheet};
use crate::error::{Error, Result};
use crate::text;

// Headers, folded, each list in order of preference.
const FULL_NAME: &[&str] = &[
    "full name",
    "nom complet",
    "student",
    "student name",
    "name",
    "etudiant",
    "eleve",
    "nom prenom",
    "prenom nom",
    "nom et prenom",
];
const FIRST_NAME: &[&str] = &["first name", "firstname", "given name", "prenom"];
const LAST_NAME: &[&str] = &["last name", "lastname", "surname", "family name", "nom de famille", "nom"];
const PLATFORM_ID: &[&str] = &["identifier", "identifiant", "id"];
const OTHER_IDS: &[&str] = &[
    "username",
    "user name",
    "user",
    "login",
    "github",
    "github username",
    "student id",
    "id number",
    "sis user id",
    "sis login id",
    "email",
    "e mail",
    "email address",
    "mail",
    "courriel",
    "adresse de courriel",
    "nom dutilisateur",
    "numero",
    "numero detudiant",
    "numero didentification",
    "matricule",
];
const GRADE: &[&str] = &["grade", "note", "total", "score", "mark", "points"];
const MAXIMUM: &[&str] = &["maximum grade", "note maximale"];
const FEEDBACK: &[&str] = &["feedback comments", "feedback par commentaires", "commentaires de feedback", "feedback"];
const TIME: &[&str] = &[
    "last modified submission",
    "derniere modification travail remis",
    "submitted",
    "submitted at",
    "submission time",
    "timestamp",
    "date de remise",
    "remis le",
];
const MAY_CHANGE: &[&str] = &["grade can be changed", "la note peut etre modifiee"];
const TEAM: &[&str] = &["group", "groupe", "team", "equipe"];

pub struct Columns {
    pub platform: Platform,
    /// Joined, they give a student's name.
    pub names: Vec<usize>,
    pub id: Option<usize>,
    pub other_ids: Vec<usize>,
    pub team: Option<usize>,
    /// Past the header's end, if it must be added.
    pub grade: usize,
    /// For all rows, where no column gives each its own.
    pub out_of: Option<f64>,
    pub maximum: Option<usize>,
    pub feedback: Option<usize>,
    pub time: Option<usize>,
    pub may_change: Option<usize>,
}

pub fn likeness(row: &Row) -> usize {
    let known = [FULL_NAME, FIRST_NAME, LAST_NAME, PLATFORM_ID, OTHER_IDS].concat();
    row.values().filter(|value| value.len() < 40 && known.contains(&text::folded(value).as_str())).count()
}

impl Columns {
    /// `chosen` is the title of the column to fill, if the instructor gave one.
    pub fn find(sheet: &Sheet, chosen: Option<&str>, exercises: &[&str]) -> Result<Columns> {
        let header = &sheet.header;
        let assignments = header.values().positions(|title| canvas_title(title).is_some()).collect_vec();
        let points_row = sheet.rows.iter().take(3).find(|row| row.find(&["points possible"]).is_some());
        let id = header.find(PLATFORM_ID);
        let platform = match id {
            Some(_) if header.find(MAXIMUM).is_some() => Platform::Moodle,
            Some(id) if sheet.rows.iter().any(|row| row.get(id).starts_with("Participant")) => Platform::Moodle,
            Some(_) if points_row.is_some() || !assignments.is_empty() && header.find(&["section"]).is_some() => {
                Platform::Canvas
            }
            _ => Platform::None,
        };
        let titled = |column: usize| canvas_title(header.get(column)).unwrap_or(header.get(column));
        let grade = match (chosen, platform, &assignments[..]) {
            (Some(chosen), ..) => {
                let is_chosen = |&column: &usize| {
                    [header.get(column), titled(column)].map(text::folded).contains(&text::folded(chosen))
                };
                (0..header.width()).filter(is_chosen).exactly_one().map_err(|_| {
                    let advice = text::did_you_mean(chosen, header.values());
                    Error::Usage(format!("{} does not have exactly one column `{chosen}`.{advice}", sheet.name))
                })?
            }
            (None, Platform::Canvas, &[only]) => only,
            (None, Platform::Canvas, _) => {
                let joined = |text: &str| text::folded_words(text).concat();
                let is_meant =
                    |&&column: &&usize| exercises.iter().any(|id| joined(titled(column)).contains(&joined(id)));
                *assignments.iter().filter(is_meant).exactly_one().map_err(|_| {
                    let titles = assignments.iter().map(|&column| format!("`{}`", titled(column))).join(", ");
                    Error::Usage(format!(
                        "say which column of {} to fill, with `--column TITLE`. It has: {titles}",
                        sheet.name
                    ))
                })?
            }
            (None, Platform::Moodle, _) => header.find(&GRADE[..2]).ok_or_else(|| {
                Error::Usage(format!("{} has no column Grade or Note; name it with `--column TITLE`", sheet.name))
            })?,
            (None, ..) => {
                let scaled = header.values().positions(|title| scale_in(title).is_some()).exactly_one().ok();
                let width = sheet.rows.iter().map(Row::width).fold(header.width(), usize::max);
                header.find(GRADE).or(scaled).unwrap_or(width)
            }
        };
        let names = match (header.find(FULL_NAME), header.find(FIRST_NAME), header.find(LAST_NAME)) {
            (_, Some(first), Some(last)) => vec![first, last],
            (Some(last), Some(first), None) if text::folded(header.get(last)) == "name" => vec![first, last],
            (full, first, last) => Vec::from_iter(full.or(last).or(first)),
        };
        Ok(Columns {
            platform,
            names,
            id,
            other_ids: OTHER_IDS.iter().filter_map(|name| header.find(&[name])).collect(),
            team: header.find(TEAM),
            grade,
            out_of: points_row.map_or_else(|| scale_in(header.get(grade)), |row| sheet::number(row.get(grade))),
            maximum: header.find(MAXIMUM),
            feedback: header.find(FEEDBACK).filter(|_| platform != Platform::Canvas),
            time: header.find(TIME),
            may_change: header.find(MAY_CHANGE),
        })
    }
}

/// `Homework 1` of `Homework 1 (1234)`.
fn canvas_title(header: &str) -> Option<&str> {
    let (title, id) = header.strip_suffix(')')?.rsplit_once(" (")?;
    id.parse::<u64>().is_ok().then_some(title)
}

/// The 20 of `Note /20`, `Note sur 20` or Blackboard's `Sorting [Total Pts: 20 Score]`.
fn scale_in(header: &str) -> Option<f64> {
    static SCALE: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"(?i)(?:^(?:grade|note|total|score|mark)\W*(?:/|sur|out of)|total pts:)\s*([\d.,]+)")
            .expect("a valid pattern")
    });
    sheet::number(&SCALE.captures(header)?[1])
}
