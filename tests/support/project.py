"""Where things are, and a port to listen on."""
import os
import socket
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
EXAMPLES = ROOT / "examples"
PROGRAM = Path(os.environ.get("LODPRESS", ROOT / "build" / "lodpress"))


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]
