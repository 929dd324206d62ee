"""Faces, components and all embeddings of a graph that is given as plain neighbour lists."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import TypeAlias

from planecheck.checkers.geometry import closed_steps
from planecheck.verdict import UndecidedError
from planemap.graph.plane_graph import Edge, Vertex

Rotation: TypeAlias = Mapping[Vertex, Sequence[Vertex]]

_MOST_ROTATIONS, _MOST_WORK = 2000, 1_000_000


def neighbours_of(vertices: Iterable[Vertex], edges: Iterable[Edge]) -> dict[Vertex, list[Vertex]]:
    """Each vertex's neighbours, once each and in no particular order."""
    around: dict[Vertex, dict[Vertex, None]] = {v: {} for v in vertices}
    for u, v in edges:
        around.setdefault(u, {})[v] = around.setdefault(v, {})[u] = None
    return {v: list(neighbours) for v, neighbours in around.items()}


def corners_of(rotation: Rotation) -> dict[Edge, Vertex]:
    """For each step u → v, the neighbour after u at v: where the face on its left goes on."""
    return {(u, v): w for v, around in rotation.items() for u, w in closed_steps(around)}


def faces_of(rotation: Rotation) -> list[tuple[Vertex, ...]]:
    """The walk around each face of each component that has an edge."""
    unwalked, faces = corners_of(rotation), []
    for u, v in list(unwalked):
        walk = []
        while (u, v) in unwalked:
            walk.append(u)
            u, v = v, unwalked.pop((u, v))
        faces += [tuple(walk)] * bool(walk)
    return faces


def components_of(around: Rotation, without: Collection[Vertex] = ()) -> list[list[Vertex]]:
    seen, components = set(without), []
    for start in around:
        if start not in seen:
            seen.add(start)
            components.append(component := [start])
            for v in component:
                component += (new := [u for u in around[v] if u not in seen])
                seen.update(new)
    return components


def is_plane(rotation: Rotation) -> bool:
    """Euler's formula, for each component. A lone vertex has a face that no walk shows."""
    edges = sum(map(len, rotation.values())) // 2
    faces = len(faces_of(rotation)) + sum(not around for around in rotation.values())
    return len(rotation) - edges + faces == 2 * len(components_of(rotation))


def separating_triangles(rotation: Rotation) -> set[frozenset[Vertex]]:
    """The triangles that bound no face."""
    around = {v: set(neighbours) for v, neighbours in rotation.items()}
    triangles = {
        frozenset((u, v, w)) for u in around for v in around[u] for w in around[u] & around[v]
    }
    return triangles - {frozenset(face) for face in faces_of(rotation) if len(face) == 3}


def all_rotations(around: Rotation) -> list[Rotation]:
    """Every plane rotation of a connected graph: each edge in turn goes into each face it fits."""
    [_] = components_of(around)
    rotations: list[Rotation] = [{v: [] for v in around}]
    placed_neighbours: dict[Vertex, list[Vertex]] = {v: [] for v in around}
    work = 0
    while placed_neighbours:
        # Closing cycles early keeps the rotations few on the way.
        v = max(placed_neighbours, key=lambda v: (len(placed_neighbours[v]), len(around[v])))
        for u in placed_neighbours.pop(v):
            work += len(rotations) * len(around)
            rotations = list(
                islice(
                    (new for old in rotations for new in _with_edge(old, u, v)), _MOST_ROTATIONS + 1
                )
            )
            if len(rotations) > _MOST_ROTATIONS or work > _MOST_WORK:
                raise UndecidedError("the embeddings are too many, or too large, to list")
        for u in placed_neighbours.keys() & around[v]:
            placed_neighbours[u].append(v)
    return rotations


def _with_edge(rotation: Rotation, u: Vertex, v: Vertex) -> Iterator[Rotation]:
    face = {step: i for i, walk in enumerate(faces_of(rotation)) for step in closed_steps(walk)}
    at_u, at_v = rotation[u], rotation[v]
    for i in range(len(at_u) or 1):
        for j in range(len(at_v) or 1):
            if not at_v or face[u, at_u[i]] == face[v, at_v[j]]:
                yield {**rotation, u: [*at_u[:i], v, *at_u[i:]], v: [*at_v[:j], u, *at_v[j:]]}
