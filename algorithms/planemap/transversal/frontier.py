"""The frontier: a path from S_b to N_b that sweeps a triangulation from north to south.

It is the cycle that contracts in Fusy's Sections 2.4 and A.4, without S_r. It starts as S_b, N_r,
N_b and is lowered until it is S_b, S_r, N_b. All edges above it have their edge codes.

`frontier[v, LEFT]` and `frontier[v, RIGHT]` are the half-edges from v to its two neighbours on the
path. At S_b and at N_b, both hold the only such half-edge. They are -1 for as long as v lies below
the frontier, and keep their last values once it has passed v.
"""

import numpy as np

from planemap.kernels import Bytes, Ints, subroutine
from planemap.transversal.structure import BLUE_IN, BLUE_OUT, BORDER, RED_IN, RED_OUT

LEFT, RIGHT = range(2)


@subroutine
def start_frontier(origin: Ints, clockwise: Ints, vertex_count: int, outer: int) -> Ints:
    """Return the frontier S_b, N_r, N_b."""
    west_to_north = clockwise[outer ^ 1]
    north_to_east = clockwise[west_to_north ^ 1]
    west = origin[west_to_north]
    north = origin[north_to_east]
    east = origin[north_to_east ^ 1]
    frontier = np.full((vertex_count, 2), -1, np.int32)
    frontier[west, LEFT] = frontier[west, RIGHT] = west_to_north
    frontier[north, LEFT] = west_to_north ^ 1
    frontier[north, RIGHT] = north_to_east
    frontier[east, LEFT] = frontier[east, RIGHT] = north_to_east ^ 1
    return frontier


@subroutine
def lower_frontier(
    origin: Ints, clockwise: Ints, frontier: Ints, edge_codes: Bytes, left_end: int, right_end: int
) -> None:
    """Replace the vertices between two ends by their neighbours below, and colour what is passed.

    The old stretch becomes blue, directed from left to right. The edges between the old stretch
    and the new one become red, directed upward. Both stretches are walked from right to left.
    """
    newest = right_end  # the leftmost vertex of the new stretch so far
    v = int(origin[frontier[right_end, LEFT] ^ 1])
    while True:
        h = frontier[v, RIGHT]
        edge_codes[h], edge_codes[h ^ 1] = BLUE_OUT, BLUE_IN
        h = clockwise[h]
        if v == left_end:
            frontier[v, RIGHT] = h
            frontier[newest, LEFT] = h ^ 1
            return
        while h != frontier[v, LEFT]:
            edge_codes[h], edge_codes[h ^ 1] = RED_IN, RED_OUT
            below = int(origin[h ^ 1])
            if below != newest:
                rightward = clockwise[h ^ 1]
                frontier[below, RIGHT] = rightward
                frontier[newest, LEFT] = rightward ^ 1
                newest = below
            h = clockwise[h]
        v = int(origin[h ^ 1])


@subroutine
def clear_border(clockwise: Ints, edge_codes: Bytes, outer: int) -> None:
    """Give the four outer edges the code BORDER, in place of what the sweep left there."""
    h = outer
    for _ in range(4):
        edge_codes[h] = edge_codes[h ^ 1] = BORDER
        h = int(clockwise[h ^ 1])
