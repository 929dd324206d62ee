"""Converting between structures, edge-partitions and α₀-orientations (Fusy, Theorem 5).

Each function converts many objects of one graph at once. It takes and returns a table that has a
row for each object:

- A structure has an edge code for each half-edge.
- An edge-partition says for each edge whether it is red. The outer edges count as blue.
- An α₀-orientation has a flag for each half-edge h, which stands for the angle between h and the
  next half-edge clockwise. It is set if that angle's edge in the angular map leaves the vertex.
"""

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Flags, Ints, kernel, subroutine
from planemap.transversal.frontier import LEFT, RIGHT, clear_border, lower_frontier, start_frontier
from planemap.transversal.structure import BORDER, RED_IN


def partitions_of(edge_codes: Bytes) -> Flags:
    """Forget the directions of each structure. This is the paper's Φ."""
    one_for_each_edge = edge_codes[:, ::2]
    red: Flags = (one_for_each_edge & 1) == 0  # the red codes are the even ones
    return red


def edge_codes_of_partitions(graph: PlaneGraph, red: Flags) -> Bytes:
    """Direct each edge-partition in the only way that makes it a structure (Proposition 2)."""
    return _direct_partitions(
        graph.origin, graph.next_at_vertex, graph.vertex_count, graph.outer_half_edge, red
    )


def alpha0_of_partitions(graph: PlaneGraph, red: Flags) -> Flags:
    """Let the edge of each angle between two colours leave its vertex. This is the paper's Ψ."""
    half_edge_is_red = red.repeat(2, axis=1)
    next_is_red = half_edge_is_red.take(graph.next_at_vertex, axis=1)
    bicoloured: Flags = half_edge_is_red != next_is_red
    return bicoloured


def edge_codes_of_alpha0(graph: PlaneGraph, outgoing: Flags) -> Bytes:
    """Return the structure that Ψ∘Φ maps to each α₀-orientation, by the sweep of Section A.4."""
    return _sweep_orientations(
        graph.origin, graph.next_at_vertex, graph.vertex_count, graph.outer_half_edge, outgoing
    )


@kernel
def _direct_partitions(
    origin: Ints, clockwise: Ints, vertex_count: int, outer: int, red: Flags
) -> Bytes:
    edge_codes = np.full((len(red), len(origin)), BORDER, np.int8)
    for row in range(len(red)):
        _spread_directions(origin, clockwise, vertex_count, outer, red[row], edge_codes[row])
    return edge_codes


@subroutine
def _spread_directions(
    origin: Ints, clockwise: Ints, vertex_count: int, outer: int, red: Flags, edge_codes: Bytes
) -> None:
    """Fill in the edge codes of one edge-partition, by a search through the inner vertices.

    The search reaches each vertex by an edge whose code is known, starting with an edge from S_r.
    Clockwise from that *entrance*, each change of colour moves on to the next edge code.
    """
    reached = np.zeros(vertex_count, np.bool_)
    h = outer
    for _ in range(4):  # the search must not enter a pole
        reached[origin[h]] = True
        h = int(clockwise[h ^ 1])

    entrances = np.empty(vertex_count, np.int32)  # a stack
    entrances[0] = clockwise[outer] ^ 1
    edge_codes[entrances[0]] = RED_IN
    reached[origin[entrances[0]]] = True
    waiting = 1
    while waiting:
        waiting -= 1
        entrance = int(entrances[waiting])
        edge_code = int(edge_codes[entrance])
        h = entrance
        while True:
            edge_codes[h], edge_codes[h ^ 1] = edge_code, edge_code ^ 2
            if not reached[origin[h ^ 1]]:
                reached[origin[h ^ 1]] = True
                entrances[waiting] = h ^ 1
                waiting += 1
            if red[clockwise[h] >> 1] != red[h >> 1]:
                edge_code = (edge_code + 1) % 4
            h = int(clockwise[h])
            if h == entrance:
                break


@kernel
def _sweep_orientations(
    origin: Ints, clockwise: Ints, vertex_count: int, outer: int, outgoing: Flags
) -> Bytes:
    edge_codes = np.full((len(outgoing), len(origin)), BORDER, np.int8)
    for row in range(len(outgoing)):
        _sweep_admissible_couples(
            origin, clockwise, vertex_count, outer, outgoing[row], edge_codes[row]
        )
    return edge_codes


@subroutine
def _sweep_admissible_couples(
    origin: Ints, clockwise: Ints, vertex_count: int, outer: int, outgoing: Flags, edge_codes: Bytes
) -> None:
    """Fill in the edge codes of one α₀-orientation, by lowering the frontier down to S_r.

    Look at the triangle below an edge of the frontier. If its angle at the left vertex is not
    outgoing, that vertex can be the left end of a stretch to lower, and likewise on the right. The
    paper calls two such ends an *admissible couple*, and lowers a couple with no other inside it.
    Couples nest like brackets, so a walk from left to right finds them with a stack of left ends.
    """
    frontier = start_frontier(origin, clockwise, vertex_count, outer)
    left_ends = np.empty(vertex_count, np.int32)
    waiting = 0
    south = origin[outer]
    v = int(origin[outer ^ 1])
    while frontier[south, LEFT] < 0:
        rightward = frontier[v, RIGHT]
        if not outgoing[rightward]:
            left_ends[waiting] = v
            waiting += 1
        v = int(origin[rightward ^ 1])
        down_to_apex = clockwise[clockwise[rightward] ^ 1] ^ 1
        if not outgoing[down_to_apex]:
            waiting -= 1
            left_end = int(left_ends[waiting])
            lower_frontier(origin, clockwise, frontier, edge_codes, left_end, v)
            v = left_end
    clear_border(clockwise, edge_codes, outer)
