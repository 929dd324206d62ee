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
    faces_of,
    is_plane,
    neighbours_of,
    next_in_face,
)
from planemap.errors import NotPlanarError
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex


@dataclass(frozen=True)
class Embedding:
    """A rotation and the walk around its outer face.

    An angle is named by the step (u, v) that leaves it, with the angle's face on the left.
    """

    rotation: Rotation
    outer: Sequence[Vertex]

    @cached_property
    def key(self) -> Hashable:
        """A value that equal embeddings share, wherever their lists and their outer walk start."""
        corners = frozenset(next_in_face(self.rotation).items())
        outer_steps = closed_steps(self.outer)
        return corners, frozenset(closed_steps(outer_steps))

    @cached_property
    def inner_faces(self) -> list[list[Edge]]:
        """The angles of each inner face."""
        faces = [closed_steps(face) for face in faces_of(self.rotation)]
        outer_step = closed_steps(self.outer)[0]
        return [face for face in faces if outer_step not in face]

    def mirrored(self) -> "Embedding":
        return Embedding(_mirrored(self.rotation), self.outer[::-1])


def open_embeddings(graph: GivenGraph) -> Iterator[Embedding]:
    """Yield each embedding that has the graph's rotation and outer face, as far as it has those.

    Raises `UndecidedError` if they are too many to list.
    """
    around = neighbours_of(graph.vertices, graph.edges)
    rotations = [graph.plane.rotation] if graph.plane else _plane_rotations(around)
    for rotation in rotations:
        faces = faces_of(rotation) or [tuple(around)]  # A lone vertex has a face but no walk.
        for face in faces:
            if not graph.outer or is_same_walk(face, graph.outer):
                yield Embedding(rotation, face)


def _plane_rotations(around: Rotation) -> list[Rotation]:
    """Return every plane rotation of a connected graph.

    By Whitney's theorem, a 3-connected graph has only one and its mirror image. So `PlaneGraph`
    may propose one, which is checked and not trusted. Otherwise brute force lists them all.
    """
    try:
        proposed = PlaneGraph.from_edges((u, v) for u in around for v in around[u]).rotation
    except NotPlanarError:
        return all_rotations(around)
    if _has_same_edges(proposed, around) and is_plane(proposed) and _is_3_connected(proposed):
        return [proposed, _mirrored(proposed)]
    return all_rotations(around)


def _has_same_edges(rotation: Rotation, around: Rotation) -> bool:
    if len(rotation) != len(around):
        return False
    return all(Counter(rotation.get(v, ())) == Counter(around[v]) for v in around)


def _is_3_connected(rotation: Rotation) -> bool:
    """Whether the faces are cycles, and any two share at most one vertex, or else just one edge."""
    faces = faces_of(rotation)
    if len(rotation) < 4 or any(len(set(face)) < len(face) for face in faces):
        return False
    left_face = {step: i for i, face in enumerate(faces) for step in closed_steps(face)}
    faces_at = defaultdict(list)
    for (v, _), face_number in left_face.items():
        faces_at[v].append(face_number)
    shared_vertices: Counter[tuple[int, int]] = Counter()
    for face_numbers in faces_at.values():
        shared_vertices.update(combinations(face_numbers, 2))
    share_an_edge = {(left_face[u, v], left_face[v, u]) for u, v in left_face}
    for pair, count in shared_vertices.items():
        allowed = 2 if pair in share_an_edge else 1
        if count > allowed:
            return False
    return True


def _mirrored(rotation: Rotation) -> Rotation:
    return {v: around[::-1] for v, around in rotation.items()}
