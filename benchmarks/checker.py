"""The exact drawing checker beside Boost's and shapely's crossing tests.

Usage: python benchmarks/checker.py [INNER_VERTICES ...]
"""

import sys
from collections.abc import Iterator
from importlib.util import find_spec

import numpy as np

from boost import boost_is_available, crossing_test_seconds
from harness import best_seconds, print_table, shuffled, skip
from planecheck.checkers.drawing import check_drawing
from planemap.drawing.result import Drawing
from planemap.drawing.transversal import tight_drawing
from planemap.generate.hard_triangulations import fan_triangulation, nested_triangulation
from planemap.generate.triangulations import random_triangulation
from planemap.graph.plane_graph import PlaneGraph
from planemap.transversal.minimal import minimal_structure

SHAPELY_LIMIT = 100_000  # it takes minutes beyond


def drawn(graph: PlaneGraph) -> Drawing:
    return tight_drawing(minimal_structure(graph))


def checker_seconds(graph: object, positions: object, calls: int = 1) -> float:
    def work() -> None:
        for _ in range(calls):
            if not (verdict := check_drawing(graph, positions)):
                raise RuntimeError(verdict)

    return best_seconds(work, repeats=2) / calls


def both_ways(drawing: Drawing) -> tuple[float, float]:
    """Seconds with the embedding, and with the bare edges."""
    graph, coordinates = drawing.graph, drawing.coordinates
    bare = graph.origin.reshape(-1, 2)
    return checker_seconds(graph, coordinates), checker_seconds(bare, coordinates)


def peer_rows(size: int) -> Iterator[tuple[object, ...]]:
    drawing = drawn(shuffled(random_triangulation(size, seed=1)))
    graph, coordinates = drawing.graph, drawing.coordinates
    embedded, bare = both_ways(drawing)
    timings = [
        ("check_drawing, PlaneGraph and array", embedded, True),
        ("check_drawing, PlaneGraph and mapping", checker_seconds(graph, drawing.positions), True),
        ("check_drawing, edges only", bare, True),
    ]
    if boost_is_available():
        timings.append(
            ("Boost is_straight_line_drawing", *crossing_test_seconds(graph, coordinates, 2))
        )
    if find_spec("shapely") and size <= SHAPELY_LIMIT:
        import shapely

        lines = shapely.multilinestrings(coordinates[graph.origin].reshape(-1, 2, 2).astype(float))
        answers: list[np.bool_] = []
        seconds = best_seconds(lambda: answers.append(shapely.is_simple(lines)), repeats=1)
        timings.append(("shapely is_simple", seconds, bool(answers[0])))
    for name, seconds, accepted in timings:
        yield size, name, seconds, seconds / embedded, "yes" if accepted else "no, wrongly"


def main() -> None:
    sizes = [int(argument) for argument in sys.argv[1:]] or [100_000, 1_000_000]
    boost_is_available()
    if not find_spec("shapely"):
        skip("shapely", "pip install shapely")
    print_table(
        "Checking the tight drawing of a uniform triangulation, labels shuffled",
        ["Inner vertices", "Test", "Seconds", "÷ first row", "Accepts"],
        (row for size in sizes for row in peer_rows(size)),
    )
    print_table(
        "Checking hard shapes",
        ["Shape", "Inner vertices", "Seconds with embedding", "Seconds with edges only"],
        (
            (name, size, *both_ways(drawn(shape(size))))
            for name, shape in [("nested", nested_triangulation), ("fan", fan_triangulation)]
            for size in sizes
        ),
    )
    small = drawn(random_triangulation(10, seed=1))
    microseconds = 1e6 * checker_seconds(small.graph, small.coordinates, calls=20_000)
    print_table("One call in an audit", ["Vertices", "Microseconds"], [(14, microseconds)])


if __name__ == "__main__":
    main()
