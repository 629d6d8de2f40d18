"""`serve` as an OAI-PMH repository. All records here are invented."""
import json
import subprocess
import urllib.parse
import urllib.request
from xml.etree import ElementTree

import pytest

from support import formats, servers
from support.catalogs import term
from support.project import PROGRAM
from support.publishing import BASE, Press, record

ID = "oai:data.example.org:"


def rows(numbers, **cells):
    return [{"id": str(number), "Title": f"Survey {number}", "Is Part Of": "Odd" if number % 2 else "", **cells}
            for number in numbers]


class Repository:
    def __init__(self, port):
        self.url = f"http://127.0.0.1:{port}/oai"
        self.answers = []

    def ask(self, query, post=False):
        with urllib.request.urlopen(*((self.url, query.encode()) if post else (f"{self.url}?{query}",))) as answer:
            assert answer.headers["Content-Type"] == "text/xml; charset=utf-8"
            self.answers.append(answer.read())
        return ElementTree.fromstring(self.answers[-1])

    def pages(self, verb, query):
        while query is not None:
            yield (page := self.ask(f"verb={verb}&{query}"))
            token = page.findtext(".//{*}resumptionToken")
            query = urllib.parse.urlencode({"resumptionToken": token}) if token else None

    def keys(self, query=""):
        return [key for page in self.pages("ListIdentifiers", "metadataPrefix=oai_dc&" + query) for key in keys(page)]


def keys(page):
    return [header[0].text.removeprefix(ID) + header.get("status", "")[:1] for header in page.iterfind(".//{*}header")]


@pytest.fixture(scope="module")
def repository(lodpress):
    """Records 1 to 120 on 14 November; then 2 changed and 3 withdrawn on the 15th."""
    with servers.public_folder() as folder:
        press = Press(lodpress, folder)
        press.publish(rows(range(1, 121)), "--title", "Roads & more")
        press.publish(rows([1, *range(4, 121)]) + rows([2], Creator="Zed, Ana"), "--title", "Roads & more", day=1)
        with servers.serve(press.out, "--admin-email", "desk@example.org") as port:
            yield Repository(port)


def test_identify(repository):
    for post in (False, True):
        assert [field.text for field in repository.ask("verb=Identify", post).find("{*}Identify")] == [
            "Roads & more", BASE + "oai", "2.0", "desk@example.org", "2023-11-14T22:13:20Z", "persistent",
            "YYYY-MM-DDThh:mm:ssZ"]


def test_each_format_in_lists_and_alone(repository):
    prefixes = [prefix.text for prefix in repository.ask("verb=ListMetadataFormats").iterfind(".//{*}metadataPrefix")]
    assert prefixes == ["oai_dc", "marc21", "mods", "edm"]
    for prefix in prefixes:
        first, last = repository.pages("ListRecords", f"metadataPrefix={prefix}")
        assert sorted(keys(first) + keys(last)) == sorted(["3d", *map(str, [1, 2, *range(4, 121)])])
        assert last.find(".//{*}resumptionToken").attrib == {"completeListSize": "120", "cursor": "100"}
        alone = repository.ask(f"verb=GetRecord&metadataPrefix={prefix}&identifier={ID}2", post=True)
        assert "Zed, Ana" in "".join(alone.find(".//{*}metadata").itertext())
    deleted = repository.ask(f"verb=GetRecord&metadataPrefix=mods&identifier={ID}3")
    assert keys(deleted) == ["3d"] and deleted.find(".//{*}metadata") is None


def test_dates_and_sets(repository):
    assert repository.keys("from=2023-11-15") == ["2", "3d"]
    assert repository.keys("from=2023-11-15T22:13:20Z&until=2023-11-15T22:13:20Z") == ["2", "3d"]
    assert len(repository.keys("until=2023-11-14")) == 118
    (spec, name), = [[part.text for part in found] for found in repository.ask("verb=ListSets").iterfind(".//{*}set")]
    assert name == "Odd" and sorted(map(int, repository.keys(f"set={spec}"))) == [1, *range(5, 121, 2)]
    assert repository.keys(f"set={spec}&from=2023-11-15") == ["3d"]


ERRORS = {
    "badVerb": ["", "verb=identify", "verb=Identify&verb=Identify", "verb=%FF%00"],
    "badArgument": [
        "verb=Identify&x=1", "verb=ListRecords", "verb=GetRecord&metadataPrefix=mods", "verb=Identify&%FF=1",
        "verb=GetRecord&metadataPrefix=mods&identifier=a%22%3Cb", "verb=ListSets&resumptionToken=",
        "verb=ListRecords&resumptionToken=x&until=2020-01-01", "verb=ListRecords&metadataPrefix=a%20b",
        *(f"verb=ListRecords&metadataPrefix=mods&{rest}" for rest in (
            "metadataPrefix=mods", "from=2023-02-30", "from=2023", "from=2023-11-14T10:00:00", "set=a::b",
            "from=2023-11-14&until=2023-11-15T00:00:00Z", "from=2023-11-15&until=2023-11-14"))],
    "cannotDisseminateFormat": [
        "verb=ListRecords&metadataPrefix=x", f"verb=GetRecord&metadataPrefix=x&identifier={ID}1"],
    "idDoesNotExist": [f"verb=GetRecord&metadataPrefix=mods&identifier={ID}0", "verb=ListMetadataFormats&identifier=1"],
    "noMetadataFormats": [f"verb=ListMetadataFormats&identifier={ID}3"],
    "noRecordsMatch": [
        "verb=ListRecords&metadataPrefix=mods&from=2030-01-01", "verb=ListRecords&metadataPrefix=mods&set=x"],
    "badResumptionToken": [
        "verb=ListRecords&resumptionToken=mods,,0,9,1,1,1,100,0", "verb=ListSets&resumptionToken=%3C"],
}


@pytest.mark.parametrize("code", ERRORS)
def test_errors(repository, code):
    for query in ERRORS[code]:
        answer = repository.ask(query)
        assert answer.find("{*}error").get("code") == code, query
        assert bool(answer.find("{*}request").attrib) == (code not in ("badVerb", "badArgument"))


def test_answers_meet_the_schemas(repository, shared, tmp_path):
    repository.answers.clear()
    for query in ["verb=Identify", "verb=ListSets", "verb=ListMetadataFormats", *sum(ERRORS.values(), [])]:
        repository.ask(query)
    for prefix in ("oai_dc", "marc21", "mods"):
        list(repository.pages("ListRecords", f"metadataPrefix={prefix}"))
    for number, answer in enumerate(repository.answers):
        (tmp_path / f"{number}.xml").write_bytes(answer)
    formats.validate(shared, *tmp_path.glob("*.xml"))


def test_catmandu_harvests_it(repository):
    out = subprocess.run([formats.program("catmandu"), "convert", "OAI", "--url", repository.url, "to", "JSON"],
                         capture_output=True, check=True).stdout
    found = {item["_id"]: item for item in json.loads(out)}
    assert len(found) == 120 and found[ID + "2"]["creator"] == ["Zed, Ana"] and found[ID + "3"]["_status"] == "deleted"


def test_a_publish_in_mid_list_loses_no_record(press):
    press.publish(rows(range(100, 220)))
    with servers.serve(press.out) as port:
        pages = Repository(port).pages("ListRecords", "metadataPrefix=oai_dc")
        seen = keys(next(pages))
        # In the very same second, which datestamps alone could not tell.
        press.publish(rows([1, *range(102, 220)]) + rows([101], Creator="Zed, Ana"))
        assert [key for page in pages for key in keys(page)] == [*map(str, range(200, 220)), "1", "100d", "101"]
        assert seen == list(map(str, range(100, 200)))


def test_our_own_harvest_follows_it(press, lodpress, convert, tmp_path):
    press.publish(rows([1, 2, 3]))
    with servers.serve(press.out) as port:
        def harvest():
            lodpress("harvest", Repository(port).url, "--out", tmp_path / "harvest")
            return sorted(map(str, convert(tmp_path / "harvest").graph.objects(None, term("dcterms:title"))))
        assert harvest() == ["Survey 1", "Survey 2", "Survey 3"]
        press.publish(rows([1]) + rows([2], Title="Changed"), "--allow-withdrawals", day=20_000)
        assert harvest() == ["Changed", "Survey 1"]


def test_a_change_that_only_an_export_shows_gets_a_datestamp(press, tmp_path):
    for day, indicator in enumerate("01"):
        (tmp_path / "in.xml").write_text(f"""<record xmlns="{formats.MARC}"><leader>00000nam a2200000   4500</leader>
            <controlfield tag="001">1</controlfield>
            <datafield tag="245" ind1="{indicator}" ind2="0"><subfield code="a">T</subfield></datafield></record>""")
        press.publish(tmp_path / "in.xml", day=day)
    with servers.serve(press.out) as port:
        assert Repository(port).keys("from=2023-11-15") == ["1"]
        assert Repository(port).ask("verb=ListSets").find("{*}error").get("code") == "noSetHierarchy"


def test_a_parent_record_is_a_set(press):
    press.publish([{"id": "1", "Title": "Album"}, {"id": "2", "Title": "Leaf", "Parent ID": "1"}])
    with servers.serve(press.out) as port:
        sets = Repository(port).ask("verb=ListSets").iterfind(".//{*}set")
        assert [[part.text for part in found] for found in sets] == [["record-1", "Album"]]
        assert Repository(port).keys("set=record-1") == ["2"]


def test_the_admin_email(press, lodpress):
    press.publish([record(1)])
    assert "takes an address" in lodpress("serve", press.out, "--admin-email", "nobody", status=2).stderr
    with subprocess.Popen([PROGRAM, "serve", press.out, "--port", "0"], stderr=subprocess.PIPE, text=True) as server:
        lines = [server.stderr.readline() for _ in range(2)]
        server.terminate()
    assert "--admin-email should be set" in "".join(lines)
    (press.folder / "lodpress.toml").write_text('admin-email = "desk@example.org"')
    with servers.serve(press.out, cwd=press.folder) as port:
        assert Repository(port).ask("verb=Identify").findtext(".//{*}adminEmail") == "desk@example.org"
    assert BASE + "oai" in press.text("dataset.html")
    assert f"dcat:endpointURL <{BASE}oai>" in press.text("dataset.ttl")


def test_a_named_source_is_a_set_and_a_new_name_gives_a_new_datestamp(press):
    press.publish(rows([2]), "--source-name", "plans")
    press.publish(rows([2]), "--source-name", "maps", day=1)
    with servers.serve(press.out) as port:
        assert Repository(port).keys("set=source-maps&from=2023-11-15") == ["2"]
