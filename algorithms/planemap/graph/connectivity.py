"""Tests the vertex connectivity of a plane graph, by looking at its faces.

The *incidence graph* has a *node* for each vertex and each face, and joins each face to the
vertices on it. A minimal separator lies on a closed curve that passes only through its vertices and
through faces. A separator of k vertices therefore shows as a cycle of 2k nodes.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import TypeAlias

import numpy as np

from planemap.errors import InputError
from planemap.graph.numbering import pair_keys, repeated_keys, split_keys
from planemap.graph.plane_graph import PlaneGraph, Vertex

# The neighbours of each node. Faces are numbered after the vertices, so they sort after them.
_IncidenceGraph: TypeAlias = dict[int, set[int]]


def is_k_connected(graph: PlaneGraph, k: int) -> bool:
    """Whether there are more than k vertices, and no fewer than k of them separate the others."""
    return separator(graph, k) is None and graph.vertex_count > k


def separator(graph: PlaneGraph, k: int) -> tuple[Vertex, ...] | None:
    """A smallest set of vertices whose removal disconnects the graph, if it has fewer than k.

    The set is empty if the graph is disconnected already. Up to k = 3 this takes linear time,
    sorting aside. For k = 4 it takes O(n^1.5), and more than linear time only where many vertices
    of high degree are near each other.

    >>> separator(PlaneGraph.from_rotation({"a": ["b"], "b": ["a", "c"], "c": ["b"]}), 2)
    ('b',)
    """
    if k not in (1, 2, 3, 4):
        raise InputError(f"connectivity is tested for k from 1 to 4; got {k!r}")
    if graph.component.any():
        return ()
    # The searches for 1, 2 and 3 vertices. Each relies on those before it having found nothing.
    searches = (_cut_vertex, _separating_pair, _separating_triple)
    for search in searches[: k - 1]:
        if indices := search(graph):
            return tuple(graph.vertices[v] for v in sorted(indices))
    return None


def _cut_vertex(graph: PlaneGraph) -> list[int]:
    """Find a vertex that some face passes twice. The list is empty if there is none."""
    repeated = repeated_keys(pair_keys(graph.left_face, graph.origin))
    if len(repeated) == 0:
        return []
    _, vertex = split_keys(int(repeated[0]))
    return [vertex]


def _separating_pair(graph: PlaneGraph) -> list[int]:
    first_group = next(separating_groups(graph), [])
    return first_group[:2]


def separating_groups(graph: PlaneGraph) -> Iterator[list[int]]:
    """Yield groups of vertex indices that cover the separating pairs of a 2-connected graph.

    The first two vertices of a group separate the graph, and each separating pair lies within some
    group. A group's vertices share two faces, other than those beside an edge between them. Any
    member that is in no separating pair has degree two.
    """
    count = graph.vertex_count
    # The two ends of an edge and the two faces beside it form a cycle that separates nothing.
    ends = np.sort(graph.origin.reshape(-1, 2))
    faces_beside = np.sort(graph.left_face.reshape(-1, 2)) + count
    cycles_around_edges = set(map(tuple, np.hstack((ends, faces_beside)).tolist()))

    incident = _incidence_graph(graph)
    for start in _detach_by_falling_degree(incident):
        for opposite, middles in _two_steps_from(incident, start).items():
            for one, other in combinations(middles, 2):
                cycle = sorted((start, opposite, one, other))  # two vertices, then two faces
                if tuple(cycle) not in cycles_around_edges:
                    yield cycle[:2] + [v for v in middles if v < count and v not in cycle]
                    break


def _separating_triple(graph: PlaneGraph) -> list[int]:
    """Find three vertices that share faces two by two, with no face common to all three."""
    incident = _incidence_graph(graph)
    faces_at = _incidence_graph(graph)  # this one stays whole
    for start in _detach_by_falling_degree(incident):
        for opposite, routes in _three_steps_from(incident, start).items():
            for one, other in combinations(routes, 2):
                cycle = sorted({start, opposite, *one, *other})  # the vertices, then the faces
                if len(cycle) == 6 and not _share_a_face(faces_at, cycle[:3]):
                    return cycle[:3]
    return []


def _share_a_face(faces_at: _IncidenceGraph, triple: list[int]) -> bool:
    few, more, most = sorted((faces_at[v] for v in triple), key=len)
    return any(face in more and face in most for face in few)


def _incidence_graph(graph: PlaneGraph) -> _IncidenceGraph:
    incident: _IncidenceGraph = defaultdict(set)
    faces = (graph.left_face + graph.vertex_count).tolist()
    for vertex, face in zip(graph.origin.tolist(), faces, strict=True):
        incident[vertex].add(face)
        incident[face].add(vertex)
    return incident


def _detach_by_falling_degree(incident: _IncidenceGraph) -> Iterator[int]:
    """Yield each node, after removing it from the sets of its neighbours.

    A search from the yielded node then meets only later nodes, so each cycle is found from its
    first node alone. The order bounds the search: Chiba and Nishizeki, "Arboricity and Subgraph
    Listing Algorithms".
    """
    for node in sorted(incident, key=lambda node: -len(incident[node])):
        for other in incident[node]:
            incident[other].remove(node)
        yield node


def _two_steps_from(incident: _IncidenceGraph, start: int) -> dict[int, list[int]]:
    """Map each node that is two steps from `start` to the nodes between the two."""
    middles = defaultdict(list)
    for middle in incident[start]:
        for end in incident[middle]:
            middles[end].append(middle)
    return middles


def _three_steps_from(incident: _IncidenceGraph, start: int) -> dict[int, list[tuple[int, int]]]:
    """Map each node that is three steps from `start` to the pairs of nodes that lead to it."""
    routes: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for second, firsts in _two_steps_from(incident, start).items():
        for end in incident[second]:
            routes[end] += [(first, second) for first in firsts if first != end]
    return routes
