"""What is left of a triangulation once its separating triangles are emptied, in linear time."""

from dataclasses import dataclass

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.graph.triangles import separating_triangles
from planemap.kernels import Flags, Ints, Longs, kernel


@dataclass(frozen=True)
class Core:
    """`half_edges` and `pockets` are in the numbering of the whole triangulation."""

    graph: PlaneGraph
    half_edges: Longs  # those of `graph`, in order
    pockets: Longs  # a row of three clockwise sides for each outermost separating triangle


def irreducible_core(graph: PlaneGraph) -> Core:
    """The core of a triangulation of the 4-gon. It may be just the 4-gon with a diagonal."""
    arrays = graph.origin, graph.next_at_vertex
    if not len(triangles := separating_triangles(graph)):
        return Core(graph, np.arange(len(graph.origin)), np.empty((0, 3), np.int64))
    position, reached = _positions(*arrays, graph.vertex_count, graph.outer_half_edge)
    following = _skip_triangles(*arrays, triangles, position, reached)
    kept = np.flatnonzero(_reachable(following, graph.outer_half_edge))
    last = kept[following[kept] != graph.next_at_vertex[kept]]
    middle = following[last] ^ 1
    pockets = np.column_stack((following[middle] ^ 1, middle, last))

    renumbered = np.zeros(len(following), np.int32)
    renumbered[kept] = np.arange(len(kept))
    index = (np.bincount(graph.origin[kept]) > 0).cumsum()
    origin, outer = index[graph.origin[kept]] - 1, renumbered[graph.outer_half_edge]
    core = PlaneGraph(range(index[-1]), origin, renumbered[following[kept]], outer)
    return Core(core, kept, pockets[pockets.argmin(axis=1) == 0])


@kernel
def _positions(origin: Ints, clockwise: Ints, count: int, outer: int) -> tuple[Ints, Ints]:
    """Search from outside. Each half-edge's place after the way in, and when vertices are met."""
    position = np.full(len(origin), 0, np.int32)
    reached = np.full(count, -1, np.int32)
    way_in = np.full(count, outer, np.int32)
    reached[origin[outer]], end = 0, 1
    for done in range(count):
        h, place = way_in[done], 0
        while place == 0 or h != way_in[done]:
            position[h] = place
            if reached[origin[h ^ 1]] < 0:
                reached[origin[h ^ 1]], way_in[end] = end, h ^ 1
                end += 1
            h, place = clockwise[h], place + 1
    return position, reached


@kernel
def _skip_triangles(
    origin: Ints, clockwise: Ints, triangles: Ints, position: Ints, reached: Ints
) -> Ints:
    """For each half-edge, the other side at its origin of the largest triangle on its right."""
    degree = np.full(len(reached), 0, np.int32)
    for v in origin:
        degree[v] += 1
    following = clockwise.copy()
    for i in range(len(triangles)):
        a, b, c = triangles[i, 0], triangles[i, 1], triangles[i, 2]
        while reached[origin[a]] > min(reached[origin[b]], reached[origin[c]]):
            a, b, c = b, c, a
        # The search came to the origin of a from outside the triangle.
        if position[a] > position[c ^ 1]:
            a, b, c = c ^ 1, b ^ 1, a ^ 1
        for _ in range(3):
            around = degree[origin[a]]
            skipped = (position[following[a]] - position[a]) % around
            if (position[c ^ 1] - position[a]) % around > skipped:
                following[a] = c ^ 1
            a, b, c = b, c, a
    return following


@kernel
def _reachable(following: Ints, start: int) -> Flags:
    reached = np.zeros(len(following), np.bool_)
    waiting = np.full(len(following) + 1, start, np.int32)
    count = 1
    while count:
        count -= 1
        h = waiting[count]
        while not reached[h]:
            reached[h], waiting[count] = True, h ^ 1
            h, count = following[h], count + 1
    return reached
