"""Builds square and parabolic grid graphs, each with its usual embedding and drawing."""

from itertools import pairwise
from typing import TypeAlias

from planemap.errors import InputError
from planemap.graph.neighbour_lists import plane_graph
from planemap.graph.plane_graph import PlaneGraph

GridPoint: TypeAlias = tuple[int, int]
Positions: TypeAlias = dict[int, GridPoint]

# The directions that an edge may have, clockwise from north.
_CLOCKWISE = ((0, 1), (1, 0), (1, -1), (0, -1), (-1, 0), (-1, 1))


def square_drawing(columns: int, rows: int) -> tuple[PlaneGraph, Positions]:
    """The square grid with this many columns and rows of vertices."""
    if columns < 1 or rows < 1:
        raise InputError(f"a grid has at least one column and one row; got {columns} × {rows}")
    across = [_row(y, columns) for y in range(rows)]
    up = [_column(x, rows) for x in range(columns)]
    return drawn_paths([*across, *up])


def parabolic_drawing(n: int) -> tuple[PlaneGraph, Positions]:
    """The parabolic grid of size n, drawn as a staircase.

    It is the part of the square grid with x + y < n, and a path along the diagonal x + y = n - 1.
    """
    if n < 2:
        raise InputError(f"a parabolic grid has size at least 2; got {n}")
    across = [_row(y, n - y) for y in range(n)]
    up = [_column(x, n - x) for x in range(n)]
    diagonal = [row[-1] for row in across]
    return drawn_paths([*across, *up, diagonal])


def drawn_paths(paths: list[list[GridPoint]]) -> tuple[PlaneGraph, Positions]:
    """The union of these paths, with its vertices numbered row by row from the bottom.

    The outer walk starts north from (0, 0).
    """
    distinct_points = {point for path in paths for point in path}
    points = sorted(distinct_points, key=lambda point: (point[1], point[0]))
    number = {point: i for i, point in enumerate(points)}
    neighbour_towards: list[dict[GridPoint, int]] = [{} for _ in points]
    for path in paths:
        for tail, head in pairwise(path):
            dx = _sign(head[0] - tail[0])
            dy = _sign(head[1] - tail[1])
            neighbour_towards[number[tail]][dx, dy] = number[head]
            neighbour_towards[number[head]][-dx, -dy] = number[tail]
    lists = []
    for neighbours in neighbour_towards:
        lists.append([neighbours[step] for step in _CLOCKWISE if step in neighbours])
    return plane_graph(lists).with_outer_half_edge(0), dict(enumerate(points))


def _row(y: int, length: int) -> list[GridPoint]:
    return [(x, y) for x in range(length)]


def _column(x: int, length: int) -> list[GridPoint]:
    return [(x, y) for y in range(length)]


def _sign(number: int) -> int:
    if number == 0:
        return 0
    return 1 if number > 0 else -1
