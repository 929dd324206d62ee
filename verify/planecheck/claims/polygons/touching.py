"""Polygons whose rings touch each other in points."""

from collections.abc import Iterator
from itertools import chain, combinations, product

import planemap
from planecheck.checkers.polygons import check_diagonals
from planecheck.claims.helpers import equal
from planecheck.claims.polygons.facts import (
    agrees_on_triangles,
    is_triangulated_either_way_round,
    is_triangulated_or_refused,
)
from planecheck.claims.sources import POLYGONS_MANUAL, THE_DEFINITIONS
from planecheck.core.claim import claim
from planecheck.core.sampling import all_or_some
from planecheck.subjects.polygons.models.validity import is_diagonal
from planecheck.subjects.polygons.models.visibility import cross_properly
from planecheck.verdict import HOLDS, UndecidedError, Verdict, first_failure
from planemap.exact import Point
from planemap.polygons.polygon import Polygon

_MOST_CASES = 12
_MOST_CORNERS_FOR_BRUTE_FORCE = 60

# The square's listing starts with one hole. These have what only several holes show.
_TWO_HOLES_AT_A_CORNER = [
    [(0, 2), (6, 0), (6, 4)],
    [(5, 1), (4, 2), (5, 2)],
    [(5, 3), (4, 2), (4, 3)],
]
_THREE_RINGS_IN_A_SIDE = [
    [(0, 0), (4, 0), (4, 4), (0, 4)],
    [(0, 2), (2, 1), (1, 1)],
    [(0, 2), (2, 2), (2, 3)],
]


def _examples() -> list[Polygon]:
    return [Polygon(_TWO_HOLES_AT_A_CORNER), Polygon(_THREE_RINGS_IN_A_SIDE)]


def _require_small(polygon: Polygon) -> None:
    if len(polygon) > _MOST_CORNERS_FOR_BRUTE_FORCE:
        raise UndecidedError(f"brute force takes up to {_MOST_CORNERS_FOR_BRUTE_FORCE} corners")


@claim("polygon.touching", family="touching-rings", source=POLYGONS_MANUAL, examples=_examples)
def touching(polygon: Polygon) -> Verdict:
    """The plane sweep triangulates a polygon whose rings touch, without flat triangles, also if its
    rings are reversed and closed. It is not convex, and has no kernel."""
    return is_triangulated_either_way_round(polygon)


def _with_a_corner_moved(polygon: Polygon) -> Iterator[list[list[Point]]]:
    """Move a corner of a hole to a neighbouring grid point, or onto any other corner."""
    for number, hole in enumerate(polygon.outlines[1:], start=1):
        for place, (x, y) in enumerate(hole):
            neighbouring = [(x + dx, y + dy) for dx, dy in product((-1, 0, 1), repeat=2)]
            for target in dict.fromkeys([*neighbouring, *polygon.points]):
                rings = [list(ring) for ring in polygon.outlines]
                rings[number][place] = target
                yield rings


@claim(
    "polygon.validity",
    family="touching-rings",
    source="The OGC's rules, by brute force",
    max_size=6,
    sample_sizes=[7, 10, 16],
    examples=_examples,
)
def validity(polygon: Polygon) -> Verdict:
    """With a corner of a hole moved, rings that touched are accepted just if they are still a valid
    polygon, and so by the checkers. Reasons are true."""
    _require_small(polygon)
    moves = all_or_some(list(_with_a_corner_moved(polygon)), _MOST_CASES, "moves", repr(polygon))
    return first_failure(is_triangulated_or_refused(rings) for rings in moves)


@claim(
    "checker.diagonals.touching",
    family="touching-rings",
    source=THE_DEFINITIONS,
    max_size=6,
    sample_sizes=[7, 10],
    examples=_examples,
)
def changed_diagonal(polygon: Polygon) -> Verdict:
    """Where rings touch, the checker refutes diagonals with one left out. With any chord in its
    place, it accepts them just if that is a further diagonal which crosses none."""
    _require_small(polygon)
    rings, points = polygon.outlines, polygon.points
    diagonals = planemap.triangulate_polygon(rings).diagonals
    chords = list(combinations(range(len(points)), 2))
    for gone in all_or_some(diagonals, 1, "diagonals", repr(polygon)):
        rest = [diagonal for diagonal in diagonals if diagonal != gone]
        segments = [(points[i], points[j]) for i, j in rest]
        verdict = equal(bool(check_diagonals(rings, rest)), "the checker", False, "a count")
        if not verdict:
            return verdict.showing(diagonals=rest)
        for i, j in chain([gone], all_or_some(chords, _MOST_CASES, "chords", repr(polygon))):
            chord = points[i], points[j]
            clashes = any(
                set(chord) == set(other) or cross_properly(*chord, *other) for other in segments
            )
            wanted = is_diagonal(rings, chord) and not clashes
            said = bool(check_diagonals(rings, [*rest, (i, j)]))
            if not (verdict := equal(said, "the checker", wanted, "the definition")):
                return verdict.showing(diagonals=[*rest, (i, j)])
    return HOLDS


@claim(
    "checker.triangles.touching",
    family="touching-rings",
    source=THE_DEFINITIONS,
    max_size=6,
    sample_sizes=(),
    examples=lambda: [Polygon([(0, 0), (4, 0), (0, 4)], [[(2, 0), (2, 1), (1, 1)]])],
)
def changed_triangle(polygon: Polygon) -> Verdict:
    """Where rings touch, too, the checker says of changed triangles what a count in each piece of
    the plane does: covering, and conforming."""
    _require_small(polygon)
    return agrees_on_triangles(polygon.outlines)
