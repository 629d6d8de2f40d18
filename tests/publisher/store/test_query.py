"""`query` on the embedded engine and on endpoints."""
import gzip
import io

import pytest
import rdflib
from rdflib.query import Result

from support.stores import need_oxigraph

XSD = "http://www.w3.org/2001/XMLSchema#"
VALUES = {rdflib.URIRef("http://e.example/é?a&b"), rdflib.Literal('a, "b"\t<c>\r\n', lang="en"), rdflib.Literal(7)}


@pytest.fixture(autouse=True)
def engine():
    need_oxigraph()


@pytest.fixture
def query(lodpress, dumps):
    dumps.write(['<x:s> <http://e.example/p> <http://e.example/é?a&b> .\n',
                 '<x:s> <http://e.example/p> "a, \\"b\\"\\t<c>\\r\\n"@en .\n',
                 f'<x:s> <http://e.example/p> "7"^^<{XSD}integer> .\n'])
    return lambda *arguments, **options: lodpress("query", dumps.folder, *arguments, **options)


@pytest.mark.parametrize("format", ["json", "xml", "tsv", "csv"])
def test_rdflib_reads_the_standard_formats(query, format):
    output = query("SELECT ?o ?unbound { ?s e:p ?o }", "--to", format, text=False).stdout
    rows = Result.parse(io.BytesIO(output), format=format).bindings
    values = {row[rdflib.Variable("o")] for row in rows}
    assert set(map(str, values)) == set(map(str, VALUES))
    assert format == "csv" or values == VALUES


def test_a_table_is_aligned_and_prefixed(query):
    result = query("SELECT ?term ?kind { ?term a ?kind }")
    assert result.stdout == "term  kind\n----  ------\ne:p   e:Term\n"
    assert result.stderr == "1 row.\n"


def test_every_form_of_query_is_answered(query, dumps):
    assert query("ask { ?s e:p 7 }").stdout == "true\n"
    assert query("-f", "-", input=f"# SELECT\nASK FROM <{dumps.graph}> {{ ?s a e:Term }}").stdout == "false\n"
    for text in ("DESCRIBE <x:s>", "CONSTRUCT WHERE { <x:s> ?p ?o }"):
        assert set(rdflib.Graph().parse(data=query(text).stdout, format="turtle").objects()) == VALUES
    assert query("PREFIX e: <y:> SELECT (e:own AS ?x) {}", "--to", "csv").stdout == "x\ny:own\n"


@pytest.mark.parametrize("text, told", [
    ("SELECT * { ?s e:p ?o ?x }", 'query:1:22: syntax error near "?x }"'),
    ("SELECT * { ?s e:p 'é' }\n  LIMT 4 # é, and more", 'query:2:3: syntax error near "LIMT'),
    ("SELECT *\nWHERE { ?s e:p ?o", "query:2:18: syntax error at the end"),
    ("SELECT *\n{ 'é' ee:p ?o }", 'query:2:7: the prefix "ee:" is not declared'),
    ("SELEC * {}", "query:1:1: syntax error"),
    ("INSERT DATA { <x:s> e:p 1 }", "never an update"),
    ("SELECT * { SERVICE SILENT <x:s> { ?s ?p ?o } }", "SERVICE is never followed"),
    ("ASK { FILTER" + "(" * 9000 + "1" + ")" * 9000 + "}", "too deeply nested"),
], ids=range(8))
def test_a_fault_is_told_with_its_place(query, text, told):
    result = query(text, status=2)
    assert told in result.stderr and not result.stdout


def test_without_node_or_past_its_size_the_engine_points_to_push(query, dumps, tmp_path):
    told = query("ASK {}", env={"PATH": str(tmp_path)}, status=2).stderr
    assert "Node.js" in told and "virtuoso-opensource-7-bin" in told and "lodpress push" in told
    (dumps.folder / "site/dumps/catalog.nt.gz").write_bytes(gzip.compress(b"<x:s> <x:p> <x:o> .\n" * 100_000) * 51)
    told = query("ASK {}", "--engine", "memory", status=2).stderr
    assert "5,000,000 triples" in told and "lodpress push" in told


def test_an_endpoint_answers_in_the_same_formats(lodpress, push, store, dumps):
    push(dumps.folder, store)

    def ask(text, *options, status=0):
        return lodpress("query", store.endpoint, text % f"GRAPH <{dumps.graph}>", *options, status=status)

    assert ask("SELECT (COUNT(*) AS ?n) { %s { ?s ?p ?o } }", "--to", "tsv").stdout == f'?n\n"100"^^<{XSD}integer>\n'
    assert ask("ASK { %s { ?s ?p 'é 7' } }").stdout == "true\n"
    assert ask("ASK { %s { ?s dcterms:title ?o } }").stdout == "false\n"
    assert ask("CONSTRUCT { ?s dcterms:title ?o } { %s { ?s ?p ?o } }", "--to", "ntriples").stdout.count("\n") == 100
    assert "answered 400" in ask("SELECT * { %s }", status=2).stderr


def test_an_answer_that_virtuoso_cuts_short_is_told(lodpress, push, virtuoso, dumps):
    dumps.fill(range(10_001))
    push(dumps.folder, virtuoso)
    result = lodpress("query", virtuoso.endpoint, f"SELECT ?o FROM <{dumps.graph}> {{ ?s ?p ?o }}")
    assert "at most 10000 rows" in result.stderr
