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
    """The same clockwise tiles in a box with one of these areas, the least that was found; and
    whether the search is over. A quarter turn keeps the pattern, so the box has W ≥ H."""
    points = sorted({point for tile in tiles for point in tile})
    model = _GridModel(points, areas[-1], isqrt(areas[-1]))
    first, second, third = convex_hull(set(points))
    whole = third, second, first
    for triangle in (*tiles, whole):
        model.keep_clockwise(triangle)
        for a, b in closed_steps(triangle):
            along = [p for p in points if min(a, b) <= p <= max(a, b) and not cross(a, b, p)]
            if len(along) > 2:
                model.keep_in_line(along)
    width, height = model.span(model.x, whole), model.span(model.y, whole)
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
    def __init__(self, points: list[Point], width: int, height: int) -> None:
        super().__init__()
        self._width, self._height = width, height
        self.x = {p: self.new_int_var(0, width, "") for p in points}
        self.y = {p: self.new_int_var(0, height, "") for p in points}

    def keep_clockwise(self, triangle: Triangle) -> None:
        a, b, c = triangle
        x, y, most = self.x, self.y, self._width  # which also bounds the box's area
        products = [self.new_int_var(-most, most, "") for _ in range(2)]
        self.add_multiplication_equality(products[0], [x[b] - x[a], y[c] - y[a]])
        self.add_multiplication_equality(products[1], [x[c] - x[a], y[b] - y[a]])
        self.add(products[0] < products[1])

    def keep_in_line(self, along: list[Point]) -> None:
        """Each step is a positive multiple of one vector."""
        across = self.new_int_var(-self._width // 2, self._width // 2, "")
        up = self.new_int_var(-self._height // 2, self._height // 2, "")
        for p, q in pairwise(along):
            multiple = self.new_int_var(1, self._width, "")
            self.add_multiplication_equality(self.x[q] - self.x[p], [multiple, across])
            self.add_multiplication_equality(self.y[q] - self.y[p], [multiple, up])

    def span(self, axis: dict[Point, IntVar], corners: Triangle) -> LinearExprT:
        extent = self.new_int_var(1, self._width, "")
        self.add_min_equality(0, [axis[corner] for corner in corners])
        self.add_max_equality(extent, [axis[corner] for corner in corners])
        for coordinate in axis.values():
            self.add(coordinate <= extent)
        return extent
