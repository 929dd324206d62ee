"""How the time and memory of each linear-time algorithm grow from 10⁵ to 10⁶ vertices.

Run `python benchmarks/growth.py [WORD ...]` for the algorithms whose names hold a word.
"""

import sys
import tracemalloc
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from harness import best_seconds, print_table
from planecheck.checkers.drawing import check_drawing
from planemap.drawing import transversal
from planemap.drawing.augmented import augmented_drawings
from planemap.drawing.colouring import six_colouring
from planemap.drawing.quadrangulation import quadrangulation_drawing
from planemap.drawing.rectangular import rectangular_dual
from planemap.drawing.schnyder import schnyder_coordinates
from planemap.generate import hard_triangulations as shapes
from planemap.generate import quadrangulations
from planemap.generate.triangulations import random_triangulation
from planemap.graph.planarity import plane_rotation
from planemap.graph.plane_graph import PlaneGraph
from planemap.transversal import orientations
from planemap.transversal.closure import closure, opening
from planemap.transversal.irreducible import separating_triangle
from planemap.transversal.minimal import minimal_structure

SIZES = 100_000, 1_000_000
SHAPES = {
    "random": (
        lambda size: random_triangulation(size, seed=1),
        lambda size: angular_map(random_triangulation(size // 3, seed=1)),
    ),
    "nested": (shapes.nested_triangulation, quadrangulations.nested_quadrangulation),
    "high-degree": (shapes.fan_triangulation, quadrangulations.fan_quadrangulation),
}

Input = Callable[[str, int], Any]


def angular_map(graph: PlaneGraph) -> PlaneGraph:
    """The quadrangulation that joins each face to its corners."""
    count, half_edges = graph.vertex_count, np.arange(len(graph.origin))
    origin = np.column_stack((graph.origin, count + graph.left_face)).ravel()
    clockwise = np.empty_like(origin)
    clockwise[::2] = 2 * graph.next_at_vertex
    clockwise[2 * graph.next_at_vertex[half_edges ^ 1] + 1] = 2 * half_edges + 1
    return PlaneGraph(range(origin.max() + 1), origin, clockwise, 0)


@cache
def graph(shape: str, size: int) -> Any:
    return SHAPES[shape][0](size)


@cache
def quadrangulation(shape: str, size: int) -> Any:
    return SHAPES[shape][1](size)


def structure(shape: str, size: int) -> Any:
    return minimal_structure(graph(shape, size))


def there_and_back(found: Any) -> None:
    red = orientations.partitions_of(found.edge_codes[None])
    orientations.edge_codes_of_partitions(found.graph, red)
    orientations.edge_codes_of_alpha0(
        found.graph, orientations.alpha0_of_partitions(found.graph, red)
    )


# Quadrangulations make the algorithms that augment do that too.
ALGORITHMS: dict[str, tuple[Input, Callable[[Any], object]]] = {
    "Planarity test": (graph, lambda g: plane_rotation(g.origin, g.vertex_count)),
    "Separating triangles": (graph, separating_triangle),
    "Minimal structure": (graph, minimal_structure),
    "Conversions": (structure, there_and_back),
    "Opening": (graph, opening),
    "Closure": (lambda *key: opening(graph(*key)), closure),
    "Transversal and compact": (structure, transversal.compact_drawing),
    "Tight": (structure, transversal.tight_drawing),
    "Checking it": (
        lambda *key: transversal.tight_drawing(structure(*key)),
        lambda drawing: check_drawing(drawing.graph, drawing.coordinates),
    ),
    "Rectangular dual": (structure, rectangular_dual),
    "6-colouring": (graph, six_colouring),
    "Quadrangulation": (quadrangulation, quadrangulation_drawing),
    "Schnyder, augmenting": (quadrangulation, schnyder_coordinates),
    "Tight, augmenting": (quadrangulation, lambda g: next(augmented_drawings(g))),
}


def cost(work: Callable[[Any], object], argument: Any) -> tuple[float, int]:
    """Seconds, and the most bytes that the work itself holds."""
    seconds = best_seconds(lambda: work(argument), repeats=2)
    tracemalloc.start()
    work(argument)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak


def row(name: str) -> list[object]:
    make, work = ALGORITHMS[name]
    pairs = [[cost(work, make(shape, size)) for size in SIZES] for shape in SHAPES]
    times = [f"{large[0] / small[0]:.0f}" for small, large in pairs]
    memory = max(large[1] / small[1] for small, large in pairs)
    return [name, pairs[0][1][0], *times, f"{memory:.1f}"]


if __name__ == "__main__":
    print_table(
        "Growth from 10⁵ to 10⁶ vertices",
        [
            "Algorithm",
            "Seconds at 10⁶",
            *(f"Time ×, {shape}" for shape in SHAPES),
            "Memory ×, worst",
        ],
        (row(name) for name in ALGORITHMS if any(word in name for word in sys.argv[1:] or [""])),
    )
