"""Smaller graphs of the same kind, for shrinking a counterexample. The boldest come first."""

from collections.abc import Iterable, Iterator, Sequence

from planemap.graph import neighbour_lists as edit
from planemap.graph.connectivity import is_k_connected
from planemap.graph.neighbour_lists import Lists
from planemap.graph.plane_graph import PlaneGraph

_CENTRES = 4


def smaller_plane_graphs(graph: PlaneGraph) -> Iterator[PlaneGraph]:
    """Minors with no more components. They keep a fixed outer face while it keeps an edge."""
    lists = edit.neighbour_lists(graph)
    outer = graph.face_walk(graph.outer_half_edge) if graph.outer_is_fixed else []
    outer_edges = [graph.origin[[h, h ^ 1]].tolist() for h in outer]
    for minor, kept in _minors(lists):
        smaller = edit.plane_graph(edit.restricted(minor, kept))
        if not kept or smaller.component.max() > graph.component.max():
            continue
        number = {v: i for i, v in enumerate(kept)}
        for u, v in outer_edges:
            if u in number and v in number and v in minor[u]:
                yield smaller.with_outer_half_edge(smaller.half_edge(number[u], number[v]))
                break
        else:
            yield smaller.with_outer_half_edge(smaller.outer_half_edge) if outer else smaller


def smaller_polyhedra(graph: PlaneGraph) -> Iterator[PlaneGraph]:
    """The 3-connected minors that contract a region, or drop one vertex or edge."""
    lists = edit.neighbour_lists(graph)
    contracted = (_contracted(lists, region) for region in _regions(lists))
    for minors in contracted, _minors(lists):
        for minor, kept in minors:
            minor = edit.restricted(minor, kept)
            if len(minor) >= 4 and min(map(len, minor)) >= 3:
                smaller = edit.plane_graph(minor)
                if is_k_connected(smaller, 3):
                    yield smaller


def smaller_cubic_polyhedra(graph: PlaneGraph) -> Iterator[PlaneGraph]:
    """The cubic polyhedra that result when the faces of a region, or one, merge into others."""
    faces = edit.dual(edit.neighbour_lists(graph))
    for region in (*_regions(faces), *([face] for face in range(len(faces)))):
        if len(faces) - len(region) >= 4:
            merged = edit.copied(faces)
            for face in region:
                edit.contract_edge(merged, edit.contractible_neighbour(merged, face), face)
            yield edit.plane_graph(edit.dual(edit.restricted(merged, _others(faces, region))))


def _minors(lists: Lists) -> Iterator[tuple[Lists, Sequence[int]]]:
    """Edited lists, each with the vertices to keep."""
    everyone = range(len(lists))
    for region in _regions(lists):
        yield lists, sorted(region)
        yield lists, _others(lists, region)
    for v in everyone:
        yield lists, _others(lists, [v])
    edges = [(u, v) for u in everyone for v in lists[u] if u < v]
    for u, v in edges:
        minor = edit.copied(lists)
        edit.delete_edge(minor, u, v)
        yield minor, everyone
    for u, v in edges:
        minor = edit.copied(lists)
        edit.contract_edge(minor, u, v)
        yield minor, _others(lists, [v])


def _contracted(lists: Lists, region: list[int]) -> tuple[Lists, Sequence[int]]:
    """The region as one vertex, which also takes in the neighbours left with too few edges."""
    minor, hub, gone = edit.copied(lists), region[0], region[1:]
    for v in gone:
        edit.contract_edge(minor, hub, v)
    while weak := [v for v in minor[hub] if len(minor[v]) < 3]:
        edit.contract_edge(minor, hub, weak[0])
        gone.append(weak[0])
    return minor, _others(lists, gone)


def _regions(lists: Lists) -> Iterator[list[int]]:
    """Connected sets in breadth-first order: of half the vertices, of a quarter, down to two."""
    size, centres = len(lists) // 2, _CENTRES
    while size >= 2:
        for centre in range(0, len(lists), max(1, len(lists) // centres)):
            region, seen = [centre], {centre}
            for v in region:
                fresh = [other for other in lists[v] if other not in seen][: size - len(region)]
                region += fresh
                seen.update(fresh)
            yield region
        size, centres = size // 2, 2 * centres


def _others(lists: Lists, gone: Iterable[int]) -> list[int]:
    return sorted(set(range(len(lists))).difference(gone))
