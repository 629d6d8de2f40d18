"""Runs clang-tidy on the given files, passing over those that it has already found clean.

A file counts as the same while it, the project headers that it includes, the checks and the tool are. Nearly
all of clang-tidy's time goes on the standard library's headers, so files of one target are checked together,
as one file that includes them all.
"""
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TIDY = "clang-tidy-19"
ROOT = Path(__file__).resolve().parents[1]
CLEAN = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "lodpress" / "tidy"
BATCH_SIZE = 16
OURS = r"/(base|rdf|shapes|vocab|publisher|tests|examples)/.*\.[ch]pp$"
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


def flags_by_file() -> dict[Path, tuple[str, ...]]:
    """Without GCC's precompiled header, which Clang cannot read."""
    flags = {}
    for entry in json.loads((ROOT / "build" / "compile_commands.json").read_text()):
        command = re.sub(r" -include \S*cmake_pch\.hxx| -o \S+ -c .*", "", entry["command"])
        flags[Path(entry["file"]).resolve()] = tuple(shlex.split(command)[1:])
    return flags


@functools.cache
def own_names(source: Path) -> set[str]:
    """What a file declares in its unnamed namespace, and so what another in its batch may not."""
    inside = "".join(re.findall(r"^namespace \{\n(.*?)^\}  // namespace$", source.read_text(), re.M | re.S))
    return set(re.findall(r"^(?!using \w+::|namespace |TEST_)\w[^(={;\n]*?(\w+) ?(?:[(={]|: )", inside, re.M))


def batches_of(sources: list[Path]) -> list[list[Path]]:
    batches: list[list[Path]] = []
    for source in sources:
        fitting = (batch for batch in batches
                   if len(batch) < BATCH_SIZE and not any(own_names(source) & own_names(other) for other in batch))
        batch = next(fitting, None)
        if batch is None:
            batches.append([source])
        else:
            batch.append(source)
    return batches


def tidy(batch: list[Path], flags: tuple[str, ...], *options: str) -> subprocess.CompletedProcess[str]:
    config = next(folder / ".clang-tidy" for folder in batch[0].parents if (folder / ".clang-tidy").is_file())
    with tempfile.NamedTemporaryFile("w", suffix=".cpp", dir=ROOT / "build") as whole:
        whole.write("".join(f'#include "{source}"  // NOLINT\n' for source in batch))
        whole.flush()
        return subprocess.run([TIDY, "--quiet", f"--config-file={config}", "--header-filter=" + OURS, *options,
                               whole.name, "--", *flags],
                              capture_output=True, text=True)


def misfits(batch: list[Path], flags: tuple[str, ...]) -> list[Path]:
    """The files that do not compile beside the others. Only parsing them is quick."""
    output = tidy(batch, flags, "--checks=-*,bugprone-bad-signal-to-kill-thread").stdout
    errors = [text for text in re.split(r"(?m)^(?=\S+: error: )", output) if "[clang-diagnostic-error]" in text]
    named = {next((source for source in reversed(batch) if f"{source}:" in error), batch[-1]) for error in errors}
    return [source for source in batch[1:] if source in named] or batch[len(batch) - len(named):][:len(batch) - 1]


def is_clean(batch: list[Path], flags: tuple[str, ...], marks: dict[Path, Path]) -> bool:
    others: list[Path] = []
    while len(batch) > 1 and (unfit := misfits(batch, flags)):
        others += unfit
        batch = [source for source in batch if source not in unfit]
    result = tidy(batch, flags)
    faulty = {Path(name).resolve() for name in re.findall(r"(?m)^(\S+?):\d+:\d+: error: ", result.stdout)}
    if result.returncode != 0:
        print(result.stdout or result.stderr, end="", flush=True)
    if result.returncode == 0 or (faulty and faulty <= set(batch)):
        for source in set(batch) - faulty:
            marks[source].touch()
    return (not others or is_clean(others, flags, marks)) and result.returncode == 0


def main() -> int:
    CLEAN.mkdir(parents=True, exist_ok=True)
    tool = subprocess.run([TIDY, "--version"], capture_output=True, check=True).stdout
    marks = {source: CLEAN / fingerprint(source, tool) for source in (Path(name).resolve() for name in sys.argv[1:])}
    flags = flags_by_file()
    targets: dict[tuple[str, ...], list[Path]] = {}
    for source, mark in marks.items():
        if not mark.exists():
            targets.setdefault(flags[source], []).append(source)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        verdicts = [pool.submit(is_clean, batch, target, marks)
                    for target, sources in targets.items() for batch in batches_of(sources)]
    return 0 if all(verdict.result() for verdict in verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
