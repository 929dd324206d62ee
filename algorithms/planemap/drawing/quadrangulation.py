"""Drawing a quadrangulation on a grid with W + H = n − 1 − Δ, in linear time.

Fusy, *Straight-line drawing of quadrangulations*. With the outer face s, a, t, b, colour s and t
black. The map M joins the two black corners of each inner face. A bipolar orientation of M from s
to t colours and directs the edges, and diagonals complete that to a transversal structure. Δ counts
the faces that need no diagonal, because their colours alternate: our reading of the slides'
"alternating 4-cycles".
"""

from collections.abc import Iterable

import numpy as np

from planemap.drawing.result import Drawing
from planemap.drawing.transversal import transversal_drawing
from planemap.errors import InputError, names
from planemap.graph.augmentation import with_diagonals
from planemap.graph.half_edges import number_components
from planemap.graph.numbering import half_edges_by_origin
from planemap.graph.plane_graph import Edge, PlaneGraph
from planemap.kernels import Flags, Ints, kernel
from planemap.transversal.structure import BLUE_IN, BLUE_OUT, BORDER, RED_IN, RED_OUT, Structure


def why_no_quadrangulation(graph: PlaneGraph) -> str | None:
    """What keeps a graph from being a quadrangulation, or None."""
    if graph.component.any():
        apart = graph.vertices[0], graph.vertices[int(graph.component.argmax())]
        return f"no path joins {apart[0]!r} and {apart[1]!r}"
    if graph.vertex_count < 4:
        return f"it has only the vertices [{names(graph.vertices)}]"
    if (odd_ones := np.flatnonzero(np.bincount(graph.left_face)[graph.left_face] != 4)).size:
        face = graph.face_vertices(odd_ones[0])
        return f"the face {names(face)} has {len(face)} sides"
    return None


def require_quadrangulation(graph: PlaneGraph) -> None:
    if reason := why_no_quadrangulation(graph):
        raise InputError(f"not a quadrangulation: {reason}")


def quadrangulation_drawing(graph: PlaneGraph, arcs: Iterable[Edge] | None = None) -> Drawing:
    """Count faces in the completed structure. `arcs` may choose M's bipolar orientation.

    >>> import networkx as nx
    >>> quadrangulation_drawing(PlaneGraph.from_networkx(nx.cubical_graph()))
    <Drawing: 8 vertices on 3 × 3, by quadrangulation>
    """
    require_quadrangulation(graph)
    if graph.vertex_count == 4:
        coordinates = np.empty((4, 2), np.int64)
        square = graph.origin[graph.face_walk(graph.outer_half_edge)]
        coordinates[square] = (0, 0), (0, 1), (1, 1), (1, 0)
    else:
        coordinates = transversal_drawing(completed_structure(graph, arcs)).coordinates
    return Drawing(graph, "quadrangulation", coordinates)


def completed_structure(graph: PlaneGraph, arcs: Iterable[Edge] | None = None) -> Structure:
    """The transversal structure on a quadrangulation of five vertices or more, with diagonals."""
    origin, clockwise = graph.origin, graph.next_at_vertex
    in_face = clockwise.reshape(-1, 2)[:, ::-1].ravel()
    across = in_face[in_face]
    border = np.array(graph.face_walk(graph.outer_half_edge))
    source, sink = origin[border[::2]]
    diagonals = np.column_stack((origin, origin[across])).ravel()
    colour = number_components(diagonals, graph.vertex_count)[0]
    black = np.flatnonzero(colour[origin] == colour[source])

    # Whether the edge of M in the corner left of a half-edge leaves that half-edge's origin.
    leaves = np.zeros(len(origin), np.bool_)
    if arcs is None:
        rank = _st_numbering(
            origin[across], *half_edges_by_origin(origin, len(colour)), source, sink
        )
        leaves[black] = rank[origin[black]] < rank[origin[across[black]]]
    else:
        ends = origin[black], origin[across[black]]
        leaves[black] = _given_directions(graph, arcs, *ends, source, sink)

    edge_codes = np.empty(len(origin), np.int8)
    by_corners = np.array([[RED_IN, BLUE_IN], [BLUE_OUT, RED_OUT]], np.int8)
    edge_codes[black] = by_corners[
        leaves[black].view(np.int8), leaves[clockwise[black]].view(np.int8)
    ]
    edge_codes[black ^ 1] = edge_codes[black] ^ 2
    edge_codes[border] = edge_codes[border ^ 1] = BORDER

    # Counterclockwise, an inner face is the tail of its edge in M, right, head and left.
    tail = np.setdiff1d(np.flatnonzero(leaves), border, assume_unique=True)
    right, head, left = in_face[tail], across[tail], in_face[across[tail]]
    is_red, is_blue = edge_codes % 2 == 0, (edge_codes == BLUE_OUT) | (edge_codes == BLUE_IN)
    only_arc = (~is_red[tail] & ~is_red[left]) | (~is_red[right] & ~is_red[head])
    whole_side = (~is_blue[tail] & ~is_blue[right]) | (~is_blue[head] & ~is_blue[left])
    red, blue = np.column_stack((tail, head))[only_arc], np.column_stack((left, right))[whole_side]
    new_edge_codes = np.tile([RED_OUT, RED_IN], len(red)), np.tile([BLUE_OUT, BLUE_IN], len(blue))
    return Structure(
        with_diagonals(graph, np.concatenate((red, blue))),
        np.concatenate((edge_codes, *new_edge_codes)).astype(np.int8),
    )


def _given_directions(
    graph: PlaneGraph, arcs: Iterable[Edge], tails: Ints, heads: Ints, source: int, sink: int
) -> Flags:
    """Which of these edges of M, listed in both directions, run as the caller's arcs do."""
    import networkx as nx

    edges = list(zip(tails.tolist(), heads.tolist(), strict=True))
    directed = nx.DiGraph(
        [(source, sink), *((graph.index_of(u), graph.index_of(v)) for u, v in arcs)]
    )
    if not (
        {*directed.edges, *directed.reverse().edges} == set(edges)
        and nx.is_directed_acyclic_graph(directed)
        and all(directed.pred[v] or v == source for v in directed)
        and all(directed.succ[v] or v == sink for v in directed)
    ):
        poles = graph.vertices[source], graph.vertices[sink]
        raise InputError(f"the arcs are no bipolar orientation of M with the poles {names(poles)}")
    return np.array([directed.has_edge(*edge) for edge in edges])


@kernel
def _st_numbering(head: Ints, start: Ints, leaving: Ints, source: int, sink: int) -> Ints:
    """Ranks in which each vertex between the poles has a lower and a higher neighbour.

    Search depth first from the edge between the poles, then list each vertex beside its parent, on
    the side of its lowpoint.
    """
    count = len(start) - 1
    number = np.full(count, -1, np.int32)
    preorder = np.full(count, source, np.int32)
    parent = np.full(count, source, np.int32)
    low = np.full(count, 0, np.int32)
    cursor = start.copy()
    number[source], number[sink], preorder[1] = 0, 1, sink
    v, reached = sink, 2
    while v != source:
        if cursor[v] == start[v + 1]:
            low[parent[v]] = min(low[parent[v]], low[v])
            v = parent[v]
            continue
        neighbour = head[leaving[cursor[v]]]
        cursor[v] += 1
        if number[neighbour] >= 0:
            low[v] = min(low[v], number[neighbour])
        else:
            number[neighbour] = low[neighbour] = reached
            preorder[reached], parent[neighbour] = neighbour, v
            reached += 1
            v = neighbour

    after = np.full(count, sink, np.int32)
    before = np.full(count, source, np.int32)
    precedes_child = np.ones(count, np.bool_)
    for v in preorder[2:reached]:
        goes_before = precedes_child[preorder[low[v]]]
        before[v] = before[parent[v]] if goes_before else parent[v]
        after[v] = after[before[v]]
        after[before[v]] = before[after[v]] = v
        precedes_child[parent[v]] = not goes_before
    v = source
    for rank in range(reached):
        number[v] = rank
        v = after[v]
    return number
