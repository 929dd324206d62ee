"""Keeps the edges that a sweep line meets in order, from bottom to top.

The line moves from left to right. It visits points by x and then by y, as if it leant a little, so
no edge is parallel to it.
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Sequence
from math import lcm

from planemap.exact import Number, Point

_BLOCK_SIZE = 64  # a block is split once it is more than twice as long
_LARGEST_SCALE_BITS = 1200  # enough for any floats


def scaled_to_integers(points: Sequence[Point]) -> Sequence[Point]:
    """Scale the points to integer coordinates, because fractions are slow.

    If those integers would be huge, the points are returned as they are.
    """
    scale = 1
    for denominator in {value.denominator for point in points for value in point}:
        scale = lcm(scale, denominator)
        if scale.bit_length() > _LARGEST_SCALE_BITS:
            return points
    if scale == 1:
        return points
    return [
        (x.numerator * (scale // x.denominator), y.numerator * (scale // y.denominator))
        for x, y in points
    ]


def turn(a: Point, b: Point, c: Point) -> Number:
    """Twice the area of the triangle abc: positive if it runs counterclockwise."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def sweep_order(points: Sequence[Point]) -> list[int]:
    """The indices of the points, in the order in which the line visits them."""
    return sorted(range(len(points)), key=points.__getitem__)


class Chain:
    """A path that runs from left to right, of which only the edge on the sweep line is held.

    That edge runs from the point `left`, with the index `start`, to `right`, with the index `end`.
    `above` and `below` are the neighbouring chains on the line. `name` is a number that stands for
    the chain's first edge, and never changes.
    """

    __slots__ = ("above", "below", "block", "end", "left", "name", "points", "right", "start")

    block: list[Chain]  # the block of the `SweepLine` that holds it

    def __init__(self, points: Sequence[Point], start: int, end: int) -> None:
        self.points = points
        self.name = start * len(points) + end
        self.above: Chain | None = None
        self.below: Chain | None = None
        self.end = start
        self.advance(end)

    def advance(self, end: int) -> None:
        """Go on to the next edge. The chain keeps its place among the others."""
        self.start = self.end
        self.end = end
        self.left = self.points[self.start]
        self.right = self.points[end]


class SweepLine:
    """The chains on the sweep line, from bottom to top. They must not cross left of the line.

    They lie in short lists, the blocks, and each is linked to its block and its two neighbours. A
    general sorted container would search for each chain that leaves, and for both that start at a
    corner, which takes five times the comparisons.
    """

    def __init__(self) -> None:
        self._blocks: list[list[Chain]] = []
        self._newest: Chain | None = None  # the last one inserted, until any is removed

    def insert(self, chain: Chain) -> None:
        """Add a chain whose left end the line has just reached."""
        block, place = self._place_for(chain)
        if block:
            chain.above = block[place] if place < len(block) else block[-1].above
            chain.below = chain.above.below if chain.above else block[-1]
        block.insert(place, chain)
        chain.block = block
        self._newest = chain
        if chain.below:
            chain.below.above = chain
        if chain.above:
            chain.above.below = chain
        if len(block) > 2 * _BLOCK_SIZE:
            upper = block[_BLOCK_SIZE:]
            del block[_BLOCK_SIZE:]
            self._blocks.insert(self._blocks.index(block) + 1, upper)
            for moved in upper:
                moved.block = upper

    def remove(self, chain: Chain) -> None:
        """Take a chain off the line. It keeps its own links to its last neighbours."""
        chain.block.remove(chain)
        self._newest = None
        if not chain.block:
            self._blocks.remove(chain.block)
        if chain.below:
            chain.below.above = chain.above
        if chain.above:
            chain.above.below = chain.below

    def _place_for(self, chain: Chain) -> tuple[list[Chain], int]:
        """The block in which a new chain belongs, and its place in that block."""
        x, y = chain.left

        def is_over(other: Chain) -> bool:
            ax, ay = other.left
            bx, by = other.right
            side = (bx - ax) * (y - ay) - (by - ay) * (x - ax)  # `turn`, written out for speed
            if side == 0:  # the new chain starts on the other, so its direction decides
                side = turn(other.left, other.right, chain.right)
            return side < 0

        if not self._blocks:
            self._blocks.append([])
            return self._blocks[0], 0

        # Two chains that start at one point are mostly neighbours, which saves the search.
        sibling = self._newest
        if sibling is not None and sibling.start == chain.start:
            if is_over(sibling):
                if sibling.below is None or not is_over(sibling.below):
                    return sibling.block, sibling.block.index(sibling)
            elif sibling.above is None or is_over(sibling.above):
                return sibling.block, sibling.block.index(sibling) + 1

        # From bottom to top `is_over` turns from False to True, and `bisect` finds the first True.
        last = len(self._blocks) - 1
        number = bisect(self._blocks, False, hi=last, key=lambda block: is_over(block[-1]))
        block = self._blocks[number]
        return block, bisect(block, False, key=is_over)
