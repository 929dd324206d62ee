"""Drawing the components of a graph one by one, and packing them side by side."""

from collections.abc import Callable, Iterator
from math import ceil, isqrt
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt

from planemap.graph import numbering
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Longs

# A row (x, y) for each vertex. The entries are int64, or objects if some are fractions.
Coordinates: TypeAlias = npt.NDArray[Any]


def draw_components(
    graph: PlaneGraph, draw_connected: Callable[[PlaneGraph], Coordinates]
) -> Coordinates:
    """Return coordinates for any graph, given a method for connected graphs.

    The method is never called on a path, which is drawn on a line. So it gets three vertices or
    more. Components that have the same arrays are drawn only once.
    """
    if graph.vertex_count == 0:
        return np.zeros((0, 2), np.int64)
    is_connected = not graph.component.any()
    if is_connected:
        if _is_path(graph):
            return _draw_on_a_line(graph)
        return _draw_with_local_numbers(graph, draw_connected)

    vertices_by_component = np.argsort(graph.component, kind="stable")
    pieces = []
    drawn: dict[tuple[bytes, bytes, int | None], Coordinates] = {}
    for vertex_count, origin, clockwise, outer in _components(graph, vertices_by_component):
        key = origin.tobytes(), clockwise.tobytes(), outer
        if key not in drawn:
            component = PlaneGraph(range(vertex_count), origin, clockwise, outer)
            drawn[key] = draw_components(component, draw_connected)
        pieces.append(drawn[key])
    vertex_counts = [len(piece) for piece in pieces]
    offsets = np.repeat(_pack_in_rows(pieces), vertex_counts, axis=0)
    packed: Coordinates = np.concatenate(pieces) + offsets
    return packed[np.argsort(vertices_by_component)]


def _draw_with_local_numbers(
    graph: PlaneGraph, draw: Callable[[PlaneGraph], Coordinates]
) -> Coordinates:
    """Call `draw`. A large graph is first renumbered so that neighbours lie close in memory."""
    if len(graph.origin) < numbering.FEWEST_HALF_EDGES_TO_LOCALISE:
        return draw(graph)
    old_vertex, old_half_edge, origin = numbering.localised(graph.origin, graph.vertex_count)
    coordinates = draw(graph.renumbered(range(graph.vertex_count), old_half_edge, origin))
    return coordinates[numbering.inverse(old_vertex)]


def _is_path(connected: PlaneGraph) -> bool:
    is_tree = connected.edge_count == connected.vertex_count - 1
    return is_tree and bool(np.bincount(connected.origin).max(initial=0) <= 2)


def _draw_on_a_line(path: PlaneGraph) -> Longs:
    coordinates = np.zeros((path.vertex_count, 2), np.int64)
    if path.edge_count > 0:
        end = np.bincount(path.origin).argmin()
        there_and_back = path.face_walk(path.first_half_edge[end])
        vertices_in_order = path.origin[there_and_back[: path.vertex_count]]
        coordinates[vertices_in_order, 0] = np.arange(path.vertex_count)
    return coordinates


class _Component(NamedTuple):
    """The arrays of a component, whose vertices and half-edges are numbered from 0."""

    vertex_count: int
    origin: Longs
    clockwise: Longs
    outer_half_edge: int | None  # only the component that holds the graph's has one


def _components(graph: PlaneGraph, vertices_by_component: Longs) -> Iterator[_Component]:
    """Yield the components in order. Within each, vertices and half-edges keep their order."""
    vertex_counts = np.bincount(graph.component)
    vertex_starts = vertex_counts.cumsum() - vertex_counts
    new_vertex = np.argsort(vertices_by_component) - vertex_starts[graph.component]

    component_of_half_edge = graph.component[graph.origin]
    half_edges_by_component = np.argsort(component_of_half_edge, kind="stable")
    half_edge_counts = np.bincount(component_of_half_edge, minlength=len(vertex_counts))
    half_edge_starts = np.append(0, half_edge_counts.cumsum())
    new_half_edge = np.argsort(half_edges_by_component) - half_edge_starts[component_of_half_edge]

    origin = new_vertex[graph.origin[half_edges_by_component]]
    clockwise = new_half_edge[graph.next_at_vertex[half_edges_by_component]]
    outer_of_component = {}
    if graph.edge_count > 0:
        outer = graph.outer_half_edge
        outer_of_component[int(component_of_half_edge[outer])] = int(new_half_edge[outer])
    for i, vertex_count in enumerate(vertex_counts.tolist()):
        span = slice(half_edge_starts[i], half_edge_starts[i + 1])
        yield _Component(vertex_count, origin[span], clockwise[span], outer_of_component.get(i))


def _pack_in_rows(pieces: list[Coordinates]) -> Longs:
    """Return a lower left corner for each drawing, such that together they fill about a square.

    The drawings are put side by side in rows, the tallest first.
    """
    # These sizes count grid points, which leaves a gap between neighbours.
    widths = []
    heights = []
    for piece in pieces:
        right, top = piece.max(axis=0).tolist()
        widths.append(ceil(right) + 1)
        heights.append(ceil(top) + 1)
    area = sum(width * height for width, height in zip(widths, heights, strict=True))
    side_of_square = isqrt(area - 1) + 1  # the root, rounded up
    row_width = max(max(widths), side_of_square)

    corners = np.zeros((len(pieces), 2), np.int64)
    x = y = next_row = 0
    for i in sorted(range(len(pieces)), key=lambda i: -heights[i]):
        if x + widths[i] > row_width:
            x, y = 0, next_row
        corners[i] = x, y
        x += widths[i]
        next_row = max(next_row, y + heights[i])
    return corners
