"""The left-right planarity test, which also finds a rotation.

Brandes, *The Left-Right Planarity Test*. A depth-first search directs tree edges away from the root
and back edges towards it. The graph is planar exactly when each back edge can return on the left or
on the right of the tree without meeting another.

The *height* of a vertex is its distance from the root, along the tree. The *return edges* of an
edge are the back edges that lead from it, or from the subtree beyond it, to below its tail. Its
*lowpoint* is the least height that they reach, or the height of its tail if there are none.

There are three searches: `_orient` directs the edges, `_choose_sides` decides on left and right,
and `_build_rotation` orders the edges at each vertex. None recurses. Each keeps a `cursor` to the
next edge of each vertex, and goes back along the tree once a vertex has no edge left.
"""

from typing import NamedTuple

import numpy as np

from planemap.graph.half_edges import number_components
from planemap.graph.numbering import group_starts, half_edges_by_origin
from planemap.kernels import Bytes, Ints, Longs, kernel, subroutine

NONE = -1
# A conflict pair holds two intervals of back edges that must return on different sides. An
# interval is its lowest and its highest edge, and `reference` chains the edges downward. The stack
# `pairs` has a row for each pair, with the four columns LEFT + LOW to RIGHT + HIGH.
LEFT, RIGHT = 0, 2
LOW, HIGH = 0, 1


class _Orientation(NamedTuple):
    """What the first search finds."""

    forward: Ints  # for each edge, its half-edge in the direction of the search
    parent_edge: Ints  # for each vertex, the tree edge that leads to it, or NONE at a root
    height: Ints  # for each vertex
    lowpoint: Ints  # for each edge
    nesting: Longs  # for each edge, its nesting depth, which rises with the lowpoint


def plane_rotation(origin: Ints, vertex_count: int) -> Ints | None:
    """A plane `next_at_vertex` for the half-edges of a simple graph, or None if there is none."""
    if vertex_count > 2 and len(origin) // 2 > 3 * vertex_count - 6:
        return None
    forward, parent_edge, height, lowpoint, nesting = _orientation(origin, vertex_count)
    tail = origin[forward]
    head = origin[forward ^ 1]
    start = group_starts(tail, vertex_count)
    # Edges are sorted by tail first. The factor leaves room for a nesting depth of either sign.
    by_tail = tail.astype(np.int64) * (4 * vertex_count + 4)
    by_nesting = np.argsort(by_tail + nesting, kind="stable").astype(np.int32)
    side = _choose_sides(tail, head, start, by_nesting, parent_edge, height, lowpoint)
    if len(side) < len(forward):
        return None
    left_to_right = np.argsort(by_tail + side * nesting, kind="stable").astype(np.int32)
    return _build_rotation(origin, forward, start, left_to_right, parent_edge, side)


def number_blocks(origin: Ints, vertex_count: int) -> Ints:
    """The block of each edge. Two edges share a block if they lie on a common cycle."""
    search = _orientation(origin, vertex_count)
    tail = origin[search.forward]
    # An edge that has a return edge lies on a cycle with the tree edge before it.
    returning = np.flatnonzero(search.lowpoint < search.height[tail])
    links = np.column_stack((returning, search.parent_edge[tail[returning]])).astype(np.int32)
    block, _ = number_components(links.ravel(), len(tail))
    return block


def _orientation(origin: Ints, vertex_count: int) -> _Orientation:
    start, leaving = half_edges_by_origin(origin, vertex_count)
    return _Orientation(*_orient(origin, start, leaving))


@kernel
def _orient(origin: Ints, start: Ints, leaving: Ints) -> tuple[Ints, Ints, Ints, Ints, Longs]:
    """Search depth first, and compute the fields of `_Orientation`."""
    vertex_count = len(start) - 1
    edge_count = len(origin) // 2
    forward = np.full(edge_count, NONE, np.int32)
    lowpoint = np.full(edge_count, 0, np.int32)
    second_lowpoint = np.full(edge_count, 0, np.int32)
    nesting = np.full(edge_count, 0, np.int64)
    height = np.full(vertex_count, NONE, np.int32)
    parent_edge = np.full(vertex_count, NONE, np.int32)
    cursor = start.copy()
    for root in range(vertex_count):
        if height[root] != NONE:
            continue
        height[root] = 0
        v = root
        while cursor[v] < start[v + 1] or v != root:
            if cursor[v] == start[v + 1]:
                edge = parent_edge[v]
                v = origin[forward[edge]]
            else:
                h = leaving[cursor[v]]
                cursor[v] += 1
                edge = h >> 1
                head = origin[h ^ 1]
                if forward[edge] != NONE:
                    continue
                forward[edge] = h
                lowpoint[edge] = second_lowpoint[edge] = height[v]
                if height[head] == NONE:
                    parent_edge[head] = edge
                    height[head] = height[v] + 1
                    v = head
                    continue
                lowpoint[edge] = height[head]
            # The edge is explored, and v is its tail.
            if second_lowpoint[edge] < height[v]:  # it returns to more than one height
                nesting[edge] = 2 * lowpoint[edge] + 2
            else:
                nesting[edge] = 2 * lowpoint[edge] + 1
            parent = parent_edge[v]
            if parent != NONE:
                second = min(second_lowpoint[parent], second_lowpoint[edge])
                if lowpoint[edge] != lowpoint[parent]:
                    second = min(second, max(lowpoint[edge], lowpoint[parent]))
                lowpoint[parent] = min(lowpoint[parent], lowpoint[edge])
                second_lowpoint[parent] = second
    return forward, parent_edge, height, lowpoint, nesting


@kernel
def _choose_sides(
    tail: Ints, head: Ints, start: Ints, edges: Ints, parent_edge: Ints, height: Ints, low: Ints
) -> Bytes:
    """Return -1 for each edge on the left and 1 for each on the right.

    The array is empty if the graph is not planar. `edges[start[v]:start[v + 1]]` leave v, by rising
    nesting depth, and `low` has the lowpoints.
    """
    side = np.full(len(edges), 1, np.int8)  # relative to the edge's reference, until resolved
    reference = np.full(len(edges), NONE, np.int32)
    lowest_edge = np.full(len(edges), NONE, np.int32)  # a return edge that reaches the lowpoint
    stack_bottom = np.full(len(edges), 0, np.int32)  # the stack's size when the edge was entered
    pairs = np.full((len(edges) + 1, 4), NONE, np.int32)  # the last row is for merging
    size = 0
    cursor = start.copy()
    for root in range(len(height)):
        if height[root] != 0:
            continue
        v = root
        while cursor[v] < start[v + 1] or v != root:
            if cursor[v] == start[v + 1]:
                edge = parent_edge[v]
                v = tail[edge]
                size = _drop_edges_returning_to(height[v], pairs, size, low, reference, side)
                if low[edge] < height[v]:
                    # A tree edge takes the side of its highest return edge.
                    left, right = pairs[size - 1, LEFT + HIGH], pairs[size - 1, RIGHT + HIGH]
                    left_is_higher = left != NONE and (right == NONE or low[left] > low[right])
                    reference[edge] = left if left_is_higher else right
            else:
                edge = edges[cursor[v]]
                cursor[v] += 1
                stack_bottom[edge] = size
                if parent_edge[head[edge]] == edge:
                    v = head[edge]
                    continue
                lowest_edge[edge] = edge
                pairs[size, LEFT + LOW] = pairs[size, LEFT + HIGH] = NONE
                pairs[size, RIGHT + LOW] = pairs[size, RIGHT + HIGH] = edge
                size += 1
            # The edge is explored, and v is its tail.
            if low[edge] >= height[v]:  # it has no return edge
                continue
            if edge == edges[start[v]]:
                lowest_edge[parent_edge[v]] = lowest_edge[edge]
            else:
                lowest = lowest_edge[parent_edge[v]]
                size = _add_constraints(edge, lowest, pairs, size, stack_bottom, low, reference)
                if size == NONE:
                    return side[:0]
    _resolve_sides(reference, side)
    return side


@subroutine
def _add_constraints(
    edge: int, lowest: int, pairs: Ints, size: int, stack_bottom: Ints, low: Ints, reference: Ints
) -> int:
    """Put the return edges of an edge on one side, and those that they would meet on the other.

    The pairs that hold them are merged into one. `lowest` is the lowest return edge of the tree
    edge before this one. Returns the new size of the stack, or NONE if the sides cannot be chosen.
    """
    merged = len(pairs) - 1
    for column in range(4):
        pairs[merged, column] = NONE

    # The edge's own return edges all go to the right, so each of their pairs must be half empty.
    while size > stack_bottom[edge]:
        size -= 1
        if pairs[size, LEFT + HIGH] == NONE:
            used = RIGHT
        elif pairs[size, RIGHT + HIGH] == NONE:
            used = LEFT
        else:
            return NONE
        if low[pairs[size, used + LOW]] > low[lowest]:
            _append_interval(pairs, size, used, RIGHT, reference)
        else:
            reference[pairs[size, used + LOW]] = lowest

    # Return edges of earlier edges go to the left if they end above this edge's lowpoint.
    while size > 0:
        left, right = pairs[size - 1, LEFT + HIGH], pairs[size - 1, RIGHT + HIGH]
        left_meets = left != NONE and low[left] > low[edge]
        right_meets = right != NONE and low[right] > low[edge]
        if left_meets and right_meets:
            return NONE
        if not (left_meets or right_meets):
            break
        size -= 1
        meeting = LEFT if left_meets else RIGHT
        clear = RIGHT if left_meets else LEFT
        _append_interval(pairs, size, clear, RIGHT, reference)
        _append_interval(pairs, size, meeting, LEFT, reference)

    for column in range(4):
        pairs[size, column] = pairs[merged, column]
    is_empty = pairs[size, LEFT + HIGH] == NONE and pairs[size, RIGHT + HIGH] == NONE
    return size if is_empty else size + 1


@subroutine
def _append_interval(pairs: Ints, row: int, source: int, target: int, reference: Ints) -> None:
    """Hang the interval `source` of a pair below the interval `target` of the merged pair."""
    merged = len(pairs) - 1
    if pairs[row, source + HIGH] == NONE:
        return
    if pairs[merged, target + HIGH] == NONE:
        pairs[merged, target + HIGH] = pairs[row, source + HIGH]
    else:
        reference[pairs[merged, target + LOW]] = pairs[row, source + HIGH]
    pairs[merged, target + LOW] = pairs[row, source + LOW]


@subroutine
def _drop_edges_returning_to(
    height: int, pairs: Ints, size: int, low: Ints, reference: Ints, side: Bytes
) -> int:
    """Take the back edges that end at this height off the stack. Returns its new size."""
    # Drop the pairs that have no edge that ends lower.
    while size > 0:
        left, right = pairs[size - 1, LEFT + LOW], pairs[size - 1, RIGHT + LOW]
        if (left != NONE and low[left] < height) or (right != NONE and low[right] < height):
            break
        if left != NONE:
            side[left] = -1
        size -= 1
    if size == 0:
        return size

    # Trim both intervals of the pair that is now on top.
    top = size - 1
    for interval, opposite in ((LEFT, RIGHT), (RIGHT, LEFT)):
        highest = pairs[top, interval + HIGH]
        lowest = pairs[top, interval + LOW]
        while highest != NONE and low[highest] == height:
            highest = reference[highest]
        pairs[top, interval + HIGH] = highest
        if highest == NONE and lowest != NONE:  # the interval has just become empty
            reference[lowest] = pairs[top, opposite + LOW]
            side[lowest] = -1
            pairs[top, interval + LOW] = NONE
    return size


@subroutine
def _resolve_sides(reference: Ints, side: Bytes) -> None:
    """Make each side absolute, by multiplying the relative sides along its chain of references."""
    chain = np.full(len(side), NONE, np.int32)
    for first in range(len(side)):
        length = 0
        edge = first
        while reference[edge] != NONE:
            chain[length] = edge
            length += 1
            edge = reference[edge]
        for i in range(length - 1, -1, -1):
            side[chain[i]] *= side[reference[chain[i]]]
            reference[chain[i]] = NONE


@kernel
def _build_rotation(
    origin: Ints, forward: Ints, start: Ints, edges: Ints, parent_edge: Ints, side: Bytes
) -> Ints:
    """Search again, from left to right, and put each back edge beside the branch it comes from.

    `edges[start[v]:start[v + 1]]` leave v, from left to right. Returns `next_at_vertex`.
    """
    following, before_branch = _link_leaving_edges(forward, start, edges, parent_edge)
    # `branch[v]` is the half-edge by which the search last left v. `before_branch[v]` is the one
    # that came just before it then.
    branch = np.full(len(parent_edge), NONE, np.int32)
    cursor = start.copy()
    for root in range(len(parent_edge)):
        if parent_edge[root] != NONE:
            continue
        v = root
        while cursor[v] < start[v + 1] or v != root:
            if cursor[v] == start[v + 1]:
                v = origin[forward[parent_edge[v]]]
                continue
            edge = edges[cursor[v]]
            cursor[v] += 1
            h = forward[edge]
            head = origin[h ^ 1]
            while following[before_branch[v]] != h:
                before_branch[v] = following[before_branch[v]]
            if parent_edge[head] == edge:
                branch[v] = h
                v = head
            else:
                anchor = branch[head] if side[edge] == 1 else before_branch[head]
                following[h ^ 1] = following[anchor]
                following[anchor] = h ^ 1
    return following


@subroutine
def _link_leaving_edges(
    forward: Ints, start: Ints, edges: Ints, parent_edge: Ints
) -> tuple[Ints, Ints]:
    """Link the edge to its parent, and then the edges that leave it, in a cycle at each vertex.

    Returns this rotation, which lacks the arriving back edges, and for each vertex the half-edge
    that comes before its leftmost edge.
    """
    following = np.full(2 * len(forward), NONE, np.int32)
    before_leftmost = np.full(len(parent_edge), NONE, np.int32)
    for v in range(len(parent_edge)):
        if parent_edge[v] != NONE:
            first = forward[parent_edge[v]] ^ 1
        elif start[v] < start[v + 1]:
            first = forward[edges[start[v + 1] - 1]]  # at a root, the loop below closes the cycle
        else:
            continue
        before_leftmost[v] = first
        last = first
        for i in range(start[v], start[v + 1]):
            following[last] = forward[edges[i]]
            last = forward[edges[i]]
        if parent_edge[v] != NONE:
            following[last] = first
    return following, before_leftmost
