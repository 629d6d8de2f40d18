"""The quality report, from invented records."""
import csv
import json

import pytest

from support.browser import browse, static_host

HEADER = ["NTL Record ID", "Title", "Creator (Personal)", "Corporate Creator", "Publication Date",
          "Resource Identifier", "Shelf <b>"]
HOSTILE = "<script>alert(1)</script><img src=x onerror=alert(2)>"
OPEN_ALL = "document.querySelectorAll('details').forEach((each) => { each.open = true; })"


def record(number, title="Bridges", people="", body="", date="2004"):
    return [number, title, people, body, date, f"https://example.org/{number}", "x"]


@pytest.fixture
def publish(lodpress, tmp_path):
    def run(records, *options):
        with open(tmp_path / "catalog.csv", "w", newline="") as file:
            csv.writer(file).writerows([HEADER, *records])
        lodpress("publish", tmp_path / "catalog.csv", "--out", tmp_path / "out", "--no-search", *options,
                 status=(0, 1))
        return tmp_path / "out" / "report"
    return run


def rows_of(path):
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_the_page_shows_the_run_to_everyone(publish):
    publish([record(1), record(2)])
    report = publish([record(1, title=""), record(2, date=HOSTILE, people="Okafor, A.; Okafor, Ada"),
                      record(3, date="=1+1"), record(4, date="=1+1")])
    with static_host(report) as url:
        pages = browse(
            *({"url": url, "evaluate": OPEN_ALL, **look} for look in [{}, {"dark": True}, {"phone": True}]),
            {"url": url, "scripts": False, "steps": [{"click": "summary:has-text('rule date')"}]})
    for page in pages:
        assert not (page["violations"] or page["errors"] or page["foreign"] or page["overflows"]), page
    for words in ["Title is required", "Its last good version stays up", "4, 5\t=1+1", HOSTILE, "Shelf <b>\t",
                  "75.0%", "Okafor, Ada (1)\t"]:
        assert words in pages[-1]["text"]
    assert "'=1+1" in {finding["value"] for finding in rows_of(report / "findings.csv")}


def test_the_names_sheet_merges_variants_and_no_namesakes(publish):
    people = [
        "Okafor, Ada N.", "Okafor, A. N.", "Ada Okafor", "Peña, Inés", "Pena, Ines", "Smith, John",
        "Smith, Jane", "Smith, J.", "Li, Wei, 1950-", "Li, Wei, 1982-", "King, Tom", "King, Tom, Jr.",
        "van der Berg, Jan", "Jan van der Berg"]
    bodies = [
        "Department of Roads and Bridges", "Department of Roads and Bridges", "Dept. of Roads & Bridges",
        "Department of Rails and Bridges"]
    records = [record(number, people=name) for number, name in enumerate(people)]
    records += [record(100 + number, body=name) for number, name in enumerate(bodies)]
    report = publish(records)
    assert {row["variant"]: row["preferred"] for row in rows_of(report / "names.csv")} == {
        "Okafor, A. N.": "Okafor, Ada N.", "Ada Okafor": "Okafor, Ada N.", "Pena, Ines": "Peña, Inés",
        "Jan van der Berg": "van der Berg, Jan",
        "Dept. of Roads & Bridges": "Department of Roads and Bridges"}

    sheet = (report / "names.csv").rename(report.parents[1] / "names.csv")
    assert rows_of(publish(records, "--names", sheet) / "names.csv") == []


def test_the_page_stays_small_with_100_000_findings(publish):
    report = publish([
        record(0), *(record(number, title="", date=f"soon {number}") for number in range(1, 20_001))])
    findings = json.loads((report / "summary.json").read_text())["findings"]
    assert len(rows_of(report / "findings.csv")) == sum(findings.values()) > 100_000
    assert (report / "index.html").stat().st_size < 500_000
    with static_host(report) as url:
        [page] = browse({"url": url, "scripts": False})
    assert "And 19,500 more" in page["text"] and "20,000" in page["text"]
