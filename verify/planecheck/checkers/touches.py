"""Finds where a polygon's rings touch, and checks that they touch as the OGC's rules allow.

Rings may share single points, as long as neither reaches across the other there, and the polygon's
inside stays in one piece. Every ring here runs so that the polygon is on its left.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple, TypeAlias

from planecheck.checkers.geometry import closed_steps, cross
from planemap.exact import Point

Segment: TypeAlias = tuple[Point, Point]  # its lesser end first
_FULL_TURN = 4  # in the measure of `_angle`


class Passage(NamedTuple):
    """A ring's way through one of its corners."""

    ring: int
    before: int
    after: int


def corners_inside_sides(sides: Iterable[Segment]) -> dict[Segment, list[Point]]:
    """For each side, the ends of other sides that lie inside it, in increasing order.

    A sweep keeps the sides that span the current point, from bottom to top. If sides cross, it may
    miss corners beyond the crossing, but each one that it gives does lie on its side.
    """
    ends_from: dict[Point, list[Point]] = {}
    for start, end in sides:
        ends_from.setdefault(start, []).append(end)
        ends_from.setdefault(end, [])
    inside: dict[Segment, list[Point]] = defaultdict(list)
    spanning: list[Segment] = []
    for point in sorted(ends_from):
        height = partial(_height_over, point)
        low = bisect_left(spanning, 0, key=height)
        high = bisect_right(spanning, 0, lo=low, key=height)
        going_on = [side for side in spanning[low:high] if side[1] > point and height(side) == 0]
        for side in going_on:
            inside[side].append(point)
        going_on += [(point, end) for end in ends_from[point]]
        spanning[low:high] = sorted(going_on, key=lambda side: _angle(point, side[1]))
    return inside


def _height_over(point: Point, side: Segment) -> int:
    """1 if the side passes above the point, -1 if below it, and 0 if through it."""
    area = cross(*side, point)
    if area == 0:
        return 0
    return -1 if area > 0 else 1


def passages_by_corner(cycles: Sequence[Sequence[int]]) -> dict[int, list[Passage]]:
    passages = defaultdict(list)
    for ring, cycle in enumerate(cycles):
        for (before, corner), (_, after) in closed_steps(closed_steps(cycle)):
            passages[corner].append(Passage(ring, before, after))
    return passages


def outsides_overlap(points: Sequence[Point], corner: int, passages: Sequence[Passage]) -> bool:
    """Whether the angles that the rings leave outside the polygon at this corner overlap.

    Each such angle runs counterclockwise from a ring's way in to its way out. They are disjoint
    exactly if, sorted by their starts, each one ends before the next one starts.
    """
    angles = sorted(
        (_angle(points[corner], points[way.before]), _angle(points[corner], points[way.after]))
        for way in passages
    )
    for (start, end), (next_start, _) in closed_steps(angles):
        if (end - start) % _FULL_TURN >= (next_start - start) % _FULL_TURN:
            return True
    return False


def _angle(centre: Point, point: Point) -> Fraction:
    """An exact number from -1 up to 3 that grows with the direction, counterclockwise from south.

    South itself comes last, since a sweep by x and then y counts it with the left.
    """
    dx, dy = Fraction(point[0] - centre[0]), Fraction(point[1] - centre[1])
    rise = dy / (abs(dx) + abs(dy))
    return rise if point > centre else 2 - rise
