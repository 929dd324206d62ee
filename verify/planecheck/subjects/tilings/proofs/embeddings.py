"""Every rotation and outer face that a question about a connected graph leaves open."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from planecheck.checkers.geometry import closed_steps, is_same_walk
from planecheck.checkers.inputs import GivenGraph
from planecheck.checkers.rotations import (
    Rotation,
    all_rotations,
    corners_of,
    faces_of,
    is_plane,
    neighbours_of,
)
from planemap.errors import NotPlanarError
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex


@dataclass(frozen=True)
class Embedding:
    """An angle is named by the step that leaves it, with the face on the left."""

    rotation: Rotation
    outer: Sequence[Vertex]

    @cached_property
    def key(self) -> Hashable:
        corners = frozenset(corners_of(self.rotation).items())
        return corners, frozenset(closed_steps(closed_steps(self.outer)))

    @cached_property
    def inner_faces(self) -> list[list[Edge]]:
        faces, outer = map(closed_steps, faces_of(self.rotation)), closed_steps(self.outer)[0]
        return [face for face in faces if outer not in face]

    def mirrored(self) -> "Embedding":
        return Embedding(_mirrored(self.rotation), self.outer[::-1])


def open_embeddings(graph: GivenGraph) -> Iterator[Embedding]:
    """Raises `UndecidedError` if they are too many to list."""
    around = neighbours_of(graph.vertices, graph.edges)
    for rotation in [graph.plane.rotation] if graph.plane else _plane_rotations(around):
        for face in faces_of(rotation) or [tuple(around)]:
            if not graph.outer or is_same_walk(face, graph.outer):
                yield Embedding(rotation, face)


def _plane_rotations(around: Rotation) -> list[Rotation]:
    """A 3-connected graph has just two, by Whitney's theorem. One is proposed here, and checked."""
    try:
        proposed = PlaneGraph.from_edges((u, v) for u in around for v in around[u]).rotation
    except NotPlanarError:
        return all_rotations(around)
    is_of_graph = all(Counter(proposed.get(v, ())) == Counter(around[v]) for v in around)
    if is_of_graph and len(proposed) == len(around) and is_plane(proposed):  # noqa: SIM102
        if _is_3_connected(proposed):
            return [proposed, _mirrored(proposed)]
    return all_rotations(around)


def _is_3_connected(rotation: Rotation) -> bool:
    """The faces are cycles, and two of them share one vertex at most, or just one edge."""
    faces = faces_of(rotation)
    if len(rotation) < 4 or any(len(set(face)) < len(face) for face in faces):
        return False
    left = {step: i for i, face in enumerate(faces) for step in closed_steps(face)}
    faces_at = defaultdict(list)
    for (v, _), i in left.items():
        faces_at[v].append(i)
    shared = Counter(pair for around in faces_at.values() for pair in combinations(around, 2))
    beside = {(left[u, v], left[v, u]) for u, v in left}
    return all(count <= 1 + (pair in beside) for pair, count in shared.items())


def _mirrored(rotation: Rotation) -> Rotation:
    return {v: around[::-1] for v, around in rotation.items()}
