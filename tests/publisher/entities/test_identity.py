"""One node for each real thing."""
import random

import pytest
from rdflib import OWL, URIRef

from support import marc
from support.catalogs import BASE, sheet, term

LC = "http://id.loc.gov/authorities/"


def rows(column, *cells, **more):
    return [{"id": str(number), "Title": f"Title {number}", column: cell, **more} for number,
            cell in enumerate(cells, 1)]


def nodes(result, path, count):
    return [result.objects(path, record=str(number))[0] for number in range(1, count + 1)]


def test_spellings_are_one_node_under_the_iri_of_the_commonest(convert):
    alone, other = (convert(rows("Creator", name)).objects("dcterms:creator")[0]
                    for name in ("Peña, Inés", "PEÑA, INÉS."))
    result = convert(rows("Creator", "PEÑA, INÉS.", "Peña, Inés", "Peña, Inés", "Pena, Ines"))
    first, second, third, fourth = nodes(result, "dcterms:creator", 4)
    assert first == second == third == alone != fourth
    assert result.values("dcterms:creator", "rdfs:label") == ["Peña, Inés"]
    assert result.values("dcterms:creator", "skos:altLabel") == result.values("ct:contributor") == ["PEÑA, INÉS."]
    assert (other, OWL.sameAs, alone) in result.graph


def test_an_authority_id_joins_and_parts(convert, tmp_path):
    names = [f"Peña, Inés $0 {LC}names/n1", "Pena, Ines $0 https://id.loc.gov/authorities/names/n1",
             f"Wang, Wei $0 {LC}names/n2", f"Wang, Wei $0 {LC}names/n3", "Wang, Wei", "WANG, WEI", "Peña, Inés"]
    result = convert(marc.write(tmp_path / "in.xml",
                                *(marc.book(n, f"100 1_ $a {name}") for n, name in enumerate(names, 1))))
    found = nodes(result, "dcterms:creator", 7)
    assert found[0] == found[1] == found[6] and found[4] == found[5] and len(set(found)) == 4
    assert result.values("dcterms:creator", "madsrdf:isIdentifiedByAuthority", record="5") == []
    assert [finding["record"] for finding in result.findings if finding["rule"] == "namesakes"] == ["5", "6"]
    assert not list(result.graph.objects(found[4], OWL.sameAs))
    assert result.summary["links"]["names"] == {"linked": 3, "of": 4}


def test_a_link_to_a_vocabularys_front_page_joins_nothing(convert, tmp_path):
    books = [marc.book(n, f"650 _0 $a {word} $0 {LC}subjects") for n, word in enumerate(["Tides", "Reeds"], 1)]
    assert len(set(nodes(convert(marc.write(tmp_path / "in.xml", *books)), "dcterms:subject", 2))) == 2


@pytest.mark.parametrize(("imprint", "is_the_body"), [
    ("Exampleland Audit Office", True), ("E.L. Audit Office", True), ("Friends of the Audit Office", False)])
def test_an_imprint_is_the_body_that_the_record_names(convert, tmp_path, imprint, is_the_body):
    result = convert(marc.write(tmp_path / "in.xml",
                                marc.book(1, "110 1_ $a Exampleland. $b Audit Office.", f"264 _1 $b {imprint}")))
    assert (result.objects("dcterms:publisher") == result.objects("dcterms:creator")) == is_the_body
    assert result.values("ct:publisher") == [imprint]
    parent = result.graph.value(result.objects("dcterms:creator")[0],
                                URIRef("http://www.w3.org/ns/org#subOrganizationOf"))
    assert str(result.graph.value(parent, term("rdfs:label"))) == "Exampleland"


def test_a_subdivided_subject_is_under_its_heading(convert):
    result = convert(rows("Subject", "Bridges -- Design -- Ohio", "bridges", "War, 1920--1930"))
    assert result.objects("dcterms:subject", "skos:broader", "skos:broader") == result.objects("dcterms:subject",
                                                                                               record="2")
    assert result.objects("dcterms:subject", "skos:broader", record="3") == []


def test_a_placeholder_is_no_node_and_holds_no_record(convert):
    result = convert(rows("Creator", "Unknown", Publisher="[s.n.]", Coverage="n.p."))
    assert result.objects("dcterms:creator") == result.objects("dcterms:publisher") == []
    assert result.values("ct:publisher") == ["[s.n.]"] and "agents/" not in result.text


def test_nothing_private_reaches_a_shared_node(convert):
    catalog = [{"id": "1", "Title": "Open", "Creator": "Example, Ann", "Donor": "EXAMPLE, ANN", "o:is_public": "1"},
               *({"id": str(n), "Title": "Closed", "Creator": "EXAMPLE, ANN", "o:is_public": "0"} for n in (2, 3))]
    assert "EXAMPLE" not in convert(catalog, "--column", "Donor=private").text


def names_sheet(tmp_path, *lines):
    (tmp_path / "names.csv").write_text("\n".join(["variant,preferred,authority,kind,relation", *lines]))
    return "--names", tmp_path / "names.csv"


def test_a_row_of_names_keeps_to_its_kind_and_warns_if_unused(convert, tmp_path):
    names = names_sheet(tmp_path, 'Washington,"Washington, George",,agent,', "Nobody,Somebody,,,")
    result = convert(rows("Creator", "Washington", **{"Spatial Coverage": "Washington"}), *names)
    assert result.values("dcterms:creator", "rdfs:label") == ["Washington, George"]
    assert result.values("dcterms:spatial", "rdfs:label") == ["Washington"]
    assert [(found["value"], found["line"]) for found in result.findings
            if found["rule"] == "unused-name"] == [("Nobody", 3)]


def test_a_row_of_names_can_say_that_two_differ(convert, tmp_path):
    result = convert(rows("Subject", "Polish", "polish"), *names_sheet(tmp_path, "Polish,polish,,,different"))
    assert len(set(nodes(result, "dcterms:subject", 2))) == 2 and "different" not in result.text


@pytest.mark.threads
def test_the_graph_does_not_depend_on_order_jobs_or_shards(lodpress, tmp_path):
    chance = random.Random(1)
    spellings = ["Example, Ann", "example, ann", "Example, Ann.", "Sample, Bo", "SAMPLE, BO"]
    catalog = [{"id": f"r{n}", "Title": f"Title {n}", "Creator": chance.choice(spellings), "DOI": f"10.5555/{n}",
                "Creator_URI": chance.choice(["", "", f"{LC}names/n{n % 3}"]),
                "References": f"10.5555/{chance.randrange(150)}",
                "Subject": chance.choice(["Tides--Maps", "tides", "Tides", "TIDES -- MAPS"])} for n in range(120)]

    def triples(*options):
        chance.shuffle(catalog)
        return set(lodpress("convert", "-", "--to", "ntriples", "--base", BASE, *options,
                            input=sheet(catalog)).stdout.splitlines())
    whole = triples("--jobs", "1")
    assert triples("--jobs", "4") == whole == set().union(*(triples("--shard", f"{k}/3") for k in (1, 2, 3)))
