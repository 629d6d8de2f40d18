"""Runs lodpress beside its peers, and prints a Markdown table of ratios and peak memory."""
import argparse
import os
import platform
import re
import tempfile
from pathlib import Path

from bench.comparisons import COMPARISONS, Bench


def parse_arguments():
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW",
                        help=f"any of {', '.join(COMPARISONS)}; all by default")
    parser.add_argument("--scale", type=float, default=1,
                        help="multiplies every size, and the time under wrk")
    parser.add_argument("--repeat", type=int, default=3,
                        help="runs of each quick command; the fastest counts")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--folder", type=Path, help="keeps the inputs here, to profile with or to use again")
    arguments = parser.parse_args()
    for row in set(arguments.rows) - set(COMPARISONS):
        parser.error(f"there is no row {row}; the rows are {', '.join(COMPARISONS)}")
    return arguments


def hardware():
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    cores = len(os.sched_getaffinity(0))
    return f"{cores} cores of {model[1] if model else platform.machine()}, {memory:.0f} GB"


def main():
    arguments = parse_arguments()
    print(f"{hardware()}; load {os.getloadavg()[0]:.1f} at the start; scale {arguments.scale:g}\n")
    print("| Work | lodpress | Beside | Result | Target |\n|---|---|---|---|---|", flush=True)
    with tempfile.TemporaryDirectory(prefix="lodpress-bench-") as temporary:
        inputs = (arguments.folder or Path(temporary)).resolve()
        inputs.mkdir(parents=True, exist_ok=True)
        for row in arguments.rows or COMPARISONS:
            with tempfile.TemporaryDirectory(dir=inputs) as scratch:
                bench = Bench(inputs, Path(scratch), arguments.scale, arguments.repeat, arguments.seed)
                for result in COMPARISONS[row](bench):
                    print(result, flush=True)


if __name__ == "__main__":
    main()
