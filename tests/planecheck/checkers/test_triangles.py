import numpy as np
import pytest

from planecheck import check_diagonals, check_triangles
from planemap import InputError, triangulate_polygon
from planemap.generate.polygons import random_pierced_polygon, random_star
from support.verdicts import kind

SQUARE = [(0, 0), (6, 0), (6, 6), (0, 6)]
HOLE = [(2, 2), (4, 2), (2, 4)]
CUT = triangulate_polygon(SQUARE, holes=[HOLE])


def counting_closing_points(triangles):
    """Renumber the hole's corners as they are when the square repeats its first point."""
    return [[i if i < 4 else i + 1 for i in triangle] for triangle in triangles]


@pytest.mark.parametrize(
    ("triangles", "expected"),
    [
        (CUT.triangles, "holds"),
        (np.array(CUT.triangles, np.uint32).ravel(), "holds"),
        (np.array(CUT.polygon.points, float)[list(CUT.triangles)], "holds"),
        (CUT.triangles[1:], "gap"),
        ([*CUT.triangles, (4, 5, 6)], "overlap"),
        ([*CUT.triangles[1:], CUT.triangles[1]], "gap"),
        ([(0, 1, 2), (0, 2, 3)], "overlap"),
        ([*CUT.triangles, (0, 4, 2)], "flat"),
        ([(0, 1, 7)], "malformed"),
        ([(0, 1, -1)], "malformed"),
        ([0, 1, 2, 3], "malformed"),
    ],
    ids=range(11),
)
def test_faults_have_their_kind(triangles, expected):
    assert kind(check_triangles(SQUARE, triangles, holes=[HOLE])) == expected
    assert bool(check_triangles([SQUARE, HOLE], triangles, conforming=False)) == (
        expected in ("holds", "flat")
    )


def test_a_flat_corner_of_the_polygon_must_be_used_but_new_points_may_be_added():
    assert kind(check_triangles([(0, 0), (1, 0), (2, 0), (0, 2)], [(0, 2, 3)])) == "corner-on-side"
    halves = [[(0, 0), (1, 0), (0, 2)], [(1, 0), (2, 0), (0, 2)]]
    assert check_triangles([(0, 0), (2, 0), (0, 2)], halves)


@pytest.mark.parametrize("check", [check_triangles, check_diagonals])
@pytest.mark.parametrize(
    "rings",
    [
        [HOLE, SQUARE],
        [SQUARE, [(x + 9, y) for x, y in HOLE]],
        [SQUARE, HOLE, [(1, 1), (5.5, 1), (5, 5), (1, 5)]],
        [SQUARE, [(0, 3), (3, 0), (2, 4)]],  # two touches cut a corner off
        [SQUARE, HOLE[:2]],
    ],
)
def test_rings_that_bound_no_polygon_are_an_error(check, rings):
    with pytest.raises(InputError, match="not simple"):
        check(rings, [])
    with pytest.raises(InputError):
        triangulate_polygon(rings)


def test_lists_count_their_closing_points():
    closed = [[*ring, ring[0]] for ring in (SQUARE, HOLE)]
    shifted = counting_closing_points(CUT.triangles)
    assert list(map(list, triangulate_polygon(closed).triangles)) == shifted
    assert check_triangles(closed, shifted)


def test_shapely():
    shapely = pytest.importorskip("shapely")
    shape = shapely.Polygon(SQUARE, [HOLE])
    assert triangulate_polygon(shape).triangles == CUT.triangles
    assert check_diagonals(shape, CUT.diagonals)
    assert check_triangles(shape, CUT.triangles)
    assert check_triangles(shape, counting_closing_points(CUT.triangles))
    points = CUT.polygon.points
    tiles = [shapely.Polygon([points[a], points[b], points[c]]) for a, b, c in CUT.triangles]
    assert check_triangles(shape, shapely.GeometryCollection(tiles))
    for wrong, message in (
        (shapely.MultiPolygon([shape]), "MultiPolygon"),
        (shapely.Polygon([(0, 0, 0), (1, 0, 0), (0, 1, 1)]), "third"),
    ):
        with pytest.raises(InputError, match=message):
            triangulate_polygon(wrong)


@pytest.mark.parametrize("seed", range(3))
def test_many_chains_on_the_sweep_line(seed):
    for polygon in random_pierced_polygon(1500, seed=seed), random_star(1500, seed=seed):
        cut = triangulate_polygon(polygon.outlines)
        assert check_triangles(polygon.outlines, cut.triangles)
        assert check_diagonals(polygon.outlines, cut.diagonals)


def test_a_triangle_may_be_a_closed_ring():
    halves = [[*SQUARE[:3], SQUARE[0]], [*SQUARE[2:], SQUARE[0], SQUARE[2]]]
    assert check_triangles(SQUARE, halves)
    assert kind(check_triangles(SQUARE, [SQUARE])) == "malformed"


def test_a_witness_names_only_corners_as_edges():
    assert check_triangles(SQUARE, [(0, 1, 2)]).witness.edges
    inner = [(1, 1), (2, 1), (1, 2)]
    assert not check_triangles(
        SQUARE, [(0, 1, 2), (0, 2, 3), [SQUARE[0], *inner[1:]]]
    ).witness.edges


def test_diagonals_inside_a_hole_do_not_make_up_the_count():
    large = [(1, 1), (5, 1), (5, 5), (1, 5)]
    around = triangulate_polygon(SQUARE, holes=[large]).diagonals
    within = triangulate_polygon(large, holes=[HOLE]).diagonals
    # In the whole, the square has the corners 0 to 3, the hole 4 to 6, and the large ring 7 to 10.
    from_around = [0, 1, 2, 3, 7, 8, 9, 10]
    from_within = [7, 8, 9, 10, 4, 5, 6]
    diagonals = [(from_around[i], from_around[j]) for i, j in around]
    diagonals += [(from_within[i], from_within[j]) for i, j in within[:6]]
    with pytest.raises(InputError, match="another hole"):
        check_diagonals(SQUARE, diagonals, holes=[HOLE, large])
