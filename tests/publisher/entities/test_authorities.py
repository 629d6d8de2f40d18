"""Linking headings to the files that libraries download."""
import csv
import gzip
import os

import pytest

from support import marc
from support.publishing import record

LC = "http://id.loc.gov/authorities/"
PREFIXES = f"""@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix mads: <http://www.loc.gov/mads/rdf/v1#> .
    @prefix n: <{LC}names/> . @prefix s: <{LC}subjects/> ."""
MADS = PREFIXES + """
    _:v mads:variantLabel "Pena, Ines" .
    n:n1 mads:authoritativeLabel "Peña, Inés" ; mads:hasVariant _:v .
    n:n2 a mads:Geographic ; mads:authoritativeLabel "Washington" .
    n:n3 a mads:PersonalName ; mads:authoritativeLabel "Washington" .
    n:n4 mads:authoritativeLabel "Wang, Wei" . n:n5 mads:authoritativeLabel "Wang, Wei" .
    n:n6 mads:authoritativeLabel "Müller, Jo" .
    s:sh1 a mads:Topic ; skos:prefLabel "Tides"@en ; skos:altLabel "Ebb and flow" .
    s:sh2 a mads:DeprecatedAuthority ; skos:prefLabel "Tides" .
    n:n1 a mads:PersonalName ."""
CATALOG = [{"id": "1", "Title": "One", "Creator": "Peña, Inés.; Washington", "Subject": "tides; Washington",
            "Spatial Coverage": "Washington"},
           {"id": "2", "Title": "Two", "Creator": "Pena, Ines", "Subject": "Ebb and flow"},
           {"id": "3", "Title": "Three", "Creator": "Wang, Wei; Muller, Jo"}]
AUTHORITY = "madsrdf:isIdentifiedByAuthority"


@pytest.fixture
def authority(tmp_path):
    (tmp_path / "lc.ttl.gz").write_bytes(gzip.compress(MADS.encode()))
    return tmp_path / "lc.ttl.gz"


def test_a_heading_is_linked_only_to_the_one_candidate_of_its_kind(convert, authority):
    result = convert(CATALOG, "--authority", authority)
    assert result.values("dcterms:creator", AUTHORITY) == [f"{LC}names/n1", f"{LC}names/n3"]
    assert result.values("dcterms:spatial", AUTHORITY) == [f"{LC}names/n2"]
    assert result.values("dcterms:subject", "skos:exactMatch") == [f"{LC}subjects/sh1"]
    for path in ("dcterms:creator", "dcterms:subject"):
        assert result.objects(path, record="2")[0] in result.objects(path)
    assert result.values("dcterms:creator", AUTHORITY, record="3") == []
    assert [rule for rule, _ in result.rules("info")].count("doubtful-authority") == 2


def test_marc_authority_records(convert, tmp_path):
    file = marc.write(tmp_path / "names.xml",
                      ["001 1", "010 __ $a n  00000001", "100 1_ $a Peña, Inés", "400 1_ $a Pena, Ines"],
                      ["001 2", "024 7_ $a https://example.org/topics/2 $2 uri", "150 __ $a Tides $x Maps"], kind="z")
    result = convert([{**CATALOG[1], "id": "1", "Subject": "Tides -- Maps"}], "--authority", file)
    assert result.values("dcterms:creator", AUTHORITY) == [f"{LC}names/n00000001"]
    assert result.values("dcterms:subject", "skos:exactMatch") == ["https://example.org/topics/2"]


def test_a_scheme_keeps_a_file_to_its_subjects(convert, tmp_path):
    (tmp_path / "own.ttl").write_text(PREFIXES + '<https://example.org/t/1> skos:prefLabel "Tides" .')
    books = marc.write(tmp_path / "in.xml", marc.book(1, "650 _0 $a Tides", "110 2_ $a Tides"),
                       marc.book(2, "650 _2 $a Tides"))
    result = convert(books, "--authority", f"lcsh={tmp_path / 'own.ttl'}")
    assert [str(node) for node in result.graph.subjects() if "example.org/t/1" in str(list(result.graph.objects(node)))
            if "/lcsh/" not in node] == []
    assert result.values("dcterms:subject", "skos:exactMatch") == ["https://example.org/t/1"]


def test_a_file_with_no_labels_is_refused(lodpress, tmp_path):
    books = marc.write(tmp_path / "in.xml", marc.book(1))
    assert "no authority file" in lodpress("convert", books, "--authority", books, status=2).stderr


def test_a_doubt_is_settled_through_the_sheet_and_the_file_is_read_once(press, authority):
    rows = [{**record(1), "Creator (Personal)": "Wang, Wei"}]
    press.publish(rows, "--authority", authority)
    with open(press.out / "report/authorities.csv", encoding="utf-8-sig", newline="") as file:
        header, *candidates = csv.reader(file)
    assert [row[2] for row in candidates] == [f"{LC}names/n4", f"{LC}names/n5"]
    with open(press.folder / "names.csv", "w", newline="") as file:
        csv.writer(file).writerows([header, candidates[1]])

    status = authority.stat()
    authority.write_bytes(b"\0" * status.st_size)
    os.utime(authority, ns=(status.st_atime_ns, status.st_mtime_ns))
    rows.append({**record(2), "Creator (Personal)": "Peña, Inés"})
    press.publish(rows, "--authority", authority, "--names", press.folder / "names.csv")
    assert "names/n5" in press.text("records/1.ttl") and "names/n1" in press.text("records/2.ttl")
    authority.touch()
    press.publish(rows, "--authority", authority, status=2)
