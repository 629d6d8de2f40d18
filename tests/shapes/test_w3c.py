"""The W3C SHACL test suite, from its manifests."""
from pathlib import Path
from urllib.parse import unquote, urlparse

import pytest
import rdflib
from rdflib.compare import isomorphic
from rdflib.namespace import RDF, SH

from support import shacl

MF = rdflib.Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
SHT = rdflib.Namespace("http://www.w3.org/ns/shacl-test#")
NOT_COPIED = SH.sourceShape, SH.sourceConstraint, SH.focusNode, SH.value


def file_of(iri):
    return Path(unquote(urlparse(iri).path))


def entries(manifest):
    graph = shacl.parse(manifest)
    for included in graph.objects(predicate=MF.include):
        yield from entries(file_of(included))
    for members in graph.objects(predicate=MF.entries):
        for entry in graph.items(members):
            yield graph, entry


def run(lodpress, graph, entry):
    action = graph.value(entry, MF.action)
    data, shapes = (file_of(graph.value(action, role)) for role in (SHT.dataGraph, SHT.shapesGraph))
    return lodpress("validate", data, "--shapes", shapes, "--to", "turtle", status=None)


def expected_report(graph, entry):
    report = rdflib.Graph()

    def copy(node):
        for key, value in graph.predicate_objects(node):
            report.add((node, key, value))
            if isinstance(value, rdflib.BNode) and key not in NOT_COPIED:
                copy(value)

    copy(graph.value(entry, MF.result))
    return report


def passes(lodpress, graph, entry):
    """The whole report must be the same, but for messages that the test does not mention."""
    outcome = run(lodpress, graph, entry)
    if graph.value(entry, MF.result) == SHT.Failure:
        return (outcome.returncode, outcome.stdout) == (2, "") and "query that cannot be run" in outcome.stderr
    expected = expected_report(graph, entry)
    if outcome.returncode != int((None, RDF.type, SH.ValidationResult) in expected):
        return False
    actual = shacl.parse(data=outcome.stdout)
    for message in set(actual.objects(predicate=SH.resultMessage)):
        if (None, SH.resultMessage, message) not in expected:
            actual.remove((None, SH.resultMessage, message))
    return isomorphic(actual, expected)


@pytest.fixture
def suite(shared):
    return lambda part: list(entries((shared / "suites/shacl/tests" / part / "manifest.ttl").resolve()))


def test_core(lodpress, suite):
    tests = suite("core")
    assert len(tests) == 98
    assert [str(entry) for graph, entry in tests if not passes(lodpress, graph, entry)] == []


def test_sparql(lodpress, suite):
    tests = suite("sparql")
    assert len(tests) == 22
    assert [str(entry) for graph, entry in tests if not passes(lodpress, graph, entry)] == []


def test_the_sparql_test_that_no_manifest_lists(lodpress, shared):
    [(graph, entry)] = entries((shared / "suites/shacl/tests/sparql/component/nodeValidator-001.ttl").resolve())
    assert passes(lodpress, graph, entry)
