"""Three grid drawings of a transversal structure, each in linear time.

In all three, red edges go up and never left, and blue edges go right and never up. S_r, S_b, N_r
and N_b are the lower left, upper left, upper right and lower right corner. The structure may be any
element of the lattice, and its graph may also have faces with four sides.

The kernels take the graph's `first_half_edge` as `first`.
"""

import numpy as np

from planemap.drawing.result import Drawing
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Ints, Longs, kernel, subroutine
from planemap.transversal.flips import find_leads
from planemap.transversal.structure import BLUE_IN, BLUE_OUT, RED_OUT, Structure


def transversal_drawing(structure: Structure) -> Drawing:
    """Draw by counting faces, as Fusy's TransversalDraw does (Theorem 2).

    On a triangulation, W + H = n − 1.
    """
    return Drawing(structure.graph, "transversal", _transversal_coordinates(structure), structure)


def compact_drawing(structure: Structure) -> Drawing:
    """Draw by counting faces, and delete the empty rows and columns (CompactTransversalDraw)."""
    coordinates = close_gaps(_transversal_coordinates(structure))
    return Drawing(structure.graph, "compact", coordinates, structure)


def tight_drawing(structure: Structure) -> Drawing:
    """Draw with the least coordinates that give the edges their directions.

    This is never larger than the compact drawing. The directions suffice: every face has an angle
    between two colours, whose edges lie in neighbouring half-open quadrants, so every face keeps
    its orientation and the drawing is plane.
    """
    graph = structure.graph
    coordinates = _least_coordinates(
        graph.origin,
        graph.next_at_vertex,
        graph.first_half_edge,
        structure.edge_codes,
        graph.outer_half_edge,
    )
    return Drawing(graph, "tight", coordinates, structure)


def three_drawings(graph: PlaneGraph, table: Bytes) -> Longs:
    """Draw many structures of a graph, given as rows of edge codes, by all three methods.

    The result is indexed by method (transversal, compact, tight), row, vertex and axis.
    """
    return _draw_rows(
        graph.origin, graph.next_at_vertex, graph.first_half_edge, table, graph.outer_half_edge
    )


@kernel
def _draw_rows(origin: Ints, clockwise: Ints, first: Ints, table: Bytes, outer: int) -> Longs:
    vertex_count = len(first)
    points = np.empty((3, len(table), vertex_count, 2), np.int64)
    for row in range(len(table)):
        transversal = _count_faces(origin, clockwise, vertex_count, table[row], outer)
        compact = close_gaps(transversal)
        tight = _least_coordinates(origin, clockwise, first, table[row], outer)
        # Numba would take seconds to compile an assignment of whole arrays.
        for method, coordinates in enumerate((transversal, compact, tight)):
            for v in range(vertex_count):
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
        used_up_to = np.cumsum(used)
        for v in range(len(coordinates)):
            closed[v, axis] = used_up_to[coordinates[v, axis]] - 1
    return closed


def _transversal_coordinates(structure: Structure) -> Longs:
    graph = structure.graph
    return _count_faces(
        graph.origin,
        graph.next_at_vertex,
        graph.vertex_count,
        structure.edge_codes,
        graph.outer_half_edge,
    )


@kernel
def _count_faces(
    origin: Ints, clockwise: Ints, vertex_count: int, edge_codes: Bytes, outer: int
) -> Longs:
    """Return the coordinates of TransversalDraw.

    The *red map* is the graph without its blue edges. The *separating red path* of a vertex comes
    from S_r by rightmost ingoing edges, and goes on to N_r by leftmost outgoing ones. The vertex's
    x is the number of inner faces of the red map on the left of that path. Its y is the number of
    inner faces of the blue map on the right of its separating blue path.
    """
    lead = find_leads(origin, clockwise, edge_codes, vertex_count)
    coordinates = np.zeros((vertex_count, 2), np.int64)
    xs, ys = coordinates[:, 0], coordinates[:, 1]
    west_to_north = int(clockwise[outer ^ 1])
    width = _faces_on_the_left(origin, clockwise, edge_codes, lead, outer, xs)
    height = _faces_on_the_left(origin, clockwise, edge_codes, lead, west_to_north, ys)
    for v in range(vertex_count):
        ys[v] = height - ys[v]  # the faces on the right
    _place_corners(origin, clockwise, outer, coordinates, width, height)
    return coordinates


@subroutine
def _faces_on_the_left(
    origin: Ints, clockwise: Ints, edge_codes: Bytes, lead: Ints, border: int, faces_left_of: Longs
) -> int:
    """Count the faces left of each vertex's separating path in one colour's map, and return all.

    `border` is the outer half-edge that leaves the colour's source pole clockwise. The rightmost
    ingoing edges form a tree. Walk around it from that pole, taking each vertex's outgoing edges
    from left to right. Each of those but the leftmost is the bottom right edge of a face, and a
    vertex is entered just when all faces left of its path have been met.
    """
    source = origin[border]
    h = clockwise[border]
    outgoing = edge_codes[h]
    ingoing = edge_codes[h ^ 1]
    faces = 1  # the one between the border and the first edge
    while True:
        # Climb for as long as h is an edge of the tree.
        while lead[origin[h ^ 1], ingoing] == h ^ 1:
            faces_left_of[origin[h ^ 1]] = faces
            h = lead[origin[h ^ 1], outgoing]
        faces += 1
        # Climb down to a vertex that has another outgoing edge on the right.
        while edge_codes[clockwise[h]] != outgoing:
            if origin[h] == source:
                return faces
            h = lead[origin[h], ingoing] ^ 1
        h = clockwise[h]


@kernel
def _least_coordinates(
    origin: Ints, clockwise: Ints, first: Ints, edge_codes: Bytes, outer: int
) -> Longs:
    """Return the coordinates of the tight drawing, which are the lengths of longest paths."""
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
    """Fill `length` with that of the longest path to each vertex, and return the greatest.

    The paths follow half-edges with the code `strict`, of length 1, and `weak`, of length 0. The
    vertices are visited in topological order.
    """
    vertex_count = len(first)
    edges_to_come = np.zeros(vertex_count, np.int32)
    for h in range(len(origin)):
        if edge_codes[h] == strict or edge_codes[h] == weak:
            edges_to_come[origin[h ^ 1]] += 1
    queue = np.empty(vertex_count, np.int32)
    queued = 0
    for v in range(vertex_count):
        if edges_to_come[v] == 0:
            queue[queued] = v
            queued += 1

    longest = 0
    for done in range(vertex_count):
        v = queue[done]
        longest = max(longest, length[v])
        h = first[v]
        while True:
            if edge_codes[h] == strict or edge_codes[h] == weak:
                head = origin[h ^ 1]
                step = 1 if edge_codes[h] == strict else 0
                length[head] = max(length[head], length[v] + step)
                edges_to_come[head] -= 1
                if edges_to_come[head] == 0:
                    queue[queued] = head
                    queued += 1
            h = clockwise[h]
            if h == first[v]:
                break
    return longest


@subroutine
def _place_corners(
    origin: Ints, clockwise: Ints, outer: int, coordinates: Longs, width: int, height: int
) -> None:
    """Put the four poles on the corners of the grid."""
    h = outer
    for x, y in ((0, 0), (0, height), (width, height), (width, 0)):
        coordinates[origin[h], 0] = x
        coordinates[origin[h], 1] = y
        h = int(clockwise[h ^ 1])
