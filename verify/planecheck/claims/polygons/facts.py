"""What the claims about holes and about rings that touch both ask of a polygon."""

from collections.abc import Iterator, Sequence
from itertools import chain
from random import Random

import planemap
from planecheck.checkers.polygons import check_diagonals
from planecheck.checkers.triangles import check_triangles
from planecheck.claims.helpers import attempt, equal, refusal_in
from planecheck.core.sampling import all_or_some
from planecheck.subjects.polygons.judges.triangulations import (
    Outlines,
    judge_simplicity,
    judge_triangulation,
)
from planecheck.subjects.polygons.models.holes import covers_exactly, is_conforming
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import InputError
from planemap.exact import Point
from planemap.polygons.polygon import Polygon

_MOST_CASES = 40


_SHARE_GIVEN_BY_INDICES = 0.7


def is_triangulated_or_refused(rings: Outlines) -> Verdict:
    """Whether valid rings are triangulated, and others refused, by the checkers as well."""
    outer, holes = rings[0], rings[1:]
    outcome = attempt(planemap.triangulate_polygon, outer, holes=holes)
    if not (verdict := judge_simplicity(rings, refusal_in(outcome))):
        return verdict
    if isinstance(outcome, InputError):
        both_refuse = all(
            refusal_in(attempt(check, outer, [], holes=holes))
            for check in (check_diagonals, check_triangles)
        )
        if not both_refuse:
            verdict = refuted("accepted", f"a checker accepts it, but {outcome}")
    else:
        verdict = judge_triangulation(rings, outcome.diagonals, outcome.triangles)
    return verdict.showing(polygon=outer, holes=holes)


def is_triangulated_either_way_round(polygon: Polygon) -> Verdict:
    """Whether a polygon with holes is triangulated, also with its rings reversed and closed."""
    rings = polygon.outlines
    answer = planemap.triangulate_polygon(rings[0], holes=rings[1:])
    closed = [(ring[0], *reversed(ring)) for ring in rings]
    again = planemap.triangulate_polygon(closed)
    if not (verdict := judge_triangulation(rings, answer.diagonals, answer.triangles)):
        return verdict
    if not (verdict := judge_triangulation(closed, again.diagonals, again.triangles)):
        return verdict.showing(polygon=closed[0], holes=closed[1:])
    convexity_and_kernel = answer.polygon.is_convex, answer.polygon.kernel
    return equal(convexity_and_kernel, "it", (False, ()), "the definition")


def _changes(corners: list[Point], sound: list[list[Point]]) -> Iterator[list[list[Point]]]:
    """Yield a sound list of triangles, and then each way of changing one of them."""
    yield sound
    for i, triangle in enumerate(sound):
        others = sound[:i] + sound[i + 1 :]
        yield others  # dropped
        yield [*sound, triangle]  # doubled
        for k in range(3):
            a, b, c = triangle[k:] + triangle[:k]
            middle = (a[0] + b[0]) // 2, (a[1] + b[1]) // 2
            yield [*others, [a, middle, c], [c, b, middle]]  # halved
            yield [*sound, [a, middle, b]]  # given a flat neighbour
            for corner in corners:
                if corner != c:
                    yield [*others, [a, b, corner]]  # given another corner


def _doubled(ring: Sequence[Point]) -> list[Point]:
    return [(2 * x, 2 * y) for x, y in ring]


def agrees_on_triangles(rings: Outlines) -> Verdict:
    """Whether check_triangles and the models agree on each change to a triangulation."""
    rings = [_doubled(ring) for ring in rings]  # so that the middle of a side is a grid point
    outer, holes = rings[0], rings[1:]
    corners = list(chain.from_iterable(rings))
    triangulation = planemap.triangulate_polygon(rings)
    sound = [[corners[i], corners[j], corners[k]] for i, j, k in triangulation.triangles]
    index = {corner: i for i, corner in enumerate(corners)}
    random = Random(repr(corners))

    def in_either_form(triangle: list[Point]) -> list[int] | list[Point]:
        """The checker takes a triangle as its points, or as the indices of corners."""
        if all(point in index for point in triangle) and random.random() < _SHARE_GIVEN_BY_INDICES:
            return [index[point] for point in triangle]
        return triangle

    changes = list(_changes(corners, sound))
    for triangles in all_or_some(changes, _MOST_CASES, "changes", repr(rings)):
        covers = covers_exactly(rings, triangles)
        wanted = [covers, covers and is_conforming(rings, triangles)]
        given = [in_either_form(triangle) for triangle in triangles]
        said = [
            bool(check_triangles(outer, given, holes=holes, conforming=False)),
            bool(check_triangles(outer, given, holes=holes)),
        ]
        verdict = equal(said, "on covering and conforming, the checker", wanted, "a count")
        if not verdict:
            return verdict.showing(polygon=outer, holes=holes, triangles=given)
    return HOLDS
