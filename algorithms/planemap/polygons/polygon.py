"""The simple polygon: exact, immutable and checked when built."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import lcm
from typing import Any

from planemap.errors import InputError
from planemap.exact import Point, brief, exact_point
from planemap.polygons.simplicity import find_contact
from planemap.polygons.status import turn

_LARGEST_SCALE_BITS = 1200  # enough for any floats


@dataclass(frozen=True, init=False)
class Polygon:
    """A simple polygon, in either direction. A last point that repeats the first is dropped.

    >>> Polygon([(0, 0), (1, 0), (2, 0), ("1/2", 1.5), (0, 0)]).is_convex
    True
    """

    points: tuple[Point, ...]

    def __init__(self, points: Iterable[Any]) -> None:
        object.__setattr__(self, "points", _read(points))
        if len(self) < 3:
            raise InputError(f"a polygon needs three points, and this one has {len(self)}")
        if contact := find_contact(self.scaled):
            raise InputError(f"the polygon is not simple: {_describe(self.points, contact)}")

    @classmethod
    def of(cls, points: Polygon | Iterable[Any]) -> Polygon:
        return points if isinstance(points, Polygon) else cls(points)

    def __len__(self) -> int:
        return len(self.points)

    @cached_property
    def scaled(self) -> Sequence[Point]:
        """A similar polygon, on integers unless those would be huge, as fractions are slow."""
        scale = 1
        for denominator in {value.denominator for point in self.points for value in point}:
            scale = lcm(scale, denominator)
            if scale.bit_length() > _LARGEST_SCALE_BITS:
                return self.points
        if scale == 1:
            return self.points
        return [(int(x * scale), int(y * scale)) for x, y in self.points]

    @cached_property
    def is_counterclockwise(self) -> bool:
        return self._turn_at(min(range(len(self)), key=self.scaled.__getitem__)) > 0

    @property
    def is_convex(self) -> bool:
        """Whether no two angles turn opposite ways. Flat angles are allowed."""
        return not {-1, 1} <= {self._turn_at(i) for i in range(len(self))}

    @property
    def kernel(self) -> tuple[Point, ...]:
        """The corners of the set of points that see the whole polygon; see `polygon_kernel`."""
        from planemap.polygons.kernel import polygon_kernel

        return polygon_kernel(self)

    def _turn_at(self, i: int) -> int:
        area = turn(self.scaled[i - 1], self.scaled[i], self.scaled[(i + 1) % len(self)])
        return (area > 0) - (area < 0)

    def _repr_svg_(self) -> str:
        from planemap.pictures.render import notebook_svg

        return notebook_svg(self)


def _read(points: Iterable[Any]) -> tuple[Point, ...]:
    if not isinstance(points, Iterable) or isinstance(points, str | bytes | set | frozenset | dict):
        raise InputError(f"a polygon is a sequence of points, not a {type(points).__name__}")
    exact: list[Point] = []
    for point in points:
        try:
            exact.append(exact_point(point))
        except InputError as error:
            raise InputError(f"point {len(exact)} of the polygon: {error}") from None
    return tuple(exact[:-1] if len(exact) > 1 and exact[0] == exact[-1] else exact)


def _describe(points: Sequence[Point], contact: tuple[int, ...]) -> str:
    def point(i: int) -> str:
        return f"point {i} {brief(points[i])}"

    def edge(i: int, j: int) -> str:
        tail, head = (i, j) if (i + 1) % len(points) == j else (j, i)
        return f"the edge from {point(tail)} to {point(head)}"

    if len(contact) == 2:
        return f"{point(contact[1])} repeats point {contact[0]}"
    if len(contact) == 3:
        return f"{point(contact[0])} lies on {edge(*contact[1:])}"
    return f"{edge(*contact[:2])} crosses {edge(*contact[2:])}"
