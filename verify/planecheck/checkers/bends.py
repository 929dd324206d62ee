"""Reduces a drawing with bends to a straight-line drawing, which has a vertex at each bend."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, groupby, pairwise
from typing import TypeAlias

from planecheck.checkers.geometry import closed_steps, point_text
from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.verdict import Verdict, Witness, refuted
from planemap.arguments import Routes
from planemap.errors import InputError, names
from planemap.exact import Point
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex

# For each edge, in both directions, its ends with the bends between them.
_Paths: TypeAlias = dict[Edge, list[Vertex]]

_VERBS = {"crossing": "cross", "overlap": "overlap"}


@dataclass(frozen=True, eq=False)
class _Bend:
    """The vertex that stands for one bend of an edge. It is equal only to itself."""

    edge: Edge


def subdivided(
    graph: GivenGraph, points: Sequence[Point], routes: Routes
) -> tuple[GivenGraph, dict[Vertex, Point]]:
    """Return the graph with a new vertex at each bend, and the positions of all its vertices.

    The new graph keeps whatever the old one has of an embedding.
    """
    positions = dict(zip(graph.vertices, points, strict=True))
    paths: _Paths = {}
    for u, v in graph.edges:
        paths[u, v] = [u, v]
        paths[v, u] = [v, u]
    for (u, v), route in routes.items():
        if (u, v) not in paths:
            raise InputError(f"there is a route for {names((u, v))}, which is no edge")
        # A point that repeats the one before it, or an end of the edge, is no bend.
        stops = [point for point, _ in groupby([positions[u], *route, positions[v]])]
        bend_points = stops[1:-1]
        bends = [_Bend((u, v)) for _ in bend_points]
        positions.update(zip(bends, bend_points, strict=True))
        paths[u, v] = [u, *bends, v]
        paths[v, u] = [v, *reversed(bends), u]

    outer = _subdivided_walk(graph.outer, paths) or None
    if graph.plane is None:
        pieces = [piece for edge in graph.edges for piece in pairwise(paths[edge])]
        return read_graph(pieces, positions, outer), positions

    rotation = {}
    for v, around in graph.plane.rotation.items():
        rotation[v] = [paths[v, u][1] for u in around]
    for edge in routes:
        path = paths[edge]
        for i in range(1, len(path) - 1):
            rotation[path[i]] = [path[i - 1], path[i + 1]]
    return read_graph(PlaneGraph.from_rotation(rotation), outer=outer), positions


def _subdivided_walk(walk: Sequence[Vertex], paths: _Paths) -> list[Vertex]:
    """Return the closed walk with the bends of its edges put in."""
    longer = []
    for u, v in closed_steps(walk):
        # A step that is no edge stays as it is, and the check of the outer face refutes it.
        path = paths.get((u, v), [u, v])
        longer += path[:-1]
    return longer


def in_terms_of_edges(fault: Witness) -> Verdict:
    """Restate a fault of the subdivided drawing in the vertices and edges of the user's graph."""
    mentioned = chain(fault.vertices, *fault.edges)
    if not any(isinstance(v, _Bend) for v in mentioned):
        return Verdict(fault)
    vertices = _without_bends(fault.vertices)
    edges = [_whole_edge(piece) for piece in fault.edges]
    if fault.kind == "rotation":
        message = f"the edges leave {vertices[0]!r} in another order than the rotation's"
        return refuted(fault.kind, message, vertices=vertices, edges=edges)
    if fault.kind == "outer-face":
        drawn = _without_bends(tail for tail, _ in fault.edges)
        message = f"the drawing has the face {names(drawn)} outside, not {names(vertices)}"
        return refuted(fault.kind, message, vertices=vertices, edges=dict.fromkeys(edges))

    # Two parts of the drawing meet. If one of them is a bend, its edge is to blame.
    edges += [v.edge for v in fault.vertices if isinstance(v, _Bend)]
    one, other = names(edges[0]), names(edges[-1])
    if vertices:
        kind = "vertex-on-edge"
        message = f"the vertex {vertices[0]!r} lies on the edge ({one}),"
    else:
        kind = "overlap" if fault.kind == "overlap" else "crossing"
        if one == other:
            message = f"the edge ({one}) meets itself"
        else:
            verb = _VERBS.get(fault.kind, "meet")
            message = f"the edges ({one}) and ({other}) {verb}"
    message += f" at {point_text(fault.points[0])}"
    return refuted(kind, message, vertices=vertices, edges=edges, points=fault.points)


def _without_bends(vertices: Iterable[Vertex]) -> list[Vertex]:
    return [v for v in vertices if not isinstance(v, _Bend)]


def _whole_edge(piece: Edge) -> Edge:
    """Return the edge of the user's graph to which an edge of the subdivided graph belongs."""
    for end in piece:
        if isinstance(end, _Bend):
            return end.edge
    return piece
