//! Writes cells into an OpenDocument spreadsheet, which stores a run of equal rows or cells as one.

use std::io;

use itertools::Itertools;
use quick_xml::escape::escape;

use super::package::Package;
use super::xml::{self, Element};
use super::{Edit, Edits};

pub const CONTENT: &str = "content.xml";
pub const ROWS: &str = "number-rows-repeated";
pub const COLUMNS: &str = "number-columns-repeated";
pub const TABLES: [&str; 3] = ["document-content", "body", "spreadsheet"];
/// What rows and columns may be nested in.
const HOLDERS: &[&str] = &[
    "table-header-rows",
    "table-row-group",
    "table-rows",
    "table-header-columns",
    "table-column-group",
    "table-columns",
];
/// The attributes that hold a cell's value, and the count of its run.
const VALUE: &[&str] =
    &[COLUMNS, "value-type", "value", "string-value", "date-value", "time-value", "boolean-value", "currency"];

pub fn edited(package: &mut Package, tab: usize, edits: &Edits) -> io::Result<Vec<u8>> {
    let mut tabs = 0..;
    let content = xml::rewrite_in(&package.part(CONTENT)?, &TABLES, &mut |table| {
        if !table.is("table") {
            return Ok(None);
        }
        // The formulas of the other tabs may rest on the new grades too.
        let edits = if tabs.next() == Some(tab) { edits } else { &Edits::new() };
        Ok(Some(table.rebuilt(&[], "", &edited_rows(table.inner, &mut 1, edits)?)))
    })?;
    package.with_parts(&[(CONTENT.to_owned(), content)])
}

pub fn repeats(element: &Element, attribute: &str) -> usize {
    element.number(attribute).unwrap_or(1)
}

/// A table's rows or its columns, however they are nested.
pub fn nested<'a>(table: &'a str, name: &str) -> io::Result<Vec<Element<'a>>> {
    let within = |child: Element<'a>| match HOLDERS.iter().any(|holder| child.is(holder)) {
        true => nested(child.inner, name),
        false => Ok(Vec::from_iter(child.is(name).then_some(child))),
    };
    xml::children(table)?.into_iter().map(within).flatten_ok().collect()
}

/// Splits the run from `start` to `end`, so that each of `edited` is a run of its own.
fn runs(start: usize, end: usize, edited: impl Iterator<Item = usize>) -> Vec<(usize, usize)> {
    let cuts = [start].into_iter().chain(edited.dedup().flat_map(|at| [at, at + 1])).chain([end]);
    cuts.dedup().tuple_windows().map(|(from, to)| (from, to - from)).collect()
}

fn count(attribute: &str, count: usize) -> String {
    if count > 1 { format!(" table:{attribute}=\"{count}\"") } else { String::new() }
}

fn edited_rows(rows: &str, line: &mut usize, edits: &Edits) -> io::Result<String> {
    xml::rewrite(rows, |row| {
        if HOLDERS.iter().any(|name| row.is(name)) {
            return Ok(Some(row.rebuilt(&[], "", &edited_rows(row.inner, line, edits)?)));
        } else if !row.is("table-row") {
            return Ok(None);
        }
        let start = std::mem::replace(line, *line + repeats(row, ROWS));
        let runs = runs(start, *line, edits.range((start, 0)..(*line, 0)).map(|(place, _)| place.0));
        let run =
            |(line, length)| Ok(row.rebuilt(&[ROWS], &count(ROWS, length), &edited_cells(row.inner, line, edits)?));
        runs.into_iter().map(run).collect::<io::Result<String>>().map(Some)
    })
}

fn edited_cells(cells: &str, line: usize, edits: &Edits) -> io::Result<String> {
    let mut end = 0;
    let mut change = |cell: &Element| {
        let start = end;
        end += repeats(cell, COLUMNS);
        let runs = runs(start, end, edits.range((line, start)..(line, end)).map(|(place, _)| place.1));
        let run = |(column, length)| match edits.get(&(line, column)) {
            Some(edit) => with_value(cell, edit),
            // With no stored result, a spreadsheet works the formula out again.
            None if cell.attribute("formula").is_some() => {
                Ok(cell.rebuilt(VALUE, &count(COLUMNS, length), &without_text(cell)?))
            }
            None => Ok(cell.rebuilt(&[COLUMNS], &count(COLUMNS, length), cell.inner)),
        };
        runs.into_iter().map(run).collect::<io::Result<String>>().map(Some)
    };
    let mut text = xml::rewrite(cells, &mut change)?;
    let last = edits.range((line, 0)..(line + 1, 0)).next_back().map_or(0, |(place, _)| place.1 + 1);
    let width: usize = xml::children(cells)?.iter().map(|cell| repeats(cell, COLUMNS)).sum();
    if last > width {
        text += &xml::rewrite(&format!("<table:table-cell{}/>", count(COLUMNS, last - width)), change)?;
    }
    Ok(text)
}

/// What a cell holds beside its text, such as a comment.
fn without_text(cell: &Element) -> io::Result<String> {
    xml::rewrite(cell.inner, |child| Ok(child.is("p").then(String::new)))
}

fn with_value(cell: &Element, edit: &Edit) -> io::Result<String> {
    let value = match edit.number {
        Some(number) => {
            let kind = if edit.text.ends_with('%') { "percentage" } else { "float" };
            format!(" office:value-type=\"{kind}\" office:value=\"{number}\"")
        }
        None => " office:value-type=\"string\"".to_owned(),
    };
    Ok(cell.rebuilt(VALUE, &value, &format!("{}<text:p>{}</text:p>", without_text(cell)?, escape(&edit.text))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_of_rows_or_cells_is_split_around_an_edit() {
        let rows = r#"<table:table-row table:number-rows-repeated="3"><table:table-cell table:number-columns-repeated="4"/></table:table-row>"#;
        let edits = Edits::from([((1, 2), Edit::text("a")), ((1, 5), Edit::text("b"))]);
        let short = edited_rows(rows, &mut 1, &edits).unwrap().replace("table:", "").replace("table-", "");
        assert_eq!(
            short.replace(r#" office:value-type="string""#, "").replace("number-", "").replace("-repeated", ""),
            r#"<row><cell columns="2"></cell><cell><text:p>a</text:p></cell><cell></cell><cell></cell><cell><text:p>b</text:p></cell></row><row rows="2"><cell columns="4"></cell></row>"#
        );
    }
}
