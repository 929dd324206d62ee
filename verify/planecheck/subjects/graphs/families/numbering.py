"""Gives a graph the labels 0 to n − 1, with which candidates get it."""

from collections.abc import Sequence

from planemap.graph.plane_graph import PlaneGraph, Vertex


def numbered(graph: PlaneGraph) -> PlaneGraph:
    """Return the same plane graph, with its vertices renamed by `vertex_numbers`."""
    return with_labels(graph.rotation, graph, vertex_numbers(graph.vertices))


def vertex_numbers(vertices: Sequence[Vertex]) -> dict[Vertex, int]:
    """Map the vertices to the numbers 0 to n − 1, in their order.

    If the labels are those numbers already, perhaps as strings, each keeps its own. So a saved case
    has the numbers with which it failed.
    """
    if set(map(str, vertices)) == set(map(str, range(len(vertices)))):
        return {v: int(v) for v in vertices}
    return {v: i for i, v in enumerate(vertices)}


def with_labels(
    rotation: dict[Vertex, list[Vertex]], graph: PlaneGraph, label: dict[Vertex, int]
) -> PlaneGraph:
    """Return the rotation with the outer face of `graph`, and with each v called `label[v]`."""
    renamed = {label[v]: [label[u] for u in around] for v, around in rotation.items()}
    return PlaneGraph.from_rotation(renamed, outer=[label[v] for v in graph.outer])
