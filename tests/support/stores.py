"""Triplestores that tests start on loopback, and a proxy that makes them misbehave."""
import contextlib
import http.client
import http.server
import json
import shutil
import subprocess
import threading
import time
import urllib.parse
import urllib.request
from dataclasses import dataclass, field
from pathlib import Path

import pytest

from support.jena import server_command
from support.project import ROOT, free_port

VIRTUOSO_SETTINGS = """
[Database]
DatabaseFile = store.db
ErrorLogFile = store.log
TransactionFile = store.trx
xa_persistent_file = store.pxa
[TempDatabase]
DatabaseFile = temp.db
TransactionFile = temp.trx
[Parameters]
ServerPort = 127.0.0.1:{sql_port}
DisableUnixSocket = 1
NumberOfBuffers = 40000
MaxDirtyBuffers = 30000
[HTTPServer]
ServerPort = 127.0.0.1:{http_port}
ServerThreads = 10
[SPARQL]
ResultSetMaxRows = 10000
"""


@dataclass
class Store:
    endpoint: str
    update_url: str
    login: list = field(default_factory=list)  # for the command line
    env: dict = field(default_factory=dict)

    def _post(self, url, **form):
        digest = urllib.request.HTTPDigestAuthHandler()
        digest.add_password("SPARQL", url, "dba", "dba")
        request = urllib.request.Request(url, urllib.parse.urlencode(form).encode(),
                                         {"Accept": "application/sparql-results+json"})
        with urllib.request.build_opener(urllib.request.ProxyHandler({}), digest).open(request) as response:
            return response.read()

    def select(self, query):
        """The values of each row, as a tuple."""
        answer = json.loads(self._post(self.endpoint, query=query))
        return [tuple(row[name]["value"] for name in answer["head"]["vars"]) for row in answer["results"]["bindings"]]

    def update(self, text):
        self._post(self.update_url, update=text)

    def count(self, graph):
        return int(self.select(f"SELECT (COUNT(*) AS ?n) {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}")[0][0])

    def triples(self, graph):
        return set(self.select(f"SELECT ?s ?p ?o {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}"))

    def graphs(self):
        return {name for name, in self.select("SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } }")}


@contextlib.contextmanager
def _running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def need_oxigraph():
    if not (shutil.which("node") and (ROOT / "node_modules" / "oxigraph").is_dir()):
        pytest.skip("needs Node.js and npm install")


def need_virtuoso():
    if not shutil.which("virtuoso-t"):
        pytest.skip("needs Virtuoso")


@contextlib.contextmanager
def _printing_its_port(command):
    with _running(command, stdout=subprocess.PIPE) as process:
        origin = f"http://127.0.0.1:{int(process.stdout.readline())}"
        yield Store(f"{origin}/query", f"{origin}/update")


def oxigraph():
    need_oxigraph()
    return _printing_its_port(["node", Path(__file__).with_name("oxigraph-server.mjs")])


def jena():
    return _printing_its_port(server_command())


@contextlib.contextmanager
def virtuoso(folder):
    """A new database in `folder`, whose administrator has the password that Virtuoso starts with."""
    need_virtuoso()
    port = free_port()
    (folder / "virtuoso.ini").write_text(VIRTUOSO_SETTINGS.format(sql_port=free_port(), http_port=port))
    command = ["virtuoso-t", "+foreground", "+configfile", "virtuoso.ini"]
    log = folder / "output.log"
    with log.open("w") as output, _running(command, cwd=folder, stderr=output) as process:
        deadline = time.monotonic() + 120
        while "Server online at" not in log.read_text():
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        endpoint = f"http://127.0.0.1:{port}/sparql"
        yield Store(endpoint, f"{endpoint}-auth", ["--user", "dba"], {"LODPRESS_PASSWORD": "dba"})


@dataclass
class Exchange:
    """A request on its way through the proxy."""
    method: str
    path: str
    headers: dict
    body: bytes

    @property
    def update(self):
        return urllib.parse.parse_qs(self.body.decode()).get("update", [""])[0]

    @property
    def is_chunk(self):
        return self.method == "POST" and "graph=" in self.path


CUT = "cut the connection"
CUT_AFTER = "pass the request on, and cut the connection before the answer"


class _ProxyHandler(http.server.BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        exchange = Exchange(self.command, self.path, dict(self.headers), body)
        self.server.seen.append(exchange)
        verdict = self.server.interfere(exchange)
        answer = self._forward(exchange) if verdict in (None, CUT_AFTER) else verdict
        if verdict in (CUT, CUT_AFTER):
            self.close_connection = True
            return
        status, headers, content = answer
        self.send_response_only(status)
        for name, value in {**headers, "Content-Length": len(content)}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content)

    do_GET = do_POST

    def _forward(self, exchange):
        with contextlib.closing(http.client.HTTPConnection(self.server.target)) as connection:
            connection.request(exchange.method, exchange.path, exchange.body, exchange.headers)
            response = connection.getresponse()
            kept = ("content-type", "server", "www-authenticate")
            return response.status, {k: v for k, v in response.getheaders() if k.lower() in kept}, response.read()

    def log_message(self, *_):
        pass


@contextlib.contextmanager
def proxy(store, tls=None):
    """Yields a server with `endpoint`, `seen` and `interfere`.

    `interfere` gets each Exchange, which it may change, and returns None to pass it on, CUT, CUT_AFTER,
    or an answer as (status, headers, body).
    """
    target = urllib.parse.urlsplit(store.endpoint)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), _ProxyHandler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.target, server.seen, server.interfere = target.netloc, [], lambda _: None
        server.origin = f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}"
        server.endpoint = server.origin + target.path
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
