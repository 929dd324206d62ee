"""Tight drawings of graphs that are no irreducible triangulations, each in linear time.

The graph is completed to a triangulation of the 4-gon, and a transversal structure gives each edge
a quadrant to point into. Those constraints speak only of the order of the coordinates. They survive
any increasing map of an axis, so the rows and columns that only helpers use can be closed.

A separating triangle has no place in a structure. It is emptied, and Schnyder's method draws its k
inner vertices in a k × k box. Call the corners a, b, c, clockwise, such that ab and ac point north
or north-east. The point below b and left of c lies in the triangle, and is the corner of the box.
Stretching bc to k + 1 by k puts b, c and a in the cones where Schnyder's drawing allows its roots.
"""

from collections.abc import Iterator

import numpy as np

from planemap.drawing.blend import QUARTERS, blended_structures
from planemap.drawing.constraints import least_solution
from planemap.drawing.schnyder import fill_triangles
from planemap.drawing.transversal import close_gaps
from planemap.graph.augmentation import framed, irreducibly_filled, with_hubs, without_outer_edge
from planemap.graph.core import irreducible_core
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Ints, Longs
from planemap.transversal.structure import BLUE_IN, BLUE_OUT, RED_IN, RED_OUT, Structure

_DIRECTIONS = np.array([(0, 1), (1, 0), (0, -1), (-1, 0)])  # of the four roles
_IN_A_POCKET = -1
# On larger graphs, the structure halfway up the lattice nearly always gives the smallest grid.
_MOST_VERTICES_TO_TRY_ALL = 10_000


class Completion:
    """A triangulation of the 4-gon that holds a graph as its first `count` vertices.

    If it is `opened`, the graph also joins S_b and N_b. Each structure of its `core` draws it.
    """

    def __init__(
        self, full: PlaneGraph, count: int, *, opened: bool = False, mirrored: bool = False
    ) -> None:
        self._full = full = full.mirrored() if mirrored else full
        self._count, self._opened, self._mirrored = count, opened, mirrored
        core = irreducible_core(full)
        self.core, self._half_edges = core.graph, core.half_edges
        has_pockets = len(core.pockets) and self.core.vertex_count > 4
        self._pockets = _Pockets(full, core.pockets) if has_pockets else None

    def blends(self) -> Iterator[Structure]:
        if self.core.vertex_count > 4:
            quarters = QUARTERS if self._count <= _MOST_VERTICES_TO_TRY_ALL else [2]
            yield from blended_structures(self.core, quarters)

    def coordinates(self, structure: Structure) -> Longs:
        full, count, opened, pockets = self._full, self._count, self._opened, self._pockets
        border = np.array(full.face_walk(full.outer_half_edge))
        edge_codes = np.full(len(full.origin), _IN_A_POCKET, np.int8)
        edge_codes[self._half_edges] = structure.edge_codes
        edge_codes[border] = RED_OUT, BLUE_OUT, BLUE_OUT if opened else RED_IN, BLUE_IN
        edge_codes[border ^ 1] = edge_codes[border] ^ 2
        room = pockets.room(edge_codes) if pockets else np.zeros(len(edge_codes), np.int64)
        coordinates = _least_coordinates(full, edge_codes, room)
        if not pockets:
            # Helpers free their rows and columns by joining a vertex that is still needed.
            coordinates[count:] = coordinates[full.origin[border[2]] if opened else 0]
            coordinates = close_gaps(coordinates)
        if opened:
            _reach_around(coordinates, *full.origin[border[1:]])
        if pockets:
            pockets.fill(coordinates, edge_codes)
        own: Longs = coordinates[:count] - [axis.min() for axis in coordinates[:count].T]
        return own[:, ::-1] if self._mirrored else own


def augmented_drawings(graph: PlaneGraph) -> Iterator[tuple[Longs, Completion, Structure]]:
    """Drawings of a connected graph, and what each is made of."""
    for completion in completions(graph) if graph.vertex_count > 3 else ():
        for structure in completion.blends():
            yield completion.coordinates(structure), completion, structure


def completions(graph: PlaneGraph) -> Iterator[Completion]:
    """Several, for a connected graph with four vertices or more.

    Where the graph is 4-connected and its outer face no triangle, one of them has no helpers but
    its frame, and so W + H ≤ n − 1 (Fusy, *Transversal structures on triangulations*, Corollary 1).
    They lack a structure only if an inner vertex is joined to all of an outer triangle.
    """
    count = graph.vertex_count
    walk = graph.face_walk(graph.outer_half_edge)
    if len(walk) == 3:
        for i in range(3):
            full = irreducibly_filled(with_hubs(graph) if i == 0 else graph, in_fans=i == 1)
            square = without_outer_edge(full.with_outer_half_edge(walk[i - 1]))
            yield Completion(square, count, opened=True)
        return
    lowest, even, between = _choices_of_corners(graph, np.array(walk))
    yield Completion(irreducibly_filled(framed(with_hubs(graph), lowest)), count)
    yield Completion(irreducibly_filled(framed(graph, even)), count)
    # The quadrants are half-open, so a mirror image leans the other way and gets other grids.
    fanned = irreducibly_filled(framed(graph, between), in_fans=True)
    yield Completion(fanned, count, mirrored=True)


def _choices_of_corners(graph: PlaneGraph, walk: Longs) -> list[Longs]:
    """Where the frame's sides start: at the lowest degrees, as in a mesh, or evenly spaced."""
    walk = walk[np.sort(np.unique(graph.origin[walk], return_index=True)[1])]
    degree = np.bincount(graph.origin)[graph.origin[walk]]
    even = degree.argmin() + np.arange(8) * len(walk) // 8
    lowest = np.argsort(degree, kind="stable")[:4]
    return [walk[np.sort(places % len(walk))] for places in (lowest, even[::2], even[1::2])]


def _least_coordinates(full: PlaneGraph, edge_codes: Bytes, room: Longs) -> Longs:
    """Each edge goes at least `room` + 1 in its role's direction, and `room` to the right."""
    axes = []
    for strict, weak in ((BLUE_OUT, RED_OUT), (RED_OUT, BLUE_IN)):
        h = np.flatnonzero((edge_codes == strict) | (edge_codes == weak))
        gaps = room[h] + (edge_codes[h] == strict)
        axes.append(least_solution(full.vertex_count, full.origin[h], full.origin[h ^ 1], gaps))
    return np.column_stack(axes)


def _reach_around(coordinates: Longs, west: int, north: int, east: int) -> None:
    """Move S_b up and N_b to the right, until the edge between them passes above N_r."""
    x, y = coordinates[north].tolist()
    coordinates[east, 0] = width = max(int(coordinates[east, 0]), 2 * x + 1)
    coordinates[west, 1] = max(coordinates[west, 1], y * width // (width - x) + 1)


class _Pockets:
    """The insides of the outermost separating triangles."""

    def __init__(self, full: PlaneGraph, sides: Longs) -> None:
        inside, coordinates = fill_triangles(full, sides)
        self._origin, self._sides = full.origin, sides
        self._vertices = np.flatnonzero(inside >= 0)
        self._pocket: Ints = inside[self._vertices]
        self._sizes = np.bincount(self._pocket)
        right, top = coordinates[self._vertices].T
        left = self._sizes[self._pocket] + 2 - top - right
        self._towards_corner = np.column_stack((left, top, right))

    def room(self, edge_codes: Bytes) -> Longs:
        """For each half-edge, the most vertices that must fit beside it."""
        room = np.zeros(len(edge_codes), np.int64)
        room[self._sides[np.arange(len(self._sides)), self._corner_b(edge_codes)]] = self._sizes
        return np.repeat(room.reshape(-1, 2).max(axis=1), 2)

    def fill(self, coordinates: Longs, edge_codes: Bytes) -> None:
        corner = self._corner_b(edge_codes)[self._pocket]
        bc = self._sides[self._pocket, corner]
        b, c = coordinates[self._origin[bc]], coordinates[self._origin[bc ^ 1]]
        up, right = _DIRECTIONS[edge_codes[bc] - 1], _DIRECTIONS[edge_codes[bc]]
        rows = np.arange(len(corner))
        coordinates[self._vertices] = (
            abs(right) * b
            + abs(up) * c
            + up * (self._towards_corner[rows, corner, None] - 1)
            + right * self._towards_corner[rows, (corner + 1) % 3, None]
        )

    def _corner_b(self, edge_codes: Bytes) -> Longs:
        """Which side is bc: the one whose colour the other two lack."""
        colour = edge_codes[self._sides] % 2
        corner: Longs = (colour != (colour.sum(axis=1, keepdims=True) == 2)).argmax(axis=1)
        return corner
