"""Runs clang-tidy on the given files, passing over those that it has already found clean.

A file counts as the same while it, the project headers that it includes, the checks and the tool are.
"""
import functools
import hashlib
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TIDY = "clang-tidy-19"
ROOT = Path(__file__).resolve().parents[1]
CLEAN = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "lodpress" / "tidy"
COMMANDS = ROOT / "build" / "tidy"
LAYERS = [path.parent for pattern in ("*/src", "publisher/*/src") for path in sorted(ROOT.glob(pattern))]


def locate(name: str, includer: Path) -> list[Path]:
    own = includer.relative_to(ROOT).as_posix().removeprefix("tests/")
    folders = [includer.parent, ROOT / "tests", *(layer / "include" for layer in LAYERS)]
    folders += [layer / "src" for layer in LAYERS
                if own.startswith((layer.relative_to(ROOT).as_posix(), "fuzz/"))]
    return [(folder / name).resolve() for folder in folders if (folder / name).is_file()]


@functools.cache
def included_by(file: Path) -> list[Path]:
    names = re.findall(r'^#include ["<](.+\.hpp)[">]', file.read_text(), re.MULTILINE)
    return [header for name in names for header in locate(name, file)]


def fingerprint(source: Path, tool: bytes) -> str:
    files = [source]
    for file in files:
        files += [header for header in included_by(file) if header not in files]
    files += [folder / ".clang-tidy" for folder in source.parents if (folder / ".clang-tidy").is_file()]
    return hashlib.sha256(b"\0".join([tool, *(file.read_bytes() for file in files)])).hexdigest()


def is_clean(source: Path, tool: bytes) -> bool:
    mark = CLEAN / fingerprint(source, tool)
    if mark.exists():
        return True
    result = subprocess.run([TIDY, "-p", COMMANDS, "--quiet", source], capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stdout or result.stderr, end="", flush=True)
        return False
    mark.touch()
    return True


def write_commands() -> None:
    """Without GCC's precompiled header, which Clang cannot read, and which would hide a missing include."""
    commands = (ROOT / "build" / "compile_commands.json").read_text()
    COMMANDS.mkdir(exist_ok=True)
    (COMMANDS / "compile_commands.json").write_text(re.sub(r" -include \S*cmake_pch\.hxx", "", commands))


def main() -> int:
    write_commands()
    CLEAN.mkdir(parents=True, exist_ok=True)
    tool = subprocess.run([TIDY, "--version"], capture_output=True, check=True).stdout
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        verdicts = list(pool.map(lambda name: is_clean(Path(name).resolve(), tool), sys.argv[1:]))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
