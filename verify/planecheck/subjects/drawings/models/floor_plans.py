"""The graphs that have a floor plan, by cutting up every small box in every way."""

from functools import cache
from itertools import combinations

import networkx as nx

from planecheck.subjects.polygons.models.second_generator import dissections
from planecheck.verdict import UndecidedError
from planemap.graph.plane_graph import Edge

MOST_ROOMS = 7


def has_floor_plan(edges: list[Edge], n: int) -> bool:
    """Whether some floor plan has n rooms that touch as these edges say."""
    if n > MOST_ROOMS:
        raise UndecidedError(f"brute force takes {MOST_ROOMS} rooms, not {n:,}")
    graph = nx.Graph(edges)
    return n < 2 or any(nx.is_isomorphic(graph, plan) for plan in _contact_graphs(n))


@cache
def _contact_graphs(n: int) -> "list[nx.Graph[int]]":
    """Return the contact graphs of all floor plans with n rooms, up to isomorphism."""
    # Without four rooms at a point, n rooms have 2n + 2 corners, and otherwise fewer.
    corner_count = 2 * n + 2
    edge_sets: set[frozenset[tuple[int, int]]] = set()
    # They have n − 1 inner walls, so a box with width + height = n + 1 has lines enough. A quarter
    # turn keeps the contacts, so the width need not exceed the height.
    for width in range(1, (n + 1) // 2 + 1):
        for rooms, corners in dissections(width, n + 1 - width, corner_count):
            if len(rooms) == n and len(corners) == corner_count:
                pairs = combinations(range(n), 2)
                edge_sets.add(frozenset((i, j) for i, j in pairs if _touch(rooms[i], rooms[j])))
    graphs: list[nx.Graph[int]] = []
    for edges in edge_sets:
        graph = nx.Graph(sorted(edges))
        if not any(nx.is_isomorphic(graph, other) for other in graphs):
            graphs.append(graph)
    return graphs


def _touch(one: tuple[int, ...], other: tuple[int, ...]) -> bool:
    """Whether two rooms share a piece of wall."""
    left, bottom, right, top = one
    other_left, other_bottom, other_right, other_top = other
    common_width = min(right, other_right) - max(left, other_left)
    common_height = min(top, other_top) - max(bottom, other_bottom)
    return (common_width == 0 and common_height > 0) or (common_height == 0 and common_width > 0)
