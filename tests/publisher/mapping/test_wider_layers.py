"""The layers `schema` and `bibframe`. All records here are invented."""
import csv

import rdflib

from support.project import ROOT
from support.publishing import BASE, record

BF = rdflib.Namespace("http://id.loc.gov/ontologies/bibframe/")
PREFIXES = {"bf": BF, "schema": "https://schema.org/", "relators": "http://id.loc.gov/vocabulary/relators/",
            "rdf": rdflib.RDF, "rdfs": rdflib.RDFS}
REPORT = record(1, Resource_Type="Text; Report", Staff_Notes="zebrasecret", ISBN="978-0-306-40615-7",
                **{"Creator (Personal)": "Zed, Ana; Abel, Bo (Editor)"})


def holds(result, pattern):
    return result.graph.query(f"ASK {{ <{BASE}records/1> {pattern} }}", initNs=PREFIXES).askAnswer


def test_both_are_off_by_default(convert):
    text = convert([REPORT]).text
    assert "schema.org" not in text and "bibframe" not in text


def test_schema(convert):
    result = convert([REPORT], "--terms", "schema")
    assert holds(result, """a schema:Report; schema:name "Bridge survey 1"; schema:datePublished ?date;
        schema:creator [a schema:Person; schema:name "Zed, Ana"]; schema:editor [schema:name "Abel, Bo"];
        schema:publisher [a schema:Organization]; schema:keywords "Bridges"; schema:inLanguage "eng";
        schema:url <https://example.org/report.pdf>; schema:encodingFormat "application/pdf" """)
    assert "zebra" not in result.text and "iopdl" not in result.text


def test_bibframe(convert):
    result = convert([REPORT], "--terms", "bibframe")
    for pattern in [
            'a bf:Instance; bf:title/bf:mainTitle "Bridge survey 1"',
            'bf:identifiedBy ?isbn. ?isbn a bf:Isbn; rdf:value "9780306406157"',
            'bf:provisionActivity ?it. ?it a bf:Publication; bf:date ?date; bf:agent/rdfs:label "Example State"',
            'bf:instanceOf ?work. ?work a bf:Work, bf:Text; bf:subject/rdfs:label "Bridges"',
            'bf:instanceOf/bf:language <http://id.loc.gov/vocabulary/languages/eng>',
            'bf:instanceOf/bf:contribution ?it. ?it a bf:PrimaryContribution; bf:agent/rdfs:label "Zed, Ana"',
            'bf:instanceOf/bf:contribution ?it. ?it bf:role relators:edt; bf:agent/rdfs:label "Abel, Bo"']:
        assert holds(result, pattern), pattern


def test_every_bibframe_term_is_the_ontologys_and_is_used_as_it_says(convert, shared):
    ontology = rdflib.Graph().parse(shared / "suites/vocab/bibframe/bibframe.rdf")
    names = set()
    for table, start in (("crosswalk", 1), ("resource-types", 0)):
        with open(ROOT / f"vocab/data/{table}.csv", newline="") as file:
            names |= {name for row in csv.DictReader(file) for name in row["bibframe"].split()[start:]}
    assert {name for name in names - {"value"} if (BF[name], None, None) not in ontology} == set()

    graph = convert(shared / "records/marc/gpo_transportation_utf8.mrc", "--terms", "bibframe").graph
    for subject, predicate, value in graph:
        if predicate == rdflib.RDF.type and value.startswith(BF):
            assert (value, rdflib.RDF.type, rdflib.OWL.Class) in ontology
        if predicate.startswith(BF):
            is_for_text = (predicate, rdflib.RDF.type, rdflib.OWL.DatatypeProperty) in ontology
            assert (predicate, None, None) in ontology and is_for_text == isinstance(value, rdflib.Literal), predicate
            domain = ontology.value(predicate, rdflib.RDFS.domain)
            if domain in (BF.Work, BF.Instance):
                assert (subject, rdflib.RDF.type, domain) in graph, predicate
