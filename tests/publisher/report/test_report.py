"""The quality report, from invented records."""
import csv
import html
import json
import re

import pytest

from support import publishing
from support.browser import browse, static_host

HEADER = ["NTL Record ID", "Title", "Creator (Personal)", "Corporate Creator", "Publication Date",
          "Resource Identifier", "Shelf <b>"]
HOSTILE = "<svg onload=alert(1)><iframe src=x onerror=alert(2)>"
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
    for words in ["Title is required", "Its last good version stays up", "rows 4, 5\t=1+1", HOSTILE, "Shelf <b>\t",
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
    assert rows_of(publish(records, "--names", sheet) / "names.csv") == rows_of(sheet)


def test_the_page_stays_small_with_100_000_findings(publish):
    report = publish([
        record(0), *(record(number, title="", date=f"soon {number}") for number in range(1, 20_001))])
    findings = json.loads((report / "summary.json").read_text())["findings"]
    assert len(rows_of(report / "findings.csv")) == sum(findings.values()) > 100_000
    assert (report / "index.html").stat().st_size < 500_000
    with static_host(report) as url:
        [page] = browse({"url": url, "scripts": False})
    assert "And 19,500 more" in page["text"] and "20,000" in page["text"]


def test_the_report_tells_of_its_run_and_of_a_later_failure(press, lodpress):
    rows = publishing.records(3)
    press.publish(rows)
    press.publish([{**rows[0], "Title": "New title"}, {**rows[1], "Publication Date": "2007; 2008"},
                   publishing.record(4)], day=1, status=1)
    report = press.out / "report"
    assert [tuple(row.values())[:3] for row in rows_of(report / "changes.csv")] == [
        ("withdrawn", "3", "Bridge survey 3"), ("changed", "1", "New title"), ("added", "4", "Bridge survey 4")]
    page = (report / "index.html").read_text()
    for words in ["2023-11-15 at 22:13 UTC", f"in {len(publishing.files(press.site))} files", "Bridge survey 2",
                  "the input lacks it"]:
        assert words in page

    press.publish(press.folder / "none.csv", "--dry-run", status=2)
    assert (report / "index.html").read_text() == page
    press.publish(press.folder / "<none>.csv", day=2, status=2)
    assert "failed, on 2023-11-16" in (page := (report / "index.html").read_text()) and "&lt;none&gt;.csv" in page
    (press.folder / "lodpress.toml").write_text('[publish]\nout = "out"\n[[source]\n')
    lodpress("publish", cwd=press.folder, status=2)
    assert "lodpress.toml:3" in (page := (report / "index.html").read_text()) and page.count("later run failed") == 1
    press.publish(rows, day=3)
    assert "later run failed" not in (report / "index.html").read_text()


def test_the_suggested_settings_convert_all_that_was_left_out(lodpress, tmp_path):
    (tmp_path / "s.csv").write_text('id,Title,Box = "A",Odd,Odd,Staff note\n1,T,7,a,b,zq\n2,U,8,c,d,zq,beyond\n')
    (tmp_path / "s.xml").write_text(
        '<o:dc xmlns:o="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:t="http://purl.org/dc/terms/">\n'
        '<t:title>X</t:title>\n<t:accessibility>Captions</t:accessibility><t:date>soon</t:date></o:dc>')
    options = ["--out", "out", "--no-search", "--on-violation", "keep"]
    lodpress("publish", "s.csv", "s.xml", *options, cwd=tmp_path, status=(0, 1))
    page = html.unescape((tmp_path / "out/report/index.html").read_text())
    assert "Odd (column E)" in page and "s.xml, line 3" in page and "<li>Staff note" in page
    blocks = re.findall(r'<pre class="settings">(.*?)</pre>', page, re.DOTALL)
    (tmp_path / "lodpress.toml").write_text(
        "".join(f'[[source]]\npath = "{path}"\n{lines}\n' for path, lines in zip(["s.csv", "s.xml"], blocks)))
    lodpress("publish", *options, cwd=tmp_path, status=(0, 1))
    assert json.loads((tmp_path / "out/report/summary.json").read_text())["unmapped"] == []


def test_subjects_and_places_are_compared_and_choices_are_kept(press):
    headings = [("Concrete bridges", "Boise, Idaho", "@home press"),
                ("Bridge, Concrete", "Idaho--Boise", "Press, @home"),
                ("Painting", "Iceland", "Lee, Al"), ("Paintings", "Ireland", "Al Lee")]
    rows = [dict(zip(["id", "Title", "Subject", "Place", "Creator"], [n, "T", *cells]))
            for n, cells in enumerate(headings)]
    names = press.folder / "names.csv"
    names.write_text("variant,preferred,relation,why\nPainting,Paintings,different,The art and its works\n")
    press.publish(rows, "--names", names)
    suggested = rows_of(press.out / "report/names.csv")
    assert suggested[0]["why"] == "The art and its works"
    assert sorted(row["kind"] for row in suggested[1:]) == ["agent", "agent", "place", "subject"]
    names.write_bytes((press.out / "report/names.csv").read_bytes())
    press.publish(rows, "--names", names)
    assert rows_of(press.out / "report/names.csv") == suggested
