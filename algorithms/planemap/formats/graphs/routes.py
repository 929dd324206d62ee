"""The ways in which Graphviz and yEd spell the course of an edge, as straight pieces."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from planemap.errors import InputError
from planemap.exact import Number, Point, brief, exact_point

# Graphviz prints five digits. This covers the rounding of a point and of both ends of its line.
_ROUNDING = Fraction(2, 10**4)


class CurveError(Exception):
    """An edge is not made of straight pieces. The message completes "the edge ..."."""


def spline_knots(text: str, ends: tuple[Point, Point], is_rounded: bool) -> list[Point]:
    """The corners of a `pos` in DOT, whose cubic Bézier pieces must each be straight."""
    if ";" in text.rstrip(" ;"):
        raise CurveError("is drawn in several parts")
    words = [word.split(",") for word in text.replace(", ", ",").strip(" ;!").split()]
    tips = {word[0]: exact_point(word[1:]) for word in words if word[0] in ("s", "e")}
    points = [exact_point(word) for word in words if word[0] not in tips]
    if len(points) % 3 != 1:
        raise InputError(f"{brief(text)} is no spline, which has 3k + 1 points")
    reach = max(abs(Fraction(value)) for point in (*points, *ends) for value in point)
    slack = _ROUNDING * reach if is_rounded else 0
    for i in range(0, len(points) - 1, 3):
        if not _lie_along(points[i + 1 : i + 3], points[i], points[i + 3], slack):
            raise CurveError("is a curve")
    knots = [knot for knot in (tips.get("s"), *points[::3], tips.get("e")) if knot]
    return [] if _lie_along(knots, *ends, slack) else knots


def _lie_along(points: Sequence[Point], a: Point, b: Point, slack: Number) -> bool:
    """Whether each point is within the slack of the segment ab."""
    dx, dy = b[0] - a[0], b[1] - a[1]
    length = dx * dx + dy * dy

    def distance_squared(x: Number, y: Number) -> Number:
        share = Fraction(min(max(x * dx + y * dy, 0), length), length or 1)
        return (x - share * dx) ** 2 + (y - share * dy) ** 2

    return all(distance_squared(x - a[0], y - a[1]) <= slack**2 for x, y in points)


class Port(NamedTuple):
    """Where an edge ends in one of yEd's boxes."""

    centre: Point
    size: Point
    offset: Point


def route_between(source: Port, bends: Sequence[Point], target: Port) -> list[Point]:
    """An edge that ends off the centre is joined to it from where it leaves the box."""
    first, last = ((p.centre[0] + p.offset[0], p.centre[1] + p.offset[1]) for p in (source, target))
    route = [first, *bends, last]
    for port in source, target:
        if any(port.offset):
            route[0] = _leaving(port, route[0], route[1])
        route.reverse()
    return route


def _leaving(port: Port, start: Point, end: Point) -> Point:
    shares = [
        (centre + Fraction(size, 2 if b > a else -2) - a) / (b - a)
        for centre, size, a, b in zip(port.centre, port.size, start, end, strict=True)
        if a != b
    ]
    is_inside = all(-size <= 2 * d <= size for d, size in zip(port.offset, port.size, strict=True))
    share = min([Fraction(1), *shares]) if is_inside else 0
    return exact_point([a + share * (b - a) for a, b in zip(start, end, strict=True)])
