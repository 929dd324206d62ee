"""Grid drawings from a transversal structure, each in linear time.

In all three, red edges go up and weakly right, and blue edges right and weakly down. The structure
may be any element of the lattice, and its graph may have quadrangular faces.
"""

import numpy as np

from planemap.drawing.result import Drawing
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Ints, Longs, kernel, subroutine
from planemap.transversal.flips import find_leads
from planemap.transversal.structure import BLUE_IN, BLUE_OUT, RED_OUT, Structure


def transversal_drawing(structure: Structure) -> Drawing:
    """TransversalDraw, by counting faces (Fusy, Theorem 2). On a triangulation, W + H = n − 1."""
    return Drawing(structure.graph, "transversal", _count_faces(*_arrays(structure)), structure)


def compact_drawing(structure: Structure) -> Drawing:
    """CompactTransversalDraw: the same, without the rows and columns that hold no vertex."""
    coordinates = close_gaps(_count_faces(*_arrays(structure)))
    return Drawing(structure.graph, "compact", coordinates, structure)


def tight_drawing(structure: Structure) -> Drawing:
    """The least coordinates that give the edges their directions; never larger than `compact`.

    Those directions suffice. Every face has a bicoloured angle, whose edges lie in neighbouring
    half-open quadrants, so every face keeps its orientation and the drawing is plane.
    """
    return Drawing(structure.graph, "tight", _least_coordinates(*_arrays(structure)), structure)


def three_drawings(graph: PlaneGraph, table: Bytes) -> Longs:
    """The transversal, the compact and the tight coordinates, each for every row of roles."""
    arrays = graph.origin, graph.next_at_vertex, graph.first_half_edge
    return _draw_rows(*arrays, table, graph.outer_half_edge)


@kernel
def _draw_rows(origin: Ints, clockwise: Ints, first: Ints, table: Bytes, outer: int) -> Longs:
    points = np.empty((3, len(table), len(first), 2), np.int64)
    for row in range(len(table)):
        counted = _count_faces(origin, clockwise, first, table[row], outer)
        least = _least_coordinates(origin, clockwise, first, table[row], outer)
        for method, coordinates in enumerate((counted, close_gaps(counted), least)):
            for v in range(len(first)):
                for axis in range(2):
                    points[method, row, v, axis] = coordinates[v, axis]
    return points


@kernel
def close_gaps(coordinates: Longs) -> Longs:
    """Delete the unused rows and columns of a grid that starts at (0, 0)."""
    closed = np.empty_like(coordinates)
    for axis in range(2):
        used = np.zeros(coordinates[:, axis].max() + 1, np.int64)
        for value in coordinates[:, axis]:
            used[value] = 1
        rank = np.cumsum(used)
        for v in range(len(coordinates)):
            closed[v, axis] = rank[coordinates[v, axis]] - 1
    return closed


def _arrays(structure: Structure) -> tuple[Ints, Ints, Ints, Bytes, int]:
    graph = structure.graph
    arrays = graph.origin, graph.next_at_vertex, graph.first_half_edge
    return *arrays, structure.edge_codes, graph.outer_half_edge


@kernel
def _count_faces(
    origin: Ints, clockwise: Ints, first: Ints, edge_codes: Bytes, outer: int
) -> Longs:
    lead = find_leads(origin, clockwise, edge_codes, len(first))
    coordinates = np.zeros((len(first), 2), np.int64)
    from_west = int(clockwise[outer ^ 1])
    width = _faces_on_the_left(origin, clockwise, edge_codes, lead, outer, coordinates[:, 0])
    height = _faces_on_the_left(origin, clockwise, edge_codes, lead, from_west, coordinates[:, 1])
    for v in range(len(first)):
        coordinates[v, 1] = height - coordinates[v, 1]
    _place_corners(origin, clockwise, outer, coordinates, width, height)
    return coordinates


@subroutine
def _faces_on_the_left(
    origin: Ints, clockwise: Ints, edge_codes: Bytes, lead: Ints, border: int, left: Longs
) -> int:
    """Count the faces left of each vertex's separating path, and all faces, in one colour's map.

    Walk around the tree of rightmost ingoing edges from the pole that `border` leaves, taking
    outgoing edges from left to right. Each but the leftmost is the bottom right edge of a face, and
    a vertex is entered just when the faces left of its path have been met.
    """
    h = clockwise[border]
    outgoing, ingoing, faces = edge_codes[h], edge_codes[h ^ 1], 1
    while True:
        while lead[origin[h ^ 1], ingoing] == h ^ 1:
            left[origin[h ^ 1]] = faces
            h = lead[origin[h ^ 1], outgoing]
        faces += 1
        while edge_codes[clockwise[h]] != outgoing:
            if origin[h] == origin[border]:
                return faces
            h = lead[origin[h], ingoing] ^ 1
        h = clockwise[h]


@kernel
def _least_coordinates(
    origin: Ints, clockwise: Ints, first: Ints, edge_codes: Bytes, outer: int
) -> Longs:
    coordinates = np.zeros((len(first), 2), np.int64)
    xs, ys = coordinates[:, 0], coordinates[:, 1]
    width = _longest_paths(origin, clockwise, first, edge_codes, BLUE_OUT, RED_OUT, xs)
    height = _longest_paths(origin, clockwise, first, edge_codes, RED_OUT, BLUE_IN, ys)
    _place_corners(origin, clockwise, outer, coordinates, width, height)
    return coordinates


@subroutine
def _longest_paths(
    origin: Ints,
    clockwise: Ints,
    first: Ints,
    edge_codes: Bytes,
    strict: int,
    weak: int,
    length: Longs,
) -> int:
    """Longest paths along half-edges of two roles, of weight 1 and 0. Returns the longest."""
    unsettled = np.zeros(len(first), np.int32)
    for h in range(len(origin)):
        unsettled[origin[h ^ 1]] += (edge_codes[h] == strict) | (edge_codes[h] == weak)
    settled = np.empty(len(first), np.int32)
    count = longest = 0
    for v in range(len(first)):
        if unsettled[v] == 0:
            settled[count] = v
            count += 1
    for done in range(len(first)):
        v = settled[done]
        longest = max(longest, length[v])
        h = first[v]
        while True:
            if edge_codes[h] == strict or edge_codes[h] == weak:
                head = origin[h ^ 1]
                length[head] = max(length[head], length[v] + (edge_codes[h] == strict))
                unsettled[head] -= 1
                if unsettled[head] == 0:
                    settled[count] = head
                    count += 1
            h = clockwise[h]
            if h == first[v]:
                break
    return longest


@subroutine
def _place_corners(
    origin: Ints, clockwise: Ints, outer: int, coordinates: Longs, width: int, height: int
) -> None:
    h = outer
    for corner in range(4):
        coordinates[origin[h], 0] = width if corner >= 2 else 0
        coordinates[origin[h], 1] = height if 1 <= corner <= 2 else 0
        h = int(clockwise[h ^ 1])
