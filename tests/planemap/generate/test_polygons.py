from collections import Counter
from itertools import permutations, product

import pytest
import shapely

from planemap.generate.polygons import (
    comb_polygon,
    grid_polygons,
    random_polygon,
    random_star,
    spiral_polygon,
)


@pytest.mark.parametrize(("n", "side"), [(3, 4), (4, 3), (5, 3), (6, 3)])
def test_the_listing_is_what_brute_force_finds(n, side):
    expected = Counter()
    for walk in permutations(product(range(side), range(side)), n):
        touches_both_axes = min(x for x, _ in walk) == 0 and min(y for _, y in walk) == 0
        if walk[0] != min(walk) or not touches_both_axes:
            continue
        if shapely.Polygon(walk).is_valid and shapely.LinearRing(walk).is_ccw:
            expected[walk] += 1
    assert Counter(polygon.points for polygon in grid_polygons(n, side=side)) == expected


def test_parts_are_disjoint_and_complete():
    parts = [polygon for part in range(7) for polygon in grid_polygons(4, part, 7)]
    assert Counter(parts) == Counter(grid_polygons(4))


@pytest.mark.parametrize("n", [0, 2, 17])
def test_sizes_that_the_grid_cannot_hold(n):
    assert list(grid_polygons(n)) == []


def test_every_shape_has_the_size_asked_for():
    for n in range(3, 30):
        shapes = spiral_polygon(n), comb_polygon(n), random_star(n, seed=n)
        grown = random_polygon(n, seed=n), random_polygon(n, seed=n, aligned=True)
        assert {len(polygon) for polygon in shapes + grown} == {n}


@pytest.mark.parametrize("make", [random_polygon, random_star])
def test_the_seed_decides(make):
    assert make(20, seed=1) == make(20, seed=1) != make(20, seed=2)


def test_aligned_polygons_have_flat_angles():
    ring = shapely.LinearRing(random_polygon(100, seed=0, aligned=True).points)
    assert len(ring.simplify(0).coords) < len(ring.coords) - 5
