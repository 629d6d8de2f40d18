"""Every field of NTL, NPS and NSDL against the crosswalk that the design fixes."""
import csv

import pytest
import rdflib

SAMPLES = {"date": "2004-06", "record date": "2004-06-15", "period": "1990/2003", "language": "eng",
           "type": "Text", "media type": "application/pdf", "duration": "PT45M", "url": "https://example.org/a"}


def crosswalk(shared, profile):
    with open(shared / "design/crosswalk.tsv", newline="") as file:
        return [row for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
                if row["profile"] == profile]


@pytest.mark.parametrize("profile, count", [("ntl", 64), ("nps", 29), ("nsdl", 56)])
def test_each_field_is_stated_in_each_layer(convert, shared, profile, count):
    fields = crosswalk(shared, profile)
    assert len(fields) == count
    rows = [{"Title": "Title", "key": n, field["field"]: SAMPLES.get(field["value"], f"sample {n}")}
            for n, field in enumerate(fields)]
    result = convert(rows, "--profile", profile, "--id-column", "key", "--on-violation", "keep",
                     "--include-restricted")
    assert result.summary["unmapped"] == []

    for n, (field, row) in enumerate(zip(fields, rows)):
        sample = row[field["field"]]
        if field["value"] == "private":
            assert f'{sample}"' not in result.text
            continue
        subject = f"{n}#record" if field["value"].startswith("record") else n
        for layer in ("local", "dcterms"):
            assert not field[layer] or result.values(field[layer], record=subject), field
        is_led = field["ct"].endswith(("recordinfo", "descriptionOther"))
        assert (f"{field['field']}: {sample}" if is_led else sample) in result.values(field["ct"], record=n)


@pytest.mark.parametrize("profile", ["ntl", "nps", "nsdl"])
def test_the_table_has_the_crosswalks_rules(lodpress, shared, profile):
    shown = csv.DictReader(lodpress("profile", "show", profile).stdout.splitlines())
    for field, row in zip(crosswalk(shared, profile), shown, strict=True):
        assert (row["propertyLabel"], row["match"]) == (field["field"], field["match"])
        assert (row["repeatable"] == "true") == (field["repeatable"] == "yes")
        if field["when_missing"]:
            assert field["when_missing"].split()[0] == (row["severity"] or row["groupSeverity"])


def test_the_dc_profile_has_every_dcmi_property(convert, shared):
    dcmi = rdflib.Graph().parse(shared / "suites/vocab/dcmi/dcterms.ttl")
    names = [f"dcterms:{iri.rsplit('/', 1)[1]}" for iri in dcmi.subjects(rdflib.RDF.type, rdflib.RDF.Property)]
    result = convert([{"id": 1, **dict.fromkeys(names, "1999")}])
    assert result.summary["sources"][0]["profile"] == "dc"
    assert len(names) == 55 and all(result.values(name) for name in names)


@pytest.mark.parametrize("name, expected", [
    ("Corporate Creator", "ct-contributor:corporate"),
    ("ntl:creatorGroup", "dcterms:creator"),
    ("creator.creatorPersonal", "ct-contributor:personal"),
    ("http://ct.iopdl.org/1.1/description", "http://www.ct.iopdl.org/1.1/description"),
    ("https://elsewhere.example/terms/ntl/reportNumber", "An addition by lodpress"),
    ("CTSubject", "lcsh"),
    ("ct-description:thesis", "omitted"),
    ("orderedauthors", "omitted"),
    ("title/key", "ct-title:part"),
    ("ismn", "ct-identifier:object"),
])
def test_term_explains(lodpress, name, expected):
    assert expected in lodpress("term", name).stdout


def test_term_suggests(lodpress):
    assert 'Did you mean "Corporate Creator"' in lodpress("term", "Corperate Creator", status=2).stderr
