"""The pages, as a parser and a browser see them."""
import html.parser
import json
import posixpath
import re
from urllib.parse import unquote, urlsplit

import pytest

from support.browser import browse, static_host
from support.publishing import BASE, Press, contents, record, records, write_sheet

MARKUP = "</script><!--<script>alert(1)</script><img src=x onerror=alert(2)> & \"q\" &lt;b&gt; {{title}}"
RICH = record(
    "rich", Title="Frost heave under culverts", Corporate_Creator="Example Institute", isPartOf="Winter series",
    Geographical_Coverage="Example County", Report_Number="EX-04-17", References=f"{BASE}records/2",
    Relation=f"{BASE}records/absent", Publication_Date="1987",
    **{"Creator (Personal)": "Zeller, Ada; Adams, Per (Editor); Moreau, Lou"})
# Tags in a cell are taken off, so these cells spell the same characters by their numbers.
CELL = MARKUP.replace("&lt;", "&&#108;t;").replace("&gt;", "&&#103;t;").replace("<", "&#60;")
ODD = record("odd", Title=f"Oddity {CELL}", Abstract=CELL,
             General_Subjects=MARKUP.replace(";", "").replace("<", "&#60;"),
             Relation="javascript:alert(3)", Resource_Identifier="javascript:alert(4)", Report_Number="X" * 300,
             Copyright_Info="JaVaScRiPt://example.org/%0aalert(5)")


class Page(html.parser.HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.links, self.loads, self.rows, self.tag = [], [], {}, ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        if "href" in attributes or "src" in attributes:
            (self.links if tag == "a" else self.loads).append(attributes.get("href") or attributes["src"])
        if tag in ("dt", "dd"):
            self.tag, self.text = tag, ""

    def handle_data(self, data):
        if self.tag:
            self.text += data

    def handle_endtag(self, tag):
        if tag == "dt":
            self.values = self.rows.setdefault(self.text, [])
        elif tag == "dd":
            self.values.append(self.text)


@pytest.fixture(scope="module")
def catalog(lodpress, tmp_path_factory):
    press = Press(lodpress, tmp_path_factory.mktemp("pages"))
    press.publish([record("old")])
    press.publish([*records(230), RICH, ODD], "--title", f"Reports {MARKUP}", search=True)
    return press


def first(press, pattern):
    return str(min(press.site.glob(pattern), key=lambda path: len(path.name)).relative_to(press.site))


def test_links_are_relative_and_lead_somewhere(catalog):
    site = contents(catalog.site)
    for name, content in site.items():
        if not name.endswith((".html", ".gone")):
            continue
        page = Page(content.decode())
        assert not any(urlsplit(url).scheme for url in page.loads), name
        for url in map(urlsplit, page.links + page.loads):
            if url.scheme == "data":
                assert name.startswith("records/") and "html" not in url.path.partition(",")[0], name
            elif name == "404.html" and url.path:
                assert url.path.startswith("/") and url.path[1:] in site
            elif url.scheme:
                assert url.scheme in ("http", "https") and not url.geturl().startswith(BASE), name
            elif url.path:
                assert posixpath.normpath(posixpath.join(posixpath.dirname(name), unquote(url.path))) in site, name


def test_a_record_shows_each_value_once_with_names_in_order(catalog):
    text = catalog.text("records/rich.html")
    body = re.sub("<[^>]*>", "", text.partition("</h1>")[2].partition('<section id="cite"')[0])
    assert re.search(r"Zeller, Ada\s+Adams, Per \(editor\)\s+Moreau, Lou\s+Example Institute", body)
    assert [body.count(value) for value in ("Zeller", "EX-04-17", "What survey", "Winter series")] == [1] * 4
    rows = Page(text).rows
    assert rows["Report Number"] == ["EX-04-17"] and rows["Language"] == ["English"]
    assert rows["References"] == ["Bridge survey 2"] and not any("absent" in link for link in Page(text).links)
    assert "../records/rich.html" in Page(catalog.text("records/2.html")).links

    data = json.loads(re.search(r'ld\+json">(.*?)</script>', text)[1])
    assert (data["@id"], data["name"], data["datePublished"]) == (f"{BASE}records/rich", RICH["Title"], "1987")
    assert [author["name"] for author in data["author"]][:3] == ["Zeller, Ada", "Adams, Per", "Moreau, Lou"]


def test_a_marc_record_has_its_subtitle_and_classification(press, shared):
    press.publish(shared / "records/marc/loc_python_books_marc8.mrc")
    assert "The pragmatic programmer: from journeyman to master" in press.text("browse/titles.html")
    assert "QA76.6" in " ".join(Page(press.text("records/11778504.html")).rows["Classification"])


def test_a_subject_lists_all_its_records_in_pages(catalog):
    listed = [[link for link in Page(path.read_text()).links if "/records/" in link]
              for path in catalog.site.glob("subjects/keywords/bridges_*.html")]
    assert sorted(map(len, listed)) == [31, 100, 100] and len(set(sum(listed, []))) == 231


def test_a_term_shows_its_relatives_mappings_and_use(catalog):
    rows = Page(catalog.text("terms/ntl/reportNumber.html")).rows
    assert "dcterms:identifier" in rows["Refines"] and rows["Use in this dataset"] == ["2 statements"]
    assert rows["Permanent link"] == [f"{BASE}terms/ntl/reportNumber"]
    assert "ct-identifier:identifierOther" in catalog.text("terms/ntl/reportNumber.html")
    assert "ct-date:issued" in Page(catalog.text("terms/ct/date.html")).rows["Refined by"]
    assert "required" in catalog.text("terms/ct/title.html")


def test_an_own_profile_labels_its_fields(press):
    profile = write_sheet(press.folder / "maps.csv", [
        {"shapeID": "maps", "propertyID": "dcterms:title", "propertyLabel": "Name of the map"},
        {"propertyID": "dcterms:identifier", "propertyLabel": "Sheet"},
        {"propertyID": "maps:scale", "propertyLabel": "Scale of the map"}])
    press.publish([{"Sheet": "m1", "Name of the map": "Harbour", "Scale of the map": "1:500"}],
                  "--profile", profile, "--id-column", "Sheet")
    press.publish(records(1), "--update")
    assert Page(press.text("records/m1.html")).rows["Scale of the map"] == ["1:500"]
    assert "Scale of the map" in press.text("terms/maps/scale.html")


def test_every_kind_of_page_is_accessible_and_fits_a_phone(catalog):
    (catalog.site / "records/gone.html").write_text(catalog.text("records/old.gone"))
    pages = ["index.html", "dataset.html", "records/rich.html", "records/odd.html", "records/gone.html",
             first(catalog, "agents/zeller*.html"), "subjects/keywords.3.html", "browse/years.html",
             "browse/titles.html", "404.html", "search.html?q=bridge", "query.html",
             "terms/index.html", "terms/lp/index.html", "terms/ct/date/issued.html"]
    with static_host(catalog.site) as url:
        visits = [{"url": url + page, "dark": is_phone, "phone": is_phone}
                  for is_phone in (True, False) for page in pages]
        for seen in browse(*visits):
            assert seen["violations"] + seen["errors"] + seen["foreign"] == [] and not seen["overflows"], seen["url"]


def test_text_stays_text_and_search_works_under_any_path(catalog):
    def search(words):
        return [{"fill": "[role=search] input", "text": words}, {"press": "Enter", "wait": "#search-results li"}]
    with static_host(catalog.out) as url:
        odd, plain, found, followed = browse(
            {"url": f"{url}site/records/odd.html",
             "evaluate": "JSON.parse(document.querySelector('script').textContent).name"},
            {"url": f"{url}site/index.html", "scripts": False, "steps": [{"click": "[role=search] button"}]},
            {"url": f"{url}site/", "steps": search("oddity"), "evaluate": "document.images.length"},
            {"url": f"{url}site/records/2.html",
             "steps": [*search("culverts"), {"click": "#search-results a"}, {"wait": "article"}]})
    title = f"Oddity {MARKUP}"
    assert odd["value"] == title and title in odd["text"]
    assert "Search needs JavaScript" in plain["text"]
    assert "1 record found" in found["text"] and title in found["text"] and found["value"] == 0
    assert followed["url"] == f"{url}site/records/rich.html"
    assert [seen["errors"] + seen["violations"] for seen in (odd, found)] == [[], []]


def test_only_a_records_own_thumbnail_loads_from_elsewhere(press):
    picture = "https://images.example.org/1.jpg"
    press.publish([{"id": name, "ct:title": "Harbour", "ct-identifier:object": link} for name, link in
                   (("a", picture), ("b", "javascript:alert(1)"), ("c", "https://example.org/1.pdf"))],
                  "--profile", "ct")
    loads = [[url for url in Page(press.text(f"records/{name}.html")).loads if ":" in url] for name in "abc"]
    assert loads == [[picture], [], []]
