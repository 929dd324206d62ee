from itertools import combinations_with_replacement, product

import pytest
import shapely

from planecheck.subjects.polygons.models.visibility import (
    all_triangulations,
    blind_pair,
    points_that_see_all,
    sees,
)
from planecheck.verdict import UndecidedError
from planemap.generate.polygons import grid_polygons


def parabola(n):
    return [(x, x * x) for x in range(n)]


def test_convex_polygons_give_the_catalan_numbers():
    assert [len(all_triangulations(parabola(n))) for n in range(3, 9)] == [1, 2, 5, 14, 42, 132]


def test_a_diagonal_does_not_pass_through_a_corner():
    assert all_triangulations([(0, 0), (1, 0), (2, 0), (1, 1)]) == [((1, 3),)]


def test_sight_agrees_with_shapely():
    pairs = list(combinations_with_replacement(product(range(3), range(3)), 2))
    for polygon in grid_polygons(8, side=3):
        area = shapely.Polygon(polygon.points)
        for a, b in pairs:
            segment = shapely.Point(a) if a == b else shapely.LineString([a, b])
            assert sees(polygon.points, a, b) == area.covers(segment)


@pytest.mark.parametrize("search", [all_triangulations, blind_pair, points_that_see_all])
def test_a_large_polygon_is_undecided(search):
    with pytest.raises(UndecidedError, match="not 100"):
        search(parabola(100))
