"""Kills, full disks, rival runs and other people's files."""
import contextlib
import http.server
import os
import shutil
import sqlite3
import subprocess
import threading

import pytest

from support import servers
from support.publishing import DAY, START, Press, contents, record, records

OLD = records(12)
NEW = [record(1, Title="Revised"), *records(10)[1:], record(13, isPartOf="New series")]
LATER = {**os.environ, "SOURCE_DATE_EPOCH": str(START + DAY)}
# The calls that change the disk, under their names on any processor.
WRITING_CALLS = ["write", "pwrite64", "?unlink,unlinkat", "?rename,?renameat,renameat2", "linkat",
                 "?mkdir,mkdirat", "fsync,fdatasync"]


@pytest.fixture(scope="module")
def versions(lodpress, tmp_path_factory):
    """A folder with the old publication, and the contents of the old site and of the new."""
    press = Press(lodpress, tmp_path_factory.mktemp("versions"))
    press.publish(OLD)
    old_folder = shutil.copytree(press.out, press.folder / "old")
    press.publish(NEW, day=1)
    return old_folder, contents(old_folder / "site"), contents(press.site)


def run_with_fault(press, rows, calls, fault):
    """Runs `publish` on one thread, with strace bringing about the fault at a system call."""
    if not shutil.which("strace"):
        pytest.skip("needs strace")
    tracing = ["strace", "-o", os.devnull, "-e", f"trace={calls}", "-e", f"inject={calls}:{fault}"]
    return subprocess.run([*tracing, *press.command(rows, "--jobs", "1")], env=LATER, capture_output=True, text=True)


def ledger_keys(press):
    with contextlib.closing(sqlite3.connect(press.out / "ledger.sqlite")) as ledger:
        return {key for key, in ledger.execute("SELECT key FROM records WHERE change != 'withdrawn'")}


def kill_points():
    point = 1
    while True:
        yield point
        point += point + point // 2


@pytest.mark.parametrize("calls", WRITING_CALLS)
def test_a_kill_leaves_the_old_site_or_the_new_and_the_next_run_succeeds(press, versions, calls):
    old_folder, old, new = versions
    for point in kill_points():
        shutil.rmtree(press.out, ignore_errors=True)
        shutil.copytree(old_folder, press.out, ignore=shutil.ignore_patterns(".lodpress"))
        if run_with_fault(press, NEW, calls, f"signal=KILL:when={point}").returncode == 0:
            assert point > 1
            break
        site = contents(press.site)
        assert site in (old, new)
        assert site == old or "13" in ledger_keys(press)
        press.publish(NEW, day=1)
        assert contents(press.site) == new == contents(press.out / ".lodpress/twin")


def test_a_kill_between_the_commit_and_the_swap_is_mended_whatever_comes_next(press, lodpress):
    press.publish(OLD)
    assert run_with_fault(press, NEW, "renameat2", "signal=KILL").returncode != 0
    assert "13" in ledger_keys(press) and not (press.site / "records/13.html").exists()
    press.publish(NEW[1:], day=1)
    unhindered = Press(lodpress, press.folder / "unhindered")
    for day, rows in ((0, OLD), (1, NEW), (1, NEW[1:])):
        unhindered.publish(rows, day=day)
    assert contents(press.site) == contents(unhindered.site)


@pytest.mark.parametrize(("calls", "point"), [("?mkdir,mkdirat", 2), ("pwrite64", 1), ("write", 50), ("renameat2", 1)])
def test_a_first_run_that_was_killed_is_no_obstacle(press, calls, point):
    assert run_with_fault(press, OLD, calls, f"signal=KILL:when={point}").returncode != 0
    assert not press.site.exists()
    press.publish(OLD)
    assert len(list(press.site.glob("records/*.html"))) == len(OLD)


@pytest.mark.parametrize(("calls", "error"), [("renameat2", "EINVAL"), ("linkat", "EPERM:when=10..40")])
def test_a_disk_without_exchange_or_hard_links_will_do(press, versions, calls, error):
    press.publish(OLD)
    assert run_with_fault(press, NEW, calls, f"error={error}").returncode == 0
    assert contents(press.site) == versions[2] == contents(press.out / ".lodpress/twin")


@contextlib.contextmanager
def small_disk(folder):
    """Mounts a disk in memory, and yields a function that leaves it only so many bytes free."""
    folder.mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=64m", "none", folder], capture_output=True).returncode:
        pytest.skip("needs the right to mount")

    def leave_free(size):
        subprocess.run(["mount", "-o", f"remount,size={shutil.disk_usage(folder).used + size}", folder], check=True)
    try:
        yield leave_free
    finally:
        subprocess.run(["umount", folder], check=True)


def test_a_full_disk_leaves_the_old_publication(press, versions):
    _, old, new = versions
    with small_disk(press.out) as leave_free:
        press.publish(OLD)
        for free in kill_points():
            leave_free(free * 4096)
            if press.publish(NEW, day=1, status=(0, 2)):
                break
            assert "No space left" in press.result.stderr
            assert contents(press.site) == old and "13" not in ledger_keys(press)
        assert free > 10 and contents(press.site) == new


def test_a_second_run_on_the_folder_is_refused(press):
    press.publish(OLD)
    pipe = press.folder / "pipe"
    os.mkfifo(pipe)
    with subprocess.Popen(press.command(pipe), stderr=subprocess.DEVNULL) as first:
        with open(pipe, "w") as sheet:  # which waits until the first run has its lock
            press.publish(NEW, status=2)
            sheet.write((press.folder / "catalog.csv").read_text())
    assert "another run" in press.result.stderr
    assert first.returncode == 0 and "13" in ledger_keys(press)


@pytest.mark.parametrize("name", ["site/index.html", "report/index.html", "ledger.sqlite"])
def test_a_folder_of_other_files_is_left_alone(press, name):
    (press.out / name).parent.mkdir(parents=True)
    (press.out / name).write_text("Somebody's work, and longer than the header of a database would be. " * 9)
    before = contents(press.out)
    press.publish(OLD, status=2)
    assert contents(press.out) == before


def test_files_added_to_a_publication_stay(press):
    press.publish(OLD)
    added = ["notes.txt", "site/CNAME", "site/.git/HEAD", "site/records/about.html", "report/mine.csv"]
    for name in added:
        (press.out / name).parent.mkdir(exist_ok=True)
        (press.out / name).write_text(name)
    (press.site / "latest").symlink_to("dumps")
    for rows in (NEW, OLD):
        press.publish(rows, "--rebuild")
        assert [(press.out / name).read_text() for name in added] == added
        assert os.readlink(press.site / "latest") == "dumps"


def test_a_first_run_that_fails_leaves_nothing(press):
    press.publish([record(1), record(2, Title="")], "--on-violation", "stop", status=2)
    assert not press.out.exists()


def test_a_running_server_fails_no_request(press):
    press.publish(OLD)
    statuses, is_done = [], threading.Event()
    with servers.serve(press.out) as port:
        def ask():
            while not is_done.wait(0.001):
                statuses.append(servers.fetch(port, "/records/1.ttl").status)
        asking = threading.Thread(target=ask)
        asking.start()
        try:
            for rows in (NEW, OLD, NEW):
                press.publish(rows)
            assert asking.is_alive()
        finally:
            is_done.set()
            asking.join()
        assert b"Revised" in servers.fetch(port, "/records/1.ttl").body
        assert servers.fetch(port, "/records/12").status == 410
    assert set(statuses) == {200}


class FirstPageOnly(http.server.BaseHTTPRequestHandler):
    """A repository that fails on its second page."""

    def do_GET(self):
        if "resumptionToken" in self.path:
            return self.send_error(404)
        self.send_response(200)
        self.end_headers()
        self.wfile.write(b"""<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
            <responseDate>2020-01-02T00:00:00Z</responseDate><ListRecords><record>
            <header><identifier>a</identifier><datestamp>2020-01-01</datestamp></header>
            <metadata><dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/">
            <title xmlns="http://purl.org/dc/elements/1.1/">Alpha</title></dc></metadata>
            </record><resumptionToken>next</resumptionToken></ListRecords></OAI-PMH>""")

    def log_message(self, *_):
        pass


def test_an_unfinished_harvest_is_not_the_whole_catalog(press, lodpress):
    harvest = press.folder / "harvest"
    with http.server.HTTPServer(("127.0.0.1", 0), FirstPageOnly) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        lodpress("harvest", f"http://127.0.0.1:{server.server_port}/", "--out", harvest, "--retries", 0, status=2)
        server.shutdown()
    press.publish(harvest, status=2)
    assert "did not finish" in press.result.stderr and not press.out.exists()
    assert press.publish(harvest, "--update") == (1, 0, 0, 0)
