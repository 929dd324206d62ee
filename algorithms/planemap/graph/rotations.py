"""A rotation, `{vertex: [neighbours, clockwise]}`, as lists in arrays and as half-edges."""

from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from planemap.errors import InputError, names
from planemap.graph.half_edges import link_half_edges
from planemap.kernels import Ints

_MANY_VERTICES = 1000


class NeighbourLists(NamedTuple):
    """Vertex v has the neighbours `neighbour[start[v]:start[v + 1]]`, clockwise."""

    vertices: Sequence[Any]
    start: Ints
    neighbour: Ints

    @classmethod
    def of(cls, rotation: Mapping[Any, Iterable[Any]]) -> "NeighbourLists":
        if not isinstance(rotation, Mapping):
            kind = type(rotation).__name__
            raise InputError(f"a rotation maps vertices to neighbours; got {kind}")
        vertices, lists = list(rotation), list[Any](rotation.values())
        if not set(map(type, lists)) <= {list, tuple}:
            lists = list(map(_neighbour_list, vertices, lists))
        start = np.zeros(len(lists) + 1, np.int32)
        np.cumsum(np.fromiter(map(len, lists), np.int32, len(lists)), out=start[1:])
        return cls(vertices, start, _indices(vertices, lists))

    def as_dict(self) -> dict[Any, list[Any]]:
        flat = list(map(self.vertices.__getitem__, self.neighbour.tolist()))
        start = self.start.tolist()
        lists = map(flat.__getitem__, map(slice, start, start[1:]))
        return dict(zip(self.vertices, lists, strict=True))

    def owners(self) -> Ints:
        return np.repeat(np.arange(len(self.vertices), dtype=np.int32), np.diff(self.start))

    def half_edges(self) -> tuple[Ints, Ints, Ints]:
        """`origin`, `next_at_vertex` and `first_half_edge`, if the graph is simple."""
        origin, next_at_vertex, first, are_paired = link_half_edges(self.start, self.neighbour)
        if not are_paired:
            raise InputError(self._why_unpaired())
        return origin, next_at_vertex, first

    def _why_unpaired(self) -> str:
        vertices, owner, count = self.vertices, self.owners(), len(self.vertices)
        if (loops := owner[owner == self.neighbour]).size:
            return f"loop at {names(vertices[v] for v in np.unique(loops))}"
        forward = np.sort(owner.astype(np.int64) * count + self.neighbour)
        if (repeated := forward[1:][forward[1:] == forward[:-1]]).size:
            u, v = (vertices[i] for i in divmod(repeated[0], count))
            return f"{u!r} lists {v!r} twice; parallel edges are not supported"
        backward = self.neighbour.astype(np.int64) * count + owner
        u, v = (vertices[i] for i in divmod(np.setdiff1d(forward, backward)[0], count))
        return f"one-sided rotation: {u!r} lists {v!r}, but {v!r} does not list {u!r}"


def _neighbour_list(vertex: Hashable, around: Iterable[Any]) -> list[Any]:
    if isinstance(around, str | bytes | set | frozenset) or not isinstance(around, Iterable):
        raise InputError(f"the neighbours of {vertex!r} must be a list; got {around!r}")
    return list(around)


def _indices(vertices: list[Any], lists: list[Any]) -> Ints:
    if len(vertices) > _MANY_VERTICES and (found := _by_table(vertices, lists)) is not None:
        return found
    index = dict(zip(vertices, range(len(vertices)), strict=True))
    try:
        return np.fromiter(map(index.__getitem__, chain.from_iterable(lists)), np.int32)
    except (KeyError, TypeError):
        for vertex, around in zip(vertices, lists, strict=True):
            for other in (v for v in around if not isinstance(v, Hashable) or v not in index):
                message = f"{vertex!r} lists {other!r}, which has no rotation of its own"
                raise InputError(message) from None
        raise InputError("the rotation lists a neighbour that is no vertex") from None


def _by_table(vertices: list[Any], lists: list[Any]) -> Ints | None:
    """Small integers need no dictionary. Unlike NumPy, `array` takes nothing else for one."""
    if set(map(type, vertices)) == {int} and 0 <= min(vertices) <= max(vertices) < 4 * len(lists):
        table = np.full(4 * len(lists), -1, np.int32)
        table[vertices] = np.arange(len(vertices))
        with suppress(TypeError, OverflowError, IndexError):
            labels = array("I")
            # Some lists at a time, so that their numbers are still in the cache when they are read.
            for start in range(0, len(lists), _MANY_VERTICES):
                labels.fromlist(list(chain.from_iterable(lists[start : start + _MANY_VERTICES])))
            found = table[np.asarray(labels)]
            return found if found.min(initial=0) >= 0 else None
    return None
