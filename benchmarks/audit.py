"""Start-up, the default audit, cold and warm, and the audit of a candidate."""

import os
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from harness import earlier_commit, print_table, run_planecheck
from planemap import random_triangulation
from planemap.formats.results import document_of


def rows() -> Iterator[list[object]]:
    yield ["`--help`", min(run_planecheck("--help")[0] for _ in range(5)), ""]
    graph = document_of(random_triangulation(60, seed=1)).to_json().encode()
    with TemporaryDirectory() as folder:
        cache = {"NUMBA_CACHE_DIR": folder}
        yield [
            "The first `draw`, 64 vertices",
            run_planecheck("draw", "-", given=graph, **cache)[0],
            "",
        ]
        yield ["The first `audit`, which compiles", *run_planecheck("audit", **cache)]
        yield ["The second", *run_planecheck("audit", **cache)]
        yield ["The third", *run_planecheck("audit", **cache)]
        for name, code in earlier_commit(Path(folder)).items():
            cache = {"NUMBA_CACHE_DIR": f"{folder}/other"}
            yield [f"The first `audit`{name}", *run_planecheck("audit", **cache, **code)]
            yield [f"The second{name}", *run_planecheck("audit", **cache, **code)]
        cache = {"NUMBA_CACHE_DIR": folder}
        candidate = "--as", "layout", "--candidate", "networkx:planar_layout"
        yield ["Auditing `networkx.planar_layout`", *run_planecheck("audit", *candidate, **cache)]


if __name__ == "__main__":
    print_table(f"Commands on {os.cpu_count()} cores", ["Work", "Seconds", "MB"], rows())
