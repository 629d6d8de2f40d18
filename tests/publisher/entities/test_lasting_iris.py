"""In a publication, an IRI that was published keeps answering."""
import shutil
from pathlib import Path

import pytest
from rdflib import DCTERMS, OWL, URIRef

from support import marc, servers
from support.publishing import BASE, holding


def rows(*names):
    return [{"id": str(number), "Title": f"Title {number}", "Creator": name.split("=")[0],
             "Creator_URI": name.partition("=")[2]}
            for number, name in enumerate(names, 1)]


def creators(press):
    graph = press.graph()
    return [str(creator).removeprefix(BASE) for _, creator in sorted(graph.subject_objects(DCTERMS.creator))]


def test_a_node_keeps_its_iri_whichever_spelling_is_commonest(press):
    press.publish(rows("EXAMPLE, ANN"))
    first = creators(press)
    press.publish(rows("EXAMPLE, ANN", "Example, Ann", "Example, Ann"))
    assert creators(press) == first * 3
    press.publish(rows("Example, Ann"))
    assert creators(press) == first and "Example, Ann" in press.text(f"{first[0]}.html")
    press.publish([{**rows("example, ann.")[0], "id": "2"}], "--update")
    assert creators(press) == first * 2


def test_an_iri_that_is_merged_away_points_on(press):
    catalog = rows("Example, A.", "Example, Ann")
    press.publish(catalog)
    old, new = creators(press)
    (press.folder / "names.csv").write_text('variant,preferred\n"Example, A.","Example, Ann"\n')
    press.publish(catalog, "--names", press.folder / "names.csv")
    press.publish(catalog[1:])
    for server in (servers.serve, servers.nginx, servers.apache):
        with server(press.out) as port:
            answer = servers.fetch(port, f"/{old}", Accept="text/turtle")
            assert answer.status == 301 and answer.headers["Location"].endswith(f"/{new}")
            assert servers.fetch(port, f"/{new}").status == 303
    assert (URIRef(BASE + old), OWL.sameAs, URIRef(BASE + new)) in press.graph(f"{old}.ttl")
    assert f'url=../{new}.html' in press.text(f"{old}.html")

    press.publish(catalog)
    assert creators(press) == [old, new] and not (press.site / f"{old}.moved").exists()


def test_a_redirect_goes_with_its_node(press):
    press.publish([*rows("Zqname, Ann", "ZQNAME, ANN"), {"id": "9", "Title": "Nine"}])
    press.publish([{"id": "9", "Title": "Nine"}])
    assert holding(press.out, "zqname") == holding(press.out / "report", "zqname") == []


def test_an_iri_that_is_split_lists_its_successors(press):
    press.publish(rows("Wang, Wei", "Wang, Wei"))
    old = creators(press)[0]
    parted = rows("Wang, Wei=https://orcid.org/0000-0000-0000-0001", "Wang, Wei=https://orcid.org/0000-0000-0000-0028")
    press.publish(parted)
    successors = creators(press)
    assert len({old, *successors}) == 3
    listed = press.graph(f"{old}.ttl").objects(URIRef(BASE + old), DCTERMS.isReplacedBy)
    assert sorted(listed) == sorted(URIRef(BASE + path) for path in successors)
    press.publish(parted[:1], "--update")
    press.publish([*parted, {**rows("Wang, Wei")[0], "id": "3"}])
    assert creators(press) == [*successors, old]
    assert all(path in press.text(f"{old}.html") for path in successors)


def test_a_namesake_does_not_take_the_iri(press):
    press.publish(rows("Wang, Wei=https://orcid.org/0000-0000-0000-0001"))
    first = creators(press)[0]
    press.publish(rows("Wang, Wei=https://orcid.org/0000-0000-0000-0028",
                       "Wang, Wei=https://orcid.org/0000-0000-0000-0001", "Wang, Wei"))
    assert creators(press)[1] == first and len(set(creators(press))) == 3


PHOTOGRAPHS = [{"Title": title, "Creator": "Example, Ann", "Date": "1950"}
               for title in ("The harbour at dawn", "Market day", "Survey 5")]


@pytest.mark.parametrize("edit", [
    lambda row: {**row, "Shelf mark of ours": "B-12"}, lambda row: {**row, "Description": "A print."},
    lambda row: {**row, "Date": "1951"}, lambda row: {**row, "Title": row["Title"].replace("harbour", "harbor")}])
def test_a_record_with_no_id_keeps_its_iri_through_an_edit(press, edit):
    press.publish(PHOTOGRAPHS)
    before = dict(press.graph().subject_objects(DCTERMS.title)).keys()
    for _ in range(2):
        added, _, _, withdrawn = press.publish([edit(row) for row in PHOTOGRAPHS])
        assert added == withdrawn == 0 and dict(press.graph().subject_objects(DCTERMS.title)).keys() == before


def test_a_marc_record_with_no_id_keeps_its_iri_through_an_edit(press):
    fields = ["100 1_ $a Example, Ann", "245 10 $a The harbour at dawn", "260 __ $c 1950", "650 _0 $a Harbors"]
    press.publish(marc.write(press.folder / "in.xml", fields))
    assert press.publish(marc.write(press.folder / "in.xml", [*fields, "500 __ $a A print."])) == (0, 1, 0, 0)


def test_a_record_that_gets_an_id_leads_on_from_its_hash(press):
    many = [{"Title": f"Survey {number // 2}", "Date": str(1900 + number)} for number in range(30)]
    press.publish(many)
    before = {str(date): str(iri).removeprefix(BASE) for iri, date in press.graph().subject_objects(DCTERMS.date)}
    numbered = [{"id": "p" + row["Date"], **row} for row in many]
    assert press.publish(numbered[1:]) == (29, 0, 0, 30)
    press.publish(numbered[2:])
    for server in (servers.serve, servers.nginx, servers.apache):
        with server(press.out) as port:
            assert [servers.fetch(port, "/" + before[year]).status for year in ("1900", "1901")] == [410, 410]
            for year in range(1902, 1930):
                answer = servers.fetch(port, "/" + before[str(year)])
                assert answer.status == 301 and answer.headers["Location"].endswith(f"/records/p{year}")


def test_another_record_with_no_id_takes_no_iri(press):
    press.publish(PHOTOGRAPHS)
    assert press.publish([*PHOTOGRAPHS[:2], {**PHOTOGRAPHS[2], "Title": "Survey 6"}]) == (1, 0, 2, 1)
    assert press.publish([{**PHOTOGRAPHS[0], "Date": "1960"}], "--update") == (1, 0, 0, 0)
    twins = [{**PHOTOGRAPHS[1], "Date": year} for year in ("1970", "1980")]
    assert press.publish(twins) == (2, 0, 0, 4)


def test_an_iri_that_was_made_from_a_placeholder_has_a_tombstone(press):
    (press.folder / "names.csv").write_text("variant,preferred\nUnknown,Unknown\n")
    press.publish(rows("Unknown"), "--names", press.folder / "names.csv")
    [old] = creators(press)
    for _ in range(2):
        press.publish(rows("Unknown"))
    with servers.serve(press.out) as port:
        assert creators(press) == [] and servers.fetch(port, f"/{old}").status == 410


MISREAD = Path(__file__).parent / "misread"


def test_an_iri_that_the_first_release_made_by_misreading_keeps_answering(press):
    shutil.unpack_archive(MISREAD / "format-1.tar.xz", press.out)
    old = {word: str(next(press.site.glob(f"*/**/{word}*.ttl")).relative_to(press.site))[:-4]
           for word in ("1042", "example-pat", "qc100", "for-sale", "zqdonor")}
    sheet = press.folder / "sheet.csv"
    sheet.write_text((MISREAD / "sheet.csv").read_text().replace("Zqdonor, Lee", "Other, Lee"))
    for _ in range(2):
        press.publish(sheet, MISREAD / "marc.xml")
    with servers.serve(press.out) as port:
        answers = {word: servers.fetch(port, "/" + path) for word, path in old.items()}
    assert [answer.status for answer in answers.values()] == [301, 301, 301, 410, 404]
    places = [answers[word].headers["Location"].split("_")[0] for word in ("1042", "example-pat", "qc100")]
    assert places == ["/records/1042", "/agents/example-pat", "/subjects/lcc/qc100"]
    assert holding(press.site, "zqdonor") == []

    press.publish(sheet)
    assert list(press.site.glob("agents/for-sale*")) == list(press.site.glob("subjects/lcc/*")) == []
