"""What `serve` does beyond the table that it shares with nginx and Apache."""
import concurrent.futures
import contextlib
import json
import os
import re
import select
import signal
import socket
import subprocess
import threading
from urllib.parse import quote

import pytest
import rdflib
from rdflib.compare import isomorphic

from support.memory import with_memory_cap
from support.project import PROGRAM
from support.servers import fetch, public_folder, serve

BASE = "https://data.example.org/lod/"
QUERY = "ASK { ?record ?p 'Bridge report 1' }"
RESULTS = "application/sparql-results+json"
GET = b"GET /lod/records/1.ttl HTTP/1.1\r\nHost: x\r\n"


@pytest.fixture(scope="module")
def publication(publish):
    with public_folder() as folder:
        yield publish(folder, BASE, "12")


@pytest.fixture(scope="module")
def port(publication):
    with serve(publication, "--query-timeout", 3) as number:
        yield number


def connect(port):
    return socket.create_connection(("127.0.0.1", port), timeout=60)


def read_to_end(client):
    with client.makefile("rb") as stream:
        return stream.read()


def statuses(port, request):
    with connect(port) as client:
        client.sendall(request)
        client.shutdown(socket.SHUT_WR)
        return [int(status) for status in re.findall(rb"HTTP/1.1 (\d+) ", read_to_end(client))]


@pytest.mark.parametrize("media_type, syntax", [("application/rdf+xml", "xml"),
                                                ("application/n-triples", "nt")])
def test_derived_documents(port, publication, media_type, syntax):
    location = fetch(port, "/lod/records/1", Accept=media_type).getheader("Location")
    response = fetch(port, location)
    assert response.getheader("Content-Type") == media_type
    assert isomorphic(rdflib.Graph().parse(data=response.body, format=syntax),
                      rdflib.Graph().parse(publication / "site/records/1.ttl"))
    assert fetch(port, location, If_None_Match=response.getheader("ETag")).status == 304
    assert fetch(port, "/lod/records/1.ttl", If_None_Match=response.getheader("ETag")).status == 200


def test_a_client_that_we_did_not_write(port):
    graph = rdflib.Graph().parse(f"http://127.0.0.1:{port}/lod/records/1")
    assert (rdflib.URIRef(BASE + "records/1"), None, rdflib.Literal("Bridge report 1")) in graph


def test_around_the_base(port):
    assert fetch(port, "/").getheader("Location") == "/lod/"
    assert fetch(port, "/records/1").status == 404
    assert fetch(port, BASE + "records/1").getheader("Location") == "/lod/records/1.html"


def test_links_and_pipes_are_not_served(port, publication):
    site = publication / "site"
    (site / "leak.txt").symlink_to("../ledger.sqlite")
    (site / "leak").symlink_to("../report")
    os.mkfifo(site / "pipe.txt")
    for name in ("leak.txt", "leak/index.html", "leak/", "leak", "pipe.txt", "x" * 5000):
        assert fetch(port, "/lod/" + name).status == 404


def test_a_large_file(port, publication):
    content = os.urandom(3_000_001)
    (publication / "site/dumps/large.gz").write_bytes(content)
    assert fetch(port, "/lod/dumps/large.gz").body == content
    assert fetch(port, "/lod/dumps/large.gz", Range="bytes=1000000-").body == content[1_000_000:]
    assert fetch(port, "/lod/dumps/large.gz", Range="bytes=0-1,5-6").body == content


@pytest.mark.parametrize("request_, expected", [
    (GET + b"\r\n" + GET.replace(b"GET", b"HEAD") + b"\r\n" + GET + b"\r\n", [200, 200, 200]),
    (GET + b"Connection: close\r\n\r\n" + GET + b"\r\n", [200]),
    (b"GET /lod/ HTTP/1.0\r\n\r\n" * 2, [200]),
    (GET + b"Transfer-Encoding: chunked\r\n\r\n1\r\nx\r\n0\r\n\r\n" + GET + b"\r\n", [200, 200]),
    (GET + b"Expect: 100-continue\r\nContent-Length: 1\r\n\r\nx", [100, 200]),
    (GET.replace(b".ttl", b"") + b"Accept: image/png\r\nAccept: text/turtle\r\n\r\n", [303]),
    (b"\x16\x03\x01 not HTTP\r\n\r\n", [400]),
    (GET + b"Content-Length: 1\r\nContent-Length: 2\r\n\r\nxx", [400]),
    (b"GET /" + b"x" * 70_000 + b" HTTP/1.1\r\n\r\n", [431]),
    (GET + b"A: b\r\n" * 20_000 + b"\r\n", [431]),
    (GET + b"Transfer-Encoding: chunked\r\n\r\n1;" + b"x" * 200_000, [431]),
    (GET + b"Content-Length: 2000000\r\n\r\n" + b"x" * 2_000_000, [413]),
    (GET + b"Transfer-Encoding: chunked\r\n\r\n" + (b"1000\r\n" + b"x" * 4096 + b"\r\n") * 300, [413]),
], ids=lambda value: repr(value[-24:]))
def test_the_protocol_and_its_limits(port, request_, expected):
    assert statuses(port, request_) == expected


@pytest.mark.parametrize("start, piece, status", [
    (b"GET /", b"x", 431),
    (GET, b"A: b\r\n", 431),
    (GET + b"Transfer-Encoding: chunked\r\n\r\n0\r\n", b"A: b\r\n", 431),
    (GET + b"Content-Length: 4000000000\r\n\r\n", b"x", 413),
    (GET + b"Transfer-Encoding: chunked\r\n\r\n", b"1\r\nx\r\n", 413),
    (GET + b"Transfer-Encoding: chunked\r\n\r\nffffffff\r\n", b"x", 413),
], ids=["line", "headers", "trailers", "body", "chunks", "chunk"])
def test_an_endless_request_is_refused_under_a_memory_cap(publication, start, piece, status):
    with serve(publication, "--jobs", 1, **with_memory_cap(128)) as port, connect(port) as client:
        client.sendall(start)
        with contextlib.suppress(ConnectionError):
            while not select.select([client], [], [], 0)[0]:
                client.sendall(piece * 10_000)
        assert client.recv(12) == b"HTTP/1.1 %d" % status
        assert fetch(port, "/lod/records/1.ttl").status == 200


def test_silent_clients_are_dropped_and_waiting_ones_served(publication):
    with serve(publication, "--timeout", 1, "--connections", 2) as port:
        with connect(port) as silent, connect(port) as unfinished:
            unfinished.sendall(GET)
            assert fetch(port, "/lod/").status == 200
            assert (read_to_end(silent), read_to_end(unfinished)) == (b"", b"")


def test_publishing_again_fails_no_request(publish, folder):
    done = threading.Event()

    def watch(port):
        editions = set()
        while not done.is_set():
            for name, status in (("1", 303), ("2.html", 200), ("1.nt", 200), ("1.ttl", 200)):
                response = fetch(port, "/lod/records/" + name)
                assert response.status == status
            editions.add(response.body)
        return editions

    with serve(publish(folder, BASE, "12")) as port, concurrent.futures.ThreadPoolExecutor() as pool:
        watchers = [pool.submit(watch, port) for _ in range(2)]
        try:
            for edition in range(5):
                publish(folder, BASE, "12", f", edition {edition}")
                assert f"edition {edition}".encode() in fetch(port, "/lod/records/1.ttl").body
        finally:
            done.set()
        assert all(len(watcher.result()) > 1 for watcher in watchers)


def test_a_change_of_base_is_followed_after_any_number_of_runs(publish, folder):
    with serve(publish(folder, BASE, "1")) as port:
        for edition in "ab":
            publish(folder, "https://example.org/new/", "1", edition, "--change-base")
        assert [fetch(port, f"/{path}/records/1").status for path in ("new", "lod")] == [303, 404]


def test_sparql_is_wired_in(port):
    for response in (fetch(port, "/lod/sparql?query=" + quote(QUERY), Accept=RESULTS),
                     fetch(port, "/sparql", "POST", QUERY, Accept=RESULTS,
                           Content_Type="application/sparql-query")):
        assert json.loads(response.body)["boolean"] is True
        assert response.headers.get_all("Access-Control-Allow-Origin") == ["*"]


def test_a_slow_query_holds_up_no_page(port):
    endless = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
    with connect(port) as client:
        client.sendall(f"GET /sparql?query={quote(endless)} HTTP/1.0\r\n\r\n".encode())
        assert [fetch(port, "/lod/").status for _ in range(8)] == [200] * 8
        with pytest.raises(BlockingIOError):
            client.setblocking(False)
            client.recv(1)
        client.settimeout(60)
        assert b"time limit of 3 seconds" in read_to_end(client)


def test_queries_can_go_to_another_store(port, publish, folder):
    with serve(publish(folder, BASE, "7"), "--endpoint", f"http://127.0.0.1:{port}/sparql") as front:
        response = fetch(front, "/sparql?query=" + quote(QUERY), Accept=RESULTS)
        assert json.loads(response.body)["boolean"] is True


def test_it_names_its_address_and_ends_on_a_signal(publication):
    with subprocess.Popen([PROGRAM, "serve", publication, "--port", "0"], stderr=subprocess.PIPE) as server:
        try:
            port = int(re.search(rb"http://127.0.0.1:(\d+)/lod/", server.stderr.readline())[1])
            assert fetch(port, "/lod/").status == 200
        finally:
            server.send_signal(signal.SIGINT)
        assert server.wait(60) == 0


def test_refusals(lodpress, publication, port, tmp_path):
    assert "--port" in lodpress("serve", publication, "--port", port, status=2).stderr
    assert "no publication" in lodpress("serve", tmp_path, status=2).stderr


@pytest.mark.parametrize("path", ["//other.example/", "/lod//", "/a//b", "/%2Fother.example/", "/lod%2F"])
def test_a_base_with_a_doubled_slash_is_refused(lodpress, tmp_path, path):
    (tmp_path / "in.csv").write_text("id,Title\n1,Invented\n")
    result = lodpress("publish", tmp_path / "in.csv", "--base", "https://data.example.org" + path,
                      "--out", tmp_path / "out", status=2)
    assert "doubled slash" in result.stderr and not (tmp_path / "out").exists()


def test_a_publication_under_a_doubled_slash_redirects_within_its_host(publish, folder):
    manifest = publish(folder, BASE, "1") / "site" / "publication.json"
    manifest.write_text(manifest.read_text().replace("/lod/", "//other.example/"))
    with serve(folder / "out") as number:
        for path, target in [("/", "/"), ("//other.example", "/"), ("//other.example/records/1", "/records/1.html")]:
            response = fetch(number, path)
            assert response.getheader("Location") == "/.//other.example" + target
            assert "<//" not in response.getheader("Link", "")
        assert fetch(number, "//other.example/records/1.html").status == 200
