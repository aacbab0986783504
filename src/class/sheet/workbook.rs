//! Reads an `.xlsx` or `.ods` workbook, and finds the tab that has the list.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Cursor, Read, Seek, Write};

use calamine::{Data, Ods, Range, Reader, SheetType, SheetVisible, Xlsx};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::package::{LARGEST_PART, Package};
use super::{Cell, Edits, Header, MOST_CELLS, Row, ods, too_many_cells, xlsx};
use crate::class::decoder::{Decoder, Ending, Format};
use crate::error::{Context, Error, Result};
use crate::host::launcher::reaper;
use crate::text;

pub(super) struct Workbook {
    bytes: Vec<u8>,
    tab: usize,
}

/// As the decoder prints it.
#[derive(Serialize, Deserialize)]
struct Tab {
    name: String,
    number: usize,
    /// By line, and then by column: the text, and whether a formula gives it.
    rows: BTreeMap<usize, BTreeMap<usize, (String, bool)>>,
}

impl Workbook {
    pub(super) fn edited(&self, edits: &Edits) -> io::Result<Vec<u8>> {
        let mut package = Package::open(&self.bytes)?;
        let edited = if package.has(xlsx::WORKBOOK) { xlsx::edited } else { ods::edited };
        edited(&mut package, self.tab, edits)
    }
}

pub(super) fn read(name: &str, bytes: Vec<u8>, header: &Header) -> Result<(Workbook, Vec<Row>)> {
    let mut tabs = tabs(name, &bytes)?;
    if let Some(chosen) = header.tab {
        let names = tabs.iter().map(|tab| format!("`{}`", tab.name)).join(", ");
        tabs.retain(|tab| tab.name.trim().to_lowercase() == chosen.trim().to_lowercase());
        if tabs.is_empty() {
            return Err(Error::Usage(format!("{name} has no tab `{chosen}`. It has: {names}")));
        }
    }
    let read = tabs.into_iter().map(|tab| (tab.name, tab.number, tab.rows.into_iter().map(row).collect_vec()));
    match read.filter(|(_, _, rows)| header.find(rows).is_some()).at_most_one() {
        Ok(Some((_, tab, rows))) => Ok((Workbook { bytes, tab }, rows)),
        Ok(None) => Err(header.is_absent(name)),
        Err(several) => {
            let names = several.map(|(name, ..)| format!("`{}`", text::inert_line(&name))).join(", ");
            let cure = "Keep one, or name a roster's tab with `--tab NAME`";
            Err(Error::Usage(format!("{name} has several tabs with {}: {names}. {cure}", header.wanted)))
        }
    }
}

fn row((line, filled): (usize, BTreeMap<usize, (String, bool)>)) -> Row {
    let mut cells = Vec::new();
    for (column, (value, is_formula)) in filled {
        cells.resize(column, Cell::default());
        cells.push(Cell { value, is_formula, ..Cell::default() });
    }
    Row { line, cells }
}

fn tabs(name: &str, bytes: &[u8]) -> Result<Vec<Tab>> {
    let scratch = reaper::scratch()?;
    let mut copy = tempfile::tempfile_in(scratch.path()).or_grader("cannot make a temporary file")?;
    copy.write_all(bytes).and_then(|()| copy.rewind()).or_grader("cannot write a temporary file")?;
    let mut decoder = Decoder::start(Format::Workbook, copy)?;
    let tabs = serde_json::from_reader(&mut decoder.output);
    match decoder.ending()? {
        Ending::Whole => tabs.or_grader(format!("cannot read {name}")),
        Ending::Damaged(why) => Err(Error::Usage(format!("cannot read {name} as a workbook: {why}; save it as CSV"))),
        Ending::PastLimit(limit) => Err(Error::Usage(format!("{name} {limit}; save the tab with the students as CSV"))),
    }
}

/// Runs in the decoder.
pub fn decode(mut file: File, output: &mut dyn Write) -> io::Result<()> {
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    let package = Package::open(&bytes)?;
    if package.has_too_large_part() {
        return Err(io::Error::other(format!("a part of it unpacks to more than {} MiB", LARGEST_PART >> 20)));
    }
    let tabs =
        if package.has(xlsx::WORKBOOK) { visible_tabs::<Xlsx<_>>(&bytes) } else { visible_tabs::<Ods<_>>(&bytes) };
    Ok(serde_json::to_writer(output, &tabs.map_err(io::Error::other)?)?)
}

fn visible_tabs<'a, R>(bytes: &'a [u8]) -> Result<Vec<Tab>, String>
where
    R: Reader<Cursor<&'a [u8]>, Error: ToString>,
{
    let told = |error: R::Error| error.to_string();
    let mut book = R::new(Cursor::new(bytes)).map_err(told)?;
    let (mut tabs, mut cells) = (Vec::new(), 0);
    for (number, tab) in book.sheets_metadata().to_vec().into_iter().enumerate() {
        if tab.visible != SheetVisible::Visible || tab.typ != SheetType::WorkSheet {
            continue;
        }
        let mut rows: BTreeMap<usize, BTreeMap<usize, (String, bool)>> = BTreeMap::new();
        let values = book.worksheet_range(&tab.name).map_err(told)?;
        if values.used_cells().count() > MOST_CELLS {
            return Err(too_many_cells());
        }
        for (line, column, value) in placed(&values) {
            rows.entry(line).or_default().entry(column).or_default().0 = shown(value);
        }
        for (line, column, _) in placed(&book.worksheet_formula(&tab.name).map_err(told)?) {
            rows.entry(line).or_default().entry(column).or_default().1 = true;
        }
        rows.retain(|_, row| row.values().any(|(value, _)| !value.trim().is_empty()));
        cells += rows.values().filter_map(|row| row.keys().next_back()).map(|last| last + 1).sum::<usize>();
        tabs.push(Tab { name: tab.name, number, rows });
    }
    if cells > MOST_CELLS { Err(too_many_cells()) } else { Ok(tabs) }
}

fn placed<T: calamine::CellType>(range: &Range<T>) -> impl Iterator<Item = (usize, usize, &T)> {
    let (top, left) = range.start().unwrap_or_default();
    range.used_cells().map(move |(row, column, value)| (top as usize + row + 1, left as usize + column, value))
}

fn shown(value: &Data) -> String {
    let Data::DateTime(time) = value else { return value.to_string() };
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
}
