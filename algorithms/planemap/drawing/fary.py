"""Fáry's theorem as a construction, with exact rational coordinates.

*Triangulating polygons and drawing graphs*, Theorem 4.2: take out an inner vertex of degree five or
less, triangulate the hole, draw the rest, and put the vertex back in the kernel of the hole.
"""

from collections import deque
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np
import numpy.typing as npt

from planemap.exact import Number, Point, exact_point
from planemap.graph.augmentation import triangulated
from planemap.graph.plane_graph import PlaneGraph
from planemap.polygons.visibility_kernel import kernel_point

_MAX_DEGREE = 5


def fary_coordinates(graph: PlaneGraph) -> npt.NDArray[Any]:
    """Points for a connected graph with three vertices or more, in a triangle of side n − 2."""
    full = triangulated(graph)
    side = full.vertex_count - 2
    points: dict[int, Point] = dict(zip(full.outer, [(0, 0), (0, side), (side, 0)], strict=True))
    for v, hole in reversed(removal_order(full)):
        points[v] = _short_point_in_kernel([points[u] for u in hole])
    return np.array([points[v] for v in range(full.vertex_count)], object)


def removal_order(triangulation: PlaneGraph) -> list[tuple[int, list[int]]]:
    """The inner vertices as they are taken out, each with its clockwise neighbours at that time.

    A vertex waits for a later round once a neighbour has gone. So there are O(log n) rounds, and
    the coordinates stay short.
    """
    after = {
        v: dict(zip(around, around[1:] + around[:1], strict=True))
        for v, around in triangulation.rotation.items()
    }
    removed = []
    disturbed: set[int] = set()
    waiting = deque(v for v in after if v not in triangulation.outer)
    while waiting:
        disturbed.clear()
        for _ in range(len(waiting)):
            v = waiting.popleft()
            if v in disturbed or len(after[v]) > _MAX_DEGREE:
                waiting.append(v)
            else:
                removed.append((v, _take_out(after, v)))
                disturbed.update(removed[-1][1])
    return removed


def _take_out(after: dict[int, dict[int, int]], v: int) -> list[int]:
    """Remove v and fill the hole with a fan. `after[u][w]` follows w clockwise around u."""
    around = after.pop(v)
    hole = [next(iter(around))]
    while len(hole) < len(around):
        hole.append(around[hole[-1]])
    # Chords outside the hole cannot cross, so some corner has none.
    while any(u in after[hole[0]] for u in hole[2:-1]):
        hole = hole[1:] + hole[:1]
    for u in hole:
        del after[u][v]
    for b, c in pairwise(hole[1:]):
        after[hole[0]][b], after[b][c], after[c][hole[0]] = c, hole[0], b
    return hole


def _short_point_in_kernel(hole: list[Point]) -> Point:
    """The middle of the kernel, rounded as far as leaves it well inside."""
    middle = _centroid(hole) if len(hole) == 3 else kernel_point(hole)
    assert middle is not None, "every polygon with five corners or fewer is star-convex"
    sides = list(pairwise([*hole, hole[0]]))
    clearances = [_clearance(a, b, middle) for a, b in sides]
    denominator = 1
    while True:
        point = exact_point([Fraction(round(c * denominator), denominator) for c in middle])
        if all(2 * _clearance(*side, point) > c for side, c in zip(sides, clearances, strict=True)):
            return point
        denominator *= 2 if denominator < 256 else 256


def _centroid(triangle: list[Point]) -> Point:
    """A triangle is its own kernel, and most holes are triangles."""
    return exact_point([Fraction(sum(axis), 3) for axis in zip(*triangle, strict=True)])


def _clearance(a: Point, b: Point, point: Point) -> Number:
    """Positive if the point lies right of the line from a to b."""
    return (b[1] - a[1]) * (point[0] - a[0]) - (b[0] - a[0]) * (point[1] - a[1])
