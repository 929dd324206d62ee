"""Counting a triangulation's structures, and numbering them, without listing any.

Structures are α₀-orientations (Fusy, *Transversal structures on triangulations*, Theorem 5). Call
an angle *bicoloured* if its two edges differ in colour. To choose a structure is then to choose in
each inner face the one angle that is not bicoloured, so that each vertex is left with a fixed
number of bicoloured angles, its *quota*.

The choices are counted by dynamic programming. Faces are merged into ever larger *groups*, in the
order that `merge_tree.py` plans, and each group gets a *table*. The key of a row says how many
bicoloured angles each vertex on the group's border has inside the group. Its value says in how many
ways the group's faces can bring that about. The last group has no border, so its table is a single
number: the count. Walking back down the tables turns a *rank* below that number into a structure.
"""

from __future__ import annotations

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterator
from random import Random
from typing import NamedTuple, TypeAlias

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

Table: TypeAlias = dict[int, int]

# A key is one integer with a *field* of five bits for each vertex, so that adding two keys adds
# the numbers of all vertices at once. A number is at most 8, and fits in the lower four bits. The
# fifth is the *guard*, which `_within_quotas` uses to compare the number with a bound.
_FIELD_WIDTH = 5
_NUMBER_MASK = 0b01111
_GUARD = 0b10000

_MOST_ROWS = 5_000_000  # in all tables together, which is under a gigabyte
_MOST_ROWS_TO_KEEP = 1_500_000  # between calls


def count_structures(graph: PlaneGraph, *, time_limit: float | None = 60) -> int:
    """Return the exact number of transversal structures of an irreducible triangulation.

    The structures are not listed, so the number may be huge. If counting takes more than
    `time_limit` seconds, or about a gigabyte of memory, it raises `UndecidedError`.

    >>> import planemap
    >>> planemap.count_structures(planemap.random_triangulation(100, seed=1))
    611765541232269693459136
    """
    return numbering(graph, time_limit).count


def random_structure(
    graph: PlaneGraph, *, seed: int | None = None, time_limit: float | None = 60
) -> Structure:
    """Return a transversal structure of an irreducible triangulation, each as likely as any other.

    The same seed gives the same structure. The structures have to be counted first, so this has
    the cost and the limits of `count_structures`.

    >>> import planemap
    >>> graph = planemap.random_triangulation(10, seed=1)
    >>> structure = planemap.random_structure(graph, seed=7)
    >>> structure in planemap.all_structures(graph)
    True
    >>> structure == planemap.random_structure(graph, seed=7)
    True
    """
    return next(random_structures(graph, seed, time_limit))


def random_structures(
    graph: PlaneGraph, seed: int | None, time_limit: float | None
) -> Iterator[Structure]:
    """Return an endless iterator of independent, uniformly chosen structures."""
    graph = as_plane_graph(graph)
    seed = require_seed(seed)
    return numbering(graph, time_limit).samples(graph, seed)


# At most one entry: the numbering of the latest graph, under that graph's arrays.
_latest: dict[tuple[bytes, bytes, int], Numbering] = {}


def numbering(graph: PlaneGraph, seconds: float | None) -> Numbering:
    """Return a numbering of the graph's structures, or raise `UndecidedError` past a limit.

    The latest one is kept unless it is very large, so that sampling call by call counts only once.
    """
    graph = as_plane_graph(graph)
    seconds = require_seconds(seconds)
    key = graph.origin.tobytes(), graph.next_at_vertex.tobytes(), graph.outer_half_edge
    if (kept := _latest.get(key)) is not None:
        return kept
    _latest.clear()
    fresh = Numbering(graph, seconds)
    if fresh.rows <= _MOST_ROWS_TO_KEEP:
        _latest[key] = fresh
    return fresh


class _Way(NamedTuple):
    """One of the ways that a row of a group's table counts."""

    group: int
    key: int
    rank: int  # below the row's value


class _Completed(NamedTuple):
    """The vertices whose angles all lie in a group, but not all in one of its two halves."""

    mask: int  # selects their numbers in a key of either half
    quotas: int  # a key that holds their quotas


class Numbering:
    """A bijection from the ranks below `count` to the structures of a graph.

    It depends only on the graph's arrays and not on its labels. So the methods take the graph to
    which their results shall belong. `rows` is the number of rows in all tables.
    """

    def __init__(self, graph: PlaneGraph, seconds: float) -> None:
        self._seconds = seconds
        self._deadline = Deadline.after(seconds)
        self.count = 1
        self.rows = 0

        # The minimal structure settles the angles that are the same in all structures.
        one_row = minimal_structure(graph).edge_codes[np.newaxis]
        red = orientations.partitions_of(one_row)
        self._bicoloured = orientations.alpha0_of_partitions(graph, red)[0]
        self._face_angles = _free_angles(graph, self._bicoloured)
        if not self._face_angles:
            return

        origin = graph.origin.tolist()
        self._face_vertices: list[list[int]] = []
        quotas: Counter[int] = Counter()
        for angles in self._face_angles:
            self._face_vertices.append([origin[h] for h in angles])
            for h in angles:
                if self._bicoloured[h]:
                    quotas[origin[h]] += 1
        self._tree = MergeTree(self._face_vertices, quotas, self._check_limits)

        # For each group, the place in its keys of the field of each vertex on its border.
        self._shifts: dict[int, dict[int, int]] = {}
        self._completed: dict[int, _Completed] = {}
        self._tables: dict[int, Table] = {}
        groups = self._tree.top_down()
        self._assign_fields(groups)
        self._fill_tables(groups)
        self.count = self._tables[self._tree.root][0]

    def samples(self, graph: PlaneGraph, seed: int | None) -> Iterator[Structure]:
        """Yield the structures at uniformly chosen ranks, without end."""
        random = Random(seed)
        while True:
            yield self.structure_at(graph, random.randrange(self.count))

    def structure_at(self, graph: PlaneGraph, rank: int) -> Structure:
        """Return the structure with this rank, by splitting it down to a choice in each face."""
        bicoloured = self._bicoloured.copy()
        waiting = [_Way(self._tree.root, 0, rank)] if self._face_angles else []
        while waiting:
            way = waiting.pop()
            if way.group in self._tree.halves:
                waiting.extend(self._split(way))
            else:
                face = way.group
                shifts = self._shifts[face]
                for h, v in zip(self._face_angles[face], self._face_vertices[face], strict=True):
                    bicoloured[h] = (way.key >> shifts[v]) & 1
        edge_codes = orientations.edge_codes_of_alpha0(graph, bicoloured[np.newaxis])[0]
        return Structure(graph, edge_codes)

    def _split(self, way: _Way) -> tuple[_Way, _Way]:
        """Return the ways in a group's two halves that together make up this way in the group."""
        small, large = self._halves_by_size(way.group)
        large_table = self._tables[large]
        sum_of_keys = way.key + self._completed[way.group].quotas
        rank = way.rank
        for small_key, small_ways in self._tables[small].items():
            large_key = sum_of_keys - small_key
            if large_ways := large_table.get(large_key):
                if rank < small_ways * large_ways:
                    large_rank, small_rank = divmod(rank, small_ways)
                    return _Way(small, small_key, small_rank), _Way(large, large_key, large_rank)
                rank -= small_ways * large_ways
        raise AssertionError("a row has more ways than its halves give")

    def _halves_by_size(self, group: int) -> tuple[int, int]:
        """Return the two halves of a group, that with the shorter table first."""
        one, other = self._tree.halves[group]
        if len(self._tables[other]) < len(self._tables[one]):
            return other, one
        return one, other

    def _assign_fields(self, top_down: list[int]) -> None:
        """Give each vertex a field in the keys of all groups that have it on their border.

        It gets the lowest field that is free in the group that completes it, and keeps that field
        in all groups below. So the keys of two halves can be added as they are.
        """
        tree = self._tree
        self._shifts[tree.root] = {}
        for group in top_down:
            if group not in tree.halves:
                continue
            shifts = self._shifts[group].copy()
            taken = set(shifts.values())
            free = (shift for shift in itertools.count(0, _FIELD_WIDTH) if shift not in taken)
            mask = quotas = 0
            # A vertex that is completed here lies on the borders of both halves.
            first_half, _ = tree.halves[group]
            for v in tree.borders[first_half]:
                if v not in shifts:
                    shifts[v] = next(free)
                    mask += _NUMBER_MASK << shifts[v]
                    quotas += tree.quotas[v] << shifts[v]
            self._completed[group] = _Completed(mask, quotas)
            for half in tree.halves[group]:
                self._shifts[half] = {v: shifts[v] for v in tree.borders[half]}

    def _fill_tables(self, top_down: list[int]) -> None:
        for group in reversed(top_down):
            is_face = group not in self._tree.halves
            table = self._table_of_face(group) if is_face else self._join_halves(group)
            self._tables[group] = self._within_quotas(group, table)
            self.rows += len(self._tables[group])

    def _table_of_face(self, face: int) -> Table:
        """Return a row for each choice of the one angle that is not bicoloured."""
        single_angles = [1 << shift for shift in self._shifts[face].values()]
        all_angles = sum(single_angles)
        return {all_angles - angle: 1 for angle in single_angles}

    def _join_halves(self, group: int) -> Table:
        """Add up each pair of rows that gives the vertices completed here exactly their quotas.

        The fields of those vertices are zero in the result.
        """
        small, large = self._halves_by_size(group)
        mask, quotas = self._completed[group]
        # The rows of the larger table, by what they leave for the other half to supply.
        rows_that_need = defaultdict(list)
        for large_key, large_ways in self._tables[large].items():
            rows_that_need[quotas - (large_key & mask)].append((large_key - quotas, large_ways))
        table: Table = defaultdict(int)
        for small_key, small_ways in self._tables[small].items():
            for rest_of_key, large_ways in rows_that_need.get(small_key & mask, ()):
                table[small_key + rest_of_key] += small_ways * large_ways
            self._check_limits(len(table))
        return table

    def _within_quotas(self, group: int, table: Table) -> Table:
        """Drop the rows that give a vertex too much, or less than the other faces can make up.

        Adding `_GUARD - bound` to a field sets its guard just if its number is at least `bound`. So
        one addition compares the numbers of all vertices with their bounds.
        """
        guards = test_enough = test_too_much = 0
        for v, angles_inside in self._tree.borders[group].items():
            shift = self._shifts[group][v]
            shares = self._tree.shares(v, angles_inside)
            guards += _GUARD << shift
            test_enough += (_GUARD - shares.start) << shift
            test_too_much += (_GUARD - shares.stop) << shift
        return {
            key: ways
            for key, ways in table.items()
            if (key + test_enough) & guards == guards and (key + test_too_much) & guards == 0
        }

    def _check_limits(self, further_rows: int = 0) -> None:
        """Raise `UndecidedError` if the tables have too many rows, or the time is up."""
        if self.rows + further_rows > _MOST_ROWS:
            raise UndecidedError(
                f"counting the structures takes over {_MOST_ROWS:,} rows of tables"
            )
        if self._deadline.has_passed():
            raise UndecidedError(f"counting the structures takes over {self._seconds:g} s")


def _free_angles(graph: PlaneGraph, bicoloured: Flags) -> list[list[int]]:
    """Return the angles that are bicoloured in some structures and not in others, face by face.

    An angle is given as the half-edge that it follows clockwise. Two α₀-orientations differ by
    directed cycles. So in any one of them, such as `bicoloured`, the free angles are those whose
    edge lies within a strongly connected component of the angular map.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    face_of_angle = graph.left_face[graph.next_at_vertex]
    angles = np.flatnonzero(face_of_angle != graph.left_face[graph.outer_half_edge])

    # The nodes of the angular map are the vertices, and after them the faces.
    node_count = graph.edge_count + 2  # by Euler's formula
    vertex_nodes = graph.origin[angles]
    face_nodes = graph.vertex_count + face_of_angle[angles]
    tails = np.where(bicoloured[angles], vertex_nodes, face_nodes)
    heads = np.where(bicoloured[angles], face_nodes, vertex_nodes)
    weights = np.ones(len(angles), np.int8)
    arcs = csr_array((weights, (tails, heads)), shape=(node_count, node_count))
    _, component = connected_components(arcs, connection="strong")

    by_face = defaultdict(list)
    for h in angles[component[tails] == component[heads]].tolist():
        by_face[face_of_angle[h]].append(h)
    return list(by_face.values())
