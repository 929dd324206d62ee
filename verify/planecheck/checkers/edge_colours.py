"""Colours and directions of edges as bytes, and as (tail, head, colour) triples.

A *structure* has a signed byte for each half-edge: its role at the vertex that it leaves. The roles
are numbered clockwise from north, so the twin's role is `^ 2`; the outer edges have `BORDER`.
A *partition* has a byte for each edge: 1 for red, and 0 for blue and for the outer edges.
"""

from collections.abc import Iterable
from operator import length_hint
from typing import Any, TypeAlias

import numpy as np

from planecheck.checkers.inputs import is_listing
from planecheck.verdict import Verdict, refuted
from planemap.arguments import listed
from planemap.errors import InputError, names
from planemap.exact import brief
from planemap.graph.plane_graph import PlaneGraph, Vertex

Triple: TypeAlias = tuple[Vertex, Vertex, str]

# S_r, S_b, N_r and N_b come in this order too: the i-th outer vertex has role i throughout.
RED_OUT, BLUE_OUT, RED_IN, BLUE_IN = range(4)
BORDER = -1
COLOURS = ("red", "blue")

_IS_RED = bytes(edge_code in (RED_OUT, RED_IN) for edge_code in range(256))


def require_outer_4_cycle(graph: PlaneGraph) -> None:
    if len(graph.outer) != 4 or len(set(graph.outer)) != 4:
        raise InputError(
            f"a transversal structure needs an outer 4-cycle, not the face {names(graph.outer)}"
        )


def outer_half_edges(graph: PlaneGraph) -> list[int]:
    """The half-edges from S_r, S_b, N_r and N_b along the outer face."""
    require_outer_4_cycle(graph)
    return graph.face_walk(graph.outer_half_edge)


def read_edge_codes(graph: PlaneGraph, triples: Any) -> bytes | Verdict:
    """The roles, or why the triples do not name each inner edge once."""
    outer = {h // 2 for h in outer_half_edges(graph)}
    edges = graph.edges
    number = {edge: e for e, edge in enumerate(edges)}
    edge_codes = [BORDER] * (2 * len(edges))
    triples = listed(triples, wanted := "a list of (tail, head, colour)")
    if triples and not any(is_listing(each) and length_hint(each, 3) == 3 for each in triples):
        raise InputError(f"expected {wanted}; got {brief(triples[0])}")
    for triple in triples:
        try:
            tail, head, colour = triple
            h = 2 * number[tail, head] if (tail, head) in number else 2 * number[head, tail] + 1
        except (TypeError, ValueError):
            return refuted("malformed", f"{brief(triple)} is not (tail, head, colour)")
        except KeyError:
            return refuted("unknown-edge", f"the graph has no edge ({names((tail, head))})")
        if not isinstance(colour, str) or colour not in COLOURS:
            fault = f"is {brief(colour)}, neither 'red' nor 'blue'"
            return _about(tail, head, "unknown-colour", fault)
        if h // 2 in outer:
            return _about(tail, head, "outer-edge", "is an outer edge, which has no colour")
        if edge_codes[h] != BORDER:
            return _about(tail, head, "repeated-edge", "is listed twice")
        edge_codes[h] = COLOURS.index(colour)
        edge_codes[h ^ 1] = edge_codes[h] ^ 2
    for e, edge in enumerate(edges):
        if edge_codes[2 * e] == BORDER and e not in outer:
            return _about(*edge, "missing", "has no colour")
    return np.array(edge_codes, np.int8).tobytes()


def _about(tail: Vertex, head: Vertex, kind: str, fault: str) -> Verdict:
    return refuted(kind, f"the edge ({names((tail, head))}) {fault}", edges=[(tail, head)])


def edge_codes_of(graph: PlaneGraph, triples: Iterable[Triple]) -> bytes:
    """The roles that the triples give. Raises `InputError` unless each inner edge has one."""
    edge_codes = read_edge_codes(graph, triples)
    if isinstance(edge_codes, Verdict):
        raise InputError(str(edge_codes.witness))
    return edge_codes


def triples_of(graph: PlaneGraph, edge_codes: bytes) -> list[Triple]:
    ends = [graph.vertices[v] for v in graph.origin.tolist()]
    return [
        (ends[h], ends[h ^ 1], COLOURS[edge_code])
        for h, edge_code in enumerate(edge_codes)
        if edge_code in (RED_OUT, BLUE_OUT)
    ]


def partition_of(edge_codes: bytes) -> bytes:
    """The colours without the directions."""
    return edge_codes[::2].translate(_IS_RED)
