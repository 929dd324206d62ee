"""Finds two parts of a straight-line drawing that meet, in O(n log n), without an embedding.

This is the sweep of Shamos and Hoey. A line moves over the vertices from left to right, and from
the bottom up where they share an x. An edge *starts* at the end that the line meets first. The
sweep stops at the first fault, so the edges on the line always have an order from below to above,
and only neighbours in that order need to be compared.

The edges on the line are kept in a splay tree, whose bound holds for every input, and in a linked
list, which gives each edge its neighbours. Both live in the table `edges`, a row for each edge.
"""

from fractions import Fraction

import numpy as np

from planecheck.checkers.geometry import Points, cross, exact_form_of, point_text, turn
from planecheck.checkers.inputs import GivenGraph, Placement
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import names
from planemap.exact import exact_point
from planemap.kernels import Ints, kernel, subroutine

_NO_FAULT, _CROSSING, _ON_EDGE = range(3)

# The sides of an edge. The opposite of a side is `1 - side`.
_BELOW = 0
_ABOVE = 1
_TOUCHING = -1  # on neither side

# The columns of an edge's row. An entry is -1 where there is no such edge.
_CHILD = 0  # `_CHILD + side` is the child on that side, in the tree
_NEIGHBOUR = 2  # `_NEIGHBOUR + side` is the next edge on that side, in the list
_PARENT = 4
_START = 5
_END = 6
_COLUMNS = 7


def check_disjoint(graph: GivenGraph, placement: Placement) -> Verdict:
    """Check that vertices have points of their own, and that edges meet only at common ends."""
    return sweep(graph, placement)[0]


def sweep(graph: GivenGraph, placement: Placement) -> tuple[Verdict, Ints]:
    """Return the verdict of `check_disjoint`, and for each vertex the edge straight below it.

    That entry is -1 if no edge is below. It has a meaning only if the verdict holds, and only for a
    vertex at which some edges start and none ends.
    """
    order = _sweep_order(placement.points)
    edge_below = np.full(len(order), -1, np.int32)
    points = placement.points[order]
    repeats = np.flatnonzero((points[1:] == points[:-1]).all(axis=1))
    if len(repeats):
        i = repeats[0]
        return _coincident(graph, placement, order[i], order[i + 1]), edge_below

    # The kernel numbers the vertices in the order of the sweep, and the edges by their starts.
    rank = np.empty(len(order), np.int32)
    rank[order] = np.arange(len(order))
    u, v = rank[graph.ends].T
    start, end = np.minimum(u, v), np.maximum(u, v)
    by_start = _stable_order(start)
    edges = np.full((len(by_start), _COLUMNS), -1, np.int32)
    edges[:, _START] = start[by_start]
    edges[:, _END] = end[by_start]
    by_end = _stable_order(edges[:, _END])

    fault, edge, other = exact_form_of(_sweep, points)(points, edges, by_end, edge_below)
    if fault == _CROSSING:
        first, second = graph.ends[by_start[edge]], graph.ends[by_start[other]]
        return _crossing(graph, placement, first, second), edge_below
    if fault == _ON_EDGE:
        return _on_edge(graph, placement, graph.ends[by_start[edge]], order[other]), edge_below
    given_number = np.append(by_start, -1).astype(np.int32)  # the last entry takes -1 to -1
    return HOLDS, given_number[edge_below[rank]]


def _stable_order(values: Ints) -> Ints:
    """Return a stable `argsort` of values that are not negative.

    Each value is packed with its index into one number, because sorting numbers is several times as
    fast as sorting indices by them.
    """
    keys = np.sort(values.astype(np.int64) << 32 | np.arange(len(values)))
    return (keys & 0xFFFFFFFF).astype(np.int32)


def _sweep_order(points: Points) -> Points:
    """Return the indices of the points, sorted by x and then by y."""
    if points.dtype.hasobject:
        rows = points.tolist()
        return np.array(sorted(range(len(rows)), key=lambda v: rows[v]), np.intp)
    # Two values of y differ by less than 2^31, so one number serves as the key.
    return np.argsort((points[:, 0] << 31) + points[:, 1], kind="stable")


def _coincident(graph: GivenGraph, placement: Placement, u: int, v: int) -> Verdict:
    pair = graph.edge((u, v))
    point = placement.point(u)
    message = f"the vertices {pair[0]!r} and {pair[1]!r} both lie at {point_text(point)}"
    return refuted("coincident", message, vertices=pair, points=[point])


def _crossing(graph: GivenGraph, placement: Placement, first: Ints, second: Ints) -> Verdict:
    """Refute the drawing by two edges, given by their ends, and the point at which they cross."""
    a, b, c, d = map(placement.point, (*first, *second))
    share = Fraction(cross(c, d, a), cross(c, d, a) - cross(c, d, b))
    point = exact_point([a[axis] + share * (b[axis] - a[axis]) for axis in (0, 1)])
    edges = graph.edge(first), graph.edge(second)
    message = f"the edges ({names(edges[0])}) and ({names(edges[1])}) cross at {point_text(point)}"
    return refuted("crossing", message, edges=edges, points=[point])


def _on_edge(graph: GivenGraph, placement: Placement, ends: Ints, v: int) -> Verdict:
    """Refute the drawing because v lies inside an edge, or because an edge of v runs along it."""
    edge = graph.edge(ends)
    point = placement.point(v)
    edges_at_v = graph.ends[(graph.ends == v).any(axis=1)]
    for other_ends in edges_at_v:
        if all(turn(placement.points, ends[0], ends[1], u) == 0 for u in other_ends):
            other = graph.edge(other_ends)
            message = (
                f"the edges ({names(edge)}) and ({names(other)}) overlap at {point_text(point)}"
            )
            return refuted("overlap", message, edges=[edge, other], points=[point])
    vertex = graph.vertices[v]
    message = f"the vertex {vertex!r} lies on the edge ({names(edge)}), at {point_text(point)}"
    return refuted("vertex-on-edge", message, vertices=[vertex], edges=[edge], points=[point])


@kernel
def _sweep(points: Points, edges: Ints, by_end: Ints, edge_below: Ints) -> tuple[int, int, int]:
    """Return the first fault, as (_CROSSING, edge, edge) or (_ON_EDGE, edge, vertex).

    The points are distinct and sorted, and the edges are sorted by their starts. `by_end` lists
    them by their ends. The sweep fills `edge_below` as it goes.
    """
    root = -1
    started = ended = 0
    for v in range(len(points)):
        # Each edge that ends at v leaves the line, and its two neighbours come next to each other.
        while ended < len(edges) and edges[by_end[ended], _END] == v:
            e = int(by_end[ended])
            ended += 1
            below = int(edges[e, _NEIGHBOUR + _BELOW])
            above = int(edges[e, _NEIGHBOUR + _ABOVE])
            root = _remove(edges, e)
            if _cross_properly(points, edges, below, above):
                return _CROSSING, below, above

        # If no edge starts at v, no insertion would notice that v lies on an edge.
        if root >= 0 and (started == len(edges) or edges[started, _START] != v):
            root, side = _descend(points, edges, root, v, v)
            if side == _TOUCHING:
                return _ON_EDGE, root, v
            _splay(edges, root)

        # Each edge that starts at v joins the line, and is compared with its two neighbours.
        while started < len(edges) and edges[started, _START] == v:
            e = started
            started += 1
            if root >= 0:
                end = int(edges[e, _END])
                leaf, side = _descend(points, edges, root, v, end)
                if side == _TOUCHING:
                    if edges[leaf, _START] != v:
                        return _ON_EDGE, leaf, v
                    # Both leave v in one direction, so the shorter one ends inside the longer.
                    longer = e if end > edges[leaf, _END] else leaf
                    return _ON_EDGE, longer, min(end, int(edges[leaf, _END]))
                _insert(edges, e, leaf, side)
            root = e
            if e == 0 or edges[e - 1, _START] != v:  # e is the first edge that starts at v
                edge_below[v] = edges[e, _NEIGHBOUR + _BELOW]
            for side in (_BELOW, _ABOVE):
                neighbour = int(edges[e, _NEIGHBOUR + side])
                if _cross_properly(points, edges, e, neighbour):
                    return _CROSSING, e, neighbour
    return _NO_FAULT, -1, -1


@subroutine
def _cross_properly(points: Points, edges: Ints, e: int, f: int) -> bool:
    """Whether two edges cross at a point inside both. Either may be -1, which crosses nothing."""
    if e < 0 or f < 0:
        return False
    a, b = edges[e, _START], edges[e, _END]
    c, d = edges[f, _START], edges[f, _END]
    return bool(
        turn(points, a, b, c) * turn(points, a, b, d) < 0
        and turn(points, c, d, a) * turn(points, c, d, b) < 0
    )


@subroutine
def _descend(points: Points, edges: Ints, e: int, start: int, end: int) -> tuple[int, int]:
    """Search the tree from e down for the place of a segment that starts on the line.

    Return the edge whose child it would be, and on which side. If the search meets an edge that the
    segment touches, return that edge and `_TOUCHING`.
    """
    while True:
        # Two segments with a common start are told apart by their ends.
        probe = end if edges[e, _START] == start else start
        sign = turn(points, edges[e, _START], edges[e, _END], probe)
        if sign == 0:
            return e, _TOUCHING
        side = _ABOVE if sign > 0 else _BELOW
        if edges[e, _CHILD + side] < 0:
            return e, side
        e = int(edges[e, _CHILD + side])


@subroutine
def _insert(edges: Ints, e: int, leaf: int, side: int) -> None:
    """Put e on one side of an edge that has no child there, and then make e the root."""
    beyond = edges[leaf, _NEIGHBOUR + side]
    edges[e, _NEIGHBOUR + side] = beyond
    edges[e, _NEIGHBOUR + 1 - side] = leaf
    edges[leaf, _NEIGHBOUR + side] = e
    if beyond >= 0:
        edges[beyond, _NEIGHBOUR + 1 - side] = e
    edges[e, _PARENT] = leaf
    edges[leaf, _CHILD + side] = e
    _splay(edges, e)


@subroutine
def _remove(edges: Ints, e: int) -> int:
    """Take e out of the tree and the list, and return the new root."""
    _splay(edges, e)
    for side in (_BELOW, _ABOVE):
        # The root has a neighbour on a side exactly if it has a child there.
        if edges[e, _CHILD + side] >= 0:
            edges[edges[e, _CHILD + side], _PARENT] = -1
            neighbour = edges[e, _NEIGHBOUR + side]
            edges[neighbour, _NEIGHBOUR + 1 - side] = edges[e, _NEIGHBOUR + 1 - side]
    below = int(edges[e, _NEIGHBOUR + _BELOW])
    upper_tree = int(edges[e, _CHILD + _ABOVE])
    if below < 0:
        return upper_tree
    # The highest edge of the lower tree becomes its root, and so has room for the upper tree.
    _splay(edges, below)
    edges[below, _CHILD + _ABOVE] = upper_tree
    if upper_tree >= 0:
        edges[upper_tree, _PARENT] = below
    return below


@subroutine
def _splay(edges: Ints, e: int) -> None:
    """Make e the root of its tree, by rotations in pairs that also shorten the path to it."""
    while edges[e, _PARENT] >= 0:
        parent = int(edges[e, _PARENT])
        grandparent = edges[parent, _PARENT]
        if grandparent >= 0:
            is_lower_child = edges[parent, _CHILD + _BELOW] == e
            parent_is_lower_child = edges[grandparent, _CHILD + _BELOW] == parent
            _lift(edges, parent if is_lower_child == parent_is_lower_child else e)
        _lift(edges, e)


@subroutine
def _lift(edges: Ints, e: int) -> None:
    """Rotate e above its parent."""
    parent = edges[e, _PARENT]
    grandparent = edges[parent, _PARENT]
    side = _BELOW if edges[parent, _CHILD + _BELOW] == e else _ABOVE
    inner = edges[e, _CHILD + 1 - side]
    edges[parent, _CHILD + side] = inner
    if inner >= 0:
        edges[inner, _PARENT] = parent
    edges[e, _CHILD + 1 - side] = parent
    edges[parent, _PARENT] = e
    edges[e, _PARENT] = grandparent
    if grandparent >= 0:
        parent_side = _BELOW if edges[grandparent, _CHILD + _BELOW] == parent else _ABOVE
        edges[grandparent, _CHILD + parent_side] = e
