"""Publishing vocabularies, and reading them back as a client does."""
import csv
import gzip
import urllib.parse

import rdflib
from rdflib.compare import isomorphic

from support.catalogs import parse
from support.servers import fetch

BASE = "https://example.org/vocab/"
PREFIXES = """@prefix : <https://example.org/vocab/> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix sh: <http://www.w3.org/ns/shacl#> .
""".replace("\n", " ")  # so that a test's first line is line 1


class Vocabulary:
    """One publication, which a test makes again and again from Turtle."""

    def __init__(self, lodpress, folder):
        self.lodpress, self.folder = lodpress, folder
        self.out, self.site, self.file = folder / "out", folder / "out/site", folder / "in.ttl"

    def publish(self, turtle, *options, status=0, base=BASE):
        self.file.write_text(PREFIXES + turtle, encoding="utf-8")
        return self.lodpress("publish", self.file, "--out", self.out, "--base", base, *options, status=status)

    def given(self):
        return parse(self.file.read_text(encoding="utf-8"), "turtle")

    def text(self, path):
        return (self.site / path).read_text(encoding="utf-8")

    def dump_lines(self):
        return gzip.decompress((self.site / "dumps/catalog.nt.gz").read_bytes()).decode().split("\n")[:-1]

    def findings(self):
        with open(self.out / "report/findings.csv", encoding="utf-8-sig") as file:
            return list(csv.DictReader(file))


def path_of(iri):
    return urllib.parse.quote(urllib.parse.urlsplit(iri).path, safe="/%+:,()")


def look_up(port, iri, accept):
    """Follows redirects, which must be in ASCII, and gives the last answer."""
    response = fetch(port, path_of(iri), Accept=accept)
    while response.status in (301, 303):
        place = response.headers["Location"]
        assert place.isascii() and " " not in place, place
        response = fetch(port, urllib.parse.urlsplit(place).path, Accept=accept)
    return response


def same_graph(one, other):
    """Only the triples that have blank nodes need the slow comparison."""
    def parts(graph):
        ground, blank = set(), rdflib.Graph()
        for triple in graph:
            (blank if any(isinstance(term, rdflib.BNode) for term in triple) else ground).add(triple)
        return ground, blank
    (ground, blank), (other_ground, other_blank) = parts(one), parts(other)
    assert ground == other_ground
    return isomorphic(blank, other_blank)
