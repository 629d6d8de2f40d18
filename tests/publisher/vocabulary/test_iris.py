"""Every IRI of a vocabulary answers, under each server. All but the shared vocabularies are invented."""
import collections
import contextlib
import http.client
import re
import subprocess
import urllib.parse

import pytest
import rdflib

from support import servers, stores
from support.catalogs import parse
from support.publishing import stamps
from support.vocabularies import BASE, Vocabulary, look_up, path_of, same_graph

NAMES = ["Work", "work", "v1.2", "a", "a.html", "a.ttl", "b.rdf", "x.gz", "x~", "x", "index", "404", "search", "media",
         "terms", "places/paris", "deep/er/still", "deep/er", "deep/", "deep/index", "Brücke", "橋/Ω", "caf%C3%A9",
         "two%20words", "100%25", "C%23", "C++", "a:b,(c)", "core#Work", "core#work", "core#É", "#top"]
GONE = ["old", "old.html", "früher", "query", "former/", "past#term"]
ODDITIES = """
    <https://example.org/vocab> a owl:Ontology ; rdfs:seeAlso <https://other.example/named> .
    <https://other.example/named> rdfs:label "Elsewhere" . <urn:x:apart> rdfs:label "Apart" .
    :Work rdfs:subClassOf [ owl:unionOf ( :a [ owl:onProperty :x ] ) ], [], [ :p _:one ] . _:one :p [ :p _:one ] .
    [] a owl:Axiom ; owl:annotatedSource :work ; rdfs:comment "Hangs from nothing" . [] :p "Names nothing" .
    :x :p "1"^^:type, "tab\\t\\"<b>", 1.5, "y"@de-ch .
"""


def described(names):
    return "".join(f'<{BASE}{name}> rdfs:label "Label {number}" .\n' for number, name in enumerate(names))


@pytest.fixture
def vocabulary(lodpress, tmp_path):
    return Vocabulary(lodpress, tmp_path)


@pytest.fixture(scope="module")
def odd(lodpress):
    with servers.public_folder() as folder:
        vocabulary = Vocabulary(lodpress, folder)
        vocabulary.publish(described(NAMES + GONE) + ODDITIES)
        vocabulary.publish(described(NAMES) + ODDITIES)
        yield vocabulary


@pytest.mark.parametrize("server", ["serve", "nginx", "apache", "htaccess"])
def test_the_answers_together_are_the_input(odd, server):
    starts = {"serve": lambda: servers.serve(odd.out), "nginx": lambda: servers.nginx(odd.out),
              "apache": lambda: servers.apache(odd.out, "/vocab/"),
              "htaccess": lambda: servers.apache(odd.out, "/vocab/", True)}
    with starts[server]() as port:
        for media_type, syntax in [("text/turtle", "turtle"), ("application/ld+json", "json-ld")]:
            documents = {}
            for number, name in enumerate(NAMES):
                response = look_up(port, BASE + name, media_type)
                assert (response.status, response.headers.get_content_type()) == (200, media_type), name
                graph = documents[response.body] = parse(response.body.decode(), syntax)
                assert str(graph.value(rdflib.URIRef(BASE + name), rdflib.RDFS.label)) == f"Label {number}"
            assert same_graph(sum(documents.values(), rdflib.Graph()), odd.given())
        for number, name in enumerate(NAMES):
            page = look_up(port, BASE + name, "text/html")
            assert f">Label {number}</h" in page.body.decode(), name
            cited = re.search(r'<([^>]*)>; rel="cite-as"', page.headers["Link"])[1]
            assert cited.isascii() and urllib.parse.unquote(cited) == urllib.parse.unquote(BASE + name.split("#")[0])
        assert b"owl:Ontology" in look_up(port, BASE[:-1], "text/turtle").body
        for name in GONE:
            response = look_up(port, BASE + name, "text/turtle")
            assert response.status == 410 and (BASE + name).encode() in response.body, name
        assert b"Page not found" in look_up(port, BASE + "unknown", "text/html").body
        assert b"<h1 data-lodpress>Search" in look_up(port, BASE + "search.html", "text/html").body


def test_dumps_exports_and_stores_have_the_graph(odd, lodpress):
    for name, syntax in [("catalog.ttl", "turtle"), ("catalog.jsonld", "json-ld")]:
        assert same_graph(parse(odd.text("dumps/" + name), syntax), odd.given())
    assert same_graph(parse("\n".join(odd.dump_lines())), odd.given())
    assert same_graph(parse(lodpress("convert", odd.out, "--to", "ntriples").stdout), odd.given())
    with stores.oxigraph() as store:
        assert lodpress("query", odd.out, "SELECT ?l { <urn:x:apart> rdfs:label ?l }").stdout.count("Apart") == 1
        lodpress("push", odd.out, "--to", store.endpoint)
        assert store.count(BASE + "dataset") == len(odd.given())


def test_a_long_list_stays_linked_in_the_store_on_disk(vocabulary, lodpress):
    stores.need_virtuoso()
    vocabulary.publish(":a :p (" + f'"{"long " * 400}" ' * 3000 + ") .", "--no-search")
    query = "SELECT (COUNT(*) AS ?n) { ?cell rdf:rest ?next . ?next rdf:first ?item }"
    assert "2999" in lodpress("query", vocabulary.out, "--engine", "disk", query).stdout


def test_the_same_graph_in_any_order_or_syntax_changes_nothing(vocabulary, lodpress):
    shared = ':a :p _:both . :b :p _:both, [ :p 1 ], [ :p 1 ] . _:both rdfs:label "Of both" . '
    vocabulary.publish(shared + described(NAMES[:3]) + ODDITIES.replace("_:one :p [ :p _:one ] .", ""))
    assert "Of both" in vocabulary.text("a.ttl") and "Of both" in vocabulary.text("b.ttl")
    assert len(vocabulary.dump_lines()) == len(set(vocabulary.dump_lines())) == len(vocabulary.given())
    before = stamps(vocabulary.site)
    for name, syntax in [("in.nt", "nt"), ("in.owl", "xml"), ("in.json", "json-ld")]:
        vocabulary.given().serialize(vocabulary.folder / name, syntax, encoding="utf-8")
        said = lodpress("publish", vocabulary.folder / name, "--out", vocabulary.out, "--base", BASE).stderr
        assert "0 added, 0 changed" in said and stamps(vocabulary.site) == before, name


def test_changes_are_in_the_ledger_and_the_feed(vocabulary):
    vocabulary.publish(':a skos:prefLabel "A" . :b skos:prefLabel "B" . :c skos:prefLabel "C" ; skos:broader :a .')
    second = ':a skos:prefLabel "Renamed" . :d skos:prefLabel "D" . :c skos:prefLabel "C" ; skos:broader :a .'
    assert vocabulary.publish(second, "--dry-run").stdout == f"changed\t{BASE}a\nwithdrawn\t{BASE}b\nadded\t{BASE}d\n"
    before = stamps(vocabulary.site)
    vocabulary.publish(second)
    changed = {str(path) for path, stamp in stamps(vocabulary.site).items() if before.get(path) != stamp}
    assert {"a.ttl", "c.html", "b.gone"} <= changed and "c.ttl" not in changed
    assert re.findall(r'<id>[^<]*/(\w)</id>.*?term="(\w+)"', vocabulary.text("changes.atom"), re.DOTALL) == [
        ("a", "changed"), ("b", "withdrawn"), ("d", "added"), ("c", "added")]
    vocabulary.publish(':b skos:prefLabel "Back" ; skos:broader :a .', "--update")
    assert "Back" in vocabulary.text("a.html") and not (vocabulary.site / "b.gone").exists()
    assert f"{BASE}d.html" in vocabulary.text("sitemap.xml") and not vocabulary.findings()


@pytest.mark.parametrize("name", ["records/1", "dataset", "index.html", "sparql", "assets/site.css", "../up", ".git/x",
                                  "a/%2E%2E/%2E%2E/up", "a%2Fb", "a//b", "a?b", "a.gone", "a%00", "n" * 300,
                                  "terms/lp/Resource"])
def test_an_iri_that_can_have_no_place_is_named(vocabulary, name):
    # Turtle resolves dot segments, and N-Triples keeps them.
    file = vocabulary.folder / "in.nt"
    file.write_text(f'<{BASE}fine> <x:p> "1" .\n<{BASE}{name}> <x:p> "2" .\n')
    said = vocabulary.lodpress("publish", file, "--out", vocabulary.out, "--base", BASE, status=2).stderr
    assert f"<{BASE}{name}> cannot be published" in said and not (vocabulary.site / "fine.ttl").exists()


def test_a_file_of_the_users_is_not_replaced(vocabulary):
    vocabulary.publish(":a :p 1 .")
    (vocabulary.site / "about.html").write_text("Ours")
    assert "already has a file about.html" in vocabulary.publish(":a :p 1 . :about :p 1 .", status=2).stderr
    assert vocabulary.text("about.html") == "Ours"


@pytest.mark.parametrize("subjects, fitting", [
    (["http://e.org/t/1", "http://e.org/t/sub/2", "http://e.org/t", "https://other.example/x"], "http://e.org/t/"),
    (["https://e.org/ns/core#A", "https://e.org/ns/core"], "https://e.org/ns/")])
def test_the_base_that_fits_is_suggested(vocabulary, subjects, fitting):
    turtle = "".join(f"<{subject}> :p 1 ." for subject in subjects)
    assert vocabulary.publish(turtle, status=2).stderr.endswith(f"give --base {fitting}\n")
    vocabulary.publish(turtle, base=fitting)


def test_a_hash_namespace_may_be_the_base(vocabulary):
    vocabulary.publish("<https://e.org/core#A> a owl:Class .", base="https://e.org/core#")
    with servers.serve(vocabulary.out) as port:
        assert b"core#A" in look_up(port, "https://e.org/core#A", "text/turtle").body


@pytest.mark.parametrize("file, base", [
    ("trt/trt.ttl", "https://km.nationalacademies.org/TRT-developmentv6/"),
    ("thesauri/physh/physh_skos_compat.ttl", "https://doi.org/10.29172/"),
    ("thesauri/uat/UAT.rdf", "http://astrothesaurus.org/uat/"),
    ("bibframe/bibframe.rdf", "http://id.loc.gov/ontologies/bibframe/")])
def test_real_vocabularies_come_back_whole(lodpress, shared, tmp_path, file, base):
    file = shared / "suites/vocab" / file
    lodpress("publish", file, "--out", tmp_path, "--base", base)
    given = statements(file.read_bytes(), "turtle" if file.suffix == ".ttl" else "rdfxml", base)
    answers = []
    with servers.serve(tmp_path) as port, contextlib.closing(http.client.HTTPConnection("127.0.0.1", port)) as client:
        for subject in {subject for subject, _, _ in given if subject.startswith("<" + base)}:
            client.request("GET", path_of(subject[1:-1]), headers={"Accept": "text/turtle"})
            redirect = client.getresponse()
            redirect.read()
            client.request("GET", redirect.headers["Location"])
            answers.append(client.getresponse().read())
    # No blank node here has a label, so the documents can be read as one.
    assert statements(b"".join(answers), "turtle", base) == given


def statements(document, syntax, base):
    """As rapper reads them, with each blank node as what is said of it. That is quick, and exact for trees."""
    text = subprocess.run(["rapper", "-q", "-i", syntax, "-", base], input=document, capture_output=True, check=True)
    # rapper puts language tags in lower case for RDF/XML alone.
    lines = [re.sub(r'"@[\w-]+ \.$', lambda tag: tag[0].lower(), line)
             for line in text.stdout.decode().replace(f"^^<{rdflib.XSD.string}>", "").splitlines()]
    triples, about = {tuple(line[:-2].split(" ", 2)) for line in lines}, collections.defaultdict(list)
    for subject, *rest in triples:
        about[subject].append(rest)

    def shown(term):
        return str(sorted((name, shown(value)) for name, value in about[term])) if term.startswith("_:") else term
    return sorted(tuple(map(shown, triple)) for triple in triples)
