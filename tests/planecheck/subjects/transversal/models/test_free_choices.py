import pytest

from planecheck.subjects.transversal.models.eligible_paths import (
    Contraction,
    Step,
    leftmost,
    rightmost,
)
from planecheck.subjects.transversal.models.local_closures import (
    STEM,
    Figure,
    complete_closure,
    local_closures,
    partial_closures,
    tree_figure,
)
from planecheck.subjects.transversal.models.reachability import MOST_STATES, reachable
from planecheck.verdict import UndecidedError
from planemap.generate.triangulations import irreducible_triangulations
from planemap.graph.plane_graph import PlaneGraph

BORDER = ["SW", "WN", "NE", "ES"]
TWO_NODES = bytes([1, 1, 0, 0, 0, 0, 0])


def test_each_state_is_reached_once():
    assert reachable(0, lambda n: [(n + 2) % 6, (n + 4) % 6]) == [0, 2, 4]


def test_too_many_states_are_undecided():
    assert len(reachable(1, lambda n: [min(n + 1, MOST_STATES)])) == MOST_STATES
    with pytest.raises(UndecidedError):
        reachable(1, lambda n: [n + 1])


def test_two_stacked_vertices_leave_no_choice():
    edges = [*BORDER, "Sa", "ab", "bN", "Wa", "Wb", "aE", "bE"]
    shrinking = Contraction(PlaneGraph.from_edges(edges, outer="SWNE"))
    assert shrinking.frontiers() == [tuple("WbE"), tuple("WaE"), tuple("WSE")]
    coloured = {(*edge, "blue" if set(edge) & set("WE") else "red") for edge in edges[4:]}
    assert shrinking.outcomes() == [(shrinking.end, coloured)]


def test_the_outcomes_are_as_many_as_generic_rectangulations():
    counts = [
        sum(len(Contraction(graph).outcomes()) for graph in irreducible_triangulations(n))
        for n in range(1, 6)
    ]
    assert counts == [1, 2, 6, 24, 116]


def test_a_separating_triangle_leaves_the_cycle_stuck():
    edges = [*BORDER, "Sa", "Wa", "Na", "Ea", "xS", "xW", "xa"]
    shrinking = Contraction(PlaneGraph.from_edges(edges, outer="SWNE"))
    assert [frontier for frontier, _ in shrinking.outcomes()] == [tuple("WaE")]


def test_of_nested_paths_none_is_rightmost_or_leftmost():
    outer, inner, right, left = (
        Step(*ends, frozenset(), ()) for ends in [(0, 4), (1, 3), (1, 4), (0, 3)]
    )
    assert rightmost([outer, inner]) == leftmost([outer, inner]) == []
    assert rightmost([outer, inner, right, left]) == [right]
    assert leftmost([outer, inner, right, left]) == [left]


def test_a_tree_with_two_nodes_needs_no_local_closure():
    tree = tree_figure(TWO_NODES)
    assert tree.contour == ((0, STEM), (0, 1), *[(1, STEM)] * 3, (1, 0), *[(0, STEM)] * 2)
    assert partial_closures(tree) == [tree]
    graph = complete_closure(tree)
    assert (graph.vertex_count, graph.edge_count, set(graph.outer)) == (6, 11, {2, 3, 4, 5})


def test_two_orders_of_local_closures_end_alike():
    zigzag = tree_figure(bytes([1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0]))
    one, other = local_closures(zigzag)
    assert one != other
    assert list(local_closures(one)) == list(local_closures(other)) == partial_closures(zigzag)


def test_three_stems_fit_no_4_gon():
    assert complete_closure(Figure(((0, STEM),) * 3, frozenset())) is None
