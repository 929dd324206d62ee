"""Exact predicates on points, and arrays of points on which kernels cannot overflow."""

import decimal
import math
from collections.abc import Callable, Sequence
from typing import Any, ParamSpec, TypeAlias, TypeVar

import numpy as np
import numpy.typing as npt

from planemap.exact import Number, Point
from planemap.kernels import Kernel, subroutine

# One row for each point: int64 where no determinant can overflow, else Python's own numbers.
Points: TypeAlias = npt.NDArray[Any]

_P = ParamSpec("_P")
_R = TypeVar("_R")

_SAFE = 2**30  # differences stay below 2^31, and so a determinant below 2^63
_LARGEST_SCALE = 2**4096  # past this, fractions are cheaper than their common denominator
_LONGEST_SHOWN = 10**24


def cross(a: Point, b: Point, c: Point) -> Number:
    """Twice the area of abc: positive if it turns counterclockwise, zero if it is flat."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


@subroutine
def turn(points: Points, a: int, b: int, c: int) -> int:
    """The sign of `cross` for three rows."""
    x, y = points[a, 0], points[a, 1]
    area = (points[b, 0] - x) * (points[c, 1] - y) - (points[b, 1] - y) * (points[c, 0] - x)
    return 1 if area > 0 else -1 if area < 0 else 0


@subroutine
def precedes(points: Points, a: int, b: int) -> bool:
    """Whether row a lies left of row b, or straight below it."""
    if points[a, 0] != points[b, 0]:
        return bool(points[a, 0] < points[b, 0])
    return bool(points[a, 1] < points[b, 1])


def closed_steps(walk: Sequence[_R]) -> list[tuple[_R, _R]]:
    """Each entry with the next, and the last with the first."""
    return list(zip(walk, [*walk[1:], *walk[:1]], strict=True))


def is_safe(integers: Points) -> bool:
    """Whether 64 bits hold every determinant of these points."""
    return integers.size == 0 or (int(integers.min()) > -_SAFE and int(integers.max()) < _SAFE)


def scaled_points(xs: Sequence[Number], ys: Sequence[Number]) -> Points:
    """The points, with each axis shifted and stretched to small integers where that is possible."""
    points = np.empty((len(xs), 2), object)
    points[:, 0], points[:, 1] = _scaled(xs), _scaled(ys)
    if set(map(type, points.flat)) <= {int} and is_safe(points):
        return points.astype(np.int64)
    return points


def _scaled(values: Sequence[Number]) -> Sequence[Number]:
    scale = 1
    for denominator in {value.denominator for value in values}:
        if (scale := math.lcm(scale, denominator)) > _LARGEST_SCALE:
            return values
    integers = [value.numerator * (scale // value.denominator) for value in values]
    least = min(integers, default=0)
    step = math.gcd(*(value - least for value in integers)) or 1
    return [(value - least) // step for value in integers]


def exactly(function: Kernel[_P, _R], points: Points) -> Callable[_P, _R]:
    """The form of a kernel that is exact on these points: only Python has unbounded numbers."""
    return function.interpreted if points.dtype.hasobject else function


def shown(point: Sequence[Number]) -> str:
    """A point as a message shows it. Very long numbers are rounded, and marked so."""
    return f"({', '.join(map(_shown_number, point))})"


def _shown_number(value: Number) -> str:
    if max(abs(value.numerator), value.denominator) < _LONGEST_SHOWN:
        return str(value)
    context = decimal.Context(prec=12, Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)
    return f"≈{context.divide(value.numerator, value.denominator)}"
