"""Schnyder's drawing on the (n − 2) × (n − 2) grid, in linear time.

Schnyder, *Embedding Planar Graphs on the Grid*. Three trees, rooted at the outer vertices, give
each inner vertex three paths, and its coordinates count the vertices in the regions between them.
"""

import numpy as np

from planemap.graph.augmentation import triangulated
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Ints, Longs, kernel, subroutine

# The trees, by the corner of their root, counterclockwise.
_RIGHT, _TOP, _LEFT = range(3)


def schnyder_coordinates(graph: PlaneGraph) -> Longs:
    """Grid points for a connected graph with three vertices or more."""
    full = triangulated(graph)
    coordinates = fill_triangles(full, np.array([full.face_walk(full.outer_half_edge)]))[1]
    side = full.vertex_count - 2
    coordinates[list(full.outer)] = (1, 0), (0, side), (side, 1)
    return coordinates


def fill_triangles(graph: PlaneGraph, triangles: Longs) -> tuple[Ints, Longs]:
    """Which of these triangles each vertex is inside, or -1, and its coordinates there.

    A row of `triangles` holds the sides of one, clockwise. With k vertices inside, its corners
    belong at (1, 0), (0, k + 1) and (k + 1, 1). The insides are triangulated and disjoint.
    """
    inside, parent, order = _wood(graph.origin, graph.next_at_vertex, graph.vertex_count, triangles)
    return inside, _count_regions(parent, order)


@kernel
def _wood(origin: Ints, clockwise: Ints, count: int, triangles: Longs) -> tuple[Ints, Ints, Ints]:
    """Each inner vertex's triangle and parents, and those vertices in reversed canonical order.

    Vertices without a chord are peeled off the upper contour. Each points to its two neighbours
    there, and the vertices that it uncovers point to it.
    """
    inside = np.full(count, -1, np.int32)
    parent = np.full((count, 3), -1, np.int32)
    to_right = np.full(count, -1, np.int32)  # -1 off the contour
    on_contour = np.full(count, 0, np.int32)  # how many of the neighbours are on it
    candidates = np.full(3 * count, 0, np.int32)
    order = np.full(count, 0, np.int32)
    peeled = 0
    for i in range(len(triangles)):
        left, top = origin[triangles[i, 0]], origin[triangles[i, 1]]
        right = origin[triangles[i, 2]]
        to_right[top], to_right[right] = triangles[i, 1], triangles[i, 2]
        to_right[left], parent[top, _LEFT], on_contour[top] = triangles[i, 0], left, 2
        candidates[0], waiting = top, 1
        while waiting:
            waiting -= 1
            v = candidates[waiting]
            if on_contour[v] != 2 or to_right[v] < 0 or v in (left, right):
                continue
            if v != top:
                inside[v], order[peeled] = i, v
                peeled += 1
            h, to_right[v] = to_right[v], -1
            parent[v, _RIGHT] = below = origin[h ^ 1]
            on_contour[below] -= 1
            on_contour[parent[v, _LEFT]] -= 1
            candidates[waiting] = below
            waiting += 1
            while below != parent[v, _LEFT]:
                h = clockwise[h]
                parent[below, _LEFT] = candidates[waiting] = origin[h ^ 1]
                below, waiting = origin[h ^ 1], waiting + 1
                to_right[below] = clockwise[h ^ 1]
                if below != parent[v, _LEFT]:
                    parent[below, _TOP] = v
                    _join_contour(origin, clockwise, to_right, on_contour, h ^ 1)
    return inside, parent, order[:peeled]


@subroutine
def _join_contour(origin: Ints, clockwise: Ints, to_right: Ints, on_contour: Ints, up: int) -> None:
    h = clockwise[up]
    while h != up:
        if to_right[origin[h ^ 1]] >= 0:
            on_contour[origin[h ^ 1]] += 1
            on_contour[origin[h]] += 1
        h = clockwise[h]


@kernel
def _count_regions(parent: Ints, order: Ints) -> Longs:
    """For the regions opposite two of the roots, their vertices without those of one side.

    A region consists of the subtrees, in the tree of the opposite root, that hang on its two sides.
    """
    coordinates = np.zeros((len(parent), 2), np.int64)
    for tree in (_RIGHT, _TOP):
        size = np.ones(len(parent), np.int64)
        for v in order[:: -1 if tree == _TOP else 1]:
            size[parent[v, tree]] += size[v]
        for turn in (1, 2):
            side = (tree + turn) % 3
            left_out = turn - 1
            along = np.full(len(parent), 1 - left_out, np.int64)
            for v in order[:: 1 if side == _TOP else -1]:
                along[v] = along[parent[v, side]] + size[v] - left_out
                coordinates[v, tree] += along[v] - left_out * size[v]
    return coordinates
