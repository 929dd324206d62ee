"""Touching-triangle representations: the targets, and how far each engine gets.

Every row runs in a fresh process, so that its peak memory is its own. The times include
balancing and checking each tiling, and leave out making the graph.
"""

import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from random import Random

from harness import peak_megabytes, print_table, shuffled
from planecheck.subjects.tilings.engines.search import Engine, find_tilings
from planecheck.verdict import UndecidedError, Witness
from planemap.deadline import Deadline
from planemap.generate.grids import square_grid
from planemap.generate.polyhedra import polyhedra, random_cubic_polyhedron
from planemap.graph.canonical import outer_face_choices
from planemap.graph.plane_graph import PlaneGraph
from planemap.tilings.decision import decide

SECONDS = 10
SEEDS = range(3)

Graphs = Callable[[], list[PlaneGraph]]


def small_polyhedra() -> list[PlaneGraph]:
    return [each for n in range(4, 9) for g in polyhedra(n) for each in outer_face_choices(g)]


def grid(side: int) -> list[PlaneGraph]:
    return [shuffled(square_grid(side, side))]


def cubic(n: int) -> list[PlaneGraph]:
    return [shuffled(random_cubic_polyhedron(n, seed=1))]


def cubic_with_chords(n: int) -> list[PlaneGraph]:
    """3-connected graphs with 0.4 n chords: nearly as many edges as a tiling can have."""
    graphs = []
    for seed in SEEDS:
        graph, random = random_cubic_polyhedron(n, seed=seed), Random(seed)
        for _ in range(2 * n // 5):
            face, rotation = random.choice([f for f in graph.faces if len(f) > 3]), graph.rotation
            i = random.randrange(len(face))
            j = (i + random.randrange(2, len(face) - 1)) % len(face)
            for here, there in (i, j), (j, i):
                around = rotation[face[here]]
                around.insert(around.index(face[here - 1]) + 1, face[there])
            graph = PlaneGraph.from_rotation(rotation)
        graphs.append(shuffled(graph))
    return graphs


def whole_job(graphs: Graphs, engine: Engine) -> tuple[int, int, float, float]:
    instances, start = graphs(), time.process_time()
    answers = [next(find_tilings(graph, engine=engine)) for graph in instances]
    tilings = sum(not isinstance(answer, Witness) for answer in answers)
    return len(answers), tilings, time.process_time() - start, peak_megabytes()


def by_paper(graph: PlaneGraph) -> bool:
    return bool(decide(graph, Deadline.after(SECONDS)))


def by_solver(graph: PlaneGraph) -> bool:
    from planecheck.solvers.cp_sat import Limits
    from planecheck.subjects.tilings.models.search import TilingSearch

    return next(iter(TilingSearch(graph, limits=Limits(seconds=SECONDS))), None) is not None


def reach(graphs: Graphs, has_tiling: Callable[[PlaneGraph], bool]) -> str:
    has_tiling(square_grid(2, 2))  # loads the libraries
    cells = []
    for graph in graphs():
        start = time.process_time()
        try:
            cells.append(
                f"{'yes' if has_tiling(graph) else 'no'} {time.process_time() - start:.2f}"
            )
        except UndecidedError:
            cells.append("undecided")
    return ", ".join(cells)


def main() -> None:
    targets: list[tuple[str, Graphs, Engine, int]] = [
        ("Polyhedra up to 8 vertices, each outer face", small_polyhedra, "auto", 30),
        ("The same", small_polyhedra, "construct", 30),
        ("The same", small_polyhedra, "solver", 30),
        ("Cubic, 500 vertices", partial(cubic, 500), "construct", 10),
        ("Grid, 20 × 20", partial(grid, 20), "construct", 10),
        ("Grid, 8 × 8", partial(grid, 8), "solver", 10),
    ]
    ladder: list[tuple[str, Graphs]] = [
        *((f"Grid, {side} × {side}", partial(grid, side)) for side in (4, 8, 16, 32)),
        *((f"Cubic, {n} vertices", partial(cubic, n)) for n in (50, 200, 800)),
        *((f"Cubic with chords, {n}", partial(cubic_with_chords, n)) for n in (20, 50, 100, 200)),
    ]
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        print_table(
            "Tilings: decided, balanced and checked, on one core",
            ["Input", "Engine", "Graphs", "With a tiling", "Seconds", "Peak MB", "Target, seconds"],
            (
                (name, engine, *pool.submit(whole_job, graphs, engine).result(), target)
                for name, graphs, engine, target in targets
            ),
        )
        print_table(
            f"Tilings: seconds to decide one outer face, given {SECONDS}",
            ["Input", "The paper's search", "Solver"],
            (
                (name, *(pool.submit(reach, graphs, way).result() for way in (by_paper, by_solver)))
                for name, graphs in ladder
            ),
        )


if __name__ == "__main__":
    main()
