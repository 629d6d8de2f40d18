"""The example queries, on both engines and in a store."""
import csv
import io
from urllib.parse import urlencode

import pytest
import rdflib

from support.project import EXAMPLES
from support.servers import fetch, serve
from support.stores import need_oxigraph, need_virtuoso

BASE = "https://data.example.org/"
QUERIES = sorted((EXAMPLES / "queries").glob("*.rq"))
SHEETS = {
    "ntl.csv": """NTL Record ID,Title,Creator (Personal),TRT Keywords,Publication Date,Report Number,Resource Identifier
1,Decks,"Zorn, Eva; Abel, Jo",Bridge decks; Rivers,2004-06,EX-04-17,https://example.org/1
2,Tolls <b>,"Abel, Jo",Rivers,1999,EX-99-01,https://example.org/2
""",
    "nsdl.csv": """Record ID,Title,Identifier,Subject,Education Level,Audience,Date
spans,Spans,https://example.org/3,Bridges,Middle School,Learner,2010
knots,Knots,https://example.org/4,,Grade 2,Learner,2011
""",
}
ANSWERS = {
    "01": ("title", ["Decks", "Knots", "Spans", "Tolls <b>"]),
    "02": ("title subject", ["Decks|Bridge decks", "Spans|Bridges"]),
    "03": ("title from", ["Decks|2004", "Spans|2010"]),
    "04": ("title position author", ["Decks|1|Zorn, Eva", "Decks|2|Abel, Jo", "Tolls <b>|1|Abel, Jo"]),
    "05": ("number title", ["EX-04-17|Decks"]),
    "06": ("park", ["Grand Canyon National Park", "Yellowstone National Park"]),
    "07": ("title level", ["Spans|Middle School"]),
    "08": ("property value", ["http://www.ct.iopdl.org/1.1/identifier|1", "http://www.ct.iopdl.org/1.1/identifier/uri|"
                              "https://example.org/3", f"{BASE}terms/ntl/reportNumber|EX-99-01"]),
    "09": ("label resources", ["Rivers|2", "Bridge decks|1"]),
    "10": ("author coauthor together", ["Abel, Jo|Zorn, Eva|1"]),
}
# Their answers also have rows of the park photographs.
IN_PART = {"01", "02", "03", "08", "09"}


@pytest.fixture(scope="module")
def publication(lodpress, tmp_path_factory):
    need_oxigraph()
    folder = tmp_path_factory.mktemp("examples")
    for name, text in SHEETS.items():
        (folder / name).write_text(text)
    lodpress("publish", *(folder / name for name in SHEETS), EXAMPLES / "nps" / "photographs.csv",
             "--out", folder / "out", "--base", BASE, "--no-search")
    return folder / "out"


@pytest.fixture(scope="module")
def loaded_virtuoso(lodpress, virtuoso, publication):
    lodpress("push", publication, "--to", virtuoso.endpoint, *virtuoso.login, env=virtuoso.env)
    return virtuoso


@pytest.mark.parametrize("path", QUERIES, ids=lambda path: path.stem)
def test_an_example_has_the_same_right_answer_on_oxigraph_and_virtuoso(lodpress, publication, loaded_virtuoso, path):
    ours, theirs = (lodpress("query", source, "-f", path, "--to", "csv").stdout
                    for source in (publication, loaded_virtuoso.endpoint))
    assert sorted(ours.splitlines()) == sorted(theirs.splitlines())
    number = path.name[:2]
    if number == "11":
        assert ours == "true\n"
    elif number == "12":
        assert f'{BASE}records/1,https://schema.org/author,"Zorn, Eva"' in ours
    else:
        columns, expected = ANSWERS[number]
        for text in (ours, theirs):
            rows = ["|".join(row[name] for name in columns.split()) for row in csv.DictReader(io.StringIO(text))]
            assert set(expected) <= set(rows) if number in IN_PART else rows == expected


def test_the_examples_have_the_same_answers_in_memory_and_on_disk(publication):
    need_virtuoso()
    with (serve(publication, "--engine", "memory") as memory,
          serve(publication, "--engine", "disk", "--query-timeout", "300") as disk):
        for path in QUERIES:
            responses = [fetch(port, "/sparql?" + urlencode({"query": path.read_text()}),
                               Accept="text/tab-separated-values, application/n-triples") for port in (memory, disk)]
            assert [response.status for response in responses] == [200, 200], responses[1].body
            ours, theirs = (response.body.splitlines() for response in responses)
            assert ours == theirs if "ORDER BY" in path.read_text() else sorted(ours) == sorted(theirs), path.name


def test_the_engine_holds_each_triple_of_the_dumps_once(lodpress, publication):
    graph = rdflib.Graph()
    for name in ("catalog.ttl", "vocabulary.ttl"):
        graph.parse(publication / "site" / "dumps" / name)
    answer = lodpress("query", publication, "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }", "--to", "csv")
    assert answer.stdout == f"n\n{len(graph)}\n"
