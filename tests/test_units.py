"""Runs each layer's doctest program, so that one command and one count cover all the tests."""
import os
import subprocess

import pytest

from support.project import PROGRAM, ROOT

LAYERS = sorted({source.relative_to(ROOT / "tests").as_posix().removeprefix("publisher/").split("/")[0]
                 for source in (ROOT / "tests").rglob("*.cpp")} - {"support", "bench"})


@pytest.mark.parametrize("layer", LAYERS)
def test_layer(layer):
    result = subprocess.run([PROGRAM.parent / "tests" / f"test_{layer}"], cwd=ROOT, capture_output=True,
                            text=True, errors="replace", env={**os.environ, "RC_PARAMS": "seed=1"})
    assert result.returncode == 0, result.stdout + result.stderr
    skipped = [line for line in result.stdout.splitlines() if line.startswith("SKIPPED")]
    if skipped:
        pytest.skip(f"the rest passed, but {len(skipped)} of its tests need ../shared")
