"""Small publications to serve. Their records are invented."""
import pytest

from support.servers import public_folder

HEADER = "NTL Record ID,Title,Creator (Personal),Publication Date,TRT Keywords\n"


@pytest.fixture(scope="session")
def publish(lodpress):
    """Publishes the records of these ids in `folder`, with a title that ends in `edition`."""
    def run(folder, base, ids, edition="", *options):
        catalog = folder / "catalog.csv"
        rows = [f'{id_},"Bridge report {id_}{edition}","Peña, Inés",2004,Bridges\n' for id_ in ids]
        catalog.write_text(HEADER + "".join(rows), encoding="utf-8")
        lodpress("publish", catalog, "--profile", "ntl", "--on-violation", "keep", "--base", base,
                 "--out", folder / "out", "--no-search", *options, status=(0, 1))
        return folder / "out"
    return run


@pytest.fixture
def folder():
    with public_folder() as path:
        yield path
