"""A whole run: its output, its account, and what it does with bad input."""
import csv
import gzip
import json
import os
import resource
import subprocess

import pytest
from pyld import jsonld

from support import jena
from support.catalogs import BASE, parse, sheet, term
from support.project import EXAMPLES, PROGRAM
from support.publishing import contents

CATALOG = EXAMPLES / "ntl/catalog.csv"
MISTAKES = EXAMPLES / "ntl/mistakes.csv"


def triples(text, syntax="nt"):
    return set(parse(text, syntax).triples((None, None, None)))


def many_rows(count):
    return [{"id": n % (count - 20), "Title": f"Title {n % (count - 10)}", "Author": f"Name {n % 37}",
             "Keywords": f"k{n % 11}, k{n % 13}", "Date": f"{n % 28 + 1}/3/2004"} for n in [*range(count), 5, 6]]


def test_the_designs_example_gives_its_graph(convert, shared):
    result = convert(shared / "design/example.csv")
    assert triples(result.text) == triples((shared / "design/example.ttl").read_text(), "turtle")


@pytest.mark.parametrize("source", [CATALOG, EXAMPLES / "nps/photographs.csv", "hostile"])
def test_outside_judges_read_one_graph_from_every_syntax(lodpress, tmp_path, source):
    if source == "hostile":
        source = tmp_path / "hostile.csv"
        text = 'a\x00\x0b"""\\ </x> ]]> \u2028\x85\uffff 😀 .\n<s> <p> <o> .'
        source.write_text(sheet([{"id": "../../x", "Title": text, "Author": text, "Relation": "http://e.org/<a>{b}"}]))
    written = {syntax: lodpress("convert", source, "--to", syntax).stdout
               for syntax in ("ntriples", "nquads", "turtle", "rdfxml", "jsonld")}
    expected = triples(written["ntriples"])
    assert len(expected) == written["ntriples"].count("\n")

    for syntax, name in [("nquads", "nquads"), ("turtle", "turtle"), ("rdfxml", "xml"), ("jsonld", "json-ld")]:
        assert triples(written[syntax], name) == expected, syntax
    for syntax in ("ntriples", "nquads", "turtle", "rdfxml"):
        rapper = subprocess.run(["rapper", "-q", "-i", syntax, "-o", "turtle", "-", BASE], input=written[syntax],
                                capture_output=True, text=True, check=True)
        assert len(triples(rapper.stdout, "turtle")) == len(expected), syntax
    quads = jsonld.to_rdf(json.loads(written["jsonld"]), {"format": "application/n-quads"})
    assert triples(quads, "nquads") == expected


def test_jena_faults_the_same_records(lodpress, convert, tmp_path):
    result = convert(MISTAKES, "--on-violation", "keep")
    (tmp_path / "data.nt").write_text(result.text)
    lodpress("profile", "shapes", "ntl", "--base", BASE, "-o", tmp_path / "shapes.ttl")
    report = jena.validate(tmp_path / "shapes.ttl", tmp_path / "data.nt")
    theirs = {(str(node).removeprefix(f"{BASE}records/"), report.value(found, term("sh:resultSeverity")))
              for found, node in report.subject_objects(term("sh:focusNode"))}
    assert theirs == {(found["record"], term("sh:" + found["severity"].title())) for found in result.findings}
    assert len(theirs) > 10


def test_findings_name_the_place_in_every_form(lodpress, tmp_path):
    for name in ("f.csv", "f.ttl"):
        result = lodpress("convert", MISTAKES, "--base", BASE, "--findings", tmp_path / name, status=1)
    assert f"{MISTAKES}:3: violation: Title is required but empty (record 2002)\n" in result.stderr
    assert "records/2002" not in result.stdout and "records/2001" in result.stdout
    with open(tmp_path / "f.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    assert (rows[0]["line"], rows[0]["field"], rows[0]["rule"]) == ("3", "Title", "required")
    report = parse((tmp_path / "f.ttl").read_text(), "turtle")
    assert len(list(report.objects(None, term("sh:result")))) == len(rows)
    assert "not-repeatable in ISBN: 1 violation" in lodpress("check", MISTAKES, status=1).stdout


def test_every_record_and_value_is_accounted_for(convert):
    first = {"id": 1, "Title": "A", "Subject": "x; y", "Staff Notes": "secret", "Shelf": "B-1"}
    result = convert([first, dict.fromkeys(first, ""), first, {**first, "Title": "B"}])
    assert result.summary["records"] == dict(read=3, published=1, held=1, duplicate=1, withheld=0, deleted=0)
    assert result.summary["values"] == dict(read=18, mapped=12, private=3, unmapped=3)
    assert result.summary["unmapped"] == [{"field": "Shelf", "values": 3}]
    assert result.summary["triples"] == result.text.count("\n")
    assert "secret" not in result.text and "B-1" not in result.text
    [clash] = [found for found in result.findings if found["rule"] == "id-clash"]
    assert clash["line"] == 5 and "sheet.csv:2" in clash["message"]


def test_an_id_never_depends_on_position_or_private_text(convert):
    rows = [{"Title": "A", "Date": "1999", "Staff Notes": "x"}, {"Title": "B", "URL": "https://example.org/b"},
            {"Title": "C", "URL": "https://example.org/c", "DOI": "doi:10.5555/c"}]
    result = convert(rows)
    moved = [dict(reversed({**row, "Staff Notes": "y"}.items())) for row in reversed(rows)]
    assert triples(convert(moved).text) == triples(result.text)
    assert "records/10-5555-c_" in result.text and "records/https-example-org-b_" in result.text
    assert result.rules("warning") == [("no-id", "")]


@pytest.mark.threads
def test_any_number_of_jobs_gives_the_same_bytes(convert):
    one, five = (convert(many_rows(600), "--jobs", jobs) for jobs in (1, 5))
    assert (one.text, one.findings, one.summary) == (five.text, five.findings, five.summary)


@pytest.mark.threads
def test_any_number_of_jobs_gives_the_same_publication(lodpress, tmp_path):
    for jobs in (1, 4):
        for count in (150, 145):
            (tmp_path / "in.csv").write_text(sheet(many_rows(count)))
            lodpress("publish", tmp_path / "in.csv", "--out", tmp_path / str(jobs), "--jobs", jobs, "--no-search",
                     status=1, env={"SOURCE_DATE_EPOCH": "1000000000"})
    assert contents(tmp_path / "1/site") == contents(tmp_path / "4/site")


def test_shards_together_are_the_whole(convert):
    whole = convert(many_rows(200))
    parts = [convert(many_rows(200), "--shard", f"{k}/3") for k in (1, 2, 3)]
    assert {line for part in parts for line in part.text.splitlines()} == set(whole.text.splitlines())
    for count in ("read", "held", "duplicate"):
        assert sum(part.summary["records"][count] for part in parts) == whole.summary["records"][count] > 0


def test_own_shapes_hold_records_back(convert, tmp_path):
    shapes = tmp_path / "rules.ttl"
    shapes.write_text("""@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix d: <http://purl.org/dc/terms/> .
        [] sh:targetClass d:BibliographicResource ; sh:property [ sh:path d:title ; sh:maxLength 3 ] .""")
    result = convert([{"id": 1, "Name": "abc"}, {"id": 2, "Name": "abcd"}], "--column", "Name=Title",
                     "--shapes", shapes)
    assert [(found["line"], found["field"], found["value"]) for found in result.findings] == [(3, "Name", "abcd")]
    assert result.summary["records"]["held"] == 1


def test_standard_input_gzip_and_folders(lodpress, tmp_path):
    expected = lodpress("convert", CATALOG, text=False).stdout
    packed = gzip.compress(CATALOG.read_bytes())
    assert lodpress("convert", "-", input=packed, text=False).stdout == expected
    (tmp_path / "catalog.csv.gz").write_bytes(packed)
    (tmp_path / "scan.pdf").write_bytes(b"%PDF-1.4\n")
    result = lodpress("convert", tmp_path, text=False)
    assert result.stdout == expected and b"scan.pdf: warning" in result.stderr


@pytest.mark.parametrize("content, options, expected", [
    (None, [], "in.csv: cannot be read: No such file"),
    ("Property Name,City\nMill,Ames\n", [], "--column 'Property Name=Title'"),
    ('id,Title\n1,A\n2,"B\n3,C\n', [], "in.csv:3"),
    ("Title,Staff\nA,x\n", ["--column", "Staf=private"], 'Did you mean "Staff"'),
    ("Title,Staff\nA,x\n", ["--column", "Staff=Creater"], 'Did you mean "Creator"'),
    ("id,Title\n1,A\n1,B\n", ["--on-violation", "stop"], "in.csv:3: stopped"),
    ("Title\nA\n", ["--summary", "/no/such/folder/s.json"], "s.json: cannot be written"),
    ("Title\nA\n", ["--shard", "3/2"], "--shard takes K/N"),
])
def test_bad_input_is_named_and_leaves_earlier_output_whole(lodpress, tmp_path, content, options, expected):
    if content:
        (tmp_path / "in.csv").write_text(content)
    (tmp_path / "out.ttl").write_text("earlier")
    before = sorted(os.listdir(tmp_path))
    assert expected in lodpress("convert", "in.csv", "-o", "out.ttl", *options, cwd=tmp_path, status=2).stderr
    assert ((tmp_path / "out.ttl").read_text(), sorted(os.listdir(tmp_path))) == ("earlier", before)


def test_a_full_disk_leaves_no_file(lodpress, tmp_path):
    assert "No space left" in lodpress("convert", CATALOG, "-o", "/dev/full", status=2).stderr
    lodpress("convert", CATALOG, "-o", tmp_path / "out.ttl", status=2,
             preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
    assert os.listdir(tmp_path) == []


def test_a_closed_pipe_ends_the_run_quietly():
    with subprocess.Popen([PROGRAM, "convert", CATALOG, "--to", "ntriples"], stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
