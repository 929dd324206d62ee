"""Tests of whether an object belongs to a family. A `PlaneGraph` is simple and plane already."""

from collections.abc import Mapping
from itertools import combinations

from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.rotations import Rotation, components_of, faces_of
from planemap.exact import Point
from planemap.graph.plane_graph import PlaneGraph, Vertex


def is_connected(rotation: Rotation, k: int = 1) -> bool:
    """Whether the graph is k-connected: no k − 1 vertices cut it, and for k > 1 it has over k."""
    if k > 1 and any(len(around) < k for around in rotation.values()):
        return False
    cuts = combinations(rotation, k - 1)
    return bool(rotation) and all(len(components_of(rotation, cut)) == 1 for cut in cuts)


def is_cubic_polyhedron(rotation: Rotation) -> bool:
    return all(len(around) == 3 for around in rotation.values()) and is_connected(rotation, 3)


def is_quadrangulation(rotation: Rotation) -> bool:
    sides = {len(face) for face in faces_of(rotation)}
    return len(rotation) >= 4 and sides == {4} and is_connected(rotation)


def is_irreducible(graph: PlaneGraph, sides: int) -> bool:
    """Whether the graph triangulates a 3-gon or a 4-gon, has inner vertices, and is irreducible.

    *Irreducible* means that each 3-cycle is a face. By Euler's formula, the inner faces are all
    triangles exactly if there are 3n − 3 − sides edges, and there are then 2n − 2 − sides of them.
    """
    n = graph.vertex_count
    edges = graph.origin.reshape(-1, 2).tolist()
    if len(graph.outer) != sides or n <= sides or len(edges) != 3 * n - 3 - sides:
        return False
    neighbours = [0] * n  # each a set of vertices as bits, which are fast to intersect
    for u, v in edges:
        neighbours[u] |= 1 << v
        neighbours[v] |= 1 << u
    three_cycles = sum((neighbours[u] & neighbours[v]).bit_count() for u, v in edges) // 3
    triangular_faces = 2 * n - 2 - sides
    if sides == 3:
        triangular_faces += 1  # the outer face
    return three_cycles == triangular_faces


def is_ternary_tree(word: bytes) -> bool:
    """Whether the word lists a ternary tree in preorder, with 1 for a node and 0 for a leaf.

    Each letter fills one open place, and a node opens three more. The last letter, and no earlier
    one, must leave no place open. The tree needs at least one node.
    """
    if set(word) != {0, 1}:
        return False
    open_places = 1
    for letter in word:
        if open_places == 0:
            return False
        open_places -= 1
        if letter == 1:
            open_places += 3
    return open_places == 0


def is_rectangular_drawing(graph: PlaneGraph, positions: Mapping[Vertex, Point]) -> bool:
    """Whether the positions draw the graph with a rectangle for each face.

    They do if the drawing is plane, its edges run along the axes, and just the four corners of its
    bounding box have a degree below three. No other angle can then exceed 180°.
    """
    xs = [x for x, _ in positions.values()]
    ys = [y for _, y in positions.values()]
    corners = [(x, y) for x in (min(xs), max(xs)) for y in (min(ys), max(ys))]
    of_low_degree = sorted(
        (positions[v], len(around)) for v, around in graph.rotation.items() if len(around) < 3
    )
    segments = ((positions[u], positions[v]) for u, v in graph.edges)
    return (
        of_low_degree == [(corner, 2) for corner in corners]
        and all(a[0] == b[0] or a[1] == b[1] for a, b in segments)
        and bool(check_drawing(graph, positions))
    )
