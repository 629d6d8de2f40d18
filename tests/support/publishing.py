"""A small invented catalog that a test edits and publishes again, and ways to look at the result."""
import csv
import gzip
import json
import re
import zlib

import rdflib

from support.project import PROGRAM

BASE = "https://data.example.org/"
START = 1_700_000_000  # 2023-11-14T22:13:20Z
DAY = 86_400


def record(number, **cells):
    """A row that meets the NTL profile. A keyword's underscores stand for spaces."""
    return {
        "NTL Record ID": str(number), "Title": f"Bridge survey {number}",
        "Creator (Personal)": f"Writer{number}, Ada; Common, Per", "Corporate Publisher": "Example State",
        "General Subjects": f"Bridges; Topic {number}", "Abstract": f"What survey {number} found.",
        "Publication Date": "2004-06", "Resource Type": "Text", "Format": "PDF", "Language": "English",
        "Resource Identifier": "https://example.org/report.pdf", "Copyright Info": "Public domain",
        **{name.replace("_", " "): value for name, value in cells.items()}}


def records(count):
    return [record(number) for number in range(1, count + 1)]


def write_sheet(path, rows):
    with open(path, "w", newline="", encoding="utf-8") as file:
        sheet = csv.DictWriter(file, list(dict.fromkeys(name for row in rows or records(1) for name in row)))
        sheet.writeheader()
        sheet.writerows(rows)
    return path


class Press:
    """Publishes rows to `folder`/out."""

    def __init__(self, lodpress, folder):
        folder.mkdir(exist_ok=True)
        self.lodpress, self.folder = lodpress, folder
        self.out = folder / "out"
        self.site = self.out / "site"
        self.result = None

    def arguments(self, rows, *options, base=BASE, search=False):
        """`rows` may be the path of an input instead."""
        source = write_sheet(self.folder / "catalog.csv", rows) if isinstance(rows, list) else rows
        return ["publish", source, "--out", self.out, "--summary", self.folder / "summary.json",
                *(["--base", base] if base else []), *([] if search else ["--no-search"]), *options]

    def command(self, *arguments, **options):
        return list(map(str, [PROGRAM, *self.arguments(*arguments, **options)]))

    def publish(self, rows, *options, day=0, status=0, env=None, **settings):
        """Returns the run's changes as (added, changed, unchanged, withdrawn), unless it was refused."""
        self.result = self.lodpress(*self.arguments(rows, *options, **settings), status=status,
                                    env={"SOURCE_DATE_EPOCH": str(START + day * DAY), **(env or {})})
        if self.result.returncode == 2:
            return None
        changes = json.loads((self.folder / "summary.json").read_text())["changes"]
        return tuple(changes[name] for name in ("added", "changed", "unchanged", "withdrawn"))

    def text(self, path):
        return (self.site / path).read_text()

    def graph(self, path="dumps/catalog.nt.gz"):
        if path.endswith(".gz"):
            return rdflib.Graph().parse(data=gzip.decompress((self.site / path).read_bytes()), format="nt")
        return rdflib.Graph().parse(self.site / path, format=None if "." in path[1:] else "turtle")


def files(folder):
    return {str(path.relative_to(folder)): path for path in folder.rglob("*") if path.is_file()}


def contents(folder):
    """Without the report's notice that a later run failed, which is all that such a run may change."""
    found = {name: path.read_bytes() for name, path in files(folder).items()}
    if page := found.get("report/index.html"):
        found["report/index.html"] = re.sub(rb"(?s)<!--failure-->.*<!--/failure-->", b"", page)
    return found


def stamps(folder):
    """What changes when a file is written again, even with the same bytes."""
    return {name: (path.stat().st_ino, path.stat().st_mtime_ns) for name, path in files(folder).items()}


def differing(before, after):
    return {name for name in before.keys() | after.keys() if before.get(name) != after.get(name)}


def unpacked(content):
    return zlib.decompress(content, wbits=31) if content.startswith(b"\x1f\x8b") else content


def holding(folder, word):
    """The files that have `word` in their name or, once unpacked, in their content, in any case."""
    word = word.lower()
    return [name for name, content in contents(folder).items()
            if word in name.lower() or word.encode() in unpacked(content).lower()]
