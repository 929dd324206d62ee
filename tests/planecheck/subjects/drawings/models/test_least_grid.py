from itertools import permutations, product

import networkx as nx
import pytest

from planecheck.checkers.drawing import check_drawing
from planecheck.solvers.cp_sat import Limits
from planecheck.subjects.drawings.models.least_grid import smallest_grid
from planecheck.subjects.transversal.models.second_generator import grown_triangulations
from planecheck.verdict import UndecidedError
from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph


def embedded(graph):
    return PlaneGraph.from_rotation(nx.check_planarity(graph)[1].get_data())


def with_each_outer_face(graph):
    return [graph, *(graph.with_outer(face) for face in graph.faces if not graph.component.any())]


SMALL = [
    plane
    for graph in [*nx.graph_atlas_g()[:19], nx.star_graph(4)]
    for plane in with_each_outer_face(embedded(graph))[:3]
]


@pytest.mark.parametrize("graph", SMALL)
def test_against_trying_every_placement(graph):
    def fits(width, height):
        points = list(product(range(width + 1), range(height + 1)))
        return any(check_drawing(graph, rows) for rows in permutations(points, graph.vertex_count))

    boxes = sorted((w * h, w + h, w, h) for w in range(5) for h in range(w + 1))
    grid = smallest_grid(graph)
    assert (grid.width, grid.height) == next(box[2:] for box in boxes if fits(*box[2:]))
    assert all(0 <= x <= grid.width and 0 <= y <= grid.height for x, y in grid.positions.values())
    assert check_drawing(graph, grid.positions)


def test_the_two_measures_differ_on_a_path():
    path = embedded(nx.path_graph(6))
    by_area, by_sides = smallest_grid(path), smallest_grid(path, by="half-perimeter")
    assert (by_area.width, by_area.height, by_sides.width, by_sides.height) == (5, 0, 2, 1)


def test_limits_and_bad_input():
    graph = next(grown_triangulations(6))
    with pytest.raises(UndecidedError):
        smallest_grid(graph, limits=Limits(work=0.001))
    with pytest.raises(InputError, match="half-perimeter"):
        smallest_grid(graph, by="width")
