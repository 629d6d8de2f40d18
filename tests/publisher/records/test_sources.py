"""Real and invented records of every structured format, through `convert`."""
import csv
import json
import re
import subprocess
import sys
import unicodedata
import xml.etree.ElementTree as ElementTree
from collections import Counter

import pytest
import rdflib

from support.project import PROGRAM, ROOT

CT = "http://www.ct.iopdl.org/1.1/"
FORMATS = {
    "oai_dc": "oai_dc",
    "qualified DC": "oai_qdc",
    "DSpace": "dspace_",
    "nsdl_dc": "nsdl_dc",
    "MODS": "mods",
    "MARC 21": "marc21_",
    "MARCXML": "marcxml",
    "DPLA": "dpla_json",
    "EDM": "edm",
}


@pytest.fixture(scope="module")
def convert(lodpress, tmp_path_factory):
    """The N-Triples and the summary of a run."""
    def run(*arguments, status=(0, 1)):
        summary = tmp_path_factory.mktemp("run") / "summary.json"
        result = lodpress("convert", *arguments, "--to", "ntriples", "--summary", summary, status=status)
        return result.stdout, json.loads(summary.read_text())
    return run


@pytest.fixture(scope="module")
def sources(shared, convert):
    """Each row of SOURCES.tsv that is no sheet, with the summary of its conversion."""
    with open(shared / "records" / "SOURCES.tsv", newline="") as listing:
        rows = [row for row in csv.DictReader(listing, delimiter="\t", quoting=csv.QUOTE_NONE)
                if row["format"].startswith(tuple(FORMATS.values()))]
    for row in rows:
        row["path"] = shared / "records" / row["file"]
        row["summary"] = convert(row["path"])[1]
    return rows


def shares(sources, name):
    """Values read; then percentages: mapped, catch-all, recordinfo, private, technical."""
    total = Counter()
    for row in sources:
        if row["format"].startswith(FORMATS[name]):
            total.update(row["summary"]["values"])
            total.update(row["summary"]["conversion"])
    descriptive = total["read"] - total["private"] - total["technical"]
    return total["read"], [100 * total["mapped"] / descriptive,
                           *(100 * total[key] / total["mapped"] for key in ("catch_all", "recordinfo")),
                           *(100 * total[key] / total["read"] for key in ("private", "technical"))]


def test_every_file_has_the_records_that_are_listed(sources):
    assert len(sources) > 40
    counted = {row["file"]: (row["summary"]["records"]["read"], row["summary"]["records"]["deleted"])
               for row in sources}
    assert counted == {row["file"]: (int(row["records"]), int(row["deleted"])) for row in sources}
    assert [row["file"] for row in sources if row["summary"]["records"]["held"]] == [
        "marc/pride_and_prejudice_mixed_encoding.mrc"]


@pytest.mark.parametrize("name", FORMATS)
def test_nearly_all_is_mapped_and_the_docs_say_how_much(sources, name):
    read, percentages = shares(sources, name)
    assert percentages[0] >= 99
    assert percentages[1] <= 10
    row = f"| {name} | {read:,} | " + " | ".join(f"{share:.1f}%" for share in percentages) + " |"
    is_documented = row in (ROOT / "docs" / "sources.md").read_text().splitlines()
    assert is_documented, f"docs/sources.md should say: {row}"


def test_values_are_counted_as_outside_parsers_count_them(shared, sources):
    read = {row["file"]: row["summary"]["values"]["read"] for row in sources}

    def texts(root, is_counted):
        return sum(1 for element in root.iter() if (element.text or "").strip() and is_counted(element))

    for name in ("gpo_covid19_utf8.mrc", "loc_python_books_marc8.mrc"):
        dump = subprocess.run(["yaz-marcdump", "-o", "marcxml", shared / "records/marc" / name],
                              capture_output=True, check=True).stdout
        assert read[f"marc/{name}"] == texts(ElementTree.fromstring(dump), lambda e: e.tag.endswith("field"))
    for name in ("mods/utk_sheet_music_collection.xml", "mods/mit_dspace_mets.xml",
                 "qdc/whoas_dspace_dim.xml"):
        assert read[name] == texts(ElementTree.parse(shared / "records" / name).getroot(), lambda _: True)


def test_the_marc8_file_and_its_utf8_twin_give_one_graph(shared, convert):
    marc8, utf8 = (convert(shared / f"records/marc/gpo_nistir_{name}.mrc")[0] for name in ("marc8", "utf8"))
    assert marc8.count("\n") > 100_000
    assert unicodedata.is_normalized("NFC", marc8)
    assert set(marc8.splitlines()) ^ set(utf8.splitlines()) == set()


def test_iso_2709_and_marcxml_differ_only_in_the_title_with_a_bad_escape(shared, convert):
    binary, xml = (set(convert(shared / "records" / name)[0].splitlines())
                   for name in ("marc/gpo_nbs_monograph_marc8.mrc", "marcxml/gpo_nbs_monograph.xml"))
    assert binary ^ xml
    assert all("1958 He¹" in triple and "scale of temperatures" in triple for triple in binary ^ xml)


def test_one_query_finds_records_from_every_source(shared, convert, tmp_path):
    files = ["oai_dc/mtsu_buchanan.xml", "qdc/utc_contentdm.xml", "qdc/whoas_dspace_dim.xml",
             "qdc/rhodes_dspace_xoai.xml", "qdc/inserm_dspace_dublin_core.xml", "nsdl_dc/record_single.xml",
             "mods/mit_dspace_mets.xml", "mods/tsla_oai_with_deleted.xml", "marc/selected_marc8.mrc",
             "marcxml/mit_alma.xml", "dpla/search_hits.json", "edm/ddb_record.xml",
             "ntl/rosap_workroom_2024-07.csv"]
    config = tmp_path / "lodpress.toml"
    config.write_text("".join(f'[[source]]\npath = "{shared / "records" / name}"\nid-prefix = "s{number}-"\n'
                              for number, name in enumerate(files)))
    graph = rdflib.Graph().parse(data=convert("--config", config, "--on-violation", "keep")[0], format="nt")
    found = graph.query(f"SELECT DISTINCT ?record {{ ?record <{CT}subject>|<{CT}contributor> ?text }}")
    assert {int(re.search(r"records/s(\d+)-", row.record)[1]) for row in found} == set(range(len(files)))


def marcxml(*fields):
    """An invented record, from fields such as "245 10$aTitle"."""
    def element(line):
        parts = line.split("$")[1:]
        subfields = "".join(f'<subfield code="{part[0]}">{part[1:]}</subfield>' for part in parts)
        return f'<datafield tag="{line[:3]}" ind1="{line[4]}" ind2="{line[5]}">{subfields}</datafield>'
    return ('<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 i 4500</leader>'
            f'<controlfield tag="001">1</controlfield>{"".join(map(element, fields))}</record>')


def test_no_local_marc_field_is_published(convert, tmp_path):
    local = [tag for tag in (f"{number:03}" for number in range(10, 1000))
             if tag[0] == "9" or (tag[1] == "9" and tag != "490")]
    subfields = "".join(f"${code}SECRET" for code in "abcituvxz023")
    fields = [f"{tag} 12{subfields}" for tag in local] + [f"880 12$6{tag}-00{subfields}" for tag in local]
    (tmp_path / "in.xml").write_text(marcxml("245 00$aOpen", "490 0 $aSeries", *fields))
    triples, summary = convert(tmp_path / "in.xml", status=0)
    assert "secret" not in triples.lower()
    assert '"Series"' in triples
    assert summary["values"]["private"] >= len(fields) * 12


def test_every_field_of_marc_21_is_mapped_unless_it_holds_a_code_that_is_unknown(convert, tmp_path):
    tags = """010 013 015 016 017 018 020 022 023 024 025 026 027 028 030 031 032 033 034 035 036 037 038 040
        041 042 043 044 045 046 047 048 050 051 052 055 060 061 066 070 071 072 074 080 082 083 084 085 086
        088 100 110 111 130 210 222 240 242 243 245 246 247 250 251 254 255 256 257 258 260 263 264 270 300
        306 307 310 321 334 335 336 337 338 340 341 342 343 344 345 346 347 348 351 352 353 355 357 361 362
        363 365 366 370 377 380 381 382 383 384 385 386 387 388 440 490 500 501 502 504 505 506 507 508 510
        511 513 514 515 516 518 520 521 522 524 525 526 530 532 533 534 535 536 538 540 541 542 544 545 546
        547 550 552 555 556 561 562 563 565 567 580 581 583 584 585 586 588 600 610 611 630 647 648 650 651
        653 654 655 656 657 658 662 688 700 710 711 720 730 740 751 752 753 754 758 760 762 765 767 770 772
        773 774 775 776 777 780 785 786 787 788 800 810 811 830 841 842 843 844 845 850 852 853 854 855 863
        864 865 866 867 868 881 882 883 884 885 886 887""".split()
    (tmp_path / "in.xml").write_text(marcxml(*(f"{tag} 1 $afield {tag}" for tag in tags)))
    triples, summary = convert(tmp_path / "in.xml", status=0)
    coded = "033 034 042 043 044 045 046 047 048 066 263 306 365 370".split()
    assert sorted(entry["field"][:3] for entry in summary["unmapped"]) == coded
    assert [tag for tag in tags if not re.search(f"field ?{tag}", triples)] == coded


def test_a_local_field_can_be_published_but_not_a_private_note(convert, tmp_path):
    (tmp_path / "in.xml").write_text(marcxml("245 00$aA", "590   $aSigned.", "561 0 $aSECRET"))
    triples, _ = convert(tmp_path / "in.xml", "--column", "590$a=Note", "--column", "561=Note", status=0)
    assert '<http://purl.org/dc/terms/description> "Signed."' in triples
    assert "SECRET" not in triples


def test_every_element_of_mods_is_mapped(convert, tmp_path):
    paths = """titleInfo/title titleInfo/subTitle titleInfo/partName name/namePart name/displayForm
        name/affiliation name/description name/alternativeName/namePart name/nameIdentifier typeOfResource
        genre originInfo/place/placeTerm originInfo/publisher originInfo/agent/namePart originInfo/dateIssued
        originInfo/dateCreated originInfo/dateCaptured originInfo/dateValid originInfo/dateModified
        originInfo/copyrightDate originInfo/dateOther originInfo/displayDate originInfo/edition
        originInfo/issuance originInfo/frequency language/languageTerm language/scriptTerm
        physicalDescription/form physicalDescription/reformattingQuality physicalDescription/internetMediaType
        physicalDescription/extent physicalDescription/digitalOrigin physicalDescription/note abstract
        tableOfContents targetAudience note subject/topic subject/geographic subject/temporal
        subject/titleInfo/title subject/name/namePart subject/genre
        subject/hierarchicalGeographic/city subject/cartographics/scale subject/occupation classification
        relatedItem/titleInfo/title relatedItem/part/extent/start identifier location/physicalLocation
        location/shelfLocator location/url location/holdingSimple/copyInformation/subLocation accessCondition
        part/detail/number recordInfo/recordContentSource recordInfo/recordCreationDate
        recordInfo/recordChangeDate recordInfo/recordIdentifier recordInfo/recordOrigin
        recordInfo/recordInfoNote recordInfo/languageOfCataloging/languageTerm
        recordInfo/descriptionStandard""".split()
    mods = ElementTree.Element("mods", xmlns="http://www.loc.gov/mods/v3")
    for path in paths:
        element = mods
        for name in path.split("/"):
            element = ElementTree.SubElement(element, name)
        element.text = f"({path})"
    ElementTree.ElementTree(mods).write(tmp_path / "in.xml")
    triples, summary = convert(tmp_path / "in.xml", status=0)
    assert summary["unmapped"] == []
    assert [path for path in paths if f"({path})" not in triples] == []


def test_a_marc_record_becomes_the_statements_a_cataloger_expects(convert, tmp_path):
    (tmp_path / "in.xml").write_text(marcxml(
        "100 1 $aOkafor, Ada N.,$eauthor.$0https://id.loc.gov/authorities/names/n1$1https://example.org/ada",
        "245 10$aBridges :$ba survey /$cAda N. Okafor.", "260   $aAnnapolis :$bExample Press,$c1984.",
        "650  0$aBridges$zMaryland.$0https://id.loc.gov/authorities/subjects/sh1", "700 1 $aRoe, Jo.$4ill"))
    graph = rdflib.Graph().parse(data=convert(tmp_path / "in.xml", status=0)[0], format="nt")
    prefixes = {name: getattr(rdflib, name.upper()) for name in ("xsd", "foaf", "owl", "skos")}
    assert graph.query(f"""
        PREFIX d: <http://purl.org/dc/terms/>
        PREFIX relators: <http://id.loc.gov/vocabulary/relators/>
        ASK {{
          ?record d:title "Bridges"; <{CT}title/subtitle> "a survey"; d:issued "1984"^^xsd:gYear;
            d:type <http://purl.org/dc/dcmitype/Text>; d:publisher/foaf:name "Example Press";
            d:creator ?ada; relators:aut ?ada; relators:ill/foaf:name "Roe, Jo"; d:subject ?subject.
          ?ada foaf:name "Okafor, Ada N."; owl:sameAs <https://example.org/ada>;
            <http://www.loc.gov/mads/rdf/v1#isIdentifiedByAuthority> <http://id.loc.gov/authorities/names/n1>.
          ?subject skos:prefLabel "Bridges--Maryland";
            skos:exactMatch <http://id.loc.gov/authorities/subjects/sh1>.
          FILTER CONTAINS(STR(?subject), "/subjects/lcsh/")
        }}""", initNs=prefixes).askAnswer


def test_rosa_p_has_dotted_names_and_its_own_ids(convert, tmp_path):
    names = ["title", "contributor.author", "contributor.creator", "description.abstract",
             "relation.isPartOf"]
    elements = "".join(f"<dc:{name}>The {name}</dc:{name}>" for name in names)
    (tmp_path / "in.xml").write_text(
        '<record xmlns:dc="http://purl.org/dc/elements/1.1/">'
        "<header><identifier>oai:dot.stacks:dot:93144</identifier></header>"
        f"<metadata><dc>{elements}<dc:identifier.uri>https://example.org/1</dc:identifier.uri></dc>"
        "</metadata></record>")
    triples, summary = convert(tmp_path / "in.xml", status=0)
    assert summary["values"]["mapped"] == 6
    assert '/records/93144> <http://purl.org/dc/terms/abstract> "The description.abstract"' in triples
    assert triples.count("<http://purl.org/dc/terms/creator>") == 2


def test_dspace_fields_about_people_do_not_become_people(convert, tmp_path):
    fields = {"author": "Roe, Jo", "email": "jo@example.org", "orcid": "0000-0002-1825-0097"}
    (tmp_path / "in.xml").write_text("<dublin_core>" + "".join(
        f'<dcvalue element="contributor" qualifier="{name}">{text}</dcvalue>' for name, text in fields.items()
    ) + "</dublin_core>")
    triples, _ = convert(tmp_path / "in.xml", status=0)
    assert re.findall(r'foaf/0.1/name> "(.*)"', triples) == ["Roe, Jo"]
    assert "jo@example.org" not in triples


def test_the_crosswalks_in_the_docs_are_current(lodpress, tmp_path):
    folder = ROOT / "docs" / "crosswalks"
    subprocess.run([sys.executable, ROOT / "scripts" / "crosswalks.py", PROGRAM, tmp_path], check=True)
    listed = {line.split()[0] for line in lodpress("profile", "list").stdout.splitlines()}
    assert {page.stem for page in tmp_path.iterdir()} == listed
    for page in tmp_path.iterdir():
        assert page.read_text() == (folder / page.name).read_text(), "run scripts/crosswalks.py"
