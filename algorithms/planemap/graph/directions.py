"""Sorts the edges at each vertex of a straight-line drawing by their direction, exactly."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np

from planemap.errors import InputError, names
from planemap.exact import Point
from planemap.graph.numbering import heads
from planemap.graph.plane_graph import Vertex
from planemap.kernels import Ints


def clockwise_from_north(labels: Sequence[Vertex], origin: Ints, points: Sequence[Point]) -> Ints:
    """The half-edges, sorted by origin and then clockwise, beginning with due north.

    Raises `InputError` if an edge has no length, or if two leave a vertex in the same direction.

    No angle is computed. The directions at a vertex fall into an eastern half, which starts due
    north, and a western half, which starts due south. Clockwise through the western half,
    dy / (|dx| + |dy|) rises from -1 to 1, and through the eastern half its negative does.
    """
    head = heads(origin)
    coordinates = np.array(points, object)
    dx, dy = (coordinates[head] - coordinates[origin]).T
    length = abs(dx) + abs(dy)
    without_length = np.flatnonzero(length == 0)
    if without_length.size:
        h = without_length[0]
        ends = names((labels[origin[h]], labels[head[h]]))
        raise InputError(f"the neighbours {ends} have the same position")

    is_western = (dx < 0) | ((dx == 0) & (dy < 0))
    half = 2 * origin.astype(np.int64) + is_western  # vertex v has the halves 2v and 2v + 1
    progress = np.where(is_western, dy, -dy)

    # Python rounds a quotient correctly, so floats can tie but never swap two directions.
    rounded = (progress / length).astype(float)
    order = np.lexsort((rounded, half)).astype(np.int32)
    ties_with_next = (np.diff(half[order]) == 0) & (np.diff(rounded[order]) == 0)
    is_tied = np.append(ties_with_next, False) | np.append(False, ties_with_next)

    direction = {h: (half[h], Fraction(progress[h], length[h])) for h in order[is_tied].tolist()}
    exact_order = sorted(direction, key=lambda h: (direction[h], h))
    for h, other in pairwise(exact_order):
        if direction[h] == direction[other]:
            raise InputError(
                f"the edges from {labels[origin[h]]!r} to "
                f"{names(labels[v] for v in head[[h, other]])} overlap at these positions"
            )
    order[is_tied] = exact_order
    return order
