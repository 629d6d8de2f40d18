"""`reformat` as a user runs it, with rdflib, PyLD and rapper as judges."""
import gzip
import json
import subprocess

import pytest
import rdflib
from pyld import jsonld
from rdflib.compare import isomorphic

from support.memory import with_memory_cap

rdflib.NORMALIZE_LITERALS = False

SAMPLE = r"""
@prefix : <http://e.example/> .
@prefix geo: <http://www.w3.org/2003/01/geo/wgs84_pos#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
:r a :Book, :Thing ; :title "Peña & <Söhne>"@es, "say \"\\u0041\"\n\tthen 😀" ; :year 2004, "2004-06"^^xsd:gYearMonth ;
    :pages "12 . <a:a> <a:b> <a:c>"^^xsd:integer ; :creator :p ; :editor :p ; :order ( :p [ :name "B" ] ) ;
    :place <geo:48.2,16.3> ; geo:lat "48.2"^^xsd:decimal ; <http://other.example/x/9th.part> "" .
:p :name "Ada" ; :knows _:n , :r . _:n :knows _:n .
<geo:48.2,16.3> :name "Wien" .
"""

FOREIGN_JSONLD = [
    {"@context": {"@vocab": "http://e.example/", "@base": "http://b.example/a/", "@language": "en", "id": "@id",
                  "link": {"@type": "@id"}, "kind": {"@type": "@vocab"}, "code": {"@language": None}, "skip": None},
     "id": "../x", "@type": "Book", "name": "A", "code": "B", "link": ["y", "_:b1"], "kind": "Novel", "skip": 1,
     "numbers": [1, 1.5, -250.75, 1e21, True, None], "part": {"name": {"@value": "C"}}},
    {"@context": [{"e": "http://e.example/"}, {"names": {"@id": "e:name", "@container": "@language"},
                  "steps": {"@id": "e:steps", "@container": "@list"}, "by": {"@id": "e:by", "@container": "@index"},
                  "child": {"@reverse": "e:parent"}, "e:when": {"@type": "e:date"}}],
     "@graph": [{"@id": "e:a", "names": {"de": ["x", "y"], "@none": "z"}, "steps": [1, [2, 3], {"e:p": "q"}],
                 "by": {"one": {"@id": "e:b"}}, "child": {"@id": "e:c"}, "e:when": "2004",
                 "@reverse": {"e:likes": {"@id": "e:d"}}, "e:none": {"@list": []}, "e:some": {"@set": ["s"]},
                 "@included": [{"@context": {"e": "http://f.example/"}, "@id": "e:g", "e:p": 1}]}]},
    [{"@id": "http://e.example/g", "@graph": {"@id": "http://e.example/s", "http://e.example/p": "in g"}}],
]


def test_a_whole_number_is_an_integer_however_it_is_written(lodpress):
    """As the specification has it. PyLD makes a double of 2.0."""
    result = lodpress("reformat", "-", "--from", "jsonld", "--to", "ntriples", input='{"@id": "x:s", "x:p": 2.0}')
    assert result.stdout == '<x:s> <x:p> "2"^^<http://www.w3.org/2001/XMLSchema#integer> .\n'


def by_rdflib(text, syntax):
    return rdflib.Graph().parse(data=text, format=syntax)


def canonical(nquads):
    return jsonld.normalize(nquads, {"algorithm": "URDNA2015", "inputFormat": "application/n-quads",
                                     "format": "application/n-quads"})


@pytest.mark.parametrize("syntax, rdflib_name", [("turtle", "turtle"), ("rdfxml", "xml"), ("jsonld", "json-ld"),
                                                 ("ntriples", "turtle")])  # its "nt" misreads \\u
def test_other_readers_get_the_same_graph(lodpress, syntax, rdflib_name):
    text = lodpress("reformat", "-", "--to", syntax, input=SAMPLE).stdout
    expected = by_rdflib(SAMPLE, "turtle")
    assert isomorphic(by_rdflib(text, rdflib_name), expected)
    if syntax == "jsonld":
        expanded = json.dumps(jsonld.expand(json.loads(text)))
        assert isomorphic(by_rdflib(expanded, "json-ld"), expected)
    else:
        lines = subprocess.run(["rapper", "-q", "-i", syntax, "-", "http://base.example/"], input=text, text=True,
                               capture_output=True, check=True).stdout
        assert isomorphic(by_rdflib(lines, "turtle"), expected)


@pytest.mark.parametrize("document", FOREIGN_JSONLD)
def test_foreign_jsonld_is_read_as_pyld_reads_it(lodpress, document):
    ours = lodpress("reformat", "-", "--to", "nquads", input=json.dumps(document)).stdout
    theirs = jsonld.to_rdf(document, {"format": "application/n-quads", "base": "http://unused.example/"})
    assert canonical(ours) == canonical(theirs)


def test_a_remote_context_comes_from_the_option_alone(lodpress, tmp_path):
    (tmp_path / "context.jsonld").write_text('{"@context": {"title": "http://e.example/name"}}')
    data = tmp_path / "a.jsonld"
    url = "http://e.example/context.jsonld"
    data.write_text(json.dumps({"@context": url, "@id": "x:s", "title": "A"}))
    assert "--context FILE" in lodpress("reformat", data, status=2).stderr
    for value in (tmp_path / "context.jsonld", f"{url}={tmp_path}/context.jsonld"):
        result = lodpress("reformat", data, "--to", "ntriples", "--context", value)
        assert result.stdout == '<x:s> <http://e.example/name> "A" .\n'


def test_named_graphs_are_kept_or_their_loss_is_told(lodpress):
    trig = "GRAPH <x:g> { <x:s> <x:p> <x:o> } <x:s> <x:p> <x:d> ."
    assert lodpress("reformat", "-", "--to", "nquads", input=trig).stdout == \
        "<x:s> <x:p> <x:o> <x:g> .\n<x:s> <x:p> <x:d> .\n"
    merged = lodpress("reformat", "-", "--to", "ntriples", input=trig)
    assert merged.stdout == "<x:s> <x:p> <x:o> .\n<x:s> <x:p> <x:d> .\n"
    assert "--to nquads" in merged.stderr


DATASET = """
@prefix : <http://e.example/> .
@prefix geo: <http://www.w3.org/2003/01/geo/wgs84_pos#> .
:g :by :ada ; :part _:named .
:g { :r :title "Peña"@es ; :order ( 1 [ :name "B" ] ) ; :shares _:both . }
_:named { _:both :name "in two graphs" . }
<geo:48.2,16.3> { :r geo:lat 48.2 ; a :Place ; :near :s . :s :name "S" }
:g { :r :year 2004 }
"""


def test_other_readers_get_the_same_named_graphs(lodpress):
    expected = canonical(lodpress("reformat", "-", "--to", "nquads", input=DATASET).stdout)
    as_json = lodpress("reformat", "-", "--to", "jsonld", input=DATASET)
    assert as_json.stderr == ""
    assert canonical(jsonld.to_rdf(json.loads(as_json.stdout), {"format": "application/n-quads"})) == expected
    trig = lodpress("reformat", "-", "--to", "trig", input=DATASET).stdout
    assert trig.count(":g {") == 1 and "( 1 [" in trig
    theirs = rdflib.ConjunctiveGraph()
    theirs.parse(data=trig, format="trig", publicID="x:default")
    lines = theirs.serialize(format="nquads").replace(" <x:default> .", " .")
    assert canonical(lines) == expected


def test_a_conversion_to_trig_has_the_graph_that_nquads_has(lodpress, tmp_path):
    (tmp_path / "a.csv").write_text("id,dc:title\n1,An invented title\n2,Another\n")
    for name in ("a.trig", "a.nq"):
        lodpress("convert", tmp_path / "a.csv", "--base", "https://data.example.org/", "-o", tmp_path / name)
    lines = lodpress("reformat", tmp_path / "a.trig", "--to", "nquads").stdout.splitlines()
    assert lines and sorted(lines) == sorted((tmp_path / "a.nq").read_text().splitlines())


def test_lenient_reading_counts_what_it_drops(lodpress, tmp_path):
    items = [{"@context": {"e": "http://e.example/"}, "@id": f"e:{i}", "@type": "e:Item", "thumbnail": "a.jpg",
              "e:title": [{"type": "literal", "@value": "Jug"}, {"type": "literal", "@value": "Ewer"}]}
             for i in range(3)]
    data = tmp_path / "items.json"
    data.write_text(json.dumps(items, indent=1))
    shapes = tmp_path / "shapes.ttl"
    shapes.write_text("PREFIX sh: <http://www.w3.org/ns/shacl#> PREFIX e: <http://e.example/> "
                      "e:S sh:targetClass e:Item ; sh:property [ sh:path e:title ; sh:minCount 2 ] .")
    for command in (["reformat", data], ["validate", data, "--shapes", shapes]):
        assert "--lenient" in lodpress(*command, status=2).stderr
        told = lodpress(*command, "--lenient").stderr
        assert "warning: --lenient dropped data in 9 places" in told
        assert f'the undefined key "thumbnail": 3, first at {data}:8:' in told
        assert 'the undefined key "type": 6' in told
    ours = lodpress("reformat", data, "--lenient", "--to", "nquads").stdout
    assert canonical(ours) == canonical(jsonld.to_rdf(items, {"format": "application/n-quads"}))


def test_one_copy_for_two_contexts_is_told(lodpress, tmp_path):
    (tmp_path / "c.json").write_text('{"@context": {"p": "x:p"}}')
    result = lodpress("reformat", "-", "--context", tmp_path / "c.json", input='{"@context": ["x:a", "x:b"], "p": 1}')
    assert "<x:b> as well as for <x:a>" in result.stderr


def test_a_copy_does_not_stand_for_a_context_that_it_refers_to(lodpress, tmp_path):
    (tmp_path / "c.json").write_text('{"@context": {"p": {"@id": "x:p", "@context": "x:inner"}}}')
    result = lodpress("reformat", "-", "--context", tmp_path / "c.json", input='{"@context": "x:a", "p": 1}', status=2)
    assert "<x:inner> is never fetched; give a copy of it with --context URL=FILE" in result.stderr


def test_an_input_with_no_statements_is_told(lodpress):
    assert "has no statements" in lodpress("reformat", "-", "--from", "turtle", input="").stderr


@pytest.mark.parametrize("suffix", ["trig", "jsonld"])
def test_named_graphs_stream_in_both_directions(lodpress, tmp_path, suffix):
    lines = [f'<x:s{i}> <x:p> "{i:0>2000}" <x:g{max(i // 2, 10_000)}> .\n' for i in range(50_000)]
    (tmp_path / "a.nq").write_text("".join(lines))
    lodpress("reformat", tmp_path / "a.nq", "-o", tmp_path / f"b.{suffix}", **with_memory_cap(96))
    result = lodpress("reformat", tmp_path / f"b.{suffix}", "--to", "nquads", **with_memory_cap(96))
    assert result.stdout == "".join(lines)


def test_a_long_graph_streams_though_each_node_has_a_context_and_the_name_comes_last(lodpress, tmp_path):
    nodes = [{"@context": {"p": f"x:{i:0>2000}"}, "p": i} for i in range(50_000)]
    (tmp_path / "a.jsonld").write_text(json.dumps({"@graph": nodes, "@id": "x:g"}))
    result = lodpress("reformat", tmp_path / "a.jsonld", "--to", "nquads", **with_memory_cap(96))
    assert result.stdout.count(" <x:g> .\n") == len(nodes)
    assert f'<x:{49_999:0>2000}> "49999"' in result.stdout


def test_formats_follow_the_file_names(lodpress, tmp_path):
    (tmp_path / "a b.ttl.gz").write_bytes(gzip.compress(b"<#s> <x:p> <o> ."))
    lodpress("reformat", tmp_path / "a b.ttl.gz", "-o", tmp_path / "a.nt.gz")
    assert gzip.decompress((tmp_path / "a.nt.gz").read_bytes()).decode() == \
        f"<{tmp_path.as_uri()}/a%20b.ttl.gz#s> <x:p> <{tmp_path.as_uri()}/o> .\n"


def test_a_fault_leaves_the_output_as_it_was(lodpress, tmp_path):
    (tmp_path / "a.ttl").write_text("<x:s> <x:p> 1 .\n" * 50_000 + "<x:s> <x:p> .\n")
    (tmp_path / "a.nt").write_text("earlier")
    assert "a.ttl:50001:13: " in lodpress("reformat", tmp_path / "a.ttl", "-o", tmp_path / "a.nt", status=2).stderr
    assert (tmp_path / "a.nt").read_text() == "earlier"


@pytest.mark.parametrize("suffix", ["ttl", "jsonld", "rdf", "nq"])
def test_a_large_file_streams_in_both_directions(lodpress, tmp_path, suffix):
    lines = [f'<x:s{i // 3}> <x:p{i % 3}> "{i:0>1000}" .\n' for i in range(100_000)]
    (tmp_path / "a.nt").write_text("".join(lines))
    lodpress("reformat", tmp_path / "a.nt", "-o", tmp_path / f"b.{suffix}", **with_memory_cap(96))
    result = lodpress("reformat", tmp_path / f"b.{suffix}", "--to", "ntriples", **with_memory_cap(96))
    assert result.stdout == "".join(lines)


def test_real_files_are_read_as_rapper_reads_them(lodpress, shared):
    for name, syntax in [("thesauri/uat/UAT.rdf", "rdfxml"), ("w3c/shacl.ttl", "turtle")]:
        path = shared / "suites" / "vocab" / name
        theirs = subprocess.run(["rapper", "-q", "-i", syntax, path], text=True, capture_output=True, check=True)
        ours = lodpress("reformat", path, "--to", "ntriples")
        named = [{triple for triple in by_rdflib(result.stdout, "nt")
                  if not any(isinstance(term, rdflib.BNode) for term in triple)} for result in (ours, theirs)]
        assert named[0] == named[1] and len(named[0]) > 1000
        assert ours.stdout.count("\n") == theirs.stdout.count("\n")
