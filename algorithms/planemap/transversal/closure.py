"""Closure and opening: ternary trees are irreducible triangulations (Fusy, Theorem 3).

Rooted triangulations correspond to balanced trees, whose root stem is the last at S_r.
"""

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Ints, kernel, subroutine
from planemap.transversal.flips import find_leads
from planemap.transversal.minimal import minimal_structure
from planemap.transversal.structure import BORDER, RED_IN, Structure
from planemap.transversal.trees import NODE, TernaryTree

# Columns of the table that has a row for each vertex: its first and latest half-edge so far,
# counterclockwise, and the role of its latest half-edge in the tree.
_FIRST, _LATEST, _EDGE_CODE = range(3)
# Columns of the stack of open stems: the half-edge at the leaf, and whether an edge follows it.
_LEAF, _FOLLOWED = range(2)


def closure(tree: TernaryTree, corner: int = 0) -> Structure:
    """The triangulation of a tree, with the structure that the tree's bicolouring becomes.

    The four values of `corner` give its four rootings. The outer vertices are 0 to 3, and the nodes
    of `tree.balanced(corner)` are the vertices from 4 on.
    """
    return close_balanced(tree.balanced(corner))


def close_balanced(tree: TernaryTree) -> Structure:
    origin, clockwise, edge_codes, corners, stems = closure_arrays(tree.node_count)
    close_word(tree.letters, origin, clockwise, edge_codes, corners, stems)
    return Structure(PlaneGraph(range(tree.node_count + 4), origin, clockwise, 0), edge_codes)


def opening(graph: PlaneGraph) -> TernaryTree:
    """The balanced tree whose closure is this rooted triangulation."""
    edge_codes, counterclockwise = minimal_structure(graph).edge_codes, graph.previous_at_vertex
    root = counterclockwise.item(counterclockwise.item(graph.outer_half_edge)) ^ 1
    kept = find_leads(graph.origin, counterclockwise, edge_codes, graph.vertex_count)
    return TernaryTree.from_mates(*_mates_of_kept(kept, len(edge_codes), root))


@kernel
def _mates_of_kept(kept: Ints, half_edges: int, root: int) -> tuple[Ints, int]:
    """The tree keeps the last half-edge of each bunch, clockwise. An edge kept at one end is a
    stem. The second result is the root's slot."""
    slot_of, slots = np.full(half_edges, -1, np.int32), 0
    for v in range(len(kept)):
        for edge_code in range(3, -1, -1):
            if kept[v, 0] >= 0:
                slot_of[kept[v, edge_code]], slots = slots, slots + 1
    mates = np.empty(slots, np.int32)
    for h in range(half_edges):
        if slot_of[h] >= 0:
            mates[slot_of[h]] = slot_of[h ^ 1]
    return mates, int(slot_of[root])


@subroutine
def closure_arrays(node_count: int) -> tuple[Ints, Ints, Bytes, Ints, Ints]:
    """Room for the results of `close_word`, and for its two tables."""
    half_edges = 2 * (3 * node_count + 5)
    return (
        np.empty(half_edges, np.int32),
        np.empty(half_edges, np.int32),
        np.full(half_edges, BORDER, np.int8),
        np.empty((node_count + 4, 3), np.int32),
        np.empty((2 * node_count + 2, 2), np.int32),
    )


@kernel
def close_word(
    word: Bytes, origin: Ints, clockwise: Ints, edge_codes: Bytes, corners: Ints, stems: Ints
) -> None:
    """Close a balanced tree in one counterclockwise walk. Letter i becomes the edge 4 + i."""
    v = newest = 4
    _start_vertex(origin, corners, v, 8)
    corners[v, _EDGE_CODE] = edge_codes[8] = RED_IN
    edge_codes[9] = RED_IN ^ 2
    stems[0, _LEAF], stems[0, _FOLLOWED], top = 9, False, 0
    for i in range(1, len(word)):
        h = 8 + 2 * i
        corners[v, _EDGE_CODE] = edge_code = (corners[v, _EDGE_CODE] - 1) & 3
        edge_codes[h], edge_codes[h ^ 1] = edge_code, edge_code ^ 2
        _attach(origin, clockwise, corners, v, h)
        if word[i] == NODE:
            v = newest = newest + 1
            _start_vertex(origin, corners, v, h ^ 1)
            corners[v, _EDGE_CODE] = edge_code ^ 2
            top = _close_locally(origin, clockwise, corners, stems, top, v)
            continue
        top += 1
        stems[top, _LEAF], stems[top, _FOLLOWED] = h ^ 1, False
        while v > 4 and (corners[v, _EDGE_CODE] - 1) & 3 == edge_codes[corners[v, _FIRST]]:
            v = int(origin[corners[v, _FIRST] ^ 1])
            top = _close_locally(origin, clockwise, corners, stems, top, v)
    _close_completely(origin, clockwise, corners, stems, top)


@subroutine
def _close_locally(
    origin: Ints, clockwise: Ints, corners: Ints, stems: Ints, top: int, v: int
) -> int:
    """The walk has come to v by an edge: each stem that two edges now follow ends here."""
    while stems[top, _FOLLOWED]:
        _attach(origin, clockwise, corners, v, stems[top, _LEAF])
        top -= 1
    stems[top, _FOLLOWED] = True
    return top


@subroutine
def _close_completely(origin: Ints, clockwise: Ints, corners: Ints, stems: Ints, top: int) -> None:
    """Join the open stems to a 4-gon, moving on to its next vertex where two stems are adjacent."""
    for outer in range(4):
        _start_vertex(origin, corners, outer, (2 * outer - 1) & 7)
    outer = 0
    _attach(origin, clockwise, corners, outer, stems[0, _LEAF])
    for stem in range(top, 0, -1):
        if not stems[stem, _FOLLOWED]:
            outer = (outer + 1) & 3
        _attach(origin, clockwise, corners, outer, stems[stem, _LEAF])
    for outer in range(4):
        _attach(origin, clockwise, corners, outer, 2 * outer)
    for v in range(len(corners)):
        clockwise[corners[v, _FIRST]] = corners[v, _LATEST]


@subroutine
def _start_vertex(origin: Ints, corners: Ints, v: int, h: int) -> None:
    origin[h] = v
    corners[v, _FIRST] = corners[v, _LATEST] = h


@subroutine
def _attach(origin: Ints, clockwise: Ints, corners: Ints, v: int, h: int) -> None:
    """Add a half-edge at v, counterclockwise from the latest."""
    origin[h], clockwise[h] = v, corners[v, _LATEST]
    corners[v, _LATEST] = h
