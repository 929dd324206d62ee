from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planecheck.checkers.polygons import check_diagonal, check_diagonals
from planemap.errors import InputError
from planemap.generate.polygons import comb_polygon, random_polygon, random_star, spiral_polygon
from planemap.polygons.diagonal_rule import one_diagonal
from planemap.polygons.polygon import Polygon
from planemap.polygons.triangulation import PolygonTriangulation, triangulate_polygon

sizes, seeds = st.integers(3, 60), st.integers(0, 10**6)
polygons = st.one_of(
    st.builds(random_polygon, sizes, seed=seeds, aligned=st.booleans()),
    st.builds(random_star, sizes, seed=seeds),
    st.builds(spiral_polygon, sizes),
    st.builds(comb_polygon, sizes),
)


@pytest.mark.parametrize("method", ["sweep", "notes"])
@given(polygons, st.booleans(), st.booleans(), st.sampled_from([1, -1, Fraction(1, 7), 10**30]))
def test_any_polygon_any_way_round(method, polygon, backward, transposed, scale):
    points = [(y * scale, x) if transposed else (x * scale, y) for x, y in polygon.points]
    points = points[::-1] if backward else points
    assert check_diagonals(points, triangulate_polygon(points, method=method).diagonals)


@pytest.mark.parametrize("shape", [spiral_polygon, comb_polygon])
def test_thousands_of_edges_on_the_sweep_line(shape):
    polygon = shape(4500)
    result = triangulate_polygon(polygon)
    assert check_diagonals(polygon.points, result.diagonals)
    assert nx.is_tree(nx.Graph(result.dual_tree))


def test_the_rule_does_not_recurse():
    fan = [(0, 0), *((1, y) for y in range(1100))]
    assert len(triangulate_polygon(fan, method="notes").triangles) == 1099


def test_the_printed_rule_misses_where_the_corrected_one_sees():
    pentagon = [(1, 3), (11, 0), (8, 6), (9, 3), (6, 11)]
    assert check_diagonal(pentagon, *one_diagonal(pentagon))
    assert not check_diagonal(pentagon, *one_diagonal(pentagon, as_printed=True))


def test_a_hexagon_around_a_triangle():
    hexagon = Polygon((x, x * x) for x in range(6))
    result = PolygonTriangulation(hexagon, ((0, 2), (0, 4), (2, 4)))
    assert result.triangles == ((0, 1, 2), (0, 2, 4), (0, 4, 5), (2, 3, 4))
    assert result.ears == ((0, 1, 2), (0, 4, 5), (2, 3, 4))
    assert result.dual_tree == ((0, 1), (1, 2), (3, 1))
    assert PolygonTriangulation(hexagon, ((0, 2), (0, 3), (0, 4))).balanced_diagonal == (0, 3)


def test_a_triangle_has_nothing_to_cut():
    result = triangulate_polygon([(0, 0), (1, 0), (0, 1)])
    assert result.triangles == ((0, 1, 2),)
    assert result.diagonals == result.ears == result.dual_tree == ()
    assert result.balanced_diagonal is None


def test_refusals_say_what_to_use():
    with pytest.raises(InputError, match="no method 'ears'; choose from sweep, notes"):
        triangulate_polygon(comb_polygon(5), method="ears")
    with pytest.raises(InputError, match="use 'sweep' for these 10,001"):
        triangulate_polygon(spiral_polygon(10_001), method="notes")
