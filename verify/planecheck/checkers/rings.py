"""Reads a polygon as an outer ring and holes, and checks that these rings do bound a polygon."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

import numpy as np

from planecheck.checkers.drawing_sweep import sweep
from planecheck.checkers.geometry import closed_steps, cross, point_text, scaled_axis, scaled_points
from planecheck.checkers.inputs import GivenGraph, Placement
from planecheck.checkers.rotations import components_of, neighbours_of
from planecheck.checkers.touches import corners_inside_sides, outsides_overlap, passages_by_corner
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.arguments import rings_of
from planemap.errors import InputError
from planemap.exact import Point
from planemap.kernels import Ints

# The kinds of witness that may show no more than two rings that touch.
_TOUCHES = ("coincident", "vertex-on-edge")


class Rings:
    """The rings of a polygon, which need not be simple.

    The points are numbered from 0, along the outer ring and then along each hole. A point is a
    *corner* unless it repeats the point before it, or closes its ring by repeating the first.
    """

    points: list[Point]  # as they were given
    scaled: list[Point]  # their `scaled_copy`, on which to compute
    corner_at: list[int]  # for each point its own number, or that of the corner which it repeats
    cycles: list[list[int]]  # the corners of each ring, running so that the polygon is on the left
    sides: list[tuple[int, int]]  # the steps of all cycles
    starts: list[int]  # the number of the first point of each ring
    are_joined = False  # see `require_valid`

    def __init__(self, polygon: Any, holes: Iterable[Any] = ()) -> None:
        rings = rings_of(polygon, holes)
        self.points = list(chain.from_iterable(rings))
        self.scaled = scaled_copy(self.points)
        self.corner_at = []
        self.cycles = []
        self.starts = []
        start = 0
        for ring in rings:
            self.starts.append(start)
            self._add_ring(start, start + len(ring))
            start += len(ring)
        self.sides = [side for cycle in self.cycles for side in closed_steps(cycle)]

    def _add_ring(self, start: int, end: int) -> None:
        """Extend `corner_at` and `cycles` by the ring of the points from `start` up to `end`."""
        points = self.scaled
        closing = end  # the points from here on repeat the first one
        while closing > start + 1 and points[closing - 1] == points[start]:
            closing -= 1
        cycle: list[int] = []
        for i in range(start, closing):
            if i == start or points[i] != points[i - 1]:
                cycle.append(i)
            self.corner_at.append(cycle[-1])
        self.corner_at += [start] * (end - closing)

        # The outer ring must run counterclockwise, and a hole clockwise.
        is_hole = len(self.cycles) > 0
        if len(cycle) > 2 and _is_counterclockwise([points[i] for i in cycle]) == is_hole:
            cycle.reverse()
        self.cycles.append(cycle)

    def require_valid(self) -> None:
        """Raise `InputError` unless the rings bound a polygon, in which they may touch each other.

        If they do touch, they are *joined* from now on: the least number of a point stands for all,
        and a ring has a corner wherever another one touches it.
        """
        verdict = self.check()
        if len(self.cycles) > 1 and verdict.witness and verdict.witness.kind in _TOUCHES:
            self._join()
            verdict = self._check_joined()
        if not verdict:
            raise InputError(f"the polygon is not simple: {verdict.witness}")

    def _join(self) -> None:
        points = self.scaled
        least_at: dict[Point, int] = {}
        for i, point in enumerate(points):
            least_at.setdefault(point, i)
        self.corner_at = [least_at[point] for point in points]
        segments = [(min(points[u], points[v]), max(points[u], points[v])) for u, v in self.sides]
        inside = corners_inside_sides(set(segments))
        for number, cycle in enumerate(self.cycles):
            walk = []
            for tail, head in closed_steps([points[i] for i in cycle]):
                walk.append(tail)
                walk += inside[tail, head] if tail < head else reversed(inside[head, tail])
            self.cycles[number] = [least_at[point] for point in walk]
        self.sides = [side for cycle in self.cycles for side in closed_steps(cycle)]
        self.are_joined = True

    def _check_joined(self) -> Verdict:
        """Check the OGC's rules on rings that have been joined."""
        passages = passages_by_corner(self.cycles)
        touches = {corner: ways for corner, ways in passages.items() if len(ways) > 1}
        for corner, ways in touches.items():
            if len({way.ring for way in ways}) < len(ways):
                return self._refuted_at(corner, "coincident", "a ring meets itself")
        for (u, _), count in Counter((min(side), max(side)) for side in self.sides).items():
            if count > 1:
                return self._refuted_at(u, "overlap", "two rings run along each other")
        verdict, side_below = self._sweep(self.sides)
        if not verdict:
            return verdict
        for corner, ways in touches.items():
            if outsides_overlap(self.scaled, corner, ways):
                fault = "a hole reaches outside it or into another hole"
                return self._refuted_at(corner, "outside", fault)

        # Rings that touch form a cluster. Each cycle among them would wall off a piece of the
        # polygon, so a cluster of k rings may have only k − 1 touches.
        clusters = components_of(neighbours_of(self._corners(), self.sides))
        touch_count = sum(len(ways) - 1 for ways in touches.values())
        if touch_count > len(self.cycles) - len(clusters):
            return refuted("disconnected", "its rings touch in a cycle, and so cut it apart")
        outer_corner = self.cycles[0][0]
        return self._check_inside([c for c in clusters if outer_corner not in c], side_below)

    def _refuted_at(self, corner: int, kind: str, fault: str) -> Verdict:
        return refuted(kind, f"{fault} at {point_text(self.points[corner])}", vertices=[corner])

    def check(self, chords: Iterable[tuple[int, int]] = ()) -> Verdict:
        """Check that the sides and the chords meet only at their ends.

        Unless there are chords or the rings are joined, also check that each hole lies in the outer
        ring and in no other hole. Together that makes a *simple* polygon.
        """
        for number, cycle in enumerate(self.cycles):
            if len(cycle) < 3:
                owner = f"hole {number - 1}" if number else "a polygon"
                return refuted("too-few-corners", f"{owner} needs 3 corners; got {len(cycle)}")
        edges = [*self.sides, *chords]
        verdict, side_below = self._sweep(edges)
        has_chords = len(edges) > len(self.sides)
        if not verdict or has_chords or self.are_joined:
            return verdict
        return self._check_inside(self.cycles[1:], side_below)

    def _corners(self) -> list[int]:
        return sorted(set(chain.from_iterable(self.cycles)))

    def _sweep(self, edges: list[tuple[int, int]]) -> tuple[Verdict, Ints]:
        """Whether the edges meet only at their ends, and the edge straight below each point."""
        # The sweep gets a graph whose vertices are the corners alone.
        corners = self._corners()
        row_of = np.zeros(len(self.points), np.int32)
        row_of[corners] = np.arange(len(corners))
        graph = GivenGraph(corners, row_of[np.array(edges)])
        xs = [self.scaled[corner][0] for corner in corners]
        ys = [self.scaled[corner][1] for corner in corners]
        placement = Placement([self.points[corner] for corner in corners], scaled_points(xs, ys))
        verdict, edge_below = sweep(graph, placement)
        return verdict, edge_below[row_of]

    def _check_inside(self, holes: Iterable[Sequence[int]], side_below: Ints) -> Verdict:
        """Check that each hole, or each cluster of holes, lies in the polygon.

        The polygon lies above the sides that run east, so each must begin above such a side. If any
        are misplaced, the leftmost of them fails this test.
        """
        for hole in holes:
            corner = min(hole, key=lambda i: self.scaled[i])
            if side_below[corner] < 0 or self._runs_west(side_below[corner]):
                place = point_text(self.points[corner])
                message = f"the hole at {place} lies outside it, or in another hole"
                return refuted("outside", message, vertices=[corner])
        return HOLDS

    def _runs_west(self, side: int) -> bool:
        tail, head = self.sides[side]
        return self.scaled[tail] > self.scaled[head]


def _is_counterclockwise(ring: list[Point]) -> bool:
    """Whether the ring turns left at its least point, where a simple ring is always convex."""
    i = ring.index(min(ring))
    return cross(ring[i - 1], ring[i], ring[(i + 1) % len(ring)]) > 0


def scaled_copy(points: Sequence[Point]) -> list[Point]:
    """Return an affine image of the points that keeps every order and every turn.

    The image is on integers where that is possible, because fractions are slow.
    """
    xs = scaled_axis([x for x, _ in points])
    ys = scaled_axis([y for _, y in points])
    return list(zip(xs, ys, strict=True))
