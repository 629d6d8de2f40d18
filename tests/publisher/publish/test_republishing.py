"""Publishing again: what changes, what stays, and what comes down."""
import random
import shutil
import sqlite3
import xml.etree.ElementTree as ET

import pytest
from rdflib import DCTERMS, OWL, Namespace, URIRef

from support.publishing import BASE, Press, contents, differing, holding, record, records, stamps

ATOM = "{http://www.w3.org/2005/Atom}"
NTL = Namespace(f"{BASE}terms/ntl/")


def dates(press, number):
    graph, about = press.graph(f"records/{number}.ttl"), URIRef(f"{BASE}records/{number}#record")
    return [str(graph.value(about, term, any=False))[:10] for term in (DCTERMS.issued, DCTERMS.modified)]


def oai_page(path, *entries):
    """Each entry is an id and a title; one without a title is a deletion notice."""
    def entry(name, title):
        header = f"<identifier>{name}</identifier><datestamp>2020-01-01</datestamp></header>"
        if not title:
            return f'<record><header status="deleted">{header}</record>'
        return (f'<record><header>{header}<metadata><dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/">'
                f'<title xmlns="http://purl.org/dc/elements/1.1/">{title}</title></dc></metadata></record>')
    path.write_text('<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>'
                    + "".join(entry(*each) for each in entries) + "</ListRecords></OAI-PMH>")
    return path


def test_the_same_rows_in_any_order_change_no_file(press):
    rows = records(40)
    assert press.publish(rows, search=True) == (40, 0, 0, 0)
    before = stamps(press.site)
    assert press.publish(rows[::-1], "--jobs", "1", day=7, search=True) == (0, 0, 40, 0)
    assert "search index took" not in press.result.stderr
    assert stamps(press.site) == before


def test_one_change_touches_only_what_shows_it(press):
    rows = records(40)
    press.publish(rows)
    before = stamps(press.site)
    rows[4]["Abstract"] = "Revised."
    assert press.publish(rows, day=1) == (0, 1, 39, 0)
    assert differing(before, stamps(press.site)) == {
        "records/5.html", "records/5.ttl", "records/5.jsonld", "dumps/catalog.ttl", "dumps/catalog.jsonld",
        "dumps/catalog.nt.gz", "dataset.html", "dataset.ttl", "dataset.jsonld", ".well-known/void",
        "index.html", "sitemap.xml", "changes.atom", "publication.json"}


def test_a_site_that_was_revised_is_the_site_made_afresh(press, lodpress):
    chance = random.Random(1)

    def random_record(number):
        return record(number, Title=f"{chance.choice('ABCDEFG')} survey", isPartOf=f"Series {chance.randrange(3)}",
                      General_Subjects=f"Bridges; Topic {chance.randrange(30)}",
                      Publication_Date=str(chance.randrange(1990, 1994)),
                      References=f"{BASE}records/{chance.randrange(260)}")

    rows = {number: random_record(number) for number in range(230)}
    press.publish(list(rows.values()))
    for _ in range(4):
        for number in chance.sample(range(260), 25):
            rows[number] = random_record(number)
        for number in chance.sample(sorted(rows), 15):
            del rows[number]
        press.publish(list(rows.values()))
    fresh = Press(lodpress, press.folder / "fresh")
    fresh.publish(list(rows.values()))
    history = differing(contents(fresh.site), contents(press.site))
    assert {name for name in history if not name.endswith(".gone")} == {"changes.atom", "publication.json"}
    assert contents(press.out / ".lodpress/twin") == contents(press.site)


def test_dates_come_from_the_ledger_where_the_source_has_none(press):
    rows = [record(1), record(2, Record_creation_date="2001-02-03"), record(3)]
    press.publish(rows)
    rows[0]["Title"] = rows[1]["Title"] = "Revised"
    press.publish(rows, day=2)
    assert dates(press, 1) == ["2023-11-14", "2023-11-16"]
    assert dates(press, 2) == ["2001-02-03", "2023-11-16"]
    assert dates(press, 3) == ["2023-11-14", "2023-11-14"]
    assert press.graph().value(URIRef(f"{BASE}records/1#record"), NTL.modified).toPython().day == 16


def test_the_same_triples_in_another_order_are_no_change(press):
    press.publish([record(1, General_Subjects="Roads; Bridges")])
    assert press.publish([record(1, General_Subjects="Bridges; Roads")], day=3) == (0, 0, 1, 0)
    assert dates(press, 1) == ["2023-11-14", "2023-11-14"]
    page = press.text("records/1.html")
    assert page.index(">Bridges<") < page.index(">Roads<")


@pytest.mark.parametrize("options", [[], ["--update"]])
def test_a_held_record_keeps_its_last_good_version(press, options):
    press.publish(records(3))
    before = stamps(press.site)
    assert press.publish([record(1), record(2, Title=""), record(3)], *options, day=1, status=1) == (0, 0, 2, 0)
    assert stamps(press.site) == before
    assert "last good version" in (press.out / "report/index.html").read_text()
    assert "last good version of 1 held record" in press.result.stderr


def test_nothing_is_withdrawn_while_a_damaged_record_has_lost_its_id(press):
    page = oai_page(press.folder / "page.xml", ("a", "Alpha"), ("b", "Beta"), ("c", "Gamma"))
    press.publish(page)
    page.write_text(page.read_text().replace("<identifier>b<", "<identifier <"))
    assert press.publish(page, status=1) == (0, 0, 2, 0)
    assert "none is withdrawn" in press.result.stderr
    assert press.publish(page, "--allow-withdrawals", status=1) == (0, 0, 2, 1)


def test_a_last_good_version_does_not_keep_a_column_that_became_private(press):
    press.publish([record(1, Notes="zqsecret"), record(2, Notes="zqsecret")])
    press.publish([record(1, Notes="zqsecret"), record(2, Notes="zqsecret", Title="")],
                  "--column", "Notes=private", status=1)
    assert holding(press.site, "zqsecret") == []


def test_a_withdrawn_record_leaves_a_tombstone_and_comes_back(press):
    lone = record(9, Title="Zqlone title", General_Subjects="Zqlone subject", isPartOf="Zqlone series",
                  Geographical_Coverage="Zqlone place", Corporate_Creator="Zqlone body")
    press.publish([record(1), lone], search=True)
    assert any(name.startswith("search/") for name in holding(press.site, "zqlone"))
    assert press.publish([record(1)], day=1, search=True) == (0, 0, 1, 1)
    assert sorted(holding(press.out, "zqlone")) == ["report/changes.csv", "report/index.html"]
    assert [path.name for path in press.site.glob("records/9.*")] == ["9.gone"]
    assert "2023-11-15" in press.text("records/9.gone")
    assert press.publish([record(1)], day=2) == (0, 0, 1, 0)
    assert holding(press.out, "zqlone") == []

    assert press.publish([record(1), lone], day=3) == (1, 0, 1, 0)
    assert sorted(path.name for path in press.site.glob("records/9.*")) == ["9.html", "9.jsonld", "9.ttl"]
    assert dates(press, 9) == ["2023-11-14", "2023-11-17"]


def test_an_update_is_a_batch_of_records_and_deletion_notices(press):
    page = press.folder / "page.xml"
    press.publish(records(3))
    assert press.publish(oai_page(page, ("a", "Alpha"), ("b", "Beta")), "--update") == (2, 0, 0, 0)
    assert press.publish(oai_page(page, ("a", None), ("b", "Beta 2"), ("z", None)), "--update") == (0, 1, 0, 1)
    assert sorted(path.name for path in press.site.glob("records/*.[hg]*")) == [
        "1.html", "2.html", "3.html", "a.gone", "b.html"]
    assert sorted(path.name for path in press.site.glob("shapes/*")) == ["dc.ttl", "ntl.ttl"]


@pytest.mark.parametrize(("total", "left", "is_refused"),
                         [(12, 2, False), (12, 1, True), (120, 108, False), (120, 107, True)])
def test_mass_withdrawal_needs_leave(press, total, left, is_refused):
    press.publish(records(total))
    if is_refused:
        before = contents(press.out)
        press.publish(records(left), status=2)
        assert "--allow-withdrawals" in press.result.stderr
        assert contents(press.out) == before
    changes = press.publish(records(left), *(["--allow-withdrawals"] if is_refused else []))
    assert changes == (0, 0, left, total - left)


def test_the_base_changes_only_with_leave_and_takes_every_record_along(press):
    press.publish(records(3), base=None)
    press.publish(records(3), day=1)
    assert holding(press.site, "localhost:8080") == []
    for other in ("https://example.net/data/", None):
        press.publish(records(3), base=other, status=2)
        assert "--change-base" in press.result.stderr

    press.publish([record(1)], "--update", "--change-base", base="https://example.net/data/", day=2)
    assert holding(press.site, "data.example.org") == []
    about = URIRef("https://example.net/data/records/3#record")
    assert press.graph().value(about, DCTERMS.modified).toPython().day == 14


def test_a_dry_run_lists_the_changes_and_makes_none(press):
    assert press.publish(records(2), "--dry-run") == (2, 0, 0, 0)
    assert not press.out.exists()
    press.publish(records(3))
    before = contents(press.out)
    assert press.publish([record(1), record(2, Title="Revised"), record(4)], "--dry-run") == (1, 1, 1, 1)
    assert press.result.stdout.splitlines() == [
        f"changed\t{BASE}records/2", f"withdrawn\t{BASE}records/3", f"added\t{BASE}records/4"]
    assert contents(press.out) == before


def test_the_feed_has_the_latest_changes_first(press):
    press.publish(records(3))
    press.publish([record(1), record(3, Title="Roads & <bridges>"), record(4)], day=1)
    entries = ET.parse(press.site / "changes.atom").findall(f"{ATOM}entry")
    assert [(entry.findtext(f"{ATOM}id").removeprefix(BASE), entry.find(f"{ATOM}category").get("term"),
             entry.findtext(f"{ATOM}title"), entry.findtext(f"{ATOM}updated")[:10]) for entry in entries] == [
        ("records/2", "withdrawn", "Record withdrawn", "2023-11-15"),
        ("records/3", "changed", "Roads & <bridges>", "2023-11-15"),
        ("records/4", "added", "Bridge survey 4", "2023-11-15"),
        ("records/1", "added", "Bridge survey 1", "2023-11-14")]


def test_a_node_is_the_union_of_what_current_records_say(press):
    orcid = "https://orcid.org/0000-0002-1825-0097"
    rows = [record(1, Contributor=f"Shared, Name|{orcid}"), record(2, Corporate_Contributor="Shared, Name")]
    press.publish(rows)
    path = "agents/" + next(press.site.glob("agents/shared-name_*.ttl")).name
    node = URIRef(BASE + path.removesuffix(".ttl"))
    graph = press.graph(path)
    assert (node, OWL.sameAs, URIRef(orcid)) in graph
    assert set(graph.subjects(DCTERMS.contributor, node)) == {URIRef(f"{BASE}records/{n}") for n in (1, 2)}
    press.publish(rows[1:])
    assert holding(press.site, "0000-0002-1825-0097") == []
    assert (press.site / path).exists()


def test_new_options_and_templates_reach_every_page_and_no_other_file(press):
    press.publish(records(3))
    before = stamps(press.site)
    templates = press.folder / "templates"
    (templates / "assets").mkdir(parents=True)
    (templates / "footer.html").write_text("</main>Our {{site_title}}</body></html>")
    (templates / "assets/logo.svg").write_text("<svg/>")
    press.publish(records(3), "--templates", templates, day=1)
    changed = differing(before, stamps(press.site))
    assert changed == {name for name in before if name.endswith(".html")} | {"assets/logo.svg", "publication.json"}
    press.publish(records(3), "--templates", templates, "--title", "Reports")
    assert press.text("records/2.html").endswith("Our Reports</body></html>")

    (templates / "footer.html").write_text("\n{{#open}}")
    press.publish(records(3), "--templates", templates, status=2)
    assert "footer.html:2" in press.result.stderr


@pytest.mark.parametrize("lost", ["site/records/2.ttl", "site/agents", "site/dumps/catalog.jsonld", "site",
                                  "site/publication.json", ".lodpress"])
def test_what_was_deleted_by_hand_is_made_again(press, lost):
    press.publish(records(3))
    before = contents(press.site)
    shutil.rmtree(press.out / lost) if (press.out / lost).is_dir() else (press.out / lost).unlink()
    assert press.publish(records(3), day=1) == (0, 0, 3, 0)
    assert contents(press.site) == before


def test_rebuild_mends_edited_files_and_leaves_the_rest(press):
    press.publish(records(3))
    whole = contents(press.site)
    (press.site / "records/2.html").write_text("")
    with open(press.site / "dumps/catalog.ttl", "r+b") as dump:
        dump.seek(-200, 2)
        dump.write(b"scribble")
    before = stamps(press.site)
    press.publish(records(3), "--rebuild", day=1)
    assert contents(press.site) == whole
    assert differing(before, stamps(press.site)) == {"records/2.html", "dumps/catalog.ttl"}


def test_a_ledger_of_a_later_format_is_refused(press):
    press.publish(records(1))
    ledger = sqlite3.connect(press.out / "ledger.sqlite")
    assert ledger.execute("PRAGMA user_version").fetchone() == (2,)
    ledger.execute("PRAGMA user_version = 99")
    ledger.close()
    before = contents(press.out)
    press.publish(records(2), status=2)
    assert "later version" in press.result.stderr
    assert contents(press.out) == before
