"""Plane graphs from edges, from networkx graphs and from coordinates."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import chain, islice, pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from planemap.arguments import listed, walk_of
from planemap.errors import InputError, names
from planemap.exact import exact_point
from planemap.graph import numbering
from planemap.graph.kuratowski import not_planar_error
from planemap.graph.numbering import distinct_edges, first_mentions, inverse
from planemap.graph.planarity import plane_rotation
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.graph.wanted_faces import (
    cyclic_successors,
    embed_with_outer,
    outerplanar_rotation,
    with_triangles_as_faces,
)
from planemap.kernels import Ints, Longs

if TYPE_CHECKING:
    import networkx as nx

_MANY_EDGES = 1000


def embed(
    edges: Iterable[Sequence[Vertex]],
    vertices: Iterable[Vertex] = (),
    outer: Sequence[Vertex] | None = None,
) -> PlaneGraph:
    """Some embedding of these edges, with this clockwise outer face. Raises `NotPlanarError`.

    An edge that is listed twice counts once. Without `outer`, an outerplanar graph gets all its
    vertices on the outer face. A separating triangle occurs only if each such embedding has one.

    >>> embed(["ab", "bc", "ca", "ad", "bd", "cd"], outer="abc").rotation["d"]
    ['a', 'b', 'c']
    """
    return embed_numbered(*numbered(edges, vertices), outer)


def embed_networkx(
    graph: nx.Graph[Any], outer: Sequence[Vertex] | None = None, *, ignore_loops: bool = False
) -> PlaneGraph:
    """The embedding that a networkx graph holds, or else some embedding of it.

    Directions and multiplicities of edges play no part.
    """
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise InputError(f"expected a PlaneGraph or a networkx graph; got {type(graph).__name__}")
    outer = graph.graph.get("outer") if outer is None else outer
    if isinstance(graph, nx.PlanarEmbedding):
        try:
            rotation = {vertex: _clockwise_at(graph, vertex) for vertex in graph}
        except (KeyError, TypeError) as fault:  # an edit or a view has cut its links
            gap = f"it lacks {fault}" if isinstance(fault, KeyError) else "it is a view of another"
            raise InputError(f"the PlanarEmbedding is incomplete: {gap}") from None
        for vertex in (v for v, around in rotation.items() if set(around) != set(graph[v])):
            raise InputError(f"the PlanarEmbedding is out of date: its order at {vertex!r} differs")
        return PlaneGraph.from_rotation(rotation, outer=outer)

    adjacency = dict(graph.adjacency())
    index = {vertex: i for i, vertex in enumerate(adjacency)}
    tails = np.repeat(np.arange(len(index)), list(map(len, adjacency.values())))
    heads = np.fromiter(map(index.__getitem__, chain.from_iterable(adjacency.values())), np.int32)
    ends = np.column_stack((tails, heads)).astype(np.int32)
    if not graph.is_directed():
        ends = ends[tails <= heads]
    labels = list(index)
    origin = _simple(labels, ends[ends[:, 0] != ends[:, 1]] if ignore_loops else ends)
    # Other programs keep an angle under this key.
    if not isinstance(graph.graph.get("rotation"), Mapping):
        return embed_numbered(labels, origin, outer)
    held = PlaneGraph.from_rotation(graph.graph["rotation"], outer=outer)
    _require_same_graph(held, labels, origin)
    return held


def _clockwise_at(embedding: nx.PlanarEmbedding[Any], vertex: Vertex) -> list[Vertex]:
    # Links that an edit has left behind may run in a circle that misses the start.
    return list(islice(embedding.neighbors_cw_order(vertex), len(embedding[vertex]) + 1))


def embed_positions(
    edges: Iterable[Sequence[Vertex]], vertices: Iterable[Vertex], positions: Mapping[Vertex, Any]
) -> PlaneGraph:
    """The rotation and outer face that a straight-line drawing shows. Crossings are not sought.

    >>> embed_positions(["ab", "bc", "ca"], (), {"a": (0, 0), "b": (1, 0), "c": (0, "1/3")}).outer
    ('a', 'c', 'b')
    """
    labels, origin = numbered(edges, vertices)
    if missing := [vertex for vertex in labels if vertex not in positions]:
        raise InputError(f"there is no position for {names(missing)}")
    if not len(origin):
        return PlaneGraph(labels, origin, origin)
    points = [exact_point(positions[vertex]) for vertex in labels]
    clockwise = _clockwise_from_north(labels, origin, np.array(points, object))
    next_at_vertex = np.empty_like(origin)
    next_at_vertex[clockwise] = clockwise[cyclic_successors(origin[clockwise])]
    firsts = clockwise[np.diff(origin[clockwise], prepend=-1) > 0]
    # All edges of the leftmost vertex point east, so the first of them has the outside on its left.
    outer = min(firsts.tolist(), key=lambda h: points[origin[h]])
    try:
        graph = PlaneGraph(labels, origin, next_at_vertex)
    except InputError as error:
        raise InputError(f"edges cross at these positions, as {error}") from None
    # The walk starts at the bottom, where a 4-gon has S_r.
    return graph.with_outer_half_edge(
        min(graph.face_walk(outer), key=lambda h: points[origin[h]][::-1])
    )


def embed_numbered(
    labels: Sequence[Vertex], origin: Ints, outer: Sequence[Vertex] | None
) -> PlaneGraph:
    """As `embed`, for the origins of a simple graph's half-edges."""
    if len(origin) < numbering.FEWEST_HALF_EDGES_TO_LOCALISE:
        return _embed(labels, origin, outer)
    old_vertex, old_half_edge, local = numbering.localised(origin, len(labels))
    graph = _embed(list(map(labels.__getitem__, old_vertex.tolist())), local, outer)
    return graph.renumbered(labels, inverse(old_half_edge), origin)


def _embed(labels: Sequence[Vertex], origin: Ints, outer: Sequence[Vertex] | None) -> PlaneGraph:
    next_at_vertex = outerplanar_rotation(origin, len(labels))
    if next_at_vertex is None:
        next_at_vertex = plane_rotation(origin, len(labels))
    if next_at_vertex is None:
        raise not_planar_error(origin, labels)
    graph = PlaneGraph(labels, origin, next_at_vertex)
    graph = graph if outer is None else embed_with_outer(graph, walk_of(outer))
    return with_triangles_as_faces(graph)


def numbered(
    edges: Iterable[Sequence[Vertex]], vertices: Iterable[Vertex]
) -> tuple[list[Vertex], Ints]:
    """The labels, in the order of their first mention, and the origin of each half-edge."""
    index: dict[Vertex, int] = {}
    ends: list[int] = []
    entry: object = vertices
    try:
        for entry in vertices:
            index.setdefault(entry, len(index))
    except TypeError:
        raise InputError(f"{entry!r} cannot be a vertex, as it is not hashable") from None
    if not np.iterable(edges):
        edges = listed(edges, "a list of edges")
    if (integers := _integer_ends(edges)) is not None:
        firsts, numbers = first_mentions(integers)
        labels = integers[firsts].tolist()
        if index:
            numbers = np.array([index.setdefault(v, len(index)) for v in labels], np.int32)[numbers]
            labels = list(index)
        return labels, _simple(labels, numbers.reshape(-1, 2))
    for edge in edges:
        try:
            u, v = edge
            ends += index.setdefault(u, len(index)), index.setdefault(v, len(index))
        except (TypeError, ValueError):
            raise InputError(f"an edge is a pair of hashable vertices; got {edge!r}") from None
    labels = list(index)
    return labels, _simple(labels, np.array(ends, np.int32).reshape(-1, 2))


def _integer_ends(edges: Any) -> Longs | None:
    """The ends in one row, if they are an array of integers, or very many pairs of them."""
    if isinstance(edges, np.ndarray):
        is_plain = type(edges) is np.ndarray and edges.dtype.kind in "iu"
        return edges.ravel() if is_plain and edges.shape[1:] == (2,) else None
    if not isinstance(edges, list | tuple) or len(edges) < _MANY_EDGES:
        return None
    if set(map(type, edges)) <= {list, tuple} and set(map(len, edges)) == {2}:
        flat = list(chain.from_iterable(edges))
        with suppress(OverflowError):
            return np.array(flat, np.int64) if set(map(type, flat)) == {int} else None
    return None


def _simple(labels: list[Vertex], ends: Ints) -> Ints:
    if (loops := ends[ends[:, 0] == ends[:, 1], 0]).size:
        raise InputError(f"loop at {names(labels[v] for v in np.unique(loops))}")
    return ends[distinct_edges(ends)].ravel()


def _require_same_graph(held: PlaneGraph, labels: list[Vertex], origin: Ints) -> None:
    """Copies of a networkx graph inherit its attributes, so a rotation may be out of date."""
    stale = "graph.graph['rotation'] is out of date: it and the graph differ in"
    known, present = set(held.vertices), set(labels)
    if strays := [v for v in chain(labels, held.vertices) if v not in known or v not in present]:
        raise InputError(f"{stale} the vertices {names(strays)}")
    index = np.array([held.index_of(vertex) for vertex in labels], np.int32)
    keys = (
        np.sort(o.reshape(-1, 2)) @ np.array([1 << 32, 1]) for o in (held.origin, index[origin])
    )
    if (differing := np.setxor1d(*keys)).size:
        ends = divmod(int(differing[0]), 1 << 32)
        raise InputError(f"{stale} the edge {names(held.vertices[v] for v in ends)}")


def _clockwise_from_north(labels: list[Vertex], origin: Ints, points: Any) -> Ints:
    """The half-edges, sorted by origin and then by direction."""
    head = origin.reshape(-1, 2)[:, ::-1].ravel()
    dx, dy = (points[head] - points[origin]).T
    length = abs(dx) + abs(dy)
    if (null := np.flatnonzero(length == 0)).size:
        ends = names(labels[v] for v in (origin[null[0]], head[null[0]]))
        raise InputError(f"the neighbours {ends} have the same position")
    half = 2 * origin.astype(np.int64) + ((dx < 0) | ((dx == 0) & (dy < 0)))
    progress = np.where(half % 2, dy, -dy)
    # Python rounds a quotient correctly, so floats can tie but never swap two directions.
    rough = (progress / length).astype(float)
    order = np.lexsort((rough, half)).astype(np.int32)
    tied = (np.diff(half[order]) == 0) & (np.diff(rough[order]) == 0)
    slots = np.flatnonzero(np.append(tied, False) | np.append(False, tied))
    exact = sorted((half[h], Fraction(progress[h], length[h]), h) for h in order[slots])
    for (*direction, h), (*following, other) in pairwise(exact):
        if direction == following:
            raise InputError(
                f"the edges from {labels[origin[h]]!r} to "
                f"{names(labels[v] for v in head[[h, other]])} overlap at these positions"
            )
    order[slots] = [h for *_, h in exact]
    return order
