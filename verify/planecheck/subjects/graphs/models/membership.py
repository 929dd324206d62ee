"""What makes an object a member of a family. A `PlaneGraph` is simple and plane already."""

from collections.abc import Mapping
from itertools import accumulate, combinations

from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.rotations import Rotation, components_of, faces_of
from planemap.exact import Point
from planemap.graph.plane_graph import PlaneGraph, Vertex


def is_connected(rotation: Rotation, k: int = 1) -> bool:
    """Whether no k − 1 vertices cut the graph. For k > 1 it must have more than k."""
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
    """Whether it triangulates a 3-gon or a 4-gon with inner vertices, and each 3-cycle is a face.

    By Euler's formula, the inner faces are all triangles just if there are 3n − 3 − sides edges.
    """
    n, edges = graph.vertex_count, graph.origin.reshape(-1, 2).tolist()
    if len(graph.outer) != sides or n <= sides or len(edges) != 3 * n - 3 - sides:
        return False
    neighbours = [0] * n
    for u, v in edges:
        neighbours[u] |= 1 << v
        neighbours[v] |= 1 << u
    cycles = sum((neighbours[u] & neighbours[v]).bit_count() for u, v in edges) // 3
    return cycles == 2 * n - 2 - sides + (sides == 3)


def is_ternary_tree(word: bytes) -> bool:
    """In preorder a node fills one place and opens three. Only the last leaf leaves none open."""
    *before, last = accumulate((3 * letter - 1 for letter in word), initial=1)
    return set(word) == {0, 1} and last == 0 and min(before) > 0


def is_rectangular_drawing(graph: PlaneGraph, positions: Mapping[Vertex, Point]) -> bool:
    """Whether edges run along the axes, and just the four corners have a degree below three.

    No other angle then exceeds 180°, so that each face is a rectangle.
    """
    xs, ys = zip(*positions.values(), strict=True)
    corners = [((x, y), 2) for x in (min(xs), max(xs)) for y in (min(ys), max(ys))]
    degrees = ((positions[v], len(around)) for v, around in graph.rotation.items())
    ends = ((positions[u], positions[v]) for u, v in graph.edges)
    return (
        sorted((point, degree) for point, degree in degrees if degree < 3) == corners
        and all(a[0] == b[0] or a[1] == b[1] for a, b in ends)
        and bool(check_drawing(graph, positions))
    )
