"""Six colours for a planar graph, in linear time."""

from planemap.graph.plane_graph import PlaneGraph, Vertex

_COLOURS = 6


def six_colouring(graph: PlaneGraph) -> dict[Vertex, int]:
    """Colours from 0 to 5 that differ along each edge.

    *Triangulating polygons and drawing graphs*, Exercise 4.1: every planar graph has a vertex with
    five neighbours or fewer, so colour the others first.

    >>> six_colouring(PlaneGraph.from_edges(["ab", "bc", "ca"]))
    {'c': 0, 'b': 1, 'a': 2}
    """
    neighbours = graph.rotation
    degree = {v: len(around) for v, around in neighbours.items()}
    order = [v for v in neighbours if degree[v] < _COLOURS]
    for v in order:
        for u in neighbours[v]:
            degree[u] -= 1
            if degree[u] == _COLOURS - 1:
                order.append(u)
    colour: dict[Vertex, int] = {}
    for v in reversed(order):
        colour[v] = min(set(range(_COLOURS)).difference(map(colour.get, neighbours[v])))
    return colour
