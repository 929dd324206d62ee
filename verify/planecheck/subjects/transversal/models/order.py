"""The order that flips generate on a solver's solutions, from the definitions alone.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Theorems 1 and 4.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial

from planecheck.checkers.cycles import CycleSearch, Regions, Side
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.graph.plane_graph import PlaneGraph


class FlipOrder:
    """The least order in which each element lies above the results of its flips.

    >>> below = {b"top": [b"left", b"right"], b"left": [b"bottom"], b"right": [b"bottom"]}
    >>> diamond = FlipOrder([*below, b"bottom"], lambda element: below.get(element, []))
    >>> diamond.meet(b"left", b"right"), bool(diamond.check_distributive())
    (b'bottom', True)

    `minimum`, `maximum`, `meet` and `join` are None where no such element exists. The *down-set*
    of an element holds it and all that lies below it, and its *up-set* all that lies above it.
    """

    def __init__(
        self, elements: Iterable[bytes], flips: Callable[[bytes], Iterable[bytes]]
    ) -> None:
        self.elements = sorted(set(elements))
        # Pairs (lower, upper), also those whose lower end is no element.
        self.flips = [(lower, upper) for upper in self.elements for lower in flips(upper)]
        # A set of elements is an integer, with a bit for each.
        self._bit = {element: 1 << i for i, element in enumerate(self.elements)}
        self._flips_down: dict[bytes, list[bytes]] = {element: [] for element in self.elements}
        self._flips_up: dict[bytes, list[bytes]] = {element: [] for element in self.elements}
        for lower, upper in self.flips:
            if lower in self._bit:
                self._flips_down[upper].append(lower)
                self._flips_up[lower].append(upper)
        self._down_set = self._reachable_sets(self._flips_down, self._flips_up)
        self._up_set = self._reachable_sets(self._flips_up, self._flips_down)
        self._by_down_set = {members: element for element, members in self._down_set.items()}
        self._by_up_set = {members: element for element, members in self._up_set.items()}
        everything = (1 << len(self.elements)) - 1
        self.minimum = self._by_up_set.get(everything)
        self.maximum = self._by_down_set.get(everything)

    def _reachable_sets(
        self, steps: dict[bytes, list[bytes]], steps_back: dict[bytes, list[bytes]]
    ) -> dict[bytes, int]:
        """Return for each element the set of those that it reaches by any number of steps."""
        # Sort topologically, so that an element comes after all that its steps lead to.
        steps_left = {element: len(steps[element]) for element in self.elements}
        order = [element for element in self.elements if steps_left[element] == 0]
        for element in order:
            for other in steps_back[element]:
                steps_left[other] -= 1
                if steps_left[other] == 0:
                    order.append(other)
        # Elements that reach a cycle have no such place. As many rounds as there are settle them.
        unsorted = [element for element in self.elements if steps_left[element]]
        order += unsorted * len(unsorted)
        reached = dict(self._bit)
        for element in order:
            for other in steps[element]:
                reached[element] |= reached[other]
        return reached

    def leq(self, a: bytes, b: bytes) -> bool:
        """Whether a ≤ b."""
        return bool(self._down_set[b] & self._bit[a])

    def meet(self, a: bytes, b: bytes) -> bytes | None:
        return self._by_down_set.get(self._down_set[a] & self._down_set[b])

    def join(self, a: bytes, b: bytes) -> bytes | None:
        return self._by_up_set.get(self._up_set[a] & self._up_set[b])

    @cached_property
    def covers(self) -> list[tuple[bytes, bytes]]:
        """The pairs (lower, upper) with nothing in between."""
        return [(lower, upper) for upper in self.elements for lower in self._covered_by(upper)]

    def _covered_by(self, upper: bytes) -> list[bytes]:
        """Return the elements from which the interval up to `upper` holds only its two ends."""
        return [
            lower
            for lower in dict.fromkeys(self._flips_down[upper])
            if (self._up_set[lower] & self._down_set[upper]).bit_count() == 2
        ]

    def check_distributive(self) -> Verdict:
        """Check that flips stay inside the set, and make it a distributive lattice."""
        number = self.elements.index
        for lower, upper in self.flips:
            if lower not in self._bit:
                return refuted("flip", f"a flip of solution {number(upper)} gives no solution")
            if self.leq(upper, lower):
                return refuted("order", f"flips lead from solution {number(upper)} back to it")
        if self.minimum is None:
            ends = sum(not lower for lower in self._flips_down.values())
            return refuted("lattice", f"{ends} solutions have no flip; a lattice has one minimum")
        if (element := self._where_birkhoff_fails()) is not None:
            return refuted(
                "distributive",
                f"the {len(self.elements)} solutions form no distributive lattice: "
                f"Birkhoff's correspondence fails at solution {number(element)}",
            )
        return HOLDS

    def _where_birkhoff_fails(self) -> bytes | None:
        """Return the first element that shows that this is no distributive lattice, if any.

        An element is *irreducible* if it covers just one, and an element's *ideal* is the set of
        irreducibles in its down-set. By Birkhoff's theorem, the order is a distributive lattice
        exactly when taking ideals is an isomorphism onto the downward closed sets of irreducibles.
        So no two elements may share an ideal, and wherever an ideal can grow by one irreducible,
        the result must be the ideal of a greater element.
        """
        covered_count = Counter(upper for _, upper in self.covers)
        irreducibles = [element for element in self.elements if covered_count[element] == 1]
        all_irreducibles = sum(self._bit[element] for element in irreducibles)
        ideal = {element: self._down_set[element] & all_irreducibles for element in self.elements}
        by_ideal = {ideal[element]: element for element in self.elements}
        for element in self.elements:
            if by_ideal[ideal[element]] != element:
                return element
            for irreducible in irreducibles:
                gained = ideal[irreducible] & ~ideal[element]
                if gained == self._bit[irreducible]:
                    above = by_ideal.get(ideal[element] | gained)
                    if above is None or not self.leq(element, above):
                        return element
        return None


def partition_order(graph: PlaneGraph, partitions: Iterable[bytes]) -> FlipOrder:
    """Order partitions so that switching the colours in a right alternating 4-cycle goes down."""
    return FlipOrder(partitions, partial(flipped_partitions, CycleSearch(graph), "right"))


def flipped_partitions(search: CycleSearch, side: Side, partition: bytes) -> Iterator[bytes]:
    """For each alternating 4-cycle of this side, yield the partition with its inside switched."""
    for cycle in search.alternating(partition):
        if cycle.side == side:
            yield _switched(partition, cycle.interior)


def orientation_order(graph: PlaneGraph, orientations: Sequence[bytes]) -> FlipOrder:
    """Order α₀-orientations so that reversing a minimal clockwise cycle goes down.

    A directed cycle is minimal if no directed path crosses its inside. The edges that lie on
    directed cycles are those on which the orientations differ, so the minimal cycles are the
    directed inner faces of the map of these edges.
    """
    varies = [len(set(values)) > 1 for values in zip(*orientations, strict=True)]
    cycles = list(_clockwise_faces(graph, varies)) if any(varies) else []

    def flips(orientation: bytes) -> Iterator[bytes]:
        for cycle in cycles:
            # A 1 directs an angle's edge along its even half-edge, and a 0 along its odd one.
            if all(orientation[h // 2] != h % 2 for h in cycle):
                yield _switched(orientation, (h // 2 for h in cycle))

    return FlipOrder(orientations, flips)


def _clockwise_faces(graph: PlaneGraph, is_kept: list[bool]) -> Iterator[list[int]]:
    """Keep only some edges of the angular map, and yield the half-edges of each inner face.

    The half-edges point clockwise. Angle a has the half-edges 2a, from its vertex, and 2a + 1,
    from its face.
    """
    next_at_vertex = [0] * (2 * len(is_kept))  # in the angular map
    for angle, next_angle in enumerate(graph.next_at_vertex.tolist()):
        next_at_vertex[2 * angle] = 2 * next_angle
        next_at_vertex[2 * (next_angle ^ 1) + 1] = 2 * angle + 1
    regions = Regions(next_at_vertex, 2 * (graph.outer_half_edge ^ 1))
    is_done = [not is_kept[h // 2] for h in range(len(next_at_vertex))]
    for start in range(len(next_at_vertex)):
        face = []
        h = start
        while not is_done[h]:
            is_done[h] = True
            face.append(h)
            h = next_at_vertex[h ^ 1]
            while not is_kept[h // 2]:
                h = next_at_vertex[h]
        # The walk has its face on the left, so it runs counterclockwise around an inner face.
        if regions.area(face) > 0:
            yield [h ^ 1 for h in face]


def _switched(values: bytes, places: Iterable[int]) -> bytes:
    """Return the values with 0 and 1 exchanged at these places."""
    result = bytearray(values)
    for place in places:
        result[place] ^= 1
    return bytes(result)
