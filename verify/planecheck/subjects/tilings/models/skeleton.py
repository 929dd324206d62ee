"""The skeleton that a corner marking describes: its points, its edges and its straight paths."""

from collections.abc import Collection, Iterable
from functools import cached_property
from typing import NamedTuple

from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph

OUTSIDE = -1


class Marking(NamedTuple):
    """A corner marking, as plain data. Angle h lies at `origin[h]`, in the face left of h."""

    border: frozenset[tuple[int, int]]  # (outer angle, its number of border edges), if it has any
    corners: frozenset[tuple[int, int]]  # (outer angle, i): the clockwise end of its i-th edge
    flat: frozenset[int]  # inner angles


# A lone tile has no half-edge. Its one angle is called -1.
LONE_TILE = Marking(frozenset({(-1, 3)}), frozenset((-1, i) for i in (1, 2, 3)), frozenset())


class SkeletonEdge(NamedTuple):
    """A segment from point to point, between two tiles or a tile and `OUTSIDE`."""

    start: int
    end: int
    left: int
    right: int


class Path(NamedTuple):
    """Edges that must lie on one line. One that closes a cycle has no ends."""

    edges: tuple[SkeletonEdge, ...]
    ends: tuple[int, ...]
    inner: frozenset[int]

    @property
    def is_simple(self) -> bool:
        return len(set(self.ends) - self.inner) == 2


class MarkedSkeleton:
    """Edge e of the graph crosses `edges[e]`. The border edges follow, clockwise."""

    def __init__(self, graph: PlaneGraph, marking: Marking) -> None:
        self.graph = graph
        tile_of, point_of = graph.origin.tolist() or [0], graph.left_face.tolist() or [0]
        walk = graph.face_walk(graph.outer_half_edge) if graph.edge_count else [-1]
        counts = dict(marking.border)
        first, size = max(point_of) + 1, sum(counts.values())
        border: list[SkeletonEdge] = []
        self.corners: list[int] = []
        # Each flat angle, as its point and the numbers of its two edges.
        self.flat_angles = [
            (point_of[h], h // 2, int(graph.previous_at_vertex[h]) // 2) for h in marking.flat
        ]
        for h in walk:
            for i in range(1, counts.get(h, 0) + 1):
                here, following = len(border), (len(border) + 1) % size
                border.append(SkeletonEdge(first + here, first + following, OUTSIDE, tile_of[h]))
                if (h, i) in marking.corners:
                    self.corners.append(first + following)
                else:
                    numbers = graph.edge_count + here, graph.edge_count + following
                    self.flat_angles.append((first + following, *numbers))
            point_of[h] = first + len(border) % size
        contacts = [
            SkeletonEdge(point_of[h], point_of[h + 1], tile_of[h + 1], tile_of[h])
            for h in range(0, 2 * graph.edge_count, 2)
        ]
        self.edges = contacts + border

    @cached_property
    def paths(self) -> list[Path]:
        """The edges, joined at the flat angles: a path covering if every path is simple."""
        joints = [(one, other) for _, one, other in self.flat_angles]
        flat_ends = {(point, e) for point, *edges in self.flat_angles for e in edges}
        paths = []
        for numbers in components(range(len(self.edges)), joints):
            ends = [(point, e) for e in numbers for point in self.edges[e][:2]]
            paths.append(
                Path(
                    tuple(self.edges[e] for e in numbers),
                    tuple(point for point, e in ends if (point, e) not in flat_ends),
                    frozenset(point for point, e in ends if (point, e) in flat_ends),
                )
            )
        return paths

    def enclosed_regions(self, paths: Iterable[Path]) -> list[list[int]]:
        """The tiles that these paths cut off from the outside, in connected groups."""
        walls = {edge for path in paths for edge in path.edges}
        faces = range(OUTSIDE, self.graph.vertex_count)
        outside = components(faces, (edge[2:] for edge in self.edges if edge not in walls))[0]
        enclosed = set(faces) - set(outside)
        contacts = (edge[2:] for edge in self.edges if enclosed.issuperset(edge[2:]))
        return components(enclosed, contacts)


def inner_points(graph: PlaneGraph) -> list[list[int]]:
    """The angles of each inner face."""
    faces: dict[int, list[int]] = {}
    for h, face in enumerate(graph.left_face.tolist()):
        faces.setdefault(face, []).append(h)
    return [angles for angles in faces.values() if graph.outer_half_edge not in angles]


def components(nodes: Collection[int], links: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The connected groups, in the order of their least nodes."""
    neighbours: dict[int, list[int]] = {node: [] for node in nodes}
    for one, other in links:
        neighbours[one].append(other)
        neighbours[other].append(one)
    groups, unseen = [], set(nodes)
    for root in sorted(nodes):
        if root in unseen:
            unseen.remove(root)
            group = [root]
            for node in group:
                group += sorted(fresh := unseen.intersection(neighbours[node]))
                unseen -= fresh
            groups.append(sorted(group))
    return groups


def require_connected(graph: PlaneGraph) -> None:
    if graph.vertex_count == 0 or graph.component.any():
        raise InputError("only a connected graph with a vertex has corner markings")
