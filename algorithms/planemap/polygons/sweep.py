"""Triangulation by a plane sweep, in O(n log n).

One sweep from left to right cuts the polygon into monotone pieces, and triangulates each with a
stack. It follows the steps that `simplicity.py` recorded, and so needs no search of its own.

The sweep line meets the inside in intervals, each between a *floor* below and a *ceiling* above.
The part of an interval that lies behind the line, and is not yet cut into triangles, is a *funnel*.
"""

from collections.abc import Sequence

from planemap.exact import Point
from planemap.graph.sweep_line import turn
from planemap.polygons.polygon import Polygon

# Each is the sign of the turn that a convex corner makes on that side, going from left to right.
_FLOOR, _CEILING = 1, -1


class _Funnel:
    """The corners of a monotone piece that still wait for triangles, on a stack.

    All of them but the first lie on one `side`, the floor or the ceiling, and form a chain with no
    convex angle. Each side of a triangle that is cut off goes into the shared list `segments`.
    """

    def __init__(
        self, points: Sequence[Point], segments: list[tuple[int, int]], first: int
    ) -> None:
        self.points = points
        self.segments = segments
        self.stack = [first]
        self.side = _FLOOR

    def add(self, v: int, side: int) -> None:
        """Take in the next corner, and join it to each corner on the stack that it sees."""
        stack, points = self.stack, self.points
        if side != self.side:
            # From the opposite side the whole chain is visible.
            self.segments.extend((u, v) for u in stack)
            del stack[:-1]
        else:
            self.segments.append((stack[-1], v))
            # A flat angle stays on the stack, as cutting it off would make a triangle of no area.
            while (
                len(stack) > 1 and side * turn(points[stack[-2]], points[stack[-1]], points[v]) > 0
            ):
                stack.pop()
                self.segments.append((stack[-1], v))
        stack.append(v)
        self.side = side

    def close(self, v: int) -> None:
        """End the piece at its last corner, which sees all that are left."""
        self.add(v, -self.side)


def sweep_diagonals(polygon: Polygon) -> list[tuple[int, int]]:
    """The diagonals of a triangulation, in any order.

    Holes need no care of their own: a hole splits an interval as any other notch does.
    """
    border, steps = polygon.survey
    points = border.points
    segments: list[tuple[int, int]] = []
    # The funnels of the interval above each floor. There is one, or else a lower and an upper one
    # that met at a corner which still needs a diagonal to the right.
    funnels_above: dict[int, list[_Funnel]] = {}
    for v, leaving, lower, upper, below in steps:
        if leaving == 2 and below in funnels_above:  # a notch splits an interval in two
            under, over = _split(funnels_above[below], v)
            funnels_above[below] = [under]
            funnels_above[upper] = [over]
        elif leaving == 2:  # an interval begins
            funnels_above[lower] = [_Funnel(points, segments, v)]
        elif leaving == 1 and lower in funnels_above:  # a floor goes on
            _extend(funnels_above[lower], v, _FLOOR)
        elif leaving == 1:  # a ceiling goes on
            _extend(funnels_above[below], v, _CEILING)
        elif lower in funnels_above:  # an interval ends
            for funnel in funnels_above.pop(lower):
                funnel.close(v)
        else:  # a notch ends, and the intervals on its two sides merge
            _extend(funnels_above[upper], v, _FLOOR)
            _extend(funnels_above[below], v, _CEILING)
            funnels_above[below] += funnels_above.pop(upper)
    if polygon.rings_touch:
        segments = [(border.point_index[u], border.point_index[v]) for u, v in segments]
    distinct = {(u, v) if u < v else (v, u) for u, v in segments}
    return list(distinct.difference(polygon.edges))


def _extend(funnels: list[_Funnel], v: int, side: int) -> None:
    """Add a corner to an interval's floor or ceiling. Of two funnels, the nearer one ends there."""
    if len(funnels) == 2:
        nearer = funnels.pop(0 if side == _FLOOR else 1)
        nearer.close(v)
    funnels[0].add(v, side)


def _split(funnels: list[_Funnel], v: int) -> tuple[_Funnel, _Funnel]:
    """Split an interval at the tip of a notch, by a diagonal to the interval's latest corner.

    Returns the funnels under and over the notch.
    """
    if len(funnels) == 2:
        under, over = funnels
    else:
        (old,) = funnels
        # The new funnel starts at the latest corner, and takes over the side on which that lies.
        new = _Funnel(old.points, old.segments, old.stack[-1])
        if old.side == _FLOOR:
            under, over = new, old
        else:
            under, over = old, new
    under.add(v, _CEILING)
    over.add(v, _FLOOR)
    return under, over
