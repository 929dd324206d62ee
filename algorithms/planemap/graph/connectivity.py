"""Vertex connectivity of plane graphs, read from their faces.

A minimal separator lies on a closed curve that passes through its vertices and through faces.
In the graph of incidences between vertices and faces, that curve is a cycle of twice its size.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph, Vertex


def is_k_connected(graph: PlaneGraph, k: int) -> bool:
    """Whether there are more than k vertices, and no fewer than k of them separate the others."""
    return separator(graph, k) is None and graph.vertex_count > k


def separator(graph: PlaneGraph, k: int) -> tuple[Vertex, ...] | None:
    """A smallest set of vertices whose removal disconnects the graph, if it has fewer than k.

    That of a disconnected graph is empty. Up to k = 3 this takes linear time, sorting aside. For
    k = 4 it takes O(n^1.5), and more than linear time only where many hubs are near each other.

    >>> separator(PlaneGraph.from_rotation({"a": ["b"], "b": ["a", "c"], "c": ["b"]}), 2)
    ('b',)
    """
    if k not in (1, 2, 3, 4):
        raise InputError(f"connectivity is tested for k from 1 to 4; got {k!r}")
    if graph.component.any():
        return ()
    for search in (_cut_vertex, _separating_pair, _separating_triple)[: k - 1]:
        if found := search(graph):
            return tuple(graph.vertices[v] for v in sorted(found))
    return None


def _cut_vertex(graph: PlaneGraph) -> list[int]:
    """A vertex that some face meets twice."""
    angles = np.sort(graph.left_face.astype(np.int64) * graph.vertex_count + graph.origin)
    return [int(angle) % graph.vertex_count for angle in angles[1:][angles[1:] == angles[:-1]][:1]]


def _separating_pair(graph: PlaneGraph) -> list[int]:
    return next(separating_groups(graph), [])[:2]


def separating_groups(graph: PlaneGraph) -> Iterator[list[int]]:
    """In a 2-connected graph, indices whose first two separate it; each such pair is in a group.

    A group's vertices share two faces, other than those beside an edge between them. Any member
    that is in no separating pair has degree two.
    """
    count = graph.vertex_count
    ends = np.sort(graph.origin.reshape(-1, 2))
    sides = np.sort(graph.left_face.reshape(-1, 2)) + count
    edges = set(map(tuple, np.hstack((ends, sides)).tolist()))
    incident = _incidences(graph)
    for top in _peel(incident):
        for opposite, middles in _two_steps(incident, top).items():
            cycles = (sorted((top, opposite, *pair)) for pair in combinations(middles, 2))
            if cycle := next((cycle for cycle in cycles if tuple(cycle) not in edges), None):
                yield cycle[:2] + [v for v in middles if v < count and v not in cycle]


def _separating_triple(graph: PlaneGraph) -> list[int]:
    """Three vertices that share faces two by two, with no face common to all."""
    incident, faces_at = _incidences(graph), _incidences(graph)
    for top in _peel(incident):
        routes: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for second, firsts in _two_steps(incident, top).items():
            for opposite in incident[second]:
                routes[opposite] += [(first, second) for first in firsts if first != opposite]
        for opposite, found in routes.items():
            for one, other in combinations(found, 2):
                cycle = sorted({top, opposite, *one, *other})
                if len(cycle) == 6:
                    few, more, most = sorted((faces_at[v] for v in cycle[:3]), key=len)
                    if not any(face in more and face in most for face in few):
                        return cycle[:3]
    return []


def _incidences(graph: PlaneGraph) -> dict[int, set[int]]:
    """The faces at each vertex and the vertices of each face. Faces are numbered after vertices."""
    incident: dict[int, set[int]] = defaultdict(set)
    faces = (graph.left_face + graph.vertex_count).tolist()
    for vertex, face in zip(graph.origin.tolist(), faces, strict=True):
        incident[vertex].add(face)
        incident[face].add(vertex)
    return incident


def _peel(incident: dict[int, set[int]]) -> Iterator[int]:
    """Detach the nodes one by one, by falling degree, so that each cycle is met at its first.

    The order bounds the search: Chiba and Nishizeki, "Arboricity and Subgraph Listing Algorithms".
    """
    for top in sorted(incident, key=lambda node: -len(incident[node])):
        for other in incident[top]:
            incident[other].remove(top)
        yield top


def _two_steps(incident: dict[int, set[int]], top: int) -> dict[int, list[int]]:
    """The nodes two steps from `top`, each with the nodes between."""
    middles = defaultdict(list)
    for middle in incident[top]:
        for end in incident[middle]:
            middles[end].append(middle)
    return middles
