"""Finds the irreducible core of a triangulation of the 4-gon, in linear time.

The *core* is what is left once everything inside a separating triangle is deleted. A *pocket* is a
separating triangle that lies inside no other, and so becomes a face of the core.
"""

from dataclasses import dataclass

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.graph.triangles import separating_triangles
from planemap.kernels import Flags, Ints, Longs, kernel


@dataclass(frozen=True)
class Core:
    """The core as a graph, and where it lies in the whole triangulation."""

    graph: PlaneGraph
    half_edges: Longs  # for each half-edge of the core, its number in the whole
    pockets: Longs  # for each pocket, a row of its three sides in the whole, clockwise


def irreducible_core(graph: PlaneGraph) -> Core:
    """The core of a triangulation of the 4-gon. It may be just the 4-gon with a diagonal."""
    origin = graph.origin
    clockwise = graph.next_at_vertex
    triangles = separating_triangles(graph)
    if len(triangles) == 0:
        return Core(graph, np.arange(len(origin)), np.empty((0, 3), np.int64))
    position, rank = _search_from_outside(
        origin, clockwise, graph.vertex_count, graph.outer_half_edge
    )
    following = _skip_triangles(origin, clockwise, triangles, position, rank)
    kept = np.flatnonzero(_reachable(following, graph.outer_half_edge))
    return Core(_subgraph(graph, kept, following), kept, _pockets(graph, kept, following))


def _subgraph(graph: PlaneGraph, kept: Longs, following: Ints) -> PlaneGraph:
    """The graph of the kept half-edges with the rotation `following`, numbered without gaps."""
    new_half_edge = np.zeros(len(following), np.int32)
    new_half_edge[kept] = np.arange(len(kept))
    is_kept_vertex = np.bincount(graph.origin[kept]) > 0
    new_vertex = is_kept_vertex.cumsum() - 1
    return PlaneGraph(
        range(new_vertex[-1] + 1),
        new_vertex[graph.origin[kept]],
        new_half_edge[following[kept]],
        new_half_edge[graph.outer_half_edge],
    )


def _pockets(graph: PlaneGraph, kept: Longs, following: Ints) -> Longs:
    """The sides of each pocket. They are the half-edges after which the core skips something."""
    last = kept[following[kept] != graph.next_at_vertex[kept]]
    middle = following[last] ^ 1
    first = following[middle] ^ 1
    rows = np.column_stack((first, middle, last))
    # Each pocket has a row for each of its sides. Keep the one that starts with the least.
    pockets: Longs = rows[rows.argmin(axis=1) == 0]
    return pockets


@kernel
def _search_from_outside(
    origin: Ints, clockwise: Ints, count: int, outer: int
) -> tuple[Ints, Ints]:
    """Search breadth first from the outer half-edge, and return `position` and `rank`.

    `rank[v]` counts the vertices that were reached before v. `position[h]` counts the clockwise
    steps to h from the edge by which the search reached the origin of h.
    """
    position = np.full(len(origin), 0, np.int32)
    rank = np.full(count, -1, np.int32)
    way_back = np.full(count, outer, np.int32)  # the queue: a half-edge for each rank
    rank[origin[outer]] = 0
    queued = 1
    for done in range(count):
        h = way_back[done]
        steps = 0
        while steps == 0 or h != way_back[done]:
            position[h] = steps
            if rank[origin[h ^ 1]] < 0:
                rank[origin[h ^ 1]] = queued
                way_back[queued] = h ^ 1
                queued += 1
            h = clockwise[h]
            steps += 1
    return position, rank


@kernel
def _skip_triangles(
    origin: Ints, clockwise: Ints, triangles: Ints, position: Ints, rank: Ints
) -> Ints:
    """A copy of the rotation that skips the insides of the triangles.

    A half-edge with triangles on its right is followed by the other side, at its origin, of the
    largest of them.
    """
    degree = np.full(len(rank), 0, np.int32)
    for v in origin:
        degree[v] += 1
    following = clockwise.copy()
    for i in range(len(triangles)):
        a, b, c = triangles[i, 0], triangles[i, 1], triangles[i, 2]
        # Let side a leave the vertex that the search reached first, and thus from outside.
        while rank[origin[a]] > min(rank[origin[b]], rank[origin[c]]):
            a, b, c = b, c, a
        # Let the sides run clockwise, so that the inside is on their right.
        if position[a] > position[c ^ 1]:
            a, b, c = c ^ 1, b ^ 1, a ^ 1
        for _ in range(3):
            full_turn = degree[origin[a]]
            widest_angle = (position[following[a]] - position[a]) % full_turn
            angle = (position[c ^ 1] - position[a]) % full_turn
            if angle > widest_angle:
                following[a] = c ^ 1
            a, b, c = b, c, a
    return following


@kernel
def _reachable(following: Ints, start: int) -> Flags:
    """Mark the half-edges that steps to a twin or along `following` can reach from `start`."""
    reached = np.zeros(len(following), np.bool_)
    stack = np.full(len(following) + 1, start, np.int32)
    size = 1
    while size:
        size -= 1
        h = stack[size]
        while not reached[h]:
            reached[h] = True
            stack[size] = h ^ 1
            size += 1
            h = following[h]
    return reached
