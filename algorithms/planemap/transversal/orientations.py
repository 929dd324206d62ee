"""Three views of one object (Fusy, Theorem 5): structure, edge-partition and α₀-orientation.

A partition says for each edge whether it is red; outer edges count as blue. An α₀-orientation says
for each half-edge h whether, in the angular map, the edge of the angle between h and the next
half-edge clockwise leaves the vertex. Each function converts many of one graph, a row for each.
"""

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Flags, Ints, kernel, subroutine
from planemap.transversal.frontier import LEFT, RIGHT, clear_border, lower_path, start_path
from planemap.transversal.structure import BORDER, RED_IN


def partitions_of(edge_codes: Bytes) -> Flags:
    """The paper's Φ: forget the directions. The red roles are the even ones."""
    red: Flags = edge_codes[:, ::2] & 1 == 0
    return red


def edge_codes_of_partitions(graph: PlaneGraph, red: Flags) -> Bytes:
    """The one way to direct a transversal edge-partition (Proposition 2)."""
    arrays = graph.origin, graph.next_at_vertex, graph.vertex_count, graph.outer_half_edge
    return _convert_rows(*arrays, red)


def alpha0_of_partitions(graph: PlaneGraph, red: Flags) -> Flags:
    """The paper's Ψ: the edge of a bicoloured angle leaves its vertex."""
    colour = red.repeat(2, axis=1)
    bicoloured: Flags = colour != colour.take(graph.next_at_vertex, axis=1)
    return bicoloured


def edge_codes_of_alpha0(graph: PlaneGraph, outgoing: Flags) -> Bytes:
    """The preimage of an α₀-orientation under Ψ∘Φ, by the sweep of Section A.4."""
    arrays = graph.origin, graph.next_at_vertex, graph.vertex_count, graph.outer_half_edge
    return _convert_rows(*arrays, outgoing)


@kernel
def _convert_rows(origin: Ints, clockwise: Ints, count: int, outer: int, rows: Flags) -> Bytes:
    edge_codes = np.full((len(rows), len(origin)), BORDER, np.int8)
    for i in range(len(rows)):
        if rows.shape[1] < len(origin):
            _spread_directions(origin, clockwise, count, outer, rows[i], edge_codes[i])
        else:
            _sweep_admissible_couples(origin, clockwise, count, outer, rows[i], edge_codes[i])
    return edge_codes


@subroutine
def _spread_directions(
    origin: Ints, clockwise: Ints, vertex_count: int, outer: int, red: Flags, edge_codes: Bytes
) -> None:
    """Going clockwise around an inner vertex, each change of colour moves on to the next role."""
    reached = np.zeros(vertex_count, np.bool_)
    h = outer
    for _ in range(4):
        reached[origin[h]] = True
        h = int(clockwise[h ^ 1])
    entrances = np.empty(vertex_count, np.int32)
    entrances[0] = clockwise[outer] ^ 1
    edge_codes[entrances[0]] = RED_IN
    reached[origin[entrances[0]]] = True
    waiting = 1
    while waiting:
        waiting -= 1
        entrance = h = int(entrances[waiting])
        edge_code = int(edge_codes[h])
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


@subroutine
def _sweep_admissible_couples(
    origin: Ints, clockwise: Ints, vertex_count: int, outer: int, outgoing: Flags, edge_codes: Bytes
) -> None:
    """Minimal admissible couples nest like brackets, so a stack of left ends finds them."""
    path = start_path(origin, clockwise, vertex_count, outer)
    left_ends = np.empty(vertex_count, np.int32)
    waiting = 0
    v = int(origin[outer ^ 1])
    while path[origin[outer], LEFT] < 0:
        rightward = path[v, RIGHT]
        if not outgoing[rightward]:
            left_ends[waiting] = v
            waiting += 1
        v = int(origin[rightward ^ 1])
        down_to_apex = clockwise[clockwise[rightward] ^ 1] ^ 1
        if not outgoing[down_to_apex]:
            waiting -= 1
            lower_path(origin, clockwise, path, edge_codes, int(left_ends[waiting]), v)
            v = int(left_ends[waiting])
    clear_border(clockwise, edge_codes, outer)
