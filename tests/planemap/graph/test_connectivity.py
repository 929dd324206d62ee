from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planemap.errors import InputError
from planemap.generate.hard_plane_graphs import hard_plane_graphs
from planemap.generate.plane_graphs import connected_plane_graphs, random_plane_graph
from planemap.generate.polyhedra import polyhedra, random_polyhedron
from planemap.graph.connectivity import is_k_connected, separating_groups, separator
from planemap.graph.plane_graph import PlaneGraph
from support.plane_graphs import disguised, plantri_graphs


def assert_agrees_with_networkx(graph):
    plain = graph.to_networkx()
    connectivity = nx.node_connectivity(plain)
    for k in 1, 2, 3, 4:
        assert is_k_connected(graph, k) == (connectivity >= k)
        cut = separator(graph, k)
        if cut is None:
            assert connectivity >= min(k, len(plain) - 1)
        else:
            assert len(cut) == connectivity < k
            assert not nx.is_connected(plain.subgraph(set(plain) - set(cut)))


@pytest.mark.parametrize("n", range(1, 7))
def test_all_small_plane_graphs(n):
    for graph in connected_plane_graphs(n):
        assert_agrees_with_networkx(graph)


def test_polyhedra_and_those_of_minimum_degree_four():
    for graph in (*polyhedra(7), *plantri_graphs("-pm4", 10), *hard_plane_graphs(12)):
        assert_agrees_with_networkx(graph)


@given(
    st.sampled_from([random_plane_graph, random_polyhedron]),
    st.integers(4, 25),
    st.integers(0, 999),
)
def test_random_graphs(sample, n, seed):
    assert_agrees_with_networkx(disguised(sample(n, seed=seed)))


def test_a_double_wheel_with_huge_hubs_is_four_connected():
    rim = list(range(5000))
    rotation = {v: [(v + 1) % len(rim), "in", rim[v - 1], "out"] for v in rim}
    assert is_k_connected(PlaneGraph.from_rotation(rotation | {"in": rim, "out": rim[::-1]}), 4)


def test_disconnected_and_empty_graphs():
    assert separator(PlaneGraph.from_rotation({0: [1], 1: [0], 2: []}), 3) == ()
    assert not is_k_connected(PlaneGraph.from_rotation({}), 1)
    with pytest.raises(InputError, match="got 5"):
        separator(PlaneGraph.from_rotation({}), 5)


def test_the_groups_hold_every_separating_pair():
    for graph in connected_plane_graphs(6):
        if is_k_connected(graph, 2):
            plain, groups = graph.to_networkx(), list(separating_groups(graph))
            pairs = [
                set(pair)
                for pair in combinations(plain, 2)
                if not nx.is_connected(nx.restricted_view(plain, pair, []))
            ]
            assert all(set(group[:2]) in pairs for group in groups)
            assert all(any(pair <= set(group) for group in groups) for pair in pairs)
            assert all(plain.degree[v] == 2 for v in set().union(*groups).difference(*pairs))
