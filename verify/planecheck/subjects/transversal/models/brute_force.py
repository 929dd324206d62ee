"""Transversal structures by trying everything, for graphs with a handful of vertices."""

from collections.abc import Iterator
from itertools import product

from planecheck.checkers.edge_colours import BORDER, outer_half_edges
from planecheck.checkers.structure import check_edge_codes
from planemap.graph.plane_graph import PlaneGraph

_BORDER_AS_BYTE = BORDER % 256


def free_edges(graph: PlaneGraph) -> list[int]:
    """Return the numbers of the edges between two inner vertices, which C2′ does not fix."""
    poles = set(graph.origin[outer_half_edges(graph)].tolist())
    ends = graph.origin.reshape(-1, 2).tolist()
    return [e for e, edge in enumerate(ends) if poles.isdisjoint(edge)]


def tried_structures(graph: PlaneGraph) -> Iterator[bytes]:
    """Try all four edge codes on each free edge, and yield what the checker accepts."""
    edge_codes = bytearray(len(graph.origin))
    for edge_code, outer in enumerate(outer_half_edges(graph)):
        for h in graph.half_edges_at(graph.origin[outer]):
            edge_codes[h] = edge_code
            edge_codes[h ^ 1] = edge_code ^ 2
    for h in outer_half_edges(graph):
        edge_codes[h] = edge_codes[h ^ 1] = _BORDER_AS_BYTE
    free = free_edges(graph)
    for chosen in product(range(4), repeat=len(free)):
        for e, edge_code in zip(free, chosen, strict=True):
            edge_codes[2 * e] = edge_code
            edge_codes[2 * e + 1] = edge_code ^ 2
        if check_edge_codes(graph, bytes(edge_codes)):
            yield bytes(edge_codes)
