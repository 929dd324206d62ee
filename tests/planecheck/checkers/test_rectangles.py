from fractions import Fraction
from itertools import combinations, product
from random import Random

import pytest

from planecheck.checkers.rectangles import check_rectangles
from planemap.graph.plane_graph import PlaneGraph
from support.verdicts import kind

PINWHEEL = {
    "s": (0, 0, 2, 1),
    "w": (0, 1, 1, 3),
    "n": (1, 2, 3, 3),
    "e": (2, 0, 3, 2),
    "c": (1, 1, 2, 2),
}
WHEEL = ["sw", "wn", "ne", "es", "cs", "cw", "cn", "ce"]


def expected_by_painting(boxes):
    """Paint unit cells. Return the kinds that the verdict may have, and the contacts."""
    painted = [
        (cell, v)
        for v, (x0, y0, x1, y1) in enumerate(boxes)
        for cell in product(range(x0, x1), range(y0, y1))
    ]
    owner = dict(painted)
    width = max(x for x, _ in owner) - min(x for x, _ in owner) + 1
    height = max(y for _, y in owner) - min(y for _, y in owner) + 1
    if not len(painted) == len(owner) == width * height:
        return {"gap", "overlap"}, []
    contacts = set()
    kinds = {"holds"}
    for (x, y), v in painted:
        north = owner.get((x, y + 1), v)
        east = owner.get((x + 1, y), v)
        north_east = owner.get((x + 1, y + 1), v)
        contacts.update((min(u, v), max(u, v)) for u in (north, east) if u != v)
        if len({v, north, east, north_east}) == 4:
            kinds = {"four-meet"}
    return kinds, sorted(contacts)


def random_boxes(random):
    """Cut a square several times, and perhaps shift one of the boxes by a unit."""
    boxes = [[0, 0, 4, 4]]
    for _ in range(7):
        box = random.choice(boxes)
        axis = random.randrange(2)
        if box[axis + 2] - box[axis] > 1:
            cut = random.randrange(box[axis] + 1, box[axis + 2])
            lower_part = box.copy()
            lower_part[axis + 2] = cut
            box[axis] = cut
            boxes.append(lower_part)
    if random.random() < 0.4:
        box = random.choice(boxes)
        axis = random.randrange(2)
        step = random.choice((-1, 1))
        box[axis] += step
        box[axis + 2] += step
    return boxes


def test_random_cuts_against_painted_cells():
    random = Random(0)
    kinds = set()
    for _ in range(400):
        boxes = random_boxes(random)
        expected, contacts = expected_by_painting(boxes)
        verdict = check_rectangles(contacts, boxes)
        assert kind(verdict) in expected
        kinds.add(kind(verdict))
    assert kinds == {"holds", "gap", "overlap", "four-meet"}


def test_contacts_are_exactly_the_edges():
    assert check_rectangles(WHEEL, PINWHEEL)
    for pair in combinations(PINWHEEL, 2):
        toggled = {frozenset(edge) for edge in WHEEL} ^ {frozenset(pair)}
        witness = check_rectangles(toggled, PINWHEEL).witness
        assert witness.kind == ("missing-contact" if len(toggled) > 8 else "extra-contact")
        assert set(witness.vertices) == set(pair)


@pytest.mark.parametrize(
    ("centre", "expected"),
    [
        ((1, 1, 2, 2 - Fraction(1, 10**40)), "gap"),
        ((1, 1, 2, 2 + 1e-15), "overlap"),
        ((1, 1, 1, 2), "degenerate"),
        ((2, 2, 1, 1), "degenerate"),
        ((1, 1, 2), "malformed"),
        ((1, 1, 2, float("nan")), "malformed"),
    ],
)
def test_faults_have_their_kind(centre, expected):
    assert kind(check_rectangles(WHEEL, PINWHEEL | {"c": centre})) == expected


def test_every_vertex_needs_a_rectangle():
    assert check_rectangles([*WHEEL, "cx"], PINWHEEL).witness.vertices == ("x",)
    assert check_rectangles([], {})


def test_a_rectangle_too_many_is_not_overlooked():
    covered = PINWHEEL | {"x": (0, 0, 3, 3)}
    assert check_rectangles(WHEEL, covered).witness.kind == "overlap"
    assert check_rectangles(PlaneGraph.from_edges(WHEEL), covered).witness.kind == "extra"


def test_rotation_and_outer_face_are_kept():
    graph = PlaneGraph.from_edges(WHEEL, outer="swne")
    mirrored = {v: (-x1, y0, -x0, y1) for v, (x0, y0, x1, y1) in PINWHEEL.items()}
    assert check_rectangles(graph, PINWHEEL)
    assert check_rectangles(graph, mirrored).witness.kind == "rotation"
    assert check_rectangles(WHEEL, mirrored)
    assert check_rectangles(WHEEL, mirrored, outer="swne").witness.kind == "outer-face"
    for face in graph.faces:
        assert bool(check_rectangles(graph.with_outer(face), PINWHEEL)) == (len(face) == 4)
        assert bool(check_rectangles(WHEEL, PINWHEEL, outer=face)) == (len(face) == 4)


def test_a_rectangle_may_meet_the_border_twice():
    row = {"a": (0, 0, 1, 2), "b": (1, 0, 2, 2), "c": (2, 0, 3, 1), "d": (2, 1, 3, 2)}
    edges = ["ab", "bc", "bd", "cd"]
    assert check_rectangles(edges, row, outer="abdcb")
    assert check_rectangles(edges, row, outer="abcdb").witness.kind == "outer-face"
