"""Nested, fan-like and thin graphs of about n vertices, which random growth rarely meets."""

from collections.abc import Iterator

from planemap.generate.orderly import K4
from planemap.graph import neighbour_lists as edit
from planemap.graph.neighbour_lists import Lists
from planemap.graph.plane_graph import PlaneGraph


def hard_plane_graphs(n: int) -> Iterator[PlaneGraph]:
    """The hard polyhedra, then K(2, n - 2), a fan, a cycle, a star and a path."""
    n = max(n, 4)
    spokes = list(range(2, n))
    shapes = [
        *_polyhedra(n),
        [spokes, spokes[::-1], *([0, 1] for _ in spokes)],
        edit.restricted(_wheel(n + 1), range(n)),
        edit.restricted(_wheel(n + 1), range(1, n + 1)),
        [list(range(1, n)), *([0] for _ in range(1, n))],
        edit.restricted(_wheel(n + 2), range(1, n + 1)),
    ]
    for graph in map(edit.plane_graph, shapes):
        yield graph.with_outer_half_edge(0)


def hard_polyhedra(n: int) -> Iterator[PlaneGraph]:
    """Nested triangles, a wheel, a spiral of tetrahedra and a stack of them on one edge."""
    return map(edit.plane_graph, _polyhedra(max(n, 4)))


def hard_cubic_polyhedra(n: int) -> Iterator[PlaneGraph]:
    """A prism, and the duals of the spiral, which is a long tube, and of the stack."""
    faces = max(n, 6) // 2 + 2
    yield edit.plane_graph(_rings(2, faces - 2))
    yield edit.plane_graph(edit.dual(_spiral(faces)))
    yield edit.plane_graph(edit.dual(_stack(faces)))


def _polyhedra(n: int) -> list[Lists]:
    return [_rings(max(2, n // 3), 3), _wheel(n), _spiral(n), _stack(n)]


def _rings(count: int, length: int) -> Lists:
    """Nested cycles, joined by spokes. The outermost lies left of half-edge 0."""
    lists = []
    for v in range(count * length):
        start = v - v % length
        around = [start + (v + 1) % length, v + length, start + (v - 1) % length, v - length]
        lists.append([other for other in around if 0 <= other < count * length])
    return lists


def _wheel(n: int) -> Lists:
    rim = list(range(1, n))
    return [rim, *([v % (n - 1) + 1, 0, rim[v - 2]] for v in rim)]


def _spiral(n: int) -> Lists:
    """Each vertex lies in the triangle of the three before it."""
    lists = [list(around) for around in K4]
    for v in range(4, n):
        turns_on = edit.after(lists[v - 1], v - 2) == v - 3
        edit.insert_vertex(lists, v - 1, v - 2 if turns_on else v - 3, 1)
    return lists


def _stack(n: int) -> Lists:
    """Each vertex is joined to 0, to 1 and to the vertex before it."""
    lists = [list(around) for around in K4]
    for _ in range(4, n):
        edit.insert_vertex(lists, 1, 0, 1)
    return lists
