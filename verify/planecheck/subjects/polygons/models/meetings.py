"""How segments meet, pair by pair, and which degeneracies that gives a ring or a set of them."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import chain, groupby, starmap
from math import gcd
from typing import NamedTuple, TypeAlias

from planecheck.checkers.geometry import closed_steps, cross
from planecheck.checkers.rings import scaled_copy
from planemap.exact import Point

Segment: TypeAlias = tuple[Point, Point]


class Meeting(NamedTuple):
    first: int
    second: int
    how: str  # crossing, touch, shared-end or overlap


def how_they_meet(a: Point, b: Point, c: Point, d: Point) -> str | None:
    """For the closed segments ab and cd, either of which may be a single point.

    >>> [how_they_meet((0, 0), (2, 0), (1, y), (1, 1)) for y in (-1, 0, 2)]
    ['crossing', 'touch', None]
    """
    areas = cross(a, b, c), cross(a, b, d), cross(c, d, a), cross(c, d, b)
    if areas[0] * areas[1] > 0 or areas[2] * areas[3] > 0:
        return None
    if all(areas):
        return "crossing"
    if not any(areas):
        start, end = max(min(a, b), min(c, d)), min(max(a, b), max(c, d))
        if start != end:
            return "overlap" if start < end else None
    return "shared-end" if a in (c, d) or b in (c, d) else "touch"


def meetings(segments: Sequence[Segment]) -> list[Meeting]:
    """Each pair that shares a point. Only pairs that share an x are tried."""
    ends = _on_integers(segments)
    found, passing = [], list[int]()
    for j in sorted(range(len(ends)), key=ends.__getitem__):
        passing = [i for i in passing if ends[i][1][0] >= ends[j][0][0]]
        for i in passing:
            if how := how_they_meet(*ends[i], *ends[j]):
                found.append(Meeting(min(i, j), max(i, j), how))
        passing.append(j)
    return sorted(found)


def _on_integers(segments: Sequence[Segment]) -> list[Segment]:
    """An affine image, as fractions are slow, with the lesser end of each segment first."""
    points = list(chain.from_iterable(segments))
    if any(type(x) is not int or type(y) is not int for x, y in points):
        points = scaled_copy(points)
    return [(min(ends), max(ends)) for ends in zip(points[::2], points[1::2], strict=True)]


def common_point(one: Segment, other: Segment) -> Point:
    """A point of both segments, which must meet."""
    for point, segment in (*((p, other) for p in one), *((p, one) for p in other)):
        if how_they_meet(point, point, *segment):
            return point
    return _crossing_point(*one, *other)


def _crossing_point(a: Point, b: Point, c: Point, d: Point) -> Point:
    share = Fraction(cross(c, d, a), cross(c, d, a) - cross(c, d, b))
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])


def corner_indices(ring: Sequence[Point]) -> list[int]:
    """Without the points that repeat the one before them, or close the ring."""
    corners = [next(run) for _, run in groupby(range(len(ring)), ring.__getitem__)]
    return corners[:-1] if len(corners) > 1 and ring[corners[-1]] == ring[0] else corners


def ring_defects(ring: Sequence[Point]) -> dict[str, Meeting]:
    """The first pair of sides that shows each way in which a ring is not simple.

    The ways are `crossing`, `spike`, `overlap`, `repeat` and `touch`, or else `flat` alone. Side i
    starts at the i-th of `corner_indices`.

    >>> list(ring_defects([(0, 0), (2, 0), (1, 0), (1, 1)]))
    ['spike', 'touch']
    """
    corners = [ring[i] for i in corner_indices(ring)]
    if not any(cross(corners[0], corners[1], corner) for corner in corners[2:]):
        return {"flat": Meeting(0, len(corners) - 1, "overlap")}
    defects: dict[str, Meeting] = {}
    for meeting in meetings(closed_steps(corners)):
        if meeting.second - meeting.first not in (1, len(corners) - 1):
            defects.setdefault(meeting.how.replace("shared-end", "repeat"), meeting)
        elif meeting.how == "overlap":
            defects.setdefault("spike", meeting)
    return defects


def has_flat_angle(ring: Sequence[Point]) -> bool:
    return any(cross(ring[i - 2], ring[i - 1], ring[i]) == 0 for i in range(len(ring)))


def has_three_on_a_line(points: Sequence[Point]) -> bool:
    """For distinct integer points: whether one sees two others in one direction, or opposite."""
    ascending = sorted((int(x), int(y)) for x, y in points)
    for i, (x, y) in enumerate(ascending):
        steps = [(u - x, v - y) for u, v in ascending[i + 1 :]]
        if len({(dx // gcd(dx, dy), dy // gcd(dx, dy)) for dx, dy in steps}) < len(steps):
            return True
    return False


def degeneracies(segments: Sequence[Segment]) -> set[str]:
    """Of `point`, `vertical`, `touch`, `shared-end`, `overlap` and `concurrent`, those present."""
    met = meetings(segments := _on_integers(segments))
    points = {i for i, (a, b) in enumerate(segments) if a == b}
    found = {how for i, j, how in met if how != "crossing" and points.isdisjoint((i, j))}
    if points:
        found.add("point")
    if any(a != b and a[0] == b[0] for a, b in segments):
        found.add("vertical")
    crossing = [(*segments[i], *segments[j]) for i, j, how in met if how == "crossing"]
    if len(crossing) > 2 and len(set(starmap(_crossing_point, crossing))) < len(crossing):
        found.add("concurrent")
    return found
