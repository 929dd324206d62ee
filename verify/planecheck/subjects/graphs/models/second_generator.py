"""A second generator of plane graphs, which flips and deletes edges and never adds a vertex.

Flips lead from any triangulation to any other with as many vertices. A
k-connected plane graph is part of one of them, and stays k-connected as its edges are put back.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import combinations_with_replacement, product

from planecheck.checkers.rotations import Rotation, corners_of, faces_of
from planecheck.subjects.graphs.models.isomorphism import plane_code, sphere_code
from planecheck.subjects.graphs.models.membership import is_connected
from planemap.graph.plane_graph import Vertex


@cache
def connected_graphs(n: int, k: int) -> list[Rotation]:
    """Each k-connected graph with n vertices on the sphere once, up to reflection."""
    return _closure(
        triangulations(n), lambda graph: _thinner(graph, k), lambda graph: is_connected(graph, k)
    )


def cubic_graphs(n: int) -> list[Rotation]:
    """The 3-connected cubic ones: the duals of the triangulations with n ≥ 4 faces."""
    return [] if n % 2 else list(map(_dual, triangulations(n // 2 + 2)))


def outer_face_codes(graphs: Iterable[Rotation], *, reflect: bool, sides: int = 0) -> set[bytes]:
    """The plane codes of these graphs and their mirror images, for each face of `sides` or more."""
    return {
        plane_code(side, face, reflect=reflect)
        for graph in graphs
        for side in ([graph] if reflect else [graph, _mirrored(graph)])
        for face in faces_of(side) or [tuple(side)]
        if len(face) >= sides
    }


def disconnected_codes(n: int) -> set[tuple[bytes, ...]]:
    """The `components_code` of each graph with n vertices and several components."""
    codes = {
        size: {
            sphere_code(side, reflect=False)
            for graph in connected_graphs(size, 1)
            for side in (graph, _mirrored(graph))
        }
        for size in range(1, n)
    }
    return {
        tuple(sorted(components))
        for count in range(2, n + 1)
        for sizes in combinations_with_replacement(codes, count)
        if sum(sizes) == n
        for components in product(*(codes[size] for size in sizes))
    }


@cache
def triangulations(n: int) -> list[Rotation]:
    """From a path whose vertices are all joined to both ends of an edge."""
    if n < 3:
        return [{v: [u for u in range(n) if u != v] for v in range(n)}]
    path = range(2, n)
    start = {0: [1, *path], 1: [0, *path[::-1]]}
    start |= {v: [0, *[v - 1] * (v > 2), 1, *[v + 1] * (v < n - 1)] for v in path}
    return _closure([start], _flipped, lambda graph: True)


def _closure(
    starts: Iterable[Rotation],
    moves: Callable[[Rotation], Iterable[Rotation]],
    is_wanted: Callable[[Rotation], bool],
) -> list[Rotation]:
    """The wanted graphs that moves reach through wanted ones, each once."""
    found, seen, stack = [], set(), list(starts)
    while stack:
        graph = stack.pop()
        if (code := sphere_code(graph, reflect=True)) not in seen:
            seen.add(code)
            if is_wanted(graph):
                found.append(graph)
                stack += moves(graph)
    return found


def _flipped(graph: Rotation) -> Iterator[Rotation]:
    apex = corners_of(graph)
    for (u, v), a in apex.items():
        if u < v and (b := apex[v, u]) != a and b not in graph[a]:
            at_a, at_b = list(graph[a]), list(graph[b])
            at_a.insert(at_a.index(u), b)
            at_b.insert(at_b.index(v), a)
            yield {**_without(graph, u, v), a: at_a, b: at_b}


def _thinner(graph: Rotation, k: int) -> Iterator[Rotation]:
    """Without one edge, unless that leaves a degree below k or the graph in pieces."""
    spare = [v for v in graph if len(graph[v]) > k]
    thinner = (_without(graph, u, v) for u in spare for v in graph[u] if u < v and v in spare)
    return filter(is_connected, thinner)


def _without(graph: Rotation, u: Vertex, v: Vertex) -> Rotation:
    return {**graph, u: [w for w in graph[u] if w != v], v: [w for w in graph[v] if w != u]}


def _mirrored(graph: Rotation) -> Rotation:
    return {v: around[::-1] for v, around in graph.items()}


def _dual(triangulation: Rotation) -> Rotation:
    sides = [[(a, b), (b, c), (c, a)] for a, b, c in faces_of(triangulation)]
    face = {step: i for i, steps in enumerate(sides) for step in steps}
    return {i: [face[v, u] for u, v in steps] for i, steps in enumerate(sides)}
