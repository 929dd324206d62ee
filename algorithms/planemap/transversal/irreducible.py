"""Irreducible triangulations of the 4-gon: the graphs that have transversal structures."""

import numpy as np

from planemap.errors import InputError, names
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.graph.triangles import separating_triangles


def why_not_irreducible(graph: PlaneGraph) -> str | None:
    """What keeps a graph from being an irreducible triangulation of the 4-gon, or None."""
    if not triangulates_the_square(graph):
        return _why_no_triangulation(graph)
    if triangle := separating_triangle(graph):
        return f"the triangle {names(triangle)} is separating: it has vertices inside"
    return None


def not_irreducible(graph: PlaneGraph) -> InputError:
    """The error for a graph that was found to be of the wrong kind."""
    return InputError(
        f"not an irreducible triangulation of the 4-gon: {why_not_irreducible(graph)}"
    )


def triangulates_the_square(graph: PlaneGraph) -> bool:
    """Whether there is an inner vertex, the outer face is a 4-gon and the others are triangles."""
    # By Euler's formula, no other simple plane graph with such an outer face has as many edges.
    is_dense = graph.vertex_count > 4 and graph.edge_count == 3 * graph.vertex_count - 7
    return is_dense and len(graph.face_walk(graph.outer_half_edge)) == 4


def separating_triangle(graph: PlaneGraph) -> tuple[Vertex, ...] | None:
    """A 3-cycle of a connected graph with vertices on both sides, or None."""
    triangles = graph.origin[separating_triangles(graph)[:1]]
    return tuple(graph.vertices[v] for v in triangles.ravel().tolist()) or None


def why_not_inner_triangulated(graph: PlaneGraph) -> str | None:
    """What keeps a graph with an edge from being connected, with triangles as its inner faces."""
    if graph.component.any():
        apart = graph.vertices[0], graph.vertices[int(graph.component.argmax())]
        return f"no path joins {apart[0]!r} and {apart[1]!r}"
    sides = np.bincount(graph.left_face)[graph.left_face]
    sides[graph.face_walk(graph.outer_half_edge)] = 0
    if sides.max() > 3:
        face = graph.face_vertices(int(sides.argmax()))
        return f"the inner face {names(face)} has {len(face)} sides"
    return None


def _why_no_triangulation(graph: PlaneGraph) -> str:
    if not graph.component.any() and (len(graph.outer) != 4 or len(set(graph.outer)) != 4):
        return f"the outer face [{names(graph.outer)}] is not a 4-gon"
    return why_not_inner_triangulated(graph) or f"there is no vertex inside {names(graph.outer)}"
