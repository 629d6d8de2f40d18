"""Outside judges of exported records."""
import gzip
import shutil
import subprocess

import pytest

MARC = "http://www.loc.gov/MARC21/slim"
MODS = "http://www.loc.gov/mods/v3"


def program(name):
    return shutil.which(name) or pytest.skip(f"needs {name}")


def validate(shared, *files):
    result = subprocess.run([program("xmllint"), "--noout", "--nonet", "--schema", shared / "suites/schemas/all.xsd",
                             *files], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr[:1500]


def marc_lines(file, syntax="marc"):
    """The leaders and fields as YAZ reads them. It puts each complaint in brackets."""
    result = subprocess.run([program("yaz-marcdump"), "-i", syntax, file], capture_output=True, check=True)
    lines = [line for line in result.stdout.decode().split("\n") if line]
    assert not result.stderr and not [line for line in lines if line.startswith(("(", "<!--"))]
    return lines


def tree(element):
    """An element without its namespace and indentation, to compare."""
    return element.tag.split("}")[-1], element.attrib, list(map(tree, element)) or element.text


def unzipped(path):
    return gzip.decompress(path.read_bytes()).decode()
