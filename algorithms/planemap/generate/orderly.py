"""Listing plane graphs up to isomorphism and reflection, without a record of those already seen.

Triangulations grow from K4 by vertices of degree 3, 4 and 5 (Bowen and Fisk, "Generation of
Triangulations of the Sphere"), and the other graphs come from them by deleting edges. A graph can
be reached in many ways. So a rule names one *parent* for each graph, and a graph is kept only when
it is reached from that parent. The graphs then form a tree with the root K4, which the listings
walk depth first. Graphs are held in canonical numbering, so that isomorphic means equal.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations
from typing import NamedTuple, TypeAlias

import numpy as np

from planemap.errors import InputError
from planemap.graph import neighbour_lists as edit
from planemap.graph.canonical import least_code
from planemap.graph.neighbour_lists import Lists

# Whether the graph stays in its family without the edge between the two vertices.
Deletable: TypeAlias = Callable[[Lists, int, int], bool]

# Each part of a listing of subgraphs goes through all those that lack up to so many edges.
_DELETIONS_SHARED = 4


def require_part(part: int, parts: int) -> None:
    if not 0 <= part < parts:
        raise InputError(f"there is no part {part} among {parts}; they count from 0")


def tetrahedron() -> Lists:
    """K4, in new lists that the caller may edit."""
    return [[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]]


def triangulations(size: int, part: int, parts: int) -> Iterator[Lists]:
    """The triangulations of the sphere with `size` vertices, at least four."""

    def children(lists: Lists) -> Iterable[Lists]:
        return _children_with_a_vertex_more(lists) if len(lists) < size else ()

    # Small triangulations are dealt to the parts one by one. Larger ones are dealt by their
    # ancestors with three vertices fewer, but at least 11, so that there are enough to go round.
    dealt_size = min(size, max(11, size - 3))
    tree = _walk_tree(children, dealt_size - 4, part, parts)
    return (lists for lists in tree if len(lists) == size)


def spanning_subgraphs(size: int, deletable: Deletable, part: int, parts: int) -> Iterator[Lists]:
    """The members with `size` vertices, at least four, of a family closed under adding edges."""

    def children(lists: Lists) -> Iterable[Lists]:
        if len(lists) < size:
            return _children_with_a_vertex_more(lists)
        return _children_with_an_edge_less(lists, deletable)

    tree = _walk_tree(children, size - 4 + _DELETIONS_SHARED, part, parts)
    return (lists for lists in tree if len(lists) == size)


def _walk_tree(
    children: Callable[[Lists], Iterable[Lists]], shared_depth: int, part: int, parts: int
) -> Iterator[Lists]:
    """Walk the tree below K4 depth first, and yield the graphs that belong to this part.

    Every part walks the tree down to `shared_depth`, and the graphs met there are dealt to the
    parts in turn. A deeper graph belongs to the part that got its ancestor at that depth.
    """
    stack = [(_canonical(tetrahedron()), 0)]
    dealt = 0
    while stack:
        lists, depth = stack.pop()
        if depth <= shared_depth:
            is_in_part = dealt % parts == part
            dealt += 1
        else:
            is_in_part = True
        if is_in_part:
            yield lists
        if is_in_part or depth < shared_depth:
            stack += [(child, depth + 1) for child in children(lists)]


def _children_with_a_vertex_more(lists: Lists) -> Iterator[Lists]:
    """The children of a triangulation, with a new vertex for a fan of up to three triangles."""
    candidates = []
    for apex, around in enumerate(lists):
        for first in around:
            for triangles in range(1, min(4, len(around))):
                child = edit.copied(lists)
                edit.insert_vertex(child, apex, first, triangles)
                # A quick test first: the way back to a parent removes a vertex of least degree.
                if min(map(len, child)) == triangles + 2:
                    candidates.append(child)
    return _true_children(lists, candidates, _without_a_least_vertex)


def _children_with_an_edge_less(lists: Lists, deletable: Deletable) -> Iterator[Lists]:
    """The children of a graph that has all its vertices. Each lacks one more edge."""
    candidates = []
    for u, around in enumerate(lists):
        for v in around:
            if u < v and deletable(lists, u, v):
                child = edit.copied(lists)
                edit.delete_edge(child, u, v)
                # A quick test first: the way back to a parent adds a lightest chord.
                if _lightest_chord(child).weight == len(child[u]) + len(child[v]):
                    candidates.append(child)
    return _true_children(lists, candidates, _with_lightest_chord)


def _true_children(
    lists: Lists, candidates: list[Lists], parent_of: Callable[[Lists], Lists]
) -> Iterator[Lists]:
    """Yield the candidates whose parent is this graph, each once and in canonical numbering."""
    distinct: list[Lists] = []
    for candidate in candidates:
        child = _canonical(candidate)
        if child not in distinct:
            distinct.append(child)
    for child in distinct:
        if _canonical(parent_of(child)) == lists:
            yield child


def _without_a_least_vertex(child: Lists) -> Lists:
    """The parent of a triangulation: its first vertex of least degree merges into a neighbour."""
    lists = edit.copied(child)
    gone = min(range(len(lists)), key=lambda v: len(lists[v]))
    edit.contract_edge(lists, edit.contractible_neighbour(lists, gone), gone)
    return edit.restricted(lists, [v for v in range(len(lists)) if v != gone])


def _with_lightest_chord(child: Lists) -> Lists:
    """The parent of a graph that is no triangulation."""
    lists = edit.copied(child)
    _, walk, i, j = _lightest_chord(lists)
    for here, there in (i, j), (j, i):
        around = lists[walk[here]]
        around.insert(around.index(walk[here - 1]) + 1, walk[there])
    return lists


class _Chord(NamedTuple):
    """An edge that the graph lacks, and that could be drawn through a face."""

    weight: int  # the sum of the degrees of its ends
    walk: list[int]  # the vertices around the face
    first: int  # the places of its ends on the walk
    second: int


def _lightest_chord(lists: Lists) -> _Chord:
    """The chord of least weight. Ties go to the least walk, and then to the least places."""
    chords = []  # as plain tuples, which are quicker to make
    for walk in edit.faces(lists):
        if len(walk) > 3:
            for (i, u), (j, v) in combinations(enumerate(walk), 2):
                if u != v and v not in lists[u]:
                    chords.append((len(lists[u]) + len(lists[v]), walk, i, j))
    return _Chord(*min(chords))


def _canonical(lists: Lists) -> Lists:
    """Renumber a graph so that all isomorphic graphs, and their mirror images, get equal lists."""
    origin, following = np.array(edit.half_edge_arrays(lists), np.int32)
    roots = np.arange(len(origin), dtype=np.int32)
    reflect = True
    code = least_code(origin, following, len(lists), roots, reflect).tolist()
    # The code lists the neighbours of each vertex, numbered from 1, and ends each list with a 0.
    renumbered: Lists = []
    around: list[int] = []
    for symbol in code:
        if symbol == 0:
            renumbered.append(around)
            around = []
        else:
            around.append(symbol - 1)
    return renumbered
