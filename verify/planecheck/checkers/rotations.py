"""Finds the faces, components and embeddings of a graph that is given as plain neighbour lists.

A *rotation* maps each vertex to its neighbours in clockwise order. A *step* is an edge (u, v) that
is walked from u to v.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import TypeAlias

from planecheck.checkers.geometry import closed_steps
from planecheck.verdict import UndecidedError
from planemap.graph.plane_graph import Edge, Vertex

Rotation: TypeAlias = Mapping[Vertex, Sequence[Vertex]]

# The limits of `all_rotations`. Its work is the number of neighbour lists that it goes through.
_MOST_ROTATIONS = 2000
_MOST_WORK = 1_000_000


def neighbours_of(vertices: Iterable[Vertex], edges: Iterable[Edge]) -> dict[Vertex, list[Vertex]]:
    """Return each vertex's neighbours, once each. Their order is not that of an embedding."""
    around: dict[Vertex, dict[Vertex, None]] = {v: {} for v in vertices}  # sets that keep order
    for u, v in edges:
        around.setdefault(u, {})[v] = None
        around.setdefault(v, {})[u] = None
    return {v: list(neighbours) for v, neighbours in around.items()}


def next_in_face(rotation: Rotation) -> dict[Edge, Vertex]:
    """Map each step (u, v) to the neighbour after u at v, where the face on its left goes on.

    Two rotations give equal mappings exactly if they differ at most in where their lists start, and
    in isolated vertices.
    """
    return {(u, v): w for v, around in rotation.items() for u, w in closed_steps(around)}


def faces_of(rotation: Rotation) -> list[tuple[Vertex, ...]]:
    """Return the walk around each face of each component that has an edge."""
    unwalked = next_in_face(rotation)
    faces = []
    for u, v in list(unwalked):
        walk = []
        while (u, v) in unwalked:
            walk.append(u)
            u, v = v, unwalked.pop((u, v))
        if walk:
            faces.append(tuple(walk))
    return faces


def components_of(around: Rotation, without: Collection[Vertex] = ()) -> list[list[Vertex]]:
    """Return the vertices of each component that is left once those in `without` are removed."""
    seen = set(without)
    components = []
    for start in around:
        if start in seen:
            continue
        seen.add(start)
        component = [start]
        for v in component:  # the component grows meanwhile
            for u in around[v]:
                if u not in seen:
                    seen.add(u)
                    component.append(u)
        components.append(component)
    return components


def is_plane(rotation: Rotation) -> bool:
    """Whether each component satisfies Euler's formula."""
    edges = sum(len(around) for around in rotation.values()) // 2
    isolated = sum(len(around) == 0 for around in rotation.values())
    faces = len(faces_of(rotation)) + isolated  # an isolated vertex has a face that no walk shows
    return len(rotation) - edges + faces == 2 * len(components_of(rotation))


def separating_triangles(rotation: Rotation) -> set[frozenset[Vertex]]:
    """Return the triangles that bound no face."""
    around = {v: set(neighbours) for v, neighbours in rotation.items()}
    triangles = set()
    for u in around:
        for v in around[u]:
            for w in around[u] & around[v]:
                triangles.add(frozenset((u, v, w)))
    return triangles - {frozenset(face) for face in faces_of(rotation) if len(face) == 3}


def all_rotations(around: Rotation) -> list[Rotation]:
    """List every plane rotation of a connected graph, or raise `UndecidedError` for too many.

    The vertices are placed one by one. Each edge to an earlier vertex is put, in every rotation so
    far, into every face that has both of its ends.
    """
    if len(components_of(around)) != 1:
        raise ValueError("the graph must be connected")
    rotations: list[Rotation] = [{v: [] for v in around}]
    # For each vertex that is still to be placed, its neighbours that are placed already.
    waiting: dict[Vertex, list[Vertex]] = {v: [] for v in around}
    work = 0
    while waiting:
        # Closing cycles early keeps the rotations few on the way.
        v = max(waiting, key=lambda w: (len(waiting[w]), len(around[w])))
        for u in waiting.pop(v):
            work += len(rotations) * len(around)
            extended = (new for old in rotations for new in _with_edge(old, u, v))
            rotations = list(islice(extended, _MOST_ROTATIONS + 1))
            if len(rotations) > _MOST_ROTATIONS or work > _MOST_WORK:
                raise UndecidedError("the embeddings are too many, or too large, to list")
        for u in around[v]:
            if u in waiting:
                waiting[u].append(v)
    return rotations


def _with_edge(rotation: Rotation, u: Vertex, v: Vertex) -> Iterator[Rotation]:
    """Yield each plane rotation that adds the edge uv. If v has no edge yet, it fits any face."""
    face_of = {step: i for i, walk in enumerate(faces_of(rotation)) for step in closed_steps(walk)}
    at_u, at_v = rotation[u], rotation[v]
    # An edge goes in before one of the neighbours. An empty list has one place too.
    for i in range(max(len(at_u), 1)):
        for j in range(max(len(at_v), 1)):
            if not at_v or face_of[u, at_u[i]] == face_of[v, at_v[j]]:
                yield {**rotation, u: [*at_u[:i], v, *at_u[i:]], v: [*at_v[:j], u, *at_v[j:]]}
