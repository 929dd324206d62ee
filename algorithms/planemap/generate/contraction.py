"""Smaller irreducible triangulations that resemble a given one, for shrinking counterexamples."""

from collections.abc import Iterator

import numpy as np

from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.transversal.closure import closure, opening
from planemap.transversal.irreducible import why_not_irreducible
from planemap.transversal.trees import TernaryTree

_BRANCHES_TRIED = 12


def smaller_triangulations(graph: PlaneGraph) -> Iterator[PlaneGraph]:
    """First cut large branches off the graph's tree, then contract single edges."""
    for tree in smaller_trees(opening(graph), _BRANCHES_TRIED):
        for corner in range(4):
            yield closure(tree, corner).graph
    rotation = graph.rotation
    for ends in graph.edges:
        gone, kept = ends if ends[1] in graph.outer else ends[::-1]
        if gone not in graph.outer and (smaller := _contracted(rotation, graph.outer, gone, kept)):
            yield smaller


def smaller_trees(tree: TernaryTree, branches: int | None = None) -> Iterator[TernaryTree]:
    """The two sides of each inner edge, the evenest cuts first."""
    word, cuts = tree.word, []
    unfinished: list[tuple[int, int]] = []
    open_slots = 1 + np.cumsum(3 * tree.letters.astype(np.int64) - 1)
    for end, after in enumerate(open_slots.tolist()):
        if word[end] and end:
            unfinished.append((end, after - 3))
        while unfinished and unfinished[-1][1] == after:
            cuts.append((unfinished.pop()[0], end + 1))
    cuts.sort(key=lambda cut: abs(2 * (cut[1] - cut[0]) - len(word)))
    for start, end in cuts[:branches]:
        yield TernaryTree(word[start:end])
        yield TernaryTree(word[:start] + bytes(1) + word[end:])


def _contracted(
    rotation: dict[Vertex, list[Vertex]], outer: tuple[Vertex, ...], gone: Vertex, kept: Vertex
) -> PlaneGraph | None:
    at = rotation[gone].index(kept)
    _, after, *inherited, before = rotation[gone][at:] + rotation[gone][:at]
    stand_in = {kept: inherited, after: [], before: []}
    number = {v: i for i, v in enumerate(v for v in rotation if v != gone)}
    merged = {
        number[v]: [
            number[w] for u in rotation[v] for w in (stand_in.get(v, [kept]) if u == gone else [u])
        ]
        for v in number
    }
    try:
        smaller = PlaneGraph.from_rotation(merged, outer=[number[v] for v in outer])
    except InputError:
        return None
    return None if why_not_irreducible(smaller) else smaller
