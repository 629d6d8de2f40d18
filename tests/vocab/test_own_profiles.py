"""Profiles that users write, as DCTAP."""
import csv

import pytest

from support.catalogs import BASE, parse, term
from support.project import EXAMPLES


@pytest.fixture
def profile(tmp_path):
    def write(text):
        (tmp_path / "mine.csv").write_text(text)
        return tmp_path / "mine.csv"
    return write


@pytest.mark.parametrize("name, source", [("ntl", "ntl/mistakes.csv"), ("nps", "nps/photographs.csv"),
                                          ("dc", "dc/collection.csv")])
def test_a_shown_profile_is_the_profile(lodpress, convert, profile, name, source):
    copy = convert(EXAMPLES / source, "--profile", profile(lodpress("profile", "show", name).stdout))
    original = convert(EXAMPLES / source, "--profile", name)
    assert (copy.text, copy.findings, copy.summary) == (original.text, original.findings, original.summary)


def test_plain_dctap_maps_and_checks(convert, profile):
    table = profile("""\
shapeID,propertyID,propertyLabel,mandatory,repeatable,valueNodeType,valueDataType,valueConstraint,\
valueConstraintType,valueShape
Book,dct:title,Title,TRUE,FALSE,Literal,xsd:string,,,
,dct:creator,Author,FALSE,TRUE,IRI,,,,Author
,sdo:numberOfPages,Pages,,,Literal,xsd:integer,1,minInclusive,
,dct:subject,Shelf,,,Literal,,"History,Art",picklist,
,rdf:type,,TRUE,,IRI,,sdo:Book,,
Author,rdf:type,,TRUE,,IRI,,foaf:Person,,
""")
    result = convert([{"id": 1, "Title": "A; B", "Author": "Peña, Inés", "Pages": "12", "Shelf": "Art"},
                      {"id": 2, "Title": "C", "Pages": "many"}, {"id": 3, "Shelf": "Cookery"}],
                     "--profile", table)
    assert result.values("dcterms:title") == result.values("ct:title") == ["A; B"]
    assert result.objects("dcterms:creator", "rdf:type") == [term("foaf:Person")]
    assert "https://schema.org/Book" in result.values("rdf:type")
    assert '"12"^^<http://www.w3.org/2001/XMLSchema#integer>' in result.text
    assert result.rules("violation") == [("datatype", "Pages"), ("picklist", "Shelf"), ("range", "Pages"),
                                         ("required", "Title")]


def test_a_row_may_allow_several_datatypes(convert, profile):
    table = profile("propertyID,valueDataType\ndct:title,\ndct:issued,xsd:date xsd:gYear\n")
    dates = ["1999", "1999-01-02", "1999-01"]
    result = convert([{"id": n, "title": "T", "issued": date} for n, date in enumerate(dates)], "--profile", table)
    assert [(found["rule"], found["line"]) for found in result.findings] == [("datatype", 4)]


def test_a_few_rows_tighten_a_built_in_profile(convert, profile):
    table = profile("extends,propertyLabel,mandatory\nntl,TRT Keywords,true\n,Abstract,true\n")
    result = convert([{"NTL Record ID": 1, "Title": "T", "General Subjects": "x", "Description": "d"}],
                     "--profile", table)
    assert result.rules("violation") == [("required", "Abstract"), ("required", "TRT Keywords")]


def test_minted_terms_are_published(lodpress, tmp_path):
    own = EXAMPLES / "own-profile"
    lodpress("publish", own / "interviews.csv", "--profile", own / "oral-history.csv", "--base", BASE,
             "--out", tmp_path, "--no-search")
    tape = parse((tmp_path / "site/terms/oral/tape.ttl").read_text(), "turtle")
    assert (term("oral:tape"), term("rdfs:subPropertyOf"), term("dcterms:identifier")) in tape
    assert (tmp_path / "site/shapes/oral.ttl").exists()
    assert "555-01" not in (tmp_path / "site/dumps/catalog.ttl").read_text()


@pytest.mark.parametrize("column, cell, cause", [
    ("mandatory", "maybe", "neither true nor false"),
    ("kind", "persn", 'Did you mean "person"'),
    ("ct", "ct:titel", 'Did you mean "ct:title"'),
    ("dcterms", "dctrms:title", 'Did you mean "dcterms"'),
    ("valueNodeType", "wrong", "not one of"),
    ("valueDataType", "xsd:strng", 'Did you mean "string"'),
    ("valueShape", "Nowhere", "no row has the shapeID"),
    ("extends", "nlt", 'Did you mean "ntl"'),
    ("condition", "Colour", 'no field "Colour"'),
    ("condition", "title ~ (", "no regular expression"),
    ("rules", "most=x", "most=N"),
])
def test_a_mistake_is_named_by_row_and_column(lodpress, profile, column, cell, cause):
    table = profile(f"propertyID,{column}\ndct:title,\n\ndct:subject,{cell}\n")
    message = lodpress("profile", "shapes", table, status=2).stderr
    assert f'mine.csv:4: column "{column}"' in message and cause in message


@pytest.mark.parametrize("name", ["ntl", "nps", "nsdl", "dc", "ct"])
def test_a_template_is_read_by_its_profile(lodpress, convert, name):
    headers = next(csv.reader([lodpress("profile", "template", name).stdout]))
    result = convert([dict.fromkeys(headers, "1")], "--include-restricted")
    assert (result.summary["sources"][0]["profile"], result.summary["unmapped"]) == (name, [])


def test_dcmis_book_samples_get_their_verdicts(lodpress, shared):
    example = shared / "suites/dctap/dcmi/examples/simple-book"
    samples = sorted((example / "SampleData").glob("*.ttl"))
    assert len(samples) == 16
    for sample in samples:
        lodpress("validate", sample, "--shapes", example / "simpleBookTAP.csv",
                 status=int(sample.name.startswith("invalid")))


def test_dcmis_odd_tables_are_read_or_refused_with_the_place(lodpress, shared):
    faulty = {"IRIwithLiteralDatatype", "bothBlankAndFilledShapeID", "noPropertyID", "valueDataTypeWrong",
              "valueNodeTypeWrong"}
    for table in (shared / "suites/dctap/dcmi/tests").glob("*.csv"):
        result = lodpress("profile", "shapes", table, status=2 if table.stem in faulty else 0)
        assert f"{table.name}:" in result.stderr if table.stem in faulty else "sh:NodeShape" in result.stdout
