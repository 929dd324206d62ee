"""Tight drawings of graphs that are not irreducible triangulations, each in linear time.

The graph is completed to a triangulation of the 4-gon, and a transversal structure gives each edge
a quadrant to point into. Those constraints speak only of the order of the coordinates. They survive
any increasing map of an axis, so the rows and columns that only helper vertices use can be deleted.

If the completion has separating triangles, the structure is one of its core, and `pockets.py` draws
the rest.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from planemap.drawing.blend import HALFWAY, QUARTERS, blended_structures
from planemap.drawing.constraints import least_solution
from planemap.drawing.pockets import Pockets
from planemap.drawing.transversal import close_gaps
from planemap.graph.augmentation import framed, irreducibly_filled, with_hubs, without_outer_edge
from planemap.graph.core import irreducible_core
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Longs
from planemap.transversal.structure import BLUE_IN, BLUE_OUT, RED_IN, RED_OUT, Structure

_IN_A_POCKET = -1  # in place of an edge code
# On larger graphs, the structure halfway up the lattice nearly always gives the smallest grid.
_MOST_VERTICES_TO_TRY_ALL_BLENDS = 10_000


class Completion:
    """A triangulation of the 4-gon that holds a graph as its first `count` vertices.

    Each structure of its `core` gives a drawing of the graph.
    """

    def __init__(
        self, full: PlaneGraph, count: int, *, opened: bool = False, mirrored: bool = False
    ) -> None:
        """Prepare to draw the first `count` vertices of the triangulation `full`.

        If it is `opened`, the graph also has an edge from S_b to N_b, which passes outside N_r. If
        it is `mirrored`, its mirror image is drawn, and the drawing is then reflected back.
        """
        self._full = full.mirrored() if mirrored else full
        self._count = count
        self._opened = opened
        self._mirrored = mirrored
        core = irreducible_core(self._full)
        self.core = core.graph
        self._core_half_edges = core.half_edges
        self._has_structures = self.core.vertex_count > 4
        self._pockets: Pockets | None = None
        if self._has_structures and len(core.pockets) > 0:
            self._pockets = Pockets(self._full, core.pockets)

    def blends(self) -> Iterator[Structure]:
        """Yield the structures of the core that are worth drawing, if it has any."""
        if not self._has_structures:
            return
        if self._count <= _MOST_VERTICES_TO_TRY_ALL_BLENDS:
            yield from blended_structures(self.core, QUARTERS)
        else:
            yield from blended_structures(self.core, [HALFWAY])

    def coordinates(self, structure: Structure) -> Longs:
        """Return a point for each vertex of the graph, from a structure of the core."""
        full = self._full
        border = np.array(full.face_walk(full.outer_half_edge))
        _, west, north, east = full.origin[border].tolist()
        edge_codes = self._all_edge_codes(structure, border)

        if self._pockets is None:
            no_room = np.zeros(len(edge_codes), np.int64)
            coordinates = _least_coordinates(full, edge_codes, no_room)
            # To free their rows and columns, put the helper vertices on a vertex that is needed.
            needed = north if self._opened else 0
            coordinates[self._count :] = coordinates[needed]
            coordinates = close_gaps(coordinates)
        else:
            coordinates = _least_coordinates(full, edge_codes, self._pockets.room(edge_codes))
        if self._opened:
            _make_room_for_outer_edge(coordinates, west, north, east)
        if self._pockets is not None:
            self._pockets.fill(coordinates, edge_codes)

        points = coordinates[: self._count]
        lower_left = points[:, 0].min(), points[:, 1].min()
        shifted: Longs = points - lower_left
        # To exchange x and y is a reflection.
        return shifted[:, ::-1] if self._mirrored else shifted

    def _all_edge_codes(self, structure: Structure, border: Longs) -> Bytes:
        """Return edge codes for the whole triangulation, in which the outer edges have one too."""
        edge_codes = np.full(len(self._full.origin), _IN_A_POCKET, np.int8)
        edge_codes[self._core_half_edges] = structure.edge_codes
        north_to_east = BLUE_OUT if self._opened else RED_IN
        edge_codes[border] = RED_OUT, BLUE_OUT, north_to_east, BLUE_IN
        edge_codes[border ^ 1] = edge_codes[border] ^ 2
        return edge_codes


class AugmentedDrawing(NamedTuple):
    """The points of a graph's vertices, and the completion and structure that they come from."""

    coordinates: Longs
    completion: Completion
    structure: Structure


def augmented_drawings(graph: PlaneGraph) -> Iterator[AugmentedDrawing]:
    """Yield a drawing of a connected graph for each blend of each of its completions.

    There are none for a graph with fewer than four vertices.
    """
    if graph.vertex_count < 4:
        return
    for completion in completions(graph):
        for structure in completion.blends():
            yield AugmentedDrawing(completion.coordinates(structure), completion, structure)


def completions(graph: PlaneGraph) -> Iterator[Completion]:
    """Yield three completions of a connected graph with four vertices or more.

    If the graph is 4-connected and its outer face is no triangle, one of them adds only the four
    poles, and so W + H ≤ n − 1 (Fusy, *Transversal structures on triangulations*, Corollary 1).
    They lack a structure only if an inner vertex is joined to all of an outer triangle.
    """
    walk = graph.face_walk(graph.outer_half_edge)
    if len(walk) == 3:
        # Each of them deletes another side of the outer triangle.
        yield _opened_completion(graph, irreducibly_filled(with_hubs(graph)), walk[2])
        yield _opened_completion(graph, irreducibly_filled(graph, in_fans=True), walk[0])
        yield _opened_completion(graph, irreducibly_filled(graph), walk[1])
        return
    count = graph.vertex_count
    corners = _choices_of_corners(graph, np.array(walk))
    yield Completion(irreducibly_filled(framed(with_hubs(graph), corners.lowest_degrees)), count)
    yield Completion(irreducibly_filled(framed(graph, corners.evenly_spaced)), count)
    # The quadrants are half-open, so a mirror image leans the other way and gets other grids.
    fanned = irreducibly_filled(framed(graph, corners.in_between), in_fans=True)
    yield Completion(fanned, count, mirrored=True)


def _opened_completion(graph: PlaneGraph, triangulation: PlaneGraph, outer: int) -> Completion:
    """Make a 4-gon of the outer triangle, by deleting the side after the half-edge `outer`."""
    square = without_outer_edge(triangulation.with_outer_half_edge(outer))
    return Completion(square, graph.vertex_count, opened=True)


class _CornerChoices(NamedTuple):
    """Three choices of four outer half-edges, at which the stretches of the four poles start."""

    lowest_degrees: Longs  # these are the true corners of a mesh
    evenly_spaced: Longs  # starting from a vertex of the lowest degree
    in_between: Longs  # halfway between the evenly spaced ones


def _choices_of_corners(graph: PlaneGraph, outer_walk: Longs) -> _CornerChoices:
    # The walk passes a cut vertex more than once, but the corners must be different vertices.
    _, first_visits = np.unique(graph.origin[outer_walk], return_index=True)
    walk = outer_walk[np.sort(first_visits)]
    degree = np.bincount(graph.origin)[graph.origin[walk]]
    lowest = np.argsort(degree, kind="stable")[:4]
    eighths = (degree.argmin() + np.arange(8) * len(walk) // 8) % len(walk)
    return _CornerChoices(
        lowest_degrees=walk[np.sort(lowest)],
        evenly_spaced=walk[np.sort(eighths[0::2])],
        in_between=walk[np.sort(eighths[1::2])],
    )


def _least_coordinates(full: PlaneGraph, edge_codes: Bytes, room: Longs) -> Longs:
    """Return the least coordinates at which every edge points into its quadrant.

    A half-edge must go at least `room` + 1 in the direction of its edge code, and at least `room`
    in the next direction clockwise.
    """
    xs = _least_on_axis(full, edge_codes, room, strict=BLUE_OUT, weak=RED_OUT)
    ys = _least_on_axis(full, edge_codes, room, strict=RED_OUT, weak=BLUE_IN)
    return np.column_stack((xs, ys))


def _least_on_axis(
    full: PlaneGraph, edge_codes: Bytes, room: Longs, strict: int, weak: int
) -> Longs:
    """Solve for one axis, along which the half-edges with the codes `strict` and `weak` advance."""
    h = np.flatnonzero((edge_codes == strict) | (edge_codes == weak))
    gaps = np.where(edge_codes[h] == strict, room[h] + 1, room[h])
    return least_solution(full.vertex_count, full.origin[h], full.origin[h ^ 1], gaps)


def _make_room_for_outer_edge(coordinates: Longs, west: int, north: int, east: int) -> None:
    """Move S_b up and N_b to the right, until the edge between them passes above N_r."""
    x, y = coordinates[north].tolist()
    width = max(int(coordinates[east, 0]), 2 * x + 1)
    coordinates[east, 0] = width
    # The line from (width, 0) through N_r meets the y-axis at y · width / (width − x).
    least_height = y * width // (width - x) + 1
    coordinates[west, 1] = max(coordinates[west, 1], least_height)
