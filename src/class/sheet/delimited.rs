//! A sheet saved as text.
//!
//! CSV libraries do not say where a cell lay in the file, and would write their own quoting and line ends.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::{Cell, Edits, HEADER_WITHIN, Header, MOST_CELLS, Row, too_many_cells};
use crate::error::{Error, Result};
use crate::text;

/// As in the usual spreadsheets.
const MOST_COLUMNS: usize = 16_384;

pub struct Text {
    text: String,
    encoding: &'static Encoding,
    pub separator: char,
}

pub fn read(name: &str, bytes: &[u8], header: &Header) -> Result<(Text, Vec<Row>)> {
    let encoding = text::encoding_of(bytes);
    let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
    if is_damaged {
        return Err(Error::Usage(format!("{name} is marked as {}, but is not all in it", encoding.name())));
    }
    if text::is_guess(encoding) && is_garbled(bytes) {
        return Err(Error::Usage(format!("{name} is in neither UTF-8 nor a western code page; save it as UTF-8")));
    }
    let readings = [',', ';', '\t', '|', ':'].into_iter().filter_map(|separator| {
        let top: Vec<Row> = rows(&text, separator).map_while(Result::ok).take(HEADER_WITHIN + 1).collect();
        header.find(&top).map(|(score, at)| (std::cmp::Reverse(score), top[at].line, separator))
    });
    let separator = readings.min_by_key(|&(score, line, _)| (score, line)).map_or(',', |best| best.2);
    let (mut all, mut cells) = (Vec::new(), 0);
    for row in rows(&text, separator) {
        let row = row.map_err(|why| Error::Usage(format!("{name}, {why}")))?;
        cells += row.width();
        if cells > MOST_CELLS {
            return Err(Error::Usage(format!("cannot read {name}: {}", too_many_cells())));
        }
        all.push(row);
    }
    Ok((Text { text: text.into_owned(), encoding, separator }, all))
}

impl Text {
    pub fn edited<'a>(&self, rows: impl Iterator<Item = &'a Row>, edits: &Edits) -> Vec<u8> {
        let (mut text, mut copied) = (String::new(), 0);
        for row in rows {
            let (mut width, end) = (row.width(), row.cells.last().map_or(0, |cell| cell.place.end));
            for (&(_, column), edit) in edits.range((row.line, 0)..(row.line + 1, 0)) {
                let (place, value) = (row.cells.get(column).map_or(end..end, |cell| cell.place.clone()), &edit.text);
                text += &self.text[copied..place.start];
                text.extend((width..=column).map(|_| self.separator));
                let needs_quotes = row.is_quoted(column) || value.contains([self.separator, '"', '\n', '\r']);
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

/// The rows that are not empty, or the line where reading must stop, and why.
fn rows(text: &str, separator: char) -> impl Iterator<Item = Result<Row, String>> {
    let end = text.trim_end_matches(['\u{1a}', '\0']).len();
    let (mut at, mut line) = (text.len() - text.trim_start_matches('\u{feff}').len(), 1);
    let all = std::iter::from_fn(move || {
        let mut row = (at < end).then(|| Row { line, cells: Vec::new() })?;
        loop {
            let Some((value, length)) = cell(&text[at..end], separator) else {
                at = end;
                return Some(Err(format!("line {line}: a quotation mark is never closed")));
            };
            if row.width() == MOST_COLUMNS {
                at = end;
                return Some(Err(format!("line {line}: there are more than {MOST_COLUMNS} columns")));
            }
            line += value.matches('\n').count();
            let (is_quoted, is_formula) = (text[at..].starts_with('"'), value.starts_with('='));
            row.cells.push(Cell { value, place: at..at + length, is_quoted, is_formula, ..Cell::default() });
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::class::sheet::{Edit, Sheet};

    fn sheet(bytes: &[u8]) -> Result<Sheet> {
        let likeness = |rows: &[Row]| usize::from(rows[0].find(&["name"]).is_some());
        Sheet::parse("sheet".into(), bytes.into(), &Header { wanted: "a name", likeness, tab: None })
    }

    #[test]
    fn only_the_edited_cells_change() {
        let sheet = sheet(b"Marks\r\nName;Note\r\n\"Zo\xe9 \"\"Z\"\";\r\nB\";\"\"\r\n;\r\nAl").unwrap();
        assert_eq!(sheet.rows.iter().map(|row| row.get(0)).collect::<Vec<_>>(), ["Zoé \"Z\";\r\nB", "Al"]);
        let edits = Edits::from([((3, 1), Edit::text("1,5")), ((6, 1), Edit::text("é")), ((6, 3), Edit::text("a;b"))]);
        assert_eq!(
            sheet.edited(&edits).unwrap(),
            b"Marks\r\nName;Note\r\n\"Zo\xe9 \"\"Z\"\";\r\nB\";\"1,5\"\r\n;\r\nAl;\xe9;;\"a;b\""
        );
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]
        #[test]
        fn any_sheet_that_reads_comes_back_whole_and_takes_an_edit(body in "[aé,\"\r\n ]{0,24}", value in "[b,\"]{1,4}") {
            let bytes = format!("name,x\n{body}").into_bytes();
            let Ok(before) = sheet(&bytes) else { return Ok(()) };
            prop_assert_eq!(before.edited(&Edits::new()).unwrap(), bytes);
            let after = sheet(&before.edited(&before.rows.iter().map(|row| ((row.line, 1), Edit::text(&value))).collect()).unwrap()).unwrap();
            prop_assert_eq!(after.rows.len(), before.rows.len());
            for (old, new) in before.rows.iter().zip(&after.rows) {
                prop_assert_eq!((new.get(0), new.get(1), new.get(2)), (old.get(0), value.as_str(), old.get(2)));
            }
        }
    }
}
