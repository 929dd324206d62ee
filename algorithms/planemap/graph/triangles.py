"""The triangles of a plane graph that are no faces, in linear time."""

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Ints, kernel


def separating_triangles(graph: PlaneGraph) -> Ints:
    """A row of three successive half-edges for each 3-cycle that bounds no face."""
    return _separating_triangles(graph.origin, graph.next_at_vertex, graph.first_half_edge)


@kernel
def _separating_triangles(origin: Ints, clockwise: Ints, first: Ints) -> Ints:
    # Scanning only the end of lower degree of each edge takes linear time in a planar graph
    # (Chiba and Nishizeki, *Arboricity and subgraph listing algorithms*).
    degree = np.full(len(first), 0, np.int32)
    for v in origin:
        degree[v] += 1
    spoke_to = np.full(len(first), -1, np.int32)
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
                back = spoke_to[origin[rim ^ 1]]
                if back > h and origin[back] == hub:
                    left = clockwise[h ^ 1] == rim and clockwise[rim ^ 1] == back ^ 1
                    right = clockwise[back ^ 1] == rim ^ 1 and clockwise[rim] == h ^ 1
                    if not (left and clockwise[back] == h) and not (right and clockwise[h] == back):
                        triangles[count, 0], triangles[count, 1] = h, rim
                        triangles[count, 2] = back ^ 1
                        count += 1
                rim = clockwise[rim]
    return triangles[:count]
