import math
from collections import Counter
from random import Random

import pytest

from planecheck.candidates.claims import ROLES
from planecheck.subjects.polygons.families.floats import CHANGES, in_floats, points_of
from planecheck.subjects.polygons.families.rings_and_segments import RINGS
from planemap.formats.document import Document

SQUARE = (0, 0), (1, 0), (1, 1), (0, 1)


def changed(way):
    return list(in_floats(RINGS, way).from_document(Document({"polygon": SQUARE})))


def test_an_input_meets_every_change():
    assert [ring[1][0] for ring in changed("scaled")] == [float(f"1e{k}") for k in range(-9, 10)]
    assert (2.0**53 + 2, 2.0**53) in [ring[1] for ring in changed("offset")]
    assert all(math.isclose(math.dist(r[0], r[2]), 2**0.5) for r in changed("rotated"))
    for ring in changed("nudged"):
        moved = [value for point in ring for value in point if value not in (1, 2)]
        assert moved and {math.nextafter(value, round(value)) for value in moved} <= {1, 2}


@pytest.mark.parametrize("way", CHANGES)
def test_a_case_gives_back_the_very_floats(way):
    family = in_floats(RINGS, way)
    for ring in changed(way):
        text = Document(family.to_fields(ring)).updated(claim="any").to_json()
        case = Document.from_json(text)
        assert [repr(read) for read in family.from_document(case)] == [repr(ring)]
        assert case.rings() == [list(ring)]


def test_shrinking_ends_at_short_decimals():
    def fails(ring):
        return len(set(ring)) > 2 and max(math.dist(ring[0], point) for point in ring) < 1e-3

    family = in_floats(RINGS, "rotated")
    ring = tuple((13.404954 + x * 1.2345e-5, 52.52 + y * 3.3e-6) for x, y in SQUARE)
    while smaller := next(filter(fails, family.smaller(ring)), None):
        ring = smaller
    assert len(ring) == 3
    assert max(len(repr(value)) for point in ring for value in point) <= len("0.0001")


@pytest.mark.parametrize("role", ["triangulation", "simplicity-test", "intersections"])
def test_samples_reach_each_kind_and_have_the_type_that_the_id_names(role):
    for name in ROLES[role].families:
        met = Counter()
        demands = [demand for demand in ROLES[role].demands(name) if not demand.needs_input]
        for family in dict.fromkeys(demand.family for demand in demands):
            waiting = [demand for demand in demands if demand.family is family]
            kind = float if "floats" in waiting[0].suffix else int
            for seed in range(600):
                instance = family.sample(9, Random(seed))
                assert {type(value) for point in points_of(instance) for value in point} == {kind}
                met.update(d.suffix for d in waiting if d.about is None or d.about(instance))
                waiting = [demand for demand in waiting if demand.suffix not in met]
                if not waiting:
                    break
        # Only the listing has rings that lie on one line.
        assert {demand.suffix for demand in demands} - met.keys() <= {".integers.flat"}
