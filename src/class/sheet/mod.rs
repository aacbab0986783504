//! A spreadsheet, saved as text or as a workbook, which can be written back with only some cells changed.

mod cells;
mod delimited;
mod formats;
mod ods;
mod package;
pub mod workbook;
mod xlsx;
mod xml;

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use serde::{Deserialize, Serialize};

pub use cells::{inert_cell, number, without_guards};

use crate::error::{Context, Error, Result};
use crate::text;

const LARGEST: u64 = 16 << 20;
const MOST_CELLS: usize = 1_000_000;
/// Titles and notes may stand above the header.
const HEADER_WITHIN: usize = 20;

pub struct Sheet {
    pub name: String,
    source: Source,
    pub above: Vec<Row>,
    pub header: Row,
    /// Those below the header that are not empty.
    pub rows: Vec<Row>,
}

enum Source {
    Text(delimited::Text),
    Workbook(workbook::Workbook),
}

/// How to know the header row.
pub struct Header<'a> {
    /// What it holds, for a message.
    pub wanted: &'a str,
    /// How many signs of a header the first of these rows has.
    pub likeness: fn(&[Row]) -> usize,
    /// Where to look in a workbook, if the instructor said.
    pub tab: Option<&'a str>,
}

#[derive(Default)]
pub struct Row {
    pub line: usize,
    cells: Vec<Cell>,
}

#[derive(Default, Clone, Serialize, Deserialize)]
struct Cell {
    value: String,
    /// Where it lies in a text file.
    #[serde(skip)]
    place: Range<usize>,
    #[serde(skip)]
    is_quoted: bool,
    is_formula: bool,
    /// A workbook's number format.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    format: String,
}

/// New contents, by the row's line and the column.
pub type Edits = BTreeMap<(usize, usize), Edit>;

#[derive(Clone)]
pub struct Edit {
    pub text: String,
    /// A workbook stores this in place of the text.
    pub number: Option<f64>,
}

impl Edit {
    pub fn text(text: &str) -> Edit {
        Edit { text: text.to_owned(), number: None }
    }
}

impl Row {
    /// Trimmed; empty past the row's end.
    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.value.trim())
    }

    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| cell.value.trim())
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    pub fn is_quoted(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|cell| cell.is_quoted)
    }

    pub fn is_formula(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|cell| cell.is_formula)
    }

    /// A workbook's number format, in Excel's notation.
    pub fn format(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.format)
    }

    pub fn shows_percent(&self, column: usize) -> bool {
        formats::is_percent(self.format(column))
    }

    /// The column whose folded text is the earliest of `names`.
    pub fn find(&self, names: &[&str]) -> Option<usize> {
        let folded: Vec<String> = self.values().map(text::folded).collect();
        names.iter().find_map(|name| folded.iter().position(|cell| cell == name))
    }
}

impl Header<'_> {
    /// The likeness and the width of the best row, and its place.
    fn find(&self, rows: &[Row]) -> Option<((usize, usize), usize)> {
        let places = 0..rows.len().min(HEADER_WITHIN);
        let scored = places.map(|at| (((self.likeness)(&rows[at..]), rows[at].width()), at));
        scored.filter(|((likeness, _), _)| *likeness > 0).min_by_key(|&(score, at)| (std::cmp::Reverse(score), at))
    }

    fn is_absent(&self, name: &str) -> Error {
        Error::Usage(format!("{name} has no header row with {}", self.wanted))
    }
}

impl Sheet {
    pub fn read(path: &Path, header: &Header) -> Result<Sheet> {
        let name = path.display().to_string();
        let bytes = text::read_bytes(path, LARGEST).or_usage(format!("cannot read {name}"))?;
        Sheet::parse(name, bytes, header)
    }

    pub fn parse(name: String, bytes: Vec<u8>, header: &Header) -> Result<Sheet> {
        let (source, mut above) = if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            let advice = "save it as .xlsx, .ods or CSV, with no password";
            return Err(Error::Usage(format!("{name} is an old or encrypted workbook; {advice}")));
        } else if bytes.starts_with(b"PK\x03\x04") {
            workbook::read(&name, bytes, header).map(|(book, rows)| (Source::Workbook(book), rows))?
        } else {
            delimited::read(&name, &bytes, header).map(|(text, rows)| (Source::Text(text), rows))?
        };
        let (_, at) = header.find(&above).ok_or_else(|| header.is_absent(&name))?;
        let rows = above.split_off(at + 1);
        Ok(Sheet { name, source, header: above.pop().unwrap_or_default(), above, rows })
    }

    /// A workbook has none.
    pub fn separator(&self) -> Option<char> {
        match &self.source {
            Source::Text(text) => Some(text.separator),
            Source::Workbook(_) => None,
        }
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.get(column))
    }

    /// The file and the line, as a message starts.
    pub fn place(&self, row: &Row) -> String {
        format!("{}, {} {}", self.name, if self.separator().is_some() { "line" } else { "row" }, row.line)
    }

    pub fn fault(&self, row: &Row, message: &str) -> Error {
        Error::Usage(format!("{}: {message}", self.place(row)))
    }

    pub fn edited(&self, edits: &Edits) -> Result<Vec<u8>> {
        match &self.source {
            Source::Text(text) => Ok(text.edited([&self.header].into_iter().chain(&self.rows), edits)),
            Source::Workbook(book) => book.edited(edits).or_grader(format!("cannot fill in {}", self.name)),
        }
    }
}

fn too_many_cells() -> String {
    format!("it has more than {MOST_CELLS} cells")
}
