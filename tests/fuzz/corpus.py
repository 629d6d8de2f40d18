"""Adds small pieces of the real records and the W3C suites to a fuzzing corpus: corpus.py FOLDER."""
import csv
import hashlib
import io
import sys
import zipfile
from pathlib import Path

from support.project import ROOT, SHARED

LONGEST = 6000
MOST_PER_FILE = 12


def whole(path):
    return [path.read_bytes()]


def spread(pieces):
    return pieces[::len(pieces) // MOST_PER_FILE + 1]


def marc_records(path):
    return [record + b"\x1d" for record in spread(path.read_bytes().split(b"\x1d"))]


def table(path):
    return list(csv.reader(io.StringIO(path.read_text(errors="replace"))))


def single_rows(path):
    header, *rows = table(path)
    for row in spread(rows):
        sheet = io.StringIO()
        csv.writer(sheet).writerows([header, [cell[:80] for cell in row]])
        yield sheet.getvalue().encode()


def labelled_cells(path):
    """One row, for each profile that the first byte may choose."""
    header, *rows = table(path)
    return [bytes([number]) + "".join(f"{name}\t{cell[:80]}\n" for name, cell in zip(header, row) if cell).encode()
            for number, row in enumerate(spread(rows))]


def dates(path):
    header, *rows = table(path)
    return [cell.encode() for row in spread(rows) for name, cell in zip(header, row) if "date" in name.lower()]


def workbook_parts(path):
    """In the form that the target zips again."""
    with zipfile.ZipFile(path) as book:
        names = [name for name in book.namelist() if "theme" not in name and "docProps" not in name]
        return [b"\f".join(name.encode() + b"\n" + book.read(name)[:900] for name in names)]


SOURCES = [
    ("records/marc/*", marc_records, ["iso2709", "convert"]),
    ("records/**/*.csv", single_rows, ["csv", "convert"]),
    ("records/**/*.csv", labelled_cells, ["cells"]),
    ("records/**/*.csv", dates, ["dates"]),
    ("records/**/*.xml", whole, ["xml", "convert"]),
    ("records/**/*.json", whole, ["json", "convert"]),
    ("records/**/*.xlsx", workbook_parts, ["xlsx"]),
    ("suites/dctap/**/*.csv", whole, ["profile"]),
    ("suites/rdf/**/*.ttl", whole, ["turtle", "trig"]),
    ("suites/rdf/**/*.trig", whole, ["trig"]),
    ("suites/rdf/**/*.n[tq]", whole, ["nquads", "ntriples"]),
    ("suites/rdf/**/*.rdf", whole, ["rdfxml"]),
    ("suites/**/*.jsonld", whole, ["jsonld"]),
    ("suites/shacl/**/*.ttl", whole, ["shapes"]),
]


def add(folder, pieces):
    folder.mkdir(parents=True, exist_ok=True)
    for piece in pieces:
        (folder / hashlib.sha1(piece[:LONGEST]).hexdigest()).write_bytes(piece[:LONGEST])


def main(corpus):
    add(corpus / "sparql", [path.read_bytes() for path in ROOT.glob("examples/**/*.rq")])
    if not SHARED.is_dir():
        print("without ../shared, fuzzing starts from the seeds alone", file=sys.stderr)
    for pattern, cut, targets in SOURCES:
        pieces = [piece for path in SHARED.glob(pattern) for piece in cut(path)]
        for target in targets:
            add(corpus / target, pieces)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
