"""Inputs that are large in one way only, to show that time and memory grow in line with each.

Each shape gives a command's arguments for a size. A `(name, text)` among them becomes a file.
"""
import json
import shutil

from bench.measure import Result, at_most, measure
from support.project import PROGRAM

FACTOR = 4
DC = '<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:d="http://purl.org/dc/elements/1.1/"{}>{}</dc>'
MODS = '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>T</title></titleInfo>{}</mods>'
MARC = ('<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 a 4500</leader>'
        '<datafield tag="245" ind1="0" ind2="0"><subfield code="a">T</subfield></datafield>{}</record>')
RDF = '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:x="x:">{}</r:RDF>'
SKOS = "@prefix s: <http://www.w3.org/2004/02/skos/core#> . "
SHACL = "@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix : <x:> . "


def many(size, piece, separator=""):
    return separator.join(piece.replace("#", str(number)) for number in range(size))


def sheet(header, cell):
    return "in.csv", f'id,Title,{header}\n1,T,"{cell}"\n'


def dc(content, attributes=""):
    return "in.xml", DC.format(attributes, "<d:title>T</d:title>" + content)


def marc(tag, subfields, count=1):
    return "in.xml", MARC.format(many(count, f'<datafield tag="{tag}" ind1="1" ind2="0">{subfields}</datafield>'))


def subfield(code):
    return f'<subfield code="{code}">Word #</subfield>'


RECORDS = {
    "subjects in a cell": lambda n: sheet("Subject", many(n, "Topic #", "; ")),
    "equal subjects in a cell": lambda n: sheet("Subject", many(n, "Topic", "; ")),
    "subdivisions of a subject": lambda n: sheet("Subject", many(n, "Topic #", "--")),
    "names in a cell": lambda n: sheet("Creator", many(n, "Writer#, Ada", "; ")),
    "commas in a name": lambda n: sheet("Creator", many(n, "Writer#", ", ")),
    "brackets in a name": lambda n: sheet("Creator", many(n, "(a; [b ")),
    "dates in a cell": lambda n: sheet("Date", many(n, "June #", "; ")),
    "words in a date": lambda n: sheet("Date", many(n, "ca. 1999-")),
    "links in a cell": lambda n: sheet("Relation", many(n, "https://example.org/#", "; ")),
    "identifiers in a cell": lambda n: sheet("Identifier", many(n, "doi:10.1000/#", "; ")),
    "languages in a cell": lambda n: sheet("Language", many(n, "Tongue #", "; ")),
    "markup in a cell": lambda n: sheet("Description", many(n, '<b &amp &#x ""')),
    "lines in a cell": lambda n: sheet("Description", many(n, "a,b,c\n")),
    "accents on a letter": lambda n: sheet("Description", "a" + many(n, "\u0301\u0323")),
    "columns": lambda n: ("in.csv", f"id,Title,{many(n // 8, 'Local #', ',')}\n1,T,{many(n // 8, 'x', ',')}\n"),
    "equal columns": lambda n: ("in.csv", f"id,Title,{many(n // 8, 'Subject', ',')}\n1,T,{many(n // 8, '#', ',')}\n"),
    "rows with one id": lambda n: ("in.csv", "id,Title\n" + many(n, "1,T#\n")),
    "rows with a fault": lambda n: ("in.csv", "id,Title,Date\n" + many(n, '#,,a"#\n')),
    "XML elements": lambda n: dc(many(n, "<d:subject>Topic #</d:subject>")),
    "XML titles in many languages": lambda n: dc(many(n, '<d:title xml:lang="en-x-#">T</d:title>')),
    "unknown XML elements": lambda n: dc(many(n, "<e#>x</e#>")),
    "XML attributes": lambda n: dc(f"""<d:subject {many(n, 'a#="x" ')}>S</d:subject>"""),
    "XML namespaces": lambda n: dc(many(n, "<p#:e>x</p#:e>"), many(n, ' xmlns:p#="x:#"')),
    "MODS names": lambda n: ("in.xml", MODS.format(many(n, "<name><namePart>Writer #</namePart></name>"))),
    "MODS roles": lambda n: ("in.xml", MODS.format(
        f"<name><namePart>W</namePart>{many(n, '<role><roleTerm>r#</roleTerm></role>')}</name>")),
    "MODS topics": lambda n: ("in.xml", MODS.format(f"<subject>{many(n, '<topic>T#</topic>')}</subject>")),
    "ids of one MODS name": lambda n: ("in.xml", "<all>" + many(n, MODS.format(
        '<name valueURI="https://example.org/n#"><namePart>Wang, Wei</namePart></name>'
        "<recordInfo><recordIdentifier>#</recordIdentifier></recordInfo>")) + "</all>"),
    "records with one ISSN": lambda n: ("in.csv", "id,Title,ISSN,Relation\n" + many(n, "#,T,1111-1119,1111-1119\n")),
    "MARC fields": lambda n: marc("650", subfield("a"), n),
    "MARC subdivisions": lambda n: marc("650", many(n, subfield("a") + subfield("x"))),
    "MARC roles": lambda n: marc("700", many(n, subfield("a") + subfield("e"))),
    "MARC links": lambda n: marc("856", many(n, subfield("u"))),
    "JSON values": lambda n: ("in.json", json.dumps(
        {"sourceResource": {"title": "T", "subject": [{"name": f"Topic {i}"} for i in range(n)]}})),
    "JSON keys": lambda n: ("in.json", json.dumps({"sourceResource": {"title": "T", **dict.fromkeys(range(n), "x")}})),
}

# At full size, since a page's lists of these cost little until they are very long.
MARC_REPEATS = [("700", "e"), ("700", "4"), ("650", "x"), ("650", "0"), ("245", "n"), ("856", "u")]

GRAPHS = {
    "Turtle prefixes": lambda n: ("in.ttl", many(n, "@prefix p#: <x:#/> . p#:s p#:p p#:o .\n")),
    "Turtle objects": lambda n: ("in.ttl", f"<x:s> <x:p> {many(n, '#', ', ')} ."),
    "Turtle properties": lambda n: ("in.ttl", f"<x:s> {many(n, '<x:p#> 1', '; ')} ."),
    "Turtle namespaces": lambda n: ("in.ttl", f"<x:s> {many(n, '<x:#/p> 1', '; ')} ."),
    "a Turtle list": lambda n: ("in.ttl", f"<x:s> <x:p> ({many(n, '# ')}) ."),
    "dots in an IRI": lambda n: ("in.ttl", f"@base <http://x/> . <s> <p> <{many(n, 'a/')}{many(n, '../')}> ."),
    "JSON-LD terms": lambda n: ("in.jsonld", json.dumps(
        {"@context": {f"t{i}": f"x:p{i}" for i in range(n)}, "@graph": [{f"t{i}": 1} for i in range(n)]})),
    "JSON-LD contexts": lambda n: ("in.jsonld", json.dumps(
        {"@context": {f"t{i}": f"x:p{i}" for i in range(n)},
         "@graph": [{"@context": {"u": "x:u"}, "u": i} for i in range(n)]})),
    "RDF/XML attributes": lambda n: ("in.rdf", RDF.format(f"""<x:T {many(5000, 'x:a#="x" ')}/>""" * (n // 5000))),
    "RDF/XML namespaces": lambda n: ("in.rdf", RDF.format(
        f"""<x:T {many(9000, 'xmlns:p#="x:#/" ')}>{many(n, '<p1:p>#</p1:p>')}</x:T>""")),
    "an RDF/XML list": lambda n: ("in.rdf", RDF.format(
        f"""<x:T><x:p r:parseType="Collection">{many(n, '<x:T/>')}</x:p></x:T>""")),
    "an XML literal": lambda n: ("in.rdf", RDF.format(
        f"""<x:T><x:p r:parseType="Literal">{many(n, '<x:b>#</x:b>')}</x:p></x:T>""")),
    "RDF/XML ids": lambda n: ("in.rdf", RDF.format(many(n, '<x:T r:ID="i#"/>'))),
}

CONSTRAINTS = {
    "values of sh:in": lambda n: f"sh:in ({many(n, '# ')})",
    "results": lambda n: "sh:maxLength 0",
    "sh:uniqueLang": lambda n: "sh:uniqueLang true",
    "sh:equals": lambda n: "sh:equals :q",
    "sh:disjoint": lambda n: "sh:disjoint :q",
}


def shapes():
    for name, make in RECORDS.items():
        yield f"`convert`: {name}", lambda n, make=make: ["convert", make(n), "--on-violation", "keep"]
        yield f"`publish`: {name}", lambda n, make=make: [
            "publish", make(n // 8), "--on-violation", "keep", "--no-search", "--out", ("out", None)]
    for tag, code in MARC_REPEATS:
        yield f"`publish`: MARC {tag} with many ${code}", lambda n, tag=tag, code=code: [
            "publish", marc(tag, subfield("a") + many(n, subfield(code))), "--on-violation", "keep", "--no-search",
            "--out", ("out", None)]
    for name, make in GRAPHS.items():
        for syntax in ("turtle", "jsonld", "rdfxml"):
            yield f"`reformat` to {syntax}: {name}", lambda n, make=make, to=syntax: ["reformat", make(n), "--to", to]
    for name, make in CONSTRAINTS.items():
        yield f"`validate`: {name}", lambda n, make=make: [
            "validate", ("in.ttl", f"""<x:s> <x:p> {many(n, '"a"@en-#, #', ', ')}; <x:q> {many(n, '#', ', ')} ."""),
            "--shapes", ("shapes.ttl", f"{SHACL} :S sh:targetNode :s; sh:path :p; {make(n)} .")]
    yield "`validate`: shapes", lambda n: [
        "validate", ("in.ttl", many(n, "<x:s#> <x:p#> 1 .\n")),
        "--shapes", ("shapes.ttl", SHACL + many(n, ":S# sh:targetSubjectsOf :p#; sh:path :p#; sh:minCount 1 .\n"))]
    yield "`validate`: a chain of subclasses", lambda n: [
        "validate", ("in.ttl", "".join(
            f"<x:s{i}> a <x:C{i}> . <x:C{i + 1}> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <x:C{i}> .\n"
            for i in range(n))), "--shapes", ("shapes.ttl", f"{SHACL} :S sh:targetClass :C0; sh:class :C0 .")]
    yield "`convert`: unknown terms against labels that share a prefix", lambda n: [
        "convert", ("in.csv", "NTL Record ID,Title,TRT Keywords\n" + many(n, "#,T,Highway bridge design #x\n")),
        "--profile", "ntl", "--on-violation", "keep", "--thesaurus",
        ("terms.ttl", SKOS + many(n, '<x:#> s:prefLabel "Highway bridge design #" .\n'))]


def cost_of(arguments, folder):
    shutil.rmtree(folder / "out", ignore_errors=True)
    for name, text in filter(lambda word: isinstance(word, tuple) and word[1], arguments):
        (folder / name).write_text(text)
    return measure(PROGRAM, *(folder / word[0] if isinstance(word, tuple) else word for word in arguments),
                   statuses=(0, 1))


def small_files(bench):
    """Each sheet has a header of its own, so that none can use another's mapper."""
    folder, count = bench.scratch / "small-files", int(5000 * bench.scale)
    folder.mkdir(exist_ok=True)
    for number in range(count):
        (folder / f"{number}.csv").write_text(f"id,Title,Creator,Local {number}\n{number},T,Ada,x\n")
    cost = measure(PROGRAM, "convert", folder)
    shutil.rmtree(folder)
    return Result(f"`convert`: a folder of {count:,} one-row sheets", cost, "", f"{cost.megabytes:.0f} MB",
                  at_most(cost.megabytes, 100))


def growth(bench):
    """Shows the shape that grows most, and any other that grows too much."""
    size, most, least_seconds = int(25_000 * bench.scale), 2 * FACTOR, 0.05
    results = []
    for name, arguments in shapes():
        small, large = (cost_of(arguments(n), bench.scratch) for n in (size, FACTOR * size))
        ratio = max(large.cpu_seconds / max(small.cpu_seconds, least_seconds), large.megabytes / small.megabytes)
        results.append((ratio, Result(f"{name}, {FACTOR} times as many", large, small,
                                      f"{ratio:.1f} times the time or memory", at_most(ratio, most))))
    yield small_files(bench)
    results.sort(key=lambda pair: -pair[0])
    yield from (result for place, (ratio, result) in enumerate(results) if place == 0 or ratio > most)
