"""Decides by brute force whether rings bound a polygon by the OGC's rules, and its diagonals.

A polygon is a list of rings, the outer one first, in which no point repeats the one before it. Each
side is cut into *pieces* at the corners that lie on it. Unless sides cross or run along each other,
a piece lies wholly inside or outside each other ring, so its middle tells which.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain, combinations, pairwise, permutations
from typing import NamedTuple, TypeAlias

from planecheck.checkers.geometry import closed_steps, cross
from planecheck.checkers.rotations import components_of, neighbours_of
from planecheck.subjects.polygons.models.meetings import how_they_meet, ring_defects
from planecheck.subjects.polygons.models.visibility import contains, cross_properly, on_border
from planemap.exact import Point

Ring: TypeAlias = Sequence[Point]
Segment: TypeAlias = tuple[Point, Point]


class Trespass(NamedTuple):
    """Pieces of one ring that lie outside the outer ring, or inside a hole."""

    ring: int
    other: int
    pieces: list[Segment]
    is_whole_ring: bool


def is_valid_polygon(rings: Sequence[Ring]) -> bool:
    if any(len(ring) < 3 or ring_defects(ring) for ring in rings):
        return False
    sides = [side for ring in rings for side in closed_steps(ring)]
    for one, other in combinations(sides, 2):
        if how_they_meet(*one, *other) in ("crossing", "overlap"):
            return False
    return not points_on_cycles_of_touches(rings) and not any(trespasses(rings))


def touches(rings: Sequence[Ring]) -> dict[Point, list[int]]:
    """The corners that lie on several rings, each with the numbers of those rings."""
    rings_through = {
        corner: [number for number, ring in enumerate(rings) if on_border(ring, corner)]
        for corner in chain.from_iterable(rings)
    }
    return {corner: numbers for corner, numbers in rings_through.items() if len(numbers) > 1}


def points_on_cycles_of_touches(rings: Sequence[Ring]) -> list[Point]:
    """The touches between rings that other touches join too. Each walls off some of the inside."""
    touching = touches(rings)
    links = [(point, number) for point, numbers in touching.items() for number in numbers]
    around = neighbours_of((), links)
    whole = len(components_of(around))
    # Without a point that is on no cycle, each of its rings falls into a part of its own.
    return [
        point
        for point, numbers in touching.items()
        if len(components_of(around, [point])) < whole + len(numbers) - 1
    ]


def trespasses(rings: Sequence[Ring]) -> Iterator[Trespass]:
    for number, other in permutations(range(len(rings)), 2):
        pieces = [
            piece for side in closed_steps(rings[number]) for piece in _pieces(side, rings[other])
        ]
        astray = [piece for piece in pieces if _is_beyond(rings, other, _middle(piece))]
        if astray:
            yield Trespass(number, other, astray, len(astray) == len(pieces))


def is_diagonal(rings: Sequence[Ring], chord: Segment) -> bool:
    """Whether the segment between two corners lies strictly inside the polygon but for its ends."""
    if chord[0] == chord[1] or len(_pieces(chord, list(chain.from_iterable(rings)))) > 1:
        return False
    middle = _middle(chord)
    for number, ring in enumerate(rings):
        if any(cross_properly(*chord, *side) for side in closed_steps(ring)):
            return False
        if on_border(ring, middle) or _is_beyond(rings, number, middle):
            return False
    return True


def _pieces(segment: Segment, corners: Sequence[Point]) -> list[Segment]:
    low, high = sorted(segment)
    stops = {corner for corner in corners if low < corner < high and cross(low, high, corner) == 0}
    return list(pairwise([low, *sorted(stops), high]))


def _middle(segment: Segment) -> Point:
    (ax, ay), (bx, by) = segment
    return Fraction(ax + bx, 2), Fraction(ay + by, 2)


def _is_beyond(rings: Sequence[Ring], number: int, point: Point) -> bool:
    """Whether the point lies strictly on the side of this ring where the polygon is not."""
    ring = rings[number]
    if number == 0:
        return not contains(ring, point)
    return contains(ring, point) and not on_border(ring, point)
