"""A few points and segments on a 3 × 3 grid, in every position, however degenerate."""

from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement
from random import Random
from typing import Any, NamedTuple

from planecheck.core.family import Family, growth_law
from planecheck.core.registry import declared
from planecheck.subjects.graphs.families.numbering import numbered, numbers
from planemap.errors import InputError
from planemap.exact import Point
from planemap.formats.document import Document, graph_fields
from planemap.graph.plane_graph import PlaneGraph, Vertex

GRID: list[Point] = [(x, y) for x in range(3) for y in range(3)]


class Placed(NamedTuple):
    """A graph with positions that may or may not draw it."""

    graph: PlaneGraph
    positions: dict[Vertex, Point]


def _segments(size: int, part: int, parts: int) -> Iterator[Placed]:
    """On a 3 × 3 grid: every graph with up to three vertices, and every two disjoint edges."""
    if size > 4:
        raise InputError(f"the family segments is listed up to 4 vertices; got {size}")
    pairs = list(combinations(range(size), 2))
    edge_sets = [edges for k in range(4) for edges in combinations(pairs, k)]
    if size == 4:
        edge_sets = [(pairs[i], pairs[-1 - i]) for i in range(3)]
    graphs = [PlaneGraph.from_edges(edges, vertices=range(size)) for edges in edge_sets]
    for points in list(combinations_with_replacement(GRID, size))[part::parts]:
        shuffled = Random(repr(points)).sample(points, size)
        yield from (Placed(graph, dict(enumerate(shuffled))) for graph in graphs)


def _placed_fields(placed: Placed) -> dict[str, Any]:
    return graph_fields(placed.graph) | {"positions": placed.positions}


def _placed_in(document: Document) -> list[Placed]:
    if "positions" not in document:
        raise InputError("the document has no 'positions'")
    if document.routes():
        raise InputError("the drawing has bends, and these claims are about straight edges")
    graph, positions = document.graph(), document.positions()
    return [Placed(numbered(graph), {i: positions[v] for v, i in numbers(graph.vertices).items()})]


SEGMENTS = Family[Placed](
    **declared("segments"),
    instances=_segments,
    estimate=growth_law(3, 5, 0),
    size_of=lambda placed: placed.graph.vertex_count,
    to_fields=_placed_fields,
    from_document=_placed_in,
)
