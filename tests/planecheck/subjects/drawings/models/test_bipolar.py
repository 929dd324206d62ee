from itertools import product
from random import Random

import networkx as nx
import pytest

from planecheck.subjects.drawings.models.bipolar import bipolar_orientations, black_map, delta
from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph


def is_bipolar(edges, forward):
    arcs = nx.DiGraph(edge if bit else edge[::-1] for edge, bit in zip(edges, forward, strict=True))
    sources = [v for v, degree in arcs.in_degree if degree == 0]
    sinks = [v for v, degree in arcs.out_degree if degree == 0]
    return (sources, sinks) == ([0], [1]) and nx.is_directed_acyclic_graph(arcs)


def test_multigraphs_against_brute_force():
    random, sizes = Random(0), set()
    for _ in range(40):
        edges = [tuple(random.sample(range(5), 2)) for _ in range(random.randint(3, 8))]
        expected = [bytes(x) for x in product((0, 1), repeat=len(edges)) if is_bipolar(edges, x)]
        assert bipolar_orientations(edges, 0, 1) == expected
        sizes.add(len(expected))
    assert sizes >= {0, 1, 2}
    assert bipolar_orientations([(0, 1), (1, 1)], 0, 1) == []


def quadrangulation(outer, **rotation):
    return PlaneGraph.from_rotation({v: list(us) for v, us in rotation.items()}, outer=outer)


def test_the_black_map_of_a_path_between_the_white_corners():
    black = black_map(quadrangulation("satb", s="ab", a="tms", t="ba", b="smt", m="ab"))
    [orientation] = bipolar_orientations(black.edges, black.source, black.sink)
    arcs = {
        (*edge, *sides) if bit else (*edge[::-1], *sides[::-1])
        for edge, sides, bit in zip(black.edges, black.sides, orientation, strict=True)
    }
    assert arcs == {("s", "m", "a", "b"), ("m", "t", "a", "b")}
    assert delta(black, orientation) == 0


def test_in_the_cube_the_face_opposite_the_outer_one_stays_empty():
    # M is the cycle s, u, t, v with the rung uv, which shares its ends and both its sides.
    cube = {
        "s": "apb",
        "a": "tus",
        "t": "bqa",
        "b": "svt",
        "u": "aqp",
        "v": "pqb",
        "p": "suv",
        "q": "utv",
    }
    black = black_map(quadrangulation("satb", **cube))
    found = bipolar_orientations(black.edges, "s", "t")
    assert [delta(black, orientation) for orientation in found] == [1, 1]


def test_other_graphs_are_bad_input():
    with pytest.raises(InputError, match="no quadrangle"):
        black_map(quadrangulation("abc", a="bc", b="ca", c="ab"))
    with pytest.raises(InputError, match="both 's'"):
        bipolar_orientations(["st"], "s", "s")
