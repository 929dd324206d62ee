"""The models and checkers on which the judges of candidates rest, each against a second method."""

from collections.abc import Iterator
from itertools import chain, combinations
from math import lcm
from random import Random

import networkx as nx

import planecheck
import planemap
from planecheck.checkers.inputs import GivenGraph
from planecheck.checkers.polygons import check_polygon
from planecheck.claims.helpers import attempt, equal, refusal_in
from planecheck.claims.sources import POLYGONS_MANUAL, THE_DEFINITIONS
from planecheck.core.claim import claim
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS
from planecheck.subjects.polygons.families.floats import CHANGES, with_exact_numbers
from planecheck.subjects.polygons.families.polygons import TINY_POLYGONS
from planecheck.subjects.polygons.families.rings_and_segments import (
    RINGS,
    SEGMENT_SETS,
    Ring,
    Segments,
)
from planecheck.subjects.polygons.judges.triangulations import judge_simplicity, judge_triangulation
from planecheck.subjects.polygons.models.meetings import (
    Segment,
    common_point,
    corner_indices,
    meetings,
    ring_defects,
)
from planecheck.verdict import Verdict, assume, first_failure
from planemap.errors import InputError
from planemap.exact import Point
from planemap.polygons.polygon import Polygon

# Two segments on 3 × 3 points can first meet only at a share p/q of their lengths, with q ≤ 8.
# Shares and points are multiplied by `_SCALE`, which makes them all integers.
_SCALE = lcm(*range(1, 9))
_SHARES = {_SCALE * p // q for q in range(1, 9) for p in range(q + 1)}


def _scaled(point: Point) -> Point:
    x, y = point
    return _SCALE * x, _SCALE * y


def _points_on(segment: Segment) -> set[Point]:
    """Return, scaled, the points of the segment at which another could first meet it."""
    (x, y), (u, v) = segment
    return {(_SCALE * x + share * (u - x), _SCALE * y + share * (v - y)) for share in _SHARES}


def _how_they_meet(one: Segment, other: Segment) -> str | None:
    """Name the way in which two segments meet, if they do, by listing their common points."""
    common = _points_on(one) & _points_on(other)
    if not common:
        return None
    if len(common) > 1:
        return "overlap"
    (point,) = common
    is_end_of_one = point in map(_scaled, one)
    is_end_of_other = point in map(_scaled, other)
    if is_end_of_one and is_end_of_other:
        return "shared-end"
    if is_end_of_one or is_end_of_other:
        return "touch"
    return "crossing"


@claim("checker.meetings", family=SEGMENT_SETS, source=THE_DEFINITIONS, sample_sizes=())
def segments_meet(segments: Segments) -> Verdict:
    """Two segments are said to cross, touch, overlap or share an end just if a list of the points
    on each says so, and the point that a witness names is on both."""
    ends = chain.from_iterable(segments)
    assume(all(x in range(3) and y in range(3) for x, y in ends))
    wanted = []
    for i, j in combinations(range(len(segments)), 2):
        if how := _how_they_meet(segments[i], segments[j]):
            wanted.append((i, j, how))

    def witness_is_on_both(one: Segment, other: Segment) -> bool:
        return _scaled(common_point(one, other)) in _points_on(one) & _points_on(other)

    witnesses_are_true = all(witness_is_on_both(segments[i], segments[j]) for i, j, _ in wanted)
    return equal((meetings(segments), witnesses_are_true), "the judge", (wanted, True), "the lists")


@claim("checker.rings", family=RINGS, source=THE_DEFINITIONS)
def rings_are_simple(ring: Ring) -> Verdict:
    """The judge of simplicity tests, which tries pairs of sides, agrees with the sweep."""
    swept = check_polygon([ring[i] for i in corner_indices(ring)])
    return equal(not ring_defects(ring), "on simplicity, the judge", bool(swept), "the sweep")


@claim("checker.kuratowski", family=EDGE_LISTS, source="Kuratowski's theorem", sample_sizes=[9, 14])
def kuratowski(graph: GivenGraph) -> Verdict:
    """A graph's edges are a subdivided K5 or K3,3 just if networkx finds them not planar, and
    planar without any one. They prove nothing about a graph that lacks one."""
    edges = graph.edges
    with_one_less = (edges[:i] + edges[i + 1 :] for i in range(len(edges)))
    is_subdivision = not nx.is_planar(nx.Graph(edges)) and all(
        nx.is_planar(nx.Graph(fewer)) for fewer in with_one_less
    )
    said = [
        bool(planecheck.check_kuratowski(edges, edges)),
        bool(planecheck.check_kuratowski(edges[1:], edges)),
    ]
    return equal(said, "the checker", [is_subdivision, False], "networkx")


@claim(
    "polygon.floats",
    family=TINY_POLYGONS,
    source=POLYGONS_MANUAL,
    max_size=3,
    statistical=True,
)
def in_floats(polygon: Polygon) -> Verdict:
    """Scaled, moved far away, rotated or nudged, and rounded to floats, a polygon is triangulated
    exactly, or refused just if the rounding has made it not simple."""
    random = Random(repr(polygon.points))

    def verdicts() -> Iterator[Verdict]:
        for changes in CHANGES.values():
            change = random.choice(changes)
            ring = tuple((float(x), float(y)) for x, y in change(polygon.points))
            outcome = attempt(planemap.triangulate_polygon, ring)
            exact_ring = with_exact_numbers(ring)
            yield judge_simplicity([exact_ring], refusal_in(outcome))
            if not isinstance(outcome, InputError):
                verdict = judge_triangulation([exact_ring], outcome.diagonals, outcome.triangles)
                yield verdict.showing(polygon=exact_ring)

    return first_failure(verdicts())
