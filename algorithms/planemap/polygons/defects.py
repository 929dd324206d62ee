"""What keeps rings from bounding a polygon. Points are given by their indices."""

from typing import NamedTuple, TypeAlias


class RepeatedPoint(NamedTuple):
    first: int
    again: int


class PointOnEdge(NamedTuple):
    point: int
    edge: tuple[int, int]


class Crossing(NamedTuple):
    edge: tuple[int, int]
    other_edge: tuple[int, int]


class SharedStretch(NamedTuple):
    """Edges of two rings that have more than a point in common."""

    edge: tuple[int, int]
    other_edge: tuple[int, int]


class MisplacedHole(NamedTuple):
    """A hole that lies outside the outer ring, or inside another hole."""

    point: int


class RingsOverlap(NamedTuple):
    """At this point of both, a hole reaches outside the outer ring or into another hole."""

    point: int


class CycleOfTouches(NamedTuple):
    """Rings touch one another in a cycle through this point, which cuts a piece off the inside."""

    point: int


Defect: TypeAlias = (
    RepeatedPoint
    | PointOnEdge
    | Crossing
    | SharedStretch
    | MisplacedHole
    | RingsOverlap
    | CycleOfTouches
)
