"""Second generators of the simple polygons and the rectangular drawings on a small grid."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations, pairwise, product
from typing import NamedTuple, TypeAlias

from planecheck.checkers.geometry import closed_steps, cross
from planemap.exact import Point

Segment: TypeAlias = tuple[Point, Point]  # the lesser end first
_Ring: TypeAlias = tuple[Point, ...]

_HOLE_GRID = 3  # holes have their corners on 3 × 3 points


class _Box(NamedTuple):
    left: int
    bottom: int
    right: int
    top: int


class _PartialDissection(NamedTuple):
    """A rectangle that is filled with boxes from the bottom up to a skyline."""

    skyline: list[int]  # the height to which each column of cells is filled
    boxes: list[_Box]
    corners: set[Point]


def simple_polygons(n: int, side: int) -> Iterator[_Ring]:
    """Yield each simple polygon with n corners on side × side points once, touching both axes.

    A path grows from the polygon's least corner, by edges that clash with none so far.
    """
    points: list[Point] = list(product(range(side), range(side)))
    bit, clashes = _clash_tables(side)
    # Each path comes with the set of the segments that it bars, as bits.
    stack: list[tuple[_Ring, int]] = []
    for y in range(side):
        start = (0, y)
        stack.append(((start,), 0))
    while stack:
        path, barred = stack.pop()
        first, last = path[0], path[-1]
        if len(path) < n:
            for point in points:
                if point > first and point not in path and not barred & bit[last, point]:
                    stack.append(((*path, point), barred | clashes[last, point]))
            continue
        can_close = not barred & bit[last, first]
        is_first_direction = path[1] < last  # each polygon is reached in both directions
        if can_close and is_first_direction and any(y == 0 for _, y in path):
            yield path


def hole_sets(n: int) -> Iterator[tuple[_Ring, ...]]:
    """Yield each set of disjoint simple polygons with n corners in all, from (1, 1) to (3, 3).

    There is no room for one of them inside another.
    """
    rings = list(placed_rings(n))
    for count in range(1, n // 3 + 1):
        longest = n - 3 * (count - 1)  # the others need three corners each
        short_enough = [ring for ring in rings if len(ring) <= longest]
        for chosen in combinations(short_enough, count):
            if sum(map(len, chosen)) != n:
                continue
            if not any(_rings_meet(one, other) for one, other in combinations(chosen, 2)):
                yield tuple(_moved(ring, 1, 1) for ring in chosen)


def placed_rings(most_corners: int, side: int = _HOLE_GRID) -> Iterator[_Ring]:
    """Yield each simple polygon on side × side points from (0, 0), wherever it fits."""
    for size in range(3, most_corners + 1):
        for ring in simple_polygons(size, side):
            for dx, dy in product(range(side), repeat=2):
                moved = _moved(ring, dx, dy)
                if all(x < side and y < side for x, y in moved):
                    yield moved


def _moved(ring: _Ring, dx: int, dy: int) -> _Ring:
    return tuple((x + dx, y + dy) for x, y in ring)


def _rings_meet(one: _Ring, other: _Ring) -> bool:
    if not set(one).isdisjoint(other):
        return True
    bit, clashes = _clash_tables(_HOLE_GRID)
    return any(clashes[a] & bit[b] for a, b in product(closed_steps(one), closed_steps(other)))


@cache
def _clash_tables(side: int) -> tuple[dict[Segment, int], dict[Segment, int]]:
    """Return two tables about the segments between side × side points, in both directions.

    The first gives each segment a bit of its own, so that an integer is a set of segments. The
    second gives the set of those that clash with it, itself included.
    """
    points = product(range(side), range(side))
    segments: list[Segment] = list(combinations(points, 2))
    bit = {segment: 1 << i for i, segment in enumerate(segments)}
    clashes = dict(bit)
    for one, other in combinations(segments, 2):
        if _clash(one, other):
            clashes[one] |= bit[other]
            clashes[other] |= bit[one]
    for a, b in segments:
        bit[b, a] = bit[a, b]
        clashes[b, a] = clashes[a, b]
    return bit, clashes


def _clash(one: Segment, other: Segment) -> bool:
    """Whether two different segments share a point that is not an end of both."""
    a, b = one
    c, d = other
    side_a, side_b = cross(c, d, a), cross(c, d, b)
    side_c, side_d = cross(a, b, c), cross(a, b, d)
    has_an_end_inside_the_other = (
        (side_a == 0 and c < a < d)
        or (side_b == 0 and c < b < d)
        or (side_c == 0 and a < c < b)
        or (side_d == 0 and a < d < b)
    )
    return has_an_end_inside_the_other or (side_a * side_b < 0 and side_c * side_d < 0)


def rectangular_figures(n: int) -> Iterator[frozenset[Segment]]:
    """Yield the edges of each way to cut a rectangle into rectangles with n corners in all.

    A figure must have a corner on every line of its grid. That bounds the grid, because each inner
    line holds the two ends of a cut, and no other cut ends there.
    """
    for width, height in product(range(1, n), repeat=2):
        fewest_corners = 4 + 2 * (width - 1) + 2 * (height - 1)
        if fewest_corners > n:
            continue
        for boxes, corners in dissections(width, height, n):
            xs = {x for x, _ in corners}
            ys = {y for _, y in corners}
            if len(corners) == n and len(xs) == width + 1 and len(ys) == height + 1:
                yield frozenset(_edges(boxes, corners))


def dissections(width: int, height: int, most: int) -> Iterator[tuple[list[_Box], set[Point]]]:
    """Yield the boxes and corners of each way to cut a rectangle into boxes on the grid.

    Only those with at most `most` corners are taken. The leftmost of the lowest free cells must be
    the lower left cell of a box, so the search tries each box that fits there.
    """
    stack = [_PartialDissection([0] * width, [], set())]
    while stack:
        skyline, boxes, corners = stack.pop()
        bottom = min(skyline)
        if bottom == height:
            yield boxes, corners
            continue
        left = skyline.index(bottom)
        for right in range(left + 1, width + 1):
            if skyline[right - 1] != bottom:  # this column is filled further, and stops the box
                break
            for top in range(bottom + 1, height + 1):
                more_corners = corners.union(product((left, right), (bottom, top)))
                if len(more_corners) <= most:
                    raised = skyline[:left] + [top] * (right - left) + skyline[right:]
                    box = _Box(left, bottom, right, top)
                    stack.append(_PartialDissection(raised, [*boxes, box], more_corners))


def _edges(boxes: Iterable[_Box], corners: set[Point]) -> Iterator[Segment]:
    """Cut the sides of the boxes at all corners. An edge between two boxes comes twice."""
    for left, bottom, right, top in boxes:
        xs = range(left, right + 1)
        ys = range(bottom, top + 1)
        sides = product(xs, [bottom]), product(xs, [top]), product([left], ys), product([right], ys)
        for side in sides:
            yield from pairwise(point for point in side if point in corners)
