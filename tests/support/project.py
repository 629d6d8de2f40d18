"""Where things are, and a port to listen on."""
import contextlib
import itertools
import os
import socket
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
EXAMPLES = ROOT / "examples"
PROGRAM = Path(os.environ.get("LODPRESS", ROOT / "build" / "lodpress"))
_WORKER = int(os.environ.get("PYTEST_XDIST_WORKER", "gw0")[2:])
# Each process has its own ports, below those that the kernel could hand to another before ours is used.
_ports = itertools.cycle(range(10_000 + _WORKER % 44 * 500, 10_500 + _WORKER % 44 * 500))


def free_port():
    for port in _ports:
        with socket.socket() as probe, contextlib.suppress(OSError):
            probe.bind(("127.0.0.1", port))
            return port
