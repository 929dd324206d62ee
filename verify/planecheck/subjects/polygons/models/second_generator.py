"""Second generators of the simple polygons and the rectangular drawings on a small grid."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations, pairwise, product, starmap
from typing import TypeAlias

from planecheck.checkers.geometry import closed_steps, cross
from planemap.exact import Point

Segment: TypeAlias = tuple[Point, Point]  # the lesser end first
_Box: TypeAlias = tuple[int, int, int, int]  # left, bottom, right, top


def simple_polygons(n: int, side: int) -> Iterator[tuple[Point, ...]]:
    """Each with n corners on side × side points once, moved to touch both axes.

    A path grows from the least corner, by edges that clash with none so far.
    """
    points: list[Point] = list(product(range(side), range(side)))
    bit, clashes = _clashes(side)
    stack: list[tuple[tuple[Point, ...], int]] = [(((0, y),), 0) for y in range(side)]
    while stack:
        path, barred = stack.pop()
        if len(path) < n:
            stack += [
                ((*path, point), barred | clashes[path[-1], point])
                for point in points
                if point > path[0] and point not in path and not barred & bit[path[-1], point]
            ]
        elif path[1] < path[-1] and not barred & bit[path[-1], path[0]]:
            yield from [path] * any(y == 0 for _, y in path)


def hole_sets(n: int) -> Iterator[tuple[tuple[Point, ...], ...]]:
    """The sets of simple polygons on the points from (1, 1) to (3, 3) that have n corners in all
    and do not meet. There is no room for one inside another."""
    bit, clashes = _clashes(3)
    rings = [
        moved
        for size in range(3, n + 1)
        for ring in simple_polygons(size, 3)
        for dx, dy in product(range(3), repeat=2)
        if max(map(max, moved := tuple((x + dx, y + dy) for x, y in ring))) < 3
    ]

    def meet(one: tuple[Point, ...], other: tuple[Point, ...]) -> bool:
        sides = product(closed_steps(one), closed_steps(other))
        return bool({*one} & {*other}) or any(clashes[a] & bit[b] for a, b in sides)

    for count in range(1, n // 3 + 1):
        small = [ring for ring in rings if len(ring) <= n - 3 * (count - 1)]
        for chosen in combinations(small, count):
            if sum(map(len, chosen)) == n and not any(starmap(meet, combinations(chosen, 2))):
                yield tuple(tuple((x + 1, y + 1) for x, y in ring) for ring in chosen)


@cache
def _clashes(side: int) -> tuple[dict[Segment, int], dict[Segment, int]]:
    """For each segment, in both directions: its bit, and the bits of those that clash with it."""
    segments: list[Segment] = list(combinations(product(range(side), range(side)), 2))
    bit = {segment: 1 << i for i, segment in enumerate(segments)}
    clashes = dict(bit)
    for one, other in combinations(segments, 2):
        if _clash(*one, *other):
            clashes[one] |= bit[other]
            clashes[other] |= bit[one]
    for table in bit, clashes:
        table.update({(b, a): value for (a, b), value in table.items()})
    return bit, clashes


def _clash(a: Point, b: Point, c: Point, d: Point) -> bool:
    """Whether the different segments ab and cd share a point that is not an end of both."""
    at_a, at_b, at_c, at_d = cross(c, d, a), cross(c, d, b), cross(a, b, c), cross(a, b, d)
    ends = (at_a, c, a, d), (at_b, c, b, d), (at_c, a, c, b), (at_d, a, d, b)
    touch = any(area == 0 and low < end < high for area, low, end, high in ends)
    return touch or (at_a * at_b < 0 and at_c * at_d < 0)


def rectangular_figures(n: int) -> Iterator[frozenset[Segment]]:
    """The edges of each way to cut a rectangle into rectangles with n corners in all.

    Each line of the grid is used. An inner one holds two ends of a cut, which no other cut shares.
    """
    for width, height in product(range(1, n), repeat=2):
        if 4 + 2 * (width - 1) + 2 * (height - 1) <= n:
            for boxes, corners in dissections(width, height, n):
                used = tuple(len(set(axis)) for axis in zip(*corners, strict=True))
                if len(corners) == n and used == (width + 1, height + 1):
                    yield frozenset(_edges(boxes, corners))


def dissections(width: int, height: int, most: int) -> Iterator[tuple[list[_Box], set[Point]]]:
    """The lowest free cell that is leftmost is the lower left one of a box."""
    stack: list[tuple[list[int], list[_Box], set[Point]]] = [([0] * width, [], set())]
    while stack:
        skyline, boxes, corners = stack.pop()
        if (bottom := min(skyline)) == height:
            yield boxes, corners
        left = skyline.index(bottom)
        for right, top in product(range(left + 1, width + 1), range(bottom + 1, height + 1)):
            more = corners.union(product((left, right), (bottom, top)))
            if max(skyline[left:right]) == bottom and len(more) <= most:
                raised = [*skyline[:left], *[top] * (right - left), *skyline[right:]]
                stack.append((raised, [*boxes, (left, bottom, right, top)], more))


def _edges(boxes: Iterable[_Box], corners: set[Point]) -> Iterator[Segment]:
    for left, bottom, right, top in boxes:
        sides = [[(x, y) for x in range(left, right + 1)] for y in (bottom, top)]
        sides += [[(x, y) for y in range(bottom, top + 1)] for x in (left, right)]
        for side in sides:
            yield from pairwise(point for point in side if point in corners)
