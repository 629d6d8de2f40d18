"""`convert --to` a format of records. All records here are invented."""
import csv
import io
import json
import subprocess
import tarfile
from xml.etree import ElementTree

import pytest

from support import catalogs, formats
from support.formats import MARC, MODS, marc_lines
from support.project import ROOT
from support.publishing import BASE, record, records, write_sheet

FORMATS = ["marc", "marcxml", "mods", "oai_dc", "edm", "csv", "ris", "bibtex"]
REPORT = record(
    7, Title="The deck & its 100% {cure}", Staff_Notes="zebrasecret", Corporate_Creator="Roads and Bridges Office",
    Digital_Object_Identifier="doi:10.5555/x_7", TRT_Keywords="Bridges--Decks; Cracking", Resource_Type="Text; Report",
    **{"Creator (Personal)": "Zed, Ana, 1950-; Abel, Bo (Editor)",
       "Creator (Personal) URI": " | http://id.loc.gov/authorities/names/n1"})
MARCXML = f"""<record xmlns="{MARC}"><leader>00000cam a2200000 i 4500</leader>
<controlfield tag="001">b1</controlfield>
<datafield tag="100" ind1="1" ind2=" "><subfield code="a">Zed, Ana,</subfield><subfield code="e">author.</subfield>
<subfield code="0">http://id.loc.gov/authorities/names/n1</subfield></datafield>
<datafield tag="245" ind1="1" ind2="4"><subfield code="a">The decks :</subfield><subfield code="b">a study /</subfield>
<subfield code="c">Ana Zed.</subfield></datafield>
<datafield tag="583" ind1="1" ind2=" "><subfield code="a">Rebound</subfield><subfield code="x">zebrasecret</subfield>
</datafield>
<datafield tag="650" ind1=" " ind2="0"><subfield code="a">Bridges</subfield><subfield code="z">Iowa.</subfield>
</datafield>
<datafield tag="710" ind1="2" ind2=" "><subfield code="a">Roads Office.</subfield></datafield>
<datafield tag="700" ind1="1" ind2=" "><subfield code="a">Abel, Bo,</subfield><subfield code="4">ill</subfield>
</datafield>
<datafield tag="945" ind1=" " ind2=" "><subfield code="a">zebrasecret</subfield></datafield></record>"""


@pytest.fixture
def export(lodpress, tmp_path):
    """Exports rows, XML or a path, and gives the file."""
    def run(source, to, *options, status=0):
        if isinstance(source, list):
            source = write_sheet(tmp_path / "in.csv", source)
        elif isinstance(source, str):
            (tmp_path / "in.xml").write_text(source)
            source = tmp_path / "in.xml"
        base = [] if source.is_dir() else ["--base", BASE]
        run.messages = lodpress("convert", source, "--to", to, "-o", tmp_path / f"out.{to}", *base, "--summary",
                                tmp_path / "export.json", *options, status=status).stderr
        run.summary = json.loads((tmp_path / "export.json").read_text())
        return tmp_path / f"out.{to}"
    return run


def test_a_sheet_as_marc(export):
    lines = marc_lines(export([REPORT], "marc"))
    assert lines[0][5:10] == "nam a"
    assert lines[1:3] == ["001 7", "008 000000e200406  xx " + "|" * 17 + "eng d"]
    assert [line for line in lines if line[0] in "17"] == [
        "100 1  $a Zed, Ana, $d 1950-",
        "700 1  $a Abel, Bo $e editor $4 edt $0 http://id.loc.gov/authorities/names/n1",
        "710 2  $a Roads and Bridges Office $e creator $4 cre"]
    assert {"245 14 $a The deck & its 100% {cure}", "024 7  $a 10.5555/x_7 $2 doi",
            "650  7 $a Bridges $x Decks $2 trt", "264  1 $b Example State $c 2004-06",
            "856 40 $u https://example.org/report.pdf", f"024 7  $a {BASE}records/7 $2 uri"} <= set(lines)
    assert marc_lines(export([REPORT], "marcxml"), "marcxml")[1:] == lines[1:]


@pytest.mark.parametrize("kind, date, leader, dates", [
    ("Photograph", "1930s", "km", "s193u    "), ("Map", "1901/1905", "em", "q19011905"),
    ("Dataset", "", "mm", "nuuuuuuuu"), ("Periodical", "1990/..", "as", "c19909999"),
    ("MovingImage", "2004-06-15", "gm", "e20040615")])
def test_the_leader_and_008(export, kind, date, leader, dates):
    lines = marc_lines(export([{"id": "1", "Title": "T", "Type": kind, "Date": date}], "marc"))
    assert (lines[0][6:8], lines[2][10:19], len(lines[2])) == (leader, dates, 44)


def test_marc_goes_out_as_it_came(export):
    assert marc_lines(export(MARCXML, "marc", "--default", "Rights=Free to all"))[1:] == [
        "001 b1", "100 1  $a Zed, Ana, $e author. $0 http://id.loc.gov/authorities/names/n1",
        "245 14 $a The decks : $b a study / $c Ana Zed.", "540    $a Free to all", "583 1  $a Rebound",
        "650  0 $a Bridges $z Iowa.", "710 2  $a Roads Office.", "700 1  $a Abel, Bo, $4 ill"]


def test_names_keep_their_order_roles_and_uris_in_mods(export):
    mods = ElementTree.parse(export(MARCXML, "mods")).getroot()[0]
    names = [(name.get("type"), name.findtext("{*}namePart"), name.get("valueURI"),
              [term.text for term in name.iterfind("{*}role/{*}roleTerm[@type='code']")])
             for name in mods.iterfind("{*}name")]
    assert names == [("personal", "Zed, Ana", "http://id.loc.gov/authorities/names/n1", ["aut"]),
                     ("corporate", "Roads Office", None, []), ("personal", "Abel, Bo", None, ["ill"])]
    assert [part.text for part in mods.find("{*}titleInfo")] == ["The ", "decks", "a study"]


def test_mods_goes_out_as_it_came_and_valid(export, shared):
    kept = ('<titleInfo lang="eng"><nonSort>A </nonSort><title>tune</title></titleInfo>'
            '<subject authority="lcsh"><topic>Songs</topic><geographic>Ohio</geographic></subject>')
    out = export(f"""<mods xmlns="{MODS}">{kept}<note type="private">zebrasecret</note>
        <location><url>https://example.org/1</url><physicalLocation colour="red">Attic</physicalLocation></location>
        <originInfo><issuance>now and then</issuance></originInfo></mods>""", "mods")
    formats.validate(shared, out)
    mods = ElementTree.parse(out).getroot()[0]
    assert list(map(formats.tree, mods[:2])) == list(map(formats.tree, ElementTree.fromstring(f"<m>{kept}</m>")))
    assert [(note.get("displayLabel"), note.text) for note in mods.iterfind("{*}note")] == [
        ("originInfo/issuance", "now and then")]
    assert export.summary["export"]["left_out"] == [{"field": "physicalLocation/@colour", "values": 1}]


def test_a_record_too_long_for_marc_is_held_and_a_long_note_goes_on(export):
    words = "é word " * 2500
    out = export([record(1, Abstract=words), record(2, Abstract=words * 6), record(3)], "marc", status=1)
    assert "longer than the 99,999 bytes" in export.messages and export.summary["records"]["held"] == 1
    lines = marc_lines(out)
    assert [line for line in lines if line.startswith("001")] == ["001 1", "001 3"]
    assert " ".join([line[10:] for line in lines if line.startswith("520")][:-1]) == words.strip()


def test_citations_are_read_by_bibutils(export):
    for to, reader in (("ris", "ris2xml"), ("bibtex", "bib2xml")):
        result = subprocess.run([formats.program(reader), "-i", "utf8", export([REPORT, record(8)], to)],
                                capture_output=True, check=True)
        first, _ = ElementTree.fromstring(result.stdout)
        assert first.findtext("{*}titleInfo/{*}title").startswith("The deck & its 100% ")
        assert first.findtext(".//{*}identifier[@type='doi']") == "10.5555/x_7"
        assert first.findtext(".//{*}dateIssued").startswith("2004")
        assert [part.text for part in first.find("{*}name").iterfind("{*}namePart")] == ["Ana", "Zed"]
        assert any("report" in genre.text for genre in first.iterfind(".//{*}genre"))
    text = export([REPORT], "bibtex").read_text()
    assert "author = {Zed, Ana and {Roads and Bridges Office}},\n  editor = {Abel, Bo}" in text


def test_what_a_format_cannot_hold_is_named(export):
    text = export([REPORT], "oai_dc").read_text()
    assert "<dc:creator>Abel, Bo</dc:creator>" in text and "<dc:identifier>https://doi.org/10.5555/x_7<" in text
    assert export.summary["export"] == {"format": "oai_dc", "left_out": [
        {"field": "authority URI", "values": 1}, {"field": "role of a name", "values": 1}]}
    assert "role of a name (1)" in export.messages


def test_an_identifier_that_is_a_url_is_the_link(export):
    rows = [{"id": "1", "Title": "T", "Identifier": "A-7; https://example.org/7"}]
    assert {"024 8  $a A-7", "856 40 $u https://example.org/7"} <= set(marc_lines(export(rows, "marc")))
    assert "url = {https://example.org/7}" in export(rows, "bibtex").read_text()
    assert '<edm:isShownAt rdf:resource="https://example.org/7"/>' in export(rows, "edm").read_text()


def test_edm_is_rdf_with_entities_and_an_aggregation(export):
    rights = "http://rightsstatements.org/vocab/NoC-US/1.0/"
    graph = catalogs.parse(export([{**REPORT, "Copyright Info": rights, "Supplier": "Town Library"}], "edm")
                           .read_text(), "xml")
    assert graph.query(f"""PREFIX edm: <http://www.europeana.eu/schemas/edm/>
        PREFIX dc: <http://purl.org/dc/elements/1.1/> PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
        ASK {{ <{BASE}records/7> a edm:ProvidedCHO; edm:type "TEXT";
                  dc:creator [a edm:Agent; skos:prefLabel "Abel, Bo"].
               [] edm:aggregatedCHO <{BASE}records/7>; edm:rights <{rights}>; edm:dataProvider "Town Library";
                  edm:isShownAt <https://example.org/report.pdf> }}""").askAnswer


def test_csv_runs_no_formula_and_reads_back_unchanged(export, convert):
    rows = [{"id": str(number), "Title": title, "Title[fr]": "Titre", "Creator": "Peña, I. (Editor); @home",
             "Creator URI": " | https://example.org/home", "Description": 'One; "two"\nthree || four',
             "Latitude": "45.5", "Longitude": "-110.5"}
            for number, title in enumerate(["=1+1", "+x", "-2+3", "@SUM(A1)", "''=twice", "'Tis so"])]
    out = export(rows, "csv")
    assert out.read_bytes().startswith(b"\xef\xbb\xbfRecord ID,Title,")
    cells = {cell for row in csv.reader(io.StringIO(out.read_text("utf-8-sig"))) for cell in row}
    assert {cell for cell in cells if cell.startswith(tuple("=+-@"))} == {"-110.5"}
    assert set(convert(out).graph) == set(convert(rows).graph)


@pytest.mark.parametrize("sheet", ["ntl/catalog", "nps/photographs", "nsdl/lessons", "ct/union", "dc/collection"])
def test_each_example_reads_back_from_csv(export, convert, sheet):
    source = ROOT / "examples" / f"{sheet}.csv"
    assert set(convert(export(source, "csv")).graph) == set(convert(source).graph)


def test_a_profile_of_ones_own_exports(export):
    folder = ROOT / "examples" / "own-profile"
    lines = marc_lines(export(folder / "interviews.csv", "marc", "--profile", folder / "oral-history.csv"))
    assert sum(line.startswith("245") for line in lines) == 2 and not export.summary["export"]["left_out"]


@pytest.mark.parametrize("to", FORMATS)
def test_nothing_private_goes_out(export, to):
    rows = [{"id": "1", "Title": "Open", "Staff Notes": "zebrasecret", "Description": "zebrahidden",
             "o:is_public": "1"},
            {"id": "2", "Title": "zebrarestricted", "o:is_public": "0"}]
    text = export(rows, to, "--column", "Description=private").read_text()
    assert "Open" in text and "zebra" not in text
    text = export(MARCXML, to, "--column", "650=private").read_text()
    assert "decks" in text and "zebra" not in text and "Iowa" not in text


@pytest.mark.parametrize("name, start", [
    ("a.csv", "\ufeffNTL"), ("a.MRC", "0"), ("a.ris", "TY  - "), ("a.bib", "@misc"), ("a.out", "@prefix"),
    ("a.mods.xml", '<?xml version="1.0" encoding="UTF-8"?>\n<modsCollection'),
    ("a.marcxml", '<?xml version="1.0" encoding="UTF-8"?>\n<collection')])
def test_the_extension_chooses_the_format(lodpress, tmp_path, name, start):
    lodpress("convert", write_sheet(tmp_path / "in.csv", records(1)), "-o", tmp_path / name)
    assert (tmp_path / name).read_text().startswith(start)


def test_an_extension_that_is_not_written_is_refused(lodpress, tmp_path):
    result = lodpress("convert", write_sheet(tmp_path / "in.csv", records(1)), "-o", tmp_path / "a.xlsx", status=2)
    assert ".xlsx names a workbook" in result.stderr and not (tmp_path / "a.xlsx").exists()


def test_a_publication_exports_its_live_records(export, press, lodpress):
    press.publish(records(3))
    press.publish(records(2), "--allow-withdrawals", day=1)
    for to in ("mods", "csv", "ris"):
        assert export(press.out, to).read_bytes() == export(records(2), to).read_bytes()
    assert "008 231114e200406" in "\n".join(marc_lines(export(press.out, "marc")))
    assert set(catalogs.parse(export(press.out, "turtle").read_text(), "turtle")) == set(
        catalogs.parse(formats.unzipped(press.site / "dumps/catalog.nt.gz")))
    assert "does not apply" in lodpress("convert", press.out, "--column", "Abstract=private", status=2).stderr


def test_a_publication_of_format_1_exports(export, tmp_path, shared):
    with tarfile.open(ROOT / "tests/publisher/publish/fixtures/format-1-714b297.tar.xz") as archive:
        archive.extractall(tmp_path / "old")
    folder = next((tmp_path / "old").rglob("site/publication.json")).parent.parent
    for to in ("marcxml", "mods", "oai_dc"):
        formats.validate(shared, export(folder, to))
    lines = marc_lines(export(folder, "marc"))
    assert {"100 1  $a Writer1, Ada", "245 10 $a Changed on day 1", "264  1 $b Example State $c 2004-06",
            "650  7 $a Topic 1 $2 trt", "700 1  $a Common, Per $e creator $4 cre",
            "500    $a Scale of the map: 1:500"} <= set(lines)


def fixed(lodpress, folder, source, to, fixes):
    (folder / "in.xml").write_text(source)
    (folder / "lodpress.toml").write_text(
        '[[source]]\npath = "in.xml"\n' + "".join("[[source.fix]]\n" + fix.replace("; ", "\n") + "\n" for fix in fixes))
    lodpress("convert", "--to", to, "-o", "out", cwd=folder)
    return folder / "out"


def test_fixes_apply_to_marc_in_place(lodpress, tmp_path):
    lines = marc_lines(fixed(lodpress, tmp_path, MARCXML, "marc", [
        'column = "650"; replace = "Iowa"; with = "Ohio"', 'column = "245$b"; replace = "study"; with = "survey"',
        'column = "700"; replace = "^Abel.*"; with = ""', 'column = "856$u"; template = "https://example.org/{001}"']))
    assert lines[3:] == ["245 14 $a The decks : $b a survey / $c Ana Zed.", "583 1  $a Rebound",
                         "650  0 $a Bridges $z Ohio.", "710 2  $a Roads Office.", "856 40 $u https://example.org/b1"]


def test_a_fix_that_cannot_be_placed_still_applies(lodpress, tmp_path):
    text = fixed(lodpress, tmp_path, MARCXML, "marcxml", ['column = "650"; replace = "Bridges--Iowa"; with = "Roads"']
                 ).read_text()
    assert ">Roads<" in text and "Iowa" not in text and "zebra" not in text


def test_fixes_apply_to_mods_in_place(lodpress, tmp_path):
    source = f"""<mods xmlns="{MODS}"><titleInfo><nonSort>A </nonSort><title>tuen</title></titleInfo>
        <note type="local">Gift of Ana Zed</note></mods>"""
    mods = ElementTree.parse(fixed(lodpress, tmp_path, source, "mods", [
        'column = "titleInfo"; replace = "tuen"; with = "tune"',
        'column = "note@local"; replace = "Ana Zed"; with = "a friend"'])).getroot()[0]
    assert list(map(formats.tree, mods)) == [("titleInfo", {}, [("nonSort", {}, "A "), ("title", {}, "tune")]),
                                             ("note", {"type": "local"}, "Gift of a friend")]
