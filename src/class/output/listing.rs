//! A student's code as pages show it.

use itertools::Itertools;
use serde::Serialize;

use crate::class::grade::Mark;
use crate::class::store::Code;
use crate::text::inert_line;

pub const TEMPLATE: (&str, &str) = ("listing.html", include_str!("listing.html.jinja"));

#[derive(Serialize)]
pub struct Listing {
    name: String,
    /// Each with whether the report points at it.
    lines: Vec<(String, bool)>,
    lines_left_out: usize,
}

/// The main file first.
pub fn of(mark: &Mark, most_files: usize, most_lines: usize) -> Vec<Listing> {
    let result = mark.result.iter();
    let hot = result.clone().filter_map(|result| Some(&result.growth.as_ref()?.hot_spot.as_ref()?.line));
    let cited = result.flat_map(|result| &result.lines).chain(hot).map(|line| &line.place).collect_vec();
    let listing = |code: &Code| {
        let is_cited = |index: usize| cited.iter().any(|place| place.file == code.name && place.line == index + 1);
        let lines = code.text.lines().take(most_lines).enumerate();
        Listing {
            name: inert_line(&code.name),
            lines: lines.map(|(index, line)| (inert_line(line), is_cited(index))).collect(),
            lines_left_out: code.text.lines().skip(most_lines).count(),
        }
    };
    mark.code.iter().take(most_files).map(listing).collect()
}
