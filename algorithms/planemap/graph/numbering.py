"""Numbers, sorts and renumbers vertices and edges that are held in NumPy arrays.

An array named `ends` has a row of two vertices for each edge. Flattened, it is `origin`.
"""

from typing import Any, NamedTuple

import numpy as np
import numpy.typing as npt

from planemap.kernels import Ints, Longs, kernel

# Smaller graphs fit the processor's cache in any order.
FEWEST_HALF_EDGES_TO_LOCALISE = 100_000

# 2**64 divided by the golden ratio. Multiplying by it spreads any keys over the high bits.
_GOLDEN_RATIO = np.uint64(0x9E3779B97F4A7C15)


def first_mentions(keys: npt.NDArray[Any]) -> tuple[Longs, Ints]:
    """Number the distinct integers, or rows of integers, in the order in which they first occur.

    Returns the place where each distinct key first occurs, and the number of the key at each place.

    >>> first_mentions(np.array([70, 5, 70, 9]))
    (array([0, 1, 3]), array([0, 1, 0, 2], dtype=int32))
    """
    if keys.ndim == 1:
        keys = keys[:, None]
    rows = np.require(keys, np.int64, ["C_CONTIGUOUS", "WRITEABLE"])
    hashes = np.zeros(len(rows), np.uint64)
    for column in rows.view(np.uint64).T:
        hashes ^= hashes >> 32
        hashes += column
        hashes *= _GOLDEN_RATIO
    slot_bits = len(rows).bit_length() + 1  # so that the table stays less than half full
    hashes >>= 64 - slot_bits
    return _number_rows(rows, hashes.view(np.int64), 1 << slot_bits)


@kernel
def _number_rows(rows: Longs, hashes: Longs, size: int) -> tuple[Longs, Ints]:
    """Do the work of `first_mentions`, in a hash table whose size is a power of two."""
    table = np.full(size, -1, np.int32)  # the places of the distinct rows
    firsts = np.empty(len(rows), np.int64)
    numbers = np.empty(len(rows), np.int32)
    count = 0
    for i in range(len(rows)):
        # Go on to a slot that is empty, or whose row agrees with this one in every column.
        slot = hashes[i]
        column = 0
        while table[slot] >= 0 and column < rows.shape[1]:
            if rows[table[slot], column] == rows[i, column]:
                column += 1
            else:
                slot = (slot + 1) & (size - 1)
                column = 0
        if table[slot] < 0:
            table[slot] = i
            firsts[count] = i
            numbers[i] = count
            count += 1
        else:
            numbers[i] = numbers[table[slot]]
    return firsts[:count], numbers


def inverse(permutation: npt.NDArray[Any]) -> Ints:
    """The inverse permutation, which holds the place of each value."""
    places = np.empty(len(permutation), np.int32)
    places[permutation] = np.arange(len(permutation), dtype=np.int32)
    return places


def heads(origin: Ints) -> Ints:
    """The vertex that each half-edge points to: `origin[h ^ 1]` for every h."""
    return origin.reshape(-1, 2)[:, ::-1].ravel()


def pair_keys(first: npt.NDArray[Any], second: npt.NDArray[Any]) -> Longs:
    """Pack pairs of indices into single integers, which compare and sort as the pairs do."""
    keys: Longs = first.astype(np.int64) << 32 | second
    return keys


def split_keys(keys: Any) -> tuple[Any, Any]:
    """Unpack one key of `pair_keys`, or an array of them."""
    return keys >> 32, keys & 0xFFFFFFFF


def repeated_keys(keys: Longs) -> Longs:
    """The keys that occur more than once, in rising order, once for each repetition."""
    keys = np.sort(keys)
    repeats: Longs = keys[1:][keys[1:] == keys[:-1]]
    return repeats


def edge_keys(ends: Ints) -> Longs:
    """A key for each edge, which is the same whichever of its ends comes first."""
    u, v = ends.T
    return pair_keys(np.minimum(u, v), np.maximum(u, v))


def distinct_edges(ends: Ints) -> Longs:
    """The rows that remain, in order, once loops and repetitions of an edge are dropped."""
    keys = edge_keys(ends)
    if len(repeated_keys(keys)):
        rows, _ = first_mentions(keys)
    else:
        rows = np.arange(len(keys))
    is_no_loop = ends[:, 0] != ends[:, 1]
    return np.compress(is_no_loop[rows], rows)


def half_edges_by_origin(origin: Ints, vertex_count: int) -> tuple[Ints, Ints]:
    """Return `start` and `leaving`, such that `leaving[start[v]:start[v + 1]]` leave vertex v."""
    keys = pair_keys(origin, np.arange(len(origin)))
    _, leaving = split_keys(np.sort(keys))
    return group_starts(origin, vertex_count), leaving.astype(np.int32)


def group_starts(owner: Ints, owner_count: int) -> Ints:
    """Where the entries of each owner would start if all were sorted by owner, and then the end."""
    return np.append(0, np.bincount(owner, minlength=owner_count).cumsum()).astype(np.int32)


def cyclic_successors(owner: Ints) -> Longs:
    """For each place of a sorted array, the next place with the same owner, or else the first.

    >>> cyclic_successors(np.array([4, 4, 4, 7, 9, 9])).tolist()
    [1, 2, 0, 3, 5, 4]
    """
    firsts = np.flatnonzero(np.diff(owner, prepend=-1))
    lasts = np.append(firsts[1:], len(owner)) - 1
    successor = np.arange(1, len(owner) + 1)
    successor[lasts] = firsts
    return successor


class Localised(NamedTuple):
    """A new numbering of a graph, under which a walk rarely misses the processor's cache."""

    old_vertex: Ints  # the old number of each vertex
    old_half_edge: Ints  # the old number of each half-edge
    origin: Ints  # in the new numbers


def localised(origin: Ints, vertex_count: int) -> Localised:
    """Renumber vertices and edges in the order in which a breadth-first search meets them."""
    return Localised(*_number_breadth_first(np.array(origin), vertex_count))


@kernel
def _number_breadth_first(origin: Ints, count: int) -> tuple[Ints, Ints, Ints]:
    """Compute the fields of `Localised`."""
    # Sort the half-edges by origin, by counting. While they are placed, `start[v + 1]` is the next
    # free place of v, so it ends up as the first place of v + 1.
    start = np.zeros(count + 2, np.int32)
    for v in origin:
        start[v + 2] += 1
    for v in range(count):
        start[v + 2] += start[v + 1]
    leaving = np.empty((len(origin), 2), np.int32)  # rows of a half-edge and its head
    for h in range(len(origin)):
        place = start[origin[h] + 1]
        leaving[place, 0] = h
        leaving[place, 1] = origin[h ^ 1]
        start[origin[h] + 1] = place + 1

    queue = np.empty(count, np.int32)
    new_vertex = np.full(count, -1, np.int32)  # its place in the queue
    old_half_edge = np.empty(len(origin), np.int32)
    new_origin = np.empty(len(origin), np.int32)
    done = queued = numbered = 0
    for root in range(count):
        if new_vertex[root] < 0:
            new_vertex[root] = queued
            queue[queued] = root
            queued += 1
        while done < queued:
            for place in range(start[queue[done]], start[queue[done] + 1]):
                h = leaving[place, 0]
                head = leaving[place, 1]
                if new_vertex[head] < 0:
                    new_vertex[head] = queued
                    queue[queued] = head
                    queued += 1
                if new_vertex[head] > done:  # an edge is numbered from its earlier end
                    old_half_edge[numbered] = h
                    old_half_edge[numbered + 1] = h ^ 1
                    new_origin[numbered] = done
                    new_origin[numbered + 1] = new_vertex[head]
                    numbered += 2
            done += 1
    return queue, old_half_edge, new_origin
