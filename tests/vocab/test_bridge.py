"""The crosswalk as data, and the finer points of the standards. All records here are invented."""
import pytest
import rdflib

from support.catalogs import PREFIXES, term
from support.publishing import BASE, Press, record


@pytest.fixture(scope="module")
def press(lodpress, tmp_path_factory):
    press = Press(lodpress, tmp_path_factory.mktemp("bridge"))
    press.publish([record(1)])
    return press


@pytest.fixture(scope="module")
def vocabulary(press):
    return press.graph("dumps/vocabulary.ttl")


def test_each_published_term_has_its_three_counterparts(vocabulary):
    private = {term(name) for name in ("ntl:createdBy", "ntl:modifiedBy", "ntl:staffnotes", "nps:internalNote")}
    terms = {found for found in vocabulary.subjects(rdflib.RDF.type, rdflib.RDF.Property)
             if not found.startswith(BASE + "terms/lp/")} - private
    assert len(terms) > 85
    for found in terms:
        said = dict(vocabulary.predicate_objects(found))
        assert term("lp:marcField") in said and term("lp:modsPath") in said, found
        assert any("Match" in key and value.startswith(PREFIXES["dcterms"]) for key, value in said.items()), found
        if found.startswith(PREFIXES["ct"]):
            parents = vocabulary.objects(found, rdflib.RDFS.subPropertyOf)
            assert all(parent.startswith(PREFIXES["ct"]) for parent in parents)


@pytest.mark.parametrize("subject, predicate, value", [
    ("ct:title", "skos:closeMatch", term("dcterms:title")),
    ("ct:contributor", "skos:narrowMatch", term("dcterms:creator")),
    ("ct-contributor:personal", "skos:broadMatch", term("dcterms:contributor")),
    ("ct:title", "lp:exactMarcField", rdflib.Literal("245$a")),
    ("ct:title", "lp:exactModsPath", rdflib.Literal("titleInfo/title")),
    ("ct-contributor:personal", "lp:narrowerMarcField", rdflib.Literal("100")),
    ("ntl:reportNumber", "lp:exactMarcField", rdflib.Literal("088$a")),
    ("nsdl:interactivityType", "lp:broaderMarcField", rdflib.Literal("500$a"))])
def test_how_well_they_match(vocabulary, subject, predicate, value):
    assert (term(subject), term(predicate), value) in vocabulary


def test_each_scheme_links_its_authorities(vocabulary):
    schemes = set(vocabulary.subjects(term("lp:authority")))
    assert len(schemes) == 7
    for scheme in schemes:
        names = set(map(str, vocabulary.objects(scheme, term("lp:authority")))) - {"subjectOther"}
        assert len(set(vocabulary.objects(scheme, term("dcterms:source")))) == len(names)


def test_a_page_has_one_row_for_each_standard(press):
    page = press.text("terms/ct/title.html")
    assert [page.count(f'<th scope="row">{name}</th>') for name in ("Dublin Core", "MARC", "MODS")] == [1, 1, 1]
    assert "245$a" in page and "titleInfo/title" in page


@pytest.mark.parametrize("name, first", [
    ("dc:title", "ct:title"), ("245$a", "ct:title"), ("titleInfo/title", "ct:title"), ("650 $a", "ct:subject")])
def test_term_takes_the_names_of_other_standards(lodpress, name, first):
    assert f"({first})" in lodpress("term", name).stdout.split("\n")[0]


@pytest.mark.parametrize("cells, rules", [
    ({"Title": "Decks of the Ohio River Valley bridges : A survey"}, []),
    ({"Title": "Cracking of Concrete Bridge Decks in Iowa"}, ["title-capitals"]),
    ({"Title": "ÉTUDE DES PONTS ROUTIERS ANCIENS"}, ["title-capitals"]),
    ({"Title": "Decks: A survey"}, ["subtitle-colon"]),
    ({"Creator (Personal)": "Ada Okafor; Sukarno; Abel, B. C."}, ["inverted-name"]),
    ({"Creator (Personal)": "Abel, B.C."}, ["initials"])])
def test_ntl_house_style(convert, cells, rules):
    result = convert([{**record(1), "Period Covered": "1990", **cells}])
    assert [rule for rule, _ in result.rules("info")] == rules and result.status == 0


def test_issuance_is_from_its_list(convert):
    result = convert([{"id": 1, "title": "T", "description/issuance": "Serial; weekly"}], "--profile", "ct")
    assert result.values("ct-description:issuance") == ["serial", "weekly"]
    assert [(found["rule"], found["value"]) for found in result.findings] == [("picklist", "weekly")]


def test_places_by_code(convert, tmp_path):
    country = "http://publications.europa.eu/resource/authority/country/"
    result = convert([record(1, Geographical_Coverage="MX; CA; NOR; Iowa (TGN 7007253)")])
    assert result.values("dcterms:spatial", "madsrdf:isIdentifiedByAuthority") == [
        country + "MEX", country + "NOR", "http://vocab.getty.edu/tgn/7007253"]
    (tmp_path / "in.xml").write_text(f"""<metadata xmlns:dc="{PREFIXES['dc']}" xmlns:dcterms="{PREFIXES['dcterms']}"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><dc:title>T</dc:title>
        <dcterms:spatial xsi:type="dcterms:ISO3166">CA</dcterms:spatial>
        <dcterms:spatial xsi:type="dcterms:ISO3166">QQ</dcterms:spatial></metadata>""")
    result = convert(tmp_path / "in.xml")
    assert (None, term("skos:altLabel"), rdflib.Literal("Canada")) in result.graph
    assert [found["value"] for found in result.findings if found["rule"] == "country-code"] == ["QQ"]
