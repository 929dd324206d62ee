"""Polygons with holes, and the checker of triangles."""

from itertools import product

from planecheck.claims.polygons.facts import (
    agrees_on_triangles,
    is_triangulated_either_way_round,
    is_triangulated_or_refused,
)
from planecheck.claims.sources import POLYGONS_MANUAL, THE_DEFINITIONS
from planecheck.core.claim import claim
from planecheck.core.sampling import all_or_some
from planecheck.subjects.polygons.families.polygons import POLYGONS_WITH_HOLES, TINY_POLYGONS
from planecheck.verdict import HOLDS, Verdict
from planemap.polygons.polygon import Polygon

_MOST_PLACES = 80


@claim("polygon.holes", family=POLYGONS_WITH_HOLES, source=POLYGONS_MANUAL)
def holes(polygon: Polygon) -> Verdict:
    """The plane sweep triangulates a polygon with holes, without flat triangles, also if its rings
    are reversed and closed. It is not convex, and has no kernel."""
    return is_triangulated_either_way_round(polygon)


@claim(
    "polygon.hole-placement",
    family=TINY_POLYGONS,
    source=POLYGONS_MANUAL,
    max_size=2,
    sample_sizes=[4, 8],
)
def hole_placement(polygon: Polygon) -> Verdict:
    """Stretched eightfold, with a small triangle or two nested ones at any place of a grid, a
    polygon is accepted just if those are holes in it, and so by the checkers. Reasons are true."""
    outer = [(8 * x, 8 * y) for x, y in polygon.points]
    places = list(product(range(-1, 16, 3), range(0, 16, 3)))
    small = [(1, 1), (1, 2), (2, 1)]
    large = [(0, 0), (4, 0), (0, 4)]
    cases = list(product(places, ([small], [small, large])))
    for (x, y), triangles in all_or_some(cases, _MOST_PLACES, "places"):
        rings = [outer]
        for triangle in triangles:
            rings.append([(x + dx, y + dy) for dx, dy in triangle])
        if not (verdict := is_triangulated_or_refused(rings)):
            return verdict
    return HOLDS


@claim(
    "checker.triangles",
    family=TINY_POLYGONS,
    source=THE_DEFINITIONS,
    max_size=3,
    sample_sizes=[5, 7],
    examples=lambda: [Polygon([(0, 0), (1, 0), (2, 0), (2, 2), (1, 1), (0, 2)])],
)
def changed_triangle(polygon: Polygon) -> Verdict:
    """With a triangle dropped, doubled, halved, given a flat neighbour or any other corner, the
    checker says what a count in each piece of the plane does: covering, and conforming."""
    return agrees_on_triangles(polygon.outlines)


@claim(
    "checker.triangles.holes",
    family="sizes",
    source=THE_DEFINITIONS,
    max_size=1,
    ceiling=3,
)
def changed_triangle_beside_holes(n: int) -> Verdict:
    """So it does in a rectangle with a row of n triangular holes."""
    outer = [(0, 0), (2 * n + 1, 0), (2 * n + 1, 3), (0, 3)]
    row = ([(x, 1), (x + 1, 1), (x, 2)] for x in range(1, 2 * n, 2))
    return agrees_on_triangles([outer, *row])
