"""Exact predicates on points, and arrays of points on which kernels cannot overflow."""

import decimal
import math
from collections.abc import Callable, Sequence
from typing import Any, ParamSpec, TypeAlias, TypeVar

import numpy as np
import numpy.typing as npt

from planemap.exact import Number, Point, brief
from planemap.kernels import Kernel, subroutine

# One row for each point: int64 where no determinant can overflow, else Python's own numbers.
# Many points with long numbers have *wide* rows of int64: the ranks of x and y, which serve every
# comparison, and then the digits of x and y in turn, the lowest first, which serve `turn`.
Points: TypeAlias = npt.NDArray[Any]

_P = ParamSpec("_P")
_R = TypeVar("_R")

SAFE = 2**30  # differences stay below 2^31, and so a determinant below 2^63
_LARGEST_SCALE = 2**4096  # past this, fractions are cheaper than their common denominator
_DIGIT_BITS, _MOST_DIGITS = 28, 32  # so that a column of products sums to less than 2^62
_MANY_POINTS = 4000  # for fewer, Python's numbers take less time than loading Numba
_LONGEST_DENOMINATOR_SHOWN = 10**6
_LONGEST_SHOWN = 10**24


def cross(a: Point, b: Point, c: Point) -> Number:
    """Twice the area of abc: positive if it turns counterclockwise, zero if it is flat."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def line_through(p: Point, q: Point) -> tuple[int, int, int]:
    """Coprime (a, b, c) such that ax + by + c is zero on pq and positive on its left."""
    (x, y, w), (u, v, t) = _homogeneous(p), _homogeneous(q)
    a, b, c = y * t - w * v, w * u - x * t, x * v - y * u
    common = math.gcd(a, b, c) or 1
    return a // common, b // common, c // common


def _homogeneous(point: Point) -> tuple[int, int, int]:
    x, y = point
    common = math.gcd(x.denominator, y.denominator)
    for_x, for_y = y.denominator // common, x.denominator // common
    return x.numerator * for_x, y.numerator * for_y, x.denominator * for_x


def orientation(p: Point, q: Point, r: Point) -> int:
    """A number with the sign of `cross`. Integers spare the reductions that fractions make."""
    (a, b, c), (d, e, f), (g, h, i) = _homogeneous(p), _homogeneous(q), _homogeneous(r)
    return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)


def convex_hull(points: set[Point]) -> list[Point]:
    """The corners, counterclockwise, as a lower and an upper monotone chain."""
    ascending, hull = sorted(points), list[Point]()
    for sweep in (ascending, ascending[::-1]):
        chain: list[Point] = []
        for point in sweep:
            while len(chain) > 1 and orientation(chain[-2], chain[-1], point) <= 0:
                chain.pop()
            chain.append(point)
        hull += chain[:-1]
    return hull


@subroutine
def turn(points: Points, a: int, b: int, c: int) -> int:
    """The sign of `cross` for three rows."""
    if points.shape[1] > 2:
        return _wide_turn(points, a, b, c)
    x, y = points[a, 0], points[a, 1]
    area = (points[b, 0] - x) * (points[c, 1] - y) - (points[b, 1] - y) * (points[c, 0] - x)
    return 1 if area > 0 else -1 if area < 0 else 0


@subroutine
def _wide_turn(points: Points, a: int, b: int, c: int) -> int:
    """Long multiplication, column by column. The last carry has the sign, unless it is zero."""
    digits = points.shape[1] // 2 - 1
    carry = remainders = 0
    for column in range(2 * digits - 1):
        for i in range(max(0, column + 1 - digits), min(column + 1, digits)):
            x, y = 2 + 2 * i, 3 + 2 * (column - i)
            carry += (points[b, x] - points[a, x]) * (points[c, y] - points[a, y])
            carry -= (points[c, x] - points[a, x]) * (points[b, y] - points[a, y])
        remainders |= carry & ((1 << _DIGIT_BITS) - 1)
        carry >>= _DIGIT_BITS
    return -1 if carry < 0 else 1 if carry > 0 or remainders > 0 else 0


@subroutine
def precedes(points: Points, a: int, b: int) -> bool:
    """Whether row a lies left of row b, or straight below it."""
    if points[a, 0] != points[b, 0]:
        return bool(points[a, 0] < points[b, 0])
    return bool(points[a, 1] < points[b, 1])


def closed_steps(walk: Sequence[_R]) -> list[tuple[_R, _R]]:
    """Each entry with the next, and the last with the first."""
    return list(zip(walk, [*walk[1:], *walk[:1]], strict=True))


def is_same_walk(one: Sequence[_R], other: Sequence[_R]) -> bool:
    """Whether two walks around faces differ at most in where they start."""
    # The steps alone would not do: a tree's walk and its mirror image's have the same.
    steps, others = closed_steps(one), closed_steps(other)
    return len(one) == len(other) and set(closed_steps(steps)) == set(closed_steps(others))


def is_safe(integers: Points) -> bool:
    """Whether 64 bits hold every determinant of these points."""
    return integers.size == 0 or (int(integers.min()) > -SAFE and int(integers.max()) < SAFE)


def scaled_points(xs: Sequence[Number], ys: Sequence[Number]) -> Points:
    """The points, with each axis shifted and stretched to small integers where that is possible."""
    points = np.empty((len(xs), 2), object)
    points[:, 0], points[:, 1] = scaled_axis(xs), scaled_axis(ys)
    if not set(map(type, points.flat)) <= {int}:
        return points
    if is_safe(points):
        return points.astype(np.int64)
    digits = -(-points.max().bit_length() // _DIGIT_BITS)
    if len(points) < _MANY_POINTS or digits > _MOST_DIGITS:
        return points
    ranks = [np.unique(axis, return_inverse=True)[1] for axis in points.T]
    columns = [(points >> _DIGIT_BITS * i) % 2**_DIGIT_BITS for i in range(digits)]
    return np.column_stack((*ranks, *columns)).astype(np.int64, order="C")


def scaled_axis(
    values: Sequence[Number], largest_scale: float = _LARGEST_SCALE
) -> Sequence[Number]:
    """An increasing affine image, on integers unless those would be huge."""
    scale = 1
    for denominator in {value.denominator for value in values}:
        if (scale := math.lcm(scale, denominator)) > largest_scale:
            return values
    integers = [value.numerator * (scale // value.denominator) for value in values]
    least = min(integers, default=0)
    step = math.gcd(*(value - least for value in integers)) or 1
    return [(value - least) // step for value in integers]


def exactly(function: Kernel[_P, _R], points: Points) -> Callable[_P, _R]:
    """The form of a kernel that is exact on these points: only Python has unbounded numbers."""
    if points.shape[1] > 2:
        return function.compiled
    return function.interpreted if points.dtype.hasobject else function


def shown(point: Sequence[Number]) -> str:
    """A point as a message shows it. Very long numbers are rounded, and marked so."""
    return f"({', '.join(map(shown_number, point))})"


def shown_number(value: Number) -> str:
    if hasattr(value, "given"):
        return brief(value)
    if abs(value.numerator) < _LONGEST_SHOWN and value.denominator < _LONGEST_DENOMINATOR_SHOWN:
        return str(value)
    context = decimal.Context(prec=12, Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)
    return f"≈{context.divide(value.numerator, value.denominator).normalize(context):g}"
