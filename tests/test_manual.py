"""The manual does what it says."""
import contextlib
import gzip
import os
import re
import shutil
import subprocess
import sys
import urllib.request

import pytest

from support.catalogs import parse
from support.project import EXAMPLES, PROGRAM, ROOT
from support.servers import fetch, serve

ENVIRONMENT = {**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
PAGES = [ROOT / "README.md", EXAMPLES / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
# A fenced block, with its file's name if the words before it are such as "save this as `north.csv`:".
BLOCK = re.compile(r"(?:\bas\s+`([\w.]+)`[.:][^`]*)?^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def follow(page, folder):
    """Saves each file, runs each command, and checks each answer that the page quotes."""
    said = ""
    with contextlib.ExitStack() as servers:
        terminal = Terminal(folder, servers)
        for name, kind, text in BLOCK.findall((ROOT / page).read_text()):
            if name or kind == "csv":
                (folder / (name or "catalog.csv")).write_text(text)
            elif kind == "toml":
                with open(folder / "lodpress.toml", "a") as settings:
                    settings.write(text)
            elif kind == "text":
                assert all(line in said for line in text.splitlines()), said
            elif kind == "turtle":
                check_turtle(text, folder)
            elif kind == "sh":
                said = "".join(terminal.run(line) for line in text.splitlines() if line != "./dev test")


class Terminal:
    """A server runs to the end of the page, on a free port that stands in for 8080."""

    def __init__(self, folder, servers):
        self.folder, self.servers, self.address = folder, servers, None

    def run(self, line):
        if " serve " in line:
            self.address = f"127.0.0.1:{self.servers.enter_context(serve(line.split()[-1], cwd=self.folder))}"
            return urllib.request.urlopen(f"http://{self.address}/").read().decode()
        if "localhost:8080" in line:
            line = line.replace("localhost:8080", self.address)
        result = subprocess.run(["bash", "-c", line], cwd=self.folder, env=ENVIRONMENT, capture_output=True, text=True)
        assert result.returncode == 0, line + result.stderr
        assert " query " not in line or re.search("Bridge deck|Canals of|The last barge", result.stdout)
        return result.stdout + result.stderr


def check_turtle(text, folder):
    whole = subprocess.run([PROGRAM, "convert", "catalog.csv"], cwd=folder, capture_output=True, text=True).stdout
    prefixes = "".join(re.findall(r"^@prefix.*\n", whole, re.MULTILINE))
    assert set() < set(parse(prefixes + text, "turtle")) < set(parse(whole, "turtle"))


@pytest.mark.parametrize("page", ["README.md", "docs/profiles.md", "docs/vocabularies.md"])
def test_commands_for_a_checkout(page, tmp_path):
    for name in ("examples", "build"):
        (tmp_path / name).symlink_to(ROOT / name)
    (tmp_path / "dev").write_text(f'#!/bin/sh\nexec "{ROOT}/dev" "$@"\n')
    (tmp_path / "dev").chmod(0o755)
    follow(page, tmp_path)


def test_the_tutorial(tmp_path):
    follow("docs/tutorial.md", tmp_path)
    published = (tmp_path / "out/site/records/1.ttl").read_text()
    assert "https://data.example.org/" in published and "B-12" in published and "Brandt" not in published


def test_an_untidy_sheet_becomes_a_site(tmp_path):
    follow("docs/fixes.md", tmp_path)
    published = (tmp_path / "out/site/dumps/catalog.ttl").read_text()
    assert all(words in published for words in ["Café on the quay", "albumen print", "photographs/101", "1890~"])
    assert not any(words in published for words in ["copy 2", "Lighthouse", "cheaply", "Total"])


def test_the_guide_marc_catalog(tmp_path):
    follow("docs/guides/marc-catalog.md", tmp_path)
    site = tmp_path / "out/site"
    published = (site / "dumps/catalog.ttl").read_text()
    assert "Signed by the author" in published and "exactMatch <https://authority.example.net/subjects/17>" in published
    assert not any(words in published for words in ["Barcode", "Brandt", '"Ellery, E."'])
    author = next(site.glob("agents/ellery-edith_*.html")).read_text()
    assert "Canals of the north" in author and "Locks and ladders" in author


def test_the_guide_union_catalog(tmp_path):
    follow("docs/guides/union-catalog.md", tmp_path)
    site = tmp_path / "out/site"
    assert "owl:sameAs <http://localhost:8080/records/south-2>" in (site / "records/north-1.ttl").read_text()
    assert "owl:sameAs" not in (site / "records/north-2.ttl").read_text()
    for pattern in ("agents/ellery*.html", "subjects/*/canals*.html"):
        [page] = [path for path in site.glob(pattern) if not path.with_suffix(".moved").exists()]
        assert all(f"records/{key}" in page.read_text() for key in ["north-1", "south-2", "south-3"])


def test_the_guide_thesaurus(tmp_path):
    follow("docs/guides/thesaurus.md", tmp_path)
    site = tmp_path / "out/site"
    assert "Crossing at Port Example" in (site / "ferries.html").read_text()
    assert "The last barge" not in (site / "ferries.html").read_text()
    assert '"Ferryboats"@en' in (site / "ferries.ttl").read_text()
    assert "Barges" in (site / "boats.html").read_text()


def test_the_guide_aggregator(tmp_path):
    follow("docs/guides/aggregator.md", tmp_path)
    for name in ("trial/page-000001.xml", "photographs.edm.xml"):
        sent = (tmp_path / name).read_text()
        assert sent.count("<edm:dataProvider>Example Library<") == sent.count("/vocab/NoC-US/1.0/") == 2
        assert "cheaply" not in sent
    with serve("out", cwd=tmp_path) as port:
        assert b"catalog@example.org" in fetch(port, "/oai?verb=Identify").body


def test_the_guide_going_live(tmp_path):
    follow("docs/guides/going-live.md", tmp_path)
    assert "Example Library" in (tmp_path / "out/site/dataset.ttl").read_text()
    assert "Brandt" not in (tmp_path / "out/site/dumps/catalog.ttl").read_text()
    shutil.rmtree(tmp_path / "out")
    (tmp_path / "out").mkdir()
    shutil.copy(tmp_path / "ledger-backup.sqlite", tmp_path / "out/ledger.sqlite")
    subprocess.run([PROGRAM, "publish", "--quiet"], cwd=tmp_path, check=True)
    with serve(tmp_path / "out") as port:
        assert [fetch(port, f"/records/{key}").status for key in (1, 2, 3)] == [303, 303, 410]


def test_every_guide_has_a_test():
    for page in (ROOT / "docs/guides").iterdir():
        assert f"test_the_guide_{page.stem.replace('-', '_')}" in globals()


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text()
    pages = [page.relative_to(ROOT) for page in PAGES[2:] if page.parent.name != "crosswalks"]
    assert [page for page in pages if f"]({page})" not in readme] == []


def test_links_lead_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
            path = page.parent / target if target else page
            assert path.exists(), f"{page}: {target}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", path.read_text().lower(), re.MULTILINE)
                assert anchor in [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings], page


def test_the_dask_recipe(lodpress, tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setenv("PATH", ENVIRONMENT["PATH"])
    catalog = EXAMPLES / "ntl/catalog.csv"
    with distributed.LocalCluster(host="127.0.0.1", n_workers=2, threads_per_worker=1, dashboard_address="127.0.0.1:0",
                                  local_directory=tmp_path / "dask") as cluster:
        subprocess.run([sys.executable, EXAMPLES / "shards/with_dask.py", cluster.scheduler_address, "4", tmp_path,
                        catalog], check=True)
    parts = [gzip.decompress(path.read_bytes()).decode() for path in tmp_path.glob("part-*.nt.gz")]
    assert len(parts) == 4
    assert set("".join(parts).splitlines()) == set(lodpress("convert", catalog, "--to", "ntriples").stdout.splitlines())
