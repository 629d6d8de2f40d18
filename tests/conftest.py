"""Fixtures for the tests that run the program as a user does."""
import functools
import os
import subprocess

import pytest

from support import catalogs
from support.project import PROGRAM, SHARED


@pytest.fixture(scope="session")
def lodpress():
    """Runs the program and checks its exit status: a number, a tuple of them, or None for any."""
    def run(*arguments, status=0, env=None, text=True, **options):
        result = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=text, timeout=900,
                                env={**os.environ, **(env or {})}, **options)
        if status is not None:
            assert result.returncode in (status if isinstance(status, tuple) else (status,)), result.stderr
        return result
    return run


@pytest.fixture
def convert(lodpress, tmp_path):
    """Converts a file, or a sheet given as rows, and gives the graph, the account and the findings."""
    return functools.partial(catalogs.convert, lodpress, tmp_path)


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        pytest.skip("needs ../shared")
    return SHARED


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport():
    report = (yield).get_result()
    if report.skipped and os.environ.get("CI") == "true":
        report.outcome = "failed"
        report.longrepr = f"a test may not be skipped in CI: {report.longrepr}"
