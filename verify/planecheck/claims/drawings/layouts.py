"""`planemap.planar_layout`, and `draw` on a networkx graph."""

from fractions import Fraction
from typing import Any

import planemap
from planecheck.checkers.inputs import GivenGraph
from planecheck.claims.drawings.methods import KINDS, MANUAL
from planecheck.claims.helpers import (
    as_networkx,
    as_planar_embedding,
    attempt,
    equal,
    is_graph_asked,
    refusal_in,
    relabelled,
)
from planecheck.core.claim import claim
from planecheck.subjects.drawings.judges.answers import (
    extent,
    judge_drawing,
    judge_grid,
    judge_layout,
)
from planecheck.subjects.drawings.judges.refusals import judge_refusal
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS
from planecheck.subjects.graphs.judges.embeddings import judge_not_planar
from planecheck.verdict import HOLDS, Verdict, first_failure, refuted
from planemap.errors import InputError, NotPlanarError
from planemap.exact import Point
from planemap.graph.plane_graph import PlaneGraph, Vertex

# Each is a scale and a centre.
_PLACEMENTS = (1, None), (None, (0.1, -7)), (0.3, (1e6, 2.5)), (1e9, (0, 0))
_IMPOSSIBLE: list[tuple[dict[str, Any], str]] = [
    ({"scale": 1e-20, "center": (1e6, 0)}, "floats are too coarse"),
    ({"scale": 0}, "floats cannot hold"),
    ({"method": "fary"}, "gives fractions"),
    ({"dim": 3}, "has 2 dimensions"),
]


def _plain(layout: dict[Vertex, Any]) -> dict[Vertex, Point]:
    return {v: tuple(point.tolist()) for v, point in layout.items()}


def _on_a_grid(positions: dict[Vertex, Point]) -> Verdict:
    return judge_grid(positions.values(), *extent(positions.values())).showing(positions=positions)


@claim("drawing.networkx", family=EDGE_LISTS, source=MANUAL, max_size=5)
def any_networkx_graph(graph: GivenGraph) -> Verdict:
    """planar_layout and draw give any networkx graph a grid drawing, or a subdivided K5 or K3,3.
    planar_layout ignores loops, directions and repeats, and leaves the graph as it was."""
    import networkx as nx

    simple = as_networkx(graph)
    untidy: nx.MultiDiGraph[Vertex] = nx.MultiDiGraph([(v, v) for v in graph.vertices])
    untidy.add_edges_from(graph.edges * 2)
    before = untidy.copy()
    layout, drawing = attempt(planemap.planar_layout, untidy), attempt(planemap.draw, simple)
    if not nx.utils.graphs_equal(untidy, before):
        return refuted("changed", "planar_layout changed the graph that it was given")
    if isinstance(layout, InputError) and not isinstance(layout, nx.NetworkXException):
        return refuted("refused", f"code for networkx would not catch this: {layout}")

    def verdict(outcome: Any, read: Any) -> Verdict:
        if isinstance(outcome, NotPlanarError):
            return judge_not_planar(graph, outcome.kuratowski, str(outcome))
        if isinstance(outcome, InputError):
            return refuted("refused", f"a sound graph is refused: {outcome}")
        return judge_layout(graph, positions := read(outcome)) and _on_a_grid(positions)

    drawn = verdict(layout, _plain) and verdict(drawing, lambda found: dict(found.positions))
    if not drawn or isinstance(drawing, InputError):
        return drawn
    return is_graph_asked(graph, drawing.graph) and judge_drawing(drawing.graph, drawing.positions)


@claim("drawing.layout", family="plane", source=MANUAL, max_size=4, sample_sizes=(12,))
def layout_keeps_the_embedding(graph: PlaneGraph) -> Verdict:
    """planar_layout keeps the embedding that a graph holds, by the method asked for. Scaled, it is
    an exactly similar copy that fills the square asked for, unless floats cannot hold one."""
    import networkx as nx

    graph = relabelled(graph)
    held, embedding = graph.to_networkx(), as_planar_embedding(graph.rotation)
    grid = _plain(planemap.planar_layout(held, store_pos_as="place"))
    return (
        judge_drawing(graph, grid)
        and _on_a_grid(grid)
        and equal(_plain(nx.get_node_attributes(held, "place")), "storing", grid, "the call")
        and judge_drawing(embedding, _plain(planemap.planar_layout(embedding)))
        and first_failure(_by_method(graph, method) for method in KINDS)
        and first_failure(_is_refused(graph, *case) for case in _IMPOSSIBLE if graph.edge_count)
        and first_failure(_is_placed(graph, grid, *placement) for placement in _PLACEMENTS)
    )


def _by_method(graph: PlaneGraph, method: str) -> Verdict:
    outcome = attempt(planemap.planar_layout, graph, method=method)
    verdict = judge_refusal(graph, KINDS[method], refusal_in(outcome))
    if verdict and not isinstance(outcome, InputError):
        positions = dict(planemap.draw(graph, method).positions)
        return judge_drawing(graph, _plain(outcome)) and equal(
            _plain(outcome), f"by {method}, the layout", positions, "draw"
        )
    return verdict


def _is_refused(graph: PlaneGraph, options: dict[str, Any], reason: str) -> Verdict:
    if reason in (refusal_in(attempt(planemap.planar_layout, graph, **options)) or ""):
        return HOLDS
    return refuted("refusal", f"{options} is not refused with “{reason}”")


def _is_placed(
    graph: PlaneGraph, grid: dict[Vertex, Point], scale: float | None, center: Any
) -> Verdict:
    floats = _plain(planemap.planar_layout(graph, scale, center))
    if not (verdict := judge_drawing(graph, floats)):
        return verdict
    points = {v: (Fraction(x), Fraction(y)) for v, (x, y) in floats.items()}
    side, taken = max(extent(grid.values())), max(extent(points.values()))
    step = Fraction(taken, side or 1)
    corners = {(x - step * grid[v][0], y - step * grid[v][1]) for v, (x, y) in points.items()}
    radius, middle = Fraction(scale or 1), [Fraction(c) for c in center or (0, 0)]
    # The step is rounded, and the centre too, each by far less than this.
    slack = (radius + max(map(abs, middle))) * (side + 1) / 2**40
    offsets = (
        abs(min(axis) + max(axis) - 2 * c)
        for axis, c in zip(zip(*points.values(), strict=True), middle, strict=False)
    )
    fills = not side or 2 * radius - slack <= taken <= 2 * radius
    if len(corners) <= 1 and fills and all(offset <= slack for offset in offsets):
        return HOLDS
    message = f"at scale={scale} and center={center}, it is no similar copy that fills the square"
    return refuted("scale", message).showing(positions=floats)
