"""Hidden records and private values. Every record here is invented."""
import functools

import pytest

from support import catalogs

MARC = ('<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 a 4500</leader>'
        '<controlfield tag="001">1</controlfield>{}</record>')
MODS = '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Kites</title></titleInfo>{}</mods>'
DC = ('<o:dc xmlns:o="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns="http://purl.org/dc/elements/1.1/">'
      '<title>Kites</title>{}</o:dc>')
DIM = ('<dim xmlns="http://www.dspace.org/xmlns/dspace/dim"><field mdschema="dc" element="title">Kites</field>'
       '<field mdschema="dc" element="embargo" qualifier="liftdate">{}</field></dim>')


def marc(*fields):
    """Each field is a tag and its subfields, as in `500$aText$5Here`."""
    return MARC.format("".join(
        f'<datafield tag="{tag}" ind1=" " ind2=" ">'
        + "".join(f'<subfield code="{each[0]}">{each[1:]}</subfield>' for each in subfields) + "</datafield>"
        for tag, *subfields in (field.split("$") for field in ("245$aKites", *fields))))


def saved(folder, text, name="in.xml"):
    (folder / name).write_text(text)
    return folder / name


@pytest.fixture
def convert(lodpress, tmp_path):
    """Converts on 15 June 2030."""
    return functools.partial(catalogs.convert, functools.partial(lodpress, env={"SOURCE_DATE_EPOCH": "1907712000"}),
                             tmp_path)


@pytest.mark.parametrize("beside, header, shown, hidden", [
    ({"legacyId": "7"}, "publicationStatus", ["Published", ""], ["Draft", "Pending"]),
    ({}, "publish", ["TRUE", "1.0"], ["FALSE", "0.0"]),
    ({}, "visibility", ["open", "Public"], ["authenticated", "Campus only", "embargo", "level 3"]),
    ({"field_model": "Image"}, "status", ["1"], ["0"]),
    ({}, "eprint_status", ["archive"], ["buffer", "inbox", "deletion"]),
    ({}, "Published", ["1999", "N.Y.", "No date", "yes"], ["no", "0"]),
    ({}, "Status", ["Complete", "Staffordshire loan", "Unrestricted"], ["Draft", "Restricted - ask first"]),
    ({}, "Hide from web?", ["no", ""], ["x", "Yes"]),
    ({}, "Sichtbarkeit", ["öffentlich"], ["intern"]),
    ({}, "dc.date.embargo[en]", ["2030-06-15", "2029", "May 2030", "3/4/2030", "none"],
     ["2030-06-16", "2030", "1/12/2030", "forever"]),
    ({"visibility": "embargo"}, "embargo_release_date", ["2001-01-01"], ["2041-01-01", ""]),
    ({"visibility": "lease"}, "lease_expiration_date", ["2041-01-01"], ["2001-01-01"]),
    ({"Embargo": "yes", "Embargo start": "2001"}, "Embargo end", ["2002"], ["", "2041"]),
])
def test_rows_that_their_source_hides_are_withheld(convert, beside, header, shown, hidden):
    values = shown + hidden
    result = convert([{"id": n, "Title": f"T{n}", **beside, header: value} for n, value in enumerate(values)])
    assert [value for n, value in enumerate(values) if result.values("dcterms:title", record=n)] == shown
    assert result.summary["records"]["withheld"] == len(hidden)


def test_a_flag_is_named_with_the_option_that_overrides_it(convert):
    rows = [{"id": "1", "Title": "Kites", "Show online": "N"}, {"id": "2", "Title": "Owls", "Show online": "Y"}]
    assert "--column 'Show online=ignore'" in convert(rows).messages
    assert "Kites" not in convert(rows, "--column", "Show online=Description").text
    for options in (["--column", "Show online=ignore"], ["--include-restricted"]):
        result = convert(rows, *options)
        assert result.values("dcterms:title") == ["Kites"] and not result.rules("warning")


@pytest.mark.parametrize("record, is_shown", [
    (marc("942$cBK$n1"), False), (marc("942$cBK$n0"), True),
    (marc("999$iabc$t1"), False), (marc("999$iabc$t0"), True), (marc("999$aQA76$t1"), True),
    (marc("907$a.b1000001x", "998$en"), False), (marc("907$a.b1000001x", "998$e-"), True), (marc("998$en"), True),
    (marc("STA$aSUPPRESSED"), False),
    (DIM.format("2031-01-01"), False), (DIM.format("2029-01-01"), True),
], ids=range(11))
def test_flags_in_marc_and_xml(convert, tmp_path, record, is_shown):
    assert ("Kites" in convert(saved(tmp_path, record)).text) == is_shown


@pytest.mark.parametrize("beside, header, is_shown", [
    ({"Abstract Note": "", "Manual Tags": ""}, "Notes", False), ({}, "Notes", True),
    ({"Object Number": "3"}, "Location", False), ({}, "Location", True),
    ({}, "dc.description.adminnote", False), ({}, "dc.description.staff[en]", False),
    ({}, "dc.description.administrativehistory", True), ({}, "dc.coverage.staffordshire", True),
    ({}, "dc.coverage.storageLocation", False),
])
def test_private_columns(convert, beside, header, is_shown):
    rows = [{"id": "1", "Title": "Kites", **beside, header: "Cellar"}]
    assert ("Cellar" in convert(rows).text) == is_shown
    assert "Cellar" in convert(rows, "--column", f"{header}=Description").text


@pytest.mark.parametrize("record, names", [
    (marc("500$aSecret"), ["500", "500$a", "500 $a", "500a", "5XX", "Note"]),
    (marc("700$aLee, Al,$dSecret"), ["700$d"]),
    (marc("856$uhttps://example.org/$zSecret"), ["856", "856$z"]),
    (DC.format("<description>Secret</description>"), ["description", "dc.description", "dcterms:description"]),
    (MODS.format('<note type="donor">Secret</note>'), ["note", "mods:note", "/mods/note[@type='donor']"]),
    (MODS.format("<location><shelfLocator>Secret</shelfLocator></location>"), ["location", "shelfLocator"]),
    (MODS.format("<name><namePart>Secret</namePart></name>"), ["name/namePart"]),
], ids=range(7))
def test_any_spelling_of_a_path_hides_it(convert, tmp_path, record, names):
    file = saved(tmp_path, record)
    assert "Secret" in convert(file).text
    for name in names:
        text = convert(file, "--column", f"{name}=private").text
        assert "Secret" not in text and "Kites" in text, name


def test_private_covers_a_header_in_every_language_and_outranks_other_options(convert):
    rows = [{"id": "1", "dc.title": "Kites", "dc.description": "Secret", "dc.description[fr]": "Secret too"}]
    result = convert(rows, "--column", "dc.description=Abstract", "--column", "dc.description=private")
    assert "Secret" not in result.text


@pytest.mark.parametrize("record, name, advice", [
    (DC.format("<source>Secret</source>"), "dc:sorce", "dc:source"),
    (MODS.format("<note>Secret</note>"), "notes", '"note"'),
    (marc("500$aSecret"), "5000", "500"),
], ids=range(3))
def test_a_slip_in_a_private_option_stops_the_run(lodpress, tmp_path, record, name, advice):
    result = lodpress("convert", saved(tmp_path, record), "--base", catalogs.BASE, "--column", f"{name}=private",
                      status=2)
    assert result.stdout == "" and advice in result.stderr.split("no such column")[1]


def profile(folder, rule):
    return saved(folder, f"propertyID,propertyLabel,rules\ndcterms:title,Title,\ndcterms:format,Kind,{rule}\n", "p.csv")


@pytest.mark.parametrize("rule, shown", [
    ("public-if=image/jpeg", ["image/jpeg"]), ("public-if=image/jpeg|public-if=yes", ["image/jpeg", "yes"]),
    ("public-if=yes/image", ["image", "yes"]), ("public-if=N/A", ["N/A"])])
def test_a_slash_in_public_if(convert, tmp_path, rule, shown):
    values = ["image/jpeg", "image", "yes", "N/A"]
    result = convert([{"id": n, "Title": "T", "Kind": value} for n, value in enumerate(values)],
                     "--profile", profile(tmp_path, rule))
    assert [value for n, value in enumerate(values) if result.values("dcterms:title", record=n)] == shown


@pytest.mark.parametrize("rule", ["public-if", "public-if=", "public-if=/"])
def test_public_if_needs_a_value(lodpress, tmp_path, rule):
    assert "p.csv:3" in lodpress("profile", "shapes", profile(tmp_path, rule), status=2).stderr


def test_a_run_that_withholds_everything_says_why(convert, tmp_path):
    result = convert([{"id": "1", "Title": "T", "Kind": "open"}], "--profile", profile(tmp_path, "public-if=opne"))
    assert ("all-withheld", "Kind") in result.rules("warning") and '"opne"' in result.messages


@pytest.mark.parametrize("policy", ["skip", "keep"])
def test_a_shifted_row_is_held_where_a_column_is_private(convert, tmp_path, policy):
    rows = "1,Owls,Fine,Ann\n2,Kites, hawks,Secret,Bo\n3,Wrens,Fine,Cy\n"
    options = ["--on-violation", "keep"] if policy == "keep" else []
    result = convert(saved(tmp_path, "id,Title,Staff Notes,Author\n" + rows, "in.csv"), *options)
    assert "Secret" not in result.text and "Wrens" in result.text and result.summary["records"]["held"] == 1
    assert [rule for rule, _ in result.rules("violation")] == ["shifted-row"]
    assert not convert(saved(tmp_path, "id,Title,Note,Author\n" + rows, "in.csv"), *options).rules("violation")


def test_an_example_row_under_a_title_row_is_no_record(convert, tmp_path):
    text = "Our maps,,\nid,Title,Date\n0,Example: A map of the town,1900\n1,Example: a study,1901\n"
    result = convert(saved(tmp_path, text, "in.csv"))
    assert "of the town" not in result.text and result.values("dcterms:title") == ["Example: a study"]
