"""A damaged source withdraws nothing, and another format makes no site. All records here are invented."""
import json

import pytest

from support.publishing import Press, contents

COUNT = 30


def iso2709(number):
    fields = [("001", f"r{number}\x1e"), ("245", f"00\x1faPond {number}\x1e")]
    directory, data = "", ""
    for tag, text in fields:
        directory += f"{tag}{len(text):04}{len(data):05}"
        data += text
    base = 25 + len(directory)
    return f"{base + len(data) + 1:05}nam a22{base:05}   4500{directory}\x1e{data}\x1d"


def mods(number):
    return (f"<mods><titleInfo><title>Pond {number}</title></titleInfo>"
            f"<recordInfo><recordIdentifier>r{number}</recordIdentifier></recordInfo></mods>\n")


def oai(number):
    return (f"<record><header><identifier>r{number}</identifier></header><metadata><oai_dc:dc>"
            f"<dc:title>Pond {number}</dc:title></oai_dc:dc></metadata></record>\n")


def item(number):
    return json.dumps({"id": f"r{number}", "sourceResource": {"title": f"Pond {number}"}}) + "\n"


FORMATS = {
    "marc": ("", iso2709, ""),
    "mods": ("<modsCollection>\n", mods, "</modsCollection>"),
    "oai": ("<OAI-PMH><ListRecords>\n", oai, "</ListRecords></OAI-PMH>"),
    "jsonl": ("", item, ""),
    "csv": ("id,Title,Date\n", lambda number: f"r{number},Pond {number},1999\n", ""),
}


def catalog(name, damage=lambda records: None):
    head, record, tail = FORMATS[name]
    records = [record(number) for number in range(COUNT)]
    damage(records)
    return head + "".join(records) + tail


def changing(place, change):
    def damage(records):
        records[place] = change(records[place])
    return damage


def spanning(records):
    records[10:13] = [records[10][:len(records[10]) // 2] + records[12][-12:]]


def cutting(records):
    records[-2:] = [records[-2][:7]]


ZEROED = changing(10, lambda record: "\0" * len(record))
FIRST_BYTE_LOST = changing(10, lambda record: record[1:])
CASES = {
    "a line that is not JSON": ("jsonl", changing(10, lambda _: "Internal Server Error\n")),
    "a first line that is not JSON": ("jsonl", changing(0, lambda _: "Internal Server Error\n")),
    "a line without its brace": ("jsonl", FIRST_BYTE_LOST),
    "mods without its bracket": ("mods", FIRST_BYTE_LOST),
    "record without its bracket": ("oai", FIRST_BYTE_LOST),
    "a cut row": ("csv", cutting),
    **{f"NULs in {name}": (name, ZEROED) for name in FORMATS},
    **{f"a gap across records of {name}": (name, spanning) for name in ("marc", "mods", "oai")},
}


@pytest.mark.parametrize("name, damage", CASES.values(), ids=CASES)
def test_damage_is_a_violation_and_withdraws_nothing(lodpress, tmp_path, name, damage):
    press, source = Press(lodpress, tmp_path), tmp_path / "catalog"
    source.write_text(catalog(name))
    assert press.publish(source) == (COUNT, 0, 0, 0)
    triples = set(press.graph())

    source.write_text(catalog(name, damage))
    added, changed, _, withdrawn = press.publish(source, status=1)
    assert (added, changed, withdrawn) == (0, 0, 0)
    assert len(press.graph()) == len(triples)

    source.write_text(catalog(name, lambda records: records.pop(10)))
    assert press.publish(source) == (0, 0, COUNT - 1, 1)


def test_another_format_leaves_the_site_alone(lodpress, tmp_path):
    press, source = Press(lodpress, tmp_path), tmp_path / "catalog.xml"
    source.write_text(catalog("oai"))
    press.publish(source)
    before = contents(press.site)
    source.write_text("<OAI-PMH><ListRecords><record><header><identifier>r1</identifier></header>"
                      "<metadata><lido><lidoRecID>1</lidoRecID></lido></metadata></record></ListRecords></OAI-PMH>")
    press.publish(source, status=2)
    assert "LIDO" in press.result.stderr
    assert contents(press.site) == before


def test_no_vocabulary_passes_for_a_catalog(lodpress, shared):
    files = [path for path in (shared / "suites/vocab").rglob("*") if path.suffix in (".rdf", ".ttl")]
    assert len(files) > 5
    for path in files:
        assert "RDF" in lodpress("convert", path, status=2).stderr, path
