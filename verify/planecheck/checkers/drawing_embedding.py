"""Compares a straight-line drawing with a rotation and an outer face.

Here "west" and "east" follow the order of `geometry.precedes`: of two points with the same x, the
lower one counts as the western one.
"""

from collections.abc import Iterable, Sequence
from functools import cmp_to_key

import numpy as np

from planecheck.checkers.geometry import (
    Points,
    closed_steps,
    exact_form_of,
    is_same_walk,
    precedes,
    turn,
)
from planecheck.checkers.inputs import GivenGraph
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import names
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.kernels import Ints, kernel, subroutine


def faces_tile_a_convex_polygon(graph: PlaneGraph, points: Points) -> bool:
    """Try to prove in linear time that a drawing is plane and keeps the embedding.

    False proves nothing. The test cuts each inner face into a fan of triangles. If all of them turn
    counterclockwise, every point is covered as often as the outer face winds around it, which for a
    convex polygon is once.
    """
    if graph.edge_count == 0:
        return False
    return exact_form_of(tile_convex_polygon, points)(
        points, graph.origin, graph.next_at_vertex, graph.first_half_edge, graph.outer_half_edge
    )


@kernel
def tile_convex_polygon(
    points: Points, origin: Ints, next_at_vertex: Ints, first_half_edge: Ints, outer: int
) -> bool:
    """The test of `faces_tile_a_convex_polygon`, on the graph's arrays and its outer half-edge."""
    for first in first_half_edge:
        if first < 0:  # an isolated vertex, which might lie anywhere
            return False

    # The outer face is a convex polygon if it never turns left or doubles back, and changes
    # between heading east and heading west just twice.
    seen = np.zeros(len(origin), np.bool_)
    reversals = 0
    h = outer
    while not seen[h]:
        seen[h] = True
        a, b = origin[h], origin[h ^ 1]
        h = next_at_vertex[h ^ 1]
        c = origin[h ^ 1]
        eastward = precedes(points, a, b)
        if not eastward and not precedes(points, b, a):  # a and b coincide
            return False
        reverses = eastward != precedes(points, b, c)
        if reverses:
            reversals += 1
        sign = turn(points, a, b, c)
        if sign > 0 or (sign == 0 and reverses):
            return False
    if reversals != 2:
        return False

    # Each other face is a fan of triangles around the origin of its first half-edge. The signed
    # areas of a component's faces sum to zero, so a second component fails here.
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
    """Check that a drawing that is known to be plane keeps what the graph has of an embedding."""
    if graph.plane is None and not graph.outer:
        return HOLDS
    plane = graph.plane or _drawn_graph(graph, points)
    wrong_vertex, northmost = exact_form_of(_find_wrong_rotation, points)(
        points, plane.origin, plane.next_at_vertex, plane.first_half_edge
    )
    if wrong_vertex >= 0:
        return _wrong_rotation(plane, points, wrong_vertex)
    if not graph.outer:
        return HOLDS
    return _check_outer(plane, points, northmost, graph.outer)


@subroutine
def _clockwise_before(points: Points, v: int, a: int, b: int) -> bool:
    """Whether a ray that turns clockwise about v, starting from north, meets a before b."""
    a_is_east = precedes(points, v, a)
    b_is_east = precedes(points, v, b)
    if a_is_east != b_is_east:
        return a_is_east
    return turn(points, v, a, b) < 0


@kernel
def _find_wrong_rotation(
    points: Points, origin: Ints, next_at_vertex: Ints, first_half_edge: Ints
) -> tuple[int, Ints]:
    """Find a vertex around which the edges are not drawn in the order of the rotation.

    The order is right if going once through the rotation passes north only once. The result is a
    wrong vertex or -1, and for each vertex its first half-edge clockwise from north, or -1.
    """
    northmost = np.full(len(first_half_edge), -1, np.int32)
    for h in range(len(origin)):
        v = int(origin[h])
        following = next_at_vertex[h]
        if not _clockwise_before(points, v, origin[h ^ 1], origin[following ^ 1]):
            if northmost[v] >= 0:
                return v, northmost
            northmost[v] = following
    return -1, northmost


def _sorted_clockwise(points: Points, v: int, neighbours: Iterable[int]) -> list[int]:
    """Sort the neighbours clockwise around v, starting from north."""

    def compare(a: int, b: int) -> int:
        return -1 if _clockwise_before(points, v, a, b) else 1

    return sorted(neighbours, key=cmp_to_key(compare))


def _drawn_graph(graph: GivenGraph, points: Points) -> PlaneGraph:
    """Return the graph with the rotation that the drawing gives it."""
    neighbours: list[list[int]] = [[] for _ in graph.vertices]
    for u, v in graph.ends.tolist():
        neighbours[u].append(v)
        neighbours[v].append(u)
    rotation = {}
    for v, vertex in enumerate(graph.vertices):
        rotation[vertex] = [graph.vertices[u] for u in _sorted_clockwise(points, v, neighbours[v])]
    return PlaneGraph.from_rotation(rotation)


def _wrong_rotation(graph: PlaneGraph, points: Points, v: int) -> Verdict:
    """Refute the drawing by the two orders of v's neighbours, both from the same first one."""
    given = [int(graph.origin[h ^ 1]) for h in graph.half_edges_at(v)]
    drawn = _sorted_clockwise(points, v, given)
    first = drawn.index(given[0])
    vertex = graph.vertices[v]
    given_labels = [graph.vertices[u] for u in given]
    drawn_labels = [graph.vertices[u] for u in drawn[first:] + drawn[:first]]
    return refuted(
        "rotation",
        f"clockwise around {vertex!r} the drawing has {names(drawn_labels)}, "
        f"but the rotation has {names(given_labels)}",
        vertices=[vertex],
        edges=[(vertex, neighbour) for neighbour in given_labels],
    )


def _check_outer(
    graph: PlaneGraph, points: Points, northmost: Ints, outer: Sequence[Vertex]
) -> Verdict:
    """Check that the walk is the outside of its component, which no other component surrounds.

    The outside of a component is the face left of the northmost half-edge of its westmost vertex.
    """
    westmost = exact_form_of(_westmost, points)(points, graph.component).tolist()
    outer_component = int(graph.component[graph.index_of(outer[0], "the outer face")])
    start = westmost.pop(outer_component)
    is_isolated = northmost[start] < 0
    drawn = (outer[0],) if is_isolated else graph.face_vertices(northmost[start])
    if not is_same_walk(drawn, outer):
        message = f"the outer face of the drawing is {names(drawn)}, not {names(outer)}"
        return refuted("outer-face", message, vertices=outer, edges=closed_steps(drawn))
    for v in westmost:
        if northmost[v] < 0:
            continue
        walk = graph.origin[graph.face_walk(northmost[v])].tolist()
        if _surrounds(points, walk, start):
            around = [graph.vertices[u] for u in walk]
            message = f"the outer face {names(outer)} is drawn inside {names(around)}"
            return refuted("outer-face", message, vertices=outer, edges=closed_steps(around))
    return HOLDS


@kernel
def _westmost(points: Points, component: Ints) -> Ints:
    """Return the westmost vertex of each component.

    The components must be numbered in the order of their first vertices.
    """
    westmost = np.empty(len(component), np.int32)
    count = 0
    for v in range(len(component)):
        if component[v] == count:
            westmost[count] = v
            count += 1
        elif precedes(points, v, westmost[component[v]]):
            westmost[component[v]] = v
    return westmost[:count]


def _surrounds(points: Points, walk: list[int], v: int) -> bool:
    """Whether a closed walk passes above v an odd number of times."""
    passes = 0
    for a, b in closed_steps(walk):
        starts_west = precedes(points, a, v)
        ends_west = precedes(points, b, v)
        if starts_west != ends_west:
            # A step to the east passes above what is on its right, and one to the west does not.
            is_on_the_right = turn(points, a, b, v) < 0
            if is_on_the_right == starts_west:
                passes += 1
    return passes % 2 == 1
