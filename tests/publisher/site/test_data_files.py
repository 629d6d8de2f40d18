"""The RDF files of a publication, as rdflib and Jena see them."""
import collections
import hashlib
import json
import xml.etree.ElementTree as ET

import pytest
import rdflib
from rdflib import DCTERMS, RDF, SH, VOID, URIRef

from support import jena
from support.project import EXAMPLES
from support.publishing import BASE, Press, contents, record, records, unpacked

DCAT = rdflib.Namespace("http://www.w3.org/ns/dcat#")
SPDX = rdflib.Namespace("http://spdx.org/rdf/terms#")
SITEMAP = "{http://www.sitemaps.org/schemas/sitemap/0.9}"
CATALOG = EXAMPLES / "ntl" / "catalog.csv"
DATASET = URIRef(f"{BASE}dataset")


@pytest.fixture(scope="module")
def example(lodpress, tmp_path_factory):
    press = Press(lodpress, tmp_path_factory.mktemp("example"))
    press.publish(CATALOG, "--title", "Reports", "--description", "Invented reports.", "--publisher", "A library",
                  "--license", "https://creativecommons.org/publicdomain/zero/1.0/")
    return press


def assert_every_iri_has_documents(press):
    graph = press.graph() + press.graph("dumps/vocabulary.ttl") + press.graph("dataset.ttl")
    for shapes in press.site.glob("shapes/*"):
        graph.parse(shapes)
    minted = {str(term).removeprefix(BASE).partition("#")[0] for triple in graph for term in triple
              if isinstance(term, URIRef) and term.startswith(BASE)}
    assert minted
    for path in minted - {"", "sparql", "oai"}:  # the two services are no files
        stem = path + "index" if path.endswith("/") else path
        extensions = [".html", ".ttl", ".jsonld"] + [".rdf"] * path.startswith("terms/")
        if (press.site / path).is_file():
            continue
        assert [name for name in extensions if not (press.site / (stem + name)).is_file()] == [], path


def test_the_dumps_are_the_converted_graph_with_the_records_dates(example, lodpress):
    dump = example.graph()
    assert set(example.graph("dumps/catalog.ttl")) == set(dump) == set(example.graph("dumps/catalog.jsonld"))
    converted = rdflib.Graph().parse(data=lodpress("convert", CATALOG, "--base", BASE).stdout)
    assert not converted - dump
    assert {(subject.partition("#")[2], predicate.rpartition("/")[2])
            for subject, predicate, _ in dump - converted} == {
        ("record", name) for name in ("issued", "modified", "createdDate")}


def test_the_documents_of_records_and_nodes_make_up_the_dump(example):
    whole = rdflib.Graph()
    for folder in ("records", "agents", "subjects/*", "places", "collections"):
        for path in example.site.glob(f"{folder}/*.ttl"):
            graph = rdflib.Graph().parse(path)
            assert set(rdflib.Graph().parse(path.with_suffix(".jsonld"))) == set(graph)
            assert (URIRef(BASE + str(path.relative_to(example.site).with_suffix(""))), None, None) in graph
            whole += graph
    assert set(whole) == set(example.graph())


def test_every_iri_that_is_minted_has_its_documents(example):
    assert_every_iri_has_documents(example)
    assert (example.site / "terms/ct/date.html").exists() and (example.site / "terms/ct/date/issued.rdf").exists()
    assert "@context" in json.loads(example.text("context.jsonld"))


@pytest.mark.parametrize("name", ["marc/gpo_transportation_utf8.mrc", "mods/harvard_oai_botanicals.xml",
                                  "nsdl_dc/record_asn_standards.xml", "tables/islandora_workbench_demo.csv",
                                  "edm/europeana_enriched_record.xml"])
def test_so_does_every_iri_of_real_records(press, shared, name):
    press.publish(shared / "records" / name, status=(0, 1))
    assert_every_iri_has_documents(press)
    assert set(press.graph("dumps/catalog.jsonld")) == set(press.graph())


def test_the_description_has_true_counts_and_checksums(example):
    description, dump = example.graph("dataset.ttl"), example.graph()
    assert set(example.graph("dataset.jsonld")) == set(description) < set(example.graph(".well-known/void"))

    def count(subject, term):
        return description.value(subject, term).toPython()
    lines = unpacked((example.site / "dumps/catalog.nt.gz").read_bytes()).count(b"\n")
    assert count(DATASET, VOID.triples) == len(dump) == lines
    assert count(DATASET, VOID.distinctSubjects) == len(set(dump.subjects()))
    assert count(DATASET, VOID.entities) == len(list(example.site.glob("records/*.ttl")))
    assert collections.Counter(dump.predicates()) == {
        term: count(part, VOID.triples) for part, term in description.subject_objects(VOID.property)}
    assert collections.Counter(dump.objects(None, RDF.type)) == {
        term: count(part, VOID.entities) for part, term in description.subject_objects(VOID["class"])}

    distributions = list(description.objects(DATASET, DCAT.distribution))
    assert len(distributions) == 3
    for distribution in distributions:
        content = (example.site / description.value(distribution, DCAT.downloadURL).removeprefix(BASE)).read_bytes()
        assert count(distribution, DCAT.byteSize) == len(content)
        checksum = description.value(distribution, SPDX.checksum)
        assert count(checksum, SPDX.checksumValue) == hashlib.sha256(content).digest()


def test_the_description_meets_dcat_ap(example, shared):
    assert (None, RDF.type, DCAT.Catalog) in example.graph("dataset.ttl")
    report = jena.validate(shared / "suites/shapes/dcat-ap-3.0.1/html/shacl/shapes.ttl", example.site / "dataset.ttl")
    assert (None, SH.conforms, rdflib.Literal(True)) in report, report.serialize()


def test_the_dump_meets_the_published_shapes(example, lodpress):
    lodpress("validate", example.site / "dumps/catalog.ttl", "--shapes", example.site / "shapes/ntl.ttl",
             "--to", "turtle", "-o", example.folder / "report.ttl", status=(0, 1))
    assert (None, SH.resultSeverity, SH.Violation) not in rdflib.Graph().parse(example.folder / "report.ttl")


def test_any_number_of_threads_makes_the_same_site(press, lodpress):
    other = Press(lodpress, press.folder / "other")
    press.publish(records(300), "--jobs", "1")
    other.publish(records(300), "--jobs", "5")
    assert contents(press.site) == contents(other.site)


def test_a_large_site_has_an_index_of_sitemaps(press):
    press.publish([record(number, General_Subjects="; ".join(f"S{number} {n}" for n in range(250)))
                   for number in range(101)])
    parts = [each.text.removeprefix(BASE) for each in ET.parse(press.site / "sitemap.xml").iter(f"{SITEMAP}loc")]
    urls = [[each.text for each in ET.parse(press.site / part).iter(f"{SITEMAP}loc")] for part in parts]
    assert len(urls) == 2 and max(map(len, urls)) <= 50_000
    assert f"{BASE}records/100.html" in urls[0]
    assert all((press.site / url.removeprefix(BASE)).is_file() for part in urls for url in part)


def test_other_layers_change_the_data_and_not_the_page(press):
    press.publish(records(2), "--terms", "ct")
    assert (None, DCTERMS.title, None) not in press.graph()
    assert "Writer1, Ada" in press.text("records/1.html") and "What survey 1 found" in press.text("records/1.html")
    assert_every_iri_has_documents(press)


def test_a_catalog_may_become_empty(press):
    press.publish(records(2))
    assert press.publish([record(3, Title="")], status=1, search=True) == (0, 0, 0, 2)
    assert len(press.graph()) == len(press.graph("dumps/catalog.jsonld")) == 0


def test_a_licence_must_be_an_iri(press):
    press.publish(records(1), "--license", "CC BY", status=2)
    assert "--license" in press.result.stderr
