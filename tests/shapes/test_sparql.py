"""SHACL-SPARQL as a user meets it. The data is invented."""
import json

import pytest
import rdflib
from rdflib.namespace import SH

from support import shacl

EX = rdflib.Namespace("http://example.org/")
PREFIXES = ("@prefix ex: <http://example.org/> . @prefix sh: <http://www.w3.org/ns/shacl#> . "
            "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix dct: <http://purl.org/dc/terms/> . "
            "ex: sh:declare [ sh:prefix 'ex' ; sh:namespace 'http://example.org/' ] , "
            "[ sh:prefix 'xsd' ; sh:namespace 'http://www.w3.org/2001/XMLSchema#' ] , "
            "[ sh:prefix 'dct' ; sh:namespace 'http://purl.org/dc/terms/' ] .\n")
DATA_PREFIXES = "@prefix ex: <http://example.org/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"


def sparql(query, more=""):
    return f"sh:sparql [ sh:prefixes ex: ; sh:select {json.dumps(query)} ; {more} ]"


@pytest.fixture
def validate(lodpress, tmp_path):
    def run(shapes, data, *arguments, status=1, **options):
        (tmp_path / "shapes.ttl").write_text(PREFIXES + shapes)
        (tmp_path / "data.ttl").write_text(DATA_PREFIXES + data)
        return lodpress("validate", "data.ttl", "--shapes", "shapes.ttl", *arguments, status=status,
                        cwd=tmp_path, **options)
    return run


def found(outcome, *names):
    """For each shape, the sorted values of some properties of its results."""
    report = shacl.parse(data=outcome.stdout)
    results = {}
    for result in report.objects(None, SH.result):
        values = [str(report.value(result, name)).removeprefix(EX) for name in names]
        shape = report.value(result, SH.sourceShape).removeprefix(EX)
        results.setdefault(shape, []).append(" ".join(values))
    return {shape: sorted(values) for shape, values in results.items()}


def test_the_report_gives_lines_and_filled_messages(validate):
    late = sparql("SELECT $this ?value ?born { $this ex:author ?a ; ex:year ?y . ?a ex:born ?value , ?born "
                  "FILTER (?value > ?y) }", "sh:message 'The author of {$this} was born in {?born}'")
    short = sparql("SELECT $this ?value { $this $PATH ?value FILTER (STRLEN(?value) < 2) }")
    outcome = validate(f"ex:Book sh:targetClass ex:Book ;\n {late} ;\n"
                       f" sh:property [ sh:path ex:title ; sh:message 'Too short' ; {short} ] .", """\
ex:one a ex:Book ; ex:year 1900 ; ex:author ex:x ;
    ex:title "Long enough" ,
        "S" .
ex:two a ex:Book ; ex:year 1900 ; ex:author [
    ex:born 1960 ] .
ex:x ex:name "X" ;
    ex:born 1950 .""")
    assert outcome.stdout == """\
violation: the node must pass the shape's query (2 results)
  rule: sh:sparql of ex:Book (shapes.ttl:3)
  data.ttl:6: ex:two has 1960
    The author of ex:two was born in 1960
  data.ttl:8: ex:one has 1950
    The author of ex:one was born in 1950

violation: Too short (1 result)
  rule: sh:sparql of the shape for ex:title in ex:Book (shapes.ttl:4): ex:title must pass the shape's query
  data.ttl:4: ex:one has "S"

The data does not conform: 3 violations (2 nodes checked, 11 triples).
"""
    assert outcome.stderr == ""


def test_queries_see_terms_as_they_are_written(validate):
    values = ['"007"^^xsd:integer', '7', '"7"^^xsd:int', '7.50', '1e1', '"1"^^xsd:boolean', '"x"@en-GB',
              '"2020-01-01T10:00:00.50+00:00"^^xsd:dateTime', r'"a\\u0041\"\n"', '<http://example.org/a[1]%>']
    cases = {
        "Text": ("FILTER (STR(?value) IN ('007', '7.50', '1e1', '1'))", ["007", "1", "1e1", "7.50"]),
        "Type": ("FILTER (DATATYPE(?value) = xsd:int)", ["7"]),
        "Value": ("FILTER (?value = 7)", ["007", "7", "7"]),
        "Sum": ("FILTER (?value - 2 - 1 = 4.5 || ?value / 5 / 2 = 1)", ["1e1", "7.50"]),
        "Pattern": ("$this ex:p 7.50 FILTER NOT EXISTS { $this ex:p 7.5 } FILTER (?value = true)", ["1"]),
        "Language": ("FILTER (LANG(?value) = 'en-GB')", ["x"]),
        "Time": ("FILTER (YEAR(?value) = 2020)", ["2020-01-01T10:00:00.50+00:00"]),
        "Cast": ("FILTER (xsd:int(STR(?value)) = 1)", ["1"]),
    }
    shapes = "".join(f"ex:{name} sh:targetNode ex:a ; "
                     f"{sparql(f'SELECT $this ?value {{ $this ex:p ?value . {pattern} }}')} .\n"
                     for name, (pattern, _) in cases.items())
    shapes += f"ex:Each sh:targetObjectsOf ex:p ; {sparql('SELECT $this ?value { ?value ex:p $this }')} ."
    outcome = validate(shapes, f"ex:a ex:p {', '.join(values)} .", "--to", "turtle")
    assert found(outcome, SH.value) == {"Each": ["a"] * len(values),
                                        **{name: expected for name, (_, expected) in cases.items()}}
    assert '"x"@en-GB' in outcome.stdout


def test_each_focus_node_is_bound_by_itself(validate):
    queries = {
        "Limit": "SELECT $this ?value { $this ex:p ?value } ORDER BY DESC(?value) LIMIT 1",
        "Count": "SELECT $this (COUNT(?v) AS ?value) { OPTIONAL { $this ex:p ?v } } GROUP BY $this",
        "Star": "SELECT * { { SELECT * { $this ex:p ?value } } FILTER (?value = 3) }",
        "NoSteps": "SELECT $this ?value { $this ex:next* ?value FILTER (isIRI(?value)) }",
        "Shapes": "SELECT $this ?value { $this ex:p ?value GRAPH ?g { $currentShape ex:bans ?value } }",
    }
    shapes = "".join(f"ex:{name} sh:targetClass ex:C ; ex:bans 2 ; {sparql(query)} .\n"
                     for name, query in queries.items())
    outcome = validate(shapes, "ex:a a ex:C ; ex:p 1, 2 . [] a ex:C ; ex:p 3 . ex:c a ex:C .", "--to", "turtle")
    assert found(outcome, SH.value) == {"Limit": ["2", "3"], "Count": ["0", "1", "2"], "Star": ["3"],
                                        "NoSteps": ["a", "c"], "Shapes": ["2"]}


def test_joins_that_are_rewritten_for_speed(validate):
    patterns = {
        "SameText": ("$this ex:name ?a . ?value ex:name ?b FILTER (?value != $this && ?a = ?b)", ["a b", "b a"]),
        "SameNumber": ("$this ex:n ?a . ?value ex:n ?b FILTER (?a = ?b && ?value != $this)", ["a c", "c a"]),
        "Either": ("$this ex:name ?a . ?value ex:name ?b FILTER (?a = ?b && false || ?b = 'Y' && $this = ex:a)",
                   ["a c"]),
        "Unbound": ("?value ex:name ?b OPTIONAL { $this ex:none ?a } FILTER (?a = ?b)", None),
        "Steps": ("FILTER EXISTS { ?x ex:n 1.0 ; ^ex:to/^ex:to $this . $this !(ex:n|^ex:to) [ ex:name 'X' ] }",
                  ["a a"]),
        "Mixed": ("$this ex:to ?value FILTER NOT EXISTS { ?value (ex:to|ex:none)+ _:x . _:x ex:name ?b . "
                  "$this ex:name ?a FILTER (?a != ?b) }", ["b c"]),
    }
    shapes = "".join(f"ex:{name} sh:targetSubjectsOf ex:name ; {sparql(f'SELECT $this ?value {{ {pattern} }}')} .\n"
                     for name, (pattern, _) in patterns.items())
    outcome = validate(shapes, 'ex:a ex:name "X" ; ex:n 1 ; ex:to ex:b . ex:b ex:name "X" ; ex:n 2 ; ex:to ex:c . '
                       'ex:c ex:name "Y" ; ex:n 1.0 .', "--to", "turtle")
    assert found(outcome, SH.focusNode, SH.value) == {name: rows for name, (_, rows) in patterns.items() if rows}


def test_queries_within_other_shapes(validate):
    outcome = validate(f"""
        ex:Odd {sparql("SELECT $this { $this ex:n ?n FILTER (?n IN (2, 4)) }", "sh:message 'It is even'")} .
        ex:Node sh:targetNode ex:a ; sh:path ex:p ; sh:node ex:Odd .
        ex:Not sh:targetNode ex:a ; sh:path ex:p ; sh:not ex:Odd .
        ex:Chain sh:targetNode ex:a ; sh:path ex:p ; sh:node ex:Link .
        ex:Link sh:or ( [ sh:path ex:p ; sh:minCount 1 ; sh:node ex:Link ]
                        [ sh:node ex:Odd ; sh:property [ sh:path ex:p ; sh:maxCount 0 ] ] ) .
        """, "ex:a ex:p ex:b, ex:c . ex:b ex:n 1 ; ex:p [ ex:n 4 ] . ex:c ex:n 2 ; ex:p [ ex:n 3 ] .")
    lines = [line.strip() for line in outcome.stdout.splitlines() if line.startswith("  ")]
    assert [line.split(" of ")[1].split()[0] if "rule" in line else line.split(": ")[1] for line in lines
            if "at least one" not in line] == ["ex:Node", "ex:a has ex:c", "It is even", "ex:Not",
                                               "ex:a has ex:b", "ex:Chain", "ex:a has ex:b"]


def test_targets_and_components(validate):
    outcome = validate("""
        ex:Old sh:target [ a sh:SPARQLTarget ; sh:prefixes ex: ; sh:select
            "SELECT ?this { VALUES ?y { 1 2 } ?this ex:year ?y MINUS { ?this ex:lost true } }" ] ; sh:class ex:Rare .
        ex:Made sh:target [ sh:prefixes ex: ; sh:select "SELECT (?y * 100 AS ?this) { ?s ex:year ?y }" ] ;
            sh:maxInclusive 200 .
        ex:From a sh:SPARQLTargetType ; sh:parameter [ sh:path ex:first ] ; sh:prefixes ex: ;
            sh:select "SELECT ?this { ?this ex:year ?y FILTER (?y >= $first) }" .
        ex:New sh:target [ a ex:From ; ex:first 2 ] ; ex:needs ex:lost, ex:year .
        ex:Needs a sh:ConstraintComponent ; sh:parameter [ sh:path ex:needs ] ; sh:message "Give {$needs}" ;
            sh:validator [ sh:ask "ASK { $value $needs [] }" ] .
        ex:Listed sh:targetNode ex:a, ex:c ; sh:path ex:year ; ex:among ( 1 2 ) .
        ex:Among a sh:ConstraintComponent ; sh:parameter [ sh:path ex:among ] ; sh:validator [ sh:ask '''
            PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
            ASK { GRAPH $shapesGraph { $among rdf:rest*/rdf:first $value } }''' ] .
        """, "ex:a ex:year 1 . ex:b ex:year 2 ; ex:lost true . ex:c ex:year 3 .", "--to", "turtle")
    assert found(outcome, SH.focusNode) == {"Old": ["a"], "Made": ["300"], "New": ["c"], "Listed": ["c"]}
    assert found(outcome, SH.resultMessage, SH.sourceConstraintComponent)["New"] == ["Give ex:lost Needs"]
    assert "warning" not in outcome.stderr


@pytest.mark.parametrize("query, words", [
    ("SELECT $this {\n $this ex:p }", 'query:2:13: syntax error near "}"'),
    ("INSERT DATA { ex:a ex:p 1 }", "never an update"),
    ("SELECT $this { SERVICE <urn:x:store> { ?s ?p ?o } }", "SERVICE is never followed"),
    ("SELECT $this FROM <urn:x:graph> { ?s ?p ?o }", "has no FROM"),
    ("ASK { $this ex:p 1 }", "sh:select takes a SELECT"),
    ("SELECT $this { $this exx:p 1 }", 'the prefix "exx:" is not declared'),
    ("SELECT $this { $this $PATH 1 }", "only in a shape with an sh:path"),
    ("SELECT $this { FILTER (ex:isGood($this)) }", "no such function"),
    ("SELECT $this { FILTER REGEX(STR($this), 'a(?=b)') }", '"a(?=b)" is not a regular expression'),
    ("SELECT $this (true AS ?failure) {}", "gives ?failure for ex:a"),
])
def test_a_query_that_cannot_be_run(validate, query, words):
    outcome = validate(f"ex:S sh:targetNode ex:a ; {sparql(query)} .", "ex:a ex:p 1 .", status=2)
    assert "shapes.ttl:2: ex:S " in outcome.stderr and words in outcome.stderr


def test_a_query_stops_at_the_time_limit(validate):
    endless = sparql("SELECT $this { ?s ex:p ?a, ?b, ?c, ?d FILTER (?a + ?b + ?c + ?d < 0) }")
    outcome = validate(f"ex:S sh:targetNode ex:a ; {endless} .", f"ex:a ex:p {', '.join(map(str, range(500)))} .",
                       "--query-timeout", 1, status=2)
    assert "ex:S could not be checked: the query was stopped at the time limit of 1 second" in outcome.stderr


def test_only_queries_need_node(validate, tmp_path):
    shape = f"ex:S sh:targetNode ex:a ; {sparql('SELECT $this {}')} "
    no_node = {"PATH": str(tmp_path)}
    assert "install the package nodejs" in validate(shape + ".", "", status=2, env=no_node).stderr
    validate(shape + "; sh:deactivated true . ex:T sh:targetNode ex:a ; sh:class ex:C .", "", env=no_node)


def test_what_gets_a_warning(validate):
    outcome = validate("""ex:S sh:targetNode ex:a ; ex:size 1 ;
        sh:sparql [ sh:severity sh:Info ; sh:select "SELECT $this { $this ex:p 1 }" ] .
        ex:Size a sh:ConstraintComponent ; sh:parameter [ sh:path ex:size ] .""", "ex:a ex:p 1 .")
    assert outcome.stdout.startswith("violation")
    for words in ('"ex:", which its sh:prefixes do not declare', "sh:severity inside sh:sparql",
                  "ex:Size, which has no sh:validator"):
        assert words in outcome.stderr


SHOUTING = "ex:S sh:targetSubjectsOf dct:title ; " + sparql(
    "SELECT $this (dct:title AS ?path) ?value { $this dct:title ?value FILTER (?value = UCASE(?value)) }",
    "sh:message 'The title {?value} is in capitals'") + " ."


def test_records_are_held_by_a_query(convert, tmp_path):
    (tmp_path / "shapes.ttl").write_text(PREFIXES + SHOUTING)
    rows = [{"identifier": f"r{i}", "title": f"MAP {i}" if i % 50 == 7 else f"Map {i}"} for i in range(100)]
    result = convert(rows, "--profile", "dc", "--shapes", tmp_path / "shapes.ttl", "--jobs", 2)
    assert [(each["line"], each["field"], each["message"]) for each in result.findings
            if each["rule"] == "sh:SPARQL"] == [(9, "title", "The title MAP 7 is in capitals"),
                                                (59, "title", "The title MAP 57 is in capitals")]
    assert len(set(result.graph.subjects(rdflib.DCTERMS.title))) == 98


def test_check_and_publish_run_queries(lodpress, tmp_path):
    (tmp_path / "shapes.ttl").write_text(PREFIXES + SHOUTING)
    (tmp_path / "in.csv").write_text("identifier,title\nquiet,A map\nloud,A MAP\n")
    arguments = "in.csv", "--profile", "dc", "--base", "https://data.example.org/", "--shapes", "shapes.ttl"
    checked = lodpress("check", *arguments, status=1, cwd=tmp_path)
    assert "The title A MAP is in capitals" in checked.stdout + checked.stderr
    lodpress("publish", *arguments, "-o", "out", "--no-search", status=1, cwd=tmp_path)
    [record] = (tmp_path / "out/site/records").glob("*.ttl")
    assert '"A map"' in record.read_text()
