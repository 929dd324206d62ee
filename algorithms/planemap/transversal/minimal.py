"""ComputeMinimal, in linear time (Fusy, Proposition 3), and its mirror image.

The paper lowers a path along the rightmost eligible path, and leaves open how to find that quickly.
Call a vertex's neighbours on the path its *contacts*. Two moves keep the path free of chords:

- *Fan.* A vertex below, whose contacts are consecutive and at least three, replaces all but the
  first and last of them.
- *Dome.* One vertex of the path is replaced by its neighbours below, if none of those has a contact
  but it and the path edge beside it.

The rightmost eligible path is the rightmost such move, extended by the move that removes its right
end if that has become possible. A move frees nothing beyond its right end, so one cursor finds them
all: it steps left while no move applies, and jumps to the right end after each.
"""

import numpy as np

from planemap.graph.plane_graph import PlaneGraph, as_plane_graph
from planemap.kernels import Bytes, Ints, kernel, subroutine
from planemap.transversal.frontier import LEFT, RIGHT, clear_border, lower_path, start_path
from planemap.transversal.irreducible import not_irreducible, triangulates_the_square
from planemap.transversal.structure import RED_IN, RED_OUT, Structure, mirrored_edge_codes

# For a vertex below the path: its contacts, and how many runs of consecutive ones they form.
# For a vertex on the path: the neighbour below that last kept it from being a dome.
_CONTACTS, _RUNS, _BLOCKER = range(3)


def minimal_structure(graph: PlaneGraph) -> Structure:
    """The transversal structure without a right alternating 4-cycle.

    >>> from planemap import random_triangulation
    >>> sorted(minimal_structure(random_triangulation(1, seed=0)))
    [(0, 4, 'red'), (1, 4, 'blue'), (4, 2, 'red'), (4, 3, 'blue')]
    """
    graph = as_plane_graph(graph)
    return Structure(graph, _sweep(graph, graph.next_at_vertex, graph.outer_half_edge))


def maximal_structure(graph: PlaneGraph) -> Structure:
    """The transversal structure without a left alternating 4-cycle."""
    graph = as_plane_graph(graph)
    if not triangulates_the_square(graph):
        raise not_irreducible(graph)
    counterclockwise = graph.previous_at_vertex
    edge_codes = _sweep(graph, counterclockwise, int(counterclockwise[graph.outer_half_edge]))
    return Structure(graph, mirrored_edge_codes(edge_codes))


def _sweep(graph: PlaneGraph, clockwise: Ints, outer: int) -> Bytes:
    # The sweep itself notices a separating triangle, so only a failure pays for the search.
    if triangulates_the_square(graph):
        edge_codes = np.empty(len(clockwise), np.int8)
        if compute_minimal(graph.origin, clockwise, graph.vertex_count, outer, edge_codes):
            return edge_codes
    raise not_irreducible(graph)


@kernel
def compute_minimal(
    origin: Ints, clockwise: Ints, vertex_count: int, outer: int, edge_codes: Bytes
) -> bool:
    """Fill `roles`. False if a separating triangle stops the path or gives it a chord."""
    path = start_path(origin, clockwise, vertex_count, outer)
    tally = np.zeros((vertex_count, 3), np.int32)
    tally[:, _BLOCKER] = -1
    south, west = int(origin[outer]), int(origin[outer ^ 1])
    v = int(origin[path[west, RIGHT] ^ 1])
    east = int(origin[path[v, RIGHT] ^ 1])
    chordless = (
        _count_contacts(origin, clockwise, path, tally, west, east)
        and _touch_below(origin, clockwise, path, tally, west)
        and _touch_below(origin, clockwise, path, tally, east)
    )
    extends_last_move = False
    while chordless and v != west:
        to_left = path[v, LEFT]
        left_end = int(origin[to_left ^ 1])
        right_end = _right_end_of_move(origin, clockwise, path, tally, v, west, east)
        if right_end < 0:
            v, extends_last_move = left_end, False
            continue
        lower_path(origin, clockwise, path, edge_codes, left_end, right_end)
        if extends_last_move:
            edge_codes[to_left], edge_codes[to_left ^ 1] = RED_IN, RED_OUT
        if path[south, LEFT] >= 0:
            clear_border(clockwise, edge_codes, outer)
            return True
        chordless = _count_contacts(origin, clockwise, path, tally, left_end, right_end)
        extends_last_move = right_end != east
        v = right_end if extends_last_move else int(origin[path[east, LEFT] ^ 1])
    return False


@subroutine
def _right_end_of_move(
    origin: Ints, clockwise: Ints, path: Ints, tally: Ints, v: int, west: int, east: int
) -> int:
    """The right end of the move that removes v and keeps its left neighbour, or -1."""
    apex = _apex(origin, clockwise, path[v, LEFT] ^ 1)
    right_end = int(origin[path[v, RIGHT] ^ 1])
    if apex != _apex(origin, clockwise, path[v, RIGHT]):
        return right_end if _is_dome(origin, clockwise, path, tally, v, apex) else -1
    left_end = origin[path[v, LEFT] ^ 1]
    if tally[apex, _RUNS] > 1:
        return -1
    if left_end != west and apex == _apex(origin, clockwise, path[left_end, LEFT] ^ 1):
        return -1
    while right_end != east and apex == _apex(origin, clockwise, path[right_end, RIGHT]):
        right_end = int(origin[path[right_end, RIGHT] ^ 1])
    return right_end


@subroutine
def _is_dome(origin: Ints, clockwise: Ints, path: Ints, tally: Ints, v: int, apex: int) -> bool:
    # A blocker blocks until it joins the path, and till then it shields the neighbours to its
    # right from new contacts. So each vertex is scanned once, from right to left.
    blocker = tally[v, _BLOCKER]
    if blocker >= 0 and path[blocker, LEFT] < 0:
        return False
    h = clockwise[path[v, RIGHT]]
    below = int(origin[h ^ 1]) if blocker < 0 else apex
    while tally[below, _RUNS] == 1 and tally[below, _CONTACTS] <= 2:
        if below == apex:
            return True
        h = clockwise[h]
        below = int(origin[h ^ 1])
    tally[v, _BLOCKER] = below
    return False


@subroutine
def _count_contacts(
    origin: Ints, clockwise: Ints, path: Ints, tally: Ints, left_end: int, right_end: int
) -> bool:
    """Tell the vertices below about a new stretch of the path. False if it has a chord."""
    v = left_end
    while v != right_end:
        if v != left_end and not _touch_below(origin, clockwise, path, tally, v):
            return False
        tally[_apex(origin, clockwise, path[v, RIGHT]), _RUNS] -= 1
        v = int(origin[path[v, RIGHT] ^ 1])
    return True


@subroutine
def _touch_below(origin: Ints, clockwise: Ints, path: Ints, tally: Ints, v: int) -> bool:
    h = clockwise[path[v, RIGHT]]
    while h != path[v, LEFT]:
        below = origin[h ^ 1]
        if path[below, LEFT] >= 0:
            return False
        tally[below, _CONTACTS] += 1
        tally[below, _RUNS] += 1
        h = clockwise[h]
    return True


@subroutine
def _apex(origin: Ints, clockwise: Ints, rightward: int) -> int:
    """The third vertex of the triangle below an edge of the path."""
    return int(origin[clockwise[rightward] ^ 1])
