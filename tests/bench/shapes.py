"""The benchmark's rows for SHACL-SPARQL."""
import rdflib

from bench.measure import Result, at_most, check, measure
from support import jena, shacl
from support.project import PROGRAM, SHARED

SHORT_TITLES = '''@prefix sh: <http://www.w3.org/ns/shacl#> .
<http://example.org/Title> sh:targetSubjectsOf <http://purl.org/dc/terms/title> ; sh:sparql [ sh:select """
    SELECT $this ?value { $this <http://purl.org/dc/terms/title> ?value FILTER (STRLEN(?value) < 30) }""" ] .
'''


def write_thesaurus(path, size):
    """A tree of invented concepts, of which one in a hundred lacks its class."""
    with path.open("w") as out:
        out.write("@prefix : <http://example.org/> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n"
                  ":scheme a skos:ConceptScheme .\n")
        for i in range(size):
            kind = "" if i % 100 == 99 else "a skos:Concept ;"
            out.write(f':c{i} {kind} skos:inScheme :scheme ; skos:prefLabel "Term {i}"@en, "Wort {i}"@de ;\n'
                      f'    skos:notation "{i}" ; skos:broader :c{i // 8} .\n')


def beside_jena(bench, work, data, shapes):
    reports = bench.scratch / "ours.ttl", bench.scratch / "jena.ttl"
    ours = measure(PROGRAM, "validate", data, "--shapes", shapes, "--to", "turtle", output=reports[0],
                   repeat=bench.repeat, statuses=(0, 1))
    theirs = measure(*jena.command(shapes, data), output=reports[1])
    ratio = ours.seconds / theirs.seconds
    yield Result(work, ours, f"Jena: {theirs}", f"{ratio:.2f} times its time", at_most(ratio, 1))
    results = [shacl.results(rdflib.Graph().parse(report, format="turtle")) for report in reports]
    yield check(f"the same {results[0].total():,} findings", results[0] == results[1])


def shacl_sparql(bench):
    size = bench.scaled(10_000)
    catalog, data, shapes = bench.catalog(size), bench.scratch / "data.nt", bench.scratch / "shapes.ttl"
    shapes.write_text(SHORT_TITLES)
    without = bench.convert(catalog, output=data, repeat=bench.repeat)
    ours = bench.convert(catalog, "--shapes", shapes, repeat=bench.repeat)
    added = ours.seconds - without.seconds
    yield Result(f"`convert --shapes` with one query, {size:,} records", ours, f"without: {without}",
                 f"{added:.1f} s more", at_most(added, max(10, size / 1000)))
    yield from beside_jena(bench, "`validate` of those records with that query", data, shapes)

    skos_shapes, thesaurus = SHARED / "suites/shapes/skohub/skos.shacl.ttl", bench.scratch / "thesaurus.ttl"
    if skos_shapes.exists():
        write_thesaurus(thesaurus, 2 * size)
        yield from beside_jena(bench, f"`validate` of {2 * size:,} concepts with SkoHub's SKOS shapes",
                               thesaurus, skos_shapes)
