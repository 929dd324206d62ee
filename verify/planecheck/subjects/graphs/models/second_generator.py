"""A second generator of plane graphs, which flips and deletes edges and never adds a vertex.

Flips lead from any triangulation to any other with as many vertices. A k-connected plane graph is
part of one of those, and stays k-connected as the missing edges are put back. So deleting edges one
by one from all triangulations reaches every such graph.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import combinations_with_replacement, product

from planecheck.checkers.geometry import closed_steps
from planecheck.checkers.rotations import Rotation, faces_of, next_in_face
from planecheck.subjects.graphs.models.isomorphism import plane_code, sphere_code
from planecheck.subjects.graphs.models.membership import is_connected
from planemap.graph.plane_graph import Vertex


@cache
def connected_graphs(n: int, k: int) -> list[Rotation]:
    """List each k-connected graph with n vertices on the sphere once, up to reflection."""
    return _reachable(
        triangulations(n),
        moves=lambda graph: _edge_deletions(graph, k),
        is_wanted=lambda graph: is_connected(graph, k),
    )


def cubic_graphs(n: int) -> list[Rotation]:
    """List the cubic polyhedra with n ≥ 4 vertices: the duals of triangulations with n faces."""
    if n % 2 == 1:
        return []
    return [_dual(triangulation) for triangulation in triangulations(n // 2 + 2)]


def outer_face_codes(graphs: Iterable[Rotation], *, reflect: bool, sides: int = 0) -> set[bytes]:
    """Return the `plane_code` of these graphs and their mirror images, with each face outside.

    Only the faces with at least `sides` sides are taken.
    """
    codes = set()
    for graph in graphs:
        # A code that ignores reflections covers the mirror image already.
        images = [graph] if reflect else [graph, _mirrored(graph)]
        for image in images:
            faces = faces_of(image) or [tuple(image)]  # a single vertex is its own face
            for face in faces:
                if len(face) >= sides:
                    codes.add(plane_code(image, face, reflect=reflect))
    return codes


def disconnected_codes(n: int) -> set[tuple[bytes, ...]]:
    """Return the `components_code` of each graph with n vertices and several components."""
    codes_by_size = {size: _connected_codes(size) for size in range(1, n)}
    codes = set()
    for component_count in range(2, n + 1):
        for sizes in combinations_with_replacement(range(1, n), component_count):
            if sum(sizes) == n:
                choices = [codes_by_size[size] for size in sizes]
                for components in product(*choices):
                    codes.add(tuple(sorted(components)))
    return codes


def _connected_codes(n: int) -> set[bytes]:
    """Return the `sphere_code` of each connected graph with n vertices, and of its mirror image."""
    return {
        sphere_code(image, reflect=False)
        for graph in connected_graphs(n, 1)
        for image in (graph, _mirrored(graph))
    }


@cache
def triangulations(n: int) -> list[Rotation]:
    """List each triangulation of the sphere with n vertices once, up to reflection.

    For fewer than three vertices, the complete graph stands in.
    """
    if n == 2:
        return [{0: [1], 1: [0]}]
    if n < 2:
        return [{v: [] for v in range(n)}]
    return _reachable([_first_triangulation(n)], moves=_flips, is_wanted=lambda graph: True)


def _first_triangulation(n: int) -> Rotation:
    """Join each vertex of the path 2, 3, ..., n − 1 to both ends of the edge from 0 to 1."""
    path = range(2, n)
    rotation = {0: [1, *path], 1: [0, *reversed(path)]}
    for v in path:
        previous = [v - 1] if v - 1 in path else []
        following = [v + 1] if v + 1 in path else []
        rotation[v] = [0, *previous, 1, *following]
    return rotation


def _reachable(
    starts: Iterable[Rotation],
    moves: Callable[[Rotation], Iterable[Rotation]],
    is_wanted: Callable[[Rotation], bool],
) -> list[Rotation]:
    """List the wanted graphs to which moves lead through wanted ones, up to reflection."""
    graphs = []
    seen = set()
    stack = list(starts)
    while stack:
        graph = stack.pop()
        code = sphere_code(graph, reflect=True)
        if code in seen:
            continue
        seen.add(code)
        if is_wanted(graph):
            graphs.append(graph)
            stack += moves(graph)
    return graphs


def _flips(graph: Rotation) -> Iterator[Rotation]:
    """Yield each simple graph that replaces the edge uv between the faces uva and vub by ab."""
    apex = next_in_face(graph)
    for (u, v), a in apex.items():
        b = apex[v, u]
        if u < v and b != a and b not in graph[a]:
            at_a, at_b = list(graph[a]), list(graph[b])
            at_a.insert(at_a.index(u), b)
            at_b.insert(at_b.index(v), a)
            yield {**_without_edge(graph, u, v), a: at_a, b: at_b}


def _edge_deletions(graph: Rotation, k: int) -> Iterator[Rotation]:
    """Yield the graph without one edge, unless that leaves a degree below k or cuts it in two."""
    can_lose_an_edge = [v for v in graph if len(graph[v]) > k]
    for u in can_lose_an_edge:
        for v in graph[u]:
            if u < v and v in can_lose_an_edge:
                thinner = _without_edge(graph, u, v)
                if is_connected(thinner):
                    yield thinner


def _without_edge(graph: Rotation, u: Vertex, v: Vertex) -> Rotation:
    return {**graph, u: [w for w in graph[u] if w != v], v: [w for w in graph[v] if w != u]}


def _mirrored(graph: Rotation) -> Rotation:
    return {v: around[::-1] for v, around in graph.items()}


def _dual(triangulation: Rotation) -> Rotation:
    """Return the graph with a vertex for each face, and an edge across each edge."""
    faces = faces_of(triangulation)
    face_of = {step: i for i, face in enumerate(faces) for step in closed_steps(face)}
    return {i: [face_of[b, a], face_of[c, b], face_of[a, c]] for i, (a, b, c) in enumerate(faces)}
