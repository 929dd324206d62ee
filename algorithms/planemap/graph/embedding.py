"""Builds a plane graph from a list of edges, from a networkx graph or from coordinates."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, islice
from typing import TYPE_CHECKING, Any

import numpy as np

from planemap.arguments import outer_walk
from planemap.errors import InputError, names
from planemap.exact import Point, exact_point
from planemap.graph import numbering
from planemap.graph.directions import clockwise_from_north
from planemap.graph.edge_lists import number_edges, simple_origins
from planemap.graph.kuratowski import not_planar_error
from planemap.graph.numbering import cyclic_successors, edge_keys, inverse, split_keys
from planemap.graph.planarity import plane_rotation
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.graph.wanted_faces import (
    embed_with_outer,
    outerplanar_rotation,
    with_triangles_as_faces,
)
from planemap.kernels import Ints

if TYPE_CHECKING:
    import networkx as nx


def embed(
    edges: Iterable[Sequence[Vertex]],
    vertices: Iterable[Vertex] = (),
    outer: Sequence[Vertex] | None = None,
) -> PlaneGraph:
    """Find an embedding of these edges, with this clockwise outer face. Raises `NotPlanarError`.

    An edge that is listed twice counts once. Without `outer`, an outerplanar graph gets all its
    vertices on the outer face. A separating triangle occurs only if each such embedding has one.

    >>> embed(["ab", "bc", "ca", "ad", "bd", "cd"], outer="abc").rotation["d"]
    ['a', 'b', 'c']
    """
    labels, origin = number_edges(edges, vertices)
    return embed_numbered(labels, origin, outer)


def embed_numbered(
    labels: Sequence[Vertex], origin: Ints, outer: Sequence[Vertex] | None
) -> PlaneGraph:
    """Do the same as `embed` for a simple graph that is given by the origins of its half-edges.

    A large graph is embedded under a numbering that suits the processor's cache, and then gets its
    own numbers back.
    """
    if len(origin) < numbering.FEWEST_HALF_EDGES_TO_LOCALISE:
        return _find_embedding(labels, origin, outer)
    local = numbering.localised(origin, len(labels))
    local_labels = [labels[v] for v in local.old_vertex.tolist()]
    graph = _find_embedding(local_labels, local.origin, outer)
    return graph.renumbered(labels, inverse(local.old_half_edge), origin)


def _find_embedding(
    labels: Sequence[Vertex], origin: Ints, outer: Sequence[Vertex] | None
) -> PlaneGraph:
    next_at_vertex = outerplanar_rotation(origin, len(labels))
    if next_at_vertex is None:
        next_at_vertex = plane_rotation(origin, len(labels))
    if next_at_vertex is None:
        raise not_planar_error(origin, labels)
    graph = PlaneGraph(labels, origin, next_at_vertex)
    if outer is not None:
        graph = embed_with_outer(graph, outer_walk(outer))
    return with_triangles_as_faces(graph)


def embed_networkx(
    graph: nx.Graph[Any], outer: Sequence[Vertex] | None = None, *, ignore_loops: bool = False
) -> PlaneGraph:
    """The embedding that a networkx graph holds, or else some embedding of it.

    Directions and multiplicities of edges play no part.
    """
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise InputError(f"expected a PlaneGraph or a networkx graph; got {type(graph).__name__}")
    if outer is None:
        outer = graph.graph.get("outer")
    if isinstance(graph, nx.PlanarEmbedding):
        return PlaneGraph.from_rotation(_rotation_of_embedding(graph), outer=outer)

    labels, origin = _number_networkx(graph, ignore_loops)
    rotation = graph.graph.get("rotation")
    if not isinstance(rotation, Mapping):  # other programs keep an angle under this key
        return embed_numbered(labels, origin, outer)
    held = PlaneGraph.from_rotation(rotation, outer=outer)
    _require_same_graph(held, labels, origin)
    return held


def _number_networkx(graph: nx.Graph[Any], ignore_loops: bool) -> tuple[list[Vertex], Ints]:
    """Return the labels of a networkx graph, and the origin of each half-edge."""
    adjacency = dict(graph.adjacency())
    index = {vertex: i for i, vertex in enumerate(adjacency)}
    degrees = [len(around) for around in adjacency.values()]
    neighbours = chain.from_iterable(adjacency.values())
    tails = np.repeat(np.arange(len(index)), degrees)
    heads = np.fromiter(map(index.__getitem__, neighbours), np.int32)  # faster than a loop
    ends = np.column_stack((tails, heads)).astype(np.int32)
    if not graph.is_directed():
        ends = ends[tails <= heads]
    if ignore_loops:
        ends = ends[ends[:, 0] != ends[:, 1]]
    labels = list(index)
    return labels, simple_origins(labels, ends)


def _rotation_of_embedding(embedding: nx.PlanarEmbedding[Any]) -> dict[Vertex, list[Vertex]]:
    """Read the rotation of a `PlanarEmbedding`, whose links an edit or a view may have broken."""
    rotation = {}
    try:
        for vertex in embedding:
            # Broken links may run in a circle that misses the start, and so never end.
            enough = len(embedding[vertex]) + 1
            rotation[vertex] = list(islice(embedding.neighbors_cw_order(vertex), enough))
    except KeyError as missing:
        raise InputError(f"the PlanarEmbedding is incomplete: it lacks {missing}") from None
    except TypeError:
        raise InputError("the PlanarEmbedding is incomplete: it is a view of another") from None
    for vertex, around in rotation.items():
        if set(around) != set(embedding[vertex]):
            raise InputError(f"the PlanarEmbedding is out of date: its order at {vertex!r} differs")
    return rotation


def _require_same_graph(held: PlaneGraph, labels: list[Vertex], origin: Ints) -> None:
    """Refuse a rotation whose vertices or edges are not those of the networkx graph that holds it.

    A networkx graph keeps its attributes when it is edited or copied, so they may be out of date.
    """
    stale = "graph.graph['rotation'] is out of date: it and the graph differ in"
    in_both = set(held.vertices) & set(labels)
    strays = [v for v in chain(labels, held.vertices) if v not in in_both]
    if strays:
        raise InputError(f"{stale} the vertices {names(strays)}")
    held_index = np.array([held.index_of(vertex) for vertex in labels], np.int32)
    held_edges = edge_keys(held.origin.reshape(-1, 2))
    actual_edges = edge_keys(held_index[origin].reshape(-1, 2))
    differing = np.setxor1d(held_edges, actual_edges)
    if differing.size:
        ends = split_keys(int(differing[0]))
        raise InputError(f"{stale} the edge {names(held.vertices[v] for v in ends)}")


def embed_positions(
    edges: Iterable[Sequence[Vertex]], vertices: Iterable[Vertex], positions: Mapping[Vertex, Any]
) -> PlaneGraph:
    """The rotation and outer face that a straight-line drawing shows.

    A crossing is noticed only if it makes the rotation not plane. `embed_drawing` finds every one.

    >>> embed_positions(["ab", "bc", "ca"], (), {"a": (0, 0), "b": (1, 0), "c": (0, "1/3")}).outer
    ('a', 'c', 'b')
    """
    labels, origin = number_edges(edges, vertices)
    if missing := [vertex for vertex in labels if vertex not in positions]:
        raise InputError(f"there is no position for {names(missing)}")
    if len(origin) == 0:
        return PlaneGraph(labels, origin, origin)
    points = [exact_point(positions[vertex]) for vertex in labels]
    clockwise = clockwise_from_north(labels, origin, points)
    next_at_vertex = np.empty_like(origin)
    next_at_vertex[clockwise] = clockwise[cyclic_successors(origin[clockwise])]
    try:
        graph = PlaneGraph(labels, origin, next_at_vertex)
    except InputError as error:
        raise InputError(f"edges cross at these positions, as {error}") from None

    # All edges of the leftmost vertex point east, so the first of them has the outside on its left.
    first_at_each_vertex = clockwise[np.diff(origin[clockwise], prepend=-1) > 0]
    leftmost = min(first_at_each_vertex.tolist(), key=lambda h: points[origin[h]])

    # The walk starts at the bottom, where a transversal structure has its south vertex, S_r.
    def y_then_x(h: int) -> Point:
        x, y = points[origin[h]]
        return y, x

    return graph.with_outer_half_edge(min(graph.face_walk(leftmost), key=y_then_x))
