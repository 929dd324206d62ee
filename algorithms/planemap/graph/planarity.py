"""The left-right planarity test, which also finds a rotation.

Brandes, *The Left-Right Planarity Test*. A depth-first search directs tree edges away from the root
and back edges towards it. The graph is planar exactly when each back edge can return on the left or
on the right of the tree without meeting another.
"""

import numpy as np

from planemap.graph.half_edges import number_components
from planemap.graph.numbering import half_edges_by_origin, starts
from planemap.kernels import Bytes, Ints, Longs, kernel, subroutine

NONE = -1
# A conflict pair holds two intervals of back edges that must return on different sides. An
# interval is its lowest and its highest edge, and `reference` chains the edges downward.
LEFT, RIGHT = 0, 2
LOW, HIGH = 0, 1


def plane_rotation(origin: Ints, vertex_count: int) -> Ints | None:
    """A plane `next_at_vertex` for the half-edges of a simple graph, or None if there is none."""
    if vertex_count > 2 and len(origin) // 2 > 3 * vertex_count - 6:
        return None
    start, leaving = half_edges_by_origin(origin, vertex_count)
    forward, parent_edge, height, lowpoint, nesting = _orient(origin, start, leaving)
    tail, head = origin[forward], origin[forward ^ 1]
    start = starts(tail, vertex_count)
    by_tail = tail.astype(np.int64) * (4 * vertex_count + 4)
    inner_first = np.argsort(by_tail + nesting, kind="stable").astype(np.int32)
    side = _choose_sides(tail, head, start, inner_first, parent_edge, height, lowpoint)
    if len(side) < len(forward):
        return None
    left_to_right = np.argsort(by_tail + side * nesting, kind="stable").astype(np.int32)
    return _rotation(origin, forward, start, left_to_right, parent_edge, side)


def number_blocks(origin: Ints, vertex_count: int) -> Ints:
    """The block of each edge. Two edges share a block if they lie on a common cycle."""
    start, leaving = half_edges_by_origin(origin, vertex_count)
    forward, parent_edge, height, lowpoint, _ = _orient(origin, start, leaving)
    tail = origin[forward]
    returning = np.flatnonzero(lowpoint < height[tail])
    pairs = np.column_stack((returning, parent_edge[tail[returning]])).astype(np.int32)
    return number_components(pairs.ravel(), len(forward))[0]


@kernel
def _orient(origin: Ints, start: Ints, leaving: Ints) -> tuple[Ints, Ints, Ints, Ints, Longs]:
    """Search depth first, and find how low the back edges beyond each edge return."""
    vertex_count, edge_count = len(start) - 1, len(origin) // 2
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
                edge, head = h >> 1, origin[h ^ 1]
                if forward[edge] != NONE:
                    continue
                forward[edge] = h
                lowpoint[edge] = second_lowpoint[edge] = height[v]
                if height[head] == NONE:
                    parent_edge[head], height[head] = edge, height[v] + 1
                    v = head
                    continue
                lowpoint[edge] = height[head]
            # The edge is explored, and v is its tail.
            nesting[edge] = 2 * lowpoint[edge] + 1 + (second_lowpoint[edge] < height[v])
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
    """-1 for each edge on the left and 1 on the right, or nothing if the graph is not planar."""
    side = np.full(len(edges), 1, np.int8)  # relative to the edge's reference, until resolved
    reference = np.full(len(edges), NONE, np.int32)
    lowest_edge = np.full(len(edges), NONE, np.int32)
    stack_bottom = np.full(len(edges), 0, np.int32)
    pairs = np.full((len(edges) + 1, 4), NONE, np.int32)  # the last row is for merging
    size = 0
    cursor = start.copy()
    for root in range(len(height)):
        v = root
        while height[root] == 0 and (cursor[v] < start[v + 1] or v != root):
            if cursor[v] == start[v + 1]:
                edge = parent_edge[v]
                v = tail[edge]
                size = _drop_edges_returning_to(height[v], pairs, size, low, reference, side)
                if low[edge] < height[v]:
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
            if low[edge] < height[v] and edge == edges[start[v]]:
                lowest_edge[parent_edge[v]] = lowest_edge[edge]
            elif low[edge] < height[v]:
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
    """Put the back edges beyond an edge on one side, and those that they meet on the other.

    Returns the new size of the stack, or NONE where that is impossible.
    """
    merged = len(pairs) - 1
    for column in range(4):
        pairs[merged, column] = NONE
    while size > stack_bottom[edge]:
        size -= 1
        used = RIGHT if pairs[size, LEFT + HIGH] == NONE else LEFT
        if pairs[size, RIGHT - used + HIGH] != NONE:
            return NONE
        if low[pairs[size, used + LOW]] > low[lowest]:
            _append_interval(pairs, size, used, RIGHT, reference)
        else:
            reference[pairs[size, used + LOW]] = lowest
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
        _append_interval(pairs, size, RIGHT - meeting, RIGHT, reference)
        _append_interval(pairs, size, meeting, LEFT, reference)
    for column in range(4):
        pairs[size, column] = pairs[merged, column]
    return size + int(pairs[size, LEFT + HIGH] != NONE or pairs[size, RIGHT + HIGH] != NONE)


@subroutine
def _append_interval(pairs: Ints, row: int, source: int, target: int, reference: Ints) -> None:
    """Hang one interval of a pair below one interval of the pair that is being merged."""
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
    while size > 0:
        left, right = pairs[size - 1, LEFT + LOW], pairs[size - 1, RIGHT + LOW]
        if (left != NONE and low[left] < height) or (right != NONE and low[right] < height):
            break
        if left != NONE:
            side[left] = -1
        size -= 1
    for interval in range(LEFT, RIGHT + 1 if size > 0 else LEFT, RIGHT):
        highest, lowest = pairs[size - 1, interval + HIGH], pairs[size - 1, interval + LOW]
        while highest != NONE and low[highest] == height:
            highest = reference[highest]
        pairs[size - 1, interval + HIGH] = highest
        if highest == NONE and lowest != NONE:
            reference[lowest] = pairs[size - 1, RIGHT - interval + LOW]
            side[lowest] = -1
            pairs[size - 1, interval + LOW] = NONE
    return size


@subroutine
def _resolve_sides(reference: Ints, side: Bytes) -> None:
    chain = np.full(len(side), NONE, np.int32)
    for first in range(len(side)):
        length, edge = 0, first
        while reference[edge] != NONE:
            chain[length] = edge
            length += 1
            edge = reference[edge]
        for i in range(length - 1, -1, -1):
            side[chain[i]] *= side[reference[chain[i]]]
            reference[chain[i]] = NONE


@kernel
def _rotation(
    origin: Ints, forward: Ints, start: Ints, edges: Ints, parent_edge: Ints, side: Bytes
) -> Ints:
    """Search again, from left to right, and put each back edge beside the branch it comes from."""
    following = np.full(len(origin), NONE, np.int32)
    before_branch = np.full(len(parent_edge), NONE, np.int32)
    branch = np.full(len(parent_edge), NONE, np.int32)
    for v in range(len(parent_edge)):
        if parent_edge[v] != NONE:
            first = last = forward[parent_edge[v]] ^ 1
        elif start[v] < start[v + 1]:
            first = last = forward[edges[start[v + 1] - 1]]
        else:
            continue
        before_branch[v] = first
        for i in range(start[v], start[v + 1]):
            following[last] = forward[edges[i]]
            last = forward[edges[i]]
        if parent_edge[v] != NONE:
            following[last] = first
    cursor = start.copy()
    for root in range(len(parent_edge)):
        v = root
        while parent_edge[root] == NONE and (cursor[v] < start[v + 1] or v != root):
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
