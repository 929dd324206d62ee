"""The graphs that have a floor plan, by cutting up every small box in every way."""

from functools import cache
from itertools import combinations

import networkx as nx

from planecheck.subjects.polygons.models.second_generator import dissections
from planecheck.verdict import UndecidedError
from planemap.graph.plane_graph import Edge

MOST_ROOMS = 7


def has_floor_plan(edges: list[Edge], n: int) -> bool:
    """Whether n rectangles tile one, no four at a point, and touch as these edges say."""
    if n > MOST_ROOMS:
        raise UndecidedError(f"brute force takes {MOST_ROOMS} rooms, not {n:,}")
    graph = nx.Graph(edges)
    return n < 2 or any(nx.is_isomorphic(graph, plan) for plan in _contact_graphs(n))


@cache
def _contact_graphs(n: int) -> "list[nx.Graph[int]]":
    """n rooms have n − 1 inner walls, which take at most so many lines of the grid."""
    found: set[frozenset[tuple[int, int]]] = set()
    for width in range(1, (n + 1) // 2 + 1):
        # Without four rooms at a point, n rooms have 2n + 2 corners, and otherwise fewer.
        for boxes, corners in dissections(width, n + 1 - width, 2 * n + 2):
            if len(boxes) == n and len(corners) == 2 * n + 2:
                pairs = combinations(range(n), 2)
                found.add(frozenset((i, j) for i, j in pairs if _touch(boxes[i], boxes[j])))
    graphs: list[nx.Graph[int]] = []
    for graph in (nx.Graph(sorted(edges)) for edges in found):
        if not any(nx.is_isomorphic(graph, other) for other in graphs):
            graphs.append(graph)
    return graphs


def _touch(one: tuple[int, ...], other: tuple[int, ...]) -> bool:
    across, up = (min(one[k + 2], other[k + 2]) - max(one[k], other[k]) for k in (0, 1))
    return min(across, up) == 0 < max(across, up)
