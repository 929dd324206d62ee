"""The visibility kernel of a polygon: the points from which all of it is visible.

*Triangulating polygons and drawing graphs*, "Convexity and star-convexity": it is the intersection
of the edges' inner half-planes. Those that face up leave a convex floor, and those that face down
a concave ceiling. The visibility kernel lies between the two, and between the walls that vertical
edges make. Finding it takes O(n log n).
"""

from bisect import bisect
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from planemap.exact import Number, Point, exact_point
from planemap.polygons.polygon import Polygon


def polygon_kernel(points: Polygon | Iterable[Any]) -> tuple[Point, ...]:
    """The corners of the visibility kernel, counterclockwise from the least.

    Its border belongs to it. There are no corners if the polygon is not star-convex, and one or two
    if the visibility kernel has no area.

    >>> polygon_kernel([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)])
    ((0, 0), (1, 0), (1, 1), (0, 1))
    """
    polygon = Polygon.of(points)
    if polygon.hole_starts:
        return ()  # a hole hides its far side
    ring = [polygon.points[i] for i in polygon.rings[0]]
    if not polygon.is_counterclockwise:
        ring.reverse()
    # The inside now lies to the left of each edge.
    edges = list(pairwise([*ring, ring[0]]))
    left, right = _walls(edges)
    if left > right:
        return ()
    floor = _Envelope((a, b) for a, b in edges if a[0] < b[0])
    # Upside down, the ceiling is a floor too.
    flipped_ceiling = _Envelope((_flipped(a), _flipped(b)) for a, b in edges if a[0] > b[0])

    span = _span_with_headroom(floor, flipped_ceiling, left, right)
    if span is None:
        return ()
    start, end = span
    lower = floor.corners(start, end)
    upper = [_flipped(corner) for corner in flipped_ceiling.corners(start, end)]
    corners = [exact_point(corner) for corner in lower + upper[::-1]]
    return tuple(dict.fromkeys(corners))  # floor and ceiling may meet in a corner


def kernel_point(points: Polygon | Iterable[Any]) -> Point | None:
    """A point strictly inside the visibility kernel, or None if that has no area.

    Every pentagon has such a point. The one returned is the mean of the corners.
    """
    corners = polygon_kernel(points)
    if len(corners) < 3:
        return None
    mean_x = Fraction(sum(x for x, _ in corners), len(corners))
    mean_y = Fraction(sum(y for _, y in corners), len(corners))
    return exact_point((mean_x, mean_y))


def _walls(edges: list[tuple[Point, Point]]) -> tuple[Number, Number]:
    """The least and the greatest x that the polygon's extent and its vertical edges allow."""
    left = min(x for (x, _), _ in edges)
    right = max(x for (x, _), _ in edges)
    for (x, y), (next_x, next_y) in edges:
        if x == next_x and y > next_y:
            left = max(left, x)
        if x == next_x and y < next_y:
            right = min(right, x)
    return left, right


def _span_with_headroom(
    floor: "_Envelope", flipped_ceiling: "_Envelope", left: Number, right: Number
) -> tuple[Number, Number] | None:
    """The range of x between the walls in which the ceiling is not below the floor, if any."""
    bends = [x for x in floor.bends + flipped_ceiling.bends if left < x < right]
    # From each of these places to the next, the headroom is a linear function.
    places = sorted({left, right, *bends})
    headroom = [(x, -flipped_ceiling.at(x) - floor.at(x)) for x in places]
    allowed = [x for x, room in headroom if room >= 0]
    for (x, room), (next_x, next_room) in pairwise(headroom):
        if room * next_room < 0:  # floor and ceiling cross in between
            allowed.append(x + (next_x - x) * room / (room - next_room))
    return (min(allowed), max(allowed)) if allowed else None


def _flipped(point: Point) -> Point:
    x, y = point
    return x, -y


class _Line(NamedTuple):
    slope: Fraction
    height: Fraction  # at x = 0


class _Envelope:
    """The maximum of the lines through some edges, as a function of x.

    `lines` holds those that are the highest somewhere, from left to right, which is by growing
    slope. `bends[i]` is the x at which line i + 1 takes over from line i.
    """

    def __init__(self, edges: Iterable[tuple[Point, Point]]) -> None:
        # Of parallel lines only the highest counts.
        highest: dict[Fraction, Fraction] = {}
        for (x, y), (other_x, other_y) in edges:
            slope = Fraction(other_y - y, other_x - x)
            height = y - slope * x
            highest[slope] = max(height, highest.get(slope, height))
        self.lines: list[_Line] = []
        self.bends: list[Fraction] = []
        for slope, height in sorted(highest.items()):
            self._add_steepest(_Line(slope, height))

    def _add_steepest(self, line: _Line) -> None:
        """Add a line that is steeper than all so far, and drop those that it hides."""
        while self.lines:
            last = self.lines[-1]
            bend = (last.height - line.height) / (line.slope - last.slope)
            if not self.bends or bend > self.bends[-1]:
                self.bends.append(bend)
                break
            self.lines.pop()
            self.bends.pop()
        self.lines.append(line)

    def at(self, x: Number) -> Fraction:
        line = self.lines[bisect(self.bends, x)]
        return line.slope * x + line.height

    def corners(self, left: Number, right: Number) -> list[Point]:
        """The function's graph from `left` to `right`, as its two ends and the bends between."""
        bends = [x for x in self.bends if left < x < right]
        return [(x, self.at(x)) for x in [left, *bends, right]]
