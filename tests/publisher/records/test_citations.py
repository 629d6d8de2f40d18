"""RIS, BibTeX and Excel 97 workbooks."""
import datetime

import pytest
import xlwt

from support.project import ROOT

RIS, BIBTEX = ROOT / "tests/fuzz/seeds/ris/invented.ris", ROOT / "tests/fuzz/seeds/bibtex/invented.bib"


@pytest.mark.parametrize("source, title, names, date", [
    (RIS, "Tides and ponds", ["Example, Ann", "Sample, Bo"], "2004-06-15"),
    (BIBTEX, 'Tides & ponds at 5 km — α "', ["Barnes and Noble", "Jiří Łak", "Muñoz, José, Jr.", "Müller, Éva"],
     "2004-06")])
@pytest.mark.parametrize("line_end, encoding", [("\n", "utf-8"), ("\r\n", "utf-16")])
def test_a_citation_is_read(convert, tmp_path, source, title, names, date, line_end, encoding):
    (tmp_path / "export.txt").write_text(source.read_text(), encoding, newline=line_end)
    result = convert(tmp_path / "export.txt")
    assert result.values("dcterms:title") == [title] and result.values("dcterms:creator", "foaf:name") == names
    assert result.values("dcterms:issued") == [date] and result.values("bibo:pages") == ["10-19"]
    assert result.values("dcterms:isPartOf", "rdfs:label") == ["Harbour Review"]
    assert result.values("dcterms:subject", "skos:prefLabel") == ["Boats", "Ponds"]
    assert "zq" not in result.text and result.summary["conversion"]["rate"] == 1


@pytest.mark.parametrize("text", [
    "TY  - BOOK\nID  - 1\nTI  - Whole\nER  -\nTY  - BOOK\nID  - 2\nTI  - Cu",
    "@book{2, title = {Open {brace}\n@book{1, title = {Whole}}"])
def test_a_damaged_citation_is_held_alone(convert, tmp_path, text):
    (tmp_path / "export").write_text(text)
    result = convert(tmp_path / "export")
    assert result.values("dcterms:title") == ["Whole"] and result.rules("violation") == [("damaged-record", "")]


def test_an_old_workbook_is_read(convert, lodpress, tmp_path):
    book = xlwt.Workbook()
    hidden, sheet = book.add_sheet("Old"), book.add_sheet("Items")
    hidden.visibility = 1
    for page, rows in [(hidden, [["id", "Title", "Date", "Public"], [9, "zq"]]),
                       (sheet, [["id", "Title", "Date", "Public"], [1, "Łódź", None, True], [2, "zq", 1999, False]])]:
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                if cell is not None:
                    page.write(row, column, cell)
    sheet.write(1, 2, datetime.date(2004, 6, 15), xlwt.easyxf(num_format_str="m/d/yy"))
    book.save(str(tmp_path / "old.xls"))
    result = convert(tmp_path / "old.xls")
    assert (result.values("dcterms:title"), result.values("dcterms:date")) == (["Łódź"], ["2004-06-15"])
    assert "zq" not in result.text and result.summary["records"]["withheld"] == 1
    (tmp_path / "cut.xls").write_bytes((tmp_path / "old.xls").read_bytes()[:3000])
    assert "damaged" in lodpress("check", tmp_path / "cut.xls", status=2).stderr
