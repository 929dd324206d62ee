"""Whether the coordinates that come with a graph draw it without crossings.

The sweep of Shamos and Hoey: the leftmost contact is between two edges that become neighbours on
the sweep line before it gets there.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from planemap.errors import InputError, names
from planemap.exact import Point
from planemap.graph.plane_graph import Edge, Vertex
from planemap.graph.sweep_line import Chain, Status, scaled, sweep_order, turn


def require_no_crossing(edges: Iterable[Edge], positions: Mapping[Vertex, Point]) -> None:
    """Raise `InputError` if vertices coincide, or an edge meets anything but at its own ends."""
    vertices, points = list(positions), scaled(list(positions.values()))
    first: dict[Point, Vertex] = {}
    for vertex, point in zip(vertices, points, strict=True):
        if first.setdefault(point, vertex) != vertex:
            raise InputError(f"{names((first[point], vertex))} are on one point")
    number = {vertex: index for index, vertex in enumerate(vertices)}
    pairs = (sorted((number[u], number[v]), key=points.__getitem__) for u, v in edges)
    for lower, upper in _new_neighbours(points, [Chain(points, *pair) for pair in pairs]):
        if lower and upper and _meet(lower, upper):
            ends = (dict.fromkeys((vertices[c.start], vertices[c.end])) for c in (lower, upper))
            one, other = (f"the {'edge' if len(e) > 1 else 'vertex'} {names(e)}" for e in ends)
            raise InputError(f"{one} meets {other}")


def _new_neighbours(
    points: Sequence[Point], edges: Iterable[Chain]
) -> Iterator[tuple[Chain | None, Chain | None]]:
    starting: list[list[Chain]] = [[] for _ in points]
    ending: list[list[Chain]] = [[] for _ in points]
    for edge in edges:
        starting[edge.start].append(edge)
        ending[edge.end].append(edge)
    status = Status()
    for v in sweep_order(points):
        if not (starting[v] or ending[v]):
            status.insert(alone := Chain(points, v, v))
            yield from ((alone.below, alone), (alone, alone.above))
            status.remove(alone)
        for edge in ending[v]:
            status.remove(edge)
            yield edge.below, edge.above
        for edge in starting[v]:
            status.insert(edge)
            yield edge.below, edge
            yield edge, edge.above


def _meet(one: Chain, other: Chain) -> bool:
    """Both are on the sweep line, so they overlap if they are collinear."""
    a, b, c, d = one.left, one.right, other.left, other.right
    if a == c or b == d:
        return turn(a, b, c) == turn(a, b, d) == 0
    return turn(a, b, c) * turn(a, b, d) <= 0 and turn(c, d, a) * turn(c, d, b) <= 0
