"""Whether rings of points bound a simple polygon with holes, in O(n log n).

This is the sweep of Shamos and Hoey. A vertical line moves from left to right, and keeps the edges
that it meets in order. The leftmost contact is between two edges that become neighbours on the
line before it gets there, so only neighbours are compared.

The line holds *chains*: stretches of a ring that run from left to right. At each corner two chains
start, or one goes on, or two end. A *floor* is a chain that has the polygon's inside above it.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

from planemap.exact import Point
from planemap.graph.sweep_line import Chain, SweepLine, turn
from planemap.polygons.defects import Crossing, Defect, MisplacedHole, PointOnEdge, RepeatedPoint

Ring: TypeAlias = list[int]  # indices of points
_NO_CHAIN = -1


class Border(NamedTuple):
    """The closed walks around a polygon's inside, the outer one first.

    They run through *corners*. In a simple polygon the walks are the rings, and a corner's number
    is its index. Where rings touch, `touching.py` gives a point several corners.
    """

    points: Sequence[Point]  # by corner
    cycles: Sequence[Ring]
    point_index: Sequence[int]  # by corner, the index of the polygon's point that it lies on


class Step(NamedTuple):
    """What the sweep line meets at one corner. Chains are given by their names."""

    corner: int
    leaving: int  # the number of edges that leave the corner to the right: 0, 1 or 2
    lower: int  # the lower chain at the corner
    upper: int  # the upper one, which is the same if one chain goes on
    below: int  # the next chain under those


class Survey(NamedTuple):
    """A sound border, and the steps of its sweep, which spare a second sweep its searches."""

    border: Border
    steps: list[Step]


def survey(points: Sequence[Point], rings: Sequence[Ring]) -> Survey | Defect:
    """Check that the rings, of which the first is the outer one, bound a simple polygon."""
    border = Border(points, rings, range(len(points)))
    return _repeated_point(points, rings) or sweep_border(border, points)


def sweep_border(border: Border, keys: Sequence[Any]) -> Survey | Defect:
    """Sweep the corners in the order of their keys, which must go from left to right."""
    steps: list[Step] = []
    defect = _sweep(border.points, border.cycles, keys, steps)
    return defect or _misplaced_hole(keys, border.cycles, steps) or Survey(border, steps)


def _repeated_point(points: Sequence[Point], rings: Sequence[Ring]) -> RepeatedPoint | None:
    first_index: dict[Point, int] = {}
    for ring in rings:
        for i in ring:
            first = first_index.setdefault(points[i], i)
            if first != i:
                return RepeatedPoint(first, i)
    return None


def _sweep(
    points: Sequence[Point], rings: Sequence[Ring], keys: Sequence[Any], steps: list[Step]
) -> Defect | None:
    """Sweep until two edges are found in contact. A step for each corner is added to `steps`."""
    neighbours = _neighbours(rings)
    status = SweepLine()
    arriving: dict[int, list[Chain]] = {}  # the chains whose current edge ends at each corner
    for v in sorted(neighbours, key=keys.__getitem__):
        chains = arriving.pop(v, [])
        leaving = 2 - len(chains)
        if leaving == 2:
            for w in neighbours[v]:
                chain = Chain(points, v, w)
                status.insert(chain)
                chains.append(chain)
                arriving.setdefault(w, []).append(chain)
                if contact := _contact(chain.below, chain) or _contact(chain, chain.above):
                    return contact
        elif leaving == 1:
            (chain,) = chains
            before, after = neighbours[v]
            w = after if chain.start == before else before
            chain.advance(w)
            arriving.setdefault(w, []).append(chain)
            if contact := _contact(chain.below, chain) or _contact(chain, chain.above):
                return contact

        lower, upper = chains[0], chains[-1]
        if lower.below is upper:
            lower, upper = upper, lower
        below = lower.below.name if lower.below else _NO_CHAIN
        steps.append(Step(v, leaving, lower.name, upper.name, below))

        if leaving == 0:
            for chain in chains:
                status.remove(chain)
                if contact := _contact(chain.below, chain.above):
                    return contact
    return None


def _neighbours(rings: Sequence[Ring]) -> dict[int, tuple[int, int]]:
    """For each corner, the corners before and after it on its ring."""
    neighbours = {}
    for ring in rings:
        for i, v in enumerate(ring):
            neighbours[v] = ring[i - 1], ring[(i + 1) % len(ring)]
    return neighbours


def _misplaced_hole(
    keys: Sequence[Any], rings: Sequence[Ring], steps: list[Step]
) -> MisplacedHole | None:
    """The first hole, from the left, whose leftmost corner does not lie just above a floor."""
    leftmost = {min(hole, key=keys.__getitem__) for hole in rings[1:]}
    if not leftmost:
        return None
    floors = set()
    for v, leaving, lower, upper, below in steps:
        if v in leftmost and below not in floors:
            return MisplacedHole(v)
        if leaving == 2:
            # Going up the line, every second chain is a floor.
            floors.add(upper if below in floors else lower)
    return None


def _contact(one: Chain | None, other: Chain | None) -> PointOnEdge | Crossing | None:
    """How the current edges of two chains meet, if they do so other than at a common end."""
    if one is None or other is None:
        return None
    for edge, visitor in (one, other), (other, one):
        start_side = turn(edge.left, edge.right, visitor.left)
        end_side = turn(edge.left, edge.right, visitor.right)
        # Points on one line are ordered along it as tuples are.
        if start_side == 0 and edge.left < visitor.left < edge.right:
            return PointOnEdge(visitor.start, (edge.start, edge.end))
        if end_side == 0 and edge.left < visitor.right < edge.right:
            return PointOnEdge(visitor.end, (edge.start, edge.end))
        if start_side * end_side > 0:  # the visitor stays on one side
            return None
    if cross_properly(one, other):
        return Crossing((one.start, one.end), (other.start, other.end))
    return None


def cross_properly(one: Chain, other: Chain) -> bool:
    """Whether two current edges cross in a point that is an end of neither."""
    return _separates(one, other) and _separates(other, one)


def _separates(edge: Chain, visitor: Chain) -> bool:
    """Whether the line through one edge has the ends of the other strictly on opposite sides."""
    a, b = edge.left, edge.right
    return turn(a, b, visitor.left) * turn(a, b, visitor.right) < 0
