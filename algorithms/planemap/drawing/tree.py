"""A tree in layers, in linear time: a column for each leaf, a row for each depth."""

import numpy as np

from planemap.errors import InputError, names
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Longs


def require_forest(graph: PlaneGraph) -> None:
    sides = graph.left_face.reshape(-1, 2)
    if (on_a_cycle := np.flatnonzero(sides[:, 0] != sides[:, 1])).size:
        raise InputError(
            f"not a forest: the edge {names(graph.edges[on_a_cycle[0]])} is on a cycle"
        )


def tree_coordinates(tree: PlaneGraph) -> Longs:
    """A centre of the tree is on top, and each vertex stands above the last of its leaves."""
    walk = np.array(tree.face_walk(tree.outer_half_edge))
    # The deepest vertex ends a longest path, and the middle of that path is a centre.
    walk = np.roll(walk, -1 - _depths(walk).argmax())
    depth = _depths(walk)
    walk = np.roll(walk, -1 - np.flatnonzero(depth[: depth.argmax()] == depth.max() // 2)[-1])

    depth = _depths(walk)
    down = np.diff(depth, prepend=0) > 0
    leaves_before = np.append(0, (down[:-1] & ~down[1:]).cumsum())
    coordinates = np.zeros((tree.vertex_count, 2), np.int64)
    coordinates[tree.origin[walk[down] ^ 1]] = np.column_stack((leaves_before, depth))[down]
    turned: Longs = coordinates.max(axis=0) - coordinates
    return turned


def _depths(walk: Longs) -> Longs:
    """The distance from the start after each step of a walk around a tree."""
    step = np.empty_like(walk)
    step[walk] = np.arange(len(walk))
    return np.where(step[walk] < step[walk ^ 1], 1, -1).cumsum()
