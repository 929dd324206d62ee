from fractions import Fraction

import pytest
import shapely

from planecheck.subjects.polygons.models.visibility import points_that_see_all
from planemap.generate.polygons import random_star
from planemap.polygons.visibility_kernel import kernel_point, polygon_kernel


def zigzag(step):
    """Two bars side by side, the right one `step` higher than the left, joined in the middle."""
    return [(0, 0), (2, 0), (2, step), (3, step), (3, 4), (1, 4), (1, 2), (0, 2)]


@pytest.mark.parametrize("direction", [1, -1])
@pytest.mark.parametrize(
    ("points", "corners"),
    [
        (zigzag(1), ((1, 1), (2, 1), (2, 2), (1, 2))),
        (zigzag(2), ((1, 2), (2, 2))),
        (zigzag(3), ()),
        ([(0, 0), (1, 0), (2, 0), (0, 2)], ((0, 0), (2, 0), (0, 2))),
    ],
)
def test_visibility_kernels_of_each_dimension(points, corners, direction):
    assert polygon_kernel(points[::direction]) == corners


def test_a_pinwheel_is_seen_from_one_point():
    arm = [(1, 0), (3, 0), (1, 3)]
    turns = [lambda x, y: (x, y), lambda x, y: (-y, x), lambda x, y: (-x, -y), lambda x, y: (y, -x)]
    pinwheel = [turn(*point) for turn in turns for point in arm]
    assert polygon_kernel(pinwheel) == ((0, 0),)
    assert kernel_point(pinwheel) is None


def test_the_kernel_point_is_exact():
    assert kernel_point([(0, 0), (1, 0), (0, 1)]) == (Fraction(1, 3), Fraction(1, 3))


@pytest.mark.parametrize("seed", range(10))
def test_the_visibility_kernel_of_a_star_is_the_hull_of_its_lookouts(seed):
    star = random_star(14, seed=seed)
    corners = polygon_kernel(star)
    assert set(corners) == set(points_that_see_all(star.points))
    assert shapely.Polygon(corners).contains(shapely.Point(0, 0))
    assert shapely.LinearRing(corners).is_ccw
