"""Apache Jena's SHACL validator, as Debian ships it."""
import atexit
import functools
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

import pytest
import rdflib

JARS = Path("/usr/share/java")
LIBRARIES = """jena-arq jena-base jena-cmds jena-core jena-iri jena-shacl commons-cli commons-codec
    commons-compress commons-csv commons-io commons-lang3 dexx.collection gson guava httpclient httpcore
    jackson-annotations jackson-core jackson-databind jsonld-java thrift protobuf slf4j-api
    slf4j-nop jena-tdb2 jena-dboe-base jena-dboe-index jena-dboe-storage jena-dboe-trans-data
    jena-dboe-transaction""".split()


def is_installed():
    return bool(shutil.which("java")) and (JARS / "jena-shacl.jar").exists()


@functools.cache
def _class_path():
    # Debian's build looks for the resources of Xerces under their original name.
    folder = Path(tempfile.mkdtemp(prefix="jena-"))
    atexit.register(shutil.rmtree, folder)
    with zipfile.ZipFile(JARS / "jena-core.jar") as jar:
        jar.extractall(folder, [name for name in jar.namelist() if name.endswith(".properties")])
    jars = [JARS / f"{name}.jar" for name in LIBRARIES]
    return ":".join(map(str, [folder / "org/apache/jena/ext", *jars]))


def command(shapes, data, *java_options):
    """The command line that prints Jena's report on one data file, as Turtle."""
    return ["java", *java_options, "-cp", _class_path(), "shacl.shacl", "validate",
            "--shapes", str(shapes), "--data", str(data)]


def server_command():
    """The command line of JenaServer.java. Skips the test where there is no Jena."""
    if not (is_installed() and shutil.which("javac")):
        pytest.skip("needs libapache-jena-java and default-jdk-headless")
    return ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", _class_path(),
            Path(__file__).with_name("JenaServer.java")]


def validate(shapes, data):
    """Jena's report as an rdflib graph. Skips the test where there is no Jena."""
    if not is_installed():
        pytest.skip("needs libapache-jena-java")
    quick_start = ("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8")
    result = subprocess.run(command(shapes, data, *quick_start), capture_output=True, timeout=600)
    assert result.returncode == 0 and result.stdout, result.stderr.decode()
    return rdflib.Graph().parse(data=result.stdout, format="turtle")
