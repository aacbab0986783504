//! A spreadsheet saved as text, which can be written back with only some cells changed.
//!
//! CSV libraries do not say where a cell lay in the file, and would write their own quoting and line ends.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Context, Error, Result};
use crate::text;

const LARGEST: u64 = 16 << 20;
/// Titles and notes may stand above the header.
const HEADER_WITHIN: usize = 20;

pub struct Sheet {
    pub name: String,
    text: String,
    encoding: &'static Encoding,
    pub separator: char,
    pub header: Row,
    /// Those below the header that are not empty.
    pub rows: Vec<Row>,
}

#[derive(Default)]
pub struct Row {
    pub line: usize,
    cells: Vec<(String, Range<usize>)>,
}

/// New contents, by the row's line and the column.
pub type Edits = BTreeMap<(usize, usize), String>;

impl Row {
    /// Trimmed; empty past the row's end.
    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |(value, _)| value.trim())
    }

    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|(value, _)| value.trim())
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// The column whose folded text is the earliest of `names`.
    pub fn find(&self, names: &[&str]) -> Option<usize> {
        let folded: Vec<String> = self.values().map(text::folded).collect();
        names.iter().find_map(|name| folded.iter().position(|cell| cell == name))
    }
}

impl Sheet {
    /// `likeness` counts the cells of a row that a header would have. `wanted` says what those are.
    pub fn read(path: &Path, wanted: &str, likeness: impl Fn(&Row) -> usize) -> Result<Sheet> {
        let name = path.display().to_string();
        let bytes = text::read_bytes(path, LARGEST).or_usage(format!("cannot read {name}"))?;
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Err(Error::Usage(format!("{name} is a workbook; save it as CSV")));
        }
        let encoding = text::encoding_of(&bytes);
        let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes);
        if is_damaged {
            return Err(Error::Usage(format!("{name} is marked as {}, but is not all in it", encoding.name())));
        }
        if encoding == WINDOWS_1252 && is_garbled(&bytes) {
            return Err(Error::Usage(format!("{name} is in neither UTF-8 nor a western code page; save it as UTF-8")));
        }
        let readings = [',', ';', '\t', '|', ':'].into_iter().flat_map(|separator| {
            let rows = rows(&text, separator).map_while(std::result::Result::ok).take(HEADER_WITHIN);
            rows.map(|row| (likeness(&row), row.width(), row.line, separator)).collect::<Vec<_>>()
        });
        let best = readings.min_by_key(|&(likeness, width, line, _)| (std::cmp::Reverse((likeness, width)), line));
        let Some((1.., _, header_line, separator)) = best else {
            return Err(Error::Usage(format!("{name} has no header row with {wanted}")));
        };
        let all = rows(&text, separator).collect::<std::result::Result<Vec<_>, _>>();
        let all = all.map_err(|line| Error::Usage(format!("{name}, line {line}: a quotation mark is never closed")))?;
        let mut rest = all.into_iter().skip_while(|row| row.line < header_line);
        let header = rest.next().unwrap_or_default();
        Ok(Sheet { name, encoding, separator, header, rows: rest.collect(), text: text.into_owned() })
    }

    pub fn fault(&self, row: &Row, message: &str) -> Error {
        Error::Usage(format!("{}, line {}: {message}", self.name, row.line))
    }

    pub fn edited(&self, edits: &Edits) -> Vec<u8> {
        let (mut text, mut copied) = (String::new(), 0);
        for row in [&self.header].into_iter().chain(&self.rows) {
            let (mut width, end) = (row.width(), row.cells.last().map_or(0, |(_, place)| place.end));
            for (&(_, column), value) in edits.range((row.line, 0)..(row.line + 1, 0)) {
                let place = row.cells.get(column).map_or(end..end, |(_, place)| place.clone());
                text += &self.text[copied..place.start];
                text.extend((width..=column).map(|_| self.separator));
                let was_quoted = self.text[place.clone()].starts_with('"');
                let needs_quotes = was_quoted || value.contains([self.separator, '"', '\n', '\r']);
                text += &if needs_quotes { format!("\"{}\"", value.replace('"', "\"\"")) } else { value.clone() };
                (copied, width) = (place.end, width.max(column + 1));
            }
        }
        text += &self.text[copied..];
        match self.encoding {
            encoding if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            encoding if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            encoding => encoding.encode(&text).0.into_owned(),
        }
    }
}

/// Western names have an accent here and there. Other scripts, and damaged UTF-8, give runs of them.
fn is_garbled(bytes: &[u8]) -> bool {
    bytes.windows(4).any(|run| run.iter().all(|byte| *byte >= 0x80))
        || bytes.windows(2).any(|pair| matches!(pair, [0xc3, 0x80..0xc0]))
}

/// The rows that are not empty, or the line of a quotation that never ends.
fn rows(text: &str, separator: char) -> impl Iterator<Item = std::result::Result<Row, usize>> {
    let end = text.trim_end_matches(['\u{1a}', '\0']).len();
    let (mut at, mut line) = (text.len() - text.trim_start_matches('\u{feff}').len(), 1);
    let all = std::iter::from_fn(move || {
        let mut row = (at < end).then(|| Row { line, cells: Vec::new() })?;
        loop {
            let Some((value, length)) = cell(&text[at..end], separator) else {
                at = end;
                return Some(Err(line));
            };
            line += value.matches('\n').count();
            row.cells.push((value, at..at + length));
            at += length + 1;
            if !text[at - 1..end].starts_with(separator) {
                (at, line) = (at + usize::from(text[at - 1..].starts_with("\r\n")), line + 1);
                return Some(Ok(row));
            }
        }
    });
    all.filter(|row| row.as_ref().map_or(true, |row| row.values().any(|value| !value.is_empty())))
}

/// The first cell's value, and its length as written.
fn cell(text: &str, separator: char) -> Option<(String, usize)> {
    let (mut value, mut rest) = (String::new(), text);
    if let Some(mut inside) = text.trim_start_matches(' ').strip_prefix('"') {
        loop {
            let (part, after) = inside.split_once('"')?;
            value += part;
            match after.strip_prefix('"') {
                Some(more) => (value, inside) = (value + "\"", more),
                None => break rest = after,
            }
        }
    }
    let bare = rest.find([separator, '\r', '\n']).unwrap_or(rest.len());
    Some((value + &rest[..bare], text.len() - rest.len() + bare))
}

/// A number with either decimal mark. With both, the earlier one groups thousands.
pub fn number(cell: &str) -> Option<f64> {
    let mut plain: String = cell.chars().filter(|c| !c.is_whitespace()).collect();
    if let (Some(comma), Some(point)) = (plain.rfind(','), plain.rfind('.')) {
        plain = plain.replace(if comma < point { ',' } else { '.' }, "");
    }
    plain.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// Text that no spreadsheet takes for a formula, even one that splits the line at another separator.
pub fn inert_cell(text: &str) -> String {
    let (mut inert, mut may_start_cell) = (String::new(), true);
    for character in text.chars().map(|c| if c.is_control() { ' ' } else { c }) {
        inert.extend((may_start_cell && "=+-@".contains(character)).then_some('\''));
        inert.push(character);
        may_start_cell = ",;".contains(character) || may_start_cell && (character.is_whitespace() || character == '"');
    }
    inert
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn sheet(bytes: &[u8]) -> Result<Sheet> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(file.path(), bytes).unwrap();
        Sheet::read(file.path(), "a name", |row| usize::from(row.find(&["name"]).is_some()))
    }

    #[test]
    fn only_the_edited_cells_change() {
        let sheet = sheet(b"Marks\r\nName;Note\r\n\"Zo\xe9 \"\"Z\"\";\r\nB\";\"\"\r\n;\r\nAl").unwrap();
        assert_eq!(sheet.rows.iter().map(|row| row.get(0)).collect::<Vec<_>>(), ["Zoé \"Z\";\r\nB", "Al"]);
        let edits = Edits::from([((3, 1), "1,5".into()), ((6, 1), "é".into()), ((6, 3), "a;b".into())]);
        assert_eq!(
            sheet.edited(&edits),
            b"Marks\r\nName;Note\r\n\"Zo\xe9 \"\"Z\"\";\r\nB\";\"1,5\"\r\n;\r\nAl;\xe9;;\"a;b\""
        );
    }

    #[test]
    fn formulas_become_text() {
        assert_eq!(inert_cell(" =1+1;@x Jean-Luc"), " '=1+1;'@x Jean-Luc");
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]
        #[test]
        fn any_sheet_that_reads_comes_back_whole_and_takes_an_edit(body in "[aé,\"\r\n ]{0,24}", value in "[b,\"]{1,4}") {
            let bytes = format!("name,x\n{body}").into_bytes();
            let Ok(before) = sheet(&bytes) else { return Ok(()) };
            prop_assert_eq!(before.edited(&Edits::new()), bytes);
            let after = sheet(&before.edited(&before.rows.iter().map(|row| ((row.line, 1), value.clone())).collect())).unwrap();
            prop_assert_eq!(after.rows.len(), before.rows.len());
            for (old, new) in before.rows.iter().zip(&after.rows) {
                prop_assert_eq!((new.get(0), new.get(1), new.get(2)), (old.get(0), value.as_str(), old.get(2)));
            }
        }
    }
}
