"""Each function is one row of the benchmark, and yields its results."""
import collections
import filecmp
import os
import re
import statistics
import subprocess
import sys
import time
import urllib.parse
import urllib.request
from dataclasses import dataclass
from pathlib import Path

import rdflib

from bench.authorities import write_authorities, write_authors
from bench.catalog import write_catalog, write_marc
from bench.growth import growth
from bench.measure import Result, at_least, at_most, check, measure
from bench.shapes import shacl_sparql
from bench.vocabulary import vocabulary
from support import jena, servers
from support.browser import browse, static_host
from support.project import EXAMPLES, PROGRAM, SHARED

BASE = "https://data.example.org/"
RECORDS = 100_000
DONE = (0, 1)  # the catalog has violations, as real ones do


@dataclass
class Bench:
    inputs: Path  # kept from row to row
    scratch: Path  # emptied after each
    scale: float
    repeat: int
    seed: int

    def scaled(self, size):
        return max(10, round(size * self.scale))

    def input(self, name, write):
        path = self.inputs / name
        if not path.exists():
            print(f"(generating {name})", file=sys.stderr)
            write(self.scratch / name)
            (self.scratch / name).rename(path)
        return path

    def catalog(self, size, revised_share=0.0):
        return self.input(f"ntl-{size}-seed{self.seed}-revised{revised_share:g}.csv",
                          lambda path: write_catalog(path, size, self.seed, revised_share))

    def convert(self, source, *options, to="ntriples", output=os.devnull, repeat=1):
        return measure(PROGRAM, "convert", source, "--base", BASE, "--to", to, *options,
                       output=output, repeat=repeat, statuses=DONE)

    def publish(self, source, folder, *options):
        os.sync()  # or the last command's writing would be charged to this one
        return measure(PROGRAM, "publish", source, "--base", BASE, "--out", self.scratch / folder, *options,
                       statuses=DONE)


def time_ratio(work, ours, peer, theirs, must, aim=None):
    ratio = ours.seconds / theirs.seconds
    return Result(work, ours, f"{peer}: {theirs}", f"{ratio:.2f} times its time", at_most(ratio, must, aim))


def count_lines(path):
    with open(path, "rb") as file:
        return sum(chunk.count(b"\n") for chunk in iter(lambda: file.read(1 << 20), b""))


def convert(bench):
    size = bench.scaled(RECORDS)
    catalog, triples, one_job = bench.catalog(size), bench.scratch / "all.nt", bench.scratch / "one-job.nt"
    bench.convert(catalog, output=triples)
    ours = bench.convert(catalog, repeat=bench.repeat)
    theirs = measure("serdi", "-i", "ntriples", "-o", "ntriples", triples, repeat=bench.repeat)
    yield time_ratio(f"`convert`, {size:,} records to {count_lines(triples):,} triples", ours,
                     "`serdi` copying them", theirs, 0.5)
    bench.convert(catalog, "--jobs", "1", output=one_job)
    yield check("the same bytes with `--jobs 1`", filecmp.cmp(triples, one_job, shallow=False))


def fixes(bench):
    catalog, settings = bench.catalog(bench.scaled(RECORDS)), bench.scratch / "lodpress.toml"
    (bench.scratch / "formats.csv").write_text("from,to\nPDF,application/pdf\n")
    steps = [
        r"column = 'Title'|replace = ' \[copy \d+\]'|with = ''", r"column = 'Title'|replace = '^(\w+) '|with = '$1, '",
        r"column = 'Abstract'|replace = '\s{2,}'|with = ' '", "column = 'Corporate Publisher'|replace = 'a'|with = 'A'",
        "column = 'Format'|lookup = 'formats.csv'", "column = 'TRT Keywords'|lookup = 'formats.csv'",
        "column = 'Resource Identifier'|template = 'https://example.org/{NTL Record ID}'",
        "column = 'Language'|template = 'English'|if = { Language = '' }",
        "column = 'Report Number'|split = '/'|into = ['Report Number', 'Collection']",
        "skip = true|if = { Title = 'to do' }"]
    settings.write_text(f"[[source]]\npath = '{catalog}'\n" + "".join(
        "[[source.fix]]\n" + step.replace("|", "\n") + "\n" for step in steps))
    # In turns, since the speed of a shared machine drifts by more than the two differ.
    turns = [(bench.convert(catalog, "--config", settings), bench.convert(catalog)) for _ in range(bench.repeat)]
    fixed, plain = (min(runs, key=lambda run: run.seconds) for runs in zip(*turns))
    yield time_ratio("`convert` with ten fixes", fixed, "with none", plain, 1.25)


def catmandu(bench):
    """Catmandu gets a sample, as it would take many minutes over the whole."""
    size, sample = bench.scaled(RECORDS), bench.scaled(RECORDS // 20)
    ours = bench.convert(bench.catalog(size), repeat=bench.repeat)
    command = ["catmandu", "convert", "CSV", "to", "RDF", "--type", "NTriples",
               "--fix", Path(__file__).with_name("ntl.fix")]
    start_up = measure(*command, source=bench.catalog(1))
    theirs = measure(*command, source=bench.catalog(sample))
    our_rate, their_rate = size / ours.seconds, (sample - 1) / (theirs.seconds - start_up.seconds)
    yield Result(f"`convert`, {size:,} records", f"{our_rate:,.0f} records/s: {ours}",
                 f"Catmandu on {sample:,}, start-up aside, {their_rate:,.0f} records/s: {theirs}",
                 f"{our_rate / their_rate:.0f} times faster", at_least(our_rate / their_rate, 50, 100))


def marc(bench):
    size, samples = bench.scaled(40_000), SHARED / "records" / "marc"
    work = f"`convert`, {size:,} MARC records"
    if not samples.is_dir():
        yield Result(work, verdict="skipped: needs ../shared")
        return
    records = bench.input(f"gpo-{size}.mrc", lambda path: write_marc(path, size, samples))
    theirs = measure("yaz-marcdump", "-o", "marcxml", records, repeat=bench.repeat)
    ours = bench.convert(records, repeat=bench.repeat)
    yield time_ratio(work, ours, "`yaz-marcdump -o marcxml`", theirs, 1.5)


def authority(bench):
    labels, size = bench.scaled(100 * RECORDS), bench.scaled(RECORDS)
    names = bench.input(f"names-{labels}.nt", lambda path: write_authorities(path, labels))
    catalog = bench.input(f"authors-{size}.csv", lambda path: write_authors(path, size, labels))
    triples = bench.scratch / "linked.nt"
    ours = bench.convert(catalog, "--authority", names, output=triples, repeat=bench.repeat)
    yield time_ratio(f"`convert`, {size:,} names against {labels:,} labels", ours, "`reformat` of that file",
                     measure(PROGRAM, "reformat", names, "--to", "ntriples", repeat=bench.repeat), 2)
    yield Result("its memory", outcome=f"{ours.megabytes:.0f} MB", verdict=at_most(ours.megabytes, 500))
    yield check("every name is linked", len(set(re.findall(r"<https://names\S+", triples.read_text()))) == size)


def findings_in(report):
    """Each result's focus node, component and severity, and its path unless that is a blank node."""
    graph = rdflib.Graph().parse(report, format="turtle")
    parts = [
        rdflib.SH.focusNode, rdflib.SH.sourceConstraintComponent, rdflib.SH.resultSeverity,
        rdflib.SH.resultPath]
    results = ([graph.value(result, part) for part in parts]
               for result in graph.objects(None, rdflib.SH.result))
    return collections.Counter(
        tuple(term for term in result if isinstance(term, rdflib.URIRef)) for result in results)


def validate(bench):
    data, shapes = bench.scratch / "data.nt", bench.scratch / "shapes.ttl"
    bench.convert(bench.catalog(bench.scaled(RECORDS * 3 // 10)), "--on-violation", "keep", output=data)
    measure(PROGRAM, "profile", "shapes", "ntl", "--base", BASE, output=shapes)
    our_report, their_report = bench.scratch / "ours.ttl", bench.scratch / "jena.ttl"
    ours = measure(PROGRAM, "validate", data, "--shapes", shapes, "--to", "turtle", output=our_report,
                   repeat=bench.repeat, statuses=DONE)
    theirs = measure(*jena.command(shapes, data), output=their_report)
    speed, memory = theirs.seconds / ours.seconds, ours.megabytes / theirs.megabytes
    yield Result(f"`validate`, {count_lines(data):,} triples", ours, f"Jena: {theirs}",
                 f"{speed:.1f} times faster", at_least(speed, 25, 40))
    yield Result("its memory", outcome=f"{memory:.2f} of Jena's", verdict=at_most(memory, 0.2))
    findings = findings_in(our_report)
    yield check(f"the same {findings.total():,} findings", findings == findings_in(their_report))


def reformat(bench):
    turtle = bench.scratch / "catalog.ttl"
    bench.convert(bench.catalog(bench.scaled(RECORDS)), to="turtle", output=turtle)
    ours = measure(PROGRAM, "reformat", turtle, "--to", "ntriples", repeat=bench.repeat)
    theirs = measure("serdi", "-i", "turtle", "-o", "ntriples", turtle, repeat=bench.repeat)
    yield time_ratio(f"`reformat`, {turtle.stat().st_size / 1e6:,.0f} MB of Turtle to N-Triples", ours,
                     "`serdi`", theirs, 1.3, 1)


def publish(bench):
    size = bench.scaled(RECORDS)
    first = bench.publish(bench.catalog(size), "out", "--no-search")
    os.sync()
    copy = measure("cp", "-rH", bench.scratch / "out" / "site", bench.scratch / "copy")
    yield time_ratio(f"first `publish --no-search`, {size:,} records", first,
                     "`cp -r` of its site", copy, 3, 1.5)
    again = bench.publish(bench.catalog(size, revised_share=0.01), "out", "--no-search")
    yield time_ratio("`publish` again, 1% changed", again, "the first", first, 0.5, 0.2)


def search(bench):
    size = bench.scaled(3 * RECORDS // 10)
    without = bench.publish(bench.catalog(size), "without", "--no-search")
    first = bench.publish(bench.catalog(size), "indexed")
    yield time_ratio(f"first `publish` with search, {size:,} records", first, "without", without, 1.5)
    yield Result("its memory", outcome=f"{first.megabytes:.0f} MB", verdict=at_most(first.megabytes, 600))
    again = bench.publish(bench.catalog(size, revised_share=1 / size), "indexed")
    yield time_ratio("`publish` again with search, one record changed", again, "the first", first, 0.2)

    size = bench.scaled(RECORDS)
    first = bench.publish(bench.catalog(size), "large")
    again = bench.publish(bench.catalog(size, revised_share=0.01), "large")
    yield time_ratio(f"`publish` again with search, 1% of {size:,} changed", again, "the first", first, 0.25)
    fetched = kilobytes_of_searches(bench.scratch / "large" / "site")
    yield Result("a search in them, with an empty cache: the most of five", outcome=f"{fetched:.0f} KB",
                 verdict=at_most(fetched, 500))


def kilobytes_of_searches(site):
    """Counts the page and its scripts too, which this host does not compress."""
    title = re.search(r"<h1[^>]*>(.*?)<", (site / "records/1.html").read_text())[1].split()
    queries = ["bridge", "pavement safety", "design of the highway", " ".join(title[:3]), "EX-01-1"]
    total = "performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)"
    with static_host(site) as url:
        visits = browse(*({"url": f"{url}search.html?q={query}", "steps": [{"wait": "[aria-busy=false]"}],
                           "evaluate": total} for query in queries))
    return max(visit["value"] for visit in visits) / 1000


def requests_a_second(port, seconds):
    url = f"http://127.0.0.1:{port}/records/1.ttl"
    report = subprocess.check_output([
        "wrk", "--threads", "1", "--connections", "32", "--duration", f"{seconds}s", url], text=True)
    if "Non-2xx" in report or "Socket errors" in report:
        raise SystemExit(f"requests for {url} failed:\n{report}")
    return float(re.search(r"Requests/sec:\s*([\d.]+)", report)[1])


def peak_megabytes_of_child():
    [child] = Path(f"/proc/self/task/{os.getpid()}/children").read_text().split()
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{child}/status").read_text())[1]) / 1024


def serve(bench):
    seconds = max(1, round(10 * bench.scale))
    with servers.public_folder() as public:
        bench.publish(bench.catalog(bench.scaled(RECORDS // 50)), public / "out", "--no-search")
        with servers.serve(public / "out") as port:
            ours, memory = requests_a_second(port, seconds), peak_megabytes_of_child()
        with servers.nginx(public / "out", workers=len(os.sched_getaffinity(0))) as port:
            theirs = requests_a_second(port, seconds)
    yield Result("`serve`, a record's Turtle under wrk", f"{ours:,.0f} requests/s ({memory:.0f} MB)",
                 f"nginx with our rules: {theirs:,.0f} requests/s", f"{ours / theirs:.2f} of its rate",
                 at_least(ours / theirs, 0.5, 1))


def exports(bench):
    size = bench.scaled(RECORDS)
    catalog = bench.catalog(size)
    yield time_ratio(f"`convert` to MARCXML, {size:,} records",
                     bench.convert(catalog, to="marcxml", repeat=bench.repeat),
                     "to N-Triples", bench.convert(catalog, repeat=bench.repeat), 2)


def oai(bench):
    size = bench.scaled(RECORDS)
    bench.publish(bench.catalog(size), "out", "--no-search")
    seconds, query = [], "metadataPrefix=marc21"
    with servers.serve(bench.scratch / "out") as port:
        while query:
            start = time.perf_counter()
            with urllib.request.urlopen(f"http://127.0.0.1:{port}/oai?verb=ListRecords&{query}") as answer:
                token = re.search(rb">([^<]+)</resumptionToken>", answer.read()[-500:])
            seconds.append(time.perf_counter() - start)
            query = token and urllib.parse.urlencode({"resumptionToken": token[1]})
    yield Result(f"OAI-PMH, {size:,} records as MARCXML", outcome=f"{sum(seconds):.1f} s",
                 verdict=at_most(sum(seconds), 60))
    first, last = statistics.median(seconds[:50]), statistics.median(seconds[-50:])
    yield Result("a page at its end", f"{last * 1000:.1f} ms", f"at its start: {first * 1000:.1f} ms",
                 f"{last / first:.2f} times its time", at_most(last / first, 1.5))


def million(bench):
    size = bench.scaled(RECORDS)
    small = bench.convert(bench.catalog(size), repeat=bench.repeat)
    large = bench.convert(bench.catalog(10 * size), repeat=bench.repeat)
    yield time_ratio(f"`convert`, {10 * size:,} records", large, f"{size:,} records", small, 11)
    yield Result("its memory", outcome=f"{large.megabytes:.0f} MB", verdict=at_most(large.megabytes, 400))


BY_YEAR = "SELECT ?year (COUNT(*) AS ?n) { ?resource lp:yearStart ?year } GROUP BY ?year ORDER BY ?year"


def seconds_to_answer(port, text):
    start = time.perf_counter()
    response = servers.fetch(port, "/sparql", "POST", text.encode(), Content_Type="application/sparql-query")
    if response.status != 200:
        raise SystemExit(f"{text}\nwas answered with {response.status}: {response.body.decode()}")
    return time.perf_counter() - start


def peak_megabytes_of_descendants(process):
    children = [child for path in Path(f"/proc/{process}/task").glob("*/children")
                for child in path.read_text().split()]
    return sum(int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{child}/status").read_text())[1]) / 1024
               + peak_megabytes_of_descendants(child) for child in children)


def query_command(folder):
    return [PROGRAM, "query", folder, BY_YEAR, "--engine", "disk"]


def query_store(bench, folder, size, has_targets):
    first = measure(*query_command(folder))
    megabytes = (folder / ".lodpress/store/database").stat().st_size / 2**20
    yield Result(f"first `query`, {size:,} records", first, outcome=f"a store of {megabytes:,.0f} MB")
    os.sync()
    yield time_ratio("`query` again, counting by year", measure(*query_command(folder), repeat=bench.repeat),
                     "`gunzip -t` of the dump",
                     measure("gunzip", "-t", folder / "site/dumps/catalog.nt.gz", repeat=bench.repeat), 1)
    with servers.serve(folder, "--engine", "disk", "--query-timeout", "600", "--query-limit", "1024") as port:
        seconds_to_answer(port, "ASK {}")
        times = [seconds_to_answer(port, path.read_text()) for path in sorted((EXAMPLES / "queries").glob("*.rq"))]
        memory = peak_megabytes_of_descendants(os.getpid())
    median = statistics.median(times)
    yield Result("the example queries under `serve`", ", ".join(f"{seconds:.2f}" for seconds in times) + " s",
                 outcome=f"median {median:.2f} s", verdict=at_most(median, 1) if has_targets else "")
    memory = max(memory, first.megabytes)
    yield Result("their memory, or the first query's", outcome=f"{memory:,.0f} MB",
                 verdict=at_most(memory, 2048) if has_targets else "")


def query(bench):
    size, folder = bench.scaled(RECORDS), bench.scratch / "out"
    bench.publish(bench.catalog(size), "out", "--no-search")
    yield from query_store(bench, folder, size, has_targets=True)
    bench.publish(bench.catalog(size, revised_share=0.01), "out", "--no-search")
    yield Result("`query` after 1% changed", measure(*query_command(folder)))


def query_million(bench):
    """Their pages would take over 50 GB, so a small site with no ledger is given their dump."""
    size, folder = bench.scaled(10 * RECORDS), bench.scratch / "out"
    bench.publish(bench.catalog(10), "out", "--no-search")
    (folder / "ledger.sqlite").unlink()
    converting = [PROGRAM, "convert", bench.catalog(size), "--base", BASE, "--to", "ntriples"]
    with subprocess.Popen(converting, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as triples, \
            open(folder / "site/dumps/catalog.nt.gz", "wb") as dump:
        subprocess.run(["gzip", "-1"], stdin=triples.stdout, stdout=dump, check=True)
    yield from query_store(bench, folder, size, has_targets=False)


COMPARISONS = {row.__name__: row for row in
               [convert, fixes, catmandu, marc, authority, validate, shacl_sparql, reformat, publish, search, serve,
                exports, oai, query, million, query_million, growth, vocabulary]}
