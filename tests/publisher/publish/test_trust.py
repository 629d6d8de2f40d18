"""The two rules of publishing: nothing private goes out, and no live record is lost to a fault."""
import shutil

import pytest
from rdflib import DCTERMS, URIRef

from support import servers
from support.publishing import BASE, contents, differing, holding, record, records


def title(press, number):
    return str(press.graph().value(URIRef(f"{BASE}records/{number}"), DCTERMS.title))


def park(number, access="Publicly Available", **cells):
    return {"Record ID": f"p{number}", "Title": f"Park {number}", "Rights/Access": access, "Date": "2001", **cells}


def publish_parks(press, rows, *options, **settings):
    return press.publish(rows, "--profile", "nps", "--on-violation", "keep", *options,
                         **{"status": (0, 1), **settings})


@pytest.mark.parametrize("terms", [[], ["--terms", "dcterms,dc"]])
@pytest.mark.parametrize(("column", "cell"), [
    ("Abstract", "Zqsecret finding"), ("Creator (Personal)", "Zqsecret, Ada"), ("General Subjects", "Zqsecret"),
    ("Geographical Coverage", "Zqsecret Bay"), ("isPartOf", "Zqsecret series")])
def test_a_column_made_private_comes_off_every_record_at_once(press, column, cell, terms):
    rows = [{**row, column: cell, "Corporate Creator": "Example Institute"} for row in records(5)]
    press.publish(rows, *terms)
    private = [*terms, "--column", f"{column}=private"]
    assert press.publish(rows[:2], "--update", *private, day=1) == (0, 5, 0, 0)
    assert holding(press.site, "zqsecret") == [] and b"qsecret" not in (press.out / "ledger.sqlite").read_bytes()
    redacted = press.graph()

    rows[4]["Title"] = ""
    press.publish(rows, *private, day=1, status=1)
    assert holding(press.site, "zqsecret") == [] and title(press, 5) == "Bridge survey 5"
    if column != "Creator (Personal)":  # whose going leaves a gap in the list of authors
        assert set(press.graph()) == set(redacted)


def test_a_private_date_takes_its_years_along(press):
    rows = [record(number, Publication_Date="1887") for number in (1, 2)]
    press.publish(rows)
    press.publish(rows[:1], "--update", "--column", "Publication Date=private", status=(0, 1))
    assert "1887" not in press.text("records/2.ttl") + press.text("records/2.html")
    assert not (press.site / "browse/years/1887.html").exists()


def test_a_restriction_is_the_one_change_that_a_refused_run_makes(press):
    publish_parks(press, [park(number) for number in range(30)], "--title", "Parks")
    before = contents(press.site)
    rows = [park(0, "Restricted"), park(1, Title="Revised"), park(99)]
    publish_parks(press, rows, "--title", "Zqtitle", day=1, status=2)
    assert "--allow-withdrawals" in press.result.stderr and "1 record now restricted came down" in press.result.stderr
    assert holding(press.site, "Park 0") == holding(press.out / ".lodpress", "Park 0") == []
    assert {name for name in differing(before, contents(press.site)) if name.startswith("records/")} == {
        f"records/p0.{extension}" for extension in ("html", "ttl", "jsonld", "gone")}
    assert holding(press.site, "Zqtitle") == []


@pytest.mark.parametrize("options", [[], ["--update"]])
def test_a_ledger_from_a_backup_leaves_no_newer_file_up(press, options):
    ledger, backup = press.out / "ledger.sqlite", press.folder / "backup"
    publish_parks(press, [park(1), park(2)])
    shutil.copy(ledger, backup)
    newer = [park(number, Title="Zqnewer", Subject="Zqnewer", Date="1887") for number in range(100, 220)]
    publish_parks(press, [park(1), park(2, "Restricted"), *newer], day=1, search=True)
    (press.site / "records/about.html").write_text("Mine")
    shutil.copy(backup, ledger)

    publish_parks(press, [park(1), park(100, "Restricted")], *options, day=2)
    assert "disagreed" in press.result.stderr
    assert holding(press.site, "zqnewer") == holding(press.site, "Park 2") == holding(press.site, "years/1887") == []
    assert press.text("records/about.html") == "Mine"
    with servers.serve(press.out) as port:
        assert [servers.fetch(port, f"/records/p{number}").status for number in (1, 2, 100, 219)] == [303, 410, 410,
                                                                                                      410]


def test_a_ledger_that_is_cut_short_is_refused(press):
    press.publish(records(3))
    ledger = press.out / "ledger.sqlite"
    ledger.write_bytes(ledger.read_bytes()[:-100])
    before = contents(press.out)
    press.publish(records(4), status=2)
    assert "backup" in press.result.stderr and contents(press.out) == before


@pytest.mark.parametrize("mistyped", [1, 3])
def test_a_mistyped_id_takes_no_live_records_iri(press, mistyped):
    rows = records(3)
    press.publish(rows)
    before = contents(press.site)
    rows[mistyped - 1]["NTL Record ID"] = "2"
    press.publish(rows, day=1, status=1)
    assert contents(press.site) == before


def test_the_date_on_a_page_is_the_one_that_the_record_is_listed_under(press):
    profile = press.folder / "letters.csv"
    profile.write_text("shapeID,propertyLabel,propertyID,kind,rules\nletters,Title,dcterms:title,,\n"
                       ",Scanned,dcterms:issued,date,\n,Written,dcterms:created,date,main-date\n")
    press.publish([{"id": "1", "Title": "A letter", "Scanned": "2020", "Written": "1890"}], "--profile", profile)
    listed = press.text("browse/years/1890.html")
    assert "A letter" in listed and "2020" not in listed
    assert '"datePublished":"1890"' in press.text("records/1.html").replace(" ", "")
