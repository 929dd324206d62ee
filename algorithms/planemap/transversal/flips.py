"""Kernels that find and flip left alternating 4-cycles (Fusy, Theorem 1).

The *lead* of a bunch is its first half-edge, clockwise. The table `lead[v, edge_code]` holds the
four leads of each inner vertex v, and -1 for the poles.

Walked counterclockwise, a left alternating cycle goes north, west, south and east, each time along
a lead. So every vertex is the south-east corner of at most one such cycle, and four look-ups find
it, however large a region it encloses. Right cycles are the left cycles of the mirror image.
"""

from typing import TypeAlias

import numpy as np

from planemap.kernels import Bytes, Ints, Longs, kernel, subroutine
from planemap.transversal.structure import BLUE_IN, BLUE_OUT, BORDER, RED_IN, RED_OUT

# The half-edges that go north, west, south and east. Kernels index it by the number of the side.
Cycle: TypeAlias = tuple[int, int, int, int]
_NO_CYCLE = (-1, -1, -1, -1)

# The quarter turns that a flip gives to the edges inside its cycle.
UP, DOWN = 1, -1

# The table `scratch` is the working space of `_flip`. One column is a queue of vertices, and the
# other says for each vertex whether it has been queued.
_QUEUE, _SEEN = range(2)

# The state of `walk_on` lies in three arrays. One column of `frozen` says for each cycle's id
# whether that cycle is frozen, and the other is a stack of the frozen ids.
_IS_FROZEN, _FROZEN_STACK = range(2)
# `cursor` holds the number of rows in use in `trail`, and the height of that stack.
DEPTH, _FROZEN_COUNT = range(2)
# `trail` has a row for each flip between the first structure and the current one: the four sides
# of the cycle, and then the height of the stack at the time of the flip.
_FROZEN_BEFORE = 4
TRAIL_COLUMNS = 5


@kernel
def find_leads(origin: Ints, clockwise: Ints, edge_codes: Bytes, vertex_count: int) -> Ints:
    """Return the table of leads. Given the counterclockwise rotation, it has each bunch's last."""
    lead = np.full((vertex_count, 4), -1, np.int32)
    for h in range(len(origin)):
        following = clockwise[h]
        edge_code = edge_codes[h]
        following_code = edge_codes[following]
        if edge_code != following_code and edge_code != BORDER and following_code != BORDER:
            lead[origin[h], following_code] = following
    return lead


@subroutine
def left_cycle_at(origin: Ints, lead: Ints, corner: int) -> Cycle:
    """Return the left alternating cycle with this south-east corner, or four times -1."""
    north = int(lead[corner, RED_OUT])
    if north < 0:
        return _NO_CYCLE
    west = int(lead[origin[north ^ 1], BLUE_IN])
    if west < 0:
        return _NO_CYCLE
    south = int(lead[origin[west ^ 1], RED_IN])
    if south < 0:
        return _NO_CYCLE
    east = int(lead[origin[south ^ 1], BLUE_OUT])
    if east < 0 or origin[east ^ 1] != corner:
        return _NO_CYCLE
    return north, west, south, east


@kernel
def flip_each(
    origin: Ints, clockwise: Ints, edge_codes: Bytes, vertex_count: int
) -> tuple[Ints, Bytes]:
    """Return two tables with a row for each left cycle: its sides, and the codes after its flip."""
    lead = find_leads(origin, clockwise, edge_codes, vertex_count)
    cycle_count = 0
    for corner in range(vertex_count):
        if left_cycle_at(origin, lead, corner)[0] >= 0:
            cycle_count += 1

    cycles = np.empty((cycle_count, 4), np.int32)
    results = np.empty((cycle_count, len(edge_codes)), np.int8)
    scratch = np.zeros((vertex_count, 2), np.int32)
    row = 0
    for corner in range(vertex_count):
        cycle = left_cycle_at(origin, lead, corner)
        if cycle[0] >= 0:
            for side in range(4):
                cycles[row, side] = cycle[side]
            _copy(edge_codes, results[row])
            _flip(origin, clockwise, results[row], lead.copy(), scratch, cycle, UP)
            row += 1
    return cycles, results


@subroutine
def _copy(source: Bytes, target: Bytes) -> None:
    """Do `target[:] = source`, which Numba would take seconds to compile."""
    for i in range(len(source)):
        target[i] = source[i]


@subroutine
def _cycle_id(clockwise: Ints, cycle: Cycle) -> int:
    """Return a number that identifies an alternating cycle, in every structure that has it.

    Take at each corner the first edge inside the cycle, clockwise, if there is one. No two
    alternating cycles share such an edge, so the lowest of their numbers will do.
    """
    lowest = len(clockwise)
    for side in range(4):
        inside = int(clockwise[cycle[side - 1] ^ 1])
        if inside != cycle[side]:
            lowest = min(lowest, inside >> 1)
    return lowest


@kernel
def _flip(
    origin: Ints,
    clockwise: Ints,
    edge_codes: Bytes,
    lead: Ints,
    scratch: Ints,
    cycle: Cycle,
    turn: int,
) -> None:
    """Give all edges inside a cycle a quarter turn, and bring `lead` up to date.

    The turn UP flips a left cycle, and DOWN undoes that. A breadth-first search from the four
    corners finds the edges. At each vertex, it turns the half-edges from h to just before `stop`.
    """
    for side in range(4):
        scratch[side, _QUEUE] = origin[cycle[side]]
        scratch[origin[cycle[side]], _SEEN] = True
    done = 0
    queued = 4
    while done < queued:
        v = scratch[done, _QUEUE]
        if done < 4:
            # At a corner, the edges inside join the bunch of the side that leaves it, or quit it.
            h = int(clockwise[cycle[done - 1] ^ 1])
            stop = cycle[done]
            lead[v, edge_codes[stop]] = h if turn == UP else stop
            has_more = h != stop
        else:
            # At an enclosed vertex, all four bunches turn.
            old_leads = lead[v, 0], lead[v, 1], lead[v, 2], lead[v, 3]
            for edge_code in range(4):
                lead[v, (edge_code + turn) & 3] = old_leads[edge_code]
            h = stop = int(old_leads[0])
            has_more = True
        while has_more:
            edge_codes[h] = (edge_codes[h] + turn) & 3
            neighbour = origin[h ^ 1]
            if not scratch[neighbour, _SEEN]:
                scratch[neighbour, _SEEN] = True
                scratch[queued, _QUEUE] = neighbour
                queued += 1
            h = int(clockwise[h])
            has_more = h != stop
        done += 1
    for i in range(queued):
        scratch[scratch[i, _QUEUE], _SEEN] = False


@kernel
def climb(
    origin: Ints, clockwise: Ints, edge_codes: Bytes, vertex_count: int, quota: Longs
) -> Longs:
    """Flip `edge_codes` upward for as long as possible, and return how often each cycle flipped.

    No cycle is flipped more often than `quota` allows. Both arrays are indexed by the cycles' ids.
    """
    lead = find_leads(origin, clockwise, edge_codes, vertex_count)
    scratch = np.zeros((vertex_count, 2), np.int32)
    flip_counts = np.zeros(len(quota), np.int64)
    has_moved = True
    while has_moved:
        has_moved = False
        for corner in range(vertex_count):
            cycle = left_cycle_at(origin, lead, corner)
            if cycle[0] >= 0:
                cycle_id = _cycle_id(clockwise, cycle)
                if flip_counts[cycle_id] < quota[cycle_id]:
                    _flip(origin, clockwise, edge_codes, lead, scratch, cycle, UP)
                    flip_counts[cycle_id] += 1
                    has_moved = True
    return flip_counts


@subroutine
def start_walk(vertex_count: int, edge_count: int) -> tuple[Ints, Ints, Ints]:
    """Return the `scratch`, `frozen` and `cursor` of a walk that stands on its first structure."""
    scratch = np.zeros((vertex_count, 2), np.int32)
    frozen = np.zeros((edge_count, 2), np.int32)
    cursor = np.zeros(2, np.int32)
    return scratch, frozen, cursor


@kernel
def walk_on(
    origin: Ints,
    clockwise: Ints,
    edge_codes: Bytes,
    lead: Ints,
    scratch: Ints,
    frozen: Ints,
    cursor: Ints,
    trail: Ints,
    steps: int,
    table: Bytes,
) -> int:
    """Move `edge_codes` through up to `steps` further structures, and return through how many.

    Each of them is copied to the next row of `table`, for as long as there are rows.

    The walk goes depth first up the lattice. When it comes back down through a cycle, it has seen
    all structures above the current one that need this flip. So it *freezes* the cycle: it does not
    flip it again until it has backed down further. In this way it meets no structure twice, though
    it keeps no record of them.

    It stops early when the trail is full, or when it has seen everything. In the second case,
    `cursor[DEPTH]` is -1.
    """
    depth = int(cursor[DEPTH])
    frozen_count = int(cursor[_FROZEN_COUNT])
    steps_taken = 0
    corner = 0  # the next vertex to try as the south-east corner of a cycle
    while steps_taken < steps and 0 <= depth < len(trail):
        if corner < len(lead):
            cycle = left_cycle_at(origin, lead, corner)
            corner += 1
            if cycle[0] >= 0 and not frozen[_cycle_id(clockwise, cycle), _IS_FROZEN]:
                _flip(origin, clockwise, edge_codes, lead, scratch, cycle, UP)
                for side in range(4):
                    trail[depth, side] = cycle[side]
                trail[depth, _FROZEN_BEFORE] = frozen_count
                if steps_taken < len(table):
                    _copy(edge_codes, table[steps_taken])
                steps_taken += 1
                depth += 1
                corner = 0
            continue

        # No flip is left here. Thaw what was frozen since the last flip, undo it, and freeze it.
        depth -= 1
        if depth < 0:
            break
        while frozen_count > trail[depth, _FROZEN_BEFORE]:
            frozen_count -= 1
            thawed_id = frozen[frozen_count, _FROZEN_STACK]
            frozen[thawed_id, _IS_FROZEN] = False
        north, west = int(trail[depth, 0]), int(trail[depth, 1])
        south, east = int(trail[depth, 2]), int(trail[depth, 3])
        cycle = north, west, south, east
        _flip(origin, clockwise, edge_codes, lead, scratch, cycle, DOWN)
        cycle_id = _cycle_id(clockwise, cycle)
        frozen[cycle_id, _IS_FROZEN] = True
        frozen[frozen_count, _FROZEN_STACK] = cycle_id
        frozen_count += 1
        corner = int(origin[north]) + 1
    cursor[DEPTH] = depth
    cursor[_FROZEN_COUNT] = frozen_count
    return steps_taken
