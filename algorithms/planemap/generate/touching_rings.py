"""Polygons whose rings touch each other: all small ones in a square, and seeded larger ones."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from random import Random

from planemap.errors import InputError
from planemap.exact import Point
from planemap.generate.polygons import grid_rings, random_polygon
from planemap.polygons.polygon import Polygon

_SIDE = 3
_SQUARE: list[Point] = [(0, 0), (_SIDE, 0), (_SIDE, _SIDE), (0, _SIDE)]
# A hole in the square has its corners among the four inner points, but for at most one.
_MOST_CORNERS_OF_A_HOLE = 5

# Even coordinates give each edge a middle on the grid.
_MAGNIFICATION = 6
_OFFSETS = range(-4, 5, 2)
_TRIES_FOR_A_HOLE = 200


def squares_with_touching_holes(n: int, part: int = 0, parts: int = 1) -> Iterator[Polygon]:
    """The square from (0, 0) to (3, 3), with each set of holes on its grid points that has n − 4
    corners in all, and in which some hole touches the square or another hole."""
    hole_corners = n - len(_SQUARE)
    rings = _possible_holes(hole_corners)

    def with_more(holes: list[list[Point]], last: int) -> Iterator[Polygon]:
        """Only later rings are added, so that each set comes once. There is room for few."""
        missing = hole_corners - sum(map(len, holes))
        polygon = _polygon_or_none(_SQUARE, holes) if missing >= 0 else None
        if polygon is None:
            return
        if missing == 0 and polygon.rings_touch:
            yield polygon
        if missing >= 3:
            for i in range(last + 1, len(rings)):
                yield from with_more([*holes, rings[i]], i)

    for first in range(part, len(rings), parts):
        yield from with_more([rings[first]], first)


def _possible_holes(most_corners: int) -> list[list[Point]]:
    """Each simple ring in the square that touches it at most once. Twice would cut it apart."""
    holes = []
    for size in range(3, min(most_corners, _MOST_CORNERS_OF_A_HOLE) + 1):
        for ring in grid_rings(size, 0, 1, side=_SIDE + 1):
            for dx, dy in product(range(_SIDE), repeat=2):
                moved = [(x + dx, y + dy) for x, y in ring]
                is_in_the_square = all(max(point) <= _SIDE for point in moved)
                on_the_border = [point for point in moved if 0 in point or _SIDE in point]
                if is_in_the_square and len(on_the_border) <= 1:
                    holes.append(moved)
    return holes


def random_touching_polygon(n: int, *, seed: int) -> Polygon:
    """A polygon with n corners in all, whose small triangular holes mostly touch other rings.

    The first hole touches the outer ring. Each later one starts at a corner of any ring, at the
    middle of an edge, or near one of those. It is not uniform.
    """
    if n < 6:
        raise InputError(f"a polygon with a hole needs six points; got {n}")
    random = Random(seed)
    while True:  # a narrow outer ring may have no room for the holes
        hole_count = random.randint(1, max(1, n // 5))
        shape = random_polygon(n - 3 * hole_count, seed=random.getrandbits(32), aligned=True)
        polygon: Polygon | None = Polygon(
            [(_MAGNIFICATION * x, _MAGNIFICATION * y) for x, y in shape.points]
        )
        while polygon is not None and len(polygon) < n:
            polygon = _with_another_hole(polygon, random)
        if polygon is not None:
            return polygon


def _with_another_hole(polygon: Polygon, random: Random) -> Polygon | None:
    def near(point: Point) -> Point:
        return point[0] + random.choice(_OFFSETS), point[1] + random.choice(_OFFSETS)

    outer, *holes = polygon.outlines
    for _ in range(_TRIES_FOR_A_HOLE):
        ring = random.choice(polygon.outlines)
        start, end = random.choice(list(pairwise([*ring, ring[0]])))
        middle = (start[0] + end[0]) // 2, (start[1] + end[1]) // 2
        tip = random.choice((start, middle))
        if holes and random.random() < 0.25:
            tip = near(tip)
        larger = _polygon_or_none(outer, [*holes, [tip, near(tip), near(tip)]])
        if larger is not None and larger.rings_touch:
            return larger
    return None


def _polygon_or_none(outer: Sequence[Point], holes: Sequence[Sequence[Point]]) -> Polygon | None:
    try:
        return Polygon(outer, holes)
    except InputError:
        return None
