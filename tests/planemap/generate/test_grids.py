from fractions import Fraction
from itertools import pairwise

import networkx as nx
import pytest

from planecheck.checkers.drawing import check_drawing
from planemap.errors import InputError
from planemap.generate.grids import parabolic_grid, rectangular_drawings, square_drawing
from planemap.graph.canonical import canonical_form


@pytest.mark.parametrize(("columns", "rows"), [(1, 1), (1, 4), (4, 1), (2, 2), (5, 3)])
def test_square_grids(columns, rows):
    graph, positions = square_drawing(columns, rows)
    placed = nx.relabel_nodes(graph.to_networkx(), positions)
    assert nx.utils.edges_equal(placed.edges, nx.grid_2d_graph(columns, rows).edges)
    assert check_drawing(graph, positions)


@pytest.mark.parametrize("n", range(2, 7))
def test_parabolic_grids_are_the_arrangements_of_their_lines(n):
    def crossing(i, j):
        return Fraction((n - i) * (n - j), n), Fraction(i * j, n)

    arrangement = nx.Graph()
    for i in range(n + 1):
        arrangement.add_edges_from(pairwise(sorted(crossing(i, j) for j in range(n + 1) if j != i)))
    assert nx.is_isomorphic(parabolic_grid(n).to_networkx(), arrangement)


def drawn_edges(graph, positions):
    return frozenset((positions[u], positions[v]) for u, v in graph.edges)


def test_rectangular_drawings_are_plane_distinct_and_in_parts():
    drawings = [drawing for part in range(3) for drawing in rectangular_drawings(12, part, 3)]
    shapes = {drawn_edges(graph, positions) for graph, positions in drawings}
    assert len(shapes) == len(drawings) == sum(1 for _ in rectangular_drawings(12))
    for graph, positions in drawings:
        assert check_drawing(graph, positions)
        assert [len(around) for around in graph.rotation.values()].count(2) == 4


def test_drawings_without_a_crossing_are_the_duals_of_the_irreducible_triangulations():
    # OEIS A000139: k rectangles have 2k + 2 corners.
    for rooms, count in enumerate([1, 2, 6, 22, 91], 1):
        drawings = rectangular_drawings(2 * rooms + 2)
        generic = (graph for graph, _ in drawings if len(graph.faces) == rooms + 1)
        assert len({canonical_form(graph, keep="root") for graph in generic}) == count


def test_empty_grids_are_refused():
    with pytest.raises(InputError, match="0 × 3"):
        square_drawing(0, 3)
    with pytest.raises(InputError, match="got 1"):
        parabolic_grid(1)
