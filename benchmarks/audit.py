"""The audit: start-up, the default run, and the transversal claims at depth beside a plain loop.

Run `python benchmarks/audit.py [INNER_VERTICES]`; the depth is 10 unless given.
"""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from tempfile import TemporaryDirectory

import psutil

from harness import print_table
from planecheck.claims import claim
from planecheck.claims.catalogue import built_in_claims, select
from planecheck.families.transversal import IRREDUCIBLE
from planemap.kernels import expect_many_inputs

PLANECHECK = [sys.executable, "-m", "planecheck"]
TRANSVERSAL = ["structure", "lattice", "bijection", "transversal", "tight", "count", "symmetry"]
PLAIN_LOOP_INSTANCES = 1000


def run(*arguments: str, given: bytes = b"", **environment: str) -> tuple[float, float]:
    """Seconds on the clock, and the most megabytes that all processes held together."""
    start, peak = time.perf_counter(), 0
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = psutil.Popen([*PLANECHECK, *arguments], env=os.environ | environment, **pipes)
    process.stdin.write(given)
    process.stdin.close()
    while True:
        with suppress(psutil.TimeoutExpired):
            if process.wait(1):
                raise RuntimeError(f"planecheck {' '.join(arguments)} failed")
            return time.perf_counter() - start, peak / 2**20
        with suppress(psutil.NoSuchProcess):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))


def plain_loop_seconds(depth: int) -> float:
    """One process that tries each claim on each instance, and so builds each model anew.

    It is timed on evenly spread instances of each size, and scaled to all of them.
    """
    claims = [c for c in select(built_in_claims().values(), TRANSVERSAL) if c.family is IRREDUCIBLE]
    expect_many_inputs()
    total = 0.0
    for size in range(1, depth + 1):
        stride = IRREDUCIBLE.formula(size) // PLAIN_LOOP_INSTANCES + 1
        start = time.process_time()
        for graph in IRREDUCIBLE.instances(size, 0, stride):
            for each in claims:
                vars(claim._memory).clear()
                if size <= each.ceiling and not each(graph):
                    raise RuntimeError(f"{each.id} fails")
        total += (time.process_time() - start) * stride
    return total


def rows(depth: int) -> Iterator[list[object]]:
    yield ["--help", min(run("--help")[0] for _ in range(5)), ""]
    graph = subprocess.check_output([*PLANECHECK, "sample", "60"])
    with TemporaryDirectory() as empty:
        yield [
            "The first draw, 64 vertices",
            run("draw", "-", given=graph, NUMBA_CACHE_DIR=empty)[0],
            "",
        ]
        yield ["The first audit, compiling", *run("audit", NUMBA_CACHE_DIR=empty)]
        run("audit", NUMBA_CACHE_DIR=empty)
        yield ["The default audit, warm", *run("audit", NUMBA_CACHE_DIR=empty)]
    yield [
        "A candidate: networkx.planar_layout",
        *run("audit", "--as", "layout", "--candidate", "networkx:planar_layout"),
    ]
    yield [
        f"The transversal claims to {depth}",
        *run("audit", *TRANSVERSAL, "--max-size", str(depth)),
    ]
    yield ["The same by a plain loop, scaled", plain_loop_seconds(depth), ""]


if __name__ == "__main__":
    depth = int(sys.argv[1]) if sys.argv[1:] else 10
    print_table(f"Audits on {os.cpu_count()} cores", ["Work", "Seconds", "MB"], rows(depth))
