from random import Random

import networkx as nx
import pytest

from planecheck.subjects.transversal.models import second_generator as growth
from planecheck.subjects.transversal.models.second_generator import (
    grown_triangulations,
    rooted_code,
)
from planemap.errors import InputError
from planemap.generate.triangulations import random_triangulation
from planemap.graph.plane_graph import PlaneGraph
from support.kernel_ways import WAYS, force


@pytest.mark.parametrize(("n", "published"), list(enumerate([1, 2, 6, 22, 91, 408], 1)))
def test_each_irreducible_triangulation_comes_once(n, published):
    graphs = list(grown_triangulations(n))
    assert len(graphs) == len(set(map(rooted_code, graphs))) == published
    for graph in graphs:
        assert graph.outer == (0, 1, 2, 3)
        assert sorted(map(len, graph.faces)) == [3] * (2 * n + 2) + [4]
        assert sum(nx.triangles(nx.Graph(graph.edges)).values()) == 3 * (2 * n + 2)


@pytest.mark.parametrize(("n", "parts"), [(1, 2), (4, 3), (6, 4)])
def test_parts_are_disjoint_and_complete(n, parts):
    codes = [rooted_code(g) for part in range(parts) for g in grown_triangulations(n, part, parts)]
    assert sorted(codes) == sorted(map(rooted_code, grown_triangulations(n)))


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("n", [20, 300])
def test_the_code_sees_root_and_mirror_but_not_labels(n, way, monkeypatch):
    force(monkeypatch, way, growth._breadth_first_lists)
    graph = random_triangulation(n, seed=1)
    lists = Random(0).sample(list(graph.rotation.items()), n + 4)
    renamed = {str(v): [str(u) for u in around[1:] + around[:1]] for v, around in lists}
    code = rooted_code(graph)
    assert rooted_code(PlaneGraph.from_rotation(renamed, outer=[*map(str, graph.outer)])) == code
    assert rooted_code(graph.mirrored()) != code
    assert rooted_code(graph.with_outer(graph.outer[1:] + graph.outer[:1])) != code


def test_bad_input():
    with pytest.raises(InputError, match="connected"):
        rooted_code(PlaneGraph.from_rotation({0: [1], 1: [0], 2: []}))
    with pytest.raises(InputError, match="part < parts"):
        next(grown_triangulations(3, 2, 2))
