"""The distributive lattice of a triangulation's transversal structures (Fusy, Theorem 1).

Every chain of flips from a structure up to the maximum flips each 4-cycle equally often. These
numbers, the structure's *depths*, embed the lattice in a product of chains: order, meet and join
are those of the numbers, reversed (Felsner, *Lattice structures from planar graphs*).
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.kernels import Bytes, Longs
from planemap.transversal import flips
from planemap.transversal.minimal import minimal_structure
from planemap.transversal.structure import Structure, mirrored_edge_codes

_FIRST_TRAIL_LENGTH = 64
_BYTES_IN_A_TABLE = 2**13
_NO_LIMIT = 2**62


class Flip(NamedTuple):
    """An alternating 4-cycle, and the structure with the colours inside it switched."""

    cycle: tuple[Vertex, ...]
    result: Structure


def flips_up(structure: Structure) -> Iterator[Flip]:
    """The flips of the left alternating 4-cycles."""
    graph = structure.graph
    arrays = graph.origin, graph.next_at_vertex, structure.edge_codes.copy()
    cycles, results = flips.flip_each(*arrays, graph.vertex_count)
    for corners, edge_codes in zip(graph.origin[cycles].tolist(), results, strict=True):
        yield Flip(tuple(map(graph.vertices.__getitem__, corners)), Structure(graph, edge_codes))


def flips_down(structure: Structure) -> Iterator[Flip]:
    """The flips of the right alternating 4-cycles."""
    for cycle, result in flips_up(structure.mirrored()):
        yield Flip(cycle[::-1], Structure(structure.graph, mirrored_edge_codes(result.edge_codes)))


def precedes(lower: Structure, upper: Structure) -> bool:
    """Whether flips lead up from one structure to the other, or the two are equal."""
    _require_same_graph(lower, upper)
    return bool((_depths(lower) >= _depths(upper)).all())


def meet(one: Structure, other: Structure) -> Structure:
    """The greatest structure below both."""
    _require_same_graph(one, other)
    bottom = _bottom(one.graph, id(one.graph))
    return _climb(bottom, _depths(bottom) - np.maximum(_depths(one), _depths(other)))[0]


def join(one: Structure, other: Structure) -> Structure:
    """The least structure above both."""
    _require_same_graph(one, other)
    return _climb(one, _depths(one) - _depths(other))[0]


def all_structures(graph: PlaneGraph) -> Iterator[Structure]:
    """Every transversal structure once, lazily, the minimal one first.

    >>> from planemap import random_triangulation
    >>> sum(1 for _ in all_structures(random_triangulation(10, seed=1))) > 1
    True
    """
    bottom = minimal_structure(graph)
    return (
        Structure(bottom.graph, edge_codes)
        for table in _tables_from(bottom)
        for edge_codes in table
    )


def structure_tables(graph: PlaneGraph) -> Iterator[Bytes]:
    """The same, some at a time, as rows of roles."""
    return _tables_from(minimal_structure(graph))


def covers(structures: list[Structure]) -> list[tuple[int, int]]:
    """The Hasse diagram of all the structures of a graph, as pairs of indices (lower, upper)."""
    index = {structure.edge_codes.tobytes(): i for i, structure in enumerate(structures)}
    return [
        (i, index[flip.result.edge_codes.tobytes()])
        for i, structure in enumerate(structures)
        for flip in flips_up(structure)
    ]


class _Walk:
    """The arrays that `flips.walk_on` moves through the lattice."""

    def __init__(self, bottom: Structure) -> None:
        graph = bottom.graph
        self.edge_codes = bottom.edge_codes.copy()
        self._arrays = graph.origin, graph.next_at_vertex, self.edge_codes
        self._lead = flips.find_leads(*self._arrays, graph.vertex_count)
        self._state = flips.start_walk(graph.vertex_count, graph.edge_count)
        self._trail = np.empty((_FIRST_TRAIL_LENGTH, flips.TRAIL_COLUMNS), np.int32)

    @property
    def has_ended(self) -> bool:
        return bool(self._state[2][flips.DEPTH] < 0)

    def advance(self, table: Bytes) -> int:
        _, _, cursor = self._state
        if cursor[flips.DEPTH] == len(self._trail):
            self._trail = np.concatenate((self._trail, self._trail))
        return flips.walk_on(
            *self._arrays, self._lead, *self._state, self._trail, len(table), table
        )


def _tables_from(bottom: Structure) -> Iterator[Bytes]:
    walk, filled = _Walk(bottom), 1
    shape = max(_BYTES_IN_A_TABLE // len(bottom.edge_codes), 1), len(bottom.edge_codes)
    table = np.empty(shape, np.int8)
    table[0] = bottom.edge_codes
    while not walk.has_ended:
        yield table[: filled + walk.advance(table[filled:])]
        table, filled = np.empty(shape, np.int8), 0


def _climb(structure: Structure, quota: Longs) -> tuple[Structure, Longs]:
    graph, edge_codes = structure.graph, structure.edge_codes.copy()
    flipped = flips.climb(graph.origin, graph.next_at_vertex, edge_codes, graph.vertex_count, quota)
    return Structure(graph, edge_codes), flipped


def _depths(structure: Structure) -> Longs:
    """They are kept with the structure, which cannot change."""
    if "_depths" not in (known := vars(structure)):
        known["_depths"] = _climb(structure, np.full(structure.graph.edge_count, _NO_LIMIT))[1]
    depths: Longs = known["_depths"]
    return depths


# Graphs that are equal may number their half-edges differently.
@lru_cache(maxsize=1)
def _bottom(graph: PlaneGraph, identity: int) -> Structure:
    return minimal_structure(graph)


def _require_same_graph(one: Structure, other: Structure) -> None:
    graph = one.graph
    is_same = graph is other.graph or (
        np.array_equal(graph.origin, other.graph.origin) and graph == other.graph
    )
    if not is_same:
        raise InputError("the two structures belong to different graphs")
