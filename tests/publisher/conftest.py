"""A publication to edit, and triplestores for `push`."""
import pytest

from support import stores
from support.publishing import Press
from support.servers import public_folder


@pytest.fixture
def press(lodpress):
    with public_folder() as folder:
        yield Press(lodpress, folder)


@pytest.fixture(scope="session")
def virtuoso(tmp_path_factory):
    with stores.virtuoso(tmp_path_factory.mktemp("virtuoso")) as store:
        yield store


@pytest.fixture(scope="session")
def oxigraph():
    with stores.oxigraph() as store:
        yield store


@pytest.fixture(params=["oxigraph", "virtuoso"])
def store(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def push(lodpress):
    def run(folder, store, *options, via=None, env=None, status=0):
        return lodpress("push", folder, "--to", (via or store).endpoint, *store.login, *options,
                        env={**store.env, **(env or {})}, status=status).stderr
    return run
