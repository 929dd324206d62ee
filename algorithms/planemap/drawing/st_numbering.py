"""An st-numbering of a 2-connected graph, in linear time.

It ranks the vertices from a source to a sink, such that each other vertex has both a lower and a
higher neighbour. Directing each edge upward then gives a bipolar orientation.
"""

import numpy as np

from planemap.kernels import Ints, kernel


@kernel
def st_numbering(head: Ints, start: Ints, leaving: Ints, source: int, sink: int) -> Ints:
    """Return the rank of each vertex, or -1 for a vertex of another component.

    The arcs `leaving[start[v] : start[v + 1]]` leave v, and arc a ends at `head[a]`. The source and
    the sink must be adjacent.

    A depth-first search starts along the edge from the source to the sink. It finds the *lowpoint*
    of each vertex: the earliest vertex that an edge from its subtree reaches. Then each vertex, in
    preorder, is put into a list right beside its parent, on the side where its lowpoint lies.
    """
    count = len(start) - 1
    number = np.full(count, -1, np.int32)  # each vertex's place in `preorder`
    preorder = np.full(count, source, np.int32)
    parent = np.full(count, source, np.int32)
    low = np.full(count, 0, np.int32)  # the number of the lowpoint
    next_arc = start.copy()
    number[source] = 0
    number[sink] = 1
    preorder[1] = sink
    reached = 2
    v = sink
    while v != source:
        if next_arc[v] == start[v + 1]:
            low[parent[v]] = min(low[parent[v]], low[v])
            v = parent[v]
            continue
        neighbour = head[leaving[next_arc[v]]]
        next_arc[v] += 1
        if number[neighbour] >= 0:
            low[v] = min(low[v], number[neighbour])
        else:
            number[neighbour] = low[neighbour] = reached
            preorder[reached] = neighbour
            parent[neighbour] = v
            reached += 1
            v = neighbour

    # The list is doubly linked, and at first holds only the source and the sink.
    after = np.full(count, sink, np.int32)
    before = np.full(count, source, np.int32)
    precedes_latest_child = np.ones(count, np.bool_)
    for v in preorder[2:reached]:
        lowpoint = preorder[low[v]]
        goes_before_parent = precedes_latest_child[lowpoint]
        previous = before[parent[v]] if goes_before_parent else parent[v]
        following = after[previous]
        before[v], after[v] = previous, following
        after[previous] = before[following] = v
        precedes_latest_child[parent[v]] = not goes_before_parent

    rank = np.full(count, -1, np.int32)
    v = source
    for place in range(reached):
        rank[v] = place
        v = after[v]
    return rank
