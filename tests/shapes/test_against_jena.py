"""The same results as Apache Jena, on random shapes and on real ones."""
import os

import pytest
import rdflib
from rdflib.namespace import SH

from support import jena, shacl
from support.shacl_cases import write_cases

FAULTY_CONCEPTS = """@prefix : <http://example.org/invented/> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
:all a skos:ConceptScheme, skos:Concept, skos:Collection ; skos:broader :maps ; skos:inScheme :all .
:maps a skos:Concept ; skos:prefLabel "Maps"@en ; skos:altLabel ""@de ; skos:notation "1" ; skos:inScheme :all .
:charts a skos:Concept ; skos:prefLabel "Maps"@en ; skos:notation "1" ; skos:topConceptOf :all ; skos:broader :maps .
[] a skos:Concept ; skos:prefLabel "Globes"@en-GB .
:atlases skos:related :maps .
"""


def agreed_results(lodpress, shapes, data):
    outcome = lodpress("validate", data, "--shapes", shapes, "--to", "turtle", status=(0, 1))
    ours = shacl.results(shacl.parse(data=outcome.stdout))
    with shacl.literals_as_written():
        theirs = shacl.results(jena.validate(shapes, data))
    assert (list(ours - theirs)[:5], list(theirs - ours)[:5]) == ([], [])
    return ours


def test_random_shapes_and_data(lodpress, tmp_path):
    first = int(os.environ.get("SHACL_SEED", "0"))
    results = agreed_results(lodpress, *write_cases(range(first, first + 400), tmp_path))
    components = {result[3] for result in results}
    assert len(components) == 28  # all of Core, but for sh:property, which has no results of its own


def damaged_copies(lodpress, files, target):
    """Writes each file that is RDF as it is and with every third statement lost, each under its own IRIs."""
    lines = []
    for number, file in enumerate(files):
        triples = lodpress("reformat", file, "--to", "ntriples", status=(0, 2)).stdout.splitlines()
        triples = [line.removesuffix(" .").split(" ", 2) for line in triples]
        subjects = {subject for subject, _, _ in triples}
        for copy, kept in enumerate((triples, [t for i, t in enumerate(triples) if i % 3 != 2])):
            def own(term):
                if term.startswith("_:"):
                    return f"{term}x{number}x{copy}"
                return f"{term[:-1]}-{number}-{copy}>" if term in subjects else term
            lines += [f"{own(subject)} {predicate} {own(value)} .\n" for subject, predicate, value in kept]
    target.write_text("".join(lines), encoding="utf-8")
    return target


@pytest.mark.parametrize("shapes, examples", [
    ("dcat-ap-3.0.1/html/shacl/shapes.ttl", "dcat-ap-3.0.1/html/examples"),
    ("dcat-us-3/shacl/dcat-us_3.0_shacl_shapes.ttl", "dcat-us-3/docs/examples"),
    ("skohub/skohub.shacl.ttl", "skohub/tests"),
])
def test_real_shapes(lodpress, shared, tmp_path, shapes, examples):
    folder = shared / "suites/shapes"
    data = damaged_copies(lodpress, sorted((folder / examples).rglob("*.ttl")), tmp_path / "data.nt")
    results = agreed_results(lodpress, folder / shapes, data)
    assert sum(results.values()) > 20
    assert SH.MinCountConstraintComponent in {result[3] for result in results}


@pytest.mark.parametrize("shapes", ["skos.shacl.ttl", "skos.bestPractice.shacl.ttl"])
def test_real_shapes_with_queries(lodpress, shared, tmp_path, shapes):
    folder = shared / "suites/shapes/skohub"
    files = sorted(folder.glob("tests/*/skos.shacl.ttl/*.ttl")) + sorted(folder.glob("tests/valid/skohub*/*.ttl"))
    data = damaged_copies(lodpress, files, tmp_path / "data.nt")
    with data.open("a") as more:
        more.write(rdflib.Graph().parse(data=FAULTY_CONCEPTS, format="turtle").serialize(format="nt"))
    # One of the files leaves its prefix undeclared, which Jena refuses.
    declared = tmp_path / "shapes.ttl"
    declared.write_text((folder / shapes).read_text() + f'''
        skos: sh:declare [ sh:prefix "skos" ; sh:namespace "{rdflib.SKOS}"^^<{rdflib.XSD.anyURI}> ] .''')
    results = agreed_results(lodpress, declared, data)
    assert len({result[2] for result in results if result[3] == SH.SPARQLConstraintComponent}) >= 5


def test_the_verdicts_that_skohub_expects(lodpress, shared):
    folder = shared / "suites/shapes/skohub"
    for verdict, status, count in (("valid", 0, 4), ("invalid", 1, 34)):
        files = list((folder / "tests" / verdict / "skohub.shacl.ttl").glob("*.ttl"))
        assert len(files) == count
        for file in files:
            lodpress("validate", file, "--shapes", folder / "skohub.shacl.ttl", status=status)


@pytest.mark.parametrize("shapes, words", [
    ("dcat-ap-3.0.1/shacl/dcat-ap-SHACL.ttl", "ill-formed"),
    ("dcat-ap-3.0.1/shacl/ranges.ttl", "ill-formed"),
])
def test_real_shapes_that_must_be_refused(lodpress, shared, shapes, words):
    outcome = lodpress("validate", "-", "--shapes", shared / "suites/shapes" / shapes, input="", status=2)
    assert words in outcome.stderr
