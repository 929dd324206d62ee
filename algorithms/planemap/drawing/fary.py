"""Fáry's theorem as a construction, with exact rational coordinates.

*Triangulating polygons and drawing graphs*, Theorem 4.2: take out an inner vertex of degree five or
less, triangulate the hole, draw the rest, and put the vertex back in the visibility kernel of the
hole, from where it sees all its neighbours.
"""

from collections import deque
from fractions import Fraction
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt

from planemap.exact import Number, Point, exact_point
from planemap.graph.augmentation import triangulated
from planemap.graph.plane_graph import PlaneGraph
from planemap.polygons.visibility_kernel import kernel_point

_MAX_DEGREE = 5
# A point is rounded to ever finer grids. Their denominators double up to this number, and from
# then on are multiplied by it, so that a tiny hole does not take many tries.
_LARGE_DENOMINATOR = 256

# A rotation that is easy to edit: `after[v][u]` is the neighbour that follows u clockwise around v.
_Successors: TypeAlias = dict[int, dict[int, int]]


def fary_coordinates(graph: PlaneGraph) -> npt.NDArray[Any]:
    """Draw a connected graph with three vertices or more in a triangle of side n − 2."""
    full = triangulated(graph)
    side = full.vertex_count - 2
    points: dict[int, Point] = dict(zip(full.outer, [(0, 0), (0, side), (side, 0)], strict=True))
    for v, hole in reversed(removal_order(full)):
        points[v] = _simple_point_that_sees_all([points[u] for u in hole])
    return np.array([points[v] for v in range(full.vertex_count)], object)


def removal_order(triangulation: PlaneGraph) -> list[tuple[int, list[int]]]:
    """Take out all inner vertices. Return each, with its clockwise neighbours at that time.

    They go in rounds, and a vertex waits for a later round once a neighbour has gone. So there are
    O(log n) rounds, and the fractions in the coordinates stay short.
    """
    after: _Successors = {}
    for v, neighbours in triangulation.rotation.items():
        after[v] = dict(pairwise([*neighbours, neighbours[0]]))
    removed = []
    waiting = deque(v for v in after if v not in triangulation.outer)
    while waiting:
        lost_a_neighbour: set[int] = set()
        for _ in range(len(waiting)):
            v = waiting.popleft()
            if v in lost_a_neighbour or len(after[v]) > _MAX_DEGREE:
                waiting.append(v)
            else:
                hole = _take_out(after, v)
                removed.append((v, hole))
                lost_a_neighbour.update(hole)
    return removed


def _take_out(after: _Successors, v: int) -> list[int]:
    """Remove v, and fill the hole with a fan from one corner. Return the hole, from that corner."""
    around = after.pop(v)
    hole = [next(iter(around))]
    while len(hole) < len(around):
        hole.append(around[hole[-1]])
    # The fan must repeat no edge. Chords outside the hole cannot cross, so some corner has none.
    while any(u in after[hole[0]] for u in hole[2:-1]):
        hole = hole[1:] + hole[:1]
    for u in hole:
        del after[u][v]
    a = hole[0]
    for b, c in pairwise(hole[1:]):
        after[a][b] = c
        after[b][c] = a
        after[c][a] = b
    return hole


def _simple_point_that_sees_all(hole: list[Point]) -> Point:
    """Return a point of the hole's visibility kernel that has a small denominator.

    It is the middle of the visibility kernel, rounded to the coarsest grid that keeps it more than
    half as far from the line of each side.
    """
    # A triangle is its own visibility kernel, and most holes are triangles.
    middle = _centroid(hole) if len(hole) == 3 else kernel_point(hole)
    assert middle is not None, "every polygon with five corners or fewer is star-convex"
    sides = list(pairwise([*hole, hole[0]]))
    clearances = [_clearance(a, b, middle) for a, b in sides]
    denominator = 1
    while True:
        point = exact_point([Fraction(round(c * denominator), denominator) for c in middle])
        is_well_inside = all(
            2 * _clearance(a, b, point) > clearance
            for (a, b), clearance in zip(sides, clearances, strict=True)
        )
        if is_well_inside:
            return point
        denominator *= 2 if denominator < _LARGE_DENOMINATOR else _LARGE_DENOMINATOR


def _centroid(triangle: list[Point]) -> Point:
    a, b, c = triangle
    return exact_point([Fraction(a[0] + b[0] + c[0], 3), Fraction(a[1] + b[1] + c[1], 3)])


def _clearance(a: Point, b: Point, point: Point) -> Number:
    """Return how far the point lies right of the line from a to b, times the length of ab."""
    return (b[1] - a[1]) * (point[0] - a[0]) - (b[0] - a[0]) * (point[1] - a[1])
