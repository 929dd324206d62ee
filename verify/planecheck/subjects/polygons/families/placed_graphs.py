"""The family `segments`: tiny graphs placed on a 3 × 3 grid, in every position, however bad."""

from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement
from random import Random
from typing import Any, NamedTuple

from planecheck.core.family import Family, growth_law
from planecheck.core.registry import declared
from planecheck.subjects.graphs.families.numbering import numbered, vertex_numbers
from planemap.errors import InputError
from planemap.exact import Point
from planemap.formats.document import Document, graph_fields
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex

GRID: list[Point] = [(x, y) for x in range(3) for y in range(3)]


class Placed(NamedTuple):
    """A graph with positions that may or may not draw it."""

    graph: PlaneGraph
    positions: dict[Vertex, Point]


def _placements(size: int, part: int, parts: int) -> Iterator[Placed]:
    """Yield each of the `_edge_sets` on each choice of grid points, which may coincide."""
    if size > 4:
        raise InputError(f"the family segments is listed up to 4 vertices; got {size}")
    graphs = [PlaneGraph.from_edges(edges, vertices=range(size)) for edges in _edge_sets(size)]
    point_sets = list(combinations_with_replacement(GRID, size))
    for points in point_sets[part::parts]:
        # The vertices should not always come from left to right. The points seed their own order.
        shuffled = Random(repr(points)).sample(points, size)
        for graph in graphs:
            yield Placed(graph, dict(enumerate(shuffled)))


def _edge_sets(size: int) -> list[tuple[Edge, ...]]:
    """List every graph on up to three vertices, and on four vertices every two disjoint edges."""
    if size == 4:
        return [((0, 1), (2, 3)), ((0, 2), (1, 3)), ((0, 3), (1, 2))]
    pairs = list(combinations(range(size), 2))
    return [edges for count in range(len(pairs) + 1) for edges in combinations(pairs, count)]


def _placed_fields(placed: Placed) -> dict[str, Any]:
    return graph_fields(placed.graph) | {"positions": placed.positions}


def _placed_in(document: Document) -> list[Placed]:
    if "positions" not in document:
        raise InputError("the document has no 'positions'")
    if document.routes():
        raise InputError("the drawing has bends, and these claims are about straight edges")
    graph = document.graph()
    positions = document.positions()
    by_number = {number: positions[v] for v, number in vertex_numbers(graph.vertices).items()}
    return [Placed(numbered(graph), by_number)]


SEGMENTS = Family[Placed](
    **declared("segments"),
    instances=_placements,
    estimate=growth_law(3, 5, 0),
    size_of=lambda placed: placed.graph.vertex_count,
    to_fields=_placed_fields,
    from_document=_placed_in,
)
