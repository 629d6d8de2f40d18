"""Links between records, and a union catalog."""
import json

import pytest
from rdflib import DCTERMS, OWL, URIRef

from support import marc
from support.catalogs import BASE, parse, sheet, term
from support.publishing import holding, record, write_sheet


def iri(key):
    return URIRef(f"{BASE}records/{key}")


def test_numbers_lead_to_our_own_record_else_to_the_resolver(convert, tmp_path):
    result = convert(marc.write(
        tmp_path / "in.xml",
        marc.book(1, "785 00 $t Later $w (OCoLC)ocm00022", "776 08 $t Print $z 0306406152",
                  "787 0_ $t Other $w (OCoLC)99",
                  "773 0_ $t Pond notes $x 1111-1119"),
        marc.book(2, "035 __ $a (OCoLC)22"), marc.book(3, "020 __ $a 978-0-306-40615-7"),
        marc.book(4, "022 __ $a 1111-1119", title="Pond notes"),
        marc.book(5, "022 __ $a 1111-1119", title="An article")))
    assert [result.objects(f"dcterms:{name}")
            for name in ("isReplacedBy", "hasFormat", "isPartOf")] == [[iri(2)], [iri(3)], [iri(4)]]
    assert result.values("dcterms:relation", "foaf:page") == ["http://www.worldcat.org/oclc/99"]
    assert result.summary["links"]["relations"] == {"linked": 3, "of": 4}


def test_no_link_points_at_a_record_that_is_absent_or_restricted(convert):
    result = convert([{"id": "1", "Title": "Child", "parent_id": "2", "References": "10.5555/two", "o:is_public": "1"},
                      {"id": "2", "Title": "Closed", "DOI": "10.5555/two", "o:is_public": "0"},
                      {"id": "3", "Title": "Orphan", "parent_id": "9", "o:is_public": "1"}])
    assert "records/2>" not in result.text and "records/9>" not in result.text
    assert result.values("dcterms:references") == ["https://doi.org/10.5555/two"]
    assert [rule for rule, _ in result.rules("warning")] == ["absent-record"] * 2


def test_a_publication_links_to_no_record_that_is_held_or_has_come_down(press):
    child = record(1, References=f"{BASE}records/2")

    def is_linked():
        return (iri(1), DCTERMS.references, iri(2)) in press.graph()
    press.publish([child, record(2, Title="")], status=1)
    assert not is_linked()
    press.publish([child, record(2)])
    assert is_linked()
    press.publish([{**child, "Title": "In a batch"}], "--update")
    assert is_linked()
    press.publish([{**record(2), "o:is_public": "0"}], "--update")
    assert not is_linked()


@pytest.fixture
def union(lodpress, tmp_path):
    def run(north, south, *options, status=0):
        (tmp_path / "north.csv").write_text(sheet(north))
        (tmp_path / "south.csv").write_text(sheet(south))
        (tmp_path / "lodpress.toml").write_text("".join(
            f'[[source]]\npath = "{name}.csv"\nsource-name = "{name.title()} Library"\n'
            for name in ("north", "south")))
        result = lodpress("convert", "--to", "ntriples", "--base", BASE, "--findings", "findings.jsonl", *options,
                          cwd=tmp_path, status=status)
        assert ".csv" not in result.stdout
        findings = [json.loads(line) for line in (tmp_path / "findings.jsonl").read_text().splitlines()]
        return parse(result.stdout), {(found["rule"], found["record"]) for found in findings}
    return run


def test_the_pages_of_one_work_show_each_other(press):
    north, south = (write_sheet(press.folder / f"{key}.csv", [{"id": key, "Title": "Tides", "DOI": "10.5555/a"}])
                    for key in ("north", "south"))
    press.publish(north, south)
    for key, other in (("north", "south"), ("south", "north")):
        assert f'{other}.html"' in press.text(f"records/{key}.html").partition("The same work in another source")[2]


def test_one_work_in_two_sources(union):
    graph, findings = union(
        [{"id": "n1", "Title": "The tides: a study", "DOI": "10.5555/A"},
         {"id": "n2", "Title": "Reeds", "DOI": "10.5555/b"},
         {"id": "n3", "Title": "Ponds", "Creator": "Example, Ann", "Date": "2001"}],
        [{"id": "s1", "Title": "Tides", "DOI": "https://doi.org/10.5555/a"},
         {"id": "s2", "Title": "Moss", "DOI": "10.5555/b"},
         {"id": "s3", "Title": "Ponds.", "Creator": "Example, A.", "Date": "2001-05"}])
    assert set(graph.subject_objects(OWL.sameAs)) == {(iri("n1"), iri("s1")), (iri("s1"), iri("n1"))}
    assert ("likely-duplicate", "s3") in findings
    assert str(graph.value(iri("s2#record"), DCTERMS.source)) == "South Library"


def test_a_record_is_not_called_a_duplicate_for_another_with_its_id(union):
    ponds = {"Title": "Ponds", "Creator": "Example, Ann", "Date": "2001"}
    _, findings = union([{"id": "1", **ponds}, {"id": "2", "Title": "Reeds"}], [{"id": "2", **ponds}], status=1)
    assert ("id-clash", "2") in findings and ("likely-duplicate", "2") not in findings


NORTH = [{"id": "1", "Title": "Tides", "Creator": "Example, Ann", "References": "One work", "Date": "2001"}]
SOUTH = [{"id": "1", "Title": "Tides", "Creator": "Sample, Bo", "References": "Another", "Date": "2002"}]


@pytest.mark.parametrize(("policy", "status", "creators"), [("hold", 1, 1), ("first", 0, 1), ("merge", 0, 2)])
def test_one_id_in_two_sources(union, policy, status, creators):
    graph, _ = union(NORTH, SOUTH, "--on-duplicate", policy, status=status)
    assert len(list(graph.objects(iri(1), DCTERMS.creator))) == creators
    assert [len(list(graph.objects(work, term("rdfs:label"))))
            for work in graph.objects(iri(1), DCTERMS.references)] == [1] * creators
    assert str(graph.value(iri(1), term("lp:yearStart"), any=False)) == "2001"
    assert str(graph.value(graph.value(iri("1#creators"), term("rdf:_1"), any=False),
                           term("rdfs:label"))) == "Example, Ann"


@pytest.mark.parametrize("policy", ["hold", "first", "merge"])
def test_a_restriction_in_either_source_wins(union, policy):
    other = {"id": "2", "Title": "Open", "Creator": "EXAMPLE, ANN."}
    graph, _ = union([*NORTH, other], [{**SOUTH[0], "o:is_public": "0"}], "--on-duplicate", policy, status=(0, 1))
    text = graph.serialize(format="nt")
    assert "Tides" not in text and "Example, Ann" not in text and "Open" in text


def test_a_merged_record_is_published_and_loses_a_private_column(press):
    north, south = (press.folder / name for name in ("north.csv", "south.csv"))
    north.write_text(sheet(NORTH))
    south.write_text(sheet([{**SOUTH[0], "Description": "Zqsecret"}]))
    assert press.publish(north, south, "--on-duplicate", "merge") == (1, 0, 0, 0)
    assert "Zqsecret" in press.text("records/1.html") and "Example, Ann" in press.text("records/1.html")
    press.publish([{"id": "2", "Title": "Two", "Description": "x"}], "--update", "--column", "Description=private")
    assert holding(press.site, "zqsecret") == [] and "Sample, Bo" in press.text("records/1.html")


def test_a_harvested_record_names_its_repository(convert, tmp_path):
    (tmp_path / "page.xml").write_text("""<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
        <request verb="ListRecords">https://me:secret@example.org/oai?key=secret</request><ListRecords><record>
        <header><identifier>a</identifier></header><metadata><dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/">
        <title xmlns="http://purl.org/dc/elements/1.1/">Alpha</title></dc></metadata>
        </record></ListRecords></OAI-PMH>""")
    result = convert(tmp_path / "page.xml")
    assert result.values("dcterms:source", record="a#record") == ["https://example.org/oai"]
    assert result.values("dcterms:identifier", record="a#record") == ["a"]
