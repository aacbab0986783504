//! Reads an `.xlsx` or `.ods` workbook, and finds the tab that has the list.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Cursor, Read, Seek, Write};

use calamine::{Data, Ods, Range, Reader, SheetType, SheetVisible, Xlsx};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::package::{MOST_BYTES, Package};
use super::{Cell, Edits, Header, MOST_CELLS, Row, formats, ods, too_many_cells, xlsx};
use crate::class::decoder::{Decoder, Ending, Format};
use crate::error::{Context, Error, Result};
use crate::host::launcher::reaper;
use crate::model::decimal::trimmed;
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
    /// By line.
    rows: BTreeMap<usize, Vec<Cell>>,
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
    let read = tabs
        .into_iter()
        .map(|tab| (tab.name, tab.number, tab.rows.into_iter().map(|(line, cells)| Row { line, cells }).collect_vec()));
    match read.filter(|(_, _, rows)| header.find(rows).is_some()).at_most_one() {
        Ok(Some((_, tab, rows))) => Ok((Workbook { bytes, tab }, rows)),
        Ok(None) => Err(header.is_absent(name)),
        Err(several) => {
            let names = several.map(|(name, ..)| format!("`{}`", text::inert_line(&name))).join(", ");
            let cure = "For a roster, name one with `--tab NAME`. Or copy all their rows into one sheet";
            Err(Error::Usage(format!("{name} has several tabs with {}: {names}. {cure}", header.wanted)))
        }
    }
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
    let mut package = Package::open(&bytes)?;
    if package.is_too_large() {
        return Err(io::Error::other(format!("it unpacks to more than {} MiB", MOST_BYTES >> 20)));
    }
    let tabs =
        if package.has(xlsx::WORKBOOK) { visible_tabs::<Xlsx<_>>(&bytes) } else { visible_tabs::<Ods<_>>(&bytes) };
    let mut tabs = tabs.map_err(io::Error::other)?;
    for Tab { number, rows, .. } in &mut tabs {
        let size = (rows.keys().next_back().copied().unwrap_or(0), rows.values().map(Vec::len).max().unwrap_or(0));
        formats::visit(&mut package, *number, size, &mut |line, column, format| {
            rows.get_mut(&line).into_iter().for_each(|row| apply(format, cell_at(row, column)));
        })?;
    }
    if tabs.iter().flat_map(|tab| tab.rows.values()).map(Vec::len).sum::<usize>() > MOST_CELLS {
        return Err(io::Error::other(too_many_cells()));
    }
    Ok(serde_json::to_writer(output, &tabs)?)
}

fn cell_at(row: &mut Vec<Cell>, column: usize) -> &mut Cell {
    row.resize(row.len().max(column + 1), Cell::default());
    &mut row[column]
}

fn apply(format: &str, cell: &mut Cell) {
    if let Some(share) = cell.value.parse::<f64>().ok().filter(|_| formats::is_percent(format)) {
        cell.value = format!("{}%", trimmed(100.0 * share, 4));
    }
    cell.format = format.to_owned();
}

fn visible_tabs<'a, R>(bytes: &'a [u8]) -> Result<Vec<Tab>, String>
where
    R: Reader<Cursor<&'a [u8]>, Error: ToString>,
{
    let told = |error: R::Error| error.to_string();
    let mut book = R::new(Cursor::new(bytes)).map_err(told)?;
    let mut tabs = Vec::new();
    for (number, tab) in book.sheets_metadata().to_vec().into_iter().enumerate() {
        if tab.visible != SheetVisible::Visible || tab.typ != SheetType::WorkSheet {
            continue;
        }
        let mut rows: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
        let values = book.worksheet_range(&tab.name).map_err(told)?;
        if values.used_cells().count() > MOST_CELLS {
            return Err(too_many_cells());
        }
        for (line, column, value) in placed(&values) {
            cell_at(rows.entry(line).or_default(), column).value = shown(value);
        }
        for (line, column, _) in placed(&book.worksheet_formula(&tab.name).map_err(told)?) {
            cell_at(rows.entry(line).or_default(), column).is_formula = true;
        }
        rows.retain(|_, row| row.iter().any(|cell| !cell.value.trim().is_empty()));
        tabs.push(Tab { name: tab.name, number, rows });
    }
    Ok(tabs)
}

fn placed<T: calamine::CellType>(range: &Range<T>) -> impl Iterator<Item = (usize, usize, &T)> {
    let (top, left) = range.start().unwrap_or_default();
    range.used_cells().map(move |(row, column, value)| (top as usize + row + 1, left as usize + column, value))
}

fn shown(value: &Data) -> String {
    let Data::DateTime(time) = value else { return value.to_string() };
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    // A date alone is stored as its midnight.
    format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}").replace(" 00:00:00", "")
}
