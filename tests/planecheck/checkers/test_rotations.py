from itertools import permutations, product

import networkx as nx
import pytest

from planecheck.checkers.rotations import all_rotations, is_plane, next_in_face
from planecheck.verdict import UndecidedError


def every_rotation(around):
    """Yield each choice of a cyclic order at each vertex, plane or not."""
    choices = []
    for first, *others in around.values():
        choices.append([[first, *rest] for rest in permutations(others)])
    for orders in product(*choices):
        yield dict(zip(around, orders, strict=True))


def comparable(rotations):
    return sorted(sorted(next_in_face(rotation).items()) for rotation in rotations)


def test_inserting_edges_finds_the_rotations_that_eulers_formula_allows():
    for graph in filter(nx.is_connected, nx.graph_atlas_g()[2:52]):
        around = nx.to_dict_of_lists(graph)
        plane = filter(is_plane, every_rotation(around))
        assert comparable(all_rotations(around)) == comparable(plane)


def test_too_many_embeddings_are_undecided():
    with pytest.raises(UndecidedError):
        all_rotations(nx.to_dict_of_lists(nx.star_graph(9)))
