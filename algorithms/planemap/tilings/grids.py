"""Rectangular grid drawings, square grids and parabolic grids as touching triangles.

These are Theorems 3, 4 and 5 of Kobourov, Mondal and Nishat, "Touching Triangle Representation for
3-Connected Planar Graphs". Only the marking is built here; the barycentric system places it. A tile
with two neighbours gets a side on the border, and a tile with four needs a flat angle.

In the paper's ripples all those angles face the same way, and so they do here for Theorem 3. That
leaves the inner tiles of a large grid almost no area. In square and parabolic grids they therefore
face south-west and north-east in turn, and the tiles lie in strips between diagonal lines.
"""

from collections.abc import Mapping
from itertools import pairwise
from math import isqrt

import numpy as np

from planemap.errors import InputError
from planemap.exact import Point, exact_point
from planemap.generate.grids import Positions, parabolic_drawing, square_drawing
from planemap.graph.canonical import rooted_isomorphism
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.kernels import Longs
from planemap.tilings.skeleton import LONE_ANGLE, Marking, outer_angles

# Counterclockwise, so that a left turn adds one.
_EAST, _NORTH, _WEST, _SOUTH = range(4)
_HEADINGS = {(1, 0): _EAST, (0, 1): _NORTH, (-1, 0): _WEST, (0, -1): _SOUTH}


def rectangular_marking(graph: PlaneGraph, positions: Mapping[Vertex, Point]) -> Marking | None:
    """Theorem 3: a stretchable marking from a rectangular drawing of the plane graph.

    None unless exactly four vertices have degree two, and the positions draw each face, the outer
    one too, as a rectangle with horizontal and vertical sides.
    """
    points = []
    for vertex in graph.vertices:
        if vertex not in positions:
            raise InputError(f"the vertex {vertex!r} has no position")
        points.append(exact_point(positions[vertex]))
    ends = graph.origin.tolist()
    steps = [(points[tail], points[ends[h ^ 1]]) for h, tail in enumerate(ends)]
    signs = [((x > a) - (x < a), (y > b) - (y < b)) for (a, b), (x, y) in steps]
    if graph.component.any() or (_degrees(graph) == 2).sum() != 4 or set(signs) - _HEADINGS.keys():
        return None
    heading = [_HEADINGS[sign] for sign in signs]
    for start in graph.face_half_edges():
        walk = graph.face_walk(start)
        turns = [(heading[h] - heading[g]) % 4 for g, h in pairwise([*walk, start])]
        inward = 3 if graph.outer_half_edge in walk else 1
        if [turn for turn in turns if turn] != [inward] * 4:
            return None
    westward = [direction == _WEST for direction in heading]
    return _grid_marking(graph, westward, westward)


def square_grid_marking(graph: PlaneGraph) -> Marking | None:
    """Theorem 4: a stretchable marking of a square grid in its usual embedding, or else None."""
    degree = _degrees(graph)
    if graph.vertex_count == 0 or graph.component.any():
        return None
    if graph.edge_count == graph.vertex_count - 1 and degree.max() <= 2:
        return _path_marking(graph)
    places = np.flatnonzero(degree[graph.origin[outer_angles(graph)]] == 2).tolist()
    if len(places) != 4:
        return None
    rows, columns = places[1] - places[0] + 1, places[2] - places[1] + 1
    if columns * rows != graph.vertex_count:
        return None
    return _marking_like(graph, *square_drawing(columns, rows))


def parabolic_grid_marking(graph: PlaneGraph) -> Marking | None:
    """Theorem 5: a stretchable marking of a parabolic grid in its usual embedding, or else None."""
    n = isqrt(2 * graph.vertex_count)
    if n < 2 or n * (n + 1) != 2 * graph.vertex_count or graph.component.any():
        return None
    return _marking_like(graph, *parabolic_drawing(n))


def _marking_like(graph: PlaneGraph, grid: PlaneGraph, positions: Positions) -> Marking | None:
    """The grid's marking, carried over to the graph if the two are the same plane graph."""
    degree = _degrees(graph)
    for root in [h for h in outer_angles(graph) if degree[graph.origin[h]] == 2][:4]:
        image = rooted_isomorphism(graph.with_outer_half_edge(root), grid)
        if image is not None:
            points = np.array(list(positions.values()))
            tails, heads = points[grid.origin[image]], points[grid.origin[image ^ 1]]
            west, east = ((heads - tails == (x, 0)).all(axis=1) for x in (-1, 1))
            # A parabolic grid's last diagonal has the outer face to its north-east.
            odd = (points.sum(axis=1).max() - tails.sum(axis=1)) % 2
            return _grid_marking(graph, west.tolist(), np.where(odd, east, west).tolist())
    return None


def _grid_marking(graph: PlaneGraph, westward: list[bool], may_be_flat: list[bool]) -> Marking:
    """Both lists speak of half-edges. The angle of a westward one faces south-west."""
    degree = _degrees(graph)[graph.origin].tolist()
    sides = [(h, 1) for h in outer_angles(graph) if degree[h] == 2]
    flat = (h for h, allowed in enumerate(may_be_flat) if allowed and degree[h] == 4)
    # A rectangle has a border point on each of its four sides, and the southern one is flat.
    corners = [(h, 1) for h, _ in sides if len(sides) == 3 or not westward[h]]
    return Marking(frozenset(sides), frozenset(corners), frozenset(flat))


def _path_marking(graph: PlaneGraph) -> Marking:
    """A fan: the tiles share one corner, and lie along the opposite side."""
    if graph.edge_count == 0:
        corners = frozenset((LONE_ANGLE, i) for i in (1, 2, 3))
        return Marking(frozenset([(LONE_ANGLE, 3)]), corners, frozenset())
    end = int(_degrees(graph).argmin())
    first, *middle, last = graph.face_walk(graph.first_half_edge[end])[: graph.vertex_count]
    border = frozenset([(first, 2), *((h, 1) for h in middle), (last, 2)])
    return Marking(border, frozenset([(first, 1), (last, 1), (last, 2)]), frozenset())


def _degrees(graph: PlaneGraph) -> Longs:
    return np.bincount(graph.origin, minlength=graph.vertex_count)
