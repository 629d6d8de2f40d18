"""Looks at pages in headless Chromium, with axe-core."""
import contextlib
import functools
import http.server
import json
import shutil
import subprocess
import threading
from pathlib import Path

import pytest

from support.project import ROOT


def browse(*visits):
    """Makes each visit in one browser, and returns a dict for each.

    A visit has `url`, and may have `dark`, `phone`, `scripts` (False turns JavaScript off), `steps` (each
    with `fill` and `text`, `click` or `wait`, by CSS selector), `evaluate` (an expression), `screenshot`
    (a path) and `height` (else the screenshot is of the whole page). A step may also `select` a `text`, `press`
    a key, go `back`, `block` or `stall` the requests that match a pattern, `unblock` them, and `note` the value
    of an expression in the result's `notes`.

    A result has `url`, `text`, `value` (of `evaluate`), `overflows` (sideways), `violations` (axe's),
    `errors` (of scripts and requests) and `foreign` (requests to other hosts, which are never sent).
    """
    chromium = shutil.which("chromium")
    if not (chromium and shutil.which("node") and (ROOT / "node_modules" / "playwright-core").is_dir()):
        pytest.skip("needs Chromium, Node.js and npm install")
    result = subprocess.run(["node", Path(__file__).with_suffix(".mjs"), chromium], text=True, timeout=900,
                            input=json.dumps(visits, default=str), capture_output=True)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


class _QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextlib.contextmanager
def static_host(folder):
    """Serves a folder on loopback as a host with no rules does, and yields its URL."""
    handler = functools.partial(_QuietHandler, directory=folder)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
