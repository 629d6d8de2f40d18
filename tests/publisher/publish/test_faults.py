"""Kills, full disks, rival runs and other people's files."""
import contextlib
import http.server
import itertools
import os
import shutil
import sqlite3
import subprocess
import threading

import pytest

from support import servers
from support.publishing import BASE, DAY, START, Press, contents, holding, record, records, stamps, write_sheet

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


def run_with_fault(press, rows, calls, fault, *filters):
    """Runs `publish` on one thread, with strace bringing about the fault at a system call."""
    if not shutil.which("strace"):
        pytest.skip("needs strace")
    # Tests that run in the background or under nohup would hand down signals that are ignored.
    tracing = ["env", "--default-signal",
               "strace", *filters, "-o", os.devnull, "-e", f"trace={calls}", "-e", f"inject={calls}:{fault}"]
    return subprocess.run([*tracing, *press.command(rows, "--jobs", "1")], env=LATER, capture_output=True, text=True)


def ledger_keys(press):
    with contextlib.closing(sqlite3.connect(press.out / "ledger.sqlite")) as ledger:
        return {key for key, in ledger.execute("SELECT key FROM records WHERE change != 'withdrawn'")}


def ledger_rows(folder):
    """All that a ledger holds, table by table."""
    with contextlib.closing(sqlite3.connect(folder / "ledger.sqlite")) as ledger:
        tables = [name for name, in ledger.execute("SELECT name FROM sqlite_schema WHERE type = 'table'")]
        return {table: set(ledger.execute(f"SELECT * FROM {table}")) for table in tables}


def kill_points():
    point = 1
    while True:
        yield point
        point += point + point // 2


def check_after_kill(press, versions):
    """The site is whole, and the ledger, as the next runs see it, is that site's."""
    _, old, new = versions
    site = contents(press.site)
    assert site in (old, new)
    assert site == old or "13" in ledger_keys(press)
    still_to_do = (1, 1, 9, 2) if site == old else (0, 0, 11, 0)
    assert press.publish(NEW, "--dry-run", day=1) == still_to_do
    assert press.publish(NEW, day=1) == still_to_do
    assert contents(press.site) == new == contents(press.out / ".lodpress/twin")
    assert holding(press.out, "What survey 12 found") == []
    return site


def restore(press, folder):
    shutil.rmtree(press.out, ignore_errors=True)
    shutil.copytree(folder, press.out, ignore=shutil.ignore_patterns(".lodpress"))


@pytest.mark.parametrize("calls", WRITING_CALLS)
def test_a_kill_leaves_the_old_publication_or_the_new(press, versions, calls):
    for point in kill_points():
        restore(press, versions[0])
        if run_with_fault(press, NEW, calls, f"signal=KILL:when={point}").returncode == 0:
            assert point > 1
            break
        check_after_kill(press, versions)


@pytest.mark.parametrize(("calls", "is_up"), [("fsync,fdatasync", False), ("?unlink,unlinkat", True)])
def test_a_kill_at_each_step_of_the_ledgers_commit(press, versions, calls, is_up):
    only = ["-P", press.out / "ledger.sqlite-former"] if is_up else []
    sites = []
    for point in itertools.count(1):
        restore(press, versions[0])
        if run_with_fault(press, NEW, calls, f"signal=KILL:when={point}", *only).returncode == 0:
            break
        sites.append(check_after_kill(press, versions))
    assert sites[0] == versions[1] and sites[-1] == versions[2 if is_up else 1]


@pytest.mark.parametrize("fault", ["signal=KILL", "error=EIO"])
def test_a_run_that_ends_just_before_its_site_goes_up_leaves_no_trace(press, versions, fault):
    press.publish(OLD)
    site, ledger = stamps(press.site), ledger_rows(press.out)
    assert run_with_fault(press, NEW, "renameat2", fault).returncode != 0
    assert (ledger_rows(press.out) == ledger) == (fault == "error=EIO")
    shutil.rmtree(press.out / ".lodpress")
    assert press.publish(OLD, day=2) == (0, 0, 12, 0)
    assert stamps(press.site) == site and ledger_rows(press.out) == ledger


@pytest.mark.parametrize("signal", ["TERM", "INT", "HUP"])
def test_a_request_to_end_waits_until_the_site_is_the_ledgers(press, versions, signal):
    press.publish(OLD)
    assert run_with_fault(press, NEW, "fsync,fdatasync", f"signal={signal}:when=1").returncode != 0
    assert contents(press.site) == versions[2] and "13" in ledger_keys(press)


def test_a_kill_between_the_two_renames_of_a_disk_without_exchange(press, versions):
    press.publish(OLD)
    assert run_with_fault(press, NEW, "renameat2", "signal=KILL").returncode != 0
    press.site.rename(press.out / ".lodpress/old-site")
    assert press.publish(OLD, day=2) == (0, 0, 12, 0)
    assert contents(press.site) == versions[1]


def test_a_site_from_a_backup_is_brought_in_line_with_the_ledger(press, versions):
    old_folder, _, new = versions
    press.publish(OLD)
    press.publish(NEW, day=1)
    shutil.rmtree(press.site)
    shutil.copytree(old_folder / "site", press.site)
    assert press.publish(NEW, day=2) == (0, 0, 11, 0)
    assert contents(press.site) == new


@pytest.mark.parametrize(("calls", "point"), [("?mkdir,mkdirat", 2), ("pwrite64", 1), ("write", 50), ("renameat2", 1)])
def test_a_first_run_that_was_killed_leaves_no_trace(press, versions, calls, point):
    assert run_with_fault(press, NEW, calls, f"signal=KILL:when={point}").returncode != 0
    assert not press.site.exists()
    assert press.publish(OLD, "--dry-run") == press.publish(OLD) == (12, 0, 0, 0)
    assert contents(press.site) == versions[1]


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


@pytest.mark.parametrize("option", ["--summary", "--findings"])
def test_no_room_for_a_side_file_stops_the_run_before_the_site_changes(press, lodpress, versions, option):
    press.publish(OLD)
    sheet, disk = write_sheet(press.folder / "new.csv", NEW), press.folder / "disk"
    with small_disk(disk) as leave_free:
        (disk / "earlier.csv").write_text("earlier")
        leave_free(0)
        result = lodpress("publish", sheet, "--out", press.out, "--base", BASE, option, disk / "earlier.csv", status=2)
        assert "No space left" in result.stderr and (disk / "earlier.csv").read_text() == "earlier"
    assert contents(press.site) == versions[1] and "13" not in ledger_keys(press)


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
