"""Converts the colours and directions of edges between bytes and (tail, head, colour) triples.

A *structure* has a signed byte for each half-edge, its *edge code*: the colour and the direction of
the edge, as seen from the vertex that the half-edge leaves. The codes are numbered clockwise from
north, so the twin of a half-edge has `code ^ 2`. The outer edges have the code `BORDER`.

A *partition* has a byte for each edge: 1 for red, and 0 for blue and for the outer edges.
"""

from collections.abc import Iterable
from operator import length_hint
from typing import Any, TypeAlias

import numpy as np

from planecheck.checkers.inputs import is_listing
from planecheck.verdict import Verdict, refuted
from planemap.arguments import as_list
from planemap.errors import InputError, names
from planemap.exact import brief
from planemap.graph.plane_graph import PlaneGraph, Vertex

Triple: TypeAlias = tuple[Vertex, Vertex, str]

# The outer vertices S_r, S_b, N_r and N_b come in this order too: all inner edges of the i-th outer
# vertex have the code i.
RED_OUT, BLUE_OUT, RED_IN, BLUE_IN = range(4)
BORDER = -1
COLOURS = ("red", "blue")

# A table for `bytes.translate`, from an edge code to the byte of a partition.
_IS_RED = bytes(1 if edge_code in (RED_OUT, RED_IN) else 0 for edge_code in range(256))


def require_outer_4_cycle(graph: PlaneGraph) -> None:
    if len(graph.outer) != 4 or len(set(graph.outer)) != 4:
        raise InputError(
            f"a transversal structure needs an outer 4-cycle, not the face {names(graph.outer)}"
        )


def outer_half_edges(graph: PlaneGraph) -> list[int]:
    """Return the four half-edges that leave S_r, S_b, N_r and N_b along the outer face."""
    require_outer_4_cycle(graph)
    return graph.face_walk(graph.outer_half_edge)


def read_edge_codes(graph: PlaneGraph, triples: Any) -> bytes | Verdict:
    """Return the edge codes, or refute triples that do not name each inner edge exactly once."""
    outer = {h // 2 for h in outer_half_edges(graph)}
    edges = graph.edges
    number = {edge: e for e, edge in enumerate(edges)}
    edge_codes = [BORDER] * (2 * len(edges))
    for triple in _listed_triples(triples):
        try:
            tail, head, colour = triple
            h = 2 * number[tail, head] if (tail, head) in number else 2 * number[head, tail] + 1
        except (TypeError, ValueError):
            return refuted("malformed", f"{brief(triple)} is not (tail, head, colour)")
        except KeyError:
            return refuted("unknown-edge", f"the graph has no edge ({names((tail, head))})")
        if not isinstance(colour, str) or colour not in COLOURS:
            fault = f"is {brief(colour)}, neither 'red' nor 'blue'"
            return _wrong_edge(tail, head, "unknown-colour", fault)
        if h // 2 in outer:
            return _wrong_edge(tail, head, "outer-edge", "is an outer edge, which has no colour")
        if edge_codes[h] != BORDER:
            return _wrong_edge(tail, head, "repeated-edge", "is listed twice")
        edge_codes[h] = RED_OUT if colour == "red" else BLUE_OUT
        edge_codes[h ^ 1] = edge_codes[h] ^ 2
    for e, (u, v) in enumerate(edges):
        if edge_codes[2 * e] == BORDER and e not in outer:
            return _wrong_edge(u, v, "missing", "has no colour")
    return np.array(edge_codes, np.int8).tobytes()


def _listed_triples(triples: Any) -> list[Any]:
    """Return the items as a list. Raise `InputError` if not even one looks like a triple."""
    wanted = "a list of (tail, head, colour)"
    items = as_list(triples, wanted)
    if items and not any(is_listing(item) and length_hint(item, 3) == 3 for item in items):
        raise InputError(f"expected {wanted}; got {brief(items[0])}")
    return items


def _wrong_edge(tail: Vertex, head: Vertex, kind: str, fault: str) -> Verdict:
    return refuted(kind, f"the edge ({names((tail, head))}) {fault}", edges=[(tail, head)])


def edge_codes_of(graph: PlaneGraph, triples: Iterable[Triple]) -> bytes:
    """Return the edge codes. Raise `InputError` unless the triples name each inner edge once."""
    edge_codes = read_edge_codes(graph, triples)
    if isinstance(edge_codes, Verdict):
        raise InputError(str(edge_codes.witness))
    return edge_codes


def triples_of(graph: PlaneGraph, edge_codes: bytes) -> list[Triple]:
    """Return (tail, head, colour) for each inner edge, in the order of the graph's edges."""
    ends = [graph.vertices[v] for v in graph.origin.tolist()]
    return [
        (ends[h], ends[h ^ 1], COLOURS[edge_code])
        for h, edge_code in enumerate(edge_codes)
        if edge_code in (RED_OUT, BLUE_OUT)
    ]


def partition_of(edge_codes: bytes) -> bytes:
    """Return the partition that has the structure's colours, and forgets its directions."""
    return edge_codes[::2].translate(_IS_RED)
