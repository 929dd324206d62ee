"""The shrinking cycle of Fusy's Sections 2.4 and A.4, without S_r: a path from S_b to N_b.

It starts as S_b, N_r, N_b and sinks until it is S_b, S_r, N_b. All edges above it have their roles.
`path[v, LEFT]` and `path[v, RIGHT]` are the half-edges from v to its neighbours on it.
"""

import numpy as np

from planemap.kernels import Bytes, Ints, subroutine
from planemap.transversal.structure import BLUE_IN, BLUE_OUT, BORDER, RED_IN, RED_OUT

LEFT, RIGHT = range(2)


@subroutine
def start_path(origin: Ints, clockwise: Ints, vertex_count: int, outer: int) -> Ints:
    """The path S_b, N_r, N_b. At its ends, both entries hold the one edge."""
    path = np.full((vertex_count, 2), -1, np.int32)
    to_north = clockwise[outer ^ 1]
    to_east = clockwise[to_north ^ 1]
    path[origin[to_north], LEFT] = path[origin[to_north], RIGHT] = to_north
    path[origin[to_east], LEFT], path[origin[to_east], RIGHT] = to_north ^ 1, to_east
    path[origin[to_east ^ 1], LEFT] = path[origin[to_east ^ 1], RIGHT] = to_east ^ 1
    return path


@subroutine
def lower_path(
    origin: Ints, clockwise: Ints, path: Ints, edge_codes: Bytes, left_end: int, right_end: int
) -> None:
    """Replace the stretch between two ends by the neighbours below it, and colour what it passes.

    The old stretch becomes blue, left to right; the edges between old and new become red, upward.
    """
    linked = right_end
    v = int(origin[path[right_end, LEFT] ^ 1])
    while True:
        h = path[v, RIGHT]
        edge_codes[h], edge_codes[h ^ 1] = BLUE_OUT, BLUE_IN
        h = clockwise[h]
        if v == left_end:
            path[v, RIGHT], path[linked, LEFT] = h, h ^ 1
            return
        while h != path[v, LEFT]:
            edge_codes[h], edge_codes[h ^ 1] = RED_IN, RED_OUT
            below = int(origin[h ^ 1])
            if below != linked:
                path[below, RIGHT], path[linked, LEFT] = clockwise[h ^ 1], clockwise[h ^ 1] ^ 1
                linked = below
            h = clockwise[h]
        v = int(origin[h ^ 1])


@subroutine
def clear_border(clockwise: Ints, edge_codes: Bytes, outer: int) -> None:
    h = outer
    for _ in range(4):
        edge_codes[h] = edge_codes[h ^ 1] = BORDER
        h = int(clockwise[h ^ 1])
