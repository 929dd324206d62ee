"""Smaller plane graphs and polyhedra that resemble a given one, for shrinking counterexamples.

Each function yields its boldest reductions first. Those act on a whole *region*, a connected set
of vertices, so that a large graph shrinks in few steps.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from planemap.graph import neighbour_lists as edit
from planemap.graph.connectivity import is_k_connected
from planemap.graph.neighbour_lists import Lists
from planemap.graph.plane_graph import PlaneGraph

# About so many regions of the largest size are tried, and twice as many of each next size.
_LARGEST_REGIONS = 4


class _Minor(NamedTuple):
    """A smaller graph whose vertices still have their old numbers."""

    lists: Lists
    kept: Sequence[int]  # the vertices that belong to it

    def renumbered(self) -> Lists:
        return edit.restricted(self.lists, self.kept)


def smaller_plane_graphs(graph: PlaneGraph) -> Iterator[PlaneGraph]:
    """The minors of a plane graph that have no more components than it has.

    If the graph's outer face is fixed, so is that of each minor.
    """
    outer_walk = graph.face_walk(graph.outer_half_edge) if graph.outer_is_fixed else []
    outer_edges = [(int(graph.origin[h]), int(graph.origin[h ^ 1])) for h in outer_walk]
    for minor in _minors(edit.neighbour_lists(graph)):
        smaller = edit.plane_graph(minor.renumbered())
        if not minor.kept or smaller.component.max() > graph.component.max():
            continue
        if outer_edges:
            yield smaller.with_outer_half_edge(_outer_half_edge(smaller, minor, outer_edges))
        else:
            yield smaller


def _outer_half_edge(smaller: PlaneGraph, minor: _Minor, outer_edges: list[tuple[int, int]]) -> int:
    """The first of the old outer edges that is left. If none is, the default outer face serves."""
    number = {v: i for i, v in enumerate(minor.kept)}
    for u, v in outer_edges:
        if u in number and v in number and v in minor.lists[u]:
            return smaller.half_edge(number[u], number[v])
    return smaller.outer_half_edge


def smaller_polyhedra(graph: PlaneGraph) -> Iterator[PlaneGraph]:
    """The 3-connected minors that contract or drop a region, a vertex or an edge."""
    lists = edit.neighbour_lists(graph)
    contractions = (_with_region_contracted(lists, region) for region in _regions(lists))
    for minor in chain(contractions, _minors(lists)):
        renumbered = minor.renumbered()
        if len(renumbered) >= 4 and min(map(len, renumbered)) >= 3:
            smaller = edit.plane_graph(renumbered)
            if is_k_connected(smaller, 3):
                yield smaller


def smaller_cubic_polyhedra(graph: PlaneGraph) -> Iterator[PlaneGraph]:
    """The cubic polyhedra that result when a region of faces, or one face, merges into others.

    The work is done in the dual, a triangulation, where merging two faces contracts an edge.
    """
    dual = edit.dual(edit.neighbour_lists(graph))
    single_faces = [[face] for face in range(len(dual))]
    for region in chain(_regions(dual), single_faces):
        if len(dual) - len(region) >= 4:
            merged = edit.copied(dual)
            for face in region:
                edit.contract_edge(merged, edit.contractible_neighbour(merged, face), face)
            smaller_dual = edit.restricted(merged, _vertices_except(dual, region))
            yield edit.plane_graph(edit.dual(smaller_dual))


def _minors(lists: Lists) -> Iterator[_Minor]:
    """Keep or drop a region; then drop a vertex; then delete an edge; then contract an edge."""
    vertices = range(len(lists))
    for region in _regions(lists):
        yield _Minor(lists, sorted(region))
        yield _Minor(lists, _vertices_except(lists, region))
    for v in vertices:
        yield _Minor(lists, _vertices_except(lists, [v]))
    edges = [(u, v) for u in vertices for v in lists[u] if u < v]
    for u, v in edges:
        edited = edit.copied(lists)
        edit.delete_edge(edited, u, v)
        yield _Minor(edited, vertices)
    for u, v in edges:
        edited = edit.copied(lists)
        edit.contract_edge(edited, u, v)
        yield _Minor(edited, _vertices_except(lists, [v]))


def _with_region_contracted(lists: Lists, region: list[int]) -> _Minor:
    """Contract the region to one vertex, which also takes in neighbours left with too few edges."""
    edited = edit.copied(lists)
    hub, *gone = region
    for v in gone:
        edit.contract_edge(edited, hub, v)
    while True:
        weak = next((v for v in edited[hub] if len(edited[v]) < 3), None)
        if weak is None:
            return _Minor(edited, _vertices_except(lists, gone))
        edit.contract_edge(edited, hub, weak)
        gone.append(weak)


def _regions(lists: Lists) -> Iterator[list[int]]:
    """Regions with half of the vertices, then with a quarter, and so on down to two vertices."""
    size = len(lists) // 2
    count = _LARGEST_REGIONS
    while size >= 2:
        spacing = max(1, len(lists) // count)
        for centre in range(0, len(lists), spacing):
            yield _nearest_vertices(lists, centre, size)
        size //= 2
        count *= 2


def _nearest_vertices(lists: Lists, centre: int, size: int) -> list[int]:
    """The first `size` vertices that a breadth-first search from the centre meets."""
    region = [centre]
    seen = {centre}
    for v in region:
        unseen = [other for other in lists[v] if other not in seen]
        added = unseen[: size - len(region)]
        region += added
        seen.update(added)
    return region


def _vertices_except(lists: Lists, gone: Iterable[int]) -> list[int]:
    return sorted(set(range(len(lists))).difference(gone))
