import networkx as nx
import pytest

from planecheck.checkers.kuratowski import check_kuratowski

K5 = list(nx.complete_graph(5).edges)
K33 = list(nx.complete_bipartite_graph(3, 3).edges)


@pytest.mark.parametrize("edges", [K5, K33, [*K33[1:], (0, "a"), ("a", "b"), ("b", 3)]])
def test_subdivisions_pass(edges):
    assert check_kuratowski(edges, edges)


@pytest.mark.parametrize(
    "edges",
    [
        [],
        K5[1:],
        list(nx.circular_ladder_graph(3).edges),
        [*K5, (0, "a")],
        [*K5, (0, "a"), ("a", 1)],
        [*K5, ("a", "b"), ("b", "c"), ("c", "a")],
    ],
)
def test_other_graphs_fail(edges):
    assert check_kuratowski(edges, edges).witness.kind == "not-kuratowski"


def test_a_foreign_edge_fails():
    assert check_kuratowski(K5[1:], K5).witness.kind == "no-edge"
