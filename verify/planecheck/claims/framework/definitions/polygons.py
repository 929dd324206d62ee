"""The definitions of the families of polygons, rings and segments, all on small grids."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import combinations, combinations_with_replacement, product
from math import comb
from typing import Any

from planecheck.checkers.polygons import check_polygon
from planecheck.claims.framework.definitions.definition import Definition
from planecheck.subjects.graphs.models import counts, isomorphism
from planecheck.subjects.graphs.models.isomorphism import polygon_code, polygon_shape_code
from planecheck.subjects.polygons.families import placed_graphs, polygons, rings_and_segments
from planecheck.subjects.polygons.models.second_generator import (
    hole_sets,
    placed_rings,
    simple_polygons,
)
from planecheck.subjects.polygons.models.validity import is_valid_polygon, touches

_BY_BRUTE_FORCE = "All sequences, by brute force"
_NINE_POINTS: list[Any] = list(product(range(3), repeat=2))
_SQUARE = (0, 0), (4, 0), (4, 4), (0, 4)
_SMALL_SQUARE = (0, 0), (3, 0), (3, 3), (0, 3)


def _all_rings(n: int) -> set[Hashable]:
    return {isomorphism.walk_code(walk) for walk in product(_NINE_POINTS, repeat=n)}


RINGS = Definition(
    family=rings_and_segments.RINGS,
    members="closed walk through n of 3 × 3 points, up to translation and its start,",
    source=_BY_BRUTE_FORCE,
    ceiling=6,
    is_member=lambda ring: len(ring) > 2,
    size_of=len,
    code=isomorphism.walk_code,
    second_generator=_all_rings,
)


def _all_segment_sets(n: int) -> set[Hashable]:
    segments = list(combinations_with_replacement(_NINE_POINTS, 2))
    multisets = combinations_with_replacement(segments, n)
    return {isomorphism.segments_code(multiset) for multiset in multisets}


SEGMENT_SETS = Definition(
    family=rings_and_segments.SEGMENT_SETS,
    members="multiset of n segments on 3 × 3 points, single points too, up to translation,",
    source=_BY_BRUTE_FORCE,
    default_size=3,
    ceiling=4,
    is_member=lambda segments: {len(ends) for ends in segments} == {2},
    size_of=len,
    code=isomorphism.segments_code,
    second_generator=_all_segment_sets,
)


def _is_placing(placed: placed_graphs.Placed) -> bool:
    """Whether it lies on the nine points, and has under four vertices or two disjoint edges."""
    degrees = [len(around) for around in placed.graph.rotation.values()]
    is_on_grid = all(x in range(3) and y in range(3) for x, y in placed.positions.values())
    return is_on_grid and (len(degrees) < 4 or degrees == [1, 1, 1, 1])


def _count_placings(n: int) -> int:
    points = len(_NINE_POINTS)
    if n < 4:
        return counts.count_graphs(n, colours=points)
    # Two disjoint edges are a pair of pairs of points. Each pair is unordered, and may be equal.
    segments = comb(points + 1, 2)
    return comb(segments + 1, 2)


SEGMENTS = Definition(
    family=placed_graphs.SEGMENTS,
    members="placing on 3 × 3 points of a graph with n ≤ 3 vertices or two disjoint edges",
    source="Burnside's lemma",
    ceiling=4,
    is_member=_is_placing,
    size_of=lambda placed: placed.graph.vertex_count,
    code=lambda placed: isomorphism.graph_code(placed.positions, placed.graph.edges),
    second_generator=_count_placings,
    may_repeat=True,
)

POLYGONS = Definition(
    family=polygons.POLYGONS,
    members="simple polygon with n corners on the 4 × 4 lattice, up to translation,",
    source="A second generator, from a table of clashing segments",
    ceiling=8,
    is_member=lambda polygon: check_polygon(polygon.points),
    size_of=lambda polygon: len(polygon.points),
    code=lambda polygon: polygon_code(polygon.points),
    second_generator=lambda n: {polygon_code(ring) for ring in simple_polygons(n, 4)},
)

TINY_POLYGONS = replace(
    POLYGONS,
    family=polygons.TINY_POLYGONS,
    variant="tiny",
    members="simple polygon with n corners on the 3 × 3 lattice, up to translation,",
    ceiling=9,
    second_generator=lambda n: {polygon_code(ring) for ring in simple_polygons(n, 3)},
)

UP_TO_PENTAGONS = replace(
    POLYGONS,
    family=polygons.UP_TO_PENTAGONS,
    variant="up-to-symmetry",
    members="simple polygon with n corners on the 4 × 4 lattice, up to its symmetries,",
    ceiling=5,
    code=lambda polygon: polygon_shape_code(polygon.points),
    second_generator=lambda n: {polygon_shape_code(ring) for ring in simple_polygons(n, 4)},
)


def _code_of_rings(rings: Iterable[Sequence[Any]]) -> Hashable:
    return frozenset(isomorphism.polygon_sides(ring) for ring in rings)


def _all_squares_with_holes(n: int) -> set[Hashable]:
    return {_code_of_rings([_SQUARE, *holes]) for holes in hole_sets(n - len(_SQUARE))}


POLYGONS_WITH_HOLES = Definition(
    family=polygons.POLYGONS_WITH_HOLES,
    members="square on 5 × 5 points with holes on the inner ones and n corners in all",
    source=POLYGONS.source,
    ceiling=13,
    is_member=lambda polygon: len(polygon.outlines) > 1 and check_polygon(polygon.outlines),
    size_of=lambda polygon: len(polygon.points),
    code=lambda polygon: _code_of_rings(polygon.outlines),
    second_generator=_all_squares_with_holes,
)


def _is_valid_and_touching(rings: Sequence[Sequence[Any]]) -> bool:
    return is_valid_polygon(rings) and bool(touches(rings))


def _all_squares_with_touching_holes(n: int) -> set[Hashable]:
    corners = n - len(_SMALL_SQUARE)
    holes = [ring for ring in placed_rings(corners, 4) if is_valid_polygon([_SMALL_SQUARE, ring])]
    codes = set()
    for count in range(1, corners // 3 + 1):
        for chosen in combinations(holes, count):
            rings = [_SMALL_SQUARE, *chosen]
            if sum(map(len, chosen)) == corners and _is_valid_and_touching(rings):
                codes.add(_code_of_rings(rings))
    return codes


TOUCHING_RINGS = replace(
    POLYGONS_WITH_HOLES,
    family=polygons.TOUCHING_RINGS,
    members="square on 4 × 4 points with holes that touch it or each other, and n corners in all,",
    source="The OGC's rules, by brute force",
    ceiling=10,
    is_member=lambda polygon: _is_valid_and_touching(polygon.outlines),
    second_generator=_all_squares_with_touching_holes,
)
