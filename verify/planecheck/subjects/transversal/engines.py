"""Two ways to the transversal structures of a graph, behind the same methods."""

from collections.abc import Iterable, Iterator
from itertools import islice
from random import Random
from typing import TYPE_CHECKING, TypeAlias

from planecheck.checkers.edge_colours import Triple, partition_of, triples_of
from planecheck.verdict import UndecidedError
from planemap.graph.plane_graph import PlaneGraph
from planemap.transversal import counting, lattice
from planemap.transversal.irreducible import not_irreducible, why_not_irreducible
from planemap.transversal.minimal import maximal_structure, minimal_structure

if TYPE_CHECKING:
    from planecheck.subjects.transversal.models.order import FlipOrder

Triples: TypeAlias = Iterable[Triple]
Diagram: TypeAlias = tuple[list[Triples], list[tuple[int, int]]]

# Whole lattices are held in memory: up to this many structures, and edges of all of them together.
_LARGEST_LATTICE, _MOST_EDGES = 20_000, 5_000_000


class Constructed:
    """By ComputeMinimal, flips and tables."""

    def __init__(self, graph: PlaneGraph, seconds: float) -> None:
        self._graph, self._seconds = graph, seconds

    def end(self, *, is_upper: bool) -> Triples:
        return (maximal_structure if is_upper else minimal_structure)(self._graph)

    def all(self) -> Iterator[Triples]:
        return lattice.all_structures(self._graph)

    def count(self) -> int:
        return counting.count_structures(self._graph, time_limit=self._seconds)

    def samples(self, seed: int) -> Iterator[Triples]:
        return counting.random_structures(self._graph, seed, self._seconds)

    def hasse_diagram(self) -> Diagram:
        limit = _most_held(self._graph)
        structures = list(islice(lattice.all_structures(self._graph), limit + 1))
        if len(structures) > limit:
            raise UndecidedError(f"the lattice has more than {limit:,} elements, too many to hold")
        return list(structures), lattice.covers(structures)


class Solved:
    """By CP-SAT, and the order that the definition of a flip puts on its solutions."""

    def __init__(self, graph: PlaneGraph, seconds: float) -> None:
        from planecheck.solvers.cp_sat import Limits
        from planecheck.subjects.transversal.models.formulas import oriented_structures

        if why_not_irreducible(graph):
            raise not_irreducible(graph)
        limits = Limits(solutions=_MOST_EDGES // graph.edge_count, seconds=seconds)
        self._graph = graph
        self._edge_codes = {partition_of(s): s for s in oriented_structures(graph, limits=limits)}

    def end(self, *, is_upper: bool) -> Triples:
        order = self._order()
        end = order.maximum if is_upper else order.minimum
        assert end is not None, "Theorem 1 promises a lattice"
        return triples_of(self._graph, self._edge_codes[end])

    def all(self) -> Iterator[Triples]:
        return (triples_of(self._graph, edge_codes) for edge_codes in self._edge_codes.values())

    def count(self) -> int:
        return len(self._edge_codes)

    def samples(self, seed: int) -> Iterator[Triples]:
        random, every = Random(seed), list(self._edge_codes.values())
        while True:
            yield triples_of(self._graph, random.choice(every))

    def hasse_diagram(self) -> Diagram:
        index = {partition: i for i, partition in enumerate(self._edge_codes)}
        covers = [(index[lower], index[upper]) for lower, upper in self._order().covers]
        return list(self.all()), covers

    def _order(self) -> "FlipOrder":
        from planecheck.subjects.transversal.models.order import partition_order

        if len(self._edge_codes) > _most_held(self._graph):
            raise UndecidedError(
                f"the lattice has {len(self._edge_codes):,} elements, too many to order"
            )
        return partition_order(self._graph, self._edge_codes)


def _most_held(graph: PlaneGraph) -> int:
    return min(_LARGEST_LATTICE, _MOST_EDGES // max(graph.edge_count, 1))
