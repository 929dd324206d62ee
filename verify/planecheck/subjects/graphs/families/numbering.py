"""Giving a graph the labels 0 to n − 1, as candidates get them."""

from collections.abc import Sequence

from planemap.graph.plane_graph import PlaneGraph, Vertex


def numbered(graph: PlaneGraph) -> PlaneGraph:
    return with_labels(graph.rotation, graph, numbers(graph.vertices))


def numbers(vertices: Sequence[Vertex]) -> dict[Vertex, int]:
    """A saved case keeps its numbers, on which a failure may depend."""
    if set(map(str, vertices)) == set(map(str, range(len(vertices)))):
        return {v: int(v) for v in vertices}
    return {v: i for i, v in enumerate(vertices)}


def with_labels(
    rotation: dict[Vertex, list[Vertex]], graph: PlaneGraph, label: dict[Vertex, int]
) -> PlaneGraph:
    renamed = {label[v]: [label[u] for u in around] for v, around in rotation.items()}
    return PlaneGraph.from_rotation(renamed, outer=[label[v] for v in graph.outer])
