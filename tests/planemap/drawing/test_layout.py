import inspect

import networkx as nx
import numpy as np
import pytest

from planecheck.checkers.drawing import check_drawing
from planemap.drawing.layout import planar_layout
from planemap.errors import InputError, NotPlanarError

# Many of its vertices lie on a line with two others, which careless rounding would bend.
GRAPH = nx.triangular_lattice_graph(6, 9)


def test_it_takes_the_arguments_of_networkx():
    theirs = list(inspect.signature(nx.planar_layout).parameters)
    assert list(inspect.signature(planar_layout).parameters)[: len(theirs)] == theirs


def test_positions_are_integer_arrays_and_the_graph_is_untouched():
    graph = GRAPH.copy()
    positions = planar_layout(graph)
    assert nx.utils.graphs_equal(graph, GRAPH)
    assert list(positions) == list(graph)
    assert all(point.dtype.kind == "i" for point in positions.values())
    assert check_drawing(graph, positions)
    planar_layout(graph, store_pos_as="at")
    assert all((graph.nodes[v]["at"] == positions[v]).all() for v in graph)


@pytest.mark.parametrize(
    ("scale", "center"), [(1, None), (0.1, (0.3, 1e6)), (None, np.array([2, 3])), (-1e-30, None)]
)
def test_scaling_keeps_the_drawing_exactly_similar(scale, center):
    grid = np.array(list(planar_layout(GRAPH).values()))
    points = np.array(list(planar_layout(GRAPH, scale, center).values()))
    step = np.ptp(points[:, 0]) / np.ptp(grid[:, 0]) * np.sign(scale or 1)
    assert ((points - points[0]) == (grid - grid[0]) * step).all()
    reach = np.abs(points - (0 if center is None else center)).max()
    assert reach == pytest.approx(abs(scale or 1), rel=1e-6, abs=0)


def test_loops_directions_and_repeats_are_ignored():
    graph = nx.MultiDiGraph([(0, 1), (1, 0), (1, 0), (1, 1), (2, 1), (2, 0), (3, 3)])
    assert check_drawing([(0, 1), (1, 2), (2, 0)], planar_layout(graph), vertices=[3])


def test_no_vertex_one_vertex_and_a_list_of_vertices():
    assert planar_layout(nx.Graph()) == planar_layout(nx.Graph(), scale=2) == {}
    assert planar_layout(["a"], center=(4, 5))["a"].tolist() == [4, 5]
    assert len({tuple(point) for point in planar_layout(range(5)).values()}) == 5


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"dim": 3}, "2 dimensions"),
        ({"scale": 0}, "cannot hold"),
        ({"scale": float("nan")}, "not a finite number"),
        ({"scale": 1e-9, "center": (1e9, 0)}, "too coarse"),
        ({"center": (1, 2, 3)}, "not a pair"),
        ({"method": "fary"}, "fractions"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(InputError, match=message):
        planar_layout(GRAPH, **options)


def test_code_written_for_networkx_catches_the_error():
    with pytest.raises(nx.NetworkXException, match="not planar") as caught:
        planar_layout(nx.complete_graph(5))
    assert isinstance(caught.value, NotPlanarError)
    assert len(caught.value.kuratowski) == 10
