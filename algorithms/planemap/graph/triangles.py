"""Lists the separating triangles of a plane graph, in linear time."""

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Ints, kernel


def separating_triangles(graph: PlaneGraph) -> Ints:
    """A row of three successive half-edges for each 3-cycle that bounds no face."""
    return _separating_triangles(graph.origin, graph.next_at_vertex, graph.first_half_edge)


@kernel
def _separating_triangles(origin: Ints, clockwise: Ints, first: Ints) -> Ints:
    """Find each triangle from its *hub*, the vertex that is greatest by degree and then by index.

    The *spokes* lead from the hub to its lesser neighbours, and a *rim* edge between two of those
    closes a triangle. Scanning only the end of lower degree of each edge takes linear time in a
    planar graph (Chiba and Nishizeki, *Arboricity and subgraph listing algorithms*).
    """
    degree = np.full(len(first), 0, np.int32)
    for v in origin:
        degree[v] += 1
    spoke_to = np.full(len(first), -1, np.int32)  # it may be left over from an earlier hub
    triangles = np.empty((len(first), 3), np.int32)  # each has a vertex of its own inside
    count = 0
    for hub in range(len(first)):
        h = first[hub]
        for _ in range(degree[hub]):
            h = clockwise[h]
            v = origin[h ^ 1]
            if degree[v] < degree[hub] or (degree[v] == degree[hub] and v < hub):
                spoke_to[v] = h
        for _ in range(degree[hub]):
            h = clockwise[h]
            if spoke_to[origin[h ^ 1]] != h:
                continue
            rim = clockwise[h ^ 1]
            while rim != h ^ 1:
                other = spoke_to[origin[rim ^ 1]]
                # The triangle is h, rim and the twin of `other`. The lesser spoke reports it.
                if other > h and origin[other] == hub:
                    has_face_on_left = (
                        clockwise[h ^ 1] == rim
                        and clockwise[rim ^ 1] == other ^ 1
                        and clockwise[other] == h
                    )
                    has_face_on_right = (
                        clockwise[other ^ 1] == rim ^ 1
                        and clockwise[rim] == h ^ 1
                        and clockwise[h] == other
                    )
                    if not has_face_on_left and not has_face_on_right:
                        triangles[count, 0] = h
                        triangles[count, 1] = rim
                        triangles[count, 2] = other ^ 1
                        count += 1
                rim = clockwise[rim]
    return triangles[:count]
