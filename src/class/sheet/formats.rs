//! The number formats of a workbook's cells. A cell that shows `75%` holds 0.75, and an empty one expects such a number.

use std::collections::HashMap;
use std::io;

use quick_xml::escape::unescape;

use super::package::Package;
use super::xml::{self, Element};
use super::{ods, xlsx};

/// Excel's own numbers for `0%` and `0.00%`.
const PERCENT_IDS: [&str; 2] = ["9", "10"];

/// Is given a line, a column, and that cell's format in Excel's notation.
pub type Visitor<'a> = &'a mut dyn FnMut(usize, usize, &str);

pub fn is_percent(format: &str) -> bool {
    format.split('"').step_by(2).any(|unquoted| unquoted.replace("\\%", "").contains('%'))
}

/// Visits the formatted cells among the first `size` lines and columns.
pub fn visit(package: &mut Package, tab: usize, size: (usize, usize), visitor: Visitor) -> io::Result<()> {
    if package.has(xlsx::WORKBOOK) {
        of_xlsx(package, tab, size.1, visitor)
    } else {
        of_ods(package, tab, size, visitor)
    }
}

fn of_xlsx(package: &mut Package, tab: usize, width: usize, visitor: Visitor) -> io::Result<()> {
    let styles = package.part("xl/styles.xml").unwrap_or_default();
    let listed = |name| xml::children(xml::inside(&styles, &["styleSheet", name]).unwrap_or_default());
    let code = |format: &Element| {
        Some((format.attribute("numFmtId")?, unescape(&format.attribute("formatCode")?).ok()?.into_owned()))
    };
    let built_in = PERCENT_IDS.map(|id| (id.to_owned(), "0%".to_owned()));
    let codes: HashMap<String, String> =
        built_in.into_iter().chain(listed("numFmts")?.iter().filter_map(code)).collect();
    let by_style: Vec<Option<&String>> =
        listed("cellXfs")?.iter().map(|style| codes.get(&style.attribute("numFmtId")?)).collect();

    let name = xlsx::parts_of_tabs(package)?.into_iter().nth(tab).unwrap_or_default();
    let sheet = package.part(&name)?;
    let (of_columns, mut line) = (xlsx::column_styles(&sheet)?, 0);
    for row in xml::children(xml::inside(&sheet, &["worksheet", "sheetData"])?)? {
        line = xlsx::line_of(&row, line);
        let cells = xlsx::cells_of(&row)?;
        for column in 0..width {
            let format = xlsx::style_of(&row, &cells, &of_columns, column).and_then(|style| *by_style.get(style)?);
            format.into_iter().for_each(|format| visitor(line, column, format));
        }
    }
    Ok(())
}

fn of_ods(package: &mut Package, tab: usize, size: (usize, usize), visitor: Visitor) -> io::Result<()> {
    let (content, common) = (package.part(ods::CONTENT)?, package.part("styles.xml").unwrap_or_default());
    let holders = [
        xml::inside(&content, &["document-content", "automatic-styles"]),
        xml::inside(&common, &["document-styles", "styles"]),
    ];
    let styles =
        holders.into_iter().map(|holder| xml::children(holder.unwrap_or_default())).collect::<io::Result<Vec<_>>>()?;
    let styles: HashMap<String, &Element> =
        styles.iter().flatten().filter_map(|style| Some((style.attribute("name")?, style))).collect();
    let code = |style: &Element| {
        let format = styles.get(&style.attribute("data-style-name")?)?;
        let texts: String =
            xml::children(format.inner).ok()?.iter().filter(|part| part.is("text")).map(|part| part.inner).collect();
        Some(if format.is("percentage-style") { "0%".to_owned() } else { format!("0\"{texts}\"") })
    };
    let formats: HashMap<&String, String> =
        styles.iter().filter_map(|(name, style)| Some((name, code(style)?))).collect();

    let tables = xml::children(xml::inside(&content, &ods::TABLES)?)?;
    let Some(table) = tables.iter().filter(|table| table.is("table")).nth(tab) else { return Ok(()) };
    let defaults = styles_in_runs(&ods::nested(table.inner, "table-column")?, "default-cell-style-name", size.1);
    let rows = ods::nested(table.inner, "table-row")?;
    let rows = rows.iter().flat_map(|row| std::iter::repeat_n(row, ods::repeats(row, ods::ROWS)));
    for (line, row) in (1..=size.0).zip(rows) {
        let own = styles_in_runs(&xml::children(row.inner)?, "style-name", size.1);
        for column in 0..size.1 {
            let style = [&own, &defaults].into_iter().find_map(|styles| styles.get(column)?.as_ref());
            style.and_then(|style| formats.get(style)).into_iter().for_each(|format| visitor(line, column, format));
        }
    }
    Ok(())
}

fn styles_in_runs(runs: &[Element], attribute: &str, width: usize) -> Vec<Option<String>> {
    runs.iter()
        .flat_map(|run| std::iter::repeat_n(run.attribute(attribute), ods::repeats(run, ods::COLUMNS)))
        .take(width)
        .collect()
}
