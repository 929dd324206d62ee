"""The distributive lattice of a triangulation's transversal structures (Fusy, Theorem 1).

Every chain of flips from a structure up to the maximum flips each 4-cycle equally often. These
numbers, the structure's *depths*, embed the lattice in a product of chains: order, meet and join
are those of the numbers, reversed (Felsner, *Lattice structures from planar graphs*).
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.kernels import Longs
from planemap.transversal import flips
from planemap.transversal.minimal import minimal_structure
from planemap.transversal.structure import Structure, mirrored_roles

_FIRST_TRAIL_LENGTH = 64
_NO_LIMIT = 2**62


class Flip(NamedTuple):
    """An alternating 4-cycle, and the structure with the colours inside it switched."""

    cycle: tuple[Vertex, ...]
    result: Structure


def flips_up(structure: Structure) -> Iterator[Flip]:
    """The flips of the left alternating 4-cycles."""
    graph = structure.graph
    arrays = graph.origin, graph.next_at_vertex
    lead = flips.find_leads(*arrays, structure.roles, graph.vertex_count)
    scratch = flips.start_walk(graph.vertex_count, 0)[0]
    for corner in range(graph.vertex_count):
        cycle = flips.left_cycle_at(graph.origin, lead, corner)
        if cycle[0] >= 0:
            roles = structure.roles.copy()
            flips.turn_inside(*arrays, roles, lead.copy(), scratch, cycle, 1)
            corners = tuple(graph.vertices[graph.origin[h]] for h in cycle)
            yield Flip(corners, Structure(graph, roles))


def flips_down(structure: Structure) -> Iterator[Flip]:
    """The flips of the right alternating 4-cycles."""
    for cycle, result in flips_up(structure.mirrored()):
        yield Flip(cycle[::-1], Structure(structure.graph, mirrored_roles(result.roles)))


def precedes(lower: Structure, upper: Structure) -> bool:
    """Whether flips lead up from one structure to the other, or the two are equal."""
    _require_same_graph(lower, upper)
    return bool((_depths(lower) >= _depths(upper)).all())


def meet(one: Structure, other: Structure) -> Structure:
    """The greatest structure below both."""
    _require_same_graph(one, other)
    bottom = minimal_structure(one.graph)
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
    return _structures_from(minimal_structure(graph))


def running_counts(graph: PlaneGraph, stride: int = 100_000) -> Iterator[int]:
    """Counts the structures by visiting them, reporting at every stride. The last is the total."""
    walk, count = _Walk(minimal_structure(graph)), 1
    yield count
    # Short first strides keep a small lattice from waiting for the compiler.
    while taken := walk.advance(min(count, stride)):
        count += taken
        yield count


def covers(structures: list[Structure]) -> list[tuple[int, int]]:
    """The Hasse diagram of all the structures of a graph, as pairs of indices (lower, upper)."""
    index = {structure.roles.tobytes(): i for i, structure in enumerate(structures)}
    return [
        (i, index[flip.result.roles.tobytes()])
        for i, structure in enumerate(structures)
        for flip in flips_up(structure)
    ]


class _Walk:
    """The arrays that `flips.walk_on` moves through the lattice."""

    def __init__(self, bottom: Structure) -> None:
        graph = bottom.graph
        self.roles = bottom.roles.copy()
        self._arrays = graph.origin, graph.next_at_vertex, self.roles
        self._lead = flips.find_leads(*self._arrays, graph.vertex_count)
        self._state = flips.start_walk(graph.vertex_count, graph.edge_count)
        self._trail = np.empty((_FIRST_TRAIL_LENGTH, flips.TRAIL_COLUMNS), np.int32)

    def advance(self, steps: int) -> int:
        _, _, cursor = self._state
        if cursor[flips.DEPTH] == len(self._trail):
            self._trail = np.concatenate((self._trail, self._trail))
        return flips.walk_on(*self._arrays, self._lead, *self._state, self._trail, steps)


def _structures_from(bottom: Structure) -> Iterator[Structure]:
    yield bottom
    walk = _Walk(bottom)
    while walk.advance(1):
        yield Structure(bottom.graph, walk.roles.copy())


def _climb(structure: Structure, quota: Longs) -> tuple[Structure, Longs]:
    graph, roles = structure.graph, structure.roles.copy()
    flipped = flips.climb(graph.origin, graph.next_at_vertex, roles, graph.vertex_count, quota)
    return Structure(graph, roles), flipped


def _depths(structure: Structure) -> Longs:
    return _climb(structure, np.full(structure.graph.edge_count, _NO_LIMIT))[1]


def _require_same_graph(one: Structure, other: Structure) -> None:
    graph = one.graph
    is_same = graph is other.graph or (
        np.array_equal(graph.origin, other.graph.origin) and graph == other.graph
    )
    if not is_same:
        raise InputError("the two structures belong to different graphs")
