"""Converts a catalog in parts on a Dask cluster.

    with_dask.py SCHEDULER PARTS FOLDER INPUT [OPTION...]

The workers need lodpress on their PATH, and the input and FOLDER at the same paths.
"""
import subprocess
import sys

from distributed import Client


def convert(part: int, parts: int, folder: str, arguments: list[str]) -> int:
    return subprocess.run(["lodpress", "convert", *arguments, "--quiet", "--shard", f"{part}/{parts}",
                           "-o", f"{folder}/part-{part}.nt.gz", "--summary", f"{folder}/part-{part}.json",
                           "--findings", f"{folder}/part-{part}.csv"]).returncode


def main(scheduler: str, count: str, folder: str, *arguments: str) -> int:
    parts = int(count)
    with Client(scheduler) as client:  # type: ignore[no-untyped-call]
        jobs = client.map(convert, range(1, parts + 1), parts=parts, folder=folder, arguments=list(arguments))
        # A part that was killed has a negative status.
        return max(2 if status < 0 else int(status) for status in client.gather(jobs))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
