"""The simple polygon, perhaps with holes: exact, immutable and checked when built."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, chain, pairwise
from typing import Any

from planemap.arguments import rings_of
from planemap.errors import InputError
from planemap.exact import Point, brief
from planemap.graph.sweep_line import scaled, turn
from planemap.notebook import ShownInNotebooks
from planemap.polygons.simplicity import Ring, Survey, survey


@dataclass(frozen=True, init=False)
class Polygon(ShownInNotebooks):
    """Rings that run either way and do not meet: an outer one, and holes inside it.

    >>> Polygon([(0, 0), (1, 0), (2, 0), ("1/2", 1.5), (0, 0)]).is_convex
    True

    A point that repeats the one before it keeps its index, but is no corner. Nor is a last point
    that repeats the first, which is dropped if no index follows it.
    """

    points: tuple[Point, ...]  # of the outer ring, and then of each hole
    hole_starts: tuple[int, ...]

    def __init__(self, points: Any, holes: Iterable[Any] = ()) -> None:
        given = rings_of(points, holes)
        if len(given[-1]) > 1 and given[-1][0] == given[-1][-1]:
            given[-1].pop()
        object.__setattr__(self, "points", tuple(chain.from_iterable(given)))
        object.__setattr__(self, "hole_starts", tuple(accumulate(map(len, given[:-1]))))
        for number, ring in enumerate(self.rings):
            if len(ring) < 3:
                kind, it = ("hole", f"hole {number - 1}") if number else ("polygon", "this one")
                raise InputError(f"a {kind} needs three points, and {it} has {len(ring)}")
        if contact := self.survey.contact:
            raise InputError(f"the polygon is not simple: {self._describe(contact)}")

    @classmethod
    def of(cls, points: Any, holes: Iterable[Any] = ()) -> Polygon:
        if not isinstance(points, Polygon):
            return cls(points, holes)
        return points if type(holes) is tuple and not holes else cls(points.outlines, holes)

    def __len__(self) -> int:
        return len(self.points)

    @property
    def outlines(self) -> list[tuple[Point, ...]]:
        """The points of the outer ring and of each hole."""
        return [self.points[start:end] for start, end in self._spans]

    @cached_property
    def rings(self) -> list[Ring]:
        """The indices of the corners of the outer ring and of each hole."""
        points, rings = self.scaled, []
        for start, end in self._spans:
            ring = [i for i in range(start, end) if i == start or points[i] != points[i - 1]]
            rings.append(ring[:-1] if len(ring) > 1 and points[ring[-1]] == points[start] else ring)
        return rings

    @cached_property
    def scaled(self) -> Sequence[Point]:
        return scaled(self.points)

    @cached_property
    def survey(self) -> Survey:
        return survey(self.scaled, self.rings)

    @cached_property
    def is_counterclockwise(self) -> bool:
        ring = self.rings[0]
        return self._turn_at(ring.index(min(ring, key=self.scaled.__getitem__))) > 0

    @property
    def is_convex(self) -> bool:
        """Whether it has no hole, and no two angles turn opposite ways. Flat angles are allowed."""
        turns = map(self._turn_at, range(len(self.rings[0])))
        return not self.hole_starts and not {-1, 1} <= set(turns)

    @property
    def kernel(self) -> tuple[Point, ...]:
        """The corners of the set of points that see the whole polygon; see `polygon_kernel`."""
        from planemap.polygons.visibility_kernel import polygon_kernel

        return polygon_kernel(self)

    @property
    def _spans(self) -> Iterable[tuple[int, int]]:
        return pairwise((0, *self.hole_starts, len(self)))

    def _turn_at(self, i: int) -> int:
        ring = self.rings[0]
        area = turn(*(self.scaled[ring[j % len(ring)]] for j in (i - 1, i, i + 1)))
        return (area > 0) - (area < 0)

    def _describe(self, contact: tuple[int, ...]) -> str:
        steps = {step for ring in self.rings for step in pairwise([*ring, ring[0]])}

        def point(i: int) -> str:
            return f"point {i} {brief(self.points[i])}"

        def edge(i: int, j: int) -> str:
            tail, head = (i, j) if (i, j) in steps else (j, i)
            return f"the edge from {point(tail)} to {point(head)}"

        if len(contact) == 1:
            return f"the hole with {point(contact[0])} lies outside it, or in another hole"
        if len(contact) == 2:
            return f"{point(contact[1])} repeats point {contact[0]}"
        if len(contact) == 3:
            return f"{point(contact[0])} lies on {edge(*contact[1:])}"
        return f"{edge(*contact[:2])} crosses {edge(*contact[2:])}"
