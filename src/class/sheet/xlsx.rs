//! Writes cells into an Excel workbook.

use std::collections::BTreeMap;
use std::io;
use std::ops::RangeInclusive;

use quick_xml::escape::escape;

use super::package::Package;
use super::xml::{self, Element};
use super::{Edit, Edits};

pub const WORKBOOK: &str = "xl/workbook.xml";
const RELATIONS: &str = "xl/_rels/workbook.xml.rels";

/// By column.
type Cells<'a> = BTreeMap<usize, Element<'a>>;
type ColumnStyles = Vec<(RangeInclusive<usize>, usize)>;

pub fn edited(package: &mut Package, tab: usize, edits: &Edits) -> io::Result<Vec<u8>> {
    let mut parts = Vec::new();
    for (number, name) in parts_of_tabs(package)?.into_iter().enumerate() {
        // The formulas of the other tabs may rest on the new grades too.
        let edits = if number == tab { edits } else { &Edits::new() };
        let sheet = edited_sheet(&package.part(&name)?, edits)?;
        parts.push((name, sheet));
    }
    let workbook = xml::rewrite_in(&package.part(WORKBOOK)?, &["workbook"], &mut |element| {
        Ok(element.is("calcPr").then(|| element.rebuilt(&["fullCalcOnLoad"], " fullCalcOnLoad=\"1\"", "")))
    })?;
    parts.push((WORKBOOK.to_owned(), workbook));
    package.with_parts(&parts)
}

fn edited_sheet(sheet: &str, edits: &Edits) -> io::Result<String> {
    let (styles, mut line) = (column_styles(sheet)?, 0);
    let mut change_row = |row: &Element| {
        line = line_of(row, line);
        edited_row(row, line, &styles, edits).map(Some)
    };
    xml::rewrite_in(sheet, &["worksheet"], &mut |element| match () {
        () if element.is("sheetData") => {
            Ok(Some(element.rebuilt(&[], "", &xml::rewrite(element.inner, &mut change_row)?)))
        }
        // It is optional, and a new column would lie outside it.
        () if element.is("dimension") => Ok(Some(String::new())),
        () => Ok(None),
    })
}

pub fn parts_of_tabs(package: &mut Package) -> io::Result<Vec<String>> {
    let (workbook, relations) = (package.part(WORKBOOK)?, package.part(RELATIONS)?);
    let relations = xml::children(xml::inside(&relations, &["Relationships"])?)?;
    let part = |tab: &Element| {
        let relation = relations.iter().find(|each| each.attribute("Id") == tab.attribute("id"));
        let target =
            relation.and_then(|each| each.attribute("Target")).ok_or_else(|| io::Error::other("a tab has no part"))?;
        Ok(target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned))
    };
    xml::children(xml::inside(&workbook, &["workbook", "sheets"])?)?.iter().map(part).collect()
}

/// A row or a cell that does not say where it is follows the one before.
pub fn line_of(row: &Element, previous: usize) -> usize {
    row.number("r").unwrap_or(previous + 1)
}

pub fn cells_of<'a>(row: &Element<'a>) -> io::Result<Cells<'a>> {
    let mut cells = Cells::new();
    for cell in xml::children(row.inner)?.into_iter().filter(|child| child.is("c")) {
        let next = cells.last_key_value().map_or(0, |(last, _)| last + 1);
        cells.insert(cell.attribute("r").map_or(next, |reference| column_of(&reference)), cell);
    }
    Ok(cells)
}

pub fn column_styles(sheet: &str) -> io::Result<ColumnStyles> {
    let columns = xml::children(xml::inside(sheet, &["worksheet", "cols"]).unwrap_or_default())?;
    Ok(columns
        .iter()
        .filter_map(|each| Some((each.number("min")?..=each.number("max")?, each.number("style")?)))
        .collect())
}

/// A cell that is not stored has the style of its row, or else of its column.
pub fn style_of(row: &Element, cells: &Cells, columns: &ColumnStyles, column: usize) -> Option<usize> {
    let of_column = || columns.iter().find(|(numbers, _)| numbers.contains(&(column + 1))).map(|(_, style)| *style);
    cells.get(&column).map_or_else(|| row.number("s").or_else(of_column), |cell| cell.number("s"))
}

fn edited_row(row: &Element, line: usize, styles: &ColumnStyles, edits: &Edits) -> io::Result<String> {
    let (old_cells, mut cells) = (cells_of(row)?, BTreeMap::new());
    for (&column, cell) in &old_cells {
        cells.insert(column, without_old_result(cell, &reference(line, column))?);
    }
    for (&(_, column), edit) in edits.range((line, 0)..(line + 1, 0)) {
        let style = style_of(row, &old_cells, styles, column).map(|style| format!(" s=\"{style}\""));
        cells.insert(column, new_cell(row.prefix(), &(reference(line, column) + &style.unwrap_or_default()), edit));
    }
    let others = xml::rewrite(row.inner, |child| Ok(child.is("c").then(String::new)))?;
    Ok(row.rebuilt(&["spans"], "", &cells.into_values().chain([others]).collect::<String>()))
}

/// A formula may rest on the new grades. With no stored result, a spreadsheet works it out again.
fn without_old_result(cell: &Element, reference: &str) -> io::Result<String> {
    Ok(match xml::children(cell.inner)?.iter().find(|child| child.is("f")) {
        Some(formula) => cell.rebuilt(&["r", "t"], reference, formula.whole),
        None => cell.rebuilt(&["r"], reference, cell.inner),
    })
}

fn new_cell(x: &str, attributes: &str, edit: &Edit) -> String {
    match edit.number {
        Some(number) => format!("<{x}c{attributes}><{x}v>{number}</{x}v></{x}c>"),
        None => format!("<{x}c{attributes} t=\"inlineStr\"><{x}is><{x}t>{}</{x}t></{x}is></{x}c>", escape(&edit.text)),
    }
}

/// 27 for `AB3`.
fn column_of(reference: &str) -> usize {
    let letters = reference.bytes().take(3).take_while(u8::is_ascii_alphabetic);
    letters.fold(0, |number, letter| 26 * number + usize::from(letter & 31)).saturating_sub(1)
}

/// The attribute that says where a cell is.
fn reference(line: usize, column: usize) -> String {
    let digits: Vec<usize> = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1)).collect();
    let letters: String = digits.iter().rev().map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    format!(" r=\"{letters}{line}\"")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_with_a_prefix_and_no_reference_keep_their_places() {
        let row = r#"<x:row spans="1:2"><x:c t="s"><x:v>0</x:v></x:c><x:c s="3"/></x:row>"#;
        let edits = Edits::from([((2, 1), Edit { text: "8".into(), number: Some(8.0) }), ((2, 26), Edit::text("<"))]);
        assert_eq!(
            edited_row(&xml::children(row).unwrap()[0], 2, &vec![(27..=30, 5)], &edits).unwrap(),
            r#"<x:row><x:c t="s" r="A2"><x:v>0</x:v></x:c><x:c r="B2" s="3"><x:v>8</x:v></x:c><x:c r="AA2" s="5" t="inlineStr"><x:is><x:t>&lt;</x:t></x:is></x:c></x:row>"#
        );
        assert_eq!(["A1", "Z9", "AA2", "XFD3"].map(column_of), [0, 25, 26, 16383]);
    }
}
