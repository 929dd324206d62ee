"""Reads graphs and answers for the checkers, in all the forms that users bring.

A graph that cannot be read raises `InputError`. An answer that can be read in part is refuted.
"""

from __future__ import annotations

import sys
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from planecheck.checkers.geometry import Points, has_only_types, is_safe, scaled_points
from planecheck.verdict import Verdict, refuted
from planemap.arguments import is_hashable, outer_walk
from planemap.errors import InputError, names
from planemap.exact import Point, brief, exact_point
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex
from planemap.kernels import Ints


class _Form(NamedTuple):
    """What an answer has for one vertex: so many numbers, or so many points."""

    length: int
    of_points: bool


_FORMS = {
    "position": _Form(2, of_points=False),
    "rectangle": _Form(4, of_points=False),
    "tile": _Form(3, of_points=True),
}


@dataclass(frozen=True)
class GivenGraph:
    """A simple graph, with as much of an embedding as came with it."""

    vertices: Sequence[Vertex]
    ends: Ints  # a row of two indices for each edge
    plane: PlaneGraph | None = None  # the rotation to keep, if there is one
    outer: tuple[Vertex, ...] = ()  # the outer face to keep, if there is one

    def edge(self, ends: Iterable[int]) -> Edge:
        """Return the labels of the two vertices with these indices."""
        u, v = ends
        return self.vertices[u], self.vertices[v]

    @property
    def edges(self) -> list[Edge]:
        return [self.edge(ends) for ends in self.ends.tolist()]

    def bare(self) -> GivenGraph:
        """Return the same graph without its rotation and its outer face."""
        return GivenGraph(self.vertices, self.ends)


@dataclass(frozen=True)
class Placement:
    """The positions as given, and an affine image of them on which to compute."""

    given: Any
    points: Points

    def point(self, v: int) -> Point:
        """Return the exact position, as it was given, of the vertex with this index."""
        return exact_point(self.given[v])


def read_graph(
    graph: Any,
    vertices: Iterable[Vertex] = (),
    outer: Sequence[Vertex] | None = None,
    answer: Any = None,
) -> GivenGraph:
    """Read a `PlaneGraph`, a networkx graph or an edge list. An edge listed twice counts once.

    `vertices` adds isolated vertices, and `outer` replaces the graph's own outer face. `answer`
    matters only for an edge list, which has no order of vertices: if the answer is a sequence of
    rows and no `vertices` are given, the vertices are the row numbers.
    """
    if isinstance(graph, GivenGraph):
        return graph
    if isinstance(graph, PlaneGraph):
        return _from_plane_graph(graph, outer)
    if not np.iterable(vertices):
        raise InputError(f"the vertices must be a list; got {brief(vertices)}")
    vertices = list(vertices)
    # Nobody holds a networkx graph without having imported networkx, which is slow to import.
    networkx = sys.modules.get("networkx")
    if networkx is not None and isinstance(graph, networkx.Graph):
        return _from_networkx(graph, vertices, outer)
    if vertices:
        return _from_edges(graph, vertices, outer)
    row_count = _row_count(answer)
    given = _from_edges(graph, range(row_count), outer)
    if row_count and given.ends.size and given.ends.min() >= row_count:
        raise InputError("the edges name no row numbers; give a mapping, or list the `vertices`")
    return given


def read_plane_graph(graph: Any) -> PlaneGraph:
    """Read a `PlaneGraph`, or a networkx graph that holds a rotation."""
    if isinstance(graph, PlaneGraph):
        return graph
    plane = read_graph(graph).plane
    if plane is None:
        raise InputError("the graph has no rotation; `PlaneGraph.from_edges` finds one")
    return plane


def is_listing(value: object) -> bool:
    """Whether iterating gives the items that a user means, and not letters or keys."""
    return not isinstance(value, str | bytes | dict) and np.iterable(value)


def _from_plane_graph(graph: PlaneGraph, outer: Sequence[Vertex] | None) -> GivenGraph:
    if outer is None:
        walk = graph.outer if graph.outer_is_fixed else ()
    else:
        walk = outer_walk(outer)
        graph = graph.with_outer(walk)
    return GivenGraph(graph.vertices, graph.origin.reshape(-1, 2), graph, walk)


def _from_networkx(
    graph: Any, vertices: list[Vertex], outer: Sequence[Vertex] | None
) -> GivenGraph:
    """Read a networkx graph, with the rotation and the outer face that it may hold."""
    if outer is None:
        outer = graph.graph.get("outer")
    bare = _from_edges(graph.edges(), chain(graph, vertices), outer)
    if isinstance(graph, sys.modules["networkx"].PlanarEmbedding):
        # This call only refuses a stale embedding. The rotation to keep is read from networkx.
        PlaneGraph.from_networkx(graph, outer=outer)
        return _with_rotation(bare, graph.get_data())
    rotation = graph.graph.get("rotation")
    return bare if rotation is None else _with_rotation(bare, rotation)


def _from_edges(
    edges: Any, vertices: Iterable[Vertex], outer: Sequence[Vertex] | None
) -> GivenGraph:
    """Read a list of edges. Of an edge that is listed several times, the first mention is kept."""
    if not is_listing(edges):
        raise InputError(
            f"a graph is a PlaneGraph, a networkx graph or a list of edges; "
            f"got {type(edges).__name__}"
        )
    labels, ends = _numbered(edges, vertices)
    loops = ends[ends[:, 0] == ends[:, 1]]
    if len(loops):
        vertex = labels[loops[0, 0]]
        raise InputError(f"the edge {names([vertex, vertex])} is a loop")
    _, first_mentions = np.unique(_edge_keys(ends), return_index=True)
    walk = () if outer is None else outer_walk(outer)
    known = set(labels) if walk else set()
    for vertex in walk:
        if not is_hashable(vertex) or vertex not in known:
            raise InputError(f"the outer face names {brief(vertex)}, which is not in the graph")
    return GivenGraph(labels, ends[np.sort(first_mentions)], None, walk)


def _numbered(edges: Any, vertices: Iterable[Vertex]) -> tuple[Sequence[Vertex], Ints]:
    """Return the labels of all vertices, `vertices` first, and the edges as rows of two indices."""
    if isinstance(edges, np.ndarray):
        # An array whose labels are the indices already needs no loop in Python.
        rows = _integer_array(edges)
        if (
            rows is not None
            and isinstance(vertices, range)
            and vertices == range(len(vertices))
            and ((rows >= 0) & (rows < len(vertices))).all()
        ):
            return vertices, rows.astype(np.int32)
        edges = edges.tolist()
    flat: list[Vertex] = []
    for edge in edges:
        try:
            u, v = edge
        except (TypeError, ValueError):
            raise InputError(f"the edge {brief(edge)} is not a pair of vertices") from None
        flat += (u, v)
    try:
        labels = list(dict.fromkeys(chain(vertices, flat)))
    except TypeError as error:
        raise InputError(f"a vertex must be hashable: {error}") from None
    index = {label: i for i, label in enumerate(labels)}
    ends = np.array([index[label] for label in flat], np.int32)
    return labels, ends.reshape(-1, 2)


def _edge_keys(ends: Ints) -> Any:
    """Pack each edge into one number, which does not depend on the order of its two ends."""
    u, v = ends.T.astype(np.int64)
    return np.minimum(u, v) << 32 | np.maximum(u, v)


def _with_rotation(bare: GivenGraph, rotation: Any) -> GivenGraph:
    """Add a rotation to a graph. Raise `InputError` unless both have the same edges."""
    if not isinstance(rotation, Mapping):
        raise InputError("the graph's rotation must map each vertex to its neighbours, clockwise")
    plane = PlaneGraph.from_rotation({vertex: rotation.get(vertex, ()) for vertex in bare.vertices})
    given = _from_plane_graph(plane, bare.outer or None)
    disputed = np.setxor1d(_edge_keys(bare.ends), _edge_keys(given.ends))
    if len(disputed):
        ends = divmod(int(disputed[0]), 2**32)  # this unpacks the key
        edge = names(bare.edge(ends))
        raise InputError(f"the graph and its rotation disagree about the edge {edge}")
    return given


def _row_count(answer: object) -> int:
    """Return the length of an answer that is a sequence, and 0 for any other."""
    if isinstance(answer, np.ndarray):
        return len(answer) if answer.ndim > 0 else 0
    return len(answer) if isinstance(answer, list | tuple) else 0


def require_kind(
    values: Collection[Any], wanted: str, length: int, of_points: bool = False
) -> None:
    """Raise `InputError` if none of the values consists of `length` numbers, or points.

    One bad value among good ones makes a wrong answer, which the caller refutes. If all are bad,
    the user has passed another kind of thing. `wanted` says in words what was expected.
    """

    def has_form(value: Any) -> bool:
        if not is_listing(value):
            return False
        if not hasattr(value, "__len__"):
            return True  # an iterator, which cannot be looked into
        return len(value) == length and any(is_listing(part) for part in value) == of_points

    if len(values) == 0 or any(has_form(value) for value in values):
        return
    first = next(iter(values))
    message = f"expected {wanted}; got {brief(first)}"
    if "position" in wanted and is_listing(first) and len(first) == 3:
        message += ", which has a third coordinate"
    raise InputError(message)


def values_by_vertex(vertices: Sequence[Vertex], answer: Any, noun: str) -> Any:
    """Return the answer's value for each vertex in order, or a verdict that refutes the answer.

    The answer is a mapping, or a sequence in the order of the vertices. `noun` says what a value
    is: "position", "rectangle" or "tile".
    """
    form = _FORMS[noun]
    values = answer.values() if isinstance(answer, Mapping) else answer
    require_kind(values, f"a {noun} for each vertex", form.length, form.of_points)
    if isinstance(answer, Mapping):
        absent = [vertex for vertex in vertices if vertex not in answer]
    else:
        absent = list(vertices[len(answer) :])
    if absent:
        return refuted("missing", f"no {noun} is given for {names(absent)}", vertices=absent)
    if isinstance(answer, Mapping):
        return [answer[vertex] for vertex in vertices]
    if len(answer) > len(vertices):
        return refuted("malformed", f"{len(answer)} {noun}s are given for {len(vertices)} vertices")
    return answer


def read_positions(vertices: Sequence[Vertex], positions: Any) -> Placement | Verdict:
    """Read the exact positions of these vertices, or refute one that is missing or malformed."""
    rows = values_by_vertex(vertices, positions, "position")
    if isinstance(rows, Verdict):
        return rows
    integers = _integer_array(rows)
    if integers is not None and is_safe(integers):
        return Placement(rows, np.ascontiguousarray(integers, np.int64))
    xs, ys = [], []
    for vertex, row in zip(vertices, rows, strict=True):
        try:
            x, y = exact_point(row)
        except InputError as error:
            return refuted("malformed", f"the position of {vertex!r}: {error}", vertices=[vertex])
        xs.append(x)
        ys.append(y)
    return Placement(rows, scaled_points(xs, ys))


def _integer_array(rows: Any) -> Points | None:
    """Return the rows as an array if they are plainly pairs of machine integers, and else None."""
    if isinstance(rows, np.ndarray):
        return rows if rows.dtype.kind in "iu" and rows.shape[1:] == (2,) else None
    are_pairs = has_only_types(rows, tuple, list) and set(map(len, rows)) <= {2}
    if not are_pairs:
        return None
    flat = list(chain.from_iterable(rows))
    if not has_only_types(flat, int):
        return None
    try:
        return np.array(flat, np.int64).reshape(-1, 2)
    except OverflowError:
        return None
