import pytest

from planecheck.subjects.polygons.judges.triangulations import judge_simplicity, judge_triangulation
from support.verdicts import kind

DART = [(0, 0), (2, 1), (4, 0), (2, 4)]
SPIKE = [(0, 0), (1, 2), (0, 2), (2, 2)]
BOW = [(0, 0), (1, 1), (1, 0), (0, 1)]
EDGES = (
    "the edge from point 0 (0, 0) to point 1 (1, 1)",
    "the edge from point 2 (1, 0) to point 3 (0, 1)",
)


def test_the_triangles_are_those_that_the_diagonals_leave():
    assert judge_triangulation([DART], [(1, 3)], [(0, 1, 3), (3, 2, 1)])
    assert kind(judge_triangulation([DART], [(0, 2)], [(0, 1, 2), (0, 2, 3)])) == "outside"
    for wrong in [(0, 1, 3)], [(0, 1, 3)] * 2, [(0, 1, 2), (0, 2, 3)], [(0, 1, 3), (1, 3, 3)]:
        assert kind(judge_triangulation([DART], [(1, 3)], wrong)) in ("gap", "overlap")
    square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    assert kind(judge_triangulation([square], [(1, 3)], [(0, 1, 2), (0, 2, 3)])) == "triangles"


@pytest.mark.parametrize(
    ("ring", "refusal", "expected"),
    [
        (DART, None, "holds"),
        ([*DART, DART[0]], None, "holds"),
        (DART, "point 2 (4, 0) repeats point 0", "refused"),
        (DART[:2], None, "accepted"),
        (SPIKE, None, "accepted"),
        (SPIKE, "point 1 (1, 2) lies on the edge from point 2 (0, 2) to point 3 (2, 2)", "holds"),
        (SPIKE, "point 0 (0, 0) lies on the edge from point 2 (0, 2) to point 3 (2, 2)", "refused"),
        (BOW, None, "accepted"),
        (BOW, " crosses ".join(EDGES), "holds"),
    ],
)
def test_just_the_rings_that_meet_themselves_are_refused(ring, refusal, expected):
    assert kind(judge_simplicity([ring], refusal)) == expected
