"""Colouring a planar graph with six colours, in linear time."""

from planemap.graph.plane_graph import PlaneGraph, Vertex

_COLOURS = 6


def six_colouring(graph: PlaneGraph) -> dict[Vertex, int]:
    """Return a colour from 0 to 5 for each vertex, such that neighbours differ.

    *Triangulating polygons and drawing graphs*, Exercise 4.1: every planar graph has a vertex with
    five neighbours or fewer. Remove it and colour the rest; then a colour is left over for it.

    >>> six_colouring(PlaneGraph.from_edges(["ab", "bc", "ca"]))
    {'c': 0, 'b': 1, 'a': 2}
    """
    neighbours = graph.rotation
    degree = {v: len(around) for v, around in neighbours.items()}
    removal_order = [v for v in neighbours if degree[v] < _COLOURS]
    for v in removal_order:  # the list grows as it is read
        for u in neighbours[v]:
            degree[u] -= 1
            if degree[u] == _COLOURS - 1:
                removal_order.append(u)
    colour: dict[Vertex, int] = {}
    for v in reversed(removal_order):
        taken = {colour[u] for u in neighbours[v] if u in colour}
        colour[v] = min(set(range(_COLOURS)) - taken)
    return colour
