import random
from fractions import Fraction
from itertools import permutations, product

import networkx as nx
import pytest

from planemap.errors import InputError, NotPlanarError
from planemap.generate.plane_graphs import random_plane_graph
from planemap.graph.embedding import embed, embed_networkx, embed_positions
from planemap.graph.plane_graph import PlaneGraph
from planemap.graph.triangles import separating_triangles


def assert_kuratowski(graph, error):
    subgraph = nx.Graph(error.kuratowski)
    assert all(graph.has_edge(*edge) for edge in subgraph.edges)
    for vertex in [v for v, degree in subgraph.degree if degree == 2]:
        subgraph.add_edge(*subgraph[vertex])
        subgraph.remove_node(vertex)
    model = nx.complete_graph(5) if "K5" in str(error) else nx.complete_bipartite_graph(3, 3)
    assert nx.is_isomorphic(subgraph, model)
    assert all(repr(vertex) in str(error) for vertex in subgraph)


def test_planarity_agrees_with_networkx():
    sizes = [(n, m) for n in range(8, 40) for m in range(n, 3 * n // 2 + 6, 2)]
    graphs = nx.graph_atlas_g()[::3] + [nx.gnm_random_graph(n, m, seed=n * m) for n, m in sizes]
    answers = []
    for graph in graphs:
        answers.append(nx.is_planar(graph))
        if answers[-1]:
            # A PlaneGraph checks Euler's formula when it is built.
            assert nx.utils.edges_equal(embed_networkx(graph).edges, graph.edges)
        else:
            with pytest.raises(NotPlanarError) as caught:
                embed_networkx(graph)
            assert_kuratowski(graph, caught.value)
    assert min(answers.count(True), answers.count(False)) > 150


@pytest.mark.parametrize("seed", range(20))
def test_dense_planar_graphs_embed_in_any_order_of_edges(seed):
    edges = list(nx.triangular_lattice_graph(8, 14).edges)
    random.Random(seed).shuffle(edges)
    assert embed(edges[seed:]).edge_count == len(edges) - seed


def test_kuratowski_subgraphs_with_long_paths():
    grid = nx.grid_2d_graph(25, 25)
    grid.add_edge((5, 5), (20, 20))
    for graph in (grid, nx.circulant_graph(400, [1, 200]), nx.complete_graph(30)):
        with pytest.raises(NotPlanarError) as caught:
            embed(graph.edges)
        assert_kuratowski(graph, caught.value)


def all_faces(graph):
    """Each face of each embedding of a networkx graph, from each start."""
    choices = []
    for first, *rest in graph.adj.values():
        choices.append([(first, *order) for order in permutations(rest)])
    faces = set()
    for choice in product(*choices):
        try:
            faces.update(PlaneGraph.from_rotation(dict(zip(graph, choice, strict=True))).faces)
        except InputError:
            continue
    return {face[i:] + face[:i] for face in faces for i in range(len(face))}


def test_an_outer_face_is_found_exactly_when_some_embedding_has_it():
    graphs = [g for g in nx.graph_atlas_g()[3:209] if nx.is_connected(g) and g.size() <= 7]
    for graph in graphs[::2]:
        faces = all_faces(graph)
        for face in sorted(faces)[::5]:
            assert embed(graph.edges, outer=face).outer == face
        for cycle in map(tuple, nx.simple_cycles(graph)):
            if cycle not in faces:
                with pytest.raises(InputError, match="no embedding"):
                    embed(graph.edges, outer=cycle)


def triangles_that_are_no_faces(graph):
    triangles = (c for c in nx.enumerate_all_cliques(nx.Graph(graph.edges)) if len(c) == 3)
    faces = [sorted(face) for face in graph.faces]
    return sorted(sorted(triangle) for triangle in triangles if sorted(triangle) not in faces)


def test_separating_triangles_are_listed_once_and_avoided_where_possible():
    avoidable = 0
    for seed in range(200):
        graph = random_plane_graph(9, seed=seed)
        expected = triangles_that_are_no_faces(graph)
        assert sorted(map(sorted, graph.origin[separating_triangles(graph)].tolist())) == expected
        if not expected:
            avoidable += 1
            edges = random.Random(seed).sample(graph.edges, graph.edge_count)
            rooted = embed(edges, outer=graph.outer)
            assert rooted.outer == graph.outer
            assert not triangles_that_are_no_faces(rooted)
            assert not triangles_that_are_no_faces(embed(edges))
    assert avoidable > 50


def test_a_triangular_lattice_keeps_its_triangles_as_faces():
    assert not triangles_that_are_no_faces(embed_networkx(nx.triangular_lattice_graph(6, 9)))


def test_outerplanar_graphs_have_every_vertex_outside():
    edges = ["ab", "bc", "ca", "ad", "db", "be", "ec", "cf", "ag", "dh"]
    assert set(embed(edges).outer) == set("abcdefgh")


def test_repeated_edges_count_once_and_labels_keep_their_order():
    graph = embed([(1, "a"), ("a", 1), (1, "a"), (None, (2, 3))], [frozenset()])
    assert graph.vertices == (frozenset(), 1, "a", None, (2, 3))
    assert graph.edge_count == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((["ab", "bb"],), "loop at 'b'"),
        ((["abc"],), "pair of hashable vertices; got 'abc'"),
        (([], [[1]]), "not hashable"),
        ((["ab", "bc"], (), "abc"), "passes 'c', 'a', which is no edge"),
        ((["ab", "bc"], (), "abz"), "'z', which is not in the graph"),
        ((["ab", "bc", "ca"], (), "abcabc"), "no embedding"),
    ],
)
def test_bad_edges_are_named(arguments, message):
    with pytest.raises(InputError, match=message):
        embed(*arguments)


def test_networkx_graphs_keep_the_embedding_that_they_hold():
    plane = embed(nx.octahedral_graph().edges).mirrored().with_outer_half_edge(7)
    assert embed_networkx(plane.to_networkx()) == plane
    embedding = nx.PlanarEmbedding()
    embedding.set_data(plane.rotation)
    assert embed_networkx(embedding, plane.outer) == plane


def test_a_stale_rotation_is_refused():
    graph = embed(["ab", "bc"]).to_networkx()
    graph.add_edge("a", "c")
    with pytest.raises(InputError, match=r"out of date.*edge 'a', 'c'"):
        embed_networkx(graph)
    graph.add_node("d")
    with pytest.raises(InputError, match=r"out of date.*vertices 'd'"):
        embed_networkx(graph)


def test_directions_that_floats_cannot_tell_apart():
    big = 10**400
    ends = [(0, 1), (big, big + 1), (1, 1), (1 + Fraction(1, big), 1), (0, -1), (-1, 0)]
    positions = {"hub": (0, 0), **dict(enumerate(ends))}
    for order in ([3, 2, 1, 0, 5, 4], [2, 0, 4, 3, 1, 5]):
        around = embed_positions([("hub", i) for i in order], (), positions).rotation["hub"]
        assert around[around.index(0) :] + around[: around.index(0)] == list(range(6))


def test_positions_give_the_outer_face():
    positions = {"a": (0, 0), "b": (0, 9), "c": (9, 0), "d": (1, 1), "e": (2, 2), "z": (-1, 0)}
    graph = embed_positions(["ab", "bc", "ca", "ad", "de"], "z", positions)
    assert graph.outer == ("a", "b", "c")
    assert graph.outer_is_fixed


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([(0, 0), (0, 1), (1, 1), (1, 0)], "edges cross"),
        ([(0, 0), (0, 1), (0, 2), (1, 0)], "overlap"),
        ([(0, 0), (0, 0), (0, 2), (1, 0)], "0, 1 have the same position"),
        ([(0, 0), (0, 1), (1, 1)], "no position for 3"),
    ],
)
def test_positions_without_a_plane_rotation(points, message):
    with pytest.raises(InputError, match=message):
        embed_positions(nx.complete_graph(4).edges, (), dict(enumerate(points)))
