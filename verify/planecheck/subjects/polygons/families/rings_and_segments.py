"""Closed rings and sets of segments, however degenerate: all on 3 × 3 points, and larger samples.

A ring is a tuple of points, and a set of segments a tuple of pairs of points.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, combinations_with_replacement, islice, product
from math import comb
from random import Random
from typing import TypeAlias

from planecheck.checkers.geometry import closed_steps
from planecheck.core.family import Family
from planecheck.core.reducing import without_a_run
from planecheck.core.registry import declared
from planecheck.subjects.polygons.families.placed_graphs import GRID
from planecheck.subjects.polygons.families.polygons import POLYGONS
from planecheck.subjects.polygons.models.meetings import Segment
from planemap.errors import InputError
from planemap.exact import Point
from planemap.formats.document import Document

Ring: TypeAlias = tuple[Point, ...]
Segments: TypeAlias = tuple[Segment, ...]

_SEGMENTS = list(combinations_with_replacement(GRID, 2))
# Coordinates are multiples of this, so that points along a segment are on the grid too.
_STEPS = 4
_LARGEST_ESTIMATED = 100


def _touches_both_axes(points: Iterable[Point]) -> bool:
    return not any(map(min, zip(*points, strict=True)))


def _along(a: Point, b: Point, steps: int) -> Point:
    return a[0] + (b[0] - a[0]) * steps // _STEPS, a[1] + (b[1] - a[1]) * steps // _STEPS


def _rings(size: int, part: int, parts: int) -> Iterator[Ring]:
    """Each from the start that makes it least."""
    for first, second in islice(combinations_with_replacement(GRID, 2), part, None, parts):
        for rest in product([point for point in GRID if point >= first], repeat=size - 2):
            ring = (first, second, *rest)
            if _touches_both_axes(ring) and all(ring <= ring[i:] + ring[:i] for i in range(size)):
                yield ring


def _damaged_ring(size: int, random: Random) -> Ring:
    """A simple polygon in which up to two corners, or pairs of them, have moved to bad places."""
    assert POLYGONS.sample
    ring = [(_STEPS * x, _STEPS * y) for x, y in POLYGONS.sample(size, random).points]
    for _ in range(random.choice((0, 1, 1, 1, 2, 2))):
        i, j = random.sample(range(size), 2)
        inside = _along(ring[j - 1], ring[j], 2)
        ring[i - 1], ring[i] = random.choice(
            [
                (ring[i - 1], ring[j]),
                (ring[i - 1], inside),
                (ring[i - 1], (inside[0] + 1, inside[1])),
                (ring[i - 1], _along(ring[i - 2], ring[i - 1], random.randrange(_STEPS + 1))),
                (_along(ring[j - 1], ring[j], 3), _along(ring[j - 1], ring[j], 1)),
                (ring[i], ring[i - 1]),
            ]
        )
    return tuple(ring)


def _hard_rings(size: int) -> Iterator[Ring]:
    assert POLYGONS.hard_shapes
    return (polygon.points for polygon in POLYGONS.hard_shapes(size))


def _rings_in(document: Document) -> list[Ring]:
    if min(map(len, rings := document.rings())) < 3:
        raise InputError("a ring needs three points")
    return list(map(tuple, rings))


def _segment_sets(size: int, part: int, parts: int) -> Iterator[Segments]:
    for first in range(part, len(_SEGMENTS), parts):
        for rest in combinations_with_replacement(_SEGMENTS[first:], size - 1):
            if _touches_both_axes(chain(_SEGMENTS[first], *rest)):
                yield _SEGMENTS[first], *rest


def _random_segments(size: int, random: Random) -> Segments:
    """Crowded on a coarse grid; or in general position, but for one planted degeneracy."""
    side = random.choice((5, 12, 30 * size, 30 * size, 30 * size))

    def point() -> Point:
        return _STEPS * random.randrange(side), _STEPS * random.randrange(side)

    segments = [(point(), point()) for _ in range(size)]
    (a, b), (c, d) = segments[:2]
    middle = _along(a, b, 2)
    through = [(p, (2 * middle[0] - p[0], 2 * middle[1] - p[1])) for p in (c, d)]
    plants: list[list[Segment]] = [
        [],
        [(a, d)],
        [(middle, d)],
        [(middle, _along(a, b, random.choice((3, 4, 6))))],
        [(c, (c[0], d[1]))],
        [random.choice(((c, c), (middle, middle)))],
        through[: size - 1],
    ]
    planted = random.choice(plants)
    segments[1 : 1 + len(planted)] = planted
    return tuple(segments)


def _hard_segment_sets(size: int) -> Iterator[Segments]:
    """A star through one point, a fan, a grid, a stack on one line, and nearly parallel ones."""
    yield tuple(((-i, i - size), (i, size - i)) for i in range(1, size + 1))
    yield tuple(((0, 0), (size, i)) for i in range(size))
    yield tuple(
        ((0, i), (size + 1, i)) if i % 2 else ((i, 0), (i, size + 1)) for i in range(1, size + 1)
    )
    yield tuple(((i, i), (i + 2, i + 2)) for i in range(size))
    yield tuple(((0, i), (1000, 1000 - i * i)) for i in range(size))


def _segments_in(document: Document) -> list[Segments]:
    """Its `segments`, or else the sides of its polygon, or the edges of its drawing."""
    if "segments" not in document and "polygon" in document:
        return [tuple(side for ring in document.rings() for side in closed_steps(ring))]
    if "segments" not in document and "positions" in document and not document.routes():
        at = document.positions()
        return [tuple((at[u], at[v]) for u, v in document.edges())]
    return [tuple(document.segments())]


RINGS = Family[Ring](
    **declared("rings"),
    instances=_rings,
    estimate=lambda size: 9 ** min(size, _LARGEST_ESTIMATED) // (size + 2),
    size_of=len,
    to_fields=lambda ring: {"polygon": ring},
    from_document=_rings_in,
    sample=_damaged_ring,
    hard_shapes=_hard_rings,
    smaller=lambda ring: without_a_run(ring, 3),
)

SEGMENT_SETS = Family[Segments](
    **declared("segment-sets"),
    instances=_segment_sets,
    estimate=lambda size: comb(len(_SEGMENTS) + size - 1, size) * 4 // 5,
    size_of=len,
    to_fields=lambda segments: {"segments": segments},
    from_document=_segments_in,
    sample=_random_segments,
    hard_shapes=_hard_segment_sets,
    smaller=lambda segments: without_a_run(segments, 1),
)
