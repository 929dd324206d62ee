import networkx as nx
import pytest

from planecheck.candidates.answers import our_certificate
from planecheck.subjects.graphs.judges.planarity import judge_planarity_test
from planecheck.subjects.polygons.judges.meetings import judge_intersections, judge_simplicity_test
from planecheck.subjects.polygons.models.meetings import degeneracies, has_three_on_a_line
from planecheck.verdict import UndecidedError


def points(text):
    """Read points whose coordinates are single digits: "20 01" is (2, 0) and (0, 1)."""
    return [(int(word[0]), int(word[1])) for word in text.split()]


def segments(text):
    return [tuple(points(pair)) for pair in text.split(",")]


@pytest.mark.parametrize(
    ("ring", "kind"),
    [
        ("00 20 02 22", "crossing"),
        ("20 01 11 10 00", "crossing"),
        ("00 20 10 11", "spike"),
        ("00 40 42 30 10 02", "overlap"),
        ("00 11 20 22 11 02", "repeat"),
        ("00 20 22 10 02", "touch"),
        ("00 10 20", "flat"),
        ("00 00 00", "flat"),
    ],
)
def test_a_ring_that_is_not_simple_must_be_rejected(ring, kind):
    assert judge_simplicity_test(points(ring), False)
    assert judge_simplicity_test(points(ring), True).witness.kind == kind


def test_a_simple_ring_must_be_accepted_and_a_doubled_point_may_be():
    assert judge_simplicity_test(points("00 10 20 11"), True)
    assert judge_simplicity_test(points("00 10 20 11"), False).witness.kind == "rejected"
    for ring in "00 20 20 11", "00 20 11 00":
        assert judge_simplicity_test(points(ring), True)
        assert judge_simplicity_test(points(ring), False)


@pytest.mark.parametrize(
    ("pairs", "kind"),
    [
        ([(1, 0), (0, 2), (0, 2)], None),
        ([(0, 1)], "missed-contact"),
        ([], "missed-crossing"),
        ([(0, 1), (1, 2)], "surplus"),
    ],
)
def test_a_missed_contact_is_the_least_fault_of_a_list_of_pairs(pairs, kind):
    verdict = judge_intersections(segments("00 44, 02 20, 44 53"), pairs)
    assert (None if verdict else verdict.witness.kind) == kind


@pytest.mark.parametrize(
    ("given", "kinds"),
    [
        ("00 44, 02 20", ""),
        ("00 22, 02 20, 01 21", "concurrent"),
        ("00 02, 11 11", "vertical point"),
        ("00 22, 11 33, 33 40", "overlap shared-end"),
        ("00 22, 11 20", "touch"),
    ],
)
def test_the_degeneracies_of_segments(given, kinds):
    assert degeneracies(segments(given)) == set(kinds.split())


def test_three_on_a_line_need_not_be_neighbours():
    assert has_three_on_a_line(points("42 00 13 21"))
    assert not has_three_on_a_line(points("42 00 13 22"))


K4, K5 = nx.complete_graph(4), nx.complete_graph(5)
TWISTED = {v: list(K4[v]) for v in K4}


@pytest.mark.parametrize(
    ("graph", "said", "certificate", "kind"),
    [
        (K4, True, None, None),
        (K5, False, None, None),
        (K4, True, nx.check_planarity(K4)[1].get_data(), None),
        (K5, False, list(K5.edges), None),
        (K4, False, None, "rejected"),
        (K4, False, list(K4.edges), "rejected"),
        (K5, True, None, "accepted"),
        (K4, True, TWISTED, "certificate"),
        (K4, True, {0: [1], 1: [0]}, "certificate"),
        (K5, False, list(K4.edges), "certificate"),
        (K5, False, TWISTED, "certificate"),
    ],
)
def test_a_planarity_test_and_its_certificate(graph, said, certificate, kind):
    verdict = judge_planarity_test(graph, said, certificate, our_certificate)
    assert (None if verdict else verdict.witness.kind) == kind


def test_a_search_that_errs_decides_nothing():
    with pytest.raises(UndecidedError):
        judge_planarity_test(K4, True, None, lambda graph: graph.edges)
