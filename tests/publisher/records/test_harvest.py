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


def page(*records, token="", date="2024-05-01"):
    content = f"{''.join(records)}<resumptionToken>{token}</resumptionToken>"
    return response(f"<ListRecords>{content}</ListRecords>", date)


def error(code):
    return response(f'<error code="{code}">No.</error>')


FIRST = page(record(1, "One"), token="t")
LAST = page(record(2, "Two"))


class Repository(http.server.BaseHTTPRequestHandler):
    """Gives the server's answers in order: a body, a status with headers and bytes, or a function to wait for."""

    def do_GET(self):
        self.server.requests.append(dict(parse_qsl(urlsplit(self.path).query)))
        self.server.times.append(time.monotonic())
        answer = self.server.answers.pop(0)
        if callable(answer):
            return answer()
        status, headers, body = (*answer, b"")[:3] if isinstance(answer, tuple) else (200, {}, answer.encode())
        self.send_response(status)
        for name, value in headers.items():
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
        running.requests, running.times = [], []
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
    harvest([real, real.replace(f">{token}<", "><")], "--prefix", prefix, "--set", "a b&c")
    assert server.requests == [{"verb": "ListRecords", "metadataPrefix": prefix, "set": "a b&c"},
                               {"verb": "ListRecords", "resumptionToken": token}]
    assert counts(lodpress, folder).items() >= {"read": expected, "published": expected}.items()


def test_the_next_harvest_brings_the_latest_versions(lodpress, server, harvest, titles, folder):
    harvest([page(record(1, "Old"), record(2, "Gone"), record(3, "Kept", "2024-03-01"), record(4), token="t"),
             page(date="2024-05-02")], "--set", "s")
    harvest([page(record(1, "New", "2024-06-01T08:00:00Z"), record(2, None, "2024-06-01"), record(3, "Stale"),
                  record(4, "Back", "2024-06-01"), date="2024-06-02")])
    assert server.requests == [
        {"verb": "ListRecords", "metadataPrefix": "oai_dc", "set": "s", "from": "2024-05-01"}]
    assert titles() == ["Back", "Kept", "New"]
    assert counts(lodpress, folder)["deleted"] == 1

    harvest([error("noRecordsMatch")])
    assert server.requests[0]["from"] == "2024-06-02"
    assert titles() == ["Back", "Kept", "New"]


def test_a_later_since_leaves_no_gap(server, harvest):
    harvest([LAST])
    harvest([page(date="2024-09-09")], "--since", "2024-09-01")
    assert server.requests[0]["from"] == "2024-09-01"
    harvest([LAST])
    assert server.requests[0]["from"] == "2024-05-01"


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
