"""One table of requests, for `serve`, nginx and Apache."""
import gzip
import random
from types import SimpleNamespace
from urllib.parse import unquote, urlparse

import pytest
import rdflib

from support import servers

HOST = "https://data.example.org"
BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,image/webp,*/*;q=0.8"
TYPES = {"html": "text/html", "ttl": "text/turtle", "jsonld": "application/ld+json",
         "rdf": "application/rdf+xml"}

# The path below the base, Accept, the status, and where it redirects to or which type it has.
TABLE = [
    ("records/1", None, 303, "records/1.html"),
    ("records/1", "", 303, "records/1.html"),
    ("records/1", "*/*", 303, "records/1.html"),
    ("records/1", BROWSER, 303, "records/1.html"),
    ("records/1", "text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2", 303, "records/1.html"),
    ("records/1", "text/turtle, text/html", 303, "records/1.html"),
    ("records/1", "text/*", 303, "records/1.html"),
    ("records/1?from=mail", "text/turtle", 303, "records/1.ttl"),
    ("records/%31", "image/png;q=1, text/turtle; q=0.5", 303, "records/1.ttl"),
    ("records/1", "TEXT/Turtle ; charset=utf-8", 303, "records/1.ttl"),
    ("records/1", "*/*, text/turtle", 303, "records/1.ttl"),
    ("records/1", "text/html;q=0.45, text/turtle;q=0.451", 303, "records/1.ttl"),
    ("records/1", "text/html;Q=0.09, text/turtle;q=0.1", 303, "records/1.ttl"),
    ("records/1", "text/html;q=0, */*", 303, "records/1.ttl"),
    ("records/1", "text/html;level=1;q=1, text/html;q=0.1, text/turtle;q=0.2", 303, "records/1.ttl"),
    ("records/1", "application/ld+json", 303, "records/1.jsonld"),
    ("records/1", "application/*", 303, "records/1.jsonld"),
    ("records/1", "text/*;q=0.999, */*;q=1.000", 303, "records/1.jsonld"),
    ("records/1", 'application/ld+json;profile="a;q=0, text/html,b", text/*;q=0.9', 303, "records/1.jsonld"),
    ("records/1", "image/png", 406, None),
    ("records/1", "text/html-sandboxed, x-text/turtle", 406, None),
    ("records/1", "text/turtle;q=0.000", 406, None),
    ("records/1", "*/*;q=0", 406, None),
    ("records/1.html", "text/turtle", 200, "text/html; charset=utf-8"),
    ("records/1.ttl", None, 200, "text/turtle; charset=utf-8"),
    ("records/1.jsonld", None, 200, "application/ld+json"),
    *((f"records/3{end}", "text/turtle", 410, "text/html; charset=utf-8")
      for end in ("", ".html", ".ttl", ".jsonld", ".rdf", ".nt")),
    ("", None, 200, "text/html; charset=utf-8"),
    ("dataset", "text/turtle", 303, "dataset.ttl"),
    ("context.jsonld", None, 200, "application/ld+json"),
    (".well-known/void", None, 200, "text/turtle; charset=utf-8"),
    ("dumps/catalog.nt.gz", None, 200, "application/gzip"),
    ("dumps/vocabulary.rdf", None, 200, "application/rdf+xml"),
    ("assets/site.css", None, 200, "text/css; charset=utf-8"),
    ("terms/ntl/", BROWSER, 303, "terms/ntl/index.html"),
    ("terms/ntl/", "text/turtle", 303, "terms/ntl/index.ttl"),
    ("terms/ntl", None, 301, "terms/ntl/"),
    ("terms/ct/date", "text/turtle", 303, "terms/ct/date.ttl"),
    ("terms/ct/date/issued", "application/rdf+xml", 303, "terms/ct/date/issued.rdf"),
    *((name, None, 404, None) for name in (
        "records/9", "records/9.ttl", "records/1/", "records/1/x", "records/1.html/x", "records/1.txt",
        "records/3.gone", "dumps/", ".htaccess", "ledger.sqlite", "report/index.html", "hosting/nginx.conf")),
]


@pytest.fixture(scope="module", params=["/", "/lod/cat%C3%A1logo%201.0/"])
def publication(request, publish):
    with servers.public_folder() as folder:
        publish(folder, HOST + request.param, "123")
        yield publish(folder, HOST + request.param, "12"), request.param


@pytest.fixture(scope="module", params=["serve", "nginx", "apache", "htaccess"])
def site(request, publication):
    folder, path = publication
    start = {"serve": lambda: servers.serve(folder), "nginx": lambda: servers.nginx(folder),
             "apache": lambda: servers.apache(folder, unquote(path)),
             "htaccess": lambda: servers.apache(folder, unquote(path), as_htaccess=True)}
    with start[request.param]() as port:
        def fetch(name, *arguments, **headers):
            return servers.fetch(port, path + name, *arguments, **headers)

        def target(response):
            """A redirect must stay on this server."""
            location = urlparse(response.getheader("Location"))
            assert location.netloc in ("", f"127.0.0.1:{port}")
            return unquote(location.path).removeprefix(unquote(path))

        yield SimpleNamespace(fetch=fetch, target=target, port=port, path=path, files=folder / "site")


def test_the_table(site):
    def outcome(name, accept, detail):
        response = site.fetch(name, Accept=accept)
        assert response.getheader("Access-Control-Allow-Origin") == "*", name
        assert (response.getheader("Vary") == "Accept") == (response.status in (303, 406)), name
        if response.status in (301, 303):
            return response.status, site.target(response)
        return response.status, detail and response.getheader("Content-Type")

    assert [(name, accept, *outcome(name, accept, detail)) for name, accept, _, detail in TABLE] == TABLE


def test_any_weights(site):
    """Against RFC 9110, worked out here for random headers."""
    chance = random.Random(1)
    ranges = [*TYPES.values(), "text/*", "application/*", "*/*", "image/png"]
    for _ in range(150):
        weights = {name: chance.choice(["0", "0.0", "0.05", "0.5", "0.50", "0.501", "0.9", "1", "1.0"])
                   for name in chance.sample(ranges, chance.randint(1, 5))}

        def score(extension):
            covering = TYPES[extension], TYPES[extension].split("/")[0] + "/*", "*/*"
            return next(((float(weights[name]), -rank) for rank, name in enumerate(covering)
                         if name in weights), (0, 0))

        weights["application/n-triples"] = "0"  # which only `serve` has
        best = max(TYPES, key=score)
        accept = ", ".join(f"{name};q={weight}" for name, weight in weights.items())
        response = site.fetch("terms/ct/date", Accept=accept)
        if score(best)[0] > 0:
            assert site.target(response) == f"terms/ct/date.{best}", accept
        else:
            assert response.status == 406, accept


def test_every_iri_that_is_minted_answers(site):
    graph = rdflib.Graph()
    for name in ("dumps/catalog.ttl", "dumps/vocabulary.ttl", "dataset.ttl"):
        graph.parse(site.files / name)
    base = HOST + site.path
    names = {str(term).split("#")[0].removeprefix(base) for triple in graph for term in triple
             if isinstance(term, rdflib.URIRef) and term.startswith(base)} - {"sparql", "oai"}
    assert len(names) > 50
    for name in names:
        for accept in ("text/html", "text/turtle"):
            response = site.fetch(name, "HEAD", Accept=accept)
            if response.status == 303:
                response = site.fetch(site.target(response), "HEAD")
                assert response.getheader("Content-Type").startswith(accept), name
            assert response.status == 200, name


def test_the_base_without_its_slash(site):
    response = servers.fetch(site.port, site.path[:-1] or "/")
    assert response.status == (200 if site.path == "/" else 301)
    assert site.path == "/" or site.target(response) == ""


def test_bodies(site):
    for name, file in (("records/1.ttl",) * 2, ("", "index.html"), ("records/3.ttl", "records/3.gone")):
        assert site.fetch(name).body == (site.files / file).read_bytes()
    dump = site.fetch("dumps/catalog.nt.gz", Accept_Encoding="gzip")
    assert dump.getheader("Content-Encoding") is None and b"Bridge report 1" in gzip.decompress(dump.body)


def test_signposting(site):
    def links(name):
        return site.fetch(name).getheader("Link")

    stem = site.path + "records/1"
    described = (f'<{stem}.ttl>; rel="describedby"; type="text/turtle", '
                 f'<{stem}.jsonld>; rel="describedby"; type="application/ld+json"')
    assert links("records/1") == described
    assert links("records/1.html") == (
        f'<{HOST}{stem}>; rel="cite-as", {described}, <https://schema.org/AboutPage>; rel="type"')
    assert links("records/1.ttl") == f'<{stem}.html>; rel="describes"; type="text/html"'
    assert f'<{HOST}{site.path}terms/ntl/>; rel="cite-as"' in links("terms/ntl/index.html")
    for name in ("dumps/catalog.ttl", "index.html", "records/3", "records/9"):
        assert links(name) is None


def test_head_and_conditions(site):
    whole, head = site.fetch("records/1.ttl"), site.fetch("records/1.ttl", "HEAD")
    tag = whole.getheader("ETag").removeprefix("W/")  # Apache's is weak while the file is new
    assert head.getheader("ETag").endswith(tag) and head.getheader("Content-Length") == str(len(whole.body))
    for headers, status in (({"If_None_Match": f'"other", W/{tag}'}, 304),
                            ({"If_None_Match": '"other"'}, 200),
                            ({"If_Modified_Since": whole.getheader("Last-Modified")}, 304),
                            ({"If_Modified_Since": "Sunday, 06-Nov-94 08:49:37 GMT"}, 200),
                            ({"If_Unmodified_Since": "Sun, 06 Nov 1994 08:49:37 GMT"}, 412),
                            ({"If_Match": '"other"'}, 412)):
        assert site.fetch("records/1.ttl", **headers).status == status, headers


def test_ranges(site):
    name = "dumps/catalog.ttl"
    dump = (site.files / name).read_bytes()
    for span, start, end in (("10-19", 10, 20), ("100-", 100, len(dump)), ("-7", len(dump) - 7, len(dump)),
                             ("5-99999999", 5, len(dump))):
        part = site.fetch(name, Range=f"bytes={span}")
        assert (part.status, part.body) == (206, dump[start:end])
        assert part.getheader("Content-Range") == f"bytes {start}-{end - 1}/{len(dump)}"
    assert site.fetch(name, Range=f"bytes={len(dump)}-").status == 416
    assert site.fetch(name, Range="bytes=0-9", If_Range='"other"').body == dump


def test_other_methods(site):
    for name in ("records/1", "records/1.ttl", ".well-known/void"):
        preflight = site.fetch(name, "OPTIONS", Origin=HOST, Access_Control_Request_Headers="accept")
        assert (preflight.status, preflight.getheader("Access-Control-Allow-Headers")) == (204, "*")
        assert [site.fetch(name, method, "x").status for method in ("PUT", "POST", "DELETE")] == [405] * 3


def test_a_browser_gets_a_page_for_an_unknown_address(site):
    response = site.fetch("records/no/such", Accept="text/html")
    assert response.status == 404 and b"Page not found" in response.body


def test_nothing_outside_the_site(site):
    for way_up in ("../", "%2e%2e/", "..%2f", "records/../../", "records/..%2F..%2F", "..%5c", "%00/../"):
        assert site.fetch(way_up + "ledger.sqlite").status in (400, 403, 404), way_up
