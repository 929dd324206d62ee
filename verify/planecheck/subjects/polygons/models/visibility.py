"""Visibility, kernels and all triangulations of a small polygon, by brute force.

The definitions are those of *Triangulating polygons and drawing graphs*. A polygon is the sequence
of its corners, and includes its border.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from math import lcm
from typing import TypeAlias

from planecheck.checkers.geometry import closed_steps, cross
from planecheck.verdict import UndecidedError
from planemap.exact import Point, exact_point

Chord: TypeAlias = tuple[int, int]

_MOST_CORNERS_TO_ENUMERATE = 11
_MOST_CORNERS_TO_LOOK_AT = 60


def on_border(corners: Sequence[Point], point: Point) -> bool:
    return any(_on_segment(a, b, point) for a, b in closed_steps(corners))


def sees(corners: Sequence[Point], start: Point, end: Point) -> bool:
    """Whether the segment between two points stays in the polygon."""
    if any(_cross_properly(start, end, a, b) for a, b in closed_steps(corners)):
        return False
    # Between the corners that it meets, the segment is in or out as a whole.
    stops = sorted({start, end, *(c for c in corners if _on_segment(start, end, c))})
    doubled = [(2 * x, 2 * y) for x, y in corners]
    pieces = pairwise(stops) if start != end else [(start, end)]
    return all(contains(doubled, (a[0] + b[0], a[1] + b[1])) for a, b in pieces)


def unseen_corner(corners: Sequence[Point], eye: Point) -> int | None:
    """A corner that the eye does not see. As there are no holes, None means that it sees all."""
    scale = lcm(eye[0].denominator, eye[1].denominator)
    scaled = [(x * scale, y * scale) for x, y in corners]
    start = int(eye[0] * scale), int(eye[1] * scale)
    return next((i for i, corner in enumerate(scaled) if not sees(scaled, start, corner)), None)


def blind_pair(corners: Sequence[Point]) -> Chord | None:
    """Two corners that do not see each other. There are none just if the polygon is convex."""
    _require_at_most(_MOST_CORNERS_TO_LOOK_AT, corners)
    pairs = combinations(range(len(corners)), 2)
    return next(((i, j) for i, j in pairs if not sees(corners, corners[i], corners[j])), None)


def lookouts(corners: Sequence[Point]) -> list[Point]:
    """The points that see everything, of those where the lines of two edges meet.

    Only there can the kernel have a corner, so it is their convex hull.
    """
    _require_at_most(_MOST_CORNERS_TO_LOOK_AT, corners)
    meetings = dict.fromkeys(corners)
    for (a, b), (c, d) in combinations(closed_steps(corners), 2):
        if b != c and a != d and (weight := cross(a, b, c) - cross(a, b, d)):
            meeting = (cross(a, b, c) * d[k] - cross(a, b, d) * c[k] for k in (0, 1))
            meetings[exact_point([Fraction(value, weight) for value in meeting])] = None
    return [point for point in meetings if unseen_corner(corners, point) is None]


def all_triangulations(corners: Sequence[Point]) -> list[tuple[Chord, ...]]:
    """Each set of non-crossing diagonals that no other can join, whatever its size."""
    _require_at_most(_MOST_CORNERS_TO_ENUMERATE, corners)
    diagonals = list(_diagonals(corners))
    ends = {(i, j): (corners[i], corners[j]) for i, j in diagonals}
    crossed = {
        one: {other for other in diagonals if _cross_properly(*ends[one], *ends[other])}
        for one in diagonals
    }
    sets: list[tuple[Chord, ...]] = [()]
    for diagonal in diagonals:
        sets += [(*chosen, diagonal) for chosen in sets if crossed[diagonal].isdisjoint(chosen)]
    return [
        chosen
        for chosen in sets
        if all(other in chosen or not crossed[other].isdisjoint(chosen) for other in diagonals)
    ]


def _diagonals(corners: Sequence[Point]) -> Iterator[Chord]:
    for (i, a), (j, b) in combinations(enumerate(corners), 2):
        touched = sum(_on_segment(a, b, corner) for corner in corners)
        if 1 < j - i < len(corners) - 1 and touched == 2 and sees(corners, a, b):
            yield i, j


def contains(corners: Sequence[Point], point: Point) -> bool:
    """Whether the point is on the border, or a ray from it meets that an odd number of times."""
    inside = False
    for a, b in closed_steps(corners):
        if a <= point <= b or b <= point <= a:
            if (side := cross(a, b, point)) == 0:
                return True
            inside ^= (side > 0) == (a < b)
    return inside


def _on_segment(a: Point, b: Point, point: Point) -> bool:
    return (a <= point <= b or b <= point <= a) and cross(a, b, point) == 0


def _cross_properly(a: Point, b: Point, c: Point, d: Point) -> bool:
    return cross(a, b, c) * cross(a, b, d) < 0 and cross(c, d, a) * cross(c, d, b) < 0


def _require_at_most(limit: int, corners: Sequence[Point]) -> None:
    if len(corners) > limit:
        raise UndecidedError(f"brute force takes {limit} corners, not {len(corners):,}")
