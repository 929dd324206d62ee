"""The graph that a document's keys `rotation`, `vertices` and `edges` give together, in arrays."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from planemap.errors import InputError, names
from planemap.formats.packed import PackedEdges, PackedRotation
from planemap.graph.numbering import distinct_edges, edge_keys
from planemap.graph.rotations import NeighbourLists
from planemap.kernels import Ints, Longs


class GraphKeys:
    """The vertices, edges and neighbour lists that the three keys give, each made on demand.

    Each argument is the value of its key, plain or packed, or `None` if the key is missing.
    """

    def __init__(self, rotation: Any, vertices: list[str] | None, edges: Any) -> None:
        self._rotation = rotation
        self._listed_vertices = vertices or []
        self._edges = edges

    @cached_property
    def vertices(self) -> Sequence[str]:
        """The vertices, in the order in which the keys first name them."""
        if isinstance(self._edges, PackedEdges) and not (self._rotation or self._listed_vertices):
            return self._edges.vertices
        return list(self.index)

    @cached_property
    def index(self) -> dict[str, int]:
        """The index of each vertex in `vertices`."""
        if isinstance(self._rotation, PackedRotation):
            in_rotation = self._rotation.lists.vertices
        else:
            in_rotation = self._rotation or ()
        in_edges: Iterable[str]
        if isinstance(self._edges, PackedEdges):
            in_edges = self._edges.vertices
        else:
            in_edges = chain.from_iterable(self._edges or ())
        if in_edges == in_rotation:  # as is usual in large documents, where this saves a pass
            in_edges = ()
        index = dict(zip(in_rotation, range(len(in_rotation)), strict=True))
        for vertex in chain(self._listed_vertices, in_edges):
            index.setdefault(vertex, len(index))
        return index

    def indices(self, vertices: Any) -> Ints:
        """Return the index of each of these vertices. An unknown one raises `KeyError`."""
        if vertices is self.vertices or vertices == self.vertices:
            return np.arange(len(vertices), dtype=np.int32)
        index_of = self.index.__getitem__  # mapping this keeps the loop in C
        return np.fromiter(map(index_of, vertices), np.int32)

    @cached_property
    def ends(self) -> Ints:
        """A row of two indices for each edge, without repeats."""
        if self._rotation is not None:
            return self.lists.half_edges()[0].reshape(-1, 2)
        return self._listed_ends[distinct_edges(self._listed_ends)]

    @cached_property
    def lists(self) -> NeighbourLists:
        """The rotation, with an empty list for each isolated vertex. It must agree with `edges`."""
        if isinstance(self._rotation, PackedRotation):
            given = self._rotation.lists
            isolated_count = len(self.vertices) - len(given.vertices)
            start = np.pad(given.start, (0, isolated_count), "edge")
            lists = NeighbourLists(self.vertices, start, given.neighbour)
        else:
            empty_lists: dict[str, list[str]] = {v: [] for v in self.vertices}
            lists = NeighbourLists.of(empty_lists | self._rotation)
        if self._edges is not None:
            self._require_agreement(lists)
        return lists

    @cached_property
    def _listed_ends(self) -> Ints:
        """A row for each item of `edges`, with any repeats. A loop is an error."""
        if isinstance(self._edges, PackedEdges):
            ends = self.indices(self._edges.vertices)[self._edges.ends]
        else:
            ends = self.indices(chain.from_iterable(self._edges or ())).reshape(-1, 2)
        looped = ends[ends[:, 0] == ends[:, 1], 0]
        if len(looped):
            raise InputError(f"loop at {self.vertices[looped[0]]!r}")
        return ends

    def _require_agreement(self, lists: NeighbourLists) -> None:
        """Raise an `InputError` that names an edge, if `edges` and the rotation differ."""
        ends = self._listed_ends
        arcs = np.column_stack((lists.owners(), lists.neighbour))
        # The quick test looks only at the arcs that lead to a higher index. Whether each arc has
        # its reverse is tested later, when the half-edges are linked.
        ascending = np.sort(edge_keys(np.compress(arcs[:, 0] < arcs[:, 1], arcs, axis=0)))
        if len(arcs) == 2 * len(ends) and np.array_equal(ascending, np.sort(edge_keys(ends))):
            return
        in_edges = _arc_keys(ends.ravel(), ends[:, ::-1].ravel())
        in_rotation = _arc_keys(arcs[:, 0], arcs[:, 1])
        if not np.array_equal(in_edges, in_rotation):
            in_only_one = np.setxor1d(in_edges, in_rotation, assume_unique=True).tolist()
            differing = (divmod(key, 2**32) for key in in_only_one)
            edge = min((self.vertices[u], self.vertices[v]) for u, v in differing)
            raise InputError(f"'edges' and 'rotation' disagree about the edge {names(edge)}")


def _arc_keys(tails: Ints, heads: Ints) -> Longs:
    """Return the number `tail * 2**32 + head` of each distinct arc, in ascending order."""
    keys = tails.astype(np.int64) << 32 | heads
    keys.sort()
    is_new = np.ones(len(keys), np.bool_)
    is_new[1:] = keys[1:] != keys[:-1]
    distinct: Longs = keys[is_new]
    return distinct
