"""The store on disk: how it is kept, and what its engine can and cannot do."""
import os
import re
import shutil
import signal
import socket
import subprocess
import time
from pathlib import Path
from urllib.parse import urlencode

import pytest

from support.project import PROGRAM
from support.publishing import BASE, record, records
from support.servers import fetch, serve
from support.stores import Store, need_virtuoso, proxy

TITLES = "SELECT ?t { ?r a dcterms:BibliographicResource ; dcterms:title ?t } ORDER BY ?t"
EVERYTHING = "CONSTRUCT WHERE { ?s ?p ?o }"
COUNT = "SELECT (COUNT(*) AS ?n) { ?s e:p ?o }"


@pytest.fixture(autouse=True)
def engine():
    need_virtuoso()


def command(folder, query):
    return [PROGRAM, "query", folder, query, "--engine", "disk", "--to", "csv"]


def run(folder, query):
    result = subprocess.run(command(folder, query), capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout.splitlines()[1:], result.stderr


def ask(port, query, **parameters):
    return fetch(port, "/sparql?" + urlencode({"query": query, **parameters}), Accept="text/csv, text/turtle")


def engines_in(folder):
    """The ids of the processes that work under this folder."""
    return [int(path.parent.name) for path in Path("/proc").glob("[0-9]*/cwd")
            if os.path.realpath(path).startswith(f"{folder}/")]


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_the_store_is_built_once_and_then_follows_each_publish(lodpress, press):
    press.publish(records(12))
    assert "Building" in run(press.out, TITLES)[1]
    titles, told = run(press.out, TITLES)
    assert len(titles) == 12 and told == "12 rows.\n"
    press.publish([record(1, Title="Peña"), *records(11)[1:], record(13)], day=1)
    with serve(press.out, "--engine", "disk", "--query-timeout", "300") as port:
        assert ask(port, f"ASK {{ <{BASE}records/12> ?p ?o }}").body == b"false\n"
        press.publish([record(1, Title="Peña"), *records(10)[1:]], day=2)
        assert len(ask(port, TITLES).body.splitlines()) == 1 + 10
    press.publish([record(1, Title="Peña"), *records(9)[1:]], day=3)
    triples, told = run(press.out, EVERYTHING)
    assert "Updating" in told and "Building" not in told
    in_memory = lodpress("query", press.out, EVERYTHING, "--engine", "memory", "--to", "csv").stdout
    assert sorted(triples) == sorted(in_memory.splitlines()[1:])


def test_a_kill_or_damage_costs_only_time_and_two_commands_both_work(dumps):
    shelf = dumps.folder / ".lodpress/store"
    with subprocess.Popen(command(dumps.folder, COUNT), stderr=subprocess.DEVNULL) as building:
        wait_until(lambda: engines_in(shelf))
        building.kill()
    wait_until(lambda: not engines_in(shelf))

    both = [subprocess.Popen(command(dumps.folder, COUNT), stdout=subprocess.PIPE) for _ in range(2)]
    assert [process.communicate()[0] for process in both] == [b"n\r\n100\r\n"] * 2
    assert sorted(path.name for path in shelf.iterdir()) == ["database", "label", "subjects"]
    assert shelf.stat().st_mode & 0o077 == 0

    with open(shelf / "database", "r+b") as file:
        file.seek(5_000_000)
        file.write(b"damage")
    rows, told = run(dumps.folder, COUNT)
    assert rows == ["100"] and "Building" in told


def listening_addresses(process):
    sockets = {os.readlink(path) for path in Path(f"/proc/{process}/fd").iterdir()}
    rows = [line.split() for name in ("tcp", "tcp6") if Path("/proc/net", name).exists()
            for line in Path("/proc/net", name).read_text().splitlines()[1:]]
    return [row[1].split(":") for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in sockets]


def test_the_engine_is_shut_to_all_but_lodpress_and_fetches_nothing(dumps):
    with (serve(dumps.folder, "--engine", "disk", "--query-timeout", "300") as port,
          proxy(Store("http://127.0.0.1/data", "")) as mock):
        mock.interfere = lambda _: (200, {"Content-Type": "text/turtle"}, b"<x:s> <x:p> <x:o> .")
        assert ask(port, COUNT).body == b"n\r\n100\r\n"
        [virtuoso] = engines_in(dumps.folder)
        assert [host for host, _ in listening_addresses(virtuoso)] == ["0100007F"] * 2
        settings = Path(f"/proc/{virtuoso}/cwd/virtuoso.ini").read_text()
        sql_port, http_port = re.findall(r"ServerPort = 127.0.0.1:(\d+)", settings)
        for path in ("/sparql?query=ASK%7B%7D", "/sparql-auth", "/DAV/", "/SOAP/services.wsdl", "/change?job=save",
                     "/!sparql/?query=ASK%7B%7D", "/"):
            assert fetch(int(http_port), path).status == (401 if path == "/DAV/" else 403), path
        login = subprocess.run(["isql-vt", f"127.0.0.1:{sql_port}", "dba", "dba", "exec=select 1"], capture_output=True)
        assert b"Bad login" in login.stdout + login.stderr

        url = mock.endpoint
        for query in [f"ASK {{ SERVICE <{url}> {{ ?s ?p ?o }} }}", f"DEFINE get:soft 'soft' ASK FROM <{url}> {{}}",
                      f"ASK FROM <{url}> OPTION (get:soft 'soft') {{}}", f"ASK {{}} ; LOAD <{url}>",
                      f"SELECT (bif:http_get('{url}') AS ?x) {{}}", "PREFIX b: <bif:> SELECT (b:now() AS ?x) {}",
                      "PREFIX s: <sql:lodpress_> SELECT (s:text('a') AS ?x) {}", "ASK { ?o <bif:contains> 'a' }",
                      f"SELECT (<http://www.w3.org/2005/xpath-functions#doc>('{url}') AS ?x) {{}}"]:
            assert ask(port, query).status == 400, query
        for query in (f"ASK FROM <{url}> {{ ?s ?p ?o }}", f"ASK {{ GRAPH <{url}> {{ ?s ?p ?o }} }}"):
            assert ask(port, query).body == b"false\n"
        assert ask(port, "ASK { ?s ?p ?o }", **{"default-graph-uri": url}).body == b"false\n"
        assert not mock.seen

        os.kill(virtuoso, signal.SIGKILL)
        assert ask(port, COUNT).body == b"n\r\n100\r\n"
    assert not engines_in(dumps.folder)


def test_without_an_engine_the_package_is_named(lodpress, dumps, tmp_path):
    (tmp_path / "node").symlink_to(shutil.which("node") or "none")
    told = lodpress("query", dumps.folder, "ASK {}", "--engine", "disk", env={"PATH": str(tmp_path)}, status=2).stderr
    assert "virtuoso-opensource-7-bin" in told


@pytest.mark.parametrize("name", ["memory", "disk"])
def test_abandoned_queries_hold_up_no_other(dumps, name):
    """Each of them would run for hours, and the time limit is longer than the client waits."""
    endless = ("SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n2 ?o "
               "FILTER (STRLEN(CONCAT(STR(?c), STR(?f), STR(?i), STR(?l), STR(?o))) = 1) }")
    with serve(dumps.folder, "--engine", name, "--query-timeout", "3000") as port:
        assert ask(port, COUNT).status == 200
        clients = [socket.create_connection(("127.0.0.1", port)) for _ in range(32)]
        for client in clients:
            client.sendall(f"GET /sparql?{urlencode({'query': endless})} HTTP/1.1\r\nHost: x\r\n\r\n".encode())
        time.sleep(0.5)
        for client in clients:
            client.close()
        assert ask(port, "ASK {}").body == b"true\n"
        for virtuoso in engines_in(dumps.folder):
            wait_until(lambda: all(path.read_text().split(") ")[1][0] != "R"
                                   for path in Path(f"/proc/{virtuoso}/task").glob("*/stat")))
