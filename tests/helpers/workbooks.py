"""Writes and reads workbooks with other libraries than ograde's."""

from dataclasses import dataclass
from datetime import datetime

import openpyxl
from odf import number, opendocument, style, table, teletype, text


@dataclass
class Share:
    """A cell that is formatted as a percentage."""

    value: object


def write(name, tabs):
    (write_xlsx if name.endswith(".xlsx") else write_ods)(name, tabs)


def read(name):
    """Each tab's rows, with formulas as they were written, and without the empty cells at a row's end."""
    tabs = (read_xlsx if name.endswith(".xlsx") else read_ods)(name)
    for row in (row for rows in tabs.values() for row in rows):
        while row and row[-1] is None:
            row.pop()
    return tabs


def write_xlsx(name, tabs):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in tabs.items():
        sheet = book.create_sheet(title)
        for line, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                cell = sheet.cell(line, column, value.value if isinstance(value, Share) else value)
                if isinstance(value, Share):
                    cell.number_format = "0%"
    book.save(name)


def read_xlsx(name):
    return {sheet.title: [list(row) for row in sheet.values] for sheet in openpyxl.load_workbook(name)}


def ods_cell(value):
    if isinstance(value, Share):
        cell = ods_cell(value.value)
        cell.setAttribute("stylename", "share")
        return cell
    if value is None:
        return table.TableCell()
    if isinstance(value, datetime):
        return table.TableCell(valuetype="date", datevalue=value.isoformat())
    if not isinstance(value, str):
        return table.TableCell(valuetype="float", value=value)
    if value.startswith("="):
        return table.TableCell(formula=value)
    cell = table.TableCell(valuetype="string")
    cell.addElement(text.P(text=value))
    return cell


def write_ods(name, tabs):
    book = opendocument.OpenDocumentSpreadsheet()
    book.styles.addElement(number.PercentageStyle(name="percent"))
    book.styles.addElement(style.Style(name="share", family="table-cell", datastylename="percent"))
    for title, rows in tabs.items():
        sheet = table.Table(name=title)
        for values in rows:
            row = table.TableRow()
            for value in values:
                row.addElement(ods_cell(value))
            # As LibreOffice pads its rows.
            row.addElement(table.TableCell(numbercolumnsrepeated=1000))
            sheet.addElement(row)
        book.spreadsheet.addElement(sheet)
    book.save(name)


def ods_values(cell):
    kind = cell.getAttribute("valuetype")
    value = cell.getAttribute("formula") or teletype.extractText(cell) or None
    if kind == "date":
        value = datetime.fromisoformat(cell.getAttribute("datevalue"))
    elif kind in ("float", "percentage"):
        value = float(cell.getAttribute("value"))
    return [value] * int(cell.getAttribute("numbercolumnsrepeated") or 1)


def read_ods(name):
    def rows(sheet):
        return [[value for cell in row.childNodes for value in ods_values(cell)] for row in sheet.childNodes]

    return {sheet.getAttribute("name"): rows(sheet) for sheet in opendocument.load(name).getElementsByType(table.Table)}
