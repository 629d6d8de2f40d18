"""`push` against Virtuoso and Oxigraph, directly and through a proxy that misbehaves."""
import base64
import fcntl
import json
import os
from concurrent.futures import ThreadPoolExecutor, wait
from urllib.parse import parse_qsl, urlencode

import pytest

from support.certificates import as_system_certificate, certificate
from support.servers import fetch, serve
from support.stores import CUT, CUT_AFTER, Store, jena, proxy

SECRET = "s3cret-Zq"
XSD = "http://www.w3.org/2001/XMLSchema#"


def staging_graphs(store):
    return {name for name in store.graphs() if name.startswith("urn:x-lodpress:")}


def sizes_seen(store, graph, work):
    """What a reader counts in the graph while `work` runs."""
    with ThreadPoolExecutor() as pool:
        running, sizes = pool.submit(work), []
        while not wait([running], timeout=0.5).done:
            sizes.append(store.count(graph))
        running.result()
    return sizes


def is_write(exchange):
    return exchange.is_chunk or exchange.update


@pytest.mark.parametrize("options", [[], ["--graph-store-url", "none"]])
def test_two_graphs_are_replaced_and_no_other_is_touched(push, store, dumps, options):
    other = dumps.base + "other"
    store.update(f"INSERT DATA {{ GRAPH <{other}> {{ <x:s> <x:p> 1 }} GRAPH <{dumps.graph}> {{ <x:s> <x:p> 2 }} }}")
    before = store.graphs()
    dumps.fill(range(1200))
    assert "1,200 triples" in push(dumps.folder, store, *options)
    assert store.triples(dumps.graph) == dumps.triples
    assert store.triples(other) == {("x:s", "x:p", "1")}
    assert store.graphs() == before | {f"{dumps.graph}/vocabulary"}


@pytest.mark.parametrize("options", [[], ["--graph-store-url", "none"]])
def test_text_stays_text(push, store, dumps, options):
    texts = ['" } } ; DROP ALL #', "\\u0022 \\\\U0001F600 \\", "a\nb\t'''", "😀 &x=1%41+"]
    dumps.write(f"<x:s> <x:p> {json.dumps(text, ensure_ascii=False)} .\n" for text in texts)
    push(dumps.folder, store, "--graph", dumps.base + "a&b#c", *options)
    assert store.triples(dumps.base + "a&b#c") == {("x:s", "x:p", text) for text in texts}


def test_a_later_push_sends_only_the_difference(push, store, dumps):
    with proxy(store) as via:
        push(dumps.folder, store, via=via)
        via.seen.clear()
        assert "up to date" in push(dumps.folder, store, via=via)
        dumps.fill(range(3, 102))
        assert "Would update the catalog" in push(dumps.folder, store, "--dry-run", via=via)
        assert not any(map(is_write, via.seen))

        assert "2 triples added and 3 triples removed" in push(dumps.folder, store, via=via)
        assert len({line for sent in via.seen if sent.is_chunk for line in sent.body.splitlines()}) == 5
        assert store.triples(dumps.graph) == dumps.triples
        assert "catalog in <%s> is up to date" % dumps.graph in push(dumps.folder, store, via=via)
        dumps.fill([])
        push(dumps.folder, store, via=via)
    assert store.count(dumps.graph) == 0


def test_a_graph_that_was_edited_is_sent_whole(push, store, dumps):
    push(dumps.folder, store)
    triple = f"GRAPH <{dumps.graph}> {{ <{dumps.base}0> <http://e.example/p> '%s' }}"
    store.update(f"DELETE DATA {{ {triple % 'é 1'} }}")
    store.update(f"INSERT DATA {{ {triple % 'edited'} }}")
    assert store.count(dumps.graph) == 100
    assert "no longer what was last pushed" in push(dumps.folder, store)
    assert store.triples(dumps.graph) == dumps.triples


def test_values_that_virtuoso_merges_or_rewrites_do_not_stop_a_push(push, virtuoso, dumps):
    point = '<x:s> <x:at> "POINT(%s 2)"^^<http://www.opengis.net/ont/geosparql#wktLiteral> .\n'
    lines = [f'<x:s> <x:n> "{n}" .\n' for n in range(9)] + [f'<x:s> <x:p> "2004"^^<{XSD}gYear> .\n']
    dumps.write([*lines, point % "1.5", f'<x:s> <x:p> "2004-01-01"^^<{XSD}date> .\n'])
    assert "another spelling" in push(dumps.folder, virtuoso)
    for longitude in ("1.5", "1.75"):
        dumps.write([*lines, point % longitude])
        told = push(dumps.folder, virtuoso)
    assert "1 triple added and 1 triple removed" in told
    assert {row for row in virtuoso.triples(dumps.graph) if row[1] != "x:n"} == \
        {("x:s", "x:p", "2004"), ("x:s", "x:at", "POINT(1.75 2)")}


@pytest.mark.parametrize("later", [range(200, 230), range(1, 101)], ids=["whole", "difference"])
def test_a_cut_at_any_request_leaves_a_whole_graph_and_a_rerun_succeeds(push, oxigraph, dumps, later):
    options = ["--chunk-size", "12", "--retries", "0"]
    with proxy(oxigraph) as via:
        for passed in range(100):
            via.interfere = lambda _: None
            dumps.fill(range(100))
            old = dumps.triples
            push(dumps.folder, oxigraph, via=via)
            assert oxigraph.triples(dumps.graph) == old
            dumps.fill(later)
            via.seen.clear()
            via.interfere = lambda _: CUT if len(via.seen) > passed else CUT_AFTER if len(via.seen) == passed else None
            message = push(dumps.folder, oxigraph, *options, via=via, status=(0, 2))
            assert oxigraph.triples(dumps.graph) in ((old,) if "as they were" in message else (old, dumps.triples))
            if "error" not in message:
                break
    assert 10 < passed < 99
    assert not staging_graphs(oxigraph)


def test_passing_faults_are_retried_but_a_swap_is_never_sent_twice(push, store, dumps):
    faults = [CUT, (503, {"Retry-After": "0"}, b"busy")]

    def interfere(exchange):
        if exchange.is_chunk and faults:
            return faults.pop()
        is_swap = "COPY" in exchange.update and (not store.login or "Authorization" in exchange.headers)
        return CUT_AFTER if is_swap else None

    with proxy(store) as via:
        via.interfere = interfere
        told = push(dumps.folder, store, via=via, status=2)
        assert "is the new one" in told and "vocabulary> is as it was; push again" in told
        assert store.triples(dumps.graph) == dumps.triples
        via.interfere = lambda _: None
        push(dumps.folder, store, via=via)


@pytest.mark.parametrize("answer, told", [((204, {}, b""), "but then counted 0 triples"),
                                          ((400, {}, b"line 7: bad IRI"), "answered 400: line 7: bad IRI"),
                                          ((503, {"Content-Type": "text/html"}, b"<h1>Full</h1>"), "503: Full")])
def test_a_refused_or_lost_chunk_changes_nothing(push, oxigraph, dumps, answer, told):
    before = oxigraph.graphs()
    with proxy(oxigraph) as via:
        via.interfere = lambda exchange: answer if exchange.is_chunk else None
        assert told in push(dumps.folder, oxigraph, "--retries", "1", via=via, status=2)
        assert sum(exchange.is_chunk for exchange in via.seen) <= 2
    assert oxigraph.graphs() == before


def test_a_million_triples_are_never_seen_in_part(push, virtuoso, dumps):
    with proxy(virtuoso) as via:
        push(dumps.folder, virtuoso, via=via)
        old = dumps.triples
        dumps.fill(range(1000, 1_001_000))
        via.interfere = lambda _: CUT if sum(exchange.is_chunk for exchange in via.seen) > 25 else None
        assert "as they were" in push(dumps.folder, virtuoso, "--retries", "1", via=via, status=2)
    assert virtuoso.triples(dumps.graph) == old

    sizes = sizes_seen(virtuoso, dumps.graph, lambda: push(dumps.folder, virtuoso))
    assert virtuoso.count(dumps.graph) == 1_000_000
    # Virtuoso has no snapshots, so one count may overlap the commit.
    assert len(sizes) > 10 and sum(size not in (100, 1_000_000) for size in sizes) <= 1
    assert not staging_graphs(virtuoso)


def test_a_difference_may_be_larger_than_virtuosos_answers(push, virtuoso, dumps):
    dumps.fill(range(40_000))
    push(dumps.folder, virtuoso)
    dumps.fill(range(12_000, 51_000))
    told = push(dumps.folder, virtuoso)
    assert "11,000 triples added and 12,000 triples removed" in told and "warning" not in told
    assert virtuoso.count(dumps.graph) == 39_000


@pytest.mark.parametrize("path, routes", [
    ("/ds/sparql", {"/ds/sparql": "/query", "/ds/update": "/update", "/ds/data": "/store"}),
    ("/repositories/r", {"/repositories/r": "/query", "/repositories/r/statements": "/update",
                         "/repositories/r/rdf-graphs/service": "/store"}),
    ("/api", {"/api": "any"}),
    ("/blazegraph/sparql", {"/blazegraph/sparql": "no graph store"}),
])
def test_the_other_addresses_follow_from_the_endpoint(push, oxigraph, dumps, path, routes):
    def route(exchange):
        own, _, query = exchange.path.partition("?")
        target = routes.get(own, "/missing")
        if not target.startswith("/"):
            target = "/update" if exchange.update else "/store" if query and target == "any" else "/query"
        exchange.path = f"{target}?{query}"

    with proxy(oxigraph) as via:
        via.interfere, via.endpoint = route, via.origin + path
        push(dumps.folder, oxigraph, via=via)
        assert any(exchange.is_chunk for exchange in via.seen) == ("blazegraph" not in path)
    assert oxigraph.triples(dumps.graph) == dumps.triples


@pytest.mark.parametrize("options, variable, header", [
    (["--user", "ada"], "LODPRESS_PASSWORD", "Basic " + base64.b64encode(f"ada:{SECRET}".encode()).decode()),
    ([], "LODPRESS_TOKEN", f"Bearer {SECRET}")], ids=["basic", "bearer"])
def test_a_secret_goes_to_the_store_and_nowhere_else(push, oxigraph, dumps, options, variable, header):
    def attempt(answer, status):
        challenge = (401, {"WWW-Authenticate": header.split()[0] + ' realm="store"'}, b"")
        via.interfere = lambda exchange: answer if exchange.headers.get("Authorization") == header else challenge
        return push(dumps.folder, oxigraph, *options, via=via, env={variable: SECRET}, status=status)

    with proxy(oxigraph) as via, proxy(oxigraph) as elsewhere:
        told = attempt(None, 0)
        assert variable in push(dumps.folder, oxigraph, via=via, status=2)
        told += attempt((400, {}, f"you sent {header} and {SECRET}".encode()), 2)
        told += attempt((307, {"Location": elsewhere.endpoint}, b""), 2)
        assert "redirect" in told and not elsewhere.seen
    kept = b"".join(path.read_bytes() for path in dumps.folder.rglob("*") if path.is_file())
    for secret in (SECRET, header.split()[1]):
        assert secret not in told and secret.encode() not in kept


def test_a_wrong_password_is_told(push, virtuoso, dumps):
    assert "401" in push(dumps.folder, virtuoso, env={"LODPRESS_PASSWORD": "wrong"}, status=2)
    assert virtuoso.count(dumps.graph) == 0


def test_tls_is_verified(push, oxigraph, dumps, tmp_path):
    ca_file, tls = certificate(tmp_path)
    other, _ = certificate(tmp_path / "other")
    system = as_system_certificate(ca_file)
    with proxy(oxigraph, tls) as via:
        assert "--ca-file" in push(dumps.folder, oxigraph, via=via, status=2)
        assert not via.seen
        push(dumps.folder, oxigraph, "--ca-file", ca_file, via=via)
        push(dumps.folder, oxigraph, via=via, env=system)
        assert "certificate" in push(dumps.folder, oxigraph, "--ca-file", other, via=via, env=system, status=2)


def test_mistakes_are_refused_before_anything_is_sent(push, oxigraph, dumps):
    with proxy(oxigraph) as via:
        assert "not an absolute IRI" in push(dumps.folder, oxigraph, "--graph", "x:a> ; DROP ALL", via=via, status=2)
        with_password = Store(via.endpoint.replace("//", f"//ada:{SECRET}@"), "")
        assert SECRET not in push(dumps.folder, with_password, status=2)
        assert not via.seen


def test_a_dry_run_writes_nothing_and_warns_of_a_local_base(push, oxigraph, dumps):
    manifest = dumps.folder / "site" / "publication.json"
    manifest.write_text(manifest.read_text().replace(dumps.base, "http://localhost:8080/"))
    told = push(dumps.folder, oxigraph, "--dry-run", "--graph", dumps.graph)
    assert "Would load" in told and "localhost" in told
    assert oxigraph.count(dumps.graph) == 0 and not (dumps.folder / "pushed").exists()


def test_the_state_is_locked_versioned_and_dispensable(push, oxigraph, dumps):
    push(dumps.folder, oxigraph)
    state = dumps.folder / "pushed"
    lock = os.open(state, os.O_RDONLY)
    fcntl.flock(lock, fcntl.LOCK_EX)
    assert "another push" in push(dumps.folder, oxigraph, status=2)
    os.close(lock)

    for copy in state.glob("*.triples"):
        copy.write_text("<x:s> <x:p> <x:o> .\n")
    dumps.fill(range(101))
    assert "Loaded the catalog" in push(dumps.folder, oxigraph)
    assert oxigraph.triples(dumps.graph) == dumps.triples

    note = next(state.glob("*.json"))
    note.write_text(json.dumps({"format": 2}))
    assert "later version" in push(dumps.folder, oxigraph, status=2)


def read_as_latin1(exchange):
    if exchange.update:
        exchange.body = urlencode(parse_qsl(exchange.body.decode(), encoding="latin-1")).encode()
        exchange.headers["Content-Length"] = str(len(exchange.body))


def test_text_survives_a_server_that_reads_a_bare_form_as_latin1(push, oxigraph, dumps):
    def as_tomcat(exchange):
        if "charset=UTF-8" not in exchange.headers.get("Content-Type", ""):
            read_as_latin1(exchange)

    with proxy(oxigraph) as via:
        via.interfere = read_as_latin1
        assert "garbles" in push(dumps.folder, oxigraph, "--graph-store-url", "none", via=via, status=2)
        assert oxigraph.count(dumps.graph) == 0
        via.interfere = as_tomcat
        push(dumps.folder, oxigraph, "--graph-store-url", "none", via=via)
    assert oxigraph.triples(dumps.graph) == dumps.triples


@pytest.mark.parametrize("later", [range(100), range(101)], ids=["same", "changed"])
def test_a_graph_that_an_earlier_push_garbled_is_mended(push, oxigraph, dumps, later):
    def garble_unnoticed(exchange):
        read_as_latin1(exchange)
        if b"SELECT%20%3Fo" not in exchange.body:
            return None
        rows = [{"o": {"type": "literal", "value": "é"}}]
        return 200, {}, json.dumps({"head": {"vars": ["o"]}, "results": {"bindings": rows}}).encode()

    with proxy(oxigraph) as via:
        via.interfere = garble_unnoticed
        push(dumps.folder, oxigraph, "--graph-store-url", "none", via=via)
        assert oxigraph.triples(dumps.graph) != dumps.triples
        via.interfere = lambda _: None
        dumps.fill(later)
        assert "garbled letters" in push(dumps.folder, oxigraph, via=via)
    assert oxigraph.triples(dumps.graph) == dumps.triples


@pytest.mark.parametrize("status", [429, 503])
@pytest.mark.parametrize("later", [range(200, 300), range(1, 101)], ids=["whole", "difference"])
@pytest.mark.parametrize("done, told", [
    ("", "is as it was, with 100 triples"),
    ("{swap}", "is the new one"),
    ("CLEAR GRAPH <{graph}>", "is now empty"),
    ("DELETE WHERE {{ GRAPH <{graph}> {{ ?s ?p 'é 5' }} }}", "it has 99 triples and should have 100")])
def test_a_swap_that_runs_out_of_time_is_checked_and_not_repeated(push, oxigraph, dumps, status, later, done, told):
    swaps = []

    def time_out(exchange):
        if not exchange.update.startswith(("COPY", "DELETE")):
            return None
        swaps.append(exchange.update)
        if done:
            oxigraph.update(done.format(swap=exchange.update, graph=dumps.graph))
        return status, {"Retry-After": "0"}, b"Operation timed out"

    with proxy(oxigraph) as via:
        push(dumps.folder, oxigraph, via=via)
        dumps.fill(later)
        via.interfere = time_out
        assert told in push(dumps.folder, oxigraph, via=via, status=2)
        assert len(swaps) == 1
        via.interfere = lambda _: None
        push(dumps.folder, oxigraph, via=via)
    assert oxigraph.triples(dumps.graph) == dumps.triples


def test_a_store_that_goes_down_in_the_swap_is_not_vouched_for(push, oxigraph, dumps):
    with proxy(oxigraph) as via:
        via.interfere = lambda _: CUT if any("COPY" in sent.update for sent in via.seen) else None
        assert "could not be checked" in push(dumps.folder, oxigraph, "--retries", "0", via=via, status=2)
        via.interfere = lambda _: None
        push(dumps.folder, oxigraph, via=via)


def test_jena_takes_a_push_without_copy_and_is_served_with_its_graphs_named(push, dumps):
    with jena() as store:
        for numbers in (range(100), range(200, 250), range(201, 252)):
            dumps.fill(numbers)
            told = push(dumps.folder, store)
            assert store.triples(dumps.graph) == dumps.triples and not staging_graphs(store)
        assert "2 triples added and 1 triple removed" in told
        with serve(dumps.folder, "--endpoint", store.endpoint) as port:
            query = urlencode({"query": "SELECT (COUNT(*) AS ?n) { <21> ?p ?o . ?p a e:Term }"})
            assert fetch(port, "/sparql?" + query, Accept="text/csv").body == b"n\r\n10\r\n"
