#!/usr/bin/env python3
"""Writes the crosswalk of each built-in profile. Usage: crosswalks.py PATH/TO/lodpress [FOLDER]"""
import csv
import io
import subprocess
import sys
from pathlib import Path

PAGES = Path(__file__).resolve().parents[1] / "docs" / "crosswalks"
PROFILES = ("ntl", "nps", "nsdl", "dc", "ct", "marc", "mods", "dpla", "edm", "datacite", "skos")
COLUMNS = ("Field", "Read from", "Local and DCMI terms", "Common Terminology", "Match", "Value", "Meaning")


def code(items: list[str]) -> str:
    return ", ".join(f"`{item}`" for item in items if item)


def cells(row: dict[str, str]) -> list[str]:
    terms = [term for term in (row.get(column, "") for column in ("propertyID", "dcterms", "ct")) if term]
    common = [term for term in terms if term.startswith(("ct:", "ct-"))]
    others = [term for term in terms if term not in common]
    sources = code(f"{row.get('source', '')}|{row.get('aliases', '')}".split("|"))
    if row.get("private") == "true":
        return [row["propertyLabel"], sources, "", "", "", "private", row.get("note", "")]
    kind = row.get("kind", "") + (f" ({row['scheme']})" if row.get("scheme") else "")
    match = (row.get("match") or "exact") if common else ""
    return [row["propertyLabel"], sources, code(others), code(common), match, kind, row.get("note", "")]


def table_row(texts: list[str]) -> str:
    return "| " + " | ".join(text.replace("|", r"\|").replace("\n", " ") for text in texts) + " |"


def page(program: str, name: str) -> str:
    shown = subprocess.run([program, "profile", "show", name], capture_output=True, check=True)
    rows = list(csv.DictReader(io.StringIO(shown.stdout.decode("utf-8-sig"))))
    return "\n".join([
        f"# Crosswalk: {rows[0]['shapeLabel']}",
        "",
        f"Made from `lodpress profile show {name}` by `scripts/crosswalks.py`; do not edit.",
        "",
        "A field is read from its name, its terms, and the headers and [paths](../sources.md#paths) here.",
        "*Match* says whether the field is the same as its Common Terminology term (exact), more specific",
        "(narrow) or less (broad).",
        "",
        table_row(list(COLUMNS)),
        "|" + "---|" * len(COLUMNS),
        *(table_row(cells(row)) for row in rows if row["propertyLabel"]),
        "",
    ])


def main(program: str, folder: Path) -> None:
    for name in PROFILES:
        (folder / f"{name}.md").write_text(page(program, name), encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(sys.argv[1], Path(sys.argv[2]) if len(sys.argv) == 3 else PAGES)
