"""Reading a rotation, `{vertex: [neighbours, clockwise]}`, into half-edge arrays."""

from collections.abc import Hashable, Iterable, Mapping
from itertools import chain
from typing import Any

import numpy as np

from planemap.errors import InputError, names
from planemap.graph.half_edges import link_half_edges
from planemap.kernels import Ints


def rotation_arrays(rotation: Mapping[Any, Iterable[Any]]) -> tuple[Ints, Ints, Ints]:
    """`origin`, `next_at_vertex` and `first_half_edge`, with vertices in the rotation's order."""
    if not isinstance(rotation, Mapping):
        raise InputError(f"a rotation maps vertices to neighbours; got {type(rotation).__name__}")
    vertices = list(rotation)
    index = {vertex: i for i, vertex in enumerate(vertices)}
    lists = [_neighbour_list(vertex, around) for vertex, around in rotation.items()]
    degree = np.fromiter(map(len, lists), np.int32, len(lists))
    start = np.concatenate(([0], np.cumsum(degree))).astype(np.int32)
    try:
        neighbour = np.fromiter(map(index.__getitem__, chain(*lists)), np.int32, start[-1])
    except (KeyError, TypeError):
        raise _unknown_neighbour(vertices, lists) from None
    owner = np.repeat(np.arange(len(vertices), dtype=np.int32), degree)
    return link_half_edges(start, neighbour, _pair_entries(owner, neighbour, vertices))


def _neighbour_list(vertex: Hashable, around: Iterable[Any]) -> list[Any]:
    if type(around) is list:
        return around
    if isinstance(around, str | bytes | set | frozenset) or not isinstance(around, Iterable):
        raise InputError(f"the neighbours of {vertex!r} must be a list; got {around!r}")
    return list(around)


def _unknown_neighbour(vertices: list[Any], lists: list[list[Any]]) -> InputError:
    known = set(vertices)
    for vertex, around in zip(vertices, lists, strict=True):
        for other in around:
            if not isinstance(other, Hashable) or other not in known:
                return InputError(f"{vertex!r} lists {other!r}, which has no rotation of its own")
    return InputError("the rotation lists a neighbour that is no vertex")


def _pair_entries(owner: Ints, neighbour: Ints, vertices: list[Any]) -> Ints:
    """For each entry u → v, the entry v → u."""
    count = len(vertices)
    if (loops := owner[owner == neighbour]).size:
        raise InputError(f"loop at {names(vertices[v] for v in np.unique(loops))}")
    forward = owner.astype(np.int64) * count + neighbour
    backward = neighbour.astype(np.int64) * count + owner
    by_forward, by_backward = np.argsort(forward), np.argsort(backward)
    forward, backward = forward[by_forward], backward[by_backward]
    if (repeated := forward[1:][forward[1:] == forward[:-1]]).size:
        u, v = (vertices[i] for i in divmod(repeated[0], count))
        raise InputError(f"{u!r} lists {v!r} twice; parallel edges are not supported")
    if not np.array_equal(forward, backward):
        u, v = (vertices[i] for i in divmod(np.setdiff1d(forward, backward)[0], count))
        raise InputError(f"one-sided rotation: {u!r} lists {v!r}, but {v!r} does not list {u!r}")
    mate = np.empty(len(owner), np.int32)
    mate[by_forward] = by_backward
    return mate
