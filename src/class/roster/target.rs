//! One column that gets grades.

use itertools::Itertools;

use super::scale::{self, Scale};
use crate::class::sheet::Row;

pub struct Target {
    /// Past the header's end, if it must be added.
    pub column: usize,
    pub title: String,
    /// Its title does not name this assignment, so it may be another's.
    pub is_guess: bool,
    /// As far as it is the same for all rows.
    pub stated: Scale,
    /// A column that gives each row its maximum.
    pub maximum: Option<usize>,
    pub is_scale_given: bool,
}

impl Target {
    pub fn scale(&self, row: &Row) -> Scale {
        // As in `0.0" / 20"`.
        let in_format =
            row.format(self.column).split('"').skip(1).step_by(2).map(|quoted| scale::split_title(quoted).1);
        let in_row = self.maximum.and_then(|column| Scale::of_cell(row, column));
        let scale = match (&self.stated, self.maximum.map(|column| row.get(column))) {
            (Scale::Words(words), Some(listed)) if listed.contains('\n') => {
                let stranger = words.iter().find(|(word, _)| !listed.lines().any(|known| known.trim() == word));
                let unknown = |(word, _): &(String, f64)| {
                    format!("`{word}` is not one of its words, {}", listed.lines().join(", "))
                };
                stranger.map(unknown).map_or(self.stated.clone(), Scale::Unknown)
            }
            _ if self.is_scale_given => self.stated.clone(),
            _ => Scale::agreed([self.stated.clone()].into_iter().chain(in_row).chain(in_format)),
        };
        match scale {
            Scale::Points | Scale::OutOf(1.0 | 100.0) if row.shows_percent(self.column) => Scale::Share,
            Scale::OutOf(most) if row.shows_percent(self.column) => {
                Scale::Unknown(format!("it is out of {most}, but its cells are formatted as percentages"))
            }
            scale => scale,
        }
    }
}
