import pytest

from planecheck.checkers.edge_colours import BLUE_OUT, RED_OUT, edge_codes_of
from planecheck.checkers.structure import check_edge_codes
from planecheck.subjects.transversal.models.extreme_paths import (
    edges_on_the_left,
    leftmost_outgoing_paths,
    merge_for_good,
    rightmost_ingoing_paths,
)
from planemap.graph.plane_graph import PlaneGraph

# A diamond of red edges from a, below, through l and r to b.
RED, BLUE = ["Sa", "al", "ar", "lb", "rb", "bN"], ["Wa", "Wl", "Wb", "lr", "aE", "rE", "bE"]
DIAMOND = PlaneGraph.from_edges([*RED, *BLUE, "SW", "WN", "NE", "ES"], outer="SWNE")
EDGE_CODES = edge_codes_of(DIAMOND, [(*e, "red") for e in RED] + [(*e, "blue") for e in BLUE])


def words(paths):
    return {v: "".join(path) for v, path in paths.items()}


@pytest.mark.parametrize(
    ("find", "edge_code", "wanted"),
    [
        (leftmost_outgoing_paths, RED_OUT, {"a": "albN", "l": "lbN", "r": "rbN", "b": "bN"}),
        (rightmost_ingoing_paths, RED_OUT, {"a": "Sa", "l": "Sal", "r": "Sar", "b": "Sarb"}),
        (leftmost_outgoing_paths, BLUE_OUT, {"a": "aE", "l": "lrE", "r": "rE", "b": "bE"}),
        (rightmost_ingoing_paths, BLUE_OUT, {"a": "Wa", "l": "Wl", "r": "Wlr", "b": "Wb"}),
    ],
)
def test_the_paths_of_a_diamond(find, edge_code, wanted):
    assert check_edge_codes(DIAMOND, EDGE_CODES)
    assert words(find(DIAMOND, EDGE_CODES, edge_code)) == wanted


def test_both_alternatives_of_the_printed_lemma_fail_on_a_diamond():
    from_a = set(leftmost_outgoing_paths(DIAMOND, EDGE_CODES, RED_OUT)["a"])
    ingoing = rightmost_ingoing_paths(DIAMOND, EDGE_CODES, RED_OUT)
    assert ("r" in from_a, from_a & set(ingoing["r"])) == (False, {"a"})
    assert ("b" in from_a, from_a & set(ingoing["b"])) == (True, {"a", "b"})


@pytest.mark.parametrize(
    ("other", "is_merging"),
    [("rbN", True), ("bN", True), ("rN", True), ("arbN", False), ("rb", False), ("E", False)],
)
def test_merging(other, is_merging):
    assert merge_for_good(tuple("albN"), tuple(other), "N") is is_merging


def test_only_edges_on_the_left_are_named():
    left, right, rotation = tuple("SalbN"), tuple("SarbN"), DIAMOND.rotation
    assert list(edges_on_the_left(rotation, left, right)) == []
    assert list(edges_on_the_left(rotation, right, left)) == [("a", "l"), ("b", "l")]
    assert list(edges_on_the_left(rotation, left, tuple("WlrE"))) == [("l", "W")]
