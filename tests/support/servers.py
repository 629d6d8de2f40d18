"""Starts `serve`, nginx or Apache on loopback for a publication. Each yields its port."""
import contextlib
import http.client
import os
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import pytest

from support.project import PROGRAM, free_port

APACHE_MODULES = Path("/usr/lib/apache2/modules")


@contextlib.contextmanager
def public_folder():
    """A temporary folder that a server can read after it has given up root, unlike pytest's own."""
    with tempfile.TemporaryDirectory(prefix="lodpress-") as name:
        os.chmod(name, 0o755)
        yield Path(name)


@contextlib.contextmanager
def _listening(command, port, **popen_options):
    with tempfile.TemporaryFile() as log, subprocess.Popen(
            list(map(str, command)), stdout=log, stderr=log, start_new_session=True, **popen_options) as process:
        try:
            deadline = time.monotonic() + 60
            while not _is_open(port):
                log.seek(0)
                assert process.poll() is None and time.monotonic() < deadline, log.read().decode()
                time.sleep(0.03)
            yield port
        finally:
            process.terminate()


def _is_open(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def _program(name):
    path = shutil.which(name) or shutil.which(name, path="/usr/sbin")
    if not path:
        pytest.skip(f"needs {name}")
    return path


def serve(publication, *options, program=PROGRAM, **popen_options):
    port = free_port()
    return _listening([program, "serve", publication, "--port", port, *options], port, **popen_options)


@contextlib.contextmanager
def nginx(publication, workers=1):
    port = free_port()
    with public_folder() as folder:
        temporary = "".join(f"{kind}_temp_path {folder}/{kind};"
                            for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
        (folder / "nginx.conf").write_text(f"""
            daemon off; pid {folder}/pid; error_log stderr; worker_processes {workers}; pcre_jit on;
            events {{ }}
            http {{
                {temporary} access_log off; sendfile on; tcp_nopush on; keepalive_requests 1000000;
                server {{ listen 127.0.0.1:{port}; root {folder}/none;
                          include "{publication}/hosting/nginx.conf"; }}
            }}""")
        with _listening([_program("nginx"), "-e", "stderr", "-c", folder / "nginx.conf"], port):
            yield port


@contextlib.contextmanager
def apache(publication, path="/", as_htaccess=False):
    """`path` is that of the base. With `as_htaccess`, a copy of the site gets the rules as a file."""
    port = free_port()
    with public_folder() as folder:
        site, rules = publication / "site", publication / "hosting" / ".htaccess"
        if as_htaccess:
            site = shutil.copytree(site, folder / "site", symlinks=True)
            shutil.copy(rules, site)
        modules = "\n".join(f"LoadModule {name}_module {APACHE_MODULES}/mod_{name}.so" for name in (
            "mpm_event", "authz_core", "alias", "dir", "headers", "mime", "negotiation", "rewrite"))
        (folder / "httpd.conf").write_text(f"""
            {modules}
            ServerName localhost
            Listen 127.0.0.1:{port}
            User nobody
            Group nogroup
            DefaultRuntimeDir {folder}
            PidFile {folder}/pid
            ErrorLog {folder}/errors
            TypesConfig /etc/mime.types
            DocumentRoot "{site if path == "/" else tempfile.mkdtemp(dir=folder)}"
            {"" if path == "/" else f'Alias "{path.rstrip("/")}" "{site}"'}
            <Directory "{site}">
                Options FollowSymLinks MultiViews Indexes
                {"AllowOverride All" if as_htaccess else f'Include "{rules}"'}
            </Directory>""")
        with _listening([_program("apache2"), "-DFOREGROUND", "-f", folder / "httpd.conf"], port):
            yield port


def fetch(port, path, method="GET", body=None, **headers):
    """One request, with no redirect followed. `If_None_Match` stands for the header If-None-Match."""
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        connection.request(method, path, body, {
            name.replace("_", "-"): value for name, value in headers.items() if value is not None})
        response = connection.getresponse()
        response.body = response.read()
        return response
