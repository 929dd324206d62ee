from collections import deque
from contextlib import suppress

import networkx as nx
import numpy as np
import pytest

import planecheck
from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph

WHEEL = PlaneGraph.from_edges(["01", "12", "23", "30", "40", "41", "42", "43"], outer="0123")
STRUCTURE = [("0", "4", "red"), ("4", "2", "red"), ("1", "4", "blue"), ("4", "3", "blue")]
SOUND = {
    "check_drawing": (["ab"], {"a": (0, 0), "b": (1, 0)}),
    "check_rectangles": (["ab"], {"a": (0, 0, 1, 1), "b": (1, 0, 2, 1)}),
    "check_tiling": (["ab"], {"a": [(0, 0), (1, 0), (1, 1)], "b": [(1, 0), (2, 0), (1, 1)]}),
    "check_structure": (WHEEL, STRUCTURE),
    "check_diagonals": ([(0, 0), (2, 1), (4, 0), (2, 4)], [(1, 3)]),
    "check_triangles": ([(0, 0), (2, 1), (4, 0), (2, 4)], [(0, 1, 3), (1, 2, 3)]),
}
HUGE = 10**5000
JUNK = [None, 7, "text", np.array(3), [None], [HUGE], [[HUGE] * 5], [[[], []]], {"a": HUGE, "b": 1}]


@pytest.mark.parametrize("name", SOUND)
def test_junk_is_an_error_unless_it_is_of_an_answers_kind(name):
    check = getattr(planecheck, name)
    question, answer = SOUND[name]
    assert check(question, answer)
    for junk in JUNK:
        with pytest.raises(InputError):
            check(junk, answer)
        with suppress(InputError):
            assert check(question, junk).witness.kind in ("malformed", "missing")
    for junk in None, 7, "text", np.array(3), WHEEL:
        with pytest.raises(InputError, match="expected"):
            check(question, junk)


class Keyed:
    """A layout like rustworkx's, which is neither a Mapping nor a list."""

    def __init__(self, points):
        self.keys, self.points = points.keys, points

    def __getitem__(self, vertex):
        return self.points[vertex]


class Indexed:
    """A layout like igraph's, which has only these two methods."""

    def __init__(self, points):
        self.rows = list(points.values())

    def __len__(self):
        return len(self.rows)

    def __getitem__(self, row):
        return self.rows[row]


@pytest.mark.parametrize("form", [Keyed, Indexed, lambda points: deque(points.values())])
def test_any_mapping_or_sequence_gives_positions(form):
    square = {0: [0.0, 0.0], 1: [0.0, 1.0], 2: [1.0, 1.0], 3: [1.0, 0.0]}
    cycle = [(0, 1), (1, 2), (2, 3), (3, 0)]
    assert planecheck.check_drawing(cycle, form(square))
    assert planecheck.check_drawing([(0, 2), (1, 3)], form(square)).witness.kind == "crossing"
    assert PlaneGraph.from_positions(cycle, form(square)).outer == (0, 1, 2, 3)


def test_positions_in_space_are_refused_by_name():
    graph = nx.path_graph(3)
    with pytest.raises(InputError, match="third coordinate"):
        planecheck.check_drawing(graph, nx.random_layout(graph, dim=3, seed=0))


@pytest.mark.parametrize("name", ["check_drawing", "check_rectangles", "check_tiling"])
@pytest.mark.parametrize("outer", [7, "ax", "x", [["a"], "b"], [([],), "b"]])
def test_an_outer_face_lists_vertices(name, outer):
    edges, answer = SOUND[name]
    for graph in edges, PlaneGraph.from_edges(edges):
        with pytest.raises(InputError, match="outer face"):
            getattr(planecheck, name)(graph, answer, outer=outer)


def test_a_lone_vertex_as_the_outer_face_must_be_outside():
    edges, triangle = ["ab", "bc", "ca"], {"a": (0, 0), "b": (0, 4), "c": (4, 0)}
    for graph in edges, PlaneGraph.from_edges(edges, vertices="x"):
        for place, is_outside in ((1, 1), False), ((5, 5), True):
            positions = triangle | {"x": place}
            verdict = planecheck.check_drawing(graph, positions, vertices="x", outer="x")
            assert bool(verdict) == is_outside


def test_a_structure_needs_a_rotation():
    assert planecheck.check_structure(WHEEL.to_networkx(), STRUCTURE)
    with pytest.raises(InputError, match="no rotation"):
        planecheck.check_structure(nx.Graph(WHEEL.edges), STRUCTURE)


def test_diagonals_may_be_iterators():
    assert planecheck.check_diagonals(iter(SOUND["check_diagonals"][0]), iter([iter((3, 1))]))


@pytest.mark.parametrize("stranger", [3, -1])
def test_an_array_of_edges_may_name_a_row_that_is_not_there(stranger):
    edges, rows = np.array([[0, 1], [1, stranger]]), np.array([[0, 0], [1, 0], [0, 1]])
    assert planecheck.check_drawing(edges, rows).witness.vertices == (stranger,)


SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]
DRAWN = dict(zip("03214", [*SQUARE, (1, 1)], strict=True))


@pytest.mark.parametrize(
    ("check", "question", "answer"),
    [
        (planecheck.check_triangles, SQUARE, [(0, 2)]),
        (planecheck.check_triangles, SQUARE, STRUCTURE),
        (planecheck.check_diagonals, SQUARE, [(0, 1, 2), (0, 2, 3)]),
        (planecheck.check_diagonals, SQUARE, [(SQUARE[0], SQUARE[2])]),
        (planecheck.check_structure, WHEEL, WHEEL.edges),
        (planecheck.check_tiling, WHEEL, STRUCTURE),
        (planecheck.check_rectangles, WHEEL, DRAWN),
        (planecheck.check_drawing, WHEEL, list(DRAWN.items())),
        (planecheck.check_drawing, ["ab", "bc"], SQUARE[:3]),
    ],
    ids=range(9),
)
def test_an_answer_to_another_question_gets_no_verdict(check, question, answer):
    with pytest.raises(InputError):
        check(question, answer)
