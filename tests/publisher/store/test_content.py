"""`query` and `push` read the ledger, and give the triples that the dumps have."""
import gzip
import shutil
import subprocess
from pathlib import Path

import pytest
import rdflib

from support.publishing import BASE, record, records
from support.stores import need_oxigraph

RELEASED = Path(__file__).parents[1] / "publish/fixtures/format-1-714b297.tar.xz"
GRAPH = BASE + "dataset"
TITLES = "SELECT (COUNT(*) AS ?n) { ?r dcterms:title ?t FILTER STRSTARTS(?t, 'Bridge survey') }"


@pytest.fixture(autouse=True)
def engine():
    need_oxigraph()


def titles(lodpress, press):
    return int(lodpress("query", press.out, TITLES, "--to", "csv").stdout.split()[1])


def pushed_copies(press):
    """The lines of the catalog and of the vocabulary, as `push` last sent them."""
    copies = [gzip.decompress(path.read_bytes()).splitlines() for path in (press.out / "pushed").glob("*.triples")]
    return sorted(copies, key=lambda lines: not any(b"/records/" in line for line in lines))


@pytest.mark.parametrize("options", [[], ["--terms", "dc,ct"], ["--namespace", "ntl=https://terms.example/ntl#"],
                                     ["--profile", "own"]], ids=lambda options: "".join(options[:1]))
def test_the_ledger_gives_the_triples_of_the_dumps(lodpress, push, oxigraph, press, options):
    if options[-1:] == ["own"]:
        table = lodpress("profile", "show", "ntl").stdout.replace("ntl:reportNumber", "ntl:seriesNumber")
        (press.folder / "own.csv").write_text(table)
        options = ["--profile", press.folder / "own.csv"]
    press.publish([record(n, Report_Number=f"EX-{n}") for n in range(1, 301 if not options else 6)], *options)
    press.publish([record(n, Report_Number=f"EX-{n}") for n in range(2, 301 if not options else 6)], *options, day=1)
    dump = gzip.decompress((press.site / "dumps/catalog.nt.gz").read_bytes()).splitlines()
    vocabulary = press.graph("dumps/vocabulary.ttl")
    shutil.rmtree(press.site / "dumps")
    push(press.out, oxigraph)
    catalog, terms = pushed_copies(press)
    assert sorted(catalog) == sorted(dump) and oxigraph.count(GRAPH) == len(dump)
    assert set(rdflib.Graph().parse(data=b"\n".join(terms), format="nt")) == set(vocabulary)


def test_a_query_during_a_publish_sees_one_whole_catalog(lodpress, press):
    press.publish(records(20))
    seen = set()
    with subprocess.Popen(press.command(records(150)), stderr=subprocess.DEVNULL) as running:
        while running.poll() is None:
            seen.add(titles(lodpress, press))
    assert running.returncode == 0 and seen <= {20, 150} and titles(lodpress, press) == 150


def test_a_restored_ledger_brings_no_withdrawn_record_back(lodpress, push, oxigraph, press):
    press.publish(records(5))
    backup = (press.out / "ledger.sqlite").read_bytes()
    press.publish(records(4), day=1)
    (press.out / "ledger.sqlite").write_bytes(backup)
    assert "disagree" in lodpress("query", press.out, TITLES, status=2).stderr
    assert "disagree" in push(press.out, oxigraph, status=2)
    (press.out / "ledger.sqlite").unlink()
    assert titles(lodpress, press) == 4


def test_a_push_from_format_1_is_continued_with_a_difference(push, oxigraph, press):
    shutil.unpack_archive(RELEASED, press.out)
    (press.site / "dumps/vocabulary.ttl").write_text("<x:p> a <x:Term> .")
    push(press.out, oxigraph)
    assert oxigraph.count(GRAPH) == len(press.graph())
    press.publish([record(4)], "--update", day=5)
    assert "Updated the catalog" in push(press.out, oxigraph)
    assert oxigraph.count(GRAPH) == len(press.graph())
