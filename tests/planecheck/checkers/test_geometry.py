from fractions import Fraction
from itertools import permutations, product
from random import Random

import pytest

from planecheck.checkers import geometry
from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.geometry import cross, precedes, scaled_points, turn
from support.verdicts import kind


def sign(number):
    return 0 if number == 0 else number // abs(number)


@pytest.mark.parametrize("bits", [31, 56, 57, 200, 890])
def test_wide_rows_have_the_signs_of_the_numbers(bits, monkeypatch):
    monkeypatch.setattr(geometry, "_MANY_POINTS", 0)
    top = 2**bits - 1
    random = Random(bits)
    x, y = random.getrandbits(bits - 2), random.getrandbits(bits - 2)
    given = [(0, 0), (top, 0), (top, top), (1, top), (x, y), (2 * x, 2 * y), (3 * x, 3 * y + 1)]
    points = scaled_points(*zip(*given, strict=True))
    assert points.shape[1] > 2
    for (i, a), (j, b), (k, c) in product(enumerate(given), repeat=3):
        assert turn(points, i, j, k) == sign(cross(a, b, c))
        assert precedes(points, i, j) == (a < b)


@pytest.mark.parametrize("bit", [13, 14, 15, 27, 28, 29])
def test_a_carry_that_cancels_in_a_later_column_leaves_a_line_straight(bit, monkeypatch):
    monkeypatch.setattr(geometry, "_MANY_POINTS", 0)
    given = [(0, 0), (2**bit, 1), (4**bit, 2**bit), (2**70 + 1, 2**70 + 3)]
    points = scaled_points(*zip(*given, strict=True))
    assert [turn(points, *order) for order in permutations(range(3))] == [0] * 6


@pytest.mark.parametrize(
    ("nudge", "expected"), [(1, "holds"), (0, "vertex-on-edge"), (-1, "crossing")]
)
def test_many_floats_are_checked_exactly(nudge, expected):
    count = geometry._MANY_POINTS
    positions = {v: (v / 7, 1 + v % 2 / 3) for v in range(count)}
    positions |= {"a": (-0.1, -0.2), "b": (0.4, 0.8)}
    positions["c"] = 0.1, Fraction(0.2) + Fraction(nudge, 2**200)
    edges = [*((v, v + 1) for v in range(count - 1)), "ab", (0, "c")]
    assert kind(check_drawing(edges, positions)) == expected
