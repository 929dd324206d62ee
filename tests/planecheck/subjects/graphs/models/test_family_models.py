from itertools import combinations, permutations, product

import networkx as nx
import pytest

from planecheck.checkers.polygons import check_polygon
from planecheck.checkers.rotations import faces_of, is_plane, separating_triangles
from planecheck.subjects.graphs.models import isomorphism, membership
from planecheck.subjects.graphs.models.counts import count_graphs, count_ternary_trees
from planecheck.subjects.graphs.models.second_generator import (
    connected_graphs,
    cubic_graphs,
    disconnected_codes,
    outer_face_codes,
)
from planecheck.subjects.polygons.models.second_generator import (
    rectangular_figures,
    simple_polygons,
)
from planemap.graph.plane_graph import PlaneGraph

ATLAS = nx.graph_atlas_g()[1:209]  # one to six vertices


def test_connectivity_is_that_of_networkx():
    for graph, k in product(ATLAS[1:], (1, 2, 3, 4)):
        expected = nx.node_connectivity(graph) >= k
        assert membership.is_connected(nx.to_dict_of_lists(graph), k) == expected


def test_counting_edges_and_triangles_tells_the_irreducible_triangulations():
    accepted = set()
    for rotation in (graph for n in (3, 4, 5, 6) for graph in connected_graphs(n, 1)):
        faces = faces_of(rotation)
        for outer, sides in product(faces, (3, 4)):
            expected = (
                len(rotation) > len(outer) == sides
                and all(len(face) == 3 for face in faces if face != outer)
                and not separating_triangles(rotation)
            )
            graph = PlaneGraph.from_rotation(rotation, outer=outer)
            assert membership.is_irreducible(graph, sides) == expected
            if expected:
                accepted.add(sides)
    assert accepted == {3, 4}


def test_cubic_graphs_and_quadrangulations_among_the_small_graphs():
    graphs = [graph for n in range(1, 7) for graph in connected_graphs(n, 1)]
    assert [len(g) for g in graphs if membership.is_cubic_polyhedron(g)] == [4, 6]
    assert [len(g) for g in graphs if membership.is_quadrangulation(g)] == [4, 5, 6, 6]


def test_the_words_of_trees_are_as_many_as_the_formula_says():
    words = (bytes(word) for length in range(11) for word in product((0, 1), repeat=length))
    assert sum(map(membership.is_ternary_tree, words)) == sum(map(count_ternary_trees, (1, 2, 3)))


@pytest.mark.parametrize(
    ("moved", "expected"),
    [({}, True), ({1: (2, 0)}, False), ({1: (3, 0), 4: (3, 1)}, False), ({0: (-1, 0)}, False)],
)
def test_rectangular_drawings(moved, expected):
    rotation = {0: [5, 1], 1: [0, 4, 2], 2: [1, 3], 3: [2, 4], 4: [3, 1, 5], 5: [4, 0]}
    graph = PlaneGraph.from_rotation(rotation, outer=[0, 5, 4, 3, 2, 1])
    positions = dict(enumerate([(0, 0), (1, 0), (3, 0), (3, 1), (1, 1), (0, 1)]))
    assert membership.is_rectangular_drawing(graph, positions | moved) == expected


def test_flips_and_deletions_give_the_published_numbers():
    # OEIS A000944 and A000109
    assert [len(connected_graphs(n, 3)) for n in range(4, 8)] == [1, 2, 7, 34]
    assert [len(cubic_graphs(n)) for n in range(4, 15, 2)] == [1, 1, 2, 5, 14, 50]
    assert all(map(is_plane, [*connected_graphs(6, 1), *cubic_graphs(10)]))


def test_outer_faces_and_mirror_images():
    # A triangle with a tail at one corner and a longer one at the next differs from its image.
    chiral = {0: [1, 2, 3], 1: [2, 0, 4], 2: [0, 1], 3: [0], 4: [1, 5], 5: [4]}
    assert len(outer_face_codes([chiral], reflect=True)) == 2
    assert len(outer_face_codes([chiral], reflect=False)) == 4
    assert len(outer_face_codes([chiral], reflect=True, sides=4)) == 1
    mirror = {-v: [-u for u in reversed(around)] for v, around in chiral.items()}
    for reflect in True, False:
        one, other = (isomorphism.sphere_code(g, reflect=reflect) for g in (chiral, mirror))
        assert (one == other) == reflect


def test_up_to_four_vertices_disconnected_graphs_have_one_embedding():
    apart = [nx.to_dict_of_lists(g) for g in ATLAS if len(g) == 4 and not nx.is_connected(g)]
    assert sorted(disconnected_codes(4)) == sorted(map(isomorphism.components_code, apart))


@pytest.mark.parametrize(("n", "colours"), [(3, 3), (4, 2), (5, 1)])
def test_all_labelled_graphs_have_as_many_codes_as_the_lemma_says(n, colours):
    pairs = list(combinations(range(n), 2))
    edge_sets = [edges for count in range(len(pairs) + 1) for edges in combinations(pairs, count)]
    codes = {
        isomorphism.graph_code(dict(enumerate(colouring)), edges)
        for colouring in product(range(colours), repeat=n)
        for edges in edge_sets
    }
    assert len(codes) == count_graphs(n, colours)


def test_polygons_are_those_that_the_checker_accepts():
    rings = permutations(product(range(3), repeat=2), 4)
    expected = filter(check_polygon, set(map(isomorphism.polygon_code, rings)))
    assert sorted(simple_polygons(4, 3)) == sorted(expected)


def test_the_rectangular_figures_with_nine_vertices_are_the_window():
    (window,) = rectangular_figures(9)
    assert window == set(nx.grid_2d_graph(3, 3).edges)


def test_components_differ_from_their_mirror_images():
    # A spider whose legs have one, two and three edges.
    spider = {0: [1, 2, 4], 1: [0], 2: [0, 3], 3: [2], 4: [0, 5], 5: [4, 6], 6: [5], 7: []}
    mirrored = {v: around[::-1] for v, around in spider.items()}
    assert isomorphism.components_code(spider) != isomorphism.components_code(mirrored)
