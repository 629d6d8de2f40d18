"""Times commands, and states what came of comparing them."""
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass


@dataclass
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self):
        return f"{self.seconds:.2f} s ({self.cpu_seconds:.2f} s CPU, {self.megabytes:,.0f} MB)"


def measure(*command, output=os.devnull, source=os.devnull, repeat=1, statuses=(0,)):
    """The cost of the fastest of `repeat` runs."""
    costs = [_run(command, output, source, statuses) for _ in range(repeat)]
    return min(costs, key=lambda cost: cost.seconds)


def _run(command, output, source, statuses):
    # A child of this process would inherit its peak memory, so GNU time starts the command.
    with (tempfile.NamedTemporaryFile("r") as usage, tempfile.TemporaryFile() as errors,
          open(output, "wb") as sink, open(source, "rb") as stdin):
        timed = ["/usr/bin/time", "-q", "-f", "%U %S %M", "-o", usage.name, *map(str, command)]
        start = time.perf_counter()
        status = subprocess.call(timed, stdin=stdin, stdout=sink, stderr=errors)
        seconds = time.perf_counter() - start
        if status not in statuses:
            errors.seek(max(0, errors.seek(0, os.SEEK_END) - 2000))
            raise SystemExit(f"{command[0]} ended with {status}:\n{errors.read().decode(errors='replace')}")
        user, system, kilobytes = map(float, usage.read().split())
    return Cost(seconds, user + system, kilobytes / 1024)


@dataclass
class Result:
    """A line of the table."""
    work: str
    ours: object = ""
    beside: object = ""
    outcome: str = ""
    verdict: str = ""

    def __str__(self):
        return f"| {self.work} | {self.ours} | {self.beside} | {self.outcome} | {self.verdict} |"


def at_most(figure, must, aim=None):
    return _verdict(lambda bound: figure <= bound, must, aim)


def at_least(figure, must, aim=None):
    return _verdict(lambda bound: figure >= bound, must, aim)


def _verdict(meets, must, aim):
    bounds = [("must", must)] + ([("aim", aim)] if aim else [])
    return ", ".join(f"{name} {bound:g}: {'met' if meets(bound) else 'MISSED'}" for name, bound in bounds)


def check(work, holds):
    return Result(work, outcome="yes" if holds else "no", verdict="met" if holds else "MISSED")
