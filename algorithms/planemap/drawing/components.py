"""Drawing the components of a graph one by one, and packing them side by side."""

from collections.abc import Callable, Iterator
from math import ceil, isqrt
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt

from planemap.graph import numbering
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Longs

Coordinates: TypeAlias = npt.NDArray[Any]


def draw_components(
    graph: PlaneGraph, draw_connected: Callable[[PlaneGraph], Coordinates]
) -> Coordinates:
    """Coordinates for any graph, from a method for connected graphs that are no paths."""
    if graph.vertex_count == 0:
        return np.zeros((0, 2), np.int64)
    if not graph.component.any():
        return _along_a_line(graph) if _is_path(graph) else _localised(graph, draw_connected)
    members = np.argsort(graph.component, kind="stable")
    pieces = []
    known: dict[tuple[bytes, bytes, int | None], Coordinates] = {}
    for count, origin, following, outer in _components(graph, members):
        key = origin.tobytes(), following.tobytes(), outer
        if key not in known:
            component = PlaneGraph(range(count), origin, following, outer)
            known[key] = draw_components(component, draw_connected)
        pieces.append(known[key])
    corners = np.repeat(_shelved(pieces), list(map(len, pieces)), axis=0)
    packed: Coordinates = np.concatenate(pieces) + corners
    return packed[np.argsort(members)]


def _localised(graph: PlaneGraph, draw: Callable[[PlaneGraph], Coordinates]) -> Coordinates:
    if len(graph.origin) < numbering.FEWEST_HALF_EDGES_TO_LOCALISE:
        return draw(graph)
    old_vertex, *half_edges = numbering.localised(graph.origin, graph.vertex_count)
    coordinates = draw(graph.renumbered(range(graph.vertex_count), *half_edges))
    return coordinates[numbering.inverse(old_vertex)]


def _is_path(graph: PlaneGraph) -> bool:
    is_tree = graph.edge_count == graph.vertex_count - 1
    return is_tree and bool(np.bincount(graph.origin).max(initial=0) <= 2)


def _along_a_line(path: PlaneGraph) -> Longs:
    coordinates = np.zeros((path.vertex_count, 2), np.int64)
    if path.edge_count:
        walk = path.face_walk(path.first_half_edge[np.bincount(path.origin).argmin()])
        coordinates[path.origin[walk[: path.vertex_count]], 0] = np.arange(path.vertex_count)
    return coordinates


def _components(
    graph: PlaneGraph, members: Longs
) -> Iterator[tuple[int, Longs, Longs, int | None]]:
    """Each component's vertex count, arrays and outer half-edge, in a numbering of its own."""
    of_half_edge = graph.component[graph.origin]
    half_edges = np.argsort(of_half_edge, kind="stable")
    counts = np.bincount(graph.component)
    starts = np.append(0, np.bincount(of_half_edge, minlength=len(counts)).cumsum())
    vertex = np.argsort(members) - (counts.cumsum() - counts)[graph.component]
    half_edge = np.argsort(half_edges) - starts[of_half_edge]
    origin, following = (
        vertex[graph.origin[half_edges]],
        half_edge[graph.next_at_vertex[half_edges]],
    )
    outer = graph.outer_half_edge
    outers = {int(of_half_edge[outer]): int(half_edge[outer])} if graph.edge_count else {}
    for i, count in enumerate(counts.tolist()):
        own = slice(starts[i], starts[i + 1])
        yield count, origin[own], following[own], outers.get(i)


def _shelved(pieces: list[Coordinates]) -> Longs:
    """A lower left corner for each piece: tallest first, in rows that make about a square."""
    sizes = [[ceil(extent) + 1 for extent in piece.max(axis=0).tolist()] for piece in pieces]
    limit = max(max(w for w, _ in sizes), isqrt(sum(w * h for w, h in sizes) - 1) + 1)
    corners = np.zeros((len(pieces), 2), np.int64)
    x = y = top = 0
    for i in sorted(range(len(pieces)), key=lambda i: -sizes[i][1]):
        width, height = sizes[i]
        if x + width > limit:
            x, y = 0, top
        corners[i] = x, y
        x, top = x + width, max(top, y + height)
    return corners
