"""What must not be public is not, and no id or link names a file outside its folder."""
import csv
import io
import re
from urllib.parse import quote

from support import servers
from support.publishing import BASE, files, holding, record, write_sheet

MARKER = "zqmarker"
MARC = f"""<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 a 4500</leader>
<controlfield tag="001">m1</controlfield>
<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Open title</subfield></datafield>
<datafield tag="541" ind1="0" ind2=" "><subfield code="a">{MARKER} donor</subfield></datafield>
<datafield tag="590" ind1=" " ind2=" "><subfield code="a">{MARKER} local note</subfield></datafield>
<datafield tag="949" ind1=" " ind2=" "><subfield code="a">{MARKER} barcode</subfield></datafield></record>"""


def private_cells(lodpress, profile):
    table = csv.DictReader(io.StringIO(lodpress("profile", "show", profile).stdout))
    cells = {row["propertyLabel"]: MARKER for row in table if row["private"] == "true"}
    assert cells
    return cells


def park_record(name, access, text):
    return {"Record ID": name, "Title": f"{text} title", "Keywords": f"{text} keyword", "Abstract": text,
            "Author/Contributor": f"{text}, Ada", "Park Code": "YELL", "Park Name": f"{text} park",
            "Rights/Access": access, "Resource Type": "Text", "Date Created": "1999", "Language": "English",
            "Publisher": f"{text} press", "Format & size": "1 page"}


def found_in(store, word):
    """The statements with the word, in any graph."""
    return store.select(f"""SELECT ?g ?s ?p ?o {{ GRAPH ?g {{ ?s ?p ?o }}
        FILTER REGEX(CONCAT(STR(?g), STR(?s), STR(?p), STR(?o)), "{word}", "i") }}""")


def test_a_marker_in_everything_private_is_found_nowhere_public(press, lodpress, store, push):
    folder = press.folder
    write_sheet(folder / "ntl.csv", [record(1, Shelf_colour=MARKER, Notes=MARKER, **private_cells(lodpress, "ntl"))])
    write_sheet(folder / "omeka.csv", [{"o:id": 7, "o:is_public": "0", "dcterms:title": MARKER},
                                       {"o:id": 8, "o:is_public": "1", "dcterms:title": "Open item"}])
    write_sheet(folder / "dspace.csv", [{"id": "d1", "dc.title": "Open item", "dc.description.provenance": MARKER}])
    (folder / "marc.xml").write_text(MARC)
    (folder / "lodpress.toml").write_text('[[source]]\npath = "ntl.csv"\ncolumn = ["Notes=private"]\n' + "".join(
        f'[[source]]\npath = "{name}"\n' for name in ("nps.csv", "omeka.csv", "dspace.csv", "marc.xml")))

    def publish(restricted):
        write_sheet(folder / "nps.csv", [
            {**park_record("p1", "Publicly Available", "Open"), **private_cells(lodpress, "nps")},
            park_record("p2", "Restricted access", MARKER),
            *(park_record(f"later-{number}", "Restricted access" if number < restricted else "Publicly Available",
                          MARKER if number else f"{MARKER}first") for number in range(13))])
        lodpress("publish", "--out", press.out, "--base", BASE, "--on-violation", "keep", cwd=folder, status=(0, 1))

    publish(restricted=0)
    assert {"dumps/catalog.nt.gz", "records/later-0.html"} <= set(holding(press.site, MARKER))
    assert any(name.startswith("search/") for name in holding(press.site, MARKER))
    push(press.out, store)
    assert found_in(store, f"{MARKER}first")

    # One record leaves the store as a difference, and the many with the whole graph.
    publish(restricted=1)
    assert "removed" in push(press.out, store)
    assert found_in(store, f"{MARKER}first") == []
    publish(restricted=13)
    assert "Loaded the catalog" in push(press.out, store)
    assert found_in(store, MARKER) == [] and store.count(f"{BASE}dataset") == len(press.graph())
    assert sorted(path.stem for path in press.site.glob("records/*.html")) == ["1", "8", "d1", "m1", "p1"]
    assert holding(press.site, MARKER) == holding(press.out / ".lodpress", MARKER) == []
    assert MARKER.encode() not in (press.out / "ledger.sqlite").read_bytes()

    everything = "SELECT * { ?s ?p ?o }"
    stored = lodpress("query", press.out, everything, "--to", "csv").stdout
    assert "Open title" in stored and MARKER not in stored.lower()
    paths = [f"records/{name}{extension}" for name in ("1", "p1", "p2", "later-0", "7", "d1", "m1")
             for extension in ("", ".html", ".ttl", ".jsonld", ".nt", ".rdf")]
    paths += [f"sparql?query={quote(everything)}", "report/findings.csv", "../report/findings.csv", "ledger.sqlite"]
    for server in (servers.serve, servers.nginx, servers.apache):
        with server(press.out) as port:
            for path in paths:
                answer = servers.fetch(port, f"/{path}")
                assert MARKER.encode() not in (answer.headers.as_bytes() + answer.body).lower()
            for path in ("later-0", "later-0.html", "later-0.ttl", "later-0.jsonld"):
                answer = servers.fetch(port, f"/records/{path}")
                assert answer.status == 410 and b"records/later-0" in answer.body


def test_any_id_makes_a_harmless_file_name(press):
    ids = ["../../x", "CON", "con", "index", "a" * 5000, "a/b", "a\\b", ".hidden", "A", "a", "1.html", "ü", "%2e%2e"]
    assert press.publish([record(1, NTL_Record_ID=name) for name in ids], status=(0, 1))[0] == len(ids)
    names = [path.name for path in (press.site / "records").iterdir()]
    assert len({name.lower() for name in names}) == 3 * len(ids)
    assert all(re.fullmatch(r"(?!con\.|index\.)[a-z0-9][a-z0-9_-]{0,70}\.(html|ttl|jsonld)", name) for name in names)
    assert sorted(path.name for path in press.folder.iterdir()) == ["catalog.csv", "out", "summary.json"]


def test_a_labelled_link_under_the_base_names_no_file(press):
    links = [f"{BASE}agents/../../../outside", f"{BASE}records/../outside", f"{BASE}subjects/../outside"]
    press.publish([{**park_record(f"p{number}", "Publicly Available", "Open"), "Related To": "A label",
                    "Related To URL": link} for number, link in enumerate(links)],
                  "--on-violation", "keep", status=(0, 1))
    assert "outside" in press.text("dumps/catalog.ttl")
    assert [name for name in files(press.folder) if "outside" in name] == []
