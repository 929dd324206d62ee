from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planemap.errors import InputError
from planemap.generate.plane_graphs import connected_plane_graphs, random_plane_graph
from planemap.generate.polyhedra import polyhedra
from planemap.graph.canonical import (
    canonical_form,
    least_code,
    outer_face_choices,
    rooted_isomorphism,
)
from planemap.graph.plane_graph import PlaneGraph
from support.plane_graphs import disguised

graphs = st.builds(random_plane_graph, st.integers(1, 25), seed=st.integers(0, 10**6))


def form_by_brute_force(graph, keep, reflect):
    """The least description over all numberings of the vertices."""

    def described(graph, number):
        angles = sorted(
            (number[v], number[around[i - 1]], number[other])
            for v, around in graph.rotation.items()
            for i, other in enumerate(around)
        )
        walk = [number[v] for v in graph.outer]
        sides = sorted(zip(walk, walk[1:] + walk[:1], strict=True))
        return tuple(angles), tuple({"root": walk, "outer": sides, "sphere": []}[keep])

    images = [graph, graph.mirrored()] if reflect else [graph]
    return min(described(g, number) for g in images for number in permutations(graph.vertices))


@pytest.mark.parametrize("reflect", [False, True])
@pytest.mark.parametrize("keep", ["root", "outer", "sphere"])
def test_forms_are_equal_exactly_for_isomorphic_graphs(keep, reflect):
    some = [*connected_plane_graphs(4), *list(connected_plane_graphs(5))[::5]]
    rooted = [g.with_outer_half_edge(h) for g in some for h in range(len(g.origin))]
    pairs = {
        (canonical_form(g, keep=keep, reflect=reflect), form_by_brute_force(g, keep, reflect))
        for g in rooted
    }
    assert len(pairs) == len({ours for ours, _ in pairs}) == len({brute for _, brute in pairs})


@given(graphs, st.integers(0, 100))
def test_forms_ignore_labels_and_order(graph, seed):
    assert canonical_form(disguised(graph, seed)) == canonical_form(graph)
    mirror = disguised(graph.mirrored(), seed)
    assert canonical_form(mirror, reflect=True) == canonical_form(graph, reflect=True)


@given(graphs)
def test_the_isomorphism_matches_the_labels(graph):
    other = disguised(graph, keep_root=True)
    image = rooted_isomorphism(graph, other)
    assert [other.vertices[v] for v in other.origin[image]] == [f"v{v}" for v in graph.origin]
    assert rooted_isomorphism(graph, random_plane_graph(26, seed=0)) is None


@given(graphs.filter(lambda graph: graph.edge_count), st.booleans())
def test_compiled_and_interpreted_codes_agree(graph, reflect):
    roots = np.arange(len(graph.origin), dtype=np.int32)
    arguments = graph.origin.copy(), graph.next_at_vertex.copy(), graph.vertex_count, roots, reflect
    assert least_code.compiled(*arguments).tolist() == least_code.interpreted(*arguments).tolist()


def test_polyhedra_to_eight_vertices_have_2108_outer_faces():
    small_polyhedra = [graph for n in range(4, 9) for graph in polyhedra(n)]
    assert sum(len(list(outer_face_choices(graph))) for graph in small_polyhedra) == 2108


def test_bad_requests_are_refused():
    with pytest.raises(InputError, match="no path joins 'a', 'b'"):
        canonical_form(PlaneGraph.from_rotation({"a": [], "b": []}))
    with pytest.raises(InputError, match="'face'"):
        canonical_form(random_plane_graph(3, seed=0), keep="face")
