"""Find two parts of a straight-line drawing that meet, in O(n log n), without an embedding.

This is the sweep of Shamos and Hoey. It stops at the first fault, so the edges that the line meets
are always in order. They are kept in a splay tree, whose bound holds for every input, and in a
linked list, which gives each edge its neighbours.
"""

from fractions import Fraction

import numpy as np

from planecheck.checkers.geometry import Points, cross, exactly, shown, turn
from planecheck.checkers.inputs import GivenGraph, Placement
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import names
from planemap.exact import exact_point
from planemap.kernels import Ints, kernel, subroutine

_NO_FAULT, _CROSSING, _ON_EDGE = range(3)
# The columns of an edge's row. A child and a neighbour have a side: 0 below, 1 above.
_CHILD, _NEIGHBOUR, _PARENT, _START, _END = 0, 2, 4, 5, 6


def check_disjoint(graph: GivenGraph, placement: Placement) -> Verdict:
    """Whether vertices have points of their own, and edges meet only at common ends."""
    return sweep(graph, placement)[0]


def sweep(graph: GivenGraph, placement: Placement) -> tuple[Verdict, Ints]:
    """That verdict. If it holds, also the edge straight below each vertex at which edges only
    start, or -1."""
    order = _sweep_order(placement.points)
    under = np.full(len(order), -1, np.int32)
    points = placement.points[order]
    for i in np.flatnonzero((points[1:] == points[:-1]).all(axis=1))[:1]:
        pair, point = graph.edge(order[i : i + 2]), placement.point(order[i])
        message = f"the vertices {pair[0]!r} and {pair[1]!r} both lie at {shown(point)}"
        return refuted("coincident", message, vertices=pair, points=[point]), under

    rank = np.empty(len(order), np.int32)
    rank[order] = np.arange(len(order))
    u, v = rank[graph.ends].T
    start, end = np.minimum(u, v), np.maximum(u, v)
    by_start = _stable_order(start)
    edges = np.full((len(by_start), 7), -1, np.int32)
    edges[:, _START], edges[:, _END] = start[by_start], end[by_start]
    by_end = _stable_order(edges[:, _END])

    fault, edge, other = exactly(_sweep, points)(points, edges, by_end, under)
    if fault == _CROSSING:
        return _crossing(graph, placement, *graph.ends[by_start[[edge, other]]]), under
    if fault == _ON_EDGE:
        return _on_edge(graph, placement, graph.ends[by_start[edge]], order[other]), under
    return HOLDS, np.append(by_start, -1).astype(np.int32)[under[rank]]


def _stable_order(values: Ints) -> Ints:
    """Sorting numbers is several times as fast as sorting indices by them."""
    keys = np.sort(values.astype(np.int64) << 32 | np.arange(len(values)))
    return (keys & 0xFFFFFFFF).astype(np.int32)


def _sweep_order(points: Points) -> Points:
    if points.dtype.hasobject:
        return np.array(sorted(range(len(points)), key=points.tolist().__getitem__), np.intp)
    return np.argsort((points[:, 0] << 31) + points[:, 1], kind="stable")


def _crossing(graph: GivenGraph, placement: Placement, first: Ints, second: Ints) -> Verdict:
    a, b, c, d = map(placement.point, (*first, *second))
    share = Fraction(cross(c, d, a), cross(c, d, a) - cross(c, d, b))
    point = exact_point([a[axis] + share * (b[axis] - a[axis]) for axis in (0, 1)])
    edges = graph.edge(first), graph.edge(second)
    message = f"the edges ({names(edges[0])}) and ({names(edges[1])}) cross at {shown(point)}"
    return refuted("crossing", message, edges=edges, points=[point])


def _on_edge(graph: GivenGraph, placement: Placement, ends: Ints, v: int) -> Verdict:
    """Vertex v lies inside an edge. That is an overlap if one of its own edges runs along."""
    edge, vertex, point = graph.edge(ends), graph.vertices[v], placement.point(v)
    for own in graph.ends[(graph.ends == v).any(axis=1)]:
        if all(turn(placement.points, ends[0], ends[1], u) == 0 for u in own):
            other = graph.edge(own)
            message = f"the edges ({names(edge)}) and ({names(other)}) overlap at {shown(point)}"
            return refuted("overlap", message, edges=[edge, other], points=[point])
    message = f"the vertex {vertex!r} lies on the edge ({names(edge)}), at {shown(point)}"
    return refuted("vertex-on-edge", message, vertices=[vertex], edges=[edge], points=[point])


@kernel
def _sweep(points: Points, edges: Ints, by_end: Ints, under: Ints) -> tuple[int, int, int]:
    """The first fault, as (crossing, edge, edge) or (on edge, edge, vertex).

    The points are distinct and sorted, and the edges are sorted by their starts.
    """
    root = -1
    started = ended = 0
    for v in range(len(points)):
        while ended < len(edges) and edges[by_end[ended], _END] == v:
            e = int(by_end[ended])
            ended += 1
            below, above = int(edges[e, _NEIGHBOUR]), int(edges[e, _NEIGHBOUR + 1])
            root = _remove(edges, e)
            if _cross_properly(points, edges, below, above):
                return _CROSSING, below, above
        if root >= 0 and (started == len(edges) or edges[started, _START] != v):
            root, side = _descend(points, edges, root, v, v)
            if side < 0:
                return _ON_EDGE, root, v
            _splay(edges, root)
        while started < len(edges) and edges[started, _START] == v:
            e = started
            started += 1
            if root >= 0:
                end = int(edges[e, _END])
                leaf, side = _descend(points, edges, root, v, end)
                if side < 0 and edges[leaf, _START] != v:
                    return _ON_EDGE, leaf, v
                if side < 0:
                    longer = e if end > edges[leaf, _END] else leaf
                    return _ON_EDGE, longer, min(end, int(edges[leaf, _END]))
                _insert(edges, e, leaf, side)
            root = e
            if e == 0 or edges[e - 1, _START] != v:
                under[v] = edges[e, _NEIGHBOUR]
            for side in range(2):
                if _cross_properly(points, edges, e, int(edges[e, _NEIGHBOUR + side])):
                    return _CROSSING, e, int(edges[e, _NEIGHBOUR + side])
    return _NO_FAULT, -1, -1


@subroutine
def _cross_properly(points: Points, edges: Ints, e: int, f: int) -> bool:
    if e < 0 or f < 0:
        return False
    a, b, c, d = edges[e, _START], edges[e, _END], edges[f, _START], edges[f, _END]
    return bool(
        turn(points, a, b, c) * turn(points, a, b, d) < 0
        and turn(points, c, d, a) * turn(points, c, d, b) < 0
    )


@subroutine
def _descend(points: Points, edges: Ints, e: int, start: int, end: int) -> tuple[int, int]:
    """The leaf at which a segment belongs, and on which side; -1 for an edge that it touches."""
    while True:
        probe = end if edges[e, _START] == start else start
        sign = turn(points, edges[e, _START], edges[e, _END], probe)
        if sign == 0:
            return e, -1
        side = int(sign > 0)
        if edges[e, _CHILD + side] < 0:
            return e, side
        e = int(edges[e, _CHILD + side])


@subroutine
def _insert(edges: Ints, e: int, leaf: int, side: int) -> None:
    """Put e next to a leaf, and make it the root."""
    beyond = edges[leaf, _NEIGHBOUR + side]
    edges[e, _NEIGHBOUR + side] = beyond
    edges[e, _NEIGHBOUR + 1 - side] = edges[e, _PARENT] = leaf
    edges[leaf, _NEIGHBOUR + side] = edges[leaf, _CHILD + side] = e
    if beyond >= 0:
        edges[beyond, _NEIGHBOUR + 1 - side] = e
    _splay(edges, e)


@subroutine
def _remove(edges: Ints, e: int) -> int:
    """Take e out, and return the new root."""
    _splay(edges, e)
    for side in range(2):
        if edges[e, _CHILD + side] >= 0:
            edges[edges[e, _CHILD + side], _PARENT] = -1
            neighbour = edges[e, _NEIGHBOUR + side]
            edges[neighbour, _NEIGHBOUR + 1 - side] = edges[e, _NEIGHBOUR + 1 - side]
    below, upper_tree = int(edges[e, _NEIGHBOUR]), int(edges[e, _CHILD + 1])
    if below < 0:
        return upper_tree
    _splay(edges, below)
    edges[below, _CHILD + 1] = upper_tree
    if upper_tree >= 0:
        edges[upper_tree, _PARENT] = below
    return below


@subroutine
def _splay(edges: Ints, e: int) -> None:
    while edges[e, _PARENT] >= 0:
        parent = int(edges[e, _PARENT])
        grandparent = edges[parent, _PARENT]
        if grandparent >= 0:
            in_line = (edges[parent, _CHILD] == e) == (edges[grandparent, _CHILD] == parent)
            _lift(edges, parent if in_line else e)
        _lift(edges, e)


@subroutine
def _lift(edges: Ints, e: int) -> None:
    """Rotate e above its parent."""
    parent = edges[e, _PARENT]
    grandparent = edges[parent, _PARENT]
    side = 0 if edges[parent, _CHILD] == e else 1
    inner = edges[e, _CHILD + 1 - side]
    edges[parent, _CHILD + side] = inner
    if inner >= 0:
        edges[inner, _PARENT] = parent
    edges[e, _CHILD + 1 - side] = parent
    edges[parent, _PARENT] = e
    edges[e, _PARENT] = grandparent
    if grandparent >= 0:
        edges[grandparent, _CHILD + (0 if edges[grandparent, _CHILD] == parent else 1)] = e
