"""Polygons whose rings touch each other in points, as the OGC's Simple Features allow.

Such a polygon is *valid* if each ring is simple, no two rings cross or share a stretch, the holes
lie inside the outer ring and outside each other, and the inside hangs together.

Where rings touch, the inside reaches the point in several *wedges*. This module makes each wedge a
corner of its own, between an edge of one ring and an edge of the next. The sweep of `simplicity.py`
can then treat the border as if those corners lay a little apart. It all takes O(n log n).
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cmp_to_key
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from planemap.exact import Point
from planemap.graph.sweep_line import Chain, SweepLine, turn
from planemap.polygons.defects import (
    Crossing,
    CycleOfTouches,
    Defect,
    MisplacedHole,
    RingsOverlap,
    SharedStretch,
)
from planemap.polygons.simplicity import Border, Ring, Survey, cross_properly, survey, sweep_border

_Edge: TypeAlias = tuple[int, int]  # the indices of its left end and its right end


class _Ray(NamedTuple):
    """An edge as seen from a point where rings touch."""

    far_end: Point
    corner: int
    is_outgoing: bool


def survey_with_touches(points: Sequence[Point], rings: Sequence[Ring]) -> Survey | Defect:
    """Check that the rings, which may touch each other, bound a valid polygon."""
    for ring in rings:
        alone = survey(points, [ring])
        if not isinstance(alone, Survey):
            return alone
    points_on_edges = _points_on_edges(points, rings)
    if not isinstance(points_on_edges, dict):
        return points_on_edges
    border = _border_of_wedges(points, _oriented_and_split(points, rings, points_on_edges))
    if not isinstance(border, Border):
        return border
    outcome = sweep_border(border, _sweep_keys(border))
    if isinstance(outcome, MisplacedHole):
        return MisplacedHole(border.point_index[outcome.point])
    return outcome


def _points_on_edges(
    points: Sequence[Point], rings: Sequence[Ring]
) -> dict[_Edge, list[Point]] | Crossing | SharedStretch:
    """For each edge, the corners that lie inside it, from left to right.

    An edge through a corner is a neighbour, on the sweep line, of one that ends or starts there.
    """
    starting: dict[Point, list[_Edge]] = defaultdict(list)
    for ring in rings:
        for edge in pairwise([*ring, ring[0]]):
            left, right = sorted(edge, key=points.__getitem__)
            starting[points[left]].append((left, right))
    ending: dict[Point, list[Chain]] = defaultdict(list)
    on_edges: dict[_Edge, list[Point]] = defaultdict(list)

    def note_touches(point: Point, chain: Chain) -> None:
        for other in chain.below, chain.above:
            if other is not None and _lies_inside(point, other):
                inside = on_edges[other.start, other.end]
                if point not in inside[-1:]:
                    inside.append(point)

    line = SweepLine()
    for point in sorted({points[i] for ring in rings for i in ring}):
        for chain in ending.pop(point, []):
            note_touches(point, chain)
            line.remove(chain)
            if clash := _clash(chain.below, chain.above):
                return clash
        for left, right in starting.get(point, []):
            chain = Chain(points, left, right)
            line.insert(chain)
            ending[chain.right].append(chain)
            if clash := _clash(chain.below, chain) or _clash(chain, chain.above):
                return clash
            note_touches(point, chain)
    return dict(on_edges)


def _lies_inside(point: Point, edge: Chain) -> bool:
    return edge.left < point < edge.right and turn(edge.left, edge.right, point) == 0


def _clash(one: Chain | None, other: Chain | None) -> Crossing | SharedStretch | None:
    """How two edges meet, if they do more than touch."""
    if one is None or other is None:
        return None
    edges = (one.start, one.end), (other.start, other.end)
    if cross_properly(one, other):
        return Crossing(*edges)
    are_in_line = all(turn(one.left, one.right, end) == 0 for end in (other.left, other.right))
    if are_in_line and max(one.left, other.left) < min(one.right, other.right):
        return SharedStretch(*edges)
    return None


def _oriented_and_split(
    points: Sequence[Point], rings: Sequence[Ring], points_on_edges: dict[_Edge, list[Point]]
) -> list[Ring]:
    """The rings with the inside on their left, and with a corner wherever another ring touches.

    Of several indices of one point, the least stands for all.
    """
    least_index: dict[Point, int] = {}
    for ring in rings:
        for i in ring:
            least_index.setdefault(points[i], i)
    result = []
    for number, ring in enumerate(rings):
        walk = []
        for tail, head in pairwise([*ring, ring[0]]):
            walk.append(points[tail])
            walk += points_on_edges.get((tail, head), [])
            walk += reversed(points_on_edges.get((head, tail), []))
        place = walk.index(min(walk))
        runs_counterclockwise = (
            turn(walk[place - 1], walk[place], walk[(place + 1) % len(walk)]) > 0
        )
        is_hole = number > 0
        if runs_counterclockwise == is_hole:
            walk.reverse()
        result.append([least_index[point] for point in walk])
    return result


def _border_of_wedges(
    points: Sequence[Point], rings: list[Ring]
) -> Border | RingsOverlap | CycleOfTouches:
    """Give each visit of a ring to a point a corner, and relink the corners where rings touch."""
    point_index: list[int] = []
    ring_of: list[int] = []
    following: list[int] = []
    corners_at: dict[int, list[int]] = defaultdict(list)
    for number, ring in enumerate(rings):
        first = len(point_index)
        for place, i in enumerate(ring):
            corners_at[i].append(first + place)
            point_index.append(i)
            ring_of.append(number)
            following.append(first + (place + 1) % len(ring))
    preceding = {after: corner for corner, after in enumerate(following)}
    places = [points[i] for i in point_index]
    touches = {i: corners for i, corners in corners_at.items() if len(corners) > 1}

    for i, corners in touches.items():
        rays = [_Ray(places[preceding[corner]], corner, False) for corner in corners]
        rays += [_Ray(places[following[corner]], corner, True) for corner in corners]
        rays = _counterclockwise(points[i], rays)
        for ray, next_ray in pairwise([*rays, rays[0]]):
            if ray.is_outgoing:
                # This is a wedge of the inside, which the border now enters along the next ray.
                following[preceding[next_ray.corner]] = ray.corner
            elif next_ray.corner != ray.corner:
                # From a ring's way in to its way out lies the outside, where no other ring may be.
                return RingsOverlap(i)

    rings_at = {i: [ring_of[corner] for corner in corners] for i, corners in touches.items()}
    return _cycle_of_touches(len(rings), rings_at) or Border(
        places, _cycles(following), point_index
    )


def _counterclockwise(centre: Point, rays: list[_Ray]) -> list[_Ray]:
    """The rays by their direction. Within half a turn, `turn` can compare any two."""

    def compare(one: _Ray, other: _Ray) -> int:
        return -1 if turn(centre, one.far_end, other.far_end) > 0 else 1

    by_turn = cmp_to_key(compare)
    to_the_right = [ray for ray in rays if ray.far_end > centre]
    to_the_left = [ray for ray in rays if ray.far_end < centre]
    return sorted(to_the_right, key=by_turn) + sorted(to_the_left, key=by_turn)


def _cycle_of_touches(ring_count: int, rings_at: dict[int, list[int]]) -> CycleOfTouches | None:
    """Find a point that joins two rings which other touches have joined already."""
    parent = list(range(ring_count))

    def root(ring: int) -> int:
        while parent[ring] != ring:
            parent[ring] = parent[parent[ring]]
            ring = parent[ring]
        return ring

    for i, (first, *others) in rings_at.items():
        for other in others:
            if root(other) == root(first):
                return CycleOfTouches(i)
            parent[root(other)] = root(first)
    return None


def _cycles(following: list[int]) -> list[Ring]:
    """The closed walks of the border. The first holds corner 0, and so the outer ring."""
    cycles = []
    is_seen = [False] * len(following)
    for corner in range(len(following)):
        cycle = []
        while not is_seen[corner]:
            is_seen[corner] = True
            cycle.append(corner)
            corner = following[corner]
        if cycle:
            cycles.append(cycle)
    return cycles


def _sweep_keys(border: Border) -> list[tuple[Point, int]]:
    """For each corner, a key that puts the wedges at one point in an order that the sweep can take.

    The wedges that end there come first, and those that begin there last. So the two edges of a
    wedge are always neighbours on the sweep line when its turn comes.
    """
    ends, wraps_from_the_left, goes_on, wraps_to_the_right, begins = range(5)
    points = border.points
    keys = [(point, goes_on) for point in points]
    for cycle in border.cycles:
        for place, corner in enumerate(cycle):
            before, here = points[cycle[place - 1]], points[corner]
            after = points[cycle[(place + 1) % len(cycle)]]
            is_convex = turn(before, here, after) > 0
            if before < here and after < here:
                keys[corner] = here, ends if is_convex else wraps_from_the_left
            elif before > here and after > here:
                keys[corner] = here, begins if is_convex else wraps_to_the_right
    return keys
