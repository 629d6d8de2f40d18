"""lodpress as others get it: from the package, from a clone, and as a library."""
import os
import shutil
import subprocess
import tarfile
import urllib.parse
import urllib.request

import pytest

from support.catalogs import parse
from support.project import EXAMPLES, ROOT
from support.servers import serve

CATALOG = EXAMPLES / "ntl/catalog.csv"
JOBS = str(len(os.sched_getaffinity(0)))


def run(*command, **options):
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def check_that_it_works(prefix, folder):
    program = prefix / "bin/lodpress"
    run(program, "publish", CATALOG, "--out", folder, cwd=prefix)
    assert (folder / "site/search/index.json").exists()
    assert (prefix / "lib/lodpress/node_modules/world-atlas/countries-50m.json").exists()
    count = "SELECT (COUNT(*) AS ?n) { ?record a dcat:CatalogRecord }"
    assert run(program, "query", folder, count, "--to", "csv", cwd=prefix).split() == ["n", "30"]
    with serve(folder, program=program) as port:
        address = f"http://127.0.0.1:{port}"
        assert b"Bridge deck cracking" in urllib.request.urlopen(f"{address}/records/1042").read()
        assert b"30" in urllib.request.urlopen(f"{address}/sparql?query={urllib.parse.quote(count)}").read()
    assert (prefix / "share/man/man1/lodpress-publish.1").exists()
    assert (prefix / "share/bash-completion/completions/lodpress").exists()


def build_example(source, folder, *options):
    run("cmake", "-S", source, "-B", folder, "-G", "Ninja", *options)
    run("cmake", "--build", folder, "-j", JOBS)


@pytest.fixture(scope="module")
def packages():
    paths = [ROOT / line for line in run(ROOT / "dev", "package").split()]
    return {path.suffix: path for path in paths}


@pytest.fixture(scope="module")
def installed(packages, tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    run("dpkg-deb", "--extract", packages[".deb"], folder)
    return folder / "usr"


def test_the_package_works_by_itself(packages, installed, tmp_path):
    check_that_it_works(installed, tmp_path / "out")
    depends = run("dpkg-deb", "--field", packages[".deb"], "Depends")
    assert all(library in depends for library in ("libserd", "libyaz", "libsqlite3", "libicu"))
    assert not list((installed / "include").rglob("internal"))
    with tarfile.open(packages[".gz"]) as sources:
        names = [name.split("/", 1)[1] for name in sources.getnames()]
    assert "CMakeLists.txt" in names and not any(name.startswith(("build/", "node_modules/")) for name in names)


def test_the_library_example_builds_against_the_installed_copy(installed, convert, tmp_path):
    build_example(EXAMPLES / "library", tmp_path / "build", f"-DCMAKE_PREFIX_PATH={installed}")
    theirs = parse(run(tmp_path / "build/catalog_to_turtle", CATALOG), "turtle")
    assert set(theirs) == set(convert(CATALOG).graph)


def test_a_clone_installs_and_needs_nothing_left_behind(tmp_path):
    if not (ROOT / ".git").exists():
        pytest.skip("needs a git checkout")
    clone, prefix = tmp_path / "clone", tmp_path / "prefix"
    run("git", "clone", "--quiet", ROOT.as_uri(), clone)
    run(clone / "dev", "build")
    run("cmake", "--install", clone / "build", "--prefix", prefix)
    shutil.rmtree(clone)
    check_that_it_works(prefix, tmp_path / "out")


def test_fetch_content_gives_the_targets(tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.25)
        project(user CXX)
        include(FetchContent)
        FetchContent_Declare(lodpress SOURCE_DIR "{ROOT}")
        FetchContent_MakeAvailable(lodpress)
        add_executable(user main.cpp)
        target_link_libraries(user lodpress::rdf)
        add_executable(other EXCLUDE_FROM_ALL main.cpp)
        target_link_libraries(other lodpress::shapes lodpress::vocab lodpress::publisher)""")
    (tmp_path / "main.cpp").write_text("""
        #include <lodpress/rdf/reader.hpp>
        using namespace lodpress::rdf;
        int main() { return parse("<x:s> <x:p> 1, 2 .", Syntax::turtle).size() == 2 ? 0 : 1; }""")
    build_example(tmp_path, tmp_path / "build")
    run(tmp_path / "build/user")
