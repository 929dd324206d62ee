"""Maps exact coordinates of any size to floats that can be painted."""

from collections.abc import Iterable, Sequence
from math import sqrt

import numpy as np

from planemap.exact import Number, Point
from planemap.pictures.scene import GRID, Floats, Scene, Style

LONGEST_SIDE = 3000.0  # in points; TeX cannot measure five times as much
_GREATEST_ASPECT = 12  # of a picture's longer side to its shorter one
_FINEST_GRID = 7.0  # in points between two lines


def largest_side(label_count: int, elongation: float) -> float:
    """How far a canvas may grow for the sake of this many labels."""
    return min((200 + 130 * sqrt(label_count)) * elongation, LONGEST_SIDE)


class Frame:
    """Maps the box around some points to unit coordinates.

    The box's lower left corner goes to the origin, and its longer side gets the length 1. A box
    that is too thin to show anything is widened.
    """

    extent: Floats  # the width and height of the box, in unit coordinates
    elongation: float  # how many times as long the box is as a square of the same area

    def __init__(self, points: Sequence[Point], marks: Sequence[Point] = ()) -> None:
        """The box also holds the `marks`, but those need not lie on the grid for it to be shown."""
        inside = [*points, *marks] or [(0, 0)]
        xs = [x for x, _ in inside]
        ys = [y for _, y in inside]
        left, right = min(xs), max(xs)
        bottom, top = min(ys), max(ys)
        self._origin = (left, bottom)
        self._size = (right - left, top - bottom)
        longer = max(self._size) or 1
        self._units = (_unit(right - left, longer), _unit(top - bottom, longer))
        self._is_on_grid = all(
            type(x) is int and type(y) is int for x, y in (*points, self._origin, self._size)
        )
        self.extent = self.place([(right, top)])[0]
        self.elongation = float(max(self.extent.min(), 1 / _GREATEST_ASPECT) ** -0.5)

    def place(self, points: Iterable[Point]) -> Floats:
        """The unit coordinates of exact points, a row for each."""
        left, bottom = self._origin
        x_unit, y_unit = self._units
        placed = [((x - left) / x_unit, (y - bottom) / y_unit) for x, y in points]
        return np.array(placed, float).reshape(-1, 2)

    def start_scene(self, title: str) -> Scene:
        """An empty scene, with a remark if the box was widened."""
        scene = Scene(title=title)
        x_unit, y_unit = self._units
        if x_unit != y_unit:
            scene.remarks.append("The two axes have different scales.")
        return scene

    def paint_grid(self, scene: Scene, side: float) -> None:
        """Paint the lines of the integer grid, if the points lie on it and it is coarse enough."""
        if not self._is_on_grid or max(self._units) > side / _FINEST_GRID:
            return
        width, height = self.extent * side
        columns, rows = self._size
        vertical = [((x, 0), (x, height)) for x in np.linspace(0, width, int(columns) + 1)]
        horizontal = [((0, y), (width, y)) for y in np.linspace(0, height, int(rows) + 1)]
        scene.add_shapes(vertical + horizontal, Style(GRID, 0.5))


def _unit(span: Number, longer: Number) -> Number:
    """The exact length that becomes 1 along an axis on which the box has this span."""
    if span == 0:
        return longer
    return min(longer, span * _GREATEST_ASPECT)
