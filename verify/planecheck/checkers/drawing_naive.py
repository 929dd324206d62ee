"""The definition of a plane drawing, tried pair by pair: a slow second opinion on the sweep."""

from collections.abc import Iterable, Mapping
from itertools import combinations

from planecheck.checkers.geometry import cross
from planemap.exact import Point
from planemap.graph.plane_graph import Edge, Vertex


def naive_faults(edges: Iterable[Edge], positions: Mapping[Vertex, Point]) -> set[str]:
    """Return which of the faults `coincident`, `vertex-on-edge` and `crossing` the drawing has.

    Two edges that overlap always show one of the first two.
    """
    segments = [(positions[u], positions[v]) for u, v in edges]
    occurs_by_kind = {
        "coincident": len(set(positions.values())) < len(positions),
        "vertex-on-edge": any(
            min(a, b) < point < max(a, b) and cross(a, b, point) == 0
            for a, b in segments
            for point in positions.values()
        ),
        "crossing": any(
            cross(a, b, c) * cross(a, b, d) < 0 and cross(c, d, a) * cross(c, d, b) < 0
            for (a, b), (c, d) in combinations(segments, 2)
        ),
    }
    return {kind for kind, occurs in occurs_by_kind.items() if occurs}
