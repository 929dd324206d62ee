import pytest

from planemap.errors import InputError
from planemap.generate.plane_graphs import connected_plane_graphs, random_plane_graph
from planemap.generate.polyhedra import (
    cubic_polyhedra,
    polyhedra,
    random_cubic_polyhedron,
    random_polyhedron,
)
from planemap.graph.canonical import canonical_form
from support.plane_graphs import plantri_graphs


def forms(graphs):
    return sorted(canonical_form(graph, keep="sphere", reflect=True) for graph in graphs)


@pytest.mark.parametrize("n", range(2, 8))
def test_connected_plane_graphs_are_those_of_plantri(n):
    assert forms(connected_plane_graphs(n)) == forms(plantri_graphs("-pc1m1", n))


@pytest.mark.parametrize("n", range(4, 9))
def test_polyhedra_are_those_of_plantri(n):
    assert forms(polyhedra(n)) == forms(plantri_graphs("-p", n))


@pytest.mark.parametrize("n", range(4, 19, 2))
def test_cubic_polyhedra_are_those_of_plantri(n):
    assert forms(cubic_polyhedra(n)) == forms(plantri_graphs("-d", n // 2 + 2))


@pytest.mark.parametrize(
    ("generate", "n", "parts"),
    [
        (connected_plane_graphs, 3, 3),
        (connected_plane_graphs, 6, 3),
        (polyhedra, 7, 5),
        (cubic_polyhedra, 12, 4),
    ],
)
def test_parts_are_disjoint_and_complete(generate, n, parts):
    joined = [graph for part in range(parts) for graph in generate(n, part, parts)]
    assert forms(joined) == forms(generate(n))


def test_a_huge_family_starts_at_once():
    assert next(polyhedra(16)).vertex_count == 16


def test_sizes_without_members_are_empty():
    assert [*connected_plane_graphs(0), *polyhedra(3), *cubic_polyhedra(7)] == []


def test_bad_requests_are_refused():
    with pytest.raises(InputError, match="no part 2 among 2"):
        next(polyhedra(5, 2, 2))
    for sample, n in (random_plane_graph, 0), (random_polyhedron, 3), (random_cubic_polyhedron, 7):
        with pytest.raises(InputError, match=f"got {n}"):
            sample(n, seed=0)


def test_samples_follow_their_seed_and_range_from_trees_to_triangulations():
    samples = [random_plane_graph(30, seed=seed) for seed in range(40)]
    assert samples == [random_plane_graph(30, seed=seed) for seed in range(40)]
    edge_counts = {graph.edge_count for graph in samples}
    assert {29, 84} < edge_counts
