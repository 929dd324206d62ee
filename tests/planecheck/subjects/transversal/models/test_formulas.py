from itertools import combinations, product

import pytest

from planecheck.checkers.edge_colours import edge_codes_of, partition_of
from planecheck.checkers.structure import check_edge_codes, check_partition, check_structure
from planecheck.solvers.cp_sat import Limits
from planecheck.subjects.transversal.models.formulas import (
    alpha0_orientations,
    edge_partitions,
    oriented_structures,
)
from planecheck.subjects.transversal.models.second_generator import grown_triangulations
from planecheck.verdict import UndecidedError
from planemap.generate.triangulations import random_triangulation
from planemap.graph.plane_graph import PlaneGraph

MODELS = alpha0_orientations, edge_partitions, oriented_structures
TINY = [graph for n in (1, 2, 3) for graph in grown_triangulations(n)]
TINY += [graph for graph in grown_triangulations(4) if len(edge_partitions(graph)) > 1]


@pytest.mark.parametrize("graph", TINY)
def test_orientations_against_brute_force(graph):
    faces = [graph.face_walk(h) for h in graph.face_half_edges()]
    angles = [[int(graph.previous_at_vertex[h]) for h in face] for face in faces if len(face) == 3]
    origin, expected = graph.origin.tolist(), []
    tails = sorted([0, 0, 2, 2, *list(range(4, graph.vertex_count)) * 4])
    for leaving in product(*(combinations(face, 2) for face in angles)):
        if sorted(origin[h] for pair in leaving for h in pair) == tails:
            expected.append(bytes(h in sum(leaving, ()) for h in range(len(origin))))
    assert alpha0_orientations(graph) == sorted(expected) != []


@pytest.mark.parametrize("graph", TINY)
def test_partitions_against_brute_force(graph):
    inner = [max(edge) > 3 for edge in graph.edges]
    colourings = map(bytes, product(*((0, 1) if is_inner else (0,) for is_inner in inner)))
    expected = [colours for colours in colourings if check_partition(graph, colours)]
    assert edge_partitions(graph) == expected != []
    swapped = [bytes(a ^ b for a, b in zip(colours, inner, strict=True)) for colours in expected]
    assert edge_partitions(graph, allow_swap=True) == sorted(expected + swapped)


@pytest.mark.parametrize("graph", TINY)
def test_structures_against_brute_force(graph):
    choices = []
    for u, v in map(sorted, graph.edges):
        options = [(u, v, "red"), (u, v, "blue"), (v, u, "red"), (v, u, "blue")]
        if v > 3:
            choices.append(options if u > 3 or graph.vertex_count < 6 else [options[u]])
    expected = [edge_codes_of(graph, t) for t in product(*choices) if check_structure(graph, t)]
    assert oriented_structures(graph) == sorted(expected) != []


def test_the_published_count():
    graphs = list(grown_triangulations(5))
    assert [sum(len(model(graph)) for graph in graphs) for model in MODELS] == [116] * 3


def test_a_larger_graph_and_its_limit():
    graph = random_triangulation(18, seed=3)
    structures = oriented_structures(graph)
    assert all(check_edge_codes(graph, edge_codes) for edge_codes in structures)
    assert sorted(map(partition_of, structures)) == edge_partitions(graph)
    for model in MODELS:
        with pytest.raises(UndecidedError):
            model(graph, limits=Limits(solutions=len(structures) - 1))


def test_a_separating_triangle_leaves_no_solution():
    rotation = {0: [1, 5, 4, 3], 1: [2, 4, 5, 0], 2: [3, 4, 1], 3: [0, 4, 2]}
    rotation |= {4: [0, 5, 1, 2, 3], 5: [0, 1, 4]}
    graph = PlaneGraph.from_rotation(rotation, outer=range(4))
    assert [model(graph) for model in MODELS] == [[], [], []]
