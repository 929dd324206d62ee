"""What the judges of candidates rest on, each against a second way to the same answer."""

from collections.abc import Iterator
from itertools import combinations
from math import lcm
from random import Random

import networkx as nx

import planecheck
import planemap
from planecheck.checkers.inputs import GivenGraph
from planecheck.checkers.polygons import check_polygon
from planecheck.claims.helpers import attempt, equal, refusal_in
from planecheck.core.claim import claim
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS
from planecheck.subjects.polygons.families.floats import CHANGES, exactly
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

_SOURCE = "the definitions"
# Two segments on 3 × 3 points can first meet only at these shares of their lengths.
_WHOLE = lcm(*range(1, 9))
_SHARES = {_WHOLE * p // q for q in range(1, 9) for p in range(q + 1)}


def _points_on(segment: Segment) -> set[Point]:
    (x, y), (u, v) = segment
    return {(_WHOLE * x + t * (u - x), _WHOLE * y + t * (v - y)) for t in _SHARES}


def _by_common_points(one: Segment, other: Segment) -> str | None:
    if len(common := _points_on(one) & _points_on(other)) != 1:
        return "overlap" if common else None
    ends = ({(_WHOLE * x, _WHOLE * y) for x, y in segment} for segment in (one, other))
    return ("crossing", "touch", "shared-end")[sum(common <= each for each in ends)]


@claim("checker.meetings", family=SEGMENT_SETS, source=_SOURCE, sample_sizes=())
def segments_meet(segments: Segments) -> Verdict:
    """Two segments are said to cross, touch, overlap or share an end just if a list of the points
    on each says so, and the point that a witness names is on both."""
    assume(all(value in range(3) for ends in segments for point in ends for value in point))
    pairs = list(combinations(range(len(segments)), 2))
    due = [(i, j, how) for i, j in pairs if (how := _by_common_points(segments[i], segments[j]))]

    def is_on_both(one: Segment, other: Segment) -> bool:
        x, y = common_point(one, other)
        return (_WHOLE * x, _WHOLE * y) in _points_on(one) & _points_on(other)

    named = all(is_on_both(segments[i], segments[j]) for i, j, _ in due)
    return equal((meetings(segments), named), "the judge", (due, True), "the lists")


@claim("checker.rings", family=RINGS, source=_SOURCE)
def rings_are_simple(ring: Ring) -> Verdict:
    """The judge of simplicity tests, which tries pairs of sides, agrees with the sweep."""
    swept = check_polygon([ring[i] for i in corner_indices(ring)])
    return equal(not ring_defects(ring), "on simplicity, the judge", bool(swept), "the sweep")


@claim("checker.kuratowski", family=EDGE_LISTS, source="Kuratowski's theorem", sample_sizes=[9, 14])
def kuratowski(graph: GivenGraph) -> Verdict:
    """A graph's edges are a subdivided K5 or K3,3 just if networkx finds them not planar, and
    planar without any one. They prove nothing about a graph that lacks one."""
    edges = graph.edges
    without_each = (edges[:i] + edges[i + 1 :] for i in range(len(edges)))
    due = not nx.is_planar(nx.Graph(edges)) and all(nx.is_planar(nx.Graph(e)) for e in without_each)
    said = [bool(planecheck.check_kuratowski(whole, edges)) for whole in (edges, edges[1:])]
    return equal(said, "the checker", [due, False], "networkx")


@claim(
    "polygon.floats",
    family=TINY_POLYGONS,
    source="Polygons (docs/polygons.md)",
    max_size=3,
    statistical=True,
)
def in_floats(polygon: Polygon) -> Verdict:
    """Scaled, moved far away, rotated or nudged, and rounded to floats, a polygon is triangulated
    exactly, or refused just if the rounding has made it not simple."""
    random = Random(repr(polygon.points))

    def verdicts() -> Iterator[Verdict]:
        for changes in CHANGES.values():
            ring = tuple((float(x), float(y)) for x, y in random.choice(changes)(polygon.points))
            cut, rings = attempt(planemap.triangulate_polygon, ring), [exactly(ring)]
            yield judge_simplicity(rings, refusal_in(cut))
            if not isinstance(cut, InputError):
                verdict = judge_triangulation(rings, cut.diagonals, cut.triangles)
                yield verdict.showing(polygon=rings[0])

    return first_failure(verdicts())
