import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import planecheck
import planemap
from planemap import InputError, PlaneGraph
from planemap.graph import numbering


@given(st.lists(st.tuples(st.integers(-2, 2), st.sampled_from([0, 1, -(2**63), 2**63 - 1]))))
def test_rows_are_numbered_as_a_dictionary_would(rows):
    firsts, numbers = numbering.first_mentions(np.array(rows, np.int64).reshape(-1, 2))
    different = list(dict.fromkeys(rows))
    assert firsts.tolist() == list(map(rows.index, different))
    assert numbers.tolist() == list(map(different.index, rows))


@pytest.mark.parametrize("dtype", [np.int8, np.uint16, np.int64, np.uint64, ">i8"])
def test_an_array_of_edges_gives_the_graph_of_its_list(dtype):
    edges = [(9, 4), (4, 100), (100, 9), (4, 9), (100, 7)]
    array = np.array([edge[::-1] for edge in edges], dtype)[:, ::-1]
    array.flags.writeable = False
    for vertices in (), ("alone", 7):
        graph, wanted = (PlaneGraph.from_edges(e, vertices=vertices) for e in (array, edges))
        assert repr((graph.rotation, graph.edges)) == repr((wanted.rotation, wanted.edges))
    with pytest.raises(InputError, match="loop at 4"):
        PlaneGraph.from_edges(np.array([(9, 4), (4, 4)], dtype))


@pytest.mark.parametrize("stray", [2.5, "2", -1, 5000, 2**70, None])
def test_a_long_rotation_of_integers_takes_nothing_else_for_one(stray):
    rotation = {v: [(v - 1) % 2000, (v + 1) % 2000] for v in reversed(range(2000))}
    assert PlaneGraph.from_rotation(rotation).rotation == rotation
    with pytest.raises(InputError, match="which has no rotation of its own"):
        PlaneGraph.from_rotation(rotation | {1: [0, stray]})


def test_a_long_list_of_edges_keeps_its_labels():
    edges = [(v + 1, v) for v in range(2000)]
    for more in [], [(0, 2**70)], [(0, "a")], [(0, 0.5)]:
        assert PlaneGraph.from_edges(edges + more).edges == edges + more


@pytest.mark.parametrize("seed", range(6))
def test_new_numbers_inside_change_nothing_that_was_asked(seed, monkeypatch):
    monkeypatch.setattr(numbering, "FEWEST_HALF_EDGES_TO_LOCALISE", 0)
    whole = planemap.random_triangulation(20, seed=seed)
    edges = [e for i, e in enumerate(whole.edges) if i < 4 or i % 6 >= seed][::-1]
    isolated = ["alone"] if seed % 2 else []
    graph = PlaneGraph.from_edges(edges, vertices=isolated, outer=whole.outer)
    assert (graph.edges, graph.outer) == (edges, whole.outer)
    assert PlaneGraph.from_rotation(graph.rotation, outer=graph.outer) == graph
    for method in "auto", "schnyder", "fary":
        assert planecheck.check_drawing(graph, planemap.draw(graph, method).positions)
    tangled = [*edges, *nx.complete_graph("abcde").edges]
    with pytest.raises(planemap.NotPlanarError) as refusal:
        PlaneGraph.from_edges(tangled)
    assert planecheck.check_kuratowski(tangled, refusal.value.kuratowski)
