"""Other systems' sheets and other languages' headers, with invented records."""
import pytest

from support.publishing import write_sheet


@pytest.mark.parametrize("headers", [
    "Titel,Verfasser,Verlag,Ort,Erscheinungsjahr,Schlagwörter", "Titre,Auteur(s),Éditeur,Lieu,Année de parution,Sujet",
    "Título,Autora,Editorial,Lugar,Año de edición,Materias", "Título,Autor,Editora,Local,Ano de publicação,Assunto",
    "Titolo,Autore,Editore,Luogo,Anno di edizione,Soggetto", "Titel,Auteur,Uitgever,Plaats,Jaar van uitgave,Onderwerp",
    "Title (required),Primary Author,Published By,Publisher.place,Date.issued.first,Subject(s)"])
def test_ordinary_headers(convert, headers):
    result = convert([{"id": 1, **dict(zip(headers.split(","), ["T", "Lee, Al", "Press", "Port", "1999", "Ponds"]))}])
    assert [result.values(*path.split()) for path in (
        "dcterms:title", "dcterms:creator foaf:name", "dcterms:publisher foaf:name", "ct-publisher:place",
        "dcterms:issued", "dcterms:subject skos:prefLabel")] == [
        ["T"], ["Lee, Al"], ["Press"], ["Port"], ["1999"], ["Ponds"]]


def test_a_qualifier_that_may_be_private_is_not_guessed(convert):
    headers = ["Description.internal", "Description.donor", "Notes (staff)", "Date.digitized", "Interne Notizen"]
    assert "zq" not in convert([{"id": 1, "Title": "T", **dict.fromkeys(headers, "zq")}]).text


@pytest.mark.parametrize("row, names, pages", [
    ({"Title": "T", "Source title": "J", "Page start": 3, "Page end": 9, "Authors": "Lee, A., King Jr., T., Ng, B.C."},
     ["King Jr., T.", "Lee, A.", "Ng, B.C."], ["3-9"]),
    ({"Title": "T", "Source title": "J", "EID": "2", "Authors": "Lee A.", "Author full names": "Lee, Al (123)",
      "Correspondence Address": "zq"}, ["Lee, Al"], []),
    ({"PT": "J", "AU": "Lee, A", "AF": "Lee, Al; Ng, Bo", "TI": "T", "SO": "J", "BP": 3, "EM": "zq"},
     ["Lee, Al", "Ng, Bo"], ["3"]),
    ({"title": "T", "author1_fname": "Al", "author1_mname": "B.", "author1_lname": "Lee", "author1_email": "zq",
      "author2_fname": "Port Example", "author2_lname": "", "fpage": 3, "lpage": 9},
     ["Lee, Al B.", "Port Example"], ["3-9"]),
    ({"Book Id": 5, "Title": "T", "Primary Author": "Lee, Al", "Private Comment": "zq", "Lending Patron": "zq"},
     ["Lee, Al"], []),
    ({"title": "T", "hierarchy": 1, "level": "File", "n_abstract": "zq", "p_abstract": "FALSE",
      "people_agent_header_1": "Lee, Al", "people_agent_role_1": "Creator",
      "people_agent_header_2": "zq", "people_agent_role_2": "Source"}, ["Lee, Al"], [])])
def test_systems_give_their_names_and_keep_their_secrets(convert, row, names, pages):
    result = convert([{"Record ID": 1, **row}])
    assert result.values("dcterms:creator", "foaf:name") == names and result.values("bibo:pages") == pages
    assert "zq" not in result.text and result.summary["conversion"]["rate"] == 1


def test_an_archives_levels_are_linked(convert):
    shared = {"levelOfDescription": "File", "publicationStatus": "Published", "eventActors": "NULL"}
    result = convert([{"legacyId": 1, "parentId": 2, "title": "File", "eventStartDates": "1950-00-00",
                       "eventEndDates": "1960-00-00", **shared}, {"legacyId": 2, "title": "Fonds", **shared}])
    assert result.values("dcterms:isPartOf", "dcterms:title") == ["Fonds"]
    assert result.values("dcterms:date") == ["1950/1960"] and "NULL" not in result.text


@pytest.mark.parametrize("written, plain", [
    ("<p>Caf&eacute; <i>life</i></p>\n<p>R&amp;D&#x2014;x&amp;nbsp;y</p>", "Café life\nR&D—x y"),
    ('See <a href="https://example.org/?a=1&amp;b=2">this</a>.', "See this (https://example.org/?a=1&b=2)."),
    ("&lt;b&gt;Bold&lt;/b&gt;<", "<b>Bold</b><"), ("&lt;b&gt;Bold&lt;/b&gt;", "Bold"),
    ("<style>p {}</style>One<br>two", "One\ntwo"),
    *((text, text) for text in ["a <b and c> d", "<Untitled> <1950-> <Table>", "Q&A; AT&T; &#0;", "IRMÃ” groß“"])])
def test_html_becomes_text(convert, written, plain):
    result = convert([{"id": 1, "Title": "T", "Description": written}])
    assert result.values("dcterms:description") == [plain] and result.rules("warning") == []


def test_no_value_is_cut_inside_an_entity_and_mojibake_is_noticed(convert):
    result = convert([{"id": 1, "Title": "CafÃ© â€™", "Subject": "Caf&eacute;s; Pi&ntilde;atas"}])
    assert result.values("dcterms:subject", "skos:prefLabel") == ["Cafés", "Piñatas"]
    assert result.rules("warning") == [("encoded-twice", "Title")] and "Café ’" in result.messages


def test_a_row_of_totals_is_no_record(convert):
    rows = [("Total", "1999", "1"), ("Total recall", "", "1"), ("Grand total:", "", "2")]
    result = convert([dict(zip(["Title", "Year", "Extent"], row)) for row in rows])
    assert result.summary["records"]["read"] == 2 and ("row-left-out", "") in result.rules("warning")


def test_advice_does_not_change_the_meaning(lodpress, tmp_path):
    headers = ["Name of work", "Curator", "Editorship", "Pubilsher"]
    sheet = write_sheet(tmp_path / "s.csv", [dict.fromkeys(headers, "x")])
    advice = lodpress("check", sheet, status=2).stderr
    assert "Pubilsher=Publisher" in advice and "Curator=" not in advice and "Editorship=" not in advice
