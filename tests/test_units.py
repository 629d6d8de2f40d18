"""Reports each case of each layer's doctest program as a test, so that one command and one count cover them all."""
import functools
import os
import subprocess
import tempfile
from xml.etree import ElementTree

import pytest

from support.project import PROGRAM, ROOT

LAYERS = sorted({source.relative_to(ROOT / "tests").as_posix().removeprefix("publisher/").split("/")[0]
                 for source in (ROOT / "tests").rglob("*.cpp")} - {"support", "bench"})
SKIPPED = "SKIPPED: "


def run(layer, *options):
    """The process, and doctest's report as far as it was written."""
    with tempfile.NamedTemporaryFile("r", errors="replace") as report:
        process = subprocess.run([PROGRAM.parent / "tests" / f"test_{layer}", "--reporters=xml", f"--out={report.name}",
                                  *options], cwd=ROOT, capture_output=True, text=True, errors="replace",
                                 env={**os.environ, "RC_PARAMS": "seed=1"})
        try:
            return process, list(ElementTree.fromstring(report.read()).iter("TestCase"))
        except ElementTree.ParseError:
            return process, []


def cases():
    for layer in LAYERS:
        is_built = (PROGRAM.parent / "tests" / f"test_{layer}").exists()
        names = [case.get("name") for case in run(layer, "--list-test-cases")[1]] if is_built else []
        for number, name in enumerate(names):
            yield pytest.param(layer, number, name, id=f"{layer}: {name}")
        if not names:
            yield pytest.param(layer, 0, None, id=layer)


@functools.cache
def whole_run(layer):
    """The report of each case in order, or none if the program crashed or a sanitizer ended it."""
    process, reports = run(layer)
    is_explained = process.returncode == 0 or any(not has_passed(report) for report in reports)
    return process, reports if is_explained else []


def has_passed(report):
    return report.find("OverallResultsAsserts").get("test_case_success") == "true"


@pytest.mark.parametrize("layer, number, name", cases())
def test_case(layer, number, name):
    assert name, f"test_{layer} is not built, or lists no cases"
    process, reports = whole_run(layer)
    if number >= len(reports):
        process, alone = run(layer, f"--first={number + 1}", f"--last={number + 1}")
        reports = {number: report for report in alone if report.get("skipped") != "true"}
        assert process.returncode == 0 and reports, process.stdout + process.stderr + "".join(
            ElementTree.tostring(report, "unicode") for report in reports.values())
    report = reports[number]
    assert report.get("name") == name
    assert has_passed(report), ElementTree.tostring(report, "unicode") + process.stdout + process.stderr
    for text in report.iter("Text"):
        if text.text.strip().startswith(SKIPPED):
            pytest.skip(text.text.strip().removeprefix(SKIPPED))


@pytest.mark.parametrize("layer", LAYERS)
def test_the_program_ends_cleanly(layer):
    """A fault may show only when the cases run together."""
    process, reports = whole_run(layer)
    assert reports, process.stdout + process.stderr
