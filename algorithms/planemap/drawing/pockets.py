"""Drawing the insides of separating triangles, which have no place in a transversal structure.

Schnyder's method draws the k vertices inside such a triangle in a box of k × k points. Call the
corners a, b and c, clockwise, such that ab and ac have the same colour. Turn the picture so that
these two edges point north or north-east; then bc points east or south-east. The point below b and
left of c lies in the triangle, and becomes the corner of the box. If bc is stretched to at least
k + 1 across and k down, then a, b and c lie in the cones where Schnyder's drawing allows its roots.
"""

import numpy as np

from planemap.drawing.schnyder import fill_triangles
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Longs

# The unit vector for each edge code: north, east, south and west.
_DIRECTIONS = np.array([(0, 1), (1, 0), (0, -1), (-1, 0)])


class Pockets:
    """The insides of the outermost separating triangles of a triangulation."""

    def __init__(self, triangulation: PlaneGraph, sides: Longs) -> None:
        """`sides` has a row for each triangle, with its three half-edges in clockwise order."""
        self._origin = triangulation.origin
        self._sides = sides
        pocket_of, coordinates = fill_triangles(triangulation, sides)
        self._vertices = np.flatnonzero(pocket_of >= 0)
        self._pocket_of_vertex = pocket_of[self._vertices]  # in the order of `_vertices`
        self._sizes = np.bincount(self._pocket_of_vertex)
        # Schnyder's coordinates are two of three barycentric ones, whose sum is k + 2. Column i
        # of `_barycentric` grows towards the corner at which side i starts.
        right, top = coordinates[self._vertices].T
        left = self._sizes[self._pocket_of_vertex] + 2 - top - right
        self._barycentric = np.column_stack((left, top, right))

    def room(self, edge_codes: Bytes) -> Longs:
        """Return for each half-edge the size of the largest pocket whose side bc it is, or 0."""
        pockets = np.arange(len(self._sides))
        bc = self._sides[pockets, self._place_of_bc(edge_codes)]
        room = np.zeros(len(edge_codes), np.int64)
        room[bc] = self._sizes
        room_of_edge = room.reshape(-1, 2).max(axis=1)
        return np.repeat(room_of_edge, 2)

    def fill(self, coordinates: Longs, edge_codes: Bytes) -> None:
        """Write the coordinates of the vertices in the pockets, given those of the corners."""
        # Each array here has a row for each of these vertices.
        place_of_b = self._place_of_bc(edge_codes)[self._pocket_of_vertex]
        place_of_c = (place_of_b + 1) % 3
        bc = self._sides[self._pocket_of_vertex, place_of_b]
        b = coordinates[self._origin[bc]]
        c = coordinates[self._origin[bc ^ 1]]

        # These are the axes of the turned picture.
        right = _DIRECTIONS[edge_codes[bc]]
        up = _DIRECTIONS[(edge_codes[bc] - 1) % 4]
        corner_of_box = abs(right) * b + abs(up) * c

        rows = np.arange(len(self._vertices))
        towards_b = self._barycentric[rows, place_of_b, np.newaxis]
        towards_c = self._barycentric[rows, place_of_c, np.newaxis]
        coordinates[self._vertices] = corner_of_box + up * (towards_b - 1) + right * towards_c

    def _place_of_bc(self, edge_codes: Bytes) -> Longs:
        """Return for each pocket which side, 0 to 2, has the colour that the other two lack."""
        is_blue = edge_codes[self._sides] % 2 == 1
        is_mostly_blue = is_blue.sum(axis=1, keepdims=True) == 2
        place: Longs = (is_blue != is_mostly_blue).argmax(axis=1)
        return place
