"""Irreducible triangulations of shapes that uniform sampling hardly ever meets.

Each is put together from an array of its inner faces, with a row for each, so that it may have
millions of vertices. The outer vertices S_r, S_b, N_r and N_b are 0 to 3, and stand in the south,
west, north and east.
"""

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Longs

_SOUTH, _WEST, _NORTH, _EAST = range(4)


def nested_triangulation(inner_vertices: int) -> PlaneGraph:
    """A triangulation with concentric 4-cycles, each of them separating, and a fan in the last."""
    inner_cycles = (inner_vertices - 1) // 4
    # Cycle i has the vertices 4i to 4i + 3, so v + 4 stands one cycle further in than v.
    v = np.arange(4 * inner_cycles)
    following = v - v % 4 + (v + 1) % 4
    pointing_in = _triangles(following, v, v + 4)
    pointing_out = _triangles(following, v + 4, following + 4)
    centre = _fan(inner_vertices - 4 * inner_cycles) + 4 * inner_cycles
    return _from_triangles(np.concatenate((pointing_in, pointing_out, centre)))


def fan_triangulation(inner_vertices: int) -> PlaneGraph:
    """A path from S_b to N_b, all of it joined to both S_r and N_r."""
    return _from_triangles(_fan(inner_vertices))


def thin_triangulation(inner_vertices: int) -> PlaneGraph:
    """A strip of triangles from S_b to N_b, with one side joined to S_r and the other to N_r."""
    if inner_vertices < 2:
        return fan_triangulation(inner_vertices)
    inner = np.arange(4, inner_vertices + 4)
    zigzag = _from_west_to_east(inner)
    strip = _triangles(zigzag[:-2], zigzag[1:-1], zigzag[2:])
    strip[1::2] = strip[1::2, ::-1]  # every second one came out clockwise
    lower = _from_west_to_east(inner[0::2])
    upper = _from_west_to_east(inner[1::2])
    return _from_triangles(np.concatenate((strip, _joined_to_poles(lower, upper))))


def _fan(inner_vertices: int) -> Longs:
    """The inner faces of `fan_triangulation`."""
    path = _from_west_to_east(np.arange(4, inner_vertices + 4))
    return _joined_to_poles(path, path)


def _from_west_to_east(inner: Longs) -> Longs:
    """The path from S_b through these vertices to N_b."""
    return np.concatenate(([_WEST], inner, [_EAST]))


def _joined_to_poles(lower: Longs, upper: Longs) -> Longs:
    """The triangles that join one west-to-east path to S_r, and another to N_r."""
    below = _triangles(_SOUTH, lower[1:], lower[:-1])
    above = _triangles(_NORTH, upper[:-1], upper[1:])
    return np.concatenate((below, above))


def _triangles(first: Longs | int, second: Longs, third: Longs) -> Longs:
    """A row of three corners for each triangle. A single number is a corner of them all."""
    return np.column_stack(np.broadcast_arrays(first, second, third))


def _from_triangles(triangles: Longs) -> PlaneGraph:
    """The triangulation of the 4-gon 0, 1, 2, 3 with these counterclockwise inner faces."""
    # List the sides of all faces: the four of the outer face, and then three for each triangle.
    tail = np.concatenate((np.arange(4), triangles.ravel()))
    next_side = np.arange(len(tail)) + 1
    # The last side of each face is followed by its first.
    next_side[3] = 0
    next_side[6::3] -= 3
    head = tail[next_side]

    vertex_count = int(tail.max()) + 1
    edge_key = np.minimum(tail, head) * vertex_count + np.maximum(tail, head)
    _, edge = np.unique(edge_key, return_inverse=True)
    half_edge = np.where(tail < head, 2 * edge, 2 * edge + 1)

    origin = np.empty(len(tail), np.int32)
    origin[half_edge] = tail
    clockwise = np.empty(len(tail), np.int32)
    clockwise[half_edge ^ 1] = half_edge[next_side]
    return PlaneGraph(range(vertex_count), origin, clockwise, int(half_edge[0]))
