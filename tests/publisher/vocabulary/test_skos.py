"""Pages, checks and sheets of thesauri and ontologies, and catalogs that use them. All are invented."""
import html
import re

import pytest

from support import servers, stores
from support.browser import browse, static_host
from support.catalogs import parse
from support.project import EXAMPLES
from support.vocabularies import BASE, PREFIXES, Vocabulary, look_up

ROADS = EXAMPLES / "thesaurus/roads.ttl"


@pytest.fixture
def vocabulary(lodpress, tmp_path):
    return Vocabulary(lodpress, tmp_path)


def words(markup):
    return html.unescape(re.sub("<[^>]*>", "", markup)).strip()


def rows(page):
    return {label: [words(item) for item in re.findall("<li.*?</li>", values)]
            for label, values in re.findall(r"<dt>(.*?)</dt>\n<dd>(.*)</dd>", page)}


def paths(page):
    return [words(path).rstrip(" ›") for path in re.findall(r'<p class="path">(.*)</p>', page)]


def trees(page):
    """Each as `A(B C) D`."""
    found = re.findall(r'<ul class="tree">\n(.*?)\n</ul>\n', page, re.DOTALL)
    return [" ".join(words(tree.replace("<ul>\n", "(").replace("\n</ul>", ")")).split()) for tree in found]


def concepts(text):
    """From `a b<a`, which has b under a."""
    return "".join(f':{name} a skos:Concept ; skos:prefLabel "{name.upper()}"'
                   + "".join(f" ; skos:broader :{each}" for each in above) + " .\n"
                   for name, *above in (word.split("<") for word in text.split()))


def test_a_concepts_page(lodpress, tmp_path):
    lodpress("publish", ROADS, "--out", tmp_path, "--base", BASE)
    page = (tmp_path / "site/bridges.html").read_text()
    shown = rows(page)
    assert shown["Preferred label"] == ["Bridges en", "Brücken de"] and shown["Alternative label"] == ["Viaducts en"]
    assert (shown["Broader"], shown["Narrower"], shown["Related"]) == (
        ["Structures"], ["Bridge decks", "Bridge piers"], ["Ferries"])
    assert shown["In collection"] == ["Ways to cross water"] and "Briges" not in page and "over water" in page
    assert 'href="https://authority.example.net/subjects/1207"' in page
    assert paths((tmp_path / "site/bridge-decks.html").read_text()) == [
        "Roads and travel › Structures › Bridges", "Roads and travel › Structures › Pavements"]
    assert rows((tmp_path / "site/ferries.html").read_text())["Related"] == ["Bridges"]
    assert "Deprecated" in (tmp_path / "site/macadam.html").read_text() and "Deprecated" not in page
    lodpress("publish", ROADS, "--out", tmp_path, "--base", BASE, "--language", "de")
    assert paths((tmp_path / "site/bridges.html").read_text()) == ["Straßen und Verkehr › Bauwerke"]


def test_a_hierarchy_with_no_scheme_several_parents_and_cycles(vocabulary):
    vocabulary.publish(concepts("a b<a c<a d<b<c e<d x<y y<x z<y self<self"))
    assert trees(vocabulary.text("index.html")) == ["A(B(D(E)) C(D)) SELF X(Y(X Z))"]
    assert paths(vocabulary.text("z.html")) == ["Vocabulary › X › Y"]
    assert [found["rule"] for found in vocabulary.findings()] == ["skos-cycle"] * 2


def test_any_depth_and_a_lattice(vocabulary):
    ladder = " ".join(f"l{n}<l{n - 1}<r{n - 1} r{n}<l{n - 1}<r{n - 1}" for n in range(1, 300))
    vocabulary.publish(concepts("l0 r0 " + ladder), "--no-search")
    [tree] = trees(vocabulary.text("index.html"))
    assert "L298(L299 R299)" in tree and len(tree) < 10_000
    assert paths(vocabulary.text("l299.html"))[0].endswith("L297 › L298")
    listed = "".join(page.read_text() for page in vocabulary.site.glob("browse/vocabularies/concepts-*"))
    assert len(set(re.findall(r'href="../../([lr]\d+).html"', listed))) == 600


def test_several_schemes_in_several_files(vocabulary):
    more = vocabulary.folder / "more.ttl"
    more.write_text(PREFIXES + concepts("c<a") + ":x skos:narrower :y . :y xl:prefLabel :yl ; xl:altLabel "
                    '[ xl:literalForm "Why"@en ] . :yl xl:literalForm "Y"@en .')
    vocabulary.publish(concepts("a b<a x") + """:one a skos:ConceptScheme, owl:Ontology ; skos:hasTopConcept :a .
        :two a skos:ConceptScheme . :x skos:inScheme :two . :Kind a owl:Class ; rdfs:isDefinedBy :one .
        :list a skos:OrderedCollection ; skos:inScheme :two ; skos:memberList ( :y :a :x ) .""", more)
    assert trees(vocabulary.text("one.html")) == ["A(B C)"] and trees(vocabulary.text("two.html")) == ["X(Y)"]
    assert 'href="Kind.html"' in vocabulary.text("one.html") and 'href="list.html"' in vocabulary.text("two.html")
    assert rows(vocabulary.text("y.html"))["Alternative label"] == ["Why en"]
    assert rows(vocabulary.text("list.html"))["Members in order"] == ["Y, A, X"]
    assert "Concept scheme of 3 concepts and 1 class" in vocabulary.text("index.html")


def test_an_ontology(vocabulary):
    vocabulary.publish("""<https://example.org/vocab/> a owl:Ontology ; rdfs:label "Things <i>" .
        :Work a owl:Class . :Book a owl:Class ; rdfs:subClassOf :Work . :Map a owl:DeprecatedClass .
        :about a owl:ObjectProperty ; rdfs:domain :Work ; rdfs:range [ owl:unionOf ( :Book :Map ) ] ;
            rdfs:seeAlso <javascript:alert(1)> .
        :depicts rdfs:subPropertyOf :about .""")
    assert trees(vocabulary.text("index.html")) == ["Map Work(Book)", "about(depicts)"]
    assert "<h1>Things &lt;i&gt;</h1>" in vocabulary.text("index.html")
    about, work = rows(vocabulary.text("about.html")), rows(vocabulary.text("Work.html"))
    assert (about["Domain"], about["Range"], about["Subproperties"]) == (
        ["Work"], ["[Union of: Book, Map]"], ["depicts"])
    assert (work["Subclasses"], work["Properties"]) == (["Book"], ["about"])
    assert "Deprecated." in vocabulary.text("Map.html") and 'href="javascript' not in vocabulary.text("about.html")


def test_search_and_pages_in_a_browser(vocabulary):
    vocabulary.publish('<core#Toll> xl:hiddenLabel [ xl:literalForm "Maut" ] ; rdfs:label "Tolls" .', ROADS)
    hits = "[...document.querySelectorAll('#search-results li > a')].map((link) => link.href.split('/').pop())"
    finds = {"brucken": ["bridges.html"], "viaduct": ["bridges.html"], "briges": ["bridges.html"],
             "maut": ["core.html#Toll"]}
    with static_host(vocabulary.site) as url:
        seen = browse(*({"url": f"{url}search.html?q={word}", "steps": [{"wait": "[aria-busy=false]"}],
                         "evaluate": hits} for word in finds),
                      *({"url": url + page, "phone": True} for page in ["", "roads.html", "bridges.html"]))
    assert [visit["value"] for visit in seen[:len(finds)]] == list(finds.values())
    assert not any(visit["errors"] or visit["violations"] or visit["overflows"] for visit in seen), seen


def test_findings_have_their_lines(vocabulary, lodpress):
    faults = {
        "skos-disjoint-classes": ":a a skos:Concept, skos:ConceptScheme .",
        "skos-label-clash": ':b skos:prefLabel "B"@en ; xl:altLabel [ xl:literalForm "B"@en ] ; skos:hiddenLabel "B" .',
        "skos-preferred-labels": ':c skos:prefLabel "C"@en, "See"@en, "Ce"@de .',
        "skos-related-and-broader": ":d skos:broader :b . :c skos:narrower :b ; skos:related :d .",
        "skos-match-clash": ":e skos:exactMatch <x:1> ; skos:broadMatch <x:2> . <x:2> skos:exactMatch <x:1> .",
        "skos-literal-forms": ':f xl:literalForm "1", "2" .',
        "skos-cycle": ":g skos:broader :h ; skos:narrower :h . :h a skos:Concept .",
        "no-such-concept": ":i skos:related :missing, <https://other.example/fine> ."}
    vocabulary.publish("\n".join(faults.values()))
    assert [(found["rule"], found["file"], int(found["line"])) for found in vocabulary.findings()
            if found["severity"] == "warning"] == [(rule, str(vocabulary.file), n) for n, rule in enumerate(faults, 1)]
    assert f"{vocabulary.file}:8: warning" in lodpress("check", vocabulary.file).stdout


def test_shapes_hold_a_resource_and_its_last_good_version_stays(vocabulary):
    shapes = vocabulary.folder / "shapes.ttl"
    shapes.write_text(PREFIXES + "[] sh:targetClass skos:Concept ; sh:property [ sh:path skos:note ; sh:maxCount 0 ] .")
    vocabulary.publish(concepts("a b"), "--shapes", shapes)
    said = vocabulary.publish(concepts("a b") + ':b skos:note "Bad" .', "--shapes", shapes, status=1).stderr
    assert "in.ttl:3: violation" in said and "Bad" not in vocabulary.text("b.ttl")
    vocabulary.publish(concepts("a b") + ':b skos:note "Bad" .', "--shapes", shapes, "--on-violation", "keep", status=1)
    assert "Bad" in vocabulary.text("b.ttl")


def test_a_thesaurus_in_a_sheet(vocabulary, lodpress):
    sheet = vocabulary.folder / "in.csv"
    sheet.write_text("ID,prefLabel@en,Preferred label (da),UF,BT,Related,Exact match,Note,Staff\n"
                     "1,Boats; ships,Både,Craft; Vessels,,,https://other.example/1,Secret,Ada\n"
                     "Å b,Tugs,,,5,nowhere,no IRI,,\n"
                     "1,Again,,,,,,,\n,Nameless,,,,,,,\n3,,,,,,,,\n5,Small,,,,,,,\n4,Ferries,,,Tugs,,,,\n",
                     encoding="utf-8")
    said = lodpress("publish", sheet, "--out", vocabulary.out, "--base", BASE, "--column", "Note=private", "--title",
                    "Fleet", status=1).stderr
    assert "with the profile skos" in said and "Left out: Staff" in said
    assert [(found["rule"], found["line"]) for found in vocabulary.findings()] == [
        ("no-such-concept", "3"), ("not-an-iri", "3"), ("id-clash", "4"), ("no-id", "5"), ("required", "6")]
    assert (vocabulary.site / "Å b.ttl").exists() and not (vocabulary.site / "1.ttl").exists()
    assert trees(vocabulary.text("index.html")) == ["Small(Tugs(Ferries))"]
    sheet.write_text("\n".join(sheet.read_text().split("\n")[:2]))
    converted = lodpress("convert", sheet, "--base", BASE, "--column", "Note=private", "--to", "ntriples").stdout
    assert set(parse(converted)) == set(parse(PREFIXES + """: a skos:ConceptScheme ; skos:hasTopConcept :1 .
        :1 a skos:Concept ; skos:inScheme : ; skos:topConceptOf : ; skos:prefLabel "Boats; ships"@en, "Både"@da ;
           skos:altLabel "Craft", "Vessels" ; skos:exactMatch <https://other.example/1> .""", "turtle"))


@pytest.mark.parametrize("is_published_too", [False, True])
def test_a_catalog_with_its_thesaurus(vocabulary, lodpress, is_published_too):
    stores.need_oxigraph()
    catalog = vocabulary.folder / "catalog.csv"
    catalog.write_text("id,Title,Subject\n1,On decks,Bridge decks\n2,On viaducts,Viaducts\n"
                       f"3,On ferries,{BASE}ferries\n")
    publish = ["publish", catalog, "--out", vocabulary.out, "--base", BASE]
    lodpress(*publish)
    [former] = re.findall(r"subjects/keywords/\w+", vocabulary.text("records/2.ttl"))[:1]
    lodpress(*publish, "--thesaurus", ROADS, *[ROADS] * is_published_too)
    for path in ['skos:broader+/rdfs:label "Structures"', f"skos:exactMatch/skos:broader+ <{BASE}structures>"]:
        query = f"SELECT DISTINCT ?title {{ ?r dcterms:title ?title ; dcterms:subject/{path} }}"
        answer = lodpress("query", vocabulary.out, query).stdout
        assert sorted(re.findall(r"On \w+", answer)) == ["On decks", "On viaducts"]
    assert len(vocabulary.dump_lines()) == len(set(vocabulary.dump_lines()))
    with servers.serve(vocabulary.out) as port:
        page = look_up(port, BASE + former, "text/html").body.decode()
        assert b"On decks" in look_up(port, BASE + "records/1", "text/html").body
        harvest = servers.fetch(port, "/oai?verb=ListIdentifiers&metadataPrefix=oai_dc").body
    assert ">Bridges</h1>" in page and all(f">{each}</" in page for each in ["Viaducts", "Structures", "Bridge decks"])
    assert harvest.count(b"<header") == 3
    if is_published_too:
        assert "On viaducts" in vocabulary.text("bridges.html") and "On ferries" in vocabulary.text("ferries.html")
        assert 'href="../ferries.html">Ferries' in vocabulary.text("records/3.html")


def test_rdf_in_a_folder_of_catalogs_stays_private(vocabulary, lodpress):
    folder = vocabulary.folder / "in"
    folder.mkdir()
    (folder / "draft.ttl").write_text(PREFIXES + concepts("a"))
    lodpress("publish", folder, "--out", vocabulary.folder / "alone", "--base", BASE)
    assert (vocabulary.folder / "alone/site/a.ttl").exists()
    (folder / "catalog.csv").write_text("id,Title\n1,T\n")
    assert "passed over" in lodpress("publish", folder, "--out", vocabulary.out, "--base", BASE).stderr
    assert not (vocabulary.site / "a.ttl").exists()
