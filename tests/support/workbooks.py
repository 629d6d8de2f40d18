"""XLSX and ODS files, as openpyxl and odfpy write them."""
import io
import zipfile

import openpyxl
from odf import opendocument, style, table, text


def as_xlsx(*sheets, adjust=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets:
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    adjust(book)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def ods_cell(shown="", **attributes):
    cell = table.TableCell(**attributes)
    for line in shown.splitlines():
        cell.addElement(text.P(text=line))
    return cell


def as_ods(*sheets, hidden=()):
    """A cell is text or an ods_cell(); a row that is a number stands for so many blank ones."""
    book = opendocument.OpenDocumentSpreadsheet()
    hiding = style.Style(name="hiding", family="table")
    hiding.addElement(style.TableProperties(display="false"))
    book.automaticstyles.addElement(hiding)
    for name, rows in sheets:
        sheet = table.Table(name=name, **({"stylename": hiding} if name in hidden else {}))
        for cells in rows:
            row = table.TableRow(numberrowsrepeated=cells if isinstance(cells, int) else 1)
            for cell in [] if isinstance(cells, int) else cells:
                row.addElement(ods_cell(cell) if isinstance(cell, str) else cell)
            row.addElement(ods_cell(numbercolumnsrepeated=16_000))
            sheet.addElement(row)
        book.spreadsheet.addElement(sheet)
    out = io.BytesIO()
    book.write(out)
    return out.getvalue()


def with_part(workbook, name, change):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as old, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new:
        for part in old.namelist():
            new.writestr(part, change(old.read(part)) if part == name else old.read(part))
    return out.getvalue()
