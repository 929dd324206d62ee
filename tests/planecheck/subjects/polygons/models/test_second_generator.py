from itertools import combinations

from shapely import Polygon

from planecheck.subjects.polygons.models.second_generator import hole_sets


def test_the_pairs_of_triangular_holes_are_those_that_shapely_finds_apart():
    triangles = [ring for (ring,) in hole_sets(3)]
    apart = {
        frozenset(pair)
        for pair in combinations(triangles, 2)
        if Polygon(pair[0]).disjoint(Polygon(pair[1]))
    }
    assert apart
    assert {frozenset(holes) for holes in hole_sets(6) if len(holes) == 2} == apart
