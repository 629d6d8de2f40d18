"""Help, settings, and what is generated from the commands' definitions."""
import json
import os
import pty
import re
import shutil
import subprocess

import pytest

from support.project import EXAMPLES, PROGRAM


@pytest.fixture(scope="module")
def commands(lodpress):
    return re.findall(r"^  ([a-z]+)  ", lodpress("--help").stdout, re.MULTILINE)


def test_each_command_has_help_that_ends_with_an_example(lodpress, commands):
    assert {"convert", "check", "publish", "serve", "query", "push", "harvest", "validate", "reformat", "term",
            "profile", "init"} <= set(commands)
    for command in commands:
        assert f"lodpress {command}" in lodpress(command, "--help").stdout.split("Example:\n")[1]
    assert re.fullmatch(r"lodpress \d+\.\d+\.\d+\n", lodpress("--version").stdout)


@pytest.mark.parametrize("words, expected", [
    ("covnert", 'Did you mean "convert"'),
    ("convert x --profle ntl", 'Did you mean "--profile"'),
    ("convert x --profile nlt", 'Did you mean "ntl"'),
    ("convert x --to turtel", 'Did you mean "turtle"'),
    ("convert x --jobs 0", "whole number"),
    ("convert", "no input"),
    ("term", "NAME is missing"),
])
def test_a_slip_is_explained(lodpress, words, expected):
    result = lodpress(*words.split(), status=2)
    assert expected in result.stderr and result.stdout == ""


def test_quiet_leaves_only_violations(lodpress):
    lines = lodpress("--quiet", "convert", EXAMPLES / "ntl/mistakes.csv", status=1).stderr.splitlines()
    assert lines and all(": violation: " in line for line in lines)


@pytest.mark.parametrize("no_color", ["", "1"])
def test_colour_is_for_terminals_unless_refused(no_color):
    ours, theirs = pty.openpty()
    subprocess.run([PROGRAM, "covnert"], stderr=theirs, env={"TERM": "xterm", "NO_COLOR": no_color})
    assert (b"\x1b[" in os.read(ours, 1000)) != bool(no_color)
    os.close(ours)
    os.close(theirs)


def test_man_pages_have_every_option(lodpress, commands, tmp_path):
    lodpress("man", tmp_path)
    for command in commands:
        page = subprocess.run(["man", "--warnings", "-l", tmp_path / f"lodpress-{command}.1"], capture_output=True,
                              text=True, check=True, env={**os.environ, "MANWIDTH": "2000", "LC_ALL": "C.UTF-8"})
        assert page.stderr == ""
        assert all(option in page.stdout for option in re.findall(r"--[a-z-]+", lodpress(command, "-h").stdout))


@pytest.mark.parametrize("line, expected", [
    ("conv", "convert"), ("publish --allow", "--allow-withdrawals"), ("check --date-order d", "dmy"),
    ("profile show ns", "nsdl")])
def test_bash_completes(lodpress, line, expected):
    script = lodpress("completion").stdout + f"""
        COMP_WORDS=(lodpress {line}); COMP_CWORD={len(line.split())}; _lodpress; echo "${{COMPREPLY[@]}}" """
    assert subprocess.run(["bash", "-c", script], capture_output=True, text=True).stdout.strip() == expected


def test_settings_apply_by_source_and_flags_win(lodpress, tmp_path):
    (tmp_path / "a.csv").write_text("id,Name,Donor\n1,First,Secret\n")
    (tmp_path / "b.csv").write_text("id,Title\n1,Second\n")
    (tmp_path / "lodpress.toml").write_text("""
        base = "https://top.example/"
        default = { Rights = "Open" }
        jobs = 1
        [convert]
        to = "ntriples"
        summary = "summary.json"
        [[source]]
        path = "a.csv"
        column = ["Name=Title", "Donor=private"]
        [[source]]
        path = "b.csv"
        id-prefix = "b-"
    """)
    text = lodpress("convert", "--config", tmp_path / "lodpress.toml").stdout
    assert "<https://top.example/records/1>" in text and "/records/b-1>" in text and '"Open"' in text
    assert json.loads((tmp_path / "summary.json").read_text())["values"]["private"] == 1
    text = lodpress("convert", "a.csv", "--base", "https://flag.example/", cwd=tmp_path).stdout
    assert "flag.example" in text and '"First"' in text and "Second" not in text


@pytest.mark.parametrize("text, expected", [
    ('bsae = "x"', 'lodpress.toml:1:1: "bsae" is no setting at the top of the file. Did you mean "base"'),
    ("[push]\nport = 1", "lodpress.toml:2:1"),
    ("[[source]]\nprofile = 'ntl'", "has no path"),
    ("include-restricted = 'no'", "true or false"),
    ("base = ", "lodpress.toml:1"),
])
def test_a_fault_in_the_settings_is_an_error(lodpress, tmp_path, text, expected):
    (tmp_path / "lodpress.toml").write_text(text)
    assert expected in lodpress("convert", "a.csv", cwd=tmp_path, status=2).stderr


def test_init_makes_a_bare_publish_work(lodpress, tmp_path):
    shutil.copy(EXAMPLES / "ntl/catalog.csv", tmp_path / 'our "catalog".csv')
    (tmp_path / "more.csv").write_text("id,Title\n1042,Same id\n")
    (tmp_path / "places.csv").write_text("Property Name,City\nMill,Ames\n")
    (tmp_path / "notes.txt").write_text("Remember the milk\n")
    assert "places.csv cannot be read" in lodpress("init", cwd=tmp_path).stderr
    lodpress("publish", "--no-search", cwd=tmp_path)
    assert len(list((tmp_path / "out/site/records").glob("*.ttl"))) == 31
    assert "--force" in lodpress("init", cwd=tmp_path, status=2).stderr
