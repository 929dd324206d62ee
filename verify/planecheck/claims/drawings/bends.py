"""Drawings with bends: their checker, and the embedding that they show."""

from itertools import pairwise, product

import planemap
from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.drawing_naive import naive_faults
from planecheck.checkers.geometry import is_same_walk
from planecheck.checkers.rotations import corners_of
from planecheck.claims.helpers import attempt, equal, fixed, refusal_in, relabelled
from planecheck.core.claim import claim
from planecheck.core.sampling import all_or_some
from planecheck.verdict import Verdict, assume, first_failure
from planemap.exact import Point
from planemap.formats.document import Document
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex

_MOST_BENDS = 75


def _agrees(graph: PlaneGraph, points: dict[Vertex, Point], edge: Edge, bend: Point) -> Verdict:
    (u, v), routes = edge, [(*edge, [bend])]
    path = [u, v] if bend in (points[u], points[v]) else [u, ("bend",), v]
    pieces = [*(e for e in graph.edges if {*e} != {u, v}), *pairwise(path)]
    stops = points | dict.fromkeys(path[1:-1], bend)
    is_plane = not naive_faults(pieces, stops)
    said = [
        bool(check_drawing(graph.edges, points, routes=routes)),
        not refusal_in(attempt(planemap.PlaneGraph.from_positions, pieces, stops)),
    ]
    verdict = equal(said, "the checker, then from_positions,", [is_plane] * 2, "all pairs")
    if verdict and is_plane:
        # The reader and the checker each find the embedding in their own way.
        shown = Document({"edges": graph.edges, "positions": points, "routes": routes}).graph()
        is_kept = corners_of(shown.rotation) == corners_of(graph.rotation)
        is_kept = is_kept and is_same_walk(shown.outer, graph.outer)
        keeps = [bool(check_drawing(each, points, routes=routes)) for each in (shown, graph)]
        verdict = equal(keeps, "on the embeddings, the checker", [True, is_kept], "the reader")
    return verdict.showing(positions=points, routes=routes)


@claim("checker.bends", family="plane", source="the definitions", max_size=3, sample_sizes=(5,))
def bent_edge(graph: PlaneGraph) -> Verdict:
    """With any edge bent once, at any point of a finer and wider grid, the checker and
    from_positions agree with a test of all pairs. The checker accepts just the embedding that a
    document reads from the drawing."""
    assume(graph.edge_count and not graph.component.any())
    graph = fixed(relabelled(graph))
    points = {v: (2 * x, 2 * y) for v, (x, y) in planemap.draw(graph).positions.items()}
    xs, ys = (range(-1, int(max(axis)) + 2) for axis in zip(*points.values(), strict=True))
    cases = list(product(graph.edges, product(xs, ys)))
    return first_failure(
        _agrees(graph, points, edge, bend)
        for edge, bend in all_or_some(cases, _MOST_BENDS, "bends", repr(points))
    )
