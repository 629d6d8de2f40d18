"""Every real file, out through each format that holds whole records and in again."""
import csv
import json
import re
import unicodedata

import pytest

from support import formats
from support.project import SHARED

LISTING = SHARED / "records" / "SOURCES.tsv"
FILES = [row["file"] for row in csv.DictReader(LISTING.open(), delimiter="\t", quoting=csv.QUOTE_NONE)
         ] if LISTING.exists() else ["none"]
NEEDS_A_TITLE = {"nps/nrhp_iowa_listings.csv": "Property Name=Title", "tables/inserm_french_headers.csv": "Titre=Title"}
COMMON_TERM = re.compile(r'^\S+ <http://www\.ct\.iopdl\.org/1\.1/(?!description/recordinfo)\S+> "(.*)"', re.M)
LITERAL = re.compile(r'> "(.*)"')


def words(texts):
    text = re.sub(r"\\[nrt]", " ", " ".join(texts))
    return set(re.findall(r"\w+", unicodedata.normalize("NFC", text).casefold()))


def by_record(triples, pattern):
    """The words said of each record, in order. A record's triples stand together."""
    found = {}
    for line in triples.split("\n"):
        if "/records/" in (subject := line.split(" ", 1)[0]):
            found.setdefault(subject.split("#")[0].rstrip(">"), []).extend(pattern.findall(line))
    return [words(texts) for texts in found.values()]


@pytest.mark.parametrize("name", FILES)
def test_a_round_trip_keeps_the_records_and_their_words(lodpress, shared, tmp_path, name):
    def convert(source, *options):
        text = lodpress("convert", source, "--on-violation", "keep", "--summary", tmp_path / "summary.json", *options,
                        status=(0, 1)).stdout
        return text, json.loads((tmp_path / "summary.json").read_text())["records"]["published"]

    source = shared / "records" / name
    columns = ["--column", NEEDS_A_TITLE[name]] if name in NEEDS_A_TITLE else []
    triples, count = convert(source, *columns, "--to", "ntriples", "--terms", "ct")
    before = by_record(triples, COMMON_TERM)
    for to in ("oai_dc.xml", "mrc", "marcxml", "mods", "csv"):
        out = tmp_path / f"out.{to}"
        assert convert(source, *columns, "-o", out)[1] == count
        if to == "mrc":
            assert sum(line[:5].isdigit() for line in formats.marc_lines(out)) == count
        elif to != "csv":
            formats.validate(shared, out)
        if to in ("marcxml", "mods", "csv"):
            triples, count_again = convert(out, "--to", "ntriples", "--terms", "ct")
            assert count_again == count, to
            lost = [word for old, new in zip(before, by_record(triples, LITERAL)) for word in old - new]
            assert len(lost) <= 0.02 * sum(map(len, before)), (to, len(lost), sum(map(len, before)), lost[:40])
