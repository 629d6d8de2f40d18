"""Other systems' sheets and other languages' headers, with invented records."""
import pytest
import rdflib
from rdflib import DCTERMS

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
    ({"Book Id": 5, "Title": "T", "Author": "Al Lee", "Author l-f": "Lee, Al", "My Review": "zq", "Bookshelves": "zq"},
     ["Al Lee"], []),
    ({"Titre": "T", "Nom auteur": "Lee", "Prénom auteur": "Al"}, ["Lee, Al"], []),
    ({"Title": "T", "Author": "Lee, Al", "Start Page": 3, "End Page": 9, "form_URI": "https://example.org/paper"},
     ["Lee, Al"], ["3-9"]),
    ({"Object Number": "1", "Title": "T", "Artist Prefix": "Style of", "Artist Display Name": "Al Lee",
      "Physical Location": "zq"}, ["Style of Al Lee"], []),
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


@pytest.mark.parametrize("last, read", [(("", "", "300", "$1,236.00"), 3), (("3", "", "300", ""), 3),
                                        (("", "", "301", ""), 4), (("4", "D", "300", "$1,236.00"), 4)])
def test_totals_with_no_label_are_known_by_their_sums(convert, last, read):
    rows = [("7", "A", "100", "$1,200.50"), ("8", "B", "150", "35.5"), ("9", "C", "50", ""), last]
    result = convert([dict(zip(["id", "Title", "Pages", "Price"], row)) for row in rows])
    assert result.summary["records"]["read"] == read


@pytest.mark.parametrize("options", [[], ["--id-column", "ref_id"]])
def test_the_levels_of_an_outline_are_linked_and_withheld_together(convert, options):
    headers = ["ref_id", "title", "hierarchy", "level", "publish", "type_1", "indicator_1"]
    rows = [("Ref ID", "Title", "Hierarchy", "Level", "Publish?", "Type (1)", "Indicator (1)"),
            ("a", "Series", 1, "Series", 1, "", ""), ("b", "File", 2, "File", 1, "Box", 3),
            ("c", "Item", 3, "Item", 1, "", ""), ("d", "zq", 2, "File", 0, "", ""), ("e", "zq2", 3, "Item", 1, "", ""),
            ("f", "Last file", 2, "File", 1, "", ""), ("g", "Other series", 1, "Series", 1, "", "")]
    result = convert([dict(zip(headers, row)) for row in rows], *options)
    graph = rdflib.Graph().parse(data=result.text, format="nt")
    assert {tuple(str(graph.value(node, DCTERMS.title)) for node in pair) for pair in graph[:DCTERMS.isPartOf]} == {
        ("File", "Series"), ("Item", "File"), ("Last file", "Series")}
    assert "zq" not in result.text and result.summary["records"]["withheld"] == 2
    assert "Container: Box 3" in result.text and (None, DCTERMS.type, None) not in graph


def test_bulkrax(convert):
    work = {"model": "Work", "visibility": "open", "depositor": "zq", "file_1": "zq.tif"}
    result = convert([
        {"source_identifier": "w", "title": "Work", "parents_1": "c", "children": "f", "creator_1": "Lee, Al",
         "keyword": "ponds | ports", "based_near": "Port", **work},
        {"source_identifier": "c", "title": "Set", **work}, {"source_identifier": "f", "title": "Page", **work},
        {"source_identifier": "x", "title": "zq", **work, "visibility": "restricted"}])
    assert [result.values(*path.split(), record="w") for path in (
        "dcterms:isPartOf dcterms:title", "dcterms:hasPart dcterms:title", "dcterms:creator foaf:name",
        "dcterms:subject skos:prefLabel")] == [["Set"], ["Page"], ["Lee, Al"], ["ponds", "ports"]]
    assert "zq" not in result.text and result.summary["conversion"]["rate"] == 1


def test_a_row_that_workbench_would_pass_over_is_skipped(convert):
    result = convert([{"file": name, "id": i, "title": name, "field_model": "Image"}
                      for i, name in enumerate(["a", "# b"], 1)])
    assert result.values("dcterms:title") == ["a"] and result.summary["records"]["skipped"] == 1


def test_a_local_number_keeps_its_header_unless_it_may_be_a_persons(convert):
    hidden = ["Phone Number", "Student Number", "NHS Number", "Donor Box Number", "Card No"]
    result = convert([{"id": 1, "Title": "T", "reel-number": "7", "USGS Number": "12a", **dict.fromkeys(hidden, "zq")}])
    assert result.values("ct-description:descriptionOther") == ["Local Number: 12a (USGS Number)",
                                                                "Local Number: 7 (reel-number)"]
    assert "zq" not in result.text


WOS = ("FN Invented\nVR 1.0\nPT J\nAU Lee, A\n   Ng, B\nAF Lee, Al\n   Ng, Bo\nTI Ponds and\n   ports\nEM zq\n"
       "IS 2\nSU 1\nUT 1\nER\n\nPT J\nTI Second\nUT 2\nER\n\nEF\n")


@pytest.mark.parametrize("text", [WOS, "\ufeff" + WOS.replace("\n", "\r\n")])
def test_web_of_sciences_plain_text(convert, tmp_path, text):
    (tmp_path / "saved.txt").write_bytes(text.encode())
    result = convert(tmp_path / "saved.txt")
    assert [result.values("dcterms:title", record=i) for i in "12"] == [["Ponds and ports"], ["Second"]]
    assert "zq" not in result.text
    assert result.values("dcterms:creator", "foaf:name") == ["Lee, Al", "Ng, Bo"]
    assert result.values("bibo:issue") == ["2, supplement 1"]


@pytest.mark.parametrize("text, line", [(WOS[:-12], 16), (WOS.replace("ER\n", "", 1), 15)])
def test_plain_text_that_lost_a_part_is_refused(lodpress, tmp_path, text, line):
    (tmp_path / "saved.txt").write_text(text)
    error = lodpress("check", tmp_path / "saved.txt", status=2).stderr
    assert f"saved.txt:{line}:" in error and "no closing ER" in error


def test_advice_does_not_change_the_meaning(lodpress, tmp_path):
    headers = ["Name of work", "Curator", "Editorship", "Pubilsher"]
    sheet = write_sheet(tmp_path / "s.csv", [dict.fromkeys(headers, "x")])
    advice = lodpress("check", sheet, status=2).stderr
    assert "Pubilsher=Publisher" in advice and "Curator=" not in advice and "Editorship=" not in advice
