"""The roles whose questions are points: triangulations, simplicity tests and intersections.

Each kind of degeneracy has a claim of its own, so that a library's convention on one kind does not
hide a fault on another.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from random import Random
from typing import Any

from planecheck.candidates import answers
from planecheck.candidates.role import Demand, Role, of_kind
from planecheck.checkers.geometry import closed_steps, cross
from planecheck.checkers.rings import Rings
from planecheck.core.context import shared
from planecheck.core.family import Family
from planecheck.core.mapping import mapped
from planecheck.core.registry import DECLARATIONS, family_named
from planecheck.subjects.polygons.families.floats import (
    Admission,
    exactly,
    has_floats,
    in_floats,
    in_integers,
    with_points,
)
from planecheck.subjects.polygons.families.rings_and_segments import (
    RINGS,
    SEGMENT_SETS,
    Ring,
    Segments,
)
from planecheck.subjects.polygons.models import meetings
from planemap.errors import InputError
from planemap.formats.document import FLOATS, Document
from planemap.formats.polygons.geojson_wkt import ring_fields
from planemap.polygons.polygon import Polygon
from planemap.polygons.triangulation import triangulate_polygon

_WAYS = {
    "as-given": "as they are given",
    "scaled": "scaled by a power of ten from 1e-9 to 1e9",
    "offset": "far from the origin",
    "rotated": "rotated",
    "nudged": "nudged by one unit in the last place",
}
_POLYGONS = {
    "generic": "with no three corners on a line",
    "collinear": "without a flat angle",
    "flat-angle": "with a flat angle",
    "reversed": "whose outer ring runs clockwise, or a hole counterclockwise",
    "reversed-collinear": "with a ring the other way round, and three corners on a line",
}
_RINGS = {
    "simple": "accepts every simple ring without a flat angle",
    "flat-angle": "accepts every simple ring with a flat angle",
    "crossing": "rejects a ring whose sides cross, and meet in no other way",
    "crossing-and-spike": "rejects a ring whose sides cross, and that has a spike",
    "crossing-and-contact": "rejects a ring whose sides cross, and elsewhere touch or overlap",
    "spike": "rejects a ring in which a side folds back onto the one before",
    "overlap": "rejects a ring in which two sides overlap that are no neighbours",
    "repeat": "rejects a ring that comes back to a corner",
    "touch": "rejects a ring with a corner inside a side",
    "flat": "rejects a ring that lies on one line",
    "doubled": "answers where a point repeats the one before it, and rejects a crossing there",
    "doubled-and-contact": "rejects other faults too where a point repeats the one before it",
}
_SEGMENTS = {
    "general": "in general position",
    "vertical": "of which some are vertical",
    "concurrent": "of which three cross in one point",
    "shared-end": "of which some share an end",
    "touch": "of which one ends inside another",
    "overlap": "of which some overlap",
    "point": "of which some are single points",
    "mixed": "with several kinds of degeneracy",
}
_MOST_CORNERS_TO_CALL_GENERIC = 300


def float_demands(
    family: Family[Any], demands: Sequence[Demand], admits: Admission | None = None
) -> Iterator[Demand]:
    """Each demand anew for each way of getting floats, which gives the words of its id."""
    for way, words in _WAYS.items():
        floats = in_floats(family, way, admits)
        for demand in demands:
            yield replace(
                demand,
                suffix=f".{way}{demand.suffix}",
                promise=f"{demand.promise}, in floats {words}",
                family=floats,
                statistical=way != "as-given",
                needs_input=way == "as-given",
            )


def _with_floats(
    integers: Sequence[Demand], floats: Sequence[Demand], admits: Admission | None = None
) -> list[Demand]:
    whole = {each.family: in_integers(each.family, admits) for each in integers}
    return [
        *(replace(d, suffix=f".integers{d.suffix}", family=whole[d.family]) for d in integers),
        *(
            replace(each, suffix=f".floats{each.suffix}")
            for each in float_demands(floats[0].family, floats, admits)
        ),
    ]


def _question(instance: Any, fields: Mapping[str, Any]) -> Document:
    return Document({**fields, **(FLOATS if has_floats(instance) else {})})


def _from_any_start(ring: Sequence[Any]) -> Ring:
    start = Random(repr(ring)).randrange(len(ring))
    return *ring[start:], *ring[:start]


# ---- Triangulations. An instance is a tuple of rings.


def _is_counterclockwise(ring: Ring) -> bool:
    return sum(cross(ring[0], *side) for side in closed_steps(ring)) > 0


def _kind_of_corners(rings: Sequence[Ring]) -> str:
    if any(map(meetings.has_flat_angle, rings)):
        return "flat-angle"
    points = list(chain(*rings))
    is_large = len(points) > _MOST_CORNERS_TO_CALL_GENERIC
    return "collinear" if is_large or meetings.has_three_on_a_line(points) else "generic"


@shared
def _kind_of_polygon(rings: Sequence[Ring]) -> str:
    kind = _kind_of_corners(rings)
    is_usual = all(_is_counterclockwise(ring) == (i == 0) for i, ring in enumerate(rings))
    return kind if is_usual else "reversed" if kind == "generic" else "reversed-collinear"


def _in_the_usual_direction(polygon: Polygon) -> list[tuple[Ring, ...]]:
    turned = (
        ring if _is_counterclockwise(ring) == (i == 0) else ring[::-1]
        for i, ring in enumerate(polygon.outlines)
    )
    return [tuple(map(_from_any_start, turned))]


def _reversed(rings: tuple[Ring, ...]) -> Iterator[tuple[Ring, ...]]:
    yield tuple(ring[::-1] for ring in rings)
    if rings[1:]:
        yield rings[0], *(hole[::-1] for hole in rings[1:])


def _sometimes_shaken(family: Family[Any], size: int, random: Random) -> Any:
    """The samplers put corners in line, and few polygons with holes would else be generic."""
    assert family.sample
    rings = family.sample(size, random)
    if random.random() < 0.4:
        moved = [
            (64 * x + random.randrange(16), 64 * y + random.randrange(16)) for x, y in chain(*rings)
        ]
        if _stays_a_polygon(rings, shaken := with_points(rings, moved)):
            return shaken
    return rings


def _stays_a_polygon(before: Sequence[Ring], after: Sequence[Ring]) -> bool:
    """It is simple, each point is a corner, and the outer ring runs as it did."""
    rings = Rings(after)
    return (
        len(rings.sides) == len(rings.points)
        and _is_counterclockwise(exactly(before[0])) == _is_counterclockwise(exactly(after[0]))
        and bool(rings.check())
    )


def _triangulation_demands(name: str) -> list[Demand]:
    base = family_named(name)

    def smaller(rings: tuple[Ring, ...]) -> Iterator[tuple[Ring, ...]]:
        assert base.smaller
        given = dict(zip(chain(*exactly(rings)), chain(*rings), strict=True))
        for polygon in base.smaller(Polygon(rings)):
            yield tuple(tuple(map(given.__getitem__, ring)) for ring in polygon.outlines)

    as_rings: dict[str, Any] = {
        "size_of": lambda rings: sum(map(len, rings)),
        "to_fields": ring_fields,
        "from_document": lambda document: [tuple(p.outlines) for p in base.from_document(document)],
        "smaller": smaller,
        "sample_sizes": DECLARATIONS[name].candidate_sample_sizes,
    }
    usual = mapped(base, _in_the_usual_direction, **as_rings, batch=5)
    shaken = replace(usual, sample=partial(_sometimes_shaken, usual), batch=20)
    deeper = replace(shaken, default_size=DECLARATIONS[name].size_for_candidates)
    turned = mapped(shaken, _reversed, **as_rings)
    families = {kind: turned if "reversed" in kind else deeper for kind in _POLYGONS}

    def both(suffix: str, polygons: str, family: Family[Any], about: Any = None) -> list[Demand]:
        covers = f"covers every polygon {polygons} exactly"
        conforms = f"{covers}, with no flat triangle and no corner on a side"
        return [
            Demand(f"{suffix}.covering", covers, family, about, ("flat", "corner-on-side")),
            Demand(f"{suffix}.conforming", conforms, family, about),
        ]

    integers = [
        demand
        for kind, words in _POLYGONS.items()
        for demand in both(f".{kind}", words, families[kind], of_kind(_kind_of_polygon, kind))
    ]
    return _with_floats(integers, both("", "", usual), _stays_a_polygon)


# ---- Simplicity tests


@shared
def _kind_of_ring(given: Ring) -> str:
    ring = exactly(given) if has_floats(given) else given
    defects = meetings.ring_defects(ring).keys()
    contacts = [kind for kind in ("flat", "spike", "overlap", "repeat", "touch") if kind in defects]
    if len(meetings.corner_indices(ring)) < len(ring):
        return "doubled-and-contact" if contacts else "doubled"
    if "crossing" in defects and contacts:
        return "crossing-and-spike" if "spike" in contacts else "crossing-and-contact"
    if defects:
        return contacts[0] if contacts else "crossing"
    return "flat-angle" if meetings.has_flat_angle(ring) else "simple"


def _simplicity_demands(name: str) -> list[Demand]:
    turned = mapped(
        RINGS,
        lambda ring: [_from_any_start(ring)],
        from_document=RINGS.from_document,
        smaller=RINGS.smaller,
        sample_sizes=DECLARATIONS[name].candidate_sample_sizes,
        batch=40,
    )
    deeper = replace(turned, default_size=DECLARATIONS[name].size_for_candidates, batch=200)
    clear, odd = ("simple", "flat-angle", "crossing"), ("flat", "doubled", "doubled-and-contact")
    for_floats = {
        "clear": ("tells simple rings from crossing ones", clear),
        "contact": ("rejects a ring that touches itself", _RINGS.keys() - {*clear, *odd}),
        "collapsed": ("judges a ring that lies on one line, or has a doubled point", odd),
    }
    return _with_floats(
        [Demand(f".{k}", text, deeper, of_kind(_kind_of_ring, k)) for k, text in _RINGS.items()],
        [
            Demand(f".{k}", text, turned, of_kind(_kind_of_ring, *kinds))
            for k, (text, kinds) in for_floats.items()
        ],
    )


def _is_simple_for_us(ring: Ring) -> bool:
    try:
        return bool(Polygon(ring))
    except InputError:
        return False


# ---- Intersections


@shared
def _degeneracies(segments: Segments) -> set[str]:
    return meetings.degeneracies(exactly(segments) if has_floats(segments) else segments)


def _kind_of_segments(segments: Segments) -> str:
    found = _degeneracies(segments)
    return "mixed" if len(found) > 1 else next(iter(found), "general")


def _is_clear(segments: Segments) -> bool:
    return _degeneracies(segments) <= {"vertical", "concurrent"}


def _in_any_order(segments: Segments) -> list[Segments]:
    random = Random(repr(segments))
    shuffled = random.sample(segments, len(segments))
    return [tuple((a, b) if random.random() < 0.5 else (b, a) for a, b in shuffled)]


def _intersection_demands(name: str) -> list[Demand]:
    shuffled = mapped(
        SEGMENT_SETS,
        _in_any_order,
        from_document=SEGMENT_SETS.from_document,
        smaller=SEGMENT_SETS.smaller,
        sample_sizes=DECLARATIONS[name].candidate_sample_sizes,
        batch=20,
    )
    deeper = replace(shuffled, default_size=DECLARATIONS[name].size_for_candidates, batch=100)
    lists = "lists just the pairs that meet, among segments"
    integers = [
        Demand(f".{kind}", f"{lists} {words}", deeper, of_kind(_kind_of_segments, kind))
        for kind, words in _SEGMENTS.items()
    ]
    beside = Demand(
        ".crossings-beside-contacts",
        "lists each crossing and no pair that is apart, where other segments touch or overlap",
        deeper,
        lambda segments: not _is_clear(segments) and "point" not in _degeneracies(segments),
        ("missed-contact",),
    )
    floats = [
        Demand(".clear", f"{lists} that meet only by crossing", shuffled, _is_clear),
        Demand(".contact", f"{lists} that also touch", shuffled, lambda each: not _is_clear(each)),
    ]
    return _with_floats([*integers, beside], floats)


GEOMETRY_ROLES = {
    "triangulation": Role(
        question=lambda rings: _question(rings, {"polygon": rings[0], "holes": rings[1:]}),
        keys=["triangles"],
        judge=answers.as_triangles,
        solve=lambda rings: list(triangulate_polygon(rings).triangles),
        demands=_triangulation_demands,
        families=["polygons", "polygons-with-holes"],
        default_families=["polygons", "polygons-with-holes"],
    ),
    "simplicity-test": Role(
        question=lambda ring: _question(ring, {"polygon": ring}),
        keys=["simple", "verdict"],
        judge=answers.as_simplicity_test,
        solve=_is_simple_for_us,
        demands=_simplicity_demands,
        families=["rings"],
        default_families=["rings"],
    ),
    "intersections": Role(
        question=lambda segments: _question(segments, {"segments": segments}),
        keys=["intersections", "pairs"],
        judge=answers.as_intersections,
        solve=lambda segments: [pair[:2] for pair in meetings.meetings(exactly(segments))],
        demands=_intersection_demands,
        families=["segment-sets"],
        default_families=["segment-sets"],
    ),
}
