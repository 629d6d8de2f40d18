"""The engine in memory and the store on disk give the same answers."""
import json
import random
from urllib.parse import urlencode

import pytest
import rdflib
from rdflib.compare import isomorphic

from support.dumps import Dumps
from support.servers import fetch, serve
from support.stores import need_oxigraph, need_virtuoso

XSD = "http://www.w3.org/2001/XMLSchema#"
PROLOGUE = f"PREFIX : <x:> PREFIX xsd: <{XSD}> "
LONG = "A long title that goes on for more than twenty characters"
DATA = PROLOGUE + f"""
:a :date "2004"^^xsd:gYear, "2004-01-01"^^xsd:date ; :time "2023-11-14T22:13:20Z"^^xsd:dateTime ; :n 1.5 ; :flag true ;
   :other "PT1H30M"^^xsd:duration, "POINT(1.123456789 2.5)"^^<http://www.opengis.net/ont/geosparql#wktLiteral> ;
   :label "Peña Élan 😀"@en-gb ; :title "{LONG} a"@en ; :next :b, :c ; :cycle :b .
:b :date "2004-06"^^xsd:gYearMonth ; :time "2023-11-14T22:13:20.5+02:00"^^xsd:dateTime ; :n -110.125, 7 ;
   :flag false ; :label "Ünïcode Москва, {LONG}" ; :title "{LONG} z" ; :next :c ; :cycle :a .
:c :date "1999"^^xsd:gYear, "-0044"^^xsd:gYear, "1500-03-01"^^xsd:date, "-0044-03-15"^^xsd:date ; :n 8, 0 ;
   :label "apple", "Zebra"@en ; :title "{LONG} m" ; :next :é ; :note "a\\"b\\\\c\\n\\t'\\u0001" .
:é :title "{LONG} b" .
"""
MANY = 10_500

QUERIES = [line for line in """
SELECT * { ?s ?p ?o FILTER (?p != :many) }
SELECT ?o (STR(?o) AS ?text) (DATATYPE(?o) AS ?type) { :a ?p ?o FILTER isLiteral(?o) }
SELECT ?o (YEAR(?o) AS ?y) (MONTH(?o) AS ?m) (DAY(?o) AS ?d) { ?s :date|:time|:n ?o }
SELECT * { ?s :date "2004"^^xsd:gYear ; :flag true ; :n 1.50 }
SELECT * { ?s :date ?o FILTER (?o > "2000"^^xsd:gYear) }
SELECT * { ?s :date ?o FILTER (?o < "2000-01-01"^^xsd:date && ?o > "1000-01-01"^^xsd:date) }
SELECT * { ?s :time ?o FILTER (?o > "2023-11-14T21:00:00Z"^^xsd:dateTime) }
SELECT (true AS ?a) (1 < 2 AS ?b) (BOUND(?z) AS ?c) (IF(1 < 2, false, true) AS ?d) (STR(1 < 2) AS ?e) {}
SELECT ?o (?o > 2 AS ?big) (EXISTS { ?s :flag ?f } AS ?flagged) { ?s :n ?o }
SELECT ?big (COUNT(*) AS ?n) { ?s :n ?o BIND (?o > 2 AS ?big) } GROUP BY ?big
SELECT ?s { ?s :flag ?f FILTER (?f) }
SELECT ?s { ?s :flag ?f FILTER (!?f || ?f = false) }
SELECT (7 / 2 AS ?a) (1e0 / 3 AS ?b) (6 / 2 AS ?c) (ROUND(2.5) AS ?d) (ABS(-2) AS ?e) (1 / 0 AS ?f) (3 -1 AS ?g) {}
SELECT ?o (14 / ?o AS ?x) (?o + 1 AS ?y) (-?o AS ?z) { ?s :n|:label ?o }
SELECT (SUM(?o) AS ?a) (AVG(?o) AS ?b) (MIN(?o) AS ?c) (MAX(?o) AS ?d) (COUNT(DISTINCT ?s) AS ?e) { ?s :n ?o }
SELECT (COUNT(*) AS ?a) (SUM(?o) AS ?b) (MAX(?o) AS ?c) (AVG(?o) AS ?d) { ?s :none ?o }
SELECT (MIN(STR(?o)) AS ?a) (MAX(?o) AS ?b) { ?s :title ?o }
SELECT ?s (GROUP_CONCAT(DISTINCT STR(?o); SEPARATOR = " · ") AS ?all) { ?s :title|:title ?o } GROUP BY ?s
SELECT (STRLEN(GROUP_CONCAT(STR(?o); SEPARATOR = " · ")) AS ?n) { ?s :label ?o }
SELECT ?y (COUNT(*) AS ?n) { ?s :next ?o } GROUP BY (STR(?s) AS ?y) HAVING (COUNT(*) > 1)
SELECT ?s (COUNT(*) AS ?n) { ?s :date ?o } GROUP BY ?s HAVING (COUNT(*) > 1) ORDER BY DESC(?n)
SELECT ?s (SAMPLE(?o) AS ?one) { ?s :title ?o } GROUP BY ?s ORDER BY DESC(?one)
SELECT ?s { ?s :date ?o } GROUP BY ?s ORDER BY DESC(COUNT(?o))
SELECT ?s (MIN(?o) AS ?least) { ?s :n ?o } GROUP BY ?s ORDER BY ?least
SELECT (LCASE(?o) AS ?a) (UCASE(STR(?o)) AS ?b) (STRLEN(?o) AS ?c) (SUBSTR(?o, 2, 3) AS ?d) { ?s :label|:n ?o }
SELECT (CONCAT(STR(?o), " é ", STR(?s)) AS ?a) (REPLACE(STR(?o), "[ñï]", "é") AS ?b) { ?s :label ?o }
SELECT (CONCAT(STR(?o), STR(?unbound)) AS ?a) (MD5(STR(?o)) AS ?b) (STRAFTER(STR(?o), "ñ") AS ?c) { ?s :label ?o }
SELECT (STRLANG("é", "fr") AS ?a) (STRDT("2004", xsd:gYear) AS ?b) (IRI("x:é") AS ?c) (xsd:integer("07") AS ?d) {}
SELECT * { ?s ?p ?o FILTER (CONTAINS(LCASE(?o), "москва") || STRSTARTS(?o, "app") || REGEX(?o, "élan", "i")) }
SELECT * { ?s :label ?o FILTER (STR(?o) IN ("Peña Élan 😀", "apple")) }
SELECT * { ?s :label ?o FILTER (STR(?o) NOT IN ("Peña Élan 😀", "apple")) }
SELECT * { ?s :label "Peña Élan 😀"@en-GB . ?t :label "apple"^^xsd:string }
SELECT * { ?s :label ?o FILTER (REGEX(STR(?o), "élan", "i") && REGEX(LCASE(?o), "^pe.a") && !REGEX(?o, "x")) }
SELECT * { ?s :n ?n OPTIONAL { ?s :flag ?f FILTER (?f = false) } FILTER (?n = 7.0) }
SELECT * { ?s :label ?o FILTER LANGMATCHES(LANG(?o), "en") }
SELECT * { ?s ?p ?o FILTER (?o > 7 && ?p != :many) }
SELECT * { ?s :title ?o . ?t :title ?p FILTER (?o < ?p && ?s != :a && ?t != :a) }
SELECT ?o { ?s :title ?o } ORDER BY ?o LIMIT 3
SELECT DISTINCT ?o { ?s :title|:label ?o } ORDER BY DESC(?o)
SELECT ?o { ?s :n ?o } ORDER BY ?o OFFSET 1
SELECT ?o { ?s :next ?o } ORDER BY ?o LIMIT 0
SELECT ?s ?f { ?s :title ?t OPTIONAL { ?s :flag ?f } } ORDER BY ?f ?s
SELECT * { :a :next+ ?o }
SELECT * { :a :next* ?o }
SELECT * { ?s :next+ ?o }
SELECT * { ?s :next* :c }
SELECT * { ?s :next? :c }
SELECT * { ?s :cycle+ ?s }
SELECT * { ?s :flag ?f ; :next* ?o }
SELECT * { ?s :next/:next* ?o }
SELECT * { :a (:cycle|:next)* ?o }
SELECT * { :é (^:next)+ ?o }
SELECT * { ?s (:cycle|^:next)+ ?o }
SELECT * { :a (:next/:next)+/:title ?o }
SELECT * { :c !(:date|:n|^:cycle) ?o }
ASK { :a :next+ :é }
ASK { :é :next+ :a }
ASK {}
SELECT * {}
SELECT * { ?s :next ?o MINUS { ?s :flag ?f } }
SELECT * { ?s :next ?o MINUS { ?t :flag ?f } }
SELECT * { ?s :next ?o FILTER NOT EXISTS { ?o :flag ?f } }
SELECT * { ?s :next [ :next ?é ; :title _:t ] }
SELECT * { { ?s :flag ?f } UNION { BIND (1 AS ?z) } }
SELECT * { VALUES (?s ?x) { (:a UNDEF) (:b "é") } ?s :next ?o }
SELECT * { ?s :next ?o } VALUES ?s { :a }
SELECT * { ?s :title ?t { SELECT ?s (COUNT(*) AS ?n) { ?s :n ?o } GROUP BY ?s } }
SELECT ?n { { SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s } FILTER (?n > 1) }
SELECT * { { SELECT ?s (COUNT(?o) AS ?n) { ?s :next ?o } GROUP BY ?s } } ORDER BY DESC(?n) ?s LIMIT 2
SELECT ?t (?n + 1 AS ?m) { ?s :title ?t OPTIONAL { SELECT ?s (COUNT(*) AS ?n) { ?s :next ?o } GROUP BY ?s } }
SELECT ?s ?last { ?s :title ?t { SELECT ?s (MAX(?o) AS ?last) (SUM(?o) AS ?sum) { ?s :n ?o } GROUP BY ?s } }
SELECT ?n (COUNT(*) AS ?m) { SELECT ?s (COUNT(?o) AS ?n) { ?s :next ?o } GROUP BY ?s } GROUP BY ?n
SELECT ?s (?n / ?all AS ?share) { ?s :n ?n { SELECT (COUNT(*) AS ?all) { ?x :next ?y } } FILTER (?n = 7) }
SELECT ?s ?t { ?s :title ?t { SELECT ?s (COUNT(*) AS ?n) { ?s :next ?o } GROUP BY ?s ORDER BY DESC(?n) ?s LIMIT 1 } }
SELECT ?t (COUNT(DISTINCT ?o) AS ?n) { ?s :title ?t OPTIONAL { ?s :next+|:cycle ?o } } GROUP BY ?t ORDER BY ?n ?t
SELECT ?p (COUNT(DISTINCT ?o) AS ?n) { ?s ?p ?o FILTER (?p != :many) } GROUP BY ?p HAVING (COUNT(DISTINCT ?o) > 1)
SELECT ?p (COUNT(DISTINCT ?s) AS ?n) (COUNT(DISTINCT ?o) AS ?m) (COUNT(*) AS ?all) { ?s ?p ?o } GROUP BY ?p
SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g
SELECT * FROM <dataset/vocabulary> { ?s ?p ?o }
SELECT * FROM NAMED <dataset/vocabulary> { GRAPH ?g { ?s ?p ?o } }
SELECT * { GRAPH <dataset> { ?s :flag ?o } }
SELECT * { GRAPH <x:absent> { ?s :flag ?o } }
SELECT (COUNT(*) AS ?n) { GRAPH <x:absent> { ?s :flag ?o } }
SELECT * { ?s :many ?o }
SELECT ?o { ?s :many ?o } ORDER BY DESC(?o)
SELECT ?o { ?s :many ?o } ORDER BY ?o LIMIT 5 OFFSET 10200
CONSTRUCT WHERE { ?s :many ?o }
CONSTRUCT { ?s :has [ :value ?o ; :flagged ?f ] . ?o :of ?s } { ?s :n ?o OPTIONAL { ?s :flag ?f } }
DESCRIBE :a :é
DESCRIBE ?o { :a :next ?o }
""".splitlines() if line]


@pytest.fixture(scope="module")
def ports(tmp_path_factory):
    need_oxigraph()
    need_virtuoso()
    dumps = Dumps(tmp_path_factory.mktemp("agree"))
    rdflib.NORMALIZE_LITERALS = False
    try:
        lines = rdflib.Graph().parse(data=DATA, format="turtle").serialize(format="nt").replace("\x01", "\\u0001")
    finally:
        rdflib.NORMALIZE_LITERALS = True
    dumps.write([lines, *(f'<x:m{n}> <x:many> "{n}"^^<{XSD}integer> .\n' for n in range(MANY))])
    with (serve(dumps.folder, "--engine", "memory") as memory,
          serve(dumps.folder, "--engine", "disk", "--query-timeout", "300") as disk):
        yield memory, disk


def rounded(cell):
    """Virtuoso keeps 15 decimal places, and Oxigraph 18."""
    if cell and cell.get("datatype") == XSD + "decimal" and len(cell["value"]) > 12:
        return {**cell, "value": f"{float(cell['value']):.10f}"}
    return cell


def answer(port, query):
    response = fetch(port, "/sparql?" + urlencode({"query": PROLOGUE + query}),
                     Accept="application/sparql-results+json, application/n-triples")
    assert response.status == 200, response.body
    if "json" not in response.getheader("Content-Type"):
        return response.body if b"_:" in response.body else sorted(response.body.splitlines())
    results = json.loads(response.body)
    if "boolean" in results:
        return results["boolean"]
    names = results["head"]["vars"]
    rows = [json.dumps([rounded(row.get(name)) for name in names], ensure_ascii=False).replace(XSD, "")
            for row in results["results"]["bindings"]]
    return [names, *(rows if "ORDER BY" in query else sorted(rows))]


@pytest.mark.parametrize("query", QUERIES, ids=range(len(QUERIES)))
def test_a_query_has_the_same_answer(ports, query):
    in_memory, on_disk = (answer(port, query) for port in ports)
    if isinstance(in_memory, bytes):
        assert isomorphic(*(rdflib.Graph().parse(data=text, format="nt") for text in (in_memory, on_disk)))
    else:
        assert in_memory == on_disk, query


@pytest.mark.parametrize("expression", [
    "8 - 2 - 1", "8-2+1", "8 / 2 / 2", "1 / 4 * 100", "20 - 2 * 3 - 12 / 2 / 3 -1", "ABS(1 - 2 - 3) - -1 - (8 - 2 - 1)",
    "1e-1 * 80 / 2 / 2"])
def test_arithmetic_goes_from_the_left(ports, expression):
    right = eval(expression.replace("ABS", "abs"))
    query = f"""SELECT ({expression} AS ?a) ?b ?c {{ BIND ({expression} AS ?b) FILTER (1 = 1 && {expression} = {right})
                {{ SELECT (SUM(DISTINCT {expression}) AS ?c) {{ :a :next/:next/^:next ?o }} }} }}"""
    for port in ports:
        assert [float(cell["value"]) for cell in json.loads(answer(port, query)[1])] == [right] * 3


def random_query(chance):
    link = chance.choice([":next", "^:next", ":cycle", ":next+", ":next*", ":next?", "(:next|^:next)", ":next/:next",
                          "(:next|:cycle)+"])
    value, tests, shown = chance.choice([
        (":n", ["?v > 1", "?v * 2 <= 14", "?v IN (7, 8)", "?v / 2 = 3.5"], ["?v / 4", "?v >= 7", "FLOOR(?v)"]),
        (":flag", ["?v", "!?v", "?v = true"], ["!?v", "IF(?v, 1, 2)", "?v && true"]),
        (":label", ["CONTAINS(?v, 'n')", "LANG(?v) = ''", "STRLEN(?v) > 5"], ["STRLEN(?v)", "REGEX(?v, '^[A-Z]')"]),
        (":date", ["YEAR(?v) > 1999", "DATATYPE(?v) = xsd:gYear"], ["YEAR(?v)", "STR(?v)"])])
    inner = f"?o {value} ?v" + chance.choice(["", f" FILTER ({chance.choice(tests)})"])
    where = f"?s :title ?t . ?s {link} ?o . " + chance.choice([inner, f"OPTIONAL {{ {inner} }}"])
    return chance.choice([f"SELECT ?s ?o ?v {{ {where} }}", f"SELECT DISTINCT ?v {{ {where} }}", f"ASK {{ {where} }}",
                          f"SELECT ?s ?v ({chance.choice(shown)} AS ?x) {{ {where} }}",
                          f"SELECT ?s (COUNT(?v) AS ?n) {{ {where} }} GROUP BY ?s ORDER BY DESC(?n) ?s"])


def test_seeded_queries_have_the_same_answers(ports):
    chance = random.Random(20)
    queries = [random_query(chance) for _ in range(100)]
    assert [query for query in queries if answer(ports[0], query) != answer(ports[1], query)] == []


@pytest.mark.parametrize("query, told", [
    ("SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o }", "query:1:8: ?s is selected but not grouped; add GROUP BY ?s"),
    ("SELECT ?s\n(STR(?p) AS ?x) { ?s ?p ?o } GROUP BY ?s", "query:2:6: ?p is selected but not grouped"),
    ("ASK { ?s ee:p ?o }", 'query:1:10: the prefix "ee:" is not declared. Did you mean "e:"?'),
    ("SELECT * { ?s e:p ?o ?x }", 'query:1:22: syntax error near "?x }"'),
    ("SELECT *\nWHERE { ?s e:p ?o", "query:2:18: syntax error at the end"),
    ("DELETE WHERE { ?s ?p ?o }", "never an update"),
], ids=range(6))
def test_a_fault_is_told_in_the_same_words(ports, query, told):
    in_memory, on_disk = (fetch(port, "/sparql?" + urlencode({"query": query})) for port in ports)
    assert in_memory.status == on_disk.status == 400
    assert in_memory.body == on_disk.body and told in on_disk.body.decode()
