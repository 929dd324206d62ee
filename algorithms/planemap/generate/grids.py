"""Square grids, parabolic grids and rectangular grid drawings, each in its usual embedding."""

from collections.abc import Iterator
from itertools import islice, pairwise
from typing import TypeAlias

from planemap.errors import InputError
from planemap.generate.orderly import require_part
from planemap.graph import neighbour_lists as edit
from planemap.graph.plane_graph import PlaneGraph

GridPoint: TypeAlias = tuple[int, int]
Positions: TypeAlias = dict[int, GridPoint]
_Room: TypeAlias = tuple[int, int, int, int]

_CLOCKWISE = ((0, 1), (1, 0), (1, -1), (0, -1), (-1, 0), (-1, 1))


def square_grid(columns: int, rows: int) -> PlaneGraph:
    """The grid with so many vertices across and up. Vertex x + y · columns stands at (x, y)."""
    return square_drawing(columns, rows)[0]


def parabolic_grid(n: int) -> PlaneGraph:
    """The crossings of the two axes and the n - 1 lines from (0, i) to (n - i, 0).

    >>> parabolic_grid(4).vertex_count
    10
    """
    return parabolic_drawing(n)[0]


def square_drawing(columns: int, rows: int) -> tuple[PlaneGraph, Positions]:
    if columns < 1 or rows < 1:
        raise InputError(f"a grid has at least one column and one row; got {columns} × {rows}")
    across = [[(x, y) for x in range(columns)] for y in range(rows)]
    return _drawn([*across, *([(x, y) for y in range(rows)] for x in range(columns))])


def parabolic_drawing(n: int) -> tuple[PlaneGraph, Positions]:
    """The parabolic grid bent into a staircase: each line turns once, on the diagonal."""
    if n < 2:
        raise InputError(f"a parabolic grid has size at least 2; got {n}")
    across = [[(x, y) for x in range(n - y)] for y in range(n)]
    up = [[(x, y) for y, x in row] for row in across]
    return _drawn([*across, *up, [row[-1] for row in across]])


def rectangular_drawings(
    n: int, part: int = 0, parts: int = 1
) -> Iterator[tuple[PlaneGraph, Positions]]:
    """Each rectangular grid drawing with n vertices, four of degree two, and no unused grid line.

    >>> [sum(1 for _ in rectangular_drawings(n)) for n in range(4, 10)]
    [1, 0, 2, 0, 6, 1]
    """
    require_part(part, parts)
    # An inner grid line holds a segment, whose two ends are vertices of degree three.
    most_lines = (n - 4) // 2
    floors = (
        rooms
        for width in range(1, most_lines + 2)
        for height in range(1, most_lines - width + 3)
        for rooms in _floor_plans(width, height, n)
    )
    for rooms in islice(floors, part, None, parts):
        points = sorted(_corners(rooms))
        walls = [
            [(x, y) for x, y in points if left <= x <= right and low <= y <= high]
            for x0, y0, x1, y1 in rooms
            for left, low, right, high in (
                (x0, y0, x1, y0),
                (x0, y1, x1, y1),
                (x0, y0, x0, y1),
                (x1, y0, x1, y1),
            )
        ]
        yield _drawn(walls)


def _floor_plans(width: int, height: int, n: int) -> Iterator[list[_Room]]:
    """The partitions of a box into rectangles that have n corners and use each grid line."""
    stack: list[tuple[list[int], list[_Room]]] = [([0] * width, [])]
    while stack:
        skyline, rooms = stack.pop()
        corners, low = _corners(rooms), min(skyline)
        if low == height:
            lines = len({x for x, _ in corners}) + len({y for _, y in corners})
            if len(corners) == n and lines == width + height + 2:
                yield rooms
        elif len(corners) <= n:
            left = right = skyline.index(low)
            while right < width and skyline[right] == low:
                right += 1
                for high in range(low + 1, height + 1):
                    raised = skyline[:left] + [high] * (right - left) + skyline[right:]
                    stack.append((raised, [*rooms, (left, low, right, high)]))


def _corners(rooms: list[_Room]) -> set[GridPoint]:
    return {(x, y) for x0, y0, x1, y1 in rooms for x in (x0, x1) for y in (y0, y1)}


def _drawn(paths: list[list[GridPoint]]) -> tuple[PlaneGraph, Positions]:
    """The union of these paths, numbered row by row. Its outer walk starts north from (0, 0)."""
    points = sorted({point for path in paths for point in path}, key=lambda point: point[::-1])
    number = {point: i for i, point in enumerate(points)}
    toward: list[dict[GridPoint, int]] = [{} for _ in points]
    for path in paths:
        for (a, b), (x, y) in (*pairwise(path), *pairwise(reversed(path))):
            toward[number[a, b]][(x > a) - (x < a), (y > b) - (y < b)] = number[x, y]
    lists = [[around[step] for step in _CLOCKWISE if step in around] for around in toward]
    return edit.plane_graph(lists).with_outer_half_edge(0), dict(enumerate(points))
