"""Every version must open and update the publications of earlier ones.

Each archive in fixtures/ was made by a version that wrote its ledger format, and is never made again once that
version is released. Those named 714b297 were made by that commit, with fixtures/make.py.
Records 1 to 3 came on day 0. On day 1, record 2 changed, 3 was withdrawn, and m1 (of an own profile) came.
Its terms, assets and report are left out to keep it small.
"""
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from rdflib import DCTERMS, URIRef

from support.publishing import BASE, holding, record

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


RELEASED = Path(__file__).parent / "fixtures/format-1-714b297.tar.xz"


def test_migration_changes_no_triple_date_or_tombstone(press):
    shutil.unpack_archive(RELEASED, press.out)
    before, feed, page = set(press.graph()), press.text("changes.atom"), press.text("records/2.html")
    assert press.publish([record(1)], "--update", day=5) == (0, 0, 1, 0)
    assert set(press.graph()) == before and press.text("changes.atom") == feed
    assert press.text("records/2.html").count("Changed on day 1") >= page.count("Changed on day 1") > 1


@pytest.mark.parametrize("calls", ["pwrite64", "?rename,?renameat,renameat2", "fsync,fdatasync", "?unlink,unlinkat"])
def test_a_kill_during_the_migration_loses_nothing(press, calls):
    if not shutil.which("strace"):
        pytest.skip("needs strace")
    for point in (1, 2, 3):
        shutil.rmtree(press.out, ignore_errors=True)
        shutil.unpack_archive(RELEASED, press.out)
        before = set(press.graph())
        tracing = ["strace", "-o", os.devnull, "-e", f"trace={calls}", "-e", f"inject={calls}:signal=KILL:when={point}"]
        subprocess.run([*tracing, *press.command([record(1)], "--update", "--jobs", "1")], capture_output=True)
        assert press.publish([record(1)], "--update", day=5) == (0, 0, 1, 0)
        assert set(press.graph()) == before and "2023-11-15" in press.text("records/3.gone")


@pytest.mark.parametrize(("column", "word"), [("Abstract", "survey 2 found"), ("Creator (Personal)", "writer2")])
def test_a_column_made_private_comes_off_the_records_of_format_1(press, column, word):
    shutil.unpack_archive(RELEASED, press.out)
    press.publish([record(1)], "--update", "--column", f"{column}=private", status=(0, 1))
    assert holding(press.site, word) == [] and "Topic 2" in press.text("records/2.html")
