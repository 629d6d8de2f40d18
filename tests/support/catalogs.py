"""Converts small sheets, and reads what came of it."""
import csv
import io
import json
from dataclasses import dataclass

import rdflib

BASE = "https://data.example.org/"
PREFIXES = {
    "bibo": "http://purl.org/ontology/bibo/",
    "ct": "http://www.ct.iopdl.org/1.1/",
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcam": "http://purl.org/dc/dcam/",
    "dcmitype": "http://purl.org/dc/dcmitype/",
    "dcterms": "http://purl.org/dc/terms/",
    "edtf": "http://id.loc.gov/datatypes/edtf/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "geo": "http://www.w3.org/2003/01/geo/wgs84_pos#",
    "geosparql": "http://www.opengis.net/ont/geosparql#",
    "madsrdf": "http://www.loc.gov/mads/rdf/v1#",
    "owl": str(rdflib.OWL),
    "prov": "http://www.w3.org/ns/prov#",
    "rdf": str(rdflib.RDF),
    "rdfs": str(rdflib.RDFS),
    "relators": "http://id.loc.gov/vocabulary/relators/",
    "sh": "http://www.w3.org/ns/shacl#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "xsd": str(rdflib.XSD),
}


def term(curie):
    prefix, name = curie.split(":", 1)
    if prefix.startswith("ct-"):
        return rdflib.URIRef(f"{PREFIXES['ct']}{prefix[3:]}/{name}")
    return rdflib.URIRef(PREFIXES.get(prefix, f"{BASE}terms/{prefix}/") + name)


def parse(text, syntax="nt"):
    """Reads literals as they are written: rdflib would otherwise turn the year 1998 into 1998-01-01."""
    before, rdflib.NORMALIZE_LITERALS = rdflib.NORMALIZE_LITERALS, False
    try:
        graph = rdflib.ConjunctiveGraph()
        graph.parse(data=text, format=syntax)
        return graph
    finally:
        rdflib.NORMALIZE_LITERALS = before


def sheet(rows):
    """CSV for dictionaries of header and cell."""
    out = io.StringIO()
    writer = csv.DictWriter(out, list(dict.fromkeys(header for row in rows for header in row)))
    writer.writeheader()
    writer.writerows(rows)
    return out.getvalue()


@dataclass
class Conversion:
    status: int
    text: str
    messages: str
    summary: dict
    findings: list

    def __post_init__(self):
        self.graph = parse(self.text)

    def objects(self, *path, record="1"):
        nodes = [rdflib.URIRef(f"{BASE}records/{record}")]
        for step in path:
            nodes = [found for node in nodes for found in self.graph.objects(node, term(step))]
        return nodes

    def values(self, *path, record="1"):
        return sorted(map(str, self.objects(*path, record=record)))

    def rules(self, severity):
        return sorted((found["rule"], found["field"]) for found in self.findings if found["severity"] == severity)


def convert(lodpress, folder, source, *options):
    """`source` is a path, or the rows of a sheet."""
    if isinstance(source, list):
        (folder / "sheet.csv").write_text(sheet(source), newline="")
        source = folder / "sheet.csv"
    summary, findings = folder / "summary.json", folder / "findings.jsonl"
    result = lodpress("convert", source, "--to", "ntriples", "--base", BASE, "--summary", summary,
                      "--findings", findings, *options, status=(0, 1))
    return Conversion(result.returncode, result.stdout, result.stderr, json.loads(summary.read_text()),
                      [json.loads(line) for line in findings.read_text().split("\n") if line])
