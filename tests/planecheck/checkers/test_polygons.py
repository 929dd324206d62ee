from fractions import Fraction
from itertools import combinations, product
from random import Random

import pytest
import shapely

from planecheck.checkers.polygons import check_diagonal, check_diagonals, check_polygon
from planemap.errors import InputError

HEXAGON = [(0, 0), (2, 0), (3, 1), (2, 2), (0, 2), (-1, 1)]


def test_small_grid_polygons_against_shapely():
    random = Random(0)
    simple = 0
    kinds = set()
    for _ in range(700):
        corners = random.sample(list(product(range(4), repeat=2)), random.randint(3, 6))
        shape = shapely.Polygon(corners)
        assert bool(check_polygon(corners)) == shape.is_valid
        if not shape.is_valid or len(corners) < 5:
            continue
        simple += 1
        for i, j in combinations(range(len(corners)), 2):
            chord = shapely.LineString([corners[i], corners[j]])
            verdict = check_diagonal(corners, j, i)
            # The pattern says that the open chord meets only the polygon's interior.
            assert bool(verdict) == chord.relate_pattern(shape, "1FF******")
            kinds.add(None if verdict else verdict.witness.kind)
    assert simple > 30
    assert kinds == {None, "side", "outside", "crossing", "overlap"}


@pytest.mark.parametrize("polygon", [HEXAGON, HEXAGON[::-1], [*HEXAGON, HEXAGON[0]]])
def test_a_convex_hexagon_has_catalan_many_triangulations(polygon):
    triples = combinations(combinations(range(6), 2), 3)
    assert sum(bool(check_diagonals(polygon, chords)) for chords in triples) == 14


@pytest.mark.parametrize(
    ("diagonals", "kind"),
    [
        ([(0, 2), (0, 3)], "missing"),
        ([(0, 2), (0, 3), (3, 0)], "repeated-edge"),
        ([(0, 2), (0, 3), (0, 6)], "malformed"),
        ([(0, 2), (0, 3), (0, -2)], "malformed"),
        ([(0, 2), (0, 3), (0, 4.0)], "malformed"),
        ([(0, 2), (0, 3), 4], "malformed"),
        ([None, (0, 2)], "malformed"),
    ],
)
def test_faults_have_their_kind(diagonals, kind):
    assert check_diagonals(HEXAGON, diagonals).witness.kind == kind


def test_a_diagonal_may_not_graze_a_corner():
    notched = [(0, 0), (1, -1), (2, 1), (3, 0), (4, 2), (0, 3)]
    assert check_diagonal(notched, 0, 4).witness.vertices == (2,)


def test_a_flat_corner_cannot_be_cut_off_but_a_nearly_flat_one_can():
    assert not check_diagonals([(0, 0), (1, 0), (2, 0), (1, 1)], [(0, 2)])
    assert check_diagonals([(0, 0), (1, Fraction(-1, 10**40)), (2, 0), (1, 1)], [(0, 2)])


@pytest.mark.parametrize("polygon", [[], [(0, 0), (1, 1)], [(0, 0), (1, 1), (1, 0), (0, 1)]])
def test_a_polygon_that_is_not_simple_is_bad_input(polygon):
    with pytest.raises(InputError, match="not simple"):
        check_diagonals(polygon, [])
