"""The query page, on a static host and under `serve`."""
import html
import http.server
import json
import re
import shutil
import threading
import time
from urllib.parse import urlencode

import pytest
import rdflib

from support.browser import browse, static_host
from support.project import ROOT
from support.publishing import BASE, Press, record
from support.servers import fetch, serve
from support.stores import need_oxigraph

ROWS = [record(1), record(2, Title="Tolls <b>", General_Subjects='Say "when" \\; Peña'), record(3)]
TITLE = "SELECT ?record ?title ('=1+1' AS ?formula) { ?record ntl:recordId '2' ; dcterms:title ?title }"

# Lets a visit's `evaluate` use the page as a person would.
HANDS = """
const $ = (selector) => document.querySelector(selector);
const until = async (holds) => { while (!holds()) await new Promise((resume) => setTimeout(resume, 20)); };
const type = (text) => { $('#query').value = text; $('#query').dispatchEvent(new Event('input')); };
const run = async (text) => {
    type(text); $('#run').click(); await until(() => !$('#run').disabled); return $('#status').textContent; };
const links = () => [...document.querySelectorAll('#results a')].map((link) => link.getAttribute('href'));
"""


def visit(origin, script, **options):
    return {"url": f"{origin}query.html", "steps": [{"wait": "#example-choice"}],
            "evaluate": f"(async () => {{ {HANDS} {script} }})()", **options}


@pytest.fixture(scope="module")
def published(lodpress, tmp_path_factory):
    need_oxigraph()
    press = Press(lodpress, tmp_path_factory.mktemp("query-page"))
    press.publish(ROWS, "--namespace", "ntl=https://terms.example/ntl#")
    return press


@pytest.mark.parametrize("terms, fewest", [("local,dcterms,ct", 12), ("dc", 6), ("local", 2)])
def test_each_example_is_of_this_catalog_and_has_an_answer(press, terms, fewest):
    need_oxigraph()
    press.publish(ROWS, "--terms", terms)
    examples = [html.unescape(text) for text in re.findall(r'<option value="([^"]*)"', press.text("query.html"))]
    assert len(examples) >= fewest and not any("bounding box" in text or "{{" in text for text in examples)
    assert terms == "local" or any('"Bridges"' in text for text in examples)
    with serve(press.out) as port:
        for text in examples:
            response = fetch(port, "/sparql?" + urlencode({"query": text}), Accept="text/csv, application/n-triples")
            assert response.status == 200 and ("ASK" in text or len(response.body.splitlines()) > 1), text


FAULTS = ["SELECT ?s (COUNT(*) AS ?n)\n{ ?s ?p ?o }", "ASK { ?s dct:title ?o }", "ASK { ?s schema:name ?o }",
          "DELETE WHERE { ?s ?p ?o }"]
USE = f"""
    const seen = {{ table: await run({json.dumps(TITLE)}), links: links(), share: $('#share').href }};
    seen.cells = [...document.querySelectorAll('#results td')].map((cell) => cell.textContent);
    seen.download = await (await fetch($('#downloads a').href)).text();
    type('ASK {{}}');
    seen.edited = [$('#results').hidden, $('#downloads').hidden, $('#share').hash];
    seen.faults = [];
    for (const text of {json.dumps(FAULTS)}) seen.faults.push(await run(text));
    seen.syntax = await run('SELECT *\\n{{ ?s ?p ?o ?x }}');
    seen.empty = await run('SELECT * {{ ?s ct:titel ?t ; dcterms:title ?u ; dcterms:language iso639-2:fre }}');
    await run('SELECT * {{ VALUES ?x {{ ct:title ntl:recordId <dataset/vocabulary> }} }}');
    seen.terms = links();
    seen.pasted = await run('SELECT * {{ records/2 dcterms:title ?t }}');
    seen.graphs = [];
    for (const rest of ['dc:title ?t }}', 'ntl:recordId ?t }} LIMIT 2', 'ntl:recordId ?t }} LIMIT 3'])
        seen.graphs.push(await run('CONSTRUCT WHERE {{ ?s ' + rest));
    await run('DESCRIBE <records/2>');
    seen.turtle = await (await fetch($('#downloads a').href)).text();
    return seen;
"""


def test_both_engines_answer_and_explain_alike(lodpress, published, tmp_path):
    shutil.copytree(published.site, tmp_path / "lod")
    with static_host(tmp_path) as host, serve(published.out) as port:
        origins = {f"{host}lod/": "in your browser", f"http://127.0.0.1:{port}/": "by the site’s endpoint"}
        pages = browse(*(visit(origin, USE, phone=True) for origin in origins))
        shared, = browse({"url": pages[1]["value"]["share"], "steps": [{"wait": "#status.done"}]})
        assert fetch(port, "/dataset/vocabulary").status == fetch(port, "/dataset").status == 303
    assert "Tolls <b>" in shared["text"]
    commands = [lodpress("query", published.out, text, status=2).stderr.split(": ", 3)[3].strip() for text in FAULTS]
    assert 'Did you mean "dcterms:"?' in commands[1]
    for page, place in zip(pages, origins.values()):
        seen = page["value"]
        assert not (page["violations"] or page["foreign"] or page["overflows"])
        assert place in seen["table"] and seen["cells"] == ["<records/2>", "Tolls <b>", "=1+1"]
        assert seen["links"] == ["./records/2.html"]
        assert f'"{BASE}records/2","Tolls <b>","\'=1+1"' in seen["download"]
        assert seen["edited"] == [True, True, "#query=ASK+%7B%7D"]
        assert [told.split(": ", 1)[1] for told in seen["faults"]] == commands
        assert seen["syntax"].startswith('At line 2, column 12: syntax error near "?x')
        assert seen["empty"].splitlines()[1:] == ["This catalog never uses ct:titel. Did you mean ct:title?"]
        assert seen["terms"] == ["./terms/ct/title.html", "./terms/ntl/recordId.html", "./dataset/vocabulary.html"]
        assert all((published.site / path).exists() for path in seen["terms"])
        assert seen["pasted"].startswith("1 row.")
        assert [told.split(".")[0] for told in seen["graphs"]] == [
            "An empty graph: 0 triples", "A graph of 2 triples; LIMIT 2 has cut it short", "A graph of 3 triples"]
        subject = rdflib.URIRef(BASE + "records/2")
        assert set(rdflib.Graph().parse(data=seen["turtle"], format="turtle")) == \
            set(published.graph().triples((subject, None, None)))


CHOOSE = """
    type('ASK { ?mine ?p ?o }');
    $('#examples').selectedIndex = 1; $('#examples').dispatchEvent(new Event('change'));
    const seen = { example: $('#query').value };
    $('#undo').click();
    seen.restored = $('#query').value;
    seen.fault = await run('ASK { ?s dct:title ?o }');
    seen.isInView = $('#status').getBoundingClientRect().bottom <= innerHeight;
    const editor = $('.CodeMirror')?.CodeMirror;
    seen.marked = editor ? $('.query-fault').textContent
                         : $('#query').value.slice($('#query').selectionStart, $('#query').selectionEnd);
    $('#share').click();
    await until(() => $('#copied').textContent);
    seen.copied = $('#copied').textContent;
    if (!editor) return seen;
    type('ASK { ?s dcterms:ti');
    editor.focus(); editor.execCommand('goDocEnd'); editor.getOption('extraKeys')['Ctrl-Space']();
    seen.offered = [...document.querySelectorAll('.CodeMirror-hint')].map((hint) => hint.textContent);
    editor.closeHint();
    return seen;
"""


def test_the_editor_and_the_plain_text_area(published, tmp_path):
    if not (ROOT / "node_modules/codemirror").is_dir():
        pytest.skip("needs npm install")
    for name in ("rich", "plain"):
        shutil.copytree(published.site, tmp_path / name)
    shutil.rmtree(tmp_path / "plain/assets/codemirror")
    with static_host(tmp_path) as host:
        rich, plain = browse(visit(f"{host}rich/", CHOOSE, height=600, dark=True), visit(f"{host}plain/", CHOOSE))
    for seen in (rich["value"], plain["value"]):
        assert "<records/1>" in seen["example"] and seen["restored"] == "ASK { ?mine ?p ?o }"
        assert (seen["marked"], seen["isInView"], seen["copied"]) == ("dct:title", True, "Copied.")
    assert rich["value"]["offered"] == ["dcterms:title"]
    assert not (rich["violations"] or rich["foreign"] or rich["errors"])


def test_a_failing_proxy_or_network_is_told_and_a_hanging_request_is_stopped(published):
    troubles = ["hang", "cut", "502", "502"]

    class Proxy(http.server.SimpleHTTPRequestHandler):
        def __init__(self, *arguments):
            super().__init__(*arguments, directory=published.site)

        def do_GET(self):
            if not self.path.startswith("/sparql"):
                return super().do_GET()
            trouble = troubles.pop(0)
            if trouble == "502":
                self.send_error(502)
            elif trouble == "cut":
                self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Length: 99\r\n\r\n")
            else:
                (published.site / "is-hanging").touch()
                time.sleep(200)

        do_POST = do_GET

    script = """
        const stopped = run('ASK {}');
        while (!(await fetch('is-hanging', { cache: 'no-store' })).ok);
        $('#stop').click();
        return [await stopped, await run('ASK {}'), await run('ASK {}')];"""
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Proxy) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page, = browse(visit(f"http://127.0.0.1:{server.server_port}/", script))
        server.shutdown()
    stopped, cut, gateway = page["value"]
    assert stopped == "Stopped." and "could not be reached" in cut and "HTTP 502" in gateway and "<" not in gateway


def test_the_dataset_gives_its_endpoint_and_says_that_it_has_no_licence(published):
    page, graph = published.text("dataset.html"), published.graph("dataset.ttl")
    assert f"{BASE}sparql" in page and "No licence is stated" in page and 'catalog.ttl" download>' in page
    assert (None, rdflib.VOID.sparqlEndpoint, rdflib.URIRef(BASE + "sparql")) in graph
    assert "No licence" in graph.value(rdflib.URIRef(BASE + "dataset"), rdflib.RDFS.comment)
