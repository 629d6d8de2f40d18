"""Publishing a thesaurus: the TRT, and ten copies of it under other IRIs."""
import shutil

from bench.measure import Result, at_most, measure
from support.project import PROGRAM, SHARED

BASE = "https://km.nationalacademies.org/TRT-developmentv6/"
COPIES = 10


def vocabulary(bench):
    trt = SHARED / "suites/vocab/trt/trt.ttl"
    if not trt.exists():
        return
    larger = bench.scratch / "trt-times-ten.ttl"
    larger.write_text("".join(trt.read_text().replace(BASE, f"{BASE}{copy}") for copy in range(COPIES)))
    # Both stay until the end: ext4 is slow to create files just after many were deleted.
    folders = [bench.scratch / name for name in ("trt", "trt-times-ten")]
    small, large, again = (measure(PROGRAM, "publish", file, "--out", folder, "--base", BASE)
                           for file, folder in zip((trt, larger, larger), (*folders, folders[1])))
    yield Result("`publish`: the TRT's 9,698 concepts", small, "", f"{small.seconds:.1f} s", at_most(small.seconds, 10))
    ratio = large.seconds / small.seconds
    yield Result("ten times as many", large, small, f"{ratio:.1f} times the time", at_most(ratio, 11))
    yield Result("those again, unchanged", again)
    for folder in folders:
        shutil.rmtree(folder)
