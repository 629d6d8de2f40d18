"""`/sparql` under `serve`."""
import json
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import parse_qs, urlencode

import pytest
import rdflib
from rdflib.plugins.stores.sparqlstore import SPARQLStore

from support.servers import fetch, serve
from support.stores import CUT, need_oxigraph, proxy

COUNT = "SELECT (COUNT(*) AS ?n) { ?s e:p ?o }"
JOIN = "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o }"
FORM = "application/x-www-form-urlencoded"
SD = rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#")


@pytest.fixture
def port(dumps):
    need_oxigraph()
    with serve(dumps.folder) as listening:
        yield listening


def ask(port, query, accept=None, **parameters):
    return fetch(port, "/sparql?" + urlencode({"query": query, **parameters}), Accept=accept)


def number(response):
    assert response.status == 200, response.body
    return int(json.loads(response.body)["results"]["bindings"][0]["n"]["value"])


def test_rdflib_is_a_client_by_each_method(port):
    for method, results in [("GET", "xml"), ("POST", "json"), ("POST_FORM", "xml")]:
        graph = rdflib.ConjunctiveGraph(SPARQLStore(f"http://127.0.0.1:{port}/sparql", method=method,
                                                    returnFormat=results))
        rows = graph.query("SELECT ?o { ?s e:p ?o FILTER (?o = 'é 7' || 1 + 1 = 3) }")
        assert [str(row.o) for row in rows] == ["é 7"]
        assert graph.query("ASK { e:p a e:Term }").askAnswer


def test_the_protocol(port, dumps):
    assert number(ask(port, COUNT, **{"default-graph-uri": dumps.graph})) == 100
    assert number(ask(port, COUNT, **{"default-graph-uri": dumps.graph + "/vocabulary"})) == 0
    assert ask(port, COUNT, "text/csv, */*;q=0.1").body == b"n\r\n100\r\n"
    for accept, syntax in [(None, "turtle"), ("application/ld+json", "json-ld"), ("application/rdf+xml", "xml")]:
        response = ask(port, "DESCRIBE e:p", accept)
        assert response.getheader("Content-Type").startswith(accept or "text/turtle")
        assert len(rdflib.Graph().parse(data=response.body, format=syntax)) == 1

    refused = {400: ask(port, "SELECT * {"), 406: ask(port, COUNT, "image/png"),
               403: fetch(port, "/sparql", "POST", "update=DROP+ALL", Content_Type=FORM),
               405: fetch(port, "/sparql", "PUT", ""), 415: fetch(port, "/sparql", "POST", COUNT)}
    for status, response in refused.items():
        assert (response.status, response.getheader("Access-Control-Allow-Origin")) == (status, "*")
    for query in ("DROP ALL", "LOAD <x:a>", "ASK { SERVICE <x:a> {} }", "ASK {} ; DROP ALL"):
        assert ask(port, query).status == 400
    assert "POST" in fetch(port, "/sparql", "OPTIONS").getheader("Access-Control-Allow-Methods")
    assert number(ask(port, COUNT)) == 100

    description = rdflib.Graph().parse(data=fetch(port, "/sparql").body, format="turtle")
    assert (None, SD.endpoint, rdflib.URIRef(dumps.base + "sparql")) in description
    assert (None, SD.supportedLanguage, SD.SPARQL11Query) in description


def test_a_new_publication_is_followed(port, dumps):
    assert number(ask(port, COUNT)) == 100
    dumps.fill(range(5))
    assert number(ask(port, COUNT)) == 5


def test_a_query_is_stopped_at_the_time_limit_and_holds_up_no_other(dumps):
    need_oxigraph()
    with serve(dumps.folder, "--query-timeout", "10") as port, ThreadPoolExecutor() as pool:
        assert number(ask(port, COUNT)) == 100
        slow = pool.submit(ask, port, f"SELECT (COUNT(*) AS ?all) {JOIN}")
        for _ in range(3):
            assert number(ask(port, COUNT)) == 100
        assert not slow.done()
        assert slow.result().status == 503 and b"time limit" in slow.result().body
        assert number(ask(port, COUNT)) == 100


def test_a_query_is_stopped_at_the_size_limit(dumps):
    need_oxigraph()
    with serve(dumps.folder, "--query-limit", "1", "--query-timeout", "300") as port:
        for query in (f"SELECT * {JOIN} LIMIT 5000", f"SELECT * {JOIN} ORDER BY ?a"):
            response = ask(port, query)
            assert response.status == 400 and b"size limit" in response.body
        assert number(ask(port, COUNT)) == 100


def test_a_store_gets_queries_and_nothing_that_could_write_or_fetch(push, store, dumps):
    push(dumps.folder, store)
    with proxy(store) as via, serve(dumps.folder, "--endpoint", via.endpoint) as port:
        assert number(ask(port, COUNT.replace("{ ?s e:p ?o }", f"{{ GRAPH <{dumps.graph}> {{ ?s e:p ?o }} }}"))) == 100
        assert ask(port, "SELECT * { ?s }").status == 400
        via.seen.clear()
        for query in ["ASK { SERVICE <x:a> {} }", "ASK { SERVICE:a {} }", "ASK { \\u0053ERVICE <x:a> {} }",
                      "ASK { FILTER(1<2)SERVICE#>\n<x:a> {} }", "ASK {} ; LOAD <x:a>", "CLEAR ALL",
                      "DEFINE get:soft 'soft' ASK FROM <x:a> {}", "SELECT (bif:lower('A') AS ?x) {}"]:
            assert ask(port, query).status == 400, query
        assert not via.seen
        via.interfere = lambda _: (500, {}, b"out of order")
        assert ask(port, COUNT).status == 502


def test_time_in_the_queue_counts_towards_the_limit(oxigraph, dumps):
    """Eight queries run at once. The last get their turn with no time left, so they never reach the store."""
    with (proxy(oxigraph) as via, serve(dumps.folder, "--endpoint", via.endpoint, "--query-timeout", "3") as port,
          ThreadPoolExecutor(24) as pool):
        via.interfere = lambda _: time.sleep(8) or CUT
        responses = list(pool.map(lambda _: ask(port, COUNT), range(24)))
        assert all(response.status == 503 and b"time limit" in response.body for response in responses)
        assert len(via.seen) <= 16


@pytest.mark.parametrize("graph", [None, "x:own"])
def test_a_store_is_asked_for_the_publications_graphs_unless_the_request_names_others(push, oxigraph, dumps, graph):
    def graphs_asked_for(query, **parameters):
        assert ask(port, query, **parameters).status == 200
        return sorted(parse_qs(via.seen[-1].body.decode()).get("default-graph-uri", []))

    with proxy(oxigraph) as via, serve(dumps.folder, "--endpoint", via.endpoint) as port:
        if graph:
            push(dumps.folder, oxigraph, "--graph", graph, via=via)
        assert graphs_asked_for(COUNT) == [graph or dumps.graph, f"{graph or dumps.graph}/vocabulary"]
        assert graphs_asked_for(COUNT, **{"default-graph-uri": "x:g"}) == ["x:g"]
        assert graphs_asked_for("ASK FROM <x:g> {}") == []
