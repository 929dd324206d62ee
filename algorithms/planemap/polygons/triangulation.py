"""A triangulated polygon, with its dual tree, its ears and its most balanced diagonal.

*Triangulating polygons and drawing graphs*, Theorem 4.1, Lemma A and Exercise 4.2.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, TypeAlias

from planemap.errors import InputError
from planemap.polygons.diagonal_rule import rule_diagonals
from planemap.polygons.polygon import Polygon
from planemap.polygons.sweep import sweep_diagonals

Diagonal: TypeAlias = tuple[int, int]
Corners: TypeAlias = tuple[int, int, int]

_METHODS = {"sweep": sweep_diagonals, "notes": rule_diagonals}


@dataclass(frozen=True)
class PolygonTriangulation:
    """Diagonals and triangles are increasing indices of `polygon.points`, in sorted order."""

    polygon: Polygon
    diagonals: tuple[Diagonal, ...]

    @cached_property
    def triangles(self) -> tuple[Corners, ...]:
        last = len(self.polygon) - 1
        sides = sorted([*self.diagonals, *pairwise(range(last + 1)), (0, last)])
        # Two consecutive sides from a point to later points enclose a triangle.
        return tuple((i, j, k) for (i, j), (same, k) in pairwise(sides) if i == same)

    @property
    def dual_tree(self) -> tuple[tuple[int, int], ...]:
        """For each diagonal, the indices in `triangles` of the two that share it."""
        within, beyond = {}, {}
        for node, (i, j, k) in enumerate(self.triangles):
            within[i, k] = beyond[i, j] = beyond[j, k] = node
        return tuple((within[diagonal], beyond[diagonal]) for diagonal in self.diagonals)

    @property
    def ears(self) -> tuple[Corners, ...]:
        """The triangles that have one diagonal and two of the polygon's edges as sides."""
        last = len(self.polygon) - 1
        return tuple(
            (i, j, k)
            for i, j, k in self.triangles
            if (j - i == 1) + (k - j == 1) + (k - i == last) == 2
        )

    @property
    def balanced_diagonal(self) -> Diagonal | None:
        """The diagonal that halves the t triangles best. Each side has (t − 1)/3 or more."""
        n = len(self.polygon)
        return min(self.diagonals, key=lambda ends: abs(2 * (ends[1] - ends[0]) - n), default=None)

    def __repr__(self) -> str:
        return (
            f"<PolygonTriangulation: {len(self.polygon)} points, {len(self.diagonals)} diagonals>"
        )

    def _repr_svg_(self) -> str:
        from planemap.pictures.render import notebook_svg

        return notebook_svg(self)


def triangulate_polygon(
    points: Polygon | Iterable[Any], *, method: str = "sweep"
) -> PolygonTriangulation:
    """Cut a simple polygon into triangles, none of them flat.

    `method` is "sweep", in O(n log n), or "notes", the rule that proves Theorem 4.1, in O(n²).

    >>> triangulate_polygon([(0, 0), (4, 0), (1, 1), (0, 4)]).diagonals
    ((0, 2),)
    """
    if method not in _METHODS:
        raise InputError(f"there is no method {method!r}; choose from {', '.join(_METHODS)}")
    polygon = Polygon.of(points)
    return PolygonTriangulation(polygon, tuple(sorted(_METHODS[method](polygon.scaled))))
