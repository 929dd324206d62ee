from fractions import Fraction
from itertools import product
from random import Random

import numpy as np
import pytest
import shapely

from planemap.errors import InputError
from planemap.polygons.polygon import Polygon

SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]


def is_accepted(points):
    try:
        Polygon(points)
    except InputError:
        return False
    return True


def test_simplicity_agrees_with_shapely_on_a_crowded_grid():
    random = Random(0)
    grid = list(product(range(4), range(4)))
    walks = [random.sample(grid, random.randint(3, 8)) for _ in range(4000)]
    expected = [shapely.Polygon(walk).is_valid for walk in walks]
    assert list(map(is_accepted, walks)) == expected
    assert 500 < sum(expected) < 3500


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([], "needs three points, and this one has 0"),
        ([(0, 0), (1, 1), (0, 0)], "needs three points, and this one has 2"),
        (
            [(0, 0), (1, 0), (2, 0)],
            "point 1 (1, 0) lies on the edge from point 2 (2, 0) to point 0",
        ),
        ([*SQUARE, (2, 0)], "point 4 (2, 0) repeats point 1"),
        (
            [(0, 0), (2, 2), (2, 0), (0, 2)],
            "to point 1 (2, 2) crosses the edge from point 2 (2, 0)",
        ),
        ([(0, 0), (4, 0), (4, 4), (2, 0), (0, 4)], "point 3 (2, 0) lies on the edge from point 0"),
        ([(0, 0), (10**5000, 0), (10**5001, 0)], "point 1 (1000"),
        ([(0, 0), (1, float("nan")), (1, 1)], "point 1 of the polygon: nan is not a finite number"),
        ([(0, 0), (1, 0, 0), (1, 1)], "point 1 of the polygon"),
        (set(SQUARE), "got set"),
        (None, "got NoneType"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_the_points(points, message):
    with pytest.raises(InputError) as refusal:
        Polygon(points)
    assert message in str(refusal.value)


def test_a_ring_may_be_closed_and_may_be_an_array():
    assert Polygon([*SQUARE, SQUARE[0]]) == Polygon(np.array(SQUARE, float)) == Polygon(SQUARE)


@pytest.mark.parametrize("hair", [Fraction(1, 10**30), Fraction(1, 3**2000)], ids=["fine", "finer"])
def test_a_hair_decides_simplicity_and_convexity(hair):
    assert is_accepted([(0, 0), (4, 0), (4, 4), (2, hair), (0, 4)])
    assert not is_accepted([(0, 0), (4, 0), (4, 4), (2, -hair), (0, 4)])
    dents = [Polygon([(0, 0), (1, y), *SQUARE[1:]]).is_convex for y in (-hair, 0, hair)]
    assert dents == [True, True, False]


def test_either_direction_is_recognised():
    assert Polygon(SQUARE).is_counterclockwise
    assert not Polygon(SQUARE[::-1]).is_counterclockwise
    assert Polygon(SQUARE[::-1]).is_convex
