"""Kernels that find and flip left alternating 4-cycles (Fusy, Theorem 1).

`lead[v, role]` is the first half-edge, clockwise, of a bunch at an inner vertex. Walked
counterclockwise, a left alternating cycle goes north, west, south and east, each time along such a
lead. So every vertex is the south-east corner of at most one, which four look-ups find, however
large a region it encloses. Right cycles are the left cycles of the mirror image.
"""

from typing import TypeAlias

import numpy as np

from planemap.kernels import Bytes, Ints, Longs, kernel, subroutine
from planemap.transversal.structure import BLUE_IN, BLUE_OUT, BORDER, RED_IN, RED_OUT

Cycle: TypeAlias = tuple[int, int, int, int]  # half-edges, counterclockwise

# Columns of the scratch table that has a row for each vertex.
_QUEUE, _SEEN = range(2)
# Columns of a walk's table that has a row for each edge, and entries of its cursor.
_IS_FROZEN, _FROZEN_STACK = range(2)
DEPTH, _FROZEN_COUNT = range(2)
# A row of a walk's trail holds a cycle, then the height of the frozen stack when it was flipped.
TRAIL_COLUMNS = 5


@kernel
def find_leads(origin: Ints, clockwise: Ints, edge_codes: Bytes, vertex_count: int) -> Ints:
    lead = np.full((vertex_count, 4), -1, np.int32)
    for h in range(len(origin)):
        following = clockwise[h]
        if edge_codes[h] != edge_codes[following] and BORDER not in (
            edge_codes[h],
            edge_codes[following],
        ):
            lead[origin[h], edge_codes[following]] = following
    return lead


@subroutine
def left_cycle_at(origin: Ints, lead: Ints, corner: int) -> Cycle:
    """The left alternating cycle with this south-east corner. Its first entry is -1 if none is."""
    north = int(lead[corner, RED_OUT])
    west = int(lead[origin[north ^ 1], BLUE_IN]) if north >= 0 else -1
    south = int(lead[origin[west ^ 1], RED_IN]) if west >= 0 else -1
    east = int(lead[origin[south ^ 1], BLUE_OUT]) if south >= 0 else -1
    closes = east >= 0 and origin[east ^ 1] == corner
    return north if closes else -1, west, south, east


@kernel
def flip_each(
    origin: Ints, clockwise: Ints, edge_codes: Bytes, vertex_count: int
) -> tuple[Ints, Bytes]:
    """A row for each left cycle: its half-edges, and the roles after its flip."""
    lead = find_leads(origin, clockwise, edge_codes, vertex_count)
    total = 0
    for corner in range(vertex_count):
        total += int(left_cycle_at(origin, lead, corner)[0] >= 0)
    cycles, results = np.empty((total, 4), np.int32), np.empty((total, len(edge_codes)), np.int8)
    scratch, count = np.zeros((vertex_count, 2), np.int32), 0
    for corner in range(vertex_count):
        cycle = left_cycle_at(origin, lead, corner)
        if cycle[0] >= 0:
            for side in range(4):
                cycles[count, side] = cycle[side]
            _copy(edge_codes, results[count])
            turn_inside(origin, clockwise, results[count], lead.copy(), scratch, cycle, 1)
            count += 1
    return cycles, results


@subroutine
def _copy(source: Bytes, target: Bytes) -> None:
    """Numba takes seconds to compile an assignment of arrays."""
    for i in range(len(source)):
        target[i] = source[i]


@subroutine
def _name_of(clockwise: Ints, cycle: Cycle) -> int:
    """An edge inside the cycle, at a corner. No two alternating cycles share such an edge."""
    name = len(clockwise)
    for side in range(4):
        inside = int(clockwise[cycle[side - 1] ^ 1])
        if inside != cycle[side]:
            name = min(name, inside >> 1)
    return name


@kernel
def turn_inside(
    origin: Ints,
    clockwise: Ints,
    edge_codes: Bytes,
    lead: Ints,
    scratch: Ints,
    cycle: Cycle,
    turn: int,
) -> None:
    """Give all edges inside a cycle a quarter turn: 1 flips a left cycle up, and -1 undoes that."""
    for side in range(4):
        scratch[side, _QUEUE] = origin[cycle[side]]
        scratch[origin[cycle[side]], _SEEN] = True
    done, queued = 0, 4
    while done < queued:
        v = scratch[done, _QUEUE]
        if done < 4:
            h, stop = int(clockwise[cycle[done - 1] ^ 1]), cycle[done]
            lead[v, edge_codes[stop]] = h if turn > 0 else stop
            more = h != stop
        else:
            leads = lead[v, 0], lead[v, 1], lead[v, 2], lead[v, 3]
            for edge_code in range(4):
                lead[v, (edge_code + turn) & 3] = leads[edge_code]
            h = stop = int(leads[0])
            more = True
        while more:
            edge_codes[h] = (edge_codes[h] + turn) & 3
            if not scratch[origin[h ^ 1], _SEEN]:
                scratch[origin[h ^ 1], _SEEN] = True
                scratch[queued, _QUEUE] = origin[h ^ 1]
                queued += 1
            h = int(clockwise[h])
            more = h != stop
        done += 1
    for i in range(queued):
        scratch[scratch[i, _QUEUE], _SEEN] = False


@kernel
def climb(
    origin: Ints, clockwise: Ints, edge_codes: Bytes, vertex_count: int, quota: Longs
) -> Longs:
    """Flip upward, each cycle at most `quota[its name]` times. Returns how often each was."""
    lead = find_leads(origin, clockwise, edge_codes, vertex_count)
    scratch = np.zeros((vertex_count, 2), np.int32)
    flips = np.zeros(len(quota), np.int64)
    moved = True
    while moved:
        moved = False
        for corner in range(vertex_count):
            cycle = left_cycle_at(origin, lead, corner)
            if cycle[0] >= 0:
                name = _name_of(clockwise, cycle)
                if flips[name] < quota[name]:
                    turn_inside(origin, clockwise, edge_codes, lead, scratch, cycle, 1)
                    flips[name] += 1
                    moved = True
    return flips


@subroutine
def start_walk(vertex_count: int, edge_count: int) -> tuple[Ints, Ints, Ints]:
    """The `scratch`, `frozen` and `cursor` of a walk that stands on its first structure."""
    scratch = np.zeros((vertex_count, 2), np.int32)
    return scratch, np.zeros((edge_count, 2), np.int32), np.zeros(2, np.int32)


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
    """Move `roles` through further structures, and return through how many. Each is copied to a
    row of `table`, as far as those go.

    A depth-first walk up the lattice. Once it has come back down through a cycle, it has seen all
    structures that need this flip, and freezes the cycle: so it meets none twice, without a record
    of them. It stops early at the end, where `cursor[DEPTH]` is -1, or when the trail is full.
    """
    depth, frozen_count = int(cursor[DEPTH]), int(cursor[_FROZEN_COUNT])
    taken = corner = 0
    while taken < steps and 0 <= depth < len(trail):
        if corner < len(lead):
            cycle = left_cycle_at(origin, lead, corner)
            corner += 1
            if cycle[0] >= 0 and not frozen[_name_of(clockwise, cycle), _IS_FROZEN]:
                turn_inside(origin, clockwise, edge_codes, lead, scratch, cycle, 1)
                for side in range(4):
                    trail[depth, side] = cycle[side]
                trail[depth, 4] = frozen_count
                if taken < len(table):
                    _copy(edge_codes, table[taken])
                depth, corner, taken = depth + 1, 0, taken + 1
            continue
        depth -= 1
        if depth >= 0:
            while frozen_count > trail[depth, 4]:
                frozen_count -= 1
                frozen[frozen[frozen_count, _FROZEN_STACK], _IS_FROZEN] = False
            north, west = int(trail[depth, 0]), int(trail[depth, 1])
            cycle = north, west, int(trail[depth, 2]), int(trail[depth, 3])
            turn_inside(origin, clockwise, edge_codes, lead, scratch, cycle, -1)
            frozen[frozen_count, _FROZEN_STACK] = name = _name_of(clockwise, cycle)
            frozen[name, _IS_FROZEN] = True
            frozen_count += 1
            corner = int(origin[north]) + 1
    cursor[DEPTH], cursor[_FROZEN_COUNT] = depth, frozen_count
    return taken
