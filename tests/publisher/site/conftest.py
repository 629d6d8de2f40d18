import pytest

from support.publishing import Press
from support.servers import public_folder


@pytest.fixture
def press(lodpress):
    with public_folder() as folder:
        yield Press(lodpress, folder)
