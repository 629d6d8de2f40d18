"""Search, as a reader uses it in Chromium. The records are invented."""
import gzip
import json
import shutil
import subprocess

import pytest

from support.browser import browse, static_host
from support.project import ROOT
from support.publishing import Press, contents, differing, holding, record, records, stamps

DONE = {"wait": "[aria-busy=false]"}
STATUS = "document.getElementById('search-status').textContent"
TITLES = "[...document.querySelectorAll('#search-results li > a')].map((link) => link.textContent)"
SPECIAL = [
    record("title", Title="Culvert design", Publication_Date="1987"),
    record("name", Title="Notes on drains", Publication_Date="1801/1900", **{"Creator (Personal)": "Culvert, Ada"}),
    record("note", Title="Aardvark crossings", Abstract="They use culverts.", Publication_Date="1992",
           Language="Danish", General_Subjects="Animals"),
    record("letters", Title="Øresund, Łódź and Peña's Straße", Copyright_Info="Zqboilerplate applies"),
    record("plane", Title="A plane for children in cities"), record("plan", Title="A plan for the news"),
    record("han", Title="关于冠状病毒疾病的报告"), record("kana", Title="東京のガイドブック"),
    record("greek", Title="ΟΔΟΣ ﬁeld Ёлка 코로나바이러스"),
    record("number", Title="Numbered", Report_Number="EX-04-17", Digital_Object_Identifier="10.5555/Ab.9"),
    record("other", Title="Ex 17 of 04")]
FINDS = {
    "culvert": ["title", "name", "note"], "CULVERTS drains": ["name"], "culvert zebra": [],
    "oresund lodz pena strasse": ["letters"], "ØRESUND ŁÓDŹ": ["letters"], "penas": ["letters"], "zqboilerplate": [],
    "planes": ["plane"], "plans": ["plan"], "new": [], "child city": ["plane"],
    "冠状病毒": ["han"], "病": ["han"], "病状": [], "ガイド": ["kana"], "ｶﾞｲﾄﾞ": ["kana"], "カイト": [],
    "οδός field елка 바이러스": ["greek"], "EX-04-17": ["number", "other"], "ex0417": ["number"],
    "https://doi.org/10.5555/ab.9": ["number"], "culver": [], "asdfghjkl": [], "?!": [], "constructor": []}


@pytest.fixture(scope="module")
def site(lodpress, tmp_path_factory):
    press = Press(lodpress, tmp_path_factory.mktemp("search"))
    press.publish([*records(270), *SPECIAL], search=True)
    assert json.loads(press.text("search/index.json"))["shards"] > 1
    with static_host(press.site) as url:
        yield url


def facet(name):
    return f"[...document.querySelectorAll('#facet-{name} li')].map((item) => item.textContent)"


def test_all_words_must_match_however_they_are_spelt(site):
    [seen] = browse({"url": site, "evaluate": f"""(async () => {{
        const {{ search }} = await import("/assets/search/matches.js");
        const key = async (match) => (await match.data()).raw_url.slice(9, -5);
        const keys = async (query) => Promise.all((await search(query)).results.map(key));
        return Promise.all({json.dumps(list(FINDS))}.map(keys));
    }})()"""})
    assert dict(zip(FINDS, seen["value"])) == FINDS


def test_facets_count_and_filter_and_hits_can_be_sorted(site):
    def sort(by):
        return [{"select": "#sort", "text": by, **DONE, "note": TITLES}]
    [seen] = browse({"url": f"{site}search.html?q=culvert", "steps": [
        {**DONE, "note": facet("language")}, {"note": facet("year")}, *sort("newest"), *sort("oldest"), *sort("title"),
        {"click": "#facet-subject a:text-is('Bridges')", **DONE, "note": TITLES},
        {"fill": "[name=from]", "text": "1800"}, {"fill": "[name=to]", "text": "1804"},
        {"press": "Enter", **DONE, "note": STATUS}, {"back": True, **DONE, "note": TITLES}]})
    aardvark, culvert, drains = "Aardvark crossings", "Culvert design", "Notes on drains"
    assert seen["notes"] == [
        ["English 2", "Danish 1"], ["1992 1", "1987 1"], [aardvark, culvert, drains], [drains, culvert, aardvark],
        [aardvark, culvert, drains], [culvert, drains], "No records found. See 3 records without the filters.",
        [culvert, drains]]
    assert seen["url"].endswith("?q=culvert&sort=title&subject=Bridges")
    assert seen["violations"] + seen["errors"] == []


def test_back_returns_to_the_same_place(site):
    place = "[scrollY, document.activeElement.textContent]"
    [seen] = browse({"url": f"{site}search.html?q=survey", "phone": True, "dark": True, "steps": [
        DONE, {"click": "#search-pages [rel=next]", **DONE, "note": STATUS},
        {"note": f"document.querySelectorAll('#search-results a')[17].focus(), {place}"},
        {"press": "Enter", "wait": "article"}, {"back": True, **DONE, "note": place}]})
    status, before, after = seen["notes"]
    assert status == "280 records found, page 2 of 14" and before == after and before[0] > 0
    assert seen["violations"] + seen["errors"] == [] and not seen["overflows"]


def test_a_typo_gets_a_suggestion_and_no_hits(site):
    [seen] = browse({"url": f"{site}search.html?q=Design+uclvert", "steps": [
        {**DONE, "note": STATUS}, {"note": TITLES}, {"click": "#search-status a", **DONE, "note": TITLES}]})
    assert seen["notes"] == [
        "No records found. None has “uclvert”. Did you mean Design culvert?", [], ["Culvert design"]]


def test_a_slow_or_failed_network_says_so_and_loses_no_hit(site):
    [seen] = browse({"url": f"{site}search.html?q=culvert", "steps": [
        DONE, {"block": "**/search/rows/*", "fill": "main input", "text": "survey"},
        {"press": "Enter", **DONE, "note": STATUS},
        {"unblock": True, "click": "#search-status button", **DONE, "note": f"{TITLES}.length"},
        {"stall": "**/search/orders/*", "select": "#sort", "text": "oldest", "wait": "text=network is slow"}]})
    assert "could not be loaded" in seen["notes"][0] and seen["notes"][1] == 20


def test_a_patched_index_is_the_same_as_a_fresh_one(lodpress, press, tmp_path):
    def index(each):
        return contents(each.site / "search")
    press.publish([*records(12), record("gone", Title="Zqgone")], search=True)
    before = stamps(press.site / "search")
    rows = [record(0, Title="Zqnew"), record(1, Title="Zqchanged bridges"), *records(12)[1:]]
    press.publish(rows, search=True)
    fresh = Press(lodpress, tmp_path / "fresh")
    fresh.publish(rows, search=True)
    assert index(press) == index(fresh)
    # The private report names what this run withdrew, until the next.
    assert [name for name in holding(press.out, "zqgone") if not name.startswith("report/")] == []
    assert differing(before, stamps(press.site / "search"))

    (press.site / "search/words/0.bin").write_bytes(gzip.compress(b"damaged by hand"))
    press.publish(rows, search=True)
    assert index(press) == index(fresh) and holding(press.out, "zqgone") == []
    press.publish(rows)
    assert not (press.site / "search").exists() and 'role="search"' not in press.text("records/1.html")


def test_a_restored_ledger_leaves_no_word_of_the_index_behind(press):
    press.publish(records(1))
    shutil.copy(press.out / "ledger.sqlite", press.folder / "backup")
    press.publish([record(1), record(2, Title="Zqlater", Publication_Date="2020/")], search=True)
    shutil.copy(press.folder / "backup", press.out / "ledger.sqlite")
    (press.site / "pagefind").mkdir()
    (press.site / "pagefind/old.pf_index").write_text("zqlater")
    press.publish(records(1))
    assert holding(press.site, "zqlater") == [] and not list(press.site.glob("search*"))


@pytest.mark.parametrize("with_script", [True, False])
def test_templates_of_the_first_release_still_search(press, with_script):
    archive = subprocess.run(["git", "archive", "714b297:publisher/site/templates"], cwd=ROOT, capture_output=True)
    if archive.returncode != 0:
        pytest.skip("needs the project's history")
    look = press.folder / "look"
    look.mkdir()
    subprocess.run(["tar", "-x", "-C", look], input=archive.stdout, check=True)
    if not with_script:
        (look / "assets/search.js").unlink()
    press.publish([*records(25), *SPECIAL[:1]], "--templates", look, search=True)
    assert "Public domain" in press.text("records/1.html") and (press.site / "pagefind").exists() == with_script
    with static_host(press.out) as url:
        [seen] = browse({"url": f"{url}site/?q=bridge", "steps": [
            {"click": "#search-more", "wait": "#search-results li >> nth=19"},
            {"fill": "#search input", "text": "culverts", "wait": "text=1 record found"},
            {"click": "#search-results a", "wait": "article"}]})
    assert seen["url"] == f"{url}site/records/title.html" and seen["errors"] == []
