"""Transversal structures by trying everything, for graphs with a handful of vertices."""

from collections.abc import Iterator
from itertools import product

from planecheck.checkers.edge_colours import BORDER, outer_half_edges
from planecheck.checkers.structure import check_edge_codes
from planemap.graph.plane_graph import PlaneGraph


def free_edges(graph: PlaneGraph) -> list[int]:
    """Those between two inner vertices."""
    poles = set(graph.origin[outer_half_edges(graph)].tolist())
    ends = graph.origin.reshape(-1, 2).tolist()
    return [e for e, edge in enumerate(ends) if poles.isdisjoint(edge)]


def tried_structures(graph: PlaneGraph) -> Iterator[bytes]:
    """Each role for each edge between inner vertices, put to the checker."""
    edge_codes = bytearray(len(graph.origin))
    for edge_code, outer in enumerate(outer_half_edges(graph)):
        for h in graph.half_edges_at(graph.origin[outer]):
            edge_codes[h], edge_codes[h ^ 1] = edge_code, edge_code ^ 2
    for h in outer_half_edges(graph):
        edge_codes[h] = edge_codes[h ^ 1] = BORDER % 256
    free = free_edges(graph)
    for chosen in product(range(4), repeat=len(free)):
        for e, edge_code in zip(free, chosen, strict=True):
            edge_codes[2 * e], edge_codes[2 * e + 1] = edge_code, edge_code ^ 2
        if check_edge_codes(graph, bytes(edge_codes)):
            yield bytes(edge_codes)
