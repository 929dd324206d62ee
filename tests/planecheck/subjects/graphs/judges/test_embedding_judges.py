from itertools import combinations

import pytest

from planecheck.subjects.drawings.judges import refusals
from planecheck.subjects.graphs.judges.embeddings import (
    judge_completion,
    judge_embedding,
    judge_extension,
    judge_not_planar,
)
from planemap import PlaneGraph
from support.verdicts import kind

K4 = {0: [1, 3, 2], 1: [2, 3, 0], 2: [0, 3, 1], 3: [0, 1, 2]}
PLANE_K4 = PlaneGraph.from_rotation(K4, outer=[0, 1, 2])
MIRROR = {v: around[::-1] for v, around in K4.items()}
SQUARE = PlaneGraph.from_edges(["ab", "bc", "cd", "da"], outer="abcd")
WHEEL = PlaneGraph.from_edges([*SQUARE.edges, "ea", "eb", "ec", "ed"], outer="abcd")


@pytest.mark.parametrize(
    ("question", "rotation", "outer", "expected"),
    [
        (PLANE_K4, K4, [1, 2, 0], "holds"),
        (PLANE_K4.edges, MIRROR, [0, 2, 1], "holds"),
        (PLANE_K4, MIRROR, [0, 2, 1], "rotation"),
        (PLANE_K4, K4, [0, 3, 1], "outer-face"),
        (PLANE_K4.edges, K4, [0, 2, 1], "outer-face"),
        (PLANE_K4.edges, K4 | {3: [0, 2, 1]}, [0, 1, 2], "genus"),
        (PLANE_K4.edges[1:], K4, [0, 1, 2], "other-graph"),
        (PLANE_K4.edges, K4 | {4: []}, [0, 1, 2], "other-graph"),
        (PLANE_K4.edges, K4 | {3: [0, 1, 2, 0]}, [0, 1, 2], "other-graph"),
    ],
)
def test_an_embedding_is_of_the_graph_that_was_asked(question, rotation, outer, expected):
    assert kind(judge_embedding(question, rotation, outer)) == expected


def test_not_planar_needs_a_subgraph_and_a_message_that_describes_it():
    k5, message = list(combinations("abcde", 2)), "K5 of 10 edges, branch vertices 'a''b''c''d''e'"
    assert judge_not_planar(k5, k5, message)
    assert kind(judge_not_planar(k5[1:], k5, message)) == "no-edge"
    for wrong in message.replace("K5", "K3,3"), message.replace("10", "9"), message[:-3]:
        assert kind(judge_not_planar(k5, k5, wrong)) == "reason"


def test_a_completion_holds_the_graph_and_stays_within_its_outer_face():
    chord = {0: [1, 2, 3], 1: [2, 0], 2: [3, 0, 1], 3: [0, 2]}
    ring = {0: [1, 3], 1: [2, 0], 2: [3, 1], 3: [0, 2]}
    assert judge_completion(SQUARE, chord, [0, 1, 2, 3])
    assert judge_extension(SQUARE, ring, [0, 1, 2, 3])
    assert kind(judge_completion(SQUARE, ring, [0, 1, 2, 3])) == "long-face"
    assert kind(judge_extension(SQUARE, chord, [0, 2, 1])) == "outer-face"
    assert kind(judge_extension(SQUARE, ring | {4: []}, [0, 1, 2, 3])) == "genus"
    triangle = {0: [1, 2], 1: [2, 0], 2: [0, 1]}
    assert kind(judge_completion(SQUARE, triangle, [0, 1, 2])) == "other-graph"


@pytest.mark.parametrize(
    ("graph", "reasons", "message", "expected"),
    [
        (WHEEL, refusals.why_no_irreducible_triangulation, None, "holds"),
        (WHEEL, refusals.why_no_irreducible_triangulation, "no path joins 'a' and 'c'", "refused"),
        (
            WHEEL,
            refusals.no_separating_triangle,
            "the triangle 'a', 'b', 'e' is separating",
            "refused",
        ),
        (WHEEL, refusals.why_no_quadrangulation, "the face 'a', 'e', 'b' has 3 sides", "holds"),
        (WHEEL, refusals.why_no_quadrangulation, "the face 'a', 'b', 'c' has 3 sides", "refused"),
        (WHEEL, refusals.any_graph, "no", "refused"),
        (SQUARE, refusals.why_no_irreducible_triangulation, None, "accepted"),
        (SQUARE, refusals.why_no_quadrangulation, None, "holds"),
        (SQUARE, refusals.why_no_forest, "the edge 'b', 'c' is on a cycle", "holds"),
        (SQUARE, refusals.why_no_forest, "the edge 'a', 'c' is on a cycle", "refused"),
        (PlaneGraph.from_edges(["ab", "bc"]), refusals.why_no_forest, None, "holds"),
        (PlaneGraph.from_edges(["ab", "bc"]), refusals.why_no_quadrangulation, None, "accepted"),
    ],
)
def test_a_refusal_needs_a_true_reason(graph, reasons, message, expected):
    assert kind(refusals.judge_refusal(graph, reasons, message)) == expected
