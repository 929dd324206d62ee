from itertools import permutations, product

import networkx as nx
import pytest

from planecheck.checkers.drawing import check_drawing
from planecheck.subjects.drawings.models.least_grid import smaller_grids, smallest_grid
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


def test_a_path_takes_no_area():
    grid = smallest_grid(embedded(nx.path_graph(6)))
    assert (grid.width, grid.height) == (5, 0)


def test_a_search_that_runs_out_of_work_is_undecided():
    graph = next(grown_triangulations(6))
    with pytest.raises(UndecidedError):
        smallest_grid(graph, most_work=0.001)
    with pytest.raises(UndecidedError):
        list(smaller_grids(graph, 100, most_work=0.001))


def test_the_outer_face_of_a_disconnected_graph_is_refused():
    graph = PlaneGraph.from_edges(["ab", "bc", "ca", "de"], outer="abc")
    with pytest.raises(InputError, match="connected graph only"):
        smallest_grid(graph)
