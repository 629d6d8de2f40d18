"""`validate` as a user meets it."""
import os

import pytest
import rdflib
from rdflib.namespace import SH

PREFIXES = ("@prefix ex: <http://example.org/> . @prefix sh: <http://www.w3.org/ns/shacl#> . "
            "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n")
SHAPES = """ex:Book sh:targetClass ex:Book ;
    sh:property [ sh:path ex:title ; sh:minCount 1 ] ,
        [ sh:path ex:year ; sh:datatype xsd:gYear ; sh:severity sh:Warning ; sh:message "Give a year" ] ,
        [ sh:path ex:author ; sh:node ex:Person ] .
ex:Person sh:property [ sh:path ex:name ; sh:minLength 2 ] .
"""
GOOD = 'ex:good a ex:Book ; ex:title "T" .\n'


@pytest.fixture
def validate(lodpress, tmp_path):
    """Keyword arguments are Turtle files."""
    def run(*arguments, status, **files):
        for name, text in {"shapes": SHAPES, **files}.items():
            (tmp_path / f"{name}.ttl").write_text(PREFIXES + text)
        return lodpress("validate", "--shapes", "shapes.ttl", *arguments, status=status, cwd=tmp_path)
    return run


def test_the_report_for_people(validate):
    outcome = validate("a.ttl", "b.ttl", status=1,
                       a='ex:one a ex:Book ;\n ex:year "soon" ;\n ex:author ex:x .\n',
                       b=GOOD + 'ex:two a ex:Book .\nex:x ex:name "X" .\n')
    assert outcome.stderr == ""
    assert outcome.stdout == """\
violation: ex:title must have at least 1 value (2 results)
  rule: sh:minCount of the shape for ex:title in ex:Book (shapes.ttl:3)
  a.ttl:2: ex:one has none
  b.ttl:3: ex:two has none

violation: ex:author must conform to ex:Person (1 result)
  rule: sh:node of the shape for ex:author in ex:Book (shapes.ttl:5)
  a.ttl:4: ex:one has ex:x
    b.ttl:4: ex:name must be at least 2 characters long (found "X")

warning: Give a year (1 result)
  rule: sh:datatype of the shape for ex:year in ex:Book (shapes.ttl:4): ex:year must be a valid xsd:gYear
  a.ttl:3: ex:one has "soon"

The data does not conform: 3 violations, 1 warning (3 nodes checked, 7 triples).
"""


def test_conforming_data(validate):
    outcome = validate("a.ttl", status=0, a=GOOD)
    assert (outcome.stdout, outcome.stderr) == ("The data conforms (1 node checked, 2 triples).\n", "")


def test_a_warning_alone_does_not_conform(validate):
    assert "1 warning" in validate("a.ttl", status=1, a=GOOD + "ex:good ex:year 1 .").stdout


def test_values_cannot_drive_the_terminal(validate):
    outcome = validate("a.ttl", status=1, a=GOOD + r'ex:good ex:year "\u001B[2J\u009B\nviolation: no" .')
    assert not {"\x1b", "\x9b"} & set(outcome.stdout) and "\nviolation" not in outcome.stdout


@pytest.mark.parametrize("name, syntax", [("r.ttl", "turtle"), ("r.nt", "nt"), ("r.rdf", "xml"),
                                          ("r.jsonld", "json-ld")])
def test_the_standard_report_follows_the_extension(validate, tmp_path, name, syntax):
    outcome = validate("a.ttl", "-o", name, status=1, a="[] a ex:Book .")
    report = rdflib.Graph().parse(tmp_path / name, format=syntax)
    assert outcome.stdout == "" and "1 violation" in outcome.stderr
    assert list(report.objects(predicate=SH.resultPath)) == [rdflib.URIRef("http://example.org/title")]
    assert set(report.objects(predicate=SH.focusNode)).isdisjoint(report.objects(predicate=SH.sourceShape))


def test_shapes_repeat_and_blank_nodes_stay_in_their_files(validate):
    validate("a.ttl", "--shapes", "more.ttl", status=1, a=GOOD, more="ex:Book sh:nodeKind sh:BlankNode .")
    validate("a.ttl", "b.ttl", status=1, a="_:x a ex:Book .", b='_:x ex:title "T" .')
    validate("a.ttl", status=1, a="_:x a ex:Book .", shapes="[] sh:targetClass ex:Book ; sh:in (_:x) .")


@pytest.mark.parametrize("type_", ["https://example.org/Book", "http://example.org#Book",
                                   "http://example.orgBook", "http://schema.org/Book"])
def test_shapes_that_match_nothing_suggest_the_slip(validate, type_):
    outcome = validate("a.ttl", status=0, a=f"ex:a a <{type_}> .")
    assert "warning: the shapes match no node" in outcome.stderr
    assert f"targets <http://example.org/Book>, but the data has <{type_}>" in outcome.stderr


def test_one_idle_shape_among_others(validate):
    shapes = SHAPES + "ex:Map sh:targetClass <https://example.org/Map> . ex:Film sh:targetClass ex:Film ."
    outcome = validate("a.ttl", status=0, a=GOOD + "ex:m a ex:Map .", shapes=shapes)
    assert outcome.stderr.count("warning") == 1 and "<http://example.org/Map>" in outcome.stderr
    assert "2 of 3 shapes with a target matched no node: ex:Map, ex:Film" in outcome.stderr


def test_shapes_without_targets(validate):
    assert "no shape has a target" in validate("a.ttl", status=0, a=GOOD, shapes=GOOD).stderr


@pytest.mark.parametrize("files, words", [
    ({"a": GOOD, "shapes": "\nex:S sh:minCount 1 ."}, "shapes.ttl:3: ex:S is ill-formed"),
    ({"a": GOOD, "shapes": "ex:S sh:sparql [] ."}, "sh:sparql takes a constraint with an sh:select"),
    ({"a": "ex:a ex:b ."}, "a.ttl:2:"),
    ({}, "a.ttl"),
])
def test_a_refusal_leaves_an_earlier_report_whole(validate, tmp_path, files, words):
    (tmp_path / "report.txt").write_text("earlier")
    assert words in validate("a.ttl", "-o", "report.txt", status=2, **files).stderr
    assert (tmp_path / "report.txt").read_text() == "earlier"


def test_a_dctap_table_as_shapes(lodpress, tmp_path):
    table = tmp_path / "mine.csv"
    table.write_text("shapeID,propertyID,mandatory,valueConstraint\n"
                     "book,rdf:type,true,http://example.org/Book\nbook,http://example.org/title,true,\n")
    arguments = "validate", "-", "--from", "turtle", "--shapes", table
    lodpress(*arguments, input=PREFIXES + GOOD)
    assert "ex:bad has none" in lodpress(*arguments, input=PREFIXES + "ex:bad a ex:Book .", status=1).stdout


def test_a_dctap_table_with_targets(lodpress, tmp_path):
    table = tmp_path / "mine.csv"
    table.write_text("shapeID,target,targetType,propertyID,mandatory\n"
                     "work,bf:Text ; bf:Cartography,,bf:title,true\n"
                     "name,bf:agent,objectsOf,rdfs:label,true\n")
    data = """@prefix bf: <http://id.loc.gov/ontologies/bibframe/> .
        ex:text a bf:Text . ex:map a bf:Cartography ; bf:agent ex:someone . ex:item a bf:Item ; bf:title "T" .
        ex:good a bf:Text ; bf:title "T" ."""
    outcome = lodpress("validate", "-", "--shapes", table, input=PREFIXES + data, status=1)
    assert sorted(line.split()[-3] for line in outcome.stdout.splitlines() if "has none" in line) == [
        "ex:map", "ex:someone", "ex:text"]
    assert "4 nodes checked" in outcome.stdout and outcome.stderr == ""
    table.write_text(table.read_text().replace("objectsOf", "objects"))
    assert 'mine.csv:3: column "targetType"' in lodpress("validate", "-", "--shapes", table, input="",
                                                         status=2).stderr


def test_a_dctap_table_that_names_no_class(lodpress, tmp_path):
    table = tmp_path / "mine.csv"
    table.write_text("propertyID,mandatory\nhttp://example.org/title,true\nhttp://example.org/year,false\n")
    outcome = lodpress("validate", "-", "--shapes", table, input=PREFIXES + "ex:bad ex:year 1 .", status=1)
    assert "ex:bad has none" in outcome.stdout


def test_a_large_file_gives_the_same_report_and_lines_on_any_number_of_cores(lodpress, tmp_path):
    """Turtle is read on one thread, and this text is both. It has each kind of line break."""
    lines = [f'_:n{n // 3} <http://e.example/p> "{"x" * 40} {n}" .' + ("\n", "\r\n", "\r")[n % 3]
             for n in range(24_000)]
    data, shapes = tmp_path / "data", tmp_path / "shapes.ttl"
    data.write_bytes("".join(lines).encode())
    shapes.write_text("""@prefix sh: <http://www.w3.org/ns/shacl#> . <x:S> sh:targetSubjectsOf <http://e.example/p> ;
        sh:property [ sh:path <http://e.example/p> ; sh:pattern "(^|[^9]..)$" ] .""")

    def run(syntax, cores, status=1):
        return lodpress("validate", data, "--from", syntax, "--shapes", shapes, "--to", "ntriples", status=status,
                        preexec_fn=lambda: os.sched_setaffinity(0, cores))

    cores = sorted(os.sched_getaffinity(0))
    report = run("ntriples", cores).stdout
    assert report.count("#ValidationResult") == 2400 and report == run("turtle", cores[:1]).stdout
    lines[15_000] = lines[23_000] = "<x:s> <x:p> oops .\n"
    data.write_bytes("".join(lines).encode())
    assert "data:15001:13" in run("ntriples", cores, status=2).stderr
