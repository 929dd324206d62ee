"""From exact coordinates of any size to floats that can be painted."""

from collections.abc import Iterable, Sequence
from math import sqrt

import numpy as np

from planemap.exact import Number, Point
from planemap.pictures.scene import GRID, Floats, Scene, Style

LONGEST_SIDE = 3000.0  # in points; TeX cannot measure five times as much
_THINNEST = 12
_FINEST_GRID = 7.0


def largest_side(count: int, elongation: float) -> float:
    """How far a canvas may grow for the sake of this many labels."""
    return min((200 + 130 * sqrt(count)) * elongation, LONGEST_SIDE)


class Frame:
    """Maps the box around some points and marks to one at the origin whose longer side is 1.

    A box that is too thin to show anything is widened.
    """

    def __init__(self, points: Sequence[Point], marks: Sequence[Point] = ()) -> None:
        axes = list(zip(*points, *marks, strict=True)) or [(0,), (0,)]
        self._least: list[Number] = [min(axis) for axis in axes]
        self._spans = [max(axis) - least for axis, least in zip(axes, self._least, strict=True)]
        longer = max(self._spans) or 1
        self._units = [min(longer, span * _THINNEST) or longer for span in self._spans]
        self._is_integral = all(
            type(value) is int for point in (*points, self._least, self._spans) for value in point
        )
        self.extent = self.place([(max(axes[0]), max(axes[1]))])[0]
        # At equal area, a thin picture is this much longer than a square one.
        self.elongation = float(max(self.extent.min(), 1 / _THINNEST) ** -0.5)

    def place(self, points: Iterable[Point]) -> Floats:
        (left, bottom), (across, up) = self._least, self._units
        placed = [((x - left) / across, (y - bottom) / up) for x, y in points]
        return np.array(placed, float).reshape(-1, 2)

    def start_scene(self, title: str) -> Scene:
        remarks = ["The two axes have different scales."] * (self._units[0] != self._units[1])
        return Scene(title=title, remarks=remarks)

    def paint_grid(self, scene: Scene, side: float) -> None:
        """The lines of the integer grid, if the points lie on it and it is coarse enough."""
        if not self._is_integral or max(self._units) > side / _FINEST_GRID:
            return
        width, height = self.extent * side
        columns = np.linspace(0, width, int(self._spans[0]) + 1)
        rows = np.linspace(0, height, int(self._spans[1]) + 1)
        lines = [((x, 0), (x, height)) for x in columns] + [((0, y), (width, y)) for y in rows]
        scene.shapes(lines, Style(GRID, 0.5))
