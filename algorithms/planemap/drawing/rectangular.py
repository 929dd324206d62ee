"""The rectangular dual of a transversal structure, on the smallest integer grid.

Kant and He, *Regular edge labeling of 4-connected plane graphs and its applications in graph
drawing problems*. A red edge puts its head on top of its tail, and a blue one to the right of it.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from planemap.drawing.constraints import least_solution
from planemap.errors import InputError
from planemap.exact import Rectangle
from planemap.graph.half_edges import number_components
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.kernels import Bytes, Longs
from planemap.notebook import ShownInNotebooks
from planemap.transversal.structure import BLUE_IN, BLUE_OUT, RED_OUT, Structure


@dataclass(frozen=True, eq=False)
class RectangularDual(ShownInNotebooks):
    """Rectangles that tile the box from (0, 0) to (`width`, `height`) and touch along edges."""

    graph: PlaneGraph
    coordinates: Longs  # row i holds x0, y0, x1, y1 for graph.vertices[i]
    structure: Structure | None = None

    @cached_property
    def rectangles(self) -> dict[Vertex, Rectangle]:
        rows = zip(*self.coordinates.T.tolist(), strict=True)
        return dict(zip(self.graph.vertices, rows, strict=True))

    @property
    def width(self) -> int:
        return int(self.coordinates[:, 2].max(initial=0))

    @property
    def height(self) -> int:
        return int(self.coordinates[:, 3].max(initial=0))

    def __repr__(self) -> str:
        return (
            f"<RectangularDual: {len(self.coordinates)} rectangles on {self.width} × {self.height}>"
        )


def rectangular_dual(structure: Structure) -> RectangularDual:
    """The least coordinates, in linear time. S_b and N_b take the whole height.

    >>> from planemap import minimal_structure, random_triangulation
    >>> rectangular_dual(minimal_structure(random_triangulation(1, seed=0))).rectangles[4]
    (1, 1, 2, 2)
    """
    if not isinstance(structure, Structure):
        kind = type(structure).__name__
        raise InputError(f"expected a Structure, as minimal_structure(graph) gives; got {kind}")
    graph, edge_codes = structure.graph, structure.edge_codes.copy()
    border = np.array(graph.face_walk(graph.outer_half_edge))
    edge_codes[border] = BLUE_IN, BLUE_OUT, BLUE_OUT, BLUE_IN
    edge_codes[border ^ 1] = edge_codes[border] ^ 2
    xs, ys = (
        _sides(graph, edge_codes, BLUE_OUT, RED_OUT),
        _sides(graph, edge_codes, RED_OUT, BLUE_OUT),
    )
    ys[graph.origin[border[1::2]], 1] = ys.max()
    coordinates = np.stack((xs, ys), axis=2).reshape(-1, 4)
    coordinates.flags.writeable = False
    return RectangularDual(graph, coordinates, structure)


def _sides(graph: PlaneGraph, edge_codes: Bytes, along: int, across: int) -> Longs:
    """Where each rectangle starts and ends on one axis. Side 2v is v's start, and 2v + 1 its end.

    An edge along the axis puts two sides on one wall. An edge across it makes two spans overlap.
    """
    start = 2 * graph.origin
    h = np.flatnonzero(edge_codes == along)
    glued = np.column_stack((start[h] + 1, start[h ^ 1])).ravel()
    wall, count = number_components(glued, 2 * graph.vertex_count)
    h = np.flatnonzero((edge_codes == across) | (edge_codes == across ^ 2))
    lower = np.concatenate((wall[::2], wall[start[h]]))
    upper = np.concatenate((wall[1::2], wall[start[h ^ 1] + 1]))
    place = least_solution(count, lower, upper, np.ones(len(lower), np.int64))
    return place[wall.reshape(-1, 2)]
