"""Finds visibility, the visibility kernel and all triangulations of a polygon, by brute force.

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
    if any(cross_properly(start, end, a, b) for a, b in closed_steps(corners)):
        return False
    # Between the corners that it meets, the segment is in or out as a whole.
    stops = sorted({start, end, *(c for c in corners if _on_segment(start, end, c))})
    pieces = pairwise(stops) if start != end else [(start, end)]
    # The middle of each piece is tried. In the doubled polygon that takes no division.
    doubled = [(2 * x, 2 * y) for x, y in corners]
    return all(contains(doubled, (a[0] + b[0], a[1] + b[1])) for a, b in pieces)


def unseen_corner(corners: Sequence[Point], eye: Point) -> int | None:
    """Return the index of a corner that the eye does not see, or None if it sees them all.

    As there are no holes, an eye that sees all corners sees the whole polygon.
    """
    scale = lcm(eye[0].denominator, eye[1].denominator)
    scaled = [(x * scale, y * scale) for x, y in corners]
    start = int(eye[0] * scale), int(eye[1] * scale)
    return next((i for i, corner in enumerate(scaled) if not sees(scaled, start, corner)), None)


def blind_pair(corners: Sequence[Point]) -> Chord | None:
    """Return two corners that do not see each other, or None if the polygon is convex."""
    _require_at_most(_MOST_CORNERS_TO_LOOK_AT, corners)
    pairs = combinations(range(len(corners)), 2)
    return next(((i, j) for i, j in pairs if not sees(corners, corners[i], corners[j])), None)


def points_that_see_all(corners: Sequence[Point]) -> list[Point]:
    """List the points that see the whole polygon, among those where the lines of two edges meet.

    Only there can the visibility kernel have a corner, so it is their convex hull.
    """
    _require_at_most(_MOST_CORNERS_TO_LOOK_AT, corners)
    points = dict.fromkeys(corners)  # a set that keeps its order
    for (a, b), (c, d) in combinations(closed_steps(corners), 2):
        if b == c or a == d:  # neighbours meet at their corner
            continue
        point = _where_lines_meet(a, b, c, d)
        if point is not None:
            points[point] = None
    return [point for point in points if unseen_corner(corners, point) is None]


def _where_lines_meet(a: Point, b: Point, c: Point, d: Point) -> Point | None:
    """Return the common point of the lines ab and cd, or None if they are parallel."""
    side_c, side_d = cross(a, b, c), cross(a, b, d)
    if side_c == side_d:
        return None
    x = Fraction(side_c * d[0] - side_d * c[0], side_c - side_d)
    y = Fraction(side_c * d[1] - side_d * c[1], side_c - side_d)
    return exact_point((x, y))


def all_triangulations(corners: Sequence[Point]) -> list[tuple[Chord, ...]]:
    """List each maximal set of diagonals that do not cross, without assuming how large it is."""
    _require_at_most(_MOST_CORNERS_TO_ENUMERATE, corners)
    diagonals = list(_diagonals(corners))
    crossed_by: dict[Chord, set[Chord]] = {diagonal: set() for diagonal in diagonals}
    for (i, j), (k, m) in combinations(diagonals, 2):
        if cross_properly(corners[i], corners[j], corners[k], corners[m]):
            crossed_by[i, j].add((k, m))
            crossed_by[k, m].add((i, j))

    def can_join(diagonal: Chord, chosen: tuple[Chord, ...]) -> bool:
        return diagonal not in chosen and crossed_by[diagonal].isdisjoint(chosen)

    sets: list[tuple[Chord, ...]] = [()]
    for diagonal in diagonals:
        sets += [(*chosen, diagonal) for chosen in sets if can_join(diagonal, chosen)]
    return [chosen for chosen in sets if not any(can_join(other, chosen) for other in diagonals)]


def _diagonals(corners: Sequence[Point]) -> Iterator[Chord]:
    """Yield each two corners that are no neighbours, and see each other past no third corner."""
    for i, j in combinations(range(len(corners)), 2):
        if j - i in (1, len(corners) - 1):
            continue
        a, b = corners[i], corners[j]
        touched = sum(_on_segment(a, b, corner) for corner in corners)
        if touched == 2 and sees(corners, a, b):
            yield i, j


def contains(corners: Sequence[Point], point: Point) -> bool:
    """Whether the point is on the border, or has an odd number of edges below it.

    Points are compared by x and then by y. That tilts the ray down from the point ever so little,
    so that it meets no corner.
    """
    inside = False
    for a, b in closed_steps(corners):
        if a <= point <= b or b <= point <= a:
            side = cross(a, b, point)
            if side == 0:
                return True
            is_below = side > 0 if a < b else side < 0
            if is_below:
                inside = not inside
    return inside


def _on_segment(a: Point, b: Point, point: Point) -> bool:
    return (a <= point <= b or b <= point <= a) and cross(a, b, point) == 0


def cross_properly(a: Point, b: Point, c: Point, d: Point) -> bool:
    """Whether the segments ab and cd cross at one point that is inside both."""
    return cross(a, b, c) * cross(a, b, d) < 0 and cross(c, d, a) * cross(c, d, b) < 0


def _require_at_most(limit: int, corners: Sequence[Point]) -> None:
    if len(corners) > limit:
        raise UndecidedError(f"brute force takes {limit} corners, not {len(corners):,}")
