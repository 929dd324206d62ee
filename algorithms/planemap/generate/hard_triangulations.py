"""Irreducible triangulations of shapes that uniform sampling hardly ever meets."""

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Longs

_SOUTH, _WEST, _NORTH, _EAST = range(4)


def nested_triangulation(inner_vertices: int) -> PlaneGraph:
    """Concentric 4-cycles, each of them separating."""
    rings = (inner_vertices - 1) // 4
    outside = np.arange(4 * rings)
    beside = outside - outside % 4 + (outside + 1) % 4
    bands = _triangles(beside, outside, outside + 4), _triangles(beside, outside + 4, beside + 4)
    return _from_triangles(*bands, _fan(inner_vertices - 4 * rings) + 4 * rings)


def fan_triangulation(inner_vertices: int) -> PlaneGraph:
    """A path from S_b to N_b, all of it joined to both S_r and N_r."""
    return _from_triangles(_fan(inner_vertices))


def thin_triangulation(inner_vertices: int) -> PlaneGraph:
    """A strip of triangles from S_b to N_b, with one side joined to S_r and the other to N_r."""
    if inner_vertices < 2:
        return fan_triangulation(inner_vertices)
    strip = np.concatenate(([_WEST], np.arange(4, inner_vertices + 4), [_EAST]))
    inside = _triangles(strip[:-2], strip[1:-1], strip[2:])
    inside[1::2] = inside[1::2, ::-1]
    lower, upper = (np.concatenate(([_WEST], strip[first:-1:2], [_EAST])) for first in (1, 2))
    return _from_triangles(inside, _between(lower, upper))


def _fan(inner_vertices: int) -> Longs:
    path = np.concatenate(([_WEST], np.arange(4, inner_vertices + 4), [_EAST]))
    return _between(path, path)


def _between(lower: Longs, upper: Longs) -> Longs:
    """The triangles that join one west-to-east path to S_r, and another to N_r."""
    below, above = (_SOUTH, lower[1:], lower[:-1]), (_NORTH, upper[:-1], upper[1:])
    return np.concatenate((_triangles(*below), _triangles(*above)))


def _triangles(*corners: Longs | int) -> Longs:
    return np.column_stack(np.broadcast_arrays(*corners))


def _from_triangles(*groups: Longs) -> PlaneGraph:
    """The triangulation of the 4-gon 0, 1, 2, 3 with these counterclockwise inner faces."""
    triangles, square = np.concatenate(groups), np.arange(4)
    tail = np.concatenate((square, triangles.ravel()))
    following = np.arange(len(tail)) + 1
    following[3] = 0
    following[6::3] -= 3
    head, count = tail[following], int(tail.max()) + 1
    edge = np.unique(np.minimum(tail, head) * count + np.maximum(tail, head), return_inverse=True)[
        1
    ]
    half_edge = 2 * edge + (tail > head)
    origin, clockwise = np.empty((2, len(tail)), np.int32)
    origin[half_edge], clockwise[half_edge ^ 1] = tail, half_edge[following]
    return PlaneGraph(range(count), origin, clockwise, int(half_edge[0]))
