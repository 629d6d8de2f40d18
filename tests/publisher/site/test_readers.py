"""What pages do for a reader: order, dates, rights, pictures, maps and citations. The records are invented."""
import base64
import html
import json
import re
import shutil

import pytest

from support.browser import browse, static_host
from support.publishing import BASE, Press, contents, holding, record

PNG = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==")


def item(key, title="Harbour", **cells):
    return {"id": key, "title": title, **{name.replace("_", " "): value for name, value in cells.items()}}


def publish(press, rows, *options, **settings):
    return press.publish(rows, "--profile", "dc", *options, **settings)


def listed(page):
    return [html.unescape(text) for text in re.findall(r'<li[^>]*>(?:<img[^>]*> )?<a [^>]*dir="auto">(.*?)</a>', page)]


def words(page):
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page.partition("<body>")[2])).split())


def node(press, pattern):
    [path] = press.site.glob(f"{pattern}_*.html")
    return path.read_text()


def test_lists_follow_the_language_and_skip_articles(press):
    rows = [item(str(number), title, language=language) for number, (title, language) in enumerate([
        ("Zebra", "eng"), ("Øresund", "dan"), ("The pier", "eng"), ("“A quay”", "eng"), ("Die Brücke", "ger"),
        ("Die casting", "eng"), ("L'eau", "fre"), ("Part 10", "eng"), ("Part 9", "eng")])]
    english = ["Die Brücke", "Die casting", "L'eau", "Øresund", "Part 9", "Part 10", "The pier", "“A quay”", "Zebra"]
    publish(press, rows)
    assert listed(press.text("browse/titles.html")) == english
    publish(press, rows + [item(f"x{number}", f"Ærø {number}") for number in range(100)], "--language", "da")
    page = press.text("browse/titles.html")
    assert '<html lang="da">' in page and page.count('rel="next"') == 2
    assert re.findall('<h2 id="(.*?)"', page) == list("BDEPQZÆ") and 'titles.2.html#Ø"' in page
    assert listed(press.text("browse/titles.2.html"))[-1] == "Øresund"
    assert re.findall(r'">(\w+)</a>', page.partition('"Site">')[2].partition("</nav>")[0])[:2] == ["Titles", "Terms"]


@pytest.mark.parametrize("option, value", [
    ("--language", "Danish please"), ("--media", "/no/such/folder"), ("--map-tiles", "javascript:{z}{x}{y}")])
def test_a_wrong_option_is_named(press, option, value):
    publish(press, [item("a")], option, value, status=2)
    assert option in press.result.stderr and not press.site.exists()


def test_dates_are_words_and_a_span_is_not_its_first_year(press):
    dates = {"1950~": "about 1950", "18XX": "19th century", "2020/..": "2020 onwards", "1804-06-05": "5 June 1804"}
    publish(press, [item(str(number), date=date) for number, date in enumerate([*dates, "18XX", "18XX"])])
    for number, text in enumerate(dates.values()):
        assert f"Date {text} " in words(press.text(f"records/{number}.html"))
    front = words(press.text("index.html"))
    assert "1800–1804, with 1 record." in front and "4 records dated to a longer span" in front
    assert "19th century 3 2020 onwards 1" in words(press.text("browse/years.html"))
    assert not (press.site / "browse/years/1800.html").exists()


def test_rights_are_named_or_said_to_be_unstated(press):
    publish(press, [item("a", rights="http://rightsstatements.org/vocab/NKC/1.0/", subject="Ships"), item("b"),
                    item("c", license="https://creativecommons.org/licenses/by-nc/4.0/")],
            "--license", "https://creativecommons.org/publicdomain/zero/1.0/")
    a, b, c = (words(press.text(f"records/{key}.html")) for key in "abc")
    assert 0 < a.index("Rights No Known Copyright") < a.index("Ships") and "Not stated" not in a + c
    assert "Rights Not stated" in b and "Creative Commons Attribution-NonCommercial 4.0" in c
    assert "not the items in it, is under CC0" in b and 'rel="license"' not in press.text("records/b.html")


def test_a_record_can_be_cited(press):
    press.publish([record(1, Report_Number="EX-1", Digital_Object_Identifier="10.5555/1")])
    page = press.text("records/1.html")
    tags = re.findall('<meta name="citation_(.*?)" content="(.*?)">', page)
    assert tags[:7] == [
        ("title", "Bridge survey 1"), ("author", "Writer1, Ada"), ("author", "Common, Per"),
        ("publication_date", "2004/06"), ("technical_report_institution", "Example State"),
        ("technical_report_number", "EX-1"), ("doi", "10.5555/1")]
    with static_host(press.site) as url:
        [seen] = browse({"url": f"{url}records/1.html",
                         "steps": [{"click": "#copy-citation", "wait": "#copied:not(:empty)"}],
                         "evaluate": "Promise.all([...document.querySelectorAll('[download]')]"
                                     ".map(async (link) => (await fetch(link.href)).text()))"})
    assert ("Writer1, Ada; Common, Per (2004). Bridge survey 1 (EX-1). Example State. https://doi.org/10.5555/1"
            in seen["text"])
    ris, bibtex = seen["value"]
    assert "TI  - Bridge survey 1" in ris and "Writer1, Ada and Common, Per" in bibtex
    dataset = json.loads(re.search(r'ld\+json">(.*?)</script>', press.text("index.html"))[1])
    assert 50 <= len(dataset["description"]) <= 5000 and "Bridges" in dataset["description"]


def test_relatives_are_shown_and_kept_up_to_date(press):
    rows = [item("set", "The set", creator="Okafor, Ada", subject="Ships", classification="VM145; Seafaring"),
            item("part", "Volume one", is_part_of=f"{BASE}records/set", creator="Okafor, Ada; Lind, Per"),
            item("new", "Second edition", replaces=f"{BASE}records/set")]
    publish(press, rows)
    assert "Replaced by Second edition Parts Volume one" in words(press.text("records/set.html"))
    assert "Co-authors Lind, Per" in words(node(press, "agents/okafor-ada"))
    assert listed(press.text("browse/subjects.html")) == ["Seafaring", "Ships"]
    assert listed(press.text("browse/classes.html")) == ["VM145"]
    rows[1]["creator"] = "Okafor, Ada; Moreau, Lou"
    rows[2] = item("new", "Second edition", references=f"{BASE}records/set")
    publish(press, rows)
    assert "Cited by Second edition" in words(press.text("records/set.html")) and holding(press.site, "lind, per") == []


def marc(key, *fields):
    """Each field is a tag, two indicators, and subfields that begin with `$`."""
    def subfields(text):
        return "".join(f'<subfield code="{piece[0]}">{piece[1:]}</subfield>' for piece in text.split("$")[1:])
    data = "".join(f'<datafield tag="{text[:3]}" ind1="{text[3]}" ind2="{text[4]}">{subfields(text)}</datafield>'
                   for text in fields)
    leader = "<leader>00000nam a2200000 i 4500</leader>"
    return f'<record>{leader}<controlfield tag="001">{key}</controlfield>{data}</record>'


def test_headings_show_their_other_forms_and_their_place_among_others(press):
    source = press.folder / "books.xml"
    source.write_text('<collection xmlns="http://www.loc.gov/MARC21/slim">' + marc(
        "a", "040  $aZQX", "05000$aVM145", "1001 $6880-01$aLi, Ming$0http://id.loc.gov/authorities/names/n00000001",
        "24504$6880-02$aTha harbour", "650 0$aShips$zDenmark", "7102 $aExample State.$bPort Office",
        "8801 $6100-01$a李明", "88000$6245-02$a港口的历史") + marc("b", "24500$aIce") + "</collection>")
    press.publish(source, search=True)
    assert listed(press.text("browse/titles.html")) == ["Tha harbour", "Ice"]
    assert listed(press.text("browse/classes.html")) == ["VM145"]
    assert "ZQX" in press.text("records/a.html").partition("<summary>Cataloging details")[2]
    person = words(node(press, "agents/li-ming"))
    assert "Also written 李明" in person and "Authority http://id.loc.gov/authorities/names/n00000001" in person
    assert "Part of Example State" in words(node(press, "agents/example-state-port-office"))
    assert "Broader Ships" in words(node(press, "subjects/lcsh/ships-denmark"))
    assert "Narrower Ships--Denmark Tha harbour" in words(node(press, "subjects/lcsh/ships"))
    assert all(any(name.startswith("search/words") for name in holding(press.site, word)) for word in ("李明", "历史"))


def test_a_file_that_is_no_picture_is_offered(press):
    publish(press, [item("a", thumbnail="https://example.org/a.pdf")])
    assert 'href="https://example.org/a.pdf">Open the file' in press.text("records/a.html")


def test_media_are_copied_for_published_records_and_from_inside_the_folder(press):
    media = press.folder / "objects"
    (media / "thumbs").mkdir(parents=True)
    for name in ("thumbs/a b.png", "b.png", "unused.png", "../outside.png"):
        (media / name).write_bytes(PNG + name.encode())
    (media / "link.png").symlink_to(press.folder / "outside.png")
    (media / "text.png").write_text("no picture")
    names = ["/objects/thumbs/a b.png", "b.png", "../outside.png", "link.png", "text.png",
             str(press.folder / "outside.png")]
    rows = [item(str(number), thumbnail=name) for number, name in enumerate(names)]

    def copies():
        return sorted(content[len(PNG):] for content in contents(press.site / "media").values())
    publish(press, rows[:1], "--media", media)
    shutil.copy(press.out / "ledger.sqlite", press.folder / "backup")
    publish(press, rows, "--media", media)
    assert copies() == [b"b.png", b"thumbs/a b.png"] and "lacks 4 pictures" in press.result.stderr
    assert "<img" not in press.text("records/2.html") and "gallery" not in press.text("browse/titles.html")

    publish(press, rows[:3], "--media", media, search=True)
    widths = "Promise.all([...document.images].map((image) => image.decode().then(() => image.naturalWidth)))"
    with static_host(press.out) as url:
        seen = browse(*({"url": f"{url}site/{page}", "steps": [{"wait": wait}], "evaluate": widths} for page, wait in (
            ("records/0.html", ".picture a img[alt=Harbour]"), ("browse/titles.html", ".gallery"),
            ("search.html", ".gallery"))))
    assert [each["value"] for each in seen] == [[1], [1, 1], [1, 1]]
    assert [each["violations"] + each["errors"] for each in seen] == [[]] * 3

    shutil.copy(press.folder / "backup", press.out / "ledger.sqlite")
    publish(press, rows[:1], "--media", media)
    assert copies() == [b"thumbs/a b.png"]


@pytest.fixture(scope="module")
def mapped(lodpress, tmp_path_factory):
    press = Press(lodpress, tmp_path_factory.mktemp("map"))
    publish(press, [item("a", "Pier <zq>", latitude="55.68", longitude="12.59", spatial_coverage="Nyhavn; Zealand"),
                    item("b", "Quay", latitude="-33.86", longitude="151.2"), item("c")])
    return press


def test_the_map_leads_to_records_and_loads_nothing_from_elsewhere(mapped):
    [place] = mapped.site.glob("places/nyhavn_*.html")
    assert "Not shown: 1 record" in mapped.text("map.html") and "small-map" not in mapped.text("records/c.html")
    with static_host(mapped.out) as url:
        seen = browse(
            {"url": f"{url}site/map.html", "steps": [
                {"wait": ".spot", "note": "document.querySelector('.spot').focus()"},
                {"press": "Enter", "wait": "text=1 record at this place"}]},
            {"url": f"{url}site/map.html#-33.86,151.2,8", "dark": True, "phone": True, "steps": [{"wait": ".spot"}]},
            {"url": f"{url}site/places/{place.name}", "steps": [{"wait": ".spot"}]})
    assert "Pier <zq>" in seen[0]["text"] and "1 record in view\n\nQuay" in seen[1]["text"]
    assert [each["violations"] + each["errors"] + each["foreign"] for each in seen] == [[]] * 3
    assert not seen[1]["overflows"]


def test_ten_thousand_points_make_few_markers(mapped, tmp_path):
    site = shutil.copytree(mapped.site, tmp_path / "site")
    points = [["records/a", f"Point {number}", "", "", [number // 100 - 50, number % 100]] for number in range(10_000)]
    (site / "map/points.json").write_text(json.dumps(points))
    with static_host(site) as url:
        [seen] = browse({"url": f"{url}map.html", "steps": [{"wait": ".spot"}],
                         "evaluate": "[...document.querySelectorAll('.spot')].map((spot) => +spot.textContent)"})
    assert sum(seen["value"]) == 10_000 and len(seen["value"]) < 150


def test_tiles_come_from_another_host_only_on_request(press):
    with static_host(press.folder) as tiles, static_host(press.site) as url:
        publish(press, [item("a", latitude="55.68", longitude="12.59")], "--map-tiles", tiles + "{z}/{x}/{y}.png",
                "--map-attribution", "<i>Ours</i>")
        [seen] = browse({"url": f"{url}map.html", "steps": [{"wait": ".spot"}]})
    assert seen["foreign"] and all(each.startswith(tiles) for each in seen["foreign"]) and "<i>Ours</i>" in seen["text"]


def test_a_users_own_pages_stay(press):
    publish(press, [item("a")], base=f"{BASE}catalog/")
    assert 'href="/catalog/index.html"' in press.text("404.html")
    (press.site / "search.html").write_text("mine")
    publish(press, [item("a")], "--rebuild", base=f"{BASE}catalog/", search=True)
    assert press.text("search.html") == "mine" and "your own file" in press.result.stderr
