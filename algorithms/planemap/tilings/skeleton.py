"""Corner markings, and the skeleton: the plane graph of a tiling's points and sides.

See Kobourov, Mondal and Nishat, "Touching Triangle Representation for 3-Connected Planar Graphs",
Section 5. Angle h of a graph lies at `origin[h]`, just before half-edge h, in `left_face[h]`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from planemap.errors import InputError, names
from planemap.graph.plane_graph import PlaneGraph

Border: TypeAlias = frozenset[tuple[int, int]]
Corners: TypeAlias = tuple[int, int, int]

# The only angle of a graph with one vertex.
LONE_ANGLE = -1


class Marking(NamedTuple):
    """A tiling without its coordinates, in terms of the angles of the graph that it represents."""

    border: Border  # (h, count): outer angle h gives its tile so many sides on the border
    corners: frozenset[tuple[int, int]]  # (h, i): the clockwise end of the i-th of those sides
    flat: frozenset[int]  # the inner angles of 180°


@dataclass(frozen=True)
class Skeleton:
    """The graph's inner faces as the points 0, 1, ..., followed by the points of the border."""

    graph: PlaneGraph
    border: Border
    rim: Mapping[tuple[int, int], int]  # the border points, clockwise, named as corners are
    point_at: Mapping[int, int]  # the point of each inner angle
    tiles: list[list[int]]  # the points around each vertex's tile, clockwise

    @property
    def point_count(self) -> int:
        return self.graph.edge_count - self.graph.vertex_count + 1 + len(self.rim)


@dataclass(frozen=True)
class Frame:
    """What a marked skeleton asks of the coordinates."""

    point_count: int
    corners: Corners  # of the whole triangle, clockwise
    tiles: list[Corners]  # the corners of each tile, clockwise
    between: dict[int, tuple[int, int]]  # each flat point's neighbours on its line
    edges: list[tuple[int, int]]


def outer_angles(graph: PlaneGraph) -> list[int]:
    """The angles of the outer face, clockwise."""
    return graph.face_walk(graph.outer_half_edge) if graph.edge_count else [LONE_ANGLE]


def skeleton_of(graph: PlaneGraph, border: Iterable[tuple[int, int]]) -> Skeleton:
    """The skeleton of a connected graph whose outer angles give these sides to the border."""
    sides = dict(border)
    face = graph.left_face.tolist()
    outer = face[graph.outer_half_edge] if face else 0
    point_at = {h: f - (f > outer) for h, f in enumerate(face) if f != outer}
    first = max(face, default=0)
    last = first + sum(sides.values()) - 1
    points = {h: [point] for h, point in point_at.items()}
    rim: dict[tuple[int, int], int] = {}
    for h in outer_angles(graph):
        points[h] = [first + len(rim) - 1 if rim else last]
        for i in range(1, sides.get(h, 0) + 1):
            rim[h, i] = first + len(rim)
            points[h].append(rim[h, i])
    tiles = [
        [point for h in graph.half_edges_at(v) for point in points[h]] or list(rim.values())
        for v in range(graph.vertex_count)
    ]
    return Skeleton(graph, frozenset(sides.items()), rim, point_at, tiles)


def frame_of(graph: PlaneGraph, marking: Marking) -> Frame:
    """Read a marking. Raises `InputError` if it is no corner marking of this graph."""
    border, corner_names, flat = marking
    if graph.vertex_count == 0 or graph.component.any():
        raise InputError("only a connected graph has corner markings")
    skeleton = skeleton_of(graph, border)
    corners = [point for name, point in skeleton.rim.items() if name in corner_names]
    if len(corners) != 3 or len(corner_names) != 3 or not skeleton.border <= skeleton.rim.keys():
        raise InputError("a marking needs sides at outer angles only, and three corners on them")
    if not skeleton.point_at.keys() >= flat:
        raise InputError("a marking's flat angles must be inner angles")
    flat_in = {skeleton.point_at[h]: int(graph.origin[h]) for h in flat}
    between = dict(_with_neighbours(list(skeleton.rim.values())))
    for corner in corners:
        del between[corner]
    tiles, edges = [], set()
    for tile, points in enumerate(skeleton.tiles):
        bent = []
        for point, ends in _with_neighbours(points):
            edges.add((min(point, ends[1]), max(point, ends[1])))
            if flat_in.get(point) == tile:
                between[point] = ends
            else:
                bent.append(point)
        if len(bent) != 3 or len(set(points)) < len(points):
            raise InputError(
                f"the marking does not give {names([graph.vertices[tile]])} three corners "
                "on a simple cycle"
            )
        tiles.append((bent[0], bent[1], bent[2]))
    if len(flat_in) < len(flat):
        raise InputError("the marking has two flat angles at one point")
    a, b, c = corners
    return Frame(skeleton.point_count, (a, b, c), tiles, between, sorted(edges))


def _with_neighbours(cycle: list[int]) -> list[tuple[int, tuple[int, int]]]:
    return [(point, (cycle[i - 1], cycle[i + 1 - len(cycle)])) for i, point in enumerate(cycle)]
