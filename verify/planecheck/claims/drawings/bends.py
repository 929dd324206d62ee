"""Drawings with bends: their checker, and the embedding that they show."""

from itertools import product

import planemap
from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.drawing_naive import naive_faults
from planecheck.checkers.geometry import is_same_walk
from planecheck.checkers.rotations import next_in_face
from planecheck.claims.helpers import (
    attempt,
    equal,
    has_several_components,
    refusal_in,
    relabelled,
    with_fixed_outer_face,
)
from planecheck.claims.sources import THE_DEFINITIONS
from planecheck.core.claim import claim
from planecheck.core.sampling import all_or_some
from planecheck.verdict import Verdict, assume, first_failure
from planemap.exact import Point
from planemap.formats.document import Document
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex

_MOST_BENDS = 75
_BEND = ("bend",)  # a label that no vertex has


def _agree_on_bend(
    graph: PlaneGraph, points: dict[Vertex, Point], edge: Edge, bend: Point
) -> Verdict:
    """Whether, with this edge bent, the checker and from_positions agree with a test of all pairs.

    The last two know only straight edges, so they get the bend as one more vertex.
    """
    u, v = edge
    routes = [(u, v, [bend])]
    pieces = [other for other in graph.edges if set(other) != {u, v}]
    ends = dict(points)
    if bend in (points[u], points[v]):
        pieces.append((u, v))
    else:
        pieces += [(u, _BEND), (_BEND, v)]
        ends[_BEND] = bend
    is_plane = not naive_faults(pieces, ends)
    accept = [
        bool(check_drawing(graph.edges, points, routes=routes)),
        not refusal_in(attempt(planemap.PlaneGraph.from_positions, pieces, ends)),
    ]
    verdict = equal(accept, "the checker, then from_positions,", [is_plane, is_plane], "all pairs")
    if verdict and is_plane:
        verdict = _agree_on_embedding(graph, points, routes)
    return verdict.showing(positions=points, routes=routes)


def _agree_on_embedding(
    graph: PlaneGraph, points: dict[Vertex, Point], routes: list[tuple[Vertex, Vertex, list[Point]]]
) -> Verdict:
    """Whether the checker accepts the embedding that a document reads, and no different one."""
    shown = Document({"edges": graph.edges, "positions": points, "routes": routes}).graph()
    keeps_rotation = next_in_face(shown.rotation) == next_in_face(graph.rotation)
    is_kept = keeps_rotation and is_same_walk(shown.outer, graph.outer)
    accepts = [
        bool(check_drawing(shown, points, routes=routes)),
        bool(check_drawing(graph, points, routes=routes)),
    ]
    return equal(accepts, "on the embeddings, the checker", [True, is_kept], "the reader")


@claim("checker.bends", family="plane", source=THE_DEFINITIONS, max_size=3, sample_sizes=(5,))
def bent_edge(graph: PlaneGraph) -> Verdict:
    """With any edge bent once, at any point of a finer and wider grid, the checker and
    from_positions agree with a test of all pairs. The checker accepts just the embedding that a
    document reads from the drawing."""
    assume(graph.edge_count > 0 and not has_several_components(graph))
    graph = with_fixed_outer_face(relabelled(graph))
    points = {v: (2 * x, 2 * y) for v, (x, y) in planemap.draw(graph).positions.items()}
    width = int(max(x for x, _ in points.values()))
    height = int(max(y for _, y in points.values()))
    bends = product(range(-1, width + 2), range(-1, height + 2))
    cases = list(product(graph.edges, bends))
    return first_failure(
        _agree_on_bend(graph, points, edge, bend)
        for edge, bend in all_or_some(cases, _MOST_BENDS, "bends", repr(points))
    )
