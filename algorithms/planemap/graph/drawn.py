"""Reads the plane graph that a drawing shows, whose edges may have bends."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from planemap.arguments import Routes, as_mapping_or_rows, true_bends
from planemap.errors import InputError, names
from planemap.exact import Point, exact_point
from planemap.graph.crossings import require_no_crossing
from planemap.graph.edge_lists import number_edges
from planemap.graph.embedding import embed_positions
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex


@dataclass(frozen=True, eq=False)
class _Bend:
    """A temporary vertex at a bend of an edge. It equals no other vertex."""

    edge: Edge

    def __repr__(self) -> str:
        return f"a bend of ({names(self.edge)})"


def embed_drawing(
    edges: Iterable[Sequence[Vertex]],
    positions: Any,
    routes: Routes | None = None,
    order: Sequence[Vertex] = (),
) -> PlaneGraph:
    """The rotation and outer face of a drawing. Raises `InputError` if the drawing is not plane.

    Each position belongs to a vertex, which may be isolated. If the positions are rows, `order`
    names their vertices, which are else the numbers of the rows. `routes` has the bends of edges.
    """
    points = _exact_positions(positions, order)
    labels, origin = number_edges(edges, [*points, *order])
    # The vertices with a position were numbered first.
    if missing := labels[len(points) :]:
        raise InputError(f"there is no position for {names(missing)}")
    paths = [[labels[u], labels[v]] for u, v in origin.reshape(-1, 2).tolist()]
    if routes:
        paths = [_path_with_bends(u, v, routes, points) for u, v in paths]
    segments = [segment for path in paths for segment in pairwise(path)]
    require_no_crossing(segments, points)
    graph = embed_positions(segments, vertices=points, positions=points)
    if len(points) == len(labels):
        return graph
    return _without_bends(graph, labels, paths)


def _exact_positions(positions: Any, order: Sequence[Vertex]) -> dict[Vertex, Point]:
    given = as_mapping_or_rows(positions, "a position for each vertex")
    if not isinstance(given, Mapping):
        if order and len(order) != len(given):
            raise InputError(f"{len(given)} positions are given for {len(order)} vertices")
        vertices = order or range(len(given))
        given = dict(zip(vertices, given, strict=True))
    points = {}
    for vertex, point in given.items():
        try:
            points[vertex] = exact_point(point)
        except InputError as error:
            raise InputError(f"the position of {vertex!r}: {error}") from None
    return points


def _path_with_bends(
    u: Vertex, v: Vertex, routes: Routes, points: dict[Vertex, Point]
) -> list[Vertex]:
    """The edge from u to v as a path with a vertex at each bend. Adds the bends to `points`."""
    route = routes.get((u, v))
    if not route:
        route = routes.get((v, u), [])[::-1]
    path = [u]
    for point in true_bends(points[u], route, points[v]):
        bend = _Bend((u, v))
        points[bend] = point
        path.append(bend)
    path.append(v)
    return path


def _without_bends(
    graph: PlaneGraph, labels: list[Vertex], paths: list[list[Vertex]]
) -> PlaneGraph:
    """Turn each path back into one edge."""
    far_end = {}  # of the path that starts with these two vertices
    for path in paths:
        far_end[path[0], path[1]] = path[-1]
        far_end[path[-1], path[-2]] = path[0]
    with_bends = graph.rotation
    rotation = {}
    for v in labels:
        rotation[v] = [far_end[v, neighbour] for neighbour in with_bends[v]]
    outer = [v for v in graph.outer if not isinstance(v, _Bend)]
    return PlaneGraph.from_rotation(rotation, outer=outer)
