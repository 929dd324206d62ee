from fractions import Fraction

import pytest

from planecheck.subjects.drawings.judges.answers import (
    extent,
    judge_crossing_test,
    judge_drawing,
    judge_grid,
    judge_layout,
    judge_rectangles,
)
from planemap import PlaneGraph
from support.verdicts import kind

STAR = PlaneGraph.from_rotation({"o": list("abc"), "a": ["o"], "b": ["o"], "c": ["o"]})
CLOCKWISE = {"o": (1, 1), "a": (1, 2), "b": (2, 0), "c": (0, 0)}
MIRRORED = {v: (-x, y) for v, (x, y) in CLOCKWISE.items()}
FOLDED = CLOCKWISE | {"a": (0, 0)}


def test_a_drawing_keeps_the_embedding_and_a_layout_need_not():
    assert judge_drawing(STAR, CLOCKWISE)
    assert kind(judge_drawing(STAR, MIRRORED)) == "rotation"
    assert judge_layout(STAR, MIRRORED)
    assert judge_layout(STAR, FOLDED).evidence == {"positions": FOLDED}


def test_a_drawing_of_a_larger_or_smaller_graph_is_no_answer():
    assert kind(judge_drawing(STAR, CLOCKWISE | {"z": (9, 9)})) == "extra"
    assert kind(judge_drawing(STAR, {"o": (0, 0), "a": (1, 0)})) == "missing"


def test_a_crossing_test_must_agree():
    assert judge_crossing_test(STAR, MIRRORED, True)
    assert judge_crossing_test(STAR, FOLDED, False)
    assert kind(judge_crossing_test(STAR, MIRRORED, False)) == "rejected"
    assert kind(judge_crossing_test(STAR, FOLDED, True)) == "coincident"


@pytest.mark.parametrize(
    ("shapes", "width", "height", "expected"),
    [
        ([], 0, 0, "holds"),
        ([(0, 1), (3, 0)], 3, 1, "holds"),
        ([(0, 0, 1, 2), (1, 0, 3, 2)], 3, 2, "holds"),
        ([(0, 1), (3, 0)], 1, 3, "grid"),
        ([(0, -1000), (-3000, 0)], 0, 0, "grid"),
        ([(1, 1), (3, 0)], 3, 1, "grid"),
        ([(0, 1), (3, 0), (Fraction(1, 2), 0)], 3, 1, "grid"),
    ],
)
def test_a_grid_is_measured_and_not_believed(shapes, width, height, expected):
    assert kind(judge_grid(shapes, width, height)) == expected


def test_the_extent_is_that_of_the_shapes():
    assert extent([(5, -1), (2, 6)]) == (3, 7)
    assert judge_grid([(0, Fraction(1, 2)), (1, 0)], 1, Fraction(1, 2), integer=False)


def test_rectangles_follow_the_structure():
    row = {"a": (0, 0, 1, 1), "b": (1, 0, 2, 1)}
    assert judge_rectangles(["ab"], row, [("a", "b", "blue")])
    for triple in ("b", "a", "blue"), ("a", "b", "red"):
        assert kind(judge_rectangles(["ab"], row, [triple])) == "contact"
