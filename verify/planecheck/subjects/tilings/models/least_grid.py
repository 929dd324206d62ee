"""The least integer grid for tilings of one pattern, as a CP-SAT model.

The pattern says which points are the corners of each tile, and which lie along each side, in order.
Any positions that keep those, and keep each tile clockwise, tile a triangle in the same way.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import isqrt

from ortools.sat.python.cp_model import IntVar, LinearExprT

from planecheck.checkers.geometry import closed_steps, convex_hull, cross
from planecheck.solvers.cp_sat import Limits, Model, best_so_far
from planemap.exact import Point, Triangle


def on_least_grid(
    tiles: Sequence[Triangle], areas: range, limits: Limits
) -> tuple[list[Triangle] | None, bool]:
    """Search for the least grid, among these areas, that has a tiling with the same pattern.

    The tiles must be clockwise. Returns the best tiles that were found, if any, and whether the
    search is over. A quarter turn keeps the pattern, so only boxes with W ≥ H are tried.
    """
    points = sorted({point for tile in tiles for point in tile})
    model = _GridModel(points, most_area=areas[-1])
    first, second, third = convex_hull(set(points))
    whole = third, second, first  # clockwise, like the tiles
    for triangle in (*tiles, whole):
        model.keep_clockwise(triangle)
        for a, b in closed_steps(triangle):
            along = [p for p in points if min(a, b) <= p <= max(a, b) and cross(a, b, p) == 0]
            if len(along) > 2:
                model.keep_in_line(along)
    width = model.extent_from_zero(model.x, whole)
    height = model.extent_from_zero(model.y, whole)
    area = model.new_int_var(areas[0], areas[-1], "")
    model.add(width >= height)
    model.add_multiplication_equality(area, [width, height])
    model.minimize(area)
    solver, is_over = best_so_far(model, limits)
    if solver is None:
        return None, is_over
    moved = {p: (solver.value(model.x[p]), solver.value(model.y[p])) for p in points}
    return [(moved[a], moved[b], moved[c]) for a, b, c in tiles], is_over


class _GridModel(Model):
    """New integer coordinates for each point, in a box that is at least as wide as high."""

    def __init__(self, points: list[Point], most_area: int) -> None:
        super().__init__()
        self._most_area = most_area
        self._most_width = most_area
        self._most_height = isqrt(most_area)
        self.x = {p: self.new_int_var(0, self._most_width, "") for p in points}
        self.y = {p: self.new_int_var(0, self._most_height, "") for p in points}

    def keep_clockwise(self, triangle: Triangle) -> None:
        """Keep the triangle's cross product, which is `plus - minus`, negative."""
        a, b, c = triangle
        x, y = self.x, self.y
        plus = self.new_int_var(-self._most_area, self._most_area, "")
        minus = self.new_int_var(-self._most_area, self._most_area, "")
        self.add_multiplication_equality(plus, [x[b] - x[a], y[c] - y[a]])
        self.add_multiplication_equality(minus, [x[c] - x[a], y[b] - y[a]])
        self.add(plus < minus)

    def keep_in_line(self, along: list[Point]) -> None:
        """Keep three or more points in a row: each step is a positive multiple of one vector."""
        # The vector fits into the box at least twice.
        dx = self.new_int_var(-self._most_width // 2, self._most_width // 2, "")
        dy = self.new_int_var(-self._most_height // 2, self._most_height // 2, "")
        for p, q in pairwise(along):
            multiple = self.new_int_var(1, self._most_width, "")
            self.add_multiplication_equality(self.x[q] - self.x[p], [multiple, dx])
            self.add_multiplication_equality(self.y[q] - self.y[p], [multiple, dy])

    def extent_from_zero(self, axis: dict[Point, IntVar], corners: Triangle) -> LinearExprT:
        """Make the least coordinate of the corners on this axis 0, and return the greatest."""
        extent = self.new_int_var(1, self._most_width, "")
        self.add_min_equality(0, [axis[corner] for corner in corners])
        self.add_max_equality(extent, [axis[corner] for corner in corners])
        for coordinate in axis.values():
            self.add(coordinate <= extent)
        return extent
