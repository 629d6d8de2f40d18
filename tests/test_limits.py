"""Past each limit of docs/limits.md on a file comes a refusal that names it, under a memory cap."""
import gzip
import json

import pytest

from support.memory import with_memory_cap
from support.workbooks import as_ods, as_xlsx, with_part

ROWS = [["id", "Title"], ["1", "A"]]
LONG = b"x" * (9 << 20)
SHACL = "@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix : <x:> . :S sh:targetNode :s ; "
RDF = '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:x="x:">'
DC = '<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/"><title xmlns="http://purl.org/dc/elements/1.1/">'


def endless(start, piece):
    """Two gigabytes, in gzip."""
    return gzip.compress(start.encode()) + gzip.compress((piece * (2**20 // len(piece))).encode()) * 2000


def numbered(count, piece):
    return "".join(piece.replace("#", str(number)) for number in range(count))


def laughs():
    entities = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(12))
    return f'<!DOCTYPE a [<!ENTITY e0 "laugh">{entities}]>'


def xlsx_with(part, before, xml):
    return with_part(as_xlsx(("Catalog", ROWS)), part, lambda old: old.replace(before, xml + before, 1))


def sheet_with(xml):
    return xlsx_with("xl/worksheets/sheet1.xml", b"</sheetData>", xml)


def ods_repeating(rows, columns):
    cell = f'<table:table-cell table:number-columns-repeated="{columns}"><text:p>{"x" * 900}</text:p>'
    row = f'repeated="{rows}">{cell}</table:table-cell>'.encode()
    return with_part(as_ods(("Catalog", [*ROWS, 3])), "content.xml", lambda old: old.replace(b'repeated="3">', row))


def save(path, content):
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


RECORDS = {
    "long cell": (lambda: b"id,Title\n1," + LONG, "limit of 8 MB"),
    "endless quote": (lambda: endless('id,Title\n1,"', "x\n"), "not closed within"),
    "endless row": (lambda: endless("id,Title\n1,", ","), "limit of 16 MB"),
    "many columns": (lambda: "id,Title\n" + "x," * 20_000, "limit of 16,384"),
    "zip expansion": (lambda: sheet_with(b" " * (300 << 20)), "200 times its size"),
    "long xlsx cell": (lambda: sheet_with(b'<row><c t="str"><v>%b</v></c></row>' % LONG), "limit of 8 MB"),
    "long xlsx tag": (lambda: sheet_with(b'<row a="%b"/>' % LONG), "tag is longer"),
    "deep xlsx": (lambda: sheet_with(b"<a>" * 100_000 + b"</a>" * 100_000), "nest deeper"),
    "xlsx entities": (lambda: xlsx_with("xl/workbook.xml", b"<workbook ", laughs().encode()), "declares entities"),
    "many rows": (lambda: sheet_with(b'<row r="16777217"><c><v>1</v></c></row>'), "more rows than the limit"),
    "many sheets": (lambda: as_xlsx(*((f"S{number}", ROWS) for number in range(1001))), "more sheets than the limit"),
    "many styles": (lambda: xlsx_with("xl/styles.xml", b"</cellXfs>", b"<xf/>" * 200_000), "more styles than"),
    "many parts": (lambda: xlsx_with("_rels/.rels", b"</Relationships>",
                                     numbered(200_000, '<Relationship Id="#"/>').encode()), "more parts than"),
    "repeated columns": (lambda: ods_repeating(1, 4_000_000_000), "limit of 16,384"),
    "repeated rows": (lambda: ods_repeating(9_000_000, 1), "repeated cells expand"),
    "long XML text": (lambda: endless("<dc><dc:title>", "x"), "32 MB"),
    "long XML tag": (lambda: endless("<dc><dc:title a='", "x"), "32 MB"),
    "many XML elements": (lambda: endless("<dc><dc:title>", "<i/>"), "500,000 elements"),
    "deep XML": (lambda: endless("<a>", "<a>"), "256 deep"),
    "XML entities": (lambda: f"{laughs()}{DC}&e12;</title></dc>", "entities expand by more than 8 MB"),
    "XML parsed again and again": (lambda: "<all>" + f"{DC}A</title></dc>{DC}<![CDATA[" * 20_000, "too many places"),
    "long JSON text": (lambda: endless('{"sourceResource": {"title": "', "x"), "32 MB"),
    "many JSON values": (lambda: json.dumps({"sourceResource": {"title": [1] * 5_000_000}}), "500,000 values"),
    "deep JSON": (lambda: endless("[", "["), "256 deep"),
    "long MARC record": (lambda: endless("99999nam a2200025 i 4500", "x"), "4 MB"),
}


@pytest.mark.parametrize("kind", RECORDS)
def test_records(lodpress, tmp_path, kind):
    make, message = RECORDS[kind]
    result = lodpress("convert", save(tmp_path / "in", make()), "--profile", "dc", "--jobs", "1", status=2,
                      **with_memory_cap(256))
    assert message in result.stderr[-1000:]


def test_a_workbook_in_gzip(lodpress, tmp_path):
    result = lodpress("convert", save(tmp_path / "in", endless("PK\3\4", "x")), status=2, **with_memory_cap(600))
    assert "limit of 256 MB" in result.stderr


def test_a_large_cell_and_a_wide_sheet_are_within_the_limits(lodpress, tmp_path):
    filler = numbered(10_000, ",local #")
    sheet = save(tmp_path / "in", f"id,Title,Description{filler}\n1,A,{'word ' * 200_000}end{filler}\n")
    assert "word end" in lodpress("convert", sheet, "--profile", "dc", "--jobs", "1", **with_memory_cap(256)).stdout


GRAPHS = {
    "deep.ttl.gz": (lambda: endless("<x:s> <x:p> ", "[ <x:p>\n"), "limit of 1,000"),
    "deep-list.ttl.gz": (lambda: endless("<x:s> <x:p> ", "(\n"), "limit of 1,000"),
    "deep.jsonld.gz": (lambda: endless('{"x:p":', '{"x:p":'), "limit of 1,000"),
    "deep.rdf.gz": (lambda: endless(RDF, "<x:T><x:p>"), "limit of 1,000"),
    "entities.rdf": (lambda: f"{laughs()}{RDF}<x:T><x:p>&e12;</x:p></x:T></r:RDF>", "amplification"),
    "attributes.rdf": (lambda: RDF + "<x:T" + numbered(100_000, ' x:a#=""') + "/></r:RDF>", "limit of 10,000"),
    "namespaces.rdf": (lambda: RDF + "<x:T" + numbered(100_000, ' xmlns:p#="x:"') + "/></r:RDF>", "limit of 10,000"),
    "terms.jsonld": (lambda: json.dumps({"@context": {f"t{i}": f"t{i + 1}:a" for i in range(100_000)}, "t0": 1}),
                     "more than 100 terms"),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_graphs(lodpress, tmp_path, name):
    make, message = GRAPHS[name]
    result = lodpress("reformat", save(tmp_path / name, make()), status=2, **with_memory_cap(1200))
    assert message in result.stderr.replace(str(tmp_path), "")


def test_namespaces_count_only_while_they_are_in_scope(lodpress, tmp_path):
    path = save(tmp_path / "in.rdf", RDF + numbered(20_000, '<p:T xmlns:p="x:#"/>') + "</r:RDF>")
    assert lodpress("reformat", path, "--to", "ntriples").stdout.count("\n") == 20_000


@pytest.mark.parametrize("suffix, start", [("ttl", '<x:s> <x:p> "'), ("jsonld", '{"x:p": "'),
                                           ("rdf", RDF + "<x:T><x:p>")], ids=["ttl", "jsonld", "rdf"])
def test_endless_text_in_a_graph(lodpress, tmp_path, suffix, start):
    path = save(tmp_path / f"a.{suffix}.gz", endless(start, "a"))
    assert "256 MB" in lodpress("reformat", path, status=2, **with_memory_cap(1200)).stderr


SHAPES = {
    "backtracking": ('sh:path :p ; sh:pattern "^(a+)+$" .', "limit on backtracking"),
    "deep pattern": (f'sh:path :p ; sh:pattern "{"(" * 100_000}a{")" * 100_000}" .', "more than 100 deep"),
    "deep shapes": ("sh:node :S0 . " + "".join(f":S{i} sh:node :S{i + 1} . " for i in range(50_000)),
                    "more than 200 deep"),
    "doubling path": ("sh:path _:p0 . " + "".join(f"_:p{i} sh:alternativePath (_:p{i + 1} _:p{i + 1}) . "
                                                  for i in range(60)) + "_:p60 sh:inversePath :p .", "10,000"),
}


@pytest.mark.parametrize("kind", SHAPES)
def test_shapes(lodpress, tmp_path, kind):
    text, message = SHAPES[kind]
    result = lodpress("validate", save(tmp_path / "in.ttl", f'<x:s> <x:p> "{"a" * 5000}b" .'),
                      "--shapes", save(tmp_path / "shapes.ttl", SHACL + text), status=2, **with_memory_cap(256))
    assert message in result.stderr.replace(str(tmp_path), "")
