from itertools import permutations, product

import networkx as nx
import pytest

from planecheck.checkers.rotations import all_rotations, corners_of, is_plane
from planecheck.verdict import UndecidedError


def test_inserting_edges_finds_the_rotations_that_eulers_formula_allows():
    for graph in filter(nx.is_connected, nx.graph_atlas_g()[2:52]):
        around = nx.to_dict_of_lists(graph)
        orders = ([[us[0], *rest] for rest in permutations(us[1:])] for us in around.values())
        plane = filter(
            is_plane, (dict(zip(around, each, strict=True)) for each in product(*orders))
        )
        found = [sorted(corners_of(rotation).items()) for rotation in all_rotations(around)]
        assert sorted(found) == sorted(sorted(corners_of(rotation).items()) for rotation in plane)


def test_too_many_embeddings_are_undecided():
    with pytest.raises(UndecidedError):
        all_rotations(nx.to_dict_of_lists(nx.star_graph(9)))
