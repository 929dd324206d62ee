"""Polygons with holes, and the checker of triangles."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, product
from random import Random

import planemap
from planecheck.checkers.polygons import check_diagonals
from planecheck.checkers.triangles import check_triangles
from planecheck.claims.helpers import attempt, equal, refusal_in
from planecheck.core.claim import claim
from planecheck.core.sampling import all_or_some
from planecheck.subjects.polygons.families.polygons import POLYGONS_WITH_HOLES, TINY_POLYGONS
from planecheck.subjects.polygons.judges.triangulations import (
    Outlines,
    judge_simplicity,
    judge_triangulation,
)
from planecheck.subjects.polygons.models.holes import covers_exactly, is_conforming
from planecheck.verdict import HOLDS, Verdict, first_failure, refuted
from planemap.errors import InputError
from planemap.exact import Point
from planemap.polygons.polygon import Polygon

_MANUAL = "Polygons (docs/polygons.md)"
_MOST_CASES = 40


def _is_cut_or_refused(rings: Outlines) -> Verdict:
    cut = attempt(planemap.triangulate_polygon, rings[0], holes=rings[1:])
    if not (verdict := judge_simplicity(rings, refusal_in(cut))):
        return verdict
    if isinstance(cut, InputError):
        checks = check_diagonals, check_triangles
        is_refused = all(refusal_in(attempt(c, rings[0], [], holes=rings[1:])) for c in checks)
        verdict = HOLDS if is_refused else refuted("accepted", f"a checker accepts it, but {cut}")
    else:
        verdict = judge_triangulation(rings, cut.diagonals, cut.triangles)
    return verdict.showing(polygon=rings[0], holes=rings[1:])


@claim("polygon.holes", family=POLYGONS_WITH_HOLES, source=_MANUAL)
def holes(polygon: Polygon) -> Verdict:
    """The plane sweep triangulates a polygon with holes, without flat triangles, also if its rings
    are reversed and closed. It is not convex, and has no kernel."""
    given = polygon.outlines
    cut = planemap.triangulate_polygon(given[0], holes=given[1:])
    closed = [(ring[0], *ring[::-1]) for ring in given]
    again = planemap.triangulate_polygon(closed)
    return (
        judge_triangulation(given, cut.diagonals, cut.triangles)
        and judge_triangulation(closed, again.diagonals, again.triangles).showing(
            polygon=closed[0], holes=closed[1:]
        )
        and equal((cut.polygon.is_convex, cut.polygon.kernel), "it", (False, ()), "the definition")
    )


@claim(
    "polygon.hole-placement", family=TINY_POLYGONS, source=_MANUAL, max_size=2, sample_sizes=[4, 8]
)
def hole_placement(polygon: Polygon) -> Verdict:
    """Stretched eightfold, with a small triangle or two nested ones at any place of a grid, a
    polygon is accepted just if those are holes in it, and so by the checkers. Reasons are true."""
    outer = [(8 * x, 8 * y) for x, y in polygon.points]
    places = [(x, y) for x in range(-1, 16, 3) for y in range(0, 16, 3)]
    large, small = [(0, 0), (4, 0), (0, 4)], [(1, 1), (1, 2), (2, 1)]
    cases = list(product(places, ([small], [small, large])))
    return first_failure(
        _is_cut_or_refused([outer, *([(x + dx, y + dy) for dx, dy in ring] for ring in rings)])
        for (x, y), rings in all_or_some(cases, 2 * _MOST_CASES, "places")
    )


def _changes(rings: Outlines, sound: list[list[Point]]) -> Iterator[list[list[Point]]]:
    """A triangle dropped, doubled, cut in two, given a flat neighbour, or with a corner moved."""
    yield sound
    for i, triangle in enumerate(sound):
        others = sound[:i] + sound[i + 1 :]
        yield others
        yield [*sound, triangle]
        for k in range(3):
            a, b, c = triangle[k:] + triangle[:k]
            middle = (a[0] + b[0]) // 2, (a[1] + b[1]) // 2
            yield [*others, [a, middle, c], [c, b, middle]]
            yield [*sound, [a, middle, b]]
            yield from ([*others, [a, b, corner]] for corner in chain(*rings) if corner != c)


def _agrees_on_triangles(rings: Outlines) -> Verdict:
    rings = [[(2 * x, 2 * y) for x, y in ring] for ring in rings]
    points = list(chain(*rings))
    sound = [[points[i] for i in t] for t in planemap.triangulate_polygon(rings).triangles]
    index = {point: i for i, point in enumerate(points)}
    random = Random(repr(points))
    for triangles in all_or_some(list(_changes(rings, sound)), _MOST_CASES, "changes", repr(rings)):
        covers = covers_exactly(rings, triangles)
        due = [covers, covers and is_conforming(rings, triangles)]
        given = [
            [index[p] for p in t] if index.keys() >= set(t) and random.random() < 0.7 else t
            for t in triangles
        ]
        asked = partial(check_triangles, rings[0], given, holes=rings[1:])
        said = [bool(asked(conforming=False)), bool(asked())]
        if not (verdict := equal(said, "on covering and conforming, the checker", due, "a count")):
            return verdict.showing(polygon=rings[0], holes=rings[1:], triangles=given)
    return HOLDS


@claim(
    "checker.triangles",
    family=TINY_POLYGONS,
    source="the definitions",
    max_size=3,
    sample_sizes=[5, 7],
    examples=lambda: [Polygon([(0, 0), (1, 0), (2, 0), (2, 2), (1, 1), (0, 2)])],
)
def changed_triangle(polygon: Polygon) -> Verdict:
    """With a triangle dropped, doubled, halved, given a flat neighbour or any other corner, the
    checker says what a count in each piece of the plane does: covering, and conforming."""
    return _agrees_on_triangles(polygon.outlines)


@claim(
    "checker.triangles.holes",
    family="sizes",
    source="the definitions",
    max_size=1,
    ceiling=3,
)
def changed_triangle_beside_holes(n: int) -> Verdict:
    """So it does in a rectangle with a row of n triangular holes."""
    outer = [(0, 0), (2 * n + 1, 0), (2 * n + 1, 3), (0, 3)]
    row = ([(x, 1), (x + 1, 1), (x, 2)] for x in range(1, 2 * n, 2))
    return _agrees_on_triangles([outer, *row])
