"""Every version must open and update the publications of earlier ones.

Each archive in fixtures/ was made by the version that introduced its ledger format, and is never made again.
Records 1 to 3 came on day 0. On day 1, record 2 changed, 3 was withdrawn, and m1 (of an own profile) came.
Its terms, assets and report are left out to keep it small.
"""
import shutil
from pathlib import Path

import pytest
from rdflib import DCTERMS, URIRef

from support.publishing import BASE, record

FIXTURES = sorted((Path(__file__).parent / "fixtures").glob("*.tar.xz"))


def test_the_present_format_has_a_fixture(press):
    press.publish([record(1)])
    version = int.from_bytes((press.out / "ledger.sqlite").read_bytes()[60:64], "big")
    assert f"format-{version}.tar.xz" in [fixture.name for fixture in FIXTURES]


@pytest.mark.parametrize("fixture", FIXTURES, ids=lambda path: path.name)
def test_an_earlier_publication_can_be_updated(press, fixture):
    shutil.unpack_archive(fixture, press.out)
    before = press.graph()
    assert press.publish([record(4)], "--update", day=5) == (1, 0, 0, 0)
    assert not before - press.graph()
    assert "1:500" in press.text("records/m1.html") and "2023-11-15" in press.text("records/3.gone")

    changes = press.publish([record(1, Title="Revised"), record(2, Title=""), record(3)], day=6, status=1)
    assert changes == (1, 1, 0, 2)
    graph = press.graph()
    assert str(graph.value(URIRef(f"{BASE}records/2"), DCTERMS.title)) == "Changed on day 1"
    days = [[graph.value(URIRef(f"{BASE}records/{number}#record"), term).toPython().day
             for term in (DCTERMS.issued, DCTERMS.modified)] for number in (1, 2, 3)]
    assert days == [[14, 20], [14, 15], [14, 20]]
