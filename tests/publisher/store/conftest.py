import pytest

from support.dumps import Dumps


@pytest.fixture
def dumps(tmp_path):
    return Dumps(tmp_path / "out")
