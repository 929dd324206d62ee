"""Numbering vertices and edges: in the order of their mention, or so that neighbours lie close."""

from typing import Any, NamedTuple

import numpy as np
import numpy.typing as npt

from planemap.kernels import Ints, Longs, kernel

# Smaller graphs fit the processor's cache in any order.
FEWEST_HALF_EDGES_TO_LOCALISE = 100_000
_GOLDEN_RATIO = np.uint64(0x9E3779B97F4A7C15)


def first_mentions(keys: npt.NDArray[Any]) -> tuple[Longs, Ints]:
    """Where each integer, or row of them, first stands; and for each entry, which of these it is.

    >>> first_mentions(np.array([70, 5, 70, 9]))
    (array([0, 1, 3]), array([0, 1, 0, 2], dtype=int32))
    """
    rows = np.require(keys[:, None] if keys.ndim == 1 else keys, np.int64, ["C", "W"])
    mixed = np.zeros(len(rows), np.uint64)
    for column in rows.view(np.uint64).T:
        mixed ^= mixed >> 32
        mixed += column
        mixed *= _GOLDEN_RATIO
    bits = len(rows).bit_length() + 1
    mixed >>= 64 - bits
    return _number_rows(rows, mixed.view(np.int64), 1 << bits)


@kernel
def _number_rows(rows: Longs, hashes: Longs, size: int) -> tuple[Longs, Ints]:
    table = np.full(size, -1, np.int32)
    firsts, numbers = np.empty(len(rows), np.int64), np.empty(len(rows), np.int32)
    count = 0
    for i in range(len(rows)):
        slot, column = hashes[i], 0
        while table[slot] >= 0 and column < rows.shape[1]:
            column += 1
            if rows[table[slot], column - 1] != rows[i, column - 1]:
                slot, column = (slot + 1) & (size - 1), 0
        if table[slot] < 0:
            table[slot], firsts[count], numbers[i] = i, i, count
            count += 1
        else:
            numbers[i] = numbers[table[slot]]
    return firsts[:count], numbers


def inverse(permutation: npt.NDArray[Any]) -> Ints:
    places = np.empty(len(permutation), np.int32)
    places[permutation] = np.arange(len(permutation), dtype=np.int32)
    return places


def edge_keys(ends: Ints) -> Longs:
    """A number for each row of two vertices, the same either way round."""
    u, v = ends.T
    keys: Longs = np.minimum(u, v).astype(np.int64) << 32 | np.maximum(u, v)
    return keys


def distinct_edges(ends: Ints) -> Longs:
    """The first row of each edge that is no loop, in order."""
    keys = edge_keys(ends)
    has_repeats = not np.diff(np.sort(keys)).all()
    rows = first_mentions(keys)[0] if has_repeats else np.arange(len(keys))
    return np.compress((ends[:, 0] != ends[:, 1])[rows], rows)


def half_edges_by_origin(origin: Ints, vertex_count: int) -> tuple[Ints, Ints]:
    """`start` and `leaving`, such that `leaving[start[v]:start[v + 1]]` leave v."""
    keys = origin.astype(np.int64) << 32 | np.arange(len(origin))
    return starts(origin, vertex_count), (np.sort(keys) & 0xFFFFFFFF).astype(np.int32)


def starts(owner: Ints, count: int) -> Ints:
    return np.append(0, np.bincount(owner, minlength=count).cumsum()).astype(np.int32)


class Localised(NamedTuple):
    """New numbers, under which a walk through the graph rarely misses the cache."""

    old_vertex: Ints
    old_half_edge: Ints
    origin: Ints  # in the new numbers


def localised(origin: Ints, vertex_count: int) -> Localised:
    """Vertices and edges in the order in which a breadth-first search meets them."""
    return Localised(*_breadth_first(np.array(origin), vertex_count))


@kernel
def _breadth_first(origin: Ints, count: int) -> tuple[Ints, Ints, Ints]:
    start = np.zeros(count + 2, np.int32)
    for v in origin:
        start[v + 2] += 1
    for v in range(count):
        start[v + 2] += start[v + 1]
    leaving = np.empty((len(origin), 2), np.int32)
    for h in range(len(origin)):
        place = start[origin[h] + 1]
        leaving[place, 0], leaving[place, 1], start[origin[h] + 1] = h, origin[h ^ 1], place + 1
    queue, rank = np.empty(count, np.int32), np.full(count, -1, np.int32)
    old, renamed = np.empty(len(origin), np.int32), np.empty(len(origin), np.int32)
    done = end = numbered = 0
    for root in range(count):
        if rank[root] < 0:
            rank[root], queue[end], end = end, root, end + 1
        while done < end:
            for place in range(start[queue[done]], start[queue[done] + 1]):
                h, v = leaving[place, 0], leaving[place, 1]
                if rank[v] < 0:
                    rank[v], queue[end], end = end, v, end + 1
                if rank[v] > done:
                    old[numbered], old[numbered + 1] = h, h ^ 1
                    renamed[numbered], renamed[numbered + 1] = done, rank[v]
                    numbered += 2
            done += 1
    return queue, old, renamed
