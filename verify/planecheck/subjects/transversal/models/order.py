"""The order that flips generate on a solver's solutions, from the definitions alone.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Theorems 1 and 4.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial, reduce
from operator import or_

from planecheck.checkers.cycles import CycleSearch, Regions, Side
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.graph.plane_graph import PlaneGraph


class FlipOrder:
    """The least order in which each element lies above the results of its flips.

    >>> below = {b"top": [b"left", b"right"], b"left": [b"bottom"], b"right": [b"bottom"]}
    >>> diamond = FlipOrder([*below, b"bottom"], lambda element: below.get(element, []))
    >>> diamond.meet(b"left", b"right"), bool(diamond.check_distributive())
    (b'bottom', True)

    `minimum`, `maximum`, `meet` and `join` are None where no such element exists.
    """

    def __init__(
        self, elements: Iterable[bytes], flips: Callable[[bytes], Iterable[bytes]]
    ) -> None:
        self.elements = sorted(set(elements))
        # Pairs (lower, upper), also those whose lower end is no element.
        self.flips = [(lower, upper) for upper in self.elements for lower in flips(upper)]
        # Sets of elements are integers, with a bit for each.
        self._bit = {element: 1 << i for i, element in enumerate(self.elements)}
        self._lower: dict[bytes, list[bytes]] = {element: [] for element in self.elements}
        self._upper: dict[bytes, list[bytes]] = {element: [] for element in self.elements}
        for lower, upper in self.flips:
            if lower in self._bit:
                self._lower[upper].append(lower)
                self._upper[lower].append(upper)
        self._down = self._closure(self._lower, self._upper)
        self._up = self._closure(self._upper, self._lower)
        self._with_down = {members: element for element, members in self._down.items()}
        self._with_up = {members: element for element, members in self._up.items()}
        everything = (1 << len(self.elements)) - 1
        self.minimum = self._with_up.get(everything)
        self.maximum = self._with_down.get(everything)

    def _closure(
        self, steps: dict[bytes, list[bytes]], back: dict[bytes, list[bytes]]
    ) -> dict[bytes, int]:
        """What each element reaches. Without cycles, each is visited once, after all its steps."""
        waiting = {element: len(steps[element]) for element in self.elements}
        order = [element for element in self.elements if not waiting[element]]
        for element in order:
            for other in back[element]:
                waiting[other] -= 1
                if not waiting[other]:
                    order.append(other)
        cyclic = [element for element in self.elements if waiting[element]]
        reach = dict(self._bit)
        for element in order + cyclic * len(cyclic):
            reach[element] = reduce(or_, map(reach.__getitem__, steps[element]), reach[element])
        return reach

    def leq(self, a: bytes, b: bytes) -> bool:
        return bool(self._down[b] & self._bit[a])

    def meet(self, a: bytes, b: bytes) -> bytes | None:
        return self._with_down.get(self._down[a] & self._down[b])

    def join(self, a: bytes, b: bytes) -> bytes | None:
        return self._with_up.get(self._up[a] & self._up[b])

    @cached_property
    def covers(self) -> list[tuple[bytes, bytes]]:
        """The pairs (lower, upper) with nothing in between."""
        return [(lower, upper) for upper in self.elements for lower in self._covered_by(upper)]

    def _covered_by(self, upper: bytes) -> list[bytes]:
        return [
            lower
            for lower in dict.fromkeys(self._lower[upper])
            if (self._up[lower] & self._down[upper]).bit_count() == 2
        ]

    def check_distributive(self) -> Verdict:
        """Whether flips stay inside the set and make it a distributive lattice.

        By Birkhoff's theorem it is one exactly when sending each element to the join-irreducible
        elements below it is an isomorphism onto the down-sets of those.
        """
        number = self.elements.index
        for lower, upper in self.flips:
            if lower not in self._bit:
                return refuted("flip", f"a flip of solution {number(upper)} gives no solution")
            if self.leq(upper, lower):
                return refuted("order", f"flips lead from solution {number(upper)} back to it")
        if self.minimum is None:
            ends = sum(not lower for lower in self._lower.values())
            return refuted("lattice", f"{ends} solutions have no flip; a lattice has one minimum")
        covering = Counter(upper for _, upper in self.covers)
        irreducible = [element for element in self.elements if covering[element] == 1]
        mask = sum(self._bit[element] for element in irreducible)
        with_ideal = {self._down[element] & mask: element for element in self.elements}
        for element in self.elements:
            ideal = self._down[element] & mask
            grown = [
                with_ideal.get(ideal | self._bit[other])
                for other in irreducible
                if self._down[other] & mask & ~ideal == self._bit[other]
            ]
            if with_ideal[ideal] != element or not all(
                above is not None and self.leq(element, above) for above in grown
            ):
                return refuted(
                    "distributive",
                    f"the {len(self.elements)} solutions form no distributive lattice: "
                    f"Birkhoff's correspondence fails at solution {number(element)}",
                )
        return HOLDS


def partition_order(graph: PlaneGraph, partitions: Iterable[bytes]) -> FlipOrder:
    """Switching the colours inside a right alternating 4-cycle goes down."""
    return FlipOrder(partitions, partial(flipped_partitions, CycleSearch(graph), "right"))


def flipped_partitions(search: CycleSearch, side: Side, partition: bytes) -> Iterator[bytes]:
    for cycle in search.alternating(partition):
        if cycle.side == side:
            yield _switched(partition, cycle.interior)


def orientation_order(graph: PlaneGraph, orientations: Sequence[bytes]) -> FlipOrder:
    """Reversing a minimal clockwise cycle of the angular map goes down.

    A directed cycle is minimal if no directed path crosses its inside. The edges that lie on
    directed cycles are those on which the orientations differ, so the minimal cycles are the
    directed inner faces of the map of these edges.
    """
    free = [len(set(values)) > 1 for values in zip(*orientations, strict=True)]
    cycles = list(_clockwise_faces(graph, free)) if any(free) else []

    def flips(orientation: bytes) -> Iterator[bytes]:
        for cycle in cycles:
            if all(orientation[h // 2] != h % 2 for h in cycle):
                yield _switched(orientation, (h // 2 for h in cycle))

    return FlipOrder(orientations, flips)


def _clockwise_faces(graph: PlaneGraph, kept: list[bool]) -> Iterator[list[int]]:
    """The inner faces of the angular map's kept edges, clockwise.

    Angle a has the half-edges 2a, from its vertex, and 2a + 1, from its face.
    """
    following = [0] * (2 * len(kept))
    for angle, side in enumerate(graph.next_at_vertex.tolist()):
        following[2 * angle] = 2 * side
        following[2 * (side ^ 1) + 1] = 2 * angle + 1
    regions = Regions(following, 2 * (graph.outer_half_edge ^ 1))
    seen = [not kept[h // 2] for h in range(len(following))]
    for h in range(len(following)):
        face = []
        while not seen[h]:
            seen[h] = True
            face.append(h)
            h = following[h ^ 1]
            while not kept[h // 2]:
                h = following[h]
        if regions.area(face) > 0:
            yield [h ^ 1 for h in face]


def _switched(values: bytes, places: Iterable[int]) -> bytes:
    result = bytearray(values)
    for place in places:
        result[place] ^= 1
    return bytes(result)
