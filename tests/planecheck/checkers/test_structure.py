from fractions import Fraction
from itertools import groupby, permutations, product

import networkx as nx
import numpy as np
import pytest

from planecheck.checkers import structure
from planecheck.checkers.edge_colours import edge_codes_of, partition_of, triples_of
from planecheck.checkers.structure import (
    alternating_cycles,
    check_edge_codes,
    check_maximal,
    check_minimal,
    check_monotone,
    check_partition,
    check_structure,
)
from planecheck.subjects.transversal.models.formulas import edge_partitions, oriented_structures
from planecheck.subjects.transversal.models.second_generator import grown_triangulations
from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph
from support.kernel_ways import WAYS, force

ROTATION = {0: [1, 4, 3], 1: [2, 4, 0], 2: [3, 4, 1], 3: [0, 4, 2], 4: [0, 1, 2, 3]}
WHEEL = PlaneGraph.from_rotation(ROTATION, outer=range(4))
SPOKES = [(0, 4, "red"), (4, 2, "red"), (1, 4, "blue"), (4, 3, "blue")]
CORNERS = [(0, 0), (0, 2), (2, 2), (2, 0)]


@pytest.fixture(params=WAYS)
def either_way(request, monkeypatch):
    force(monkeypatch, request.param, structure._find_bad_bunch, structure._find_wrong_direction)


def test_the_encoding_goes_both_ways():
    edge_codes = edge_codes_of(WHEEL, SPOKES)
    assert set(triples_of(WHEEL, edge_codes)) == set(SPOKES)
    assert [edge_codes[WHEEL.half_edge(4, v)] for v in (2, 3, 0, 1)] == [0, 1, 2, 3]
    assert edge_codes[WHEEL.half_edge(0, 1)] == 255
    red = {
        frozenset(edge)
        for edge, bit in zip(WHEEL.edges, partition_of(edge_codes), strict=True)
        if bit
    }
    assert red == {frozenset((0, 4)), frozenset((2, 4))}


@pytest.mark.parametrize(
    ("triples", "kind"),
    [
        (SPOKES[1:], "missing"),
        ([*SPOKES, (4, 0, "red")], "repeated-edge"),
        ([*SPOKES, (0, 2, "red")], "unknown-edge"),
        ([*SPOKES, (0, "x", "red")], "unknown-edge"),
        ([*SPOKES, (0, 1, "red")], "outer-edge"),
        ([(0, 4, "green"), *SPOKES[1:]], "unknown-colour"),
        ([(0, 4), *SPOKES[1:]], "malformed"),
        ([([0], 4, "red")], "malformed"),
        ([None, (0, 4, "red")], "malformed"),
        ([(4, 0, "red"), *SPOKES[1:]], "border-vertex"),
    ],
)
def test_faults_have_their_kind(triples, kind):
    for check in check_structure, check_minimal, check_maximal:
        assert check(WHEEL, triples).witness.kind == kind


def test_a_partition_ignores_directions():
    assert check_partition(WHEEL, [(head, tail, colour) for tail, head, colour in SPOKES])
    assert not check_partition(WHEEL, [(0, 4, "blue"), *SPOKES[1:]])
    assert check_partition(WHEEL, bytes(3)).witness.kind == "malformed"


def test_edge_codes_of_twins_and_of_outer_edges_are_checked(either_way):
    edge_codes = np.frombuffer(edge_codes_of(WHEEL, SPOKES), np.int8)
    assert check_edge_codes(WHEEL, edge_codes)
    for h, edge_code in product(range(len(edge_codes)), range(-1, 5)):
        changed = edge_codes.copy()
        changed[h] = edge_code
        assert bool(check_edge_codes(WHEEL, changed)) == (edge_code == edge_codes[h])
    assert check_edge_codes(WHEEL, edge_codes.astype(np.int64))
    assert not check_edge_codes(WHEEL, edge_codes[2:])


def test_another_outer_face_is_bad_input():
    with pytest.raises(InputError, match="outer 4-cycle, not the face 0, 4, 1"):
        check_structure(WHEEL.with_outer([0, 4, 1]), SPOKES)


def meets_c1_by_spelling(graph, triples, v):
    """Test C1′ on a word with a letter for each bunch around v, in capitals if it is outgoing."""
    letter = {}
    for tail, head, colour in triples:
        letter[tail, head] = colour[0].upper()
        letter[head, tail] = colour[0]
    three_times_around = [letter[v, u] for u in graph.rotation[v]] * 3
    word = "".join(key for key, _ in groupby(three_times_around))
    return "RBrbRBrb" in word and len(word) in (12, 13)


def test_bunches_at_a_vertex_of_high_degree(either_way):
    """Every single change to a structure gets the verdict that the words of C1′ give."""
    accepted = 0
    for graph in grown_triangulations(4):
        triples = triples_of(graph, oriented_structures(graph)[0])
        for i, (u, v, _) in enumerate(triples):
            if min(u, v) < 4:  # an edge of an outer vertex
                continue
            for triple in (u, v, "red"), (v, u, "red"), (u, v, "blue"), (v, u, "blue"):
                changed = [*triples[:i], triple, *triples[i + 1 :]]
                expected = all(meets_c1_by_spelling(graph, changed, end) for end in (u, v))
                verdict = check_structure(graph, changed)
                assert bool(verdict) == expected
                assert verdict or set(verdict.witness.vertices) <= {u, v}
                if expected and changed != triples:
                    accepted += 1
    assert accepted > 0


def test_alternating_cycles_against_all_quadruples():
    enclosed = set()
    for graph in grown_triangulations(6):
        number = {frozenset(edge): e for e, edge in enumerate(graph.edges)}
        partitions = edge_partitions(graph)
        if len(partitions) != 2:
            continue
        for partition in partitions:
            colour = {edge: partition[e] for edge, e in number.items()}
            expected = {
                frozenset(walk)
                for walk in permutations(range(4, 10), 4)
                if [colour.get(frozenset((walk[i - 1], walk[i]))) for i in range(4)] == [0, 1, 0, 1]
            }
            cycles = alternating_cycles(graph, partition)
            assert len(cycles) == len(expected)
            assert {frozenset(cycle.vertices) for cycle in cycles} == expected
            for cycle in cycles:
                rest = nx.Graph(graph.edges)
                rest.remove_nodes_from(cycle.vertices)
                inside = set(rest) - nx.node_connected_component(rest, 0)
                edges = {e for edge, e in number.items() if edge & inside}
                chords = {number.get(frozenset(cycle.vertices[i::2])) for i in (0, 1)} - {None}
                assert set(cycle.interior) == (edges or chords)
                assert cycle.side != "neither"
                enclosed.add(len(inside))
    assert enclosed == {0, 1, 2}


def test_left_and_right_on_a_square_with_a_diagonal():
    # a b    Walking a → b the exterior is on the left, so the blue ab is a's left-edge.
    # d c
    rotation = {
        "S": "WdcE",
        "W": "NadS",
        "N": "EbaW",
        "E": "ScbN",
        "a": "NbcdW",
        "b": "NEca",
        "c": "bESda",
        "d": "acSW",
    }
    graph = PlaneGraph.from_rotation({v: list(us) for v, us in rotation.items()}, outer="SWNE")
    frame = [(*edge, "red") for edge in ("Sd", "Sc", "da", "cb", "aN", "bN")]
    frame += [(*edge, "blue") for edge in ("Wa", "Wd", "ab", "dc", "bE", "cE")]
    left, right = [*frame, ("a", "c", "blue")], [*frame, ("c", "a", "red")]
    assert [cycle.side for cycle in alternating_cycles(graph, left)] == ["left"]
    assert check_minimal(graph, left)
    assert check_maximal(graph, right)
    assert check_maximal(graph, left).witness.kind == "left-cycle"
    witness = check_minimal(graph, right).witness
    assert (witness.kind, sorted(witness.vertices)) == ("right-cycle", list("abcd"))
    assert all(graph.half_edge(*edge) >= 0 for edge in witness.edges)
    assert len(witness.edges) == 4


def test_monotone_means_strict_along_and_weak_across(either_way):
    edge_codes = edge_codes_of(WHEEL, SPOKES)
    for hub in product(range(-1, 4), repeat=2):
        assert bool(check_monotone(WHEEL, edge_codes, np.array([*CORNERS, hub]))) == (hub == (1, 1))
    cross = [(1, 0), (0, 1), (1, 2), (2, 1)]
    assert check_monotone(WHEEL, edge_codes, np.array([*cross, (1, 1)]))
    leaning = check_monotone(
        WHEEL, edge_codes, dict(enumerate([*cross, (1 + Fraction(1, 9**30), 1)]))
    )
    assert leaning.witness.edges == ((4, 2),)
    assert check_monotone(WHEEL, edge_codes, np.array(cross)).witness.kind == "missing"
