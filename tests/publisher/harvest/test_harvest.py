"""`harvest` against a repository on loopback."""
import contextlib
import gzip
import http.server
import io
import json
import re
import subprocess
import threading
import time
from urllib.parse import parse_qsl, urlsplit

import pytest

from support.certificates import as_system_certificate, certificate
from support.memory import with_memory_cap
from support.project import PROGRAM


def record(number, title=None, datestamp="2024-01-01"):
    """An invented record; without a title, a deletion notice."""
    header = f"<identifier>r{number}</identifier><datestamp>{datestamp}</datestamp></header>"
    if title is None:
        return f'<record><header status="deleted">{header}</record>'
    return (f'<record><header>{header}<metadata><dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/">'
            f'<title xmlns="http://purl.org/dc/elements/1.1/">{title}</title></dc></metadata></record>')


def response(content, date="2024-05-01"):
    return ('<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
            f"<responseDate>{date}T12:00:00Z</responseDate>{content}</OAI-PMH>")


def page(*records, token="", date="2024-05-01", size=None):
    attribute = "" if size is None else f' completeListSize="{size}"'
    content = f"{''.join(records)}<resumptionToken{attribute}>{token}</resumptionToken>"
    return response(f"<ListRecords>{content}</ListRecords>", date)


def error(code, date="2024-05-01"):
    return response(f'<error code="{code}">No.</error>', date)


FIRST = page(record(1, "One"), token="t")
LAST = page(record(2, "Two"))


class Repository(http.server.BaseHTTPRequestHandler):
    """Gives the server's answers in order: a body, a status with headers and bytes, or a function to wait for."""

    def do_GET(self):
        self.server.requests.append(dict(parse_qsl(urlsplit(self.path).query)))
        self.server.cookies.append(self.headers["Cookie"])
        self.server.times.append(time.monotonic())
        answer = self.server.answers.pop(0)
        if callable(answer):
            return answer()
        status, headers, body = (*answer, b"")[:3] if isinstance(answer, tuple) else (200, {}, answer.encode())
        self.send_response(status)
        for name, value in {**headers, "Content-Length": len(body)}.items():
            self.send_header(name, value)
        self.end_headers()
        with contextlib.suppress(ConnectionError):
            self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Repository) as running:
        running.requests, running.times, running.cookies = [], [], []
        running.url = f"http://127.0.0.1:{running.server_port}/oai"
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        yield running
        running.shutdown()


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "harvest"


@pytest.fixture
def harvest(lodpress, server, folder):
    def run(answers, *options, **expectations):
        server.answers = list(answers)
        server.requests.clear()
        result = lodpress("harvest", server.url, "--out", folder, *options, **expectations)
        assert not server.answers
        return result
    return run


@pytest.fixture
def titles(lodpress, folder):
    def read():
        triples = lodpress("convert", folder, "--to", "ntriples").stdout
        return sorted(re.findall(r'<http://purl.org/dc/terms/title> "(.*)"', triples))
    return read


def counts(lodpress, folder):
    summary = folder.parent / "summary.json"
    lodpress("check", folder, "--summary", summary)
    return json.loads(summary.read_text())["records"]


@pytest.mark.parametrize("name, prefix, expected", [
    ("oai_dc/cornell_dspace_with_token.xml", "oai_dc", 100),
    ("qdc/country_music_contentdm_500.xml", "oai_qdc", 500),
    ("nsdl_dc/listrecords_200.xml", "nsdl_dc", 200),
    ("mods/harvard_oai_botanicals.xml", "mods", 10),
])
def test_real_pages_and_their_tokens(lodpress, shared, server, harvest, folder, name, prefix, expected):
    real = (shared / "records" / name).read_text()
    token = re.search(r">([^<>]+)</resumptionToken>", real)[1]
    # The same records come again on the last page, as they do from real repositories.
    harvest([real, real.replace(f">{token}<", "><")], "--prefix", prefix, "--set", "a b&c", "--accept-short")
    assert server.requests == [{"verb": "ListRecords", "metadataPrefix": prefix, "set": "a b&c"},
                               {"verb": "ListRecords", "resumptionToken": token}]
    assert counts(lodpress, folder).items() >= {"read": expected, "published": expected}.items()


def test_the_next_harvest_brings_the_latest_versions(lodpress, server, harvest, titles, folder):
    harvest([page(record(1, "Old"), record(2, "Gone"), record(3, "Kept", "2024-03-01"), record(4), token="t"),
             page(date="2024-05-02")], "--set", "s")
    harvest([page(record(1, "New", "2024-06-01T08:00:00Z"), record(2, None, "2024-06-01"), record(3, "Stale"),
                  record(4, "Back", "2024-06-01"), date="2024-06-02")])
    assert server.requests == [
        {"verb": "ListRecords", "metadataPrefix": "oai_dc", "set": "s", "from": "2024-04-28"}]
    assert titles() == ["Back", "Kept", "New"]
    assert counts(lodpress, folder)["deleted"] == 1

    harvest([error("noRecordsMatch")])
    assert server.requests[0]["from"] == "2024-05-30"
    assert titles() == ["Back", "Kept", "New"]


def test_a_later_since_leaves_no_gap(server, harvest):
    harvest([LAST])
    harvest([page(record(1, "One"), date="2024-09-09")], "--since", "2024-09-01")
    assert server.requests[0]["from"] == "2024-09-01"
    harvest([LAST])
    assert server.requests[0]["from"] == "2024-04-28"


def test_a_full_harvest_forgets_what_is_no_longer_listed(server, harvest, titles, folder):
    harvest([FIRST, LAST])
    harvest([LAST], "--full")
    assert "from" not in server.requests[0]
    assert titles() == ["Two"]
    assert len(list(folder.glob("*.xml"))) == 1


def test_retry_after_is_obeyed_and_a_cut_page_is_asked_for_again(server, harvest, titles):
    harvest([(503, {"Retry-After": "2"}), FIRST, LAST[:-30], LAST])
    assert server.times[1] - server.times[0] >= 2
    assert titles() == ["One", "Two"]


def test_retries_are_bounded_and_a_first_failure_leaves_nothing(harvest, folder):
    assert "503" in harvest([(503, {})] * 2, "--retries", "1", status=2).stderr
    assert "404" in harvest([(404, {})], status=2).stderr
    assert "left alone" in harvest([(503, {"Retry-After": "86400"})], status=2).stderr
    assert "not OAI-PMH" in harvest(["<html><body>Welcome<br></body></html>"], status=2).stderr
    assert "cannotDisseminateFormat" in harvest([error("cannotDisseminateFormat")], status=2).stderr
    assert not folder.exists()


def test_a_silent_server_is_given_up(harvest, folder):
    has_ended = threading.Event()
    try:
        assert "Timeout" in harvest([has_ended.wait], "--timeout", "1", "--retries", "0", status=2).stderr
    finally:
        has_ended.set()
    assert not folder.exists()


def test_a_page_past_the_limit_is_refused_at_once_under_a_memory_cap(harvest, folder):
    packed = io.BytesIO()
    with gzip.open(packed, "wb", 1) as endless:
        endless.writelines([b" " * 2**20] * 700)
    answer = (200, {"Content-Encoding": "gzip"}, packed.getvalue())
    assert "256 MB" in harvest([answer], status=2, **with_memory_cap(600)).stderr
    assert not folder.exists()


def test_an_expired_token_starts_the_list_again(server, harvest, titles):
    harvest([FIRST, error("badResumptionToken"), FIRST, LAST])
    assert "resumptionToken" not in server.requests[2]
    assert titles() == ["One", "Two"]
    assert "keep expiring" in harvest([FIRST, error("badResumptionToken")] * 3, status=2).stderr


def test_a_token_may_repeat_but_not_with_its_page(harvest, titles):
    harvest([FIRST, page(record(3, "Three"), token="t"), LAST])
    assert titles() == ["One", "Three", "Two"]
    assert "never end" in harvest([FIRST, FIRST], status=2).stderr


def test_a_damaged_record_does_not_hide_the_token(lodpress, harvest, folder):
    harvest([page(record(1, "R&D"), token="t"), LAST])
    assert "damaged" in lodpress("convert", folder, status=1).stderr


def test_a_killed_harvest_is_marked_and_goes_on(lodpress, server, harvest, titles, folder):
    asked, killed = threading.Event(), threading.Event()
    server.answers = [FIRST, lambda: (asked.set(), killed.wait(60))]
    with subprocess.Popen([PROGRAM, "harvest", server.url, "--out", folder]) as running:
        assert asked.wait(60)
        second = lodpress("harvest", server.url, "--out", folder, status=None)
        running.kill()
    killed.set()
    assert "another harvest" in second.stderr
    assert "did not finish" in lodpress("convert", folder).stderr

    harvest([LAST])
    assert server.requests == [{"verb": "ListRecords", "resumptionToken": "t"}]
    assert titles() == ["One", "Two"]
    assert "did not finish" not in lodpress("convert", folder).stderr


def test_publish_takes_a_saved_page_but_not_an_unfinished_harvest(lodpress, harvest, folder, tmp_path):
    harvest([FIRST, (500, {})], "--retries", "0", status=2)
    assert "finish" in lodpress("publish", folder, "--out", tmp_path / "a", "--no-search", status=2).stderr
    lodpress("publish", folder / "page-000001.xml", "--out", tmp_path / "b", "--no-search")


def test_a_folder_holds_one_harvest_and_nothing_else(lodpress, harvest, folder):
    folder.mkdir()
    (folder / "notes.txt").write_text("mine")
    assert "other files" in harvest([], status=2).stderr
    (folder / "notes.txt").unlink()
    harvest([LAST])
    assert "another folder" in harvest([], "--prefix", "mods", status=2).stderr
    assert "--since takes" in harvest([], "--since", "2024-02-30", status=2).stderr
    (folder / "harvest.json").write_text('{"lodpress_harvest": 2}')
    assert "later lodpress" in lodpress("convert", folder, status=2).stderr


def test_a_harvest_of_the_first_release_goes_on(server, harvest, titles, folder):
    folder.mkdir()
    (folder / "page-000001.xml").write_text(FIRST)
    (folder / "harvest.json").write_text(json.dumps({
        "lodpress_harvest": 1, "url": server.url, "prefix": "oai_dc", "set": "", "first_page": 1, "last_page": 1,
        "finished": False, "complete_to": "", "list_since": "", "list_begun": "2024-05-01", "list_first_page": 1,
        "token": "t", "full": False}))
    harvest([page(record(2, "Two"), size=2)])
    assert titles() == ["One", "Two"]


def numbered(numbers, **options):
    return page(*(record(number, f"Title {number}") for number in numbers), **options)


@pytest.mark.parametrize("answers, told", [
    ([numbered([0], token="t"), error("noRecordsMatch")], "middle of the list"),
    ([numbered([0], token="t", size=4), numbered([1])], "2 of the 4 records"),
    ([numbered([0, 1], token="t", size=4), numbered([1, 0], size=4)], "2 of the 4 records"),
    ([numbered([0], size=4)], "1 of the 4 records"),
    ([numbered([], size=4)], "0 of the 4 records"),
])
def test_a_cut_full_harvest_deletes_and_withdraws_nothing(lodpress, harvest, titles, folder, tmp_path, answers, told):
    publish = ["publish", folder, "--out", tmp_path / "out", "--no-search"]
    harvest([numbered(range(4))])
    lodpress(*publish)
    message = harvest(answers, "--full", status=2).stderr
    assert told in message and "not finished" in message
    assert len(titles()) == 4
    lodpress(*publish, status=2)
    assert not list((tmp_path / "out").rglob("*.gone"))


def test_the_run_after_a_short_list_starts_it_again(server, harvest, titles, folder):
    harvest([numbered([9])])
    harvest([numbered([8], size=3)], "--full", status=2)
    harvest([numbered(range(3), size=3)])
    assert server.requests == [{"verb": "ListRecords", "metadataPrefix": "oai_dc"}]
    assert titles() == ["Title 0", "Title 1", "Title 2"]
    assert len(list(folder.glob("*.xml"))) == 1


def test_a_list_is_counted_across_runs(harvest):
    harvest([numbered([0], token="t", size=4), (500, {})], "--retries", "0", status=2)
    assert "2 of the 4" in harvest([numbered([1])], status=2).stderr


def test_a_size_may_be_an_estimate(harvest, titles):
    assert "39 of the 40" in harvest([numbered(range(39), size=40)]).stderr
    harvest([numbered([0], size=40)], "--full", "--accept-short")
    assert titles() == ["Title 0"]


def test_no_match_after_all_that_was_announced_ends_the_list(harvest, titles):
    harvest([numbered(range(2), token="t", size=2), error("noRecordsMatch")])
    assert len(titles()) == 2


@pytest.mark.parametrize("nothing", [error("noRecordsMatch"), page()])
def test_an_empty_full_harvest_keeps_the_stored_pages(harvest, titles, folder, nothing):
    harvest([FIRST, LAST])
    assert "--accept-short" in harvest([nothing], "--full", status=2).stderr
    assert titles() == ["One", "Two"]
    harvest([nothing], "--full", "--accept-short")
    assert not list(folder.glob("*.xml"))


@pytest.mark.parametrize("nothing", [error("noRecordsMatch", "2024-07-01"), page(date="2024-07-01")])
def test_an_empty_list_does_not_move_the_next_start(server, harvest, nothing):
    harvest([nothing])
    harvest([LAST])
    assert "from" not in server.requests[0]
    harvest([nothing])
    harvest([nothing], "--overlap", "10")
    assert server.requests[0]["from"] == "2024-04-21"


def test_fresh_tokens_on_repeating_pages_stop_the_run(harvest):
    assert "never end" in harvest([numbered([n % 2], token=f"t{n}") for n in range(7)], status=2).stderr


def test_empty_pages_in_mid_list_do_not(harvest, titles):
    harvest([FIRST, *(page(token=f"t{n}") for n in range(20)), LAST])
    assert titles() == ["One", "Two"]


@pytest.mark.parametrize("refusal", [error("badArgument"), error("noRecordsMatch"), (400, {}), (500, {}), "<p>Gone"])
def test_a_stored_token_that_is_refused_starts_the_list_again(server, harvest, titles, refusal):
    harvest([FIRST, (503, {})], "--retries", "0", status=2)
    harvest([(503, {})], "--retries", "0", status=2)
    harvest([refusal, FIRST, LAST], "--retries", "0")
    assert [request.get("resumptionToken") for request in server.requests] == ["t", None, "t"]
    assert titles() == ["One", "Two"]


def test_cookies_are_kept_across_redirects_and_pages(server, harvest):
    harvest([(302, {"Set-Cookie": "session=7; Path=/", "Location": "/oai?verb=ListRecords"}), FIRST, LAST])
    assert server.cookies == [None, "session=7", "session=7"]


def test_a_format_that_no_reader_takes_is_stored_and_named(harvest, folder):
    aid = page("<record><header><identifier>r1</identifier></header><metadata>"
               '<ead xmlns="urn:isbn:1-931666-22-9"><eadheader>Invented</eadheader></ead></metadata></record>')
    told = harvest([aid], "--prefix", "oai_ead").stderr
    assert "<ead>" in told and "cannot read" in told
    assert (folder / "page-000001.xml").read_text() == aid


def test_tls_is_verified(server, harvest, tmp_path):
    ca_file, tls = certificate(tmp_path)
    server.socket = tls.wrap_socket(server.socket, server_side=True)
    server.url = server.url.replace("http:", "https:")
    assert "--ca-file" in harvest([], status=2).stderr
    harvest([LAST], "--ca-file", ca_file)
    harvest([LAST], env={"SSL_CERT_FILE": str(ca_file)})

    other, _ = certificate(tmp_path / "other")
    system = as_system_certificate(ca_file)
    harvest([LAST], env=system)
    assert "certificate" in harvest([], "--ca-file", other, env=system, status=2).stderr
    assert "certificate" in harvest([], env={**system, "SSL_CERT_FILE": str(other)}, status=2).stderr
