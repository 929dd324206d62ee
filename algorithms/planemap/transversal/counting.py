"""Counting a triangulation's structures, and numbering them, without listing any.

Structures are α₀-orientations (Fusy, *Transversal structures on triangulations*, Theorem 5): each
inner face has one angle of a single colour, and each vertex a fixed number of bicoloured ones. A
group of faces gets a table. Its keys say how many bicoloured angles each vertex on the border has
inside the group, and its values in how many ways. Merging all groups leaves one number, and walking
back down the tables turns a rank below that number into a structure.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import count
from random import Random
from typing import TypeAlias

import numpy as np

from planemap.arguments import require_seconds, require_seed
from planemap.deadline import Deadline
from planemap.errors import UndecidedError
from planemap.graph.plane_graph import PlaneGraph, as_plane_graph
from planemap.kernels import Flags
from planemap.transversal import orientations
from planemap.transversal.merge_tree import MergeTree
from planemap.transversal.minimal import minimal_structure
from planemap.transversal.structure import Structure

# A key packs a number for each vertex: up to 8, under a bit that tests it against a bound.
Table: TypeAlias = dict[int, int]
_BITS, _GUARD = 5, 16

_MOST_ROWS = 5_000_000  # in all tables together, which is under a gigabyte
_MOST_ROWS_TO_KEEP = 1_500_000  # between calls


def count_structures(graph: PlaneGraph, *, time_limit: float | None = 60) -> int:
    """The exact number of transversal structures. Past the limit it raises `UndecidedError`.

    >>> from planemap import random_triangulation
    >>> count_structures(random_triangulation(100, seed=1))
    611765541232269693459136
    """
    return numbering(graph, time_limit).count


def random_structure(
    graph: PlaneGraph, *, seed: int | None = None, time_limit: float | None = 60
) -> Structure:
    """A transversal structure, each as likely as any other. It costs what counting them does."""
    return next(random_structures(graph, seed, time_limit))


def random_structures(
    graph: PlaneGraph, seed: int | None, time_limit: float | None
) -> Iterator[Structure]:
    """Independent uniform structures, without end."""
    graph, seed = as_plane_graph(graph), require_seed(seed)
    return numbering(graph, time_limit).samples(graph, seed)


_latest: dict[tuple[bytes, bytes, int], Numbering] = {}


def numbering(graph: PlaneGraph, seconds: float | None) -> Numbering:
    """That of the latest graph is kept, for those who sample it call by call."""
    graph, seconds = as_plane_graph(graph), require_seconds(seconds)
    key = graph.origin.tobytes(), graph.next_at_vertex.tobytes(), graph.outer_half_edge
    if (found := _latest.get(key)) is None:
        _latest.clear()
        found = Numbering(graph, seconds)
        if found.rows <= _MOST_ROWS_TO_KEEP:
            _latest[key] = found
    return found


class Numbering:
    """A bijection from the ranks below `count` to the structures of a graph."""

    def __init__(self, graph: PlaneGraph, seconds: float) -> None:
        self._seconds = seconds
        self._deadline = Deadline.after(seconds)
        red = orientations.partitions_of(minimal_structure(graph).edge_codes[None])
        self._bicoloured = orientations.alpha0_of_partitions(graph, red)[0]
        self._faces = _free_angles(graph, self._bicoloured)
        self.count, self.rows = 1, 0
        if self._faces:
            origin, angles = graph.origin.tolist(), (h for face in self._faces for h in face)
            self._corners = [[origin[h] for h in face] for face in self._faces]
            quotas = Counter(origin[h] for h in angles if self._bicoloured[h])
            self._tree = MergeTree(self._corners, quotas, self._watch)
            self._fill_tables()

    def samples(self, graph: PlaneGraph, seed: int | None) -> Iterator[Structure]:
        random = Random(seed)
        while True:
            yield self.structure_at(graph, random.randrange(self.count))

    def structure_at(self, graph: PlaneGraph, rank: int) -> Structure:
        bicoloured = self._bicoloured.copy()
        waiting = [(self._tree.root, 0, rank)] if self._faces else []
        for group, key, rank in waiting:
            if group in self._tree.halves:
                waiting += self._split(group, key, rank)
            else:
                for h, v in zip(self._faces[group], self._corners[group], strict=True):
                    bicoloured[h] = key >> self._shifts[group][v] & 1
        return Structure(graph, orientations.edge_codes_of_alpha0(graph, bicoloured[None])[0])

    def _split(self, group: int, key: int, rank: int) -> list[tuple[int, int, int]]:
        """The rows of the two halves that give this way of a row, with a rank in each."""
        a, b = sorted(self._tree.halves[group], key=lambda half: len(self._tables[half]))
        total, others = key + self._closing[group][1], self._tables[b]
        for first, ways in self._tables[a].items():
            if other_ways := others.get(total - first):
                if rank < ways * other_ways:
                    return [(a, first, rank % ways), (b, total - first, rank // ways)]
                rank -= ways * other_ways
        raise AssertionError("a row has more ways than its halves give")

    def _fill_tables(self) -> None:
        groups = self._tree.top_down()
        self._place_vertices(groups)
        self._tables: dict[int, Table] = {}
        for group in reversed(groups):
            if group in self._tree.halves:
                table = self._joined(group)
            else:
                units = [1 << shift for shift in self._shifts[group].values()]
                table = {sum(units) - unit: 1 for unit in units}
            self._tables[group] = table = self._within_quotas(group, table)
            self.rows += len(table)
        self.count = self._tables[self._tree.root][0]

    def _place_vertices(self, top_down: list[int]) -> None:
        """Each vertex keeps one place in the keys, below the group in which its angles all meet."""
        tree = self._tree
        self._shifts: dict[int, dict[int, int]] = {tree.root: {}}
        # The places of the vertices that a group completes, and their quotas in those places.
        self._closing: dict[int, tuple[int, int]] = {}
        for group in (group for group in top_down if group in tree.halves):
            shifts, taken = self._shifts[group], set(self._shifts[group].values())
            completed = (v for v in tree.borders[tree.halves[group][0]] if v not in shifts)
            free = (shift for shift in count(0, _BITS) if shift not in taken)
            new = dict(zip(completed, free, strict=False))
            self._closing[group] = (
                sum(_GUARD - 1 << shift for shift in new.values()),
                sum(tree.quotas[v] << shift for v, shift in new.items()),
            )
            for half in tree.halves[group]:
                self._shifts[half] = {v: new.get(v, shifts.get(v, 0)) for v in tree.borders[half]}

    def _joined(self, group: int) -> Table:
        """Each pair of rows that together meet the quotas of the vertices completed here."""
        one, other = sorted((self._tables[half] for half in self._tree.halves[group]), key=len)
        places, quotas = self._closing[group]
        fitting = defaultdict(list)
        for key, ways in other.items():
            fitting[quotas - (key & places)].append((key - quotas, ways))
        table: Table = defaultdict(int)
        for first, first_ways in one.items():
            for key, ways in fitting.get(first & places, ()):
                table[first + key] += first_ways * ways
            self._watch(len(table))
        return table

    def _within_quotas(self, group: int, table: Table) -> Table:
        """Without the rows that give a vertex too much, or less than the rest can make up."""
        guards = to_least = to_beyond = 0
        for v, inside in self._tree.borders[group].items():
            shift, shares = self._shifts[group][v], self._tree.shares(v, inside)
            guards += _GUARD << shift
            to_least += _GUARD - shares.start << shift
            to_beyond += _GUARD - shares.stop << shift
        return {
            key: ways
            for key, ways in table.items()
            if key + to_least & guards == guards and not key + to_beyond & guards
        }

    def _watch(self, further_rows: int = 0) -> None:
        if self.rows + further_rows > _MOST_ROWS:
            raise UndecidedError(
                f"counting the structures takes over {_MOST_ROWS:,} rows of tables"
            )
        if self._deadline.has_passed():
            raise UndecidedError(f"counting the structures takes over {self._seconds:g} s")


def _free_angles(graph: PlaneGraph, bicoloured: Flags) -> list[list[int]]:
    """Face by face, the angles that differ between structures: those on a directed cycle."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    faces = graph.left_face[graph.next_at_vertex]
    inner = np.flatnonzero(faces != graph.left_face[graph.outer_half_edge])
    ends = np.array([graph.origin[inner], graph.vertex_count + faces[inner]])
    tails, heads = np.where(bicoloured[inner], ends, ends[::-1])
    size = graph.edge_count + 2  # vertices and faces, by Euler's formula
    arcs = csr_array((np.ones(len(inner), np.int8), (tails, heads)), shape=(size, size))
    component = connected_components(arcs, connection="strong")[1]
    angles = defaultdict(list)
    for h in inner[component[tails] == component[heads]].tolist():
        angles[faces[h]].append(h)
    return list(angles.values())
