"""Triangulation by the rule that proves every polygon to have a diagonal, in O(n²).

*Triangulating polygons and drawing graphs*, proof of Theorem 4.1. Let b be the leftmost vertex,
between a and c. If the triangle abc holds no other vertex, ac is a diagonal. Otherwise b sees the
one that is farthest from the line ac. The notes take the leftmost one, which b need not see.
"""

from collections.abc import Sequence

from planemap.errors import InputError
from planemap.exact import Point
from planemap.graph.sweep_line import turn
from planemap.polygons.polygon import Polygon

_MOST_POINTS = 10_000


def rule_diagonals(polygon: Polygon) -> list[tuple[int, int]]:
    """The diagonals of a triangulation, from cutting pieces in two until all are triangles."""
    points = polygon.scaled
    if polygon.hole_starts:
        raise InputError("the method 'notes' takes no holes; use 'sweep'")
    if len(points) > _MOST_POINTS:
        raise InputError(
            f"the method 'notes' takes quadratic time and at most {_MOST_POINTS:,} points; "
            f"use 'sweep' for these {len(points):,}"
        )
    diagonals = []
    pieces = [polygon.rings[0]]
    while pieces:
        piece = pieces.pop()
        if len(piece) > 3:
            i, j = one_diagonal([points[v] for v in piece])
            diagonals.append((piece[i], piece[j]))
            pieces.append(piece[i : j + 1])
            pieces.append(piece[: i + 1] + piece[j:])
    return diagonals


def one_diagonal(points: Sequence[Point], *, as_printed: bool = False) -> tuple[int, int]:
    """A diagonal of a polygon with more than three points, with its lower index first.

    With `as_printed` the rule is that of the notes, and the result may be no diagonal.

    >>> pentagon = [(1, 3), (11, 0), (8, 6), (9, 3), (6, 11)]
    >>> one_diagonal(pentagon), one_diagonal(pentagon, as_printed=True)
    ((0, 3), (0, 2))
    """
    tip = min(range(len(points)), key=points.__getitem__)
    before, after = (tip - 1) % len(points), (tip + 1) % len(points)
    if turn(points[before], points[tip], points[after]) < 0:
        before, after = after, before
    a, b, c = points[before], points[tip], points[after]
    # The triangle abc runs counterclockwise. A point on its side ca blocks that side, so it counts.
    enclosed = [
        v
        for v, point in enumerate(points)
        if turn(c, a, point) >= 0 and turn(a, b, point) > 0 and turn(b, c, point) > 0
    ]
    if not enclosed:
        return min(before, after), max(before, after)
    if as_printed:
        partner = min(enclosed, key=points.__getitem__)
    else:
        partner = max(enclosed, key=lambda v: turn(c, a, points[v]))
    return min(tip, partner), max(tip, partner)
