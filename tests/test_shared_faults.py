"""Runs the cases in ../shared/faults/, whose README explains their keys."""
import re
import tomllib

import pytest

from support.catalogs import BASE, PREFIXES, parse
from support.project import SHARED

FOLDERS = ["catalogs", "identity", "links", "private", "rdf", "sheets", "standards"]
CT_GROUPS = ("contributor date description format identifier language publisher relation rights subject title "
             "typeGenre").split()
NAMESPACES = {**PREFIXES, "record": f"{BASE}records/", "dcat": "http://www.w3.org/ns/dcat#",
              **{f"ct-{group}": f"{PREFIXES['ct']}{group}/" for group in CT_GROUPS},
              **{name: f"{BASE}terms/{name}/" for name in ("lp", "nps", "nsdl", "ntl")}}


def cases():
    if not SHARED.is_dir():
        yield pytest.param(None, None, id="shared")
        return
    for folder in FOLDERS:
        for case in tomllib.loads((SHARED / "faults" / folder / "cases.toml").read_text())["case"]:
            yield pytest.param(folder, case, id=f"{folder}/{case.get('file') or ' '.join(case['command'])}")


def listed(value):
    return value if isinstance(value, list) else [value]


def matches(graph, pattern):
    used = "".join(f"PREFIX {name}: <{iri}> " for name, iri in NAMESPACES.items()
                   if re.search(rf"(?<![\w-]){name}:", pattern))
    return graph.query(f"{used}ASK {{ {pattern} }}").askAnswer


@pytest.mark.parametrize("folder, case", cases())
def test_fault(lodpress, shared, folder, case):
    command = case.get("command") or ["convert", case["file"], "--base", BASE, *case.get("options", [])]
    result = lodpress(*command, status=tuple(listed(case.get("exit", 0))), cwd=shared / "faults" / folder)
    for words in listed(case.get("says", [])):
        assert words in result.stdout + result.stderr, case["right"]
    if "holds" not in case and "never" not in case:
        return
    graph = parse(result.stdout, "turtle")
    assert [pattern for pattern in case.get("holds", []) if not matches(graph, pattern)] == [], case["right"]
    assert [pattern for pattern in case.get("never", []) if matches(graph, pattern)] == [], case["right"]
