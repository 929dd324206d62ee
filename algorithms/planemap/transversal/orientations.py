"""Three views of one object (Fusy, Theorem 5): structure, edge-partition and α₀-orientation.

A partition says for each edge whether it is red; outer edges count as blue. An α₀-orientation says
for each half-edge h whether, in the angular map, the edge of the angle between h and the next
half-edge clockwise leaves the vertex.
"""

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Flags, Ints, kernel
from planemap.transversal.frontier import LEFT, RIGHT, clear_border, lower_path, start_path
from planemap.transversal.structure import BORDER, RED_IN, RED_OUT, Structure


def partition_of(structure: Structure) -> Flags:
    """The paper's Φ: forget the directions."""
    roles = structure.roles[::2]
    red: Flags = (roles == RED_OUT) | (roles == RED_IN)
    return red


def structure_of_partition(graph: PlaneGraph, red: Flags) -> Structure:
    """The one way to direct a transversal edge-partition (Proposition 2)."""
    arrays = graph.origin, graph.next_at_vertex, graph.vertex_count, graph.outer_half_edge
    return Structure(graph, _spread_directions(*arrays, red))


def alpha0_of_partition(graph: PlaneGraph, red: Flags) -> Flags:
    """The paper's Ψ: the edge of a bicoloured angle leaves its vertex."""
    colour = np.repeat(red, 2)
    bicoloured: Flags = colour != colour[graph.next_at_vertex]
    return bicoloured


def structure_of_alpha0(graph: PlaneGraph, outgoing: Flags) -> Structure:
    """The preimage of an α₀-orientation under Ψ∘Φ, by the sweep of Section A.4."""
    arrays = graph.origin, graph.next_at_vertex, graph.vertex_count, graph.outer_half_edge
    return Structure(graph, _sweep_admissible_couples(*arrays, outgoing))


@kernel
def _spread_directions(
    origin: Ints, clockwise: Ints, vertex_count: int, outer: int, red: Flags
) -> Bytes:
    """Going clockwise around an inner vertex, each change of colour moves on to the next role."""
    roles = np.full(len(origin), BORDER, np.int8)
    reached = np.zeros(vertex_count, np.bool_)
    h = outer
    for _ in range(4):
        reached[origin[h]] = True
        h = int(clockwise[h ^ 1])
    entrances = np.empty(vertex_count, np.int32)
    entrances[0] = clockwise[outer] ^ 1
    roles[entrances[0]] = RED_IN
    reached[origin[entrances[0]]] = True
    waiting = 1
    while waiting:
        waiting -= 1
        entrance = h = int(entrances[waiting])
        role = int(roles[h])
        while True:
            roles[h], roles[h ^ 1] = role, role ^ 2
            if not reached[origin[h ^ 1]]:
                reached[origin[h ^ 1]] = True
                entrances[waiting] = h ^ 1
                waiting += 1
            if red[clockwise[h] >> 1] != red[h >> 1]:
                role = (role + 1) % 4
            h = int(clockwise[h])
            if h == entrance:
                break
    return roles


@kernel
def _sweep_admissible_couples(
    origin: Ints, clockwise: Ints, vertex_count: int, outer: int, outgoing: Flags
) -> Bytes:
    """Minimal admissible couples nest like brackets, so a stack of left ends finds them."""
    roles = np.empty(len(origin), np.int8)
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
            lower_path(origin, clockwise, path, roles, int(left_ends[waiting]), v)
            v = int(left_ends[waiting])
    clear_border(clockwise, roles, outer)
    return roles
