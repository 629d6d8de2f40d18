"""The `[[source.fix]]` steps of lodpress.toml, on invented records."""
import json

import pytest

from support import catalogs
from support.publishing import Press, holding, record, write_sheet

MARC = """<collection xmlns="http://www.loc.gov/MARC21/slim"><record><leader>00000nam a2200000 a 4500</leader>
<controlfield tag="001">1</controlfield>
<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Ponds [copy 2]</subfield></datafield>
<datafield tag="541" ind1="0" ind2=" "><subfield code="a">Zqdonor</subfield></datafield>
<datafield tag="650" ind1=" " ind2="0"><subfield code="a">Pond</subfield></datafield>
<datafield tag="650" ind1=" " ind2="0"><subfield code="a">Frogs</subfield></datafield></record></collection>"""


def settings(folder, source, fixes, own=""):
    steps = "".join(f"[[source.fix]]\n{fix}\n" for fix in fixes)
    (folder / "lodpress.toml").write_text(f'[[source]]\npath = "{source}"\n{own}\n{steps}')
    return ["--config", folder / "lodpress.toml"]


@pytest.fixture
def fixed(lodpress, tmp_path):
    def run(source, *fixes, own=""):
        if isinstance(source, str):
            (tmp_path / "in.xml").write_text(source)
            return catalogs.convert(lodpress, tmp_path, tmp_path / "in.xml", *settings(tmp_path, "in.xml", fixes, own))
        return catalogs.convert(lodpress, tmp_path, source, *settings(tmp_path, "sheet.csv", fixes, own))
    return run


def test_steps_run_in_order(fixed, tmp_path):
    (tmp_path / "media.csv").write_text("from,to\ngsp,gelatin silver print\n")
    result = fixed(
        [{"id": 1, "Title": "Pier, The [copy 2]", "Medium": "gsp; glass", "Where": "Port / 1934", "n": "7", "do": "y"},
         {"id": 2, "Title": "Quay", "Where": "Cape / soon", "do": "to do later"},
         {"id": 3, "Title": "Dock", "do": "to do"}],
        "skip = true\nif = { do = 'to do' }",
        "column = 'Title'\nreplace = ' \\[copy \\d+\\]'\nwith = ''",
        "column = 'title'\nreplace = '^(.*), (The)$'\nwith = '$2 $1 $$'",
        "column = 'Medium'\nlookup = 'media.csv'",
        "column = 'URL'\ntemplate = 'https://example.org/{n}'",
        "column = 'Where'\nsplit = ' / '\ninto = ['Place of Publication', 'Date']",
        "column = 'Title'\nreplace = 'Quay'\nwith = 'Key'\nunless = { id = '2' }")
    assert result.values("dcterms:title") == ["The Pier $"]
    assert result.values("dcterms:medium") == ["gelatin silver print", "glass"]
    assert result.values("foaf:page") == ["https://example.org/7"] and result.values("foaf:page", record="2") == []
    assert (result.values("ct-publisher:place"), result.values("dcterms:date")) == (["Port"], ["1934"])
    assert "Dock" not in result.text and result.summary["records"]["skipped"] == 1
    assert [fix["changes"] for fix in result.summary["fixes"]] == [1, 1, 1, 1, 1, 2, 0]
    assert result.rules("warning") == [("date", "Where"), ("unused-fix", "")]
    assert [(f["value"], f["cell"], f["line"]) for f in result.findings if "cell" in f] == [("soon", "Cape / soon", 3)]


@pytest.mark.parametrize("fix, line, words", [
    ("column = 'Titel'\nreplace = 'a'\nwith = ''", 5, 'Did you mean "Title"'),
    ("column = 'Title'\nreplace = '('\nwith = ''", 6, "no regular expression"),
    ("column = 'Title'\nreplace = 'a'\nwith = '$1'", 7, "group 1"),
    ("column = 'URL'\ntemplate = 'x{number}'", 6, '"number"'),
    ("column = 'Title'\nlookup = 'none.csv'", 6, "no file"),
    ("skip = true\nif = { stat = 'x' }", 6, '"stat"'),
    ("skip = true", 4, '"if" or "unless"'),
    ("column = 'Title'\ntemplate = '{Title} {Staff note}'", 4, "private column"),
    ("column = 'Staff note'\nsplit = ' '\ninto = ['a', 'b']", 4, "private column")])
def test_a_mistake_is_named_with_its_line(lodpress, tmp_path, fix, line, words):
    write_sheet(tmp_path / "s.csv", [{"id": 1, "Title": "T", "Staff note": "zq secret"}])
    result = lodpress("convert", *settings(tmp_path, "s.csv", [fix]), status=2)
    assert f"lodpress.toml:{line}: " in result.stderr and words in result.stderr and result.stdout == ""


def test_marc_is_fixed_by_path_and_keeps_its_secrets(fixed):
    result = fixed(MARC, "column = '245$a'\nreplace = ' \\[copy \\d+\\]'\nwith = ''",
                   "column = '650$a'\ntemplate = '{650$a}s'\nif = { '650$a' = 'Pond' }",
                   "column = '500'\ntemplate = 'From {541}'")
    assert result.values("dcterms:title") == ["Ponds"]
    assert result.values("dcterms:subject", "skos:prefLabel") == ["Frogs", "Ponds"]
    assert "Zqdonor" not in result.text and "private-in-fix" in dict(result.rules("warning"))


def test_no_fix_or_dialect_moves_the_hash_of_a_record(fixed):
    row = {"Title": "Caf&eacute; [copy 2]", "Artist": "A|~|B", "Credit Line": "Gift; 1950", "PubDate": "1900"}
    # The name that the first release gave it.
    assert "records/eb1ac330d4e88d63>" in fixed([row], "column = 'Title'\nreplace = ' .copy 2.'\nwith = ''").text


def test_a_copy_comes_down_with_its_column_and_a_skipped_record_is_withdrawn(lodpress, tmp_path):
    press = Press(lodpress, tmp_path)
    copy = "column = 'Abstract'\ntemplate = 'Found by {Finder}'"
    press.publish([record(1, Finder="Zqfinder"), record(2)], *settings(tmp_path, "catalog.csv", [copy]))
    assert holding(press.site, "zqfinder")
    press.publish([record(2, Finder="Other")], "--update", "--column", "Finder=private")
    assert holding(press.site, "zqfinder") == []
    skip = settings(tmp_path, "catalog.csv", ["skip = true\nif = { Title = '.* 2' }"])
    assert press.publish([record(1), record(2)], *skip)[3] == 1
    assert json.loads((tmp_path / "summary.json").read_text())["records"]["read"] == 2


def test_two_options_for_one_column_feed_two_fields(convert):
    result = convert([{"id": 1, "Title": "T", "Who": "Lee, Al"}], "--column", "Who=Creator", "--column", "Who=Subject")
    assert result.values("dcterms:creator", "foaf:name") == result.values("dcterms:subject", "skos:prefLabel") != []


def test_a_default_with_braces_points_to_templates(lodpress, tmp_path):
    sheet = write_sheet(tmp_path / "s.csv", [{"id": 1, "Title": "T"}])
    assert "template" in lodpress("check", sheet, "--default", "URL=https://example.org/{id}", status=2).stderr
    assert "template" in lodpress("check", sheet, "--default", "Rights={sic}").stdout
