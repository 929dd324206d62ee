"""The kernel of a polygon: the points from which all of it is visible.

*Triangulating polygons and drawing graphs*, "Convexity and star-convexity": the kernel is the
intersection of the edges' inner half-planes. Those that face up leave a convex floor, those that
face down a concave ceiling, and the kernel lies between the two. This takes O(n log n).
"""

from bisect import bisect
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from typing import Any

from planemap.exact import Number, Point, exact_point
from planemap.polygons.polygon import Polygon


def polygon_kernel(points: Polygon | Iterable[Any]) -> tuple[Point, ...]:
    """The corners of the kernel, counterclockwise from the least. Its border belongs to it.

    There are none if the polygon is not star-convex, and one or two if the kernel has no area.

    >>> polygon_kernel([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)])
    ((0, 0), (1, 0), (1, 1), (0, 1))
    """
    polygon = Polygon.of(points)
    if polygon.hole_starts:
        return ()  # a hole hides its far side
    ring = [polygon.points[i] for i in polygon.rings[0]]
    ring = ring if polygon.is_counterclockwise else ring[::-1]
    edges = list(pairwise((*ring, ring[0])))
    left = max([min(ring)[0], *(a[0] for a, b in edges if a[0] == b[0] and a[1] > b[1])])
    right = min([max(ring)[0], *(a[0] for a, b in edges if a[0] == b[0] and a[1] < b[1])])
    if left > right:
        return ()
    floor = _Envelope((a, b) for a, b in edges if a[0] < b[0])
    # Upside down, the ceiling is a floor too.
    ceiling = _Envelope(((a[0], -a[1]), (b[0], -b[1])) for a, b in edges if a[0] > b[0])

    stops = sorted({left, right, *(x for x in floor.bends + ceiling.bends if left < x < right)})
    headroom = [(x, -ceiling.at(x) - floor.at(x)) for x in stops]
    span = [x for x, room in headroom if room >= 0]
    for (x, room), (next_x, next_room) in pairwise(headroom):
        if room * next_room < 0:
            span.append(x + (next_x - x) * room / (room - next_room))
    if not span:
        return ()
    lower = floor.between(min(span), max(span))
    upper = [(x, -y) for x, y in ceiling.between(min(span), max(span))]
    return tuple(dict.fromkeys(map(exact_point, lower + upper[::-1])))


def kernel_point(points: Polygon | Iterable[Any]) -> Point | None:
    """A point strictly inside the kernel, or None if that has no area. Every pentagon has one."""
    corners = polygon_kernel(points)
    if len(corners) < 3:
        return None
    return exact_point([Fraction(sum(axis), len(corners)) for axis in zip(*corners, strict=True)])


class _Envelope:
    """The maximum of the lines through some edges, as a function of x."""

    def __init__(self, edges: Iterable[tuple[Point, Point]]) -> None:
        highest: dict[Fraction, Fraction] = {}
        for (x, y), (other_x, other_y) in edges:
            slope = Fraction(other_y - y, other_x - x)
            height = y - slope * x
            highest[slope] = max(height, highest.get(slope, height))
        self.lines: list[tuple[Fraction, Fraction]] = []
        self.bends: list[Fraction] = []
        for slope, height in sorted(highest.items()):
            while self.lines:
                last_slope, last_height = self.lines[-1]
                bend = (last_height - height) / (slope - last_slope)
                if not self.bends or bend > self.bends[-1]:
                    self.bends.append(bend)
                    break
                self.lines.pop()
                self.bends.pop()
            self.lines.append((slope, height))

    def at(self, x: Number) -> Fraction:
        slope, height = self.lines[bisect(self.bends, x)]
        return slope * x + height

    def between(self, left: Number, right: Number) -> list[Point]:
        stops = [left, *(x for x in self.bends if left < x < right), right]
        return [(x, self.at(x)) for x in stops]
