from string import ascii_lowercase

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planecheck import strategies
from planecheck.subjects.transversal.models.second_generator import rooted_code
from planemap import InputError, PlaneGraph, minimal_structure
from planemap.generate import triangulations
from planemap.generate.contraction import smaller_triangulations
from planemap.graph.canonical import canonical_form
from planemap.transversal.closure import closure, opening
from planemap.transversal.irreducible import why_not_irreducible
from planemap.transversal.trees import TernaryTree, ternary_trees
from support.plantri import run_plantri


@given(strategies.ternary_trees(max_size=80), st.integers(0, 3))
def test_opening_inverts_closure(tree, corner):
    structure = closure(tree, corner)
    assert opening(structure.graph) == tree.balanced(corner)
    assert structure == minimal_structure(structure.graph)


@given(strategies.irreducible_triangulations(max_size=80), st.randoms())
def test_opening_ignores_labels(graph, random):
    vertices = random.sample(graph.vertices, graph.vertex_count)
    rotation = graph.rotation
    renamed = {f"v{v}": [f"v{u}" for u in rotation[v]] for v in vertices}
    other = PlaneGraph.from_rotation(renamed, outer=[f"v{v}" for v in graph.outer])
    assert opening(other) == opening(graph)


@given(strategies.ternary_trees())
def test_the_bicolouring_alternates_and_agrees_along_edges(tree):
    colours = tree.bicolouring()
    assert all(colours[slot] != colours[slot ^ 1] for slot in range(len(colours)))
    assert all(colours[slot] == colours[mate] for slot, mate in enumerate(tree.mates) if mate >= 0)


@pytest.mark.parametrize("word", [b"", b"\0", b"\1\0\0", b"\1\0\0\0\0", b"\2\0\0\0", b"\0\1\0\0"])
def test_a_word_that_is_no_tree_is_refused(word):
    with pytest.raises(InputError):
        TernaryTree(word)


def test_parts_are_disjoint_and_complete():
    parts = [tree.word for part in range(7) for tree in ternary_trees(5, part, 7)]
    assert sorted(parts) == sorted(tree.word for tree in ternary_trees(5))
    assert sum(triangulations.visit_structures(6, part, 5) for part in range(5)) == 642


def test_nine_inner_vertices_are_counted_by_visiting():
    assert triangulations.visit_triangulations(9) == 49335
    assert triangulations.visit_structures(9) == 186042


@pytest.mark.parametrize("vertices", range(6, 11))
def test_four_connected_triangulations_are_plantri_s(vertices):
    def form(graph):
        return canonical_form(graph, keep="sphere", reflect=True)

    rotations = []
    for line in run_plantri("-c4", "-a", vertices).decode().splitlines():
        _, neighbour_lists = line.split()
        neighbours = [list(letters) for letters in neighbour_lists.split(",")]
        rotations.append(dict(zip(ascii_lowercase, neighbours, strict=False)))
    ours = triangulations.four_connected_triangulations(vertices)
    assert set(map(form, ours)) == {form(PlaneGraph.from_rotation(r)) for r in rotations}


def test_a_seed_fixes_the_sample():
    codes = [rooted_code(triangulations.random_triangulation(50, seed=s)) for s in (1, 1, 2)]
    assert codes[0] == codes[1] != codes[2]


@pytest.mark.parametrize(("size", "seed"), [(0, 1), (-1, 1), (2.5, 1), (10**12, 1), (5, -1)])
def test_bad_arguments_to_the_sampler(size, seed):
    with pytest.raises(InputError):
        triangulations.random_triangulation(size, seed=seed)


@given(strategies.irreducible_triangulations(min_size=2, max_size=15))
def test_reductions_stay_irreducible_and_include_one_by_a_single_vertex(graph):
    smaller = list(smaller_triangulations(graph))
    assert not any(map(why_not_irreducible, smaller))
    assert max(other.vertex_count for other in smaller) == graph.vertex_count - 1
