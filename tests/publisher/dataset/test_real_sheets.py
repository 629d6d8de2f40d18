"""Real sheets, as their owners saved them."""
import csv
import json

import pytest

from support.catalogs import term

NEEDS_A_TITLE = {"nps/nrhp_iowa_listings.csv": "Property Name=Title"}


@pytest.fixture
def summary_of(lodpress, tmp_path):
    def run(*arguments):
        lodpress("check", *arguments, "--summary", tmp_path / "summary.json", status=(0, 1))
        return json.loads((tmp_path / "summary.json").read_text())
    return run


def test_each_has_its_record_count(lodpress, summary_of, shared):
    with open(shared / "records/SOURCES.tsv", newline="") as file:
        sheets = [row for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
                  if row["format"].startswith(("csv", "xlsx"))]
    assert len(sheets) == 15
    for row in sheets:
        path, options = shared / "records" / row["file"], []
        if row["file"] in NEEDS_A_TITLE:
            options = ["--column", NEEDS_A_TITLE[row["file"]]]
            assert f"--column '{options[1]}'" in lodpress("check", path, status=2).stderr
        assert summary_of(path, *options)["records"]["read"] == int(row["records"]), path


def test_rosa_ps_exports_convert_with_no_option(convert, shared):
    result = convert(shared / "records/ntl")
    assert (result.status, result.summary["records"]["published"]) == (0, 24)
    assert {source["profile"] for source in result.summary["sources"]} == {"ntl"}
    assert "site_code" in result.messages
    assert len(result.values("ntl:creatorPersonal", record="75291")) == 2
    assert len(result.values("ntl:creatorGroup", record="75291")) == 3
    assert len(result.values("dcterms:subject", record="74121")) == 13
    assert (None, None, term("ntl:TRT")) not in result.graph


def test_a_workbook_gives_the_graph_of_its_csv_twin(lodpress, shared):
    first, second = (lodpress("convert", shared / f"records/tables/utk_sheet_music.{kind}", "--to", "ntriples").stdout
                     for kind in ("csv", "xlsx"))
    assert first.count("\n") > 50_000 and first == second
