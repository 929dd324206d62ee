"""Compare a straight-line drawing with a rotation and an outer face."""

from collections.abc import Iterable, Sequence
from functools import cmp_to_key

import numpy as np

from planecheck.checkers.geometry import Points, closed_steps, exactly, is_same_walk, precedes, turn
from planecheck.checkers.inputs import GivenGraph
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import names
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.kernels import Ints, kernel, subroutine


def faces_tile_a_convex_polygon(graph: PlaneGraph, points: Points) -> bool:
    """A linear-time proof that a drawing is plane and keeps the embedding. False proves nothing.

    Cut each inner face into a fan of triangles. If all of them turn counterclockwise, every point
    is covered as often as the outer face winds around it, which for a convex polygon is once.
    """
    return graph.edge_count > 0 and exactly(tile_convex_polygon, points)(
        points, graph.origin, graph.next_at_vertex, graph.first_half_edge, graph.outer_half_edge
    )


@kernel
def tile_convex_polygon(
    points: Points, origin: Ints, next_at_vertex: Ints, first_half_edge: Ints, outer: int
) -> bool:
    for first in first_half_edge:
        if first < 0:
            return False
    seen = np.zeros(len(origin), np.bool_)
    h, reversals = outer, 0
    while not seen[h]:
        seen[h] = True
        a, b = origin[h], origin[h ^ 1]
        h = next_at_vertex[h ^ 1]
        c = origin[h ^ 1]
        eastward = precedes(points, a, b)
        if not eastward and not precedes(points, b, a):
            return False
        reverses = eastward != precedes(points, b, c)
        reversals += int(reverses)
        sign = turn(points, a, b, c)
        if sign > 0 or (sign == 0 and reverses):
            return False
    if reversals != 2:
        return False
    # The signed areas of a component's faces sum to zero, so a second component fails here.
    for start in range(len(origin)):
        if seen[start]:
            continue
        h = next_at_vertex[start ^ 1]
        while True:
            seen[h] = True
            if turn(points, origin[start], origin[h], origin[h ^ 1]) <= 0:
                return False
            h = next_at_vertex[h ^ 1]
            if next_at_vertex[h ^ 1] == start:
                break
        seen[h] = True
    return True


def check_embedding(graph: GivenGraph, points: Points) -> Verdict:
    """Whether a drawing that is known to be plane keeps what the graph has of an embedding."""
    if graph.plane is None and not graph.outer:
        return HOLDS
    plane = graph.plane or _drawn_graph(graph, points)
    v, northmost = exactly(_find_wrong_rotation, points)(
        points, plane.origin, plane.next_at_vertex, plane.first_half_edge
    )
    if v >= 0:
        return _wrong_rotation(plane, points, v)
    return _check_outer(plane, points, northmost, graph.outer) if graph.outer else HOLDS


@subroutine
def _clockwise_before(points: Points, v: int, a: int, b: int) -> bool:
    """Whether a hand that turns clockwise about v, from north, meets a before b."""
    a_is_east, b_is_east = precedes(points, v, a), precedes(points, v, b)
    return a_is_east if a_is_east != b_is_east else turn(points, v, a, b) < 0


@kernel
def _find_wrong_rotation(
    points: Points, origin: Ints, next_at_vertex: Ints, first_half_edge: Ints
) -> tuple[int, Ints]:
    """A vertex whose list passes north twice, or -1; and each vertex's first edge from north."""
    northmost = np.full(len(first_half_edge), -1, np.int32)
    for h in range(len(origin)):
        v, following = int(origin[h]), next_at_vertex[h]
        if not _clockwise_before(points, v, origin[h ^ 1], origin[following ^ 1]):
            if northmost[v] >= 0:
                return v, northmost
            northmost[v] = following
    return -1, northmost


def _clockwise(points: Points, v: int, neighbours: Iterable[int]) -> list[int]:
    def compare(a: int, b: int) -> int:
        return -1 if _clockwise_before(points, v, a, b) else 1

    return sorted(neighbours, key=cmp_to_key(compare))


def _drawn_graph(graph: GivenGraph, points: Points) -> PlaneGraph:
    neighbours: list[list[int]] = [[] for _ in graph.vertices]
    for u, v in graph.ends.tolist():
        neighbours[u].append(v)
        neighbours[v].append(u)
    return PlaneGraph.from_rotation(
        {
            vertex: [graph.vertices[u] for u in _clockwise(points, v, neighbours[v])]
            for v, vertex in enumerate(graph.vertices)
        }
    )


def _wrong_rotation(graph: PlaneGraph, points: Points, v: int) -> Verdict:
    given = [int(graph.origin[h ^ 1]) for h in graph.half_edges_at(v)]
    drawn = _clockwise(points, v, given)
    shift = drawn.index(given[0])
    vertex, label = graph.vertices[v], graph.vertices.__getitem__
    return refuted(
        "rotation",
        f"clockwise around {vertex!r} the drawing has "
        f"{names(map(label, drawn[shift:] + drawn[:shift]))}, "
        f"but the rotation has {names(map(label, given))}",
        vertices=[vertex],
        edges=[(vertex, label(u)) for u in given],
    )


def _check_outer(
    graph: PlaneGraph, points: Points, northmost: Ints, outer: Sequence[Vertex]
) -> Verdict:
    """The walk must be the outside of its component, and no other component may surround it."""
    westmost = exactly(_westmost, points)(points, graph.component).tolist()
    own = westmost.pop(int(graph.component[graph.index_of(outer[0], "the outer face")]))
    drawn = graph.face_vertices(northmost[own]) if northmost[own] >= 0 else (outer[0],)
    if not is_same_walk(drawn, outer):
        message = f"the outer face of the drawing is {names(drawn)}, not {names(outer)}"
        return refuted("outer-face", message, vertices=outer, edges=closed_steps(drawn))
    for v in westmost:
        if northmost[v] >= 0:
            walk = graph.origin[graph.face_walk(northmost[v])].tolist()
            if _surrounds(points, walk, own):
                around = [graph.vertices[u] for u in walk]
                message = f"the outer face {names(outer)} is drawn inside {names(around)}"
                return refuted("outer-face", message, vertices=outer, edges=closed_steps(around))
    return HOLDS


@kernel
def _westmost(points: Points, component: Ints) -> Ints:
    """A vertex of each component. They are numbered by their first vertices."""
    westmost, count = np.empty(len(component), np.int32), 0
    for v in range(len(component)):
        if component[v] == count:
            westmost[count], count = v, count + 1
        elif precedes(points, v, westmost[component[v]]):
            westmost[component[v]] = v
    return westmost[:count]


def _surrounds(points: Points, walk: list[int], v: int) -> bool:
    """Whether a closed walk passes above v an odd number of times."""
    passes = 0
    for a, b in closed_steps(walk):
        if (eastward := precedes(points, a, v)) != precedes(points, b, v):
            passes += (turn(points, a, b, v) < 0) == eastward
    return passes % 2 == 1
