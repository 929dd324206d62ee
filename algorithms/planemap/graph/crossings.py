"""Tests whether the coordinates that come with a graph draw it without crossings.

This is the sweep of Shamos and Hoey. The leftmost contact is between two edges that become
neighbours on the sweep line before it gets there, so only new neighbours need to be compared.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from planemap.errors import InputError, names
from planemap.exact import Point
from planemap.graph.plane_graph import Edge, Vertex
from planemap.graph.sweep_line import Chain, SweepLine, scaled_to_integers, sweep_order, turn


def require_no_crossing(edges: Iterable[Edge], positions: Mapping[Vertex, Point]) -> None:
    """Raise `InputError` if vertices coincide, or an edge meets anything but at its own ends."""
    vertices = list(positions)
    points = scaled_to_integers(list(positions.values()))
    vertex_at: dict[Point, Vertex] = {}
    for vertex, point in zip(vertices, points, strict=True):
        if vertex_at.setdefault(point, vertex) != vertex:
            raise InputError(f"{names((vertex_at[point], vertex))} are on one point")

    index = {vertex: i for i, vertex in enumerate(vertices)}
    chains = []
    for u, v in edges:
        left, right = index[u], index[v]
        if points[right] < points[left]:
            left, right = right, left
        chains.append(Chain(points, left, right))
    for lower, upper in _new_neighbours(points, chains):
        if lower is not None and upper is not None and _meet(lower, upper):
            raise InputError(f"{_describe(lower, vertices)} meets {_describe(upper, vertices)}")


def _describe(chain: Chain, vertices: Sequence[Vertex]) -> str:
    if chain.start == chain.end:
        return f"the vertex {vertices[chain.start]!r}"
    return f"the edge {names((vertices[chain.start], vertices[chain.end]))}"


def _new_neighbours(
    points: Sequence[Point], edges: Iterable[Chain]
) -> Iterator[tuple[Chain | None, Chain | None]]:
    """Sweep, and yield each two edges that become neighbours, the lower one first.

    None stands for the lack of a neighbour. An isolated vertex counts as an edge without length.
    """
    starting: list[list[Chain]] = [[] for _ in points]
    ending: list[list[Chain]] = [[] for _ in points]
    for edge in edges:
        starting[edge.start].append(edge)
        ending[edge.end].append(edge)
    status = SweepLine()
    for v in sweep_order(points):
        if not (starting[v] or ending[v]):
            isolated = Chain(points, v, v)
            status.insert(isolated)
            yield isolated.below, isolated
            yield isolated, isolated.above
            status.remove(isolated)
        for edge in ending[v]:
            status.remove(edge)
            yield edge.below, edge.above
        for edge in starting[v]:
            status.insert(edge)
            yield edge.below, edge
            yield edge, edge.above


def _meet(one: Chain, other: Chain) -> bool:
    """Whether two edges on the sweep line have a point in common, other than an end of both."""
    a, b = one.left, one.right
    c, d = other.left, other.right
    # Both are on the sweep line, so they overlap if they are collinear.
    if a == c or b == d:
        return turn(a, b, c) == turn(a, b, d) == 0
    return turn(a, b, c) * turn(a, b, d) <= 0 and turn(c, d, a) * turn(c, d, b) <= 0
