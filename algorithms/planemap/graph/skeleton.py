"""What is left of a triangulation once its separating triangles are emptied, in linear time."""

from dataclasses import dataclass

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Flags, Ints, Longs, kernel, subroutine


@dataclass(frozen=True)
class Skeleton:
    """`half_edges` and `pockets` are in the numbering of the whole triangulation."""

    graph: PlaneGraph
    half_edges: Longs  # those of `graph`, in order
    pockets: Longs  # a row of three clockwise sides for each outermost separating triangle


def skeleton_of(graph: PlaneGraph) -> Skeleton:
    """The skeleton of a triangulation of the 4-gon."""
    arrays = graph.origin, graph.next_at_vertex
    position, reached = _positions(*arrays, graph.vertex_count, graph.outer_half_edge)
    following = _skip_triangles(*arrays, graph.first_half_edge, position, reached)
    kept = np.flatnonzero(_reachable(following, graph.outer_half_edge))
    last = kept[following[kept] != graph.next_at_vertex[kept]]
    middle = following[last] ^ 1
    pockets = np.column_stack((following[middle] ^ 1, middle, last))
    return Skeleton(
        _subgraph(graph, kept, following, graph.outer_half_edge),
        kept,
        pockets[pockets.argmin(axis=1) == 0],
    )


def without_outer_edge(graph: PlaneGraph, h: int) -> PlaneGraph:
    """Open an outer triangle to a 4-gon. The ends of the outer half-edge h become S_b and N_b."""
    following = graph.next_at_vertex.copy()
    following[graph.previous_at_vertex[[h, h ^ 1]]] = following[[h, h ^ 1]]
    kept = np.delete(np.arange(len(following)), [h, h ^ 1])
    return _subgraph(graph, kept, following, int(graph.previous_at_vertex[h]) ^ 1)


def _subgraph(graph: PlaneGraph, kept: Longs, following: Ints, outer: int) -> PlaneGraph:
    """The graph of these ascending half-edges, which `following` links among themselves."""
    renumbered = np.zeros(len(following), np.int32)
    renumbered[kept] = np.arange(len(kept))
    index = (np.bincount(graph.origin[kept]) > 0).cumsum()
    origin = index[graph.origin[kept]] - 1
    return PlaneGraph(range(index[-1]), origin, renumbered[following[kept]], renumbered[outer])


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
    origin: Ints, clockwise: Ints, first: Ints, position: Ints, reached: Ints
) -> Ints:
    """For each half-edge, the other side at its origin of the largest triangle on its right."""
    degree = np.full(len(first), 0, np.int32)
    for v in origin:
        degree[v] += 1
    following = clockwise.copy()
    spoke_to = np.full(len(first), -1, np.int32)
    for hub in range(len(first)):
        h = first[hub]
        for _ in range(degree[hub]):
            spoke_to[origin[h ^ 1]] = h
            h = clockwise[h]
        for _ in range(degree[hub]):
            h = clockwise[h]
            rim = h ^ 1
            # Scanning only the end of lower degree of each edge takes linear time.
            for _ in range(degree[origin[rim]] * (degree[origin[rim]] <= degree[hub])):
                rim = clockwise[rim]
                back = spoke_to[origin[rim ^ 1]]
                if back < 0 or origin[back] != hub:
                    continue
                face_on_left = clockwise[back] == h and clockwise[h ^ 1] == rim
                face_on_right = clockwise[h] == back and clockwise[rim] == h ^ 1
                if not (face_on_left or face_on_right):
                    _skip_triangle(origin, position, reached, degree, following, h, rim, back ^ 1)
    return following


@subroutine
def _skip_triangle(
    origin: Ints,
    position: Ints,
    reached: Ints,
    degree: Ints,
    following: Ints,
    a: int,
    b: int,
    c: int,
) -> None:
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
