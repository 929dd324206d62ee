from random import Random

import networkx as nx
import pytest

from planecheck.subjects.graphs.families.plane import CUBIC, PLANE, POLYHEDRA
from planemap.errors import InputError
from planemap.formats.document import Document
from planemap.graph.canonical import canonical_form
from support.plane_graphs import plantri_graphs, with_each_outer_face

FAMILIES = pytest.mark.parametrize("family", [PLANE, POLYHEDRA, CUBIC], ids=lambda f: f.name)


def assert_member(family, graph):
    assert graph.vertices == range(graph.vertex_count)
    assert nx.is_connected(graph.to_networkx())
    (read,) = family.from_document(Document(family.to_fields(graph)))
    assert canonical_form(read, keep="sphere") == canonical_form(graph, keep="sphere")
    assert graph.outer_is_fixed == (family is PLANE and graph.edge_count > 0)


@pytest.mark.parametrize("n", range(2, 7))
def test_plane_has_each_outer_face_and_mirror_image_once(n):
    expected = set(map(canonical_form, with_each_outer_face(plantri_graphs("-pc1m1o", n))))
    graphs = list(PLANE.instances(n, 0, 1))
    assert sorted(map(canonical_form, graphs)) == sorted(expected)
    chosen = [canonical_form(g, reflect=True) for g in graphs if PLANE.is_representative(g)]
    assert sorted(chosen) == sorted({canonical_form(g, reflect=True) for g in graphs})


@FAMILIES
@pytest.mark.parametrize("size", [1, 5, 14])
def test_samples_shapes_and_reductions_stay_in_the_family(family, size):
    for graph in (family.sample(size, Random(size)), *family.hard_shapes(size)):
        assert_member(family, graph)
        for smaller in list(family.smaller(graph))[::3]:
            assert_member(family, smaller)
            assert (smaller.vertex_count, smaller.edge_count) < (
                graph.vertex_count,
                graph.edge_count,
            )


@FAMILIES
@pytest.mark.parametrize("seed", range(3))
def test_shrinking_reaches_the_smallest_member_in_few_steps(family, seed):
    graph = family.sample(200, Random(seed))
    steps = 0
    while smaller := next(iter(family.smaller(graph)), None):
        graph = smaller
        steps += 1
    assert graph.vertex_count == family.min_size
    assert steps < 30


def test_reductions_keep_the_outer_face():
    nested = next(iter(PLANE.hard_shapes(12)))
    assert sorted(nested.outer) == [0, 1, 2]
    thinner = [g for g in PLANE.smaller(nested) if g.vertex_count == 12]
    assert len(thinner) == nested.edge_count
    assert all({0, 1, 2} <= set(graph.outer) for graph in thinner)


@pytest.mark.parametrize(
    ("family", "size", "count"), [(PLANE, 7, 16885), (POLYHEDRA, 10, 32300), (CUBIC, 20, 7595)]
)
def test_estimates_are_near_and_immediate(family, size, count):
    assert count / 2 < family.estimate(size) < 2 * count
    assert family.estimate(10**4) > 10**300


@pytest.mark.parametrize(
    ("family", "edges", "message"),
    [
        (POLYHEDRA, "ab bc ca", "fewer than 4"),
        (POLYHEDRA, "ab cd", "disconnected"),
        (POLYHEDRA, "ab bc cd da ac", "falls apart without 'a', 'c'"),
        (CUBIC, "ab bc cd da ea eb ec ed", "'e' has 4 neighbours"),
    ],
)
def test_documents_of_the_wrong_kind_say_why(family, edges, message):
    with pytest.raises(InputError, match=message):
        family.from_document(Document({"edges": [list(edge) for edge in edges.split()]}))
