"""Sheets as people save them give the graph of the clean file. The records here are invented."""
import csv
import datetime
import gzip
import io
import json
import unicodedata

import pytest
import rdflib
from odf import office, text

from support.workbooks import as_ods, as_xlsx, ods_cell, with_part

HEADER = ["id", "Title", "Creator", "Date", "Subject", "Identifier"]
ROWS = [HEADER,
        ["1", 'Café "society", revisited', "Peña, Inés", "2004-06-15", "Bridges; Roads", "9780306406157"],
        ["2", "Über Brücken\nund Wege", "Müller, Jörg", "1998", "None", "0306406152"],
        ["3", "NA", "", "2004-06", "", ""]]


def as_csv(rows=ROWS, **dialect):
    out = io.StringIO()
    csv.writer(out, **{"lineterminator": "\n", **dialect}).writerows(rows)
    return out.getvalue()


@pytest.fixture
def convert(lodpress, tmp_path):
    """Converts bytes or text, in a file whose name tells nothing of its format."""
    def run(content, *options, **expectations):
        path = tmp_path / "catalog.dat"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return lodpress("convert", path, "--to", "ntriples", "--profile", "dc", *options, **expectations)
    return run


def triples(result):
    return sorted(result.stdout.splitlines())


@pytest.fixture
def clean(convert):
    found = triples(convert(as_csv()))
    assert any('"Peña, Inés"' in line for line in found) and any('title> "NA"' in line for line in found)
    return found


SAVED = {
    "byte-order mark": as_csv().encode("utf-8-sig"),
    **{encoding: as_csv().encode(encoding)
       for encoding in ["utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman", "cp850"]},
    "Excel's Unicode text": as_csv(delimiter="\t", lineterminator="\r\n").encode("utf-16"),
    "semicolons": as_csv(delimiter=";"),
    "tabs": as_csv(delimiter="\t"),
    "sep line": "sep=;\r\n" + as_csv(delimiter=";"),
    "all quoted": as_csv(quoting=csv.QUOTE_ALL),
    "CRLF": as_csv().replace("\n", "\r\n"),
    "CR": as_csv().replace("\n", "\r"),
    "no last line end": as_csv().rstrip(),
    "title rows": as_csv([["Our catalog"], ["Exported", "2024-01-31"], []] + ROWS),
    "pasted from Markdown": f"```csv\n{as_csv()}```\n",
    "blank rows": as_csv([[], HEADER, [""] * 6, *ROWS[1:3], [], [" "], ROWS[3], []]),
    "blank header": as_csv([row[:2] + [""] + row[2:] for row in ROWS]),
    "repeated header": as_csv([HEADER + ["Subject"],
                               [*ROWS[1][:4], "Bridges", ROWS[1][5], "Roads"], *ROWS[2:]]),
    "padded headers": as_csv([[f" {header}\u00a0" for header in HEADER], *ROWS[1:]]),
    "upper case": as_csv([[header.upper() for header in HEADER], *ROWS[1:]]),
    "short rows": as_csv([*ROWS[:3], ROWS[3][:4]]),
    "non-breaking spaces": as_csv([[f"\u00a0{cell}\u00a0" for cell in row] for row in ROWS]),
    "decomposed accents": unicodedata.normalize("NFD", as_csv()),
    "trailing separators": as_csv([row + ["", ""] for row in ROWS]),
    "spelled dates": as_csv().replace("2004-06-15", "6/15/2004").replace("2004-06", "June 2004"),
    "gzip": gzip.compress(as_csv().encode()),
    "xlsx": as_xlsx(("Catalog", ROWS)),
    "xlsx with a title": as_xlsx(("Catalog", [["Our catalog"], []] + ROWS)),
    "xlsx with notes first": as_xlsx(("Notes", [["How to fill this in"], ["Title"], ["Be brief"]]),
                                     ("Catalog", ROWS)),
    "gzipped xlsx": gzip.compress(as_xlsx(("Catalog", ROWS))),
    "ods": as_ods(("Catalog", [*ROWS[:2], 3, *ROWS[2:], 1_000_000])),
    "ods with a hidden sheet first": as_ods(("Old", ROWS[:2]), ("Catalog", ROWS), hidden=["Old"]),
}


@pytest.mark.parametrize("variant", SAVED)
def test_a_saved_variant_gives_the_clean_graph(convert, clean, variant):
    assert triples(convert(SAVED[variant])) == clean


@pytest.mark.parametrize("encoding, title", [
    ("cp1252", "It’s “10 µm”, £5 – ½"), ("cp1250", "Wałęsa w Łodzi"), ("cp1251", "Война и мир"),
    ("koi8-r", "Война и мир"), ("cp1253", "Ελληνική ιστορία και πολιτισμός της αρχαίας Αθήνας"),
    ("shift_jis", "吾輩は猫である"), ("gbk", "中国图书馆的历史与发展"), ("euc-kr", "한국의 역사와 문화에 대한 연구")])
def test_a_legacy_encoding_is_found_and_reported_or_else_named(convert, encoding, title):
    content = as_csv([["id", "Title"], ["1", title]]).encode(encoding)
    guessed, named = convert(content), convert(content, "--encoding", encoding)
    assert title in guessed.stdout and "--encoding" in guessed.stderr
    assert title in named.stdout and "--encoding" not in named.stderr


@pytest.mark.parametrize("epoch", [datetime.datetime(1899, 12, 30), datetime.datetime(1904, 1, 1)])
def test_xlsx_cells_mean_what_the_user_sees(convert, clean, epoch):
    def type_cells(book):
        book.epoch = epoch
        for place, value, shown_as in [
                ("A2", 1, "General"), ("D2", datetime.datetime(2004, 6, 15), "mm-dd-yy"),
                ("F2", 9780306406157, "0.00E+00"), ("D3", 1998.0, "General"),
                ("F3", 306406152, "0000000000"), ("D4", datetime.date(2004, 6, 1), "mmm-yy")]:
            book.active[place] = value
            book.active[place].number_format = shown_as
    assert triples(convert(as_xlsx(("Catalog", ROWS), adjust=type_cells))) == clean


def test_xlsx_runs_and_escapes_are_joined(convert, clean):
    runs = b"<r><t>Pe_x00F1_a, </t></r><r><rPr><b/></rPr><t>In\xc3\xa9s</t></r><rPh><t>guide</t></rPh>"
    workbook = as_xlsx(("Catalog", [[cell.replace("Peña, Inés", "RUNS") for cell in row] for row in ROWS]))
    for part in ["xl/sharedStrings.xml", "xl/worksheets/sheet1.xml"]:
        workbook = with_part(workbook, part, lambda xml: xml.replace(b"<t>RUNS</t>", runs))
    assert triples(convert(workbook)) == clean


def test_ods_cells_mean_what_the_user_sees(convert, clean):
    rows = [list(row) for row in ROWS]
    rows[1][3] = ods_cell("06/15/04", valuetype="date", datevalue="2004-06-15T00:00:00")
    rows[1][5] = ods_cell("9.78E+12", valuetype="float", value="9780306406157")
    rows[2][3] = ods_cell(valuetype="float", value="1998.0")
    rows[2][5] = ods_cell("0306406152", valuetype="float", value="306406152")
    rows[3][3] = ods_cell("Jun-04", valuetype="date", datevalue="2004-06-01")
    comment = office.Annotation()
    comment.addElement(text.P(text="A comment is not the cell's text"))
    rows[3][3].addElement(comment)
    rows[3][2] = ods_cell()
    rows[3][2].addElement(office.Annotation())
    rows[3][2].firstChild.addElement(text.P(text="Nor is this"))
    assert triples(convert(as_ods(("Catalog", rows)))) == clean


@pytest.mark.parametrize("stored", ["-0044-03-15", "12004-06-15", "2004-06-0ü"])
def test_an_ods_date_of_another_shape_is_not_cut(convert, stored):
    book = as_ods(("Catalog", [["id", "Title"], ["1", ods_cell("15.03.44", valuetype="date", datevalue="2004-06-15")]]))
    book = with_part(book, "content.xml", lambda xml: xml.replace(b"2004-06-15", stored.encode()))
    assert f'title> "{stored}"' in convert(book).stdout


@pytest.mark.parametrize("save", [as_xlsx, as_ods])
def test_other_sheets_are_reported_and_can_be_chosen(convert, clean, save):
    workbook = save(("First", ROWS[:2]), ("Second", ROWS))
    assert 'not "Second"; --sheet' in convert(workbook).stderr
    assert triples(convert(workbook, "--sheet", "second")) == clean
    assert triples(convert(workbook, "--sheet", "2")) == clean
    assert '"First", "Second"' in convert(workbook, "--sheet", "Third", status=2).stderr


def test_what_a_workbook_does_not_store_is_reported(convert):
    def adjust(book):
        book.active.merge_cells("C3:C4")
        book.active["E4"] = "=E2"
    errors = convert(as_xlsx(("Catalog", ROWS), adjust=adjust)).stderr
    assert "first at C3, merged" in errors and "first at E4, with no stored result" in errors


def test_a_workbook_is_read_from_standard_input(lodpress, clean):
    result = lodpress("convert", "-", "--to", "ntriples", "--profile", "dc", input=SAVED["xlsx"], text=False)
    assert sorted(result.stdout.decode().splitlines()) == clean


@pytest.mark.parametrize("syntax, parser", [("turtle", "turtle"), ("ntriples", "nt"), ("rdfxml", "xml"),
                                            ("jsonld", "json-ld")])
def test_control_characters_yield_output_that_others_read(lodpress, tmp_path, syntax, parser):
    controls = "".join(map(chr, [*range(9), 11, 12, *range(14, 32), 127, 0x85, 0xFFFE, 0xFFFF]))
    (tmp_path / "a.csv").write_text(as_csv(ROWS + [["4", f"A{controls}B", f"C{controls}D"]]))
    output = lodpress("convert", tmp_path / "a.csv", "--to", syntax).stdout
    graph = rdflib.Graph().parse(data=output, format=parser)
    assert len(list(graph.triples((None, rdflib.DCTERMS.title, None)))) == 4


def real_sheets(shared):
    with open(shared / "records" / "SOURCES.tsv", newline="") as sources:
        return {row["file"]: int(row["records"]) for row in csv.DictReader(sources, delimiter="\t")
                if row["file"].startswith(("tables/", "nps/", "ntl/"))}


def test_real_sheets_have_their_known_counts(lodpress, shared, tmp_path):
    titles = {"nps/nrhp_iowa_listings.csv": "Property Name", "tables/inserm_french_headers.csv": "Titre"}
    for name, count in real_sheets(shared).items():
        options = ["--column", f"{titles[name]}=Title"] if name in titles else []
        lodpress("check", shared / "records" / name, *options, "--summary", tmp_path / "summary.json",
                 status=(0, 1))
        assert json.loads((tmp_path / "summary.json").read_text())["records"]["read"] == count, name


def test_a_real_workbook_gives_the_graph_of_its_csv_twin(lodpress, shared):
    twins = [lodpress("convert", shared / "records/tables" / f"utk_sheet_music.{kind}", "--to", "ntriples",
                      status=(0, 1)).stdout for kind in ["csv", "xlsx"]]
    are_equal = twins[0] == twins[1]
    assert twins[0] and are_equal


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_a_workbook_that_is_cut_short_is_refused(convert, kind):
    assert "damaged or cut short" in convert(SAVED[kind][:-100], status=2).stderr
