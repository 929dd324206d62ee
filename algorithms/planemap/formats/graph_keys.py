"""The graph that a document's keys `rotation`, `vertices` and `edges` give together, in arrays."""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain, count
from typing import Any

import numpy as np

from planemap.errors import InputError, names
from planemap.formats.packed import PackedEdges, PackedRotation
from planemap.graph.numbering import distinct_edges, edge_keys
from planemap.graph.rotations import NeighbourLists
from planemap.kernels import Ints, Longs


class GraphKeys:
    """Each value is plain or packed, and `None` if the key is missing."""

    def __init__(self, rotation: Any, listed: list[str] | None, edges: Any) -> None:
        self._rotation, self._listed, self._edges = rotation, listed or [], edges

    @cached_property
    def vertices(self) -> Sequence[str]:
        """In the order in which the keys first name them."""
        if isinstance(self._edges, PackedEdges) and not (self._rotation or self._listed):
            return self._edges.vertices
        return list(self.index)

    @cached_property
    def index(self) -> dict[str, int]:
        rotation, edges = self._rotation or (), self._edges or ()
        keys = rotation.lists.vertices if isinstance(rotation, PackedRotation) else rotation
        ends = edges.vertices if isinstance(edges, PackedEdges) else chain.from_iterable(edges)
        index = dict(zip(keys, count(), strict=False))
        for vertex in chain(self._listed, () if ends == keys else ends):
            index.setdefault(vertex, len(index))
        return index

    def indices(self, vertices: Any) -> Ints:
        if vertices is self.vertices or vertices == self.vertices:
            return np.arange(len(vertices), dtype=np.int32)
        return np.fromiter(map(self.index.__getitem__, vertices), np.int32)

    @cached_property
    def ends(self) -> Ints:
        """A row for each edge, once."""
        if self._rotation is not None:
            return self.lists.half_edges()[0].reshape(-1, 2)
        return self._listed_ends[distinct_edges(self._listed_ends)]

    @cached_property
    def lists(self) -> NeighbourLists:
        """The rotation, once it is known to agree with `edges`, with isolated `vertices` added."""
        if isinstance(self._rotation, PackedRotation):
            own = self._rotation.lists
            start = np.pad(own.start, (0, len(self.vertices) - len(own.vertices)), "edge")
            lists = NeighbourLists(self.vertices, start, own.neighbour)
        else:
            isolated: dict[str, list[str]] = {v: [] for v in self.vertices}
            lists = NeighbourLists.of(isolated | self._rotation)
        if self._edges is not None:
            self._require_agreement(lists)
        return lists

    @cached_property
    def _listed_ends(self) -> Ints:
        if isinstance(self._edges, PackedEdges):
            ends = self.indices(self._edges.vertices)[self._edges.ends]
        else:
            ends = self.indices(chain.from_iterable(self._edges or ())).reshape(-1, 2)
        for v in ends[ends[:, 0] == ends[:, 1], 0][:1].tolist():
            raise InputError(f"loop at {self.vertices[v]!r}")
        return ends

    def _require_agreement(self, lists: NeighbourLists) -> None:
        ends, arcs = self._listed_ends, np.column_stack((lists.owners(), lists.neighbour))
        ascending = np.sort(edge_keys(np.compress(arcs[:, 0] < arcs[:, 1], arcs, axis=0)))
        if len(arcs) == 2 * len(ends) and np.array_equal(ascending, np.sort(edge_keys(ends))):
            return  # Linking the half-edges tests the descending ones.
        listed = _arcs(ends.ravel(), ends[:, ::-1].ravel())
        around = _arcs(*arcs.T)
        if not np.array_equal(listed, around):
            odd = (divmod(key, 2**32) for key in np.setxor1d(listed, around, True).tolist())
            edge = names(min((self.vertices[u], self.vertices[v]) for u, v in odd))
            raise InputError(f"'edges' and 'rotation' disagree about the edge {edge}")


def _arcs(tails: Ints, heads: Ints) -> Longs:
    """Each once, in order."""
    keys = tails.astype(np.int64) << 32 | heads
    keys.sort()
    distinct: Longs = keys[np.append(True, keys[1:] != keys[:-1])[: len(keys)]]
    return distinct
