"""What each kind of value becomes."""
import pytest

from support.catalogs import BASE, term

NTL = ("--profile", "ntl")


def record(**cells):
    return [{"Record ID": 1, "Title": "T", **cells}]


def test_roles_leave_the_name_and_other_brackets_stay(convert):
    result = convert(record(Creator="Okafor,  Ada (Editor, Translator); Survey (U.S.); Okafor, Ada"))
    assert result.values("dcterms:creator", "foaf:name") == ["Okafor, Ada", "Survey (U.S.)"]
    assert result.values("relators:edt") == result.values("relators:trl") == result.values("bibo:authorList", "rdf:_1")
    assert result.values("bibo:authorList", "rdf:_2", "rdfs:label") == ["Survey (U.S.)"]
    assert result.values("bibo:authorList", "rdf:_3") == []
    assert result.values("ct-contributor:role") == ["editor", "translator"]


def test_an_orcid_belongs_to_the_name_before_it(convert):
    result = convert(record(**{"sm:Creator": "Peña, Inés|https://orcid.org/0000-0002-1825-0097\nTanaka, H."}), *NTL)
    assert result.values("dcterms:creator", "rdfs:label") == ["Peña, Inés", "Tanaka, H."]
    assert result.values("dcterms:creator", "owl:sameAs") == ["https://orcid.org/0000-0002-1825-0097"]


def test_islandoras_typed_values(convert):
    result = convert(record(field_linked_agent="relators:pht:person:Jones, K.", field_subject="subject:Birds"))
    assert result.objects("relators:pht", "rdf:type") == [term("foaf:Person")]
    assert (result.values("ct:contributor"), result.values("ct:subject")) == (["Jones, K."], ["Birds"])


def test_related_values_are_always_iris(convert):
    result = convert(record(isPartOf="A series", References="https://example.org/a b; A book"), *NTL)
    assert result.values("dcterms:isPartOf")[0].startswith(f"{BASE}collections/a-series_")
    assert result.values("dcterms:references") == [f"{BASE}records/1#related-1", "https://example.org/a%20b"]
    assert result.values("dcterms:references", "rdfs:label") == ["A book"]


def test_identifiers_are_plain_and_link_where_they_can(convert):
    result = convert(record(DOI="https://doi.org/10.5555/a#1", ISBN="978-0-00-000000-2", URL="javascript:x"), *NTL)
    assert (result.values("bibo:doi"), result.values("bibo:isbn")) == (["10.5555/a#1"], ["9780000000002"])
    assert result.values("foaf:page") == ["https://doi.org/10.5555/a%231"]
    assert ("url", "URL") in result.rules("warning")


@pytest.mark.parametrize("header, cell, path", [
    ("Date", "2004-02-30", "dcterms:date"), ("Language", "Elvish", "dcterms:language"),
    ("Format", "PFD", "dcterms:format"), ("ISSN", "12", "bibo:issn")])
def test_a_misfit_stays_text_with_a_warning(convert, header, cell, path):
    result = convert(record(**{header: cell}), *NTL)
    [value] = result.objects(path)
    assert (str(value), value.datatype, result.status) == (cell, None, 0)
    assert header in [field for _, field in result.rules("warning")]


def test_an_id_that_was_taken_for_a_number_loses_its_decimal(convert):
    result = convert([{"id": "1042.0", "Title": "T", "Date": "1998.0", "parent_id": "7.0", "Identifier": "5001.0"},
                      {"id": "7", "Title": "Parent"}])
    assert result.values("dcterms:date", record="1042") == ["1998"]
    assert result.values("dcterms:isPartOf", record="1042")[0].endswith("records/7")
    assert result.rules("warning") == [("spreadsheet-damage", "Identifier")]


def test_types_and_genres(convert):
    result = convert(record(Type="still image; Tech Report"))
    assert term("dcmitype:StillImage") in result.objects("dcterms:type")
    assert result.values("dcterms:type", "skos:inScheme") == [f"{BASE}subjects/genre"]
    assert result.values("ct-typeGenre:genre") == ["Tech Report"]


@pytest.mark.parametrize("cells, years", [
    ({"Date Issued": "1999", "Date": "1980", "Created": "1970"}, ["1999", "1999"]),
    ({"Date": "1817; 1819", "Created": "1970"}, ["1817", "1819"]),
    ({"Date": "2011-05-02T10:00:00Z; 1950s"}, ["1950", "1959"]),
    ({"Date created": "2016-08-12", "CONTENTdm number": "4", "dc.date.accessioned": "2017"}, []),
])
def test_the_main_date(convert, cells, years):
    result = convert(record(**cells))
    assert result.values("lp:yearStart") + result.values("lp:yearEnd") == years


def test_day_and_month_are_settled_by_the_column_or_not_at_all(convert):
    rows = [{"id": n, "Title": "T", "Date": date} for n, date in enumerate(["3/4/2004", "5/6/2004"], 1)]
    unsettled = convert(rows)
    assert unsettled.values("dcterms:date") == ["3/4/2004"]
    assert unsettled.rules("warning") == [("date-order", "Date")] * 2 and "--date-order" in unsettled.messages
    assert convert(rows, "--date-order", "mdy").values("dcterms:date") == ["2004-03-04"]
    assert convert(rows + [{"id": 3, "Title": "T", "Date": "25/6/2004"}]).values("dcterms:date") == ["2004-04-03"]


def test_a_century_is_not_guessed(convert):
    assert convert(record(Date="15-Jun-04")).rules("warning") == [("century", "Date")]
    assert convert(record(Date="15-Jun-04"), "--latest-year", "2003").values("dcterms:date") == ["1904-06-15"]


def test_commas_split_keywords_only_where_nothing_else_does(convert):
    rows = record(Keywords="Roads, Rural", Subject="Lincoln, Abraham")
    assert convert(rows).values("ct:subject") == ["Lincoln, Abraham", "Roads", "Rural"]
    mixed = rows + [{"Record ID": 2, "Title": "T", "Keywords": "a; b"}]
    assert convert(mixed).values("ct:subject") == ["Lincoln, Abraham", "Roads, Rural"]
    assert len(convert(rows, "--separator", "Subject=,", "--separator", "none").values("ct:subject")) == 3


def test_language_tags_come_from_the_header(convert):
    result = convert([{"id": 1, "dc.title[en_US]": "None", "dc.description.provenance[en]": "by staff"}])
    assert [(str(title), title.language.lower()) for title in result.objects("dcterms:title")] == [("None", "en-us")]
    assert result.objects("ct:title")[0].language is None
    assert "by staff" not in result.text


def test_coordinates_name_a_place_only_when_it_is_plain_which(convert):
    one = convert(record(Location="Salmon", Latitude="45.1", Longitude="-113.9"))
    assert one.values("dcterms:spatial") == [f"{BASE}records/1#place-1"]
    assert one.values("dcterms:spatial", "geosparql:asWKT") == ["POINT(-113.9 45.1)"]
    two = convert(record(Location="Salmon; Boise", Latitude="45.1", Longitude="-113.9"))
    assert two.values("dcterms:spatial", "rdfs:label") == ["45.1, -113.9", "Boise", "Salmon"]


def test_names_are_merged_and_linked(convert, tmp_path):
    names = tmp_path / "names.csv"
    names.write_text('variant,preferred,authority\n"Pena, I.","Peña, Inés",https://id.loc.gov/authorities/names/n0\n')
    result = convert(record(Creator="Pena, I.", Contributor="Peña, Inés"), "--names", names)
    assert result.values("dcterms:creator") == result.values("dcterms:contributor")
    assert result.values("dcterms:creator", "madsrdf:isIdentifiedByAuthority") == [
        "http://id.loc.gov/authorities/names/n0"]


def test_a_thesaurus_links_prefers_and_suggests(convert, tmp_path):
    skos = tmp_path / "trt.ttl"
    skos.write_text("""@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
        <https://example.org/1> a skos:Concept ; skos:prefLabel "Automobiles"@en ; skos:altLabel "Cars"@en .
        <https://example.org/2> a skos:Concept ; skos:prefLabel "Bridges"@en .""")
    result = convert(record(**{"TRT Keywords": "Cars; Brigdes", "Keywords": "Bridges; free"}),
                     *NTL, "--thesaurus", f"trt={skos}")
    assert result.values("dcterms:subject", "skos:exactMatch") == ["https://example.org/1", "https://example.org/2"]
    messages = {found["rule"]: found["message"] for found in result.findings if "term" in found["rule"]}
    assert '"Automobiles"' in messages["non-preferred-term"] and '"Bridges"' in messages["unknown-term"]


def test_defaults_parents_and_prefixes(convert):
    rows = [{"id": 1, "Title": "A", "Rights": "Ours"}, {"id": 2, "Title": "B", "parent_id": 1}]
    result = convert(rows, "--default", "Rights=Open", "--id-prefix", "p-")
    assert [result.values("dcterms:rights", record=key) for key in ("p-1", "p-2")] == [["Ours"], ["Open"]]
    assert result.values("dcterms:isPartOf", record="p-2") == [f"{BASE}records/p-1"]
    assert result.summary["values"]["read"] == 6


@pytest.mark.parametrize("layers, present, absent", [
    ("ct", ["ct-contributor:personal"], ["ct:contributor", "dcterms:creator", "ntl:creatorPersonal"]),
    ("ct-common", ["ct:contributor", "ct:title"], ["ct-contributor:personal"]),
    ("dc,local", ["dc:creator", "dc:title", "ntl:creatorPersonal"], ["ct:title", "bibo:authorList"]),
])
def test_layers_are_chosen_and_checks_see_them_all(convert, layers, present, absent):
    result = convert(record(Author="Peña, Inés"), *NTL, "--terms", layers)
    assert result.status == 0
    assert all(map(result.values, present)) and not any(map(result.values, absent))
    assert ("agents/" in result.text) == ("local" in layers)
