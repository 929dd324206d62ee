"""Reads a polygon as an outer ring and holes, and checks that these rings do bound a polygon."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

import numpy as np

from planecheck.checkers.drawing_sweep import sweep
from planecheck.checkers.geometry import closed_steps, cross, point_text, scaled_axis, scaled_points
from planecheck.checkers.inputs import GivenGraph, Placement
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.arguments import rings_of
from planemap.errors import InputError
from planemap.exact import Point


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

    def __init__(self, polygon: Any, holes: Iterable[Any] = ()) -> None:
        rings = rings_of(polygon, holes)
        self.points = list(chain.from_iterable(rings))
        self.scaled = scaled_copy(self.points)
        self.corner_at = []
        self.cycles = []
        start = 0
        for ring in rings:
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

    def require_simple(self) -> None:
        """Raise `InputError` unless the rings pass `check`."""
        verdict = self.check()
        if not verdict:
            raise InputError(f"the polygon is not simple: {verdict.witness}")

    def check(self, chords: Iterable[tuple[int, int]] = ()) -> Verdict:
        """Check that the sides and the chords meet only at their ends.

        If there are no chords, also check that each hole lies in the outer ring and in no other
        hole.
        """
        for number, cycle in enumerate(self.cycles):
            if len(cycle) < 3:
                owner = f"hole {number - 1}" if number else "a polygon"
                return refuted("too-few-corners", f"{owner} needs 3 corners; got {len(cycle)}")

        # The sweep gets a graph whose vertices are the corners alone.
        corners = sorted(chain.from_iterable(self.cycles))
        row_of = np.zeros(len(self.points), np.int32)
        row_of[corners] = np.arange(len(corners))
        edges = [*self.sides, *chords]
        graph = GivenGraph(corners, row_of[np.array(edges)])
        xs = [self.scaled[corner][0] for corner in corners]
        ys = [self.scaled[corner][1] for corner in corners]
        placement = Placement([self.points[corner] for corner in corners], scaled_points(xs, ys))
        verdict, edge_below = sweep(graph, placement)
        has_chords = len(edges) > len(self.sides)
        if not verdict or has_chords:
            return verdict

        # The polygon lies above the sides that run east, so each hole must begin above such a side.
        # If any holes are misplaced, the leftmost of them fails this test.
        for hole in self.cycles[1:]:
            corner = min(hole, key=lambda i: self.scaled[i])
            side_below = edge_below[row_of[corner]]
            if side_below < 0 or self._runs_west(side_below):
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
