"""Facts about the rows and columns of many grid drawings at once, from the definitions.

`points` is an array of integers, indexed by the drawing, the vertex and the axis.
"""

import numpy as np

from planecheck.checkers.edge_colours import BLUE_IN, BLUE_OUT, BORDER, RED_IN
from planemap.kernels import Bytes, Flags, Ints, Longs, kernel


@kernel
def half_perimeters(points: Longs) -> Longs:
    """Return each drawing's width plus its height."""
    sums = np.zeros(len(points), np.int64)
    for row in range(len(points)):
        for axis in range(2):
            least = most = points[row, 0, axis]
            for value in points[row, :, axis]:
                least = min(least, value)
                most = max(most, value)
            sums[row] += most - least
    return sums


@kernel
def used_lines_before(points: Longs) -> Longs:
    """Return for each coordinate how many distinct smaller ones its drawing has on that axis.

    With n vertices, a coordinate that is not between 0 and n gets -1, and is not counted.
    """
    n = points.shape[1]
    before = np.full(points.shape, -1, np.int64)
    for row in range(len(points)):
        for axis in range(2):
            # Mark each value at the next place, and then add up the marks.
            used_below = np.zeros(n + 2, np.int64)
            for value in points[row, :, axis]:
                if 0 <= value <= n:
                    used_below[value + 1] = 1
            for value in range(n):
                used_below[value + 1] += used_below[value]
            for v in range(n):
                if 0 <= points[row, v, axis] <= n:
                    before[row, v, axis] = used_below[points[row, v, axis]]
    return before


@kernel
def is_held(origin: Ints, table: Bytes, points: Longs) -> Flags:
    """Say of each coordinate whether some edge would point the wrong way if it were one less.

    Red edges must go up and weakly right, and blue ones right and weakly down. The table has the
    edge codes of each drawing's structure. The coordinates of the poles count as held.
    """
    held = np.zeros(points.shape, np.bool_)
    for row in range(len(points)):
        for h in range(len(origin)):
            v = origin[h]
            neighbour = origin[h ^ 1]
            edge_code = table[row, h]
            dx = points[row, v, 0] - points[row, neighbour, 0]
            dy = points[row, v, 1] - points[row, neighbour, 1]
            if edge_code == BORDER or (edge_code, dx) in ((BLUE_IN, 1), (RED_IN, 0)):
                held[row, v, 0] = True
            if edge_code == BORDER or (edge_code, dy) in ((RED_IN, 1), (BLUE_OUT, 0)):
                held[row, v, 1] = True
    return held
