"""Polygons with holes and sets of triangles, by trying all pairs and one point of every piece."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise

from planecheck.checkers.geometry import closed_steps, cross
from planecheck.subjects.polygons.models.visibility import contains
from planemap.exact import Number, Point

Ring = Sequence[Point]


def misplaced_holes(rings: Sequence[Ring]) -> list[int]:
    """The holes that are outside the first ring or inside another, where no two rings meet."""
    return [
        number
        for number, hole in enumerate(rings[1:], 1)
        if [i for i, ring in enumerate(rings) if i != number and contains(ring, hole[0])] != [0]
    ]


def covers_exactly(rings: Sequence[Ring], triangles: Sequence[Ring]) -> bool:
    """Whether each point off all sides is in one triangle if it is in the polygon, else in none."""
    sides = {(min(side), max(side)) for ring in (*rings, *triangles) for side in closed_steps(ring)}
    return all(
        sum(contains(triangle, point) for triangle in triangles)
        == sum(contains(ring, point) for ring in rings) % 2
        for point in _point_of_each_piece(sorted(sides))
    )


def is_conforming(rings: Sequence[Ring], triangles: Sequence[Ring]) -> bool:
    """No triangle is flat, and no corner of a triangle or a ring lies inside a triangle's side."""
    corners = {corner for ring in (*rings, *triangles) for corner in ring}
    return all(cross(*triangle) for triangle in triangles) and not any(
        min(a, b) < corner < max(a, b) and cross(a, b, corner) == 0
        for triangle in triangles
        for a, b in closed_steps(triangle)
        for corner in corners
    )


def _point_of_each_piece(sides: list[tuple[Point, Point]]) -> Iterator[Point]:
    """Upright lines through all corners and crossings cut the plane into trapezoids."""
    xs: set[Number] = {x for side in sides for x, _ in side}
    for (a, b), (c, d) in combinations(sides, 2):
        if cross(a, b, c) * cross(a, b, d) < 0 and cross(c, d, a) * cross(c, d, b) < 0:
            share = Fraction(cross(c, d, a), cross(c, d, a) - cross(c, d, b))
            xs.add(a[0] + share * (b[0] - a[0]))
    for left, right in pairwise(sorted(xs)):
        x = Fraction(left + right, 2)
        met = ((a, b) for a, b in sides if a[0] < x < b[0])
        ys = sorted({a[1] + (x - a[0]) * (b[1] - a[1]) / (b[0] - a[0]) for a, b in met})
        yield from ((x, (low + high) / 2) for low, high in pairwise(ys))
