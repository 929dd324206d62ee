"""Whole lattices: counting, sampling, and the smallest drawings, as whole commands.

Run `python benchmarks/lattices.py [FILE ...]` to add irreducible triangulations of your own.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import planemap
from harness import print_table, run_planecheck
from planemap.drawing.blend import blended_structures
from planemap.drawing.methods import grid_size
from planemap.drawing.transversal import tight_drawing

SOLVER_SECONDS = 60


def row(file: Path, output: Path) -> list[object]:
    def timed(*arguments: str) -> tuple[str, object]:
        output.unlink(missing_ok=True)
        seconds, megabytes = run_planecheck(*arguments, str(file), "-o", str(output))
        answer = json.loads(output.read_text()) if output.exists() else None
        return f"{seconds:.1f} s, {megabytes:.0f} MB", answer

    [graph] = planemap.read_graphs(file)
    blend = min(map(tight_drawing, blended_structures(graph)), key=grid_size)
    cost, count = timed("structures", "--count")
    cells = [f"{count:.3g}: {cost}" if count else f"undecided: {cost}"]
    cells.append(f"{blend.width} × {blend.height}")
    for options in (), ("--engine=solver", f"--time-limit={SOLVER_SECONDS}"):
        cost, drawn = timed("draw", *options)
        cells.append(
            f"{drawn['width']} × {drawn['height']}{', proven' * bool(drawn.get('proven'))}: {cost}"
        )
    return [file.stem, graph.vertex_count, *cells]


def rows(folder: Path) -> Iterator[list[object]]:
    planemap.save(planemap.random_triangulation(1000, seed=1), uniform := folder / "uniform.json")
    for file in *map(Path, sys.argv[1:]), uniform:
        yield row(file, folder / "answer.json")


if __name__ == "__main__":
    header = ["Graph", "Vertices", "Structures", "Best blend", "`auto`", "Solver"]
    with TemporaryDirectory() as scratch:
        print_table("Whole lattices", header, rows(Path(scratch)))
