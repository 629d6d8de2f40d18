"""The manual does what it says."""
import gzip
import os
import re
import subprocess
import sys
import urllib.request

import pytest

from support.catalogs import parse
from support.project import EXAMPLES, PROGRAM, ROOT
from support.servers import serve

ENVIRONMENT = {**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
PAGES = [ROOT / "README.md", EXAMPLES / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def follow(page, folder):
    """Saves each table, runs each command, and checks each answer that the page quotes."""
    said = ""
    for kind, text in re.findall(r"^```(\w+)\n(.*?)^```", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL):
        if kind == "csv":
            (folder / "catalog.csv").write_text(text)
        elif kind == "toml":
            with open(folder / "lodpress.toml", "a") as settings:
                settings.write(text)
        elif kind == "text":
            assert all(line in said for line in text.splitlines()), said
        elif kind == "turtle":
            check_turtle(text, folder)
        elif kind == "sh":
            said = "".join(run(line, folder) for line in text.splitlines() if line != "./dev test")


def run(line, folder):
    if " serve " in line:
        with serve(folder / line.split()[-1]) as port:
            return urllib.request.urlopen(f"http://127.0.0.1:{port}/").read().decode()
    result = subprocess.run(["bash", "-c", line], cwd=folder, env=ENVIRONMENT, capture_output=True, text=True)
    assert result.returncode == 0, line + result.stderr
    assert " query " not in line or re.search("Bridge deck|Canals of", result.stdout)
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
