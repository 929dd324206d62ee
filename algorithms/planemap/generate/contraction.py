"""Smaller irreducible triangulations that resemble a given one, for shrinking counterexamples."""

from collections.abc import Iterator

import numpy as np

from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.transversal.closure import closure, opening
from planemap.transversal.irreducible import why_not_irreducible
from planemap.transversal.trees import LEAF, NODE, TernaryTree

_BRANCHES_TRIED = 12


def smaller_triangulations(graph: PlaneGraph) -> Iterator[PlaneGraph]:
    """Yield smaller irreducible triangulations, the boldest reductions first.

    The first come from cutting the graph's ternary tree in two and closing either piece, with each
    of its four roots. The others come from contracting a single edge.
    """
    for tree in smaller_trees(opening(graph), _BRANCHES_TRIED):
        for corner in range(4):
            yield closure(tree, corner).graph
    rotation = graph.rotation
    for kept, gone in graph.edges:
        if gone in graph.outer:
            kept, gone = gone, kept
        if gone not in graph.outer:
            smaller = _contracted(rotation, graph.outer, gone, kept)
            if smaller is not None:
                yield smaller


def smaller_trees(tree: TernaryTree, branches: int | None = None) -> Iterator[TernaryTree]:
    """Cut the tree at an inner edge, and yield both the branch and what is left without it.

    The cuts that halve the tree best come first. At most `branches` of them are made.
    """
    word = tree.word

    def imbalance(span: tuple[int, int]) -> int:
        start, end = span
        return abs(2 * (end - start) - len(word))

    for start, end in sorted(_branch_spans(tree), key=imbalance)[:branches]:
        yield TernaryTree(word[start:end])
        yield TernaryTree(word[:start] + bytes([LEAF]) + word[end:])


def _branch_spans(tree: TernaryTree) -> list[tuple[int, int]]:
    """For each node but the root, where the subtree below it starts and ends in the tree's word."""
    # Each letter fills one open slot, and a node opens three more for its children.
    open_slots_after = 1 + np.cumsum(3 * tree.letters.astype(np.int64) - 1)
    spans = []
    # The start of each subtree that is being read, and how many slots are open once it ends.
    unfinished: list[tuple[int, int]] = []
    for place, open_slots in enumerate(open_slots_after.tolist()):
        if place > 0 and tree.word[place] == NODE:
            unfinished.append((place, open_slots - 3))
        while unfinished and unfinished[-1][1] == open_slots:
            start, _ = unfinished.pop()
            spans.append((start, place + 1))
    return spans


def _contracted(
    rotation: dict[Vertex, list[Vertex]], outer: tuple[Vertex, ...], gone: Vertex, kept: Vertex
) -> PlaneGraph | None:
    """Merge the inner vertex `gone` into its neighbour `kept`, and renumber the vertices.

    Returns None unless the result is an irreducible triangulation.
    """
    place = rotation[gone].index(kept)
    # `after` and `before` form the two triangles on the edge, so they are joined to `kept` already.
    _, after, *inherited, before = rotation[gone][place:] + rotation[gone][:place]
    remaining = [v for v in rotation if v != gone]
    number = {v: i for i, v in enumerate(remaining)}
    merged = {}
    for v in remaining:
        neighbours = []
        for u in rotation[v]:
            if u != gone:
                neighbours.append(u)
            elif v == kept:
                neighbours.extend(inherited)
            elif v not in (after, before):
                neighbours.append(kept)
        merged[number[v]] = [number[u] for u in neighbours]
    try:
        smaller = PlaneGraph.from_rotation(merged, outer=[number[v] for v in outer])
    except InputError:  # the contraction made parallel edges
        return None
    return None if why_not_irreducible(smaller) else smaller
