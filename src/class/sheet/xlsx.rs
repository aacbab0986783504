//! Writes cells into an Excel workbook.

use std::collections::BTreeMap;
use std::io;

use quick_xml::escape::escape;

use super::package::Package;
use super::xml::{self, Element};
use super::{Edit, Edits};

pub const WORKBOOK: &str = "xl/workbook.xml";
const RELATIONS: &str = "xl/_rels/workbook.xml.rels";

pub fn edited(package: &mut Package, tab: usize, edits: &Edits) -> io::Result<Vec<u8>> {
    let workbook = package.part(WORKBOOK)?;
    let name = part_of_tab(&workbook, &package.part(RELATIONS)?, tab)?;
    let mut line = 0;
    let mut change_row = |row: &Element| {
        line = row.attribute("r").and_then(|number| number.parse().ok()).unwrap_or(line + 1);
        edited_row(row, line, edits).map(Some)
    };
    let sheet = xml::rewrite_in(&package.part(&name)?, &["worksheet"], &mut |element| match () {
        () if element.is("sheetData") => {
            Ok(Some(element.rebuilt(&[], "", &xml::rewrite(element.inner, &mut change_row)?)))
        }
        // It is optional, and a new column would lie outside it.
        () if element.is("dimension") => Ok(Some(String::new())),
        () => Ok(None),
    })?;
    let workbook = xml::rewrite_in(&workbook, &["workbook"], &mut |element| {
        Ok(element.is("calcPr").then(|| element.rebuilt(&["fullCalcOnLoad"], " fullCalcOnLoad=\"1\"", "")))
    })?;
    package.with_parts(&[(&name, sheet), (WORKBOOK, workbook)])
}

fn part_of_tab(workbook: &str, relations: &str, tab: usize) -> io::Result<String> {
    let id =
        xml::children(xml::inside(workbook, &["workbook", "sheets"])?)?.get(tab).and_then(|tab| tab.attribute("id"));
    let relations = xml::children(xml::inside(relations, &["Relationships"])?)?;
    let target = relations.iter().find(|each| each.attribute("Id") == id).and_then(|each| each.attribute("Target"));
    let target = target.ok_or_else(|| io::Error::other("the tab has no part"))?;
    Ok(target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned))
}

fn edited_row(row: &Element, line: usize, edits: &Edits) -> io::Result<String> {
    let (old_cells, others): (Vec<_>, Vec<_>) = xml::children(row.inner)?.into_iter().partition(|child| child.is("c"));
    let (mut cells, mut styles, mut next) = (BTreeMap::new(), BTreeMap::new(), 0);
    for cell in &old_cells {
        let column = cell.attribute("r").map_or(next, |reference| column_of(&reference));
        cells.insert(column, without_old_result(cell, &reference(line, column))?);
        styles.extend(cell.attribute("s").map(|style| (column, format!(" s=\"{style}\""))));
        next = column + 1;
    }
    for (&(_, column), edit) in edits.range((line, 0)..(line + 1, 0)) {
        let attributes = reference(line, column) + styles.get(&column).map_or("", String::as_str);
        cells.insert(column, new_cell(row.prefix(), &attributes, edit));
    }
    let inner: String = cells.values().map(String::as_str).chain(others.iter().map(|other| other.whole)).collect();
    Ok(row.rebuilt(&["spans"], "", &inner))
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
            edited_row(&xml::children(row).unwrap()[0], 2, &edits).unwrap(),
            r#"<x:row><x:c t="s" r="A2"><x:v>0</x:v></x:c><x:c r="B2" s="3"><x:v>8</x:v></x:c><x:c r="AA2" t="inlineStr"><x:is><x:t>&lt;</x:t></x:is></x:c></x:row>"#
        );
        assert_eq!(["A1", "Z9", "AA2", "XFD3"].map(column_of), [0, 25, 26, 16383]);
    }
}
