"""The rules that are particular to NTL, NPS Focus and NSDL_DC, and how a sheet's profile is told."""
import csv

import pytest

from support.catalogs import BASE, term
from support.project import EXAMPLES


def example(name, **changes):
    with open(EXAMPLES / name, newline="") as file:
        return [{**next(csv.DictReader(file)), "Record ID" if "ntl" not in name else "NTL Record ID": 1, **changes}]


def park(**changes):
    return example("nps/photographs.csv", **changes)


@pytest.mark.parametrize("profile", ["ntl/catalog", "nps/photographs", "nsdl/lessons", "dc/collection", "ct/union"])
def test_each_example_is_recognized_and_faultless(convert, profile):
    result = convert(EXAMPLES / f"{profile}.csv")
    assert result.summary["sources"][0]["profile"] == profile.split("/")[0]
    assert (result.findings, result.summary["unmapped"]) == ([], [])


@pytest.mark.parametrize("headers, profile", [
    ("Title|Author|Year|Keywords|Location|Notes", "dc"),
    ("dcterms:title|dcterms:educationLevel", "dc"),
    ("title|creator.creatorPersonal|date.created", "ntl"),
    ("TITLE |trt_keywords", "ntl"),
    ("Title|Park Code", "nps"),
    ("Title|Identifier|Education Level", "nsdl"),
    ("ct:title|ct-date:issued", "ct"),
])
def test_headers_tell_the_profile(convert, headers, profile):
    summary = convert([dict.fromkeys(headers.split("|"), "1")]).summary
    assert (summary["sources"][0]["profile"], summary["unmapped"]) == (profile, [])


@pytest.mark.parametrize("changes, severity, rule", [
    ({"Title": "A || B"}, "warning", "not-repeatable"),
    ({"Abstract": "A || B"}, "violation", "not-repeatable"),
    ({"Collection": "A; B"}, "warning", "not-repeatable"),
    ({"Creator (Personal)": "; ".join(f"Name, {n}" for n in range(16))}, "warning", "too-many"),
    ({"Creator (Personal)": "Okafor, Ada, Ph.D."}, "warning", "honorific"),
    ({"TRT Keywords": ";".join("abcdefghijk")}, "warning", "too-many"),
    ({"TRT Keywords": "Bridges"}, "warning", "too-few"),
    ({"Corporate Creator": "The Institute"}, "info", "leading-article"),
    ({"ISSN": "0000-0018"}, "warning", "check-digit"),
])
def test_ntl_rules(convert, changes, severity, rule):
    [finding] = convert(example("ntl/catalog.csv", **changes)).findings
    assert (finding["severity"], finding["rule"], finding["line"]) == (severity, rule, 2)
    assert finding["field"] in changes


def test_notes_without_staff_notes_get_one_warning(convert):
    rows = [{"NTL Record ID": n, "Title": "T", "Notes": "n"} for n in (1, 2)]
    assert convert(rows).rules("warning").count(("public-note", "Notes")) == 1
    hidden = convert(rows, "--column", "Notes=private")
    assert hidden.summary["values"]["private"] == 2 and not hidden.values("ntl:notes")


@pytest.mark.parametrize("cells", [
    {"ROSAP_ID": "dot:75456"}, {"id": "9", "other_numbers": "X-1; dot:75456"},
    {"site_url": "https://rosap.ntl.bts.gov/view/dot/75456"}])
def test_rosa_ps_id_is_the_record_id(convert, cells):
    result = convert([{"title": "T", "corporate_creator": "C", **cells}])
    assert result.values("ntl:recordId", record="75456") == ["75456"]


def test_sub_elements_pair_by_position(convert):
    result = convert(park(**{"Author/Contributor": "A; B; C", "Author/Contributor: Role": "Editor;;kept the dogs",
                             "Author/Contributor: Affiliation": ";;Kennels"}))
    assert result.values("relators:edt", "rdfs:label") == ["A"]
    assert result.values("prov:qualifiedAttribution", "prov:agent", "rdfs:label") == ["C"]
    assert result.values("prov:qualifiedAttribution", "lp:affiliation") == ["Kennels"]
    assert result.values("dcterms:spatial", "geo:long") == ["-110.40"]
    assert (result.values("dcterms:created"), result.values("dcterms:temporal")) == (["1925-07"], ["1924/1925"])
    assert result.values("nps:mrsid", "nps:file") == ["yell0001.sid"]
    assert f"{BASE}subjects/lcsh" in result.values("dcterms:subject", "skos:inScheme")


@pytest.mark.parametrize("changes, severity, rule, field", [
    ({"Resource Type": "Book chapter"}, "violation", "required-if", "Citation (Journal)"),
    ({"Format & size": "12 color slides"}, "violation", "required-if", "Contents"),
    ({"MrSID: File": "a.sid; b.sid"}, "violation", "required-if", "Contents"),
    ({"Source/Original": ""}, "violation", "required-if", "Source/Original"),
    ({"Resource Type": "Web page"}, "warning", "required-if", "URL"),
    ({"Keywords": "", "Subject": "", "Subject: Thesaurus": ""}, "violation", "required", "Keywords"),
    ({"Park Code": "YELLOW"}, "warning", "pattern", "Park Code"),
    ({"Coverage, Time: EndDate": "1900"}, "warning", "date-range", "Coverage, Time: BeginDate"),
    ({"Author/Contributor: Role": "a; b; c"}, "warning", "unpaired", "Author/Contributor: Role"),
])
def test_nps_rules(convert, changes, severity, rule, field):
    [finding] = convert(park(**changes)).findings
    assert (finding["severity"], finding["rule"], finding["field"]) == (severity, rule, field)


@pytest.mark.parametrize("access", ["Restricted access", "Staff only", ""])
def test_a_record_that_is_not_plainly_public_is_withheld(convert, access):
    rows = park(**{"Rights/Access": access})
    result = convert(rows, "--on-violation", "keep")
    assert (result.text, result.summary["records"]["withheld"]) == ("", 1)
    warned = {rule for rule, _ in result.rules("warning")}
    assert "all-withheld" in warned and (len(warned) > 1) == (access == "Staff only")
    assert convert(rows, "--on-violation", "keep", "--include-restricted").values("dcterms:title")


@pytest.mark.parametrize("options", [[], ["--profile", "ct"], ["--column", "o:is_public=private"]])
def test_what_omeka_and_dspace_keep_private_stays_so_under_any_options(convert, options):
    result = convert([{"o:id": n, "title": "T", "o:is_public": flag, "dc.description.provenance[en]": "by staff"}
                      for n, flag in enumerate(["1", "0", "false"])], *options)
    assert result.summary["records"]["withheld"] == 2 and "by staff" not in result.text


def test_hiding_an_element_that_no_record_has_gets_a_warning(convert, tmp_path):
    (tmp_path / "record.xml").write_text("""<o:dc xmlns:o="http://www.openarchives.org/OAI/2.0/oai_dc/"
        xmlns="http://purl.org/dc/elements/1.1/"><title>T</title><source>A donor</source></o:dc>""")
    result = convert(tmp_path / "record.xml", "--column", "dc:source=private", "--column", "dc:rights=private")
    assert "A donor" not in result.text and ("unused-column", "dc:rights") in result.rules("warning")


def test_nsdl_vocabularies(convert):
    result = convert(example("nsdl/lessons.csv", **{"Education Level": "grade 4; Grade 20", "Type": "Game; Blob"}))
    assert result.rules("warning") == [("picklist", "Education Level"), ("picklist", "Type")]
    assert result.values("ct-description:audience") == ["Educator", "Grade 20", "Grade 4", "Learner"]
    assert result.objects("dcterms:type", "skos:inScheme").count(term("nsdl:Type")) == 1
    assert convert(example("nsdl/lessons.csv", Identifier="B-12")).rules("violation") == [("required", "Identifier")]
