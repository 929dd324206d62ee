"""Facts about the rows and columns of many grid drawings at once, from the definitions.

The points are integers, indexed by the drawing, the vertex and the axis.
"""

import numpy as np

from planecheck.checkers.edge_colours import BLUE_IN, BLUE_OUT, BORDER, RED_IN
from planemap.kernels import Bytes, Flags, Ints, Longs, kernel


@kernel
def half_perimeters(points: Longs) -> Longs:
    """Each drawing's width plus its height."""
    sums = np.zeros(len(points), np.int64)
    for row in range(len(points)):
        for axis in range(2):
            least = most = points[row, 0, axis]
            for value in points[row, :, axis]:
                least, most = min(least, value), max(most, value)
            sums[row] += most - least
    return sums


@kernel
def used_lines_before(points: Longs) -> Longs:
    """For each coordinate, how many smaller ones occur; or -1 if it is not between 0 and n."""
    count = points.shape[1]
    before = np.full(points.shape, -1, np.int64)
    for row in range(len(points)):
        for axis in range(2):
            used = np.zeros(count + 2, np.int64)
            for value in points[row, :, axis]:
                if 0 <= value <= count:
                    used[value + 1] = 1
            for value in range(count):
                used[value + 1] += used[value]
            for v in range(count):
                if 0 <= points[row, v, axis] <= count:
                    before[row, v, axis] = used[points[row, v, axis]]
    return before


@kernel
def is_held(origin: Ints, table: Bytes, points: Longs) -> Flags:
    """Whether an edge would lose its direction if the coordinate were less. Poles count as held.

    Red edges go up and weakly right, and blue ones right and weakly down.
    """
    held = np.zeros(points.shape, np.bool_)
    for row in range(len(points)):
        for h in range(len(origin)):
            v, edge_code = origin[h], table[row, h]
            x = points[row, v, 0] - points[row, origin[h ^ 1], 0]
            y = points[row, v, 1] - points[row, origin[h ^ 1], 1]
            held[row, v, 0] |= edge_code == BORDER or (edge_code, x) in ((BLUE_IN, 1), (RED_IN, 0))
            held[row, v, 1] |= edge_code == BORDER or (edge_code, y) in ((RED_IN, 1), (BLUE_OUT, 0))
    return held
