"""Decides by brute force whether triangles cover a polygon, which may have holes.

A polygon is a list of rings, the outer one first.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise

from planecheck.checkers.geometry import closed_steps, cross
from planecheck.subjects.polygons.models.visibility import contains, cross_properly
from planemap.exact import Number, Point

Ring = Sequence[Point]


def covers_exactly(rings: Sequence[Ring], triangles: Sequence[Ring]) -> bool:
    """Whether each point of the polygon is in one triangle, and each other point in none.

    Points on sides do not count. The sides cut the plane into pieces, and one point of each piece
    is tried.
    """
    sides = {(min(side), max(side)) for ring in (*rings, *triangles) for side in closed_steps(ring)}
    for point in _point_of_each_piece(sorted(sides)):
        is_in_polygon = sum(contains(ring, point) for ring in rings) % 2 == 1
        covering = sum(contains(triangle, point) for triangle in triangles)
        if covering != (1 if is_in_polygon else 0):
            return False
    return True


def is_conforming(rings: Sequence[Ring], triangles: Sequence[Ring]) -> bool:
    """Whether no triangle is flat, and none has a corner of any triangle or ring inside a side."""
    if any(cross(a, b, c) == 0 for a, b, c in triangles):
        return False
    corners = {corner for ring in (*rings, *triangles) for corner in ring}
    for triangle in triangles:
        for a, b in closed_steps(triangle):
            low, high = min(a, b), max(a, b)
            if any(low < corner < high and cross(a, b, corner) == 0 for corner in corners):
                return False
    return True


def _point_of_each_piece(sides: list[tuple[Point, Point]]) -> Iterator[Point]:
    """Yield a point inside each bounded piece into which the sides cut the plane.

    Vertical lines through all corners and crossings cut those pieces further, into trapezoids. The
    points are the centres of these. Each side must have its lesser end first.
    """
    xs: set[Number] = {x for side in sides for x, _ in side}
    for (a, b), (c, d) in combinations(sides, 2):
        if cross_properly(a, b, c, d):
            share = Fraction(cross(c, d, a), cross(c, d, a) - cross(c, d, b))
            xs.add(a[0] + share * (b[0] - a[0]))
    for left, right in pairwise(sorted(xs)):
        x = Fraction(left + right, 2)
        heights = set()
        for a, b in sides:
            if a[0] < x < b[0]:
                heights.add(a[1] + (x - a[0]) * (b[1] - a[1]) / (b[0] - a[0]))
        for low, high in pairwise(sorted(heights)):
            yield x, (low + high) / 2
